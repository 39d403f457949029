//! The TLBO family's iteration: each learner in turn tries the moves in `cstlbo`, and keeps what is better.

use super::cstlbo::{Ranking, Strategies, Turn};
use super::explain::{self, Move, Observer};
use super::{Method, Optimizer, PhaseCounts, Population, Recipe, Timestep};
use crate::base::problem::{Problem, Spend};
use crate::base::random::Random;

/// The member of the family that has these strategies. A learner makes two moves an iteration, or three with QILR.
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

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Teacher,
    Learner,
    Qilr,
}

impl From<Phase> for explain::Phase {
    fn from(phase: Phase) -> Self {
        match phase {
            Phase::Teacher => Self::Teacher,
            Phase::Learner => Self::Learner,
            Phase::Qilr => Self::Qilr,
        }
    }
}

/// Whose move it is, and in which phase.
#[derive(Clone, Copy, PartialEq)]
struct Cursor {
    learner: usize,
    phase: Phase,
}

const FIRST_MOVE: Cursor = Cursor { learner: 0, phase: Phase::Teacher };

#[derive(Clone)]
struct Classroom {
    strategies: Strategies,
    lambda: f64,
    class: Population,
    ranking: Ranking,
    next: Cursor,
    /// Room for the random vector r and for the candidate, which every move uses again.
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
            next: FIRST_MOVE,
            r: vec![0.0; problem.dimension()],
            candidate: vec![0.0; problem.dimension()],
            phase_counts: Default::default(),
        })
    }

    /// Makes the next move: builds a candidate, and keeps it if it is strictly better.
    /// Says whether that ended the iteration.
    fn make_move(&mut self, problem: &mut Problem, random: &mut Random, seen: &mut impl Observer) -> Spend<bool> {
        let Self { strategies, class, ranking, r, candidate, .. } = self;
        let Cursor { learner: i, phase } = self.next;
        let turn = Turn { i, class, ranking, random, r, candidate, seen };
        match phase {
            Phase::Teacher => turn.teacher_phase(strategies.cdg),
            Phase::Learner => turn.learner_phase(strategies.egci, self.lambda),
            Phase::Qilr => turn.qilr(),
        }
        let fitness = problem.evaluate(candidate)?;
        let accepted = fitness < class.f[i];
        seen.note(|seen| {
            seen.phase = phase.into();
            seen.learner = i;
            seen.from = class.x[i].clone();
            seen.candidate = candidate.clone();
            seen.fitness = fitness;
            seen.previous_fitness = class.f[i];
            seen.accepted = accepted;
        });
        if accepted {
            class.replace(i, candidate, fitness);
        }
        self.phase_counts[phase as usize].tried += 1;
        self.phase_counts[phase as usize].kept += u64::from(accepted);
        self.next = match phase {
            Phase::Teacher => Cursor { learner: i, phase: Phase::Learner },
            Phase::Learner if strategies.qilr => Cursor { learner: i, phase: Phase::Qilr },
            _ => Cursor { learner: (i + 1) % class.len(), phase: Phase::Teacher },
        };
        let ended = self.next == FIRST_MOVE;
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
        class.shift_centre(&mut ranking.mean, i, x);
        class.replace(i, x, f);
        ranking.f_max = class.f.iter().copied().fold(f, f64::max);
        if i == ranking.teacher {
            ranking.best = x.to_vec();
            ranking.f_best = f;
        }
    }

    fn explain(&mut self, _: Timestep, problem: &mut Problem, random: &mut Random) -> Option<Move> {
        let mut seen = Move::default();
        seen.ends_iteration = self.make_move(problem, random, &mut seen).ok()?;
        Some(seen)
    }
}
