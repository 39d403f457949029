//! From a site's polygons, which may touch and overlap, to the ground that counts and the ground that can be stood on.

use super::clip::{Quantum, Region, combine, ring_area};
use super::edges::{Edge, Edges, edges_of};
use super::walls::{Barriers, Walls};
use super::zone::{Role, Zone};
use crate::base::error::{Result, refuse_setting};
use crate::base::math::sorted_by;
use crate::base::plane::{Bounds, Point};
use crate::base::random::Random;
use i_overlay::core::overlay_rule::OverlayRule;

/// How often a random place is drawn before the field is taken to be too thin to hit.
const TRIES: usize = 500;

pub struct Ground {
    /// The polygons and the walls that it was made from.
    pub zones: Vec<Zone>,
    pub barriers: Barriers,
    /// The field with its priorities, and without.
    pub weighted: Edges,
    pub plain: Edges,
    /// Where sensors may stand.
    pub standing: Edges,
    /// None if nothing blocks sensing.
    pub walls: Option<Walls>,
    /// Of the field's bounding box.
    pub diagonal: f64,
}

impl Ground {
    pub fn new(zones: &[Zone], barriers: Barriers) -> Result<Self> {
        let clipper = Clipper::new(zones);
        let field = clipper.difference(&[Role::Field], &[Role::Obstacle]);
        let weighted = Edges::new(&clipper.weighted_edges(&field));
        let plain = Edges::new(&clipper.edges(&field, 1.0));
        if plain.area <= 0.0 {
            refuse_setting!("site", "the field has no area");
        }
        if weighted.area <= 0.0 {
            refuse_setting!("site", "all of the field has the weight 0, so there is nothing to cover");
        }
        let diagonal = plain.bounds().diagonal();

        let mut sides = clipper.edges(&clipper.difference(&[Role::Obstacle], &[]), 0.0);
        if barriers.enclosed {
            sides.extend(clipper.edges(&clipper.difference(&[Role::Field], &[]), 0.0));
        }
        let walls = Walls::new(&barriers, sides, diagonal)?;
        let standing = standing(zones, walls.as_ref());
        Ok(Self { zones: zones.to_vec(), barriers, weighted, plain, standing, walls, diagonal })
    }

    /// The place itself, or one beside it if it is on a wall.
    pub fn off_walls(&self, place: Point) -> Point {
        self.walls.as_ref().map_or(place, |walls| walls.beside(place, &self.plain))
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

/// The fields and the allowed zones, less the keep-out zones, the obstacles and a margin around each wall.
fn standing(zones: &[Zone], walls: Option<&Walls>) -> Edges {
    const OPEN: [Role; 2] = [Role::Field, Role::Allowed];
    let open = zones.iter().filter(|zone| OPEN.contains(&zone.role));
    let bounds = Bounds::of(open.flat_map(|zone| zone.rings[0].iter().copied()));
    let margins = walls.into_iter().flat_map(|walls| walls.margins(bounds));
    let zones: Vec<Zone> = zones.iter().cloned().chain(margins).collect();
    let clipper = Clipper::new(&zones);
    let edges = clipper.edges(&clipper.difference(&OPEN, &[Role::Keepout, Role::Obstacle]), 1.0);
    match walls {
        Some(walls) => Edges::new(&edges).with_cells(walls.cell_count()),
        None => Edges::new(&edges),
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

    /// The ground that the zones of some roles have, and those of others do not.
    fn difference(&self, roles: &[Role], others: &[Role]) -> Region {
        combine(&self.region(roles), OverlayRule::Difference, &self.region(others))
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
