//! Files as people really have them, from tests/fixtures/inputs, through the program.

mod common;

use common::*;
use serde_json::{Value, json};
use std::fs;
use std::path::Path;

fn inputs() -> &'static Path {
    Path::new("tests/fixtures/inputs")
}

fn settings(arguments: &str) -> Value {
    json_of(inputs(), &format!("run --evaluations 1 --start {arguments}"))["settings"].clone()
}

fn warnings(folder: &Path, arguments: &str) -> String {
    notes(folder, arguments).lines().filter(|line| line.starts_with("warning: ")).collect()
}

#[test]
fn each_example_gives_its_positions() {
    let (munich, plain) = ([11.502, 48.101], [10.0, 20.0]);
    for (arguments, count, first, degrees, ids) in [
        ("degrees-under-xy.csv --degrees", 4, [-1.9, 43.31], true, "a b c d"),
        ("degrees-no-header.csv --lat 2 --lon 3", 4, [-58.4, -34.6], true, "g1 g2 g3 g4"),
        ("latitude-first.csv --degrees", 3, [-121.9, 37.36], true, "501 517 530"),
        ("chinese-headings.csv", 3, [121.4, 31.1], true, "7 3 9"),
        ("gbk.csv --code-page 936", 3, [121.4, 31.1], true, "甲 乙 丙"),
        ("gbk.csv", 3, [121.4, 31.1], true, "甲 乙 丙"),
        ("wkt.csv", 3, munich, true, "a b c"),
        ("pair-in-one-cell.csv", 3, [48.101, 11.502], false, "a b c"),
        ("pair-in-one-cell.csv --lat 5", 3, munich, true, "a b c"),
        ("movement-trace.dat", 3, [5.0, 5.0], false, "0 1 2"),
        ("movement-trace.dat --id none", 5, [5.0, 5.0], false, ""),
        ("no2-is-no-id.csv", 3, [-3.71, 40.42], true, "101 102 103"),
        ("transposed.txt", 6, [12.5, 3.5], false, ""),
        ("incomplete-rows.csv --skip-incomplete", 3, [11.5, 48.1], true, "a c e"),
        ("points.geojson", 3, munich, true, "a b c"),
        ("points.kml", 2, munich, true, "a b"),
        ("points.gpx", 2, munich, true, "a b"),
        ("ns2.tcl", 2, plain, false, "0 1"),
        ("cooja.csc", 2, plain, false, ""),
        ("omnet.ini", 2, plain, false, "node[0] node[1]"),
        ("dms.csv", 2, [11.5, 48.1], true, "a b"),
        ("display-data.tsp", 4, [10.0, 10.0], false, "1 2 3 4"),
    ] {
        let found = settings(arguments);
        let ids = if ids.is_empty() { Value::Null } else { ids.split(' ').collect() };
        let read = [&found["sensors"], &found["start"][0], &found["degrees"], &found["ids"]];
        assert_eq!(read, [&json!(count), &json!(first), &json!(degrees), &ids], "{arguments}");
    }
    assert_eq!(settings("dms.csv")["start"][1], json!([11.55, 48.125]));
    assert_eq!(settings("movement-trace.dat")["start"][2], json!([5.0, 30.0]));
    let field = settings("degrees-under-xy.csv --degrees");
    assert_eq!([&field["side"], &field["height"]].map(number), [41_000.0, 37_000.0]);
    assert!(succeeds(inputs(), "run --start omnet.ini --iterations 1").contains(" m per sensor"));
}

#[test]
fn doubts_are_warnings_and_refusals_say_how_to_go_on() {
    for (arguments, expected) in [
        ("degrees-under-xy.csv", "could be degrees"),
        ("degrees-no-header.csv", "could be degrees"),
        ("degrees-no-header.csv --degrees", "which column is the latitude"),
        ("pair-in-one-cell.csv", "which of the two numbers"),
        ("movement-trace.dat", "movement trace"),
        ("stray-row.csv", "line 3 at (0, 0)"),
    ] {
        let said = warnings(inputs(), &format!("run --evaluations 1 --start {arguments}"));
        assert!(said.contains(expected), "{arguments}: {said}");
    }
    assert_eq!(warnings(inputs(), "run --evaluations 1 --start points.kml"), "");
    for expected in ["line 3: ", "line 5: ", "line 7: ", "--skip-incomplete"] {
        refuses(inputs(), "run --start incomplete-rows.csv", expected);
    }
    refuses(inputs(), "run --start world-wide.csv", "2,000 km");
}

#[test]
fn plans_read_back_from_ns2_and_from_geojson_cut_at_the_antimeridian() {
    let folder = tempfile::tempdir().unwrap();
    let at = folder.path();
    fs::write(at.join("km.csv"), "x (km),y (km)\n0,0\n0.5,2\n").unwrap();
    let result = json_of(at, "run --start km.csv --seed 1 --iterations 3 --plan plan.tcl");
    let [x, y] = [0, 1].map(|k| 1000.0 * number(&result["positions"][1][k]));
    assert!(
        fs::read_to_string(at.join("plan.tcl"))
            .unwrap()
            .contains(&format!("$ns_ at 0.0 \"$node_(1) setdest {x} {y} 1\"\n"))
    );
    assert_eq!(json_of(at, "run --start plan.tcl --iterations 0")["start"], json!([[0.0, 0.0], [500.0, 2000.0]]));

    let rows: String = (0..12).map(|k| format!("s{k},{},-17.0{k}\n", [179.99, -179.99][k % 2])).collect();
    fs::write(at.join("fiji.csv"), format!("id,lon,lat\n{rows}")).unwrap();
    let result = json_of(at, "run --start fiji.csv --seed 1 --iterations 0 --plan plan.geojson");
    let map: Value = serde_json::from_slice(&fs::read(at.join("plan.geojson")).unwrap()).unwrap();
    let cut: Vec<&Value> = map["features"]
        .as_array()
        .unwrap()
        .iter()
        .map(|feature| &feature["geometry"])
        .filter(|line| line["type"] == "MultiLineString")
        .collect();
    assert!(!cut.is_empty());
    for [before, after] in cut.iter().map(|line| [&line["coordinates"][0], &line["coordinates"][1]]) {
        assert_eq!((number(&before[1][0]), &before[1][1]), (-number(&after[0][0]), &after[0][1]));
        assert!((number(&before[0][0]) - number(&before[1][0])).abs() < 0.1);
    }
    let again = json_of(at, "run --start plan.geojson --iterations 0");
    assert_eq!((&again["start"], &again["settings"]["ids"]), (&result["start"], &result["settings"]["ids"]));
}

fn means(folder: &Path, arguments: &str) -> Vec<f64> {
    let report = json_of(folder, &format!("report {arguments}"));
    report["summary"].as_array().unwrap().iter().map(|cell| (number(&cell["mean"]) * 1e6).round() / 1e6).collect()
}

#[test]
fn other_peoples_results_are_read() {
    assert_eq!(means(inputs(), "results-other-headings.csv"), [0.6, 1.7]);
    assert_eq!(means(inputs(), "results-wide.csv"), [0.6, 1.7, 2.3]);
    let matrix = &json_of(inputs(), "report results-matrix_1_10.txt")["summary"][0];
    assert_eq!(
        [&matrix["best"], &matrix["worst"], &matrix["dimension"], &matrix["algorithm"]],
        [&json!(0.1), &json!(0.3), &json!(10), &json!("results-matrix")]
    );
    assert!(warnings(inputs(), "report results-missing-cell.csv").contains("\"C\" has no runs on \"f2\""));

    let folder = tempfile::tempdir().unwrap();
    for (name, text, flags) in [
        ("a.csv", "Optimizer;Instance;Execution;Value\nA;p;1;1\nA;p;2;3\n", ""),
        ("a.csv", "AlgorithmName,TestFunction,Trial,Best fitness,time\nA,p,run 1,1,9\nA,p,run 2,3,9\n", ""),
        ("a.csv", "function,f\nF1,1.5\nF1,2.5\n", ""),
        ("a.csv", ",A\n0,1\n1,3\n", ""),
        ("a.csv", "run,A\n1,1\n2,3\nMean,2\n", ""),
        ("a.csv", "method,problem,run1,run2,mean\nA,p,1,3,2\n", ""),
        ("a.csv", "who,what,q,z\nA,p,1,7\nA,p,3,8\n", " --algorithm-column who --problem-column 2 --fitness-column Q"),
        ("a.csv", "algorithm,value\nA,1\nA,nan\nA,3\n", " --skip-incomplete"),
        ("A_F3_D10.txt", "9,8\n1,3\n200000,200000\n", ""),
        ("A_3_10.txt", "9 5 1\n9 8 3\n", ""),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
        assert_eq!(means(folder.path(), &format!("{name}{flags}")), [2.0], "{text}");
    }
}

#[test]
fn errors_and_raw_values_are_never_mixed_unnoticed() {
    let folder = tempfile::tempdir().unwrap();
    let at = folder.path();
    succeeds(at, "compare --suite cec2022 --functions 1 --algorithms pso,cstlbo --runs 2 --iterations 1 --out .");
    fs::copy(inputs().join("results-other-headings.csv"), at.join("errors.csv")).unwrap();
    fs::write(at.join("unmarked.csv"), "algorithm,function,value\nA,CEC2022_F1,0.5\nA,CEC2022_F1,0.7\n").unwrap();
    fs::write(at.join("raw.csv"), "algorithm,function,dim,value\nC,1,10,7\n").unwrap();
    for name in ["errors.csv", "unmarked.csv"] {
        assert_eq!(means(at, &format!("runs.csv {name}"))[2], 300.6);
        assert!(warnings(at, &format!("report runs.csv {name}")).contains("minimum was added"));
    }
    refuses(at, "report errors.csv raw.csv", "has errors on \"1\", and another file has raw values");
    assert_eq!(means(at, "errors.csv raw.csv --values errors"), [0.6, 1.7, 7.0]);
    assert!(succeeds(at, "report runs.csv").contains("unequal evaluations, from 30 to 120"));
}

#[test]
fn rounding_noise_wins_no_test() {
    let verdict = |flags: &str| {
        let report = json_of(inputs(), &format!("report results-noise.csv{flags}"));
        (report["rankSum"][0]["verdict"].clone(), number(&report["meanRanks"]["A"]))
    };
    assert_eq!([verdict(""), verdict(" --by-run")], [(json!("tie"), 1.5), (json!("tie"), 1.5)]);
    assert_eq!(verdict(" --tolerance 0"), (json!("loss"), 2.0));
    refuses(inputs(), "report results-noise.csv --tolerance -1", "tolerance");
}

#[test]
fn latex_has_readers_names_the_marks_and_no_table_larger_than_a_page() {
    let folder = tempfile::tempdir().unwrap();
    let names = ["cstlbo", "tlbo-cdg", "ε-DE", "算法", "pso", "gwo", "sboa", "lshade"];
    let row = |k: usize| format!("cec2017-f{},100,{},{},{}\n", k / 48 + 1, names[k / 6 % 8], k % 6, 5000 + k);
    let rows: String = (0..30 * 48).map(row).collect();
    fs::write(folder.path().join("all.csv"), format!("problem,dimension,algorithm,run,fitness\n{rows}")).unwrap();
    let latex = succeeds(folder.path(), "report all.csv --latex");
    assert!(latex.is_ascii() && !latex.contains("cec2017-f") && latex.matches("& $+$").count() == 30 * 7);
    assert!(
        ["$\\varepsilon$-DE", "TLBO + CDG", "L-SHADE", "CEC2017", "U+7B97"].iter().all(|part| latex.contains(part))
    );
    for table in latex.split("\\begin{tabular}").skip(1) {
        assert!(table.matches("r@{}l").count() <= 4 && table.matches(" \\\\\n").count() <= 43);
    }
}
