//! The radius that is suggested for a site that states none.

use crate::base::math::round_like;

/// A site with no sensors yet gets a radius that suits this many.
const USUAL_SENSORS: usize = 30;
/// This gives the disks 1.26 times the field's area between them, as on the paper's field.
const SQUARED_RADII_BY_AREA: f64 = 0.4;

/// A radius of two digits, at which so many sensors can just about cover an area.
pub fn suggested_radius(area: f64, sensors: usize) -> f64 {
    radius_for(SQUARED_RADII_BY_AREA * area, if sensors == 0 { USUAL_SENSORS } else { sensors })
}

/// The same for a rectangle.
pub(super) fn suggested_for_rectangle(width: f64, height: f64, sensors: usize) -> f64 {
    radius_for(SQUARED_RADII_BY_AREA * width * height, sensors)
}

fn radius_for(sum_of_squared_radii: f64, sensors: usize) -> f64 {
    let radius = (sum_of_squared_radii / sensors as f64).sqrt();
    round_like(radius, radius, f64::round)
}
