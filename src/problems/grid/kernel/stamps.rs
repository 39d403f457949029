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

impl Stamps {
    pub fn new(field: &Field) -> Self {
        let radius = field.radius / field.spacing;
        // What lies farther from its centre than the field is long can never land on the field.
        let reach = [field.columns, field.rows].map(|lines| ((radius + MARGIN) as usize).min(lines));
        let [columns, rows] = reach.map(|reach| 2 * reach + 2);
        let shape @ [across, up] = [columns.div_ceil(WIDE), rows.div_ceil(HIGH)];
        let steps = 1 << (MOST_TILES / (across * up)).isqrt().clamp(1, STEPS).ilog2();
        let (mut sure, mut undecided, mut stamps) = (Vec::new(), Vec::new(), Vec::new());
        let mut tiles = vec![[0; HIGH]; across * up];

        let half_step = 0.5 / steps as f64;
        let middles = |reach: usize| (0..steps).map(move |place| reach as f64 + (2 * place + 1) as f64 * half_step);
        let half_chord = |radius: f64, dy: f64| if dy < radius { (square(radius) - square(dy)).sqrt() } else { -1.0 };
        for y in middles(reach[1]) {
            // How far from a place's middle each row is always covered, and sometimes.
            let chord = |dy: f64| {
                [
                    half_chord(radius - MARGIN, dy + half_step) - half_step,
                    half_chord(radius + MARGIN, dy - half_step) + half_step,
                ]
            };
            let chords: Vec<[f64; 2]> = (0..rows).map(|row| chord((row as f64 - y).abs())).collect();
            for x in middles(reach[0]) {
                let first = undecided.len();
                // The columns from x − half to x + half. An end that is exactly whole lies in the margin.
                let column = |at: f64| ((at + 1.0) as usize).min(columns);
                let within = |half: f64| column(x - half)..column(x + half);
                for (row, chord) in chords.iter().enumerate() {
                    let [always, sometimes] = chord.map(within);
                    for k in 0..across {
                        tiles[row / HIGH * across + k][row % HIGH] = mask(&always, k);
                        let mut doubtful = mask(&sometimes, k) & !mask(&always, k);
                        while doubtful != 0 {
                            undecided.push([(WIDE * k) as u32 + doubtful.trailing_zeros(), row as u32]);
                            doubtful &= doubtful - 1;
                        }
                    }
                }
                let (first_tile, count) = (sure.len() as u32, (undecided.len() - first) as u32);
                stamps.push(Place { first_tile, first_undecided: first as u32, undecided: count });
                sure.extend(tiles.iter().map(|&tile| u16x8::new(tile)));
            }
        }
        let mut places = Box::new([Place::default(); STEPS * STEPS]);
        for (k, place) in places.iter_mut().enumerate() {
            *place = stamps[k / STEPS * steps / STEPS * steps + k % STEPS * steps / STEPS];
        }
        Self { reach, shape, places, sure, undecided }
    }
}
