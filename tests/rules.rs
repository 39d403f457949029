//! Rules, through the public API and the program.

mod common;

use common::{json_of, refuses};
use cstlbo::{Algorithm, Run, Search, Settings, minimize};
use serde_json::Value;

fn example(name: &str) -> String {
    std::fs::read_to_string(format!("data/rules/{name}.txt")).unwrap()
}

fn finished(settings: &Settings) -> cstlbo::Outcome {
    let mut run = Run::new(settings).unwrap();
    run.step(u64::MAX);
    run.result()
}

#[test]
fn a_named_algorithm_is_its_example() {
    for name in ["random", "climb", "de", "ga", "jaya"] {
        let settings = Settings::new().seed(3).iterations(20);
        let by_name = finished(&settings.clone().with("algorithm", name).unwrap());
        assert_eq!(by_name.curve, finished(&settings.rule(example(name))).curve, "{name}");
        assert_eq!(by_name.evaluations, 30 + 30 * 20);
    }
}

/// The two draw in different orders, so only their distributions can agree.
#[test]
fn cstlbo_as_a_rule_cannot_be_told_from_the_built_in_one() {
    let results = |settings: Settings| -> Vec<f64> {
        (1..=30).map(|seed| finished(&settings.clone().seed(seed)).fitness).collect()
    };
    let built_in = results(Settings::new());
    let typed = results(Settings::new().rule(example("cstlbo")));
    // Mann and Whitney's U has the mean 450 and the deviation 67.6 if nothing tells two samples of 30 apart.
    let u: usize = typed.iter().map(|a| built_in.iter().filter(|b| a < b).count()).sum();
    assert!((u as f64 - 450.0).abs() < 1.96 * 67.6, "U = {u}");
}

#[test]
fn a_rule_minimises_a_function_and_gives_the_same_bits_when_asked_and_told() {
    let sphere = |x: &[f64]| x.iter().map(|x| (x - 1.0) * (x - 1.0)).sum::<f64>();
    let settings = Settings::new().rule(example("swarm")).seed(1).population(10).evaluations(1234);
    let found = minimize(sphere, &[-5.0; 3], &[5.0; 3], &settings).unwrap();
    assert!(found.fitness < 1e-6 && found.evaluations == 1234, "{found:?}");
    let mut search = Search::new(&[-5.0; 3], &[5.0; 3], &settings).unwrap();
    while let Some(value) = search.ask().map(sphere) {
        search.tell(value).unwrap();
    }
    assert_eq!(search.result().x, found.x);
}

#[test]
fn a_rule_and_another_algorithm_are_refused_together() {
    let fault = |settings: Settings| Run::new(&settings).err().unwrap().to_string();
    assert!(fault(Settings::new().rule(example("de")).algorithm(Algorithm::Pso)).starts_with("rule: it belongs"));
    assert!(fault(Settings::new().algorithm(Algorithm::Rule)).contains("needs the setting rule"));
    assert!(fault(Settings::new().rule("#".repeat(4001))).contains("at most 4000 characters"));
    let heavy = format!("try x{}", " + sin(g)".repeat(300));
    assert!(fault(Settings::new().rule(heavy).sensors(2000).iterations(100_000)).contains("too large together"));
}

#[test]
fn the_program_reads_a_rule_from_a_file_and_saves_it_with_the_run() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    std::fs::write(folder.join("mine.txt"), "\u{feff}".to_owned() + &example("de").replace('\n', "\r\n")).unwrap();
    let first = json_of(folder, "run --rule mine.txt --seed 2 --iterations 9 --save run.json");
    std::fs::write(folder.join("mine.txt"), "# one\ntry x +* r").unwrap();
    assert_eq!(first["settings"]["algorithm"], "rule");
    assert_eq!(json_of(folder, "run --open run.json")["curve"], first["curve"]);
    assert_eq!(json_of(folder, "run --open run.json --algorithm de")["curve"], first["curve"]);
    refuses(folder, "run --rule mine.txt", "mine.txt: at line 2, column 8, expected a number");
}

#[test]
fn the_pinned_runs_of_rules_replay() {
    let pinned: Vec<Value> = serde_json::from_str(include_str!("fixtures/third-release/rules.json")).unwrap();
    for case in pinned {
        let mut settings = Settings::new();
        for (name, value) in case["settings"].as_object().unwrap() {
            settings = settings.with(name, value.as_str().map_or(value.to_string(), String::from)).unwrap();
        }
        assert_eq!(finished(&settings).fitness, case["fitness"].as_f64().unwrap(), "{}", case["settings"]);
    }
}
