//! Checks for what no number of sensors can do.

use crate::base::plane::{Bounds, Point, between};
use crate::problems::area::model::AreaModel;
use crate::problems::area::sight::{Hole, View};
use crate::problems::area::sweep::{Layers, NEGLIGIBLE_SHARE};
use crate::site::edges::Edges;
use crate::site::sensor::Sensor;

/// The ground is sampled on a grid with this many points along each side.
const SAMPLES_ACROSS: u32 = 100;
/// A hole is tried at these shares of its width and its height.
const HOLE_PROBES: [[f64; 2]; 5] = [[0.5, 0.5], [0.1, 0.1], [0.1, 0.9], [0.9, 0.1], [0.9, 0.9]];

impl AreaModel {
    /// Whether there are gateways, and none of them is within radio range of anywhere that a sensor may stand.
    pub fn gateways_are_beyond_reach(&self) -> bool {
        let Some(radio) = self.radio.as_ref().filter(|radio| !radio.gateways.is_empty()) else { return false };
        let can_link =
            |sensor| radio.gateways.iter().any(|&gateway| self.can_come_within(sensor, gateway, radio.range));
        !self.sensors.iter().filter(|sensor| sensor.fixed).chain([&Sensor::NEW]).any(can_link)
    }

    /// Ground that no sensor can cover from anywhere, however many are added: a place in it, and its share. Both come
    /// from a sample.
    pub fn beyond_reach(&self) -> Option<(Point, f64)> {
        let ground = &self.ground.weighted;
        let sample = sample_of(ground);
        // A point on a wall has no side, and is not held against the site.
        let is_on_wall = |point: Point| self.ground.walls.as_ref().is_some_and(|walls| walls.is_on_wall(point));
        let is_beyond = |&point: &Point| !is_on_wall(point) && !self.can_cover(point);
        let beyond: Vec<Point> = sample.iter().copied().filter(is_beyond).collect();
        let corner_beyond = || ground.all.iter().map(|edge| edge.from).find(is_beyond);
        let place = beyond.get(beyond.len() / 2).copied().or_else(corner_beyond)?;
        let weight_of = |points: &[Point]| points.iter().map(|&point| ground.weight_at(point)).sum::<f64>();
        // The sample of a very thin field can be empty.
        let share = weight_of(&beyond) / weight_of(&sample).max(1e-300);
        Some((place, share))
    }

    /// The same for the holes that a layout leaves among walls, which finds a closed room however small it is.
    pub fn holes_beyond_reach(&self, places: &[Point]) -> Option<(Point, f64)> {
        self.ground.walls.as_ref()?;
        let ground = &self.ground.weighted;
        let sweep = self.sweep(ground, places, Layers::Single);
        let is_beyond = |hole: &&Hole| HOLE_PROBES.iter().all(|&shares| !self.can_cover(hole.point(shares)));
        let beyond: Vec<Hole> = sweep.scan.holes.iter().filter(is_beyond).copied().collect();
        let largest = Hole::largest(&beyond)?;
        let share = beyond.iter().map(|hole| hole.area).sum::<f64>() / ground.area;
        (share > NEGLIGIBLE_SHARE).then(|| (largest.middle(), share))
    }

    fn can_come_within(&self, sensor: &Sensor, point: Point, distance: f64) -> bool {
        self.ground.nearest(sensor, point).is_some_and(|place| between(place, point) <= distance)
    }

    /// A place where a sensor may stand, and from which it sees a point. It is the nearest, unless a wall hides that.
    pub(super) fn vantage(&self, sensor: &Sensor, point: Point, radius: f64) -> Option<Point> {
        let nearest = self.ground.nearest(sensor, point).filter(|&place| between(place, point) <= radius)?;
        let Some(walls) = self.ground.walls.as_ref().filter(|walls| walls.in_the_way(nearest, point).is_some()) else {
            return Some(nearest);
        };
        // The point is not on allowed ground, so any such ground that it sees has a border that it sees.
        let view = View::new(&walls.edges, point, radius);
        let mut found = None;
        self.ground.standing.near(Bounds::around(point, radius), |_, border| {
            let place = || self.ground.nearest(sensor, view.glimpse(border)?).filter(|&place| view.sees(place, radius));
            found = found.or_else(place);
        });
        found
    }

    /// An existing sensor can do more than a new one only if it is fixed, or has a larger radius.
    fn can_cover(&self, point: Point) -> bool {
        self.vantage(&Sensor::NEW, point, self.radius).is_some()
            || self.sensors.iter().zip(&self.radii).any(|(sensor, &radius)| {
                (sensor.fixed || radius > self.radius) && self.vantage(sensor, point, radius).is_some()
            })
    }
}

/// The middles of a grid's cells that lie on the ground, row by row.
fn sample_of(ground: &Edges) -> Vec<Point> {
    let Bounds { low, high } = ground.bounds();
    let middle = |axis: usize, cell: u32| {
        low[axis] + (high[axis] - low[axis]) * (f64::from(cell) + 0.5) / f64::from(SAMPLES_ACROSS)
    };
    (0..SAMPLES_ACROSS * SAMPLES_ACROSS)
        .map(|cell| [middle(0, cell % SAMPLES_ACROSS), middle(1, cell / SAMPLES_ACROSS)])
        .filter(|&point| ground.holds(point))
        .collect()
}
