//! A sparse matrix, laid out for fast products.

use crate::base::math::ascending;
use wide::f64x2;

/// How many rows are multiplied together.
const HEIGHT: usize = 8;
/// So many columns tell the patterns of zeros apart well enough, and their bits fit a double.
const PATTERN_COLUMNS: usize = 52;

/// Rows with much the same zeros, stored without the columns in which all of them are zero.
struct Panel {
    rows: Vec<usize>,
    columns: Vec<u8>,
    entries: Vec<[f64x2; HEIGHT / 2]>,
}

impl Panel {
    /// The panel that holds these rows of the matrix.
    fn new(matrix: &[&[f64]], rows: &[usize]) -> Self {
        let entry = |k: usize, column: u8| rows.get(k).map_or(0.0, |&row| matrix[row][usize::from(column)]);
        let is_used = |&column: &u8| (0..HEIGHT).any(|k| entry(k, column) != 0.0);
        let columns: Vec<u8> = (0..matrix.len() as u8).filter(is_used).collect();
        let pairs =
            |&column: &u8| std::array::from_fn(|k| f64x2::new([entry(2 * k, column), entry(2 * k + 1, column)]));
        Self { rows: rows.to_vec(), entries: columns.iter().map(pairs).collect(), columns }
    }
}

/// A row's pattern of zeros, read as a binary number.
fn pattern(row: &[f64]) -> f64 {
    row.iter().take(PATTERN_COLUMNS).fold(0.0, |bits, &entry| 2.0 * bits + f64::from(entry != 0.0))
}

pub struct Rotation(Vec<Panel>);

impl Rotation {
    pub fn new(matrix: &[&[f64]]) -> Self {
        let patterns: Vec<f64> = matrix.iter().map(|row| pattern(row)).collect();
        Self(ascending(&patterns).chunks(HEIGHT).map(|rows| Panel::new(matrix, rows)).collect())
    }

    /// z = M·y. Each row is summed from left to right, as in the organisers' programs.
    pub fn apply(&self, y: &[f64], z: &mut [f64]) {
        for panel in &self.0 {
            let mut sums = [f64x2::ZERO; HEIGHT / 2];
            for (&column, entries) in panel.columns.iter().zip(&panel.entries) {
                let y = f64x2::splat(y[usize::from(column)]);
                sums = std::array::from_fn(|k| sums[k] + entries[k] * y);
            }
            for (&row, &sum) in panel.rows.iter().zip(sums.map(f64x2::to_array).as_flattened()) {
                z[row] = sum;
            }
        }
    }
}
