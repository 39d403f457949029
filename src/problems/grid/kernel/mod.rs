//! Counts the grid points that a layout covers once and twice, exactly as the model's test would.
//!
//! The grid is held as bits, in strips 16 columns wide with one word a row. Painting a disk is
//! `twice |= once & disk; once |= disk`, eight rows at a time. The disk's bits come from its stamp, and the few
//! points that the stamp cannot settle are put to the model's own test.
//!
//! The work is cut into short loops without branches, so that the processor can overlap many sensors.

mod stamps;

use super::field::Field;
use crate::base::math::square;
use crate::base::plane::Point;
use stamps::{HIGH, Place, STEPS, Stamps, WIDE};
use wide::bytemuck::cast_slice_mut;
use wide::{u16x8, u32x4};

/// The most sensors that are taken at a time: as many as one byte can number.
const BATCH: usize = 256;
/// A batch is smaller if its undecided points could be more than this.
const LONGEST_QUEUE: usize = 1 << 16;
/// From an entry of the queue to that of the same sensor's next undecided point.
const NEXT_ENTRY: u32 = BATCH as u32;
/// A 64-bit word holds this many rows of a strip.
const ROWS_A_WORD: usize = 4;

/// How many grid points are covered at least once, and at least twice.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Counts {
    pub once: u32,
    pub twice: u32,
}

/// A sensor, with the grid cell that it is in and the stamp for its place there.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Spot {
    centre: Point,
    cell: [u32; 2],
    first_tile: u32,
}

pub struct Kernel {
    field: Field,
    stamps: Stamps,
    /// The rows of a strip. The grid's point (column, row) is at (column + 1, row) + reach, and there is room all
    /// round, so a stamp that overhangs the field needs no trimming.
    height: usize,
    /// The coordinate of each of those columns, and of each row.
    column_xs: Vec<f64>,
    row_ys: Vec<f64>,
    once: Vec<u64>,
    twice: Vec<u64>,
    /// The bits that are grid points.
    inside: Vec<u64>,
    batch: usize,
    spots: Box<[Spot; BATCH]>,
    /// The undecided points of a batch: each one's index, then a byte for its sensor.
    queue: Vec<u32>,
}

#[inline(always)]
fn paint(once: &mut [u16; HIGH], twice: &mut [u16; HIGH], disk: u16x8) {
    let before = u16x8::new(*once);
    *twice = (u16x8::new(*twice) | (before & disk)).to_array();
    *once = (before | disk).to_array();
}

impl Kernel {
    pub fn new(field: Field) -> Self {
        let stamps = Stamps::new(&field);
        let [left, below] = stamps.reach;
        let [across, up] = stamps.shape;
        let height = (field.rows + HIGH * up).next_multiple_of(ROWS_A_WORD);
        let words = (field.columns / WIDE + across + 1) * height / ROWS_A_WORD;
        let mut inside = vec![0u64; words];
        for (strip, rows) in cast_slice_mut::<u64, u16>(&mut inside).chunks_mut(height).enumerate() {
            let columns = (0..WIDE).filter(|bit| (left + 2..=left + 1 + field.columns).contains(&(WIDE * strip + bit)));
            rows[below + 1..][..field.rows].fill(columns.map(|bit| 1 << bit).sum());
        }
        // What is painted past the last grid point is never counted, and so need not be wiped.
        while inside.pop_if(|word| *word == 0).is_some() {}
        let most_undecided = stamps.places.iter().map(|place| place.undecided as usize).fold(1, usize::max);
        let batch = (LONGEST_QUEUE / most_undecided).clamp(1, BATCH);
        let coordinates =
            |before: usize, count: usize| (0..count).map(|k| (k as f64 - before as f64) * field.spacing).collect();
        Self {
            field,
            stamps,
            height,
            column_xs: coordinates(left + 1, field.columns + WIDE * across + 1),
            row_ys: coordinates(below, height),
            once: vec![0; words],
            twice: vec![0; words],
            inside,
            batch,
            spots: Box::new([Spot::default(); BATCH]),
            // Entries are written four at a time, which may run past the last.
            queue: vec![0; batch * most_undecided + 4],
        }
    }

    /// Every sensor must be in the field.
    pub fn count(&mut self, layout: &[f64]) -> Counts {
        let (xs, ys) = layout.split_at(layout.len() / 2);
        for (xs, ys) in xs.chunks(self.batch).zip(ys.chunks(self.batch)) {
            let queued = self.locate(xs, ys);
            match self.stamps.shape {
                [1, 2] => self.press::<1, 2>(xs.len()),
                [2, 3] => self.press::<2, 3>(xs.len()),
                [2, _] => self.press::<2, 0>(xs.len()),
                [3, _] => self.press::<3, 0>(xs.len()),
                _ => self.press::<0, 0>(xs.len()),
            }
            self.decide(queued);
        }
        self.tally()
    }

    /// Finds each sensor's cell and stamp, lists their undecided points, and says how many those are.
    #[inline(never)]
    fn locate(&mut self, xs: &[f64], ys: &[f64]) -> usize {
        // Adding this leaves the nearest whole number in a double's low bits. On a boundary, either place will do.
        const SHIFT: f64 = (3u64 << 51) as f64;
        let scale = STEPS as f64 / self.field.spacing;
        let steps = STEPS as u32;
        let in_steps = |x: f64| (x * scale - 0.5 + SHIFT).to_bits() as u32;
        let places = &*self.stamps.places;
        let queue = &mut self.queue[..];
        let mut queued = 0;
        for (sensor, (spot, (&x, &y))) in self.spots.iter_mut().zip(xs.iter().zip(ys)).enumerate() {
            let across = in_steps(x);
            let up = in_steps(y);
            let Place { first_tile, first_undecided, undecided } =
                places[(up % steps * steps + across % steps) as usize];
            *spot = Spot { centre: [x, y], cell: [across / steps, up / steps], first_tile };
            let first_entry = (first_undecided * NEXT_ENTRY) | sensor as u32;
            let mut entries = u32x4::splat(first_entry) + u32x4::new([0, NEXT_ENTRY, 2 * NEXT_ENTRY, 3 * NEXT_ENTRY]);
            let mut at = queued;
            queued += undecided as usize;
            // Four are written whatever their number, which spares a branch that could not be predicted.
            loop {
                queue[at..at + 4].copy_from_slice(&entries.to_array());
                entries += u32x4::splat(4 * NEXT_ENTRY);
                at += 4;
                if at >= queued {
                    break;
                }
            }
        }
        queued
    }

    /// Paints the points that each disk surely covers. Where the stamps' shape is given, and not 0, the compiler
    /// unrolls the loops.
    #[inline(never)]
    fn press<const ACROSS: usize, const UP: usize>(&mut self, sensors: usize) {
        let [across, up] = self.stamps.shape;
        let across = if ACROSS > 0 { ACROSS } else { across };
        let up = if UP > 0 { UP } else { up };
        let once: &mut [u16] = cast_slice_mut(&mut self.once);
        let twice = &mut cast_slice_mut::<u64, u16>(&mut self.twice)[..once.len()];
        let sure = &self.stamps.sure[..];
        let height = self.height;
        for &Spot { cell: [left, top], first_tile, .. } in &self.spots[..sensors] {
            let tiles = &sure[first_tile as usize..][..across * up];
            let corner = left as usize / WIDE * height + top as usize;
            let shift = left % WIDE as u32;
            // A stamp is shifted to its column, so each of its tiles falls on two strips. It moves 1 to 16
            // places: SIMD has no shift by 16, but it can multiply by 2¹⁶.
            let factor = u16x8::splat((2u32 << shift) as u16);
            let spill = 15 - shift;
            let mut strip = 0;
            while strip <= across {
                let rows = corner + strip * height..corner + strip * height + HIGH * up;
                let (once, _) = once[rows.clone()].as_chunks_mut();
                let (twice, _) = twice[rows].as_chunks_mut();
                for k in 0..up {
                    let own = if strip < across { tiles[k * across + strip] * factor } else { u16x8::ZERO };
                    let carried = if strip > 0 { tiles[k * across + strip - 1] >> spill } else { u16x8::ZERO };
                    paint(&mut once[k], &mut twice[k], own | carried);
                }
                strip += 1;
            }
        }
    }

    /// Puts the undecided points to the model's own test.
    #[inline(never)]
    fn decide(&mut self, queued: usize) {
        let once: &mut [u16] = cast_slice_mut(&mut self.once);
        let twice = &mut cast_slice_mut::<u64, u16>(&mut self.twice)[..once.len()];
        let spots = &*self.spots;
        let undecided = &self.stamps.undecided[..];
        let height = self.height;
        let xs = &self.column_xs[..];
        let ys = &self.row_ys[..];
        let squared_radius = square(self.field.radius);
        for &entry in &self.queue[..queued] {
            let spot = &spots[entry as usize % BATCH];
            let [across, up] = undecided[entry as usize / BATCH];
            let column = (spot.cell[0] + across + 1) as usize;
            let row = (spot.cell[1] + up) as usize;
            let covered = square(xs[column] - spot.centre[0]) + square(ys[row] - spot.centre[1]) <= squared_radius;
            let at = column / WIDE * height + row;
            let bit = u16::from(covered) << (column % WIDE);
            twice[at] |= once[at] & bit;
            once[at] |= bit;
        }
    }

    /// Counts the bits, and wipes them for next time.
    #[inline(never)]
    fn tally(&mut self) -> Counts {
        let mut counts = Counts::default();
        for ((once, twice), inside) in self.once.iter_mut().zip(&mut self.twice).zip(&self.inside) {
            counts.once += (std::mem::take(once) & inside).count_ones();
            counts.twice += (std::mem::take(twice) & inside).count_ones();
        }
        counts
    }
}
