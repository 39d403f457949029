//! What a search draws from and spends.

use crate::base::plane::Point;
use crate::base::random::Random;
use crate::optimizer::lbfgs::Patience;
use crate::problems::area::descent::Descent;
use crate::problems::area::model::AreaModel;

/// That of an ordinary descent.
pub const PATIENCE: Patience = Patience { steps: 200, gain: 2e-3 };

pub struct Effort {
    pub random: Random,
    pub evaluations: u64,
    /// In the steps of `AreaModel::work`.
    pub work: f64,
}

impl Effort {
    pub(super) fn spend(&mut self, model: &AreaModel, evaluations: u64) {
        self.evaluations += evaluations;
        self.work += evaluations as f64 * model.work();
    }

    /// Work of another kind counts as the evaluations that would take as long.
    pub(super) fn spend_work(&mut self, model: &AreaModel, work: f64) {
        self.spend(model, (work / model.work()).ceil() as u64);
    }

    pub(super) fn descend(&mut self, model: &AreaModel, from: &[Point], patience: Patience) -> Vec<Point> {
        let mut descent = Descent::new(model, from, patience);
        // The loop does not count the last advance, or the evaluation that judges the result.
        let mut evaluations = 2;
        while !descent.advance(model) {
            evaluations += 1;
        }
        self.spend(model, evaluations);
        descent.result(model)
    }
}
