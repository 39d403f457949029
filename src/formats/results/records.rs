//! From the cells of a table with headings to records of runs.

use super::cells::{PLUS_MINUS, UNNAMED, fitness, whole};
use super::columns::{ResultChoices, Results};
use super::layout::{Across, Layout, ValueColumn};
use crate::base::error::{Error, ErrorKind, Result, refuse};
use crate::base::note::NoteKind;
use crate::base::text::quoted;
use crate::formats::table::Row;
use crate::formats::table::number::Numbers;
use crate::formats::table::write::plain_text;
use crate::study::record::{Measure, Quantity, RunRecord, Stated};
use std::collections::BTreeMap;

pub const MOST_ROWS: usize = 1_000_000;

pub struct RecordReader<'a> {
    /// Each role's column.
    pub columns: [Option<usize>; 6],
    pub layout: &'a Layout,
    /// The header's number of cells.
    pub width: Option<usize>,
    pub choices: &'a ResultChoices,
    /// The file's name, without its ending.
    pub stem: &'a str,
    pub has_means: bool,
    /// By the indicator's name, which is empty if the file has no column of them.
    pub measures: BTreeMap<String, Measure>,
    pub numbers: Numbers,
    /// The runs so far of each problem, dimension and algorithm. They number the runs that have no number.
    pub counts: BTreeMap<(String, Option<usize>, String), u64>,
}

impl RecordReader<'_> {
    pub fn read_all(mut self, found: &mut Results, data: &[Row]) -> Result<()> {
        let layout = self.layout;
        let mut bad = Vec::new();
        let mut misread = None;
        for row in data {
            // Columns of different lengths leave empty cells.
            let is_given =
                |value: &&ValueColumn| layout.across == Across::Nothing || !row.cell(value.column).is_empty();
            for value in layout.values.iter().filter(is_given) {
                match self.read(row, value) {
                    Ok(record) => {
                        found.records.push(record);
                        found.lines.push(row.line);
                    }
                    Err(fault) => {
                        if self.holds_result(row, value) {
                            misread.get_or_insert(bad.len());
                        }
                        bad.push(row.fault(fault));
                    }
                }
            }
            if found.records.len() > MOST_ROWS {
                return Err(Error::new(format!("there are more than {MOST_ROWS} runs")).with_kind(ErrorKind::TooLarge));
            }
        }
        // Leaving out results that are only written oddly would change the verdict, so that is never advised.
        let unskippable =
            if found.records.is_empty() { Some(0) } else { misread.filter(|_| !self.choices.skip_incomplete) };
        if let Some(fault) = unskippable.and_then(|k| bad.get(k)) {
            found.account.refuse(fault, "");
            return Ok(());
        }
        found.account.settle(&bad, self.choices.skip_incomplete);
        if self.choices.skip_incomplete && !bad.is_empty() {
            let text =
                "If the rows that were left out are runs that failed, their algorithms now look better than they are.";
            found.account.warn(NoteKind::UnevenComparison, text, "");
        }
        if let Some(note) = self.numbers.note {
            found.account.warn(NoteKind::Guess, note, "");
        }
        Ok(())
    }

    /// Whether a row that was refused has a result and all its names, so that it is not merely incomplete.
    fn holds_result(&self, row: &Row, value: &ValueColumn) -> bool {
        let [problem, dimension, algorithm, run, ..] = self.columns;
        let is_named = [problem, dimension, algorithm, run].into_iter().flatten().all(|k| !row.cell(k).is_empty());
        let cell = row.cell(value.column);
        is_named && cell.contains(char::is_numeric) && !cell.starts_with('#')
    }

    /// Each of several indicators makes a problem of its own. A coverage, or else a fitness, keeps the problem's name.
    fn problem_of(&self, problem: &str, indicator: &str) -> String {
        let first_with = |quantity| self.measures.iter().find(|(_, measure)| measure.quantity == quantity);
        let main = first_with(Quantity::Coverage).or(first_with(Quantity::Fitness));
        let is_main = self.measures.len() == 1 || main.is_some_and(|(name, _)| name == indicator);
        if is_main { problem.into() } else { format!("{problem} ({indicator})") }
    }

    fn stated(&mut self, deviation: &str) -> Result<Stated> {
        if !deviation.contains(|c: char| c.is_ascii_digit()) {
            return Ok(Stated { std: None });
        }
        match fitness(deviation, &mut self.numbers)? {
            std if std < 0.0 => refuse!("the deviation is {}, which is below 0", quoted(deviation)),
            std => Ok(Stated { std: Some(std) }),
        }
    }

    fn read(&mut self, row: &Row, value: &ValueColumn) -> Result<RunRecord> {
        if let Some(width) = self.width.filter(|&width| row.cells.len() > width) {
            refuse!(
                "there are {} values, but the header has {width}; if commas are decimal marks, separate the columns by semicolons",
                row.cells.len()
            );
        }
        let across = self.layout.across;
        let [problem_column, dimension_column, algorithm_column, run_column, _, evaluations_column] = self.columns;
        let problem = match problem_column {
            Some(k) => name(row.cell(k), "problem")?,
            None if across == Across::Problems => &value.label,
            None => self.choices.problem.as_deref().unwrap_or(UNNAMED),
        };
        let indicator = self.layout.indicator.map_or("", |k| row.cell(k));
        let problem = self.problem_of(problem, indicator);
        let dimension = match dimension_column {
            Some(k) => Some(whole(row.cell(k), "dimension", &mut self.numbers)? as usize),
            None => self.choices.dimension,
        };
        let algorithm = match algorithm_column {
            Some(k) => name(row.cell(k), "algorithm")?,
            None if across == Across::Algorithms => &value.label,
            None => self.choices.algorithm.as_deref().unwrap_or(self.stem),
        };
        let cell = row.cell(value.column);
        let beside = value.deviation.map_or("", |k| row.cell(k));
        let (result, deviation) = cell.split_once(PLUS_MINUS).unwrap_or((cell, beside));
        let result = fitness(result, &mut self.numbers)?;
        let stated = self.has_means.then(|| self.stated(deviation)).transpose()?;
        let measure = self.measures[indicator].clone();
        let coverage = if measure == Measure::coverage() {
            Some(result)
        } else {
            self.layout.coverage.and_then(|k| fitness(row.cell(k), &mut self.numbers).ok()).filter(|_| !self.has_means)
        };

        let count = self.counts.entry((problem.clone(), dimension, algorithm.into())).or_insert(0);
        *count += 1;
        let run = match run_column {
            _ if self.has_means => 0,
            Some(k) if across != Across::Runs => whole(row.cell(k), "run", &mut self.numbers)?,
            _ => *count,
        };
        Ok(RunRecord {
            problem,
            dimension,
            algorithm: algorithm.into(),
            run,
            fitness: result,
            evaluations: evaluations_column.and_then(|k| row.cell(k).parse().ok()),
            is_error: false,
            measure,
            coverage,
            stated,
        })
    }
}

fn name<'a>(cell: &'a str, role: &str) -> Result<&'a str> {
    match plain_text(cell) {
        "" => refuse!("{role} is missing"),
        name => Ok(name),
    }
}
