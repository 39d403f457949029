//! Painting small disks from their stamps, on strips 16 columns wide with one 16-bit word a row.
//! A stamp then falls on two strips and is two vectors high, wherever it is.

use super::Counts;
use super::stamps::{SIZE, STEPS, Stamps};
use crate::wsn::field::Field;
use wide::bytemuck::{cast, cast_slice, cast_slice_mut, pod_read_unaligned};
use wide::{f64x2, u16x8};

const BATCH: usize = 256;

pub struct Stamper {
    field: Field,
    stamps: Stamps,
    /// The rows of a strip. The grid's point (column, row) is at (column + reach, row + reach), and
    /// there is room all round, so a stamp that overhangs the field needs no trimming.
    height: usize,
    once: Vec<u64>,
    twice: Vec<u64>,
    /// The bits that are grid points.
    inside: Vec<u64>,
    /// The undecided points of a batch of sensors, each with its sensor in the upper byte.
    queue: Vec<u16>,
}

/// The place that a centre is in, counted along each axis of the field. On a boundary, either will do.
#[inline(always)]
fn place(centre: [f64; 2], scale: f64x2) -> [usize; 2] {
    // Adding this leaves the nearest whole number in a double's low bits.
    const SHIFT: f64 = (3u64 << 51) as f64;
    let words: [u64; 2] = cast(f64x2::new(centre) * scale - f64x2::HALF + f64x2::splat(SHIFT));
    [words[0] as u32 as usize, words[1] as u32 as usize]
}

#[inline(always)]
fn stamp_of([x, y]: [usize; 2]) -> usize {
    y % STEPS * STEPS + x % STEPS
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

#[cold]
#[inline(never)]
fn enqueue(queue: &mut [u16], points: &[u16], sensor: usize) {
    queue.iter_mut().zip(points).for_each(|(entry, point)| *entry = (sensor as u16) << 8 | point);
}

impl Stamper {
    pub fn new(field: Field, stamps: Stamps) -> Self {
        let height = (field.rows + SIZE).next_multiple_of(4);
        let words = (field.columns / SIZE + 2) * height / 4;
        let mut inside = vec![0u64; words];
        for (strip, rows) in cast_slice_mut::<u64, u16>(&mut inside).chunks_mut(height).enumerate() {
            let columns = (0..SIZE)
                .filter(|bit| (stamps.reach + 1..=stamps.reach + field.columns).contains(&(SIZE * strip + bit)));
            rows[stamps.reach + 1..][..field.rows].fill(columns.map(|bit| 1 << bit).sum());
        }
        // What is painted past the last grid point is never counted, and so need not be wiped.
        while inside.pop_if(|word| *word == 0).is_some() {}
        let most_undecided = stamps.bounds.windows(2).map(|pair| usize::from(pair[1] - pair[0])).fold(0, usize::max);
        let queue = vec![0; BATCH * most_undecided + 4];
        Self { field, stamps, height, once: vec![0; words], twice: vec![0; words], inside, queue }
    }

    pub fn count(&mut self, layout: &[f64]) -> Counts {
        let (xs, ys) = layout.split_at(layout.len() / 2);
        for (xs, ys) in xs.chunks(BATCH).zip(ys.chunks(BATCH)) {
            let queued = self.press(xs, ys);
            self.decide(xs, ys, queued);
        }
        self.tally()
    }

    /// Paints the points that each disk surely covers, and says how many others it queued.
    #[inline(never)]
    fn press(&mut self, xs: &[f64], ys: &[f64]) -> usize {
        let once: &mut [u16] = cast_slice_mut(&mut self.once);
        let twice = &mut cast_slice_mut::<u64, u16>(&mut self.twice)[..once.len()];
        let (sure, bounds, queue, height) =
            (&*self.stamps.sure, &*self.stamps.bounds, &mut self.queue[..], self.height);
        let undecided = &self.stamps.undecided[..];
        let (scale, mut queued) = (f64x2::splat(STEPS as f64 / self.field.spacing), 0);
        for (i, (&x, &y)) in xs.iter().zip(ys).enumerate() {
            let place = place([x, y], scale);
            let (stamp, left, top) = (stamp_of(place), place[0] / STEPS, place[1] / STEPS);
            // Four are copied whatever their number, which spares a branch that could not be predicted.
            let (first, end) = (usize::from(bounds[stamp]), usize::from(bounds[stamp + 1]));
            let tagged = pod_read_unaligned::<u64>(cast_slice(&undecided[first..first + 4]))
                | (i as u64 * 0x0100_0100_0100_0100);
            cast_slice_mut(&mut queue[queued..queued + 4]).copy_from_slice(&tagged.to_ne_bytes());
            if end - first > 4 {
                enqueue(&mut queue[queued..], &undecided[first..end], i);
            }
            queued += end - first;
            let (upper, lower) = (u16x8::new(sure[stamp].0[0]), u16x8::new(sure[stamp].0[1]));
            let (at, shift) = (left / SIZE * height + top, (left % SIZE) as u32);
            paint(once, twice, at, [upper << shift, lower << shift]);
            // In two steps, because a shift by 16 would be taken for a shift by 0.
            paint(once, twice, at + height, [upper >> 1u32 >> (15 - shift), lower >> 1u32 >> (15 - shift)]);
        }
        queued
    }

    /// Puts the undecided points to the model's own test.
    #[inline(never)]
    fn decide(&mut self, xs: &[f64], ys: &[f64], queued: usize) {
        let once: &mut [u16] = cast_slice_mut(&mut self.once);
        let twice = &mut cast_slice_mut::<u64, u16>(&mut self.twice)[..once.len()];
        let (field, height, reach, ys) = (self.field, self.height, self.stamps.reach as i32, &ys[..xs.len()]);
        let scale = f64x2::splat(STEPS as f64 / field.spacing);
        for entry in self.queue[..queued].iter().map(|&entry| usize::from(entry)) {
            let centre = [xs[entry >> 8], ys[entry >> 8]];
            let [x, y] = place(centre, scale);
            let (column, row) = (x / STEPS + entry % SIZE, y / STEPS + entry / SIZE % SIZE);
            let covered = field.covers(centre, f64::from(column as i32 - reach), f64::from(row as i32 - reach));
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
