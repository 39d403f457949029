//! Arithmetic for the hot loops. It gives the same bits on every platform: sums have a fixed order,
//! nothing is fused, and nothing calls the system's maths library (`clippy.toml` bans that).

use crate::base::vector::{squared_norms, vector};
use std::f64::consts::TAU;

/// Sums with four running totals, so that the order is fixed and the additions can overlap.
#[inline(always)]
pub fn sum(values: &[f64]) -> f64 {
    let (fours, rest) = values.as_chunks::<4>();
    let mut lanes = [0.0; 4];
    for four in fours {
        lanes = std::array::from_fn(|k| lanes[k] + four[k]);
    }
    rest.iter().fold((lanes[0] + lanes[2]) + (lanes[1] + lanes[3]), |total, value| total + value)
}

/// a · b, with four running totals, as in `sum`.
#[inline]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let (a_fours, a_rest) = a.as_chunks::<4>();
    let (b_fours, b_rest) = b.as_chunks::<4>();
    let mut lanes = [0.0; 4];
    for (a, b) in a_fours.iter().zip(b_fours) {
        lanes = std::array::from_fn(|k| lanes[k] + a[k] * b[k]);
    }
    a_rest.iter().zip(b_rest).fold((lanes[0] + lanes[2]) + (lanes[1] + lanes[3]), |total, (a, b)| total + a * b)
}

pub fn mean(values: &[f64]) -> f64 {
    sum(values) / values.len() as f64
}

/// The indices of `values` from least to greatest; ties go by index. All sorting goes through here,
/// since each separate use of `sort` adds kilobytes to the WebAssembly.
pub fn ascending(values: &[f64]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_unstable_by(|&a, &b| values[a].total_cmp(&values[b]).then(a.cmp(&b)));
    order
}

/// The items, from least key to greatest.
pub fn sorted_by<T: Copy>(items: &[T], key: impl Fn(T) -> f64) -> Vec<T> {
    ascending(&items.iter().copied().map(key).collect::<Vec<_>>()).into_iter().map(|i| items[i]).collect()
}

/// Collects into a map entry by entry. A map's own `collect` would bring in another copy of `sort`.
pub fn gather<T, Map: Default + Extend<T>>(entries: impl IntoIterator<Item = T>) -> Map {
    let mut map = Map::default();
    map.extend(entries);
    map
}

/// ‖a − b‖².
#[inline]
pub fn squared_distance(a: &[f64], b: &[f64]) -> f64 {
    squared_norms([vector(a) - vector(b)])[0]
}

/// ‖a − b‖.
#[inline]
pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    squared_distance(a, b).sqrt()
}

#[inline(always)]
pub fn square(x: f64) -> f64 {
    x * x
}

/// The length of (x, y).
#[inline(always)]
pub fn length(x: f64, y: f64) -> f64 {
    (x * x + y * y).sqrt()
}

/// `min`, but one instruction, and not a call in WebAssembly. With a NaN it gives `b`.
#[inline(always)]
pub fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// `max`, but one instruction. With a NaN it gives `b`.
#[inline(always)]
pub fn greater(a: f64, b: f64) -> f64 {
    if b < a { a } else { b }
}

/// `x` held within the bounds; a NaN becomes the lower one. Unlike `clamp`, this is two instructions.
#[inline(always)]
pub fn limit(x: f64, lower: f64, upper: f64) -> f64 {
    lesser(greater(x, lower), upper)
}

/// The nearest whole number, for |x| < 2⁵¹, without a branch or a call.
#[inline(always)]
pub fn nearest(x: f64) -> f64 {
    /// Doubles of this size have no fraction, so adding it rounds.
    const SHIFT: f64 = (3u64 << 51) as f64;
    (x + SHIFT) - SHIFT
}

/// `x` rounded to two significant digits of `size`.
pub fn round_like(x: f64, size: f64, round: fn(f64) -> f64) -> f64 {
    let digits = libm::log10(size).floor() - 1.0;
    let unit = libm::pow(10.0, digits.abs());
    let rounded = if digits < 0.0 { round(x * unit) / unit } else { round(x / unit) * unit };
    // Adding 0 turns −0 into 0.
    rounded + 0.0
}

/// base^exponent for base ≥ 0: a few last digits less exact than `pow`, at a third of the cost.
pub fn power(base: f64, exponent: f64) -> f64 {
    if exponent == 0.0 { 1.0 } else { libm::exp(exponent * libm::log(base)) }
}

/// cos(2π·turns), within 1e-15. It has no branches, so loops over it vectorise.
#[inline(always)]
pub fn cos_turns(turns: f64) -> f64 {
    /// (−1)ᵏ/(2k + 1)! for k = 0…9: the sine's series, enough for a quarter turn.
    const SERIES: [f64; 10] = {
        let mut terms = [1.0; 10];
        let mut k = 1;
        while k < terms.len() {
            terms[k] = -terms[k - 1] / (2 * k * (2 * k + 1)) as f64;
            k += 1;
        }
        terms
    };
    // cos θ = sin(π/2 − |θ|), where θ is within half a turn of 0.
    let angle = TAU * (0.25 - (turns - nearest(turns)).abs());
    let a2 = angle * angle;
    let a4 = a2 * a2;
    // The terms are taken in pairs, so that their multiplications overlap.
    let pair = |k: usize| SERIES[k] + SERIES[k + 1] * a2;
    angle * (pair(0) + a4 * (pair(2) + a4 * (pair(4) + a4 * (pair(6) + a4 * pair(8)))))
}

#[inline(always)]
pub fn cos(radians: f64) -> f64 {
    cos_turns(radians * (1.0 / TAU))
}

#[inline(always)]
pub fn sin(radians: f64) -> f64 {
    cos_turns(radians * (1.0 / TAU) - 0.25)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn trigonometry_agrees_with_libm() {
        for step in -5000..5000 {
            let x = f64::from(step) * 0.0137;
            assert!((cos(x) - libm::cos(x)).abs() < 2e-14 && (sin(x) - libm::sin(x)).abs() < 2e-14, "{x}");
        }
    }

    #[test]
    fn limit_catches_everything() {
        let held = [f64::NAN, f64::NEG_INFINITY, 1.5, f64::INFINITY].map(|x| limit(x, 1.0, 2.0));
        assert_eq!(held, [1.0, 1.0, 1.5, 2.0]);
    }
}
