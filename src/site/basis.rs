//! What a file's coordinates are measured in, and why. docs/formats.md gives the rules.

use super::crs::{system_of, unit_of, unusual_system_of};
use super::frame::is_on_globe;
use super::geojson::{Feature, features};
use super::stretch::is_cylindrical;
use super::unit::metres_in;
use crate::base::note::{Note, NoteKind};
use crate::base::plane::{Bounds, Point, minus};
use crate::base::text::quoted;
use serde_json::Value;

/// Few sites are less than 1 m across, and few are more than 1° across.
const WIDEST_USUAL_DEGREES: f64 = 1.0;
/// A site in degrees is small beside its distance from (0, 0). These ratios make degrees likely, and all but certain.
const LIKELY_RATIO: f64 = 10.0;
const CERTAIN_RATIO: f64 = 100.0;
/// Ten copies of the world, to either side.
const FARTHEST_LONGITUDE: f64 = 3600.0;
/// A longitude that was moved by whole turns keeps nine decimals, which is a tenth of a millimetre.
const STEPS_A_DEGREE: f64 = 1e9;

#[derive(Clone, Default, PartialEq)]
pub enum Coordinates {
    /// Longitude and latitude.
    #[default]
    Degrees,
    /// Lengths on a plane, in the unit of this name.
    Flat(String),
}

impl Coordinates {
    pub fn named(unit: &str) -> Self {
        if unit.to_ascii_lowercase().starts_with("deg") { Self::Degrees } else { Self::Flat(unit.into()) }
    }

    /// As the member `units` has it.
    pub fn name(&self) -> &str {
        match self {
            Self::Degrees => "degrees",
            Self::Flat(unit) => unit,
        }
    }

    fn agrees_with(&self, other: &Self) -> bool {
        // The table of systems calls every kind of foot "ft".
        let is_alike = |(one, other): (f64, f64)| (one / other - 1.0).abs() < 1e-3;
        match (self, other) {
            (Self::Flat(one), Self::Flat(other)) => metres_in(one).zip(metres_in(other)).is_none_or(is_alike),
            _ => self == other,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Reason {
    /// The member `units` says so.
    #[default]
    Stated,
    /// The same, though the numbers look like degrees.
    StatedButTiny,
    /// The member `crs` says so.
    System,
    /// Nothing is stated, and the numbers can be degrees, as RFC 7946 has them.
    Standard,
    /// The numbers are degrees, with longitudes beyond ±180.
    WorldCopy,
    /// The numbers are degrees, with the latitude first.
    LatitudeFirst,
    /// No length is stated, and the numbers cannot be degrees.
    NotDegrees,
    /// The members `units` and `crs` disagree.
    UnitsOverSystem,
    SystemOverUnits,
    /// The system is a projected one, but the numbers are degrees.
    NumbersOverSystem,
    UnknownSystem,
}

#[derive(Clone, Default)]
pub struct Basis {
    pub coordinates: Coordinates,
    pub reason: Reason,
    /// The name of the coordinate system that the file gives.
    pub system: Option<String>,
}

impl Basis {
    pub fn of(file: &Value) -> Self {
        let stated = file["units"].as_str().or(file["unit"].as_str()).map(Coordinates::named);
        let numbers = Numbers::of(&features(file));
        // Stored runs rely on such a system never turning degrees into lengths, or overruling a stated unit.
        let unusual_system = unusual_system_of(file).filter(|_| stated.is_none() && numbers.cannot_be_degrees());
        let system = system_of(file).or(unusual_system.as_deref());
        let metres = Coordinates::Flat("m".into());
        let (coordinates, reason) = match (stated, system.map(coordinates_in)) {
            (Some(stated), Some(Some(of_system))) if !stated.agrees_with(&of_system) => {
                numbers.settle_between(stated, of_system)
            }
            (Some(flat @ Coordinates::Flat(_)), _) if numbers.look_like_degrees(CERTAIN_RATIO) => {
                (flat, Reason::StatedButTiny)
            }
            (Some(stated), _) => (stated, Reason::Stated),
            (None, Some(Some(Coordinates::Flat(_)))) if numbers.look_like_degrees(CERTAIN_RATIO) => {
                (Coordinates::Degrees, Reason::NumbersOverSystem)
            }
            (None, Some(Some(flat @ Coordinates::Flat(_)))) => (flat, Reason::System),
            (None, Some(None)) if numbers.look_like_degrees(CERTAIN_RATIO) => {
                (Coordinates::Degrees, Reason::UnknownSystem)
            }
            (None, Some(None)) => (metres, Reason::UnknownSystem),
            (None, Some(_)) if numbers.are_on_globe => (Coordinates::Degrees, Reason::System),
            (None, None) if numbers.are_on_globe => (Coordinates::Degrees, Reason::Standard),
            (None, _) if numbers.look_like_degrees(LIKELY_RATIO) => (Coordinates::Degrees, Reason::WorldCopy),
            (None, _) if numbers.have_latitude_first() => (Coordinates::Degrees, Reason::LatitudeFirst),
            (None, _) => (metres, Reason::NotDegrees),
        };
        Self { coordinates, reason, system: system.map(String::from) }
    }

    /// The same file, in coordinates that the user chose.
    pub fn chosen(&self, coordinates: Coordinates) -> Self {
        Self { coordinates, ..self.clone() }
    }

    pub fn is_in_degrees(&self) -> bool {
        self.coordinates == Coordinates::Degrees
    }

    /// Whether the file leaves no doubt.
    pub fn is_certain(&self) -> bool {
        matches!(self.reason, Reason::Stated | Reason::System | Reason::Standard)
    }

    /// The system that a plan or a saved site may name. One that contradicts the coordinates would mislead a GIS.
    pub fn fitting_system(&self) -> Option<&str> {
        let fits = |system: &&str| coordinates_in(system).is_none_or(|own| own.agrees_with(&self.coordinates));
        self.system.as_deref().filter(fits)
    }

    /// A point in degrees as a longitude within ±180 and a latitude.
    pub fn on_globe(&self, [x, y]: Point) -> Point {
        if self.reason == Reason::LatitudeFirst && y.abs() > 90.0 {
            return [y, x];
        }
        if x.abs() <= 180.0 { [x, y] } else { [(wrapped(x) * STEPS_A_DEGREE).round() / STEPS_A_DEGREE, y] }
    }

    /// The reason in words.
    pub fn why(&self) -> String {
        let unit = quoted(self.coordinates.name());
        let system = quoted(self.system.as_deref().unwrap_or_default());
        match self.reason {
            Reason::Stated => format!("The file gives its unit as {unit}."),
            Reason::StatedButTiny => format!(
                "The file gives its unit as {unit}, but its numbers look like longitudes and latitudes. The unit may be left over from before a conversion."
            ),
            Reason::System => format!("The file's coordinate system, {system}, has the unit {unit}."),
            Reason::Standard => "The file gives no unit, and its numbers can be longitudes and latitudes.".into(),
            Reason::WorldCopy => "The numbers were read as degrees, with longitudes beyond ±180 brought back into that range. Web maps write such longitudes.".into(),
            Reason::LatitudeFirst => "The numbers were read as degrees with the latitude first, because the second number is beyond ±90.".into(),
            Reason::NotDegrees => "The file gives no unit of length, and its numbers cannot be degrees, so metres are a guess.".into(),
            Reason::UnitsOverSystem => format!(
                "The file's \"units\" and its \"crs\", {system}, disagree. The unit was taken from \"units\", and is {unit}."
            ),
            Reason::SystemOverUnits => format!(
                "The file's \"units\" and its \"crs\", {system}, disagree. The numbers fit the \"crs\", so the unit is {unit}."
            ),
            Reason::NumbersOverSystem => format!(
                "The file's coordinate system, {system}, is a projected one, but its numbers look like longitudes and latitudes. They were read as degrees."
            ),
            Reason::UnknownSystem => format!(
                "The coordinate system {system} is not known here, so the unit {unit} is a guess from the numbers."
            ),
        }
    }

    pub fn doubt(&self) -> Option<Note> {
        (!self.is_certain()).then(|| Note::new(NoteKind::AssumedUnit, self.why()))
    }
}

fn coordinates_in(system: &str) -> Option<Coordinates> {
    unit_of(system).or(is_cylindrical(system).then_some("m")).map(Coordinates::named)
}

/// The same longitude within ±180.
fn wrapped(longitude: f64) -> f64 {
    longitude - 360.0 * (longitude / 360.0).round()
}

/// What a file's numbers say by themselves.
struct Numbers {
    are_on_globe: bool,
    bounds: Bounds,
    /// The longer side of the box around them, once features on different copies of the world are brought together.
    span: f64,
}

impl Numbers {
    fn of(features: &[Feature]) -> Self {
        let mut all = Vec::new();
        let mut together = Vec::new();
        for feature in features {
            let begin = all.len();
            add_points(feature.coordinates, &mut all);
            let Some(first) = all.get(begin) else { continue };
            let apart = first[0] - all[0][0];
            let whole_turns = apart - wrapped(apart);
            together.extend(all[begin..].iter().map(|&[x, y]| [x - whole_turns, y]));
        }
        let Bounds { low, high } = Bounds::of(together);
        let [width, height] = minus(high, low);
        Self { are_on_globe: all.iter().copied().all(is_on_globe), bounds: Bounds::of(all), span: width.max(height) }
    }

    /// How far the numbers reach from 0, on each axis.
    fn farthest(&self) -> Point {
        [0, 1].map(|axis| self.bounds.low[axis].abs().max(self.bounds.high[axis].abs()))
    }

    fn are_small(&self, ratio: f64) -> bool {
        let [x, y] = self.farthest();
        self.span > 0.0 && self.span < WIDEST_USUAL_DEGREES && ratio * self.span < x.max(y)
    }

    fn look_like_degrees(&self, ratio: f64) -> bool {
        let [x, y] = self.farthest();
        x <= FARTHEST_LONGITUDE && y <= 90.0 && self.are_small(ratio)
    }

    fn cannot_be_degrees(&self) -> bool {
        !self.are_on_globe && !self.look_like_degrees(LIKELY_RATIO)
    }

    fn have_latitude_first(&self) -> bool {
        let [x, y] = self.farthest();
        let is_beyond_pole = self.bounds.low[1] > 90.0 || self.bounds.high[1] < -90.0;
        is_beyond_pole && is_on_globe([y, x]) && self.are_small(CERTAIN_RATIO)
    }

    /// A conversion changes `crs` and keeps `units`, and a user who corrects the unit does the opposite.
    /// So `units` counts, unless the numbers speak against it.
    fn settle_between(&self, stated: Coordinates, of_system: Coordinates) -> (Coordinates, Reason) {
        let fit_only_system = match (&stated, &of_system) {
            (_, Coordinates::Degrees) => self.look_like_degrees(LIKELY_RATIO),
            (Coordinates::Degrees, _) => self.cannot_be_degrees(),
            _ => false,
        };
        if fit_only_system { (of_system, Reason::SystemOverUnits) } else { (stated, Reason::UnitsOverSystem) }
    }
}

fn add_points(coordinates: &Value, points: &mut Vec<Point>) {
    match (coordinates[0].as_f64(), coordinates[1].as_f64()) {
        (Some(x), Some(y)) => points.push([x, y]),
        _ => coordinates.as_array().into_iter().flatten().for_each(|part| add_points(part, points)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::site::crs::crs;
    use serde_json::json;

    const BERLIN: [f64; 4] = [13.39, 52.5, 13.4, 52.505];
    const ROOM: [f64; 4] = [3.0, 7.0, 9.0, 12.0];
    const UTM: [f64; 4] = [400_000.0, 5_800_000.0, 400_700.0, 5_800_500.0];

    #[test]
    fn a_system_counts_by_its_code_and_on_a_geometry() {
        let point = json!({ "type": "Point", "coordinates": [990_000, 200_000], "crs": crs("EPSG:2263") });
        let mut file = json!({ "features": [{ "type": "Feature", "geometry": point }] });
        assert_eq!(Basis::of(&file).coordinates.name(), "ft");
        file["crs"] = json!({ "type": "EPSG", "properties": { "code": "3857" } });
        assert_eq!(Basis::of(&file).fitting_system(), Some("EPSG:3857"));
    }

    #[test]
    fn each_unit_has_its_reason() {
        use Reason::*;
        let compound = "urn:ogc:def:crs,crs:EPSG::4326,crs:EPSG::5703";
        for ([left, bottom, right, top], units, system, unit, reason) in [
            (BERLIN, "", "", "degrees", Standard),
            ([-346.61, 52.5, -346.6, 52.505], "", "", "degrees", WorldCopy),
            ([733.39, 52.5, 733.4, 52.505], "", "EPSG:4326", "degrees", WorldCopy),
            ([179.995, -16.8, 180.005, -16.795], "", "", "degrees", WorldCopy),
            ([37.77, -122.42, 37.78, -122.41], "", "", "degrees", LatitudeFirst),
            ([0.0, 0.0, 500.0, 80.0], "", "", "m", NotDegrees),
            ([0.0, 0.0, 360.0, 0.5], "", "", "m", NotDegrees),
            ([178.0, 7.0, 184.0, 12.0], "", "OGC:CRS84", "m", NotDegrees),
            (BERLIN, "m", "OGC:CRS84", "degrees", SystemOverUnits),
            (UTM, "degrees", "EPSG:32633", "m", SystemOverUnits),
            (ROOM, "m", "OGC:CRS84", "m", UnitsOverSystem),
            ([0.0, 0.0, 0.5, 0.5], "m", "OGC:CRS84", "m", UnitsOverSystem),
            (UTM, "m", "EPSG:2263", "m", UnitsOverSystem),
            (UTM, "feet", "EPSG:2263", "feet", Stated),
            (BERLIN, "m", "", "m", StatedButTiny),
            (BERLIN, "", compound, "degrees", System),
            (UTM, "", "EPSG:2263+6360", "ft", System),
            (UTM, "", "ESRI:102100", "m", System),
            (BERLIN, "", "EPSG:3857", "degrees", NumbersOverSystem),
            (BERLIN, "", "WGS 84", "degrees", UnknownSystem),
            (ROOM, "", "LOCAL", "m", UnknownSystem),
            (UTM, "", "urn:ogc:def:crs:ESRI::102718", "m", UnknownSystem),
        ] {
            let mut file =
                json!({ "type": "Polygon", "coordinates": [[[left, bottom], [right, bottom], [right, top]]] });
            if !units.is_empty() {
                file["units"] = units.into();
            }
            if !system.is_empty() {
                file["crs"] = crs(system);
            }
            let basis = Basis::of(&file);
            assert_eq!((basis.coordinates.name(), basis.reason), (unit, reason), "{file}");
        }
    }
}
