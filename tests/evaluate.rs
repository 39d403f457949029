//! `cstlbo evaluate` as another program uses it: one question at a time, through a pipe that stays open.

mod common;

use common::*;
use cstlbo::{Problem, Settings};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Stdio};

struct Pipe {
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Pipe {
    fn open() -> Self {
        let mut program = command(Path::new("."), "evaluate");
        let mut child = program.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        Self { answers: BufReader::new(child.stdout.take().unwrap()), child }
    }

    fn ask(&mut self, settings: &Value, key: &str, value: Value) -> Value {
        let mut request = settings.clone();
        request[key] = value;
        self.child.stdin.as_ref().unwrap().write_all(format!("{request}\n").as_bytes()).unwrap();
        let mut line = String::new();
        self.answers.read_line(&mut line).unwrap();
        serde_json::from_str(&line).unwrap()
    }
}

impl Drop for Pipe {
    fn drop(&mut self) {
        self.child.wait().unwrap();
    }
}

#[test]
fn a_point_of_a_sensor_problem_has_the_librarys_fitness() {
    let yard: Value = serde_json::from_str(include_str!("../examples/yard.geojson")).unwrap();
    let text = |value: &Value| value.as_str().map_or(value.to_string(), String::from);
    let mut pipe = Pipe::open();
    for settings in [
        json!({ "seed": 1 }),
        json!({ "seed": 2 }),
        json!({ "seed": 2, "sensors": 45, "radius": 10, "side": 100, "weights": "1,0,0" }),
        json!({ "seed": 3, "sensors": 6, "scatter": "corner", "model": "area", "add": 2, "reach": 9, "link": 12 }),
        json!({ "seed": 4, "site": yard, "add": 3 }),
        json!({ "start": "500,700;620,790" }),
    ] {
        let entries = settings.as_object().unwrap().iter();
        let typed = entries.fold(Settings::new(), |typed, (name, value)| typed.with(name, text(value)).unwrap());
        let mut problem = Problem::new(&typed).unwrap();
        let (lower, upper) = (problem.lower().to_vec(), problem.upper().to_vec());
        let described = json!({ "problem": "wsn", "dimension": lower.len(), "lower": lower, "upper": upper });
        assert_eq!(pipe.ask(&settings, "describe", true.into()), described);
        for step in [0.137, 0.291, 0.733] {
            // Some coordinates are outside the box.
            let share = |j: usize| 1.4 * (step * (j * j + 1) as f64).fract() - 0.2;
            let x: Vec<f64> = (0..lower.len()).map(|j| lower[j] + share(j) * (upper[j] - lower[j])).collect();
            let answer = pipe.ask(&settings, "x", json!(x));
            assert_eq!(answer["fitness"], problem.evaluate(&x).unwrap(), "{settings}");
        }
    }
}

#[test]
fn the_best_layout_of_a_run_has_that_runs_measures() {
    let mut pipe = Pipe::open();
    for model in ["grid", "area"] {
        let run = json_of(Path::new("."), &format!("run --seed 5 --sensors 8 --evaluations 40 --model {model}"));
        let positions = run["positions"].as_array().unwrap();
        let x: Value = [0, 1].iter().flat_map(|&axis| positions.iter().map(move |at| at[axis].clone())).collect();
        let answer = pipe.ask(&json!({ "seed": 5, "sensors": 8, "model": model }), "x", x);
        for name in ["fitness", "coverage", "redundancy", "movement"] {
            assert_eq!(number(&answer[name]), number(&run[name]), "{name} of {model}");
        }
    }
}

#[test]
fn a_kept_problem_answers_only_for_its_own_lines() {
    let mut pipe = Pipe::open();
    let formula = json!({ "formula": "n + sqrt(x)", "bounds": "0,1" });
    for (x, fitness) in [(json!([4, 0]), 4.0), (json!([900, 0]), 32.0), (json!([4, 0, 0]), 5.0)] {
        assert_eq!(pipe.ask(&formula, "x", x), json!({ "fitness": fitness }));
    }
    assert!(pipe.ask(&formula, "x", json!([-1, 0, 0]))["error"].is_string());
    assert_eq!(pipe.ask(&formula, "describe", true.into())["upper"], json!([1.0, 1.0]));

    let area = json!({ "model": "area", "side": 100, "radius": 10 });
    for (positions, disks) in [(json!([[20, 20]]), 1.0), (json!("20,20;70,70"), 2.0), (json!("70,70"), 1.0)] {
        let coverage = number(&pipe.ask(&area, "positions", positions)["coverage"]);
        assert!((coverage - disks * std::f64::consts::PI / 100.0).abs() < 1e-9);
    }
    for (settings, key, value, cause) in [
        (json!({ "sensors": 1 }), "x", json!([1, 2]), "seed: give the seed"),
        (json!({ "seed": 1 }), "x", json!([1, 2]), "80 numbers"),
        (json!({ "seed": 1 }), "describe", json!("yes"), "describe: use true"),
    ] {
        assert!(pipe.ask(&settings, key, value)["error"].to_string().contains(cause), "{cause}");
    }
}
