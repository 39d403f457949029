//! Arithmetic on whole vectors, written as in mathematics: `x + r * (best - tf * mean)`.
//!
//! Such an expression computes nothing by itself. When it is stored it becomes one loop, two coordinates
//! at a time, with no temporary vectors. Products and quotients are coordinate by coordinate.

use std::ops::{Add, Div, Mul, Sub};
use wide::f64x2;

/// Two neighbouring coordinates, or one twice over.
#[derive(Clone, Copy)]
pub enum Pair {
    /// Coordinates 2k and 2k + 1.
    Both(usize),
    Single(usize),
}

/// Whatever has a value in each coordinate: a slice, a number, or an operation on two of them.
pub trait Coordinates: Copy {
    fn at(self, pair: Pair) -> f64x2;

    /// Cuts every slice to this length, which lets the compiler drop its checks from the loop.
    fn cut(self, length: usize) -> Self;

    /// How many coordinates there are; a number has as many as are wanted.
    fn length(self) -> usize;
}

impl Coordinates for &[f64] {
    #[inline(always)]
    fn at(self, pair: Pair) -> f64x2 {
        match pair {
            Pair::Both(k) => f64x2::new(self.as_chunks().0[k]),
            Pair::Single(j) => f64x2::splat(self[j]),
        }
    }

    #[inline(always)]
    fn cut(self, length: usize) -> Self {
        &self[..length]
    }

    #[inline(always)]
    fn length(self) -> usize {
        self.len()
    }
}

impl Coordinates for f64 {
    #[inline(always)]
    fn at(self, _: Pair) -> f64x2 {
        f64x2::splat(self)
    }

    #[inline(always)]
    fn cut(self, _: usize) -> Self {
        self
    }

    #[inline(always)]
    fn length(self) -> usize {
        usize::MAX
    }
}

/// A vector, or an expression in vectors that has not been computed yet.
#[derive(Clone, Copy)]
pub struct Vector<C>(C);

#[inline(always)]
pub fn vector(coordinates: &[f64]) -> Vector<&[f64]> {
    Vector(coordinates)
}

/// Defines an operation on two vectors.
macro_rules! operation {
    ($name:ident, |$a:ident, $b:ident| $rule:expr) => {
        #[derive(Clone, Copy)]
        pub struct $name<A, B>(A, B);

        impl<A: Coordinates, B: Coordinates> Coordinates for $name<A, B> {
            #[inline(always)]
            fn at(self, pair: Pair) -> f64x2 {
                let $a = self.0.at(pair);
                let $b = self.1.at(pair);
                $rule
            }

            #[inline(always)]
            fn cut(self, length: usize) -> Self {
                Self(self.0.cut(length), self.1.cut(length))
            }

            #[inline(always)]
            fn length(self) -> usize {
                self.0.length().min(self.1.length())
            }
        }
    };
}

/// Gives an operation its sign, between two vectors and between a number and a vector.
macro_rules! operator {
    ($name:ident, $operator:ident::$method:ident) => {
        operation!($name, |a, b| a.$method(b));

        impl<A, B> $operator<Vector<B>> for Vector<A> {
            type Output = Vector<$name<A, B>>;

            #[inline(always)]
            fn $method(self, other: Vector<B>) -> Self::Output {
                Vector($name(self.0, other.0))
            }
        }

        impl<B> $operator<Vector<B>> for f64 {
            type Output = Vector<$name<f64, B>>;

            #[inline(always)]
            fn $method(self, other: Vector<B>) -> Self::Output {
                Vector($name(self, other.0))
            }
        }
    };
}

operator!(Sum, Add::add);
operator!(Difference, Sub::sub);
operator!(Product, Mul::mul);
operator!(Quotient, Div::div);
operation!(NotBelow, |a, least| a.abs().simd_ge(least).select(a, f64x2::splat(f64::NAN)));
operation!(FiniteOr, |a, b| a.abs().simd_le(f64x2::splat(f64::MAX)).select(a, b));

impl<C: Coordinates> Vector<C> {
    /// The same, but undefined in each coordinate whose size is below `least`.
    #[inline(always)]
    pub fn undefined_below(self, least: f64) -> Vector<NotBelow<C, f64>> {
        Vector(NotBelow(self.0, least))
    }

    /// The same, but with `other`'s coordinate wherever this one's is undefined or infinite.
    #[inline(always)]
    pub fn or<B>(self, other: Vector<B>) -> Vector<FiniteOr<C, B>> {
        Vector(FiniteOr(self.0, other.0))
    }

    #[inline(always)]
    pub fn store(self, target: &mut [f64]) {
        let source = self.0.cut(target.len());
        update(
            target,
            #[inline(always)]
            |pair, _| source.at(pair),
        );
    }

    pub fn to_vec(self) -> Vec<f64> {
        (0..self.0.length()).map(|j| self.0.at(Pair::Single(j)).to_array()[0]).collect()
    }
}

/// Each vector's sum of squares. Every sum has four running totals, so that its order is fixed, and all are
/// worked in one loop, so that their additions overlap.
#[inline(always)]
pub fn squared_norms<C: Coordinates, const N: usize>(mut vectors: [Vector<C>; N]) -> [f64; N] {
    let d = vectors[0].0.length();
    for vector in &mut vectors {
        vector.0 = vector.0.cut(d);
    }
    let mut lanes = [[f64x2::ZERO; 2]; N];
    let mut k = 0;
    while k + 1 < d / 2 {
        for n in 0..N {
            let first = vectors[n].0.at(Pair::Both(k));
            let second = vectors[n].0.at(Pair::Both(k + 1));
            lanes[n] = [lanes[n][0] + first * first, lanes[n][1] + second * second];
        }
        k += 2;
    }
    let mut totals = [0.0; N];
    for n in 0..N {
        let [even, odd] = (lanes[n][0] + lanes[n][1]).to_array();
        totals[n] = even + odd;
        for j in 2 * k..d {
            let [last, _] = vectors[n].0.at(Pair::Single(j)).to_array();
            totals[n] += last * last;
        }
    }
    totals
}

/// Each vector's Euclidean length.
#[inline(always)]
pub fn norms<C: Coordinates, const N: usize>(vectors: [Vector<C>; N]) -> [f64; N] {
    squared_norms(vectors).map(f64::sqrt)
}

/// Rewrites a vector two coordinates at a time. `rule` is given their place and their present values.
#[inline(always)]
pub fn update(vector: &mut [f64], rule: impl Fn(Pair, f64x2) -> f64x2) {
    let d = vector.len();
    let (pairs, odd) = vector.as_chunks_mut();
    let mut k = 0;
    while k < d / 2 {
        pairs[k] = rule(Pair::Both(k), f64x2::new(pairs[k])).to_array();
        k += 1;
    }
    if let [last] = odd {
        *last = rule(Pair::Single(d - 1), f64x2::splat(*last)).to_array()[0];
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn expressions_are_worked_coordinate_by_coordinate_at_any_length() {
        for d in 1..12 {
            let (a, b): (Vec<f64>, Vec<f64>) = (0..d).map(|j| (f64::from(j), f64::from(j * j - 4))).unzip();
            let (expression, mut stored) = (vector(&a) * (2.0 * vector(&b) - vector(&a)) + vector(&b), a.clone());
            expression.store(&mut stored);
            let expected: Vec<f64> = a.iter().zip(&b).map(|(a, b)| a * (2.0 * b - a) + b).collect();
            assert_eq!((&stored, &expression.to_vec()), (&expected, &expected));
            assert_eq!(squared_norms([expression])[0], expected.iter().map(|x| x * x).sum::<f64>());
        }
        let quotient = vector(&[1.0, 1.0, 1e308]) / vector(&[-2.0, 0.1, 0.5]).undefined_below(0.5);
        assert_eq!(quotient.or(vector(&[7.0; 3])).to_vec(), [-0.5, 7.0, 7.0]);
    }
}
