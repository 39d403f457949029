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
pub struct Hop {
    pub sensor: usize,
    pub next: usize,
}

impl Radio {
    pub fn new(range: f64, gateways: Vec<Point>) -> Self {
        Self { range, gateways, stations: Rc::default() }
    }

    pub fn place(&self, sensors: &[Point], index: usize) -> Point {
        sensors.get(index).copied().unwrap_or_else(|| self.gateways[index - sensors.len()])
    }

    pub fn length(&self, sensors: &[Point], hop: Hop) -> f64 {
        between(sensors[hop.sensor], self.place(sensors, hop.next))
    }

    /// Prim's method, from the gateways or else from the first sensor. A hop comes after the one that it leads to.
    pub fn tree(&self, sensors: &[Point]) -> Vec<Hop> {
        let (n, first) = (sensors.len(), usize::from(self.gateways.is_empty()));
        let mut waiting: Vec<(f64, Hop)> = (first..n).map(|sensor| (f64::INFINITY, Hop { sensor, next: 0 })).collect();
        let offer = |waiting: &mut Vec<(f64, Hop)>, next: usize| {
            let (place, mut nearest) = (self.place(sensors, next), (f64::INFINITY, 0));
            for (k, (least, hop)) in waiting.iter_mut().enumerate() {
                let offset = minus(sensors[hop.sensor], place);
                if dot(offset, offset) < *least {
                    (*least, hop.next) = (dot(offset, offset), next);
                }
                if *least < nearest.0 {
                    nearest = (*least, k);
                }
            }
            nearest.1
        };
        let roots = if first == 1 { 0..n.min(1) } else { n..n + self.gateways.len() };
        let (mut nearest, mut tree) = (roots.fold(0, |_, root| offer(&mut waiting, root)), Vec::with_capacity(n));
        while !waiting.is_empty() {
            let (_, hop) = waiting.swap_remove(nearest);
            tree.push(hop);
            nearest = offer(&mut waiting, hop.sensor);
        }
        tree
    }

    /// By how much the tree's hops are too long, all told. It is 0 exactly when every sensor is connected.
    pub fn shortfall(&self, sensors: &[Point]) -> f64 {
        self.tree(sensors).into_iter().map(|hop| (self.length(sensors, hop) - self.range).max(0.0)).sum()
    }

    /// For each sensor and then each gateway, a number that it shares with those it can reach. The gateways' is the number of sensors.
    pub(super) fn groups(&self, sensors: &[Point]) -> Vec<usize> {
        let n = sensors.len();
        let mut group: Vec<usize> = (0..n + self.gateways.len()).map(|index| index.min(n)).collect();
        for hop in self.tree(sensors).into_iter().filter(|&hop| self.length(sensors, hop) <= self.range) {
            group[hop.sensor] = group[hop.next];
        }
        group
    }

    /// The sensors that reach no gateway; with no gateway, those outside the largest group.
    pub fn cut_off(&self, sensors: &[Point]) -> Vec<usize> {
        let (n, group) = (sensors.len(), self.groups(sensors));
        let mut sizes = vec![0; n + 1];
        group.iter().for_each(|&leader| sizes[leader] += 1);
        let main =
            if self.gateways.is_empty() { (0..n).rev().max_by_key(|&leader| sizes[leader]).unwrap_or(0) } else { n };
        (0..n).filter(|&i| group[i] != main).collect()
    }
}
