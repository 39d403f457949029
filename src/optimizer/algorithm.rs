//! The list of algorithms: their names, their costs, and how each one starts.

use super::cstlbo::{Cstlbo, Strategies};
use super::{Optimizer, gja, gwo, lshade, pso, sboa, sslo, vppso};
use crate::problem::Problem;
use crate::random::Random;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Algorithm {
    Tlbo(Strategies),
    Pso,
    Gwo,
    Vppso,
    Sboa,
    Sslo,
    Gja,
    Lshade,
    /// For the sensor problem alone; it lives in `wsn::anneal`.
    Anneal,
}

const fn tlbo(cdg: bool, egci: bool, qilr: bool) -> Algorithm {
    Algorithm::Tlbo(Strategies { cdg, egci, qilr })
}

impl Algorithm {
    pub const CSTLBO: Self = tlbo(true, true, true);

    /// Each algorithm's name in settings and its label on a page.
    pub const ALL: [(&str, &str, Self); 16] = [
        ("cstlbo", "CSTLBO", Self::CSTLBO),
        ("tlbo", "TLBO", tlbo(false, false, false)),
        ("tlbo-cdg", "TLBO + CDG", tlbo(true, false, false)),
        ("tlbo-egci", "TLBO + EGCI", tlbo(false, true, false)),
        ("tlbo-qilr", "TLBO + QILR", tlbo(false, false, true)),
        ("tlbo-cdg-egci", "TLBO + CDG + EGCI", tlbo(true, true, false)),
        ("tlbo-cdg-qilr", "TLBO + CDG + QILR", tlbo(true, false, true)),
        ("tlbo-egci-qilr", "TLBO + EGCI + QILR", tlbo(false, true, true)),
        ("pso", "PSO", Self::Pso),
        ("gwo", "GWO", Self::Gwo),
        ("vppso", "VPPSO", Self::Vppso),
        ("sboa", "SBOA", Self::Sboa),
        ("sslo", "SSLO", Self::Sslo),
        ("gja", "GJA", Self::Gja),
        ("lshade", "L-SHADE", Self::Lshade),
        ("anneal", "Anneal", Self::Anneal),
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().find(|entry| entry.0 == name).map(|entry| entry.2)
    }

    pub fn name(self) -> &'static str {
        Self::ALL.iter().find(|entry| entry.2 == self).map_or("", |entry| entry.0)
    }
}

/// An algorithm with its parameters and the length of its run.
#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    pub algorithm: Algorithm,
    pub population: usize,
    pub lambda: f64,
    pub iterations: u64,
    /// A budget, which replaces `iterations`.
    pub evaluations: Option<u64>,
    pub seed: u32,
}

impl Recipe {
    /// The evaluations that the start and `t` iterations cost. L-SHADE's figure is an estimate.
    pub fn cost(&self, t: u64, dimension: usize) -> u64 {
        let p = self.population as u64;
        match self.algorithm {
            Algorithm::Tlbo(Strategies { qilr: true, .. }) | Algorithm::Anneal => p + 3 * p * t,
            Algorithm::Tlbo(_) | Algorithm::Sboa => p + 2 * p * t,
            Algorithm::Pso | Algorithm::Gwo => p * t.max(1),
            Algorithm::Vppso => p + (p + vppso::SECOND_SWARM as u64) * t,
            Algorithm::Sslo => p + p * t,
            Algorithm::Gja => p + p * t + p.div_ceil(10) * (t / 5),
            Algorithm::Lshade => lshade::cost(t, dimension),
        }
    }

    /// The evaluations of the whole run.
    pub fn budget(&self, dimension: usize) -> u64 {
        self.evaluations.unwrap_or_else(|| self.cost(self.iterations, dimension))
    }

    /// The iterations that the schedules span: under a budget, the fewest that spend it.
    pub fn planned_iterations(&self, dimension: usize) -> u64 {
        let Some(budget) = self.evaluations else { return self.iterations };
        let (mut low, mut high) = (0, budget);
        while low < high {
            let middle = (low + high) / 2;
            if self.cost(middle, dimension) < budget { low = middle + 1 } else { high = middle }
        }
        low
    }

    /// The most points that the algorithm stores at once.
    pub fn stored_points(&self, dimension: usize) -> u64 {
        match self.algorithm {
            Algorithm::Lshade => 5 * lshade::first_size(dimension) as u64,
            Algorithm::Anneal => 4,
            _ => 3 * self.population as u64,
        }
    }

    /// Starts a general algorithm. Annealing is not one.
    pub fn start(&self, problem: &mut Problem, random: &mut Random) -> Option<Box<dyn Optimizer>> {
        let size = self.population;
        Some(match self.algorithm {
            Algorithm::Tlbo(strategies) => Box::new(Cstlbo::start(strategies, self.lambda, size, problem, random)),
            Algorithm::Pso => Box::new(pso::Pso::start(size, problem, random)),
            Algorithm::Gwo => Box::new(gwo::Gwo::start(size, problem, random)),
            Algorithm::Vppso => Box::new(vppso::Vppso::start(size, problem, random)),
            Algorithm::Sboa => Box::new(sboa::Sboa::start(size, problem, random)),
            Algorithm::Sslo => Box::new(sslo::Sslo::start(size, problem, random)),
            Algorithm::Gja => Box::new(gja::Gja::start(size, problem, random)),
            Algorithm::Lshade => Box::new(lshade::Lshade::start(self.budget(problem.dimension()), problem, random)),
            Algorithm::Anneal => return None,
        })
    }
}
