//! Random draws that are the same on every platform.
//!
//! Links replay runs, so the generator, the way each draw is made from its bits, and the order in
//! which an algorithm draws are all part of the stored formats.

use crate::base::error::{Error, Result};
use crate::base::math::power;
use crate::base::vector::{Vector, vector};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

/// One seed feeds separate streams, so that the start positions do not depend on the algorithm.
#[derive(Clone, Copy)]
pub enum Stream {
    Search = 0,
    Starts = 1,
}

#[derive(Clone)]
pub struct Random {
    generator: Xoshiro256PlusPlus,
    /// The polar method makes two normal draws at once. This is the second.
    spare_normal: Option<f64>,
    /// Uniform draws that a test has dictated, the next one last.
    #[cfg(test)]
    pub script: Vec<f64>,
}

/// A seed from the system's entropy.
pub fn fresh_seed() -> Result<u32> {
    getrandom::u32().map_err(|_| Error::new("the system gave no random number; choose a seed").of("seed"))
}

impl Random {
    pub fn new(seed: u32, stream: Stream) -> Self {
        Self {
            generator: Xoshiro256PlusPlus::seed_from_u64((stream as u64) << 32 | u64::from(seed)),
            spare_normal: None,
            #[cfg(test)]
            script: Vec::new(),
        }
    }

    /// Uniform on [0, 1).
    #[inline(always)]
    pub fn uniform(&mut self) -> f64 {
        #[cfg(test)]
        if let Some(draw) = self.script.pop() {
            return draw;
        }
        // The top 53 bits fill a double exactly. A signed integer converts faster than an unsigned one.
        (self.generator.next_u64() >> 11) as i64 as f64 / (1u64 << 53) as f64
    }

    /// Uniform on [0, 1) in every entry. Each takes 32 bits, which halves the generator's work.
    pub fn fill(&mut self, draws: &mut [f64]) {
        #[cfg(test)]
        if !self.script.is_empty() {
            return draws.fill_with(|| self.uniform());
        }
        // The low 32 bits become the fraction of a double in [1, 2).
        let unit = |bits: u64| f64::from_bits(1f64.to_bits() | (bits & 0xffff_ffff) << 20) - 1.0;
        // A local copy can stay in registers through the loop.
        let mut generator = self.generator.clone();
        let (pairs, rest) = draws.as_chunks_mut();
        for pair in pairs {
            let bits = generator.next_u64();
            *pair = [unit(bits), unit(bits >> 32)];
        }
        self.generator = generator;
        rest.fill_with(|| self.uniform());
    }

    /// A vector of fresh uniform draws, held in `room`.
    #[inline(always)]
    pub fn vector<'a>(&mut self, room: &'a mut [f64]) -> Vector<&'a [f64]> {
        self.fill(room);
        vector(room)
    }

    /// Uniform on 0..count.
    #[inline(always)]
    pub fn below(&mut self, count: usize) -> usize {
        (self.uniform() * count as f64) as usize
    }

    /// Uniform on 0..count, drawn again while it is one of `taken`.
    #[inline(always)]
    pub fn below_except(&mut self, count: usize, taken: &[usize]) -> usize {
        loop {
            let index = self.below(count);
            if !taken.contains(&index) {
                return index;
            }
        }
    }

    /// Uniform on 0..count, all different, and none of them `taken`.
    #[inline(always)]
    pub fn others<const N: usize>(&mut self, count: usize, taken: &[usize]) -> [usize; N] {
        let mut chosen = [usize::MAX; N];
        let mut found = 0;
        while found < N {
            let index = self.below(count);
            if !taken.iter().chain(&chosen).any(|&other| other == index) {
                chosen[found] = index;
                found += 1;
            }
        }
        chosen
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        self.uniform() < probability
    }

    /// 1 or 2, equally likely.
    pub fn one_or_two(&mut self) -> f64 {
        1.0 + self.below(2) as f64
    }

    /// −1 or 1, equally likely.
    pub fn sign(&mut self) -> f64 {
        2.0 * self.below(2) as f64 - 1.0
    }

    /// Standard normal, by Marsaglia's polar method.
    pub fn normal(&mut self) -> f64 {
        if let Some(spare) = self.spare_normal.take() {
            return spare;
        }
        loop {
            let u = 2.0 * self.uniform() - 1.0;
            let v = 2.0 * self.uniform() - 1.0;
            let s = u * u + v * v;
            if s > 0.0 && s < 1.0 {
                let scale = (-2.0 * libm::log(s) / s).sqrt();
                self.spare_normal = Some(v * scale);
                return u * scale;
            }
        }
    }
}

/// Mantegna's heavy-tailed step with index β.
pub struct Levy {
    beta: f64,
    sigma: f64,
}

/// The size of a draw that divides is at least this, so that the step is finite.
const LEAST_DIVISOR: f64 = 1e-30;

impl Levy {
    pub fn new(beta: f64) -> Self {
        let above = libm::tgamma(1.0 + beta) * libm::sin(std::f64::consts::PI * beta / 2.0);
        let below = libm::tgamma((1.0 + beta) / 2.0) * beta * libm::pow(2.0, (beta - 1.0) / 2.0);
        Self { beta, sigma: libm::pow(above / below, 1.0 / beta) }
    }

    pub fn draw(&self, random: &mut Random) -> f64 {
        let u = self.sigma * random.normal();
        let v = random.normal().abs().max(LEAST_DIVISOR);
        u / power(v, 1.0 / self.beta)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn levy_scales_match_the_published_values() {
        for (beta, sigma) in [(1.5, 0.696575), (1.2, 0.878829), (0.3, 2.104114)] {
            assert!((Levy::new(beta).sigma - sigma).abs() < 1e-6);
        }
    }

    #[test]
    fn draws_have_the_right_moments() {
        let mut random = Random::new(1, Stream::Search);
        let mut uniform = vec![0.0; 100_001];
        random.fill(&mut uniform);
        let normal: Vec<f64> = (0..100_000).map(|_| random.normal()).collect();
        let moment = |draws: &[f64], k| draws.iter().map(|d| d.powi(k)).sum::<f64>() / draws.len() as f64;
        assert!(uniform.iter().all(|u| (0.0..1.0).contains(u)));
        assert!((moment(&uniform, 1) - 0.5).abs() < 0.005 && (moment(&uniform, 2) - 1.0 / 3.0).abs() < 0.005);
        assert!(moment(&normal, 1).abs() < 0.02 && (moment(&normal, 2) - 1.0).abs() < 0.02);
        assert!((moment(&normal, 4) - 3.0).abs() < 0.15);
    }
}
