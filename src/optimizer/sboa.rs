//! The secretary bird optimisation algorithm (Fu, Liu, Chen and He, 2024), as in the authors' code.

use super::{Method, Optimizer, Population, Timestep};
use crate::base::math::{power, square};
use crate::base::problem::{Problem, Spend};
use crate::base::random::{Levy, Random};

pub const METHOD: Method = Method::general(
    |p, t, _| p + 2 * p * t,
    |recipe, problem, random| Box::new(Sboa::start(recipe.population, problem, random)),
);

#[derive(Clone)]
pub struct Sboa(Population);

impl Sboa {
    pub fn start(size: usize, problem: &mut Problem, random: &mut Random) -> Self {
        Self(Population::start(size, problem, random))
    }

    /// Tries, for bird `i`, the point whose coordinate `j` is `rule(birds, j)`. A tie replaces.
    fn attempt(&mut self, i: usize, problem: &mut Problem, mut rule: impl FnMut(&[Vec<f64>], usize) -> f64) -> Spend {
        let mut y: Vec<f64> = (0..problem.dimension()).map(|j| rule(&self.0.x, j)).collect();
        let f = problem.evaluate(&mut y)?;
        if f <= self.0.f[i] {
            self.0.replace(i, &y, f);
        }
        Ok(())
    }
}

impl Optimizer for Sboa {
    fn iterate(&mut self, time: Timestep, problem: &mut Problem, random: &mut Random) -> Spend {
        let (Timestep { t, total }, q) = (time, time.progress());
        let (size, b) = (self.0.len(), problem.best.clone());

        // Hunting: searching, wearing the prey down and attacking take a third of the run each.
        let (growth, cf, levy) = (libm::exp(square(q * q)), power(1.0 - q, 2.0 * q), Levy::new(1.5));
        for i in 0..size {
            if 3.0 * t < total {
                let (m, n) = (random.below(size), random.below(size));
                self.attempt(i, problem, |x, j| x[i][j] + random.uniform() * (x[m][j] - x[n][j]))?;
            } else if total < 3.0 * t && 3.0 * t < 2.0 * total {
                self.attempt(i, problem, |x, j| b[j] + growth * (random.normal() - 0.5) * (b[j] - x[i][j]))?;
            } else {
                self.attempt(i, problem, |x, j| b[j] + cf * x[i][j] * 0.5 * levy.draw(random))?;
            }
        }

        // Escape: one choice, to hide or to flee, for the whole population.
        let hide = random.chance(0.5);
        let z = self.0.x[random.below(size)].clone();
        for i in 0..size {
            if hide {
                self.attempt(i, problem, |x, j| b[j] + square(1.0 - q) * (2.0 * random.uniform() - 1.0) * x[i][j])?;
            } else {
                let k = random.one_or_two();
                self.attempt(i, problem, |x, j| x[i][j] + random.uniform() * (z[j] - k * x[i][j]))?;
            }
        }
        Ok(())
    }

    fn population(&self) -> &Population {
        &self.0
    }
}
