//! A region as its directed edges, in a tree of boxes that finds those near a place.

pub use crate::base::math::between;
use crate::base::math::{greater, lesser, limit, sorted_by};

pub type Point = [f64; 2];

const LEAF: usize = 8;

pub fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

/// a + t·b.
pub fn along(a: Point, t: f64, b: Point) -> Point {
    [a[0] + t * b[0], a[1] + t * b[1]]
}

pub fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

pub fn cross(a: Point, b: Point) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

#[derive(Clone, Copy)]
pub struct Bounds {
    pub low: Point,
    pub high: Point,
}

impl Bounds {
    pub fn of(points: impl IntoIterator<Item = Point>) -> Self {
        let none = Self { low: [f64::INFINITY; 2], high: [f64::NEG_INFINITY; 2] };
        points.into_iter().fold(none, |Self { low, high }, [x, y]| Self {
            low: [lesser(x, low[0]), lesser(y, low[1])],
            high: [greater(x, high[0]), greater(y, high[1])],
        })
    }

    pub fn around([x, y]: Point, half: f64) -> Self {
        Self { low: [x - half, y - half], high: [x + half, y + half] }
    }

    pub fn diagonal(&self) -> f64 {
        between(self.low, self.high)
    }

    pub fn meets(&self, other: &Self) -> bool {
        (0..2).fold(true, |meets, k| meets & (self.low[k] <= other.high[k]) & (other.low[k] <= self.high[k]))
    }
}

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
        let (squared, side) = (dot(self.run(), self.run()), self.side(centre));
        let spare = radius * radius * squared - side * side;
        if spare <= 0.0 {
            return None;
        }
        let (middle, half) = (self.foot(centre), spare.sqrt() / squared);
        Some([limit(middle - half, 0.0, 1.0), limit(middle + half, 0.0, 1.0)]).filter(|[from, to]| from < to)
    }
}

/// The nodes are in depth-first order, and a search that misses one goes on at `next`.
struct Node {
    bounds: Bounds,
    next: usize,
    /// Empty, unless it is a leaf.
    edges: std::ops::Range<usize>,
}

pub struct Edges {
    pub all: Vec<Edge>,
    boxes: Vec<Bounds>,
    nodes: Vec<Node>,
    /// The weighted area within.
    pub area: f64,
}

impl Edges {
    pub fn new(edges: &[Edge]) -> Self {
        let area = edges.iter().map(|edge| edge.weight * cross(edge.from, edge.to) / 2.0).sum();
        let mut tree = Self { all: Vec::with_capacity(edges.len()), boxes: Vec::new(), nodes: Vec::new(), area };
        tree.grow(edges);
        tree
    }

    fn grow(&mut self, edges: &[Edge]) {
        let (index, bounds) = (self.nodes.len(), Bounds::of(edges.iter().flat_map(|edge| [edge.from, edge.to])));
        self.nodes.push(Node { bounds, next: 0, edges: 0..0 });
        if edges.len() <= LEAF {
            self.nodes[index].edges = self.all.len()..self.all.len() + edges.len();
            self.all.extend(edges);
            self.boxes.extend(edges.iter().map(|edge| Bounds::of([edge.from, edge.to])));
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

/// Below the lightest weight that a zone may have, and above the rounding in a sum of weights.
pub const WEIGHTLESS: f64 = 1e-7;
