//! The checks that polygons must pass before they are clipped.

use super::description::DescribedZone;
use super::edges::{Edge, Edges, edges_of};
use super::frame::Frame;
use super::limits::MAX_CROSSINGS;
use crate::base::error::{Error, ErrorKind, Result, refuse_setting};
use crate::base::plane::{Point, along};

/// The ground around a corner is probed in this many directions, which are a little less than a full turn together.
const PROBES: u32 = 16;
const PROBE_TURN: f64 = 0.39;
/// The first direction is off the axes, along which edges often run.
const FIRST_PROBE: f64 = 0.1;
/// How far from the corner, as a share of the ring's size.
const PROBE_DISTANCE: f64 = 1e-7;

/// Refuses zones that cannot be clipped. They are in the frame's flat coordinates.
pub fn check_crossings(zones: &[DescribedZone], frame: Frame) -> Result<()> {
    for DescribedZone { feature, zone, .. } in zones {
        if let Some(place) = zone.rings.iter().find_map(|ring| crossing(ring)) {
            let reason = format!("feature {feature}: a ring crosses itself at {}", frame.place_in_words(place));
            return Err(Error::new(reason).with_kind(ErrorKind::Crossing).of("site"));
        }
    }
    if is_tangled(zones) {
        refuse_setting!("site", "its polygons cross each other more than the 100,000 times allowed");
    }
    Ok(())
}

/// A place where a ring crosses itself. Touching is not crossing.
pub fn crossing(ring: &[Point]) -> Option<Point> {
    let edges = Edges::new(&edges_of(ring, 1.0).collect::<Vec<_>>());
    edges.all.iter().enumerate().find_map(|(i, edge)| {
        let mut crossed_at = None;
        let mut edges_through_start = 0;
        edges.near(edge.bounds(), |j, other| {
            let before = other.side(edge.from);
            let after = other.side(edge.to);
            if edge.crosses(other) {
                crossed_at = Some(edge.at(before / (before - after)));
            }
            let passes_start = j != i && before == 0.0 && (0.0..=1.0).contains(&other.foot(edge.from));
            edges_through_start += usize::from(passes_start);
        });
        // The edge before this one always ends at its start.
        crossed_at.or_else(|| (edges_through_start > 1 && crosses_at_corner(&edges, edge.from)).then_some(edge.from))
    })
}

/// Where a ring passes through one of its own corners, it winds both ways, or twice, around the ground there.
fn crosses_at_corner(ring: &Edges, corner: Point) -> bool {
    let distance = PROBE_DISTANCE * ring.bounds().diagonal();
    let mut least_winding = 0.0;
    let mut most_winding = 0.0;
    for probe in 0..PROBES {
        let (sin, cos) = libm::sincos(FIRST_PROBE + PROBE_TURN * f64::from(probe));
        let winding = ring.weight_at(along(corner, distance, [cos, sin]));
        least_winding = winding.min(least_winding);
        most_winding = winding.max(most_winding);
    }
    most_winding - least_winding > 1.0
}

/// Whether the zones' edges cross each other so often that clipping them would take too long.
pub fn is_tangled(zones: &[DescribedZone]) -> bool {
    let rings = zones.iter().flat_map(|described| &described.zone.rings);
    let edges: Vec<Edge> = rings.flat_map(|ring| edges_of(ring, 1.0)).collect();
    let tree = Edges::new(&edges);
    let mut meetings = 0;
    tree.all.iter().any(|edge| {
        tree.near(edge.bounds(), |_, other| meetings += usize::from(edge.crosses(other)));
        // Each crossing is met from both of its edges.
        meetings > 2 * MAX_CROSSINGS
    })
}
