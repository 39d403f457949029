//! Points sorted into square cells, so that those near a place are found without looking at the rest.

use crate::base::plane::{Bounds, Point, minus};

/// A cell is this much wider than the range, so that rounding hides no neighbour.
const ALLOWANCE: f64 = 1e-9;
/// A cell has some size even if the range is 0 and all the points coincide.
const LEAST_CELL: f64 = 1e-300;

#[derive(Clone, Copy, Default)]
pub struct Neighbour {
    /// In the list that was sorted.
    pub index: usize,
    pub place: Point,
}

#[derive(Clone, Default)]
pub struct Neighbours {
    corner: Point,
    /// One over the side of a cell.
    per_cell: f64,
    columns: usize,
    /// Where each cell's points begin, row by row, with a border of empty cells.
    starts: Vec<usize>,
    points: Vec<Neighbour>,
}

impl Neighbours {
    /// Prepares to find points within `range` of each other.
    pub fn sort(&mut self, points: &[Point], range: f64) {
        self.points.clear();
        if points.is_empty() {
            return;
        }
        let bounds = Bounds::of(points.iter().copied());
        let [width, height] = minus(bounds.high, bounds.low);
        let count = points.len() as f64;
        // There are never many more cells than points.
        let side_for_count = (width * height / count).sqrt().max(width.max(height) / count);
        let side = (range * (1.0 + ALLOWANCE)).max(side_for_count).max(LEAST_CELL);
        self.corner = bounds.low;
        self.per_cell = 1.0 / side;
        self.columns = (width * self.per_cell) as usize + 3;
        let rows = (height * self.per_cell) as usize + 3;

        // This is a counting sort. Each cell's end is found first, and moves back to its start as the cell is filled.
        self.starts.clear();
        self.starts.resize(self.columns * rows + 1, 0);
        for &point in points {
            let cell = self.cell(point);
            self.starts[cell] += 1;
        }
        for k in 1..self.starts.len() {
            self.starts[k] += self.starts[k - 1];
        }
        self.points.resize(points.len(), Neighbour::default());
        for (index, &point) in points.iter().enumerate() {
            let cell = self.cell(point);
            self.starts[cell] -= 1;
            self.points[self.starts[cell]] = Neighbour { index, place: point };
        }
    }

    #[inline(always)]
    fn cell(&self, point: Point) -> usize {
        let [column, row] = minus(point, self.corner).map(|x| (x * self.per_cell) as usize + 1);
        row * self.columns + column
    }

    /// What is in the nine cells around one of the points, in three rows.
    #[inline(always)]
    pub fn around(&self, point: Point) -> [&[Neighbour]; 3] {
        let cell = self.cell(point);
        [cell - self.columns, cell, cell + self.columns]
            .map(|middle| &self.points[self.starts[middle - 1]..self.starts[middle + 2]])
    }
}
