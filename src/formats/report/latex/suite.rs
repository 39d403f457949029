//! The table of a suite: a few rows for each problem, and a column for each algorithm.

use super::figures::{MOST_LINES, Mean, NO_FIGURE, TABLE_END, five_digits, significant, typeset};
use super::text::{Label, text};
use crate::formats::report::tested::TestedCell;
use crate::study::names::{algorithm_label, problem_label};
use crate::study::record::Measure;
use crate::study::report::{Cell, Report};

// These are in points, at `\footnotesize`.
const PAGE: f64 = 345.0;
/// The space between two columns.
const PADDING: f64 = 5.0;
/// The width of the mark after a mean.
const MARK: f64 = 6.62;
/// The width of the widest of the rows' names: "mean", "std" and "paper".
const ROW_NAME: f64 = 21.0;
/// The width of a deviation such as 1.23e-10, and of counts such as 10/10/10.
const NARROWEST_FIGURES: f64 = 31.0;

/// The corner's lines are this short, so that it is no wider than the columns under it.
const CORNER_LETTERS: usize = 8;

/// One problem's cells, ready to be set.
struct Problem<'a> {
    cells: &'a [TestedCell<'a>],
    label: Label,
    /// One for each cell.
    means: Vec<Mean>,
}

impl Problem<'_> {
    fn place_of(&self, algorithm: &str) -> Option<usize> {
        self.cells.iter().position(|tested| tested.cell.algorithm == algorithm)
    }

    /// None if it would be empty. `entry` gives a cell's figure and mark, joined by `&`, from the cell's place.
    fn row(&self, name: &str, algorithms: &[String], entry: impl Fn(usize) -> Option<String>) -> Option<String> {
        let entries: Vec<Option<String>> = algorithms.iter().map(|name| entry(self.place_of(name)?)).collect();
        if entries.iter().all(Option::is_none) {
            return None;
        }
        let entries: Vec<String> = entries.into_iter().map(|entry| entry.unwrap_or(format!("{NO_FIGURE} &"))).collect();
        Some(format!(" & {name} & {} \\\\\n", entries.join(" & ")))
    }

    /// The means with their marks, the deviations, and the paper's means.
    fn rows(&self, algorithms: &[String]) -> Vec<String> {
        let unmarked = |number: String| Some(format!("{} &", typeset(&number)));
        let cell = |k: usize| self.cells[k].cell;
        let rows = [
            self.row("mean", algorithms, |k| Some(format!("{} & {}", self.means[k].latex, self.means[k].mark))),
            self.row("std", algorithms, |k| unmarked(significant(cell(k).summary.std?, 3))),
            self.row("paper", algorithms, |k| unmarked(five_digits(cell(k).paper.as_ref()?.mean, 0))),
        ];
        rows.into_iter().flatten().collect()
    }
}

/// A row whose cells each span two columns.
fn spanning_row(start: &str, algorithms: &[String], cell_of: impl Fn(&str) -> String) -> String {
    let cell = |(k, name): (usize, &String)| {
        let edge = if k + 1 == algorithms.len() { "@{}" } else { "" };
        format!(" & \\multicolumn{{2}}{{c{edge}}}{{{}}}", cell_of(name))
    };
    let cells: String = algorithms.iter().enumerate().map(cell).collect();
    format!("\\multicolumn{{2}}{{@{{}}l}}{{{start}}}{cells} \\\\\n")
}

/// The labels of the problems. What all of them share is said once, in the table's corner.
struct ProblemLabels {
    /// The suite of every problem with a space after it, or else nothing.
    suite: String,
    share_dimension: bool,
    corner: Label,
}

fn dimension_suffix(cell: &Cell) -> String {
    cell.dimension.map_or(String::new(), |d| format!(" D={d}"))
}

impl ProblemLabels {
    fn new(cells: &[&Cell]) -> Self {
        let first = cells[0];
        let suite = problem_label(&first.problem)
            .split_once(' ')
            .map(|(suite, _)| format!("{suite} "))
            .filter(|suite| suite.starts_with("CEC"))
            .filter(|suite| cells.iter().all(|cell| problem_label(&cell.problem).starts_with(suite)))
            .unwrap_or_default();
        let share_dimension = cells.iter().all(|cell| cell.dimension == first.dimension);
        let mut corner = if suite.is_empty() { "Problem" } else { suite.trim() }.to_owned();
        if share_dimension {
            corner += &dimension_suffix(first);
        }
        Self { suite, share_dimension, corner: Label::within(&corner, CORNER_LETTERS) }
    }

    fn of(&self, cell: &Cell) -> Label {
        let mut name = problem_label(&cell.problem)[self.suite.len()..].to_owned();
        if !self.share_dimension {
            name += &dimension_suffix(cell);
        }
        Label::new(&name)
    }
}

/// Every problem is in the table of every algorithm.
pub fn tables(report: &Report, problems: &[Vec<TestedCell>]) -> String {
    let firsts: Vec<&Cell> = problems.iter().map(|cells| cells[0].cell).collect();
    let labels = ProblemLabels::new(&firsts);
    let problems: Vec<Problem> = problems
        .iter()
        .map(|cells| Problem { cells, label: labels.of(cells[0].cell), means: Mean::all(cells, five_digits) })
        .collect();
    let mut algorithms = report.algorithms.clone();
    algorithms.retain(|name| problems.iter().any(|problem| problem.place_of(name).is_some()));
    let per_table = algorithms_per_table(&algorithms, &problems, &labels.corner);
    algorithms.chunks(per_table).map(|algorithms| tables_of(report, algorithms, &problems, &labels.corner)).collect()
}

/// The algorithms are shared evenly among the fewest tables that fit the page.
fn algorithms_per_table(algorithms: &[String], problems: &[Problem], corner: &Label) -> usize {
    let widest_label = problems.iter().map(|problem| problem.label.width).fold(0.0, f64::max);
    let left_columns = (widest_label + PADDING + ROW_NAME).max(corner.width);
    let column_width = |name: &String| {
        let means = problems.iter().filter_map(|problem| Some(problem.means[problem.place_of(name)?].width));
        let figures = means.fold(NARROWEST_FIGURES, f64::max) + MARK;
        PADDING + figures.max(Label::new(algorithm_label(name)).width)
    };
    let widths: Vec<f64> = algorithms.iter().map(column_width).collect();
    let fits = |&size: &usize| widths.chunks(size).all(|table| left_columns + table.iter().sum::<f64>() <= PAGE);
    (1..=widths.len()).map(|tables| widths.len().div_ceil(tables)).find(fits).unwrap_or(1)
}

/// A table that grows too long goes on in another.
fn tables_of(report: &Report, algorithms: &[String], problems: &[Problem], corner: &Label) -> String {
    let head = spanning_row(&corner.latex, algorithms, |name| Label::new(algorithm_label(name)).latex);
    let columns = "r@{}l".repeat(algorithms.len());
    let begin = format!("\\noindent\\begin{{tabular}}{{@{{}}ll{columns}@{{}}}}\n\\hline\n{head}\\hline\n");
    let mut latex = begin.clone();
    let mut lines = 0;
    for problem in problems {
        let rows = problem.rows(algorithms);
        if rows.is_empty() {
            continue;
        }
        let height = rows.len() + problem.label.lines - 1;
        if lines + height > MOST_LINES {
            latex += TABLE_END;
            latex += &begin;
            lines = 0;
        }
        latex += &problem.label.latex;
        latex += &rows.concat();
        lines += height;
    }
    latex + &totals(report, algorithms) + TABLE_END
}

/// The rows under the problems: the counts of wins, ties and losses, and the mean ranks.
fn totals(report: &Report, algorithms: &[String]) -> String {
    let counts = |name: &str| {
        let counts = report.tallies.iter().find(|counts| counts.algorithm == name)?;
        Some(format!("{}/{}/{}", counts.wins, counts.ties, counts.losses))
    };
    let rank = |name: &str| report.mean_ranks.get(name).map(|rank| format!("{rank:.2}"));
    let row = |heading: &str, entry: &dyn Fn(&str) -> Option<String>| {
        let is_used = algorithms.iter().any(|name| entry(name).is_some());
        is_used.then(|| spanning_row(heading, algorithms, |name| entry(name).unwrap_or(NO_FIGURE.into())))
    };
    let rows: String = [row("$+$/$\\approx$/$-$", &counts), row("Mean rank", &rank)].into_iter().flatten().collect();
    if rows.is_empty() { rows } else { format!("\\hline\n{rows}") }
}

/// A sentence for each kind of figure that is not a minimised function's own value.
pub fn legend(problems: &[Vec<TestedCell>]) -> Vec<String> {
    let mut kinds: Vec<(String, Vec<String>)> = Vec::new();
    for Cell { problem, measure, errors, .. } in problems.iter().map(|cells| cells[0].cell) {
        let kind = if *measure != Measure::default() {
            format!("the table shows {}, and {} is better", measure.name, measure.better())
        } else if *errors {
            "the table shows errors".to_owned()
        } else {
            continue;
        };
        match kinds.iter_mut().find(|(known, _)| *known == kind) {
            Some((_, names)) => names.push(problem_label(problem)),
            None => kinds.push((kind, vec![problem_label(problem)])),
        }
    }
    let sentence = |(kind, names): (String, Vec<String>)| {
        let place =
            if names.len() == problems.len() { "Throughout".into() } else { format!("For {}", names.join(", ")) };
        text(&format!("{place}, {kind}."))
    };
    kinds.into_iter().map(sentence).collect()
}
