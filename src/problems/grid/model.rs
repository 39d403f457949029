//! The paper's objective: a weighted sum of uncovered ground, movement and double cover.

use super::field::{Field, layout, points};
use super::kernel::{Counts, Kernel};
use crate::base::math::length;
use crate::base::problem::Problem;
use serde::Serialize;
use std::cell::RefCell;
use std::rc::Rc;
use wide::f64x2;

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Score {
    pub fitness: f64,
    pub coverage: f64,
    pub redundancy: f64,
    pub movement: f64,
    /// The three weighted terms whose sum is the fitness: holes, movement, redundancy.
    pub parts: [f64; 3],
}

impl Score {
    /// The paper's formula.
    #[inline(always)]
    pub fn new(coverage: f64, redundancy: f64, movement: f64, diagonal: f64, [w1, w2, w3]: [f64; 3]) -> Self {
        let parts = [w1 * (1.0 - coverage), w2 * movement / diagonal, w3 * redundancy];
        Self { fitness: parts[0] + parts[1] + parts[2], coverage, redundancy, movement, parts }
    }
}

/// What reporting a layout needs, from either model.
pub trait Measure {
    fn score(&self, layout: &[f64]) -> Score;

    /// The covered share of the field's true area, without weights.
    fn area_coverage(&self, layout: &[f64]) -> f64;

    /// The layout that an optimiser's point stands for.
    fn settled(&self, candidate: &[f64]) -> Vec<f64> {
        candidate.to_vec()
    }

    /// The same disks, with the shortest moves.
    fn rematched(&self, layout: &[f64]) -> Vec<f64>;

    /// The sensors that have no link, if links count.
    fn cut_off(&self, _layout: &[f64]) -> Option<Vec<usize>> {
        None
    }

    /// The fitness if nobody moves, if every sensor has a start.
    fn unmoved(&self) -> Option<f64>;
}

impl Measure for Model {
    fn score(&self, layout: &[f64]) -> Score {
        Self::score(self, layout)
    }

    fn area_coverage(&self, layout: &[f64]) -> f64 {
        super::circles::area_coverage(&self.field, layout)
    }

    fn rematched(&self, layout: &[f64]) -> Vec<f64> {
        crate::problems::sensors::matching::rematched(&self.start, layout)
    }

    fn unmoved(&self) -> Option<f64> {
        Some(Self::score(self, &self.start).fitness)
    }
}

pub struct Model {
    pub field: Field,
    /// Of coverage, movement and redundancy.
    pub weights: [f64; 3],
    pub start: Vec<f64>,
    kernel: RefCell<Kernel>,
}

impl Model {
    pub const NAME: &str = "grid";

    pub fn new(field: Field, weights: [f64; 3], start: Vec<f64>) -> Self {
        Self { field, weights, start, kernel: RefCell::new(Kernel::new(field)) }
    }

    pub fn sensors(&self) -> usize {
        self.start.len() / 2
    }

    /// Every sensor must be in the field.
    pub fn score(&self, layout: &[f64]) -> Score {
        // In this order, the slow square roots overlap with the counting.
        let movement = self.movement(layout);
        self.weigh(self.kernel.borrow_mut().count(layout), movement)
    }

    pub fn weigh(&self, counts: Counts, movement: f64) -> Score {
        let all = self.field.points() as f64;
        let (coverage, redundancy) = (f64::from(counts.once) / all, f64::from(counts.twice) / all);
        Score::new(coverage, redundancy, movement, self.field.diagonal(), self.weights)
    }

    /// The mean distance from start to destination.
    pub fn movement(&self, layout: &[f64]) -> f64 {
        let n = self.sensors();
        let [xs, ys, from_xs, from_ys] =
            [&layout[..n], &layout[n..], &self.start[..n], &self.start[n..]].map(|part| part.as_chunks::<2>().0);
        let mut lanes = f64x2::ZERO;
        for (((&x, &y), &from_x), &from_y) in xs.iter().zip(ys).zip(from_xs).zip(from_ys) {
            let (dx, dy) = (f64x2::new(x) - f64x2::new(from_x), f64x2::new(y) - f64x2::new(from_y));
            lanes += (dx * dx + dy * dy).sqrt();
        }
        let [even, odd] = lanes.to_array();
        let last = if n % 2 == 1 { self.travel(n - 1, [layout[n - 1], layout[2 * n - 1]]) } else { 0.0 };
        (even + odd + last) / n as f64
    }

    /// The distance from sensor `i`'s start to a point.
    pub fn travel(&self, i: usize, [x, y]: [f64; 2]) -> f64 {
        length(x - self.start[i], y - self.start[self.sensors() + i])
    }

    pub fn problem(self: &Rc<Self>, budget: Option<u64>) -> Problem<'static> {
        let corner: Vec<[f64; 2]> = points(&self.start).map(|_| [self.field.width, self.field.height]).collect();
        let model = Rc::clone(self);
        Problem::new(
            Rc::new(move |x| Ok(model.score(x).fitness)),
            &vec![0.0; self.start.len()],
            &layout(&corner),
            budget,
        )
        .with_model(self.clone())
    }
}
