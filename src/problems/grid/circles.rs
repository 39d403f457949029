//! Exact circle geometry: the true covered area, and the outlines of single and double cover.
//!
//! Both come from cutting each circle into arcs by how many other disks lie over them. Arcs under
//! none bound the covered ground, and arcs under one bound the doubly covered ground.

use super::field::Field;
use crate::base::math::{length, sorted_by, square};
use crate::base::plane::points;
use std::f64::consts::{PI, TAU};

/// Part of a circle, anticlockwise from one angle to another.
#[derive(Clone, Copy)]
struct Arc {
    centre: [f64; 2],
    from: f64,
    to: f64,
}

impl Arc {
    fn point(&self, radius: f64, angle: f64) -> [f64; 2] {
        let (sin, cos) = libm::sincos(angle);
        [self.centre[0] + radius * cos, self.centre[1] + radius * sin]
    }
}

/// What lies over one circle.
#[derive(Default)]
struct Rim {
    /// The angles at which the depth rises or falls.
    steps: Vec<(f64, i32)>,
    depth_at_zero: i32,
    /// Which of 64 sectors are wholly under one thing, and under two.
    once: u64,
    twice: u64,
}

impl Rim {
    /// Covers the angles within `half` of `middle`.
    fn cover(&mut self, middle: f64, half: f64) {
        let from = (middle - half).rem_euclid(TAU);
        let to = from + 2.0 * half;
        self.depth_at_zero += i32::from(to > TAU);
        self.steps.extend([(from, 1), (if to > TAU { to - TAU } else { to }, -1)]);
        let (first, end) = ((from * 64.0 / TAU) as u32 + 1, (to * 64.0 / TAU) as u32);
        let sectors = (!u64::MAX.unbounded_shl(end.saturating_sub(first))).rotate_left(first);
        self.twice |= self.once & sectors;
        self.once |= sectors;
    }
}

/// The arcs under no other disk and under exactly one. Beyond `walls` counts as one more disk.
fn arcs(layout: &[f64], radius: f64, walls: Option<[f64; 2]>) -> [Vec<Arc>; 2] {
    let mut found = [Vec::new(), Vec::new()];
    'circles: for (i, centre @ [x, y]) in points(layout).enumerate() {
        let mut rim = Rim::default();
        for (j, [other_x, other_y]) in points(layout).enumerate() {
            let (dx, dy) = (other_x - x, other_y - y);
            if dx * dx + dy * dy >= square(2.0 * radius) {
                continue;
            }
            if dx == 0.0 && dy == 0.0 {
                // Of disks on one spot, each lies under those before it.
                rim.depth_at_zero += i32::from(j < i);
            } else {
                rim.cover(libm::atan2(dy, dx), libm::acos((length(dx, dy) / (2.0 * radius)).min(1.0)));
            }
            if rim.twice == u64::MAX {
                continue 'circles;
            }
        }
        for (quarter, gap) in walls.iter().flat_map(|[width, height]| [width - x, height - y, x, y]).enumerate() {
            if gap < radius {
                rim.cover(quarter as f64 * PI / 2.0, libm::acos(gap / radius));
            }
        }
        let (mut from, mut depth) = (0.0, rim.depth_at_zero);
        for (to, step) in sorted_by(&rim.steps, |step| step.0).into_iter().chain([(TAU, 0)]) {
            if let (true, Some(list)) = (to > from, found.get_mut(depth as usize)) {
                list.push(Arc { centre, from, to });
            }
            (from, depth) = (to, depth + step);
        }
    }
    found
}

/// The share of the field's area that is covered, as ∮ x dy around the covered ground (Green's theorem).
pub fn area_coverage(field: &Field, layout: &[f64]) -> f64 {
    let r = field.radius;
    let [rim, _] = arcs(layout, r, Some([field.width, field.height]));
    let along = |arc: &Arc, t: f64| arc.centre[0] * r * libm::sin(t) + r * r * (t / 2.0 + libm::sin(2.0 * t) / 4.0);
    let curved: f64 = rim.iter().map(|arc| along(arc, arc.to) - along(arc, arc.from)).sum();

    // Of the four walls only the right one adds anything: x is 0 on the left, and dy on the others.
    let chord = |[x, y]: [f64; 2]| {
        let half = (r * r - square(field.width - x)).max(0.0).sqrt();
        (y - half, (y + half).min(field.height))
    };
    let chords: Vec<(f64, f64)> = points(layout).map(chord).collect();
    let (mut wall, mut reached) = (0.0, 0f64);
    for (bottom, top) in sorted_by(&chords, |chord| chord.0) {
        wall += (top - bottom.max(reached)).max(0.0);
        reached = reached.max(top);
    }
    ((curved + field.width * wall) / (field.width * field.height)).clamp(0.0, 1.0)
}

/// The closed outlines of the ground covered at least once, and at least twice. Each is a list of
/// arcs, five numbers each: 1 if it begins a loop, the centre's x and y, and the two angles.
pub fn outlines(layout: &[f64], radius: f64) -> [Vec<f64>; 2] {
    arcs(layout, radius, None).map(|arcs| {
        let mut unused: Vec<([f64; 2], Arc)> = arcs.into_iter().map(|arc| (arc.point(radius, arc.from), arc)).collect();
        let mut path = Vec::with_capacity(5 * unused.len());
        let gap = |a: [f64; 2], b: [f64; 2]| (a[0] - b[0]).abs() + (a[1] - b[1]).abs();
        while let Some((first, mut arc)) = unused.pop() {
            let mut begins = 1.0;
            loop {
                path.extend([begins, arc.centre[0], arc.centre[1], arc.from, arc.to]);
                let end = arc.point(radius, arc.to);
                // The next arc is the one that begins here; it is usually near the end of the list.
                let Some(next) = unused.iter().rposition(|(start, _)| gap(*start, end) < 1e-6 * radius) else { break };
                if gap(first, end) < 1e-6 * radius {
                    break;
                }
                (arc, begins) = (unused.swap_remove(next).1, 0.0);
            }
        }
        path
    })
}
