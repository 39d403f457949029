//! CMA-ES with restarts, from Hansen's tutorial (arXiv:1604.00772). It is not in the paper.
//!
//! Each generation is drawn from a normal distribution, which then moves and stretches toward the better samples. When
//! the search stalls, it begins again elsewhere with generations of twice the size (Auger and Hansen, 2005).
//!
//! An iteration always draws the default number of samples, so a larger generation takes several iterations. Thus the
//! cost is known in advance, and the population that a page shows keeps its size.

mod bounds;
mod distribution;
mod eigen;
mod matrix;
mod parameters;
mod stall;
#[cfg(test)]
mod tests;

use super::{Method, Optimizer, Population, Timestep};
use crate::base::math::{ascending, square};
use crate::base::problem::{Problem, Spend};
use crate::base::random::Random;
use bounds::Bounds;
use distribution::{Distribution, Step};
use parameters::default_size;
use stall::History;

pub const METHOD: Method = Method {
    // Four matrices are held during a decomposition, with the largest generation and the latest samples.
    stored: |_, dimension| (4 * dimension + (MOST_GROWTH + 1) * default_size(dimension)) as u64,
    // A sample is multiplied by one matrix and added to another, and takes its share of the decompositions.
    work: |dimension| 4.0 * square(dimension as f64),
    most_dimensions: MOST_DIMENSIONS,
    ..Method::general(
        |_, iterations, dimension| (1 + iterations) * default_size(dimension) as u64,
        |_, problem, random| Box::new(Cmaes::start(problem, random)),
    )
};

/// A decomposition takes some seconds at this size, and its time grows with the cube of the size.
const MOST_DIMENSIONS: usize = 1000;
/// A generation grows to at most this multiple of its first size.
const MOST_GROWTH: usize = 128;
/// σ at each start, as a share of the box.
const FIRST_STEP_SIZE: f64 = 0.3;
/// The largest deviation of a coordinate, as a share of the box. Wider samples would be folded back into mere noise.
const MOST_DEVIATION: f64 = 1.0 / 3.0;

#[derive(Clone)]
struct Cmaes {
    bounds: Bounds,
    distribution: Distribution,
    history: History,
    /// The samples of the present generation so far, and their values.
    steps: Vec<Step>,
    values: Vec<f64>,
    /// The samples of the latest iteration.
    latest: Population,
}

impl Cmaes {
    fn start(problem: &mut Problem, random: &mut Random) -> Self {
        let bounds = Bounds::of(problem);
        let first = problem.first.clone();
        let mean = first.as_ref().map_or_else(|| bounds.uniform(random), |first| bounds.unfold(first));
        let size = default_size(mean.len());
        let distribution = Distribution::new(mean, FIRST_STEP_SIZE, size);
        let samples = default_size(problem.dimension());
        // Samples that the budget does not reach stay at the mean, and are worth +∞.
        let x = vec![bounds.fold(&distribution.mean); samples];
        let latest = Population { x, f: vec![f64::INFINITY; samples] };
        let history = History::new(&distribution);
        let mut cmaes = Self { bounds, distribution, history, steps: Vec::new(), values: Vec::new(), latest };
        cmaes.sample_all(first.as_deref(), problem, random).ok();
        cmaes
    }

    /// Evaluates one iteration's samples. `at_mean` is a point that stands at the mean, and replaces the first sample.
    fn sample_all(&mut self, mut at_mean: Option<&[f64]>, problem: &mut Problem, random: &mut Random) -> Spend {
        for member in 0..self.latest.len() {
            let (step, mut x) = match at_mean.take() {
                Some(x) => (Step::zero(self.bounds.dimension()), x.to_vec()),
                None => {
                    let step = self.distribution.draw(random);
                    let x = self.bounds.fold(&self.distribution.point(&step));
                    (step, x)
                }
            };
            let value = problem.evaluate(&mut x)?;
            self.latest.replace(member, &x, value);
            self.steps.push(step);
            self.values.push(value);
            if self.steps.len() == self.distribution.size() {
                self.end_generation(random);
            }
        }
        Ok(())
    }

    fn end_generation(&mut self, random: &mut Random) {
        let order = ascending(&self.values);
        let steps: Vec<&Step> = order.iter().map(|&k| &self.steps[k]).collect();
        let values: Vec<f64> = order.iter().map(|&k| self.values[k]).collect();
        let updated = self.distribution.update(&steps);
        self.distribution.limit_deviation(MOST_DEVIATION);
        self.history.record(&values);
        if updated.is_err() || self.distribution.has_collapsed() || self.history.has_stalled() {
            self.restart(random);
        }
        self.steps.clear();
        self.values.clear();
    }

    fn restart(&mut self, random: &mut Random) {
        let size = (2 * self.distribution.size()).min(MOST_GROWTH * default_size(self.bounds.dimension()));
        self.distribution = Distribution::new(self.bounds.uniform(random), FIRST_STEP_SIZE, size);
        self.history = History::new(&self.distribution);
    }
}

impl Optimizer for Cmaes {
    fn iterate(&mut self, _: Timestep, problem: &mut Problem, random: &mut Random) -> Spend {
        self.sample_all(None, problem, random)
    }

    fn population(&self) -> &Population {
        &self.latest
    }
}
