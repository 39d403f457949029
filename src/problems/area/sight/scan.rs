//! The exact weighted area that sensors see among walls, once and twice, with its gradient.
//!
//! The outlines of the views and of the field cut the ground into patches. Only those that no sensor or one sensor sees
//! are measured, and the rest follows from the field's area. So a small open area is a sum of small parts, and is exact.

use super::curve::Curve;
use super::strands::{Cover, Patch, Piece, Strands};
use super::view::{Side, View};
use crate::base::math::ascending;
use crate::base::plane::{Point, along};
use crate::site::edges::{Edges, WEIGHTLESS};
use crate::site::ground::Ground;
use crate::site::walls::Walls;

/// A thinner patch, as a share of the field's diagonal, is only the rounding between two curves on one line.
const THINNEST: f64 = 1e-12;

/// A patch of the ground that no sensor sees.
#[derive(Clone, Copy)]
pub struct Hole {
    /// With its weight.
    pub area: f64,
    from: f64,
    to: f64,
    lower: Curve,
    upper: Curve,
}

impl Hole {
    /// The point at these shares of its width and its height.
    pub fn point(&self, [across, up]: [f64; 2]) -> Point {
        let x = self.from + across * (self.to - self.from);
        let bottom = self.lower.height(x);
        [x, bottom + up * (self.upper.height(x) - bottom)]
    }

    pub fn largest(holes: &[Self]) -> Option<&Self> {
        holes.iter().max_by(|a, b| a.area.total_cmp(&b.area))
    }

    pub fn middle(&self) -> Point {
        self.point([0.5; 2])
    }
}

/// What a scan finds for one sensor.
#[derive(Clone, Copy, Default)]
pub struct Share {
    /// The gradients of the areas that no sensor sees, and that one sees.
    pub gradients: [Point; 2],
    /// The weighted area that only it sees.
    pub alone: f64,
}

#[derive(Clone, Default)]
pub struct Scan {
    /// The weighted areas that no sensor sees, and that exactly one sees.
    pub areas: [f64; 2],
    pub shares: Vec<Share>,
    pub holes: Vec<Hole>,
    /// One for each sensor. A view is kept for as long as its sensor stays.
    views: Vec<View>,
    strands: Strands,
    /// Room for one outline.
    sides: Vec<Side>,
}

impl Scan {
    /// Measures the part of `field` that is seen fewer than `layers` times, which is 1 or 2.
    pub fn run(&mut self, ground: &Ground, walls: &Walls, field: &Edges, disks: Disks, layers: usize) {
        self.strands.clear();
        for ring in field.rings() {
            let curves = ring.iter().filter(|edge| edge.from[0] != edge.to[0]);
            let curves = curves.map(|edge| (Curve::still(edge.from, edge.to), edge.from[0] < edge.to[0]));
            self.strands.add(Cover { weight: ring[0].weight, ..Cover::default() }, curves);
        }
        self.views.resize_with(disks.centres.len(), View::default);
        // From left to right, so that what is needed together lies together in memory.
        for sensor in ascending(&disks.centres.iter().map(|centre| centre[0]).collect::<Vec<_>>()) {
            let view = &mut self.views[sensor];
            let centre = disks.centres[sensor];
            let radius = disks.radii[sensor];
            if view.centre != centre || view.radius != radius {
                view.look(&walls.edges, walls.beside(centre, &ground.plain), radius);
            }
            view.outline(&mut self.sides);
            let curves = self.sides.iter().filter(|side| side.from[0] != side.to[0]);
            let curves = curves.map(|side| (Curve::of_side(view, side), side.from[0] < side.to[0]));
            self.strands.add(Cover { depth: 1, sensors: sensor as i32, weight: 0.0 }, curves);
        }

        self.areas = [0.0; 2];
        self.holes.clear();
        self.shares.clear();
        self.shares.resize(self.views.len(), Share::default());
        let mut strands = std::mem::take(&mut self.strands);
        strands.cut(field.bounds(), &mut |patch| {
            if patch.cover.weight > WEIGHTLESS && patch.cover.depth < layers as i32 {
                self.add(patch, THINNEST * ground.diagonal);
            }
        });
        self.strands = strands;
    }

    /// How often the last run compared two curves.
    pub fn comparisons(&self) -> u64 {
        self.strands.comparisons
    }

    fn add(&mut self, Patch { from, to, lower, upper, cover }: Patch, thinnest: f64) {
        let depth = cover.depth.max(0) as usize;
        let area = self.add_border(upper, [from, to], depth, cover.weight)
            + self.add_border(lower, [from, to], depth, -cover.weight);
        if area <= cover.weight * thinnest * (to - from) {
            return;
        }
        self.areas[depth] += area;
        if depth == 0 {
            self.holes.push(Hole { area, from, to, lower: lower.curve, upper: upper.curve });
        } else if let Some(share) = self.shares.get_mut(cover.sensors as usize) {
            share.alone += area;
        }
    }

    /// Adds what a patch's border gives to its sensor's share, and gives the weighted area under it.
    fn add_border(&mut self, border: &Piece, [from, to]: [f64; 2], depth: usize, weight: f64) -> f64 {
        let under = border.curve.under(from, to);
        if border.inside.depth > 0 {
            let share = &mut self.shares[border.inside.sensors as usize];
            share.gradients[depth] = along(share.gradients[depth], weight, under.gradient);
        }
        weight * under.area
    }
}

/// The sensors' places and radii.
#[derive(Clone, Copy)]
pub struct Disks<'a> {
    pub centres: &'a [Point],
    pub radii: &'a [f64],
}
