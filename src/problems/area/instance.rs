//! The area model as a problem for the optimisers.

use super::basin::Basin;
use super::model::AreaModel;
use crate::base::error::Result;
use crate::base::math::limit;
use crate::base::plane::{Bounds, Point, layout, points};
use crate::base::problem::{Instance, Problem};
use crate::base::text::counted;
use crate::optimizer::OwnSolver;
use crate::site::sensor::Sensor;
use std::rc::Rc;

impl AreaModel {
    /// A box around the places where a sensor may stand.
    fn range_of(&self, sensor: &Sensor) -> Bounds {
        if sensor.fixed
            && let Some(start) = sensor.start
        {
            return Bounds { low: start, high: start };
        }
        let allowed = self.ground.standing.bounds();
        let clip = |corner: Point| [0, 1].map(|axis| limit(corner[axis], allowed.low[axis], allowed.high[axis]));
        let reached = Bounds::around(sensor.start.unwrap_or_default(), sensor.reach);
        Bounds { low: clip(reached.low), high: clip(reached.high) }
    }
}

impl Instance for AreaModel {
    fn dimension(&self) -> usize {
        2 * self.sensors.len()
    }

    fn problem(&self, budget: Option<u64>) -> Result<Problem<'static>> {
        let ranges: Vec<Bounds> = self.sensors.iter().map(|sensor| self.range_of(sensor)).collect();
        let lower = layout(&ranges.iter().map(|range| range.low).collect::<Vec<_>>());
        let upper = layout(&ranges.iter().map(|range| range.high).collect::<Vec<_>>());
        let model = Rc::new(self.clone());
        let scorer = Rc::clone(&model);
        let objective = move |x: &[f64]| Ok(scorer.cost(&scorer.stand_all(points(x))).total);
        let basin = OwnSolver::new(move |recipe, problem, random| Basin::start(model.clone(), recipe, problem, random));
        Ok(Problem::new(Rc::new(objective), &lower, &upper, budget).with_own_solver(basin))
    }

    fn model(&self) -> Option<&'static str> {
        Some(Self::NAME)
    }

    fn work(&self, _: bool) -> f64 {
        let sensors = self.sensors.len();
        let for_links = if self.radio.is_some() { (sensors * sensors) as f64 } else { 0.0 };
        Self::work(self) + for_links
    }

    fn size(&self) -> String {
        format!(
            "{} on a site of {}",
            counted(self.sensors.len(), "sensor"),
            counted(self.ground.weighted.all.len(), "edge")
        )
    }
}
