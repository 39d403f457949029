//! Who goes where: the assignment of starts to destinations with the least total distance.
//!
//! This is the Hungarian method by shortest augmenting paths. It keeps its prices between calls, so
//! a layout that has changed little is matched again in little time.

use crate::base::plane::{between, layout, points};

const FREE: usize = usize::MAX;

#[derive(Clone)]
pub struct Matcher {
    /// The dual value of each start.
    prices: Vec<f64>,
}

/// `layout`, reordered so that sensor i takes the destination that suits start i.
pub fn rematched(start: &[f64], layout: &[f64]) -> Vec<f64> {
    Matcher::new(start.len() / 2).rematch(start, layout)
}

impl Matcher {
    pub fn new(sensors: usize) -> Self {
        Self { prices: vec![0.0; sensors] }
    }

    pub fn rematch(&mut self, start: &[f64], current: &[f64]) -> Vec<f64> {
        let destinations: Vec<[f64; 2]> = points(current).collect();
        let starts: Vec<[f64; 2]> = points(start).collect();
        let owner = self.assign(|i, j| between(destinations[i], starts[j]));
        layout(&owner.iter().map(|&i| destinations[i]).collect::<Vec<_>>())
    }

    /// Each start's destination, for the cost of a destination and a start.
    pub fn assign(&mut self, cost: impl Fn(usize, usize) -> f64) -> Vec<usize> {
        let n = self.prices.len();
        // A destination keeps its start if that is still its cheapest at these prices.
        let keeps = |i: usize| {
            let own = cost(i, i) - self.prices[i];
            (0..n).all(|j| cost(i, j) - self.prices[j] >= own)
        };
        let mut owner: Vec<usize> = (0..n).map(|i| if keeps(i) { i } else { FREE }).collect();
        let unplaced: Vec<usize> = (0..n).filter(|&i| owner[i] == FREE).collect();
        for destination in unplaced {
            self.augment(destination, &cost, &mut owner);
        }
        owner
    }

    /// Gives one more destination a start, along the cheapest chain of exchanges (Dijkstra's method).
    fn augment(&mut self, newcomer: usize, cost: impl Fn(usize, usize) -> f64, owner: &mut [usize]) {
        let n = owner.len();
        let (mut reach, mut came_from) = (vec![f64::INFINITY; n], vec![FREE; n]);
        // The starts not yet settled come first.
        let (mut order, mut open): (Vec<usize>, usize) = ((0..n).collect(), n);
        let (mut mover, mut offset, mut via) = (newcomer, 0.0, FREE);
        let end = loop {
            let (mut nearest, mut least) = (0, f64::INFINITY);
            for (k, &j) in order[..open].iter().enumerate() {
                let cost = offset + cost(mover, j) - self.prices[j];
                if cost < reach[j] {
                    (reach[j], came_from[j]) = (cost, via);
                }
                // Among equals a free start ends the search, which matters when many starts coincide.
                if reach[j] < least || (reach[j] == least && owner[j] == FREE) {
                    (nearest, least) = (k, reach[j]);
                }
            }
            via = order[nearest];
            if owner[via] == FREE {
                break via;
            }
            open -= 1;
            order.swap(nearest, open);
            mover = owner[via];
            offset = least - (cost(mover, via) - self.prices[via]);
        };
        for &j in &order[open..] {
            self.prices[j] += reach[j] - reach[end];
        }
        let mut j = end;
        while came_from[j] != FREE {
            owner[j] = owner[came_from[j]];
            j = came_from[j];
        }
        owner[j] = newcomer;
    }
}
