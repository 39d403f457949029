//! A rule's iteration: each learner in turn runs the rule from top to bottom.

use super::machine::{Machine, Standings};
use super::program::{Attempt, Operand, Place, Rule, Summand};
use crate::base::problem::{Problem, Spend};
use crate::base::random::Random;
use crate::optimizer::explain::{Move, Observer, Phase, Term};
use crate::optimizer::{Method, Optimizer, Population, Recipe, Timestep};
use std::rc::Rc;

/// The cost is that of a rule with one `try`. The recipe allows for the others.
pub const METHOD: Method = Method {
    explains: true,
    ..Method::general(|population, iterations, _| population + population * iterations, Turns::start)
};

#[derive(Clone)]
struct Turns {
    rule: Rc<Rule>,
    machine: Machine,
    /// Which of the rule's attempts comes next.
    attempt: usize,
    candidate: Vec<f64>,
}

impl Turns {
    fn start(recipe: &Recipe, problem: &mut Problem, random: &mut Random) -> Box<dyn Optimizer> {
        let rule = recipe.rule.clone().expect("the settings give this method a rule");
        let class = Population::start(recipe.population, problem, random);
        let machine = Machine::new(&rule, class, problem);
        Box::new(Self { rule, machine, attempt: 0, candidate: vec![0.0; problem.dimension()] })
    }

    /// Makes the next `try` or `move`, and says whether that ended the iteration.
    fn make_move(&mut self, problem: &mut Problem, random: &mut Random, seen: &mut impl Observer) -> Spend<bool> {
        let Self { rule, machine, candidate, .. } = self;
        let attempt = &rule.attempts[self.attempt];
        let learner = machine.learner;
        machine.run(&attempt.steps, random);
        machine.value(attempt.candidate).store(candidate);
        for (to, &from) in candidate.iter_mut().zip(&machine.class.x[learner]) {
            *to = if to.is_nan() { from } else { *to };
        }
        let fitness = problem.evaluate(candidate)?;
        let accepted = attempt.always_moves || fitness < machine.class.f[learner];
        seen.note(|seen| *seen = Move { fitness, accepted, ..describe(attempt, machine, candidate) });
        if accepted {
            machine.class.replace(learner, candidate, fitness);
        }
        if fitness < machine.own.f[learner] {
            machine.own.replace(learner, candidate, fitness);
        }

        self.attempt = (self.attempt + 1) % rule.attempts.len();
        if self.attempt > 0 {
            return Ok(false);
        }
        machine.run(&rule.ending, random);
        machine.learner = (learner + 1) % machine.class.len();
        if machine.learner > 0 {
            return Ok(false);
        }
        machine.standings = Standings::of(&machine.class, problem);
        Ok(true)
    }

    fn set_time(&mut self, time: Timestep) {
        self.machine.progress = (time.t - 1.0) / time.total;
    }
}

/// A move, but for its outcome.
fn describe(attempt: &Attempt, machine: &Machine, candidate: &[f64]) -> Move {
    let mut seen = Move {
        phase: Phase::Rule,
        line: Some(attempt.line),
        learner: machine.learner,
        from: machine.position(Place::Learner).to_vec(),
        terms: arrows(attempt, machine, candidate),
        candidate: candidate.to_vec(),
        previous_fitness: machine.fitness(Place::Learner),
        ..Move::default()
    };
    for &place in attempt.places.iter().filter(|&&place| place != Place::Learner) {
        seen.vectors.insert(place.name(), machine.position(place).to_vec());
        seen.members.extend(machine.member(place).map(|member| (place.name(), member)));
    }
    seen
}

/// The terms of the outermost sum, as arrows that lead from the learner to the candidate before it is clipped.
/// A term `x` is where they begin. If there is none, the first term is a place, and its arrow leads there.
fn arrows(attempt: &Attempt, machine: &Machine, candidate: &[f64]) -> Vec<Term> {
    let from = machine.position(Place::Learner);
    let arrow = |Summand { text, is_subtracted, value }: &Summand| {
        let mut vector = from.to_vec();
        machine.value(*value).store(&mut vector);
        if *is_subtracted {
            return Term { name: format!("-{text}").into(), vector: vector.iter().map(|x| -x).collect() };
        }
        Term { name: text.clone().into(), vector }
    };
    let mut arrows: Vec<Term> = attempt.terms.iter().map(arrow).collect();
    let is_learner = |term: &Summand| !term.is_subtracted && term.value == Operand::Place(Place::Learner);
    match attempt.terms.iter().position(is_learner) {
        Some(index) => _ = arrows.remove(index),
        None => {
            arrows[0].name = format!("{} - x", arrows[0].name).into();
            arrows[0].vector.iter_mut().zip(from).for_each(|(to, from)| *to -= from);
        }
    }
    // Where the sum has no finite value, the first arrow shows where the learner was really sent.
    for j in 0..from.len() {
        if !arrows.iter().map(|arrow| arrow.vector[j]).sum::<f64>().is_finite() {
            arrows.iter_mut().for_each(|arrow| arrow.vector[j] = 0.0);
            arrows[0].vector[j] = candidate[j] - from[j];
        }
    }
    arrows
}

impl Optimizer for Turns {
    fn iterate(&mut self, time: Timestep, problem: &mut Problem, random: &mut Random) -> Spend {
        self.set_time(time);
        while !self.make_move(problem, random, &mut ())? {}
        Ok(())
    }

    fn population(&self) -> &Population {
        &self.machine.class
    }

    /// Everyone keeps their role until the class is next ranked, but what was read from them follows.
    fn relocate(&mut self, member: usize, x: &[f64], fitness: f64) {
        let Machine { class, own, standings, .. } = &mut self.machine;
        class.shift_centre(&mut standings.mean, member, x);
        if own.x[member] == class.x[member] || fitness < own.f[member] {
            own.replace(member, x, fitness);
        }
        class.replace(member, x, fitness);
        if standings.leader == Some(member) {
            standings.best = x.to_vec();
            standings.best_fitness = fitness;
        }
    }

    fn explain(&mut self, time: Timestep, problem: &mut Problem, random: &mut Random) -> Option<Move> {
        self.set_time(time);
        let mut seen = Move::default();
        seen.ends_iteration = self.make_move(problem, random, &mut seen).ok()?;
        Some(seen)
    }
}
