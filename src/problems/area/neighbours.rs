//! Points sorted into square cells, so that those near a place are found without looking at the rest.

use crate::base::plane::{Bounds, Point, minus};

#[derive(Clone, Default)]
pub struct Neighbours {
    corner: Point,
    per_cell: f64,
    columns: usize,
    /// Where each cell's points begin, row by row, with a border of empty cells.
    starts: Vec<usize>,
    points: Vec<(usize, Point)>,
}

impl Neighbours {
    /// Prepares to find points within `range` of each other.
    pub fn sort(&mut self, points: &[Point], range: f64) {
        self.points.clear();
        if points.is_empty() {
            return;
        }
        let bounds = Bounds::of(points.iter().copied());
        let ([width, height], count) = (minus(bounds.high, bounds.low), points.len() as f64);
        // There are never many more cells than points.
        let cell =
            (range * (1.0 + 1e-9)).max((width * height / count).sqrt()).max(width.max(height) / count).max(1e-300);
        (self.corner, self.per_cell) = (bounds.low, 1.0 / cell);
        self.columns = (width * self.per_cell) as usize + 3;
        self.starts.clear();
        self.starts.resize(self.columns * ((height * self.per_cell) as usize + 3) + 1, 0);
        for &point in points {
            let cell = self.cell(point);
            self.starts[cell] += 1;
        }
        for k in 1..self.starts.len() {
            self.starts[k] += self.starts[k - 1];
        }
        self.points.resize(points.len(), (0, [0.0; 2]));
        for (i, &point) in points.iter().enumerate() {
            let cell = self.cell(point);
            self.starts[cell] -= 1;
            self.points[self.starts[cell]] = (i, point);
        }
    }

    #[inline(always)]
    fn cell(&self, point: Point) -> usize {
        let [column, row] = minus(point, self.corner).map(|x| (x * self.per_cell) as usize + 1);
        row * self.columns + column
    }

    /// The indices and places in the nine cells around one of the points.
    #[inline(always)]
    pub fn around(&self, point: Point) -> [&[(usize, Point)]; 3] {
        let cell = self.cell(point);
        [cell - self.columns, cell, cell + self.columns]
            .map(|middle| &self.points[self.starts[middle - 1]..self.starts[middle + 2]])
    }
}
