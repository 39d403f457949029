//! Points and boxes in the plane, and layouts, which are lists of points.

use super::math::{greater, length, lesser};

pub type Point = [f64; 2];

/// The distance between two points.
#[inline(always)]
pub fn between(a: Point, b: Point) -> f64 {
    length(a[0] - b[0], a[1] - b[1])
}

pub fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

/// a + t·b.
pub fn along(a: Point, t: f64, b: Point) -> Point {
    [a[0] + t * b[0], a[1] + t * b[1]]
}

pub fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

pub fn cross(a: Point, b: Point) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

/// A box whose sides are parallel to the axes.
#[derive(Clone, Copy)]
pub struct Bounds {
    pub low: Point,
    pub high: Point,
}

impl Bounds {
    pub fn of(points: impl IntoIterator<Item = Point>) -> Self {
        let none = Self { low: [f64::INFINITY; 2], high: [f64::NEG_INFINITY; 2] };
        points.into_iter().fold(none, |Self { low, high }, [x, y]| Self {
            low: [lesser(x, low[0]), lesser(y, low[1])],
            high: [greater(x, high[0]), greater(y, high[1])],
        })
    }

    pub fn around([x, y]: Point, half: f64) -> Self {
        Self { low: [x - half, y - half], high: [x + half, y + half] }
    }

    pub fn diagonal(&self) -> f64 {
        between(self.low, self.high)
    }

    /// It is 0 for a point within.
    pub fn squared_distance(&self, point: Point) -> f64 {
        let outside = [0, 1].map(|k| greater(greater(self.low[k] - point[k], point[k] - self.high[k]), 0.0));
        dot(outside, outside)
    }

    /// Seen from a point outside: the corners that are furthest clockwise, and furthest anticlockwise.
    pub fn outermost_corners(&self, [x, y]: Point) -> [Point; 2] {
        let Self { low: [left, bottom], high: [right, top] } = *self;
        let near_x = if x < left { left } else { right };
        let near_y = if y < bottom { bottom } else { top };
        let [first_x, last_x] = match y {
            _ if y < bottom => [right, left],
            _ if y > top => [left, right],
            _ => [near_x; 2],
        };
        let [first_y, last_y] = match x {
            _ if x < left => [bottom, top],
            _ if x > right => [top, bottom],
            _ => [near_y; 2],
        };
        [[first_x, first_y], [last_x, last_y]]
    }

    pub fn meets(&self, other: &Self) -> bool {
        (0..2).fold(true, |meets, k| meets & (self.low[k] <= other.high[k]) & (other.low[k] <= self.high[k]))
    }
}

/// The points of a layout, which is stored as [x₁ … x_N, y₁ … y_N].
pub fn points(layout: &[f64]) -> impl ExactSizeIterator<Item = Point> + Clone {
    let (xs, ys) = layout.split_at(layout.len() / 2);
    xs.iter().zip(ys).map(|(&x, &y)| [x, y])
}

/// The layout that has these points.
pub fn layout(points: &[Point]) -> Vec<f64> {
    points.iter().map(|point| point[0]).chain(points.iter().map(|point| point[1])).collect()
}
