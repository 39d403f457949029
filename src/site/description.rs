//! A site as its file describes it, in the user's own coordinates.

use super::limits::{MAX_GATEWAYS, MAX_SENSORS, MAX_VERTICES, MAX_WEIGHTS};
use super::zone::{Role, Zone};
use crate::base::error::{Result, refuse};
use crate::base::plane::Point;

#[derive(Clone, Default)]
pub struct Description {
    pub coordinates: Coordinates,
    /// The name of the coordinate system.
    pub system: Option<String>,
    pub zones: Vec<DescribedZone>,
    pub sensors: Vec<DescribedSensor>,
    pub gateways: Vec<Point>,
    pub defaults: Defaults,
    /// How many features were neither polygons nor points.
    pub passed_over: usize,
}

#[derive(Clone, Default, PartialEq)]
pub enum Coordinates {
    /// Longitude and latitude.
    #[default]
    Degrees,
    /// Lengths on a plane, in the unit of this name.
    Flat(String),
}

#[derive(Clone)]
pub struct DescribedZone {
    /// Its feature's place in the file, from 1.
    pub feature: usize,
    pub zone: Zone,
}

#[derive(Clone)]
pub struct DescribedSensor {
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

/// The lengths that hold unless the settings give them.
#[derive(Clone, Copy, Default)]
pub struct Defaults {
    pub radius: Option<f64>,
    pub reach: Option<f64>,
    pub link: Option<f64>,
}

impl Description {
    pub fn is_empty(&self) -> bool {
        self.zones.is_empty() && self.sensors.is_empty() && self.gateways.is_empty()
    }

    /// The corners of the outlines of the ground to cover.
    pub fn outline_corners(&self) -> Vec<Point> {
        let fields = self.zones.iter().filter(|described| described.zone.role == Role::Field);
        fields.flat_map(|described| described.zone.rings[0].iter().copied()).collect()
    }

    pub fn has_outline(&self) -> bool {
        self.zones.iter().any(|described| described.zone.role == Role::Field)
    }

    pub(super) fn check_limits(&self) -> Result<()> {
        let vertices = self.zones.iter().flat_map(|described| &described.zone.rings).map(Vec::len).sum();
        check_count(vertices, MAX_VERTICES, "vertices")?;
        check_count(self.sensors.len(), MAX_SENSORS, "sensors")?;
        check_count(self.gateways.len(), MAX_GATEWAYS, "gateways")?;
        let weights: Vec<f64> = self.zones.iter().filter_map(|described| described.zone.weight()).collect();
        let different = (0..weights.len()).filter(|&k| !weights[..k].contains(&weights[k])).count();
        check_count(different, MAX_WEIGHTS, "different weights")
    }
}

fn check_count(count: usize, most: usize, things: &str) -> Result<()> {
    if count > most {
        refuse!("it has {count} {things}, and at most {most} are allowed");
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
