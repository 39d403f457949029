//! The least radius at which a given number of sensors meets a target.
//!
//! The walk runs at a radius a little below the best so far, where a better layout leaves less ground uncovered. Each
//! promising layout is then polished: the radius rises in steps, with a descent after each, until the target is all but
//! met. Bisection gives that layout's least radius. If it is the best so far, the walk goes on below it.

use super::answer::Answer;
use super::effort::Effort;
use super::question::Question;
use super::walk::{LocalMinimum, Walk};
use crate::base::error::Result;
use crate::base::plane::Point;
use crate::optimizer::lbfgs::Patience;
use crate::problems::area::model::AreaModel;

/// The area that a disk of a hexagonal covering has to itself, in squared radii.
const HEXAGON_AREA: f64 = 2.6;
/// For full cover, the working radius as a share of the best so far.
const BELOW: f64 = 0.97;
/// The working radius is changed only if it is off by more than this share.
const MOST_DRIFT: f64 = 0.005;
/// For full cover, a layout is polished if its cost is at most this many times the least.
const PROMISING: f64 = 1.6;
/// For full cover, two layouts count as one if their costs differ by less than this share.
const ALIKE: f64 = 1e-3;

const POLISH: Patience = Patience { steps: 500, gain: 1e-3 };
const MOST_RISES: usize = 30;
/// Each rise makes up this share of what the radius lacks.
const RISE: f64 = 0.75;
/// Polishing ends when the radius lacks less than this share.
const LEAST_LACK: f64 = 1e-6;
/// A rise that goes too far changes the power for good if the radius lacked more than this share.
const TELLING_LACK: f64 = 0.01;

/// A radius must be below the best by this share to count.
const LEAST_GAIN: f64 = 1e-7;
const MOST_DOUBLINGS: i32 = 60;
const BISECTIONS: u64 = 34;
/// A radius below this share of the field's diagonal is as good as none.
const NEGLIGIBLE_RADIUS: f64 = 1e-9;

pub struct Smallest {
    base: AreaModel,
    target: f64,
    walk: Walk,
    best: Option<Answer>,
    /// The costs of the layouts that were polished at this working radius.
    polished: Vec<f64>,
    /// The uncovered area goes as this power of what the radius lacks. It is 2 between disks, but as little as 1 across
    /// a strip or along a round border.
    power: f64,
}

impl Smallest {
    pub fn new(base: AreaModel, target: f64, effort: &mut Effort) -> Self {
        let model = with_radius(&base, hexagonal_radius(&base, target));
        let places = model.first_layout(&mut effort.random);
        Self { base, target, walk: Walk::new(model, places, target), best: None, polished: Vec::new(), power: 2.0 }
    }

    fn seeks_full_cover(&self) -> bool {
        self.target == 1.0
    }

    fn best_radius(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |best| best.model.radius)
    }

    fn is_worth_polishing(&self, cost: f64) -> bool {
        let least = self.polished.iter().fold(cost, |least, &other| other.min(least));
        if !self.seeks_full_cover() {
            return cost <= least;
        }
        let is_known = self.polished.iter().any(|other| (other - cost).abs() < ALIKE * cost);
        cost <= PROMISING * least && !is_known
    }

    /// Follows a layout as the radius rises, unless it is soon plain that it will not beat the best.
    fn polish(&mut self, mut places: Vec<Point>, effort: &mut Effort) -> Option<Vec<Point>> {
        let mut model = self.walk.model.clone();
        let mut power = self.power;
        for _ in 0..MOST_RISES {
            let lack = power * self.linear_lack(&model, &places);
            if !lack.is_finite() || lack < LEAST_LACK * model.radius {
                break;
            }
            // The first layout at a working radius is judged by the least power, or the power would never be found out.
            let hoped_lack = if self.polished.len() == 1 { lack / power } else { lack };
            if model.radius + hoped_lack > self.best_radius() {
                return None;
            }
            let larger = with_radius(&self.base, model.radius + RISE * lack.min(model.radius));
            let moved = effort.descend(&larger, &places, POLISH);
            if power > 1.0 && larger.coverage(&moved) >= self.target {
                // That was too far, and with everything covered there is no gradient to go back by.
                power = 1.0;
                if lack > TELLING_LACK * model.radius {
                    self.power = power;
                }
            } else {
                model = larger;
                places = moved;
            }
        }
        Some(places)
    }

    /// What the radius would lack, if the uncovered ground went on shrinking as fast as it does now.
    fn linear_lack(&self, model: &AreaModel, places: &[Point]) -> f64 {
        let uncovered = 1.0 - model.coverage(places);
        let sweep = model.last_sweep();
        let growing = model.sensors.iter().zip(&sweep.growth).filter(|(sensor, _)| sensor.radius.is_none());
        let growth = growing.map(|(_, growth)| growth).sum::<f64>() / model.ground.weighted.area;
        uncovered.sqrt() * (uncovered.sqrt() - (1.0 - self.target).sqrt()) / growth
    }

    /// The least radius at which a layout meets the target, by bisection, if that beats the best.
    fn radius_of(&self, places: &[Point], effort: &mut Effort) -> Option<f64> {
        let meets = |radius: f64| with_radius(&self.base, radius).meets(places, self.target);
        let mut high = self.best_radius() * (1.0 - LEAST_GAIN);
        if high.is_infinite() {
            let mut doubled = (0..MOST_DOUBLINGS).map(|times| libm::scalbn(self.walk.model.radius, times));
            high = doubled.find(|&radius| meets(radius))?;
        }
        if !meets(high) || !self.base.is_connected(places) {
            return None;
        }
        effort.spend(&self.walk.model, BISECTIONS + 1);
        Some(bisect(&self.base, places, self.target, high, BISECTIONS))
    }

    /// Keeps a new best answer, and moves the walk to the working radius that goes with it.
    fn keep(&mut self, places: Vec<Point>, radius: f64) {
        let working_radius = if self.seeks_full_cover() { BELOW * radius } else { radius };
        if (self.walk.model.radius / working_radius - 1.0).abs() > MOST_DRIFT {
            self.walk.resume(with_radius(&self.base, working_radius), places.clone());
            self.polished.clear();
        }
        self.best = Some(Answer { model: with_radius(&self.base, radius), places });
    }
}

/// The radius at which the sensors' disks would meet a target, if they lay as in a hexagonal covering.
pub(super) fn hexagonal_radius(base: &AreaModel, target: f64) -> f64 {
    (target * base.ground.plain.area / HEXAGON_AREA / base.sensors.len() as f64).sqrt()
}

/// The least radius at which a layout meets a target, given one at which it does.
pub(super) fn bisect(base: &AreaModel, places: &[Point], target: f64, mut high: f64, times: u64) -> f64 {
    let mut low = 0.0;
    for _ in 0..times {
        let middle = (low + high) / 2.0;
        if with_radius(base, middle).meets(places, target) { high = middle } else { low = middle }
    }
    high
}

/// Whether no smaller radius is worth seeking.
pub(super) fn is_radius_settled(Answer { model, .. }: &Answer) -> bool {
    model.sensors.iter().all(|sensor| sensor.fixed) || model.radius < NEGLIGIBLE_RADIUS * model.ground.diagonal
}

pub(super) fn with_radius(base: &AreaModel, radius: f64) -> AreaModel {
    base.varied(base.sensors.len() - base.existing(), radius).for_covering(1.0)
}

impl Question for Smallest {
    fn step(&mut self, effort: &mut Effort) -> Result<()> {
        let LocalMinimum { places, cost } = self.walk.step(effort);
        if !cost.is_below_penalty() || !self.is_worth_polishing(cost.total) {
            return Ok(());
        }
        self.polished.push(cost.total);
        if let Some(places) = self.polish(places, effort)
            && let Some(radius) = self.radius_of(&places, effort)
        {
            self.keep(places, radius);
        }
        Ok(())
    }

    fn answer(&self) -> Option<&Answer> {
        self.best.as_ref()
    }

    fn attempt(&self) -> Answer {
        Answer { model: self.walk.model.clone(), places: self.walk.places.clone() }
    }

    fn is_settled(&self) -> bool {
        self.best.as_ref().is_some_and(is_radius_settled)
    }
}
