//! Fresh layouts. Large good coverings are mostly hexagonal, so the sensors that are free to roam begin on such a lattice.

use super::AreaModel;
use crate::base::plane::{Point, along, between};
use crate::base::random::Random;
use std::f64::consts::PI;

/// Ground so sparse that more than this many points would be tried for each sensor gets no lattice.
const MOST_TRIED: usize = 200;

impl AreaModel {
    /// A lattice of about so many points on the ground that counts, at a random angle, stretch and offset.
    fn lattice(&self, count: usize, taken: &[(Point, f64)], random: &mut Random) -> Vec<Point> {
        let (ground, bounds) = (&self.ground.weighted, self.ground.weighted.bounds());
        let edge = ground.all[random.below(ground.all.len())];
        let (sin, cos) = libm::sincos(PI * random.uniform());
        let along_edge = edge.run().map(|x| x / between(edge.from, edge.to));
        let across = if random.chance(0.8) { along_edge } else { [cos, sin] };
        let (up, rise) = ([-across[1], across[0]], 0.866 * (0.85 + 0.3 * random.uniform()));
        let (offset, overhang) = ([random.uniform(), random.uniform()], 0.25 * random.uniform());
        let (middle, mut best) = (along(bounds.low.map(|x| x / 2.0), 0.5, bounds.high), Vec::new());
        let mut spacing = (self.ground.plain.area / rise / (count + taken.len()) as f64).sqrt();
        for attempt in 0..8 {
            let half = (bounds.diagonal() / 2.0 / spacing / rise.min(1.0)).min(400.0) as i32 + 2;
            if (4 * half * half) as usize > MOST_TRIED * (count + taken.len() + 25) {
                break;
            }
            let point = |row: i32, column: i32| {
                let shift = f64::from(column) + offset[0] + f64::from(row & 1) / 2.0;
                along(along(middle, spacing * shift, across), spacing * rise * (f64::from(row) + offset[1]), up)
            };
            let is_wanted = |&point: &Point| {
                let probes = [[0.0, 0.0], across, up, across.map(|x| -x), up.map(|x| -x)];
                probes.iter().any(|&probe| ground.holds(along(point, overhang * spacing, probe)))
                    && taken.iter().all(|&(place, radius)| between(place, point) > radius)
            };
            let points: Vec<Point> = (-half..=half)
                .flat_map(|row| (-half..=half).map(move |column| point(row, column)))
                .filter(is_wanted)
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

    /// The sensors that are `free` go on a lattice, and the others stay at their starts.
    pub(super) fn fresh(&self, free: impl Fn(usize) -> bool, random: &mut Random) -> Vec<Point> {
        let kept = |i: usize| self.sensors[i].start.filter(|_| !free(i));
        let taken: Vec<(Point, f64)> =
            (0..self.sensors.len()).filter_map(|i| Some((kept(i)?, self.radii[i]))).collect();
        let count = self.sensors.len() - taken.len();
        let mut spots = if count == 0 { Vec::new() } else { self.lattice(count, &taken, random) };
        let mut next = || {
            if spots.is_empty() { self.ground.anywhere(random) } else { spots.swap_remove(random.below(spots.len())) }
        };
        self.stood((0..self.sensors.len()).map(|i| kept(i).unwrap_or_else(&mut next)))
    }
}
