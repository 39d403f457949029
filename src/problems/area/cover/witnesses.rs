//! Weighted points that stand in for the ground while sensors are moved among walls.
//!
//! A few are spread evenly, and stay. The rest are drawn from the holes that the last layout really left, so they find
//! the thinnest sliver. Those fade, and the lightest are dropped. Ground that is often open thus grows heavy, and the
//! sensors give way to it.

use crate::base::math::sorted_by;
use crate::base::plane::{Bounds, Point, along, between, dot, minus};
use crate::base::random::Random;
use crate::problems::area::model::AreaModel;
use crate::problems::area::sight::{Hole, Side, View};
use crate::site::walls::Walls;

/// For each sensor: how many witnesses are spread evenly, and how many are drawn from the holes in a step.
const SPREAD_A_SENSOR: usize = 6;
const DRAWN_A_SENSOR: f64 = 0.5;
const LEAST_DRAWN: f64 = 2.0;
const MOST_IN_A_HOLE: f64 = 3.0;
/// The weight below which a witness that is spread evenly never fades. One from a hole begins with at most 1.
const SPREAD_WEIGHT: f64 = 3.0;
/// A witness near the border of its hole is this share of the hole from it.
const INSET: f64 = 0.02;
/// The views are made again when the sensors' radius has fallen below this share of theirs.
const STALE_RADIUS: f64 = 0.7;

/// How witnesses are drawn and kept. The values were chosen on made-up maps and galleries, with seeds from 1001 up.
#[derive(Clone, Copy)]
pub struct Policy {
    /// A hole is drawn in proportion to this power of its area.
    area_power: f64,
    /// The chance that a witness is near the border of its hole, along each axis.
    border_chance: f64,
    /// The share of its weight that a witness keeps from one step to the next.
    memory: f64,
    most_a_sensor: usize,
    /// How many moves are tried in a step, for each sensor.
    pub moves_a_sensor: usize,
    /// A witness that no move can reach with a gain grows by this many times its first weight.
    pub growth: f64,
}

impl Policy {
    /// For full cover, every hole counts, and must be remembered. Otherwise the small holes may stay.
    pub fn for_target(target: f64) -> Self {
        if target == 1.0 {
            Self {
                area_power: 0.3,
                border_chance: 0.6,
                memory: 0.995,
                most_a_sensor: 100,
                moves_a_sensor: 20,
                growth: 1.0,
            }
        } else {
            Self {
                area_power: 1.0,
                border_chance: 0.0,
                memory: 0.97,
                most_a_sensor: 30,
                moves_a_sensor: 3,
                growth: 0.3,
            }
        }
    }
}

pub struct Witness {
    /// Sight goes both ways, so this is where a sensor must stand to see it.
    pub view: View,
    pub outline: Vec<Side>,
    pub bounds: Bounds,
    pub weight: f64,
    pub first_weight: f64,
    is_spread: bool,
}

impl Witness {
    fn new(walls: &Walls, place: Point, radius: f64, weight: f64, is_spread: bool) -> Self {
        let view = View::new(&walls.edges, place, radius);
        let mut outline = Vec::new();
        view.outline(&mut outline);
        let bounds = Bounds::of(outline.iter().map(|side| side.to));
        Self { view, outline, bounds, weight, first_weight: weight, is_spread }
    }

    /// The point of its view's outline that is nearest to a place.
    pub fn nearest_sighting(&self, place: Point) -> Point {
        let mut nearest = self.view.centre;
        let mut least = f64::INFINITY;
        for side in &self.outline {
            let point = self.view.nearest_on(side, place);
            let offset = minus(point, place);
            if dot(offset, offset) < least {
                least = dot(offset, offset);
                nearest = point;
            }
        }
        nearest
    }

    /// A place, drawn in along its line of sight if it is further than a radius.
    pub fn within(&self, radius: f64, place: Point) -> Point {
        const SPARE: f64 = 0.999;
        let centre = self.view.centre;
        let distance = between(centre, place);
        if distance <= radius { place } else { along(centre, SPARE * radius / distance, minus(place, centre)) }
    }
}

pub struct Witnesses {
    pub all: Vec<Witness>,
    pub policy: Policy,
    /// That of their views.
    radius: f64,
}

impl Witnesses {
    pub fn new(policy: Policy) -> Self {
        Self { all: Vec::new(), policy, radius: 0.0 }
    }

    /// Lets the old ones fade, and adds new ones in the holes that the model found last. It says how many views it made.
    pub fn renew(&mut self, model: &AreaModel, random: &mut Random) -> usize {
        let Some(walls) = &model.ground.walls else { return 0 };
        self.fade(model.sensors.len());
        let refitted = self.refit(walls, model.radii.iter().fold(0.0, |most, radius| radius.max(most)));
        let before = self.all.len();
        let spread = self.all.iter().filter(|witness| witness.is_spread).count();
        for _ in spread..SPREAD_A_SENSOR * model.sensors.len() {
            let place = model.ground.off_walls(model.ground.anywhere(random));
            self.all.push(Witness::new(walls, place, self.radius, SPREAD_WEIGHT, true));
        }
        self.draw_from(&model.last_sweep().scan.holes, model, walls, random);
        refitted + self.all.len() - before
    }

    fn fade(&mut self, sensors: usize) {
        for witness in &mut self.all {
            let floor = if witness.is_spread { SPREAD_WEIGHT } else { 0.0 };
            witness.weight = floor + self.policy.memory * (witness.weight - floor);
        }
        let drawn = self.all.iter().filter(|witness| !witness.is_spread);
        let weights: Vec<f64> = drawn.map(|witness| witness.weight).collect();
        let most = self.policy.most_a_sensor * sensors;
        if weights.len() > most {
            let heaviest_dropped = sorted_by(&weights, |weight| -weight)[most];
            self.all.retain(|witness| witness.is_spread || witness.weight > heaviest_dropped);
        }
    }

    /// Makes the views again if they do not suit a radius, and says how many it made.
    fn refit(&mut self, walls: &Walls, radius: f64) -> usize {
        if (STALE_RADIUS * self.radius..=self.radius).contains(&radius) {
            return 0;
        }
        self.radius = radius;
        for old in &mut self.all {
            let new = Witness::new(walls, old.view.centre, radius, old.first_weight, old.is_spread);
            *old = Witness { weight: old.weight, ..new };
        }
        self.all.len()
    }

    /// Systematic sampling: the holes lie end to end, and are drawn at even steps from a random start.
    fn draw_from(&mut self, holes: &[Hole], model: &AreaModel, walls: &Walls, random: &mut Random) {
        let Policy { area_power, border_chance, .. } = self.policy;
        let sizes: Vec<f64> = holes.iter().map(|hole| libm::pow(hole.area, area_power)).collect();
        let count = DRAWN_A_SENSOR * model.sensors.len() as f64 + LEAST_DRAWN;
        let step = sizes.iter().sum::<f64>() / count;
        let mut position = random.uniform();
        let mut share = || match random.uniform() {
            share if !random.chance(border_chance) => share,
            ..0.5 => INSET,
            _ => 1.0 - INSET,
        };
        for (hole, size) in holes.iter().zip(sizes) {
            position += size / step;
            for _ in 0..position.min(MOST_IN_A_HOLE) as usize {
                let place = hole.point([share(), share()]);
                self.all.push(Witness::new(walls, place, self.radius, (size / step).min(1.0), false));
            }
            position = position.fract();
        }
    }
}
