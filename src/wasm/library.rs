//! Runs, `minimize`, searches, problems, and the CEC constants.

use super::{describe, settings, to_js};
use crate::base::error::{Error, Result};
use crate::base::problem::Stop;
use crate::drive::minimize::{Iteration, minimize_until_stopped};
use js_sys::{Float64Array, Function};
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Run(crate::Run);

#[wasm_bindgen]
impl Run {
    #[wasm_bindgen(constructor)]
    pub fn new(given: &JsValue) -> Result<Run> {
        crate::Run::new(&settings(given)?).map(Self)
    }

    pub fn step(&mut self, iterations: f64) {
        self.0.step(iterations as u64);
    }

    #[wasm_bindgen(getter)]
    pub fn done(&self) -> bool {
        self.0.done()
    }

    pub fn result(&self) -> Result<JsValue> {
        to_js(&self.0.result())
    }

    pub fn explain(&mut self) -> Result<JsValue> {
        to_js(&self.0.explain()?)
    }

    /// A two-dimensional problem's values at the middles of size × size cells of a rectangle, row by
    /// row from the bottom.
    pub fn heights(&self, size: usize, left: f64, bottom: f64, width: f64, height: f64) -> Vec<f64> {
        let problem = &self.0.search.problem;
        let share = |cell: usize| (cell as f64 + 0.5) / size as f64;
        if problem.dimension() != 2 {
            return Vec::new();
        }
        let middle = |cell: usize| [left + width * share(cell % size), bottom + height * share(cell / size)];
        (0..size * size).filter_map(|cell| problem.peek(&middle(cell))).collect()
    }
}

/// The value as a number. The error is the `complaint`, followed by the type that the value has.
fn number(value: &JsValue, complaint: &str) -> Result<f64> {
    value.as_f64().ok_or_else(|| Error::new(format!("{complaint} {}", describe(&value.js_typeof()))))
}

/// A value, or what JavaScript threw.
type JsResult<T> = std::result::Result<T, JsValue>;

fn call_objective(objective: &Function, x: &[f64]) -> JsResult<f64> {
    let value = objective.call1(&JsValue::UNDEFINED, &Float64Array::from(x))?;
    Ok(number(&value, "the objective must return a number, but it returned")?)
}

/// Shows an iteration to the callback, and says whether that asks to stop.
fn call_on_iteration(callback: &Function, iteration: &Iteration) -> JsResult<bool> {
    let answer = callback.call1(&JsValue::UNDEFINED, &to_js(iteration)?)?;
    Ok(answer == JsValue::TRUE)
}

/// Whatever the objective or the callback throws ends the search and is thrown on.
#[wasm_bindgen]
pub fn minimize(
    objective: &Function,
    lower: &[f64],
    upper: &[f64],
    given: &JsValue,
    on_iteration: Option<Function>,
) -> std::result::Result<JsValue, JsValue> {
    let thrown = RefCell::new(None);
    let mut call = |x: &[f64]| {
        call_objective(objective, x).map_err(|fault| {
            thrown.replace(Some(fault));
            Stop
        })
    };
    let mut watch = |iteration: &Iteration| {
        let Some(callback) = &on_iteration else { return false };
        if thrown.borrow().is_some() {
            return true;
        }
        call_on_iteration(callback, iteration).unwrap_or_else(|fault| {
            thrown.replace(Some(fault));
            true
        })
    };
    let found = minimize_until_stopped(&mut call, lower, upper, &settings(given)?, &mut watch)?;
    match thrown.take() {
        Some(fault) => Err(fault),
        None => Ok(to_js(&found)?),
    }
}

#[wasm_bindgen]
pub struct Search(crate::Search);

#[wasm_bindgen]
impl Search {
    #[wasm_bindgen(constructor)]
    pub fn new(lower: &[f64], upper: &[f64], given: &JsValue) -> Result<Search> {
        crate::Search::new(lower, upper, &settings(given)?).map(Self)
    }

    pub fn ask(&self) -> Option<Vec<f64>> {
        self.0.ask().map(Vec::from)
    }

    pub fn tell(&mut self, value: &JsValue) -> Result<()> {
        self.0.tell(number(
            value,
            "tell: the value must be a number, and a promise must be awaited first, but it is of the type",
        )?)
    }

    pub fn result(&self) -> Result<JsValue> {
        to_js(&self.0.result())
    }
}

#[wasm_bindgen]
pub struct Problem(crate::Problem);

#[wasm_bindgen]
impl Problem {
    #[wasm_bindgen(constructor)]
    pub fn new(given: &JsValue) -> Result<Problem> {
        crate::Problem::new(&settings(given)?).map(Self)
    }

    pub fn notes(&self) -> Vec<String> {
        self.0.notes().into()
    }

    pub fn lower(&self) -> Vec<f64> {
        self.0.lower().into()
    }

    pub fn upper(&self) -> Vec<f64> {
        self.0.upper().into()
    }

    pub fn evaluate(&mut self, x: &[f64]) -> Result<f64> {
        self.0.evaluate(x)
    }

    pub fn evaluations(&self) -> f64 {
        self.0.evaluations() as f64
    }
}

/// The file in data/cec that these settings need and that has not been provided, if any.
#[wasm_bindgen(js_name = missingConstants)]
pub fn missing_constants(given: &JsValue) -> Result<Option<String>> {
    let setup = settings(given)?.resolve()?;
    Ok(setup.values.problem.benchmark().and_then(|benchmark| benchmark.missing_file(setup.instance.dimension())))
}

#[wasm_bindgen(js_name = provideConstants)]
pub fn provide_constants(given: &JsValue, bytes: &[u8]) -> Result<()> {
    let setup = settings(given)?.resolve()?;
    setup.values.problem.benchmark().map_or(Ok(()), |benchmark| benchmark.provide(setup.instance.dimension(), bytes))
}
