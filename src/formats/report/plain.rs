//! A report as text for a terminal.

use super::conditions::{self, Conditions};
use super::tested::{Notation, TestedCell, means_told_apart, per_cent};
use crate::base::text::counted;
use crate::study::record::Measure;
use crate::study::report::{Cell, RankTest, Report, VerdictCounts};

/// The columns of a problem's table. Those that are empty in every row are left out.
const HEADINGS: [&str; 12] =
    ["algorithm", "runs", "mean", "deviation", "best", "median", "worst", "p", "", "coverage", "paper's mean", ""];
const PAPERS_MEAN: usize = 10;

type Row = [String; HEADINGS.len()];

fn scientific(value: f64, extra_digits: usize) -> String {
    format!("{value:.*e}", 4 + extra_digits)
}

fn printable(name: &str) -> String {
    name.replace(char::is_control, " ")
}

fn row(tested: &TestedCell, mean: String, notation: Notation) -> Row {
    let Cell { algorithm, summary, coverage, leads, paper, far_from_paper, .. } = tested.cell;
    let figure = |value: Option<f64>| value.map_or(String::new(), |value| notation(value, 0));
    let coverage = coverage.as_ref().filter(|_| !tested.measures_coverage());
    let far = far_from_paper.map(|gap| {
        let direction = if gap < 0.0 { "lower" } else { "higher" };
        format!("ours is {:.0} standard deviations {direction}", gap.abs())
    });
    [
        format!("{} {}", if *leads { '*' } else { ' ' }, printable(algorithm)),
        if summary.runs > 0 { summary.runs.to_string() } else { String::new() },
        mean,
        figure(summary.std),
        figure(summary.best),
        figure(summary.median),
        figure(summary.worst),
        tested.test.map_or(String::new(), |test| format!("{:.2e}", test.p)),
        tested.test.map_or("", |test| test.verdict.word()).into(),
        coverage.map_or(String::new(), |coverage| format!("{} %", per_cent(coverage.mean, 0))),
        figure(paper.as_ref().map(|paper| paper.mean)),
        far.unwrap_or_default(),
    ]
}

/// Names are set to the left, and all else to the right.
fn table(rows: &[Row]) -> String {
    let mut headings = HEADINGS.map(String::from);
    headings[0].insert_str(0, "  ");
    let lines = || std::iter::once(&headings).chain(rows);
    let width = |column: usize| lines().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let is_used = |&column: &usize| rows.iter().any(|row| !row[column].is_empty());
    let columns: Vec<(usize, usize)> = (1..HEADINGS.len()).filter(is_used).map(|k| (k, width(k))).collect();
    let name_width = width(0);
    let line = |row: &Row| {
        let mut line = format!("{:name_width$}", row[0]);
        line.extend(columns.iter().map(|&(column, width)| format!("  {:>width$}", row[column])));
        line.trim_end().to_owned() + "\n"
    };
    lines().map(line).collect()
}

fn title(first: &TestedCell) -> String {
    let Cell { problem, dimension, measure, errors, .. } = first.cell;
    let mut title = printable(problem);
    title.extend(dimension.map(|dimension| format!(", D = {dimension}")));
    if *errors {
        title += ", as errors";
    }
    if *measure != Measure::default() {
        let unit = if first.measures_coverage() { " in per cent" } else { "" };
        title += &format!(", {}{unit}, where {} is better", printable(&measure.name), measure.better());
    }
    title
}

impl Report {
    pub fn to_text(&self, studies: &[Conditions]) -> String {
        let width = self.algorithms.iter().map(|name| name.chars().count()).max().unwrap_or(0);
        let mut text: String = self.problems().iter().map(|cells| self.problem_text(cells, studies)).collect();
        text += &self.verdicts_text(width);
        match &self.friedman {
            Some(friedman) => text + &self.ranks_text(friedman, width),
            None => text + "\nThere are no ranks, because no problem has runs of every algorithm.\n",
        }
    }

    fn problem_text(&self, cells: &[TestedCell], studies: &[Conditions]) -> String {
        let first = cells[0].cell;
        let notation: Notation = if cells[0].measures_coverage() { per_cent } else { scientific };
        let means = means_told_apart(cells, notation);
        let mut rows: Vec<Row> = cells.iter().zip(means).map(|(tested, mean)| row(tested, mean, notation)).collect();
        for entry in &self.published_only {
            if entry.problem == first.problem && Some(entry.dimension) == first.dimension {
                let mut row = Row::default();
                row[0] = format!("  {} (published only)", entry.algorithm);
                row[PAPERS_MEAN] = scientific(entry.mean, 0);
                rows.push(row);
            }
        }
        let settings = conditions::describe(first, studies).map_or(String::new(), |text| printable(&text) + "\n");
        format!("{}\n{settings}{}\n", title(&cells[0]), table(&rows))
    }

    fn verdicts_text(&self, width: usize) -> String {
        let mut text = "* marks the best mean.".to_owned();
        if !self.tallies.is_empty() {
            let reference = printable(&self.algorithms[0]);
            let holm = if self.holm { ", with Holm's correction" } else { "" };
            text += &format!(" These are {reference}'s wins, ties and losses, by the rank-sum test at 0.05{holm}.");
        }
        text += "\n";
        for VerdictCounts { algorithm, wins, ties, losses } in &self.tallies {
            text += &format!("  against {:width$}  {wins} / {ties} / {losses}\n", printable(algorithm));
        }
        text.extend(self.caveats().iter().map(|caveat| printable(caveat) + "\n"));
        text
    }

    fn ranks_text(&self, friedman: &RankTest, width: usize) -> String {
        let blocks = counted(friedman.blocks, if self.by_run { "run" } else { "problem" });
        let mut text = format!("\nFriedman mean ranks over {blocks}, lower is better (p = {:.2e}):\n", friedman.p);
        for name in self.algorithms.iter().filter(|name| self.mean_ranks.contains_key(*name)) {
            let published = self.published_ranks.get(name.as_str());
            let paper =
                published.map_or(String::new(), |rank| format!("  (in the paper, among ten algorithms: {rank:.2})"));
            text += &format!("  {:width$}  {:.2}{paper}\n", printable(name), self.mean_ranks[name]);
        }
        text
    }
}
