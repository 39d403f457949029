//! Painting small disks from their stamps, on strips 16 columns wide with one 16-bit word a row.
//! A stamp then falls on two strips and is two vectors high, wherever it is.
//!
//! The work is cut into short loops without branches, so that the processor can overlap many sensors.

use super::Counts;
use super::stamps::{SIZE, STEPS, Stamps};
use crate::math::square;
use crate::wsn::field::Field;
use wide::bytemuck::{cast_slice, cast_slice_mut, pod_read_unaligned};
use wide::u16x8;

/// How many sensors are taken at a time: as many as one byte can number.
const BATCH: usize = 256;

/// A sensor, with the grid cell that it is in and the stamp for its place there.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Spot {
    centre: [f64; 2],
    cell: [u32; 2],
    stamp: u32,
}

pub struct Stamper {
    field: Field,
    stamps: Stamps,
    /// The rows of a strip. The grid's point (column, row) is at (column + reach, row + reach), and
    /// there is room all round, so a stamp that overhangs the field needs no trimming.
    height: usize,
    /// The coordinate of each of those columns or rows.
    lines: Vec<f64>,
    once: Vec<u64>,
    twice: Vec<u64>,
    /// The bits that are grid points.
    inside: Vec<u64>,
    spots: Box<[Spot; BATCH]>,
    /// The undecided points of a batch, each with its sensor in the upper byte.
    queue: Vec<u16>,
}

#[inline(always)]
fn paint(once: &mut [u16], twice: &mut [u16], at: usize, [upper, lower]: [u16x8; 2]) {
    let (once, twice) = (once[at..at + SIZE].as_chunks_mut().0, twice[at..at + SIZE].as_chunks_mut().0);
    let mut half = |k: usize, disk: u16x8| {
        let before = u16x8::new(once[k]);
        twice[k] = (u16x8::new(twice[k]) | (before & disk)).to_array();
        once[k] = (before | disk).to_array();
    };
    half(0, upper);
    half(1, lower);
}

impl Stamper {
    pub fn new(field: Field, stamps: Stamps) -> Self {
        let (reach, height) = (stamps.reach, (field.rows + SIZE).next_multiple_of(4));
        let words = (field.columns / SIZE + 2) * height / 4;
        let mut inside = vec![0u64; words];
        for (strip, rows) in cast_slice_mut::<u64, u16>(&mut inside).chunks_mut(height).enumerate() {
            let columns = (0..SIZE).filter(|bit| (reach + 1..=reach + field.columns).contains(&(SIZE * strip + bit)));
            rows[reach + 1..][..field.rows].fill(columns.map(|bit| 1 << bit).sum());
        }
        // What is painted past the last grid point is never counted, and so need not be wiped.
        while inside.pop_if(|word| *word == 0).is_some() {}
        let line = |index: usize| (index as f64 - reach as f64) * field.spacing;
        let most_undecided = stamps.bounds.windows(2).map(|pair| usize::from(pair[1] - pair[0])).fold(0, usize::max);
        Self {
            lines: (0..field.columns.max(field.rows) + SIZE).map(line).collect(),
            once: vec![0; words],
            twice: vec![0; words],
            spots: Box::new([Spot::default(); BATCH]),
            queue: vec![0; BATCH * most_undecided + 4],
            field,
            stamps,
            height,
            inside,
        }
    }

    pub fn count(&mut self, layout: &[f64]) -> Counts {
        let (xs, ys) = layout.split_at(layout.len() / 2);
        for (xs, ys) in xs.chunks(BATCH).zip(ys.chunks(BATCH)) {
            self.locate(xs, ys);
            let queued = self.enqueue(xs.len());
            self.press(xs.len());
            self.decide(queued);
        }
        self.tally()
    }

    #[inline(never)]
    fn locate(&mut self, xs: &[f64], ys: &[f64]) {
        // Adding this leaves the nearest whole number in a double's low bits. On a boundary, either place will do.
        const SHIFT: f64 = (3u64 << 51) as f64;
        let (scale, steps) = (STEPS as f64 / self.field.spacing, STEPS as u32);
        for (spot, (&x, &y)) in self.spots.iter_mut().zip(xs.iter().zip(ys)) {
            let (across, up) = ((x * scale - 0.5 + SHIFT).to_bits() as u32, (y * scale - 0.5 + SHIFT).to_bits() as u32);
            *spot =
                Spot { centre: [x, y], cell: [across / steps, up / steps], stamp: up % steps * steps + across % steps };
        }
    }

    /// Lists the sensors' undecided points, and says how many there are.
    #[inline(never)]
    fn enqueue(&mut self, sensors: usize) -> usize {
        let (bounds, undecided, queue) = (&*self.stamps.bounds, &self.stamps.undecided[..], &mut self.queue[..]);
        let (mut queued, mut tag) = (0, 0u64);
        for spot in &self.spots[..sensors] {
            let stamp = spot.stamp as usize % (STEPS * STEPS);
            let (first, end) = (usize::from(bounds[stamp]), usize::from(bounds[stamp + 1]));
            // Four are copied whatever their number, which spares a branch that could not be predicted.
            let tagged = pod_read_unaligned::<u64>(cast_slice(&undecided[first..first + 4])) | tag;
            cast_slice_mut(&mut queue[queued..queued + 4]).copy_from_slice(&tagged.to_ne_bytes());
            for k in first + 4..end {
                queue[queued + k - first] = undecided[k] | tag as u16;
            }
            (queued, tag) = (queued + end - first, tag.wrapping_add(0x0100_0100_0100_0100));
        }
        queued
    }

    /// Paints the points that each disk surely covers.
    #[inline(never)]
    fn press(&mut self, sensors: usize) {
        let once: &mut [u16] = cast_slice_mut(&mut self.once);
        let twice = &mut cast_slice_mut::<u64, u16>(&mut self.twice)[..once.len()];
        let (sure, height) = (&*self.stamps.sure, self.height);
        for &Spot { cell: [left, top], stamp, .. } in &self.spots[..sensors] {
            let rows = &sure[stamp as usize % (STEPS * STEPS)].0;
            let (upper, lower) = (u16x8::new(rows[0]), u16x8::new(rows[1]));
            let (at, shift) = (left as usize / SIZE * height + top as usize, left % SIZE as u32);
            paint(once, twice, at, [upper << shift, lower << shift]);
            // In two steps, because a shift by 16 would be taken for a shift by 0.
            paint(once, twice, at + height, [upper >> 1u32 >> (15 - shift), lower >> 1u32 >> (15 - shift)]);
        }
    }

    /// Puts the undecided points to the model's own test.
    #[inline(never)]
    fn decide(&mut self, queued: usize) {
        let once: &mut [u16] = cast_slice_mut(&mut self.once);
        let twice = &mut cast_slice_mut::<u64, u16>(&mut self.twice)[..once.len()];
        let (spots, lines, height, most) = (&*self.spots, &self.lines[..], self.height, square(self.field.radius));
        for entry in self.queue[..queued].iter().map(|&entry| usize::from(entry)) {
            let Spot { centre: [x, y], cell: [left, top], .. } = spots[entry >> 8];
            let (column, row) = (left as usize + entry % SIZE, top as usize + entry / SIZE % SIZE);
            let covered = square(lines[column] - x) + square(lines[row] - y) <= most;
            let (at, bit) = (column / SIZE * height + row, u16::from(covered) << (column % SIZE));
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
