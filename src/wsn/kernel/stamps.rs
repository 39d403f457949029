//! Ready-made bit pictures of a small disk, one for each place that its centre can take in a grid cell.

use crate::math::square;

/// A cell is cut into STEPS × STEPS places.
pub const STEPS: usize = 64;
const PLACES: usize = STEPS * STEPS;
/// A stamp's width and height.
pub const SIZE: usize = 16;
/// In cells, a thousand times the worst rounding error of a position or of the model's test.
const MARGIN: f64 = 1e-6;

/// A bit for each point that is covered wherever in its place the centre is.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub struct Stamp(pub [[u16; 8]; 2]);

pub struct Stamps {
    /// How many of a stamp's rows and columns come before the centre's cell.
    pub reach: usize,
    pub sure: Box<[Stamp; PLACES]>,
    /// The points that depend on exactly where the centre is, as SIZE·row + column. Place k has
    /// those from `bounds[k]` to `bounds[k + 1]`: fewer than one, on average. Four more end the
    /// list, so that any place's may be read four at a time.
    pub undecided: Vec<u16>,
    pub bounds: Box<[u16; PLACES + 1]>,
}

impl Stamps {
    /// The stamps for a radius in cells, if such a disk fits one.
    pub fn new(radius: f64) -> Option<Self> {
        let reach = Some((radius + MARGIN) as usize).filter(|&reach| reach < SIZE / 2)?;
        let (mut sure, mut undecided, mut bounds) = (Vec::with_capacity(PLACES), Vec::new(), vec![0]);
        let half_step = 0.5 / STEPS as f64;
        let middle = |place: usize| reach as f64 + (2 * place + 1) as f64 * half_step;
        let half_chord = |radius: f64, dy: f64| if dy < radius { (square(radius) - square(dy)).sqrt() } else { -1.0 };
        for y in (0..STEPS).map(middle) {
            // How far from a place's middle each row is always covered, and sometimes.
            let chords: Vec<[f64; 2]> = (0..2 * reach + 2)
                .map(|row| (row as f64 - y).abs())
                .map(|dy| {
                    [
                        half_chord(radius - MARGIN, dy + half_step) - half_step,
                        half_chord(radius + MARGIN, dy - half_step) + half_step,
                    ]
                })
                .collect();
            for x in (0..STEPS).map(middle) {
                // The columns from x − half to x + half. An end that is exactly whole lies in the margin.
                let within =
                    |half: f64| (1u32 << (x + half + 1.0) as u32).saturating_sub(1 << (x - half + 1.0) as u32) as u16;
                let mut stamp = Stamp::default();
                for (row, &[always, sometimes]) in chords.iter().enumerate() {
                    stamp.0[row / 8][row % 8] = within(always);
                    let mut doubtful = within(sometimes) & !within(always);
                    while doubtful != 0 {
                        undecided.push((SIZE * row) as u16 + doubtful.trailing_zeros() as u16);
                        doubtful &= doubtful - 1;
                    }
                }
                sure.push(stamp);
                bounds.push(undecided.len() as u16);
            }
        }
        undecided.extend([0; 4]);
        Some(Self { reach, sure: sure.try_into().ok()?, undecided, bounds: bounds.try_into().ok()? })
    }
}
