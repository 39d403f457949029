//! Our own `runs.csv`.

use crate::base::text::exact;
use crate::drive::run::Outcome;
use crate::formats::table::write::{csv_line, spreadsheet_text};
use crate::study::record::RunRecord;
use serde::Deserialize;

pub const HEADER: &str =
    "problem,dimension,algorithm,run,fitness,evaluations,seed,coverage,redundancy,movement,areaCoverage\n";

/// The rest of a run's row.
#[derive(Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Extras {
    seed: u32,
    /// Coverage, redundancy, movement and area coverage, for the sensor problem.
    sensors: Option<[f64; 4]>,
}

impl From<&Outcome> for Extras {
    fn from(outcome: &Outcome) -> Self {
        let sensors =
            outcome.plan.as_ref().map(|plan| [plan.coverage, plan.redundancy, plan.movement, plan.area_coverage]);
        Self { seed: outcome.seed, sensors }
    }
}

/// A name as a row has it.
pub fn name_cell(name: &str) -> String {
    csv_line([spreadsheet_text(name)]).trim_end_matches('\n').to_owned()
}

/// The cells of one of our rows, with their quotation marks. The row may be cut short.
pub fn written_cells(line: &str) -> Vec<&str> {
    let mut is_quoted = false;
    let ends_cell = |c: char| {
        is_quoted ^= c == '"';
        c == ',' && !is_quoted
    };
    line.split(ends_cell).collect()
}

pub fn line(record: &RunRecord, extras: &Extras) -> String {
    let RunRecord { problem, dimension, algorithm, run, fitness, evaluations, .. } = record;
    let cells = [
        spreadsheet_text(problem),
        dimension.unwrap_or_default().to_string(),
        spreadsheet_text(algorithm),
        run.to_string(),
        exact(*fitness),
        evaluations.unwrap_or_default().to_string(),
        extras.seed.to_string(),
    ];
    csv_line(cells.into_iter().chain(extras.sensors.map_or_else(Default::default, |figures| figures.map(exact))))
}
