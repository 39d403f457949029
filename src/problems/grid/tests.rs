//! The fast paths against the literal model, on seeded random cases.

use super::anneal::cover_map::CoverMap;
use super::circles::{area_coverage, outlines};
use super::field::Field;
use super::kernel::{Counts, Kernel};
use crate::base::plane::{layout, points};
use crate::base::random::{Random, Stream};
use crate::problems::sensors::matching::Matcher;
use crate::site::frame::Frame;

/// Every point against every sensor, as the paper defines it.
fn literal(field: &Field, radius: f64, layout: &[f64]) -> Counts {
    let mut counts = Counts::default();
    for (column, row) in (1..=field.columns).flat_map(|column| (1..=field.rows).map(move |row| (column, row))) {
        let covers = |&[x, y]: &[f64; 2]| {
            let (dx, dy) = (column as f64 * field.spacing - x, row as f64 * field.spacing - y);
            dx * dx + dy * dy <= radius * radius
        };
        let depth = points(layout).filter(covers).count();
        counts.once += u32::from(depth >= 1);
        counts.twice += u32::from(depth >= 2);
    }
    counts
}

fn pick<T: Copy>(choices: &[T], random: &mut Random) -> T {
    choices[random.below(choices.len())]
}

/// Sides on the edges of words, and radii on the edges of tiles and of the stamps' fineness.
fn awkward_field(random: &mut Random) -> (Field, f64) {
    let spacing = pick(&[1.0, 1.0, 0.1, 0.3, 2.5, 1e-5], random);
    let mut side = || {
        pick(&[1.0, 2.0, 10.0, 15.0, 16.0, 17.0, 31.5, 48.0, 50.0, 59.0, 63.0, 64.0, 65.0, 127.0, 128.0, 129.0], random)
            * spacing
    };
    let (width, height) = (side(), side());
    let (small, large) = (8.0 * random.uniform(), 70.0 * random.uniform());
    let radius = spacing
        * pick(
            &[
                1e-200,
                0.4,
                1.0,
                2.5,
                5.0,
                5.0,
                7.999_99,
                8f64.next_down(),
                8.0,
                11.999_999_5,
                13.0,
                16.0,
                24.0,
                25.0,
                65.0,
                1e200,
                small,
                small,
                large,
            ],
            random,
        );
    (Field::new(width, height, spacing, radius), radius)
}

/// Anywhere; on a wall, a grid point, a decimal or the edge of a place; or within a few bits of a tie.
fn awkward_point(field: &Field, random: &mut Random) -> [f64; 2] {
    let (sides, kind, angle) = ([field.width, field.height], random.below(7), 7.0 * random.uniform());
    [0, 1].map(|k| {
        let anywhere = sides[k] * random.uniform();
        let snapped = |parts: f64| (anywhere / field.spacing * parts).round() / parts * field.spacing;
        let x = match kind {
            0 => pick(&[0.0, sides[k], anywhere], random),
            1 => snapped(1.0),
            2 => snapped(10.0),
            3 => snapped(64.0),
            4 | 5 => snapped(1.0) + field.radius * [libm::cos(angle), libm::sin(angle)][k],
            _ => anywhere,
        };
        pick(&[x, x, x.next_up(), x.next_down()], random).clamp(0.0, sides[k])
    })
}

fn awkward_layout(field: &Field, sensors: usize, random: &mut Random) -> Vec<f64> {
    layout(&(0..sensors).map(|_| awkward_point(field, random)).collect::<Vec<_>>())
}

#[test]
fn the_kernel_gives_exactly_the_literal_counts() {
    let mut random = Random::new(1, Stream::Search);
    for case in 0..700 {
        let (field, radius) = awkward_field(&mut random);
        let mut kernel = Kernel::new(field);
        for sensors in [1, 1, 2, 3, 12, if case % 50 == 0 { 600 } else { 1 }] {
            let layout = awkward_layout(&field, sensors, &mut random);
            assert_eq!(kernel.count(&layout), literal(&field, radius, &layout), "{field:?} {layout:?}");
        }
    }
}

#[test]
fn the_kernel_is_exact_for_huge_disks_on_long_thin_fields() {
    let mut random = Random::new(5, Stream::Search);
    for (width, height) in [(30_000.0, 1.0), (2.0, 20_000.0), (700.0, 90.0)] {
        for radius in [0.7, 45.0, 333.3, 9000.0, 1e9] {
            let field = Field::new(width, height, 1.0, radius);
            let layout = awkward_layout(&field, 3, &mut random);
            assert_eq!(Kernel::new(field).count(&layout), literal(&field, radius, &layout), "{field:?}");
        }
    }
}

#[test]
fn a_move_scored_alone_gives_the_literal_counts() {
    let mut random = Random::new(2, Stream::Search);
    for _ in 0..100 {
        let (field, radius) = awkward_field(&mut random);
        let mut sensors: Vec<[f64; 2]> = points(&awkward_layout(&field, 5, &mut random)).collect();
        let mut map = CoverMap::new(field, &layout(&sensors));
        for _ in 0..12 {
            let (i, mut moved) = (random.below(5), sensors.clone());
            moved[i] = awkward_point(&field, &mut random);
            let counts = map.consider(sensors[i], moved[i]);
            assert_eq!(counts, literal(&field, radius, &layout(&moved)));
            if random.chance(0.5) {
                map.commit(counts);
                sensors = moved;
            }
        }
    }
}

/// The least total distance, by trying every order.
fn cheapest(starts: &[[f64; 2]], free: &[[f64; 2]]) -> f64 {
    let Some((start, rest)) = starts.split_first() else { return 0.0 };
    let taking = |k: usize| {
        libm::hypot(start[0] - free[k][0], start[1] - free[k][1])
            + cheapest(rest, &[&free[..k], &free[k + 1..]].concat())
    };
    (0..free.len()).map(taking).fold(f64::INFINITY, f64::min)
}

#[test]
fn matching_is_optimal_whatever_it_matched_before() {
    let (mut random, field) = (Random::new(3, Stream::Search), Field::new(3.0, 3.0, 1.0, 1.0));
    for sensors in (1..=6).cycle().take(60) {
        let (start, mut matcher) = (awkward_layout(&field, sensors, &mut random), Matcher::new(sensors));
        for _ in 0..4 {
            let before = awkward_layout(&field, sensors, &mut random);
            let after = matcher.rematch(&start, &before);
            let [starts, before, after] = [&start, &before, &after].map(|layout| points(layout).collect::<Vec<_>>());
            let total: f64 = starts.iter().zip(&after).map(|(a, b)| libm::hypot(a[0] - b[0], a[1] - b[1])).sum();
            assert!((total - cheapest(&starts, &before)).abs() < 1e-9);
            assert!(cheapest(&before, &after) == 0.0, "the disks must stay where they are");
        }
    }
}

#[test]
fn areas_and_outlines_agree_with_a_fine_grid() {
    let mut random = Random::new(4, Stream::Search);
    for case in 0..40 {
        let radius = pick(&[1.0, 2.5, 5.0, 30.0], &mut random);
        let (field, fine) = (Field::new(20.0, 12.0, 1.0, radius), Field::new(20.0, 12.0, 0.01, radius));
        let mut sensors: Vec<[f64; 2]> = points(&awkward_layout(&field, 1 + 2 * case, &mut random)).collect();
        sensors.push(sensors[0]);
        let sampled = f64::from(Kernel::new(fine).count(&layout(&sensors)).once) / fine.points() as f64;
        assert!((area_coverage(&field, &layout(&sensors)) - sampled).abs() < 2e-3, "case {case}");

        // Outlines ignore the walls, so they are measured in a field that holds every disk.
        let inset = layout(&sensors.iter().map(|point| point.map(|x| x + radius)).collect::<Vec<_>>());
        let roomy = Field::new(20.0 + 2.0 * radius, 12.0 + 2.0 * radius, radius / 60.0, radius);
        let counts = Kernel::new(roomy).count(&inset);
        for (arcs, count) in outlines(&inset, radius).iter().zip([counts.once, counts.twice]) {
            let along = |arc: &[f64], t: f64| {
                arc[1] * radius * libm::sin(t) + radius * radius * (t / 2.0 + libm::sin(2.0 * t) / 4.0)
            };
            let area: f64 = arcs.chunks(5).map(|arc| along(arc, arc[4]) - along(arc, arc[3])).sum();
            assert!((area / (f64::from(count) * roomy.spacing.powi(2)) - 1.0).abs() < 5e-3, "case {case}");
        }
    }
}

#[test]
fn degrees_become_metres_and_come_back() {
    // On WGS 84 a degree at latitude 45 is 78,847 m east and 111,132 m north.
    let [east, north] = Frame::new([7.0, 45.0], true, 0.0).to_field([8.0, 46.0]);
    assert!((east - 78_847.0).abs() < 1.0 && (north - 111_132.0).abs() < 1.0);
    let pacific = Frame::new([179.9, -17.0], true, 5000.0);
    let [east, north] = pacific.to_field([-179.9, -16.99]);
    assert!((21_000.0..22_000.0).contains(&east));
    assert!((pacific.to_own([east, north])[0] + 179.9).abs() < 1e-9);
}
