//! The default parameters, from Table 1 of the tutorial.

use crate::base::math::{square, sum};

/// λ, for n coordinates.
pub fn default_size(n: usize) -> usize {
    4 + (3.0 * libm::log(n as f64)) as usize
}

#[derive(Clone)]
pub struct Parameters {
    /// A weight for each rank, best first. The first μ are positive and sum to 1, and the others are not positive.
    pub weights: Vec<f64>,
    /// μ, the number of samples that move the mean.
    pub mu: usize,
    /// The number of equal weights that would have the variance of the first μ.
    pub mu_eff: f64,
    /// The learning rate of the step size's path, and the damping of the step size.
    pub c_sigma: f64,
    pub d_sigma: f64,
    /// The learning rates of the covariance's path, of its rank-one update and of its rank-μ update.
    pub c_c: f64,
    pub c_1: f64,
    pub c_mu: f64,
    /// E‖N(0, I)‖.
    pub expected_norm: f64,
    /// The generations between two decompositions. They are too few for the negative weights to use up a variance.
    pub decomposition_gap: u64,
}

impl Parameters {
    pub fn new(dimension: usize, lambda: usize) -> Self {
        let n = dimension as f64;
        let mu = lambda / 2;
        let raw: Vec<f64> = (1..=lambda).map(|i| libm::log((lambda + 1) as f64 / 2.0) - libm::log(i as f64)).collect();
        let (positive, negative) = raw.split_at(mu);
        let mu_eff = effective_count(positive);

        let c_sigma = (mu_eff + 2.0) / (n + mu_eff + 5.0);
        let d_sigma = 1.0 + 2.0 * (((mu_eff - 1.0) / (n + 1.0)).sqrt() - 1.0).max(0.0) + c_sigma;
        let c_c = (4.0 + mu_eff / n) / (n + 4.0 + 2.0 * mu_eff / n);
        let c_1 = 2.0 / (square(n + 1.3) + mu_eff);
        let c_mu = (2.0 * (0.25 + mu_eff + 1.0 / mu_eff - 2.0) / (square(n + 2.0) + mu_eff)).min(1.0 - c_1);

        let alpha_mu = 1.0 + c_1 / c_mu;
        let alpha_mu_eff = 1.0 + 2.0 * effective_count(negative) / (mu_eff + 2.0);
        let alpha_positive_definite = (1.0 - c_1 - c_mu) / (n * c_mu);
        let negative_total = -alpha_mu.min(alpha_mu_eff).min(alpha_positive_definite);
        let weights = [with_total(positive, 1.0), with_total(negative, negative_total)].concat();

        let expected_norm = n.sqrt() * (1.0 - 1.0 / (4.0 * n) + 1.0 / (21.0 * n * n));
        let decomposition_gap = ((0.5 / (n * (c_1 + c_mu))) as u64).max(1);
        Self { weights, mu, mu_eff, c_sigma, d_sigma, c_c, c_1, c_mu, expected_norm, decomposition_gap }
    }
}

/// (Σ w)² / Σ w².
fn effective_count(weights: &[f64]) -> f64 {
    square(sum(weights)) / weights.iter().copied().map(square).sum::<f64>()
}

fn with_total(weights: &[f64], total: f64) -> Vec<f64> {
    let factor = total / sum(weights);
    weights.iter().map(|weight| factor * weight).collect()
}
