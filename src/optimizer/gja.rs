//! The Gekko japonicus algorithm (Zhang, Zhao, Li, Fu and Jin, 2026), from a single independent port.
//!
//! Each gecko takes a random step, which is a Lévy flight or a normal step, and is then drawn toward a well-ranked gecko.
//! If it is still far from the best point, some of its coordinates are drawn again near that point. It keeps the result
//! only if that is better. Every fifth iteration, remembered points replace the worst tenth of the geckos.

use super::{Method, Optimizer, Population, Timestep};
use crate::base::math::{distance, square};
use crate::base::problem::{Problem, Spend};
use crate::base::random::{Levy, Random};

pub const METHOD: Method = Method::general(
    |p, t, _| p + p * t + p.div_ceil(RECALL_ONE_IN as u64) * (t / RECALL_PERIOD),
    |recipe, problem, random| Box::new(Gja::start(recipe.population, problem, random)),
);

/// How many points are remembered.
const MEMORY: usize = 5;
/// Two points count as one if no coordinate differs by more than this.
const SAME_POINT: f64 = 1e-8;
/// The iterations between two recalls, each of which replaces one gecko in so many.
const RECALL_PERIOD: u64 = 5;
const RECALL_ONE_IN: usize = 10;
/// The iterations between two pushes toward the best point, and the largest push as a share of the range.
const PUSH_PERIOD: u64 = 3;
const PUSH: f64 = 0.3;
/// A gecko is far from the best point beyond this share of the box's diagonal.
const FAR: f64 = 0.1;

/// The index β of the Lévy flights, which falls from 1.2 to 0.3 over the run.
fn levy_index(time: Timestep) -> f64 {
    1.2 - 0.9 * (libm::cosh(5.0 * time.progress()) - 1.0) / (libm::cosh(5.0) - 1.0)
}

#[derive(Clone)]
pub struct Gja {
    geckos: Population,
    memory: Vec<Vec<f64>>,
}

impl Gja {
    pub fn start(size: usize, problem: &mut Problem, random: &mut Random) -> Self {
        Self { geckos: Population::start(size, problem, random), memory: Vec::new() }
    }

    /// Overwrites the worst tenth with remembered points. The memory keeps its first five for good.
    fn recall(&mut self, order: &[usize], problem: &mut Problem, random: &mut Random) -> Spend {
        for x in order[..MEMORY].iter().map(|&i| &self.geckos.x[i]) {
            let known = self.memory.iter().any(|entry| entry.iter().zip(x).all(|(a, b)| (a - b).abs() <= SAME_POINT));
            if !known && self.memory.len() < MEMORY {
                self.memory.push(x.clone());
            }
        }
        for &i in &order[order.len() - order.len().div_ceil(RECALL_ONE_IN)..] {
            self.geckos.x[i].copy_from_slice(&self.memory[random.below(self.memory.len())]);
            self.geckos.evaluate(i, problem)?;
        }
        Ok(())
    }
}

impl Optimizer for Gja {
    fn iterate(&mut self, time: Timestep, problem: &mut Problem, random: &mut Random) -> Spend {
        let Timestep { t, total } = time;
        let beta = levy_index(time);
        let alpha = 0.6 * beta;
        let levy = Levy::new(beta);
        let decay = square((total - t) / (total - 1.0).max(1.0));
        let order = self.geckos.ranking();
        let best = problem.best.clone();
        let far = FAR * distance(&problem.upper, &problem.lower);
        let pushes = (t as u64).is_multiple_of(PUSH_PERIOD);

        for i in 0..order.len() {
            // The random step.
            let mut y = self.geckos.x[i].clone();
            let glides = random.chance(0.5);
            for (j, y) in y.iter_mut().enumerate() {
                let step = if glides { levy.draw(random) } else { random.normal() * problem.range(j) / t.sqrt() };
                *y += alpha * step;
                if pushes {
                    let toward_best = f64::from(i8::from(best[j] > *y) - i8::from(best[j] < *y));
                    *y += PUSH * random.uniform() * problem.range(j) * toward_best;
                }
            }

            // The pull toward another gecko. Squaring the draw favours the better ranks.
            let rank = (order.len() as f64 * square(random.uniform())).ceil().max(1.0) as usize;
            for (y, guide) in y.iter_mut().zip(&self.geckos.x[order[rank - 1]]) {
                *y += 0.5 * decay * (guide - *y);
            }

            // The return to the best point.
            if distance(&y, &best) > far {
                for (j, y) in y.iter_mut().enumerate() {
                    if random.chance(1.0 - decay) {
                        *y = best[j] + random.normal() * problem.range(j) / t;
                    }
                }
            }

            let f = problem.evaluate(&mut y)?;
            if f < self.geckos.f[i] {
                self.geckos.replace(i, &y, f);
            }
        }
        if (t as u64).is_multiple_of(RECALL_PERIOD) {
            self.recall(&order, problem, random)?;
        }
        Ok(())
    }

    fn population(&self) -> &Population {
        &self.geckos
    }
}
