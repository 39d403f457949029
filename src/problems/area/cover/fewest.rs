//! The fewest new sensors that meet a target.
//!
//! The search begins with the fewest that have enough area, and walks among their layouts. While it has no answer, it
//! adds sensors every few descents, on uncovered ground or where a link is too long. Once it has one, it takes away the
//! sensors that add least, and walks until the rest meet the target again. If that takes long, it takes away fewer.

use super::answer::Answer;
use super::effort::Effort;
use super::question::Question;
use super::walk::{LocalMinimum, Walk};
use crate::base::error::{Result, refuse_setting};
use crate::base::math::{ascending, square};
use crate::base::plane::{Point, between};
use crate::base::text::{counted, exact};
use crate::optimizer::lbfgs::Patience;
use crate::problems::area::links::RadioLink;
use crate::problems::area::model::AreaModel;
use crate::site::sensor::Sensor;
use std::f64::consts::PI;

/// A descent covers the last sliver only in the limit. So for full cover, the walk's radii are scaled by this.
const WORKING_SCALE: f64 = 0.9995;
/// A layout that all but covers everything descends again with each of these scales in turn.
const FINISHING_SCALES: [f64; 3] = [WORKING_SCALE, 0.999_97, 0.999_999];
const FINISH: Patience = Patience { steps: 600, gain: 1e-3 };
/// After so many descents without success, sensors are added, or fewer are taken away.
const TRIES_BEFORE_GROWING: usize = 3;
const TRIES_BEFORE_HALVING: usize = 6;
/// At least one sensor is added for every so many that there are.
const SENSORS_TO_ONE_ADDED: usize = 25;
/// From the first answer, one sensor in so many is taken away.
const SENSORS_TO_ONE_REMOVED: usize = 50;

pub struct Fewest {
    base: AreaModel,
    target: f64,
    /// No fewer new sensors have the area to meet the target.
    least_added: usize,
    /// No more new sensors are tried.
    most_added: usize,
    walk: Walk,
    best: Option<Answer>,
    /// The descents since the number of sensors last changed.
    tries: usize,
    /// How many sensors to take away next.
    stride: usize,
}

impl Fewest {
    /// `most` is the limit on all the sensors together.
    pub fn new(base: AreaModel, target: f64, most: usize, effort: &mut Effort) -> Result<Self> {
        let least_added = least_added(&base, target, most)?;
        let most_added = ample(&base).clamp(least_added, most - base.existing());
        let working = working_model(&base, least_added, target);
        let places = working.first_layout(&mut effort.random);
        // If things can stay as they are, they do.
        let model = base.varied(least_added, base.radius);
        let best = model.is_answered_by(&places, target).then(|| Answer { model, places: places.clone() });
        let walk = Walk::new(working, places, target);
        Ok(Self { base, target, least_added, most_added, walk, best, tries: 0, stride: 0 })
    }

    fn added(&self) -> usize {
        self.walk.places.len() - self.base.existing()
    }

    /// The walk's sensors, with their true radii.
    fn true_model(&self) -> AreaModel {
        self.base.varied(self.added(), self.base.radius)
    }

    fn restart_from(&mut self, places: Vec<Point>) {
        let model = working_model(&self.base, places.len() - self.base.existing(), self.target);
        self.walk.restart(model, places);
        self.tries = 0;
    }

    /// Adds a chain of relays if one is needed, or else sensors where they are missed.
    fn grow(&mut self, effort: &mut Effort) -> Result<()> {
        let model = &self.walk.model;
        let mut places = self.walk.places.clone();
        let coverage = model.coverage(&places);
        let room = self.most_added - self.added();
        if room == 0 {
            return self.give_up(coverage);
        }
        let relays = model.detour(&places);
        if (1..=room).contains(&relays.len()) {
            places.extend(relays);
        } else {
            let radius = self.base.radius;
            let mut disks_lacking = (self.target - coverage) * least_area(&self.base) / (PI * radius * radius);
            if model.ground.walls.is_some() {
                // Walls hide much of each disk. A new sensor is taken to see as much as the others do.
                let views_lacking = (self.target - coverage) / coverage * places.len() as f64;
                disks_lacking = disks_lacking.max(views_lacking.min(self.added() as f64));
            }
            let count = (disks_lacking as usize).max(1 + places.len() / SENSORS_TO_ONE_ADDED).min(room);
            let mut spots = self.spots_in_need();
            for _ in 0..count {
                let spot = model.take_spot(&mut spots, &mut effort.random);
                let vantage = model.vantage(&Sensor::NEW, spot, radius);
                places.push(vantage.or_else(|| model.ground.nearest(&Sensor::NEW, spot)).unwrap_or(spot));
            }
        }
        self.restart_from(places);
        Ok(())
    }

    /// The middles of the links that are too long, or else the corners of the uncovered ground.
    fn spots_in_need(&self) -> Vec<Point> {
        let Walk { model, places, uncovered_corners, .. } = &self.walk;
        let Some(radio) = model.radio.as_ref().filter(|_| !model.is_connected(places)) else {
            return uncovered_corners.clone();
        };
        let middle = |link: RadioLink| {
            let from = places[link.sensor];
            let to = radio.place(places, link.next);
            [0, 1].map(|axis| (from[axis] + to[axis]) / 2.0)
        };
        radio.tree(places).into_iter().filter(|&link| radio.length(places, link) > radio.range).map(middle).collect()
    }

    fn give_up(&self, coverage: f64) -> Result<()> {
        let linked = if self.walk.model.is_connected(&self.walk.places) {
            ""
        } else {
            ", but is not connected; use a longer radio range, or add an allowed zone where sensors can link the parts of the site"
        };
        let per_cent_rounded_down = (1e6 * coverage).floor() / 1e4;
        refuse_setting!(
            "target",
            "it was not met. The best layout found with {} covers {per_cent_rounded_down:.4} %{linked}",
            counted(self.added(), "new sensor")
        )
    }

    /// Tries again from the best answer, without the new sensors that add least.
    fn shrink(&mut self) {
        let Some(Answer { model, places }) = self.best.as_ref().filter(|_| !self.is_settled()) else { return };
        let existing = model.existing();
        self.stride = self.stride.clamp(1, places.len() - existing - self.least_added);
        let losses: Vec<f64> = model.failures(places)[existing..].iter().map(|failure| failure.loss).collect();
        let spare = &ascending(&losses)[..self.stride];
        let kept = (0..places.len()).filter(|&i| i < existing || !spare.contains(&(i - existing)));
        self.restart_from(kept.map(|i| places[i]).collect());
    }
}

impl Question for Fewest {
    fn step(&mut self, effort: &mut Effort) -> Result<()> {
        let LocalMinimum { mut places, cost } = self.walk.step(effort);
        let model = self.true_model();
        let is_all_but_covered = cost.total < 1.0 - WORKING_SCALE;
        let has_walls = model.ground.walls.is_some();
        if self.target == 1.0 && is_all_but_covered && cost <= self.walk.least() && !has_walls {
            for scale in FINISHING_SCALES {
                if !model.meets(&places, 1.0) {
                    places = effort.descend(&model.for_covering(scale), &places, FINISH);
                }
            }
        }
        self.tries += 1;
        // Among walls a step is short, and would be much longer if every layout were measured again.
        let may_answer = if has_walls { cost.total <= 1.0 - self.target } else { cost.is_below_penalty() };
        if may_answer && model.is_answered_by(&places, self.target) {
            if self.best.is_none() {
                self.stride = places.len() / SENSORS_TO_ONE_REMOVED;
            }
            self.best = Some(Answer { model, places });
            self.shrink();
        } else if self.best.is_none() && self.tries >= TRIES_BEFORE_GROWING {
            self.grow(effort)?;
        } else if self.stride > 1 && self.tries >= TRIES_BEFORE_HALVING {
            self.stride /= 2;
            self.shrink();
        }
        Ok(())
    }

    fn answer(&self) -> Option<&Answer> {
        self.best.as_ref()
    }

    fn attempt(&self) -> Answer {
        Answer { model: self.true_model(), places: self.walk.places.clone() }
    }

    fn is_settled(&self) -> bool {
        self.best.as_ref().is_some_and(|best| best.places.len() == self.base.existing() + self.least_added)
    }
}

fn working_model(base: &AreaModel, add: usize, target: f64) -> AreaModel {
    base.varied(add, base.radius).for_covering(if target < 1.0 { 1.0 } else { WORKING_SCALE })
}

/// The fewest new sensors that are worth trying. It is an error if they would make more than `most` in all.
fn least_added(base: &AreaModel, target: f64, most: usize) -> Result<usize> {
    let at_least = if base.sensors.is_empty() { 1.0 } else { 0.0 };
    let fewest = fewest_by_area(base, target).ceil().max(at_least);
    if fewest + base.existing() as f64 > most as f64 {
        let range =
            base.radio.as_ref().map_or(String::new(), |radio| format!(" and the radio range {}", exact(radio.range)));
        let needed = if fewest < 1e9 { format!("at least {fewest}") } else { "billions of".into() };
        refuse_setting!(
            "target",
            "at the radius {}{range} it would take {needed} new sensors, and at most {most} sensors are allowed",
            exact(base.radius)
        );
    }
    Ok(fewest as usize)
}

/// More new sensors than any answer needs: three times those of a square grid and of chains along the border, ten,
/// and among walls one for each corner of every room.
fn ample(base: &AreaModel) -> usize {
    let step = base.radio.as_ref().map_or(base.radius, |radio| radio.range.min(base.radius));
    let chains = 1 + base.radio.as_ref().map_or(0, |radio| radio.gateways.len() + base.existing());
    let border: f64 = base.ground.weighted.all.iter().map(|edge| between(edge.from, edge.to)).sum();
    let on_grid = base.ground.plain.area / (step * step);
    let in_chains = border * chains as f64 / step;
    let corners = if base.ground.walls.is_some() { base.ground.standing.all.len() } else { 0 };
    (3.0 * (on_grid + in_chains) + 10.0 + corners as f64) as usize
}

/// The area that would weigh as much as the field, if all of it had the heaviest weight.
fn least_area(model: &AreaModel) -> f64 {
    let ground = &model.ground.weighted;
    let heaviest = ground.all.iter().fold(0.0, |most, edge| edge.weight.max(most));
    ground.area / heaviest
}

/// No fewer new sensors have the area. One that is linked to another adds at most a strip as long as the link.
fn fewest_by_area(model: &AreaModel, target: f64) -> f64 {
    let wanted = target * least_area(model);
    let present = PI * model.radii.iter().map(|radius| radius * radius).sum::<f64>();
    let by_disks = (wanted - present) / (PI * model.radius * model.radius);
    let Some(radio) = &model.radio else { return by_disks };
    let widest = model.radii.iter().fold(model.radius, |most, radius| radius.max(most));
    let around_roots = radio.gateways.len().max(1) as f64 * PI * square(widest + radio.range);
    let by_strips = (wanted - around_roots) / (2.0 * widest * radio.range) - model.existing() as f64;
    by_disks.max(by_strips)
}
