//! Polygons in whole numbers, as the clipping library takes them. It then gives the same bits everywhere.

use super::edges::edges_of;
use super::zone::Zone;
use crate::base::plane::{Point, cross};
use i_overlay::core::{fill_rule::FillRule, overlay::Overlay, overlay_rule::OverlayRule};
use i_overlay::i_float::int::point::IntPoint;
use std::collections::BTreeMap;

/// The largest coordinate becomes a whole number of this many bits.
const CLIPPING_BITS: i32 = 50;

/// Rings in whole numbers. Outlines wind anticlockwise, and cut-outs clockwise.
pub type Region = Vec<Vec<IntPoint<i64>>>;

pub fn combine(first: &Region, rule: OverlayRule, second: &Region) -> Region {
    Overlay::from_subj_and_clip(first, second).overlay(rule, FillRule::Positive).into_iter().flatten().collect()
}

/// The length that becomes 1.
#[derive(Clone, Copy)]
pub struct Quantum(f64);

impl Quantum {
    pub fn of<'a>(zones: impl IntoIterator<Item = &'a Zone>) -> Self {
        let coordinates = zones.into_iter().flat_map(|zone| zone.rings.iter().flatten().flatten());
        let farthest = coordinates.fold(1e-9, |most, x| x.abs().max(most));
        Self(libm::scalbn(1.0, libm::ilogb(farthest) - CLIPPING_BITS))
    }

    pub fn whole(self, [x, y]: Point) -> IntPoint<i64> {
        IntPoint::new((x / self.0).round() as i64, (y / self.0).round() as i64)
    }

    pub fn point(self, corner: IntPoint<i64>) -> Point {
        [corner.x as f64 * self.0, corner.y as f64 * self.0]
    }

    /// All that some ring goes around, whichever way it winds and however often it crosses itself.
    fn enclosed(self, rings: &[Vec<Point>]) -> Region {
        let alone = |ring: &Vec<Point>| {
            let ring = vec![ring.iter().map(|&corner| self.whole(corner)).collect::<Vec<_>>()];
            Overlay::from_subj_and_clip(&ring, &Region::new()).overlay(OverlayRule::Subject, FillRule::NonZero)
        };
        rings.iter().flat_map(alone).flatten().collect()
    }

    fn region(self, zone: &Zone) -> Region {
        combine(&self.enclosed(&zone.rings[..1]), OverlayRule::Difference, &self.enclosed(&zone.rings[1..]))
    }
}

/// What is left of a zone when others are taken from it, as polygons that do not cross themselves.
/// The corners that remain keep every digit.
pub fn polygons_without(zone: &Zone, others: &[&Zone]) -> Vec<Zone> {
    let all = || others.iter().copied().chain([zone]);
    let quantum = Quantum::of(all());
    let key = |corner: IntPoint<i64>| (corner.x, corner.y);
    let corners = all().flat_map(|zone| zone.rings.iter().flatten());
    let exact: BTreeMap<_, _> = corners.map(|&corner| (key(quantum.whole(corner)), corner)).collect();
    let point = |corner| exact.get(&key(corner)).copied().unwrap_or(quantum.point(corner));

    let taken: Region = others.iter().flat_map(|other| quantum.region(other)).collect();
    let left =
        Overlay::from_subj_and_clip(&quantum.region(zone), &taken).overlay(OverlayRule::Difference, FillRule::Positive);
    let as_zone = |rings: Region| Zone {
        role: zone.role,
        rings: rings.into_iter().map(|ring| ring.into_iter().map(point).collect()).collect(),
    };
    left.into_iter().map(as_zone).collect()
}

/// Positive if the ring winds anticlockwise.
pub fn ring_area(ring: &[Point]) -> f64 {
    edges_of(ring, 1.0).map(|edge| cross(edge.from, edge.to)).sum::<f64>() / 2.0
}
