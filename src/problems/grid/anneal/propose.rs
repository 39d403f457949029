//! Where one sensor might go next. Choosing glances at single points of the cover map, but scores nothing.

use super::cover_map::{CoverMap, GridPoint};
use crate::base::math::{cos_turns, distance, limit, square};
use crate::base::plane::{Point, along, dot, minus};
use crate::base::random::Random;
use crate::problems::grid::model::GridModel;
use std::f64::consts::TAU;

/// The shares of moves that go straight to an uncovered point, that head back to the start, and that leap.
const JUMPS: f64 = 0.02;
const RETURNS: f64 = 0.05;
const LEAPS: f64 = 0.01;
/// The share of moves that try to just take in an uncovered point, or just let go of a doubly covered point.
const AIMED: f64 = 0.87;
/// How many grid points a move looks at for somewhere to jump or aim, before it goes at random.
const LOOKS: usize = 24;
/// How many points of the rim estimate the pull on a sensor, and how often a small step against that is drawn again.
const RIM_POINTS: usize = 16;
const REDRAWS: usize = 2;
/// A step is small up to this many times the schedule's.
const SMALL: f64 = 2.5;
/// How far to one side of the rim an aimed point is put, in radii.
const CLEARANCE: f64 = 2e-4;
/// The chance that an aimed move looks for a second target.
const SECOND_TARGET_CHANCE: f64 = 0.5;
/// A move that aims at one target first strays by this share of a step.
const STRAY: f64 = 0.55;

/// A grid point near the rim that would be better on its other side, and how far from it the sensor must then be.
#[derive(Clone, Copy)]
struct Target {
    point: Point,
    distance: f64,
}

/// One sensor that is about to move.
pub struct Mover<'a> {
    pub model: &'a GridModel,
    pub map: &'a CoverMap,
    pub start: Point,
    pub from: Point,
    pub step: f64,
    pub leap: f64,
}

fn heading(turns: f64) -> Point {
    [cos_turns(turns), cos_turns(turns - 0.25)]
}

impl Mover<'_> {
    pub fn propose(&self, random: &mut Random) -> Point {
        let mut to = self.draw(random);
        if distance(&to, &self.from) < SMALL * self.step {
            let pull = self.pull(random);
            for _ in 0..REDRAWS {
                if dot(minus(to, self.from), pull) >= 0.0 {
                    break;
                }
                to = self.draw(random);
            }
        }
        to
    }

    fn draw(&self, random: &mut Random) -> Point {
        let field = &self.model.field;
        let kind = random.uniform();
        let chosen = if kind < JUMPS {
            let mut anywhere = || self.map.nearest([field.width, field.height].map(|side| side * random.uniform()));
            (0..LOOKS).find_map(|_| anywhere().filter(|sample| sample.depth == 0)).map(|sample| sample.point)
        } else if kind < JUMPS + RETURNS {
            // A third of these go all the way back.
            let kept = (1.5 * random.uniform() - 0.5).max(0.0);
            Some(along(self.start, kept, minus(self.from, self.start)))
        } else if kind > 1.0 - AIMED {
            self.aim(random)
        } else {
            None
        };
        let size = if kind < JUMPS + RETURNS + LEAPS { self.leap } else { self.step };
        let [x, y] = chosen.unwrap_or_else(|| self.from.map(|x| x + size * random.normal()));
        [limit(x, 0.0, field.width), limit(y, 0.0, field.height)]
    }

    /// The grid point `out` from the sensor in some direction, and how many other disks lie over it.
    fn glance(&self, heading: Point, out: f64) -> Option<GridPoint> {
        let GridPoint { point, depth } = self.map.nearest(along(self.from, out, heading))?;
        let own = u16::from(self.model.field.covers_point(self.from, point));
        Some(GridPoint { point, depth: depth.saturating_sub(own) })
    }

    /// Roughly the way in which the fitness falls: toward the start, and toward a rim that no other disk covers.
    fn pull(&self, random: &mut Random) -> Point {
        let GridModel { field, weights, .. } = self.model;
        let away = distance(&self.start, &self.from).max(f64::MIN_POSITIVE);
        let homeward = weights.movement / field.diagonal() / self.model.sensors() as f64;
        let mut pull = minus(self.start, self.from).map(|x| homeward * (x / away));
        let first = random.uniform();
        let arc = TAU * field.radius / RIM_POINTS as f64 / (field.width * field.height);
        for heading in (0..RIM_POINTS).map(|k| heading(first + k as f64 / RIM_POINTS as f64)) {
            let worth = match self.glance(heading, field.radius) {
                Some(GridPoint { depth: 0, .. }) => weights.coverage,
                Some(GridPoint { depth: 1, .. }) => -weights.redundancy,
                _ => 0.0,
            };
            pull = along(pull, arc * worth, heading);
        }
        pull
    }

    /// Looks at one grid point near the rim.
    fn target(&self, random: &mut Random) -> Option<Target> {
        let field = &self.model.field;
        let direction = heading(random.uniform());
        let out = field.radius + self.step * random.normal();
        let GridPoint { point, depth: others } = self.glance(direction, out)?;
        match (others, field.covers_point(self.from, point)) {
            (0, false) => Some(Target { point, distance: field.radius * (1.0 - CLEARANCE) }),
            (1, true) => Some(Target { point, distance: field.radius * (1.0 + CLEARANCE) }),
            _ => None,
        }
    }

    /// A small step that puts one target, or sometimes two, just across the rim.
    fn aim(&self, random: &mut Random) -> Option<Point> {
        let target = (0..LOOKS).find_map(|_| self.target(random))?;
        let second_looks = if random.chance(SECOND_TARGET_CHANCE) { LOOKS / 2 } else { 0 };
        let for_both = (0..second_looks).find_map(|_| {
            let place = place_for_both(target, self.target(random)?, self.from);
            (distance(&place, &self.from) < SMALL * self.step).then_some(place)
        });
        for_both.or_else(|| {
            let strayed = self.from.map(|x| x + STRAY * self.step * random.normal());
            let stretch = target.distance / distance(&target.point, &strayed);
            Some(along(target.point, stretch, minus(strayed, target.point)))
        })
    }
}

/// Where the circles around two targets cross, on the side of `near`. If they do not, it is NaN, which is no
/// small step.
fn place_for_both(a: Target, b: Target, near: Point) -> Point {
    let [x, y] = a.point;
    let apart = distance(&a.point, &b.point);
    let [unit_x, unit_y] = minus(b.point, a.point).map(|run| run / apart);
    let ahead = (square(a.distance) - square(b.distance) + square(apart)) / (2.0 * apart);
    let side = if (near[1] - y) * unit_x < (near[0] - x) * unit_y { -1.0 } else { 1.0 };
    let across = side * (square(a.distance) - square(ahead)).sqrt();
    [x + ahead * unit_x - across * unit_y, y + ahead * unit_y + across * unit_x]
}
