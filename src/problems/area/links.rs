//! Radio links: the shortest tree that joins every sensor to a gateway, and who is cut off from it.

use crate::base::plane::{Point, between, dot, minus};
use std::cell::OnceCell;
use std::rc::Rc;

/// A search holds links to this share of their range, since a spring always gives a little.
pub const SLACK: f64 = 0.995;

#[derive(Clone)]
pub struct Radio {
    pub range: f64,
    pub gateways: Vec<Point>,
    /// Where relays could stand, once that has been asked.
    pub(super) stations: Rc<OnceCell<Vec<Point>>>,
}

/// A sensor, and the next place on its way: a sensor, or a gateway, numbered after the sensors.
#[derive(Clone, Copy)]
pub struct RadioLink {
    pub sensor: usize,
    pub next: usize,
}

/// A sensor that is not yet in the tree, with its shortest link to the tree.
struct Waiting {
    link: RadioLink,
    squared_length: f64,
}

impl Radio {
    pub fn new(range: f64, gateways: Vec<Point>) -> Self {
        Self { range, gateways, stations: Rc::default() }
    }

    pub fn place(&self, sensors: &[Point], index: usize) -> Point {
        sensors.get(index).copied().unwrap_or_else(|| self.gateways[index - sensors.len()])
    }

    pub fn length(&self, sensors: &[Point], link: RadioLink) -> f64 {
        between(sensors[link.sensor], self.place(sensors, link.next))
    }

    /// Prim's method, from the gateways or else from the first sensor. A link comes after the one that it leads to.
    pub fn tree(&self, sensors: &[Point]) -> Vec<RadioLink> {
        let count = sensors.len();
        let has_gateways = !self.gateways.is_empty();
        let roots = if has_gateways { count..count + self.gateways.len() } else { 0..count.min(1) };
        let first_waiting = if has_gateways { 0 } else { 1 };
        let unlinked = |sensor| Waiting { link: RadioLink { sensor, next: 0 }, squared_length: f64::INFINITY };
        let mut waiting: Vec<Waiting> = (first_waiting..count).map(unlinked).collect();
        let mut nearest = 0;
        for root in roots {
            nearest = self.offer(sensors, root, &mut waiting);
        }
        let mut tree = Vec::with_capacity(count);
        while !waiting.is_empty() {
            let link = waiting.swap_remove(nearest).link;
            tree.push(link);
            nearest = self.offer(sensors, link.sensor, &mut waiting);
        }
        tree
    }

    /// Offers each waiting sensor a link to what has just joined the tree, and says which is now nearest to the tree.
    fn offer(&self, sensors: &[Point], joined: usize, waiting: &mut [Waiting]) -> usize {
        let place = self.place(sensors, joined);
        let mut nearest = 0;
        let mut least = f64::INFINITY;
        for (k, Waiting { link, squared_length }) in waiting.iter_mut().enumerate() {
            let offset = minus(sensors[link.sensor], place);
            let offered = dot(offset, offset);
            if offered < *squared_length {
                *squared_length = offered;
                link.next = joined;
            }
            if *squared_length < least {
                least = *squared_length;
                nearest = k;
            }
        }
        nearest
    }

    /// By how much the tree's links are too long, all told. It is 0 exactly when every sensor is connected.
    pub fn shortfall(&self, sensors: &[Point]) -> f64 {
        self.tree(sensors).into_iter().map(|link| (self.length(sensors, link) - self.range).max(0.0)).sum()
    }

    /// Whether a sensor can move without cutting anything off. It looks only at the sensor's neighbours, so it may say no
    /// to a move that a longer way round would allow.
    pub(super) fn survives_move(&self, sensors: &[Point], sensor: usize, to: Point) -> bool {
        let is_linked = |one: Point, other: Point| between(one, other) <= self.range;
        let others = sensors.iter().enumerate().filter(|&(i, _)| i != sensor).map(|(_, place)| place);
        let others = others.chain(&self.gateways).copied();
        let mut apart: Vec<Point> = others.clone().filter(|&place| is_linked(place, sensors[sensor])).collect();
        let Some(first) = apart.pop() else { return true };
        if !others.clone().any(|place| is_linked(place, to)) {
            return false;
        }
        let mut joined = vec![first];
        apart.push(to);
        while let Some(place) = joined.pop().filter(|_| !apart.is_empty()) {
            joined.extend(apart.extract_if(.., |other| is_linked(place, *other)));
        }
        apart.iter().all(|&place| place == to)
    }

    /// For each sensor and then each gateway, a number that it shares with those that it can reach. That of the
    /// gateways is the number of sensors.
    pub(super) fn groups(&self, sensors: &[Point]) -> Vec<usize> {
        let count = sensors.len();
        let mut group: Vec<usize> = (0..count + self.gateways.len()).map(|index| index.min(count)).collect();
        for link in self.tree(sensors).into_iter().filter(|&link| self.length(sensors, link) <= self.range) {
            group[link.sensor] = group[link.next];
        }
        group
    }

    /// The sensors that reach no gateway; with no gateway, those outside the largest group.
    pub fn cut_off(&self, sensors: &[Point]) -> Vec<usize> {
        let count = sensors.len();
        let group = self.groups(sensors);
        let mut sizes = vec![0; count + 1];
        for &leader in &group {
            sizes[leader] += 1;
        }
        let main = if self.gateways.is_empty() {
            (0..count).rev().max_by_key(|&leader| sizes[leader]).unwrap_or(0)
        } else {
            count
        };
        (0..count).filter(|&i| group[i] != main).collect()
    }
}
