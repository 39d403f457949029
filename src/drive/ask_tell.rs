//! A search whose caller makes the evaluations.
//!
//! The algorithms call their objective, and are not turned inside out for this. An iteration is replayed on a copy of
//! the search, with the values told so far, until it wants one more. That costs little beside a slow objective.

use crate::base::error::{Result, refuse_setting};
use crate::base::problem::{Objective, Stop};
use crate::drive::minimize::{Minimization, Minimum};
use crate::optimizer::SearchState;
use crate::settings::Settings;
use std::cell::RefCell;
use std::rc::Rc;

/// The values told in this iteration, how many of them the replay has used, and the point that it wanted next.
#[derive(Default)]
struct Tape {
    values: Vec<f64>,
    used: usize,
    wanted: Option<Vec<f64>>,
}

/// [`minimize`](crate::minimize()) by asking and telling, for an objective that is slow, remote or measured. It gives the same bits.
///
/// ```
/// use cstlbo::{Search, Settings};
///
/// let mut search = Search::new(&[-5.0], &[5.0], &Settings::new().seed(1).target(1e-6))?;
/// while let Some(x) = search.ask() {
///     let value = (x[0] - 2.0).powi(2);
///     search.tell(value)?;
/// }
/// assert!(search.result().fitness <= 1e-6);
/// # Ok::<(), cstlbo::Error>(())
/// ```
pub struct Search {
    minimization: Minimization,
    tape: Rc<RefCell<Tape>>,
    /// As the last whole iteration left it; none until the first population has its values.
    settled: Option<SearchState<'static>>,
    curve: Vec<f64>,
    /// As far as the values reach.
    latest: SearchState<'static>,
    wanted: Option<Vec<f64>>,
}

fn playing(tape: &Rc<RefCell<Tape>>) -> Objective<'static> {
    let tape = Rc::clone(tape);
    Rc::new(move |x| {
        let tape = &mut *tape.borrow_mut();
        tape.used += 1;
        tape.values.get(tape.used - 1).copied().ok_or_else(|| {
            tape.wanted = Some(x.to_vec());
            Stop
        })
    })
}

impl Search {
    /// # Errors
    /// As for [`minimize`](crate::minimize()).
    pub fn new(lower: &[f64], upper: &[f64], settings: &Settings) -> Result<Self> {
        let (minimization, tape) = (Minimization::new(lower, upper, settings)?, Rc::<RefCell<Tape>>::default());
        let latest = minimization.start(playing(&tape));
        let wanted = tape.borrow_mut().wanted.take();
        Ok(Self { minimization, tape, settled: None, curve: Vec::new(), latest, wanted })
    }

    /// The point whose value is wanted, which stays the same until that is told; none once the search has ended.
    pub fn ask(&self) -> Option<&[f64]> {
        self.wanted.as_deref()
    }

    /// Whether the search has ended.
    pub fn done(&self) -> bool {
        self.wanted.is_none()
    }

    /// Gives the value at the point that was asked for.
    ///
    /// # Errors
    /// If the search has ended.
    pub fn tell(&mut self, value: f64) -> Result<()> {
        if self.done() {
            refuse_setting!("tell", "the search has ended, and wants no more values");
        }
        self.tape.borrow_mut().values.push(value);
        loop {
            self.tape.borrow_mut().used = 0;
            self.latest = self.settled.clone().unwrap_or_else(|| self.minimization.start(playing(&self.tape)));
            if self.settled.is_some() {
                self.latest.step();
            }
            self.wanted = self.tape.borrow_mut().wanted.take();
            if self.wanted.is_some() {
                return Ok(());
            }
            self.tape.borrow_mut().values.clear();
            self.curve.push(self.latest.problem.best_fitness);
            if self.latest.done() {
                return Ok(());
            }
            self.settled = Some(self.latest.clone());
        }
    }

    /// The best of the values told so far. Until the search has ended, the reason means nothing.
    pub fn result(&self) -> Minimum {
        let found = self.minimization.minimum(&self.latest, self.curve.clone());
        // The point that is wanted has been counted, but has no value yet.
        Minimum {
            evaluations: found.evaluations - u64::from(!self.done()),
            iterations: self.curve.len().saturating_sub(1) as u64,
            ..found
        }
    }
}
