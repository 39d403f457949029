//! The area model as a problem for the optimisers.

use super::AreaModel;
use super::basin::Basin;
use crate::base::error::Result;
use crate::base::math::limit;
use crate::base::plane::{Bounds, layout, points};
use crate::base::problem::{Instance, Problem};
use crate::base::text::counted;
use crate::optimizer::OwnSolver;
use crate::site::sensor::Sensor;
use std::rc::Rc;

impl Instance for AreaModel {
    fn dimension(&self) -> usize {
        2 * self.sensors.len()
    }

    fn problem(&self, budget: Option<u64>) -> Result<Problem<'static>> {
        let allowed = self.ground.standing.bounds();
        let range = |sensor: &Sensor| match sensor.start {
            Some(start) if sensor.fixed => [start; 2],
            start => {
                let Bounds { low, high } = Bounds::around(start.unwrap_or_default(), sensor.reach);
                [low, high].map(|corner| [0, 1].map(|k| limit(corner[k], allowed.low[k], allowed.high[k])))
            }
        };
        let [lower, upper] =
            [0, 1].map(|end| layout(&self.sensors.iter().map(|sensor| range(sensor)[end]).collect::<Vec<_>>()));
        let model = Rc::new(self.clone());
        let own = Rc::clone(&model);
        let objective = move |x: &[f64]| Ok(own.value(&own.stood(points(x))));
        let basin = OwnSolver::new(move |recipe, problem, random| Basin::start(model.clone(), recipe, problem, random));
        Ok(Problem::new(Rc::new(objective), &lower, &upper, budget).with_own_solver(basin))
    }

    fn model(&self) -> Option<&'static str> {
        Some(Self::NAME)
    }

    fn work(&self, _: bool) -> f64 {
        Self::work(self) + self.radio.as_ref().map_or(0.0, |_| (self.sensors.len() * self.sensors.len()) as f64)
    }

    fn size(&self) -> String {
        format!(
            "{} on a site of {}",
            counted(self.sensors.len(), "sensor"),
            counted(self.ground.weighted.all.len(), "edge")
        )
    }
}
