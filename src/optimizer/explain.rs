//! The description of one move, filled in by the optimiser as it makes the move.

use super::Population;
use crate::base::vector::{Coordinates, Vector, vector};
use serde::Serialize;
use std::borrow::Cow;
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Phase {
    #[default]
    Teacher,
    Learner,
    Qilr,
    /// A `try` or a `move` of a typed rule.
    Rule,
}

/// One summand of an update.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Term {
    pub name: Cow<'static, str>,
    pub vector: Vec<f64>,
}

/// One try by one learner. `candidate` is `from` plus the terms, clipped to the box.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Move {
    pub iteration: u64,
    pub ends_iteration: bool,
    pub phase: Phase,
    /// For a rule, the line that made the move, counted from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<usize>,
    pub learner: usize,
    pub from: Vec<f64>,
    pub terms: Vec<Term>,
    pub candidate: Vec<f64>,
    pub fitness: f64,
    pub previous_fitness: f64,
    pub accepted: bool,
    /// The other vectors in the equation, such as `best`, `mean` and `r`.
    pub vectors: BTreeMap<&'static str, Vec<f64>>,
    /// The scalars in the equation, such as `TF` and `SF`.
    pub numbers: BTreeMap<&'static str, f64>,
    /// Which learner each of the `vectors` was read from.
    #[serde(skip)]
    pub members: BTreeMap<&'static str, usize>,
}

/// Whoever watches a move. For `()`, nobody does, and every note compiles to nothing.
pub trait Observer {
    fn note(&mut self, write: impl FnOnce(&mut Move));

    #[inline(always)]
    fn term<C: Coordinates>(&mut self, name: &'static str, term: Vector<C>) -> Vector<C> {
        self.note(|seen| seen.terms.push(Term { name: name.into(), vector: term.to_vec() }));
        term
    }

    #[inline(always)]
    fn vector<C: Coordinates>(&mut self, name: &'static str, vector: Vector<C>) -> Vector<C> {
        self.note(|seen| _ = seen.vectors.insert(name, vector.to_vec()));
        vector
    }

    /// Where a member of the class now stands.
    #[inline(always)]
    fn learner<'a>(&mut self, name: &'static str, class: &'a Population, member: usize) -> Vector<&'a [f64]> {
        self.note(|seen| _ = seen.members.insert(name, member));
        self.vector(name, vector(&class.x[member]))
    }

    /// Where the best member stood as the iteration began.
    #[inline(always)]
    fn teacher<'a>(&mut self, member: usize, position: &'a [f64]) -> Vector<&'a [f64]> {
        self.note(|seen| _ = seen.members.insert("best", member));
        self.vector("best", vector(position))
    }

    #[inline(always)]
    fn number(&mut self, name: &'static str, number: f64) -> f64 {
        self.numbers([name], [number])[0]
    }

    #[inline(always)]
    fn numbers<const N: usize>(&mut self, names: [&'static str; N], numbers: [f64; N]) -> [f64; N] {
        self.note(|seen| seen.numbers.extend(names.into_iter().zip(numbers)));
        numbers
    }
}

impl Observer for () {
    #[inline(always)]
    fn note(&mut self, _: impl FnOnce(&mut Move)) {}
}

impl Observer for Move {
    fn note(&mut self, write: impl FnOnce(&mut Move)) {
        write(self);
    }
}
