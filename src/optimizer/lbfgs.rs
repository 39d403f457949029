//! L-BFGS (Liu and Nocedal, 1989), which descends to a local minimum of a function whose gradient is known.
//!
//! The last few steps, and the changes of the gradient over them, give an estimate of the curvature. The estimate turns
//! the gradient into a direction, and a step along it is shortened until the value falls enough. The caller evaluates
//! `trial` and tells the search the result.

use crate::base::math::dot;
use std::collections::VecDeque;

/// How many corrections are remembered.
const MEMORY: usize = 7;
/// Progress is judged over this many steps.
const WINDOW: usize = 6;
/// Armijo's condition: a step must gain this share of what the slope promises.
const SUFFICIENT_DECREASE: f64 = 1e-4;
/// A step that fails is multiplied by this.
const BACKTRACK: f64 = 0.3;
/// The first step and the shortest step, as shares of the longest.
const FIRST_STEP: f64 = 0.3;
const SHORTEST_STEP: f64 = 1e-10;
/// A correction is kept only if the cosine between its step and its change is above this.
const LEAST_COSINE: f64 = 1e-8;

/// A search ends after so many evaluations, or when `WINDOW` steps gain less than this share of the value.
#[derive(Clone, Copy)]
pub struct Patience {
    pub steps: u32,
    pub gain: f64,
}

/// What one step showed of the curvature.
#[derive(Clone)]
struct Correction {
    step: Vec<f64>,
    /// The change of the gradient over the step.
    change: Vec<f64>,
    /// ρ = 1 / (step · change).
    rho: f64,
}

#[derive(Clone)]
pub struct Lbfgs {
    /// The lowest point so far, and its value.
    pub x: Vec<f64>,
    pub value: f64,
    pub trial: Vec<f64>,
    gradient: Vec<f64>,
    direction: Vec<f64>,
    step: f64,
    /// No coordinate moves further than this at once.
    longest: f64,
    /// The inverse of the curvature that is assumed where the corrections say nothing.
    scale: f64,
    /// The newest is first.
    corrections: VecDeque<Correction>,
    /// The values after the last few steps, the oldest first.
    recent: VecDeque<f64>,
    patience: Patience,
}

/// Adds `times` · `other` to a vector.
fn add_scaled(to: &mut [f64], times: f64, other: &[f64]) {
    to.iter_mut().zip(other).for_each(|(to, other)| *to += times * other);
}

/// The largest size of any coordinate.
fn max_norm(vector: &[f64]) -> f64 {
    vector.iter().fold(0.0, |most, x| if x.abs() > most { x.abs() } else { most })
}

impl Lbfgs {
    pub fn new(x: Vec<f64>, longest: f64, patience: Patience) -> Self {
        Self {
            trial: x.clone(),
            x,
            value: f64::INFINITY,
            gradient: Vec::new(),
            direction: Vec::new(),
            step: 1.0,
            longest,
            scale: 0.0,
            corrections: VecDeque::new(),
            recent: VecDeque::new(),
            patience,
        }
    }

    /// Takes the value and the gradient at `trial`, and says whether the search has ended.
    pub fn tell(&mut self, value: f64, gradient: Vec<f64>) -> bool {
        self.patience.steps -= 1;
        if value < self.value + SUFFICIENT_DECREASE * self.step * dot(&self.gradient, &self.direction) {
            self.accept(value, gradient);
            let stalled = self.recent.len() > WINDOW
                && self.recent.pop_front().is_some_and(|earlier| earlier - value <= self.patience.gain * value);
            if stalled || max_norm(&self.gradient) == 0.0 {
                return true;
            }
            self.choose_direction();
        } else {
            self.step *= BACKTRACK;
        }
        let length = self.step * max_norm(&self.direction);
        self.trial.clone_from(&self.x);
        add_scaled(&mut self.trial, self.step, &self.direction);
        self.patience.steps == 0
            || !(SHORTEST_STEP * self.longest..f64::MAX).contains(&length)
            || !self.trial.iter().all(|x| x.is_finite())
    }

    /// Moves to `trial`, and learns the curvature from the step.
    fn accept(&mut self, value: f64, gradient: Vec<f64>) {
        let mut step = self.trial.clone();
        add_scaled(&mut step, -1.0, &self.x);
        let mut change = gradient.clone();
        add_scaled(&mut change, -1.0, &self.gradient);
        let curvature = dot(&step, &change);
        let squared_change = dot(&change, &change);
        if self.gradient.is_empty() {
            self.scale = FIRST_STEP * self.longest / max_norm(&gradient);
        } else if curvature > LEAST_COSINE * (squared_change * dot(&step, &step)).sqrt() {
            self.scale = curvature / squared_change;
            self.corrections.truncate(MEMORY - 1);
            self.corrections.push_front(Correction { step, change, rho: 1.0 / curvature });
        } else {
            // The function is not convex here, so the next step may be longer.
            self.scale *= 2.0;
        }
        self.x.clone_from(&self.trial);
        self.value = value;
        self.gradient = gradient;
        self.recent.push_back(value);
    }

    /// Chooses the next direction by the two-loop recursion.
    fn choose_direction(&mut self) {
        let direction = &mut self.direction;
        let mut alphas = [0.0; MEMORY];
        direction.clone_from(&self.gradient);
        for (Correction { step, change, rho }, alpha) in self.corrections.iter().zip(&mut alphas) {
            *alpha = rho * dot(step, direction);
            add_scaled(direction, -*alpha, change);
        }
        direction.iter_mut().for_each(|x| *x *= self.scale);
        for (Correction { step, change, rho }, alpha) in self.corrections.iter().zip(alphas).rev() {
            let beta = rho * dot(change, direction);
            add_scaled(direction, alpha - beta, step);
        }
        direction.iter_mut().for_each(|x| *x = -*x);
        self.step = (self.longest / max_norm(direction)).min(1.0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_the_foot_of_rosenbrocks_valley() {
        let mut search = Lbfgs::new(vec![-1.2, 1.0], 0.5, Patience { steps: 200, gain: 1e-6 });
        loop {
            let (x, bend) = (search.trial[0], search.trial[1] - search.trial[0] * search.trial[0]);
            if search.tell(
                100.0 * bend * bend + (1.0 - x) * (1.0 - x),
                vec![-400.0 * x * bend - 2.0 * (1.0 - x), 200.0 * bend],
            ) {
                break;
            }
        }
        assert!(search.x.iter().all(|x| (x - 1.0).abs() < 1e-6), "{:?}", search.x);
    }
}
