//! Where one sensor might go next. Choosing glances at single points of the cover map, but scores nothing.

use super::cover_map::CoverMap;
use crate::base::math::{cos_turns, distance, limit, square};
use crate::base::random::Random;
use crate::problems::grid::model::Model;
use std::f64::consts::TAU;

type Point = [f64; 2];

/// The shares of moves that go straight to a hole, that head back to the start, and that leap about three radii.
const HOLE_JUMPS: f64 = 0.02;
const RETURNS: f64 = 0.05;
const LEAPS: f64 = 0.01;
/// The share of moves that try to just take in a hole, or just let go of a doubly covered point.
const AIMED: f64 = 0.87;
/// How many grid points a move looks at for its hole or its aim, before it goes at random.
const LOOKS: usize = 24;
/// How many points of the rim estimate the pull on a sensor, and how often a small step against that is drawn again.
const RIM_POINTS: usize = 16;
const REDRAWS: usize = 2;
/// A step is small up to this many times the schedule's.
const SMALL: f64 = 2.5;
/// How far to one side of the rim an aimed point is put, in radii.
const CLEARANCE: f64 = 2e-4;

pub struct Mover<'a> {
    pub model: &'a Model,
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
                if (to[0] - self.from[0]) * pull[0] + (to[1] - self.from[1]) * pull[1] >= 0.0 {
                    break;
                }
                to = self.draw(random);
            }
        }
        to
    }

    fn draw(&self, random: &mut Random) -> Point {
        let (field, kind) = (&self.model.field, random.uniform());
        let chosen = if kind < HOLE_JUMPS {
            let mut anywhere = || self.map.nearest([field.width, field.height].map(|side| side * random.uniform()));
            (0..LOOKS).find_map(|_| anywhere().filter(|&(_, depth)| depth == 0)).map(|(hole, _)| hole)
        } else if kind < HOLE_JUMPS + RETURNS {
            let kept = (1.5 * random.uniform() - 0.5).max(0.0);
            Some([0, 1].map(|k| self.start[k] + kept * (self.from[k] - self.start[k])))
        } else if kind > 1.0 - AIMED {
            self.aim(random)
        } else {
            None
        };
        let size = if kind < HOLE_JUMPS + RETURNS + LEAPS { self.leap } else { self.step };
        let [x, y] = chosen.unwrap_or_else(|| self.from.map(|x| x + size * random.normal()));
        [limit(x, 0.0, field.width), limit(y, 0.0, field.height)]
    }

    /// The grid point `out` from the sensor in some direction, and how many other disks lie over it.
    fn glance(&self, heading: Point, out: f64) -> Option<(Point, u16)> {
        let (point, depth) = self.map.nearest([0, 1].map(|k| self.from[k] + out * heading[k]))?;
        Some((point, depth.saturating_sub(self.model.field.covers_point(self.from, point).into())))
    }

    /// Roughly the way in which the fitness falls: toward the start, and toward a rim that no other disk covers.
    fn pull(&self, random: &mut Random) -> Point {
        let (field, [w1, w2, w3]) = (&self.model.field, self.model.weights);
        let away = distance(&self.start, &self.from).max(f64::MIN_POSITIVE);
        let homeward = w2 / field.diagonal() / self.model.sensors() as f64;
        let mut pull = [0, 1].map(|k| homeward * ((self.start[k] - self.from[k]) / away));
        let (first, arc) = (random.uniform(), TAU * field.radius / RIM_POINTS as f64 / (field.width * field.height));
        for heading in (0..RIM_POINTS).map(|k| heading(first + k as f64 / RIM_POINTS as f64)) {
            let worth = match self.glance(heading, field.radius) {
                Some((_, 0)) => w1,
                Some((_, 1)) => -w3,
                _ => 0.0,
            };
            pull = [0, 1].map(|k| pull[k] + arc * worth * heading[k]);
        }
        pull
    }

    /// A grid point near the rim that would be better on its other side, and how far from it the sensor must then be.
    fn target(&self, random: &mut Random) -> Option<(Point, f64)> {
        let field = &self.model.field;
        let (point, others) = self.glance(heading(random.uniform()), field.radius + self.step * random.normal())?;
        match (others, field.covers_point(self.from, point)) {
            (0, false) => Some((point, field.radius * (1.0 - CLEARANCE))),
            (1, true) => Some((point, field.radius * (1.0 + CLEARANCE))),
            _ => None,
        }
    }

    /// A small step that puts one target, or half the time two, just across the rim.
    fn aim(&self, random: &mut Random) -> Option<Point> {
        let (point, wanted) = (0..LOOKS).find_map(|_| self.target(random))?;
        let second_looks = if random.chance(0.5) { LOOKS / 2 } else { 0 };
        let both = (0..second_looks).find_map(|_| {
            let place = crossing((point, wanted), self.target(random)?, self.from);
            (distance(&place, &self.from) < SMALL * self.step).then_some(place)
        });
        both.or_else(|| {
            let nudged = self.from.map(|x| x + 0.55 * self.step * random.normal());
            let stretch = wanted / distance(&point, &nudged);
            Some([0, 1].map(|k| point[k] + stretch * (nudged[k] - point[k])))
        })
    }
}

/// Where two circles cross on the side of `near`. If they do not, it is NaN, which is no small step.
fn crossing((a, a_radius): (Point, f64), (b, b_radius): (Point, f64), near: Point) -> Point {
    let apart = distance(&a, &b);
    let [ux, uy] = [0, 1].map(|k| (b[k] - a[k]) / apart);
    let along = (square(a_radius) - square(b_radius) + square(apart)) / (2.0 * apart);
    let side = if (near[1] - a[1]) * ux < (near[0] - a[0]) * uy { -1.0 } else { 1.0 };
    let across = side * (square(a_radius) - square(along)).sqrt();
    [a[0] + along * ux - across * uy, a[1] + along * uy + across * ux]
}
