//! Rules, through the public API and the program.

mod common;

use common::{json_of, notes, refuses, succeeds};
use cstlbo::{Algorithm, Run, Search, Settings, minimize};
use serde_json::{Value, json};
use std::fs;
use std::path::Path;

fn example(name: &str) -> String {
    fs::read_to_string(format!("data/rules/{name}.txt")).unwrap()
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
    fs::write(folder.join("mine.txt"), "\u{feff}".to_owned() + &example("de").replace('\n', "\r\n")).unwrap();
    let first = json_of(folder, "run --rule mine.txt --seed 2 --iterations 9 --save run.json");
    fs::write(folder.join("mine.txt"), "# one\ntry x +* r").unwrap();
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

#[test]
fn a_rules_file_is_read_in_any_encoding_and_other_files_are_refused_with_the_cause() {
    let folder = tempfile::tempdir().unwrap();
    let at = folder.path();
    let text = "# Schritt zum Größten\ntry x + r*(best - x)\n";
    let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin: Vec<u8> = text.chars().map(|c| c as u8).collect();
    for bytes in [utf16, latin, text.replace('\n', "\r").into()] {
        fs::write(at.join("mine.txt"), bytes).unwrap();
        assert_eq!(json_of(at, "run --rule mine.txt --iterations 1")["settings"]["rule"], text);
    }
    for (bytes, expected) in [
        ("#".repeat(4001), "more than the 4000 characters"),
        ("#".repeat(50_000), "more than the 4000 characters"),
        ("{\\rtf1\\ansi try x}".into(), "not plain text"),
        ("PK\x03\x04\0\0".into(), "not plain text"),
        (String::new(), "it has no try or move"),
        ("\n\ntry x +* r".into(), "at line 3, column 8"),
    ] {
        fs::write(at.join("mine.txt"), bytes).unwrap();
        refuses(at, "run --rule mine.txt", expected);
    }
}

const SMALL_STUDY: &str = "compare --runs 2 --iterations 3";

/// A folder in which each of these files holds the example of that name.
fn folder_with(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (file, name) in files {
        fs::write(folder.path().join(file), example(name)).unwrap();
    }
    folder
}

#[test]
fn a_study_names_each_rule_after_its_file_and_cautions_that_evaluations_differ() {
    let folder = folder_with(&[("one.txt", "de"), ("two.rule", "tlbo")]);
    let at = folder.path();
    for (k, (listed, expected)) in [
        ("", json!(["one", "two"])),
        ("--algorithms pso ", json!(["pso", "one", "two"])),
        ("--algorithms rule,pso ", json!(["one", "two", "pso"])),
        ("--algorithms two,pso ", json!(["two", "pso", "one"])),
    ]
    .into_iter()
    .enumerate()
    {
        succeeds(at, &format!("{SMALL_STUDY} {listed}--rule one.txt --rule two.rule --out {k}"));
        assert_eq!(json_of(at, &format!("report {k}/runs.csv"))["algorithms"], expected);
    }
    let alone = json_of(at, "run --rule two.rule --iterations 3 --seed 2");
    let runs = fs::read_to_string(at.join("1/runs.csv")).unwrap();
    assert!(runs.contains(&format!("wsn,80,two,2,{},210,", alone["fitness"])), "{runs}");
    assert!(notes(at, "report 1/runs.csv").contains("from 90 to 210 evaluations"));
    succeeds(at, "compare --runs 2 --evaluations 200 --rule one.txt two.rule --out even");
    assert_eq!(notes(at, "report even/runs.csv"), "");
    refuses(at, &format!("{SMALL_STUDY} --algorithms rule --out none"), "needs the setting rule");
}

#[test]
fn a_rule_is_never_taken_for_a_built_in_algorithm_or_for_another_rule() {
    let files = ["cstlbo.txt", "PSO.txt", "R-GWO.txt", "cstlbo.md"].map(|file| (file, "random"));
    let folder = folder_with(&files);
    let at = folder.path();
    succeeds(at, &format!("{SMALL_STUDY} --algorithms cstlbo --rule cstlbo.txt PSO.txt R-GWO.txt --out study"));
    let report = json_of(at, "report study/runs.csv --paper");
    assert_eq!(report["algorithms"], json!(["cstlbo", "cstlbo (rule)", "PSO (rule)", "R-GWO (rule)"]));
    let has_figures = [0, 1, 2, 3].map(|k| !report["summary"][k]["paper"].is_null());
    assert_eq!(has_figures, [true, false, false, false]);
    assert_ne!(report["summary"][0]["mean"], report["summary"][1]["mean"]);
    refuses(at, &format!("{SMALL_STUDY} --rule cstlbo.txt cstlbo.md --out twice"), "would both be named");
}

#[cfg(unix)]
#[test]
fn odd_names_of_rules_stay_text_and_their_study_resumes() {
    let names = ["=1+1", "a,b,c,d,e,f,g;\"h\"", "50%_&_$x", "7", "规则"];
    let files = names.map(|name| format!("{name}.txt"));
    let folder = folder_with(&files.each_ref().map(|file| (file.as_str(), "de")));
    let at = folder.path();
    let study = format!("{SMALL_STUDY} --rule {} --out .", files.join(" "));
    succeeds(at, &study);
    assert_eq!(json_of(at, "report runs.csv")["algorithms"], json!(names));
    assert!(succeeds(at, "report runs.csv --csv").contains("wsn,80,'=1+1,2,"));
    assert!(succeeds(at, "report runs.csv --latex").contains("50\\%\\_\\&\\_\\$x"));

    // The file is cut within the fitness of the name that has commas.
    let whole = fs::read_to_string(at.join("runs.csv")).unwrap();
    let before_cut = "\"\"\",2,0.";
    fs::write(at.join("runs.csv"), &whole[..whole.find(before_cut).unwrap() + before_cut.len()]).unwrap();
    assert!(notes(at, "report runs.csv").contains("Line 5 is incomplete"));
    assert!(notes(at, &study).contains("10 runs, with 3 done"));
    assert_eq!(fs::read_to_string(at.join("runs.csv")).unwrap(), whole);
}

#[test]
fn an_edited_rule_neither_resumes_a_study_nor_joins_its_shards() {
    let folder = folder_with(&[("mine.txt", "de")]);
    let at = folder.path();
    let study = format!("{SMALL_STUDY} --rule mine.txt");
    succeeds(at, &format!("{study} --shard 1/2 --out first"));
    fs::write(at.join("mine.txt"), example("de").replace('\n', "\r\n")).unwrap();
    succeeds(at, &format!("{study} --shard 2/2 --out second"));
    assert_eq!(json_of(at, "report first/runs.csv second/runs.csv")["summary"][0]["runs"], 2);

    fs::write(at.join("mine.txt"), example("de").replace("0.5", "0.6")).unwrap();
    refuses(at, &format!("{study} --out first"), "the rule \"mine\" has changed");
    succeeds(at, &format!("{study} --shard 2/2 --out edited"));
    refuses(at, "report first/runs.csv edited/runs.csv", "its rule \"mine\" differs");
}

#[test]
fn a_stored_run_and_a_stored_study_with_rules_replay() {
    let stored = Path::new("tests/fixtures/third-release");
    let json_in = |file: &str| -> Value { serde_json::from_slice(&fs::read(stored.join(file)).unwrap()).unwrap() };
    assert_eq!(json_of(stored, "run --open rule-run.json")["curve"], json_in("rule-run.json")["curve"]);

    // The folder alone is enough to resume: its rules are written out again, and its last row is made again.
    let folder = tempfile::tempdir().unwrap();
    let at = folder.path();
    let rules = &json_in("rule-study/study.json")["rules"];
    for (file, name) in [("mine.txt", "mine"), ("de.txt", "de (rule)")] {
        fs::write(at.join(file), rules[name].as_str().unwrap()).unwrap();
    }
    let whole = fs::read_to_string(stored.join("rule-study/runs.csv")).unwrap();
    fs::copy(stored.join("rule-study/study.json"), at.join("study.json")).unwrap();
    fs::write(at.join("runs.csv"), whole.trim_end()).unwrap();
    succeeds(at, "compare --algorithms de --rule mine.txt de.txt --runs 2 --iterations 10 --out .");
    assert_eq!(fs::read_to_string(at.join("runs.csv")).unwrap(), whole);
}
