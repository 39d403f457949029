//! What blocks sensing: thin walls, the sides of obstacles, and the edges of an enclosed field.

use super::edges::{Edge, Edges};
use super::limits::{MAX_CROSSINGS, MAX_WALLS};
use super::zone::{Role, Zone};
use crate::base::error::{Result, refuse_setting};
use crate::base::plane::{Bounds, Point, along, between, minus};

/// A sensor stands at least this share of the field's diagonal from every wall, so that its side is never in doubt.
const LEAST_CLEARANCE: f64 = 1e-6;
/// A place is moved this much further than it must, so that it is also outside the margins of `Walls::margins`.
const SPARE: f64 = 1.25;
/// A place beside a wall is sought in this many directions, at each of so many distances, which double.
const DIRECTIONS: u32 = 16;
const DISTANCES: i32 = 8;
/// A cell is about the size of a room.
const WALLS_A_CELL: usize = 4;
/// tan(π/8), which is half the side of an octagon around a circle of radius 1.
const HALF_SIDE: f64 = std::f64::consts::SQRT_2 - 1.0;

/// What a site says about walls, apart from its obstacles, which are zones.
#[derive(Clone, Default)]
pub struct Barriers {
    /// The corners of each thin wall.
    pub lines: Vec<Vec<Point>>,
    /// Whether the field's own edges are walls too.
    pub enclosed: bool,
    /// How far a planned sensor must be from every wall, if that is given.
    pub clearance: Option<f64>,
}

pub struct Walls {
    /// Their directions and weights mean nothing.
    pub edges: Edges,
    /// Nearer than this, a sensor counts as standing on a wall.
    least_clearance: f64,
    clearance: f64,
}

impl Walls {
    /// `sides` are the edges of the polygons that block, and `diagonal` is the field's. None if nothing blocks.
    pub(super) fn new(barriers: &Barriers, mut sides: Vec<Edge>, diagonal: f64) -> Result<Option<Self>> {
        let pieces = barriers.lines.iter().flat_map(|line| line.windows(2)).filter(|ends| ends[0] != ends[1]);
        sides.extend(pieces.map(|ends| Edge { from: ends[0], to: ends[1], weight: 0.0 }));
        check_wall_count(sides.len())?;
        if sides.is_empty() {
            return Ok(None);
        }
        let least_clearance = LEAST_CLEARANCE * diagonal;
        let clearance = barriers.clearance.unwrap_or(0.0).max(least_clearance);
        let walls =
            Self { edges: Edges::new(&sides).with_cells(sides.len() / WALLS_A_CELL), least_clearance, clearance };
        if walls.are_tangled() {
            refuse_setting!(
                "site",
                "its walls meet, or come within twice the clearance of each other, more than the 100,000 times allowed"
            );
        }
        Ok(Some(walls))
    }

    /// Whether so many margins overlap that clipping them would take too long.
    fn are_tangled(&self) -> bool {
        let mut meetings = 0;
        let gap = 2.0 * self.clearance;
        self.edges.all.iter().enumerate().any(|(index, wall)| {
            let Bounds { low, high } = wall.bounds();
            let around = Bounds { low: low.map(|x| x - gap), high: high.map(|x| x + gap) };
            let has_end_near = |one: &Edge, other: &Edge| other.distance(one.from).min(other.distance(one.to)) < gap;
            self.edges.near(around, |other_index, other| {
                let meet = || wall.crosses(other) || has_end_near(wall, other) || has_end_near(other, wall);
                meetings += usize::from(other_index < index && meet());
            });
            meetings > MAX_CROSSINGS
        })
    }

    /// A keep-out zone around each wall, as far as it is near these bounds. Its ends are halves of an octagon.
    pub(super) fn margins(&self, bounds: Bounds) -> impl Iterator<Item = Zone> {
        let size = bounds.diagonal();
        let range = size + self.clearance;
        self.edges.all.iter().filter_map(move |wall| {
            let [from, to] = wall.chord(bounds.low, range)?.map(|share| wall.at(share));
            let ahead = wall.run().map(|x| x * self.clearance / between(wall.from, wall.to));
            let left = [-ahead[1], ahead[0]];
            let cap = [[HALF_SIDE, -1.0], [1.0, -HALF_SIDE], [1.0, HALF_SIDE], [HALF_SIDE, 1.0]];
            let around = |end: Point, sign: f64| cap.map(|[x, y]| along(along(end, sign * x, ahead), sign * y, left));
            Some(Zone { role: Role::Keepout, rings: vec![[around(to, 1.0), around(from, -1.0)].concat()] })
        })
    }

    /// How many cells suit anything that is laid out as the walls are.
    pub(super) fn cell_count(&self) -> usize {
        self.edges.all.len() / WALLS_A_CELL
    }

    /// The nearest wall within a distance.
    fn nearest(&self, place: Point, mut distance: f64) -> Option<Edge> {
        let mut nearest = None;
        self.edges.near(Bounds::around(place, distance), |_, wall| {
            let apart = wall.distance(place);
            if apart < distance {
                distance = apart;
                nearest = Some(*wall);
            }
        });
        nearest
    }

    pub fn is_on_wall(&self, place: Point) -> bool {
        self.nearest(place, self.least_clearance).is_some()
    }

    /// The place itself, or one beside it if it is on a wall. The side that has `field` is preferred.
    pub fn beside(&self, place: Point, field: &Edges) -> Point {
        let Some(wall) = self.nearest(place, self.least_clearance) else { return place };
        let [run_x, run_y] = wall.run();
        let own_side = if wall.side(place) < 0.0 { [run_y, -run_x] } else { [-run_y, run_x] };
        let first_angle = libm::atan2(own_side[1], own_side[0]);
        let candidates = (0..DISTANCES).flat_map(|doublings| {
            let distance = libm::scalbn(SPARE * self.least_clearance, doublings);
            (0..DIRECTIONS).map(move |k| {
                let (sin, cos) =
                    libm::sincos(first_angle + std::f64::consts::TAU * f64::from(k) / f64::from(DIRECTIONS));
                along(place, distance, [cos, sin])
            })
        });
        let margin = (1.0 + SPARE) / 2.0 * self.least_clearance;
        let mut clear = candidates.filter(|&candidate| self.nearest(candidate, margin).is_none());
        let in_field = clear.clone().find(|&candidate| field.holds(candidate));
        in_field.or_else(|| clear.next()).unwrap_or(place)
    }

    /// A wall that a straight move would cross.
    pub fn in_the_way(&self, from: Point, to: Point) -> Option<Edge> {
        let path = Edge { from, to, weight: 0.0 };
        let mut found = None;
        self.edges.near(path.bounds(), |_, wall| {
            if wall.crosses(&path) {
                found = Some(*wall);
            }
        });
        found
    }

    /// Where a move ends if a wall in its way turns it aside. None if it cannot go on.
    pub fn slide(&self, from: Point, to: Point) -> Option<Point> {
        let Some(wall) = self.in_the_way(from, to) else { return Some(to) };
        let aside = along(from, 1.0, minus(wall.at(wall.foot(to)), wall.at(wall.foot(from))));
        self.in_the_way(from, aside).is_none().then_some(aside)
    }
}

pub(super) fn check_wall_count(count: usize) -> Result<()> {
    if count > MAX_WALLS {
        refuse_setting!("site", "it has {count} straight pieces of wall, and at most {MAX_WALLS} are allowed");
    }
    Ok(())
}
