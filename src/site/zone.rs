//! A polygon, and what it means for the site.

use crate::base::plane::{Bounds, Point};

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// Ground to cover, on which sensors may stand.
    Field,
    /// Ground that is taken from the fields. `settle` does that, so no later step meets this role.
    Cutout,
    /// No sensor may stand here.
    Keepout,
    /// Sensors may stand here, but it need not be covered.
    Allowed,
    /// It blocks sensing, nobody stands in it, and it is no part of the field.
    Obstacle,
    /// The field under it counts this many times.
    Priority(f64),
}

/// An outline and then its cut-outs. The rings are not closed, and may wind either way.
#[derive(Clone)]
pub struct Zone {
    pub role: Role,
    pub rings: Vec<Vec<Point>>,
}

impl Zone {
    /// A field from (0, 0).
    pub fn rectangle(width: f64, height: f64) -> Self {
        Self { role: Role::Field, rings: vec![vec![[0.0, 0.0], [width, 0.0], [width, height], [0.0, height]]] }
    }

    /// The same zone in other coordinates.
    pub fn converted(&self, convert: impl Fn(Point) -> Point) -> Self {
        let rings = self.rings.iter().map(|ring| ring.iter().map(|&corner| convert(corner)).collect());
        Self { role: self.role, rings: rings.collect() }
    }

    pub fn vertices(&self) -> usize {
        self.rings.iter().map(Vec::len).sum()
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::of(self.rings[0].iter().copied())
    }

    pub fn weight(&self) -> Option<f64> {
        if let Role::Priority(weight) = self.role { Some(weight) } else { None }
    }
}
