//! The sensors, the ground and the objective of the area model.

use super::links::Radio;
use super::sweep::Sweep;
use crate::base::error::{Result, refuse_setting};
use crate::base::math::limit;
use crate::base::plane::{Bounds, Point, points};
use crate::problems::sensors::score::Score;
use crate::site::Site;
use crate::site::edges::Edges;
use crate::site::ground::Ground;
use crate::site::sensor::Sensor;
use std::cell::{RefCell, RefMut};
use std::rc::Rc;

#[derive(Clone)]
pub struct AreaModel {
    pub ground: Rc<Ground>,
    /// Those with a start come first. Each of them has somewhere to stand.
    pub sensors: Vec<Sensor>,
    /// The radius of those that have none of their own, and then every sensor's.
    pub radius: f64,
    pub radii: Vec<f64>,
    pub weights: [f64; 3],
    pub radio: Option<Radio>,
    pub(super) sweep: RefCell<Sweep>,
}

impl AreaModel {
    pub const NAME: &str = "area";

    pub fn of(site: &Site, weights: [f64; 3]) -> Result<Self> {
        let Some(ground) = site.ground.clone() else { refuse_setting!("model", "use area") };
        let radio = site.link.map(|range| Radio::new(range, site.gateways.clone()));
        Ok(Self::new(ground, site.sensors.clone(), site.radius, weights, radio))
    }

    pub(super) fn new(
        ground: Rc<Ground>,
        sensors: Vec<Sensor>,
        radius: f64,
        weights: [f64; 3],
        radio: Option<Radio>,
    ) -> Self {
        // A disk this large covers everything from anywhere, and a larger one would only lose digits.
        let corners = [&ground.plain, &ground.standing]
            .into_iter()
            .filter(|edges| !edges.all.is_empty())
            .flat_map(|edges| [edges.bounds().low, edges.bounds().high]);
        let largest = 2.0 * Bounds::of(corners.chain(sensors.iter().filter_map(|sensor| sensor.start))).diagonal();
        let radii =
            sensors.iter().map(|sensor| limit(sensor.radius.unwrap_or(radius), 1e-12 * largest, largest)).collect();
        Self { ground, sensors, radius, radii, weights, radio, sweep: RefCell::default() }
    }

    /// How many sensors have a start.
    pub fn existing(&self) -> usize {
        self.sensors.partition_point(|sensor| sensor.start.is_some())
    }

    /// The same with so many new sensors, and another radius.
    pub fn varied(&self, add: usize, radius: f64) -> Self {
        let sensors = [&self.sensors[..self.existing()], &vec![Sensor::NEW; add]].concat();
        Self::new(self.ground.clone(), sensors, radius, self.weights, self.radio.clone())
    }

    pub(super) fn sweep(&self, ground: &Edges, places: &[Point], layers: usize) -> RefMut<'_, Sweep> {
        let mut sweep = self.sweep.borrow_mut();
        sweep.run(ground, places, &self.radii, layers);
        sweep
    }

    /// The share of the weighted area that is covered. It is 1 only if no sliver is left.
    pub(super) fn coverage(&self, places: &[Point]) -> f64 {
        let ground = &self.ground.weighted;
        shares(&self.sweep(ground, places, 1), ground)[0]
    }

    pub(super) fn weigh(&self, sweep: &Sweep, places: &[Point]) -> Score {
        let [coverage, redundancy] = shares(sweep, &self.ground.weighted);
        let travel: f64 = self.sensors.iter().zip(places).map(|(sensor, &place)| sensor.travel(place)).sum();
        Score::new(
            coverage,
            redundancy,
            travel / self.existing().max(1) as f64,
            self.ground.diagonal,
            self.weights.into(),
        )
    }

    /// What an optimiser pays on top of the fitness. It ranks every connected layout ahead of every other.
    pub(super) fn surcharge(&self, places: &[Point]) -> f64 {
        let shortfall = self.radio.as_ref().map_or(0.0, |radio| radio.shortfall(places));
        if shortfall > 0.0 { 1.0 + shortfall / self.ground.diagonal } else { 0.0 }
    }

    pub(super) fn value(&self, places: &[Point]) -> f64 {
        self.weigh(&self.sweep(&self.ground.weighted, places, 2), places).fitness + self.surcharge(places)
    }

    pub(super) fn stand(&self, i: usize, wanted: Point) -> Point {
        let sensor = &self.sensors[i];
        self.ground.nearest(sensor, wanted).or_else(|| self.ground.nearest(sensor, sensor.start?)).unwrap_or(wanted)
    }

    pub(super) fn stood(&self, wanted: impl IntoIterator<Item = Point>) -> Vec<Point> {
        wanted.into_iter().enumerate().map(|(i, point)| self.stand(i, point)).collect()
    }

    /// The length that steps are measured in.
    pub(super) fn typical_radius(&self) -> f64 {
        (self.radii.iter().sum::<f64>() / self.radii.len().max(1) as f64).min(self.ground.diagonal / 2.0)
    }

    /// About how many simple steps a sweep takes.
    pub fn work(&self) -> f64 {
        let n = self.sensors.len() as f64;
        let overlap = (4.0 * self.radii.iter().map(|r| r * r).sum::<f64>() / self.ground.plain.area).min(n);
        n * (200.0 + 30.0 * overlap.min(20.0) + 3.0 * overlap)
            + (25.0 + 25.0 * overlap) * self.ground.weighted.all.len() as f64
    }
}

pub(super) fn places(layout: &[f64]) -> Vec<Point> {
    points(layout).collect()
}

pub(super) fn shares(sweep: &Sweep, ground: &Edges) -> [f64; 2] {
    let coverage =
        if sweep.gaps.is_empty() { 1.0 } else { limit(sweep.areas[0] / ground.area, 0.0, 1.0 - f64::EPSILON) };
    [coverage, limit(sweep.areas[1] / ground.area, 0.0, coverage)]
}
