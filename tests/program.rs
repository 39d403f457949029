//! The `cstlbo` program, as its users call it.

mod common;

use common::*;
use serde_json::{Value, json};
use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::Stdio;

fn evaluate(requests: Vec<Value>) -> (Vec<Value>, Option<i32>) {
    let mut child = command(Path::new("."), "evaluate").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    std::thread::spawn(move || requests.iter().for_each(|request| writeln!(input, "{request}").unwrap()));
    let output = child.wait_with_output().unwrap();
    (lines(&String::from_utf8(output.stdout).unwrap()), output.status.code())
}

fn lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn layouts_score_as_in_numpy_shapely_and_scipy() {
    let cases = lines(include_str!("fixtures/wsn.jsonl"));
    let (answers, _) = evaluate(cases.iter().map(|case| case["input"].clone()).collect());
    assert_eq!(answers.len(), 33);
    for (case, answer) in cases.iter().zip(answers) {
        for (name, expected) in case["expected"].as_object().unwrap() {
            let allowed = if name == "areaCoverage" { 1e-6 } else { 1e-12 };
            assert!((number(&answer[name]) - number(expected)).abs() < allowed, "{name} of {}", case["name"]);
        }
    }
}

#[test]
fn every_cec_function_agrees_with_minionpy() {
    let cases = lines(include_str!("fixtures/cec.jsonl"));
    let (answers, _) = evaluate(cases.clone());
    assert_eq!(answers.len(), 338);
    for (case, answer) in cases.iter().zip(answers) {
        let error = number(&answer["fitness"]) / number(&case["value"]) - 1.0;
        assert!(error.abs() < 1e-9, "{} at {}", case["problem"], case["dimension"]);
    }
}

#[test]
fn evaluate_answers_a_bad_line_and_goes_on() {
    let outside = json!({ "start": [[1, 1]], "positions": [[51, 1]] });
    let (answers, status) = evaluate(vec![
        outside,
        json!({ "problem": "cec2017-f1", "x": [1] }),
        json!({ "problem": "bowl", "x": [0.5, 1] }),
    ]);
    assert!(
        answers[0]["error"].to_string().contains("(51, 1)") && answers[1]["error"].to_string().contains("10 numbers")
    );
    assert_eq!((&answers[2], status), (&json!({ "fitness": 1.0 }), Some(2)));
}

#[test]
fn bad_settings_are_refused_with_the_name_the_value_and_what_is_allowed() {
    for (flags, expected) in [
        ("--sensors -3", "sensors: \"-3\" is not allowed; use a whole number from 1 to 2000"),
        ("--sensors 2001", "2000"),
        ("--algorithm cstlob", "\"cstlob\" is not allowed; use one of cstlbo"),
        ("--radius NaN", "radius: \"NaN\""),
        ("--seed 4294967296", "seed"),
        ("--weights 0,0,0", "not all 0"),
        ("--population 4", "5 to 1000"),
        ("--iterations 1000001", "iterations"),
        ("--evaluations 2000000000", "more than 1000000 iterations"),
        ("--side 100000", "4000000 grid points"),
        ("--spacing 0.001", "4000000 grid points"),
        ("--sensor 3", "--sensor"),
        ("--problem cec2022-f6 --dimension 2", "use 10 or 20"),
        ("--problem cec2022-f1 --algorithm anneal", "needs the problem wsn"),
        ("--algorithm lshade --sensors 2000", "MB"),
        ("--algorithm cmaes --sensors 501", "more than 1000 dimensions"),
        ("--sensors 2000 --side 2000 --population 1000 --iterations 1000000", "too large together"),
        ("--start no-such-file.csv", "no-such-file.csv"),
        ("--plan plan.geojson", "longitude and latitude"),
    ] {
        refuses(Path::new("."), &format!("run {flags}"), expected);
    }
}

#[test]
fn a_plan_comes_back_in_the_files_own_ids_and_coordinates() {
    let folder = tempfile::tempdir().unwrap();
    let at = folder.path();
    fs::write(at.join("in.csv"), "name,lat,lon\n=1+1,48.1,11.5\n\"<b>,\",48.11,11.52\nc,48.105,11.51\n").unwrap();
    let result = json_of(at, "run --start in.csv --seed 1 --iterations 20 --rematch --plan plan.csv --save run.json");
    assert_eq!(result["start"], json!([[11.5, 48.1], [11.52, 48.11], [11.51, 48.105]]));
    let plan = fs::read_to_string(at.join("plan.csv")).unwrap();
    assert!(plan.contains("\n'=1+1,11.5,48.1,11.") && plan.contains("\n\"<b>,\",11.52,48.11,11."), "{plan}");

    let again = json_of(at, "run --open run.json --plan plan.geojson");
    assert_eq!((&again["positions"], &again["curve"]), (&result["positions"], &result["curve"]));
    let map: Value = serde_json::from_slice(&fs::read(at.join("plan.geojson")).unwrap()).unwrap();
    assert_eq!(map["features"][0]["properties"]["id"], "=1+1");
    assert_eq!(map["features"][1]["geometry"]["coordinates"], json!([result["start"][1], result["positions"][1]]));
    assert_eq!(json_of(at, "run --start plan.csv --iterations 0")["settings"]["ids"], json!(["=1+1", "<b>,", "c"]));
}

#[test]
fn flags_change_a_saved_run_and_what_followed_from_them() {
    let folder = tempfile::tempdir().unwrap();
    let at = folder.path();
    succeeds(at, "run --seed 7 --evaluations 300 --save run.json");
    let larger = json_of(at, "run --open run.json --side 100 --iterations 5");
    assert_eq!((&larger["settings"]["height"], &larger["iterations"]), (&larger["settings"]["side"], &json!(5)));
    let [opened, fresh] =
        ["--open run.json", "--seed 7 --evaluations 300"].map(|flags| json_of(at, &format!("run {flags} --side 2.5")));
    assert_eq!(opened["settings"], fresh["settings"]);
    fs::write(at.join("own.csv"), "x,y\n-100,2\n300,4\n5,600\n").unwrap();
    let [opened, fresh] = ["--open run.json", "--seed 7 --evaluations 300"]
        .map(|flags| json_of(at, &format!("run {flags} --start own.csv")));
    assert_eq!(opened["positions"], fresh["positions"]);
    refuses(at, "run --start own.csv --plan ./own.csv", "is the start file");
}

#[test]
fn report_says_when_runs_are_missing_torn_or_from_different_studies() {
    let folder = tempfile::tempdir().unwrap();
    let at = folder.path();
    let study = "compare --suite cec2022 --functions 1,2,3,4 --algorithms pso --runs 1";
    for (k, iterations) in [(1, 2), (2, 2), (2, 3)] {
        succeeds(at, &format!("{study} --iterations {iterations} --shard {k}/2 --out {k}-{iterations}"));
    }
    assert_eq!(notes(at, "report 1-2/runs.csv 2-2/runs.csv"), "");
    assert_eq!(json_of(at, "report 1-2/runs.csv 2-2/runs.csv")["summary"][1]["problem"], "cec2022-f2");
    assert!(notes(at, "report 1-2/runs.csv").contains("has 4 runs, and only 2"));
    assert!(notes(at, "report 1-2/runs.csv 2-3/runs.csv").contains("iterations 3 against 2"));
    assert!(notes(at, "report 1-2/runs.csv --paper").contains("the paper's, with iterations 2 against 1000"));

    let whole = fs::read_to_string(at.join("1-2/runs.csv")).unwrap();
    fs::write(at.join("torn.csv"), whole + "cec2022-f1,10,pso,2,37").unwrap();
    assert_eq!(json_of(at, "report torn.csv"), json_of(at, "report 1-2/runs.csv"));
    assert!(notes(at, "report torn.csv").contains("Line 4 is incomplete"));
}

const STUDY: &str = "compare --suite cec2022 --functions 1,6 --algorithms tlbo,pso,lshade --runs 6 --iterations 150";

#[test]
fn a_study_is_the_same_on_any_threads_in_shards_and_after_a_kill() {
    let folder = tempfile::tempdir().unwrap();
    let at = folder.path();
    let runs = |name: &str| fs::read_to_string(at.join(name).join("runs.csv")).unwrap_or_default();
    succeeds(at, &format!("{STUDY} --threads 1 --out one"));
    succeeds(at, &format!("{STUDY} --threads 3 --out three"));
    assert_eq!((runs("one").lines().count(), runs("one")), (37, runs("three")));

    let together = [1, 2].map(|k| command(at, &format!("{STUDY} --shard {k}/2 --out shared")).spawn().unwrap());
    assert!(together.into_iter().all(|mut child| child.wait().unwrap().success()));
    assert_eq!(runs("shared"), runs("one"));
    (1..=3).for_each(|k| drop(succeeds(at, &format!("{STUDY} --shard {k}/3 --out part{k}"))));
    assert_eq!(
        json_of(at, "report part2/runs.csv part1/runs.csv part3/runs.csv part1/runs.csv"),
        json_of(at, "report one/runs.csv")
    );

    let mut child = command(at, &format!("{STUDY} --threads 1 --out killed")).spawn().unwrap();
    while runs("killed").lines().count() < 3 && child.try_wait().unwrap().is_none() {}
    child.kill().and_then(|()| child.wait()).unwrap();
    let torn = runs("killed");
    fs::write(at.join("killed/runs.csv"), &torn[..torn.len() - 20]).unwrap();
    succeeds(at, &format!("{STUDY} --out killed"));
    assert_eq!(runs("killed"), runs("one"));

    refuses(
        at,
        &format!("{STUDY} --population 9 --out one"),
        "different study (population is 30 in the folder and 9 in this command)",
    );
    refuses(at, &format!("{STUDY} --shard 3/2 --out one"), "shard");
    let third = json_of(at, "run --problem cec2022-f6 --algorithm pso --iterations 150 --seed 3");
    assert!(runs("one").contains(&format!("cec2022-f6,10,pso,3,{},", third["fitness"])));
}

#[test]
fn report_takes_a_researchers_own_table() {
    let folder = tempfile::tempdir().unwrap();
    let at = folder.path();
    let rows =
        (1..=30).map(|run| format!("{run};My_1 & co;p;2;0,0\r\n{run};=rival;p;2;{run},0\r\n")).collect::<String>();
    let table = format!("\u{feff}My study\r\nRun;Algorithm;Problem;Dimension;Fitness\r\n{rows};;;;\r\n");
    fs::write(at.join("own.csv"), &table).unwrap();
    let report = json_of(at, "report own.csv");
    assert!((number(&report["rankSum"][0]["p"]) / 1.2118e-12 - 1.0).abs() < 1e-4);
    assert_eq!(
        (&report["summary"][1]["mean"], &report["meanRanks"]),
        (&json!(15.5), &json!({ "My_1 & co": 1.0, "=rival": 2.0 }))
    );
    assert_eq!(json_of(at, "report own.csv --by-run --reference =rival")["tallies"][0]["losses"], 1);
    assert!(succeeds(at, "report own.csv --latex").contains("My\\_1 \\& co"));
    assert!(succeeds(at, "report own.csv --csv").contains("p,2,'=rival,30,15.5"));

    let spaced =
        "problem, dimension, algorithm, run, fitness\nSphere, 10, A, 1, 1.5\nSum, 10, A, 1, 3\nMean, , , , 2.25\n";
    fs::write(at.join("spaced.csv"), spaced).unwrap();
    let cells = json_of(at, "report spaced.csv --reference A")["summary"].clone();
    assert_eq!((&cells[1]["problem"], cells.as_array().unwrap().len()), (&json!("Sum"), 2));

    fs::write(at.join("misspelt.csv"), table.replace("7;=rival", "7;=Rival")).unwrap();
    assert!(notes(at, "report misspelt.csv").contains("\"=Rival\" has 3 on \"p\", where others have 30"));

    fs::write(at.join("nan.csv"), table.replace(";2,0", ";NaN")).unwrap();
    refuses(at, "report nan.csv", "nan.csv: line 6: fitness is \"NaN\"");
    fs::write(at.join("other.csv"), table.replace(";2,0", ";7")).unwrap();
    refuses(at, "report own.csv other.csv", "also on line 6 of own.csv");
}

#[test]
fn files_of_the_first_release_open_and_replay() {
    let stored = Path::new("tests/fixtures/v1");
    let saved: Value = serde_json::from_str(include_str!("fixtures/v1/run.json")).unwrap();
    let replayed = json_of(stored, "run --open run.json");
    for name in ["fitness", "curve", "start", "positions"] {
        assert_eq!(replayed[name], saved[name], "{name}");
    }
    assert_eq!(json_of(stored, "report study/runs.csv")["summary"].as_array().unwrap().len(), 2);

    // With its last row gone, the stored study resumes to the very same file.
    let (folder, whole) = (tempfile::tempdir().unwrap(), include_str!("fixtures/v1/study/runs.csv"));
    fs::copy(stored.join("study/study.json"), folder.path().join("study.json")).unwrap();
    fs::write(folder.path().join("runs.csv"), whole.trim_end()).unwrap();
    succeeds(folder.path(), "compare --suite wsn --algorithms cstlbo,gwo --runs 3 --iterations 10 --out .");
    assert_eq!(fs::read_to_string(folder.path().join("runs.csv")).unwrap(), whole);
}
