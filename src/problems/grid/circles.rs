//! Exact circle geometry: the true covered area, and the outlines of single and double cover.
//!
//! Both come from cutting each circle into arcs by how many other disks lie over them. Arcs under
//! none bound the covered ground, and arcs under one bound the doubly covered ground.

use super::field::Field;
use crate::base::math::{length, sorted_by, square};
use crate::base::plane::{Point, points};
use std::f64::consts::{PI, TAU};

/// A circle has one sector for each bit of a word.
const SECTORS: f64 = 64.0;
/// One arc follows another if it begins within this share of the radius from the other's end.
const JOINING_GAP: f64 = 1e-6;

/// Part of a circle, anticlockwise from one angle to another.
#[derive(Clone, Copy)]
struct Arc {
    centre: Point,
    from: f64,
    to: f64,
}

impl Arc {
    fn point(&self, radius: f64, angle: f64) -> Point {
        let (sin, cos) = libm::sincos(angle);
        [self.centre[0] + radius * cos, self.centre[1] + radius * sin]
    }
}

/// The arcs that bound the ground that is covered at least once, and at least twice.
#[derive(Default)]
struct Borders {
    once: Vec<Arc>,
    twice: Vec<Arc>,
}

/// An angle at which the depth rises or falls.
#[derive(Clone, Copy)]
struct DepthChange {
    angle: f64,
    by: i32,
}

/// How many things lie over one circle, at each angle.
#[derive(Default)]
struct Depths {
    changes: Vec<DepthChange>,
    at_zero: i32,
    /// The sectors that are wholly under one thing, and under two.
    buried_once: u64,
    buried_twice: u64,
}

impl Depths {
    /// Those that the other disks give the circle of disk `i`. None if it is known to lie wholly under two.
    fn under_disks(layout: &[f64], i: usize, [x, y]: Point, radius: f64) -> Option<Self> {
        let mut depths = Self::default();
        for (j, [other_x, other_y]) in points(layout).enumerate() {
            let dx = other_x - x;
            let dy = other_y - y;
            if dx * dx + dy * dy >= square(2.0 * radius) {
                continue;
            }
            if dx == 0.0 && dy == 0.0 {
                // Of disks on one spot, each lies under those before it.
                depths.at_zero += i32::from(j < i);
            } else {
                depths.cover(libm::atan2(dy, dx), libm::acos((length(dx, dy) / (2.0 * radius)).min(1.0)));
            }
            if depths.buried_twice == u64::MAX {
                return None;
            }
        }
        Some(depths)
    }

    /// Covers the parts of the circle that lie outside the field.
    fn cover_outside(&mut self, field: &Field, [x, y]: Point) {
        let gaps_to_sides = [field.width - x, field.height - y, x, y];
        for (quarter, gap) in gaps_to_sides.into_iter().enumerate() {
            if gap < field.radius {
                self.cover(quarter as f64 * PI / 2.0, libm::acos(gap / field.radius));
            }
        }
    }

    /// Covers the angles within `half` of `middle`.
    fn cover(&mut self, middle: f64, half: f64) {
        let from = (middle - half).rem_euclid(TAU);
        let to = from + 2.0 * half;
        let wraps = to > TAU;
        self.at_zero += i32::from(wraps);
        self.changes.push(DepthChange { angle: from, by: 1 });
        self.changes.push(DepthChange { angle: if wraps { to - TAU } else { to }, by: -1 });
        let first = (from * SECTORS / TAU) as u32 + 1;
        let past_last = (to * SECTORS / TAU) as u32;
        let sectors = (!u64::MAX.unbounded_shl(past_last.saturating_sub(first))).rotate_left(first);
        self.buried_twice |= self.buried_once & sectors;
        self.buried_once |= sectors;
    }

    fn add_arcs(&self, centre: Point, borders: &mut Borders) {
        let mut from = 0.0;
        let mut depth = self.at_zero;
        let end = DepthChange { angle: TAU, by: 0 };
        for DepthChange { angle: to, by } in sorted_by(&self.changes, |change| change.angle).into_iter().chain([end]) {
            match depth {
                0 if to > from => borders.once.push(Arc { centre, from, to }),
                1 if to > from => borders.twice.push(Arc { centre, from, to }),
                _ => {}
            }
            from = to;
            depth += by;
        }
    }
}

/// If a field is given, what lies outside it counts as under one more disk.
fn borders(layout: &[f64], radius: f64, field: Option<&Field>) -> Borders {
    let mut borders = Borders::default();
    for (i, centre) in points(layout).enumerate() {
        let Some(mut depths) = Depths::under_disks(layout, i, centre, radius) else { continue };
        if let Some(field) = field {
            depths.cover_outside(field, centre);
        }
        depths.add_arcs(centre, &mut borders);
    }
    borders
}

/// The share of the field's area that is covered, as ∮ x dy around the covered ground (Green's theorem).
pub fn area_coverage(field: &Field, layout: &[f64]) -> f64 {
    let r = field.radius;
    let arcs = borders(layout, r, Some(field)).once;
    let integral = |arc: &Arc, t: f64| arc.centre[0] * r * libm::sin(t) + r * r * (t / 2.0 + libm::sin(2.0 * t) / 4.0);
    let along_arcs: f64 = arcs.iter().map(|arc| integral(arc, arc.to) - integral(arc, arc.from)).sum();
    // Of the four sides only the right one adds anything: x is 0 on the left, and dy on the others.
    let along_sides = field.width * covered_on_right(field, layout);
    ((along_arcs + along_sides) / (field.width * field.height)).clamp(0.0, 1.0)
}

/// The covered length of the field's right side.
fn covered_on_right(field: &Field, layout: &[f64]) -> f64 {
    let chord = |[x, y]: Point| {
        let half = (square(field.radius) - square(field.width - x)).max(0.0).sqrt();
        (y - half, (y + half).min(field.height))
    };
    let chords: Vec<(f64, f64)> = points(layout).map(chord).collect();
    let mut covered = 0.0;
    let mut reached = 0f64;
    for (bottom, top) in sorted_by(&chords, |(bottom, _)| bottom) {
        covered += (top - bottom.max(reached)).max(0.0);
        reached = reached.max(top);
    }
    covered
}

/// The closed outlines of the ground covered at least once, and at least twice. Each is a list of
/// arcs, five numbers each: 1 if it begins a loop, the centre's x and y, and the two angles.
pub fn outlines(layout: &[f64], radius: f64) -> [Vec<f64>; 2] {
    let Borders { once, twice } = borders(layout, radius, None);
    [once, twice].map(|arcs| joined(arcs, radius))
}

/// Puts arcs end to end, in loops.
fn joined(arcs: Vec<Arc>, radius: f64) -> Vec<f64> {
    let mut unused: Vec<(Point, Arc)> = arcs.into_iter().map(|arc| (arc.point(radius, arc.from), arc)).collect();
    let mut path = Vec::with_capacity(5 * unused.len());
    let meet = |a: Point, b: Point| (a[0] - b[0]).abs() + (a[1] - b[1]).abs() < JOINING_GAP * radius;
    while let Some((loop_start, mut arc)) = unused.pop() {
        let mut begins_loop = true;
        loop {
            path.extend([f64::from(begins_loop), arc.centre[0], arc.centre[1], arc.from, arc.to]);
            let end = arc.point(radius, arc.to);
            if meet(loop_start, end) {
                break;
            }
            // The next arc is the one that begins here. It is usually near the end of the list.
            let Some(next) = unused.iter().rposition(|&(start, _)| meet(start, end)) else { break };
            (_, arc) = unused.swap_remove(next);
            begins_loop = false;
        }
    }
    path
}
