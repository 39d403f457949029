//! A site of any shape: the zones and sensors of its file and of the settings, laid out on one flat field.

use super::Site;
use super::basis::Coordinates;
use super::description::{DescribedSensor, Description, unit_named};
use super::doubts::{idle_walls, maybe_flat, nested_outlines, oversized_radius, stray_rings, walls_without_outline};
use super::fit::{self, Fit, Rectangle};
use super::frame::is_on_globe;
use super::ground::Ground;
use super::limits::MAX_SENSORS;
use super::radius::suggested_radius;
use super::read::traits;
use super::remarks::listed;
use super::request::{PAPERS_RADIUS, PAPERS_SENSORS, Request};
use super::rings::check_crossings;
use super::scatter::{Scatter, scatter, scatter_on};
use super::sensor::Sensor;
use super::settle::{Terms, settle};
use super::stretch::distortion_note;
use super::walls::Barriers;
use super::zone::Zone;
use crate::base::error::{Error, ErrorKind, Result, refuse_setting};
use crate::base::note::{Note, NoteKind};
use crate::base::plane::Point;
use crate::base::text::{counted, quoted};
use serde_json::Value;
use std::rc::Rc;

/// Where the file and the request both give something, the request counts. `notes` gains whatever had to be assumed.
pub fn site(file: Option<&Description>, request: &Request, notes: &mut Vec<Note>) -> Result<Site> {
    let site = lay_out(file, request, notes)?;
    notes.extend(check_standing(&site)?);
    Ok(site)
}

/// The site of a file alone, with no sensors but its own. Some of those may be unable to reach a place to stand.
pub fn of_file_alone(file: &Description, notes: &mut Vec<Note>) -> Result<Site> {
    let request = Request { sensors: file.sensors.is_empty().then_some(0), ..Request::NOTHING };
    lay_out(Some(file), &request, notes)
}

fn lay_out(file: Option<&Description>, request: &Request, notes: &mut Vec<Note>) -> Result<Site> {
    let no_file = Description::default();
    let described = file.unwrap_or(&no_file);
    let Measures { degrees, unit } = measures(described, request)?;
    let is_decided = request.degrees.is_some();
    // A unit that is a guess stays one until the request gives it.
    let is_unit_given = request.unit.is_some() || (is_decided && (degrees || described.basis.is_in_degrees()));
    notes.extend(described.basis.doubt().filter(|_| !is_unit_given && !described.is_empty()));
    notes.extend(described.notes.iter().cloned());
    let terms = Terms { degrees, unit: unit.as_deref(), mend: request.mend, side: request.side };
    let described = &settle(described, terms, notes)?;
    if file.is_some() {
        check_has_field(described, request)?;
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
    let flat = described.converted(|own| frame.to_field(own));
    let barriers = Barriers {
        lines: flat.walls.iter().map(|wall| wall.corners.clone()).collect(),
        enclosed: request.enclosed.or(described.defaults.enclosed).unwrap_or(false),
        clearance: request.clearance.or(described.defaults.clearance),
    };
    let ground = Rc::new(Ground::new(&flat_zones(&flat, &rectangle, notes)?, barriers)?);
    notes.extend(idle_walls(&flat, &ground.zones));
    notes.extend(walls_without_outline(&flat).filter(|_| request.side.is_none()));
    let starts = starts.unwrap_or_else(|| scattered(&ground, &rectangle, request, file.is_some()));
    let mut site = Site {
        frame,
        width,
        height,
        ground: Some(ground),
        is_fitted,
        sensors: sensors(&starts, &own_sensors, request)?,
        radius,
        reach: request.reach,
        link: request.link,
        gateways: described.gateways.iter().map(|gateway| frame.to_field(gateway.place)).collect(),
        unit: unit.clone(),
        system: described.basis.fitting_system().map(String::from),
        given_starts: request.start.map(Vec::from),
        ids: ids(&own_sensors),
    };
    notes.extend(move_off_walls(&mut site));
    if described.has_outline() && request.radius.is_none() {
        notes.extend(default_radius_note(&site));
    }
    if file.is_some() {
        notes.extend(maybe_flat(described, &site).filter(|_| !is_decided));
        notes.extend(oversized_radius(&site));
    }
    let northing = frame.origin[1] + height / 2.0;
    notes.extend(site.system.as_deref().filter(|_| !degrees).and_then(|system| distortion_note(system, northing)));
    Ok(site)
}

/// What the user's coordinates are measured in.
struct Measures {
    degrees: bool,
    unit: Option<String>,
}

/// The file decides this, unless it is empty, or the request turns degrees off, or turns them on where the file leaves a doubt.
fn measures(file: &Description, request: &Request) -> Result<Measures> {
    let given_unit = request.unit.map(String::from);
    if file.is_empty() {
        return Ok(Measures { degrees: request.degrees.unwrap_or(false), unit: given_unit });
    }
    match &file.basis.coordinates {
        Coordinates::Degrees => Ok(Measures { degrees: request.degrees.unwrap_or(true), unit: given_unit }),
        Coordinates::Flat(_) if request.degrees == Some(true) && file.may_be_in_degrees() => {
            Ok(Measures { degrees: true, unit: given_unit })
        }
        Coordinates::Flat(_) if request.degrees == Some(true) => refuse_setting!(
            "degrees",
            "the start positions are in degrees, and the site is not; give both in the same coordinates"
        ),
        Coordinates::Flat(unit) => Ok(Measures { degrees: false, unit: given_unit.or(unit_named(unit)) }),
    }
}

/// The paper's field never stands in for a file's own. A size in the request does, and so does one that is fitted to sensors.
fn check_has_field(file: &Description, request: &Request) -> Result<()> {
    let can_be_fitted = !file.sensors.is_empty() || (request.start.is_some() && !file.is_empty());
    if file.has_outline() || can_be_fitted || request.side.is_some() { Ok(()) } else { Err(file.nothing_to_cover()) }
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
        sensors.push(DescribedSensor { item: None, place, id: request.ids.map(|ids| ids[i].clone()), traits });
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
    rectangle.check_size().map_err(|fault| fault.of("site"))?;
    let starts = request.start.map(|own| own.iter().map(|&place| rectangle.frame.to_field(place)).collect());
    Ok(Fit { rectangle, is_fitted: false, radius: request.radius.unwrap_or(PAPERS_RADIUS), starts })
}

/// The zones of a file that is in the field's coordinates. If none of them is an outline, the rectangle is.
fn flat_zones(file: &Description, rectangle: &Rectangle, notes: &mut Vec<Note>) -> Result<Vec<Zone>> {
    let &Rectangle { frame, width, height } = rectangle;
    check_crossings(&file.zones, frame)?;
    notes.extend(nested_outlines(&file.zones));
    notes.extend(stray_rings(&file.zones));
    let mut zones: Vec<Zone> = file.zones.iter().map(|described| described.zone.clone()).collect();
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

/// Moves each start that is on a wall to one side of it.
fn move_off_walls(site: &mut Site) -> Option<Note> {
    let ground = site.ground.clone()?;
    let mut moved = Vec::new();
    for (i, start) in site.starts().into_iter().enumerate() {
        let beside = ground.off_walls(start);
        if beside == start {
            continue;
        }
        site.sensors[i].start = Some(beside);
        if let Some(given) = &mut site.given_starts {
            given[i] = site.frame.to_own(beside);
        }
        moved.push(i);
    }
    on_wall_note(site, &moved)
}

/// Tells that these sensors stand on walls.
pub fn on_wall_note(site: &Site, sensors: &[usize]) -> Option<Note> {
    let text = format!(
        "A sensor on a wall sees only one side, so it was moved a little to one side. This applies to {}. Check that the side is right.",
        named(site, sensors)
    );
    (!sensors.is_empty()).then(|| Note::new(NoteKind::OnWall, text))
}

/// Such as `2 sensors ("a", "b")`.
fn named(site: &Site, sensors: &[usize]) -> String {
    let ids = listed(sensors.iter().map(|&i| quoted(&site.id(i))));
    format!("{} ({ids})", counted(sensors.len(), "sensor"))
}

/// Refuses a site on which some sensor has nowhere to stand, and notes the sensors that start where none may stand.
fn check_standing(site: &Site) -> Result<Option<Note>> {
    let Some(ground) = &site.ground else { return Ok(None) };
    if ground.standing.all.is_empty() && ground.walls.is_some() && ground.barriers.clearance.is_some() {
        refuse_setting!("clearance", "no place where a sensor may stand is so far from every wall");
    }
    let mut misplaced = Vec::new();
    for (i, sensor) in site.sensors.iter().enumerate() {
        match ground.nearest(sensor, sensor.start.unwrap_or_default()) {
            Some(place) if sensor.start.is_some_and(|start| start != place) => misplaced.push(i),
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
    let places = match ground.walls {
        Some(_) => "outside the field, in a keep-out zone or an obstacle, or too near a wall",
        None => "outside the field or in a keep-out zone",
    };
    let text = format!("The plan must move each sensor that is {places}. This applies to {}.", named(site, &misplaced));
    Ok((!misplaced.is_empty()).then(|| Note::new(NoteKind::Misplaced, text)))
}
