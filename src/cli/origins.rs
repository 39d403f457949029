//! What the `study.json` beside each table says about the runs that `report` merges.

use super::folder::changed_rule;
use crate::base::error::{Result, refuse};
use crate::base::note::{Note, NoteKind};
use crate::base::text::{counted, quoted, text_of};
use crate::formats::report::conditions::Conditions;
use crate::settings::Settings;
use crate::settings::values::DEFINITIONS;
use crate::study::MOST_RUNS;
use crate::study::record::RunRecord;
use serde::Deserialize;
use serde_json::Value;
use std::path::Path;

/// Studies may differ in these and still be compared.
const MAY_DIFFER: [&str; 2] = ["dimension", "seed"];

/// The distinct studies, each with the first table that came from it.
#[derive(Default)]
pub struct Origins<'a>(Vec<Origin<'a>>);

struct Origin<'a> {
    table: &'a Path,
    /// The contents of `study.json`.
    study: Value,
}

fn names<'a>(study: &'a Value, list: &str) -> impl Iterator<Item = &'a str> {
    study[list].as_array().into_iter().flatten().filter_map(Value::as_str)
}

/// None unless the study is of sensors.
fn conditions_of(study: &Value) -> Option<Conditions> {
    let is_of_sensors = names(study, "problems").any(|name| name == "wsn");
    is_of_sensors.then(|| Conditions::deserialize(study).ok())?
}

impl<'a> Origins<'a> {
    /// A table of the user's own has no study, and nothing is said of it. Two rules with one name are refused, since their runs would be pooled.
    /// So are two studies of sensors among different walls.
    pub fn add(&mut self, table: &'a Path) -> Result<()> {
        let bytes =
            table.ends_with("runs.csv").then(|| std::fs::read(table.with_file_name("study.json")).ok()).flatten();
        let study: Value = bytes.and_then(|bytes| serde_json::from_slice(&bytes).ok()).unwrap_or_default();
        if study["format"] == "cstlbo-study" && self.0.iter().all(|known| known.study != study) {
            let conditions = conditions_of(&study);
            for known in &self.0 {
                let both = conditions.as_ref().zip(conditions_of(&known.study));
                if let Some(what) = both.and_then(|(own, other)| own.blocking.difference(&other.blocking)) {
                    refuse!(
                        "{}: its study and that of {} differ in {what}, so their runs are of different problems; report each on its own",
                        table.display(),
                        known.table.display()
                    );
                }
                if let Some(name) = changed_rule(&study, &known.study) {
                    refuse!(
                        "{}: its rule {} differs from the rule of that name in {}; to compare the two, run them from files with different names",
                        table.display(),
                        quoted(name),
                        known.table.display()
                    );
                }
            }
            self.0.push(Origin { table, study });
        }
        Ok(())
    }

    /// The settings of those studies that are of sensors.
    pub fn conditions(&self) -> Vec<Conditions> {
        self.0.iter().filter_map(|origin| conditions_of(&origin.study)).collect()
    }

    /// Puts the problems in their studies' order, which shards shuffle.
    pub fn sort(&self, records: &mut [RunRecord]) {
        let problems: Vec<&str> = self.0.iter().flat_map(|origin| names(&origin.study, "problems")).collect();
        records.sort_by_cached_key(|record| {
            problems.iter().position(|&name| name == record.problem).unwrap_or(usize::MAX)
        });
    }

    /// Reasons to doubt the comparison: missing runs, and settings that differ from each other or from the paper's.
    pub fn doubts(&self, records: &[RunRecord], beside_paper: bool) -> Vec<Note> {
        let papers = beside_paper
            .then(|| Settings::new().resolve().map(|setup| Value::from(setup.values.to_json())).unwrap_or_default());
        let mut doubts = Vec::new();
        for Origin { table, study } in &self.0 {
            let mut doubt = |text: String| {
                doubts.push(Note::new(NoteKind::UnevenComparison, format!("{}: {text}.", table.display())))
            };
            let cells = names(study, "problems").count() * names(study, "algorithms").count();
            let planned = cells as u64 * study["runs"].as_u64().unwrap_or(0).min(MOST_RUNS);
            let has = |list, name: &str| names(study, list).any(|known| known == name);
            let found =
                records.iter().filter(|run| has("problems", &run.problem) && has("algorithms", &run.algorithm)).count();
            if (found as u64) < planned {
                doubt(format!("its study has {}, and only {found} can be found", counted(planned, "run")));
            }
            let first = &self.0[0];
            if let Some(difference) = difference(study, &first.study) {
                doubt(format!("its study differs from that of {}, with {difference}", first.table.display()));
            }
            if let Some(difference) = papers.as_ref().and_then(|papers| difference(study, papers)) {
                doubt(format!("its study differs from the paper's, with {difference}"));
            }
        }
        doubts
    }
}

/// The first setting in which `study` is not as `other` is, in words.
fn difference(study: &Value, other: &Value) -> Option<String> {
    let mut settings = DEFINITIONS.iter().map(|definition| definition.name);
    // A benchmark's study leaves out what is worked out for a field.
    let unset = |name: &str| [study, other].iter().any(|of| of[name].is_null());
    let skipped = |name: &str| MAY_DIFFER.contains(&name) || (unset(name) && !["evaluations", "start"].contains(&name));
    let name = settings.find(|&name| !skipped(name) && study[name] != other[name])?;
    let shown = |value: &Value| {
        if value.is_null() { "none".into() } else { text_of(value).chars().take(40).collect::<String>() }
    };
    Some(format!("{name} {} against {}", shown(&study[name]), shown(&other[name])))
}
