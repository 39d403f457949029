//! The nearest place where a sensor may stand: on allowed ground, and within its reach.

use super::edges::Edge;
use super::ground::Ground;
use super::sensor::Sensor;
use crate::base::math::limit;
use crate::base::plane::{Bounds, Point, along, between, minus};

/// Sensors keep this share of the field's diagonal from every limit, so that rounding, on the way back to the
/// user's coordinates, takes none of them past one.
pub const CLEARANCE: f64 = 1e-9;
/// The search for the nearest edge begins within this share of the field's diagonal.
const FIRST_RANGE: f64 = 1.0 / 256.0;
/// Beside a sharp corner, a place is moved along its edge up to this many times, each time this much further.
const RETREATS: usize = 12;
const RETREAT_GROWTH: f64 = 8.0;

#[derive(PartialEq)]
enum Footing {
    Allowed,
    /// Too near the border to say. A sensor that starts here may stay, but none is sent here.
    OnBorder,
    Forbidden,
}

/// The disk within which one sensor may move.
struct Tether {
    start: Point,
    reach: f64,
    /// A little less than the reach. New places are aimed within this, so that they pass the test against the reach.
    aim: f64,
}

impl Ground {
    /// None if there is no such place. A place that this gives is given back unchanged.
    pub fn nearest(&self, sensor: &Sensor, wanted: Point) -> Option<Point> {
        let start = sensor.start.unwrap_or(wanted);
        if sensor.fixed {
            return Some(start);
        }
        let reach = sensor.reach - CLEARANCE * self.diagonal;
        let tether = Tether { start, reach, aim: reach - 4.0 * CLEARANCE * self.diagonal };
        let may_stay = || sensor.start.is_some() && self.footing(start) != Footing::Forbidden;
        if self.fits(&tether, wanted) || (wanted == start && may_stay()) {
            return Some(wanted);
        }
        let moved = if tether.aim > 0.0 { self.nearest_within(&tether, wanted) } else { None };
        moved.or_else(|| may_stay().then_some(start))
    }

    /// The nearest place where a sensor with no limits may start.
    pub(super) fn nearest_start(&self, wanted: Point) -> Point {
        self.nearest(&Sensor::at(wanted), wanted).unwrap_or(wanted)
    }

    fn footing(&self, place: Point) -> Footing {
        let margin = CLEARANCE * self.diagonal;
        let mut is_clear = true;
        self.standing.near(Bounds::around(place, margin), |_, edge| is_clear &= edge.distance(place) >= margin);
        if !is_clear {
            Footing::OnBorder
        } else if self.standing.encloses(place) {
            Footing::Allowed
        } else {
            Footing::Forbidden
        }
    }

    fn fits(&self, tether: &Tether, place: Point) -> bool {
        between(place, tether.start) <= tether.reach && self.footing(place) == Footing::Allowed
    }

    /// For a wanted place that does not fit: the nearest is at the end of the tether, or on the ground's border.
    fn nearest_within(&self, tether: &Tether, wanted: Point) -> Option<Point> {
        let away = between(wanted, tether.start);
        let mut tethered = wanted;
        if away > tether.aim {
            tethered = along(tether.start, tether.aim / away, minus(wanted, tether.start));
            if self.fits(tether, tethered) {
                return Some(tethered);
            }
        }
        self.nearest_on_border(tether, wanted, between(wanted, tethered) + self.diagonal * FIRST_RANGE)
    }

    /// The search widens from `range` until it holds the nearest edge.
    fn nearest_on_border(&self, tether: &Tether, wanted: Point, mut range: f64) -> Option<Point> {
        if self.standing.all.is_empty() {
            return None;
        }
        let bounds = self.standing.bounds();
        let range_of_all = between(wanted, bounds.low) + bounds.diagonal();
        let mut best = None;
        let mut least = f64::INFINITY;
        loop {
            self.standing.near(Bounds::around(wanted, range), |_, edge| {
                let part = if tether.aim.is_finite() { edge.chord(tether.start, tether.aim) } else { Some([0.0, 1.0]) };
                let Some(part @ [from, to]) = part else { return };
                let share = limit(edge.foot(wanted), from, to);
                let distance = between(edge.at(share), wanted);
                if distance < least
                    && let Some(place) = self.just_inside(tether, edge, share, part)
                {
                    best = Some(place);
                    least = distance;
                }
            });
            if least <= range || range > range_of_all {
                return best;
            }
            range = least.min(4.0 * range);
        }
    }

    /// A place just inside the border, near a share of an edge, and beside the part of it between `from` and `to`.
    fn just_inside(&self, tether: &Tether, edge: &Edge, share: f64, [from, to]: [f64; 2]) -> Option<Point> {
        let [run_x, run_y] = edge.run();
        let inward = [-run_y, run_x];
        let step = 1.5 * CLEARANCE * self.diagonal / between(edge.from, edge.to);
        let mut retreat = 2.0 * step;
        for _ in 0..RETREATS {
            let from_ends = retreat.min((to - from) / 2.0);
            let place = along(edge.at(limit(share, from + from_ends, to - from_ends)), step, inward);
            if self.fits(tether, place) {
                return Some(place);
            }
            retreat *= RETREAT_GROWTH;
        }
        None
    }
}
