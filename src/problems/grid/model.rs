//! The paper's objective, with coverage and redundancy counted on the points of a grid.

use super::circles;
use super::field::Field;
use super::kernel::{Counts, Kernel};
use crate::base::math::length;
use crate::base::plane::Point;
use crate::problems::sensors::matching;
use crate::problems::sensors::score::{Measure, Score, Weights};
use crate::site::Site;
use std::cell::RefCell;
use std::rc::Rc;
use wide::f64x2;

#[derive(Clone)]
pub struct GridModel {
    pub field: Field,
    /// The radius as it was given; the field's is capped.
    pub radius: f64,
    pub weights: Weights,
    pub start: Vec<f64>,
    /// It is large, so it is made when the first layout is scored, and clones share it.
    kernel: Rc<RefCell<Option<Kernel>>>,
}

impl GridModel {
    pub const NAME: &str = "grid";

    pub fn new(site: &Site, spacing: f64, weights: [f64; 3]) -> Self {
        let field = Field::new(site.width, site.height, spacing, site.radius);
        Self { field, radius: site.radius, weights: weights.into(), start: site.start_layout(), kernel: Rc::default() }
    }

    pub fn sensors(&self) -> usize {
        self.start.len() / 2
    }

    /// Every sensor must be in the field.
    pub fn score(&self, layout: &[f64]) -> Score {
        // In this order, the slow square roots overlap with the counting.
        let movement = self.movement(layout);
        let counts = self.kernel.borrow_mut().get_or_insert_with(|| Kernel::new(self.field)).count(layout);
        self.weigh(counts, movement)
    }

    pub fn weigh(&self, counts: Counts, movement: f64) -> Score {
        let all = self.field.points() as f64;
        let coverage = f64::from(counts.once) / all;
        let redundancy = f64::from(counts.twice) / all;
        Score::new(coverage, redundancy, movement, self.field.diagonal(), self.weights)
    }

    /// The mean distance from start to destination.
    pub fn movement(&self, layout: &[f64]) -> f64 {
        let n = self.sensors();
        // Sensors are taken two at a time. If their number is odd, the last is added afterwards.
        let [xs, ys, from_xs, from_ys] =
            [&layout[..n], &layout[n..], &self.start[..n], &self.start[n..]].map(|part| part.as_chunks::<2>().0);
        let mut lanes = f64x2::ZERO;
        for (((&x, &y), &from_x), &from_y) in xs.iter().zip(ys).zip(from_xs).zip(from_ys) {
            let dx = f64x2::new(x) - f64x2::new(from_x);
            let dy = f64x2::new(y) - f64x2::new(from_y);
            lanes += (dx * dx + dy * dy).sqrt();
        }
        let [even, odd] = lanes.to_array();
        let last = if n % 2 == 1 { self.travel(n - 1, [layout[n - 1], layout[2 * n - 1]]) } else { 0.0 };
        (even + odd + last) / n as f64
    }

    /// The distance from sensor `i`'s start to a point.
    pub fn travel(&self, i: usize, [x, y]: Point) -> f64 {
        length(x - self.start[i], y - self.start[self.sensors() + i])
    }
}

impl Measure for GridModel {
    fn score(&self, layout: &[f64]) -> Score {
        Self::score(self, layout)
    }

    fn area_coverage(&self, layout: &[f64]) -> f64 {
        circles::area_coverage(&self.field, layout)
    }

    fn rematched(&self, layout: &[f64]) -> Vec<f64> {
        matching::rematched(&self.start, layout)
    }

    fn unmoved(&self) -> Option<f64> {
        Some(Self::score(self, &self.start).fitness)
    }

    fn grid_points(&self) -> usize {
        self.field.points()
    }
}
