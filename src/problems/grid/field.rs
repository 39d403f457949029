//! The field, its grid of sample points, and which of those points a disk covers.

use crate::base::math::{length, limit, nearest, square};
use crate::base::plane::Point;
use std::ops::Range;

/// The rectangle [0, width] × [0, height], sampled at (column, row)·spacing with both counted from 1.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub width: f64,
    pub height: f64,
    pub spacing: f64,
    pub radius: f64,
    pub columns: usize,
    pub rows: usize,
}

/// How many grid lines fit along a side. The allowance lets 0.1 fit three times into 0.3.
pub fn grid_lines(side: f64, spacing: f64) -> f64 {
    (side / spacing * (1.0 + 1e-12)).floor()
}

impl Field {
    pub fn new(width: f64, height: f64, spacing: f64, radius: f64) -> Self {
        let columns = grid_lines(width, spacing) as usize;
        let rows = grid_lines(height, spacing) as usize;
        // A disk this large covers everything from anywhere, and a larger one could overflow.
        let radius = radius.min(2.0 * length(width, height));
        Self { width, height, spacing, radius, columns, rows }
    }

    pub fn diagonal(&self) -> f64 {
        length(self.width, self.height)
    }

    pub fn points(&self) -> usize {
        self.columns * self.rows
    }

    /// The model's own test, which every shortcut must agree with.
    #[inline(always)]
    pub fn covers_point(&self, [x, y]: Point, point: Point) -> bool {
        square(point[0] - x) + square(point[1] - y) <= square(self.radius)
    }

    #[inline(always)]
    pub fn covers(&self, centre: Point, column: f64, row: f64) -> bool {
        self.covers_point(centre, [column * self.spacing, row * self.spacing])
    }

    /// Rows that include every one that a disk at height `y` reaches.
    pub fn rows_near(&self, y: f64) -> Range<usize> {
        let row = |y: f64| limit(nearest(y / self.spacing), 1.0, self.rows as f64) as usize;
        row(y - self.radius)..row(y + self.radius) + 1
    }

    /// Exactly the columns that a disk covers in one row. A square root finds the grid point nearest
    /// to each end of the chord, and the model's test says whether that point is in.
    #[inline(always)]
    pub fn span(&self, centre: Point, row: usize) -> Range<usize> {
        let row = f64::from(row as u32);
        let per_cell = 1.0 / self.spacing;
        let half = limit(square(self.radius) - square(row * self.spacing - centre[1]), 0.0, f64::MAX).sqrt();
        let left = nearest((centre[0] - half) * per_cell);
        let right = nearest((centre[0] + half) * per_cell);
        let column =
            |estimate: f64, next: bool| (estimate as i32 + i32::from(next)).clamp(1, self.columns as i32 + 1) as usize;
        let first = column(left, !self.covers(centre, left, row));
        let past_last = column(right, self.covers(centre, right, row));
        first..past_last.max(first)
    }
}
