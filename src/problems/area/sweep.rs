//! The exact weighted area under disks, once and twice, with its gradient.
//!
//! By Green's theorem an area is an integral around its border. The border of the covered ground is made of the arcs
//! that lie under no other disk, and of the covered parts of the field's edges. For ground that is covered twice, the
//! arcs are those under exactly one other disk. Moving a centre moves its arcs, which gives the gradient.
//!
//! The weight along a circle is that at its centre, changed by each edge that the radius crosses on its way out. So
//! nothing is ever tested at a crossing, and tangent circles and circles through a corner need no special care.

use super::neighbours::{Neighbour, Neighbours};
use super::rim::{Change, Rim};
use super::sight::{Disks, Scan};
use crate::base::math::{greater, limit};
use crate::base::plane::{Bounds, Point, along, cross, dot, minus};
use crate::site::edges::Edges;
use crate::site::ground::Ground;
use crate::site::walls::Walls;

/// Every disk is moved by this share of the field's size, so that no centre lies exactly on an edge.
const NUDGE: Point = [0.618e-13, 0.377e-13];

/// Shadows that meet leave slivers of rounding. So among walls, a field counts as covered if less than this share is open.
pub const NEGLIGIBLE_SHARE: f64 = 5e-10;

/// The indices of the two layers: the ground that is covered at least once, and at least twice.
pub const ONCE: usize = 0;
pub const TWICE: usize = 1;

/// The layers of cover that a sweep measures. The number says how many they are.
#[derive(Clone, Copy)]
pub enum Layers {
    Single = 1,
    SingleAndDouble = 2,
}

/// Where an edge enters or leaves a disk.
#[derive(Clone, Copy)]
struct ChordEnd {
    edge: usize,
    /// How far along the edge, from 0 to 1.
    share: f64,
    /// 1 on entering, and −1 on leaving.
    depth_change: i32,
}

/// What a sweep finds, and the memory that it works in.
#[derive(Clone, Default)]
pub struct Sweep {
    /// The weighted area of each layer.
    pub areas: [f64; 2],
    /// For each disk, the gradient of each layer's area by the disk's centre.
    pub gradients: Vec<[Point; 2]>,
    /// How fast the covered area grows with each disk's radius. It is not measured among walls.
    pub growth: Vec<f64>,
    /// Some corners of the uncovered ground. There are none exactly when everything that counts is covered.
    pub uncovered_corners: Vec<Point>,
    /// Among walls, this does the measuring.
    pub scan: Scan,
    /// The circle that is being measured.
    rim: Rim,
    neighbours: Neighbours,
    /// Room for the disks that overlap that circle.
    overlapping: Vec<usize>,
    /// For each edge, how many disks hold all of it.
    edge_depths: Vec<i32>,
    /// The ends of the chords that are only part of an edge.
    chord_ends: Vec<ChordEnd>,
}

impl Sweep {
    pub fn run(&mut self, ground: &Edges, centres: &[Point], radii: &[f64], layers: Layers) {
        let layers = layers as usize;
        self.begin(ground, centres, radii);
        let size = ground.bounds().diagonal();
        for (disk, (&centre, &radius)) in centres.iter().zip(radii).enumerate() {
            self.rim.begin(radius);
            self.overlay_neighbours(disk, centres, radii, layers);
            let centre = along(centre, size, NUDGE);
            self.cut_edges(ground, centre, radius);
            if !self.rim.is_buried(layers) {
                self.add_arcs(ground, disk, centre, radius, layers);
            }
        }
        self.add_edges(ground);
    }

    /// The same findings where walls block. Places in the holes stand in for their corners.
    pub fn run_among_walls(&mut self, ground: &Ground, walls: &Walls, field: &Edges, disks: Disks, layers: Layers) {
        self.scan.run(ground, walls, field, disks, layers as usize);
        let Scan { areas: [open, seen_once], shares, holes, .. } = &self.scan;
        self.areas = [field.area - open, field.area - open - seen_once];
        let of_layers = |[open, once]: [Point; 2]| [open.map(|x| -x), minus(open.map(|x| -x), once)];
        self.gradients = shares.iter().map(|share| of_layers(share.gradients)).collect();
        self.uncovered_corners.clear();
        if *open > NEGLIGIBLE_SHARE * field.area {
            self.uncovered_corners.extend(holes.iter().map(|hole| hole.middle()));
        }
    }

    /// The share of the ground that is covered. It is 1 only if no sliver is left.
    pub fn coverage(&self, ground: &Edges) -> f64 {
        if self.uncovered_corners.is_empty() {
            return 1.0;
        }
        limit(self.areas[ONCE] / ground.area, 0.0, 1.0 - f64::EPSILON)
    }

    /// The share of the ground that is covered twice.
    pub fn redundancy(&self, ground: &Edges) -> f64 {
        limit(self.areas[TWICE] / ground.area, 0.0, self.coverage(ground))
    }

    fn begin(&mut self, ground: &Edges, centres: &[Point], radii: &[f64]) {
        self.areas = [0.0; 2];
        self.gradients = vec![[[0.0; 2]; 2]; centres.len()];
        self.growth = vec![0.0; centres.len()];
        self.uncovered_corners.clear();
        self.chord_ends.clear();
        self.overlapping.resize(centres.len(), 0);
        self.edge_depths.clear();
        self.edge_depths.resize(ground.all.len(), 0);
        let widest = radii.iter().fold(0.0, |most, &radius| greater(radius, most));
        self.neighbours.sort(centres, 2.0 * widest);
    }

    /// Lays the disks that overlap this one over its rim.
    #[inline(always)]
    fn overlay_neighbours(&mut self, disk: usize, centres: &[Point], radii: &[f64], layers: usize) {
        let centre = centres[disk];
        let radius = radii[disk];
        let mut count = 0;
        for row in self.neighbours.around(centre) {
            for &Neighbour { index, place } in row {
                let offset = minus(place, centre);
                let sum = radius + radii[index];
                // Each is written, and only those that overlap are counted. That spares a branch.
                self.overlapping[count] = index;
                count += usize::from((dot(offset, offset) < sum * sum) & (index != disk));
            }
        }
        for &other in &self.overlapping[..count] {
            if !self.rim.is_buried(layers) {
                self.rim.overlay(minus(centres[other], centre), radii[other], other < disk);
            }
        }
    }

    /// Notes the parts of edges that a disk covers, and changes the weight on the arcs that lie beyond them.
    fn cut_edges(&mut self, ground: &Edges, centre: Point, radius: f64) {
        ground.near(Bounds::around(centre, radius), |index, edge| {
            let Some([from, to]) = edge.chord(centre, radius) else { return };
            if to - from == 1.0 {
                self.edge_depths[index] += 1;
            } else {
                let entry = ChordEnd { edge: index, share: from, depth_change: 1 };
                let exit = ChordEnd { edge: index, share: to, depth_change: -1 };
                self.chord_ends.extend([entry, exit]);
            }
            let on_circle = |share: f64| {
                let point = if share == 1.0 { edge.to } else { edge.at(share) };
                let offset = minus(point, centre);
                let scale = radius / dot(offset, offset).sqrt();
                offset.map(|x| scale * x)
            };
            // Seen from the centre, a chord always takes less than half a turn.
            let is_short = true;
            if edge.side(centre) > 0.0 {
                self.rim.span(on_circle(from), on_circle(to), is_short, Change { depth: 0, weight: -edge.weight });
            } else {
                self.rim.span(on_circle(to), on_circle(from), is_short, Change { depth: 0, weight: edge.weight });
            }
        });
    }

    /// Adds the integrals along the arcs of one circle.
    #[inline(always)]
    fn add_arcs(&mut self, ground: &Edges, disk: usize, centre: Point, radius: f64, layers: usize) {
        self.rim.arcs(ground.weight_at(centre), layers, |layer, weight, arcs| {
            let length = radius * arcs.angle();
            self.areas[layer] += weight * (radius * length + cross(centre, arcs.chord)) / 2.0;
            let outward = [arcs.chord[1], -arcs.chord[0]];
            self.gradients[disk][layer] = along(self.gradients[disk][layer], weight, outward);
            if layer == ONCE {
                self.growth[disk] += weight * length;
                self.uncovered_corners.push(along(centre, 1.0, arcs.end));
            }
        });
    }

    /// Adds the integrals along the covered parts of the edges.
    fn add_edges(&mut self, ground: &Edges) {
        self.chord_ends.sort_by(|a, b| a.edge.cmp(&b.edge).then(a.share.total_cmp(&b.share)));
        let mut ends = self.chord_ends.iter().peekable();
        for (index, edge) in ground.all.iter().enumerate() {
            let whole_integral = edge.weight * cross(edge.from, edge.to) / 2.0;
            let own_ends = std::iter::from_fn(|| ends.next_if(|end| end.edge == index).copied());
            let end_of_edge = ChordEnd { edge: index, share: 1.0, depth_change: 0 };
            let mut from = 0.0;
            let mut depth = self.edge_depths[index];
            for ChordEnd { share: to, depth_change, .. } in own_ends.chain([end_of_edge]) {
                for area in self.areas.iter_mut().take(depth.max(0) as usize) {
                    *area += whole_integral * (to - from);
                }
                if depth == 0 && to > from {
                    self.uncovered_corners.push(edge.at(from));
                }
                from = to;
                depth += depth_change;
            }
        }
    }
}
