//! The algorithms through the public API: the paper's figures, and the faults of similar software.

use cstlbo::{Outcome, Run, Settings, minimize};

const GENERAL: [&str; 13] = [
    "cstlbo",
    "tlbo",
    "tlbo-cdg",
    "tlbo-egci",
    "tlbo-qilr",
    "pso",
    "gwo",
    "vppso",
    "sboa",
    "sslo",
    "gja",
    "lshade",
    "cmaes",
];

fn settings(text: &str) -> Settings {
    text.split(' ')
        .filter_map(|pair| pair.split_once('='))
        .fold(Settings::new(), |all, (name, value)| all.with(name, value).unwrap())
}

fn solve(text: &str) -> Outcome {
    let mut run = Run::new(&settings(text)).unwrap();
    run.step(u64::MAX);
    assert!(run.done());
    run.result()
}

fn every_algorithm() -> impl Iterator<Item = &'static str> {
    GENERAL.into_iter().chain(["anneal"])
}

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let values: Vec<f64> = values.collect();
    values.iter().sum::<f64>() / values.len() as f64
}

#[test]
fn cstlbo_matches_the_paper_and_rematching_and_annealing_beat_it() {
    let runs: Vec<Outcome> = (1..=30).map(|seed| solve(&format!("seed={seed} rematch=on"))).collect();
    assert!((mean(runs.iter().map(|run| run.curve[1000])) - 0.1344).abs() < 0.009);
    assert!((mean(runs.iter().map(|run| run.plan.as_ref().unwrap().coverage)) - 0.9571).abs() < 0.012);
    assert!(mean(runs.iter().map(|run| run.fitness)) <= 0.085);
    assert!(mean((1..=30).map(|seed| solve(&format!("seed={seed} algorithm=anneal")).fitness)) <= 0.040);
}

#[test]
fn the_rivals_land_near_the_papers_figures() {
    // The paper's mean and deviation on CEC2022 F4 at D = 20.
    for (algorithm, published, deviation) in [
        ("pso", 896.7, 19.4),
        ("gwo", 856.2, 21.4),
        ("vppso", 856.8, 15.3),
        ("sboa", 835.1, 10.4),
        ("sslo", 851.2, 8.1),
        ("gja", 850.0, 19.0),
    ] {
        let ours =
            mean((1..=10).map(|seed| {
                solve(&format!("problem=cec2022-f4 dimension=20 algorithm={algorithm} seed={seed}")).fitness
            }));
        assert!((ours - published).abs() < 1.5 * deviation, "{algorithm}: {ours}");
    }
    // With its usual budget, L-SHADE is known to solve CEC2017 F1 at D = 10.
    assert!(solve("problem=cec2017-f1 algorithm=lshade evaluations=100000 seed=1").fitness < 100.0 + 1e-8);
}

#[test]
fn annealing_holds_on_other_fields() {
    for field in ["sensors=15", "sensors=120", "scatter=corner", "side=80 height=30", "sensors=300 side=137"] {
        let run = |rest: &str| solve(&format!("{field} seed=1 iterations=200 {rest}"));
        let annealed = run("algorithm=anneal");
        assert!(annealed.fitness < run("rematch=on").fitness, "{field}");
        assert_eq!(Some(&annealed.fitness), annealed.curve.last(), "moves scored alone must add up to the whole");
    }
}

#[test]
fn iterations_cost_what_the_definitions_say() {
    let costs = [930, 630, 630, 630, 930, 300, 300, 480, 630, 330, 336];
    for (algorithm, cost) in GENERAL.into_iter().zip(costs).chain([("anneal", 930), ("cmaes", 187)]) {
        let run = solve(&format!("algorithm={algorithm} iterations=10 seed=1"));
        assert_eq!((run.evaluations, run.iterations, run.curve.len()), (cost, 10, 11), "{algorithm}");
    }
}

#[test]
fn a_budget_is_spent_exactly() {
    for (algorithm, budget) in
        every_algorithm().flat_map(|algorithm| [1, 30, 31, 1000, 2999].map(|budget| (algorithm, budget)))
    {
        let run = solve(&format!("algorithm={algorithm} evaluations={budget} sensors=5 seed=1"));
        assert_eq!(run.evaluations, budget, "{algorithm}");
        assert!(run.fitness.is_finite() && run.curve.is_sorted_by(|a, b| a >= b));
        if algorithm != "anneal" {
            let mut calls = 0;
            let counted = |x: &[f64]| {
                calls += 1;
                x[0]
            };
            minimize(counted, &[0.0], &[1.0], &settings(&format!("algorithm={algorithm} evaluations={budget}")))
                .unwrap();
            assert_eq!(calls, budget, "{algorithm}");
        }
    }
}

#[test]
fn equal_fitness_everywhere_divides_nothing_by_zero() {
    for algorithm in every_algorithm() {
        let run = solve(&format!("algorithm={algorithm} sensors=1 radius=100 weights=1,0,0 iterations=30 seed=1"));
        assert!(
            run.curve.iter().all(|&fitness| fitness == 0.0) && run.plan.unwrap().movement.is_finite(),
            "{algorithm}"
        );
    }
}

#[test]
fn sensors_spread_from_a_corner_and_stay_in_the_field() {
    for algorithm in every_algorithm() {
        let plan =
            solve(&format!("algorithm={algorithm} start={} iterations=30 seed=1", ["0,0"; 40].join(";"))).plan.unwrap();
        assert!(
            plan.coverage > 0.5 && plan.positions.as_flattened().iter().all(|x| (0.0..=50.0).contains(x)),
            "{algorithm}"
        );
    }
}

#[test]
fn starts_depend_on_the_seed_alone_and_results_not_on_the_size_of_a_step() {
    let start = solve("seed=5 iterations=0").plan.unwrap().start;
    for algorithm in every_algorithm() {
        let text = format!("algorithm={algorithm} seed=5 iterations=12");
        let mut run = Run::new(&settings(&text)).unwrap();
        [1, 0, 4, 99].into_iter().for_each(|iterations| run.step(iterations));
        assert_eq!((run.result().curve, &run.result().plan.unwrap().start), (solve(&text).curve, &start));
    }
}

#[test]
fn minimize_copes_with_negative_infinite_and_missing_values() {
    for algorithm in GENERAL {
        let settings = settings(&format!("algorithm={algorithm} iterations=150 seed=1"));
        let search = |objective: fn(&[f64]) -> f64| {
            let watched = |x: &[f64]| {
                assert!((-5.0..=5.0).contains(&x[0]) && x[1] == 2.0, "{algorithm} left the box");
                objective(x)
            };
            minimize(watched, &[-5.0, 2.0], &[5.0, 2.0], &settings).unwrap().fitness
        };
        assert!(search(|x| (x[0] - 1.0).powi(2) - 100.0) < -99.999, "{algorithm}");
        assert!(
            search(|x| if x[0] < 0.0 {
                f64::NAN
            } else if x[0] > 3.0 {
                f64::INFINITY
            } else {
                (x[0] - 1.0).abs()
            }) < 0.01,
            "{algorithm}"
        );
        assert_eq!(search(|x| if x[0] > 0.0 { f64::NEG_INFINITY } else { -1e308 * x[0] }), f64::NEG_INFINITY);
        assert_eq!(search(|_| f64::NAN), f64::INFINITY);
    }
}

#[test]
fn minimize_refuses_bad_bounds_and_settings() {
    let fault = |lower: &[f64], upper: &[f64], text: &str| {
        minimize(|x| x[0], lower, upper, &settings(text)).unwrap_err().to_string()
    };
    assert!(fault(&[0.0, 2.0], &[1.0, 1.0], "").contains("lower[1] is 2, which is above"));
    assert!(fault(&[0.0], &[f64::INFINITY], "").contains("finite"));
    assert!(fault(&[0.0], &[1.0, 1.0], "").contains("same number"));
    assert!(fault(&[0.0], &[1.0], "sensors=3").contains("sensors does not apply"));
    assert!(fault(&[0.0], &[1.0], "algorithm=anneal").contains("wsn"));
}
