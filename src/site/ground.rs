//! From a site's polygons, which may touch and overlap, to the ground that counts and the ground that can be stood on.

use super::clip::{Quantum, Region, combine, ring_area};
use super::edges::{Edge, Edges, edges_of};
use super::zone::{Role, Zone};
use crate::base::error::{Result, refuse_setting};
use crate::base::math::sorted_by;
use crate::base::plane::{Bounds, Point};
use crate::base::random::Random;
use i_overlay::core::overlay_rule::OverlayRule;

/// How often a random place is drawn before the field is taken to be too thin to hit.
const TRIES: usize = 500;

pub struct Ground {
    /// The polygons that it was made from.
    pub zones: Vec<Zone>,
    /// The field with its priorities, and without.
    pub weighted: Edges,
    pub plain: Edges,
    /// Where sensors may stand.
    pub standing: Edges,
    /// Of the field's bounding box.
    pub diagonal: f64,
}

impl Ground {
    pub fn new(zones: &[Zone]) -> Result<Self> {
        let clipper = Clipper::new(zones);
        let field = combine(&clipper.region(&[Role::Field]), OverlayRule::Subject, &Region::new());
        let open = clipper.region(&[Role::Field, Role::Allowed]);
        let standing = combine(&open, OverlayRule::Difference, &clipper.region(&[Role::Keepout]));

        let weighted = Edges::new(&clipper.weighted_edges(&field));
        let plain = Edges::new(&clipper.edges(&field, 1.0));
        let standing = Edges::new(&clipper.edges(&standing, 1.0));
        if plain.area <= 0.0 {
            refuse_setting!("site", "the field has no area");
        }
        if weighted.area <= 0.0 {
            refuse_setting!("site", "all of the field has the weight 0, so there is nothing to cover");
        }
        Ok(Self { zones: zones.to_vec(), diagonal: plain.bounds().diagonal(), weighted, plain, standing })
    }

    /// A uniformly random place that counts; or, in a field so thin that many tries miss it, one on its border.
    pub fn anywhere(&self, random: &mut Random) -> Point {
        let Bounds { low, high } = self.weighted.bounds();
        for _ in 0..TRIES {
            let place = [0, 1].map(|axis| low[axis] + random.uniform() * (high[axis] - low[axis]));
            if self.weighted.holds(place) {
                return place;
            }
        }
        let edges = &self.weighted.all;
        edges[random.below(edges.len())].at(random.uniform())
    }
}

/// Takes zones to the clipping library and back.
struct Clipper<'a> {
    zones: &'a [Zone],
    quantum: Quantum,
}

impl<'a> Clipper<'a> {
    fn new(zones: &'a [Zone]) -> Self {
        Self { zones, quantum: Quantum::of(zones) }
    }

    /// The zones that have one of these roles.
    fn region(&self, roles: &[Role]) -> Region {
        let mut region = Region::new();
        for zone in self.zones.iter().filter(|zone| roles.contains(&zone.role)) {
            for (index, ring) in zone.rings.iter().enumerate() {
                let mut corners: Vec<_> = ring.iter().map(|&corner| self.quantum.whole(corner)).collect();
                let is_outline = index == 0;
                let is_anticlockwise = ring_area(ring) > 0.0;
                if is_anticlockwise != is_outline {
                    corners.reverse();
                }
                region.push(corners);
            }
        }
        region
    }

    fn edges(&self, region: &Region, weight: f64) -> Vec<Edge> {
        let mut edges = Vec::new();
        for ring in region {
            let corners: Vec<Point> = ring.iter().map(|&corner| self.quantum.point(corner)).collect();
            edges.extend(edges_of(&corners, weight));
        }
        edges
    }

    /// The field cut into parts of one weight each. Where priority zones overlap, the heaviest counts.
    fn weighted_edges(&self, field: &Region) -> Vec<Edge> {
        let weights: Vec<f64> = self.zones.iter().filter_map(Zone::weight).collect();
        let mut heaviest_first = sorted_by(&weights, |weight| -weight);
        heaviest_first.dedup();
        let mut rest = field.clone();
        let mut edges = Vec::new();
        for weight in heaviest_first {
            let zone = self.region(&[Role::Priority(weight)]);
            if weight > 0.0 {
                edges.extend(self.edges(&combine(&rest, OverlayRule::Intersect, &zone), weight));
            }
            rest = combine(&rest, OverlayRule::Difference, &zone);
        }
        edges.extend(self.edges(&rest, 1.0));
        edges
    }
}
