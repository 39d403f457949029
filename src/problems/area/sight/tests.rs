use crate::base::plane::{Point, along, between, cross, layout, minus};
use crate::base::random::{Random, Stream};
use crate::problems::area::AreaModel;
use crate::problems::area::descent::smooth_fitness;
use crate::problems::sensors::score::Measure;
use crate::site::edges::Edge;
use crate::site::ground::Ground;
use crate::site::sensor::Sensor;
use crate::site::walls::Barriers;
use crate::site::zone::{Role, Zone};
use std::f64::consts::PI;
use std::rc::Rc;

type Wall = [Point; 2];

const FIELD: [f64; 4] = [0.0, 0.0, 12.0, 8.0];
const PILLAR: [f64; 4] = [2.0, 2.0, 4.0, 5.0];
const HEAVY: [f64; 4] = [6.0, 0.0, 9.0, 4.0];
const WEIGHTED_AREA: f64 = 96.0 - 6.0 + 24.0;

fn ring([left, bottom, right, top]: [f64; 4]) -> Vec<Point> {
    vec![[left, bottom], [right, bottom], [right, top], [left, top]]
}

/// The whole site is turned by `turn` about the origin.
fn model(walls: &[Wall], enclosed: bool, radii: &[f64], turn: f64) -> AreaModel {
    let zones = [(Role::Field, FIELD), (Role::Obstacle, PILLAR), (Role::Priority(3.0), HEAVY)];
    let zones = zones.map(|(role, sides)| Zone { role, rings: vec![turned(&ring(sides), turn)] });
    let lines = walls.iter().map(|wall| turned(wall, turn)).collect();
    let ground = Ground::new(&zones, Barriers { lines, enclosed, clearance: None }).unwrap();
    let sensors = radii.iter().map(|&radius| Sensor { radius: Some(radius), ..Sensor::NEW }).collect();
    AreaModel::new(Rc::new(ground), sensors, 2.0, [0.5, 0.0, 0.5].into(), None)
}

fn turned(points: &[Point], turn: f64) -> Vec<Point> {
    let (sin, cos) = libm::sincos(turn);
    points.iter().map(|[x, y]| [x * cos - y * sin, x * sin + y * cos]).collect()
}

fn with_sides(walls: &[Wall], enclosed: bool) -> Vec<Wall> {
    let rings = [PILLAR].into_iter().chain(enclosed.then_some(FIELD)).map(ring);
    rings.flat_map(|ring| (0..4).map(move |k| [ring[k], ring[(k + 1) % 4]])).chain(walls.iter().copied()).collect()
}

/// The heights at which a column is in a wall's shadow: beyond the wall, and between the rays to its ends.
fn shadow(x: f64, sensor: Point, [mut first, mut last]: Wall) -> [f64; 2] {
    let turn = cross(minus(first, sensor), minus(last, sensor));
    if turn == 0.0 {
        return [0.0; 2];
    }
    if turn < 0.0 {
        std::mem::swap(&mut first, &mut last);
    }
    let mut heights = [f64::NEG_INFINITY, f64::INFINITY];
    for [from, to] in [[sensor, first], [last, sensor], [last, first]] {
        let [run, rise] = minus(to, from);
        let level = from[1] + (x - from[0]) * rise / run;
        match run {
            _ if run > 0.0 => heights[0] = heights[0].max(level),
            _ if run < 0.0 => heights[1] = heights[1].min(level),
            _ if rise * (x - from[0]) > 0.0 => return [0.0; 2],
            _ => {}
        }
    }
    heights
}

/// The weighted shares seen once and twice, from each disk's chord less its shadows, on many thin columns.
fn by_columns(walls: &[Wall], places: &[Point], radii: &[f64]) -> [f64; 2] {
    const COLUMNS: u32 = 2400;
    let mut areas = [0.0; 2];
    for x in (0..COLUMNS).map(|k| 12.0 * (f64::from(k) + 0.5) / f64::from(COLUMNS)) {
        let mut ends = Vec::new();
        for (&place, radius) in places.iter().zip(radii) {
            let half = (radius * radius - (x - place[0]) * (x - place[0])).max(0.0).sqrt();
            let mut shadows: Vec<_> = walls.iter().map(|&wall| shadow(x, place, wall)).collect();
            shadows.retain(|[from, to]| from < to);
            shadows.sort_by(|a, b| a[0].total_cmp(&b[0]));
            let mut lit_from = place[1] - half;
            for [from, to] in shadows.into_iter().chain([[f64::INFINITY; 2]]) {
                let lit_to = from.min(place[1] + half);
                if lit_from < lit_to {
                    ends.extend([(lit_from, 1), (lit_to, -1)]);
                }
                lit_from = lit_from.max(to);
            }
        }
        ends.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut depth = 0i32;
        for pair in ends.windows(2) {
            depth += pair[0].1;
            let within = |[left, bottom, right, top]: [f64; 4]| {
                if (left..right).contains(&x) { (pair[1].0.min(top) - pair[0].0.max(bottom)).max(0.0) } else { 0.0 }
            };
            let weighted = within(FIELD) - within(PILLAR) + 2.0 * within(HEAVY);
            areas.iter_mut().take(depth.max(0) as usize).for_each(|area| *area += weighted);
        }
    }
    areas.map(|area| area * 12.0 / f64::from(COLUMNS) / WEIGHTED_AREA)
}

/// Even coordinates make walls cross, touch, overlap and stick out, and put sensors in line with them and in corners.
fn on_lattice(random: &mut Random) -> Point {
    [8, 6].map(|most| 2.0 * random.below(most) as f64)
}

fn random_walls(random: &mut Random) -> Vec<Wall> {
    let count = random.below(10);
    let wall = |_| {
        let from = on_lattice(random);
        let mut to = on_lattice(random);
        if let Some(axis) = [Some(0), Some(1), None][random.below(3)] {
            to[axis] = from[axis];
        }
        [from, to]
    };
    (0..count).map(wall).collect()
}

#[test]
fn walls_that_cross_touch_overlap_and_line_up_leave_the_areas_that_columns_give() {
    let mut random = Random::new(1, Stream::Search);
    for case in 0..250 {
        let jitter = [0.0, 1e-15, 1e-12, 1e-8, 0.3][case % 5];
        let enclosed = case % 2 == 0;
        let walls = random_walls(&mut random);
        let radii: Vec<f64> = (0..=random.below(8)).map(|_| [2.0, 2.0, 4.0, 5.0, 99.0][random.below(5)]).collect();
        let upright = model(&walls, enclosed, &radii, 0.0);
        let mut place = |_| {
            let wanted = on_lattice(&mut random).map(|x| x + jitter * random.normal());
            // It goes twice as far as it must, since a turned site has a longer diagonal.
            along(wanted, 2.0, minus(upright.ground.off_walls(wanted), wanted))
        };
        let places: Vec<Point> = radii.iter().map(&mut place).collect();

        let score = upright.score(&layout(&places));
        let [once, twice] = by_columns(&with_sides(&walls, enclosed), &places, &upright.radii);
        let errors = [score.coverage - once, score.redundancy - twice];
        assert!(errors.iter().all(|error| error.abs() < 1e-4), "{case}: {errors:?} {walls:?} {places:?} {radii:?}");

        // Columns are coarse. A turned site rounds in other ways, and has no vertical sides, so it is a finer check.
        let turn = [1e-16, 1e-9, PI / 2.0, 0.7][random.below(4)];
        let mut askew = model(&walls, enclosed, &radii, turn);
        askew.radii.clone_from(&upright.radii);
        let other = askew.score(&layout(&turned(&places, turn)));
        let errors = [score.coverage - other.coverage, score.redundancy - other.redundancy];
        assert!(errors.iter().all(|error| error.abs() < 1e-8), "{case}, turned by {turn}: {errors:?}");
    }
}

#[test]
fn a_wall_cuts_its_exact_segment_from_a_disk() {
    let model = model(&[[[11.0, -9.0], [11.0, 20.0]]], false, &[1.5], 0.0);
    let angle = 2.0 * libm::acos(1.0 / 1.5);
    let seen = 1.5 * 1.5 * (PI - (angle - libm::sin(angle)) / 2.0);
    assert!((model.area_coverage(&[10.0, 6.0]) - seen / 90.0).abs() < 1e-14);
}

#[test]
fn shadows_that_meet_are_full_cover_and_a_thin_wedge_is_not() {
    // Both sensors are in line with the wall, so each sees its own side of that line, and of the pillar.
    let radii = [99.0; 4];
    let model = model(&[[[6.0, 6.0], [9.0, 6.0]]], true, &radii, 0.0);
    let coverage = |y: f64| model.area_coverage(&layout(&[[1.0, 1.0], [11.0, 1.0], [1.0, y], [11.5, y]]));
    assert_eq!(coverage(6.0), 1.0);
    assert!((1.0 - 1e-6..1.0).contains(&coverage(6.0 - 1e-6)));
}

#[test]
fn the_gradient_and_the_losses_are_those_of_differences() {
    let mut random = Random::new(2, Stream::Search);
    for case in 0..40 {
        let radii = [2.0, 3.0, 4.0, 4.0, 99.0];
        let walls = random_walls(&mut random);
        let model = model(&walls, case % 2 == 0, &radii, 0.0);
        let places = radii.map(|_| model.ground.anywhere(&mut random));
        for (k, slope) in smooth_fitness(&model, &places).gradient.as_flattened().iter().enumerate() {
            let [before, after] = [-1e-7, 1e-7].map(|step| {
                let mut moved = places;
                moved[k / 2][k % 2] += step;
                smooth_fitness(&model, &moved).value
            });
            assert!(((after - before) / 2e-7 - slope).abs() < 1e-6, "{case} {k}");
        }
        let without_first = self::model(&walls, case % 2 == 0, &radii[1..], 0.0).coverage(&places[1..]);
        assert!((model.failures(&places)[0].loss - (model.coverage(&places) - without_first)).abs() < 1e-9);
    }
}

#[test]
fn a_sensor_stands_clear_of_every_wall() {
    let mut random = Random::new(3, Stream::Search);
    let least = 1e-6 * between([0.0; 2], [12.0, 8.0]);
    for case in 0..60 {
        let walls = random_walls(&mut random);
        let clearance = [None, Some(0.4)][case % 2];
        let zones = model(&[], false, &[], 0.0).ground.zones.clone();
        let lines = walls.iter().map(Vec::from).collect();
        let ground = Ground::new(&zones, Barriers { lines, enclosed: true, clearance }).unwrap();
        let sides = with_sides(&walls, true).into_iter().filter(|[from, to]| from != to);
        let sides: Vec<Edge> = sides.map(|[from, to]| Edge { from, to, weight: 0.0 }).collect();
        let room = |place| sides.iter().map(|side| side.distance(place)).fold(f64::INFINITY, f64::min);
        for _ in 0..20 {
            let wanted = along(on_lattice(&mut random), [0.0, 1.0][random.below(2)], [random.normal(), 0.0]);
            let place = ground.nearest(&Sensor::NEW, wanted).unwrap();
            assert!(room(place) >= clearance.unwrap_or(least) && ground.plain.holds(place), "{case}: {wanted:?}");
            let beside = ground.off_walls(wanted);
            assert!(room(beside) >= least && between(beside, wanted) < 20.0 * least, "{case}: {wanted:?}");
        }
    }
}
