//! A site as its file describes it, in the user's own coordinates.

use super::basis::Basis;
use super::limits::{MAX_GATEWAYS, MAX_SENSORS, MAX_VERTICES, MAX_WEIGHTS};
use super::walls::check_wall_count;
use super::zone::{Role, Zone};
use crate::base::error::{Error, ErrorKind, Result, refuse_setting};
use crate::base::note::Note;
use crate::base::plane::{Bounds, Point};

#[derive(Clone, Default)]
pub struct Description {
    pub basis: Basis,
    pub zones: Vec<DescribedZone>,
    pub walls: Vec<DescribedWall>,
    pub sensors: Vec<DescribedSensor>,
    pub gateways: Vec<DescribedGateway>,
    pub defaults: Defaults,
    /// What the file holds, used or not, such as "2 open lines".
    pub contents: String,
    /// Whether no feature is an outline by its role, so that closed lines stand in for one.
    pub lines_are_outlines: bool,
    /// The roles that were assumed.
    pub notes: Vec<Note>,
}

#[derive(Clone)]
pub struct DescribedZone {
    /// Its place among the file's items, from 0.
    pub item: usize,
    /// Its feature's place in the file, from 1.
    pub feature: usize,
    /// What a message calls it.
    pub label: String,
    pub zone: Zone,
}

impl DescribedZone {
    /// The same feature with another shape.
    pub fn with(&self, zone: Zone) -> Self {
        Self { item: self.item, feature: self.feature, label: self.label.clone(), zone }
    }
}

/// A thin wall.
#[derive(Clone)]
pub struct DescribedWall {
    pub item: usize,
    /// What a message calls it.
    pub label: String,
    pub corners: Vec<Point>,
}

#[derive(Clone)]
pub struct DescribedGateway {
    pub item: usize,
    pub place: Point,
}

#[derive(Clone)]
pub struct DescribedSensor {
    /// None if it comes from the settings.
    pub item: Option<usize>,
    pub place: Point,
    pub id: Option<String>,
    pub traits: Traits,
}

/// What one sensor has of its own.
#[derive(Clone, Copy, Default)]
pub struct Traits {
    pub radius: Option<f64>,
    pub fixed: bool,
    pub reach: Option<f64>,
}

/// What holds unless the settings say otherwise.
#[derive(Clone, Copy, Default)]
pub struct Defaults {
    pub radius: Option<f64>,
    pub reach: Option<f64>,
    pub link: Option<f64>,
    pub enclosed: Option<bool>,
    pub clearance: Option<f64>,
}

impl Description {
    pub fn is_empty(&self) -> bool {
        self.zones.is_empty() && self.walls.is_empty() && self.sensors.is_empty() && self.gateways.is_empty()
    }

    /// The corners of the outlines of the ground to cover.
    pub fn outline_corners(&self) -> Vec<Point> {
        let fields = self.zones.iter().filter(|described| described.zone.role == Role::Field);
        fields.flat_map(|described| described.zone.rings[0].iter().copied()).collect()
    }

    pub fn has_outline(&self) -> bool {
        self.zones.iter().any(|described| described.zone.role == Role::Field)
    }

    /// Whether its unit is in doubt, and its outline could be one in degrees.
    pub fn may_be_in_degrees(&self) -> bool {
        /// A wider site in degrees cannot be treated as flat.
        const WIDEST: f64 = 20.0;
        let Bounds { low, high } = Bounds::of(self.outline_corners());
        let fits = low[1] >= -90.0 && high[1] <= 90.0 && high[0] - low[0] <= WIDEST;
        !self.basis.is_certain() && self.has_outline() && fits
    }

    /// The same site in other coordinates.
    pub fn converted(&self, convert: impl Fn(Point) -> Point) -> Self {
        let mut site = self.clone();
        let corners = site.zones.iter_mut().flat_map(|described| described.zone.rings.iter_mut().flatten());
        let sensors = site.sensors.iter_mut().map(|sensor| &mut sensor.place);
        let gateways = site.gateways.iter_mut().map(|gateway| &mut gateway.place);
        let walls = site.walls.iter_mut().flat_map(|wall| &mut wall.corners);
        corners.chain(walls).chain(sensors).chain(gateways).for_each(|place| *place = convert(*place));
        site
    }

    /// The refusal of a file that gives no ground to cover.
    pub fn nothing_to_cover(&self) -> Error {
        let reason = format!(
            "the file holds {}, which gives no outline to cover and no sensors; an outline is a polygon or a closed line whose role is field",
            self.contents
        );
        Error::new(reason).of("site")
    }

    pub(super) fn check_limits(&self) -> Result<()> {
        let vertices = self.zones.iter().map(|described| described.zone.vertices()).sum();
        check_count(vertices, MAX_VERTICES, "vertices").map_err(|fault| fault.with_kind(ErrorKind::TooDetailed))?;
        check_wall_count(self.walls.iter().map(|wall| wall.corners.len() - 1).sum())?;
        check_count(self.sensors.len(), MAX_SENSORS, "sensors")?;
        check_count(self.gateways.len(), MAX_GATEWAYS, "gateways")?;
        let weights: Vec<f64> = self.zones.iter().filter_map(|described| described.zone.weight()).collect();
        let different = (0..weights.len()).filter(|&k| !weights[..k].contains(&weights[k])).count();
        check_count(different, MAX_WEIGHTS, "different weights")
    }
}

fn check_count(count: usize, most: usize, things: &str) -> Result<()> {
    if count > most {
        refuse_setting!("site", "it has {count} {things}, and at most {most} are allowed");
    }
    Ok(())
}

/// A word that can stand beside a length as its unit.
pub fn unit_named(text: &str) -> Option<String> {
    const LONGEST: usize = 12;
    let unit = text.trim();
    let is_word = (1..=LONGEST).contains(&unit.chars().count()) && unit.chars().all(char::is_alphabetic);
    is_word.then(|| unit.to_owned())
}
