//! Chains of relays around ground on which nobody may stand. A descent only pulls along straight lines, and never finds those.

use super::AreaModel;
use super::links::{Hop, Radio, SLACK};
use super::neighbours::Neighbours;
use crate::base::plane::{Point, along, between, minus};
use crate::base::random::Random;
use crate::site::ground::Ground;
use crate::site::sensor::Sensor;
use std::collections::{BTreeSet, VecDeque};

/// Places for relays are tried this many to a radio range, and about this many at most, on the border and again within.
const A_RANGE: f64 = 6.0;
const MOST: f64 = 20_000.0;

/// Places at which a relay could stand.
fn stations(ground: &Ground, range: f64) -> Vec<Point> {
    let (edges, bounds) = (&ground.standing.all, ground.standing.bounds());
    let step = (range / A_RANGE).max(edges.iter().map(|edge| between(edge.from, edge.to)).sum::<f64>() / MOST);
    let on_border = edges.iter().flat_map(|edge| {
        let parts = (between(edge.from, edge.to) / step) as u32 + 1;
        (0..parts).map(move |k| edge.at(f64::from(k) / f64::from(parts)))
    });
    let [width, height] = minus(bounds.high, bounds.low);
    let cell = step.max((width * height / MOST).sqrt());
    let within = (0..(height / cell) as u32)
        .flat_map(|row| (0..(width / cell) as u32).map(move |column| [column, row].map(|k| f64::from(k) + 0.5)))
        .map(|offset| along(bounds.low, cell, offset))
        .filter(|&point| ground.standing.holds(point));
    let mut taken = BTreeSet::new();
    on_border
        .chain(within)
        .filter(|point| taken.insert(point.map(|x| (2.0 * x / step) as i64)))
        .filter_map(|point| ground.nearest(&Sensor::NEW, point))
        .collect()
}

impl AreaModel {
    /// Whether a hop is too long, and relays along its straight line would have nowhere to stand.
    fn is_blocked(&self, radio: &Radio, places: &[Point], hop: Hop) -> bool {
        let (from, to) = (places[hop.sensor], radio.place(places, hop.next));
        let on_the_way = (1..8).map(|k| along(from, f64::from(k) / 8.0, minus(to, from)));
        between(from, to) > radio.range && on_the_way.into_iter().any(|point| !self.ground.standing.holds(point))
    }

    /// The fewest relays that were found to take the place of the first blocked hop. There are none if no hop is blocked.
    pub(super) fn detour(&self, places: &[Point]) -> Vec<Point> {
        let Some(radio) = &self.radio else { return Vec::new() };
        let Some(hop) = radio.tree(places).into_iter().find(|&hop| self.is_blocked(radio, places, hop)) else {
            return Vec::new();
        };
        let stations = radio.stations.get_or_init(|| stations(&self.ground, radio.range));
        let (points, groups) = ([places, &radio.gateways, stations].concat(), radio.groups(places));
        let mut near = Neighbours::default();
        near.sort(&points, radio.range);

        // A breadth-first search from one group to the other, through stations alone.
        let mut waiting: VecDeque<usize> = (0..groups.len()).filter(|&i| groups[i] == groups[hop.next]).collect();
        let mut came_from = vec![None; points.len()];
        while let Some(i) = waiting.pop_front() {
            for &(j, point) in near.around(points[i]).into_iter().flatten() {
                if came_from[j].is_some() || between(points[i], point) > SLACK * radio.range {
                    continue;
                }
                if j >= groups.len() {
                    came_from[j] = Some(i);
                    waiting.push_back(j);
                } else if groups[j] == groups[hop.sensor] {
                    let chain = std::iter::successors(Some(i), |&k| came_from[k]);
                    return chain.filter(|&k| k >= groups.len()).map(|k| points[k]).collect();
                }
            }
        }
        Vec::new()
    }

    /// The layout with some of its roaming sensors sent to make a detour, if it needs one and has enough of them.
    pub(super) fn with_detour(&self, places: &[Point], random: &mut Random) -> Option<Vec<Point>> {
        let mut free: Vec<usize> = (0..places.len()).filter(|&i| self.sensors[i].can_move_anywhere()).collect();
        let relays = Some(self.detour(places)).filter(|relays| (1..free.len()).contains(&relays.len()))?;
        let mut places = places.to_vec();
        for relay in relays {
            places[free.swap_remove(random.below(free.len()))] = relay;
        }
        Some(places)
    }
}
