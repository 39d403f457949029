//! Our own `runs.csv`.

use crate::base::text::exact;
use crate::drive::run::Outcome;
use crate::formats::table::write::{csv_line, spreadsheet_text};
use crate::study::report::RunRecord;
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
