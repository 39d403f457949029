//! The eigenvalues and eigenvectors of a symmetric matrix, by the symmetric QR algorithm (Golub and Van Loan, *Matrix
//! Computations*, section 8.3). It uses only arithmetic and square roots, so it gives the same bits everywhere.

use super::matrix::{Matrix, add_multiple, scale};
use crate::base::math::dot;
use crate::base::math::{length, square};

/// An eigenvalue takes about two QR steps. So many mean that the matrix is not finite.
const MOST_STEPS_A_VALUE: usize = 30;

pub struct Eigen {
    pub values: Vec<f64>,
    /// Each row is the unit eigenvector of the value that has its index.
    pub vectors: Matrix,
}

/// Reads only the diagonal and what is above it. Gives none if the steps do not converge.
pub fn decompose(matrix: &Matrix) -> Option<Eigen> {
    let mut tridiagonal = Tridiagonal::of(matrix.clone());
    let mut last = matrix.size() - 1;
    for _ in 0..MOST_STEPS_A_VALUE * matrix.size() {
        while last > 0 && tridiagonal.splits_after(last - 1) {
            last -= 1;
        }
        if last == 0 {
            return Some(Eigen { values: tridiagonal.diagonal, vectors: tridiagonal.basis });
        }
        let first = (0..last).rfind(|&i| tridiagonal.splits_after(i)).map_or(0, |i| i + 1);
        tridiagonal.qr_step(first, last);
    }
    None
}

/// A matrix A as Qᵀ T Q, where Q is orthogonal and T is symmetric and tridiagonal.
struct Tridiagonal {
    diagonal: Vec<f64>,
    /// Entry `i` is T's in row `i` and column `i + 1`.
    beside: Vec<f64>,
    /// Q.
    basis: Matrix,
}

impl Tridiagonal {
    /// Clears each row beyond its first two entries with a Householder reflection.
    fn of(mut matrix: Matrix) -> Self {
        let size = matrix.size();
        let mut basis = Matrix::identity(size);
        let mut beside = Vec::new();
        for first in 1..size {
            let mut v = matrix.row(first - 1)[first..].to_vec();
            if dot(&v[1..], &v[1..]) == 0.0 {
                beside.push(v[0]);
                continue;
            }
            // This sign avoids cancellation.
            let image = -dot(&v, &v).sqrt().copysign(v[0]);
            beside.push(image);
            v[0] -= image;
            let norm = dot(&v, &v).sqrt();
            scale(&mut v, 1.0 / norm);
            reflect_block(&mut matrix, first, &v);
            reflect_rows(&mut basis, first, &v);
        }
        Self { diagonal: matrix.diagonal().collect(), beside, basis }
    }

    /// Whether the entry that couples rows `i` and `i + 1` is lost in rounding.
    fn splits_after(&self, i: usize) -> bool {
        self.beside[i].abs() <= f64::EPSILON * (self.diagonal[i].abs() + self.diagonal[i + 1].abs())
    }

    /// Wilkinson's shift: the eigenvalue of the 2 × 2 block that ends at `last` which is nearer to that entry.
    fn shift(&self, last: usize) -> f64 {
        let half_gap = (self.diagonal[last - 1] - self.diagonal[last]) / 2.0;
        let coupling = self.beside[last - 1];
        self.diagonal[last] - square(coupling) / (half_gap + length(half_gap, coupling).copysign(half_gap))
    }

    /// One implicit QR step on rows `first` to `last`. Each rotation moves a stray entry, the bulge, down one row.
    fn qr_step(&mut self, first: usize, last: usize) {
        let mut pivot = self.diagonal[first] - self.shift(last);
        let mut bulge = self.beside[first];
        for i in first..last {
            let radius = length(pivot, bulge);
            let (cos, sin) = if radius == 0.0 { (1.0, 0.0) } else { (pivot / radius, bulge / radius) };
            if i > first {
                self.beside[i - 1] = radius;
            }
            let gap = self.diagonal[i + 1] - self.diagonal[i];
            let turned = sin * gap + 2.0 * cos * self.beside[i];
            self.diagonal[i] += sin * turned;
            self.diagonal[i + 1] -= sin * turned;
            self.beside[i] = cos * turned - self.beside[i];
            if i + 1 < last {
                pivot = self.beside[i];
                bulge = sin * self.beside[i + 1];
                self.beside[i + 1] *= cos;
            }
            self.basis.rotate_rows(i, cos, sin);
        }
    }
}

/// A ← H A H, for H = I − 2 v vᵀ and the symmetric block A that begins at row and column `first`.
fn reflect_block(matrix: &mut Matrix, first: usize, v: &[f64]) {
    // w = A v, from the upper half of A.
    let mut w = vec![0.0; v.len()];
    for (i, row) in matrix.rows().skip(first).enumerate() {
        let half = &row[first + i..];
        w[i] += dot(half, &v[i..]);
        add_multiple(&mut w[i + 1..], v[i], &half[1..]);
    }
    // Without its part along v, it gives H A H = A − 2 v wᵀ − 2 w vᵀ.
    let along = dot(&w, v);
    add_multiple(&mut w, -along, v);
    for (i, row) in matrix.rows_mut().skip(first).enumerate() {
        let half = &mut row[first + i..];
        add_multiple(half, -2.0 * v[i], &w[i..]);
        add_multiple(half, -2.0 * w[i], &v[i..]);
    }
}

/// Q ← H Q, for H = I − 2 v vᵀ and the rows Q that begin at `first`.
fn reflect_rows(matrix: &mut Matrix, first: usize, v: &[f64]) {
    let mut along = vec![0.0; matrix.size()];
    for (row, &entry) in matrix.rows().skip(first).zip(v) {
        add_multiple(&mut along, entry, row);
    }
    for (row, &entry) in matrix.rows_mut().skip(first).zip(v) {
        add_multiple(row, -2.0 * entry, &along);
    }
}
