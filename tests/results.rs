//! Other people's files of results, from tests/fixtures/inputs, through `cstlbo report`.

mod common;

use common::*;
use serde_json::json;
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
