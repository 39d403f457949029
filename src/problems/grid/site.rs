//! One instance of the sensor problem, with what ties it to the user's world.

use super::field::{Field, points};
use super::model::Model;
use crate::base::error::{Result, counted};
use crate::base::problem::{Instance, Problem};
use crate::site::frame::Frame;
use std::rc::Rc;

#[derive(Clone)]
pub struct Site {
    pub field: Field,
    /// The radius as it was given; the field's is capped.
    pub radius: f64,
    /// In the area model, every sensor's, with the new ones last. Empty in the grid model.
    pub radii: Vec<f64>,
    pub weights: [f64; 3],
    pub frame: Frame,
    /// The start layout, in the field's coordinates.
    pub start: Vec<f64>,
    /// The start positions as the user gave them, if they did.
    pub given_start: Option<Vec<[f64; 2]>>,
    pub ids: Option<Vec<String>>,
    /// What lengths in the field are called.
    pub unit: Option<String>,
    /// The name of the coordinate system, if the site's file has one.
    pub system: Option<String>,
}

impl Site {
    pub fn grid_model(&self) -> Model {
        Model::new(self.field, self.weights, self.start.clone())
    }

    pub fn own_start(&self) -> Vec<[f64; 2]> {
        self.given_start.clone().unwrap_or_else(|| points(&self.start).map(|point| self.frame.to_own(point)).collect())
    }

    pub fn id(&self, i: usize) -> String {
        if let Some(new) = i.checked_sub(self.start.len() / 2) {
            return format!("new {}", new + 1);
        }
        self.ids.as_ref().map_or_else(|| (i + 1).to_string(), |ids| ids[i].clone())
    }
}

impl Instance for Site {
    fn dimension(&self) -> usize {
        self.start.len()
    }

    fn problem(&self, budget: Option<u64>) -> Result<Problem<'static>> {
        Ok(Rc::new(self.grid_model()).problem(budget))
    }

    fn model(&self) -> Option<&'static str> {
        Some(Model::NAME)
    }

    fn work(&self, incremental: bool) -> f64 {
        let field = &self.field;
        let across = |lines: usize| (2.0 * field.radius / field.spacing + 1.0).min(lines as f64);
        if incremental {
            return across(field.rows) * across(field.columns);
        }
        let disk = across(field.rows) * (across(field.columns) / 64.0 + 1.0);
        (self.start.len() / 2) as f64 * disk + (field.rows * field.columns.div_ceil(64)) as f64
    }

    fn size(&self) -> String {
        let sensors = counted(self.start.len() / 2, "sensor");
        format!("{sensors} of radius {} on {}", self.radius, counted(self.field.points(), "grid point"))
    }
}
