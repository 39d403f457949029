//! A rule as flat lists of steps. Each step works out one number or one vector, from operands that are already known.

use crate::base::note::Note;
use crate::language::operators::{Operator, UnaryFunction};

/// About how many simple steps one coordinate takes, for arithmetic and for a function or a normal draw.
const CHEAP_WORK: f64 = 0.5;
const COSTLY_WORK: f64 = 20.0;
/// The same for the fixed cost of any step.
const WORK_OF_A_STEP: f64 = 5.0;

pub struct Rule {
    pub attempts: Vec<Attempt>,
    /// What follows the last `try` or `move`. It can only remember things.
    pub ending: Vec<Step>,
    /// Room for the numbers, with the constants in place.
    pub numbers: Vec<f64>,
    /// How many vectors the steps work out, and how many each learner remembers.
    pub vectors: usize,
    pub memories: usize,
    /// Where its text could also be read in another way.
    pub notes: Vec<Note>,
}

/// A `try` or a `move`, with the steps that lead up to it.
pub struct Attempt {
    /// Counted from 1.
    pub line: usize,
    pub steps: Vec<Step>,
    pub candidate: Operand,
    pub always_moves: bool,
    /// The terms of the outermost sum.
    pub terms: Vec<Summand>,
    /// The places that its lines name.
    pub places: Vec<Place>,
}

pub struct Summand {
    /// As it was typed, without its sign.
    pub text: String,
    pub is_subtracted: bool,
    pub value: Operand,
}

/// A point that a rule can name.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Learner,
    Own,
    Best,
    Second,
    Worst,
    /// A, B and C are 0, 1 and 2.
    Classmate(usize),
    Mean,
    Lower,
    Upper,
}

const PLACE_NAMES: [(&str, Place); 11] = [
    ("x", Place::Learner),
    ("own", Place::Own),
    ("best", Place::Best),
    ("second", Place::Second),
    ("worst", Place::Worst),
    ("A", Place::Classmate(0)),
    ("B", Place::Classmate(1)),
    ("C", Place::Classmate(2)),
    ("mean", Place::Mean),
    ("lower", Place::Lower),
    ("upper", Place::Upper),
];

impl Place {
    pub fn named(name: &str) -> Option<Self> {
        PLACE_NAMES.iter().find(|(known, _)| *known == name).map(|&(_, place)| place)
    }

    pub fn name(self) -> &'static str {
        PLACE_NAMES.iter().find(|(_, place)| *place == self).map_or("", |(name, _)| name)
    }

    /// The mean and the box's corners have never been evaluated.
    pub fn has_fitness(self) -> bool {
        !matches!(self, Self::Mean | Self::Lower | Self::Upper)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operand {
    /// The result of an earlier step, or a constant, by its index.
    Number(usize),
    Vector(usize),
    Place(Place),
    /// What this learner remembered on its last turn.
    Memory(usize),
}

#[derive(Clone, Copy)]
pub enum Step {
    DrawClassmates,
    Number { result: usize, operation: Operation },
    Vector { result: usize, operation: Operation },
    Remember { memory: usize, value: Operand },
}

#[derive(Clone, Copy)]
pub enum Operation {
    Uniform,
    Normal,
    Call(UnaryFunction, Operand),
    Pure(Pure),
}

/// An operation that gives the same result whenever it is repeated within one attempt.
#[derive(Clone, Copy, PartialEq)]
pub enum Pure {
    Copy(Operand),
    Progress,
    Dimension,
    Fitness(Place),
    Norm(Operand),
    Binary(Operator, Operand, Operand),
    /// `first + factor * second`, in one pass. The factor is a number, and the others are vectors.
    AddScaled {
        first: Operand,
        factor: Operand,
        second: Operand,
    },
    /// 1 where the comparison holds, and 0 elsewhere.
    Compare {
        less: Operand,
        greater: Operand,
        or_equal: bool,
    },
    Choose {
        condition: Operand,
        then: Operand,
        otherwise: Operand,
    },
}

impl Rule {
    /// About how many simple steps it takes to make one candidate.
    pub fn work(&self, dimension: usize) -> f64 {
        let steps = self.attempts.iter().flat_map(|attempt| &attempt.steps).chain(&self.ending);
        let total: f64 = steps.map(|step| WORK_OF_A_STEP + step.work_per_coordinate() * dimension as f64).sum();
        total / self.attempts.len() as f64
    }
}

impl Step {
    fn work_per_coordinate(&self) -> f64 {
        use Operation::{Call, Normal};
        match self {
            Self::Vector {
                operation: Normal | Call(..) | Operation::Pure(Pure::Binary(Operator::Power, ..)), ..
            } => COSTLY_WORK,
            Self::Vector { .. } | Self::Remember { .. } => CHEAP_WORK,
            Self::Number { operation: Operation::Pure(Pure::Norm(_)), .. } => CHEAP_WORK,
            Self::Number { .. } | Self::DrawClassmates => 0.0,
        }
    }
}
