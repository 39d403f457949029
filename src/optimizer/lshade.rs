//! L-SHADE (Tanabe and Fukunaga, 2014): differential evolution that learns its own rates and shrinks
//! its population. It is not in the paper. An iteration is one generation.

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

const LAST_SIZE: f64 = 4.0;
const ELITE_SHARE: f64 = 0.11;
const MEMORY: usize = 6;
const ARCHIVE_RATE: f64 = 2.6;

fn first_size(dimension: usize) -> usize {
    18 * dimension
}

/// The budget that lasts about `generations`. A size that falls linearly with the evaluations falls
/// geometrically with the generations, so a generation costs the logarithmic mean of the two ends.
fn cost(generations: u64, dimension: usize) -> u64 {
    let first = first_size(dimension) as f64;
    (first + generations as f64 * (first - LAST_SIZE) / libm::log(first / LAST_SIZE)) as u64
}

struct Success {
    scale: f64,
    rate: f64,
    gain: f64,
}

#[derive(Clone)]
pub struct Lshade {
    members: Population,
    archive: Vec<Vec<f64>>,
    /// M_F and M_CR; `None` is the terminal mark.
    memory: [(f64, Option<f64>); MEMORY],
    next_slot: usize,
    budget: f64,
}

impl Lshade {
    pub fn start(budget: u64, problem: &mut Problem, random: &mut Random) -> Self {
        let members = Population::start(first_size(problem.dimension()), problem, random);
        Self { members, archive: Vec::new(), memory: [(0.5, Some(0.5)); MEMORY], next_slot: 0, budget: budget as f64 }
    }

    fn archive_capacity(&self) -> usize {
        (ARCHIVE_RATE * self.members.len() as f64).round() as usize
    }

    /// Member `i`'s trial by current-to-pbest/1/bin, with the F and CR that made it.
    fn trial(&self, i: usize, elite: &[usize], problem: &Problem, random: &mut Random) -> (Vec<f64>, f64, f64) {
        let (mean_scale, mean_rate) = self.memory[random.below(MEMORY)];
        let rate = mean_rate.map_or(0.0, |mean| (mean + 0.1 * random.normal()).clamp(0.0, 1.0));
        let scale = loop {
            let scale = mean_scale + 0.1 * libm::tan(std::f64::consts::PI * (random.uniform() - 0.5));
            if scale > 0.0 {
                break scale.min(1.0);
            }
        };
        let (x, size) = (&self.members.x, self.members.len());
        let pbest = &x[elite[random.below(elite.len())]];
        let r1 = random.below_except(size, &[i]);
        let r2 = random.below_except(size + self.archive.len(), &[i, r1]);
        let (x_i, x_r1, x_r2) = (&x[i], &x[r1], x.get(r2).unwrap_or_else(|| &self.archive[r2 - size]));
        let always = random.below(x_i.len());
        let mut y = vec![0.0; x_i.len()];
        random.fill(&mut y);
        for (j, y) in y.iter_mut().enumerate() {
            let mutant = x_i[j] + scale * (pbest[j] - x_i[j]) + scale * (x_r1[j] - x_r2[j]);
            *y = if (*y < rate) | (j == always) { mutant } else { x_i[j] };
        }
        repair_midway(&mut y, x_i, problem);
        (y, scale, rate)
    }

    /// Stores the successes' Lehmer means, weighted by their gains.
    fn remember(&mut self, successes: &[Success]) {
        let Some(largest) = successes.iter().map(|success| success.gain).reduce(f64::max) else { return };
        let lehmer = |value: fn(&Success) -> f64| {
            let moment = |k| {
                successes.iter().map(|s| s.gain / largest * value(s) * if k == 2 { value(s) } else { 1.0 }).sum::<f64>()
            };
            Some(moment(2) / moment(1)).filter(|mean| mean.is_finite())
        };
        let (scale, rate) = &mut self.memory[self.next_slot];
        *scale = lehmer(|success| success.scale).unwrap_or(*scale);
        *rate = rate.and(lehmer(|success| success.rate));
        self.next_slot = (self.next_slot + 1) % MEMORY;
    }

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
        for (i, (mut y, scale, rate)) in trials.into_iter().enumerate() {
            let (f, f_i) = (problem.evaluate(&mut y)?, self.members.f[i]);
            if f > f_i {
                continue;
            }
            let parent = std::mem::replace(&mut self.members.x[i], y);
            self.members.f[i] = f;
            if f < f_i {
                successes.push(Success { scale, rate, gain: (f_i - f).min(f64::MAX) });
                match self.archive.len() {
                    full if full >= self.archive_capacity() => self.archive[random.below(full)] = parent,
                    _ => self.archive.push(parent),
                }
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
