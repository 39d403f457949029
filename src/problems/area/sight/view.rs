//! What can be seen from one place, within a radius.
//!
//! The turn around the place is cut into spans, each with the nearest wall in its directions. Walls are laid in one at a
//! time, roughly the nearest first, and each takes over the directions in which it is nearer than what is there. So
//! walls may cross and overlap, and those that are hidden cost little.
//!
//! A direction is a pseudo-angle, which rises with the angle from 0 to 4. Places are offsets from the centre.

use crate::base::math::{greater, lesser, limit};
use crate::base::plane::{Bounds, Point, along, between, cross, dot, minus};
use crate::site::edges::{Edge, Edges};

const TURN: f64 = 4.0;
/// A narrower span holds no area. Rounding leaves such spans where walls meet, or where one is seen edge on.
const NEEDLE: f64 = 1e-12;
/// Two corners are one if their distances from the centre differ by less than this share.
const SAME_CORNER: f64 = 1e-13;
/// A polygon has at least this many sides for a quarter of the rim.
const SIDES_A_QUARTER: f64 = 24.0;

/// A wall's line: the points p for which p · n = 1. Of two lines, the nearer along a ray has the greater ray · n.
type Line = Point;
const NO_WALL: Line = [0.0; 2];

/// From one direction, anticlockwise to another.
type Sector = [f64; 2];

/// It lasts until the next span begins.
#[derive(Clone, Copy)]
struct Span {
    angle: f64,
    wall: Line,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Border {
    /// An arc of the circle, within one quadrant.
    Rim,
    Wall,
    /// The edge of a shadow, which lies on a ray from the centre.
    Shadow,
}

/// A piece of a view's outline, in the field's coordinates.
#[derive(Clone, Copy)]
pub struct Side {
    pub from: Point,
    pub to: Point,
    pub border: Border,
}

#[derive(Clone, Default)]
pub struct View {
    pub centre: Point,
    pub radius: f64,
    /// The last one only marks the end of the turn.
    spans: Vec<Span>,
}

#[inline(always)]
fn pseudo_angle([x, y]: Point) -> f64 {
    let across = x / (x.abs() + y.abs());
    if y < 0.0 { 3.0 + across } else { 1.0 - across }
}

/// The direction of a pseudo-angle, as a point of the square |x| + |y| = 1.
#[inline(always)]
fn ray(angle: f64) -> Point {
    let x = (angle - 2.0).abs() - 1.0;
    let y = 1.0 - x.abs();
    [x, if angle > 2.0 { -y } else { y }]
}

/// The directions between two offsets that are less than half a turn apart. They are cut in two at the angle 0.
#[inline(always)]
fn sectors(first: Point, last: Point) -> impl Iterator<Item = Sector> {
    let begin = pseudo_angle(first);
    let end = pseudo_angle(last);
    let parts = match end - begin {
        ..-1.0 => [[begin, TURN], [0.0, end]],
        ..3.0 => [[begin, end], [0.0; 2]],
        // Rounding has put the ends of a needle in the wrong order.
        _ => [[0.0; 2]; 2],
    };
    parts.into_iter().filter(|[begin, end]| end - begin > NEEDLE)
}

/// The part of a sector in which a wall is nearer than another.
#[inline(always)]
fn nearer_part([begin, end]: Sector, wall: Line, other: Line) -> Option<Sector> {
    if other == NO_WALL {
        return Some([begin, end]);
    }
    let lead = minus(wall, other);
    let at_begin = dot(ray(begin), lead);
    let at_end = dot(ray(end), lead);
    if (at_begin > 0.0) != (at_end > 0.0) {
        let crossing = pseudo_angle(along(ray(begin).map(|x| x * at_end.abs()), at_begin.abs(), ray(end)));
        if begin + NEEDLE < crossing && crossing < end - NEEDLE {
            return Some(if at_begin > 0.0 { [begin, crossing] } else { [crossing, end] });
        }
    }
    (at_begin + at_end > 0.0).then_some([begin, end])
}

impl View {
    pub fn new(walls: &Edges, centre: Point, radius: f64) -> Self {
        let mut view = Self::default();
        view.look(walls, centre, radius);
        view
    }

    /// Becomes the view from another place, which must not be on a wall.
    pub fn look(&mut self, walls: &Edges, centre: Point, radius: f64) {
        self.centre = centre;
        self.radius = radius;
        self.spans.clear();
        self.spans.extend([0.0, 1.0, 2.0, 3.0, TURN].map(|angle| Span { angle, wall: NO_WALL }));
        let mut parts = Vec::new();
        let range = Bounds::around(centre, radius);
        if walls.cells_for(&range).is_some() {
            // There are only a few walls in range, so their order does not matter.
            return walls.near(range, |_, wall| self.lay(wall, &mut parts));
        }
        let mut nodes = walls.outwards(centre, radius);
        while let Some(leaf) = nodes.next_leaf(|bounds| self.may_see(bounds)) {
            leaf.iter().for_each(|wall| self.lay(wall, &mut parts));
        }
    }

    /// Gives a wall the directions in which it can be seen. `parts` is only room to work in.
    fn lay(&mut self, wall: &Edge, parts: &mut Vec<Sector>) {
        if let Some(line) = self.parts_in_sight(wall, parts) {
            parts.iter().for_each(|&part| self.paint(part, line));
        }
    }

    #[inline(always)]
    fn index_at(&self, angle: f64) -> usize {
        self.spans.partition_point(|span| span.angle <= angle).clamp(1, self.spans.len() - 1) - 1
    }

    /// The spans' shares of a sector, with their walls.
    #[inline(always)]
    fn across(&self, [begin, end]: Sector) -> impl Iterator<Item = (Sector, Line)> {
        let pairs = self.spans[self.index_at(begin)..].windows(2).take_while(move |pair| pair[0].angle < end);
        pairs.map(move |pair| ([greater(pair[0].angle, begin), lesser(pair[1].angle, end)], pair[0].wall))
    }

    /// False only if all of a box is behind walls.
    fn may_see(&self, bounds: &Bounds) -> bool {
        let squared_distance = bounds.squared_distance(self.centre);
        if squared_distance == 0.0 {
            return true;
        }
        let [first, last] = bounds.outermost_corners(self.centre);
        let reaches_box = |angle: f64, wall: Line| {
            let ray = ray(angle);
            let nearness = dot(ray, wall);
            nearness * nearness * squared_distance <= dot(ray, ray)
        };
        sectors(minus(first, self.centre), minus(last, self.centre)).any(|sector| {
            self.across(sector).any(|([begin, end], wall)| reaches_box(begin, wall) || reaches_box(end, wall))
        })
    }

    /// Fills `parts` with the sectors in which an edge can be seen. If there are any, it gives the edge's line.
    fn parts_in_sight(&self, edge: &Edge, parts: &mut Vec<Sector>) -> Option<Line> {
        let shares = edge.chord(self.centre, self.radius)?;
        let [from, to] = shares.map(|share| minus(if share == 1.0 { edge.to } else { edge.at(share) }, self.centre));
        let [run_x, run_y] = edge.run();
        let side = cross(from, [run_x, run_y]);
        if side == 0.0 {
            return None;
        }
        let line = [run_y / side, -run_x / side];
        let [first, last] = if side > 0.0 { [from, to] } else { [to, from] };
        parts.clear();
        for sector in sectors(first, last) {
            for [begin, end] in self.across(sector).filter_map(|(part, wall)| nearer_part(part, line, wall)) {
                match parts.last_mut() {
                    Some([_, last_end]) if *last_end == begin => *last_end = end,
                    _ => parts.push([begin, end]),
                }
            }
        }
        (!parts.is_empty()).then_some(line)
    }

    /// Gives a sector to a wall.
    fn paint(&mut self, [begin, end]: Sector, wall: Line) {
        let first = self.spans.partition_point(|span| span.angle < begin);
        let past_last = self.spans.partition_point(|span| span.angle <= end);
        let after = Span { angle: end, ..self.spans[past_last - 1] };
        self.spans.splice(first..past_last, [Span { angle: begin, wall }, after]);
    }

    /// Whether a point is in sight, and within a distance that is at most the view's radius.
    #[inline(always)]
    pub fn sees(&self, point: Point, distance: f64) -> bool {
        let offset = minus(point, self.centre);
        dot(offset, offset) <= distance * distance
            && dot(offset, self.spans[self.index_at(pseudo_angle(offset))].wall) < 1.0
    }

    /// Where the ray in a direction meets a wall, or else the rim.
    fn end_of_ray(&self, angle: f64, wall: Line) -> Point {
        let ray = ray(angle);
        let nearness = greater(dot(ray, wall), dot(ray, ray).sqrt() / self.radius);
        ray.map(|x| x / nearness)
    }

    /// The farthest point in sight, in a direction that is given as a share of the turn.
    pub fn farthest(&self, share: f64) -> Point {
        let angle = TURN * share;
        along(self.centre, 1.0, self.end_of_ray(angle, self.spans[self.index_at(angle)].wall))
    }

    /// A point of an edge that is in sight, if there is one.
    pub fn glimpse(&self, edge: &Edge) -> Option<Point> {
        let mut parts = Vec::new();
        let line = self.parts_in_sight(edge, &mut parts)?;
        let [begin, end] = parts.into_iter().find(|[begin, end]| end - begin > NEEDLE)?;
        Some(along(self.centre, 1.0, self.end_of_ray((begin + end) / 2.0, line)))
    }

    /// Fills `sides` with the outline, anticlockwise. Each side begins exactly where the last one ends.
    pub fn outline(&self, sides: &mut Vec<Side>) {
        sides.clear();
        let wide = self.spans.windows(2).filter(|pair| pair[1].angle - pair[0].angle > NEEDLE);
        let Some(last) = wide.clone().next_back() else { return };
        let mut corner = self.end_of_ray(last[1].angle, last[0].wall);
        let mut go_to = |corner: &mut Point, to: Point, border: Border| {
            sides.push(Side { from: along(self.centre, 1.0, *corner), to: along(self.centre, 1.0, to), border });
            *corner = to;
        };
        for pair in wide {
            let Span { angle, wall } = pair[0];
            let first = self.end_of_ray(angle, wall);
            let jump = minus(first, corner);
            if dot(jump, jump) > SAME_CORNER * SAME_CORNER * dot(first, first) {
                go_to(&mut corner, first, Border::Shadow);
            }
            let border = if wall == NO_WALL { Border::Rim } else { Border::Wall };
            go_to(&mut corner, self.end_of_ray(pair[1].angle, wall), border);
        }
    }

    /// The point of a side that is nearest to a place.
    pub fn nearest_on(&self, side: &Side, place: Point) -> Point {
        let &Side { from, to, border } = side;
        if border != Border::Rim && from != to {
            let edge = Edge { from, to, weight: 0.0 };
            return edge.at(limit(edge.foot(place), 0.0, 1.0));
        }
        let [first, last, offset] = [from, to, place].map(|point| minus(point, self.centre));
        if cross(first, offset) > 0.0 && cross(offset, last) > 0.0 {
            return along(self.centre, self.radius / between(place, self.centre), offset);
        }
        if between(from, place) < between(to, place) { from } else { to }
    }

    /// The outline's corners, for drawing. Short straight sides stand in for the rim.
    pub fn polygon(&self) -> Vec<Point> {
        let mut sides = Vec::new();
        self.outline(&mut sides);
        let mut corners = Vec::new();
        for Side { from, to, border } in sides {
            let quarters = if border == Border::Rim { between(from, to) / self.radius } else { 0.0 };
            let count = (quarters * SIDES_A_QUARTER) as u32 + 1;
            corners.extend((1..count).map(|k| {
                let offset = minus(along(from, f64::from(k) / f64::from(count), minus(to, from)), self.centre);
                along(self.centre, self.radius / dot(offset, offset).sqrt(), offset)
            }));
            corners.push(to);
        }
        corners
    }
}
