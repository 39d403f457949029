//! The site: the ground to cover and the sensors on it, tied to the user's own coordinates.
//!
//! A site is made in three steps, and each step checks what it can know.
//!
//! 1. `read` turns a GeoJSON `file` into a `description`, which is still in the user's coordinates.
//!    `basis` decides their unit, and `roles` says what each feature may be.
//! 2. The settings add theirs to it, in a `request`.
//! 3. `rectangular` or `shaped` lays the request out on one flat field, and gives a [`Site`].
//!    `settle` first mends the shapes, if the request asks for that.
//!
//! The models, the exports and the pages read only the [`Site`].

pub mod basis;
pub mod clip;
pub mod crs;
pub mod description;
pub mod doubts;
pub mod edges;
pub mod file;
pub mod fit;
pub mod frame;
pub mod geojson;
pub mod ground;
pub mod items;
pub mod limits;
pub mod radius;
pub mod read;
pub mod rectangular;
pub mod remarks;
pub mod request;
pub mod rings;
pub mod roles;
pub mod scatter;
pub mod sensor;
pub mod settle;
pub mod shaped;
pub mod simplify;
pub mod size;
pub mod standing;
pub mod stretch;
pub mod unit;
pub mod walls;
pub mod write;
pub mod zone;

use crate::base::plane::{Point, layout};
use frame::Frame;
use ground::Ground;
use sensor::Sensor;
use std::rc::Rc;
use walls::Walls;

/// Places are in the field's coordinates, whose corner is (0, 0), unless they are called "own".
#[derive(Clone)]
pub struct Site {
    pub frame: Frame,
    /// The size of the field's bounding box.
    pub width: f64,
    pub height: f64,
    /// The field's shapes. The paper's plain rectangle, which is measured by a grid, has none.
    pub ground: Option<Rc<Ground>>,
    /// Whether the field's size was chosen to hold the sensors.
    pub is_fitted: bool,
    /// Those with a start come first. Each of them has somewhere to stand.
    pub sensors: Vec<Sensor>,
    /// The radius and the reach of the sensors that have none of their own.
    pub radius: f64,
    pub reach: Option<f64>,
    /// The radio range, if links count.
    pub link: Option<f64>,
    pub gateways: Vec<Point>,
    /// What the user calls the unit of their coordinates.
    pub unit: Option<String>,
    /// The name of the coordinate system, if the site's file has one.
    pub system: Option<String>,
    /// The start positions to the last digit, if the user gave them.
    given_starts: Option<Vec<Point>>,
    ids: Option<Vec<String>>,
}

impl Site {
    /// The field's area, without weights.
    pub fn area(&self) -> f64 {
        self.ground.as_ref().map_or(self.width * self.height, |ground| ground.plain.area)
    }

    /// The field's size in words, such as "680 × 556 m, 38 ha".
    pub fn size(&self) -> String {
        size::size_in_words(self.width, self.height, self.area(), self.length_unit())
    }

    /// None if nothing blocks sensing.
    pub fn walls(&self) -> Option<&Walls> {
        self.ground.as_ref()?.walls.as_ref()
    }

    /// How many sensors have a start.
    pub fn existing(&self) -> usize {
        self.sensors.partition_point(|sensor| sensor.start.is_some())
    }

    pub fn starts(&self) -> Vec<Point> {
        self.sensors.iter().filter_map(|sensor| sensor.start).collect()
    }

    pub fn start_layout(&self) -> Vec<f64> {
        layout(&self.starts())
    }

    /// The starts in the user's own coordinates.
    pub fn own_starts(&self) -> Vec<Point> {
        let converted = || self.starts().into_iter().map(|start| self.frame.to_own(start)).collect();
        self.given_starts.clone().unwrap_or_else(converted)
    }

    /// What sensor `i` is called in messages and exports.
    pub fn id(&self, i: usize) -> String {
        if let Some(new) = i.checked_sub(self.existing()) {
            return format!("new {}", new + 1);
        }
        self.ids.as_ref().map_or_else(|| (i + 1).to_string(), |ids| ids[i].clone())
    }

    pub fn radius_of(&self, i: usize) -> f64 {
        self.sensors[i].radius.unwrap_or(self.radius)
    }

    /// What lengths in the field are called. Degrees are projected to metres.
    pub fn length_unit(&self) -> Option<&str> {
        if self.frame.degrees { Some("m") } else { self.unit.as_deref() }
    }

    /// The same site with so many new sensors, and another radius.
    pub fn with_new_sensors(&self, count: usize, radius: f64) -> Self {
        let mut site = Self { radius, ..self.clone() };
        site.sensors.resize(self.existing() + count, Sensor::NEW);
        site
    }
}
