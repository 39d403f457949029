//! Ready-made bit pictures of a disk, one for each place that its centre can take in a grid cell.

use crate::base::math::square;
use crate::problems::grid::field::Field;
use std::ops::Range;
use wide::u16x8;

/// A stamp is made of tiles this many columns wide and rows high. A tile is one SIMD vector.
pub const WIDE: usize = 16;
pub const HIGH: usize = 8;

/// A cell is cut into STEPS × STEPS places. The finer the cut, the fewer points are undecided.
pub const STEPS: usize = 64;
/// For large disks, neighbouring places share a stamp, so that the stamps stay in the processor's cache: 400 kB.
const MOST_TILES: usize = 25_000;
/// In cells, a thousand times the worst rounding error of a position or of the model's test.
const MARGIN: f64 = 1e-6;

/// Where one place's stamp is in the lists of [`Stamps`].
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub first_tile: u32,
    pub first_undecided: u32,
    pub undecided: u32,
}

pub struct Stamps {
    /// How many of a stamp's columns and rows come before the centre's cell.
    pub reach: [usize; 2],
    /// A stamp's tiles, across and up.
    pub shape: [usize; 2],
    /// Row by row.
    pub places: Box<[Place; STEPS * STEPS]>,
    /// A bit for each point that is covered wherever in its place the centre is. Each stamp's tiles go row by row.
    pub sure: Vec<u16x8>,
    /// The columns and rows of the points that depend on exactly where the centre is. For the paper's disks, a place
    /// has fewer than one on average.
    pub undecided: Vec<[u32; 2]>,
}

/// The bits of the `k`th tile of a row that lie in `columns`.
fn mask(columns: &Range<usize>, k: usize) -> u16 {
    let from = |column: usize| u32::MAX << column.saturating_sub(WIDE * k).min(WIDE);
    (from(columns.start) & !from(columns.end)) as u16
}

/// How far from a place's middle one row is always covered, and sometimes. It is in cells, and negative for never.
struct HalfChords {
    always: f64,
    sometimes: f64,
}

impl HalfChords {
    /// For a row that is `dy` from the middle of a place, which reaches `half_step` each way.
    fn new(radius: f64, dy: f64, half_step: f64) -> Self {
        let half_chord = |radius: f64, dy: f64| if dy < radius { (square(radius) - square(dy)).sqrt() } else { -1.0 };
        Self {
            always: half_chord(radius - MARGIN, dy + half_step) - half_step,
            sometimes: half_chord(radius + MARGIN, dy - half_step) + half_step,
        }
    }
}

impl Stamps {
    pub fn new(field: &Field) -> Self {
        let radius = field.radius / field.spacing;
        // What lies farther from its centre than the field is long can never land on the field.
        let reach = [field.columns, field.rows].map(|lines| ((radius + MARGIN) as usize).min(lines));
        let [left, below] = reach;
        let columns = 2 * left + 2;
        let rows = 2 * below + 2;
        let across = columns.div_ceil(WIDE);
        let up = rows.div_ceil(HIGH);
        let places = Box::new([Place::default(); STEPS * STEPS]);
        let mut stamps = Self { reach, shape: [across, up], places, sure: Vec::new(), undecided: Vec::new() };

        // A cell has `steps` × `steps` different stamps. That is a power of two.
        let steps = 1 << (MOST_TILES / (across * up)).isqrt().clamp(1, STEPS).ilog2();
        let half_step = 0.5 / steps as f64;
        let middles = |reach: usize| (0..steps).map(move |place| reach as f64 + (2 * place + 1) as f64 * half_step);
        let mut tiles = vec![[0; HIGH]; across * up];
        let mut different = Vec::new();
        for y in middles(below) {
            let chords: Vec<HalfChords> =
                (0..rows).map(|row| HalfChords::new(radius, (row as f64 - y).abs(), half_step)).collect();
            for x in middles(left) {
                different.push(stamps.add(x, &chords, columns, &mut tiles));
            }
        }
        for (k, place) in stamps.places.iter_mut().enumerate() {
            let row = k / STEPS * steps / STEPS;
            let column = k % STEPS * steps / STEPS;
            *place = different[row * steps + column];
        }
        stamps
    }

    /// Adds the stamp of a place whose middle is at `x`. `tiles` is room to draw it in.
    fn add(&mut self, x: f64, chords: &[HalfChords], columns: usize, tiles: &mut [[u16; HIGH]]) -> Place {
        let [across, _] = self.shape;
        let first_tile = self.sure.len() as u32;
        let first_undecided = self.undecided.len() as u32;
        // The columns from x − half to x + half. An end that is exactly whole lies in the margin.
        let column = |at: f64| ((at + 1.0) as usize).min(columns);
        let within = |half: f64| column(x - half)..column(x + half);
        for (row, chord) in chords.iter().enumerate() {
            let always = within(chord.always);
            let sometimes = within(chord.sometimes);
            for k in 0..across {
                tiles[row / HIGH * across + k][row % HIGH] = mask(&always, k);
                let mut doubtful = mask(&sometimes, k) & !mask(&always, k);
                while doubtful != 0 {
                    self.undecided.push([(WIDE * k) as u32 + doubtful.trailing_zeros(), row as u32]);
                    doubtful &= doubtful - 1;
                }
            }
        }
        self.sure.extend(tiles.iter().map(|&tile| u16x8::new(tile)));
        Place { first_tile, first_undecided, undecided: self.undecided.len() as u32 - first_undecided }
    }
}
