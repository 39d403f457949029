//! One circle, cut into arcs by the disks that lie over it and the edges that pass under it.
//!
//! An arc's depth is the number of other disks over it, and its weight is that of the ground under it. Places on the
//! circle are offsets from its centre. They are put in order by a pseudo-angle, which rises with the angle from 0 to 4
//! and costs far less.

use crate::base::math::nearest;
use crate::base::plane::{Point, along, cross, dot, minus};
use crate::site::edges::WEIGHTLESS;
use std::f64::consts::TAU;
use wide::{bytemuck::cast, f64x2, i64x2};

/// A whole turn, as a pseudo-angle.
const TURN: f64 = 4.0;
/// The circle has 64 sectors, one for each bit of a word.
const SECTORS_A_QUARTER: f64 = 16.0;
/// Up to this many marks are sorted by counting, which has no branch to mispredict.
const FEW: usize = 24;
/// The low bits of a sorting key, which hold the index of one of those marks.
const INDEX_BITS: u64 = 31;
/// Centres count as one if their squared distance is below this share of the squared sum of the radii.
const COINCIDENT: f64 = 1e-28;

/// What is added to the depth and to the weight.
#[derive(Clone, Copy, Default)]
pub struct Change {
    pub depth: i32,
    pub weight: f64,
}

/// A place on the circle at which something begins or ends.
#[derive(Clone, Copy, Default)]
struct Mark {
    at: Point,
    change: Change,
}

#[inline(always)]
fn pseudo_angles(directions: [Point; 2]) -> [f64; 2] {
    let x = f64x2::new(directions.map(|[x, _]| x));
    let y = f64x2::new(directions.map(|[_, y]| y));
    (2.0 - (1.0 + x / (x.abs() + y.abs())).flip_signs(y)).to_array()
}

/// Several arcs of one depth and weight, added up. Their angles add as complex numbers multiply, so one `atan2` serves
/// them all.
#[derive(Clone, Copy)]
pub struct Arcs {
    /// The cosine and sine of the sum of their angles.
    rotation: Point,
    pseudo_angle: f64,
    /// The sum of their chords.
    pub chord: Point,
    /// Where the last one ends.
    pub end: Point,
}

impl Arcs {
    const NONE: Self = Self { rotation: [1.0, 0.0], pseudo_angle: 0.0, chord: [0.0; 2], end: [0.0; 2] };
    /// An arc's pseudo-angle strays up to 0.15 from its angle, so the sum of this many still tells the whole turns.
    const MOST: usize = 16;

    /// Adds one arc. `scale` is one over the squared radius.
    #[inline(always)]
    fn add(&mut self, from: Point, to: Point, pseudo_angle: f64, scale: f64) {
        let cos = scale * dot(from, to);
        let sin = scale * cross(from, to);
        let [real, imaginary] = self.rotation;
        *self = Self {
            rotation: [real * cos - imaginary * sin, real * sin + imaginary * cos],
            pseudo_angle: self.pseudo_angle + pseudo_angle,
            chord: along(self.chord, 1.0, minus(to, from)),
            end: to,
        };
    }

    #[inline(always)]
    pub fn angle(&self) -> f64 {
        let [cos, sin] = self.rotation;
        let angle = libm::atan2(sin, cos);
        let whole_turns = nearest(self.pseudo_angle / TURN - angle * (1.0 / TAU));
        angle + TAU * whole_turns
    }
}

#[derive(Clone, Default)]
pub struct Rim {
    radius: f64,
    marks: Vec<Mark>,
    /// One for each mark.
    pseudo_angles: Vec<f64>,
    /// The marks' indices, anticlockwise.
    order: Vec<usize>,
    /// The depth at the angle 0, and how the weight there differs from that at the centre.
    at_zero: Change,
    /// The sectors that are wholly under one other disk, and under two. They are only kept in a crowd.
    buried_once: u64,
    buried_twice: u64,
}

impl Rim {
    pub fn begin(&mut self, radius: f64) {
        self.radius = radius;
        self.marks.clear();
        self.pseudo_angles.clear();
        self.at_zero = Change::default();
        self.buried_once = 0;
        self.buried_twice = 0;
    }

    /// Whether all of it is known to lie under this many disks, which is 1 or 2.
    pub fn is_buried(&self, layers: usize) -> bool {
        let sectors = if layers == 1 { self.buried_once } else { self.buried_twice };
        sectors == u64::MAX
    }

    /// Changes the depth and the weight anticlockwise from one place to another. `is_short` says that this is less than
    /// half a turn. The caller knows that beforehand, which keeps rounding from making a tiny span a whole one.
    #[inline(always)]
    pub fn span(&mut self, from: Point, to: Point, is_short: bool, change: Change) {
        let [begin, end] = pseudo_angles([from, to]);
        // A short span is within a quarter turn of 1, and a long one of 3. One that is far off has passed the angle 0.
        let expected = f64::from(3 - 2 * i32::from(is_short));
        let excess = expected - (end - begin);
        let wraps = i32::from(excess > TURN / 2.0) - i32::from(excess < -TURN / 2.0);
        self.at_zero.depth += change.depth * wraps;
        self.at_zero.weight += change.weight * f64::from(wraps);
        let undo = Change { depth: -change.depth, weight: -change.weight };
        self.pseudo_angles.extend_from_slice(&[begin, end]);
        self.marks.extend_from_slice(&[Mark { at: from, change }, Mark { at: to, change: undo }]);
        if change.depth > 0 && self.marks.len() > FEW {
            let first = (SECTORS_A_QUARTER * begin) as u32 + 1;
            let past_last = (SECTORS_A_QUARTER * (end + TURN * f64::from(wraps))) as u32;
            self.bury((!u64::MAX.unbounded_shl(past_last.saturating_sub(first))).rotate_left(first));
        }
    }

    #[inline(always)]
    fn bury(&mut self, sectors: u64) {
        self.buried_twice |= self.buried_once & sectors;
        self.buried_once |= sectors;
    }

    /// Lays a disk that overlaps this one over it. Of two that coincide, the one that `is_earlier` lies on top.
    #[inline(always)]
    pub fn overlay(&mut self, offset: Point, other_radius: f64, is_earlier: bool) {
        let squared = dot(offset, offset);
        let sum = self.radius + other_radius;
        let difference = self.radius - other_radius;
        let is_nested = squared <= difference * difference + COINCIDENT * sum * sum;
        if is_nested {
            if difference < 0.0 || (difference == 0.0 && is_earlier) {
                self.at_zero.depth += 1;
                self.bury(u64::MAX);
            }
            return;
        }
        // The common chord's distance and half length, as shares of the offset. Both circles work out the same half
        // length, so that their arcs meet even when they all but touch.
        let scale = 0.5 / squared;
        let ahead = (squared + difference * sum) * scale;
        let half = ((sum * sum - squared) * (squared - difference * difference)).sqrt() * scale;
        let middle = offset.map(|x| ahead * x);
        let left = [-offset[1], offset[0]];
        self.span(along(middle, -half, left), along(middle, half, left), ahead > 0.0, Change { depth: 1, weight: 0.0 });
    }

    /// Fills `order`. Ties stay in the order in which they came.
    fn sort(&mut self) {
        let angles = &self.pseudo_angles[..];
        self.order.clear();
        self.order.extend(0..angles.len());
        if angles.len() > FEW {
            self.order.sort_by(|&a, &b| angles[a].total_cmp(&angles[b]));
            return;
        }
        // The last bits of a key are its index, so no two are equal.
        let mut keys = [0.0; FEW];
        for ((key, angle), index) in keys.iter_mut().zip(angles).zip(0..) {
            *key = f64::from_bits((angle + TURN).to_bits() & !INDEX_BITS | index);
        }
        // A mark's rank is the number of keys below its own. Marks come in pairs, or else there is only one.
        let (pairs, _) = keys[..angles.len()].as_chunks::<2>();
        let minus_one_if_below = |pair, key| cast::<_, i64x2>(f64x2::new(pair).simd_lt(f64x2::splat(key)));
        let total = |lanes: i64x2| {
            let [even, odd] = lanes.to_array();
            (even + odd) as usize
        };
        for (k, &[first, second]) in pairs.iter().enumerate() {
            let mut below_first = i64x2::ZERO;
            let mut below_second = i64x2::ZERO;
            for &pair in pairs {
                below_first -= minus_one_if_below(pair, first);
                below_second -= minus_one_if_below(pair, second);
            }
            self.order[total(below_first)] = 2 * k;
            self.order[total(below_second)] = 2 * k + 1;
        }
    }

    /// Visits the arcs that lie under fewer than `layers` disks and on ground that counts, with their depth and weight.
    #[inline(always)]
    pub fn arcs(&mut self, weight_at_centre: f64, layers: usize, mut visit: impl FnMut(usize, f64, &Arcs)) {
        if self.marks.is_empty() {
            self.marks.push(Mark { at: [self.radius, 0.0], ..Mark::default() });
            self.pseudo_angles.push(0.0);
        }
        self.sort();
        let scale = 1.0 / (self.radius * self.radius);
        // The first arc begins at the last mark, one turn back.
        let last = self.order[self.order.len() - 1];
        let mut from = self.marks[last].at;
        let mut from_angle = self.pseudo_angles[last] - TURN;
        let mut depth = self.at_zero.depth;
        let mut weight = self.at_zero.weight + weight_at_centre;
        // These are for the depths 0, 1, and 2 or more.
        let mut sums = [Arcs::NONE; 3];
        for (count, &index) in (1..).zip(&self.order) {
            let mark = self.marks[index];
            let angle = self.pseudo_angles[index];
            sums[(depth as usize).min(2)].add(from, mark.at, angle - from_angle, scale);
            if mark.change.weight != 0.0 || index == last || count % Arcs::MOST == 0 {
                for (layer, sum) in sums[..layers].iter().enumerate() {
                    if sum.pseudo_angle > 0.0 && weight.abs() > WEIGHTLESS {
                        visit(layer, weight, sum);
                    }
                }
                weight += mark.change.weight;
                sums = [Arcs::NONE; 3];
            }
            from = mark.at;
            from_angle = angle;
            depth += mark.change.depth;
        }
    }
}
