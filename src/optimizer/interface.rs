//! What every optimiser offers to whoever steps it.

use super::explain::Move;
use super::population::Population;
use crate::base::problem::{Problem, Spend};
use crate::base::random::Random;

/// Which iteration this is: `t` runs from 1 to `total`.
#[derive(Clone, Copy)]
pub struct Timestep {
    pub t: f64,
    pub total: f64,
}

impl Timestep {
    /// t / T.
    pub fn progress(self) -> f64 {
        self.t / self.total
    }
}

/// How many of one phase's candidates were tried so far, and how many were kept.
#[derive(Clone, Copy, Default)]
pub struct PhaseCounts {
    pub tried: u64,
    pub kept: u64,
}

/// An algorithm's state between iterations. A clone carries on exactly as the original would.
pub trait Optimizer: dyn_clone::DynClone {
    /// Makes one iteration, or as much of it as the budget allows.
    fn iterate(&mut self, time: Timestep, problem: &mut Problem, random: &mut Random) -> Spend;

    fn population(&self) -> &Population;

    /// The counts of the teacher phase, the learner phase and QILR. Only the TLBO family keeps them.
    fn phase_counts(&self) -> [PhaseCounts; 3] {
        Default::default()
    }

    /// Puts a member elsewhere between two moves, if the algorithm can explain its moves.
    fn relocate(&mut self, _member: usize, _x: &[f64], _fitness: f64) {}

    /// Makes the next single move and describes it, if the algorithm can.
    fn explain(&mut self, _: Timestep, _: &mut Problem, _: &mut Random) -> Option<Move> {
        None
    }
}

dyn_clone::clone_trait_object!(Optimizer);
