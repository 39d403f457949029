//! Setting several files' runs side by side: one name for one problem, and errors never mixed with raw values.

use crate::base::error::{Result, refuse};
use crate::base::note::{Note, NoteKind};
use crate::base::text::{counted, quoted};
use crate::study::names;
use crate::study::record::RunRecord;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Source {
    pub name: String,
    pub records: Vec<RunRecord>,
    /// Each record's line, where they come from a file.
    pub lines: Vec<usize>,
}

#[derive(Default, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Merged {
    pub records: Vec<RunRecord>,
    pub notes: Vec<Note>,
    pub warnings: Vec<Note>,
}

fn all(sources: &mut [Source]) -> impl Iterator<Item = &mut RunRecord> {
    sources.iter_mut().flat_map(|source| &mut source.records)
}

/// "F1" beside "cec2022-f1" is the same function, if that is the only suite here.
fn align_problems(sources: &mut [Source], merged: &mut Merged) {
    let ours: BTreeSet<String> = all(sources)
        .filter(|record| names::canonical(&record.problem).as_ref() == Some(&record.problem))
        .map(|record| record.problem.clone())
        .collect();
    let suites: BTreeSet<&str> = ours.iter().filter_map(|name| name.split('-').next()).collect();
    let only_suite = suites.first().filter(|_| suites.len() == 1);
    let mut guessed = None;
    for record in all(sources).filter(|record| !ours.contains(&record.problem)) {
        let guess = || names::in_suite(&record.problem, only_suite?).ok().filter(|name| *name != record.problem);
        if let Some(name) = names::canonical(&record.problem).filter(|name| ours.contains(name)) {
            record.problem = name;
        } else if let Some(name) = guess() {
            guessed.get_or_insert(Note::new(
                NoteKind::Guess,
                format!(
                    "{} was read as {name}. Other numbered functions were read in the same way.",
                    quoted(&record.problem)
                ),
            ));
            record.problem = name;
        }
    }
    merged.warnings.extend(guessed);
}

/// Runs that give no dimension take that of their problem's other runs, if there is only one.
fn align_dimensions(sources: &mut [Source], merged: &mut Merged) {
    let mut dimensions: BTreeMap<String, BTreeSet<usize>> = BTreeMap::new();
    for record in all(sources) {
        dimensions.entry(record.problem.clone()).or_default().extend(record.dimension);
    }
    let mut assumed = None;
    for record in all(sources).filter(|record| record.dimension.is_none() && dimensions[&record.problem].len() == 1) {
        record.dimension = dimensions[&record.problem].first().copied();
        assumed = record.dimension;
    }
    merged.warnings.extend(assumed.map(|d| {
        Note::new(
            NoteKind::Guess,
            format!("Runs that give no dimension were given the dimension of the other runs, such as {d}."),
        )
    }));
}

/// Where a problem has both errors and raw values, the errors become raw values, if its least value is known.
fn convert_errors(sources: &mut [Source], merged: &mut Merged) -> Result<()> {
    let raw: BTreeSet<_> = all(sources)
        .filter(|record| !record.is_error)
        .map(|record| (record.problem.clone(), record.dimension))
        .collect();
    for Source { name, records, .. } in sources {
        let mut converted = 0;
        for record in records
            .iter_mut()
            .filter(|record| record.is_error && raw.contains(&(record.problem.clone(), record.dimension)))
        {
            let Some(bias) = names::bias(&record.problem) else {
                refuse!(
                    "{name} has errors on {}, and another file has raw values; say which suite it belongs to, or that all the values are of one kind",
                    quoted(&record.problem)
                );
            };
            record.fitness += bias;
            record.is_error = false;
            converted += 1;
        }
        if converted > 0 {
            merged.warnings.push(Note::new(
                NoteKind::Reading,
                format!(
                    "{name} holds errors and the other files hold raw values, so each function's minimum was added to its {}.",
                    counted(converted, "run")
                ),
            ));
        }
    }
    Ok(())
}

struct SeenRun<'a> {
    fitness: f64,
    source: &'a str,
    line: Option<usize>,
}

/// Every source's runs. A run that stands twice counts once, if both agree.
pub fn merge(mut sources: Vec<Source>) -> Result<Merged> {
    let mut merged = Merged::default();
    align_problems(&mut sources, &mut merged);
    align_dimensions(&mut sources, &mut merged);
    convert_errors(&mut sources, &mut merged)?;
    let mut seen = BTreeMap::new();
    let mut repeats = 0;
    for Source { name, records, lines } in &sources {
        for (k, record) in records.iter().enumerate() {
            let line = lines.get(k).copied();
            let key = (&record.problem, record.dimension, &record.algorithm, record.run);
            match seen.insert(key, SeenRun { fitness: record.fitness, source: name, line }) {
                None => merged.records.push(record.clone()),
                Some(earlier) if earlier.fitness == record.fitness => repeats += 1,
                Some(earlier) => {
                    let here = line.map_or(String::new(), |line| format!(" line {line}:"));
                    let there = earlier.line.map_or("in".into(), |line| format!("on line {line} of"));
                    let other = earlier.source;
                    refuse!(
                        "{name}:{here} run {} of {} is also {there} {other}, with another fitness",
                        record.run,
                        quoted(&record.algorithm)
                    );
                }
            }
        }
    }
    merged.notes.extend((repeats > 0).then(|| {
        Note::new(
            NoteKind::Repeated,
            format!("The number of rows that repeat an earlier run is {repeats}. Each run was counted once."),
        )
    }));
    Ok(merged)
}
