//! The map from the space in which CMA-ES searches, which has no bounds, into the problem's box.
//!
//! The search has a coordinate for each of the problem's that is not fixed. In it, the box runs from −½ to ½. Whatever
//! lies outside is mirrored back in, and the creases are rounded by parabolas, as in pycma's `BoundTransform`. So the
//! distribution learns from the very samples that it drew, and a minimum on a bound is a smooth one.

use crate::base::math::{limit, nearest, square};
use crate::base::problem::Problem;
use crate::base::random::Random;
use std::rc::Rc;

/// A parabola begins this far inside the box, and has its vertex this far outside.
const MARGIN: f64 = 0.05;
const STRAIGHT_UNTIL: f64 = 0.5 - MARGIN;
const MIRROR: f64 = 0.5 + MARGIN;

#[derive(Clone)]
pub struct Bounds {
    centre: Rc<[f64]>,
    free: Rc<[FreeCoordinate]>,
}

struct FreeCoordinate {
    index: usize,
    lower: f64,
    upper: f64,
}

impl Bounds {
    pub fn of(problem: &Problem) -> Self {
        let indices = 0..problem.dimension();
        let centre = indices.clone().map(|j| problem.lower[j] + problem.range(j) / 2.0).collect();
        let coordinate = |index| FreeCoordinate { index, lower: problem.lower[index], upper: problem.upper[index] };
        let mut free: Vec<_> = indices.filter(|&j| problem.range(j) > 0.0).map(coordinate).collect();
        // A distribution needs a coordinate, even if the box is a single point.
        if free.is_empty() {
            free.push(coordinate(0));
        }
        Self { centre, free: free.into() }
    }

    /// n, the number of coordinates that are searched.
    pub fn dimension(&self) -> usize {
        self.free.len()
    }

    /// A point of the search that stands for a uniformly random point of the box.
    pub fn uniform(&self, random: &mut Random) -> Vec<f64> {
        self.free.iter().map(|_| unfold(random.uniform() - 0.5)).collect()
    }

    /// The point of the box that a point of the search stands for.
    pub fn fold(&self, point: &[f64]) -> Vec<f64> {
        let mut x = self.centre.to_vec();
        for (&FreeCoordinate { index, lower, upper }, &u) in self.free.iter().zip(point) {
            x[index] = limit(x[index] + (upper - lower) * fold(u), lower, upper);
        }
        x
    }

    /// A point of the search that stands for `x`.
    pub fn unfold(&self, x: &[f64]) -> Vec<f64> {
        let share = |&FreeCoordinate { index, lower, upper }| (x[index] - self.centre[index]) / (upper - lower);
        self.free.iter().map(|coordinate| unfold(limit(share(coordinate), -0.5, 0.5))).collect()
    }
}

/// Brings any number into [−½, ½].
fn fold(u: f64) -> f64 {
    let period = 4.0 * MIRROR;
    let wrapped = u - period * nearest(u / period);
    let mirrored = if wrapped.abs() > MIRROR { 2.0 * MIRROR - wrapped.abs() } else { wrapped.abs() };
    let rounded = if mirrored > STRAIGHT_UNTIL { 0.5 - square(MIRROR - mirrored) / (4.0 * MARGIN) } else { mirrored };
    rounded.copysign(wrapped)
}

/// The number nearest to 0 that folds to `share`.
fn unfold(share: f64) -> f64 {
    if share.abs() <= STRAIGHT_UNTIL {
        return share;
    }
    (MIRROR - (4.0 * MARGIN * (0.5 - share.abs())).sqrt()).copysign(share)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_stays_in_the_box_never_jumps_and_can_be_undone() {
        for k in -5000..5000 {
            let u = f64::from(k) / 1000.0;
            assert!(fold(u).abs() <= 0.5 && (fold(u + 0.001) - fold(u)).abs() < 0.001 + 1e-12, "{u}");
            assert!((fold(unfold(u / 10.0)) - u / 10.0).abs() < 1e-15, "{u}");
        }
        assert_eq!([0.3, -0.55, 0.55].map(fold), [0.3, -0.5, 0.5]);
    }
}
