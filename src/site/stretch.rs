//! Cylindrical projections, whose lengths are far from those on the ground in most of the world.
//! The formulas are from Snyder's "Map Projections: A Working Manual", and the parameters from the EPSG dataset.

use super::crs::code_of;
use super::frame::{ECCENTRICITY_SQUARED, EQUATOR_RADIUS};
use crate::base::math::square;
use crate::base::note::{Note, NoteKind};

/// A stretch is worth a note when it changes lengths by this share.
const NOTABLE_SHARE: f64 = 0.005;

#[derive(Clone, Copy, PartialEq)]
enum Method {
    /// Mercator's formulas for a sphere, as web maps use them.
    WebMercator,
    Mercator,
    /// Only lengths from east to west are stretched.
    Equidistant,
}

struct Projection {
    codes: &'static [u32],
    method: Method,
    scale_at_equator: f64,
    /// The equator's northing.
    false_northing: f64,
}

const fn projection(codes: &'static [u32], method: Method, scale_at_equator: f64, false_northing: f64) -> Projection {
    Projection { codes, method, scale_at_equator, false_northing }
}

/// All are in metres. Codes above 32767 are Esri's or OSGeo's.
const PROJECTIONS: [Projection; 8] = [
    projection(&[3785, 3857, 41_001, 53_004, 102_100, 102_113, 900_913], Method::WebMercator, 1.0, 0.0),
    projection(&[3349, 3395, 3832, 54_004], Method::Mercator, 1.0, 0.0),
    // These three are true at 41° S, 42° N and 2° S.
    projection(&[3752, 3994], Method::Mercator, 0.755_799, 0.0),
    projection(&[3388], Method::Mercator, 0.744_261, 0.0),
    projection(&[5641], Method::Mercator, 0.999_395, 1e7),
    projection(&[2934, 3000, 3001, 3002, 5329, 5330, 5331, 21_100, 25_700], Method::Mercator, 0.997, 9e5),
    projection(&[3786, 4087, 4088, 32_662, 32_663, 53_001, 54_001], Method::Equidistant, 1.0, 0.0),
    // These are true at 60°.
    projection(&[53_002, 54_002], Method::Equidistant, 0.5, 0.0),
];

impl Projection {
    fn of(system: &str) -> Option<&'static Self> {
        let code = code_of(system)?;
        PROJECTIONS.iter().find(|projection| projection.codes.contains(&code))
    }

    /// How many units make a metre on the ground, from east to west.
    fn stretch(&self, northing: f64) -> f64 {
        let from_equator = (northing - self.false_northing) / EQUATOR_RADIUS;
        let isometric_latitude = from_equator / self.scale_at_equator;
        let on_sphere = self.scale_at_equator * libm::cosh(isometric_latitude);
        match self.method {
            Method::WebMercator => on_sphere,
            // The ellipsoid's correction is of the first order in the squared eccentricity.
            Method::Mercator => on_sphere * (1.0 + ECCENTRICITY_SQUARED * square(libm::tanh(isometric_latitude)) / 2.0),
            Method::Equidistant => self.scale_at_equator / libm::cos(from_equator),
        }
    }
}

pub fn is_cylindrical(system: &str) -> bool {
    Projection::of(system).is_some()
}

/// Says how far the lengths at a northing are from those on the ground, if that matters.
pub fn distortion_note(system: &str, northing: f64) -> Option<Note> {
    let projection = Projection::of(system)?;
    let stretch = projection.stretch(northing);
    let (name, direction) = match projection.method {
        Method::Equidistant => ("an equidistant cylindrical", " from east to west, and 1 from north to south"),
        _ => ("a Mercator", ""),
    };
    let text = format!(
        "The coordinates are in {name} projection, where one metre at this site measures {stretch:.2} units{direction}. All lengths here are in those units, including the radius. For true metres, export the site as EPSG:4326."
    );
    let is_on_map = stretch.is_finite() && stretch > 0.0;
    (is_on_map && (stretch - 1.0).abs() > NOTABLE_SHARE).then(|| Note::new(NoteKind::Distortion, text))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_stretch_is_that_of_a_short_geodesic_in_proj() {
        for (system, northing, expected) in [
            ("EPSG:3832", -5_591_296.0, 1.4118),
            ("EPSG:3349", 8_362_699.0, 1.9950),
            ("EPSG:3395", 8_362_699.0, 1.9950),
            ("EPSG:3994", -1_706_915.0, 0.8040),
            ("EPSG:5641", 6_519_918.0, 1.1530),
            ("ESRI:54004", 11_028_514.0, 2.9151),
            ("ESRI:102113", 8_399_738.0, 1.9950),
            ("EPSG:3388", 4_399_262.0, 1.0893),
            ("EPSG:3001", -208_034.0, 1.0123),
            ("EPSG:4087", 6_679_169.0, 1.9950),
            ("EPSG:4088", 5_003_777.0, std::f64::consts::SQRT_2),
            ("EPSG:32662", 3_339_585.0, 1.1537),
            ("EPSG:32663", -5_788_614.0, 1.6209),
            ("ESRI:54001", 6_679_169.0, 1.9950),
            ("ESRI:54002", 1_113_195.0, 0.5077),
        ] {
            let projection = Projection::of(system).unwrap();
            // The methods for a sphere leave out the earth's flattening.
            let tolerance = if projection.method == Method::Mercator { 1e-4 } else { 3e-3 };
            assert!((projection.stretch(northing) / expected - 1.0).abs() < tolerance, "{system}");
            assert!(distortion_note(system, northing).is_some(), "{system}");
        }
        assert!(distortion_note("EPSG:3832", 0.0).is_none() && distortion_note("EPSG:25832", 8e6).is_none());
    }
}
