//! The least radius. The walk runs at a radius a little below the best so far, where a better layout leaves smaller
//! holes. Each promising layout is then polished at radii that rise until the holes close.

use super::walk::Walk;
use super::{Answer, Effort, Question};
use crate::base::error::Result;
use crate::base::plane::Point;
use crate::optimizer::lbfgs::Patience;
use crate::problems::area::AreaModel;

const POLISH: Patience = Patience { steps: 500, gain: 1e-3 };

/// The working radius, as a share of the best so far.
const BELOW: f64 = 0.97;
/// A layout is polished if its holes are at most this many times the least.
const PROMISING: f64 = 1.6;

pub struct Smallest {
    base: AreaModel,
    target: f64,
    walk: Walk,
    best: Option<Answer>,
    /// The holes of the layouts that were polished at this working radius.
    polished: Vec<f64>,
    /// Holes shrink as this power of what the radius lacks: 2 between disks, but as little as 1 across a strip or along a round border.
    power: f64,
}

impl Smallest {
    pub fn new(base: AreaModel, target: f64, effort: &mut Effort) -> Self {
        // A disk of a hexagonal covering has 2.6 r² to itself.
        let radius = (target * base.ground.plain.area / 2.6 / base.sensors.len() as f64).sqrt();
        let model = at(&base, radius);
        let places = model.fresh(|_| false, &mut effort.random);
        Self { base, target, walk: Walk::new(model, places), best: None, polished: Vec::new(), power: 2.0 }
    }

    fn record(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |best| best.model.radius)
    }

    /// Follows a layout as the radius rises, unless it is soon plain that it will not beat the record.
    fn polish(&mut self, mut places: Vec<Point>, effort: &mut Effort) -> Option<Vec<Point>> {
        let (mut model, mut power) = (self.walk.model.clone(), self.power);
        for _ in 0..30 {
            let lack = power * self.shortfall(&model, &places);
            if !lack.is_finite() || lack < 1e-6 * model.radius {
                break;
            }
            // The first layout at a working radius gets the benefit of the doubt, or the power would never be found out.
            if model.radius + if self.polished.len() == 1 { lack / power } else { lack } > self.record() {
                return None;
            }
            let larger = at(&self.base, model.radius + 0.75 * lack.min(model.radius));
            let moved = effort.descend(&larger, &places, POLISH);
            if power > 1.0 && larger.coverage(&moved) >= self.target {
                // That was too far, and with no holes there is no gradient to go back by.
                power = 1.0;
                self.power = if lack > 0.01 * model.radius { power } else { self.power };
            } else {
                (model, places) = (larger, moved);
            }
        }
        Some(places)
    }

    /// What the radius would lack, if the holes went on shrinking as fast as they do now.
    fn shortfall(&self, model: &AreaModel, places: &[Point]) -> f64 {
        let holes = 1.0 - model.coverage(places);
        let sweep = model.sweep.borrow();
        let open = model.sensors.iter().zip(&sweep.growth).filter(|(sensor, _)| sensor.radius.is_none());
        let growth = open.map(|(_, growth)| growth).sum::<f64>() / model.ground.weighted.area;
        holes.sqrt() * (holes.sqrt() - (1.0 - self.target).sqrt()) / growth
    }

    /// The least radius at which a layout meets the target, by bisection, if that beats the record.
    fn radius_of(&self, places: &[Point], effort: &mut Effort) -> Option<f64> {
        let meets = |radius: f64| at(&self.base, radius).meets(places, self.target);
        let (mut low, mut high) = (0.0, self.record() * (1.0 - 1e-7));
        if high.is_infinite() {
            high =
                (0..60).map(|doubling| libm::scalbn(self.walk.model.radius, doubling)).find(|&radius| meets(radius))?;
        }
        if !meets(high) || !self.base.is_connected(places) {
            return None;
        }
        for _ in 0..34 {
            let middle = (low + high) / 2.0;
            if meets(middle) { high = middle } else { low = middle }
        }
        effort.spend(&self.walk.model, 35);
        Some(high)
    }
}

fn at(base: &AreaModel, radius: f64) -> AreaModel {
    base.varied(base.sensors.len() - base.existing(), radius).for_covering(1.0)
}

impl Question for Smallest {
    fn step(&mut self, effort: &mut Effort) -> Result<()> {
        let (places, holes) = self.walk.step(effort);
        let least = self.polished.iter().fold(holes, |least, &other| other.min(least));
        let promising = if self.target < 1.0 { holes <= least } else { holes <= PROMISING * least };
        if holes >= 1.0
            || !promising
            || self.polished.iter().any(|other| (other - holes).abs() < 1e-3 * holes * self.target.floor())
        {
            return Ok(());
        }
        self.polished.push(holes);
        let Some(places) = self.polish(places, effort) else { return Ok(()) };
        let Some(radius) = self.radius_of(&places, effort) else { return Ok(()) };
        let below = if self.target < 1.0 { 1.0 } else { BELOW };
        if (self.walk.model.radius / (below * radius) - 1.0).abs() > 0.005 {
            self.walk.resume(at(&self.base, below * radius), places.clone());
            self.polished.clear();
        }
        self.best = Some(Answer { model: at(&self.base, radius), places });
        Ok(())
    }

    fn answer(&self) -> Option<&Answer> {
        self.best.as_ref()
    }

    fn attempt(&self) -> Answer {
        Answer { model: self.walk.model.clone(), places: self.walk.places.clone() }
    }

    fn is_settled(&self) -> bool {
        self.best.is_some()
            && (self.base.sensors.iter().all(|sensor| sensor.fixed) || self.record() < 1e-9 * self.base.ground.diagonal)
    }
}
