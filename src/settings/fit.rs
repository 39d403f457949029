//! From settings to a site: the field fitted to the starts, a radius suggested, a grid chosen.

use super::table::{Given, Values};
use crate::base::error::{Result, counted, exact, refuse};
use crate::problems::grid::Site;
use crate::problems::grid::field::{Field, grid_lines, layout};
use crate::site::frame::Frame;
use crate::site::scatter::scatter;
use std::rc::Rc;

const MOST_GRID_POINTS: f64 = 4e6;
/// The widest and highest field in metres that one flat projection may serve, and the highest latitude.
const WIDEST_PROJECTION: f64 = 2e6;
const HIGHEST_LATITUDE: f64 = 85.0;

pub struct Rectangle {
    pub frame: Frame,
    pub size: [f64; 2],
    pub radius: f64,
    /// The user's own starts, in the field's coordinates.
    pub start: Option<Vec<f64>>,
    /// Whether it is a square that was not fitted.
    pub as_in_paper: bool,
}

/// The field as it is given, or else fitted to the starts.
pub fn rectangle(given: &Given, values: &Values, notes: &mut Vec<String>) -> Result<Rectangle> {
    let Values { degrees, origin, side: mut width, mut radius, .. } = *values;
    let mut height = given.height.unwrap_or(width);
    let unit = if degrees { Some("m".to_owned()) } else { given.unit.clone() };
    let mut frame = Frame::new(origin.unwrap_or_default(), degrees, height);
    let (mut local, mut as_in_paper) = (None, width == height);

    if let Some(points) = &given.start {
        if let Some(sensors) = given.sensors.filter(|&sensors| sensors != points.len()) {
            refuse!(
                "sensors: \"{sensors}\" is not the number of start positions; leave it out or use {}",
                points.len()
            );
        }
        if let Some(i) = points.iter().position(|[x, y]| degrees && (x.abs() > 180.0 || y.abs() > HIGHEST_LATITUDE)) {
            refuse!(
                "start: position {} is not a longitude within ±180 and a latitude within ±{HIGHEST_LATITUDE}",
                i + 1
            );
        }
        if degrees {
            check_span(points)?;
        }
        let fitted = if given.side.is_some() { None } else { fit(points, origin, degrees, given.height) };
        if let Some(found) = fitted {
            ((frame, [width, height]), as_in_paper) = (found, false);
            let unit = unit.as_ref().map_or(String::new(), |unit| format!(" {unit}"));
            notes.push(format!(
                "The field is fitted to the positions: {width} × {height}{unit}, with its corner at ({}, {}).",
                frame.origin[0], frame.origin[1]
            ));
            if given.radius.is_none() {
                // This gives the disks 1.26 times the field's area between them, as on the paper's field.
                radius = round_to((0.4 * width * height / points.len() as f64).sqrt(), f64::round);
                notes.push(format!(
                    "The radius {radius}{unit} is a suggestion, at which the sensors can just about cover it."
                ));
            }
        } else if origin.is_none() && (degrees || place(points, frame, [width, height]).is_err()) {
            frame = Frame::new(corner(points, degrees), degrees, height);
            notes.push(format!(
                "The field's corner is put at ({}, {}), so that it holds the positions.",
                frame.origin[0], frame.origin[1]
            ));
        }
        local = Some(place(points, frame, [width, height])?);
    }
    check_size(frame, [width, height])?;
    Ok(Rectangle { frame, size: [width, height], radius, start: local, as_in_paper })
}

pub fn check_size(frame: Frame, [width, height]: [f64; 2]) -> Result<()> {
    if frame.degrees && (width.max(height) > WIDEST_PROJECTION || frame.origin[1].abs() > HIGHEST_LATITUDE + 1.0) {
        refuse!(
            "degrees: a field of {width} × {height} m at latitude {} cannot be treated as flat; use at most 2,000 km, away from the poles",
            frame.origin[1]
        );
    }
    if !(1e-6..=1e9).contains(&width.max(height)) {
        refuse!(
            "start: the positions span {} units; use units in which that is from 0.000001 to 1000000000",
            width.max(height)
        );
    }
    Ok(())
}

/// The site of the grid model. `values` gains what was fitted or chosen.
pub fn site(given: &Given, values: &mut Values, notes: &mut Vec<String>) -> Result<Rc<Site>> {
    let Rectangle { frame, size: [width, height], radius, start: local, as_in_paper } =
        rectangle(given, values, notes)?;
    let unit = if frame.degrees { Some("m".to_owned()) } else { given.unit.clone() };
    if values.traits.take().is_some() {
        notes.push("The sensors' own radius, fixed and reach count only in the area model.".into());
    }
    let field = Field::new(width, height, spacing(given.spacing, [width, height], radius, as_in_paper)?, radius);
    let start =
        local.unwrap_or_else(|| scatter(values.scatter, values.sensors, &field, values.seed.unwrap_or_default()));
    let ids = given.ids.clone();
    if let Some(ids) = ids.as_ref().filter(|ids| 2 * ids.len() != start.len()) {
        refuse!("ids: {} for {}; give one for each", counted(ids.len(), "name"), counted(start.len() / 2, "sensor"));
    }
    (values.sensors, values.radius, values.side) = (start.len() / 2, radius, width);
    (values.height, values.spacing, values.origin) = (Some(height), Some(field.spacing), Some(frame.origin));
    Ok(Rc::new(Site {
        field,
        radius,
        radii: Vec::new(),
        weights: values.weights,
        frame,
        start,
        given_start: given.start.clone(),
        ids,
        unit,
        system: None,
    }))
}

/// Refuses longitudes and latitudes that no one flat field can hold.
fn check_span(points: &[[f64; 2]]) -> Result<()> {
    let frame = Frame::new(corner(points, true), true, 0.0);
    let [least, most] =
        [f64::min, f64::max].map(|pick| extreme(points.iter().map(|&point| frame.to_field(point)), pick));
    // The scale here is that of the lowest latitude, so the exact limit is left to the fitted field.
    if least[0] < 0.0 || most[0].max(most[1]) > 3.0 * WIDEST_PROJECTION {
        refuse!(
            "degrees: the positions span more than the 2,000 km that can be treated as flat; plan one region at a time"
        );
    }
    Ok(())
}

/// `x` rounded to two significant digits of `size`.
fn round_like(x: f64, size: f64, round: fn(f64) -> f64) -> f64 {
    let digits = libm::log10(size).floor() - 1.0;
    let unit = libm::pow(10.0, digits.abs());
    if digits < 0.0 { round(x * unit) / unit + 0.0 } else { round(x / unit) * unit + 0.0 }
}

fn round_to(x: f64, round: fn(f64) -> f64) -> f64 {
    round_like(x, x, round)
}

fn extreme(points: impl Iterator<Item = [f64; 2]>, pick: fn(f64, f64) -> f64) -> [f64; 2] {
    points.reduce(|a, b| [pick(a[0], b[0]), pick(a[1], b[1])]).unwrap_or_default()
}

/// The points' lower left corner. Longitudes on both sides of 180° have it on the eastern side.
pub fn corner(points: &[[f64; 2]], degrees: bool) -> [f64; 2] {
    let [least, most] = [f64::min, f64::max].map(|pick| extreme(points.iter().copied(), pick));
    let eastern = points.iter().map(|point| point[0]).filter(|&x| x > 0.0).fold(180.0, f64::min);
    [if degrees && most[0] - least[0] > 180.0 { eastern } else { least[0] }, least[1]]
}

/// A frame and a size, in round numbers, that hold the points; none if they are all on one spot.
fn fit(points: &[[f64; 2]], origin: Option<[f64; 2]>, degrees: bool, height: Option<f64>) -> Option<(Frame, [f64; 2])> {
    let reach = |frame: Frame| extreme(points.iter().map(|&point| frame.to_field(point)), f64::max);
    let tight = origin.unwrap_or_else(|| corner(points, degrees));
    let [across, up] = reach(Frame::new(tight, degrees, 0.0));
    let size = Some(across.max(up)).filter(|&size| size > 0.0)?;
    let origin = if degrees || origin.is_some() { tight } else { tight.map(|x| round_like(x, size, f64::floor)) };
    // Points in a line still get some room to the side.
    let side = |reach: f64| round_like(reach.max(size / 10.0), size, f64::ceil);
    // The projection's scale depends a little on the height, so that gets a margin.
    let margin = if degrees { 1.002 } else { 1.0 };
    let height = height.unwrap_or_else(|| side(margin * reach(Frame::new(origin, degrees, 0.0))[1]));
    let frame = Frame::new(origin, degrees, height);
    Some((frame, [side(reach(frame)[0]), height]))
}

/// The points as a layout in the field, or an error that names one outside it.
pub fn place(points: &[[f64; 2]], frame: Frame, size: [f64; 2]) -> Result<Vec<f64>> {
    let mut local = Vec::with_capacity(points.len());
    for (i, &[x, y]) in points.iter().enumerate() {
        let point = frame.to_field([x, y]);
        let held = [0, 1].map(|k| point[k].clamp(0.0, size[k]));
        let rounding = 1e-9 * size[0].max(size[1]) + 1e-15 * x.abs().max(y.abs());
        if (0..2).any(|k| (point[k] - held[k]).abs() > rounding) {
            let ([width, height], [left, bottom]) = (size, frame.origin);
            refuse!(
                "side: a field of {width} × {height} from ({left}, {bottom}) does not hold position {} at ({x}, {y}); use a larger one",
                i + 1
            );
        }
        local.push(held);
    }
    Ok(layout(&local))
}

/// The given spacing; else 1, as in the paper, for whole sides from 10 to 500; else about a fifth of
/// the radius, or up to a half if that is what it takes to stay within the limit. A field that is
/// fitted or not square is past the paper, and takes 1 only if that resolves its disks.
fn spacing(given: Option<f64>, [width, height]: [f64; 2], radius: f64, as_in_paper: bool) -> Result<f64> {
    let points = |spacing: f64| grid_lines(width, spacing) * grid_lines(height, spacing);
    if let Some(given) = given {
        if !(1.0..=MOST_GRID_POINTS).contains(&points(given)) {
            refuse!(
                "spacing: \"{}\" on a side of {width} × {height} is not allowed; use one that gives 1 to {MOST_GRID_POINTS} grid points",
                exact(given)
            );
        }
        return Ok(given);
    }
    let whole = [width, height].iter().all(|side| side.fract() == 0.0 && (10.0..=500.0).contains(side));
    if whole && (as_in_paper || radius >= 4.0) {
        return Ok(1.0);
    }
    let finest_needed = (width.max(height) / 50.0).min(width.min(height) / 5.0);
    let dividing_the_width = |cells: f64| width / (width / (radius / cells).min(finest_needed) - 1e-9).ceil();
    match [5.0, 4.0, 3.0, 2.0].map(dividing_the_width).into_iter().find(|&spacing| points(spacing) <= MOST_GRID_POINTS)
    {
        Some(spacing) => Ok(spacing),
        None => refuse!(
            "side: \"{width}\" by {height} with radius {} needs more than the {MOST_GRID_POINTS} grid points allowed; use a smaller side, a larger radius or a coarser spacing",
            exact(radius)
        ),
    }
}
