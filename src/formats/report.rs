//! A report as text for a terminal and as CSV.

use crate::base::text::{counted, exact};
use crate::formats::table::write::{csv_line, spreadsheet_text};
use crate::study::report::{Cell, RankTest, Report, Test, Verdict, VerdictCounts};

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

/// One algorithm's figures on one problem, with its test against the reference if it has one.
pub(super) struct TestedCell<'a> {
    pub cell: &'a Cell,
    pub test: Option<&'a Test>,
}

fn printable(name: &str) -> String {
    name.replace(char::is_control, " ")
}

impl TestedCell<'_> {
    /// `width` is that of the column of names.
    fn text_line(&self, width: usize) -> String {
        let Cell { algorithm, summary, leads, paper, far_from_paper, .. } = self.cell;
        let figures = [Some(summary.mean), summary.std, summary.best, summary.median];
        let figures = figures.map(|figure| format!("{:>13}", figure.map_or("-".into(), scientific))).concat();
        let test = self.test.map_or(String::new(), |test| format!("{:>12.2e} {}", test.p, test.verdict.word()));
        let paper = paper.as_ref().map_or(String::new(), |paper| scientific(paper.mean));
        let far = far_from_paper.map_or(String::new(), |gap| {
            let direction = if gap < 0.0 { "lower" } else { "higher" };
            format!("  ours is {:.0} standard deviations {direction}", gap.abs())
        });
        let mark = if *leads { '*' } else { ' ' };
        format!("{mark} {:width$}{:>6}{figures}{test:18}{paper:>14}{far}", printable(algorithm), summary.runs)
    }

    fn csv_line(&self) -> String {
        let Cell { problem, dimension, algorithm, summary, paper, .. } = self.cell;
        let optional = |figure: Option<f64>| figure.map_or(String::new(), exact);
        csv_line([
            spreadsheet_text(problem),
            dimension.map_or(String::new(), |d| d.to_string()),
            spreadsheet_text(algorithm),
            summary.runs.to_string(),
            exact(summary.mean),
            optional(summary.std),
            optional(summary.best),
            optional(summary.median),
            optional(self.test.map(|test| test.p)),
            self.test.map_or("", |test| test.verdict.word()).to_owned(),
            optional(paper.as_ref().map(|paper| paper.mean)),
            optional(paper.as_ref().map(|paper| paper.std)),
        ])
    }
}

impl Report {
    /// The cells of each problem.
    pub(super) fn problems(&self) -> Vec<Vec<TestedCell<'_>>> {
        // The tests are in the order of the cells.
        let mut tests = self.rank_sum.iter().peekable();
        let mut test_of = |cell: &Cell| {
            tests.next_if(|test| {
                test.problem == cell.problem && test.dimension == cell.dimension && test.algorithm == cell.algorithm
            })
        };
        self.by_problem()
            .map(|cells| cells.iter().map(|cell| TestedCell { cell, test: test_of(cell) }).collect())
            .collect()
    }

    /// What must be said beside the verdicts.
    pub(super) fn caveats(&self) -> Vec<String> {
        let rounded = self
            .tolerance
            .map(|tolerance| format!("Errors are rounded to the nearest {tolerance:e} before they are ranked."));
        let unequal = self.unequal_evaluations.map(|[least, most]| {
            format!("The algorithms had unequal evaluations, from {least} to {most}, so an algorithm may win only because it had more.")
        });
        rounded.into_iter().chain(unequal).collect()
    }

    pub fn to_text(&self) -> String {
        let width = self.algorithms.iter().map(|name| name.chars().count()).fold("algorithm".len(), usize::max);
        let mut text: String = self.problems().iter().map(|cells| self.problem_text(cells, width)).collect();
        text += &self.verdicts_text(width);
        match &self.friedman {
            Some(friedman) => text + &self.ranks_text(friedman, width),
            None => text + "\nThere are no ranks, because no problem has runs of every algorithm.\n",
        }
    }

    fn problem_text(&self, cells: &[TestedCell], width: usize) -> String {
        let first = cells[0].cell;
        let dimension = first.dimension.map_or(String::new(), |d| format!(", D = {d}"));
        let errors = if first.errors { ", as errors" } else { "" };
        let mut text = format!("{}{dimension}{errors}\n", printable(&first.problem));
        text +=
            &format!("  {:width$}  runs         mean    deviation         best       median           p", "algorithm");
        if cells.iter().any(|tested| tested.cell.paper.is_some()) {
            text += "        paper's mean";
        }
        for tested in cells {
            text += "\n";
            text += tested.text_line(width).trim_end();
        }
        for entry in &self.published_only {
            if entry.problem == first.problem && Some(entry.dimension) == first.dimension {
                text +=
                    &format!("\n  {:width$}{:76}{:>14}", entry.algorithm, "  published only", scientific(entry.mean));
            }
        }
        text + "\n\n"
    }

    fn verdicts_text(&self, width: usize) -> String {
        let reference = printable(&self.algorithms[0]);
        let holm = if self.holm { ", with Holm's correction" } else { "" };
        let mut text = format!(
            "* marks the lowest mean. These are {reference}'s wins, ties and losses, by the rank-sum test at 0.05{holm}.\n"
        );
        for VerdictCounts { algorithm, wins, ties, losses } in &self.tallies {
            text += &format!("  against {:width$}  {wins} / {ties} / {losses}\n", printable(algorithm));
        }
        text.extend(self.caveats().into_iter().map(|caveat| caveat + "\n"));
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

    pub fn to_csv(&self) -> String {
        let mut text =
            "problem,dimension,algorithm,runs,mean,std,best,median,p,verdict,paperMean,paperStd\n".to_owned();
        text.extend(self.problems().iter().flatten().map(TestedCell::csv_line));
        text
    }
}
