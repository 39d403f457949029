//! A report as text for a terminal and as CSV.

use crate::base::text::{counted, exact};
use crate::formats::table::write::{csv_line, spreadsheet_text};
use crate::study::report::{Cell, Report, Test, Verdict};

fn scientific(value: f64) -> String {
    format!("{value:.4e}")
}

impl Verdict {
    fn word(self) -> &'static str {
        match self {
            Self::Win => "win",
            Self::Tie => "tie",
            Self::Loss => "loss",
        }
    }
}

impl Report {
    /// The cells of each problem, each with its test against the reference.
    pub(super) fn problems(&self) -> Vec<Vec<(&Cell, Option<&Test>)>> {
        let mut tests = self.rank_sum.iter().peekable();
        let mut with_test = |Cell { problem, dimension, algorithm, .. }: &Cell| {
            tests.next_if(|test| (&test.problem, &test.dimension, &test.algorithm) == (problem, dimension, algorithm))
        };
        let problems = self.summary.chunk_by(|a, b| (&a.problem, a.dimension) == (&b.problem, b.dimension));
        problems.map(|cells| cells.iter().map(|cell| (cell, with_test(cell))).collect()).collect()
    }

    /// What must be said beside the verdicts.
    pub(super) fn caveats(&self) -> Vec<String> {
        let rounded = self.tolerance.map(|tolerance| format!("Errors are ranked to the nearest {tolerance:e}."));
        let unequal = self.unequal_evaluations.map(|[least, most]| {
            format!("The algorithms had unequal evaluations, from {least} to {most}, so a win may only be more work.")
        });
        rounded.into_iter().chain(unequal).collect()
    }

    pub fn to_text(&self) -> String {
        let printable = |name: &str| name.replace(char::is_control, " ");
        let width = self.algorithms.iter().map(|name| name.chars().count()).fold(9, usize::max);
        let reference = printable(&self.algorithms[0]);
        let mut text = String::new();
        for cells in self.problems() {
            let first = cells[0].0;
            let paper = if cells.iter().any(|(cell, _)| cell.paper.is_some()) { "  paper's mean" } else { "" };
            text += &format!(
                "{}{}{}\n",
                printable(&first.problem),
                first.dimension.map_or(String::new(), |d| format!(", D = {d}")),
                if first.errors { ", as errors" } else { "" }
            );
            text += format!(
                "  {:width$}  runs         mean    deviation         best       median           p      {paper}",
                "algorithm"
            )
            .trim_end();
            for (Cell { algorithm, summary, leads, paper, far_from_paper, .. }, test) in cells {
                let figures = [Some(summary.mean), summary.std, Some(summary.best), Some(summary.median)];
                let figures: String =
                    figures.map(|figure| format!("{:>13}", figure.map_or("-".into(), scientific))).concat();
                let test = test.map_or(String::new(), |test| format!("{:>12.2e} {}", test.p, test.verdict.word()));
                let paper = paper.as_ref().map_or(String::new(), |paper| scientific(paper.mean));
                let far = far_from_paper.map_or(String::new(), |gap| {
                    format!(
                        "  ours is {:.0} of its deviations {}",
                        gap.abs(),
                        if gap < 0.0 { "lower" } else { "higher" }
                    )
                });
                let mark = if *leads { '*' } else { ' ' };
                text += format!(
                    "\n{mark} {:width$}{:>6}{figures}{test:18}{paper:>14}{far}",
                    printable(algorithm),
                    summary.runs
                )
                .trim_end();
            }
            for entry in self
                .published_only
                .iter()
                .filter(|entry| (&entry.problem, Some(entry.dimension)) == (&first.problem, first.dimension))
            {
                text +=
                    &format!("\n  {:width$}{:76}{:>14}", entry.algorithm, "  published only", scientific(entry.mean));
            }
            text += "\n\n";
        }
        let holm = if self.holm { ", with Holm's correction" } else { "" };
        text += &format!(
            "* has the lowest mean. Wins, ties and losses are {reference}'s, by the rank-sum test at 0.05{holm}.\n"
        );
        for tally in &self.tallies {
            text += &format!(
                "  against {:width$}  {} / {} / {}\n",
                printable(&tally.algorithm),
                tally.wins,
                tally.ties,
                tally.losses
            );
        }
        text.extend(self.caveats().into_iter().map(|caveat| caveat + "\n"));
        let Some(friedman) = &self.friedman else {
            return text + "\nNo ranks: no problem has runs of every algorithm.\n";
        };
        let blocks = counted(friedman.blocks, if self.by_run { "run" } else { "problem" });
        text += &format!("\nFriedman mean ranks over {blocks}, lower is better (p = {:.2e}):\n", friedman.p);
        for name in &self.algorithms {
            let paper = self
                .published_ranks
                .get(name.as_str())
                .map_or(String::new(), |rank| format!("  (paper, among ten: {rank:.2})"));
            text += &format!("  {:width$}  {:.2}{paper}\n", printable(name), self.mean_ranks[name]);
        }
        text
    }

    pub fn to_csv(&self) -> String {
        let mut text =
            "problem,dimension,algorithm,runs,mean,std,best,median,p,verdict,paperMean,paperStd\n".to_owned();
        for (Cell { problem, dimension, algorithm, summary, paper, .. }, test) in self.problems().into_iter().flatten()
        {
            let number = |figure: Option<f64>| figure.map_or(String::new(), exact);
            let names = [
                spreadsheet_text(problem),
                dimension.map_or(String::new(), |d| d.to_string()),
                spreadsheet_text(algorithm),
                summary.runs.to_string(),
            ];
            let figures =
                [Some(summary.mean), summary.std, Some(summary.best), Some(summary.median), test.map(|test| test.p)]
                    .map(number);
            let verdict = test.map_or("", |test| test.verdict.word()).to_owned();
            let paper = [paper.as_ref().map(|paper| paper.mean), paper.as_ref().map(|paper| paper.std)].map(number);
            text += &csv_line(names.into_iter().chain(figures).chain([verdict]).chain(paper));
        }
        text
    }
}
