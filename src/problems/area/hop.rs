//! The jumps from one basin to another.

use super::AreaModel;
use crate::base::plane::{Point, along, between};
use crate::base::random::Random;

/// Moves each sensor that is chosen by a normal draw of this deviation.
pub fn shake(
    model: &AreaModel,
    places: &mut [Point],
    deviation: f64,
    chosen: impl Fn(Point) -> bool,
    random: &mut Random,
) {
    for (i, place) in places.iter_mut().enumerate().filter(|(_, place)| chosen(**place)) {
        *place = model.stand(i, along(*place, deviation, [random.normal(), random.normal()]));
    }
}

impl AreaModel {
    /// Sends sensors to relay, or one to a hole or to anywhere, or shakes those around a hole, or shakes them all.
    /// `gaps` are the corners of the layout's holes.
    pub(super) fn hop(&self, from: &[Point], gaps: &[Point], random: &mut Random) -> Vec<Point> {
        let (mut places, radius) = (from.to_vec(), self.typical_radius());
        let movable: Vec<usize> = (0..from.len()).filter(|&i| !self.sensors[i].fixed).collect();
        if movable.is_empty() {
            return places;
        }
        if self.radio.is_some()
            && random.chance(0.3)
            && let Some(places) = self.with_detour(from, random)
        {
            return places;
        }
        let spot = if gaps.is_empty() || random.chance(0.3) {
            self.ground.anywhere(random)
        } else {
            gaps[random.below(gaps.len())]
        };
        let (kind, strength) = (random.uniform(), radius * (0.2 + 0.7 * random.uniform()));
        if kind < 0.4 {
            let i = movable[random.below(movable.len())];
            places[i] = self.stand(i, spot);
            // Where radii differ, two sensors may do better in each other's places.
            if self.radii.iter().any(|&other| other != self.radii[i]) && random.chance(0.5) {
                let j = movable[random.below(movable.len())];
                (places[i], places[j]) = (self.stand(i, from[j]), self.stand(j, from[i]));
            }
        } else if kind < 0.8 {
            let range = radius * (2.0 + 3.0 * random.uniform());
            shake(self, &mut places, 1.3 * strength, |place| between(place, spot) < range, random);
        } else {
            shake(self, &mut places, strength, |_| true, random);
        }
        places
    }
}
