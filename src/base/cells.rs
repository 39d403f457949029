//! Boxes sorted into square cells, so that those near a place are found in a time that does not grow with their number.

use super::plane::{Bounds, Point, minus};

/// A column and a row.
type Cell = [usize; 2];

#[derive(Clone, Copy)]
struct Entry {
    index: u32,
    /// Whether its box begins in this column, and in this row.
    begins: [bool; 2],
}

pub struct Cells {
    corner: Point,
    cells_a_unit: f64,
    /// The numbers of columns and of rows.
    size: [usize; 2],
    /// Row by row.
    entries: Vec<Vec<Entry>>,
}

impl Cells {
    /// About `count` empty cells over these bounds. What lies outside belongs to the nearest.
    pub fn new(Bounds { low, high }: Bounds, count: usize) -> Self {
        let extent @ [width, height] = minus(high, low);
        let count = count.max(1) as f64;
        let cells_a_unit = 1.0 / (width * height / count).sqrt().max(width.max(height) / count);
        let size @ [columns, rows] = extent.map(|length| (length * cells_a_unit) as usize + 1);
        Self { corner: low, cells_a_unit, size, entries: vec![Vec::new(); columns * rows] }
    }

    pub fn side(&self) -> f64 {
        1.0 / self.cells_a_unit
    }

    /// The first and the last cell of a box.
    #[inline(always)]
    fn block(&self, bounds: &Bounds) -> [Cell; 2] {
        let along = |point: Point, axis: usize| ((point[axis] - self.corner[axis]) * self.cells_a_unit) as usize;
        [bounds.low, bounds.high].map(|point| [0, 1].map(|axis| along(point, axis).min(self.size[axis] - 1)))
    }

    /// How many cells a box meets.
    #[inline(always)]
    pub fn spread(&self, bounds: &Bounds) -> usize {
        let [[left, bottom], [right, top]] = self.block(bounds);
        (right - left + 1) * (top - bottom + 1)
    }

    /// The most boxes that meet one cell.
    pub fn fullest(&self) -> usize {
        self.entries.iter().map(Vec::len).max().unwrap_or(0)
    }

    pub fn add(&mut self, index: usize, bounds: &Bounds) {
        let [[left, bottom], [right, top]] = self.block(bounds);
        for row in bottom..=top {
            for column in left..=right {
                let entry = Entry { index: index as u32, begins: [column == left, row == bottom] };
                self.entries[row * self.size[0] + column].push(entry);
            }
        }
    }

    /// Visits the index of each box that shares a cell with this one, in the first cell that they share.
    #[inline(always)]
    pub fn near(&self, bounds: &Bounds, mut visit: impl FnMut(usize)) {
        let [[left, bottom], [right, top]] = self.block(bounds);
        for row in bottom..=top {
            for column in left..=right {
                for &Entry { index, begins } in &self.entries[row * self.size[0] + column] {
                    if (begins[0] | (column == left)) & (begins[1] | (row == bottom)) {
                        visit(index as usize);
                    }
                }
            }
        }
    }
}
