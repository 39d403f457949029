//! Between a user's own coordinates and the field's, whose corner is (0, 0).

use crate::base::math::square;
use crate::base::plane::Point;

#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// The field's lower left corner, in the user's coordinates.
    pub origin: Point,
    /// Whether those are longitude and latitude.
    pub degrees: bool,
    /// Field units to one of the user's.
    scale: [f64; 2],
}

/// In metres, on the WGS 84 ellipsoid.
pub const EQUATOR_RADIUS: f64 = 6_378_137.0;
pub const ECCENTRICITY_SQUARED: f64 = 0.006_694_379_990_14;

/// Metres to a degree of longitude and of latitude, on the WGS 84 ellipsoid.
pub fn metres_per_degree(latitude: f64) -> [f64; 2] {
    let (sin, cos) = libm::sincos(latitude.to_radians());
    let w = (1.0 - ECCENTRICITY_SQUARED * square(sin)).sqrt();
    [EQUATOR_RADIUS * cos / w, EQUATOR_RADIUS * (1.0 - ECCENTRICITY_SQUARED) / (w * w * w)].map(f64::to_radians)
}

/// Whether a point can be a longitude and a latitude.
pub fn is_on_globe([x, y]: Point) -> bool {
    x.abs() <= 180.0 && y.abs() <= 90.0
}

impl Frame {
    /// Degrees are projected to metres at the scale of the field's middle latitude.
    pub fn new(origin: Point, degrees: bool, height: f64) -> Self {
        let middle = || origin[1] + height / 2.0 / metres_per_degree(origin[1])[1];
        Self { origin, degrees, scale: if degrees { metres_per_degree(middle().min(89.0)) } else { [1.0; 2] } }
    }

    pub fn to_field(self, [x, y]: Point) -> Point {
        let east = x - self.origin[0];
        let east = if self.degrees && east < -180.0 { east + 360.0 } else { east };
        let east = if self.degrees && east > 270.0 { east - 360.0 } else { east };
        [east * self.scale[0], (y - self.origin[1]) * self.scale[1]]
    }

    /// A place on the field as a message gives it, in the user's coordinates.
    pub fn place_in_words(self, place: Point) -> String {
        let [x, y] = self.to_own(place).map(|x| (x * 1e7).round() / 1e7);
        format!("({x}, {y})")
    }

    pub fn to_own(self, [x, y]: Point) -> Point {
        let east = self.origin[0] + x / self.scale[0];
        [
            if self.degrees && east.abs() > 180.0 { east - 360f64.copysign(east) } else { east },
            self.origin[1] + y / self.scale[1],
        ]
    }
}
