//! Particle swarm optimisation (Kennedy and Eberhart, 1995), with an inertia weight.
//!
//! Each particle keeps most of its velocity, and is pulled by random amounts toward the best place that it has been and
//! toward the best place that any particle has been. Its speed is limited in each coordinate.

use super::{Method, Optimizer, Population, Timestep};
use crate::base::math::limit;
use crate::base::problem::{Problem, Spend};
use crate::base::random::Random;

pub const METHOD: Method = Method::general(
    |p, t, _| p * t.max(1),
    |recipe, problem, random| Box::new(Pso::start(recipe.population, problem, random)),
);

/// w, the share of its velocity that a particle keeps.
const INERTIA: f64 = 0.8;
/// c1 and c2, the weights of the pulls toward a particle's own best point and the swarm's.
pub const PULL: f64 = 2.0;
/// The top speed, as a share of the range.
const TOP_SPEED: f64 = 0.15;

/// Particles, with their velocities and the best place that each has been.
#[derive(Clone)]
pub struct Swarm {
    pub particles: Population,
    pub v: Vec<Vec<f64>>,
    pub personal: Population,
}

impl Swarm {
    pub fn start(size: usize, problem: &mut Problem, random: &mut Random) -> Self {
        let particles = Population::start(size, problem, random);
        Self { personal: particles.clone(), v: vec![vec![0.0; problem.dimension()]; size], particles }
    }

    /// Evaluates particle `i` and updates its personal best.
    pub fn evaluate(&mut self, i: usize, problem: &mut Problem) -> Spend {
        let f = self.particles.evaluate(i, problem)?;
        if f < self.personal.f[i] {
            self.personal.replace(i, &self.particles.x[i], f);
        }
        Ok(())
    }
}

#[derive(Clone)]
pub struct Pso(Swarm);

impl Pso {
    pub fn start(size: usize, problem: &mut Problem, random: &mut Random) -> Self {
        Self(Swarm::start(size, problem, random))
    }
}

impl Optimizer for Pso {
    fn iterate(&mut self, time: Timestep, problem: &mut Problem, random: &mut Random) -> Spend {
        // As published, an iteration evaluates and then moves. The start has made the first one's
        // evaluations, so each later one makes the move that was due and evaluates it.
        if time.t == 1.0 {
            return Ok(());
        }
        let swarm = &mut self.0;
        let best = problem.best.clone();
        for i in 0..swarm.v.len() {
            let x = &mut swarm.particles.x[i];
            let v = &mut swarm.v[i];
            let personal = &swarm.personal.x[i];
            for j in 0..best.len() {
                let pull = PULL * random.uniform() * (personal[j] - x[j]) + PULL * random.uniform() * (best[j] - x[j]);
                let top = TOP_SPEED * problem.range(j);
                v[j] = limit(INERTIA * v[j] + pull, -top, top);
                x[j] += v[j];
            }
            swarm.evaluate(i, problem)?;
        }
        Ok(())
    }

    fn population(&self) -> &Population {
        &self.0.particles
    }
}
