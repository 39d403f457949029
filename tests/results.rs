//! Other people's files of results, from tests/fixtures/inputs, through `cstlbo report`.

mod common;

use common::*;
use serde_json::{Value, json};
use std::fs;
use std::path::Path;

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
    fs::write(at.join("numbered.csv"), "algorithm,function,value\nA,F1,0.5\nA,F1,0.7\n").unwrap();
    fs::write(at.join("nameless.csv"), "algorithm,value\nA,0.5\nA,0.7\n").unwrap();
    for name in ["errors.csv", "unmarked.csv", "numbered.csv", "nameless.csv"] {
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
        assert!(table.matches("r@{}l").count() <= 6 && table.matches(" \\\\\n").count() <= 43);
    }
}

/// A folder with these files in it.
fn folder_with(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

/// Each cell as "problem algorithm runs mean", with "±deviation" after a mean that has no runs.
fn cells(folder: &Path, arguments: &str) -> String {
    let rounded = |value: &Value| (number(value) * 1e6).round() / 1e6;
    let line = |cell: &Value| {
        let [problem, algorithm] = ["problem", "algorithm"].map(|key| cell[key].as_str().unwrap());
        let has_deviation = cell["runs"] == 0 && !cell["std"].is_null();
        let deviation = if has_deviation { format!("±{}", rounded(&cell["std"])) } else { String::new() };
        format!("{problem} {algorithm} {} {}{deviation}", cell["runs"], rounded(&cell["mean"]))
    };
    let report = json_of(folder, &format!("report {arguments}"));
    report["summary"].as_array().unwrap().iter().map(line).collect::<Vec<_>>().join(", ")
}

fn verdicts(folder: &Path, arguments: &str) -> Vec<String> {
    let report = json_of(folder, &format!("report {arguments}"));
    report["rankSum"].as_array().unwrap().iter().map(|test| test["verdict"].as_str().unwrap().into()).collect()
}

/// Five runs of "mine" near 98 and five of "other" near 91, each written by `cell`.
fn high_and_low(heading: &str, cell: fn(f64) -> String) -> String {
    let row = |k: usize| format!("{};{}\n", ["mine", "other"][k / 5], cell([98.0, 91.0][k / 5] + (k % 5) as f64 / 4.0));
    format!("algorithm;{heading}\n{}", (0..10).map(row).collect::<String>())
}

#[test]
fn the_highest_coverage_wins_however_it_is_written() {
    for flags in ["", " --fitness-column coverage", " --by-run"] {
        let report = json_of(inputs(), &format!("report results-coverage.csv{flags}"));
        let mine = &report["summary"][0];
        assert_eq!([&mine["best"], &mine["worst"], &mine["leads"]], [&json!(0.988), &json!(0.98), &json!(true)]);
        assert_eq!([&report["rankSum"][0]["verdict"], &report["meanRanks"]["mine"]], [&json!("win"), &json!(1.0)]);
    }
    let spellings: [fn(f64) -> String; 4] =
        [|x| x.to_string(), |x| (x / 100.0).to_string(), |x| format!("{x}%"), |x| format!("{x} %").replace('.', ",")];
    let headings =
        ["Coverage (%)", "CoverageRate", "cov", "final_area_covered", "COVERAGE_PCT", "覆盖率", "Mean coverage"];
    for (heading, cell) in headings.into_iter().flat_map(|heading| spellings.map(|cell| (heading, cell))) {
        let text = high_and_low(heading, cell);
        let folder = folder_with(&[("a.csv", &text)]);
        assert_eq!(means(folder.path(), "a.csv"), [0.985, 0.915], "{text}");
        assert_eq!(verdicts(folder.path(), "a.csv"), ["win"], "{text}");
    }
    let folder = folder_with(&[("mixed.csv", "algorithm,coverage\nA,91\nB,0.98\n"), ("coverage.csv", "A,B\n91,98\n")]);
    assert_eq!(means(folder.path(), "mixed.csv"), [0.91, 0.98]);
    assert_eq!(means(folder.path(), "coverage.csv"), [0.91, 0.98]);
}

#[test]
fn the_direction_follows_the_heading_or_the_flag_and_a_guess_is_said() {
    for (heading, flags, verdict, is_guess) in [
        ("accuracy", "", "win", false),
        ("Test accuracy (%)", "", "win", false),
        ("score", "", "win", true),
        ("score", " --lower-is-better", "loss", false),
        ("uncovered", "", "loss", false),
        ("1 - coverage", " --fitness-column 2", "loss", false),
        ("fitness", "", "loss", false),
        ("value", " --higher-is-better", "win", false),
        ("value", " --values coverage", "win", false),
        ("Q", " --fitness-column Q", "loss", true),
    ] {
        let folder = folder_with(&[("a.csv", &high_and_low(heading, |x| x.to_string()))]);
        assert_eq!(verdicts(folder.path(), &format!("a.csv{flags}")), [verdict], "{heading}{flags}");
        let said = warnings(folder.path(), &format!("report a.csv{flags}"));
        assert_eq!(said.contains("which way is better"), is_guess, "{heading}{flags}: {said}");
    }
}

#[test]
fn coverage_is_set_beside_our_coverage_and_directions_are_never_mixed() {
    let folder = folder_with(&[
        ("named.csv", "problem,algorithm,fitness,coverage\nSensor field,mine,0.98,98\n"),
        ("fitness.csv", "algorithm,fitness\ntheirs,0.98\n"),
    ]);
    let at = folder.path();
    succeeds(at, "compare --algorithms pso --runs 5 --iterations 1 --weights 1,0,0 --out .");
    fs::copy(inputs().join("results-coverage.csv"), at.join("a.csv")).unwrap();
    let runs = fs::read_to_string(at.join("runs.csv")).unwrap();
    let ours: f64 = runs.lines().skip(1).map(|row| row.split(',').nth(7).unwrap().parse::<f64>().unwrap() / 5.0).sum();
    let ours = (ours * 1e6).round() / 1e6;
    assert_eq!(cells(at, "runs.csv a.csv"), format!("wsn pso 5 {ours}, wsn mine 5 0.984, wsn other 5 0.914"));
    assert_eq!(verdicts(at, "runs.csv a.csv --reference mine"), ["win", "win"]);
    assert_eq!(cells(at, "runs.csv named.csv"), format!("wsn pso 5 {ours}, wsn mine 1 0.98"));
    assert_eq!(means(at, "runs.csv --by-coverage"), [ours]);
    assert!((means(at, "runs.csv")[0] + ours - 1.0).abs() < 1e-5, "the JSON keeps the fitness");

    assert!(warnings(at, "report runs.csv fitness.csv").contains("look like coverage"));
    assert_eq!(means(at, "runs.csv fitness.csv --values coverage"), [ours, 0.98]);
    refuses(at, "report runs.csv fitness.csv --higher-is-better", "cannot be compared");
    refuses(at, "report a.csv fitness.csv", "cannot be compared");
}

#[test]
fn solved_runs_tie() {
    let runs = |name: &str, value: &dyn Fn(usize) -> String| {
        (1..=30).map(|run| format!("cec2022-f1,10,{name},{run},{}\n", value(run))).collect::<String>()
    };
    let table = |rows: String| format!("problem,dimension,algorithm,run,fitness\n{rows}");
    let one_failure = |solved: &'static str| move |run| if run == 1 { "301".into() } else { solved.to_owned() };
    let folder = folder_with(&[
        ("ours.csv", &table(runs("ours", &|run| (300.0 + run as f64 * 1e-11).to_string()))),
        ("biased.csv", &table(runs("biased", &|_| "300.00000001".into()))),
        ("rounded.csv", &table(runs("rounded", &|_| "299.9999".into()))),
        ("unsolved.csv", &table(runs("unsolved", &|_| "300.000000012".into()))),
        ("mostly.csv", &table(runs("a", &one_failure("300")) + &runs("b", &one_failure("300.00000001")))),
        ("flat_1_10.txt", "1e-8 1e-8 1e-8\n1e-8 1e-8 1e-8\n900 900 900\n"),
    ]);
    let at = folder.path();
    fs::copy(inputs().join("results-solved_1_10.txt"), at.join("solved_1_10.txt")).unwrap();
    let files = "ours.csv solved_1_10.txt biased.csv rounded.csv flat_1_10.txt unsolved.csv";
    assert_eq!(verdicts(at, files), ["tie", "tie", "tie", "tie", "win"]);
    assert_eq!(json_of(at, "report ours.csv solved_1_10.txt")["rankSum"][0]["p"], 1.0);
    assert_eq!(json_of(at, "report mostly.csv")["meanRanks"], json!({"a": 1.5, "b": 1.5}));
}

#[test]
fn checkpoints_are_not_runs() {
    assert_eq!(cells(inputs(), "results-milestones.txt"), "5 results-milestones 2 15");
    assert_eq!(cells(inputs(), "results-alg_F1_D2.txt"), "cec-f1 results-alg 3 2");
    for text in [
        "run,generation,fitness\n1,1,9\n1,2,1\n2,2,3\n2,1,8\n",
        "iteration,fitness\n1,9\n1,8\n5,1\n5,3\n",
        "evaluations,fitness\n10,9\n25,1\n10,8\n20,5\n30,3\n",
        "FES,run1,run2\n10,9,8\n20,5,4\n30,1,3\n",
        "run1,run2\n9,8\n5,4\n1,3\n",
        "run,iter10,iter20\n1,9,1\n2,8,3\n",
        "10 9 8\n20 5 4\n30 1 3\n",
        // These two only say how long each run took, or number the runs.
        "evaluations,fitness\n20,1\n10,3\n",
        "iteration,fitness\n1,1\n2,3\n",
    ] {
        assert_eq!(cells(folder_with(&[("a.csv", text)]).path(), "a.csv"), "unnamed a 2 2", "{text}");
    }
}

#[test]
fn a_column_that_tells_pooled_rows_apart_is_named() {
    let folder = folder_with(&[
        ("pooled.csv", "algorithm,sensors,fitness,time\nA,20,1,0.5\nA,20,2,0.7\nA,40,8,0.6\nA,40,9,0.9\n"),
        ("timed.csv", "time,error\n1,9\n2,5\n1,8\n2,4\n"),
        ("twice.csv", "algorithm,run,time,sensors,fitness\nA,1,0.5,20,1\nA,1,0.6,40,8\nA,2,0.7,40,9\n"),
        ("plain.csv", ",algorithm,run,seed,time,fitness\n0,A,1,7,1,1\n1,A,2,8,1,2\n2,A,3,9,2,3\n3,A,4,5,2,4\n"),
    ]);
    assert!(warnings(folder.path(), "report pooled.csv").contains("\"sensors\" tells them apart"));
    assert!(warnings(folder.path(), "report timed.csv").contains("\"time\" tells them apart"));
    refuses(folder.path(), "report twice.csv", "\"sensors\" tells them apart");
    assert_eq!(warnings(folder.path(), "report plain.csv"), "");
}

#[test]
fn each_indicator_is_a_problem_with_its_own_direction() {
    assert_eq!(cells(inputs(), "results-metric-value.csv"), "P1 A 2 2, P1 B 2 6");
    let expected = "P1 (EP) A 2 0.105, P1 (EP) B 2 0.205, P1 (HV) A 2 0.705, P1 (HV) B 2 0.805";
    assert_eq!(cells(inputs(), "results-metrics.csv"), expected);
    for flags in ["", " --higher-is-better"] {
        let report = json_of(inputs(), &format!("report results-metrics.csv{flags}"));
        assert_eq!([0, 1, 2, 3].map(|k| report["summary"][k]["leads"] == true), [true, false, false, true]);
    }
}

#[test]
fn tables_of_means_are_shown_without_tests() {
    let expected = "F1 results-summary 0 1000±5, F2 results-summary 0 20±2, F3 results-summary 0 3±1";
    assert_eq!(cells(inputs(), "results-summary.csv"), expected);
    assert_eq!(cells(inputs(), "results-summary.csv --fitness-column Mean"), expected);
    for text in [
        "Function,Algorithm,Runs,Best,Mean,Std\nF1,A,30,0,1,0.5\nF1,B,30,0,2,0.25\n",
        "Function,Metric,A,B\n,Best,0,0\nF1,Mean,1,2\n,Std,0.5,0.25\n",
        "Std,Mean,,Algorithm\n0.5,1,F1,A\n0.25,2,F1,B\n",
        "Function,A_mean,A_std,B_mean,B_std\nF1,1,0.5,2,0.25\n",
        "Function,A,,B,\n,Ave,SD,Ave,SD\nF1,1,0.5,2,0.25\n",
        "Function,A,B\nF1,1 ± 0.5,2.0E+00 (2.5E-01)\n",
        "Algorithm,F1\nA,1+/-0.5\nB,2+/-0.25\n",
    ] {
        assert_eq!(cells(folder_with(&[("a.csv", text)]).path(), "a.csv"), "F1 A 0 1±0.5, F1 B 0 2±0.25", "{text}");
    }
    let folder = folder_with(&[("a.csv", "Algorithm,Mean coverage (%),Std,Mean time\nTheirs,98,0.5,7\n")]);
    let at = folder.path();
    succeeds(at, "compare --algorithms pso,gwo --runs 2 --iterations 1 --out .");
    assert!(cells(at, "a.csv runs.csv").contains("wsn Theirs 0 0.98±0.005"));
    let report = json_of(at, "report a.csv runs.csv");
    assert_eq!((&report["algorithms"][0], report["rankSum"].as_array().unwrap().len()), (&json!("pso"), 1));
    assert!(report["meanRanks"]["Theirs"].is_null() && report["meanRanks"]["gwo"].is_number());
    for format in ["", " --csv", " --latex"] {
        assert!(succeeds(at, &format!("report a.csv runs.csv{format}")).contains("Theirs"));
    }
    refuses(at, "report a.csv runs.csv --reference Theirs", "has no runs");
}

#[test]
fn following_a_refusals_advice_gives_the_right_reading() {
    for (text, advice, flags, expected) in [
        ("algorithm,q,z\nA,1,7\nA,3,8\n", "--fitness-column", " --fitness-column q", "unnamed A 2 2"),
        ("algorithm,D10,D30\nA,1,7\nA,3,8\n", "--fitness-column", " --fitness-column D10", "unnamed A 2 2"),
        ("run,error (a),error (b)\n1,1,7\n2,3,8\n", "choose one", " --fitness-column 2", "unnamed a 2 2"),
        ("run,step,error\n1,1,9\n1,2,2\n2,1,8\n2,2,nan\n", "--skip-incomplete", " --skip-incomplete", "unnamed a 1 2"),
    ] {
        let folder = folder_with(&[("a.csv", text)]);
        refuses(folder.path(), "report a.csv", advice);
        assert_eq!(cells(folder.path(), &format!("a.csv{flags}")), expected, "{text}");
    }
    // Leaving these rows out would drop real results.
    for text in
        ["algorithm,value\nA,1\nA,2,5\nA,3\n", "algorithm\tvalue\nA\t1\nA\t1,234\n", "algorithm,value\nA,1\nA,2.5*\n"]
    {
        let said = notes(folder_with(&[("a.csv", text)]).path(), "report a.csv");
        assert!(said.contains("line 3") && !said.contains("--skip-incomplete"), "{said}");
    }
    let folder =
        folder_with(&[("a.csv", "algorithm,value\nA,1\n,3\nB,5\n,7\n"), ("b.csv", "algorithm,F1,F2\nA,1,5\nA,3,7\n")]);
    assert_eq!(cells(folder.path(), "a.csv"), "unnamed A 2 2, unnamed B 2 6");
    assert_eq!(cells(folder.path(), "b.csv"), "F1 A 2 2, F2 A 2 6");
}
