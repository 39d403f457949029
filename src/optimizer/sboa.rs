//! The secretary bird optimisation algorithm (Fu, Liu, Chen and He, 2024), as in the authors' code.
//!
//! Each bird tries two points an iteration, and keeps one that is no worse. To hunt, it steps by the difference of two
//! birds early in the run, and samples around the best point later. To escape, it hides near the best point, or flees
//! toward a random bird.

use super::{Method, Optimizer, Population, Timestep};
use crate::base::math::{power, square};
use crate::base::problem::{Problem, Spend};
use crate::base::random::{Levy, Random};

pub const METHOD: Method = Method::general(
    |p, t, _| p + 2 * p * t,
    |recipe, problem, random| Box::new(Sboa::start(recipe.population, problem, random)),
);

/// The index β of the Lévy flight in the attack.
const LEVY_INDEX: f64 = 1.5;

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

    /// Searching, wearing the prey down and attacking take a third of the run each.
    fn hunt(&mut self, best: &[f64], time: Timestep, problem: &mut Problem, random: &mut Random) -> Spend {
        let Timestep { t, total } = time;
        let progress = time.progress();
        let size = self.0.len();
        let growth = libm::exp(square(progress * progress));
        let decay = power(1.0 - progress, 2.0 * progress);
        let levy = Levy::new(LEVY_INDEX);
        for i in 0..size {
            if 3.0 * t < total {
                let m = random.below(size);
                let n = random.below(size);
                self.attempt(i, problem, |x, j| x[i][j] + random.uniform() * (x[m][j] - x[n][j]))?;
            } else if total < 3.0 * t && 3.0 * t < 2.0 * total {
                self.attempt(i, problem, |x, j| best[j] + growth * (random.normal() - 0.5) * (best[j] - x[i][j]))?;
            } else {
                self.attempt(i, problem, |x, j| best[j] + decay * x[i][j] * 0.5 * levy.draw(random))?;
            }
        }
        Ok(())
    }

    /// One choice, to hide or to flee, holds for the whole population.
    fn escape(&mut self, best: &[f64], time: Timestep, problem: &mut Problem, random: &mut Random) -> Spend {
        let size = self.0.len();
        let reach = square(1.0 - time.progress());
        let hides = random.chance(0.5);
        let other = self.0.x[random.below(size)].clone();
        for i in 0..size {
            if hides {
                self.attempt(i, problem, |x, j| best[j] + reach * (2.0 * random.uniform() - 1.0) * x[i][j])?;
            } else {
                let k = random.one_or_two();
                self.attempt(i, problem, |x, j| x[i][j] + random.uniform() * (other[j] - k * x[i][j]))?;
            }
        }
        Ok(())
    }
}

impl Optimizer for Sboa {
    fn iterate(&mut self, time: Timestep, problem: &mut Problem, random: &mut Random) -> Spend {
        let best = problem.best.clone();
        self.hunt(&best, time, problem, random)?;
        self.escape(&best, time, problem, random)
    }

    fn population(&self) -> &Population {
        &self.0
    }
}
