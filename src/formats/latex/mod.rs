//! A report as LaTeX that needs no package and fits the page of `article`: as many small tables as that takes.

mod text;

use super::report::TestedCell;
use crate::study::names::{algorithm_label, problem_label};
use crate::study::report::{Cell, Report, Verdict};
use text::{CHARACTER, Label, text};

/// In points, at `\footnotesize`: the text's width, and the space round a cell.
const PAGE: f64 = 345.0;
const PADDING: f64 = 5.0;
/// The most lines of one table, which then takes three quarters of a page.
const MOST_LINES: usize = 40;
/// The width of a bold digit, as a multiple of `CHARACTER`.
const BOLD: f64 = 1.1;
/// The width of the mark after a mean, in points.
const MARK: f64 = 7.0;
const TABLE_END: &str = "\\hline\n\\end{tabular}\\par\\bigskip\n";

fn number(value: f64, digits: usize) -> String {
    format!("{value:.digits$e}").replace('-', "$-$")
}

/// A number in a table, and the mark that follows it.
struct Figure {
    number: String,
    mark: &'static str,
}

fn mean(TestedCell { cell, test }: &TestedCell) -> Option<Figure> {
    let plain = number(cell.summary.mean, 4);
    let mark = match test.map(|test| test.verdict) {
        Some(Verdict::Win) => "$+$",
        Some(Verdict::Tie) => "$\\approx$",
        Some(Verdict::Loss) => "$-$",
        None => "",
    };
    Some(Figure { number: if cell.leads { format!("\\textbf{{{plain}}}") } else { plain }, mark })
}

fn deviation(tested: &TestedCell) -> Option<Figure> {
    Some(Figure { number: number(tested.cell.summary.std?, 2), mark: "" })
}

fn papers_mean(tested: &TestedCell) -> Option<Figure> {
    Some(Figure { number: number(tested.cell.paper.as_ref()?.mean, 4), mark: "" })
}

/// One problem's rows for these algorithms: means with their marks, deviations, and the paper's means.
fn problem_rows(cells: &[TestedCell], label: &str, algorithms: &[String]) -> Vec<String> {
    let row = |start: &str, figure_of: fn(&TestedCell) -> Option<Figure>| {
        let mut row = start.to_owned();
        for algorithm in algorithms {
            match cells.iter().find(|tested| tested.cell.algorithm == *algorithm).and_then(figure_of) {
                Some(Figure { number, mark }) => row += &format!(" & {number} & {mark}"),
                None => row += " & -- &",
            }
        }
        row + " \\\\\n"
    };
    let mut rows = vec![row(&format!("{label} & mean"), mean), row(" & std", deviation)];
    if cells.iter().any(|tested| tested.cell.paper.is_some()) {
        rows.push(row(" & paper", papers_mean));
    }
    rows
}

/// A row whose cells each span two columns.
fn spanning_row(start: &str, algorithms: &[String], cell_of: impl Fn(&str) -> String) -> String {
    let cells: String =
        algorithms.iter().map(|name| format!(" & \\multicolumn{{2}}{{c}}{{{}}}", cell_of(name))).collect();
    format!("\\multicolumn{{2}}{{l}}{{{start}}}{cells} \\\\\n")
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
    fn new(cells: &[Cell]) -> Self {
        let first = &cells[0];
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
        Self { suite, share_dimension, corner: Label::new(&corner) }
    }

    fn of(&self, cell: &Cell) -> Label {
        let mut name = problem_label(&cell.problem)[self.suite.len()..].to_owned();
        if !self.share_dimension {
            name += &dimension_suffix(cell);
        }
        Label::new(&name)
    }
}

impl Report {
    pub fn to_latex(&self) -> String {
        let labels = ProblemLabels::new(&self.summary);
        let mut latex = "{\\footnotesize\\setlength{\\tabcolsep}{2.5pt}\n".to_owned();
        for algorithms in self.algorithms.chunks(self.algorithms_per_table(&labels)) {
            latex += &self.latex_tables(algorithms, &labels);
        }
        latex + &self.latex_legend()
    }

    /// The algorithms are shared evenly among the fewest tables that fit the page.
    fn algorithms_per_table(&self, labels: &ProblemLabels) -> usize {
        let problem_column = self.summary.iter().map(|cell| labels.of(cell).width).fold(6.0 * CHARACTER, f64::max);
        let left_columns = problem_column + "paper".len() as f64 * CHARACTER + 2.0 * PADDING;
        let longest_mean = self.summary.iter().map(|cell| format!("{:.4e}", cell.summary.mean).len()).max();
        let mean_width = longest_mean.unwrap_or(0) as f64 * BOLD * CHARACTER + MARK;
        let name_widths = self.algorithms.iter().map(|name| Label::new(algorithm_label(name)).width);
        let algorithm_column = name_widths.fold(mean_width, f64::max) + PADDING;
        let fitting = (((PAGE - left_columns) / algorithm_column) as usize).max(1);
        let tables = self.algorithms.len().div_ceil(fitting);
        self.algorithms.len().div_ceil(tables)
    }

    /// Every problem for these algorithms. A table that grows too long goes on in another.
    fn latex_tables(&self, algorithms: &[String], labels: &ProblemLabels) -> String {
        let head = spanning_row(&labels.corner.latex, algorithms, |name| Label::new(algorithm_label(name)).latex);
        let columns = "r@{}l".repeat(algorithms.len());
        let begin = format!("\\noindent\\begin{{tabular}}{{ll{columns}}}\n\\hline\n{head}\\hline\n");
        let mut latex = begin.clone();
        let mut lines = 0;
        for cells in self.problems() {
            let label = labels.of(cells[0].cell);
            let rows = problem_rows(&cells, &label.latex, algorithms);
            let height = rows.len() + label.lines - 1;
            if lines + height > MOST_LINES {
                latex += TABLE_END;
                latex += &begin;
                lines = 0;
            }
            latex += &rows.concat();
            lines += height;
        }
        let verdicts = spanning_row("$+$/$\\approx$/$-$", algorithms, |name| {
            let counts = self.tallies.iter().find(|counts| counts.algorithm == name);
            counts.map_or("--".into(), |counts| format!("{}/{}/{}", counts.wins, counts.ties, counts.losses))
        });
        let ranks = spanning_row("Mean rank", algorithms, |name| {
            self.mean_ranks.get(name).map_or("--".into(), |rank| format!("{rank:.2}"))
        });
        format!("{latex}\\hline\n{verdicts}{ranks}{TABLE_END}")
    }

    fn latex_legend(&self) -> String {
        let reference = text(algorithm_label(&self.algorithms[0]));
        let holm = if self.holm { ", with Holm's correction" } else { "" };
        let caveats: String = self.caveats().iter().map(|caveat| format!(" {}", text(caveat))).collect();
        format!(
            "\\noindent The lowest mean is in bold. $+$ marks a win for {reference}, $-$ a loss and $\\approx$ no significant difference, by the rank-sum test at 0.05{holm}.{caveats}\\par}}\n"
        )
    }
}
