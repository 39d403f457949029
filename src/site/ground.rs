//! From a site's polygons, which may touch and overlap, to the ground that counts and the ground that can be stood on.

use super::edges::{Bounds, Edge, Edges, Point, along, cross};
use crate::base::error::{Result, refuse};
use crate::base::math::sorted_by;
use crate::base::random::Random;
use i_overlay::core::{fill_rule::FillRule, overlay::Overlay, overlay_rule::OverlayRule};
use i_overlay::i_float::int::point::IntPoint;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Field,
    Keepout,
    Allowed,
    Priority(f64),
}

/// An outline and its holes. The rings are not closed, and may wind either way.
#[derive(Clone)]
pub struct Zone {
    pub role: Role,
    pub rings: Vec<Vec<Point>>,
}

pub struct Ground {
    /// The field with its priorities, and without.
    pub weighted: Edges,
    pub plain: Edges,
    /// Where sensors may stand.
    pub standing: Edges,
    /// Of the field's bounding box.
    pub diagonal: f64,
}

/// The ring's edges, less any of no length.
pub fn edges_of(ring: &[Point], weight: f64) -> impl Iterator<Item = Edge> {
    let ends = ring.iter().zip(ring.iter().cycle().skip(1));
    ends.filter(|(from, to)| from != to).map(move |(&from, &to)| Edge { from, to, weight })
}

/// The clipping library works in whole numbers, so it gives the same bits everywhere.
type Rings = Vec<Vec<IntPoint<i64>>>;

fn combine(first: &Rings, rule: OverlayRule, second: &Rings) -> Rings {
    Overlay::from_subj_and_clip(first, second).overlay(rule, FillRule::Positive).into_iter().flatten().collect()
}

impl Ground {
    pub fn new(zones: &[Zone]) -> Result<Self> {
        let farthest =
            zones.iter().flat_map(|zone| zone.rings.iter().flatten().flatten()).fold(0.0, |most, x| x.abs().max(most));
        let quantum = libm::scalbn(1.0, libm::ilogb(farthest.max(1e-9)) - 50);
        let rings_of = |roles: &[Role]| -> Rings {
            let wound = |(k, ring): (usize, &Vec<Point>)| {
                let whole = ring.iter().map(|point| point.map(|x| (x / quantum).round() as i64));
                let mut points: Vec<_> = whole.map(|[x, y]| IntPoint::new(x, y)).collect();
                if (edges_of(ring, 1.0).map(|edge| cross(edge.from, edge.to)).sum::<f64>() > 0.0) != (k == 0) {
                    points.reverse();
                }
                points
            };
            zones
                .iter()
                .filter(|zone| roles.contains(&zone.role))
                .flat_map(|zone| zone.rings.iter().enumerate().map(wound))
                .collect()
        };
        let edges = |rings: &Rings, weight: f64| -> Vec<Edge> {
            let flat = |ring: &Vec<IntPoint<i64>>| {
                ring.iter().map(|p| [p.x as f64 * quantum, p.y as f64 * quantum]).collect::<Vec<_>>()
            };
            rings
                .iter()
                .filter(|_| weight > 0.0)
                .flat_map(|ring| edges_of(&flat(ring), weight).collect::<Vec<_>>())
                .collect()
        };

        let field = combine(&rings_of(&[Role::Field]), OverlayRule::Subject, &Rings::new());
        let (mut rest, mut weighted) = (field.clone(), Vec::new());
        let weight_of = |zone: &Zone| if let Role::Priority(weight) = zone.role { Some(weight) } else { None };
        let mut weights = sorted_by(&zones.iter().filter_map(weight_of).collect::<Vec<_>>(), |weight| -weight);
        weights.dedup();
        for weight in weights {
            let zone = rings_of(&[Role::Priority(weight)]);
            weighted.extend(edges(&combine(&rest, OverlayRule::Intersect, &zone), weight));
            rest = combine(&rest, OverlayRule::Difference, &zone);
        }
        weighted.extend(edges(&rest, 1.0));
        let standing =
            combine(&rings_of(&[Role::Field, Role::Allowed]), OverlayRule::Difference, &rings_of(&[Role::Keepout]));

        let [weighted, plain, standing] =
            [weighted, edges(&field, 1.0), edges(&standing, 1.0)].map(|edges| Edges::new(&edges));
        if plain.area <= 0.0 {
            refuse!("site: the field has no area");
        }
        if weighted.area <= 0.0 {
            refuse!("site: all of the field has the weight 0, so there is nothing to cover");
        }
        Ok(Self { diagonal: plain.bounds().diagonal(), weighted, plain, standing })
    }

    /// A uniformly random place that counts; or, in a field so thin that many tries miss it, one on its border.
    pub fn anywhere(&self, random: &mut Random) -> Point {
        let Bounds { low, high } = self.weighted.bounds();
        let mut tries = (0..500).map(|_| [0, 1].map(|k| low[k] + random.uniform() * (high[k] - low[k])));
        tries.find(|&point| self.weighted.holds(point)).unwrap_or_else(|| {
            let edges = &self.weighted.all;
            edges[random.below(edges.len())].at(random.uniform())
        })
    }
}

/// A place where a ring crosses itself. Touching is not crossing.
pub fn crossing(ring: &[Point]) -> Option<Point> {
    let edges = Edges::new(&edges_of(ring, 1.0).collect::<Vec<_>>());
    let (mut found, step) = (None, 1e-7 * edges.bounds().diagonal());
    for (i, edge) in edges.all.iter().enumerate() {
        let mut touches = 0;
        edges.near(Bounds::of([edge.from, edge.to]), |j, other| {
            let (before, after) = (other.side(edge.from), other.side(edge.to));
            if edge.crosses(other) {
                found = Some(edge.at(before / (before - after)));
            }
            touches += usize::from(j != i && before == 0.0 && (0.0..=1.0).contains(&other.foot(edge.from)));
        });
        // Where a ring passes through one of its own corners, it winds both ways, or twice, around the ground there.
        if touches > 1 {
            let around = (0..16)
                .map(|k| libm::sincos(0.1 + 0.39 * f64::from(k)))
                .map(|(sin, cos)| edges.weight_at(along(edge.from, step, [cos, sin])));
            let (least, most) = around.fold((0.0, 0.0), |(least, most), turns| (turns.min(least), turns.max(most)));
            found = found.or((most - least > 1.0).then_some(edge.from));
        }
        if found.is_some() {
            break;
        }
    }
    found
}

/// Whether edges cross each other so often that clipping them would take too long.
pub fn is_tangled(edges: &[Edge]) -> bool {
    let (tree, mut crossings) = (Edges::new(edges), 0);
    tree.all.iter().any(|edge| {
        tree.near(Bounds::of([edge.from, edge.to]), |_, other| crossings += usize::from(edge.crosses(other)));
        // Each is met from both of its edges.
        crossings > 200_000
    })
}
