//! The CEC2017 and CEC2022 benchmark functions. Where the organisers' programs differ from their
//! reports, these follow the programs, from which all published results come.
//!
//! A simple function shifts, scales and rotates the point, and gives it to a basic function. A hybrid shares the
//! coordinates among several basic functions and adds their values. A composition blends several functions, each of
//! which has most weight near its own optimum.

mod basic;
mod constants;
mod rotation;
mod suites;

use crate::base::error::{Result, refuse_setting};
use crate::base::math::{square, squared_distance};
use crate::base::problem::{Instance, Problem};
use basic::{Basic, MAX_DIMENSION, ripples};
use constants::Transform;
use std::rc::Rc;
use suites::{CEC2017, CEC2022, Component, Part, Shape, Structure, SuiteEntry};

/// Every function is minimised over [−BOUND, BOUND] in each coordinate.
const BOUND: f64 = 100.0;

const USUAL_DIMENSION: usize = 10;

/// A component's weight at its own optimum, where the formula would divide by zero.
const WEIGHT_AT_OPTIMUM: f64 = 1e99;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Suite {
    Cec2017 = 2017,
    Cec2022 = 2022,
}

/// One function of one suite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Benchmark {
    pub suite: Suite,
    number: usize,
}

impl Benchmark {
    /// `number` counts from 1, and must be in the suite.
    pub fn new(suite: Suite, number: usize) -> Self {
        Self { suite, number }
    }

    fn name(self) -> String {
        format!("cec{}-f{}", self.suite as u32, self.number)
    }

    fn entry(self) -> &'static SuiteEntry {
        match self.suite {
            Suite::Cec2017 => &CEC2017[self.number - 1],
            Suite::Cec2022 => &CEC2022[self.number - 1],
        }
    }

    /// The least value of the function.
    pub fn bias(self) -> f64 {
        self.entry().bias
    }

    pub fn dimensions(self) -> &'static [usize] {
        match (self.suite, self.number) {
            (Suite::Cec2017, 1..=10 | 23..=28) => &[2, 10, 30, 50, 100],
            (Suite::Cec2017, _) => &[10, 30, 50, 100],
            (_, 6..=8) => &[10, 20],
            _ => &[2, 10, 20],
        }
    }

    fn components(self) -> usize {
        match self.entry().structure {
            Structure::Single(_) => 1,
            Structure::Composition(components) => components.len(),
        }
    }

    /// The constants' file, within data/cec.
    fn file(self, dimension: usize) -> String {
        format!("{dimension}/{}.bin", self.name())
    }

    /// The file that must be handed to [`Self::provide`] before the function can be used, if any.
    pub fn missing_file(self, dimension: usize) -> Option<String> {
        Some(self.file(dimension)).filter(|file| !constants::is_present(file))
    }

    pub fn provide(self, dimension: usize, bytes: &[u8]) -> Result<()> {
        constants::provide(&self.file(dimension), bytes, self.components(), dimension)
    }

    pub fn at(self, dimension: Option<usize>) -> Result<BenchmarkInstance> {
        let dimension = dimension.unwrap_or(USUAL_DIMENSION);
        if !self.dimensions().contains(&dimension) {
            let allowed: Vec<String> = self.dimensions().iter().map(usize::to_string).collect();
            refuse_setting!(
                "dimension",
                "\"{dimension}\" is not allowed for {}; use {}",
                self.name(),
                allowed.join(" or ")
            );
        }
        Ok(BenchmarkInstance { benchmark: self, dimension })
    }
}

/// A benchmark at one dimension.
pub struct BenchmarkInstance {
    benchmark: Benchmark,
    dimension: usize,
}

impl BenchmarkInstance {
    fn transforms(&self) -> Result<Rc<[Transform]>> {
        constants::load(&self.benchmark.file(self.dimension), self.benchmark.components(), self.dimension)
    }
}

impl Instance for BenchmarkInstance {
    fn dimension(&self) -> usize {
        self.dimension
    }

    fn problem(&self, budget: Option<u64>) -> Result<Problem<'static>> {
        let SuiteEntry { bias, structure } = self.benchmark.entry();
        let transforms = self.transforms()?;
        let objective = move |x: &[f64]| {
            let value = match structure {
                Structure::Single(shape) => shape_value(*shape, &transforms[0], x),
                Structure::Composition(components) => composition_value(components, &transforms, x),
            };
            Ok(bias + value)
        };
        Ok(Problem::new(Rc::new(objective), &vec![-BOUND; self.dimension], &vec![BOUND; self.dimension], budget))
    }

    /// CEC2017's F9 is not least at its shift, so it gives none.
    fn optimum(&self) -> Option<Vec<f64>> {
        if self.benchmark == Benchmark::new(Suite::Cec2017, 9) {
            return None;
        }
        Some(self.transforms().ok()?[0].shift.clone())
    }
}

/// Lunacek's argument: doubled, and mirrored where the shift is negative.
fn mirror(z: &mut [f64], shift: &[f64]) {
    z.iter_mut().zip(shift).for_each(|(z, &o)| *z *= if o < 0.0 { -2.0 } else { 2.0 });
}

/// The value at `x` of a function of one shift and one rotation.
fn shape_value(shape: Shape, transform: &Transform, x: &[f64]) -> f64 {
    // y is the shifted and scaled point, and z is y rotated.
    let y = &mut [0.0; MAX_DIMENSION][..x.len()];
    let z = &mut [0.0; MAX_DIMENSION][..x.len()];
    let scale = match shape {
        Shape::Simple(basic) | Shape::Unrotated(basic) => basic.scale(),
        Shape::Hybrid(_) => 1.0,
    };
    y.iter_mut().zip(x).zip(&transform.shift).for_each(|((y, x), o)| *y = (x - o) * scale);
    match shape {
        Shape::Unrotated(basic) => basic.value(y),
        Shape::Simple(Basic::Lunacek) => {
            mirror(y, &transform.shift);
            transform.rotation.apply(y, z);
            Basic::Lunacek.value(y) + ripples(z)
        }
        Shape::Simple(basic) => {
            transform.rotation.apply(y, z);
            basic.value(z)
        }
        Shape::Hybrid(parts) => {
            transform.rotation.apply(y, z);
            hybrid_value(parts, z, &transform.shift, y)
        }
    }
}

/// The sum of the parts' values. The last part takes all the coordinates that are left.
fn hybrid_value(parts: &[Part], z: &[f64], shift: &[f64], scratch: &mut [f64]) -> f64 {
    let mut value = 0.0;
    let mut from = 0;
    for (k, &Part { basic, share }) in parts.iter().enumerate() {
        let n = if k + 1 == parts.len() { z.len() - from } else { (share * z.len() as f64).ceil() as usize };
        // The organisers' Schaffer F7 reads the first n entries, whichever part is its own.
        let source = if basic == Basic::Schaffer7 { z } else { &z[from..] };
        let part = &mut scratch[..n];
        let scale = basic.scale();
        part.iter_mut().zip(source).for_each(|(part, z)| *part = z * scale);
        if basic == Basic::Lunacek {
            mirror(part, shift);
            value += ripples(part);
        }
        value += basic.value(part);
        from += n;
    }
    value
}

/// The components' values, each weighted by how near its own optimum is.
fn composition_value(components: &[Component], transforms: &[Transform], x: &[f64]) -> f64 {
    let mut weighted_sum = 0.0;
    let mut total_weight = 0.0;
    let mut plain_sum = 0.0;
    for (&Component { shape, lambda, sigma, bias }, transform) in components.iter().zip(transforms) {
        let squared = squared_distance(x, &transform.shift);
        let weight = if squared == 0.0 {
            WEIGHT_AT_OPTIMUM
        } else {
            libm::exp(-squared / (2.0 * x.len() as f64 * square(sigma))) / squared.sqrt()
        };
        let value = lambda * shape_value(shape, transform, x) + bias;
        weighted_sum += weight * value;
        total_weight += weight;
        plain_sum += value;
    }
    // Far from every optimum, all the weights round to zero, and the components count equally.
    if total_weight > 0.0 { weighted_sum / total_weight } else { plain_sum / components.len() as f64 }
}
