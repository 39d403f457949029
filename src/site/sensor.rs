//! One sensor on the field.

use crate::base::plane::{Point, between};

#[derive(Clone, Copy)]
pub struct Sensor {
    /// None for a new one.
    pub start: Option<Point>,
    /// Its own, if it has one.
    pub radius: Option<f64>,
    pub fixed: bool,
    /// Its longest move, which may be infinite.
    pub reach: f64,
}

impl Sensor {
    pub const NEW: Self = Self { start: None, radius: None, fixed: false, reach: f64::INFINITY };

    /// A sensor that starts here, and has no limits.
    pub fn at(start: Point) -> Self {
        Self { start: Some(start), ..Self::NEW }
    }

    pub fn can_move_anywhere(&self) -> bool {
        !self.fixed && self.reach.is_infinite()
    }

    /// How far it moves to get to a place. A new sensor does not move.
    pub fn travel(&self, to: Point) -> f64 {
        self.start.map_or(0.0, |start| between(start, to))
    }
}
