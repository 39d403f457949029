use super::AreaModel;
use super::descent::smooth_fitness;
use super::links::Radio;
use crate::base::plane::{Point, between, layout};
use crate::base::random::{Random, Stream};
use crate::problems::sensors::score::Measure;
use crate::site::ground::Ground;
use crate::site::rings::crossing;
use crate::site::sensor::Sensor;
use crate::site::zone::{Role, Zone};
use std::rc::Rc;

type Rectangle = [f64; 4];

const FIELD: Rectangle = [0.0, 0.0, 12.0, 8.0];
const HOLE: Rectangle = [2.0, 2.0, 4.0, 5.0];
const HEAVY: Rectangle = [6.0, 0.0, 9.0, 4.0];
const KEEPOUT: Rectangle = [8.0, 3.0, 13.0, 6.0];

fn ring([left, bottom, right, top]: Rectangle) -> Vec<Point> {
    vec![[left, bottom], [right, bottom], [right, top], [left, top]]
}

fn model(sensors: Vec<Sensor>, radio: Option<Radio>) -> AreaModel {
    let zones = [
        (Role::Field, vec![ring(FIELD), ring(HOLE)]),
        (Role::Priority(3.0), vec![ring(HEAVY)]),
        (Role::Keepout, vec![ring(KEEPOUT)]),
    ];
    AreaModel::new(
        Rc::new(Ground::new(&zones.map(|(role, rings)| Zone { role, rings }), Default::default()).unwrap()),
        sensors,
        2.0,
        [0.5, 0.2, 0.3].into(),
        radio,
    )
}

fn at(places: &[Point], radii: &[f64]) -> AreaModel {
    model(
        places
            .iter()
            .zip(radii)
            .map(|(&start, &radius)| Sensor { start: Some(start), radius: Some(radius), ..Sensor::NEW })
            .collect(),
        None,
    )
}

/// The weighted shares covered once and twice, from exact chords on many thin columns.
fn by_columns(places: &[Point], radii: &[f64]) -> [f64; 2] {
    const COLUMNS: u32 = 6000;
    let mut areas = [0.0; 2];
    for x in (0..COLUMNS).map(|k| 12.0 * (f64::from(k) + 0.5) / f64::from(COLUMNS)) {
        let chord = |(&[cx, cy], r): (&Point, &f64)| {
            let half = (r * r - (x - cx) * (x - cx)).max(0.0).sqrt();
            [(cy - half, 1), (cy + half, -1)]
        };
        let mut ends: Vec<(f64, i32)> = places.iter().zip(radii).flat_map(chord).collect();
        ends.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut depth = 0;
        for pair in ends.windows(2) {
            depth += pair[0].1;
            let within = |[left, bottom, right, top]: Rectangle| {
                if (left..right).contains(&x) { (pair[1].0.min(top) - pair[0].0.max(bottom)).max(0.0) } else { 0.0 }
            };
            let weighted = within(FIELD) - within(HOLE) + 2.0 * within(HEAVY);
            areas.iter_mut().take(depth.max(0) as usize).for_each(|area| *area += weighted);
        }
    }
    areas.map(|area| area * 12.0 / f64::from(COLUMNS) / (96.0 - 6.0 + 24.0))
}

fn anywhere(random: &mut Random) -> Point {
    [14.0 * random.uniform() - 1.0, 10.0 * random.uniform() - 1.0]
}

#[test]
fn tangent_coincident_and_nested_circles_have_the_areas_that_columns_give() {
    let mut random = Random::new(1, Stream::Search);
    for case in 0..300 {
        // Whole centres and radii put circles through corners and against each other. Then they are made to just miss.
        let jitter = [0.0, 1e-15, 1e-12, 1e-8, 0.3][case % 5];
        let n = 1 + random.below(12);
        let places: Vec<Point> =
            (0..n).map(|_| [7, 5].map(|most| 2.0 * random.below(most) as f64 + jitter * random.normal())).collect();
        let radii: Vec<f64> = (0..n).map(|_| [1.0, 2.0, 2.0, 3.0, 5.0][random.below(5)]).collect();
        let score = at(&places, &radii).score(&layout(&places));
        let [once, twice] = by_columns(&places, &radii);
        assert!(
            (score.coverage - once).abs() < 2e-5 && (score.redundancy - twice).abs() < 2e-5,
            "{places:?} {radii:?}: {score:?} against {once} {twice}"
        );
    }
}

#[test]
fn the_gradient_is_that_of_finite_differences() {
    let mut random = Random::new(2, Stream::Search);
    for _ in 0..40 {
        let [starts, places] = [(); 2].map(|()| (0..9).map(|_| anywhere(&mut random)).collect::<Vec<_>>());
        let model = at(&starts, &[1.0, 2.0, 2.0, 2.0, 3.0, 1.5, 2.0, 2.5, 2.0]);
        for (k, slope) in smooth_fitness(&model, &places).gradient.as_flattened().iter().enumerate() {
            let [before, after] = [-1e-6, 1e-6].map(|step| {
                let mut moved = places.clone();
                moved[k / 2][k % 2] += step;
                smooth_fitness(&model, &moved).value
            });
            assert!(((after - before) / 2e-6 - slope).abs() < 1e-7, "{places:?} {k}");
        }
    }
}

#[test]
fn the_thinnest_sliver_is_not_full_cover() {
    let (places, exact) = ([[3.0, 4.0], [9.0, 4.0]], 5.0);
    let coverage = |radius: f64| at(&places, &[radius; 2]).score(&layout(&places)).coverage;
    assert!(coverage(exact + 1e-10) == 1.0 && coverage(exact - 1e-10) < 1.0);
}

#[test]
fn a_sensor_goes_to_the_nearest_place_that_it_may_stand_on() {
    let inside = |[left, bottom, right, top]: Rectangle, [x, y]: Point| left < x && x < right && bottom < y && y < top;
    let allowed = |point| inside(FIELD, point) && !inside(HOLE, point) && !inside(KEEPOUT, point);
    let (ground, mut random) = (model(Vec::new(), None).ground, Random::new(3, Stream::Search));
    for _ in 0..300 {
        let start = anywhere(&mut random);
        let wanted = anywhere(&mut random);
        let reach = [0.5, 3.0, f64::INFINITY][random.below(3)];
        let sensor = Sensor { start: Some(start), reach, ..Sensor::NEW };
        let grid = (0..120 * 80).map(|k| [f64::from(k % 120) + 0.5, f64::from(k / 120) + 0.5].map(|x| x / 10.0));
        let least = grid
            .filter(|&point| allowed(point) && between(point, start) <= reach)
            .map(|point| between(point, wanted))
            .fold(f64::INFINITY, f64::min);
        match ground.nearest(&sensor, wanted) {
            Some(place) => {
                assert!(
                    allowed(place) && between(place, start) <= reach && between(place, wanted) <= least + 1e-6,
                    "{start:?} {wanted:?} {reach}"
                );
                assert_eq!(ground.nearest(&sensor, place), Some(place));
            }
            None => assert!(least.is_infinite()),
        }
    }
}

#[test]
fn only_sensors_that_can_take_each_others_place_swap() {
    let (starts, places) = ([[1.0, 1.0], [7.0, 1.0]], [[6.0, 1.0], [2.0, 1.0]]);
    assert_eq!(at(&starts, &[2.0, 2.0]).matched(&places), [places[1], places[0]]);
    assert_eq!(at(&starts, &[2.0, 3.0]).matched(&places), places);
    let old = Sensor { start: Some(starts[0]), ..Sensor::NEW };
    assert_eq!(model(vec![old, Sensor::NEW], None).matched(&places), [places[1], places[0]]);
    // Swapping would be shorter in all, but the first sensor cannot reach.
    let (short, far) = (Sensor { reach: 1.5, ..old }, Sensor { start: Some([5.0, 1.0]), ..old });
    let places = [[2.4, 1.0], [1.0, 2.6]];
    assert_eq!(model(vec![short, far], None).matched(&places), places);
}

#[test]
fn links_and_failures_follow_the_chain() {
    let places = [[11.0, 7.0], [1.0, 7.0], [3.0, 7.0], [5.0, 7.0]];
    let radio = |gateways| Radio::new(2.0, gateways);
    assert_eq!(radio(vec![]).cut_off(&places), [0]);
    assert_eq!(radio(vec![[11.0, 5.0]]).cut_off(&places), [1, 2, 3]);
    assert!(radio(vec![[11.0, 5.0], [0.0, 7.0]]).cut_off(&places).is_empty());
    let small = Sensor { radius: Some(0.5), ..Sensor::NEW };
    let failures = model(vec![small; 4], Some(radio(vec![[0.0, 7.0]]))).failures(&places);
    for (failure, lost) in failures.iter().zip([1, 3, 2, 1]) {
        assert_eq!(failure.cut_off, lost - 1);
        assert!((failure.loss - lost as f64 * std::f64::consts::PI / 4.0 / 114.0).abs() < 1e-12);
    }
}

#[test]
fn a_ring_may_touch_itself_but_not_cross() {
    assert_eq!(crossing(&[[0.0, 0.0], [2.0, 2.0], [2.0, 0.0], [0.0, 2.0]]), Some([1.0, 1.0]));
    assert_eq!(crossing(&[[0.0, 0.0], [1.0, 1.0], [2.0, 2.0], [2.0, 0.0], [1.0, 1.0], [0.0, 2.0]]), Some([1.0, 1.0]));
    assert_eq!(crossing(&[[0.0, 0.0], [1.0, 1.0], [2.0, 0.0], [2.0, 2.0], [1.0, 1.0], [0.0, 2.0]]), None);
}
