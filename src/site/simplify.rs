//! Fewer vertices, by the method of Douglas and Peucker. The worst edge of all the rings is always split first.

use super::edges::Edge;
use crate::base::plane::{Point, between};
use std::collections::BinaryHeap;

/// No edge replaces more than this many, which bounds the time that a split takes.
const LONGEST_SPAN: usize = 1000;

/// The removed vertex that is farthest from the edge that replaced it.
#[derive(Default)]
pub struct Shift {
    pub distance: f64,
    pub place: Point,
}

/// The vertices of a ring between two that are kept. Spans are ordered by their first field.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Span {
    /// The bits of the farthest vertex's distance from the edge, which are in the same order as distances.
    distance: u64,
    ring: usize,
    from: usize,
    farthest: usize,
    to: usize,
}

impl Span {
    /// None if no vertex lies between the two.
    fn new(corners: &[Point], ring: usize, from: usize, to: usize) -> Option<Self> {
        let edge = Edge { from: corners[from], to: corners[to % corners.len()], weight: 1.0 };
        let distance = |place| if edge.from == edge.to { between(place, edge.from) } else { edge.distance(place) };
        let (distance, farthest) = (from + 1..to).map(|i| (distance(corners[i]).to_bits(), i)).max()?;
        Some(Self { distance, ring, from, farthest, to })
    }
}

/// Removes vertices that are within `tolerance` of what remains, and more if over `most` would remain.
/// Each ring keeps at least three.
pub fn simplify(rings: &mut [&mut Vec<Point>], tolerance: f64, most: usize) -> Shift {
    let mut is_kept: Vec<Vec<bool>> = rings.iter().map(|ring| vec![false; ring.len()]).collect();
    let mut spans = BinaryHeap::new();
    let mut kept = 0;
    for (ring, corners) in rings.iter().enumerate() {
        let parts = corners.len().div_ceil(LONGEST_SPAN).max(3);
        let start_of = |part: usize| (part as u64 * corners.len() as u64 / parts as u64) as usize;
        for part in 0..parts {
            is_kept[ring][start_of(part)] = true;
            spans.extend(Span::new(corners, ring, start_of(part), start_of(part + 1)));
        }
        kept += parts;
    }
    let mut shift = Shift::default();
    while let Some(Span { distance, ring, from, farthest, to }) = spans.pop() {
        let distance = f64::from_bits(distance);
        if distance <= tolerance || kept >= most {
            shift = Shift { distance, place: rings[ring][farthest] };
            break;
        }
        is_kept[ring][farthest] = true;
        kept += 1;
        spans.extend(Span::new(rings[ring], ring, from, farthest));
        spans.extend(Span::new(rings[ring], ring, farthest, to));
    }
    for (ring, is_kept) in rings.iter_mut().zip(is_kept) {
        let mut is_kept = is_kept.into_iter();
        ring.retain(|_| is_kept.next() == Some(true));
    }
    shift
}
