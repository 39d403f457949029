//! Who goes where, among sensors that differ in radius and in reach.

use super::model::AreaModel;
use crate::base::plane::{Bounds, Point};
use crate::problems::sensors::matching::Matcher;
use crate::site::standing::CLEARANCE;

/// A search matches a larger group by swaps, in at most this many passes over all the pairs.
const MOST_MATCHED_EXACTLY: usize = 300;
const PASSES: usize = 8;

/// The place that a sensor holds, and what that costs.
#[derive(Clone, Copy)]
struct Held {
    place: usize,
    cost: f64,
}

/// Each sensor's place, after pairs have swapped for as long as that pays. `cost` takes a place and a sensor.
fn by_swaps(count: usize, cost: impl Fn(usize, usize) -> f64) -> Vec<usize> {
    let taking = |place: usize, sensor: usize| Held { place, cost: cost(place, sensor) };
    let mut held: Vec<Held> = (0..count).map(|i| taking(i, i)).collect();
    for _ in 0..PASSES {
        let mut has_swapped = false;
        for i in 0..count {
            for j in 0..i {
                let now = held[i].cost + held[j].cost;
                let for_i = taking(held[j].place, i);
                if for_i.cost >= now {
                    continue;
                }
                let for_j = taking(held[i].place, j);
                if for_i.cost + for_j.cost < now {
                    held[i] = for_i;
                    held[j] = for_j;
                    has_swapped = true;
                }
            }
        }
        if !has_swapped {
            break;
        }
    }
    held.into_iter().map(|held| held.place).collect()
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
        let mut matched = places.to_vec();
        let mut rest: Vec<usize> = (0..places.len()).filter(|&i| !self.sensors[i].fixed).collect();
        // A move beyond a sensor's reach costs more than all the other moves together.
        let extent = Bounds::of(places.iter().copied().chain(self.starts())).diagonal();
        let barred = 4.0 * places.len() as f64 * extent;
        // Sensors of one radius are matched among themselves, for as long as any that is left has a start.
        while let Some(&first) = rest.first().filter(|&&first| first < self.existing()) {
            let (alike, others): (Vec<usize>, Vec<usize>) =
                rest.into_iter().partition(|&i| self.radii[i] == self.radii[first]);
            rest = others;
            let cost = |place: usize, taker: usize| {
                let sensor = &self.sensors[alike[taker]];
                let travel = sensor.travel(places[alike[place]]);
                let is_allowed = place == taker || travel <= sensor.reach - CLEARANCE * self.ground.diagonal;
                if is_allowed { travel } else { barred }
            };
            let taken = if alike.len() <= most_exactly {
                Matcher::new(alike.len()).assign(cost)
            } else {
                by_swaps(alike.len(), cost)
            };
            for (taker, place) in taken.into_iter().enumerate() {
                matched[alike[taker]] = places[alike[place]];
            }
        }
        matched
    }
}
