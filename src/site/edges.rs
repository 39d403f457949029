//! A region as its directed edges, in a tree of boxes that finds those near a place.

use crate::base::math::{limit, sorted_by};
use crate::base::plane::{Bounds, Point, along, between, cross, dot, minus};

/// The most edges in a leaf of the tree.
const LEAF: usize = 8;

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
    /// The weighted area within.
    pub area: f64,
}

impl Edges {
    pub fn new(edges: &[Edge]) -> Self {
        let area = edges.iter().map(|edge| edge.weight * cross(edge.from, edge.to) / 2.0).sum();
        let all = Vec::with_capacity(edges.len());
        let mut tree = Self { all, given: edges.to_vec(), boxes: Vec::new(), nodes: Vec::new(), area };
        tree.grow(edges);
        tree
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

    /// A search of the tree that takes the nearer half of each node first.
    pub fn outwards(&self, centre: Point) -> Outwards<'_> {
        Outwards { tree: self, centre, waiting: vec![0] }
    }

    /// Visits every edge whose own box meets this one.
    #[inline(always)]
    pub fn near(&self, bounds: Bounds, mut visit: impl FnMut(usize, &Edge)) {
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
            let rises = edge.to[1] > point[1];
            if rises != (edge.from[1] > point[1]) && rises == (edge.side(point) > 0.0) {
                weight += if rises { edge.weight } else { -edge.weight };
            }
        });
        weight
    }

    pub fn holds(&self, point: Point) -> bool {
        self.weight_at(point) > WEIGHTLESS
    }
}

pub struct Outwards<'a> {
    tree: &'a Edges,
    centre: Point,
    /// The nodes that are still to be searched, the next one last.
    waiting: Vec<usize>,
}

impl<'a> Outwards<'a> {
    /// The edges of the next leaf. Nodes whose boxes are not wanted are passed over.
    #[inline(always)]
    pub fn next_leaf(&mut self, is_wanted: impl Fn(&Bounds) -> bool) -> Option<&'a [Edge]> {
        let Edges { nodes, all, .. } = self.tree;
        loop {
            let index = self.waiting.pop()?;
            let node = &nodes[index];
            if !is_wanted(&node.bounds) {
                continue;
            }
            if node.next == index + 1 {
                return Some(&all[node.edges.clone()]);
            }
            let halves = [index + 1, nodes[index + 1].next];
            let [first, second] = halves.map(|half| nodes[half].bounds.squared_distance(self.centre));
            self.waiting.extend(if first < second { [halves[1], halves[0]] } else { halves });
        }
    }
}

/// Below the lightest weight that a zone may have, and above the rounding in a sum of weights.
pub const WEIGHTLESS: f64 = 1e-7;
