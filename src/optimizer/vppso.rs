//! Velocity-pausing particle swarm optimisation (Shami and others, 2023).
//!
//! The first swarm moves much as in PSO, but in most iterations a particle keeps its velocity unchanged. A second swarm
//! samples around the best point, within a reach that shrinks over the run.

use super::pso::{PULL, Swarm};
use super::{Method, Optimizer, Population, Timestep};
use crate::base::math::{limit, power};
use crate::base::problem::{Problem, Spend};
use crate::base::random::Random;

pub const METHOD: Method = Method::general(
    |p, t, _| p + (p + SECOND_SWARM as u64) * t,
    |recipe, problem, random| Box::new(Vppso::start(recipe.population, problem, random)),
);

/// The size of the second swarm.
const SECOND_SWARM: usize = 15;
/// The chance that a particle changes its velocity.
const UPDATE_CHANCE: f64 = 0.3;
/// The top speed, as a share of the range.
const TOP_SPEED: f64 = 0.1;

#[derive(Clone)]
pub struct Vppso(Swarm);

impl Vppso {
    pub fn start(size: usize, problem: &mut Problem, random: &mut Random) -> Self {
        Self(Swarm::start(size, problem, random))
    }
}

impl Optimizer for Vppso {
    fn iterate(&mut self, time: Timestep, problem: &mut Problem, random: &mut Random) -> Spend {
        let omega = libm::exp(-power(2.5 * time.progress(), 2.5));
        let swarm = &mut self.0;
        let best = problem.best.clone();

        // The first swarm mostly keeps its velocity. The three draws are shared by all coordinates.
        for i in 0..swarm.v.len() {
            let x = &mut swarm.particles.x[i];
            let v = &mut swarm.v[i];
            let personal = &swarm.personal.x[i];
            if random.chance(UPDATE_CHANCE) {
                let u1 = random.uniform();
                let u2 = random.uniform();
                let u3 = random.uniform();
                for j in 0..best.len() {
                    let top = TOP_SPEED * problem.range(j);
                    let wanted =
                        power(v[j].abs(), u1 * omega) + PULL * u2 * (personal[j] - x[j]) + PULL * u3 * (best[j] - x[j]);
                    v[j] = limit(wanted, -top, top);
                }
            }
            x.iter_mut().zip(v).for_each(|(x, v)| *x += *v);
            swarm.evaluate(i, problem)?;
        }

        // The second swarm samples around the best point, and keeps nothing.
        let reach: Vec<f64> = best.iter().map(|best| omega * power(best.abs(), omega)).collect();
        for _ in 0..SECOND_SWARM {
            let mut y: Vec<f64> =
                best.iter().zip(&reach).map(|(best, reach)| best + random.sign() * random.uniform() * reach).collect();
            problem.evaluate(&mut y)?;
        }
        Ok(())
    }

    fn population(&self) -> &Population {
        &self.0.particles
    }
}
