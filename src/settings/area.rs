//! From settings to the area model: the site's zones and sensors, laid out on one flat field.

use super::fit::{self, Rectangle};
use super::kinds::MAX_SENSORS;
use super::site_file::{Contents, SiteFile, Traits};
use super::table::{Given, Values};
use crate::base::error::{Error, Result, counted, quoted, refuse};
use crate::base::random::{Random, Stream};
use crate::problems::area::links::Radio;
use crate::problems::area::{AreaModel, Sensor};
use crate::problems::grid::Site;
use crate::problems::grid::field::{Field, layout, points};
use crate::site::edges::{Bounds, Point};
use crate::site::frame::Frame;
use crate::site::geojson::mercator_stretch;
use crate::site::ground::{Ground, Role, Zone, crossing, edges_of, is_tangled};
use crate::site::scatter::{Scatter, scatter};
use serde_json::Value;
use std::rc::Rc;

/// The site's sensors, and then those of `start`.
fn gather_sensors(file: &mut Contents, given: &Given) -> Result<()> {
    let start = given.start.as_deref().unwrap_or_default();
    for (name, count) in [("ids", given.ids.as_ref().map(Vec::len)), ("traits", given.traits.as_ref().map(Vec::len))] {
        if let Some(count) = count.filter(|&count| count != start.len()) {
            refuse!("{name}: there are {count} for {}; give one for each", counted(start.len(), "start position"));
        }
    }
    for (i, &point) in start.iter().enumerate() {
        let cells = given.traits.as_ref().map(|traits| traits[i].clone().map(Value::from)).unwrap_or_default();
        let traits =
            Traits::read(cells.each_ref()).map_err(|fault| fault.at(format_args!("start: position {}", i + 1)))?;
        file.sensors.push((point, given.ids.as_ref().map(|ids| ids[i].clone()), traits));
    }
    if let Some(sensors) = given.sensors.filter(|&sensors| sensors != file.sensors.len() && !file.sensors.is_empty()) {
        refuse!(
            "sensors: \"{sensors}\" is not the number of start positions; leave it out or use {}",
            file.sensors.len()
        );
    }
    Ok(())
}

/// The field's bounding box. With no polygon that is the usual rectangle, which then joins the zones.
fn frame_field(file: &Contents, given: &Given, values: &mut Values, notes: &mut Vec<String>) -> Result<Rectangle> {
    let outline: Vec<Point> = file
        .zones
        .iter()
        .filter(|(_, zone)| zone.role == Role::Field)
        .flat_map(|(_, zone)| zone.rings[0].clone())
        .collect();
    if outline.is_empty() {
        let start =
            Some(file.sensors.iter().map(|sensor| sensor.0).collect::<Vec<_>>()).filter(|start| !start.is_empty());
        if start.is_none()
            && given.origin.is_none()
            && values.degrees
            && !(file.zones.is_empty() && file.gateways.is_empty())
        {
            refuse!("site: it has no field, and no sensors to fit one to; add a polygon whose role is field");
        }
        return fit::rectangle(
            &Given {
                start,
                sensors: None,
                radius: given.radius.or(file.defaults[0]),
                unit: values.unit.clone(),
                ..given.clone()
            },
            values,
            notes,
        );
    }
    let corner = fit::corner(&outline, values.degrees);
    let size = |frame: Frame| Bounds::of(outline.iter().map(|&point| frame.to_field(point))).high;
    let frame = Frame::new(corner, values.degrees, size(Frame::new(corner, values.degrees, 0.0))[1]);
    let [width, height] = size(frame);
    fit::check_size(frame, [width, height]).map_err(|fault| {
        let hint = if values.degrees {
            ". If the coordinates are not degrees, give the file \"units\": \"m\", or turn degrees off"
        } else {
            ""
        };
        Error::new(format!("site: {fault}{hint}"))
    })?;
    if given.radius.or(file.defaults[0]).is_none()
        && (values.add > 0 || file.sensors.is_empty() || file.sensors.iter().any(|sensor| sensor.2.radius.is_none()))
    {
        notes.push(format!("No radius is given, so it is {}.", values.radius));
    }
    Ok(Rectangle { frame, size: [width, height], radius: values.radius, start: None, as_in_paper: false })
}

fn flat_zones(file: &Contents, Rectangle { frame, size: [width, height], .. }: &Rectangle) -> Result<Vec<Zone>> {
    let mut zones = Vec::new();
    for (number, Zone { role, rings }) in &file.zones {
        let rings: Vec<Vec<Point>> =
            rings.iter().map(|ring| ring.iter().map(|&point| frame.to_field(point)).collect()).collect();
        if let Some([x, y]) = rings
            .iter()
            .find_map(|ring| crossing(ring))
            .map(|place| frame.to_own(place).map(|x| (x * 1e7).round() / 1e7))
        {
            refuse!("site: feature {number}: a ring crosses itself at ({x}, {y})");
        }
        zones.push(Zone { role: *role, rings });
    }
    if is_tangled(&zones.iter().flat_map(|zone| &zone.rings).flat_map(|ring| edges_of(ring, 1.0)).collect::<Vec<_>>()) {
        refuse!("site: its polygons cross each other more than the 100,000 times allowed");
    }
    if !zones.iter().any(|zone| zone.role == Role::Field) {
        zones.push(Zone {
            role: Role::Field,
            rings: vec![vec![[0.0, 0.0], [*width, 0.0], [*width, *height], [0.0, *height]]],
        });
    }
    Ok(zones)
}

/// Starts from the seed. On a bare rectangle they are the grid model's.
fn scattered(ground: &Ground, field: &Field, count: usize, values: &Values) -> Vec<Point> {
    let seed = values.seed.unwrap_or_default();
    let (mut random, drawn) = (Random::new(seed, Stream::Starts), scatter(values.scatter, count, field, seed));
    let stand = |point: Point| ground.nearest(&Sensor { start: Some(point), ..Sensor::NEW }, point).unwrap_or(point);
    if values.scatter != Scatter::Random || values.site.is_none() {
        return points(&drawn).map(stand).collect();
    }
    let mut draw = || {
        let mut tries = (0..50).map(|_| ground.anywhere(&mut random));
        tries.find(|&point| ground.standing.holds(point)).unwrap_or_else(|| stand(ground.anywhere(&mut random)))
    };
    (0..count).map(|_| draw()).collect()
}

/// `values` gains what was fitted or chosen.
pub fn site(given: &Given, values: &mut Values, notes: &mut Vec<String>) -> Result<(Rc<Site>, Rc<AreaModel>)> {
    let mut file = given.site.as_ref().map(SiteFile::contents).transpose()?.unwrap_or_default();
    if given.degrees == Some(false) {
        file.unit.get_or_insert_default();
    }
    if given.site.is_some() && !(file.zones.is_empty() && file.sensors.is_empty() && file.gateways.is_empty()) {
        if values.degrees && file.unit.is_some() {
            refuse!(
                "degrees: the start positions are in degrees, and the site is not; give both in the same coordinates"
            );
        }
        (values.degrees, values.unit) =
            (file.unit.is_none(), given.unit.clone().or(file.unit.as_deref().and_then(super::kinds::unit_named)));
    }
    notes.extend(
        (file.passed_over > 0)
            .then(|| format!("Passed over, as neither polygon nor point: {}.", counted(file.passed_over, "feature"))),
    );
    gather_sensors(&mut file, given)?;
    let [radius, reach, link] = file.defaults;
    (values.radius, values.reach, values.link) =
        (given.radius.or(radius).unwrap_or(values.radius), given.reach.or(reach), given.link.or(link));
    if let Some(i) = file.sensors.iter().position(|([x, y], ..)| values.degrees && (x.abs() > 180.0 || y.abs() > 90.0))
    {
        refuse!("start: position {} is not a longitude and a latitude, as the site's are", i + 1);
    }

    let rectangle = frame_field(&file, given, values, notes)?;
    let ground = Rc::new(Ground::new(&flat_zones(&file, &rectangle)?)?);
    let Rectangle { frame, size: [width, height], radius, .. } = rectangle;
    let field = Field::new(width, height, width.max(height), radius);
    let own: Vec<Point> = file.sensors.iter().map(|sensor| sensor.0).collect();
    let start: Vec<Point> = match &rectangle.start {
        Some(start) => points(start).collect(),
        None if !own.is_empty() => own.iter().map(|&point| frame.to_field(point)).collect(),
        None if given.site.is_some() && values.add > 0 => {
            scattered(&ground, &field, given.sensors.unwrap_or(0), values)
        }
        None => scattered(&ground, &field, values.sensors, values),
    };
    if start.len() + values.add > MAX_SENSORS {
        refuse!(
            "add: {} and {} new ones are more than the {MAX_SENSORS} allowed",
            counted(start.len(), "sensor"),
            values.add
        );
    }
    let named = file.sensors.iter().any(|sensor| sensor.1.is_some());
    let ids = named.then(|| {
        (1..)
            .zip(&file.sensors)
            .map(|(number, sensor): (usize, _)| sensor.1.clone().unwrap_or(number.to_string()))
            .collect()
    });
    let sensor = |(i, &start): (usize, &Point)| {
        let Traits { radius, fixed, reach } = file.sensors.get(i).map(|sensor| sensor.2).unwrap_or_default();
        Sensor { start: Some(start), radius, fixed, reach: reach.or(values.reach).unwrap_or(f64::INFINITY) }
    };
    let sensors: Vec<Sensor> = start.iter().enumerate().map(sensor).chain(vec![Sensor::NEW; values.add]).collect();
    let radii = sensors.iter().map(|sensor| sensor.radius.unwrap_or(radius)).collect();
    let unit = if values.degrees { Some("m".into()) } else { values.unit.clone() };
    let site = Site {
        field,
        radius,
        radii,
        weights: values.weights,
        frame,
        start: layout(&start),
        given_start: (!own.is_empty()).then_some(own),
        ids,
        unit,
        system: file.system.clone(),
    };
    notes.extend(distortion(&site));
    check_standing(&site, &ground, &sensors, notes)?;

    let radio =
        values.link.map(|range| Radio::new(range, file.gateways.iter().map(|&point| frame.to_field(point)).collect()));
    (values.sensors, values.radius, values.side) = (start.len(), radius, width.max(1e-6));
    (values.height, values.spacing, values.origin) = (Some(height.max(1e-6)), None, Some(frame.origin));
    Ok((Rc::new(site), Rc::new(AreaModel::new(ground, sensors, radius, values.weights, radio))))
}

/// What must be said if the site's lengths are not those on the ground.
pub fn distortion(site: &Site) -> Option<String> {
    let stretch = mercator_stretch(site.system.as_deref()?, site.frame.origin[1] + site.field.height / 2.0)?;
    (stretch > 1.005).then(|| {
        format!(
            "The coordinates are Mercator's, in which a metre on this ground measures {stretch:.2}. Every length here, the radius too, is in those units. For true metres, export the site as EPSG:4326."
        )
    })
}

fn check_standing(site: &Site, ground: &Ground, sensors: &[Sensor], notes: &mut Vec<String>) -> Result<()> {
    let mut misplaced = Vec::new();
    for (i, sensor) in sensors.iter().enumerate() {
        match ground.nearest(sensor, sensor.start.unwrap_or_default()) {
            None if ground.standing.all.is_empty() => refuse!("site: the keep-out zones leave nowhere to stand"),
            None if sensor.reach.is_infinite() => refuse!("site: the ground is too thin for its length to be stood on"),
            None => refuse!(
                "reach: sensor {} stands where none may, and cannot reach a place where one may; mark it as fixed, or let it move further",
                quoted(&site.id(i))
            ),
            Some(place) if sensor.start.is_some_and(|start| start != place) => misplaced.push(quoted(&site.id(i))),
            Some(_) => {}
        }
    }
    if !misplaced.is_empty() {
        let some = misplaced[..misplaced.len().min(8)].join(", ") + if misplaced.len() > 8 { ", …" } else { "" };
        notes.push(format!(
            "Outside the field or in a keep-out zone, and so bound to move: {} ({some}).",
            counted(misplaced.len(), "sensor")
        ));
    }
    Ok(())
}
