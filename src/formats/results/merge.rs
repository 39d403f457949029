//! Setting several files' runs side by side: one name for one problem, and errors never mixed with raw values.

use super::cells::UNNAMED;
use super::measures::{below_minimum, look_like_coverage};
use crate::base::error::{Result, refuse};
use crate::base::note::{Note, NoteKind};
use crate::base::text::{counted, quoted};
use crate::study::names;
use crate::study::record::{Quantity, RunRecord};
use crate::study::report::check;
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
    let suites: BTreeSet<&str> =
        ours.iter().filter(|name| names::is_cec(name)).filter_map(|name| name.split('-').next()).collect();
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

/// Runs that name no problem belong to that of the other files, if there is only one and it can have such results.
fn place_unnamed(sources: &mut [Source], merged: &mut Merged) {
    let named: BTreeSet<String> =
        all(sources).filter(|record| record.problem != UNNAMED).map(|record| record.problem.clone()).collect();
    for Source { name, records, .. } in sources.iter_mut().filter(|_| !named.is_empty()) {
        let Some(first) = records.iter().find(|record| record.problem == UNNAMED) else { continue };
        let fits = |problem: &&String| first.measure.quantity != Quantity::Coverage || !names::is_cec(problem);
        let text = if let [problem] = named.iter().filter(fits).collect::<Vec<_>>()[..] {
            for record in records.iter_mut().filter(|record| record.problem == UNNAMED) {
                record.problem.clone_from(problem);
            }
            format!(
                "{name} names no problem, so its runs were taken to be on {}, with the same settings.",
                quoted(problem)
            )
        } else {
            format!(
                "{name} names no problem, so its runs are not compared with the others. Say which problem it belongs to."
            )
        };
        merged.warnings.push(Note::new(NoteKind::Guess, text));
    }
}

/// A file that named no known function could not be held against a minimum when it was read.
fn find_errors(source: &mut Source, merged: &mut Merged) {
    let Some(fact) = below_minimum(&source.records) else { return };
    for record in source.records.iter_mut().filter(|record| record.measure.quantity == Quantity::Fitness) {
        record.is_error = true;
    }
    let text = format!("In {}, {fact}, so the values were read as errors.", source.name);
    merged.warnings.push(Note::new(NoteKind::Guess, text));
}

/// Many programs call the coverage that they maximise their fitness.
fn doubt_fitness(sources: &[Source], merged: &mut Merged) {
    for Source { name, records, .. } in sources {
        if look_like_coverage(records.iter().filter(|record| record.problem == names::SENSOR_FIELD)) {
            let text = format!(
                "The results in {name} were read as our fitness, where lower is better, but they look like coverage. If they are, say so."
            );
            merged.warnings.push(Note::new(NoteKind::Guess, text));
        }
    }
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
        .filter(|record| !record.is_error && record.measure.quantity == Quantity::Fitness)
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
                    "{name} has errors on {}, and another file has raw values; say which suite it belongs to, or subtract the function's minimum from the raw values and head them \"error\"",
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
    let was_checked: Vec<bool> = sources.iter().map(|source| below_minimum(&source.records).is_some()).collect();
    align_problems(&mut sources, &mut merged);
    place_unnamed(&mut sources, &mut merged);
    for (source, _) in sources.iter_mut().zip(was_checked).filter(|(_, was_checked)| !was_checked) {
        find_errors(source, &mut merged);
    }
    doubt_fitness(&sources, &mut merged);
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
                    let what = if record.stated.is_some() { "the mean".into() } else { format!("run {}", record.run) };
                    refuse!(
                        "{name}:{here} {what} of {} is also {there} {other}, with another fitness",
                        quoted(&record.algorithm)
                    );
                }
            }
        }
    }
    check(&merged.records)?;
    merged.notes.extend((repeats > 0).then(|| {
        Note::new(
            NoteKind::Repeated,
            format!("The number of rows that repeat an earlier run is {repeats}. Each run was counted once."),
        )
    }));
    Ok(merged)
}
