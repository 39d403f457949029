//! A search whose caller makes the evaluations.
//!
//! The algorithms call their objective, and cannot pause to wait for a value. So an iteration is replayed on a copy of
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
    /// The search as the last whole iteration left it; none until the first population has its values.
    settled: Option<SearchState<'static>>,
    curve: Vec<f64>,
    /// The search as far as the values reach.
    latest: SearchState<'static>,
    wanted: Option<Vec<f64>>,
}

/// An objective that gives the tape's values in turn. When they run out, it notes the point and stops the search.
fn replaying(tape: &Rc<RefCell<Tape>>) -> Objective<'static> {
    let tape = Rc::clone(tape);
    Rc::new(move |x| {
        let mut tape = tape.borrow_mut();
        let Some(&value) = tape.values.get(tape.used) else {
            tape.wanted = Some(x.to_vec());
            return Err(Stop);
        };
        tape.used += 1;
        Ok(value)
    })
}

impl Search {
    /// # Errors
    /// As for [`minimize`](crate::minimize()).
    pub fn new(lower: &[f64], upper: &[f64], settings: &Settings) -> Result<Self> {
        let minimization = Minimization::new(lower, upper, settings)?;
        let tape = Rc::<RefCell<Tape>>::default();
        let latest = minimization.start(replaying(&tape));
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
            self.latest = self.replay();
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

    /// Makes the present iteration, or the first population, again from its beginning.
    fn replay(&self) -> SearchState<'static> {
        self.tape.borrow_mut().used = 0;
        let Some(mut search) = self.settled.clone() else { return self.minimization.start(replaying(&self.tape)) };
        search.step();
        search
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
