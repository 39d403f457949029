//! Which sensor sees which witness, kept up to date as single sensors move.

use super::witnesses::Witness;
use crate::base::cells::Cells;
use crate::base::plane::{Bounds, Point};
use crate::base::random::Random;
use crate::problems::area::model::AreaModel;

const CELLS_A_SENSOR: usize = 2;

/// The sensors that see one witness.
#[derive(Clone, Copy, Default)]
struct Tally {
    count: usize,
    /// The sum of their indices, which names the sensor if there is only one.
    sensors: usize,
}

pub struct Sightings<'a> {
    pub witnesses: &'a mut [Witness],
    pub places: Vec<Point>,
    radii: &'a [f64],
    /// Each has the witnesses that may be seen from it.
    cells: Cells,
    /// One for each witness.
    tallies: Vec<Tally>,
    /// The witnesses that no sensor sees.
    open: Vec<usize>,
    /// For each sensor, the witnesses that it sees, and the weight of those that no other sees.
    seen: Vec<Vec<usize>>,
    pub alone: Vec<f64>,
    /// About how often a place has been tested against a view.
    pub tests: usize,
}

impl<'a> Sightings<'a> {
    pub fn new(model: &'a AreaModel, witnesses: &'a mut [Witness], places: &[Point]) -> Self {
        let mut cells = Cells::new(model.ground.plain.bounds(), CELLS_A_SENSOR * places.len());
        witnesses.iter().enumerate().for_each(|(index, witness)| cells.add(index, &witness.bounds));
        let mut sightings = Self {
            cells,
            tallies: vec![Tally::default(); witnesses.len()],
            open: (0..witnesses.len()).collect(),
            tests: witnesses.len(),
            witnesses,
            places: places.to_vec(),
            radii: &model.radii,
            seen: vec![Vec::new(); places.len()],
            alone: vec![0.0; places.len()],
        };
        (0..places.len()).for_each(|sensor| sightings.arrive(sensor));
        sightings.drop_seen_from_open();
        sightings
    }

    pub fn any_open(&self, random: &mut Random) -> Option<usize> {
        (!self.open.is_empty()).then(|| self.open[random.below(self.open.len())])
    }

    pub fn is_open(&self, witness: usize) -> bool {
        self.tallies[witness].count == 0
    }

    /// The open witnesses that a sensor might see together with this one.
    pub fn open_near(&mut self, witness: usize) -> Vec<usize> {
        /// A box is tested this many times as quickly as a view.
        const BOXES_A_TEST: usize = 8;
        self.tests += (self.open.len() + self.places.len()) / BOXES_A_TEST;
        let bounds = &self.witnesses[witness].bounds;
        self.open.iter().copied().filter(|&other| self.witnesses[other].bounds.meets(bounds)).collect()
    }

    /// The weight of those of some witnesses that are seen from a place.
    pub fn weight_seen(&mut self, some: &[usize], place: Point, radius: f64) -> f64 {
        self.tests += some.len();
        let witnesses = some.iter().map(|&index| &self.witnesses[index]);
        witnesses.filter(|witness| witness.view.sees(place, radius)).map(|witness| witness.weight).sum()
    }

    /// The weight that a move would leave open, unless that is more than `most`.
    pub fn loss(&mut self, sensor: usize, to: Point, most: f64) -> Option<f64> {
        if most < 0.0 {
            return None;
        }
        let seen = &mut self.seen[sensor];
        let mut loss = 0.0;
        for k in 0..seen.len() {
            let witness = &self.witnesses[seen[k]];
            if self.tallies[seen[k]].count > 1 {
                continue;
            }
            self.tests += 1;
            if !witness.view.sees(to, self.radii[sensor]) {
                loss += witness.weight;
                if loss > most {
                    // It may well stop the next move too, so it goes nearer the front.
                    seen.swap(k, k / 4);
                    return None;
                }
            }
        }
        Some(loss)
    }

    pub fn relocate(&mut self, sensor: usize, to: Point) {
        for index in self.seen[sensor].drain(..) {
            let tally = &mut self.tallies[index];
            tally.count -= 1;
            tally.sensors -= sensor;
            match tally.count {
                0 => self.open.push(index),
                1 => self.alone[tally.sensors] += self.witnesses[index].weight,
                _ => {}
            }
        }
        self.alone[sensor] = 0.0;
        self.places[sensor] = to;
        self.arrive(sensor);
        self.drop_seen_from_open();
    }

    fn arrive(&mut self, sensor: usize) {
        let place = self.places[sensor];
        self.cells.near(&Bounds::around(place, 0.0), |index| {
            self.tests += 1;
            let witness = &self.witnesses[index];
            if witness.bounds.squared_distance(place) > 0.0 || !witness.view.sees(place, self.radii[sensor]) {
                return;
            }
            let tally = &mut self.tallies[index];
            match tally.count {
                0 => self.alone[sensor] += witness.weight,
                1 => self.alone[tally.sensors] -= witness.weight,
                _ => {}
            }
            tally.count += 1;
            tally.sensors += sensor;
            self.seen[sensor].push(index);
        });
    }

    fn drop_seen_from_open(&mut self) {
        self.open.retain(|&index| self.tallies[index].count == 0);
    }
}
