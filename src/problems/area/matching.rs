//! Who goes where, among sensors that differ in radius and in reach.

use super::AreaModel;
use crate::base::plane::{Bounds, Point};
use crate::problems::sensors::matching::Matcher;
use crate::site::standing::CLEARANCE;

const MOST_MATCHED_EXACTLY: usize = 300;
const PASSES: usize = 8;

/// Each taker's place, after pairs have swapped for as long as that pays.
fn by_swaps(n: usize, cost: impl Fn(usize, usize) -> f64) -> Vec<usize> {
    let mut held: Vec<(usize, f64)> = (0..n).map(|i| (i, cost(i, i))).collect();
    for _ in 0..PASSES {
        let mut swapped = false;
        for (i, j) in (0..n).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let (now, first) = (held[i].1 + held[j].1, cost(held[j].0, i));
            if first < now && first + cost(held[i].0, j) < now {
                (held[i], held[j], swapped) = ((held[j].0, first), (held[i].0, cost(held[i].0, j)), true);
            }
        }
        if !swapped {
            break;
        }
    }
    held.into_iter().map(|(place, _)| place).collect()
}

impl AreaModel {
    /// The same places, shared out so that the moves are shortest. Only sensors that can take each other's place swap.
    pub(super) fn matched(&self, places: &[Point]) -> Vec<Point> {
        self.shared_out(places, usize::MAX)
    }

    /// The same for a search, which has no time to match a great many exactly.
    pub(super) fn matched_quickly(&self, places: &[Point]) -> Vec<Point> {
        self.shared_out(places, MOST_MATCHED_EXACTLY)
    }

    fn shared_out(&self, places: &[Point], most_exactly: usize) -> Vec<Point> {
        let (mut matched, mut rest) =
            (places.to_vec(), (0..places.len()).filter(|&i| !self.sensors[i].fixed).collect::<Vec<_>>());
        let barred = 4.0
            * places.len() as f64
            * Bounds::of(places.iter().copied().chain(self.sensors.iter().filter_map(|sensor| sensor.start)))
                .diagonal();
        while let Some(&first) = rest.first().filter(|&&first| first < self.existing()) {
            let alike: Vec<usize>;
            (alike, rest) = rest.into_iter().partition(|&i| self.radii[i] == self.radii[first]);
            let cost = |place: usize, taker: usize| {
                let (sensor, to) = (&self.sensors[alike[taker]], places[alike[place]]);
                let travel = sensor.travel(to);
                if place == taker || travel <= sensor.reach - CLEARANCE * self.ground.diagonal {
                    travel
                } else {
                    barred
                }
            };
            let owner = if alike.len() <= most_exactly {
                Matcher::new(alike.len()).assign(cost)
            } else {
                by_swaps(alike.len(), cost)
            };
            for (taker, place) in owner.into_iter().enumerate() {
                matched[alike[taker]] = places[alike[place]];
            }
        }
        matched
    }
}
