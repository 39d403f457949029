//! Two-dimensional problems, on which a whole class can be drawn.

use crate::math::{cos_turns, limit, square};
use crate::problem::Problem;
use crate::wsn::model::Model;
use std::rc::Rc;

pub struct Landscape {
    pub name: &'static str,
    /// Each coordinate runs from −bound to bound.
    bound: f64,
    /// Off the origin, which the teacher phase favours.
    pub optimum: [f64; 2],
    height: fn(f64, f64) -> f64,
}

/// The sphere, Rosenbrock's function and Rastrigin's. Each is 0 at its optimum.
pub static LANDSCAPES: [Landscape; 3] = [
    Landscape { name: "bowl", bound: 5.0, optimum: [1.5, 1.0], height: |x, y| square(x - 1.5) + square(y - 1.0) },
    Landscape {
        name: "valley",
        bound: 2.0,
        optimum: [1.0, 1.0],
        height: |x, y| 100.0 * square(y - x * x) + square(1.0 - x),
    },
    Landscape { name: "ripples", bound: 4.0, optimum: [1.0, -1.0], height: |x, y| ripple(x - 1.0) + ripple(y + 1.0) },
];

fn ripple(z: f64) -> f64 {
    z * z + 20.0 * square(cos_turns(z / 2.0 - 0.25))
}

impl Landscape {
    pub fn problem(&self, budget: Option<u64>) -> Problem<'static> {
        let height = self.height;
        Problem::new(Rc::new(move |x| Ok(height(x[0], x[1]))), &[-self.bound; 2], &[self.bound; 2], budget)
    }
}

/// The sensor problem with the first sensor free and the others fixed at their starts.
pub fn one_sensor(model: Model, budget: Option<u64>) -> Problem<'static> {
    let corner = [model.field.width, model.field.height];
    let objective = move |x: &[f64]| {
        let mut layout = model.start.clone();
        (layout[0], layout[model.sensors()]) = (limit(x[0], 0.0, corner[0]), limit(x[1], 0.0, corner[1]));
        Ok(model.score(&layout).fitness)
    };
    Problem::new(Rc::new(objective), &[0.0; 2], &corner, budget)
}
