//! A description made ready to lay out: on the globe, mended if that is asked for, within the limits, and with its
//! cut-outs taken from its outlines. It stays in the user's coordinates, and untouched corners keep every digit.

use super::basis::Reason;
use super::clip::{polygons_without, ring_area};
use super::description::{DescribedZone, Description};
use super::fit::Rectangle;
use super::frame::{Frame, is_on_globe};
use super::limits::MAX_VERTICES;
use super::rings::{check_crossings, crossing, is_tangled};
use super::simplify::{Shift, simplify};
use super::size::{area_in_words, figure, length_in_words};
use super::zone::{Role, Zone};
use crate::base::error::{Result, refuse_setting};
use crate::base::note::{Note, NoteKind};
use crate::base::plane::{Point, between};
use std::collections::BTreeMap;

/// Simplifying moves an edge by at most this share of the field's diagonal, unless too many vertices would remain.
const TOLERANCE: f64 = 1e-5;
/// This leaves room for the vertices that mending and editing add.
const MOST_VERTICES_KEPT: usize = MAX_VERTICES * 3 / 4;
const MOST_MENDS_TOLD: usize = 5;

/// How the description is to be read.
#[derive(Clone, Copy)]
pub struct Terms<'a> {
    pub degrees: bool,
    /// What lengths are called in the notes.
    pub unit: Option<&'a str>,
    pub mend: bool,
    /// The field's width, if the settings give one.
    pub side: Option<f64>,
}

/// `notes` gains what mending changed.
pub fn settle(file: &Description, terms: Terms, notes: &mut Vec<Note>) -> Result<Description> {
    let mut file = if terms.degrees { on_globe(file) } else { file.clone() };
    let has_cutouts = file.zones.iter().any(|described| described.zone.role == Role::Cutout);
    if !file.zones.is_empty() && (terms.mend || has_cutouts) {
        let mut flat = Flat::new(&file, terms);
        if terms.mend {
            notes.extend(flat.simplify());
            notes.extend(flat.untangle());
        }
        file.zones = flat.own_zones();
        file.check_limits()?;
        if has_cutouts {
            flat.cut()?;
            file.zones = flat.own_zones();
        }
    }
    file.check_limits()?;
    if has_other_width(&file, terms) {
        file.zones.retain(|described| described.zone.role != Role::Field);
        let text = "The setting side gives the field another size, so the closed lines are left out after all.";
        notes.push(Note::new(NoteKind::PassedOver, text));
    }
    Ok(file)
}

/// A width that is given goes before an outline that is only assumed. Stored runs on a rectangle rely on that.
fn has_other_width(file: &Description, terms: Terms) -> bool {
    let Some(side) = terms.side.filter(|_| file.lines_are_outlines && file.has_outline()) else { return false };
    Rectangle::around(&file.outline_corners(), terms.degrees).width != side
}

/// A file that states its degrees may have zones that run on past 180°. Moving those would change the last bits of a run.
fn on_globe(file: &Description) -> Description {
    let has_sensor_off_globe = file.sensors.iter().any(|sensor| !is_on_globe(sensor.place));
    if file.basis.reason == Reason::Stated && file.basis.is_in_degrees() && !has_sensor_off_globe {
        return file.clone();
    }
    file.converted(|place| file.basis.on_globe(place))
}

/// The zones on a flat field, where their shapes can be changed.
struct Flat<'a> {
    zones: Vec<DescribedZone>,
    frame: Frame,
    diagonal: f64,
    unit: Option<&'a str>,
    /// The user's own coordinates of each corner, by the bits of its flat ones.
    own_corners: BTreeMap<[u64; 2], Point>,
}

impl<'a> Flat<'a> {
    fn new(file: &Description, terms: Terms<'a>) -> Self {
        let corners: Vec<Point> = file.zones.iter().flat_map(|described| described.zone.rings.concat()).collect();
        let framed = if file.has_outline() { file.outline_corners() } else { corners.clone() };
        let Rectangle { frame, width, height } = Rectangle::around(&framed, terms.degrees);
        Self {
            zones: file.converted(|corner| frame.to_field(corner)).zones,
            frame,
            diagonal: between([0.0; 2], [width, height]),
            unit: if terms.degrees { Some("m") } else { terms.unit },
            own_corners: corners.into_iter().map(|own| (frame.to_field(own).map(f64::to_bits), own)).collect(),
        }
    }

    fn own_zones(&self) -> Vec<DescribedZone> {
        let own = |corner: Point| {
            self.own_corners.get(&corner.map(f64::to_bits)).copied().unwrap_or_else(|| self.frame.to_own(corner))
        };
        self.zones.iter().map(|described| described.with(described.zone.converted(own))).collect()
    }

    fn shapes(&self) -> Vec<Zone> {
        self.zones.iter().map(|described| described.zone.clone()).collect()
    }

    fn simplify(&mut self) -> Option<Note> {
        let before = self.shapes();
        if vertices(&before) <= MAX_VERTICES {
            return None;
        }
        let mut rings: Vec<_> = self.zones.iter_mut().flat_map(|described| &mut described.zone.rings).collect();
        let Shift { distance, place } = simplify(&mut rings, TOLERANCE * self.diagonal, MOST_VERTICES_KEPT);
        let text = format!(
            "The shapes were simplified. {} The largest shift is {}, at {}.",
            self.change(&before, &self.shapes()),
            length_in_words(distance, self.unit),
            self.frame.place_in_words(place)
        );
        Some(Note::new(NoteKind::Mended, text))
    }

    /// Each polygon that crosses itself becomes the polygons that its ring goes around.
    fn untangle(&mut self) -> Vec<Note> {
        let shapes = self.shapes();
        // These are refused later, and would take too long here.
        if vertices(&shapes) > MAX_VERTICES || is_tangled(&self.zones) {
            return Vec::new();
        }
        let mut texts = Vec::new();
        for described in std::mem::take(&mut self.zones) {
            let Some(place) = described.zone.rings.iter().find_map(|ring| crossing(ring)) else {
                self.zones.push(described);
                continue;
            };
            let parts = polygons_without(&described.zone, &[]);
            texts.push(format!(
                "Feature {} crossed itself at {}, and was mended. {} No corner was moved.",
                described.feature,
                self.frame.place_in_words(place),
                self.change(std::slice::from_ref(&described.zone), &parts)
            ));
            self.zones.extend(parts.into_iter().map(|part| described.with(part)));
        }
        if texts.len() > MOST_MENDS_TOLD {
            let all = format!("In all, {} polygons were mended. {}", texts.len(), self.change(&shapes, &self.shapes()));
            texts.truncate(MOST_MENDS_TOLD - 1);
            texts.push(all);
        }
        texts.into_iter().map(|text| Note::new(NoteKind::Mended, text)).collect()
    }

    fn change(&self, before: &[Zone], after: &[Zone]) -> String {
        let [old_area, new_area] = [before, after].map(|zones| area_in_words(area(zones), self.unit));
        let [old_count, new_count] = [before, after].map(|zones| figure(vertices(zones) as f64, 1));
        format!("The area went from {old_area} to {new_area}, and the vertices from {old_count} to {new_count}.")
    }

    fn cut(&mut self) -> Result<()> {
        check_crossings(&self.zones, self.frame)?;
        let (cutouts, others): (Vec<_>, Vec<_>) =
            std::mem::take(&mut self.zones).into_iter().partition(|described| described.zone.role == Role::Cutout);
        let boxes: Vec<_> = cutouts.iter().map(|cutout| cutout.zone.bounds()).collect();
        for described in others {
            let bounds = described.zone.bounds();
            let meeting = cutouts.iter().zip(&boxes).filter(|(_, cutout)| cutout.meets(&bounds));
            let meeting: Vec<&Zone> = meeting.map(|(cutout, _)| &cutout.zone).collect();
            if described.zone.role == Role::Field && !meeting.is_empty() {
                let parts = polygons_without(&described.zone, &meeting);
                self.zones.extend(parts.into_iter().map(|part| described.with(part)));
            } else {
                self.zones.push(described);
            }
        }
        if !self.zones.iter().any(|described| described.zone.role == Role::Field) {
            refuse_setting!("site", "no outline is left once the cut-outs are taken away");
        }
        Ok(())
    }
}

fn vertices(zones: &[Zone]) -> usize {
    zones.iter().map(Zone::vertices).sum()
}

/// By the shoelace formula, in which a loop that winds the other way counts against the rest.
fn area(zones: &[Zone]) -> f64 {
    let of_zone = |zone: &Zone| {
        let cut_out: f64 = zone.rings[1..].iter().map(|ring| ring_area(ring).abs()).sum();
        (ring_area(&zone.rings[0]).abs() - cut_out).abs()
    };
    zones.iter().map(of_zone).fold(0.0, |sum, area| sum + area)
}
