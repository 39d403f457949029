//! Positions in OMNeT++ set-ups: INET's `*.host[0].mobility.initialX = 10m`, and the `xCoor` and `x` of Castalia and MiXiM.

use super::found::Sheet;
use super::patterns;
use super::simulators::{Assignment, gather};
use crate::base::error::{Error, ErrorKind, Result, refuse};
use crate::base::note::NoteKind;
use crate::base::text::quoted;
use crate::formats::table::MOST_POSITION_ROWS;
use crate::formats::table::account::Doubt;
use crate::formats::table::number::shifted;
use crate::site::limits::MAX_SENSORS;
use std::collections::{BTreeMap, BTreeSet};

const AXES: [[&str; 3]; 2] = [["initialX", "xCoor", "x"], ["initialY", "yCoor", "y"]];
/// Each unit, with the power of ten that turns it into metres.
const UNITS: [(&str, i32); 3] = [("km", 3), ("cm", -2), ("mm", -3)];
/// The section that all the others fall back on.
const GENERAL: &str = "General";
const LONGEST_PATH: usize = 200;
const MOST_WILDCARDS: usize = 200;
const WILDCARDS_NAMED: usize = 8;

/// A line that gives one coordinate to the nodes of a pattern.
struct Entry<'a> {
    line: usize,
    section: &'a str,
    /// The key as it is written, without the parameter's name.
    path: &'a str,
    /// The part of the path that names nodes.
    nodes: String,
    axis: usize,
    value: String,
}

/// A node that the file names, with the entries that name it for each axis.
struct Node<'a> {
    name: String,
    first: &'a Entry<'a>,
    entries: [Vec<&'a Entry<'a>>; 2],
}

/// The path without the network at its start and the mobility module at its end.
fn nodes_of(path: &str) -> String {
    let mut parts = patterns::parts(path);
    let is_mobility = parts.len() > 1 && parts.pop_if(|last| last.to_lowercase().contains("mobility")).is_some();
    if parts.len() > 1 && !parts[0].contains('[') {
        parts.remove(0);
    }
    parts.pop_if(|last| *last == "**" || (*last == "*" && !is_mobility));
    let named: Vec<&str> = parts.into_iter().skip_while(|part| ["*", "**"].contains(part)).collect();
    let nodes = named.join(".");
    // In `host[0]**`, the stars stand for the modules inside the node.
    match nodes.trim_end_matches('*') {
        "" => "*".into(),
        node if node.ends_with(']') || (nodes.ends_with("**") && node.ends_with(char::is_numeric)) => node.into(),
        _ => nodes,
    }
}

fn in_metres(value: &str) -> String {
    let converted = UNITS.iter().find_map(|&(unit, power)| shifted(value.strip_suffix(unit)?.trim_end(), power));
    converted.unwrap_or_else(|| value.into())
}

fn entry<'a>(line: usize, section: &'a str, text: &'a str) -> Option<Entry<'a>> {
    let (key, value) = text.split_once('=')?;
    let (path, name) = key.trim().rsplit_once('.')?;
    let axis = AXES.iter().position(|names| names.contains(&name))?;
    let is_comment = path.starts_with([';', '/']);
    let nodes = (!is_comment && !path.is_empty() && path.len() <= LONGEST_PATH).then(|| nodes_of(path))?;
    let value = in_metres(value.trim());
    (!nodes.contains([',', ';', ' '])).then_some(Entry { line, section, path, nodes, axis, value })
}

fn entries(text: &str) -> Vec<Entry<'_>> {
    let mut section = GENERAL;
    let mut found = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        let line = line.split('#').next().unwrap_or_default().trim();
        match line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            Some(name) => section = name.trim(),
            None => found.extend(entry(number, section, line)),
        }
    }
    found
}

fn too_many(entry: &Entry, most: usize, things: &str) -> Error {
    Error::new(format!("line {}: the file has more than the {most} {things} that are allowed", entry.line))
        .with_kind(ErrorKind::TooLarge)
}

/// The nodes in the order in which they are first named, and the entries that name none.
fn sort_out<'a>(entries: &'a [Entry<'a>]) -> Result<(Vec<Node<'a>>, Vec<&'a Entry<'a>>)> {
    let mut nodes = Vec::new();
    let mut places = BTreeMap::new();
    let mut wildcards = Vec::new();
    let mut coordinates = 0;
    for entry in entries {
        let names = patterns::names(&entry.nodes, MAX_SENSORS + 1);
        if names.is_empty() {
            wildcards.push(entry);
        }
        coordinates += names.len();
        for name in names {
            let place = *places.entry(name.clone()).or_insert_with(|| {
                nodes.push(Node { name, first: entry, entries: Default::default() });
                nodes.len() - 1
            });
            nodes[place].entries[entry.axis].push(entry);
        }
        for (count, most, things) in [
            (nodes.len(), MAX_SENSORS, "nodes"),
            (wildcards.len(), MOST_WILDCARDS, "lines with wildcards"),
            (coordinates, 2 * MOST_POSITION_ROWS, "coordinates"),
        ] {
            if count > most {
                return Err(too_many(entry, most, things));
            }
        }
    }
    Ok((nodes, wildcards))
}

/// The wildcard that gives a node this coordinate, if one does. As in OMNeT++, the first line of a section that
/// matches counts, and a section comes before the general one.
fn deciding<'a>(node: &Node, axis: usize, wildcards: &[&'a Entry<'a>]) -> Option<&'a Entry<'a>> {
    let first_in = |section: &str| {
        let fits = |entry: &&Entry| entry.axis == axis && entry.section == section;
        wildcards.iter().copied().filter(fits).find(|entry| patterns::matches(&entry.nodes, &node.name))
    };
    match node.entries[axis].first() {
        Some(own) => first_in(own.section).filter(|wildcard| wildcard.line < own.line),
        None => first_in(node.first.section).or_else(|| first_in(GENERAL)),
    }
}

fn listed(wildcards: &[&Entry]) -> String {
    let mut seen = BTreeSet::new();
    let distinct: Vec<&&Entry> = wildcards.iter().filter(|entry| seen.insert(entry.path)).collect();
    let named = |entry: &&&Entry| format!("{} on line {}", quoted(entry.path), entry.line);
    let list = distinct.iter().take(WILDCARDS_NAMED).map(named).collect::<Vec<_>>().join(", ");
    match distinct.len().saturating_sub(WILDCARDS_NAMED) {
        0 => list,
        more => format!("{list} and {more} more"),
    }
}

fn own_name(path: &str) -> &str {
    path.rsplit('.').next().unwrap_or(path)
}

pub fn sheet(text: &str) -> Result<Option<Sheet>> {
    let entries = entries(text);
    if entries.is_empty() {
        return Ok(None);
    }
    let (nodes, wildcards) = sort_out(&entries)?;
    let own_names_differ = nodes.iter().map(|node| own_name(&node.name)).collect::<BTreeSet<_>>().len() == nodes.len();
    let mut assignments = Vec::new();
    let mut overruled = None;
    for node in &nodes {
        let id = if own_names_differ { own_name(&node.name) } else { &node.name };
        for (axis, own) in node.entries.iter().enumerate() {
            let wildcard = deciding(node, axis, &wildcards);
            overruled = overruled.or(wildcard.zip(own.first()).filter(|(wildcard, own)| wildcard.value != own.value));
            let used = wildcard.map_or_else(|| own.clone(), |wildcard| vec![wildcard]);
            let assign = |entry: &&'_ Entry| (entry.line, entry.value.clone());
            assignments.extend(used.iter().map(assign).map(|(line, value)| Assignment { line, node: id, axis, value }));
        }
    }
    let Some(mut sheet) = gather("an OMNeT++ set-up", assignments.into_iter()) else {
        refuse!(
            "this OMNeT++ set-up does not say which nodes exist: {}; write each node's index, or a range such as [0..9]",
            listed(&wildcards)
        );
    };
    let mut warn = |kind, text| sheet.warnings.push(Doubt { kind, text, flags: "" });
    if !wildcards.is_empty() {
        let list = listed(&wildcards);
        let text = format!(
            "These patterns do not say which nodes exist, so nodes that only they place were left out: {list}."
        );
        warn(NoteKind::PassedOver, text);
    }
    if let Some((wildcard, own)) = overruled {
        let [used, unused] = [wildcard.line, own.line];
        let text =
            format!("Line {used} was used instead of line {unused}, since OMNeT++ takes the first that matches.");
        warn(NoteKind::Repeated, text);
    }
    Ok(Some(sheet))
}
