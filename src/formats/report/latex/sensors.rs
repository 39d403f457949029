//! The table of one sensor problem: a row for each algorithm, with its coverage, and then the field's settings.

use super::figures::{MOST_LINES, Mean, NO_FIGURE, TABLE_END, five_digits, significant, typeset};
use super::text::{Label, text};
use crate::base::text::counted;
use crate::formats::report::conditions::{self, Conditions};
use crate::formats::report::tested::{Notation, TestedCell, per_cent};
use crate::study::names::{algorithm_label, problem_label};
use crate::study::record::Measure;
use crate::study::report::Cell;
use crate::study::statistics::Summary;

struct Column {
    heading: &'static str,
    /// One for each algorithm.
    cells: Vec<Option<String>>,
}

/// Columns under one heading.
struct Group {
    heading: String,
    columns: Vec<Column>,
}

impl Group {
    /// Empty columns are left out.
    fn new(heading: String, mut columns: Vec<Column>) -> Self {
        columns.retain(|column| column.cells.iter().any(Option::is_some));
        Self { heading, columns }
    }
}

fn column(heading: &'static str, cells: &[TestedCell], number: impl Fn(&TestedCell) -> Option<String>) -> Column {
    Column { heading, cells: cells.iter().map(|tested| number(tested).map(|number| typeset(&number))).collect() }
}

/// The means that are tested. Each mark has the same room, so that the digits stand in line.
fn mean_column(cells: &[TestedCell], notation: Notation) -> Column {
    let has_marks = cells.iter().any(|tested| tested.test.is_some());
    let marked = |Mean { latex, mark, .. }| {
        Some(if has_marks { format!("{{{latex}}}\\makebox[7pt][r]{{{mark}}}") } else { latex })
    };
    Column { heading: "Mean", cells: Mean::all(cells, notation).into_iter().map(marked).collect() }
}

fn groups(cells: &[TestedCell]) -> Vec<Group> {
    let is_tested_by_coverage = cells[0].measures_coverage();
    let of_coverage = |heading, share: fn(&Summary) -> Option<f64>| {
        column(heading, cells, |tested| Some(per_cent(share(tested.cell.coverage.as_ref()?)?, 0)))
    };
    let coverage = vec![
        of_coverage("Best", |coverage| coverage.best),
        if is_tested_by_coverage {
            mean_column(cells, per_cent)
        } else {
            of_coverage("Mean", |coverage| Some(coverage.mean))
        },
        of_coverage("Worst", |coverage| coverage.worst),
        of_coverage("Std", |coverage| coverage.std),
    ];
    let mut groups = vec![Group::new("Coverage (\\%)".into(), coverage)];
    if !is_tested_by_coverage {
        let measure = &cells[0].cell.measure;
        let heading = if *measure == Measure::default() { "Fitness".into() } else { Label::new(&measure.name).latex };
        let columns = vec![
            mean_column(cells, five_digits),
            column("Std", cells, |tested| Some(significant(tested.cell.summary.std?, 3))),
            column("Paper", cells, |tested| Some(significant(tested.cell.paper.as_ref()?.mean, 4))),
        ];
        groups.push(Group::new(heading, columns));
    }
    let p_values = column("$p$", cells, |tested| Some(significant(tested.test?.p, 2)));
    groups.push(Group::new(String::new(), vec![p_values]));
    groups.retain(|group| !group.columns.is_empty());
    groups
}

fn head(groups: &[Group]) -> String {
    let mut alignments = "l".to_owned();
    let mut upper = String::new();
    let mut lower = "Algorithm".to_owned();
    for Group { heading, columns } in groups {
        alignments += &format!("@{{\\quad}}{}", "r".repeat(columns.len()));
        upper += &format!(" & \\multicolumn{{{}}}{{c}}{{{heading}}}", columns.len());
        lower.extend(columns.iter().map(|column| format!(" & {}", column.heading)));
    }
    format!("\\noindent\\begin{{tabular}}{{{alignments}}}\n\\hline\n{upper} \\\\\n{lower} \\\\\n\\hline\n")
}

fn runs_sentence(cells: &[TestedCell]) -> Option<String> {
    let with_runs: Vec<&Cell> = cells.iter().map(|tested| tested.cell).filter(|cell| cell.summary.runs > 0).collect();
    let runs = with_runs.first()?.summary.runs;
    if with_runs.iter().all(|cell| cell.summary.runs == runs) {
        return Some(format!("{} each.", counted(runs, "run")));
    }
    let counts: Vec<String> =
        with_runs.iter().map(|cell| format!("{} {}", algorithm_label(&cell.algorithm), cell.summary.runs)).collect();
    Some(format!("Runs: {}.", counts.join(", ")))
}

fn note(cells: &[TestedCell], studies: &[Conditions]) -> String {
    let first = cells[0].cell;
    let dimension = first.dimension.map_or(String::new(), |dimension| format!(", D = {dimension}"));
    let problem =
        conditions::describe(first, studies).unwrap_or(format!("{}{dimension}.", problem_label(&first.problem)));
    let measure =
        format!("The algorithms are compared by {}, where {} is better.", first.measure.name, first.measure.better());
    let sentences: Vec<String> = [Some(problem), runs_sentence(cells), Some(measure)].into_iter().flatten().collect();
    format!("{{\\noindent\\raggedright {}\\par}}\\medskip\n", text(&sentences.join(" ")))
}

/// A table that grows too long goes on in another.
pub fn tables(cells: &[TestedCell], studies: &[Conditions]) -> String {
    let groups = groups(cells);
    let head = head(&groups);
    let mut latex = head.clone();
    let mut lines = 0;
    for (row, tested) in cells.iter().enumerate() {
        let label = Label::new(algorithm_label(&tested.cell.algorithm));
        if lines + label.lines > MOST_LINES {
            latex += TABLE_END;
            latex += &head;
            lines = 0;
        }
        lines += label.lines;
        latex += &label.latex;
        for column in groups.iter().flat_map(|group| &group.columns) {
            latex += &format!(" & {}", column.cells[row].as_deref().unwrap_or(NO_FIGURE));
        }
        latex += " \\\\\n";
    }
    latex + TABLE_END + &note(cells, studies)
}
