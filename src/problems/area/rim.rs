//! One circle, cut into arcs by the disks that lie over it and the edges that pass under it.

use crate::base::math::nearest;
use crate::base::plane::{Point, along, cross, dot, minus};
use crate::site::edges::WEIGHTLESS;
use std::f64::consts::TAU;
use wide::{bytemuck::cast, f64x2, i64x2};

/// Up to this many marks are sorted by counting, which has no branch to mispredict.
const FEW: usize = 24;

/// A place on the circle at which something begins or ends.
#[derive(Clone, Copy, Default)]
struct Mark {
    /// From the centre.
    at: Point,
    depth: i32,
    weight: f64,
}

/// Rises with a direction's angle, from 0 to 4, and costs far less.
#[inline(always)]
fn turns_of(directions: [Point; 2]) -> [f64; 2] {
    let [x, y] = [0, 1].map(|k| f64x2::new(directions.map(|direction| direction[k])));
    (2.0 - (1.0 + x / (x.abs() + y.abs())).flip_signs(y)).to_array()
}

/// Several arcs of one depth and weight, added up. Their angles add as complex numbers multiply, so one `atan2` serves them all.
#[derive(Clone, Copy)]
pub struct Arcs {
    rotation: Point,
    turn: f64,
    pub chord: Point,
    /// Where the last one ends, from the centre.
    pub end: Point,
}

impl Arcs {
    const NONE: Self = Self { rotation: [1.0, 0.0], turn: 0.0, chord: [0.0; 2], end: [0.0; 2] };
    /// A turn strays up to 0.15 from its arc's angle, so the sum of this many still tells how many whole circles there are.
    const MOST: usize = 16;

    #[inline(always)]
    pub fn angle(&self) -> f64 {
        let angle = libm::atan2(self.rotation[1], self.rotation[0]);
        angle + TAU * nearest(self.turn / 4.0 - angle * (1.0 / TAU))
    }
}

#[derive(Clone, Default)]
pub struct Rim {
    radius: f64,
    marks: Vec<Mark>,
    turns: Vec<f64>,
    order: Vec<usize>,
    /// These two are at the angle 0.
    depth: i32,
    weight: f64,
    /// Which of 64 sectors are wholly under one other disk, and under two. They are only kept in a crowd.
    buried: [u64; 2],
}

impl Rim {
    pub fn begin(&mut self, radius: f64) {
        self.marks.clear();
        self.turns.clear();
        (self.radius, self.depth, self.weight, self.buried) = (radius, 0, 0.0, [0; 2]);
    }

    /// Whether all of it is known to lie under this many disks.
    pub fn is_buried(&self, layers: usize) -> bool {
        self.buried[layers - 1] == u64::MAX
    }

    /// Changes the depth and the weight anticlockwise from one place to another. Whether that is less than half
    /// a turn or more is known beforehand, which keeps rounding from making a tiny span a whole one.
    #[inline(always)]
    pub fn span(&mut self, from: Point, to: Point, is_short: bool, depth: i32, weight: f64) {
        let [begin, end] = turns_of([from, to]);
        let excess = f64::from(3 - 2 * i32::from(is_short)) - (end - begin);
        let wraps = i32::from(excess > 2.0) - i32::from(excess < -2.0);
        self.depth += depth * wraps;
        self.weight += weight * f64::from(wraps);
        self.turns.extend_from_slice(&[begin, end]);
        self.marks
            .extend_from_slice(&[Mark { at: from, depth, weight }, Mark { at: to, depth: -depth, weight: -weight }]);
        if depth > 0 && self.marks.len() > FEW {
            let (first, last) = ((16.0 * begin) as u32 + 1, (16.0 * (end + 4.0 * f64::from(wraps))) as u32);
            let sectors = (!u64::MAX.unbounded_shl(last.saturating_sub(first))).rotate_left(first);
            self.buried = [self.buried[0] | sectors, self.buried[1] | (self.buried[0] & sectors)];
        }
    }

    /// Lays a disk that overlaps this one over it. Of two that coincide, the one that is `earlier` lies on top.
    #[inline(always)]
    pub fn overlay(&mut self, offset: Point, other: f64, earlier: bool) {
        let (squared, sum, gap) = (dot(offset, offset), self.radius + other, self.radius - other);
        if squared <= gap * gap + 1e-28 * sum * sum {
            if gap < 0.0 || (gap == 0.0 && earlier) {
                self.depth += 1;
                self.buried = [u64::MAX, self.buried[0] | self.buried[1]];
            }
            return;
        }
        // Both circles work out the same half chord, so that their arcs meet even when they all but touch.
        let scale = 0.5 / squared;
        let (ahead, half) =
            ((squared + gap * sum) * scale, ((sum * sum - squared) * (squared - gap * gap)).sqrt() * scale);
        let (middle, left) = (offset.map(|x| ahead * x), [-offset[1], offset[0]]);
        self.span(along(middle, -half, left), along(middle, half, left), ahead > 0.0, 1, 0.0);
    }

    /// Ties stay in the order in which they came.
    fn sort(&mut self) {
        let turns = &self.turns[..];
        self.order.clear();
        self.order.extend(0..turns.len());
        if turns.len() > FEW {
            return self.order.sort_by(|&a, &b| turns[a].total_cmp(&turns[b]));
        }
        // The last bits of a key are its index, so no two are equal. There are two marks to a span, or else only one.
        let mut keys = [0.0; FEW];
        for ((key, turn), k) in keys.iter_mut().zip(turns).zip(0..) {
            *key = f64::from_bits((turn + 4.0).to_bits() & !31 | k);
        }
        let pairs = keys[..turns.len()].as_chunks::<2>().0;
        for (k, &[first, second]) in pairs.iter().enumerate() {
            let earlier = |pair, key| cast::<_, i64x2>(f64x2::new(pair).simd_lt(f64x2::splat(key)));
            let ranks = pairs
                .iter()
                .fold([i64x2::ZERO; 2], |[a, b], &pair| [a - earlier(pair, first), b - earlier(pair, second)]);
            let [first, second] = ranks.map(|rank| rank.to_array()).map(|[even, odd]| (even + odd) as usize);
            (self.order[first], self.order[second]) = (2 * k, 2 * k + 1);
        }
    }

    /// Visits the arcs that lie under fewer than `layers` disks and on ground that counts, with their depth and weight.
    #[inline(always)]
    pub fn arcs(&mut self, weight_at_centre: f64, layers: usize, mut visit: impl FnMut(usize, f64, &Arcs)) {
        if self.marks.is_empty() {
            self.marks.push(Mark { at: [self.radius, 0.0], ..Mark::default() });
            self.turns.push(0.0);
        }
        self.sort();
        let (last, unit) = (self.order[self.order.len() - 1], 1.0 / (self.radius * self.radius));
        let (mut from, mut from_turn, mut depth) = (self.marks[last].at, self.turns[last] - 4.0, self.depth);
        let (mut weight, mut sums) = (self.weight + weight_at_centre, [Arcs::NONE; 3]);
        for (count, &k) in (1..).zip(&self.order) {
            let (mark, turn, sum) = (self.marks[k], self.turns[k], &mut sums[(depth as usize).min(2)]);
            let ([cos, sin], [real, imaginary]) =
                ([unit * dot(from, mark.at), unit * cross(from, mark.at)], sum.rotation);
            *sum = Arcs {
                rotation: [real * cos - imaginary * sin, real * sin + imaginary * cos],
                turn: sum.turn + (turn - from_turn),
                chord: along(sum.chord, 1.0, minus(mark.at, from)),
                end: mark.at,
            };
            if mark.weight != 0.0 || k == last || count % Arcs::MOST == 0 {
                for (layer, sum) in sums[..layers].iter().enumerate() {
                    if sum.turn > 0.0 && weight.abs() > WEIGHTLESS {
                        visit(layer, weight, sum);
                    }
                }
                (weight, sums) = (weight + mark.weight, [Arcs::NONE; 3]);
            }
            (from, from_turn, depth) = (mark.at, turn, depth + mark.depth);
        }
    }
}
