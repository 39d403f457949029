//! A descent among walls, in which each sensor has a step of its own, as in Rprop (Riedmiller and Braun, 1993).
//!
//! A shadow swings without bound as its sensor nears the corner that casts it, and a view jumps when its sensor crosses
//! a wall. One such sensor would stall a line search for all. So only the direction of each gradient is used. A step
//! grows while that direction holds, and shrinks when it turns back. Sensors slide along walls, and never cross them.

use super::model::AreaModel;
use crate::base::plane::{Point, along, dot, layout};
use crate::optimizer::lbfgs::Patience;

/// The first step, as a share of the longest.
const FIRST_STEP: f64 = 0.1;
const GROWTH: f64 = 1.3;
const SHRINKAGE: f64 = 0.5;
/// The descent ends when this many evaluations in a row have gained too little.
const WINDOW: u32 = 8;

#[derive(Clone, Copy)]
struct Pace {
    length: f64,
    /// That of the last step.
    direction: Point,
}

#[derive(Clone)]
pub struct Rprop {
    /// The lowest layout so far, and its value.
    pub x: Vec<f64>,
    pub value: f64,
    pub trial: Vec<Point>,
    paces: Vec<Pace>,
    longest: f64,
    patience: Patience,
    /// The value at the last gain that counted, and the evaluations since.
    mark: f64,
    stalled: u32,
}

impl Rprop {
    pub fn new(from: Vec<Point>, longest: f64, patience: Patience) -> Self {
        Self {
            x: layout(&from),
            value: f64::INFINITY,
            paces: vec![Pace { length: FIRST_STEP * longest, direction: [0.0; 2] }; from.len()],
            trial: from,
            longest,
            patience,
            mark: f64::INFINITY,
            stalled: 0,
        }
    }

    /// Takes the value and the gradient at `trial`, and says whether the descent has ended.
    pub fn tell(&mut self, model: &AreaModel, value: f64, gradient: &[Point]) -> bool {
        let Some(walls) = &model.ground.walls else { return true };
        if value < self.value {
            self.value = value;
            self.x = layout(&self.trial);
        }
        self.stalled += 1;
        if value < self.mark * (1.0 - self.patience.gain) {
            self.mark = value;
            self.stalled = 0;
        }
        let mut has_moved = false;
        for (i, ((place, pace), &slope)) in self.trial.iter_mut().zip(&mut self.paces).zip(gradient).enumerate() {
            let steepness = dot(slope, slope).sqrt();
            if !steepness.is_normal() {
                continue;
            }
            let direction = slope.map(|x| -x / steepness);
            let has_turned = dot(direction, pace.direction) < 0.0;
            let length = self.longest.min(pace.length * if has_turned { SHRINKAGE } else { GROWTH });
            *pace = Pace { length, direction };
            let slid = walls.slide(*place, along(*place, length, direction)).map(|to| model.stand(i, to));
            match slid.filter(|&to| walls.in_the_way(*place, to).is_none()) {
                Some(to) => *place = to,
                None => pace.length *= SHRINKAGE / GROWTH,
            }
            has_moved = true;
        }
        self.patience.steps -= 1;
        self.patience.steps == 0 || self.stalled >= WINDOW || !has_moved
    }
}
