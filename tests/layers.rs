//! Each layer of the crate uses only those below it, and no files use each other in a circle, as docs/architecture.md says.
//!
//! A file uses another if it names a path into it. Declaring a module, or exporting a name again with `pub use`, is no
//! use, and a path through such an export leads to the file that defines the name. Tests are left out.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// From the bottom up.
const LAYERS: [&str; 11] =
    ["base", "language", "optimizer", "site", "problems", "settings", "drive", "study", "formats", "wasm", "cli"];

/// The segments of a path from the crate's root. A file goes by the path of its module.
type ItemPath = Vec<String>;
type Graph = BTreeMap<ItemPath, BTreeSet<ItemPath>>;

/// Each module's code, without comments and tests.
fn read_modules(path: &Path, module: ItemPath, found: &mut BTreeMap<ItemPath, String>) {
    for entry in fs::read_dir(path).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let module = match name {
            "tests" | "fuzz" | "main" => continue,
            "mod" | "lib" => module.clone(),
            _ => [&module[..], &[name.to_owned()]].concat(),
        };
        if path.is_dir() {
            read_modules(&path, module, found);
        } else {
            let text = fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            let lines: Vec<&str> = code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
            found.insert(module, lines.join("\n"));
        }
    }
}

/// Reads `a::{b, c::d}` from the start of `text` as its paths, and gives the rest of the text.
fn read_tree<'a>(text: &'a str, prefix: &[String], paths: &mut Vec<ItemPath>) -> &'a str {
    if let Some(mut rest) = text.strip_prefix('{') {
        loop {
            rest = rest.trim_start_matches([',', ' ', '\n']);
            if let Some(after) = rest.strip_prefix('}') {
                return after;
            }
            rest = read_tree(rest, prefix, paths).trim_start_matches(|c| c != ',' && c != '}');
        }
    }
    let end = text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
    let path = [prefix, &[text[..end].to_owned()]].concat();
    match text[end..].strip_prefix("::") {
        Some(rest) => read_tree(rest, &path, paths),
        None => {
            paths.push(path);
            &text[end..]
        }
    }
}

#[derive(Default)]
struct Paths {
    used: Vec<ItemPath>,
    exported: Vec<ItemPath>,
}

/// The paths in a module's code that lead into the crate.
fn paths_in(module: &ItemPath, modules: &BTreeMap<ItemPath, String>) -> Paths {
    let mut found = Paths::default();
    let mut rest = modules[module].as_str();
    while let Some(colons) = rest.find("::") {
        let before = rest[..colons].trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
        let mut written = Vec::new();
        rest = read_tree(&rest[before.len()..], &[], &mut written);
        let is_export = before.ends_with("pub use ") || before.ends_with(") use ");
        let list = if is_export { &mut found.exported } else { &mut found.used };
        for path in written {
            let supers = path.iter().take_while(|segment| *segment == "super").count();
            if path[0] == "crate" {
                list.push(path[1..].to_vec());
            } else if supers > 0 || modules.contains_key(&[&module[..], &path[..1]].concat()) {
                list.push([&module[..module.len() - supers], &path[supers..]].concat());
            }
        }
    }
    found
}

/// The module that defines what a path names.
fn definer(path: &[String], paths: &BTreeMap<ItemPath, Paths>) -> ItemPath {
    let depth = (0..=path.len()).rfind(|&depth| paths.contains_key(&path[..depth])).unwrap();
    let export = paths[&path[..depth]].exported.iter().find(|export| export.last() == path.get(depth));
    export.map_or_else(|| path[..depth].to_vec(), |export| definer(export, paths))
}

fn graph(modules: &BTreeMap<ItemPath, String>) -> Graph {
    let paths: BTreeMap<_, _> = modules.keys().map(|module| (module.clone(), paths_in(module, modules))).collect();
    let uses = |(module, own): (&ItemPath, &Paths)| {
        let used = own.used.iter().map(|path| definer(path, &paths)).filter(|other| other != module);
        (module.clone(), used.collect())
    };
    paths.iter().map(uses).collect()
}

fn crate_graph() -> Graph {
    let mut modules = BTreeMap::new();
    read_modules(Path::new("src"), Vec::new(), &mut modules);
    graph(&modules)
}

/// The modules from which a chain of uses leads back to themselves.
fn in_circles(graph: &Graph) -> Vec<String> {
    let reaches_itself = |start: &&ItemPath| {
        let mut reached = BTreeSet::new();
        let mut waiting = vec![*start];
        while let Some(module) = waiting.pop() {
            waiting.extend(graph[module].iter().filter(|&used| reached.insert(used)));
        }
        reached.contains(start)
    };
    graph.keys().filter(reaches_itself).map(|module| module.join("::")).collect()
}

#[test]
fn every_arrow_points_down() {
    let layer = |module: &ItemPath| {
        let position = LAYERS.iter().position(|name| *name == module[0]);
        position.unwrap_or_else(|| panic!("{} is in no layer", module[0]))
    };
    for (module, uses) in crate_graph().iter().filter(|(module, _)| !module.is_empty()) {
        let own_layer = layer(module);
        for used in uses {
            assert!(layer(used) <= own_layer, "{} uses {}", module.join("::"), used.join("::"));
        }
    }
}

#[test]
fn no_files_use_each_other_in_a_circle() {
    assert_eq!(in_circles(&crate_graph()), Vec::<String>::new());
}

#[test]
fn a_circle_is_found_through_groups_and_exports() {
    let code = [
        ("a", "mod b; mod c; pub use b::B;"),
        ("a::b", "use super::{c::{C as D, E}, X};"),
        ("a::c", "fn f() { crate::a::B::new(); }"),
        ("d", "use crate::a::c::C;"),
    ];
    let modules = code.map(|(module, code)| (module.split("::").map(String::from).collect(), code.to_owned()));
    assert_eq!(in_circles(&graph(&modules.into())), ["a::b", "a::c"]);
}
