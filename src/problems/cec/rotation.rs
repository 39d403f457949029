//! A sparse matrix, laid out for fast products.

use crate::base::math::ascending;
use wide::f64x2;

/// How many rows are multiplied together.
const HEIGHT: usize = 8;

/// Rows with much the same zeros, stored without the columns in which all of them are zero.
struct Panel {
    rows: Vec<usize>,
    columns: Vec<u8>,
    entries: Vec<[f64x2; HEIGHT / 2]>,
}

pub struct Rotation(Vec<Panel>);

impl Rotation {
    pub fn new(rows: &[&[f64]]) -> Self {
        // The first 52 columns tell the patterns of zeros apart well enough, and fit a double.
        let pattern = |row: &&[f64]| row.iter().take(52).fold(0.0, |bits, &entry| 2.0 * bits + f64::from(entry != 0.0));
        let order = ascending(&rows.iter().map(pattern).collect::<Vec<_>>());
        let panel = |members: &[usize]| {
            let entry = |k: usize, column: u8| members.get(k).map_or(0.0, |&row| rows[row][usize::from(column)]);
            let columns: Vec<u8> =
                (0..rows.len() as u8).filter(|&column| (0..HEIGHT).any(|k| entry(k, column) != 0.0)).collect();
            let pairs =
                |&column: &u8| std::array::from_fn(|k| f64x2::new([entry(2 * k, column), entry(2 * k + 1, column)]));
            Panel { rows: members.to_vec(), entries: columns.iter().map(pairs).collect(), columns }
        };
        Self(order.chunks(HEIGHT).map(panel).collect())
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
