//! L-SHADE (Tanabe and Fukunaga, 2014), a differential evolution that is not in the paper. An iteration is one generation.
//!
//! Each member steps toward one of the best, and by the difference of two others, of which one may be a replaced member
//! from an archive. The result is crossed with the member, and replaces it if it is no worse. The scale F and the
//! crossover rate CR are drawn around values that succeeded before. The population shrinks as the budget is spent.

use super::population::repair_midway;
use super::{Method, Optimizer, Population, Timestep};
use crate::base::problem::{Problem, Spend};
use crate::base::random::Random;

pub const METHOD: Method = Method {
    stored: |_, dimension| 5 * first_size(dimension) as u64,
    ..Method::general(
        |_, generations, dimension| cost(generations, dimension),
        |recipe, problem, random| Box::new(Lshade::start(recipe.budget(problem.dimension()), problem, random)),
    )
};

/// The population has so many members for each dimension at the start, and so many in all at the end.
const FIRST_SIZE_A_DIMENSION: usize = 18;
const LAST_SIZE: f64 = 4.0;
/// p, the share of the members that count as the best.
const ELITE_SHARE: f64 = 0.11;
/// H, the number of generations whose successes are remembered.
const MEMORY: usize = 6;
/// The archive's capacity, as a multiple of the population.
const ARCHIVE_RATE: f64 = 2.6;
/// The width of the distributions from which F and CR are drawn.
const SPREAD: f64 = 0.1;

fn first_size(dimension: usize) -> usize {
    FIRST_SIZE_A_DIMENSION * dimension
}

/// The budget that lasts about `generations`. A size that falls linearly with the evaluations falls
/// geometrically with the generations, so a generation costs the logarithmic mean of the two ends.
fn cost(generations: u64, dimension: usize) -> u64 {
    let first = first_size(dimension) as f64;
    (first + generations as f64 * (first - LAST_SIZE) / libm::log(first / LAST_SIZE)) as u64
}

/// M_F and M_CR, around which F and CR are drawn.
#[derive(Clone, Copy)]
struct Means {
    scale: f64,
    /// `None` is the paper's terminal mark, after which CR is always 0.
    rate: Option<f64>,
}

const FIRST_MEANS: Means = Means { scale: 0.5, rate: Some(0.5) };

/// A candidate, with the F and CR that made it.
struct Trial {
    y: Vec<f64>,
    scale: f64,
    rate: f64,
}

/// The F and CR of a trial that beat its parent, and by how much it did.
struct Success {
    scale: f64,
    rate: f64,
    gain: f64,
}

#[derive(Clone)]
pub struct Lshade {
    members: Population,
    archive: Vec<Vec<f64>>,
    memory: [Means; MEMORY],
    next_slot: usize,
    budget: f64,
}

impl Lshade {
    pub fn start(budget: u64, problem: &mut Problem, random: &mut Random) -> Self {
        let members = Population::start(first_size(problem.dimension()), problem, random);
        Self { members, archive: Vec::new(), memory: [FIRST_MEANS; MEMORY], next_slot: 0, budget: budget as f64 }
    }

    fn archive_capacity(&self) -> usize {
        (ARCHIVE_RATE * self.members.len() as f64).round() as usize
    }

    /// Member `i`'s trial by current-to-pbest/1/bin.
    fn trial(&self, i: usize, elite: &[usize], problem: &Problem, random: &mut Random) -> Trial {
        let means = self.memory[random.below(MEMORY)];
        let rate = means.rate.map_or(0.0, |mean| (mean + SPREAD * random.normal()).clamp(0.0, 1.0));
        // F follows a Cauchy distribution, and is drawn again until it is positive.
        let scale = loop {
            let scale = means.scale + SPREAD * libm::tan(std::f64::consts::PI * (random.uniform() - 0.5));
            if scale > 0.0 {
                break scale.min(1.0);
            }
        };
        let x = &self.members.x;
        let size = self.members.len();
        let pbest = &x[elite[random.below(elite.len())]];
        let r1 = random.below_except(size, &[i]);
        let r2 = random.below_except(size + self.archive.len(), &[i, r1]);
        let x_i = &x[i];
        let x_r1 = &x[r1];
        let x_r2 = x.get(r2).unwrap_or_else(|| &self.archive[r2 - size]);
        let always = random.below(x_i.len());
        // Each coordinate first holds the draw that decides whether it crosses over.
        let mut y = vec![0.0; x_i.len()];
        random.fill(&mut y);
        for (j, y) in y.iter_mut().enumerate() {
            let mutant = x_i[j] + scale * (pbest[j] - x_i[j]) + scale * (x_r1[j] - x_r2[j]);
            *y = if (*y < rate) | (j == always) { mutant } else { x_i[j] };
        }
        repair_midway(&mut y, x_i, problem);
        Trial { y, scale, rate }
    }

    /// Stores the successes' Lehmer means, weighted by their gains.
    fn remember(&mut self, successes: &[Success]) {
        let Some(largest) = successes.iter().map(|success| success.gain).reduce(f64::max) else { return };
        let lehmer = |value: fn(&Success) -> f64| {
            let weighted = |success: &Success| success.gain / largest * value(success);
            let squares: f64 = successes.iter().map(|success| weighted(success) * value(success)).sum();
            let total: f64 = successes.iter().map(weighted).sum();
            Some(squares / total).filter(|mean| mean.is_finite())
        };
        let means = &mut self.memory[self.next_slot];
        means.scale = lehmer(|success| success.scale).unwrap_or(means.scale);
        means.rate = means.rate.and(lehmer(|success| success.rate));
        self.next_slot = (self.next_slot + 1) % MEMORY;
    }

    /// Puts a replaced member in the archive. If that is full, it takes the place of a random one.
    fn add_to_archive(&mut self, parent: Vec<f64>, random: &mut Random) {
        let size = self.archive.len();
        if size >= self.archive_capacity() {
            self.archive[random.below(size)] = parent;
        } else {
            self.archive.push(parent);
        }
    }

    /// Drops the worst members, so that the size falls linearly with the evaluations.
    fn shrink(&mut self, problem: &Problem, random: &mut Random) {
        let first = first_size(problem.dimension()) as f64;
        let size =
            (first + (LAST_SIZE - first) * problem.evaluations as f64 / self.budget).round().max(LAST_SIZE) as usize;
        if size < self.members.len() {
            let kept = &self.members.ranking()[..size];
            let x = kept.iter().map(|&i| std::mem::take(&mut self.members.x[i])).collect();
            self.members = Population { x, f: kept.iter().map(|&i| self.members.f[i]).collect() };
            while self.archive.len() > self.archive_capacity() {
                self.archive.swap_remove(random.below(self.archive.len()));
            }
        }
    }
}

impl Optimizer for Lshade {
    fn iterate(&mut self, _: Timestep, problem: &mut Problem, random: &mut Random) -> Spend {
        let order = self.members.ranking();
        let elite = &order[..((ELITE_SHARE * order.len() as f64).round() as usize).max(2)];
        let trials: Vec<_> = (0..order.len()).map(|i| self.trial(i, elite, problem, random)).collect();
        let mut successes = Vec::new();
        for (i, Trial { mut y, scale, rate }) in trials.into_iter().enumerate() {
            let f = problem.evaluate(&mut y)?;
            let f_i = self.members.f[i];
            if f > f_i {
                continue;
            }
            let parent = std::mem::replace(&mut self.members.x[i], y);
            self.members.f[i] = f;
            if f < f_i {
                successes.push(Success { scale, rate, gain: (f_i - f).min(f64::MAX) });
                self.add_to_archive(parent, random);
            }
        }
        self.remember(&successes);
        self.shrink(problem, random);
        Ok(())
    }

    fn population(&self) -> &Population {
        &self.members
    }
}
