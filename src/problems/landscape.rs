//! Two-dimensional problems, on which a whole class can be drawn.

use crate::base::error::Result;
use crate::base::math::{cos_turns, limit, square};
use crate::base::problem::{Instance, Problem};
use crate::problems::grid::model::GridModel;
use std::rc::Rc;

/// A function that is 0 at its optimum.
pub struct Landscape {
    /// Each coordinate runs from −bound to bound.
    bound: f64,
    /// Off the origin, which the teacher phase favours.
    optimum: [f64; 2],
    height: fn(f64, f64) -> f64,
}

/// The sphere.
pub const BOWL: Landscape =
    Landscape { bound: 5.0, optimum: [1.5, 1.0], height: |x, y| square(x - 1.5) + square(y - 1.0) };
/// Rosenbrock's function.
pub const VALLEY: Landscape =
    Landscape { bound: 2.0, optimum: [1.0, 1.0], height: |x, y| 100.0 * square(y - x * x) + square(1.0 - x) };
/// Rastrigin's function.
pub const RIPPLES: Landscape =
    Landscape { bound: 4.0, optimum: [1.0, -1.0], height: |x, y| ripple(x - 1.0) + ripple(y + 1.0) };

/// z² + 10 − 10·cos 2πz, written as z² + 20·sin² πz so that no digits cancel near the optimum.
fn ripple(z: f64) -> f64 {
    z * z + 20.0 * square(cos_turns(z / 2.0 - 0.25))
}

impl Instance for Landscape {
    fn dimension(&self) -> usize {
        2
    }

    fn problem(&self, budget: Option<u64>) -> Result<Problem<'static>> {
        let height = self.height;
        Ok(Problem::new(Rc::new(move |x| Ok(height(x[0], x[1]))), &[-self.bound; 2], &[self.bound; 2], budget))
    }

    fn optimum(&self) -> Option<Vec<f64>> {
        Some(self.optimum.to_vec())
    }
}

/// The sensor problem with the first sensor free and the others fixed at their starts.
pub struct OneSensor(pub GridModel);

impl Instance for OneSensor {
    fn dimension(&self) -> usize {
        2
    }

    fn problem(&self, budget: Option<u64>) -> Result<Problem<'static>> {
        let model = self.0.clone();
        let corner = [model.field.width, model.field.height];
        let objective = move |x: &[f64]| {
            let mut layout = model.start.clone();
            layout[0] = limit(x[0], 0.0, corner[0]);
            layout[model.sensors()] = limit(x[1], 0.0, corner[1]);
            Ok(model.score(&layout).fitness)
        };
        Ok(Problem::new(Rc::new(objective), &[0.0; 2], &corner, budget))
    }

    fn work(&self, incremental: bool) -> f64 {
        self.0.work(incremental)
    }

    fn size(&self) -> String {
        self.0.size()
    }
}
