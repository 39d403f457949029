//! The little linear algebra that CMA-ES needs. Every sum has a fixed order.

/// A square matrix, row after row.
#[derive(Clone)]
pub struct Matrix {
    size: usize,
    entries: Vec<f64>,
}

impl Matrix {
    pub fn identity(size: usize) -> Self {
        let mut entries = vec![0.0; size * size];
        entries.iter_mut().step_by(size + 1).for_each(|entry| *entry = 1.0);
        Self { size, entries }
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn row(&self, i: usize) -> &[f64] {
        &self.entries[i * self.size..][..self.size]
    }

    pub fn rows(&self) -> impl Iterator<Item = &[f64]> {
        self.entries.chunks_exact(self.size)
    }

    pub fn rows_mut(&mut self) -> impl Iterator<Item = &mut [f64]> {
        self.entries.chunks_exact_mut(self.size)
    }

    pub fn diagonal(&self) -> impl Iterator<Item = f64> {
        self.entries.iter().step_by(self.size + 1).copied()
    }

    pub fn scale(&mut self, factor: f64) {
        scale(&mut self.entries, factor);
    }

    /// Adds factor · v vᵀ to the diagonal and above it, which is all that is kept of a symmetric matrix.
    pub fn add_outer_product(&mut self, factor: f64, v: &[f64]) {
        for (i, row) in self.rows_mut().enumerate() {
            add_multiple(&mut row[i..], factor * v[i], &v[i..]);
        }
    }

    /// Turns rows `i` and `i + 1` in their plane.
    pub fn rotate_rows(&mut self, i: usize, cos: f64, sin: f64) {
        let (upper, lower) = self.entries[i * self.size..].split_at_mut(self.size);
        for (a, b) in upper.iter_mut().zip(lower) {
            (*a, *b) = (cos * *a + sin * *b, cos * *b - sin * *a);
        }
    }
}

pub fn scale(v: &mut [f64], factor: f64) {
    v.iter_mut().for_each(|entry| *entry *= factor);
}

/// total ← total + factor · v.
#[inline]
pub fn add_multiple(total: &mut [f64], factor: f64, v: &[f64]) {
    total.iter_mut().zip(v).for_each(|(total, entry)| *total += factor * entry);
}
