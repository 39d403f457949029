//! CMA-ES against pycma, and on problems that make it restart.

use super::eigen::decompose;
use super::matrix::Matrix;
use super::*;
use crate::base::math::dot;
use crate::base::random::Stream;
use serde::Deserialize;
use std::rc::Rc;

/// The search and its problem after it has reached `target` or spent `budget`.
fn search<'a>(
    objective: impl Fn(&[f64]) -> f64 + 'a,
    [lower, upper]: [&[f64]; 2],
    seed: u32,
    budget: u64,
    target: Option<f64>,
) -> (Cmaes, Problem<'a>) {
    let mut problem = Problem::new(Rc::new(move |x| Ok(objective(x))), lower, upper, Some(budget));
    problem.target = target;
    let mut random = Random::new(seed, Stream::Search);
    let mut cmaes = Cmaes::start(&mut problem, &mut random);
    for iteration in 0.. {
        let Distribution { mean, sigma, .. } = &cmaes.distribution;
        assert!(mean.iter().chain([sigma]).all(|number| number.is_finite()));
        assert_eq!(cmaes.population().len(), default_size(lower.len()));
        if problem.is_spent() {
            break;
        }
        assert_eq!(problem.evaluations, (METHOD.cost)(0, iteration, lower.len()));
        cmaes.sample_all(None, &mut problem, &mut random).ok();
    }
    (cmaes, problem)
}

fn cube<const N: usize>() -> [&'static [f64]; 2] {
    [&[-5.0; N], &[5.0; N]]
}

fn sphere(x: &[f64]) -> f64 {
    x.iter().map(|x| square(x - 1.0)).sum()
}

/// Orthonormal rows, by Gram–Schmidt from normal draws.
fn rotation(size: usize, random: &mut Random) -> Vec<Vec<f64>> {
    let mut rows: Vec<Vec<f64>> = Vec::new();
    for _ in 0..size {
        let mut row: Vec<f64> = (0..size).map(|_| random.normal()).collect();
        for earlier in &rows {
            let along = dot(&row, earlier);
            matrix::add_multiple(&mut row, -along, earlier);
        }
        rows.push(row.iter().map(|entry| entry / dot(&row, &row).sqrt()).collect());
    }
    rows
}

#[test]
fn it_needs_at_most_a_quarter_more_evaluations_than_pycma() {
    let axes = rotation(10, &mut Random::new(0, Stream::Starts));
    let rosenbrock = |x: &[f64]| x.windows(2).map(|x| 100.0 * square(x[1] - square(x[0])) + square(1.0 - x[0])).sum();
    let ellipsoid = |x: &[f64]| {
        let shifted: Vec<f64> = x.iter().map(|x| x - 1.0).collect();
        (0..10).map(|k| libm::pow(1e6, k as f64 / 9.0) * square(dot(&axes[k], &shifted))).sum()
    };
    let median = |objective: &dyn Fn(&[f64]) -> f64| {
        let spent = |seed| search(objective, cube::<10>(), seed, 100_000, Some(1e-8)).1.evaluations;
        let mut counts: Vec<u64> = (1..=21).map(spent).collect();
        counts.sort_unstable();
        assert!(counts[20] < 100_000, "every run reaches the target");
        counts[10]
    };
    let ours = [median(&sphere), median(&rosenbrock), median(&ellipsoid)];
    // The medians of 21 runs of pycma 4.6.0 (Hansen, Akimoto and Baudis) on the same box, to the same target.
    let pycma = [1601, 5641, 4541];
    println!("{ours:?} against {pycma:?}");
    assert!((0..3).all(|k| 4 * ours[k] <= 5 * pycma[k]));
}

/// A line of the fixture: a generation's points with the best first, and pycma's distribution after it.
#[derive(Deserialize)]
struct Generation {
    points: Vec<Vec<f64>>,
    mean: Vec<f64>,
    sigma: f64,
    covariance: Vec<Vec<f64>>,
}

#[test]
fn the_same_samples_give_the_distribution_that_they_give_pycma() {
    for line in include_str!("../../../tests/fixtures/cmaes.jsonl").lines() {
        let generations: Vec<Generation> = serde_json::from_str(line).unwrap();
        let Generation { points, mean, .. } = &generations[0];
        let mut ours = Distribution::new(vec![0.0; mean.len()], 1.0, points.len());
        for (g, theirs) in generations.iter().enumerate() {
            let step = |x: &Vec<f64>| {
                let y: Vec<f64> = x.iter().zip(&ours.mean).map(|(x, mean)| (x - mean) / ours.sigma).collect();
                let z = ours.whiten(&y);
                Step { y, squared_norm: dot(&z, &z) }
            };
            let steps: Vec<Step> = theirs.points.iter().map(step).collect();
            ours.update(&steps.iter().collect::<Vec<_>>()).unwrap();
            let agree = |a: &[f64], b: &[f64]| {
                assert!(a.iter().zip(b).all(|(a, b)| (a - b).abs() < 1e-6), "generation {g}: {a:?} against {b:?}");
            };
            agree(&ours.mean, &theirs.mean);
            agree(&[ours.sigma], &[theirs.sigma]);
            for (i, row) in theirs.covariance.iter().enumerate() {
                agree(&ours.covariance.row(i)[i..], &row[i..]);
            }
        }
    }
}

#[test]
fn a_matrix_gives_back_the_eigenvalues_that_it_was_built_from() {
    let mut random = Random::new(1, Stream::Starts);
    let spectra: [fn(f64) -> f64; 4] = [|k| k - 2.0, |_| 3.0, |k| (k / 3.0).floor(), |k| libm::pow(0.4, k)];
    for (size, spectrum) in [1, 2, 3, 7, 40].into_iter().flat_map(|size| spectra.map(|spectrum| (size, spectrum))) {
        let values: Vec<f64> = (0..size).map(|k| spectrum(k as f64)).collect();
        let sum_of = |values: &[f64], vectors: Vec<&[f64]>| {
            let mut matrix = Matrix::identity(size);
            matrix.scale(0.0);
            values.iter().zip(vectors).for_each(|(&value, vector)| matrix.add_outer_product(value, vector));
            matrix
        };
        let matrix = sum_of(&values, rotation(size, &mut random).iter().map(Vec::as_slice).collect());
        let found = decompose(&matrix).unwrap();
        for (ours, theirs) in ascending(&found.values).into_iter().zip(ascending(&values)) {
            assert!((found.values[ours] - values[theirs]).abs() < 1e-10, "size {size}");
        }
        for (values, expected) in [(&found.values, matrix), (&vec![1.0; size], Matrix::identity(size))] {
            let rebuilt = sum_of(values, found.vectors.rows().collect());
            assert!(rebuilt.rows().flatten().zip(expected.rows().flatten()).all(|(a, b)| (a - b).abs() < 1e-12));
        }
    }
    let mut broken = Matrix::identity(3);
    broken.add_outer_product(f64::NAN, &[1.0; 3]);
    assert!(decompose(&broken).is_none());
}

#[test]
fn restarts_find_the_deepest_of_many_minima() {
    let rastrigin = |x: &[f64]| x.iter().map(|x| x * x + 10.0 - 10.0 * libm::cos(std::f64::consts::TAU * x)).sum();
    for seed in 1..=5 {
        assert!(search(rastrigin, cube::<5>(), seed, 300_000, Some(1e-8)).1.best_fitness <= 1e-8, "seed {seed}");
    }
}

#[test]
fn generations_grow_to_their_limit_where_nothing_can_be_learnt() {
    for value in [0.0, 7.0, f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        let (cmaes, _) = search(|_| value, cube::<2>(), 1, 30_000, None);
        assert_eq!(cmaes.distribution.size(), MOST_GROWTH * 6, "{value}");
    }
    let noise = std::cell::RefCell::new(Random::new(1, Stream::Starts));
    let (cmaes, _) = search(|_| noise.borrow_mut().uniform(), cube::<2>(), 1, 10_000, None);
    assert!(cmaes.distribution.size() > 6);
}

#[test]
fn a_covariance_that_degenerates_leads_to_a_restart() {
    // Only one direction counts, so the variance along it vanishes beside the others.
    let (cmaes, problem) = search(|x| (x[0] + x[1] - x[2]).abs(), cube::<3>(), 1, 20_000, None);
    assert!(problem.best_fitness < 1e-8 && cmaes.distribution.size() > 7);
}

#[test]
fn it_finds_a_minimum_in_a_corner_or_on_a_face() {
    for seed in 1..=5 {
        let (_, corner) = search(|x| x.iter().sum(), cube::<10>(), seed, 4000, None);
        assert!(corner.best_fitness < -50.0 + 1e-8, "seed {seed}");
        let (_, face) = search(|x| sphere(&x[1..]) + square(x[0] - 7.0), cube::<10>(), seed, 4000, None);
        assert!(face.best_fitness < 4.0 + 1e-8, "seed {seed}");
    }
}

#[test]
fn fixed_coordinates_and_the_units_of_the_box_and_the_values_change_nothing() {
    let (_, plain) = search(sphere, cube::<2>(), 1, 300, None);
    // Scaling by a power of two is exact.
    let unit = libm::exp2(-70.0);
    let bounds: [&[f64]; 2] = [&[-5.0, 3.0, -5.0 * unit], &[5.0, 3.0, 5.0 * unit]];
    let (_, scaled) = search(|x| unit * sphere(&[x[0], x[2] / unit]), bounds, 1, 300, None);
    assert_eq!(scaled.best, [plain.best[0], 3.0, unit * plain.best[1]]);
    assert_eq!(search(sphere, [&[2.0, 3.0]; 2], 1, 2000, None).1.best, [2.0, 3.0]);
}

#[test]
fn it_begins_at_x0_even_if_that_is_the_worst_sample() {
    let first = [-5.0, 1.0, 4.9];
    let objective = |x: &[f64]| Ok(if x == first { f64::NAN } else { sphere(x) });
    let [lower, upper] = cube::<3>();
    let mut problem = Problem::new(Rc::new(objective), lower, upper, None);
    problem.first = Some(first.into());
    let random = &mut Random::new(1, Stream::Search);
    let cmaes = Cmaes::start(&mut problem, random);
    assert_eq!((&cmaes.latest.x[0][..], cmaes.distribution.size()), (&first[..], 7));
    assert!(cmaes.distribution.covariance.rows().flatten().all(|entry| entry.is_finite()));

    let cmaes = Cmaes::start(&mut Problem::new(Rc::new(objective), lower, upper, None), random);
    let back = cmaes.bounds.fold(&cmaes.bounds.unfold(&first));
    assert!(back.iter().zip(first).all(|(a, b)| (a - b).abs() < 1e-12));
}
