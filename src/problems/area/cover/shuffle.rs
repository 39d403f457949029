//! Moves single sensors so that they see more of the witnesses' weight.
//!
//! Each turn takes a witness that no sensor sees, and tries a few moves that would see it. A nearby sensor may step just
//! into its view. That sensor, or the least useful of all, may also jump anywhere into the view. The best move is made,
//! unless it loses weight. If no move gains, the witness grows heavier, until one does. This is the weighting of the
//! breakout method (Morris, 1993).

use super::effort::Effort;
use super::sightings::Sightings;
use super::witnesses::{Witness, Witnesses};
use crate::base::math::sorted_by;
use crate::base::plane::{Point, along, between, dot, minus};
use crate::base::random::Random;
use crate::problems::area::model::AreaModel;

/// How many nearby sensors and how many jumps are tried in a turn.
const MOVERS: usize = 4;
const JUMPS: usize = 6;
/// The chance that a jump is to the border of the view, where corners and doors are.
const BORDER_CHANCE: f64 = 0.3;
/// These two are in typical radii: how far a jump may miss that border, and how far a step may go past it.
const BORDER_SPREAD: f64 = 1e-3;
const OVERSHOOT: f64 = 5e-3;
/// A step may also go past the border by this share of its own length.
const OVERSHOOT_SHARE: f64 = 0.05;
/// Sensors are drawn by their distance from the view. That from the witness itself counts for this much, and every
/// sensor has this handicap, in squared typical radii.
const WITNESS_PULL: f64 = 0.02;
const HANDICAP: f64 = 0.1;
/// In the steps of `AreaModel::work`.
const STEPS_A_TEST: f64 = 15.0;

#[derive(Clone, Copy)]
struct Move {
    sensor: usize,
    to: Point,
    /// The weight that it brings into sight, less the weight that it leaves.
    profit: f64,
}

/// The search for the best move that sees one witness.
struct Turn {
    witness: usize,
    open_near: Vec<usize>,
    best: Option<Move>,
}

struct Shuffle<'a> {
    model: &'a AreaModel,
    sightings: Sightings<'a>,
    /// The model's typical radius.
    scale: f64,
}

/// The layout after a number of turns.
pub fn shuffle(model: &AreaModel, witnesses: &mut Witnesses, from: &[Point], effort: &mut Effort) -> Vec<Point> {
    let policy = witnesses.policy;
    let sightings = Sightings::new(model, &mut witnesses.all, from);
    let mut shuffle = Shuffle { model, sightings, scale: model.typical_radius() };
    for _ in 0..policy.moves_a_sensor * from.len() {
        let Some(witness) = shuffle.sightings.any_open(&mut effort.random) else { break };
        let best = shuffle.best_move(witness, &mut effort.random);
        if let Some(Move { sensor, to, .. }) = best {
            shuffle.sightings.relocate(sensor, to);
        }
        if shuffle.sightings.is_open(witness) {
            let witness = &mut shuffle.sightings.witnesses[witness];
            witness.weight += policy.growth * witness.first_weight;
        }
    }
    effort.spend_work(model, STEPS_A_TEST * shuffle.sightings.tests as f64);
    shuffle.sightings.places
}

impl Shuffle<'_> {
    fn witness(&self, index: usize) -> &Witness {
        &self.sightings.witnesses[index]
    }

    fn best_move(&mut self, witness: usize, random: &mut Random) -> Option<Move> {
        let mut turn = Turn { witness, open_near: self.sightings.open_near(witness), best: None };
        let mut movers = self.movers(witness, random);
        for &sensor in &movers {
            let to = self.step_into_view(witness, sensor, random);
            self.try_place(&mut turn, to, &[sensor]);
        }
        movers.extend(self.least_useful());
        for _ in 0..JUMPS {
            let to = self.jump_into_view(witness, random);
            self.try_place(&mut turn, to, &movers);
        }
        turn.best
    }

    /// A few sensors near a witness's view, drawn so that the nearest are the likeliest.
    fn movers(&self, witness: usize, random: &mut Random) -> Vec<usize> {
        let Witness { view, bounds, .. } = self.witness(witness);
        let squared_scale = self.scale * self.scale;
        let mut near = Vec::new();
        for (sensor, &place) in self.sightings.places.iter().enumerate() {
            let from_view = bounds.squared_distance(place);
            if from_view < squared_scale && !self.model.sensors[sensor].fixed {
                let offset = minus(place, view.centre);
                let remoteness = from_view + WITNESS_PULL * dot(offset, offset) + HANDICAP * squared_scale;
                near.push((sensor, remoteness * random.uniform()));
            }
        }
        sorted_by(&near, |(_, key)| key).into_iter().take(MOVERS).map(|(sensor, _)| sensor).collect()
    }

    fn least_useful(&self) -> Option<usize> {
        let alone = &self.sightings.alone;
        let free = (0..alone.len()).filter(|&sensor| self.model.sensors[sensor].can_move_anywhere());
        free.min_by(|&a, &b| alone[a].total_cmp(&alone[b]))
    }

    fn step_into_view(&mut self, witness: usize, sensor: usize, random: &mut Random) -> Point {
        let place = self.sightings.places[sensor];
        self.sightings.tests += self.witness(witness).outline.len() / 2;
        let witness = self.witness(witness);
        let radius = self.model.radii[sensor];
        let is_only_too_far = witness.view.sees(place, witness.view.radius);
        let border = witness.within(radius, if is_only_too_far { place } else { witness.nearest_sighting(place) });
        let length = between(place, border);
        let beyond = random.uniform() * random.uniform() * (OVERSHOOT * self.scale + OVERSHOOT_SHARE * length);
        if length > 0.0 { along(border, beyond / length, minus(border, place)) } else { border }
    }

    fn jump_into_view(&self, witness: usize, random: &mut Random) -> Point {
        let Witness { view, outline, .. } = self.witness(witness);
        if outline.is_empty() || !random.chance(BORDER_CHANCE) {
            return along(view.centre, random.uniform().sqrt(), minus(view.farthest(random.uniform()), view.centre));
        }
        let side = outline[random.below(outline.len())];
        let share = if random.chance(0.5) { 0.0 } else { random.uniform() };
        let on_border = along(side.from, share, minus(side.to, side.from));
        along(on_border, BORDER_SPREAD * self.scale, [random.uniform() - 0.5, random.uniform() - 0.5])
    }

    /// Tries one place for each of some sensors. Only a move that would be the best is checked against the limits.
    fn try_place(&mut self, turn: &mut Turn, wanted: Point, sensors: &[usize]) {
        // The gain depends only on the radius, which most sensors share.
        let mut radius = f64::NAN;
        let mut gain = None;
        for &sensor in sensors {
            if self.model.radii[sensor] != radius {
                radius = self.model.radii[sensor];
                gain = self.gain(turn, wanted, radius);
            }
            let Some(mut found) = gain.and_then(|gain| self.better_move(turn, sensor, wanted, gain)) else { continue };
            let to = self.model.stand(sensor, wanted);
            if to != wanted {
                let gain = self.gain(turn, to, radius);
                let Some(allowed) = gain.and_then(|gain| self.better_move(turn, sensor, to, gain)) else { continue };
                found = allowed;
            }
            if self.model.radio.as_ref().is_none_or(|radio| radio.survives_move(&self.sightings.places, sensor, to)) {
                turn.best = Some(found);
            }
        }
    }

    /// The open weight that is seen from a place. None if the turn's witness is not.
    fn gain(&mut self, turn: &Turn, place: Point, radius: f64) -> Option<f64> {
        let sees_witness = self.witness(turn.witness).view.sees(place, radius);
        sees_witness.then(|| self.sightings.weight_seen(&turn.open_near, place, radius))
    }

    /// The move, if it is at least as good as the turn's best, and as staying.
    fn better_move(&mut self, turn: &Turn, sensor: usize, to: Point, gain: f64) -> Option<Move> {
        let to_beat = turn.best.map_or(0.0, |best| best.profit);
        let loss = self.sightings.loss(sensor, to, gain - to_beat)?;
        Some(Move { sensor, to, profit: gain - loss })
    }
}
