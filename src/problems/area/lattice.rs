//! Fresh layouts. Large good coverings are mostly hexagonal, so sensors that are free begin on such a lattice.

use super::model::AreaModel;
use crate::base::plane::{Point, along, between};
use crate::base::random::Random;
use crate::site::edges::Edges;
use crate::site::sensor::Sensor;
use std::f64::consts::PI;

/// Ground so sparse that more than this many points would be tried for each sensor gets no lattice.
const MOST_TRIED: usize = 200;
/// In that limit, every site counts as having this many more sensors.
const EXTRA_SENSORS: usize = 25;
/// The most rows on each side of the middle.
const MOST_ROWS: f64 = 400.0;
/// How many spacings are tried, to get the number of points that is wanted.
const ATTEMPTS: usize = 8;
/// The chance that the rows run along one of the field's edges.
const ALIGNED_CHANCE: f64 = 0.8;
/// The distance between the rows of a regular hexagonal lattice, in spacings.
const REGULAR_RISE: f64 = 0.866;
/// The furthest that a point may lie off the ground, in spacings.
const MOST_OVERHANG: f64 = 0.25;

/// The disk of a sensor that stays at its start.
struct Disk {
    centre: Point,
    radius: f64,
}

/// A hexagonal lattice of any spacing. Its lengths are in spacings.
struct Lattice {
    middle: Point,
    /// The directions along the rows and at right angles to them.
    across: Point,
    up: Point,
    /// The distance between rows.
    rise: f64,
    offset: Point,
    overhang: f64,
}

impl Lattice {
    /// At a random angle and offset, and stretched by up to 15 % either way.
    fn draw(ground: &Edges, random: &mut Random) -> Self {
        let edge = ground.all[random.below(ground.all.len())];
        let (sin, cos) = libm::sincos(PI * random.uniform());
        let along_edge = edge.run().map(|x| x / between(edge.from, edge.to));
        let across = if random.chance(ALIGNED_CHANCE) { along_edge } else { [cos, sin] };
        let rise = REGULAR_RISE * (0.85 + 0.3 * random.uniform());
        let offset = [random.uniform(), random.uniform()];
        let overhang = MOST_OVERHANG * random.uniform();
        let bounds = ground.bounds();
        let middle = along(bounds.low.map(|x| x / 2.0), 0.5, bounds.high);
        Self { middle, across, up: [-across[1], across[0]], rise, offset, overhang }
    }

    fn point(&self, row: i32, column: i32, spacing: f64) -> Point {
        let shift = f64::from(column) + self.offset[0] + f64::from(row & 1) / 2.0;
        let in_middle_row = along(self.middle, spacing * shift, self.across);
        along(in_middle_row, spacing * self.rise * (f64::from(row) + self.offset[1]), self.up)
    }

    fn is_near(&self, ground: &Edges, point: Point, spacing: f64) -> bool {
        let probes = [[0.0, 0.0], self.across, self.up, self.across.map(|x| -x), self.up.map(|x| -x)];
        probes.iter().any(|&probe| ground.holds(along(point, self.overhang * spacing, probe)))
    }
}

impl AreaModel {
    /// The existing sensors are at their starts, and the new ones on a lattice.
    pub(super) fn first_layout(&self, random: &mut Random) -> Vec<Point> {
        self.on_lattice(|sensor| sensor.start, random)
    }

    /// Every sensor that can move anywhere is on a lattice.
    pub(super) fn fresh_layout(&self, random: &mut Random) -> Vec<Point> {
        self.on_lattice(|sensor| sensor.start.filter(|_| !sensor.can_move_anywhere()), random)
    }

    /// The sensors to which `kept_place` gives no place go on a lattice.
    fn on_lattice(&self, kept_place: fn(&Sensor) -> Option<Point>, random: &mut Random) -> Vec<Point> {
        let kept_disk = |(sensor, &radius)| Some(Disk { centre: kept_place(sensor)?, radius });
        let kept: Vec<Disk> = self.sensors.iter().zip(&self.radii).filter_map(kept_disk).collect();
        let count = self.sensors.len() - kept.len();
        let mut spots = if count == 0 { Vec::new() } else { self.lattice_points(count, &kept, random) };
        self.stand_all(
            self.sensors.iter().map(|sensor| kept_place(sensor).unwrap_or_else(|| self.take_spot(&mut spots, random))),
        )
    }

    /// Takes one of the spots at random. If none is left, it gives any place on the ground.
    pub(super) fn take_spot(&self, spots: &mut Vec<Point>, random: &mut Random) -> Point {
        if spots.is_empty() { self.ground.anywhere(random) } else { spots.swap_remove(random.below(spots.len())) }
    }

    /// About `count` points of a random lattice, on the ground that counts and outside the disks that are kept.
    fn lattice_points(&self, count: usize, kept: &[Disk], random: &mut Random) -> Vec<Point> {
        let ground = &self.ground.weighted;
        let lattice = &Lattice::draw(ground, random);
        let sensors = count + kept.len();
        let mut spacing = (self.ground.plain.area / lattice.rise / sensors as f64).sqrt();
        let mut best = Vec::new();
        for attempt in 0..ATTEMPTS {
            let half = (ground.bounds().diagonal() / 2.0 / spacing / lattice.rise.min(1.0)).min(MOST_ROWS) as i32 + 2;
            if (4 * half * half) as usize > MOST_TRIED * (sensors + EXTRA_SENSORS) {
                break;
            }
            let points: Vec<Point> = (-half..=half)
                .flat_map(|row| (-half..=half).map(move |column| lattice.point(row, column, spacing)))
                .filter(|&point| lattice.is_near(ground, point, spacing))
                .filter(|&point| kept.iter().all(|disk| between(disk.centre, point) > disk.radius))
                .collect();
            let found = points.len();
            if attempt == 0 || found.abs_diff(count) < best.len().abs_diff(count) {
                best = points;
            }
            if found == count {
                break;
            }
            spacing *= ((found as f64 + 1.0) / (count as f64 + 1.0)).sqrt().clamp(0.5, 2.0);
        }
        best
    }
}
