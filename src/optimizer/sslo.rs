//! Stochastic social learning optimisation (Ye, Sunat and Chiewchanwattana, 2026), from two independent ports that agree.
//!
//! Each member steps toward a better peer, or away from a worse one, and the worst member sometimes jumps instead. The
//! result is crossed with the member, and replaces it if it is no worse. A member keeps a crossover rate that succeeds.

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

/// The mean length of a step, as a multiple of the distance to the peer.
const LEARNING_FACTOR: f64 = 1.4588;
/// The chance that the worst member jumps.
const JUMP_CHANCE: f64 = 0.25;
/// The share of the run in which a member jumps about itself.
const EARLY_SHARE: f64 = 0.3;
/// After more failures than this in a row, a jump may cross the whole box.
const MOST_FAILURES: f64 = 5.0;
/// Every member's crossover rate at the start, and the chance that a trial draws a new one.
const FIRST_RATE: f64 = 0.9;
const NEW_RATE_CHANCE: f64 = 0.3;
/// In each coordinate, the rate is lowered by a random amount up to this.
const RATE_JITTER: f64 = 0.1;

/// A candidate, with the crossover rate that made it.
struct Trial {
    y: Vec<f64>,
    rate: f64,
}

#[derive(Clone)]
pub struct Sslo {
    group: Population,
    /// Each member's crossover rate.
    crossover: Vec<f64>,
    /// How many of each member's trials have failed in a row.
    failures: Vec<f64>,
}

impl Sslo {
    pub fn start(size: usize, problem: &mut Problem, random: &mut Random) -> Self {
        Self {
            group: Population::start(size, problem, random),
            crossover: vec![FIRST_RATE; size],
            failures: vec![0.0; size],
        }
    }

    /// The worst member's jump: about itself early in the run, and about the best one later.
    fn jump(&mut self, i: usize, best: usize, time: Timestep, problem: &Problem, random: &mut Random) -> Vec<f64> {
        let x = &self.group.x[i];
        let best = &self.group.x[best];
        let failures = self.failures[i];
        let weight = |random: &mut Random| {
            let age = (time.t - failures + 10.0 * random.normal()).max(0.0);
            libm::exp(-power(E * age / time.total, E))
        };
        let coordinates = 0..x.len();
        if time.t < EARLY_SHARE * time.total {
            coordinates.map(|j| x[j] + weight(random) * random.sign() * x[j].abs()).collect()
        } else if failures <= MOST_FAILURES {
            let u = random.uniform();
            coordinates.map(|j| best[j] + weight(random) * u * random.sign() * problem.range(j)).collect()
        } else {
            self.failures[i] = 0.0;
            coordinates.map(|j| best[j] + random.sign() * random.uniform() * problem.range(j)).collect()
        }
    }

    /// A step toward a better peer, or away from one that is not.
    fn learn(&self, i: usize, random: &mut Random) -> Vec<f64> {
        let k = random.below_except(self.group.len(), &[i]);
        let factor = if self.group.f[k] < self.group.f[i] { LEARNING_FACTOR } else { -LEARNING_FACTOR };
        let pairs = self.group.x[i].iter().zip(&self.group.x[k]);
        pairs.map(|(x, peer)| x - factor * libm::log(1.0 - random.uniform()) * (peer - x)).collect()
    }

    /// Gives some of `y`'s coordinates back to member `i`. At least one stays.
    fn cross(&self, i: usize, mut y: Vec<f64>, random: &mut Random) -> Trial {
        let rate = if random.chance(NEW_RATE_CHANCE) { random.uniform() } else { self.crossover[i] };
        let always = random.below(y.len());
        for (j, (y, &x)) in y.iter_mut().zip(&self.group.x[i]).enumerate() {
            let crosses = random.uniform() <= rate - RATE_JITTER * random.uniform();
            *y = if crosses | (j == always) { *y } else { x };
        }
        Trial { y, rate }
    }
}

impl Optimizer for Sslo {
    fn iterate(&mut self, time: Timestep, problem: &mut Problem, random: &mut Random) -> Spend {
        let order = self.group.ranking();
        let size = self.group.len();
        let mut trials = Vec::with_capacity(size);
        for i in 0..size {
            let jumps = i == order[size - 1] && random.chance(JUMP_CHANCE);
            let mut y = if jumps { self.jump(i, order[0], time, problem, random) } else { self.learn(i, random) };
            repair_midway(&mut y, &self.group.x[i], problem);
            trials.push(self.cross(i, y, random));
        }
        for (i, Trial { mut y, rate }) in trials.into_iter().enumerate() {
            let f = problem.evaluate(&mut y)?;
            if f <= self.group.f[i] {
                self.group.replace(i, &y, f);
                self.crossover[i] = rate;
                self.failures[i] = 0.0;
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
