//! What the area model reports about a layout.

use super::model::{AreaModel, places};
use super::sweep::Layers;
use crate::base::plane::{Point, layout, points};
use crate::problems::sensors::score::{Measure, Score};

impl Measure for AreaModel {
    fn score(&self, layout: &[f64]) -> Score {
        self.score_at(&places(layout))
    }

    fn area_coverage(&self, layout: &[f64]) -> f64 {
        let ground = &self.ground.plain;
        self.sweep(ground, &places(layout), Layers::Single).coverage(ground)
    }

    fn settled(&self, candidate: &[f64]) -> Vec<f64> {
        layout(&self.stand_all(points(candidate)))
    }

    fn rematched(&self, current: &[f64]) -> Vec<f64> {
        layout(&self.matched(&places(current)))
    }

    fn cut_off(&self, layout: &[f64]) -> Option<Vec<usize>> {
        self.radio.as_ref().map(|radio| radio.cut_off(&places(layout)))
    }

    fn unmoved(&self) -> Option<f64> {
        let starts: Option<Vec<Point>> = self.sensors.iter().map(|sensor| sensor.start).collect();
        starts.map(|starts| self.score(&layout(&starts)).fitness)
    }
}
