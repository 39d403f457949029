//! What `minimize` takes and tells, ask and tell, and our problems for other algorithms.

use cstlbo::{Algorithm, Problem, Reason, Run, Search, Settings, minimize, minimize_with};

const GENERAL: [&str; 9] = ["cstlbo", "tlbo", "pso", "gwo", "vppso", "sboa", "sslo", "gja", "lshade"];
const BOX: [[f64; 2]; 2] = [[-5.0, -5.0], [5.0, 5.0]];

fn holed(x: &[f64]) -> f64 {
    if x[0] < -3.0 { f64::NAN } else { (x[0] - 1.0) * (x[0] - 1.0) + x[1].abs() }
}

/// The result as JSON, and every point that was asked for.
fn watched(settings: &Settings) -> (serde_json::Value, Vec<Vec<f64>>) {
    let mut seen = Vec::new();
    let found = minimize(|x| (seen.push(x.to_vec()), holed(x)).1, &BOX[0], &BOX[1], settings).unwrap();
    (serde_json::to_value(found).unwrap(), seen)
}

#[test]
fn a_problem_tells_how_its_formula_was_read() {
    let notes = |text: &str| Problem::new(&Settings::new().formula(text.into())).unwrap().notes().join(" ");
    assert!(notes("np.sin(x[1]) + x[2]").contains("counts from 1"));
    assert_eq!(notes("sin(x[1]) + x[2]"), "");
}

fn each_algorithm() -> impl Iterator<Item = Settings> {
    GENERAL
        .into_iter()
        .map(|name| Settings::new().seed(3).population(8).iterations(12).with("algorithm", name).unwrap())
}

#[test]
fn asking_and_telling_gives_the_same_points_and_bits() {
    let cmaes = Settings::new().seed(3).iterations(300).algorithm(Algorithm::Cmaes);
    for base in each_algorithm().chain([cmaes]) {
        for settings in [
            base.clone(),
            base.clone().evaluations(3),
            base.clone().evaluations(61).x0(vec![1.0, 2.0]),
            base.clone().iterations(0),
            base.target(0.5),
        ] {
            let ((expected, points), mut search) =
                (watched(&settings), Search::new(&BOX[0], &BOX[1], &settings).unwrap());
            for (told, x) in (0..).zip(&points) {
                assert_eq!((search.ask(), search.result().evaluations), (Some(&x[..]), told));
                search.tell(holed(x)).unwrap();
            }
            assert!(search.done() && search.tell(0.0).is_err());
            assert_eq!(serde_json::to_value(search.result()).unwrap(), expected);
        }
    }
}

#[test]
fn x0_changes_no_draw_and_a_target_stops_at_the_first_value_that_meets_it() {
    for settings in each_algorithm() {
        let (plain, points) = watched(&settings);
        assert_eq!(
            (&plain["nans"], &plain["reason"]),
            (&points.iter().filter(|x| x[0] < -3.0).count().into(), &"budget".into())
        );
        let (_, seeded) = watched(&settings.clone().x0(vec![1.0, 2.0]));
        assert_eq!((&seeded[0][..], &seeded[1..8]), (&[1.0, 2.0][..], &points[1..8]));
        let target = plain["curve"][6].as_f64().unwrap();
        let (stopped, fewer) = watched(&settings.target(target));
        assert_eq!(fewer, points[..=points.iter().position(|x| holed(x) <= target).unwrap()]);
        assert_eq!((&stopped["reason"], &stopped["evaluations"]), (&"target".into(), &fewer.len().into()));
    }
    assert!(
        minimize(holed, &BOX[0], &BOX[1], &Settings::new().x0(vec![0.0, 6.0]))
            .unwrap_err()
            .to_string()
            .contains("x0[1] is 6")
    );
}

#[test]
fn the_callback_sees_each_iteration_and_can_stop() {
    let mut seen = Vec::new();
    let found = minimize_with(holed, &BOX[0], &BOX[1], &Settings::new().seed(1), |at| {
        (seen.push(at.fitness), at.iteration == 5).1
    })
    .unwrap();
    assert_eq!((found.reason, found.iterations, &found.curve[1..]), (Reason::Callback, 5, &seen[..]));
}

#[test]
fn a_problem_is_the_one_that_a_run_solves() {
    for (name, value) in [("problem", "cec2022-f6"), ("formula", "abs(x - 2y)"), ("sensors", "7"), ("link", "9")] {
        let settings = Settings::new().seed(4).iterations(3).with(name, value).unwrap();
        let (mut run, mut problem) = (Run::new(&settings).unwrap(), Problem::new(&settings).unwrap());
        run.step(3);
        let (lower, upper) = (problem.lower().to_vec(), problem.upper().to_vec());
        let found =
            minimize(|x| problem.evaluate(x).unwrap(), &lower, &upper, &Settings::new().seed(4).iterations(3)).unwrap();
        assert_eq!((found.curve, problem.evaluations()), (run.result().curve, run.result().evaluations));
        assert!(problem.evaluate(&[0.0]).is_err());
    }
}
