//! Who goes where: the assignment of starts to destinations with the least total distance.
//!
//! This is the Hungarian method by shortest augmenting paths. It keeps its prices between calls, so
//! a layout that has changed little is matched again in little time.

use super::field::{layout, points};
use crate::math::length;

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
        // A destination keeps its start if that is still its cheapest at these prices.
        let mut owner: Vec<usize> = (0..starts.len())
            .map(|i| {
                let cost = |j: usize| between(destinations[i], starts[j]) - self.prices[j];
                let own = cost(i);
                if (0..starts.len()).all(|j| cost(j) >= own) { i } else { FREE }
            })
            .collect();
        let unplaced: Vec<usize> = (0..starts.len()).filter(|&i| owner[i] == FREE).collect();
        for destination in unplaced {
            self.augment(destination, &destinations, &starts, &mut owner);
        }
        layout(&owner.iter().map(|&i| destinations[i]).collect::<Vec<_>>())
    }

    /// Gives one more destination a start, along the cheapest chain of exchanges (Dijkstra's method).
    fn augment(&mut self, newcomer: usize, destinations: &[[f64; 2]], starts: &[[f64; 2]], owner: &mut [usize]) {
        let n = starts.len();
        let (mut reach, mut came_from) = (vec![f64::INFINITY; n], vec![FREE; n]);
        // The starts not yet settled come first.
        let (mut order, mut open): (Vec<usize>, usize) = ((0..n).collect(), n);
        let (mut mover, mut offset, mut via) = (destinations[newcomer], 0.0, FREE);
        let end = loop {
            let (mut nearest, mut least) = (0, f64::INFINITY);
            for (k, &j) in order[..open].iter().enumerate() {
                let cost = offset + between(mover, starts[j]) - self.prices[j];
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
            mover = destinations[owner[via]];
            offset = least - (between(mover, starts[via]) - self.prices[via]);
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

#[inline(always)]
fn between(a: [f64; 2], b: [f64; 2]) -> f64 {
    length(a[0] - b[0], a[1] - b[1])
}
