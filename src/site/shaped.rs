//! A site of any shape: the zones and sensors of its file and of the settings, laid out on one flat field.

use super::Site;
use super::crs::mercator_stretch;
use super::description::{Coordinates, DescribedSensor, DescribedZone, Description, unit_named};
use super::fit::{self, Fit, Rectangle};
use super::frame::is_on_globe;
use super::ground::Ground;
use super::limits::MAX_SENSORS;
use super::radius::suggested_radius;
use super::read::traits;
use super::request::{PAPERS_RADIUS, PAPERS_SENSORS, Request};
use super::rings::{crossing, is_tangled};
use super::scatter::{Scatter, scatter, scatter_on};
use super::sensor::Sensor;
use super::zone::Zone;
use crate::base::error::{Error, ErrorKind, Result, refuse_setting};
use crate::base::note::{Note, NoteKind};
use crate::base::plane::Point;
use crate::base::text::{counted, quoted};
use serde_json::Value;
use std::rc::Rc;

/// Mercator's lengths are worth a note when they are this many times those on the ground.
const NOTABLE_STRETCH: f64 = 1.005;
const MOST_SENSORS_NAMED: usize = 8;

/// Where the file and the request both give something, the request counts. `notes` gains whatever had to be assumed.
pub fn site(file: Option<&Description>, request: &Request, notes: &mut Vec<Note>) -> Result<Site> {
    let site = lay_out(file, request, notes)?;
    notes.extend(check_standing(&site)?);
    Ok(site)
}

/// The site of a file alone, with no sensors but its own. Some of those may be unable to reach a place to stand.
pub fn of_file_alone(file: &Description) -> Result<Site> {
    let request = Request { sensors: file.sensors.is_empty().then_some(0), ..Request::NOTHING };
    lay_out(Some(file), &request, &mut Vec::new())
}

fn lay_out(file: Option<&Description>, request: &Request, notes: &mut Vec<Note>) -> Result<Site> {
    let no_file = Description::default();
    let described = file.unwrap_or(&no_file);
    let Measures { degrees, unit } = measures(described, request)?;
    if described.passed_over > 0 {
        let features = counted(described.passed_over, "feature");
        notes.push(Note::new(
            NoteKind::PassedOver,
            format!("Features that are neither polygons nor points were skipped: {features}."),
        ));
    }
    let own_sensors = own_sensors(described, request, degrees)?;
    let own_starts: Vec<Point> = own_sensors.iter().map(|sensor| sensor.place).collect();
    let request = &Request {
        start: (!own_starts.is_empty()).then_some(&own_starts),
        radius: request.radius.or(described.defaults.radius),
        reach: request.reach.or(described.defaults.reach),
        link: request.link.or(described.defaults.link),
        degrees: Some(degrees),
        unit: unit.as_deref(),
        ..*request
    };

    let Fit { rectangle, is_fitted, radius, starts } = frame_field(described, request, notes)?;
    let Rectangle { frame, width, height } = rectangle;
    let ground = Rc::new(Ground::new(&flat_zones(described, &rectangle)?)?);
    let starts = starts.unwrap_or_else(|| scattered(&ground, &rectangle, request, file.is_some()));
    let site = Site {
        frame,
        width,
        height,
        ground: Some(ground),
        is_fitted,
        sensors: sensors(&starts, &own_sensors, request)?,
        radius,
        reach: request.reach,
        link: request.link,
        gateways: described.gateways.iter().map(|&place| frame.to_field(place)).collect(),
        unit: unit.clone(),
        system: described.system.clone(),
        given_starts: request.start.map(Vec::from),
        ids: ids(&own_sensors),
    };
    if described.has_outline() && request.radius.is_none() {
        notes.extend(default_radius_note(&site));
    }
    notes.extend(distortion_note(&site));
    Ok(site)
}

/// What the user's coordinates are measured in.
struct Measures {
    degrees: bool,
    unit: Option<String>,
}

/// The file decides this, unless it is empty or the request turns degrees off.
fn measures(file: &Description, request: &Request) -> Result<Measures> {
    let given_unit = request.unit.map(String::from);
    if file.is_empty() {
        return Ok(Measures { degrees: request.degrees.unwrap_or(false), unit: given_unit });
    }
    match &file.coordinates {
        Coordinates::Degrees => Ok(Measures { degrees: request.degrees.unwrap_or(true), unit: given_unit }),
        Coordinates::Flat(_) if request.degrees == Some(true) => refuse_setting!(
            "degrees",
            "the start positions are in degrees, and the site is not; give both in the same coordinates"
        ),
        Coordinates::Flat(unit) => Ok(Measures { degrees: false, unit: given_unit.or(unit_named(unit)) }),
    }
}

/// The file's sensors, and then those of `start`.
fn own_sensors(file: &Description, request: &Request, degrees: bool) -> Result<Vec<DescribedSensor>> {
    let starts = request.start.unwrap_or_default();
    for (setting, count) in [("ids", request.ids.map(<[_]>::len)), ("traits", request.traits.map(<[_]>::len))] {
        if let Some(count) = count.filter(|&count| count != starts.len()) {
            let positions = counted(starts.len(), "start position");
            refuse_setting!(setting, "there are {count} for {positions}; give one for each");
        }
    }
    let mut sensors = file.sensors.clone();
    for (i, &place) in starts.iter().enumerate() {
        let [radius, fixed, reach] = request.traits.map(|rows| rows[i].clone().map(Value::from)).unwrap_or_default();
        let traits = traits(&radius, &fixed, &reach)
            .map_err(|fault| fault.at(format_args!("position {}", i + 1)).of("start"))?;
        sensors.push(DescribedSensor { place, id: request.ids.map(|ids| ids[i].clone()), traits });
    }
    if !sensors.is_empty() {
        request.check_sensors(sensors.len())?;
    }
    if let Some(i) = sensors.iter().position(|sensor| degrees && !is_on_globe(sensor.place)) {
        let reason = format!("position {} is not a longitude and a latitude, as the site's are", i + 1);
        return Err(Error::new(reason).with_kind(ErrorKind::NotFlat).of("start"));
    }
    Ok(sensors)
}

/// The bounding box of the outline. With no outline, the field is the usual rectangle.
fn frame_field(file: &Description, request: &Request, notes: &mut Vec<Note>) -> Result<Fit> {
    let degrees = request.degrees == Some(true);
    if !file.has_outline() {
        if degrees && !file.is_empty() && request.start.is_none() && request.origin.is_none() {
            refuse_setting!(
                "site",
                "it has no field, and no sensors around which a field could be drawn; add a polygon whose role is field"
            );
        }
        return fit::choose(request, notes);
    }
    let rectangle = Rectangle::around(&file.outline_corners(), degrees);
    rectangle.check_size().map_err(|fault| {
        let advice = "If the coordinates are not degrees, give the file \"units\": \"m\", or turn degrees off";
        let fault = if degrees { fault.followed_by(advice) } else { fault };
        fault.of("site")
    })?;
    let starts = request.start.map(|own| own.iter().map(|&place| rectangle.frame.to_field(place)).collect());
    Ok(Fit { rectangle, is_fitted: false, radius: request.radius.unwrap_or(PAPERS_RADIUS), starts })
}

/// The zones in the field's coordinates. If none of them is an outline, the rectangle is.
fn flat_zones(file: &Description, &Rectangle { frame, width, height }: &Rectangle) -> Result<Vec<Zone>> {
    let mut zones = Vec::new();
    for DescribedZone { feature, zone } in &file.zones {
        let zone = zone.converted(|corner| frame.to_field(corner));
        if let Some(place) = zone.rings.iter().find_map(|ring| crossing(ring)) {
            let [x, y] = frame.to_own(place).map(|x| (x * 1e7).round() / 1e7);
            refuse_setting!("site", "feature {feature}: a ring crosses itself at ({x}, {y})");
        }
        zones.push(zone);
    }
    if is_tangled(&zones) {
        refuse_setting!("site", "its polygons cross each other more than the 100,000 times allowed");
    }
    if !file.has_outline() {
        zones.push(Zone::rectangle(width, height));
    }
    Ok(zones)
}

/// Starts from the seed. On a bare rectangle they are the grid model's.
fn scattered(ground: &Ground, rectangle: &Rectangle, request: &Request, has_file: bool) -> Vec<Point> {
    let usual_count = if has_file && request.add > 0 { 0 } else { PAPERS_SENSORS };
    let count = request.sensors.unwrap_or(usual_count);
    if has_file && request.scatter == Scatter::Random {
        return scatter_on(ground, count, request.seed);
    }
    let drawn = scatter(request.scatter, count, [rectangle.width, rectangle.height], request.seed);
    drawn.into_iter().map(|start| ground.nearest_start(start)).collect()
}

/// The sensors at these starts, with their own traits if they have any, and then the new ones.
fn sensors(starts: &[Point], own_sensors: &[DescribedSensor], request: &Request) -> Result<Vec<Sensor>> {
    if starts.len() + request.add > MAX_SENSORS {
        let existing = counted(starts.len(), "sensor");
        refuse_setting!("add", "{existing} and {} new ones are more than the {MAX_SENSORS} allowed", request.add);
    }
    let existing = starts.iter().enumerate().map(|(i, &start)| {
        let traits = own_sensors.get(i).map(|sensor| sensor.traits).unwrap_or_default();
        let reach = traits.reach.or(request.reach).unwrap_or(f64::INFINITY);
        Sensor { start: Some(start), radius: traits.radius, fixed: traits.fixed, reach }
    });
    Ok(existing.chain(std::iter::repeat_n(Sensor::NEW, request.add)).collect())
}

/// If any sensor has an id, those that have none go by their number.
fn ids(sensors: &[DescribedSensor]) -> Option<Vec<String>> {
    let id = |(i, sensor): (usize, &DescribedSensor)| sensor.id.clone().unwrap_or((i + 1).to_string());
    sensors.iter().any(|sensor| sensor.id.is_some()).then(|| sensors.iter().enumerate().map(id).collect())
}

/// Stored runs rely on the paper's radius standing in here, so the radius that would suit is only named.
fn default_radius_note(site: &Site) -> Option<Note> {
    let is_used = site.sensors.is_empty() || site.sensors.iter().any(|sensor| sensor.radius.is_none());
    let suggested = suggested_radius(site.area(), site.given_starts.as_ref().map_or(0, Vec::len));
    let text = format!("No radius is given, so it is {}. A radius of {suggested} may suit this site.", site.radius);
    is_used.then(|| Note::new(NoteKind::AssumedRadius, text))
}

fn distortion_note(site: &Site) -> Option<Note> {
    let northing = site.frame.origin[1] + site.height / 2.0;
    let stretch = mercator_stretch(site.system.as_deref()?, northing)?;
    let text = format!(
        "The coordinates are in a Mercator projection, where one metre at this site measures {stretch:.2} units. All lengths here are in those units, including the radius. For true metres, export the site as EPSG:4326."
    );
    (stretch > NOTABLE_STRETCH).then(|| Note::new(NoteKind::Distortion, text))
}

/// Refuses a site on which some sensor has nowhere to stand, and notes the sensors that start where none may stand.
fn check_standing(site: &Site) -> Result<Option<Note>> {
    let Some(ground) = &site.ground else { return Ok(None) };
    let mut misplaced = Vec::new();
    for (i, sensor) in site.sensors.iter().enumerate() {
        match ground.nearest(sensor, sensor.start.unwrap_or_default()) {
            Some(place) if sensor.start.is_some_and(|start| start != place) => misplaced.push(quoted(&site.id(i))),
            Some(_) => {}
            None if ground.standing.all.is_empty() => {
                refuse_setting!("site", "the keep-out zones leave no place where a sensor may stand")
            }
            None if sensor.reach.is_infinite() => {
                refuse_setting!("site", "the site is too narrow, compared with its length, to place a sensor on it")
            }
            None => {
                let reason = format!(
                    "sensor {} is in a place where sensors are not allowed, and cannot reach an allowed place; mark it as fixed, or let it move further",
                    quoted(&site.id(i))
                );
                return Err(Error::new(reason).with_kind(ErrorKind::Unreachable).of("reach"));
            }
        }
    }
    if misplaced.is_empty() {
        return Ok(None);
    }
    let count = counted(misplaced.len(), "sensor");
    if misplaced.len() > MOST_SENSORS_NAMED {
        misplaced.truncate(MOST_SENSORS_NAMED);
        misplaced.push("…".into());
    }
    let text = format!(
        "The plan must move each sensor that is outside the field or in a keep-out zone. This applies to {count} ({}).",
        misplaced.join(", ")
    );
    Ok(Some(Note::new(NoteKind::Misplaced, text)))
}
