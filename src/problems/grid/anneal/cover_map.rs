//! How many disks lie over each grid point, so that one sensor's move is scored from its own change.

use crate::base::plane::{Point, points};
use crate::problems::grid::field::Field;
use crate::problems::grid::kernel::Counts;
use std::ops::Range;

/// A grid point, and how many disks lie over it.
#[derive(Clone, Copy)]
pub struct GridPoint {
    pub point: Point,
    pub depth: u16,
}

#[derive(Clone)]
pub struct CoverMap {
    field: Field,
    depth: Vec<u16>,
    pub counts: Counts,
    /// The runs of points that the last move considered would leave, and would enter.
    left: Vec<Range<usize>>,
    entered: Vec<Range<usize>>,
}

impl CoverMap {
    pub fn new(field: Field, layout: &[f64]) -> Self {
        let mut depth = vec![0u16; field.points()];
        for centre in points(layout) {
            for row in field.rows_near(centre[1]) {
                depth[indices(&field, row, field.span(centre, row))].iter_mut().for_each(|depth| *depth += 1);
            }
        }
        let at_least = |least: u16| depth.iter().filter(|&&depth| depth >= least).count() as u32;
        Self {
            field,
            counts: Counts { once: at_least(1), twice: at_least(2) },
            depth,
            left: Vec::new(),
            entered: Vec::new(),
        }
    }

    /// The counts if the disk at `from` were at `to`.
    pub fn consider(&mut self, from: Point, to: Point) -> Counts {
        self.left.clear();
        self.entered.clear();
        let old_rows = self.field.rows_near(from[1]);
        let new_rows = self.field.rows_near(to[1]);
        for row in old_rows.clone().chain(new_rows.filter(|row| !old_rows.contains(row))) {
            let [old, new] = [from, to].map(|centre| indices(&self.field, row, self.field.span(centre, row)));
            self.left.extend(outside(&old, &new));
            self.entered.extend(outside(&new, &old));
        }
        let lost = self.census(&self.left, 1);
        let gained = self.census(&self.entered, 0);
        Counts {
            once: self.counts.once + gained.once - lost.once,
            twice: self.counts.twice + gained.twice - lost.twice,
        }
    }

    /// How many points of the runs lie under no other disk, and under one. `own` is what the moving disk adds.
    #[inline(always)]
    fn census(&self, runs: &[Range<usize>], own: u16) -> Counts {
        let depths = runs.iter().flat_map(|run| &self.depth[run.clone()]);
        depths.fold(Counts::default(), |counts, &depth| Counts {
            once: counts.once + u32::from(depth == own),
            twice: counts.twice + u32::from(depth == own + 1),
        })
    }

    /// Makes the move last considered, which gave `counts`.
    pub fn commit(&mut self, counts: Counts) {
        self.left.drain(..).flatten().for_each(|point| self.depth[point] -= 1);
        self.entered.drain(..).flatten().for_each(|point| self.depth[point] += 1);
        self.counts = counts;
    }

    /// The grid point nearest to a place. There is none off the grid.
    pub fn nearest(&self, place: Point) -> Option<GridPoint> {
        let Field { columns, rows, spacing, .. } = self.field;
        let [column, row] = place.map(|x| (x / spacing + 0.5) as u32 as usize);
        let on_grid = (1..=columns).contains(&column) && (1..=rows).contains(&row);
        on_grid.then(|| GridPoint {
            point: [column, row].map(|line| line as f64 * spacing),
            depth: self.depth[(row - 1) * columns + column - 1],
        })
    }
}

/// Where some columns of a row are in the list of depths.
fn indices(field: &Field, row: usize, columns: Range<usize>) -> Range<usize> {
    let before = (row - 1) * field.columns;
    before + columns.start - 1..before + columns.end - 1
}

/// The parts of `run` on either side of `other`.
fn outside(run: &Range<usize>, other: &Range<usize>) -> [Range<usize>; 2] {
    let within = |index: usize| index.max(run.start).min(run.end);
    [run.start..within(other.start), within(other.end)..run.end]
}
