//! Warnings about a site that was laid out from a file, and may not be the one that the user meant.

use super::Site;
use super::basis::Reason;
use super::clip::ring_area;
use super::description::{DescribedZone, Description};
use super::edges::{Edge, Edges, edges_of};
use super::remarks::listed;
use super::size::length_in_words;
use super::zone::{Role, Zone};
use crate::base::note::{Note, NoteKind};
use crate::base::plane::{Bounds, Point, along, between};

/// In metres. A file that only seems to be in degrees comes out larger than this, as one degree is 111 km.
const SUSPICIOUS_SIDE: f64 = 1e5;
/// The ground beside an edge is probed at this share of the edge's length from it.
const PROBE_DISTANCE: f64 = 1e-6;
/// A ring has no area if that is at most this share of the square on its diagonal.
const NO_AREA: f64 = 1e-9;

/// A room of 6 × 5 m has numbers that can be degrees, and GIS tools label any file as degrees unless they are told otherwise.
pub fn maybe_flat(file: &Description, site: &Site) -> Option<Note> {
    let is_assumed = matches!(file.basis.reason, Reason::Standard | Reason::System) && !file.is_empty();
    let is_suspicious = site.frame.degrees && site.width.max(site.height) > SUSPICIOUS_SIDE;
    (is_assumed && is_suspicious).then(|| {
        let text =
            format!("The numbers were read as degrees, which makes the site {}. They may be lengths.", site.size());
        Note::new(NoteKind::MaybeFlat, text)
    })
}

/// A disk whose radius is the field's diagonal has over six times its area. Among walls, that is a usual way to ask what
/// can be seen at any distance.
pub fn oversized_radius(site: &Site) -> Option<Note> {
    (site.walls().is_none() && site.radius > between([0.0; 2], [site.width, site.height])).then(|| {
        let text = format!(
            "One sensor of radius {} would cover this site ({}) many times over. Check the radius, and the site's unit.",
            length_in_words(site.radius, site.length_unit()),
            site.size()
        );
        Note::new(NoteKind::OversizedRadius, text)
    })
}

/// Names the outlines that lie within others. The zones are in the field's coordinates.
pub fn nested_outlines(zones: &[DescribedZone]) -> Option<Note> {
    let outlines: Vec<_> = zones.iter().filter(|described| described.zone.role == Role::Field).collect();
    if outlines.len() < 2 {
        return None;
    }
    let rings = outlines.iter().flat_map(|described| (0..described.zone.rings.len()).map(|k| (&described.zone, k)));
    let all = Edges::new(&rings.flat_map(|(zone, ring)| border(zone, ring)).collect::<Vec<_>>());
    let has_other_outline_beside = |edge: Edge| {
        let [east, north] = edge.run();
        let inside = along(edge.at(0.5), PROBE_DISTANCE * edge.weight, [-north, east]);
        all.weight_at(inside) >= 2.0
    };
    let nested = outlines.iter().filter(|described| border(&described.zone, 0).all(has_other_outline_beside));
    let labels = listed(nested.map(|described| described.label.clone()));
    let text = format!(
        "An outline lies inside another ({labels}), and so adds nothing. It may be meant as a cut-out or a keep-out zone."
    );
    (!labels.is_empty()).then(|| Note::new(NoteKind::AssumedRole, text))
}

/// Names the polygons with a later ring outside the first. Some programs write the parts of a MultiPolygon so.
pub fn stray_rings(zones: &[DescribedZone]) -> Option<Note> {
    let has_stray_ring = |zone: &Zone| {
        let outer = Edges::new(&border(zone, 0).collect::<Vec<_>>());
        (1..zone.rings.len()).any(|ring| border(zone, ring).all(|edge| outer.weight_at(edge.at(0.5)) < 1.0))
    };
    let faulty = zones.iter().filter(|described| described.zone.rings.len() > 1 && has_stray_ring(&described.zone));
    let labels = listed(faulty.map(|described| described.label.clone()));
    let text = format!(
        "A polygon has a ring outside its first one ({labels}). Later rings are cut-outs, so this one adds nothing. If it is another part, make it a polygon of its own."
    );
    (!labels.is_empty()).then(|| Note::new(NoteKind::Lost, text))
}

/// Names the walls that are unlikely to block anything. `zones` are the ground's, and all is in the field's coordinates.
pub fn idle_walls(file: &Description, zones: &[Zone]) -> Vec<Note> {
    let places = zones.iter().filter(|zone| matches!(zone.role, Role::Field | Role::Allowed));
    let site = Bounds::of(places.flat_map(|zone| zone.rings[0].iter().copied()));
    let margin = site.diagonal();
    let around = Bounds { low: site.low.map(|x| x - margin), high: site.high.map(|x| x + margin) };
    let bounds_of = |corners: &[Point]| Bounds::of(corners.iter().copied());

    let lines = file.walls.iter().map(|wall| (&wall.label, &wall.corners));
    let obstacles = file.zones.iter().filter(|described| described.zone.role == Role::Obstacle);
    let obstacles = obstacles.map(|described| (&described.label, &described.zone.rings[0]));
    let far = lines.clone().chain(obstacles.clone()).filter(|(_, corners)| !bounds_of(corners).meets(&around));
    let dots = lines.filter(|(_, corners)| bounds_of(corners).diagonal() == 0.0);
    let slivers = obstacles.filter(|(_, ring)| ring_area(ring).abs() <= NO_AREA * bounds_of(ring).diagonal().powi(2));
    let far = listed(far.map(|(label, _)| label.clone()));
    let empty = listed(dots.chain(slivers).map(|(label, _)| label.clone()));
    let remarks = [
        ("A wall lies far from the site", far, "Check that both have the same coordinates, in the same order."),
        ("A wall has no length, or is a polygon with no area", empty, "A thin wall must be a line with two ends."),
    ];
    let note = |(fault, labels, advice)| format!("{fault} ({labels}), and so blocks nothing. {advice}");
    let remarks = remarks.into_iter().filter(|(_, labels, _)| !labels.is_empty());
    remarks.map(|remark| Note::new(NoteKind::Lost, note(remark))).collect()
}

/// A floor that is drawn only as walls is not the field.
pub fn walls_without_outline(file: &Description) -> Option<Note> {
    let text = "The file has walls but no outline, so the field is a rectangle around the sensors. To cover the whole floor, add a polygon whose role is field.";
    (!file.walls.is_empty() && !file.has_outline()).then(|| Note::new(NoteKind::Lost, text))
}

/// The edges of one ring, weighted so that the zone weighs 1 more than the ground beside it.
fn border(zone: &Zone, ring: usize) -> impl Iterator<Item = Edge> {
    let corners = &zone.rings[ring];
    let has_zone_on_left = (ring_area(corners) > 0.0) == (ring == 0);
    edges_of(corners, if has_zone_on_left { 1.0 } else { -1.0 })
}
