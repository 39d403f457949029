//! The Gekko japonicus algorithm (Zhang, Zhao, Li, Fu and Jin, 2026), from a single independent port.

use super::{Method, Optimizer, Population, Timestep};
use crate::base::math::{distance, square};
use crate::base::problem::{Problem, Spend};
use crate::base::random::{Levy, Random};

pub const METHOD: Method = Method::general(
    |p, t, _| p + p * t + p.div_ceil(10) * (t / 5),
    |recipe, problem, random| Box::new(Gja::start(recipe.population, problem, random)),
);

const MEMORY: usize = 5;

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
            let known = self.memory.iter().any(|entry| entry.iter().zip(x).all(|(a, b)| (a - b).abs() <= 1e-8));
            if !known && self.memory.len() < MEMORY {
                self.memory.push(x.clone());
            }
        }
        for &i in &order[order.len() - order.len().div_ceil(10)..] {
            self.geckos.x[i].copy_from_slice(&self.memory[random.below(self.memory.len())]);
            self.geckos.evaluate(i, problem)?;
        }
        Ok(())
    }
}

impl Optimizer for Gja {
    fn iterate(&mut self, time: Timestep, problem: &mut Problem, random: &mut Random) -> Spend {
        let Timestep { t, total } = time;
        let beta = 1.2 - 0.9 * (libm::cosh(5.0 * time.progress()) - 1.0) / (libm::cosh(5.0) - 1.0);
        let (alpha, levy) = (0.6 * beta, Levy::new(beta));
        let d = square((total - t) / (total - 1.0).max(1.0));
        let (order, g) = (self.geckos.ranking(), problem.best.clone());
        let far = 0.1 * distance(&problem.upper, &problem.lower);

        for i in 0..order.len() {
            let mut y = self.geckos.x[i].clone();
            let glides = random.chance(0.5);
            for (j, y) in y.iter_mut().enumerate() {
                *y += alpha * if glides { levy.draw(random) } else { random.normal() * problem.range(j) / t.sqrt() };
                if (t as u64).is_multiple_of(3) {
                    let sign = f64::from(i8::from(g[j] > *y) - i8::from(g[j] < *y));
                    *y += 0.3 * random.uniform() * problem.range(j) * sign;
                }
            }
            let rank = (order.len() as f64 * square(random.uniform())).ceil().max(1.0) as usize;
            y.iter_mut().zip(&self.geckos.x[order[rank - 1]]).for_each(|(y, x_k)| *y += 0.5 * d * (x_k - *y));
            if distance(&y, &g) > far {
                for (j, y) in y.iter_mut().enumerate() {
                    if random.chance(1.0 - d) {
                        *y = g[j] + random.normal() * problem.range(j) / t;
                    }
                }
            }
            let f = problem.evaluate(&mut y)?;
            if f < self.geckos.f[i] {
                self.geckos.replace(i, &y, f);
            }
        }
        if (t as u64).is_multiple_of(5) { self.recall(&order, problem, random) } else { Ok(()) }
    }

    fn population(&self) -> &Population {
        &self.geckos
    }
}
