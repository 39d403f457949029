//! Checks for what no number of sensors can do.

use crate::base::plane::{Bounds, Point, between};
use crate::problems::area::AreaModel;

impl AreaModel {
    /// Whether there are gateways, and none of them is within radio range of anywhere that a sensor may stand.
    pub fn gateways_are_beyond_reach(&self) -> bool {
        let Some(radio) = self.radio.as_ref().filter(|radio| !radio.gateways.is_empty()) else { return false };
        let stands = self.sensors.iter().filter(|sensor| sensor.fixed).chain([&crate::site::sensor::Sensor::NEW]);
        !stands.into_iter().any(|sensor| {
            radio.gateways.iter().any(|&gateway| {
                self.ground.nearest(sensor, gateway).is_some_and(|place| between(place, gateway) <= radio.range)
            })
        })
    }

    /// Ground that no sensor can cover from anywhere, however many are added: a place in it, and its share. Both come from a sample.
    pub fn beyond_reach(&self) -> Option<(Point, f64)> {
        const ACROSS: u32 = 100;
        let (ground, Bounds { low, high }) = (&self.ground.weighted, self.ground.weighted.bounds());
        let is_beyond = |point: Point| {
            let reaches = |sensor, radius| {
                self.ground.nearest(sensor, point).is_some_and(|place| between(place, point) <= radius)
            };
            let unusual =
                self.sensors.iter().zip(&self.radii).filter(|(sensor, radius)| sensor.fixed || **radius > self.radius);
            !reaches(&crate::site::sensor::Sensor::NEW, self.radius)
                && !unusual.into_iter().any(|(sensor, &radius)| reaches(sensor, radius))
        };
        let cell = |k: u32| {
            [(0, k % ACROSS), (1, k / ACROSS)]
                .map(|(axis, k)| low[axis] + (high[axis] - low[axis]) * (f64::from(k) + 0.5) / f64::from(ACROSS))
        };
        let sample: Vec<(Point, f64)> = (0..ACROSS * ACROSS)
            .map(cell)
            .filter(|&point| ground.holds(point))
            .map(|point| (point, ground.weight_at(point)))
            .collect();
        let beyond: Vec<&(Point, f64)> = sample.iter().filter(|(point, _)| is_beyond(*point)).collect();
        let place = beyond
            .get(beyond.len() / 2)
            .map(|found| found.0)
            .or_else(|| ground.all.iter().map(|edge| edge.from).find(|&corner| is_beyond(corner)))?;
        Some((
            place,
            beyond.iter().map(|found| found.1).sum::<f64>()
                / sample.iter().map(|found| found.1).sum::<f64>().max(1e-300),
        ))
    }
}
