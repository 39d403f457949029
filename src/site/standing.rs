//! The nearest place where a sensor may stand: on allowed ground, and within its reach.

use super::edges::{Bounds, Edge, Point, along, between, minus};
use super::ground::Ground;
use crate::base::math::limit;
use crate::problems::area::Sensor;

/// Sensors keep this share of the field's diagonal from every limit, so that rounding, on the way back to the
/// user's coordinates, takes none of them past one.
pub const CLEARANCE: f64 = 1e-9;

impl Ground {
    /// Whether a place is on allowed ground; `Some(false)` if it is too near the border to say.
    fn allows(&self, point: Point) -> Option<bool> {
        let (margin, mut clear) = (CLEARANCE * self.diagonal, true);
        self.standing.near(Bounds::around(point, margin), |_, edge| clear &= edge.distance(point) >= margin);
        (!clear || self.standing.holds(point)).then_some(clear)
    }

    /// A place just inside the border, near a share of an edge. Beside a sharp corner that is some way along it.
    fn inside(&self, edge: &Edge, share: f64, fits: impl Fn(Point) -> bool, [from, to]: [f64; 2]) -> Option<Point> {
        let (run, step) = (edge.run(), 1.5 * CLEARANCE * self.diagonal / between(edge.from, edge.to));
        let retreats = std::iter::successors(Some(2.0 * step), |retreat| Some(8.0 * retreat)).take(12);
        let shares = retreats
            .map(|retreat| retreat.min((to - from) / 2.0))
            .map(|retreat| limit(share, from + retreat, to - retreat));
        shares.map(|share| along(edge.at(share), step, [-run[1], run[0]])).find(|&point| fits(point))
    }

    /// None if there is no such place. A place that this gives is given back unchanged.
    pub fn nearest(&self, sensor: &Sensor, wanted: Point) -> Option<Point> {
        let start = sensor.start.unwrap_or(wanted);
        if sensor.fixed {
            return Some(start);
        }
        let reach = sensor.reach - CLEARANCE * self.diagonal;
        let may_stay = || sensor.start.is_some() && self.allows(start).is_some();
        let fits = |point: Point| between(point, start) <= reach && self.allows(point) == Some(true);
        if fits(wanted) || (wanted == start && may_stay()) {
            return Some(wanted);
        }
        let inner = reach - 4.0 * CLEARANCE * self.diagonal;
        if inner <= 0.0 {
            return may_stay().then_some(start);
        }
        let away = between(wanted, start);
        let tethered = if away > inner { along(start, inner / away, minus(wanted, start)) } else { wanted };
        if away > inner && fits(tethered) {
            return Some(tethered);
        }
        // The place is on the border. The search widens until it holds the nearest edge.
        let (mut best, mut least, mut range) = (None, f64::INFINITY, between(wanted, tethered) + self.diagonal / 256.0);
        let bounds = self.standing.bounds();
        while !self.standing.all.is_empty() {
            self.standing.near(Bounds::around(wanted, range), |_, edge| {
                let Some(part) = (if inner.is_finite() { edge.chord(start, inner) } else { Some([0.0, 1.0]) }) else {
                    return;
                };
                let share = limit(edge.foot(wanted), part[0], part[1]);
                let distance = between(edge.at(share), wanted);
                if distance < least
                    && let Some(point) = self.inside(edge, share, fits, part)
                {
                    (best, least) = (Some(point), distance);
                }
            });
            if least <= range || range > between(wanted, bounds.low) + bounds.diagonal() {
                break;
            }
            range = least.min(4.0 * range);
        }
        best.or_else(|| may_stay().then_some(start))
    }
}
