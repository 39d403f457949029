//! The fewest new sensors. Sensors are put into holes until the target is met, and then taken away for as long as
//! the rest can be made to meet it.

use super::walk::Walk;
use super::{Answer, Effort, Question};
use crate::base::error::{Result, refuse_setting};
use crate::base::math::square;
use crate::base::plane::Point;
use crate::base::text::{counted, exact};
use crate::optimizer::lbfgs::Patience;
use crate::problems::area::AreaModel;
use std::f64::consts::PI;

/// Holes are closed with radii this much too small, since a descent closes them only in the limit. The search
/// uses the first, and a layout that all but meets the target is finished with each in turn.
const TIGHTER: [f64; 3] = [0.9995, 0.999_97, 0.999_999];
const FINISH: Patience = Patience { steps: 600, gain: 1e-3 };

pub struct Fewest {
    base: AreaModel,
    target: f64,
    /// No fewer new sensors have the area to do it, and no more are tried.
    range: [usize; 2],
    walk: Walk,
    best: Option<Answer>,
    /// Descents since the number of sensors last changed, and how many to take away next.
    tries: usize,
    stride: usize,
}

impl Fewest {
    /// `most` is the limit on all the sensors together.
    pub fn new(base: AreaModel, target: f64, most: usize, effort: &mut Effort) -> Result<Self> {
        let (ground, radius) = (&base.ground.weighted, base.radius);
        let fewest = fewest_by_area(&base, target).ceil().max(f64::from(base.sensors.is_empty()));
        if fewest + base.existing() as f64 > most as f64 {
            let range = base
                .radio
                .as_ref()
                .map_or(String::new(), |radio| format!(" and the radio range {}", exact(radio.range)));
            let needed = if fewest < 1e9 { format!("at least {fewest}") } else { "billions of".into() };
            refuse_setting!(
                "target",
                "at the radius {}{range} it would take {needed} new sensors, and at most {most} sensors are allowed",
                exact(radius)
            );
        }
        let least = fewest as usize;
        let step = base.radio.as_ref().map_or(radius, |radio| radio.range.min(radius));
        let relays = base.radio.as_ref().map_or(0, |radio| radio.gateways.len() + base.existing());
        let border: f64 = ground.all.iter().map(|edge| crate::base::plane::between(edge.from, edge.to)).sum();
        let ample = 3.0 * (base.ground.plain.area / (step * step) + border * (1 + relays) as f64 / step) + 10.0;
        let range = [least, (ample as usize).clamp(least, most - base.existing())];
        let model = working(&base, least, target);
        let places = model.fresh(|_| false, &mut effort.random);
        // If things can stay as they are, they do.
        let best = base
            .varied(least, radius)
            .is_answered_by(&places, target)
            .then(|| Answer { model: base.varied(least, radius), places: places.clone() });
        Ok(Self { walk: Walk::new(model, places), base, target, range, best, tries: 0, stride: 0 })
    }

    fn added(&self) -> usize {
        self.walk.places.len() - self.base.existing()
    }

    fn change(&mut self, places: Vec<Point>) {
        let model = working(&self.base, places.len() - self.base.existing(), self.target);
        (self.walk, self.tries) = (Walk::new(model, places), 0);
    }

    /// Adds sensors where the holes are, or where a link is too long.
    fn grow(&mut self, effort: &mut Effort) -> Result<()> {
        let (added, model, mut places) = (self.added(), &self.walk.model, self.walk.places.clone());
        let coverage = model.coverage(&places);
        if added == self.range[1] {
            let linked = if model.is_connected(&places) {
                ""
            } else {
                ", but is not connected; relays may need an allowed zone between parts of the site, or a longer range"
            };
            refuse_setting!(
                "target",
                "it was not met. The best layout found with {} covers {:.4} %{linked}",
                counted(added, "new sensor"),
                (1e6 * coverage).floor() / 1e4
            );
        }
        let lacking = (self.target - coverage) * least_area(&self.base) / (PI * self.base.radius * self.base.radius);
        let relays = model.detour(&places);
        if (1..=self.range[1] - added).contains(&relays.len()) {
            self.change([places, relays].concat());
            return Ok(());
        }
        let mut spots = self.walk.gaps.clone();
        if let Some(radio) = model.radio.as_ref().filter(|_| !model.is_connected(&places)) {
            let long = radio.tree(&places).into_iter().filter(|&hop| radio.length(&places, hop) > radio.range);
            spots = long
                .map(|hop| [0, 1].map(|k| (places[hop.sensor][k] + radio.place(&places, hop.next)[k]) / 2.0))
                .collect();
        }
        for _ in 0..(lacking as usize).max(1 + places.len() / 25).min(self.range[1] - added) {
            let random = &mut effort.random;
            let spot = if spots.is_empty() {
                model.ground.anywhere(random)
            } else {
                spots.swap_remove(random.below(spots.len()))
            };
            places.push(model.ground.nearest(&crate::site::sensor::Sensor::NEW, spot).unwrap_or(spot));
        }
        self.change(places);
        Ok(())
    }

    /// Tries again from the best answer, without the new sensors that add least.
    fn shrink(&mut self) {
        let Some(Answer { model, places }) = self.best.as_ref().filter(|_| !self.is_settled()) else { return };
        let (existing, mut places) = (model.existing(), places.clone());
        self.stride = self.stride.clamp(1, places.len() - existing - self.range[0]);
        let losses: Vec<f64> = model.failures(&places)[existing..].iter().map(|failure| failure.loss).collect();
        let spare = &crate::base::math::ascending(&losses)[..self.stride];
        places = (0..places.len())
            .filter(|&i| i < existing || !spare.contains(&(i - existing)))
            .map(|i| places[i])
            .collect();
        self.change(places);
    }
}

/// The area that would weigh as much as the field, if all of it had the heaviest weight.
fn least_area(model: &AreaModel) -> f64 {
    let ground = &model.ground.weighted;
    ground.area / ground.all.iter().fold(0.0, |most, edge| edge.weight.max(most))
}

/// No fewer new sensors have the area. One that is linked to another adds at most a strip as long as the link.
fn fewest_by_area(model: &AreaModel, target: f64) -> f64 {
    let wanted = target * least_area(model);
    let by_disks = (wanted - PI * model.radii.iter().map(|r| r * r).sum::<f64>()) / (PI * model.radius * model.radius);
    let widest = model.radii.iter().fold(model.radius, |most, radius| radius.max(most));
    model.radio.as_ref().map_or(by_disks, |radio| {
        let around_roots = radio.gateways.len().max(1) as f64 * PI * square(widest + radio.range);
        by_disks.max((wanted - around_roots) / (2.0 * widest * radio.range) - model.existing() as f64)
    })
}

fn working(base: &AreaModel, add: usize, target: f64) -> AreaModel {
    base.varied(add, base.radius).for_covering(if target < 1.0 { 1.0 } else { TIGHTER[0] })
}

impl Question for Fewest {
    fn step(&mut self, effort: &mut Effort) -> Result<()> {
        let (mut places, holes) = self.walk.step(effort);
        let model = self.base.varied(self.added(), self.base.radius);
        if self.target == 1.0 && holes < 1.0 - TIGHTER[0] && holes <= self.walk.least {
            for scale in TIGHTER {
                if !model.meets(&places, 1.0) {
                    places = effort.descend(&model.for_covering(scale), &places, FINISH);
                }
            }
        }
        self.tries += 1;
        if holes < 1.0 && model.is_answered_by(&places, self.target) {
            self.stride = if self.best.is_none() { places.len() / 50 } else { self.stride };
            self.best = Some(Answer { model, places });
            self.shrink();
        } else if self.best.is_none() && self.tries >= 3 {
            self.grow(effort)?;
        } else if self.stride > 1 && self.tries >= 6 {
            self.stride /= 2;
            self.shrink();
        }
        Ok(())
    }

    fn answer(&self) -> Option<&Answer> {
        self.best.as_ref()
    }

    fn attempt(&self) -> Answer {
        Answer { model: self.base.varied(self.added(), self.base.radius), places: self.walk.places.clone() }
    }

    fn is_settled(&self) -> bool {
        self.best.as_ref().is_some_and(|best| best.places.len() == self.base.existing() + self.range[0])
    }
}
