//! Stochastic social learning optimisation (Ye, Sunat and Chiewchanwattana, 2026), from two
//! independent ports that agree.

use super::population::repair_midway;
use super::{Method, Optimizer, Population, Timestep};
use crate::base::math::power;
use crate::base::problem::{Problem, Spend};
use crate::base::random::Random;
use std::f64::consts::E;

pub const METHOD: Method = Method::general(
    |p, t, _| p + p * t,
    |recipe, problem, random| Box::new(Sslo::start(recipe.population, problem, random)),
);

const LEARNING_FACTOR: f64 = 1.4588;

#[derive(Clone)]
pub struct Sslo {
    group: Population,
    crossover: Vec<f64>,
    failures: Vec<f64>,
}

impl Sslo {
    pub fn start(size: usize, problem: &mut Problem, random: &mut Random) -> Self {
        Self { group: Population::start(size, problem, random), crossover: vec![0.9; size], failures: vec![0.0; size] }
    }

    /// The worst member's jump: about itself early in the run, and about the best one later.
    fn jump(&mut self, i: usize, best: usize, time: Timestep, problem: &Problem, random: &mut Random) -> Vec<f64> {
        let (x, b, failures) = (&self.group.x[i], &self.group.x[best], self.failures[i]);
        let weight = |random: &mut Random| {
            let age = (time.t - failures + 10.0 * random.normal()).max(0.0);
            libm::exp(-power(E * age / time.total, E))
        };
        let coordinates = 0..x.len();
        if time.t < 0.3 * time.total {
            coordinates.map(|j| x[j] + weight(random) * random.sign() * x[j].abs()).collect()
        } else if failures <= 5.0 {
            let u = random.uniform();
            coordinates.map(|j| b[j] + weight(random) * u * random.sign() * problem.range(j)).collect()
        } else {
            self.failures[i] = 0.0;
            coordinates.map(|j| b[j] + random.sign() * random.uniform() * problem.range(j)).collect()
        }
    }

    /// A step toward a better peer, or away from one that is not.
    fn learn(&self, i: usize, random: &mut Random) -> Vec<f64> {
        let k = random.below_except(self.group.len(), &[i]);
        let factor = if self.group.f[k] < self.group.f[i] { LEARNING_FACTOR } else { -LEARNING_FACTOR };
        let pairs = self.group.x[i].iter().zip(&self.group.x[k]);
        pairs.map(|(x, peer)| x - factor * libm::log(1.0 - random.uniform()) * (peer - x)).collect()
    }
}

impl Optimizer for Sslo {
    fn iterate(&mut self, time: Timestep, problem: &mut Problem, random: &mut Random) -> Spend {
        let (order, size) = (self.group.ranking(), self.group.len());
        let mut trials = Vec::with_capacity(size);
        for i in 0..size {
            let jumps = i == order[size - 1] && random.chance(0.25);
            let mut y = if jumps { self.jump(i, order[0], time, problem, random) } else { self.learn(i, random) };
            repair_midway(&mut y, &self.group.x[i], problem);
            let rate = if random.chance(0.3) { random.uniform() } else { self.crossover[i] };
            let always = random.below(y.len());
            for (j, (y, &x)) in y.iter_mut().zip(&self.group.x[i]).enumerate() {
                let crosses = random.uniform() <= rate - 0.1 * random.uniform();
                *y = if crosses | (j == always) { *y } else { x };
            }
            trials.push((y, rate));
        }
        for (i, (mut y, rate)) in trials.into_iter().enumerate() {
            let f = problem.evaluate(&mut y)?;
            if f <= self.group.f[i] {
                self.group.replace(i, &y, f);
                (self.crossover[i], self.failures[i]) = (rate, 0.0);
            } else {
                self.failures[i] += 1.0;
            }
        }
        Ok(())
    }

    fn population(&self) -> &Population {
        &self.group
    }
}
