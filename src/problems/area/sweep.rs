//! The exact weighted area under disks, once and twice, with its gradient.
//!
//! By Green's theorem an area is an integral around its border. The border of the covered ground is made of the arcs
//! that lie under no other disk, and of the covered parts of the field's edges. For ground that is covered twice, the
//! arcs are those under exactly one other disk. Moving a centre moves its arcs, which gives the gradient.
//!
//! The weight along a circle is that at its centre, changed by each edge that the radius crosses on its way out. So
//! nothing is ever tested at a crossing, and tangent circles and circles through a corner need no special care.

use super::neighbours::Neighbours;
use super::rim::Rim;
use crate::base::math::greater;
use crate::base::plane::{Bounds, Point, along, cross, dot, minus};
use crate::site::edges::Edges;

/// Every disk is moved by this share of the field's size, so that no centre lies exactly on an edge.
const NUDGE: Point = [0.618e-13, 0.377e-13];

/// What a sweep finds, and the room that it works in. Each pair is for single cover and then for double.
#[derive(Clone, Default)]
pub struct Sweep {
    pub areas: [f64; 2],
    /// By each disk's centre.
    pub gradients: Vec<[Point; 2]>,
    /// How fast the covered area grows with each disk's radius.
    pub growth: Vec<f64>,
    /// Some corners of the holes. There are none exactly when everything that counts is covered.
    pub gaps: Vec<Point>,
    rim: Rim,
    neighbours: Neighbours,
    touching: Vec<usize>,
    /// How many disks hold all of each edge, and the edge, place and step of each end of the other chords.
    held: Vec<i32>,
    ends: Vec<(usize, f64, i32)>,
}

impl Sweep {
    /// `layers` is 1 for single cover alone, and 2 for both.
    pub fn run(&mut self, ground: &Edges, centres: &[Point], radii: &[f64], layers: usize) {
        (self.areas, self.gradients, self.growth) =
            ([0.0; 2], vec![[[0.0; 2]; 2]; centres.len()], vec![0.0; centres.len()]);
        self.gaps.clear();
        self.ends.clear();
        self.touching.resize(centres.len(), 0);
        self.held.clear();
        self.held.resize(ground.all.len(), 0);
        self.neighbours.sort(centres, 2.0 * radii.iter().fold(0.0, |most, &radius| greater(radius, most)));
        let size = ground.bounds().diagonal();
        for (i, (&centre, &radius)) in centres.iter().zip(radii).enumerate() {
            let mut count = 0;
            for row in self.neighbours.around(centre) {
                for &(j, other) in row {
                    let (offset, sum) = (minus(other, centre), radius + radii[j]);
                    self.touching[count] = j;
                    count += usize::from((dot(offset, offset) < sum * sum) & (j != i));
                }
            }
            self.rim.begin(radius);
            for &j in &self.touching[..count] {
                if !self.rim.is_buried(layers) {
                    self.rim.overlay(minus(centres[j], centre), radii[j], j < i);
                }
            }
            let centre = along(centre, size, NUDGE);
            self.cut_edges(ground, centre, radius);
            if self.rim.is_buried(layers) {
                continue;
            }
            self.rim.arcs(ground.weight_at(centre), layers, |layer, weight, arcs| {
                let (length, chord) = (radius * arcs.angle(), arcs.chord);
                self.areas[layer] += weight * (radius * length + cross(centre, chord)) / 2.0;
                self.gradients[i][layer] = along(self.gradients[i][layer], weight, [chord[1], -chord[0]]);
                if layer == 0 {
                    self.growth[i] += weight * length;
                    self.gaps.push(along(centre, 1.0, arcs.end));
                }
            });
        }
        self.add_edges(ground);
    }

    fn cut_edges(&mut self, ground: &Edges, centre: Point, radius: f64) {
        ground.near(Bounds::around(centre, radius), |k, edge| {
            let Some([from, to]) = edge.chord(centre, radius) else { return };
            if to - from == 1.0 {
                self.held[k] += 1;
            } else {
                self.ends.extend([(k, from, 1), (k, to, -1)]);
            }
            let on_circle = |share: f64| {
                let offset = minus(if share == 1.0 { edge.to } else { edge.at(share) }, centre);
                let scale = radius / dot(offset, offset).sqrt();
                offset.map(|x| scale * x)
            };
            if edge.side(centre) > 0.0 {
                self.rim.span(on_circle(from), on_circle(to), true, 0, -edge.weight);
            } else {
                self.rim.span(on_circle(to), on_circle(from), true, 0, edge.weight);
            }
        });
    }

    fn add_edges(&mut self, ground: &Edges) {
        self.ends.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let mut ends = self.ends.iter().peekable();
        for (k, edge) in ground.all.iter().enumerate() {
            let (whole, mut from, mut depth) = (edge.weight * cross(edge.from, edge.to) / 2.0, 0.0, self.held[k]);
            let own = std::iter::from_fn(|| ends.next_if(|end| end.0 == k).copied());
            for (_, to, step) in own.chain([(k, 1.0, 0)]) {
                self.areas.iter_mut().take(depth.max(0) as usize).for_each(|area| *area += whole * (to - from));
                if depth == 0 && to > from {
                    self.gaps.push(edge.at(from));
                }
                (from, depth) = (to, depth + step);
            }
        }
    }
}
