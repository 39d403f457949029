//! The operators and functions of typed arithmetic.

use crate::base::math::nearest;

/// The highest power that is computed as a product.
const HIGHEST_PRODUCT: f64 = 6.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
}

pub type UnaryFunction = fn(f64) -> f64;

const FUNCTIONS: [(&str, UnaryFunction); 20] = [
    ("sin", libm::sin),
    ("cos", libm::cos),
    ("tan", libm::tan),
    ("asin", libm::asin),
    ("acos", libm::acos),
    ("atan", libm::atan),
    ("sinh", libm::sinh),
    ("cosh", libm::cosh),
    ("tanh", libm::tanh),
    ("exp", libm::exp),
    ("log", libm::log),
    ("ln", libm::log),
    ("log10", libm::log10),
    ("log2", libm::log2),
    ("sqrt", f64::sqrt),
    ("cbrt", libm::cbrt),
    ("abs", f64::abs),
    ("floor", f64::floor),
    ("ceil", f64::ceil),
    ("round", f64::round),
];

/// The function of this name. NumPy's spellings, such as `arcsin` and `fabs`, count too.
pub fn function_named(name: &str) -> Option<UnaryFunction> {
    let plain = name.replace("arc", "a").replace("fabs", "abs");
    FUNCTIONS.iter().find(|(known, _)| *known == plain).map(|&(_, function)| function)
}

/// JavaScript's `Math.round`, which takes halves upward.
pub fn round_ties_up(x: f64) -> f64 {
    if x - x.floor() == 0.5 { x.ceil() } else { x.round() }
}

/// Small whole powers are products, which cost far less.
fn power(base: f64, exponent: f64) -> f64 {
    if (1.0..=HIGHEST_PRODUCT).contains(&exponent) && nearest(exponent) == exponent {
        return (1..exponent as u32).fold(base, |product, _| product * base);
    }
    libm::pow(base, exponent)
}

#[inline(always)]
pub fn apply(operator: Operator, a: f64, b: f64) -> f64 {
    match operator {
        Operator::Add => a + b,
        Operator::Subtract => a - b,
        Operator::Multiply => a * b,
        Operator::Divide => a / b,
        Operator::Power => power(a, b),
        // Unlike `f64::min` and `f64::max`, these pass a NaN on.
        Operator::Min if b < a || b.is_nan() => b,
        Operator::Max if b > a || b.is_nan() => b,
        Operator::Min | Operator::Max => a,
    }
}
