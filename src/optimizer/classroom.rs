//! The TLBO family's iteration: each learner in turn tries the moves in `cstlbo`, and keeps what is better.

use super::cstlbo::{Ranking, Strategies, Turn};
use super::explain::{Move, Observer, Phase};
use super::{Method, Optimizer, PhaseCounts, Population, Recipe, Timestep};
use crate::base::problem::{Problem, Spend};
use crate::base::random::Random;

pub const fn method<const CDG: bool, const EGCI: bool, const QILR: bool>() -> Method {
    Method {
        explains: true,
        ..Method::general(
            |p, t, _| p + (2 + u64::from(QILR)) * p * t,
            |recipe, problem, random| {
                Classroom::start(Strategies { cdg: CDG, egci: EGCI, qilr: QILR }, recipe, problem, random)
            },
        )
    }
}

#[derive(Clone)]
struct Classroom {
    strategies: Strategies,
    lambda: f64,
    class: Population,
    ranking: Ranking,
    /// The learner and the phase of the next move.
    next: (usize, Phase),
    r: Vec<f64>,
    candidate: Vec<f64>,
    phase_counts: [PhaseCounts; 3],
}

impl Classroom {
    fn start(
        strategies: Strategies,
        recipe: &Recipe,
        problem: &mut Problem,
        random: &mut Random,
    ) -> Box<dyn Optimizer> {
        let class = Population::start(recipe.population, problem, random);
        Box::new(Self {
            strategies,
            lambda: recipe.lambda,
            ranking: Ranking::of(&class),
            class,
            next: (0, Phase::Teacher),
            r: vec![0.0; problem.dimension()],
            candidate: vec![0.0; problem.dimension()],
            phase_counts: Default::default(),
        })
    }

    /// Makes the next move: builds a candidate, and keeps it if it is strictly better.
    /// Says whether that ended the iteration.
    fn make_move(&mut self, problem: &mut Problem, random: &mut Random, seen: &mut impl Observer) -> Spend<bool> {
        let Self { strategies, class, ranking, r, candidate, next: (i, phase), .. } = self;
        let (i, phase) = (*i, *phase);
        let turn = Turn { i, class, ranking, random, r, candidate, seen };
        match phase {
            Phase::Teacher => turn.teacher_phase(strategies.cdg),
            Phase::Learner => turn.learner_phase(strategies.egci, self.lambda),
            Phase::Qilr => turn.qilr(),
        }
        let fitness = problem.evaluate(candidate)?;
        let accepted = fitness < class.f[i];
        seen.note(|seen| {
            (seen.phase, seen.learner, seen.from, seen.candidate) = (phase, i, class.x[i].clone(), candidate.clone());
            (seen.fitness, seen.previous_fitness, seen.accepted) = (fitness, class.f[i], accepted);
        });
        if accepted {
            class.replace(i, candidate, fitness);
        }
        self.phase_counts[phase as usize].tried += 1;
        self.phase_counts[phase as usize].kept += u64::from(accepted);
        self.next = match phase {
            Phase::Teacher => (i, Phase::Learner),
            Phase::Learner if strategies.qilr => (i, Phase::Qilr),
            _ => ((i + 1) % class.len(), Phase::Teacher),
        };
        let ended = self.next == (0, Phase::Teacher);
        if ended {
            *ranking = Ranking::of(class);
        }
        Ok(ended)
    }
}

impl Optimizer for Classroom {
    fn iterate(&mut self, _: Timestep, problem: &mut Problem, random: &mut Random) -> Spend {
        while !self.make_move(problem, random, &mut ())? {}
        Ok(())
    }

    fn population(&self) -> &Population {
        &self.class
    }

    fn phase_counts(&self) -> [PhaseCounts; 3] {
        self.phase_counts
    }

    /// Everyone keeps their role until the class is next ranked, but what was read from them follows.
    fn relocate(&mut self, i: usize, x: &[f64], f: f64) {
        let Self { ranking, class, .. } = self;
        for ((mean, from), to) in ranking.mean.iter_mut().zip(&class.x[i]).zip(x) {
            *mean += (to - from) / class.len() as f64;
        }
        class.replace(i, x, f);
        ranking.f_max = class.f.iter().copied().fold(f, f64::max);
        if i == ranking.teacher {
            (ranking.best, ranking.f_best) = (x.to_vec(), f);
        }
    }

    fn explain(&mut self, problem: &mut Problem, random: &mut Random) -> Option<Move> {
        let mut seen = Move::default();
        seen.ends_iteration = self.make_move(problem, random, &mut seen).ok()?;
        Some(seen)
    }
}
