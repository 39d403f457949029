//! A region as its directed edges, in a tree of boxes that finds those near a place.

use crate::base::cells::Cells;
use crate::base::math::{limit, sorted_by};
use crate::base::plane::{Bounds, Point, along, between, cross, dot, minus};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The most edges in a leaf of the tree.
const LEAF: usize = 8;
/// Cells are used only if the edges lie evenly: no cell has more than so many, and on average an edge meets at most so
/// many cells.
const FULLEST_CELL: usize = 200;
const MOST_CELLS_AN_EDGE: usize = 16;
/// A search that meets more cells than this uses the tree.
const MOST_CELLS_SEARCHED: usize = 12;
const RAY_CELLS: f64 = 2.0;

/// The ground on its left weighs `weight` more than that on its right.
#[derive(Clone, Copy)]
pub struct Edge {
    pub from: Point,
    pub to: Point,
    pub weight: f64,
}

impl Edge {
    pub fn run(&self) -> Point {
        minus(self.to, self.from)
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::of([self.from, self.to])
    }

    pub fn at(&self, share: f64) -> Point {
        along(self.from, share, self.run())
    }

    /// Positive for a point on its left.
    pub fn side(&self, point: Point) -> f64 {
        cross(minus(self.from, point), minus(self.to, point))
    }

    /// Whether each has an end on either side of the other.
    pub fn crosses(&self, other: &Self) -> bool {
        self.side(other.from) * self.side(other.to) < 0.0 && other.side(self.from) * other.side(self.to) < 0.0
    }

    /// If a ray from a point to the right crosses it: whether it rises there.
    #[inline(always)]
    fn rises_past(&self, point: Point) -> Option<bool> {
        let rises = self.to[1] > point[1];
        (rises != (self.from[1] > point[1]) && rises == (self.side(point) > 0.0)).then_some(rises)
    }

    /// How far along its line the foot of a point is.
    pub fn foot(&self, point: Point) -> f64 {
        dot(minus(point, self.from), self.run()) / dot(self.run(), self.run())
    }

    pub fn distance(&self, point: Point) -> f64 {
        between(point, self.at(limit(self.foot(point), 0.0, 1.0)))
    }

    /// The shares between which it lies in a disk.
    pub fn chord(&self, centre: Point, radius: f64) -> Option<[f64; 2]> {
        let squared = dot(self.run(), self.run());
        let side = self.side(centre);
        let spare = radius * radius * squared - side * side;
        if spare <= 0.0 {
            return None;
        }
        let middle = self.foot(centre);
        let half = spare.sqrt() / squared;
        Some([limit(middle - half, 0.0, 1.0), limit(middle + half, 0.0, 1.0)]).filter(|[from, to]| from < to)
    }
}

/// The ring's edges, less any of no length.
pub fn edges_of(ring: &[Point], weight: f64) -> impl Iterator<Item = Edge> {
    let ends = ring.iter().zip(ring.iter().cycle().skip(1));
    ends.filter(|(from, to)| from != to).map(move |(&from, &to)| Edge { from, to, weight })
}

/// The nodes are in depth-first order, and a search that misses one goes on at `next`.
struct Node {
    bounds: Bounds,
    next: usize,
    /// Empty, unless it is a leaf.
    edges: std::ops::Range<usize>,
}

pub struct Edges {
    /// In the tree's order, and as they were given.
    pub all: Vec<Edge>,
    given: Vec<Edge>,
    boxes: Vec<Bounds>,
    nodes: Vec<Node>,
    cells: Option<Cells>,
    /// The weighted area within.
    pub area: f64,
}

impl Edges {
    pub fn new(edges: &[Edge]) -> Self {
        let area = edges.iter().map(|edge| edge.weight * cross(edge.from, edge.to) / 2.0).sum();
        let all = Vec::with_capacity(edges.len());
        let mut tree = Self { all, given: edges.to_vec(), boxes: Vec::new(), nodes: Vec::new(), cells: None, area };
        tree.grow(edges);
        tree
    }

    /// Adds about so many cells, which make small searches quicker. They change the order in which edges are visited,
    /// so a sum over those has other last bits.
    pub fn with_cells(mut self, count: usize) -> Self {
        if self.all.is_empty() {
            return self;
        }
        let mut cells = Cells::new(self.bounds(), count);
        if self.boxes.iter().map(|bounds| cells.spread(bounds)).sum::<usize>() <= MOST_CELLS_AN_EDGE * self.all.len() {
            self.boxes.iter().enumerate().for_each(|(index, bounds)| cells.add(index, bounds));
            self.cells = Some(cells).filter(|cells| cells.fullest() <= FULLEST_CELL);
        }
        self
    }

    /// The cells, if a search of this box would use them.
    #[inline(always)]
    pub fn cells_for(&self, bounds: &Bounds) -> Option<&Cells> {
        self.cells.as_ref().filter(|cells| cells.spread(bounds) <= MOST_CELLS_SEARCHED)
    }

    fn grow(&mut self, edges: &[Edge]) {
        let index = self.nodes.len();
        let bounds = Bounds::of(edges.iter().flat_map(|edge| [edge.from, edge.to]));
        self.nodes.push(Node { bounds, next: 0, edges: 0..0 });
        if edges.len() <= LEAF {
            self.nodes[index].edges = self.all.len()..self.all.len() + edges.len();
            self.all.extend(edges);
            self.boxes.extend(edges.iter().map(Edge::bounds));
        } else {
            let [width, height] = minus(bounds.high, bounds.low);
            let sorted = sorted_by(edges, |edge| edge.at(0.5)[usize::from(height > width)]);
            sorted.chunks(edges.len().div_ceil(2)).for_each(|half| self.grow(half));
        }
        self.nodes[index].next = self.nodes.len();
    }

    pub fn bounds(&self) -> Bounds {
        self.nodes[0].bounds
    }

    /// The edges of each ring, if they were given ring by ring.
    pub fn rings(&self) -> impl Iterator<Item = &[Edge]> {
        let mut rest = &self.given[..];
        std::iter::from_fn(move || {
            let first = rest.first()?;
            let last = rest.iter().position(|edge| edge.to == first.from)?;
            rest.split_off(..=last)
        })
    }

    /// A search of the tree that takes the nearest boxes first, and none that is out of range.
    pub fn outwards(&self, centre: Point, range: f64) -> Outwards<'_> {
        Outwards { tree: self, centre, range, waiting: BinaryHeap::from([(Reverse(0), 0)]) }
    }

    /// Visits every edge whose own box meets this one.
    #[inline(always)]
    pub fn near(&self, bounds: Bounds, mut visit: impl FnMut(usize, &Edge)) {
        if let Some(cells) = self.cells_for(&bounds) {
            return cells.near(&bounds, |k| {
                if self.boxes[k].meets(&bounds) {
                    visit(k, &self.all[k]);
                }
            });
        }
        let mut index = 0;
        while let Some(node) = self.nodes.get(index) {
            if node.bounds.meets(&bounds) {
                for k in node.edges.clone().filter(|&k| self.boxes[k].meets(&bounds)) {
                    visit(k, &self.all[k]);
                }
                index += 1;
            } else {
                index = node.next;
            }
        }
    }

    /// The weight at a point, from the edges that a ray to its right crosses.
    pub fn weight_at(&self, point: Point) -> f64 {
        let mut weight = 0.0;
        self.near(Bounds { low: point, high: [f64::INFINITY, point[1]] }, |_, edge| {
            if let Some(rises) = edge.rises_past(point) {
                weight += if rises { edge.weight } else { -edge.weight };
            }
        });
        weight
    }

    pub fn holds(&self, point: Point) -> bool {
        self.weight_at(point) > WEIGHTLESS
    }

    /// The same for a region that has one weight. The first edge on the ray decides, so a short ray often does.
    pub fn encloses(&self, point @ [x, y]: Point) -> bool {
        /// Edges that are nearer than this share of the ray's length may be in either order.
        const TIE: f64 = 1e-9;
        let Some(cells) = &self.cells else { return self.holds(point) };
        let length = RAY_CELLS * cells.side();
        let mut first = x + length;
        let mut second = f64::INFINITY;
        let mut first_rises = None;
        self.near(Bounds { low: point, high: [first, y] }, |_, edge| {
            let Some(rises) = edge.rises_past(point) else { return };
            let [crossing, _] = edge.at((y - edge.from[1]) / edge.run()[1]);
            second = second.min(crossing.max(first));
            if crossing < first {
                first = crossing;
                first_rises = Some(rises);
            }
        });
        first_rises.filter(|_| second - first > TIE * length).unwrap_or_else(|| self.holds(point))
    }
}

pub struct Outwards<'a> {
    tree: &'a Edges,
    centre: Point,
    range: f64,
    /// The nodes that are still to be searched, each after the bits of its squared distance, which rise as that does.
    waiting: BinaryHeap<(Reverse<u64>, usize)>,
}

impl<'a> Outwards<'a> {
    /// The edges of the next leaf. Nodes whose boxes are not wanted are passed over.
    #[inline(always)]
    pub fn next_leaf(&mut self, is_wanted: impl Fn(&Bounds) -> bool) -> Option<&'a [Edge]> {
        let Edges { nodes, all, .. } = self.tree;
        loop {
            let (_, index) = self.waiting.pop()?;
            let node = &nodes[index];
            if !is_wanted(&node.bounds) {
                continue;
            }
            if node.next == index + 1 {
                return Some(&all[node.edges.clone()]);
            }
            for half in [index + 1, nodes[index + 1].next] {
                let squared_distance = nodes[half].bounds.squared_distance(self.centre);
                if squared_distance < self.range * self.range {
                    self.waiting.push((Reverse(squared_distance.to_bits()), half));
                }
            }
        }
    }
}

/// Below the lightest weight that a zone may have, and above the rounding in a sum of weights.
pub const WEIGHTLESS: f64 = 1e-7;
