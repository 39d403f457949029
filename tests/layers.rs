//! Each layer of the crate uses only those below it, as docs/architecture.md says.

use std::fs;
use std::path::Path;

/// From the bottom up. Within a layer, a module may use those before it.
const ORDER: &str = "base optimizer site problems settings drive study formats wasm cli";

fn sources(path: &Path) -> Vec<String> {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().flat_map(|entry| sources(&entry.unwrap().path())).collect();
    }
    let is_test = path.components().any(|part| ["tests", "tests.rs"].iter().any(|name| part.as_os_str() == *name));
    let text = fs::read_to_string(path).unwrap();
    if is_test { Vec::new() } else { vec![text.split("#[cfg(test)]\nmod tests {").next().unwrap().to_owned()] }
}

#[test]
fn every_arrow_points_down() {
    let order: Vec<&str> = ORDER.split(' ').collect();
    for entry in fs::read_dir("src").unwrap().map(|entry| entry.unwrap().path()) {
        let name = entry.file_stem().unwrap().to_str().unwrap();
        if ["lib", "main", "fuzz"].contains(&name) {
            continue;
        }
        let rank = order.iter().position(|known| *known == name).unwrap_or_else(|| panic!("{name} has no layer"));
        for text in sources(&entry) {
            let code = || text.lines().filter(|line| !line.trim_start().starts_with("//"));
            for above in &order[rank + 1..] {
                assert!(!code().any(|line| line.contains(&format!("crate::{above}"))), "{name} uses {above}");
            }
            // What the crate's root exports again comes from the top layers.
            let through_root =
                |line: &str| line.split("crate::").skip(1).any(|rest| !rest.starts_with(char::is_lowercase));
            assert!(["wasm", "cli"].contains(&name) || !code().any(through_root), "{name} uses the crate's root");
        }
    }
}
