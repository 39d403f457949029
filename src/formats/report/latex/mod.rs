//! A report as LaTeX that needs no package and fits the page of `article`: as many small tables as that takes.

mod figures;
mod sensors;
mod suite;
mod text;

use super::conditions::Conditions;
use crate::study::names::algorithm_label;
use crate::study::report::Report;
use text::text;

impl Report {
    /// A problem that has a coverage gets a table of its own. All the others share theirs.
    pub fn to_latex(&self, studies: &[Conditions]) -> String {
        let (fields, others): (Vec<_>, Vec<_>) =
            self.problems().into_iter().partition(|cells| cells.iter().any(|tested| tested.cell.coverage.is_some()));
        let mut latex = "{\\footnotesize\\setlength{\\tabcolsep}{2.5pt}\n".to_owned();
        latex.extend(fields.iter().map(|cells| sensors::tables(cells, studies)));
        let mut legend = vec!["The best mean is in bold.".to_owned()];
        if !others.is_empty() {
            latex += &suite::tables(self, &others);
            legend.extend(suite::legend(&others));
        } else if self.friedman.as_ref().is_some_and(|friedman| friedman.blocks > 1) {
            legend.push(self.latex_ranks());
        }
        if !self.rank_sum.is_empty() {
            legend.push(self.latex_marks());
        }
        legend.extend(self.caveats().iter().map(|caveat| text(caveat)));
        format!("{latex}\\noindent\\raggedright {}\\par}}\n", legend.join(" "))
    }

    fn latex_ranks(&self) -> String {
        let rank = |name: &String| Some(format!("{} {:.2}", text(algorithm_label(name)), self.mean_ranks.get(name)?));
        format!("The mean ranks are: {}.", self.algorithms.iter().filter_map(rank).collect::<Vec<_>>().join(", "))
    }

    fn latex_marks(&self) -> String {
        let reference = text(algorithm_label(&self.algorithms[0]));
        let holm = if self.holm { ", with Holm's correction" } else { "" };
        format!(
            "$+$ marks a win for {reference}, $-$ a loss and $\\approx$ no significant difference, by the rank-sum test at 0.05{holm}."
        )
    }
}
