//! The grid model as a problem for the optimisers.

use super::anneal::Anneal;
use super::model::GridModel;
use crate::base::error::Result;
use crate::base::plane::layout;
use crate::base::problem::{Instance, Problem};
use crate::base::text::counted;
use crate::optimizer::OwnSolver;
use std::rc::Rc;

impl Instance for GridModel {
    fn dimension(&self) -> usize {
        self.start.len()
    }

    fn problem(&self, budget: Option<u64>) -> Result<Problem<'static>> {
        let lower = vec![0.0; self.start.len()];
        let upper = layout(&vec![[self.field.width, self.field.height]; self.sensors()]);
        let model = self.clone();
        let objective = move |layout: &[f64]| Ok(model.score(layout).fitness);
        let model = Rc::new(self.clone());
        let anneal =
            OwnSolver::new(move |recipe, problem, random| Anneal::start(model.clone(), recipe, problem, random));
        Ok(Problem::new(Rc::new(objective), &lower, &upper, budget).with_own_solver(anneal))
    }

    fn model(&self) -> Option<&'static str> {
        Some(GridModel::NAME)
    }

    fn work(&self, incremental: bool) -> f64 {
        let field = &self.field;
        let across = |lines: usize| (2.0 * field.radius / field.spacing + 1.0).min(lines as f64);
        if incremental {
            return across(field.rows) * across(field.columns);
        }
        // The kernel paints each disk, and then counts the whole grid, 64 points to a word.
        let disk = across(field.rows) * (across(field.columns) / 64.0 + 1.0);
        self.sensors() as f64 * disk + (field.rows * field.columns.div_ceil(64)) as f64
    }

    fn size(&self) -> String {
        let sensors = counted(self.sensors(), "sensor");
        format!("{sensors} of radius {} on {}", self.radius, counted(self.field.points(), "grid point"))
    }
}
