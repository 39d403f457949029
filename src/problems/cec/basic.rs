//! The basic functions from which both suites are built, as the organisers' programs compute them.

use crate::base::math::{cos, cos_turns, nearest, power, sin, square, sum};
use std::f64::consts::{E, LN_10, PI};

/// The largest dimension in either suite.
pub const MAX_DIMENSION: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Basic {
    Cigar,
    Discus,
    Elliptic,
    Powers,
    Zakharov,
    Rosenbrock,
    Rastrigin,
    Schaffer7,
    Schaffer6,
    Levy17,
    Levy22,
    Schwefel,
    Ackley,
    Weierstrass,
    Griewank,
    Katsuura,
    HappyCat,
    HgBat,
    GrieRosen,
    /// Its value here is the double funnel alone; the caller adds the ripples, which may be rotated.
    Lunacek,
}

/// Σ term(z_i). The terms are stored first, so that computing them vectorises.
#[inline(always)]
fn total(z: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    total_of_pairs(z, z, |z, _| term(z))
}

/// Σ term(a_i, b_i), as far as the shorter goes.
#[inline(always)]
fn total_of_pairs(a: &[f64], b: &[f64], term: impl Fn(f64, f64) -> f64) -> f64 {
    let mut terms = [0.0; MAX_DIMENSION];
    for ((out, &a), &b) in terms.iter_mut().zip(a).zip(b) {
        *out = term(a, b);
    }
    sum(&terms[..a.len().min(b.len())])
}

/// Σ term(z_i, z_i+1), with the last entry paired with the first.
#[inline(always)]
fn cyclic(z: &[f64], term: impl Fn(f64, f64) -> f64) -> f64 {
    total_of_pairs(z, &z[1..], &term) + term(z[z.len() - 1], z[0])
}

/// 1, 2, 3, …
const COUNTING: [f64; MAX_DIMENSION] = {
    let mut numbers = [0.0; MAX_DIMENSION];
    let mut i = 0;
    while i < MAX_DIMENSION {
        numbers[i] = (i + 1) as f64;
        i += 1;
    }
    numbers
};

/// The cosine part of Lunacek's function.
pub fn ripples(z: &[f64]) -> f64 {
    10.0 * (z.len() as f64 - total(z, cos_turns))
}

/// One term of Rosenbrock's function, moved so that it is least at the origin.
#[inline(always)]
fn rosenbrock_term(a: f64, b: f64) -> f64 {
    100.0 * square(square(a + 1.0) - (b + 1.0)) + square(a)
}

/// base^exponent by repeated squaring.
fn whole_power(mut base: f64, mut exponent: usize) -> f64 {
    let mut product = 1.0;
    while exponent > 0 {
        product *= if exponent & 1 == 1 { base } else { 1.0 };
        base *= base;
        exponent >>= 1;
    }
    product
}

fn levy(z: &[f64], offset: f64) -> f64 {
    let n = z.len();
    let w = |z: f64| 1.0 + (z - offset) / 4.0;
    let last = w(z[n - 1]);
    square(sin(PI * w(z[0])))
        + total(&z[..n - 1], |z| square(w(z) - 1.0) * (1.0 + 10.0 * square(sin(PI * w(z) + 1.0))))
        + square(last - 1.0) * (1.0 + square(sin(2.0 * PI * last)))
}

/// Schwefel's function. A coordinate beyond ±500 is folded back inside, and pays a penalty.
fn schwefel(z: &[f64]) -> f64 {
    /// Where u·sin √|u| is greatest within ±500, and its value there.
    const PEAK: f64 = 420.968_746_227_503_6;
    const PEAK_VALUE: f64 = 418.982_887_272_433_8;

    let n = z.len() as f64;
    let penalty = 1.0 / (1e4 * n);
    let g = total(z, |z| {
        let u = z + PEAK;
        let size = u.abs();
        let signed = size - 500.0 * nearest(size * (1.0 / 500.0));
        let folded = if signed < 0.0 { -signed } else { 500.0 - signed };
        let inside = if size <= 500.0 { size } else { folded };
        let beyond = if size <= 500.0 { 0.0 } else { size - 500.0 };
        inside.copysign(u) * sin(inside.sqrt()) - square(beyond) * penalty
    });
    PEAK_VALUE * n - g
}

fn weierstrass(z: &[f64]) -> f64 {
    const WAVES: usize = 21;
    let mut value = 0.0;
    let mut amplitude = 1.0;
    let mut frequency = 1.0;
    for _ in 0..WAVES {
        // Every frequency is odd, so cos(π·3ᵏ) = −1.
        value += amplitude * (total(z, |z| cos_turns(frequency * (z + 0.5))) + z.len() as f64);
        amplitude *= 0.5;
        frequency *= 3.0;
    }
    value
}

fn katsuura(z: &[f64]) -> f64 {
    const BINARY_DIGITS: usize = 32;
    let n = z.len() as f64;
    let mut roughness = [0.0; MAX_DIMENSION];
    let mut scale = 1.0;
    for _ in 0..BINARY_DIGITS {
        scale *= 2.0;
        let inverse = 1.0 / scale;
        roughness.iter_mut().zip(z).for_each(|(sum, z)| *sum += (scale * z - nearest(scale * z)).abs() * inverse);
    }
    let product: f64 = roughness[..z.len()].iter().zip(COUNTING).map(|(sum, i)| 1.0 + i * sum).product();
    10.0 / square(n) * (power(product, 10.0 / power(n, 1.2)) - 1.0)
}

fn griewank(z: &[f64]) -> f64 {
    let mut factors = [1.0; MAX_DIMENSION];
    factors.iter_mut().zip(z).zip(&COUNTING).for_each(|((factor, z), i)| *factor = cos(z / i.sqrt()));
    1.0 + total(z, square) / 4000.0 - factors[..z.len()].iter().product::<f64>()
}

fn schaffer7(z: &[f64]) -> f64 {
    let terms = total_of_pairs(z, &z[1..], |a, b| {
        let s = (a * a + b * b).sqrt();
        s.sqrt() * (1.0 + square(sin(50.0 * power(s, 0.2))))
    });
    square(terms / (z.len() - 1) as f64)
}

impl Basic {
    /// What the argument is multiplied by first.
    pub fn scale(self) -> f64 {
        match self {
            Self::Rosenbrock => 0.02048,
            Self::Rastrigin => 0.0512,
            Self::Schwefel => 10.0,
            Self::Weierstrass => 0.005,
            Self::Griewank => 6.0,
            Self::Katsuura | Self::HappyCat | Self::HgBat | Self::GrieRosen => 0.05,
            Self::Lunacek => 0.1,
            _ => 1.0,
        }
    }

    pub fn value(self, z: &[f64]) -> f64 {
        let n = z.len() as f64;
        match self {
            Self::Cigar => square(z[0]) + 1e6 * total(&z[1..], square),
            Self::Discus => 1e6 * square(z[0]) + total(&z[1..], square),
            Self::Elliptic => {
                let ratio = libm::exp(6.0 * LN_10 / (n - 1.0));
                z.iter().rev().fold(0.0, |value, z| value * ratio + z * z)
            }
            Self::Powers => z.iter().enumerate().map(|(i, z)| whole_power(z.abs(), i + 1)).sum(),
            Self::Zakharov => {
                let s = total_of_pairs(z, &COUNTING, |z, i| 0.5 * i * z);
                total(z, square) + s * s + square(s * s)
            }
            Self::Rosenbrock => total_of_pairs(z, &z[1..], rosenbrock_term),
            Self::Rastrigin => total(z, |z| z * z + 10.0 * (1.0 - cos_turns(z))),
            Self::Schaffer7 => schaffer7(z),
            Self::Schaffer6 => cyclic(z, |a, b| {
                let q = a * a + b * b;
                0.5 + (square(sin(q.sqrt())) - 0.5) / square(1.0 + 0.001 * q)
            }),
            Self::Levy17 => levy(z, 1.0),
            Self::Levy22 => levy(z, 0.0),
            Self::Schwefel => schwefel(z),
            Self::Ackley => {
                E - 20.0 * libm::exp(-0.2 * (total(z, square) / n).sqrt()) - libm::exp(total(z, cos_turns) / n) + 20.0
            }
            Self::Weierstrass => weierstrass(z),
            Self::Griewank => griewank(z),
            Self::Katsuura => katsuura(z),
            Self::HappyCat | Self::HgBat => {
                let q = total(z, |z| square(z - 1.0));
                let s = total(z, |z| z - 1.0);
                let groove = if self == Self::HappyCat { (q - n).abs().sqrt() } else { (q * q - s * s).abs() };
                groove.sqrt() + (0.5 * q + s) / n + 0.5
            }
            Self::GrieRosen => {
                cyclic(z, |a, b| square(rosenbrock_term(a, b)) / 4000.0 - cos(rosenbrock_term(a, b)) + 1.0)
            }
            Self::Lunacek => {
                let s = 1.0 - 1.0 / (2.0 * (n + 20.0).sqrt() - 8.2);
                let mu = -(5.25 / s).sqrt();
                total(z, square).min(n + s * total(z, |t| square(t + 2.5 - mu)))
            }
        }
    }
}
