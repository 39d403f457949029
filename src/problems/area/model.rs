//! The sensors, the ground and the objective of the area model.

use super::cost::PenalisedCost;
use super::links::Radio;
use super::sight::{Disks, View};
use super::sweep::{Layers, Sweep};
use crate::base::error::{Result, refuse_setting};
use crate::base::math::limit;
use crate::base::plane::{Bounds, Point, points};
use crate::problems::sensors::score::{Score, Weights};
use crate::site::Site;
use crate::site::edges::Edges;
use crate::site::ground::Ground;
use crate::site::sensor::Sensor;
use std::cell::{Ref, RefCell};
use std::f64::consts::PI;
use std::rc::Rc;

/// No radius is less than this share of the largest that is of use.
const LEAST_RADIUS: f64 = 1e-12;

/// Rough counts of the steps in a sweep: for a disk, for each neighbour that it overlaps, and for an edge.
const STEPS_A_DISK: f64 = 200.0;
const STEPS_TO_OVERLAY: f64 = 30.0;
const STEPS_TO_FIND_NEIGHBOUR: f64 = 3.0;
const STEPS_AN_EDGE: f64 = 25.0;
/// After about this many neighbours a circle is buried, and no more are laid over it.
const MOST_OVERLAID: f64 = 20.0;
/// The same among walls: for a view, and for each wall in it or edge of the field. Further walls are mostly hidden.
const STEPS_A_VIEW: f64 = 3000.0;
const STEPS_A_WALL: f64 = 250.0;
const MOST_WALLS_IN_SIGHT: f64 = 100.0;
const STEPS_A_COMPARISON: f64 = 30.0;

#[derive(Clone)]
pub struct AreaModel {
    pub ground: Rc<Ground>,
    /// Those with a start come first. Each of them has somewhere to stand.
    pub sensors: Vec<Sensor>,
    /// The radius of the sensors that have none of their own.
    pub radius: f64,
    /// Every sensor's radius.
    pub radii: Vec<f64>,
    pub weights: Weights,
    pub radio: Option<Radio>,
    /// It is kept, so that each sweep uses the memory of the last.
    sweep: RefCell<Sweep>,
}

impl AreaModel {
    pub const NAME: &str = "area";

    pub fn of(site: &Site, weights: [f64; 3]) -> Result<Self> {
        let Some(ground) = site.ground.clone() else { refuse_setting!("model", "use area") };
        let radio = site.link.map(|range| Radio::new(range, site.gateways.clone()));
        Ok(Self::new(ground, site.sensors.clone(), site.radius, weights.into(), radio))
    }

    pub(super) fn new(
        ground: Rc<Ground>,
        sensors: Vec<Sensor>,
        radius: f64,
        weights: Weights,
        radio: Option<Radio>,
    ) -> Self {
        let largest = largest_useful_radius(&ground, &sensors);
        let radius_of = |sensor: &Sensor| limit(sensor.radius.unwrap_or(radius), LEAST_RADIUS * largest, largest);
        let radii = sensors.iter().map(radius_of).collect();
        Self { ground, sensors, radius, radii, weights, radio, sweep: RefCell::default() }
    }

    /// The same with so many new sensors, and another radius.
    pub fn varied(&self, add: usize, radius: f64) -> Self {
        let sensors = [&self.sensors[..self.existing()], &vec![Sensor::NEW; add]].concat();
        Self::new(self.ground.clone(), sensors, radius, self.weights, self.radio.clone())
    }

    pub(super) fn with_weights(&self, weights: Weights) -> Self {
        Self { weights, ..self.clone() }
    }

    /// How many sensors have a start.
    pub fn existing(&self) -> usize {
        self.sensors.partition_point(|sensor| sensor.start.is_some())
    }

    /// The starts of the existing sensors.
    pub(super) fn starts(&self) -> impl Iterator<Item = Point> {
        self.sensors.iter().map_while(|sensor| sensor.start)
    }

    pub fn largest_useful_radius(&self) -> f64 {
        largest_useful_radius(&self.ground, &self.sensors)
    }

    /// The length that steps are measured in.
    pub(super) fn typical_radius(&self) -> f64 {
        let mean = self.radii.iter().sum::<f64>() / self.radii.len().max(1) as f64;
        let reached = mean.min(self.ground.diagonal / 2.0);
        // Among walls, a sensor may see far less than its radius.
        let spacing = (self.ground.plain.area / self.radii.len().max(1) as f64).sqrt();
        if self.ground.walls.is_some() { reached.min(spacing) } else { reached }
    }

    pub(super) fn sweep(&self, ground: &Edges, places: &[Point], layers: Layers) -> Ref<'_, Sweep> {
        self.sweep_in(&mut self.sweep.borrow_mut(), ground, Disks { centres: places, radii: &self.radii }, layers);
        self.last_sweep()
    }

    /// Measures any disks, in a sweep of the caller's.
    pub(super) fn sweep_in(&self, sweep: &mut Sweep, ground: &Edges, disks: Disks, layers: Layers) {
        match &self.ground.walls {
            Some(walls) => sweep.run_among_walls(&self.ground, walls, ground, disks, layers),
            None => sweep.run(ground, disks.centres, disks.radii, layers),
        }
    }

    /// The outline of what each sensor sees, for drawing. None if nothing blocks sensing.
    pub fn views(&self, places: &[Point]) -> Option<Vec<Vec<Point>>> {
        let walls = self.ground.walls.as_ref()?;
        let view = |(&place, &radius)| View::new(&walls.edges, self.ground.off_walls(place), radius).polygon();
        Some(places.iter().zip(&self.radii).map(view).collect())
    }

    /// The sweep of the layout that this model measured last.
    pub(super) fn last_sweep(&self) -> Ref<'_, Sweep> {
        self.sweep.borrow()
    }

    /// The share of the weighted area that is covered. It is 1 only if no sliver is left.
    pub(super) fn coverage(&self, places: &[Point]) -> f64 {
        let ground = &self.ground.weighted;
        self.sweep(ground, places, Layers::Single).coverage(ground)
    }

    pub(super) fn score_at(&self, places: &[Point]) -> Score {
        let ground = &self.ground.weighted;
        let sweep = self.sweep(ground, places, Layers::SingleAndDouble);
        let movement = self.total_travel(places) / self.existing().max(1) as f64;
        let weights = self.weights;
        Score::new(sweep.coverage(ground), sweep.redundancy(ground), movement, self.ground.diagonal, weights)
    }

    pub(super) fn total_travel(&self, places: &[Point]) -> f64 {
        self.sensors.iter().zip(places).map(|(sensor, &place)| sensor.travel(place)).sum()
    }

    /// By how much the links are too long, in all.
    fn link_shortfall(&self, places: &[Point]) -> f64 {
        self.radio.as_ref().map_or(0.0, |radio| radio.shortfall(places))
    }

    pub(super) fn is_connected(&self, places: &[Point]) -> bool {
        self.link_shortfall(places) == 0.0
    }

    /// A layout's fitness, with the penalty for its links.
    pub(super) fn penalised(&self, fitness: f64, places: &[Point]) -> PenalisedCost {
        PenalisedCost::new(fitness, self.link_shortfall(places), self.ground.diagonal)
    }

    /// What the optimisers minimise.
    pub(super) fn cost(&self, places: &[Point]) -> PenalisedCost {
        self.penalised(self.score_at(places).fitness, places)
    }

    /// The place nearest to the wanted one where sensor `i` may stand.
    pub fn stand(&self, i: usize, wanted: Point) -> Point {
        let sensor = &self.sensors[i];
        let near_start = || self.ground.nearest(sensor, sensor.start?);
        self.ground.nearest(sensor, wanted).or_else(near_start).unwrap_or(wanted)
    }

    pub(super) fn stand_all(&self, wanted: impl IntoIterator<Item = Point>) -> Vec<Point> {
        wanted.into_iter().enumerate().map(|(i, point)| self.stand(i, point)).collect()
    }

    /// About how many simple steps a sweep takes.
    pub fn work(&self) -> f64 {
        let disks = self.sensors.len() as f64;
        let edges = self.ground.weighted.all.len() as f64;
        let squared_radii: f64 = self.radii.iter().map(|radius| radius * radius).sum();
        if let Some(walls) = &self.ground.walls {
            let walls = walls.edges.all.len() as f64;
            let walls_in_range = PI * squared_radii / self.ground.plain.area * walls;
            let walls_in_sight = walls_in_range.min(disks * walls.min(MOST_WALLS_IN_SIGHT));
            // How far the views overlap is known only from a sweep.
            let in_a_crowd = STEPS_A_COMPARISON * self.last_sweep().scan.comparisons() as f64;
            return in_a_crowd.max(STEPS_A_VIEW * disks + STEPS_A_WALL * (walls_in_sight + edges));
        }
        let overlap = (4.0 * squared_radii / self.ground.plain.area).min(disks);
        let for_disk = STEPS_A_DISK + STEPS_TO_OVERLAY * overlap.min(MOST_OVERLAID) + STEPS_TO_FIND_NEIGHBOUR * overlap;
        let for_edge = STEPS_AN_EDGE + STEPS_AN_EDGE * overlap;
        disks * for_disk + for_edge * edges
    }
}

/// A disk this large covers everything from anywhere, and a larger one would only lose digits.
fn largest_useful_radius(ground: &Ground, sensors: &[Sensor]) -> f64 {
    let corners = [&ground.plain, &ground.standing]
        .into_iter()
        .filter(|edges| !edges.all.is_empty())
        .flat_map(|edges| [edges.bounds().low, edges.bounds().high]);
    let starts = sensors.iter().filter_map(|sensor| sensor.start);
    2.0 * Bounds::of(corners.chain(starts)).diagonal()
}

pub(super) fn places(layout: &[f64]) -> Vec<Point> {
    points(layout).collect()
}
