//! Positions in network simulators' set-ups, which give one coordinate of one node a line.

use super::found::Sheet;
use crate::base::note::NoteKind;
use crate::formats::table::Row;
use crate::formats::table::account::Doubt;
use std::collections::BTreeMap;

/// One coordinate of one node.
pub struct Assignment<'a> {
    pub line: usize,
    pub node: &'a str,
    /// 0 for x, and 1 for y.
    pub axis: usize,
    pub value: String,
}

/// Makes a row for each node. A node that is placed twice stays where it is placed first.
pub fn gather<'a>(source: &str, settings: impl Iterator<Item = Assignment<'a>>) -> Option<Sheet> {
    let mut rows = Vec::new();
    let mut places = BTreeMap::new();
    let mut again = None;
    for Assignment { line, node, axis, value } in settings {
        let place = *places.entry(node).or_insert_with(|| {
            rows.push(Row::new(line, [String::new(), String::new(), node.into()]));
            rows.len() - 1
        });
        match &mut rows[place].cells[axis] {
            cell if cell.is_empty() => *cell = value,
            cell if *cell != value => again = again.or(Some(line)),
            _ => {}
        }
    }
    let mut sheet = Sheet::of(source, &["x (m)", "y (m)", "node"], rows, false);
    let text =
        again.map(|line| format!("Line {line} places a node a second time. Each node's first position was used."));
    sheet.warnings.extend(text.map(|text| Doubt { kind: NoteKind::Repeated, text, flags: "" }));
    (!sheet.data.is_empty()).then_some(sheet)
}

/// `$node_(0) set X_ 10.0`. What happens later, `$ns_ at …`, is passed over.
pub fn ns2(text: &str) -> Option<Sheet> {
    let settings = (1..).zip(text.lines()).filter_map(|(number, line)| {
        let mut words = line.trim().strip_prefix('$')?.split([' ', '\t', ';']).filter(|word| !word.is_empty());
        let node = words.next()?;
        let verb = words.next()?;
        let name = words.next()?;
        let value = words.next()?;
        let axis = ["X_", "Y_"].iter().position(|axis| verb == "set" && name == *axis)?;
        let node = node.split_once('(').map_or(node, |(_, index)| index.trim_end_matches(')'));
        Some(Assignment { line: number, node, axis, value: value.into() })
    });
    gather("an ns-2 movement file", settings)
}
