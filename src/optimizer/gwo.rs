//! The grey wolf optimiser (Mirjalili, Mirjalili and Lewis, 2014).
//!
//! Three of the best points so far lead the pack. Each wolf draws a point near each leader, and moves to the mean of the
//! three, whether that is better or not. The points are drawn ever closer to the leaders as the run goes on.

use super::{Method, Optimizer, Population, Timestep};
use crate::base::problem::{Problem, Spend};
use crate::base::random::Random;

pub const METHOD: Method = Method::general(
    |p, t, _| p * t.max(1),
    |recipe, problem, random| Box::new(Gwo::start(recipe.population, problem, random)),
);

const LEADERS: usize = 3;
/// A wolf makes two draws for each leader in each coordinate.
const DRAWS: usize = 2 * LEADERS;

#[derive(Clone)]
pub struct Gwo {
    pack: Population,
    /// α, β and δ.
    leaders: Population,
}

impl Gwo {
    pub fn start(size: usize, problem: &mut Problem, random: &mut Random) -> Self {
        let leaders = Population { x: vec![vec![0.0; problem.dimension()]; LEADERS], f: vec![f64::INFINITY; LEADERS] };
        let mut gwo = Self { pack: Population::start(size, problem, random), leaders };
        (0..size).for_each(|i| gwo.challenge(i));
        gwo
    }

    /// Wolf `i` replaces the first leader that it beats, unless it ties with one before that.
    /// The displaced leader is dropped, not demoted, as in the authors' code.
    fn challenge(&mut self, i: usize) {
        let f = self.pack.f[i];
        if let Some(k) = self.leaders.f.iter().position(|&leader| f <= leader)
            && f < self.leaders.f[k]
        {
            self.leaders.replace(k, &self.pack.x[i], f);
        }
    }
}

impl Optimizer for Gwo {
    fn iterate(&mut self, time: Timestep, problem: &mut Problem, random: &mut Random) -> Spend {
        // As in PSO, the start has made the first iteration's evaluations. The move that is due
        // belongs to the iteration before this one, and the authors count iterations from 0.
        if time.t == 1.0 {
            return Ok(());
        }
        let a = 2.0 * (1.0 - (time.t - 2.0) / time.total);
        let mut draws = vec![0.0; DRAWS * problem.dimension()];
        for wolf in &mut self.pack.x {
            random.fill(&mut draws);
            for (j, (x, u)) in wolf.iter_mut().zip(draws.as_chunks::<DRAWS>().0).enumerate() {
                let follow = |k: usize| {
                    let leader = self.leaders.x[k][j];
                    // A and C are the paper's coefficients.
                    let coefficient_a = a * (2.0 * u[2 * k] - 1.0);
                    let coefficient_c = 2.0 * u[2 * k + 1];
                    leader - coefficient_a * (coefficient_c * leader - *x).abs()
                };
                *x = (follow(0) + follow(1) + follow(2)) / 3.0;
            }
        }
        for i in 0..self.pack.len() {
            self.pack.evaluate(i, problem)?;
            self.challenge(i);
        }
        Ok(())
    }

    fn population(&self) -> &Population {
        &self.pack
    }
}
