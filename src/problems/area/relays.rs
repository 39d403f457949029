//! Chains of relays around ground on which nobody may stand. A descent only pulls along straight lines, and never
//! finds those.

use super::links::{Radio, RadioLink, SLACK};
use super::model::AreaModel;
use super::neighbours::{Neighbour, Neighbours};
use crate::base::plane::{Point, along, between, minus};
use crate::base::random::Random;
use crate::site::ground::Ground;
use crate::site::sensor::Sensor;
use std::collections::{BTreeSet, VecDeque};

/// Stations are tried this many to a radio range.
const STATIONS_A_RANGE: f64 = 6.0;
/// About this many at most are tried on the border, and as many again within it.
const MOST_STATIONS: f64 = 20_000.0;
/// A link is cut into this many parts, to see whether relays could stand along it.
const PARTS_OF_LINK: u32 = 8;

/// Places at which a relay could stand.
fn stations(ground: &Ground, range: f64) -> Vec<Point> {
    let edges = &ground.standing.all;
    let bounds = ground.standing.bounds();
    let border: f64 = edges.iter().map(|edge| between(edge.from, edge.to)).sum();
    let step = (range / STATIONS_A_RANGE).max(border / MOST_STATIONS);
    let on_border = edges.iter().flat_map(|edge| {
        let parts = (between(edge.from, edge.to) / step) as u32 + 1;
        (0..parts).map(move |k| edge.at(f64::from(k) / f64::from(parts)))
    });
    let [width, height] = minus(bounds.high, bounds.low);
    let cell = step.max((width * height / MOST_STATIONS).sqrt());
    let within = (0..(height / cell) as u32)
        .flat_map(|row| (0..(width / cell) as u32).map(move |column| [column, row].map(|k| f64::from(k) + 0.5)))
        .map(|offset| along(bounds.low, cell, offset))
        .filter(|&point| ground.standing.holds(point));
    // Only one is kept in each square of half a step.
    let mut taken = BTreeSet::new();
    on_border
        .chain(within)
        .filter(|point| taken.insert(point.map(|x| (2.0 * x / step) as i64)))
        .filter_map(|point| ground.nearest(&Sensor::NEW, point))
        .collect()
}

/// The fewest stations that join the groups at the two ends of a link, by a breadth-first search. It may be empty.
fn chain_for(link: RadioLink, radio: &Radio, places: &[Point], stations: &[Point]) -> Vec<Point> {
    let points = [places, &radio.gateways, stations].concat();
    let groups = radio.groups(places);
    let is_station = |i: usize| i >= groups.len();
    let mut near = Neighbours::default();
    near.sort(&points, radio.range);

    let mut waiting: VecDeque<usize> = (0..groups.len()).filter(|&i| groups[i] == groups[link.next]).collect();
    let mut came_from = vec![None; points.len()];
    while let Some(i) = waiting.pop_front() {
        for &Neighbour { index: j, place } in near.around(points[i]).into_iter().flatten() {
            if came_from[j].is_some() || between(points[i], place) > SLACK * radio.range {
                continue;
            }
            if is_station(j) {
                came_from[j] = Some(i);
                waiting.push_back(j);
            } else if groups[j] == groups[link.sensor] {
                let way_back = std::iter::successors(Some(i), |&k| came_from[k]);
                return way_back.filter(|&k| is_station(k)).map(|k| points[k]).collect();
            }
        }
    }
    Vec::new()
}

impl AreaModel {
    /// Whether a link is too long, and relays along its straight line would have nowhere to stand.
    fn is_blocked(&self, radio: &Radio, places: &[Point], link: RadioLink) -> bool {
        let from = places[link.sensor];
        let to = radio.place(places, link.next);
        let mut on_the_way =
            (1..PARTS_OF_LINK).map(|k| along(from, f64::from(k) / f64::from(PARTS_OF_LINK), minus(to, from)));
        between(from, to) > radio.range && on_the_way.any(|point| !self.ground.standing.holds(point))
    }

    /// The fewest relays that were found to replace the first blocked link. There are none if no link is blocked.
    pub(super) fn detour(&self, places: &[Point]) -> Vec<Point> {
        let Some(radio) = &self.radio else { return Vec::new() };
        let Some(link) = radio.tree(places).into_iter().find(|&link| self.is_blocked(radio, places, link)) else {
            return Vec::new();
        };
        let stations = radio.stations.get_or_init(|| stations(&self.ground, radio.range));
        chain_for(link, radio, places, stations)
    }

    /// The layout with some of its free sensors sent to make a detour, if it needs one and has enough of them.
    pub(super) fn with_detour(&self, places: &[Point], random: &mut Random) -> Option<Vec<Point>> {
        let mut free: Vec<usize> = (0..places.len()).filter(|&i| self.sensors[i].can_move_anywhere()).collect();
        let relays = self.detour(places);
        if relays.is_empty() || relays.len() >= free.len() {
            return None;
        }
        let mut places = places.to_vec();
        for relay in relays {
            places[free.swap_remove(random.below(free.len()))] = relay;
        }
        Some(places)
    }
}
