//! The field's rectangle: as it is given, or fitted to the start positions or to an outline.

use super::frame::Frame;
use super::limits::{LONGEST_SIDE, SHORTEST_SIDE};
use super::radius::suggested_for_rectangle;
use super::request::{PAPERS_RADIUS, PAPERS_SIDE, Request};
use crate::base::error::{Error, ErrorKind, Result, refuse_setting};
use crate::base::math::round_like;
use crate::base::note::{Note, NoteKind};
use crate::base::plane::{Bounds, Point};

/// The widest and highest field in metres that one flat projection may serve, and the highest latitude.
const WIDEST_PROJECTION: f64 = 2e6;
const HIGHEST_LATITUDE: f64 = 85.0;
/// A projection's scale depends a little on the field's height, so a fitted height in degrees is this much larger.
const HEIGHT_MARGIN: f64 = 1.002;

#[derive(Clone, Copy)]
pub struct Rectangle {
    pub frame: Frame,
    pub width: f64,
    pub height: f64,
}

/// A rectangle, with what followed from choosing it.
pub(super) struct Fit {
    pub rectangle: Rectangle,
    pub is_fitted: bool,
    pub radius: f64,
    /// The user's own starts, in the field's coordinates.
    pub starts: Option<Vec<Point>>,
}

/// The rectangle that is asked for, or else one that holds the starts.
pub(super) fn choose(request: &Request, notes: &mut Vec<Note>) -> Result<Fit> {
    let degrees = request.degrees.unwrap_or(false);
    let width = request.side.unwrap_or(PAPERS_SIDE);
    let height = request.height.unwrap_or(width);
    let frame = Frame::new(request.origin.unwrap_or_default(), degrees, height);
    let mut fit = Fit {
        rectangle: Rectangle { frame, width, height },
        is_fitted: false,
        radius: request.radius.unwrap_or(PAPERS_RADIUS),
        starts: None,
    };
    if let Some(points) = request.start {
        request.check_sensors(points.len())?;
        if degrees {
            check_degrees(points)?;
        }
        fit.hold(points, request, notes);
        fit.starts = Some(fit.rectangle.place(points)?);
    }
    fit.rectangle.check_size()?;
    Ok(fit)
}

impl Fit {
    /// Changes the size or the corner so that the field holds the points, as far as the request leaves those open.
    fn hold(&mut self, points: &[Point], request: &Request, notes: &mut Vec<Note>) {
        let degrees = self.rectangle.frame.degrees;
        let fitted = if request.side.is_some() { None } else { Rectangle::fitted(points, degrees, request) };
        if let Some(rectangle @ Rectangle { frame, width, height }) = fitted {
            self.rectangle = rectangle;
            self.is_fitted = true;
            let unit = if degrees { Some("m") } else { request.unit };
            let unit = unit.map_or(String::new(), |unit| format!(" {unit}"));
            let [left, bottom] = frame.origin;
            let text = format!(
                "The field is fitted to the positions: {width} × {height}{unit}, with its corner at ({left}, {bottom})."
            );
            notes.push(Note::new(NoteKind::FittedField, text));
            if request.radius.is_none() {
                let radius = suggested_for_rectangle(width, height, points.len());
                let text = format!(
                    "The radius {radius}{unit} is a suggestion. With it, the sensors can cover about the whole field."
                );
                notes.push(Note::new(NoteKind::AssumedRadius, text));
                self.radius = radius;
            }
        } else if request.origin.is_none() && (degrees || self.rectangle.place(points).is_err()) {
            let origin @ [left, bottom] = corner(points, degrees);
            self.rectangle.frame = Frame::new(origin, degrees, self.rectangle.height);
            let text = format!("The field's corner is put at ({left}, {bottom}), so that it holds the positions.");
            notes.push(Note::new(NoteKind::FittedField, text));
        }
    }
}

impl Rectangle {
    /// The bounding box of an outline's corners.
    pub(super) fn around(corners: &[Point], degrees: bool) -> Self {
        let origin = corner(corners, degrees);
        let [_, rough_height] = extent(corners, Frame::new(origin, degrees, 0.0));
        let frame = Frame::new(origin, degrees, rough_height);
        let [width, height] = extent(corners, frame);
        Self { frame, width, height }
    }

    /// One in round numbers that holds the points; none if they are all on one spot.
    fn fitted(points: &[Point], degrees: bool, request: &Request) -> Option<Self> {
        let tight = request.origin.unwrap_or_else(|| corner(points, degrees));
        let [across, up] = extent(points, Frame::new(tight, degrees, 0.0));
        let size = across.max(up);
        if size <= 0.0 {
            return None;
        }
        let keeps_corner = degrees || request.origin.is_some();
        let origin = if keeps_corner { tight } else { tight.map(|x| round_like(x, size, f64::floor)) };
        // Points in a line still get some room to the side.
        let side_for = |extent: f64| round_like(extent.max(size / 10.0), size, f64::ceil);
        let margin = if degrees { HEIGHT_MARGIN } else { 1.0 };
        let [_, rough_height] = extent(points, Frame::new(origin, degrees, 0.0));
        let height = request.height.unwrap_or_else(|| side_for(margin * rough_height));
        let frame = Frame::new(origin, degrees, height);
        let [width, _] = extent(points, frame);
        Some(Self { frame, width: side_for(width), height })
    }

    /// The user's points in the field's coordinates, or an error that names one outside it.
    pub fn place(&self, points: &[Point]) -> Result<Vec<Point>> {
        let Self { frame, width, height } = *self;
        let mut placed = Vec::with_capacity(points.len());
        for (number, &[own_x, own_y]) in (1usize..).zip(points) {
            let [x, y] = frame.to_field([own_x, own_y]);
            let inside @ [inside_x, inside_y] = [x.clamp(0.0, width), y.clamp(0.0, height)];
            let rounding = 1e-9 * width.max(height) + 1e-15 * own_x.abs().max(own_y.abs());
            if (x - inside_x).abs() > rounding || (y - inside_y).abs() > rounding {
                let [left, bottom] = frame.origin;
                refuse_setting!(
                    "side",
                    "a field of {width} × {height} from ({left}, {bottom}) does not hold position {number} at ({own_x}, {own_y}); use a larger one"
                );
            }
            placed.push(inside);
        }
        Ok(placed)
    }

    pub(super) fn check_size(&self) -> Result<()> {
        let Self { frame, width, height } = *self;
        let longer_side = width.max(height);
        let latitude = frame.origin[1];
        if frame.degrees && (longer_side > WIDEST_PROJECTION || latitude.abs() > HIGHEST_LATITUDE + 1.0) {
            let reason = format!(
                "a field of {width:.0} × {height:.0} m at latitude {latitude} cannot be treated as flat; use at most 2,000 km, away from the poles"
            );
            return Err(not_flat(reason).of("degrees"));
        }
        if !(SHORTEST_SIDE..=LONGEST_SIDE).contains(&longer_side) {
            refuse_setting!(
                "start",
                "the positions span {longer_side} units; use units in which that is from {SHORTEST_SIDE} to {LONGEST_SIDE}"
            );
        }
        Ok(())
    }
}

fn not_flat(reason: impl Into<String>) -> Error {
    Error::new(reason).with_kind(ErrorKind::NotFlat)
}

/// Refuses longitudes and latitudes that no one flat field can hold.
fn check_degrees(points: &[Point]) -> Result<()> {
    if let Some(i) = points.iter().position(|[x, y]| x.abs() > 180.0 || y.abs() > HIGHEST_LATITUDE) {
        let reason =
            format!("position {} is not a longitude within ±180 and a latitude within ±{HIGHEST_LATITUDE}", i + 1);
        return Err(not_flat(reason).of("start"));
    }
    let frame = Frame::new(corner(points, true), true, 0.0);
    let Bounds { low, high } = Bounds::of(points.iter().map(|&point| frame.to_field(point)));
    // The scale here is that of the lowest latitude, so the exact limit is left to the fitted field.
    if low[0] < 0.0 || high[0].max(high[1]) > 3.0 * WIDEST_PROJECTION {
        let reason = "the positions span more than the 2,000 km that can be treated as flat; plan one region at a time";
        return Err(not_flat(reason).of("degrees"));
    }
    Ok(())
}

/// How far the points reach from a frame's corner, across and up.
fn extent(points: &[Point], frame: Frame) -> Point {
    Bounds::of(points.iter().map(|&point| frame.to_field(point))).high
}

/// The points' lower left corner. Longitudes on both sides of 180° have it on the eastern side.
fn corner(points: &[Point], degrees: bool) -> Point {
    let Bounds { low, high } = Bounds::of(points.iter().copied());
    if degrees && high[0] - low[0] > 180.0 {
        let eastern = points.iter().map(|point| point[0]).filter(|&x| x > 0.0);
        return [eastern.fold(180.0, f64::min), low[1]];
    }
    low
}
