//! Who goes where: the assignment of starts to destinations with the least total distance.
//!
//! This is the Hungarian method by shortest augmenting paths. It keeps its prices between calls, so
//! a layout that has changed little is matched again in little time.

use crate::base::plane::{Point, between, layout, points};

/// Stands for no index. An `Option` would double the size of the lists.
const NONE: usize = usize::MAX;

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
        let destinations: Vec<Point> = points(current).collect();
        let starts: Vec<Point> = points(start).collect();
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
        let mut owner: Vec<usize> = (0..n).map(|i| if keeps(i) { i } else { NONE }).collect();
        let unplaced: Vec<usize> = (0..n).filter(|&i| owner[i] == NONE).collect();
        for destination in unplaced {
            self.augment(destination, &cost, &mut owner);
        }
        owner
    }

    /// Gives one more destination a start, along the cheapest chain of exchanges (Dijkstra's method).
    fn augment(&mut self, newcomer: usize, cost: impl Fn(usize, usize) -> f64, owner: &mut [usize]) {
        let n = owner.len();
        // For each start, the cost of the cheapest chain that ends there, and the start before it in that chain.
        let mut chain_cost = vec![f64::INFINITY; n];
        let mut came_from = vec![NONE; n];
        // The first `open` starts in this order are not yet settled.
        let mut order: Vec<usize> = (0..n).collect();
        let mut open = n;
        // The destination that needs a start, the start that it gave up, and the cost of the chain so far.
        let mut mover = newcomer;
        let mut via = NONE;
        let mut offset = 0.0;
        let end = loop {
            let mut nearest = 0;
            let mut least = f64::INFINITY;
            for (k, &j) in order[..open].iter().enumerate() {
                let cost = offset + cost(mover, j) - self.prices[j];
                if cost < chain_cost[j] {
                    chain_cost[j] = cost;
                    came_from[j] = via;
                }
                // Among equals a free start ends the search, which matters when many starts coincide.
                if chain_cost[j] < least || (chain_cost[j] == least && owner[j] == NONE) {
                    nearest = k;
                    least = chain_cost[j];
                }
            }
            via = order[nearest];
            if owner[via] == NONE {
                break via;
            }
            open -= 1;
            order.swap(nearest, open);
            mover = owner[via];
            offset = least - (cost(mover, via) - self.prices[via]);
        };
        for &j in &order[open..] {
            self.prices[j] += chain_cost[j] - chain_cost[end];
        }
        // Each destination in the chain moves on to the next start.
        let mut j = end;
        while came_from[j] != NONE {
            owner[j] = owner[came_from[j]];
            j = came_from[j];
        }
        owner[j] = newcomer;
    }
}
