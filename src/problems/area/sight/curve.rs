//! A piece of an outline that runs from left to right, so that it has one height at each x.

use super::view::{Border, Side, View};
use crate::base::math::{greater, lesser};
use crate::base::plane::{Point, between, cross, dot, minus};
use crate::site::edges::Edge;

/// Heights are compared at these two shares of a stretch. Curves may touch at one place, but not at both.
const PROBES: [f64; 2] = [0.31, 0.83];
const NO_CROSSINGS: [f64; 2] = [f64::NEG_INFINITY; 2];

#[derive(Clone, Copy)]
enum Shape {
    /// A wall or an edge of the field, which stays when a sensor moves.
    Still,
    /// It swings about the corner that casts it, which is `pivot` from the sensor.
    Shadow { centre: Point, pivot: f64 },
    /// `half` is 1 for the upper half of the circle, and −1 for the lower.
    Arc { centre: Point, radius: f64, half: f64 },
}

#[derive(Clone, Copy)]
pub struct Curve {
    pub left: Point,
    pub right: Point,
    shape: Shape,
}

/// What lies under a stretch of a curve, down to y = 0.
pub struct Under {
    pub area: f64,
    /// The area's gradient by the place of the curve's sensor.
    pub gradient: Point,
}

impl Curve {
    /// An edge of the field. Its ends must differ in x.
    pub fn still(from: Point, to: Point) -> Self {
        let [left, right] = if from[0] < to[0] { [from, to] } else { [to, from] };
        Self { left, right, shape: Shape::Still }
    }

    pub fn of_side(view: &View, &Side { from, to, border }: &Side) -> Self {
        let centre = view.centre;
        let shape = match border {
            Border::Wall => Shape::Still,
            Border::Shadow => Shape::Shadow { centre, pivot: lesser(between(from, centre), between(to, centre)) },
            Border::Rim => {
                let half = if from[1] + to[1] > 2.0 * centre[1] { 1.0 } else { -1.0 };
                Shape::Arc { centre, radius: view.radius, half }
            }
        };
        Self { shape, ..Self::still(from, to) }
    }

    #[inline(always)]
    pub fn height(&self, x: f64) -> f64 {
        if let Shape::Arc { centre, radius, half } = self.shape {
            let across = x - centre[0];
            return centre[1] + half * greater((radius - across) * (radius + across), 0.0).sqrt();
        }
        let [width, rise] = minus(self.right, self.left);
        self.left[1] + (x - self.left[0]) / width * rise
    }

    pub fn under(&self, from: f64, to: f64) -> Under {
        let first = [from, self.height(from)];
        let last = [to, self.height(to)];
        let middle = [(from + to) / 2.0, (first[1] + last[1]) / 2.0];
        let trapezoid = (to - from) * middle[1];
        let upward = [first[1] - last[1], to - from];
        match self.shape {
            Shape::Still => Under { area: trapezoid, gradient: [0.0; 2] },
            Shape::Shadow { centre, pivot } => {
                let leverage = if pivot > 0.0 { 1.0 - between(middle, centre) / pivot } else { 0.0 };
                Under { area: trapezoid, gradient: upward.map(|x| leverage * x) }
            }
            Shape::Arc { centre, radius, half } => {
                let [first, last] = [first, last].map(|end| minus(end, centre));
                let twice_triangle = cross(first, last).abs();
                let arc_length = radius * libm::atan2(twice_triangle, dot(first, last));
                let bulge = (radius * arc_length - twice_triangle) / 2.0;
                Under { area: trapezoid + half * bulge, gradient: upward }
            }
        }
    }

    /// The first x from `now` on at which this curve is above the other.
    ///
    /// Their common stretch is cut where they may cross, and each part is judged by heights within it. So a crossing
    /// that rounding has moved, lost or made up costs only the thin area between the two. The parts and their verdicts
    /// depend on neither `now` nor which curve asks, so a pair never swaps back and forth.
    pub fn rises_above(&self, other: &Self, now: f64) -> Option<f64> {
        if greater(self.left[1], self.right[1]) <= lesser(other.left[1], other.right[1]) {
            return None;
        }
        let mut begin = greater(self.left[0], other.left[0]);
        let last = lesser(self.right[0], other.right[0]);
        let [one, another] = self.crossings(other, [begin, last]);
        for end in [lesser(one, another), greater(one, another), last] {
            if begin < end && end <= last {
                let excess = |share: f64| self.excess(other, begin + share * (end - begin));
                if end > now && excess(PROBES[0]) + excess(PROBES[1]) > 0.0 {
                    return Some(greater(begin, now));
                }
                begin = end;
            }
        }
        None
    }

    #[inline(always)]
    fn excess(&self, other: &Self, x: f64) -> f64 {
        self.height(x) - other.height(x)
    }

    /// The x of the places where the lines or circles of two curves cross. They may be outside the common stretch.
    fn crossings(&self, other: &Self, [begin, end]: [f64; 2]) -> [f64; 2] {
        match (self.circle(), other.circle()) {
            (None, None) => {
                let before = self.excess(other, begin);
                let after = self.excess(other, end);
                if before * after < 0.0 { [begin + before / (before - after) * (end - begin); 2] } else { NO_CROSSINGS }
            }
            (None, Some(circle)) => self.line_crossings(circle),
            (Some(circle), None) => other.line_crossings(circle),
            (Some(one), Some(another)) if one.centre < another.centre => one.crossings(another),
            (Some(one), Some(another)) => another.crossings(one),
        }
    }

    fn circle(&self) -> Option<Circle> {
        if let Shape::Arc { centre, radius, .. } = self.shape { Some(Circle { centre, radius }) } else { None }
    }

    fn line_crossings(&self, Circle { centre, radius }: Circle) -> [f64; 2] {
        let line = Edge { from: self.left, to: self.right, weight: 0.0 };
        line.chord(centre, radius).map_or(NO_CROSSINGS, |shares| shares.map(|share| line.at(share)[0]))
    }
}

#[derive(Clone, Copy)]
struct Circle {
    centre: Point,
    radius: f64,
}

impl Circle {
    fn crossings(self, other: Self) -> [f64; 2] {
        let offset = minus(other.centre, self.centre);
        let squared = dot(offset, offset);
        let sum = self.radius + other.radius;
        let difference = self.radius - other.radius;
        let spare = (sum * sum - squared) * (squared - difference * difference);
        if spare <= 0.0 {
            return NO_CROSSINGS;
        }
        // The common chord's distance and half length, as shares of the offset.
        let ahead = (squared + difference * sum) / (2.0 * squared);
        let half = spare.sqrt() / (2.0 * squared);
        [-half, half].map(|aside| self.centre[0] + ahead * offset[0] + aside * offset[1])
    }
}
