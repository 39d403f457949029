//! What each single failure would cost.

use super::links::Radio;
use super::model::AreaModel;
use super::sight::Disks;
use super::sweep::{Layers, ONCE, Sweep};
use crate::base::plane::{Point, between};
use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Failure {
    /// The share of the weighted area that is lost, with that of the sensors that lose their link.
    pub loss: f64,
    /// How many others lose their link.
    pub cut_off: usize,
}

/// Which sensors are within radio range of which.
struct Network {
    neighbours: Vec<Vec<usize>>,
    /// The sensors within range of a gateway, if there are gateways.
    roots: Option<Vec<usize>>,
}

impl Network {
    fn new(radio: &Radio, places: &[Point]) -> Self {
        let in_range = |&place: &Point| (0..places.len()).filter(move |&j| between(place, places[j]) <= radio.range);
        Self {
            neighbours: places.iter().map(|place| in_range(place).collect()).collect(),
            roots: (!radio.gateways.is_empty()).then(|| radio.gateways.iter().flat_map(in_range).collect()),
        }
    }

    /// For each sensor, whether it reaches a gateway. With no gateways, whether it is in the largest group.
    fn connected(&self, failed: Option<usize>) -> Vec<bool> {
        let count = self.neighbours.len();
        // A sensor that has failed counts as seen, so that no path goes through it.
        let mut seen: Vec<bool> = (0..count).map(|i| Some(i) == failed).collect();
        let main_group = match &self.roots {
            Some(roots) => self.spread(roots, &mut seen),
            None => (0..count)
                .map(|i| self.spread(&[i], &mut seen))
                .reduce(|largest, group| if group.len() > largest.len() { group } else { largest })
                .unwrap_or_default(),
        };
        let mut connected = vec![false; count];
        for i in main_group {
            connected[i] = true;
        }
        connected
    }

    /// The sensors not yet seen that can be reached from these, by a breadth-first search.
    fn spread(&self, from: &[usize], seen: &mut [bool]) -> Vec<usize> {
        let mut is_new = |&i: &usize| !std::mem::replace(&mut seen[i], true);
        let mut group: Vec<usize> = from.iter().copied().filter(&mut is_new).collect();
        let mut visited = 0;
        while let Some(&i) = group.get(visited) {
            group.extend(self.neighbours[i].iter().copied().filter(&mut is_new));
            visited += 1;
        }
        group
    }
}

impl AreaModel {
    /// One for each sensor.
    pub fn failures(&self, places: &[Point]) -> Vec<Failure> {
        let network = self.radio.as_ref().map(|radio| Network::new(radio, places));
        let before = network.as_ref().map_or(Vec::new(), |network| network.connected(None));
        let mut sweep = Sweep::default();
        let seen_alone = self.seen_alone(places);
        let failure = |failed: usize| {
            let mut cut_off = Vec::new();
            if let Some(network) = &network {
                let after = network.connected(Some(failed));
                cut_off.extend((0..places.len()).filter(|&j| j != failed && before[j] && !after[j]));
            }
            let loss = match &seen_alone {
                Some(shares) if cut_off.is_empty() => shares[failed],
                _ => self.loss(places, failed, &cut_off, &mut sweep),
            };
            Failure { loss, cut_off: cut_off.len() }
        };
        (0..places.len()).map(failure).collect()
    }

    /// Among walls, one sweep gives the share of the weighted area that only each sensor sees.
    fn seen_alone(&self, places: &[Point]) -> Option<Vec<f64>> {
        self.ground.walls.as_ref()?;
        let ground = &self.ground.weighted;
        let sweep = self.sweep(ground, places, Layers::SingleAndDouble);
        Some(sweep.scan.shares.iter().map(|share| share.alone / ground.area).collect())
    }

    /// The share of the weighted area that is lost with one sensor and those that it cuts off.
    fn loss(&self, places: &[Point], failed: usize, cut_off: &[usize], sweep: &mut Sweep) -> f64 {
        let ground = &self.ground.weighted;
        let mut covered_by = |sensors: &[usize]| {
            let centres: Vec<Point> = sensors.iter().map(|&i| places[i]).collect();
            let radii: Vec<f64> = sensors.iter().map(|&i| self.radii[i]).collect();
            self.sweep_in(sweep, ground, Disks { centres: &centres, radii: &radii }, Layers::Single);
            sweep.areas[ONCE] / ground.area
        };
        // When only one disk goes, only those that it overlaps matter.
        let overlaps = |j: usize| between(places[failed], places[j]) < self.radii[failed] + self.radii[j];
        let before: Vec<usize> = (0..places.len()).filter(|&j| !cut_off.is_empty() || overlaps(j)).collect();
        let after: Vec<usize> = before.iter().copied().filter(|j| *j != failed && !cut_off.contains(j)).collect();
        (covered_by(&before) - covered_by(&after)).max(0.0)
    }
}
