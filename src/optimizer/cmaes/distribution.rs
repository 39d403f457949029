//! The normal distribution N(m, σ²C) and its update, in the symbols of the tutorial's summary (Appendix A).

use super::eigen::{Eigen, decompose};
use super::matrix::{Matrix, add_multiple, scale};
use super::parameters::Parameters;
use crate::base::math::dot;
use crate::base::math::sum;
use crate::base::random::Random;

/// The tutorial's ConditionCov: the largest ratio of two eigenvalues of C.
const MOST_CONDITION: f64 = 1e14;
/// The tutorial's TolX, as a share of the first step size.
const LEAST_DEVIATION: f64 = 1e-12;

/// Rounding has made the covariance useless for drawing samples.
#[derive(Debug)]
pub struct Degenerate;

/// A sample's step from the mean, in units of σ.
#[derive(Clone)]
pub struct Step {
    /// y = B D z, for a standard normal vector z.
    pub y: Vec<f64>,
    /// ‖z‖², which equals ‖C^(−½) y‖².
    pub squared_norm: f64,
}

impl Step {
    pub fn zero(dimension: usize) -> Self {
        Self { y: vec![0.0; dimension], squared_norm: 0.0 }
    }
}

#[derive(Clone)]
pub struct Distribution {
    parameters: Parameters,
    /// m.
    pub mean: Vec<f64>,
    pub sigma: f64,
    first_sigma: f64,
    /// C, of which only the diagonal and what is above it are kept.
    pub covariance: Matrix,
    /// The columns of B, one a row, and the diagonal of D. At the last decomposition, C was B D² Bᵀ.
    axes: Matrix,
    axis_lengths: Vec<f64>,
    /// The evolution paths, which are fading sums of the mean's steps.
    p_sigma: Vec<f64>,
    p_c: Vec<f64>,
    /// g, the number of updates so far.
    generation: u64,
}

impl Distribution {
    /// A round distribution, for generations of `size` samples.
    pub fn new(mean: Vec<f64>, sigma: f64, size: usize) -> Self {
        let n = mean.len();
        Self {
            parameters: Parameters::new(n, size),
            mean,
            sigma,
            first_sigma: sigma,
            covariance: Matrix::identity(n),
            axes: Matrix::identity(n),
            axis_lengths: vec![1.0; n],
            p_sigma: vec![0.0; n],
            p_c: vec![0.0; n],
            generation: 0,
        }
    }

    /// λ.
    pub fn size(&self) -> usize {
        self.parameters.weights.len()
    }

    /// n.
    pub fn dimension(&self) -> usize {
        self.mean.len()
    }

    pub fn draw(&self, random: &mut Random) -> Step {
        let mut step = Step::zero(self.dimension());
        for (axis, length) in self.axes.rows().zip(&self.axis_lengths) {
            let z = random.normal();
            add_multiple(&mut step.y, length * z, axis);
            step.squared_norm += z * z;
        }
        step
    }

    /// x = m + σ y.
    pub fn point(&self, step: &Step) -> Vec<f64> {
        let mut x = self.mean.clone();
        add_multiple(&mut x, self.sigma, &step.y);
        x
    }

    /// C^(−½) y = B D⁻¹ Bᵀ y.
    pub fn whiten(&self, y: &[f64]) -> Vec<f64> {
        let mut white = vec![0.0; y.len()];
        for (axis, length) in self.axes.rows().zip(&self.axis_lengths) {
            add_multiple(&mut white, dot(axis, y) / length, axis);
        }
        white
    }

    /// Learns from a whole generation, which is sorted with the best first.
    pub fn update(&mut self, ranked: &[&Step]) -> Result<(), Degenerate> {
        self.generation += 1;
        let mut y_w = vec![0.0; self.dimension()];
        for (step, &weight) in ranked.iter().zip(&self.parameters.weights).take(self.parameters.mu) {
            add_multiple(&mut y_w, weight, &step.y);
        }
        add_multiple(&mut self.mean, self.sigma, &y_w);
        self.adapt_step_size(&y_w);
        self.adapt_covariance(&y_w, ranked);
        if self.generation.is_multiple_of(self.parameters.decomposition_gap) {
            self.find_axes()?;
        }
        Ok(())
    }

    /// σ grows if the path is longer than it would be under random selection, and shrinks if it is shorter.
    fn adapt_step_size(&mut self, y_w: &[f64]) {
        let Parameters { c_sigma, d_sigma, mu_eff, .. } = self.parameters;
        let white = self.whiten(y_w);
        scale(&mut self.p_sigma, 1.0 - c_sigma);
        add_multiple(&mut self.p_sigma, (c_sigma * (2.0 - c_sigma) * mu_eff).sqrt(), &white);
        self.sigma *= libm::exp(c_sigma / d_sigma * (self.relative_path_length() - 1.0));
    }

    /// ‖p_σ‖ / E‖N(0, I)‖.
    fn relative_path_length(&self) -> f64 {
        dot(&self.p_sigma, &self.p_sigma).sqrt() / self.parameters.expected_norm
    }

    /// h_σ, which is 0 while σ is far too small, so that C does not grow in its place. Otherwise it is 1.
    fn h_sigma(&self) -> f64 {
        let filled = 1.0 - libm::pow(1.0 - self.parameters.c_sigma, 2.0 * self.generation as f64);
        let longest = 1.4 + 2.0 / (self.dimension() as f64 + 1.0);
        f64::from(self.relative_path_length() / filled.sqrt() < longest)
    }

    /// C grows along the path and the better steps, and shrinks along the worse steps.
    fn adapt_covariance(&mut self, y_w: &[f64], ranked: &[&Step]) {
        let Parameters { c_c, c_1, c_mu, mu_eff, ref weights, .. } = self.parameters;
        let n = self.dimension() as f64;
        let h_sigma = self.h_sigma();
        scale(&mut self.p_c, 1.0 - c_c);
        add_multiple(&mut self.p_c, h_sigma * (c_c * (2.0 - c_c) * mu_eff).sqrt(), y_w);

        let delta = (1.0 - h_sigma) * c_c * (2.0 - c_c);
        self.covariance.scale(1.0 + c_1 * delta - c_1 - c_mu * sum(weights));
        self.covariance.add_outer_product(c_1, &self.p_c);
        for (step, &weight) in ranked.iter().zip(weights).filter(|(step, _)| step.squared_norm > 0.0) {
            let rescaled = if weight < 0.0 { weight * n / step.squared_norm } else { weight };
            self.covariance.add_outer_product(c_mu * rescaled, &step.y);
        }
    }

    fn find_axes(&mut self) -> Result<(), Degenerate> {
        let Eigen { values, vectors } = decompose(&self.covariance).ok_or(Degenerate)?;
        let least_allowed = values.iter().copied().fold(0.0, f64::max) / MOST_CONDITION;
        if !values.iter().all(|&value| value > least_allowed) {
            return Err(Degenerate);
        }
        self.axes = vectors;
        self.axis_lengths = values.into_iter().map(f64::sqrt).collect();
        Ok(())
    }

    /// The largest deviation of a coordinate, in units of σ.
    fn widest(&self) -> f64 {
        self.covariance.diagonal().fold(0.0, f64::max).sqrt()
    }

    /// Lowers σ until no coordinate has a deviation above `most`.
    pub fn limit_deviation(&mut self, most: f64) {
        self.sigma = self.sigma.min(most / self.widest());
    }

    /// Whether both the samples and the path have shrunk to nearly nothing.
    pub fn has_collapsed(&self) -> bool {
        let reach = self.p_c.iter().map(|entry| entry.abs()).fold(self.widest(), f64::max);
        self.sigma * reach < LEAST_DEVIATION * self.first_sigma
    }
}
