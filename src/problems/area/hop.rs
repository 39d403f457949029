//! The jumps from one basin to another.

use super::model::AreaModel;
use crate::base::plane::{Point, along, between};
use crate::base::random::Random;

/// The chance that a hop sends sensors to relay, if a link needs that.
const DETOUR_CHANCE: f64 = 0.3;
/// The chance that a hop aims anywhere, and not at uncovered ground.
const ANYWHERE_CHANCE: f64 = 0.3;
/// One draw picks the kind of hop: below the first, one sensor moves; below the second, those near the aim are shaken.
const MOVE_ONE_BELOW: f64 = 0.4;
const SHAKE_NEAR_BELOW: f64 = 0.8;
/// Where radii differ, the chance that the sensor that moves trades places with another.
const SWAP_CHANCE: f64 = 0.5;
/// A shake of a few sensors is this many times as strong as one of all.
const NEAR_STRENGTH: f64 = 1.3;
/// The deviation that parts disks on one spot, in radii.
const PARTING: f64 = 1e-3;

impl AreaModel {
    /// Moves each sensor that is chosen by a normal draw of this deviation.
    fn shake_some(&self, places: &mut [Point], deviation: f64, is_chosen: impl Fn(Point) -> bool, random: &mut Random) {
        for (i, place) in places.iter_mut().enumerate() {
            if is_chosen(*place) {
                *place = self.stand(i, along(*place, deviation, [random.normal(), random.normal()]));
            }
        }
    }

    pub(super) fn shake(&self, places: &mut [Point], deviation: f64, random: &mut Random) {
        self.shake_some(places, deviation, |_| true, random);
    }

    /// Shakes every sensor a little, since disks that coincide have no gradient to part them.
    pub(super) fn part_coincident(&self, places: &mut [Point], random: &mut Random) {
        self.shake(places, PARTING * self.typical_radius(), random);
    }

    /// Sends some sensors to relay, or sends one to a spot, or shakes those around the spot, or shakes them all. The
    /// spot is usually a corner of the uncovered ground.
    pub(super) fn hop(&self, from: &[Point], uncovered_corners: &[Point], random: &mut Random) -> Vec<Point> {
        let mut places = from.to_vec();
        let movable: Vec<usize> = (0..from.len()).filter(|&i| !self.sensors[i].fixed).collect();
        if movable.is_empty() {
            return places;
        }
        if self.radio.is_some()
            && random.chance(DETOUR_CHANCE)
            && let Some(places) = self.with_detour(from, random)
        {
            return places;
        }
        let spot = if uncovered_corners.is_empty() || random.chance(ANYWHERE_CHANCE) {
            self.ground.anywhere(random)
        } else {
            uncovered_corners[random.below(uncovered_corners.len())]
        };
        let radius = self.typical_radius();
        let kind = random.uniform();
        // A shake's deviation is 0.2 to 0.9 radii, and one around the spot reaches 2 to 5 radii.
        let strength = radius * (0.2 + 0.7 * random.uniform());
        if kind < MOVE_ONE_BELOW {
            let i = movable[random.below(movable.len())];
            places[i] = self.stand(i, spot);
            let radii_differ = self.radii.iter().any(|&other| other != self.radii[i]);
            if radii_differ && random.chance(SWAP_CHANCE) {
                let j = movable[random.below(movable.len())];
                places[i] = self.stand(i, from[j]);
                places[j] = self.stand(j, from[i]);
            }
        } else if kind < SHAKE_NEAR_BELOW {
            let range = radius * (2.0 + 3.0 * random.uniform());
            self.shake_some(&mut places, NEAR_STRENGTH * strength, |place| between(place, spot) < range, random);
        } else {
            self.shake(&mut places, strength, random);
        }
        places
    }
}
