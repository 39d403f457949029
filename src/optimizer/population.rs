//! The points that an algorithm keeps, with their values.

use crate::base::math::{ascending, distance, mean};
use crate::base::problem::{Problem, Spend};
use crate::base::random::Random;
use crate::base::vector::{Coordinates, update};

#[derive(Clone)]
pub struct Population {
    /// Each member's position.
    pub x: Vec<Vec<f64>>,
    /// Each member's fitness.
    pub f: Vec<f64>,
}

impl Population {
    /// Uniformly random members, evaluated. Those that the budget does not reach are worth +∞.
    pub fn start(size: usize, problem: &mut Problem, random: &mut Random) -> Self {
        let mut member =
            || (0..problem.dimension()).map(|j| problem.lower[j] + random.uniform() * problem.range(j)).collect();
        let mut x: Vec<Vec<f64>> = (0..size).map(|_| member()).collect();
        if let Some(first) = &problem.first {
            x[0].copy_from_slice(first);
        }
        let f = x.iter_mut().map(|x| problem.evaluate(x).unwrap_or(f64::INFINITY)).collect();
        Self { x, f }
    }

    pub fn len(&self) -> usize {
        self.f.len()
    }

    /// The members' indices, best first; ties go by index.
    pub fn ranking(&self) -> Vec<usize> {
        ascending(&self.f)
    }

    /// The mean position.
    pub fn centre(&self) -> Vec<f64> {
        let mut total = vec![0.0; self.x[0].len()];
        let d = total.len();
        // Three members are added in one pass, which saves loading and storing the total.
        let (threes, rest) = self.x.as_chunks();
        for [a, b, c] in threes {
            // With equal lengths, the compiler drops its bounds checks.
            let a = &a[..d];
            let b = &b[..d];
            let c = &c[..d];
            update(
                &mut total,
                #[inline(always)]
                |pair, total| total + a.at(pair) + b.at(pair) + c.at(pair),
            );
        }
        for member in rest {
            update(&mut total, |pair, total| total + member[..].at(pair));
        }
        total.iter_mut().for_each(|total| *total /= self.len() as f64);
        total
    }

    /// Moves a centre as it would move if member `i` went to `x`.
    pub fn shift_centre(&self, centre: &mut [f64], i: usize, x: &[f64]) {
        for ((mean, from), to) in centre.iter_mut().zip(&self.x[i]).zip(x) {
            *mean += (to - from) / self.len() as f64;
        }
    }

    /// The members' mean distance from their centre.
    pub fn spread(&self) -> f64 {
        let centre = self.centre();
        mean(&self.x.iter().map(|x| distance(x, &centre)).collect::<Vec<_>>())
    }

    /// The mean value of the members that have been evaluated.
    pub fn mean_fitness(&self) -> f64 {
        mean(&self.f.iter().copied().filter(|f| f.is_finite()).collect::<Vec<_>>())
    }

    pub fn replace(&mut self, i: usize, x: &[f64], f: f64) {
        self.x[i].copy_from_slice(x);
        self.f[i] = f;
    }

    /// Clips and evaluates member `i` where it now stands.
    pub fn evaluate(&mut self, i: usize, problem: &mut Problem) -> Spend<f64> {
        self.f[i] = problem.evaluate(&mut self.x[i])?;
        Ok(self.f[i])
    }
}

/// Brings each coordinate of `y` that left the box halfway back from the bound to its parent.
pub fn repair_midway(y: &mut [f64], parent: &[f64], problem: &Problem) {
    for (((y, x), &lower), &upper) in y.iter_mut().zip(parent).zip(&*problem.lower).zip(&*problem.upper) {
        if *y < lower {
            *y = (x + lower) / 2.0;
        } else if *y > upper {
            *y = (x + upper) / 2.0;
        }
    }
}
