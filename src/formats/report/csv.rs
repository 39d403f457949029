//! A report as CSV, with a row for each algorithm on each problem. A group of columns is there only if it applies.

use super::conditions::{Budget, Conditions, Field};
use super::tested::TestedCell;
use crate::base::text::exact;
use crate::formats::table::write::{csv_line, spreadsheet_text};
use crate::study::record::Measure;
use crate::study::report::{Cell, Report};

/// A heading, and the text under it in one row.
type Entry = (&'static str, String);

fn number(figure: Option<f64>) -> String {
    figure.map_or(String::new(), exact)
}

fn whole(count: Option<impl ToString>) -> String {
    count.map_or(String::new(), |count| count.to_string())
}

/// Programs read these by name and by place, so they never change.
fn usual_entries(&TestedCell { cell, test }: &TestedCell) -> Vec<Entry> {
    let Cell { summary, paper, .. } = cell;
    vec![
        ("problem", spreadsheet_text(&cell.problem)),
        ("dimension", whole(cell.dimension)),
        ("algorithm", spreadsheet_text(&cell.algorithm)),
        ("runs", whole(Some(summary.runs).filter(|&runs| runs > 0))),
        ("mean", exact(summary.mean)),
        ("std", number(summary.std)),
        ("best", number(summary.best)),
        ("median", number(summary.median)),
        ("p", number(test.map(|test| test.p))),
        ("verdict", test.map_or("", |test| test.verdict.word()).to_owned()),
        ("paperMean", number(paper.as_ref().map(|paper| paper.mean))),
        ("paperStd", number(paper.as_ref().map(|paper| paper.std))),
    ]
}

fn measure_entries(Cell { measure, .. }: &Cell) -> Vec<Entry> {
    vec![("measure", spreadsheet_text(&measure.name)), ("better", measure.better().into())]
}

fn coverage_entries(cell: &Cell) -> Vec<Entry> {
    let coverage = cell.coverage.as_ref();
    vec![
        ("coverageBest", number(coverage.and_then(|coverage| coverage.best))),
        ("coverageMean", number(coverage.map(|coverage| coverage.mean))),
        ("coverageWorst", number(coverage.and_then(|coverage| coverage.worst))),
        ("coverageStd", number(coverage.and_then(|coverage| coverage.std))),
    ]
}

fn settings_entries(field: Option<&Field>, budget: Option<&Budget>) -> Vec<Entry> {
    let of_field = |setting: fn(&Field) -> Option<f64>| number(field.and_then(setting));
    let [coverage, movement, redundancy] = field.map_or_else(Default::default, |field| field.weights.map(exact));
    vec![
        ("sensors", whole(field.map(|field| field.sensors + field.add))),
        ("radius", of_field(|field| Some(field.radius))),
        ("side", of_field(|field| Some(field.side))),
        ("height", of_field(|field| Some(field.height))),
        ("spacing", of_field(|field| field.spacing)),
        ("weightCoverage", coverage),
        ("weightMovement", movement),
        ("weightRedundancy", redundancy),
        ("population", whole(budget.map(|budget| budget.population))),
        ("iterations", whole(budget.and_then(Budget::iterations))),
        ("evaluations", whole(budget.and_then(|budget| budget.evaluations))),
    ]
}

impl Report {
    pub fn to_csv(&self, studies: &[Conditions]) -> String {
        let has_coverage = self.summary.iter().any(|cell| cell.coverage.is_some());
        let needs_measure = has_coverage || self.summary.iter().any(|cell| cell.measure != Measure::default());
        let has_field = self.summary.iter().any(|cell| Field::of(cell, studies).is_some());
        let entries = |tested: &TestedCell| {
            let cell = tested.cell;
            let mut entries = usual_entries(tested);
            if needs_measure {
                entries.extend(measure_entries(cell));
            }
            if has_coverage {
                entries.extend(coverage_entries(cell));
            }
            if has_field {
                entries.extend(settings_entries(Field::of(cell, studies), Budget::of(cell, studies)));
            }
            entries
        };
        let rows: Vec<Vec<Entry>> = self.problems().iter().flatten().map(entries).collect();
        let mut text = csv_line(rows[0].iter().map(|(heading, _)| heading.to_string()));
        text.extend(rows.into_iter().map(|row| csv_line(row.into_iter().map(|(_, value)| value))));
        text
    }
}
