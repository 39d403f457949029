//! The tables that `cstlbo report` exports, checked against the runs that they summarise.

mod common;

use common::succeeds;
use std::collections::BTreeMap;
use std::fs;
use tempfile::TempDir;

const STUDY: &str = "compare --suite wsn --algorithms cstlbo,tlbo,pso,gwo,sboa --runs 4 --iterations 2 --population 5";

/// The rows of a CSV file without quotation marks, each by its headings.
fn rows_of(csv: &str) -> Vec<BTreeMap<&str, &str>> {
    let headings = || csv.lines().next().unwrap().split(',');
    csv.lines().skip(1).map(|line| headings().zip(line.split(',')).collect()).collect()
}

/// The best, mean, worst and sample deviation of an algorithm's coverage.
fn coverage_of(runs: &str, algorithm: &str) -> [f64; 4] {
    let rows = rows_of(runs);
    let own = rows.iter().filter(|row| row["algorithm"] == algorithm);
    let shares: Vec<f64> = own.map(|row| row["coverage"].parse().unwrap()).collect();
    let n = shares.len() as f64;
    let mean = shares.iter().sum::<f64>() / n;
    let variance = shares.iter().map(|share| (share - mean) * (share - mean)).sum::<f64>() / (n - 1.0);
    [shares.iter().copied().fold(0.0, f64::max), mean, shares.iter().copied().fold(1.0, f64::min), variance.sqrt()]
}

/// The decimal numbers in the first line that has `name`.
fn numbers_in<'a>(text: &'a str, name: &str) -> Vec<&'a str> {
    let line = text.lines().find(|line| line.contains(name)).unwrap();
    line.split(|c: char| !c.is_ascii_digit() && c != '.').filter(|part| part.contains('.')).collect()
}

/// A folder whose `runs.csv` has these values for each algorithm on each problem.
fn folder_with(cells: &[(&str, &str, Vec<f64>)]) -> TempDir {
    let mut table = "problem,dimension,algorithm,run,fitness\n".to_owned();
    for (problem, algorithm, values) in cells {
        table.extend(values.iter().zip(1..).map(|(value, run)| format!("{problem},10,{algorithm},{run},{value}\n")));
    }
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("runs.csv"), table).unwrap();
    folder
}

#[test]
fn a_sensor_study_has_its_coverage_and_its_field_in_every_format() {
    for (weights, stated) in [("1,0,0", "coverage alone"), ("0.6,0.3,0.1", "0.6 for coverage, 0.3 for movement")] {
        let folder = tempfile::tempdir().unwrap();
        let at = folder.path();
        succeeds(at, &format!("{STUDY} --sensors 7 --radius 4 --side 30 --height 20 --weights {weights} --out ."));
        let runs = fs::read_to_string(at.join("runs.csv")).unwrap();

        let csv = succeeds(at, "report runs.csv --csv");
        assert!(csv.starts_with("problem,dimension,algorithm,runs,mean,std,best,median,p,verdict,paperMean,paperStd,"));
        for row in rows_of(&csv) {
            let found = ["coverageBest", "coverageMean", "coverageWorst", "coverageStd"].map(|name| row[name]);
            for (found, expected) in found.iter().zip(coverage_of(&runs, row["algorithm"])) {
                assert!((found.parse::<f64>().unwrap() - expected).abs() < 1e-12, "{row:?}");
            }
            let settings = ["sensors", "radius", "side", "height", "population", "iterations", "evaluations"];
            assert_eq!(settings.map(|name| row[name]), ["7", "4", "30", "20", "5", "2", ""]);
            assert_eq!(
                ["weightCoverage", "weightMovement", "weightRedundancy"].map(|name| row[name]).join(","),
                weights
            );
            assert_eq!(row["better"], "lower", "the released columns keep the fitness");
        }
        for row in rows_of(&succeeds(at, "report runs.csv --csv --by-coverage")) {
            assert_eq!([row["better"], row["mean"]], ["higher", row["coverageMean"]]);
        }

        let latex = succeeds(at, "report runs.csv --latex");
        assert_eq!(latex.matches("\\begin{tabular}").count(), 1);
        assert!(latex.contains("7 sensors of radius 4 on 30 $\\times$ 20") && latex.contains(stated), "{latex}");
        assert_eq!(latex.contains("Fitness"), weights != "1,0,0");
        for (found, share) in numbers_in(&latex, "GWO &").iter().zip(coverage_of(&runs, "gwo")) {
            assert!((found.parse::<f64>().unwrap() - 100.0 * share).abs() < 0.0051, "{latex}");
        }
        assert!(succeeds(at, "report runs.csv").contains(stated));
    }
}

#[test]
fn each_field_of_merged_studies_has_its_own_settings_and_a_lone_table_has_none() {
    let folder = tempfile::tempdir().unwrap();
    let at = folder.path();
    succeeds(at, &format!("{STUDY} --sensors 3 --radius 6 --out few"));
    succeeds(at, &format!("{STUDY} --sensors 4 --radius 7 --out more"));
    for row in rows_of(&succeeds(at, "report few/runs.csv more/runs.csv --csv")) {
        assert_eq!(row["radius"], if row["dimension"] == "6" { "6" } else { "7" });
    }
    fs::remove_file(at.join("few/study.json")).unwrap();
    let csv = succeeds(at, "report few/runs.csv --csv");
    assert!(csv.contains("coverageWorst") && !csv.contains("radius"));
}

#[test]
fn means_with_a_verdict_between_them_never_read_the_same_and_five_algorithms_fit_one_table() {
    let names = ["cstlbo", "tlbo", "vppso", "sboa", "lshade"];
    for gap in [1e-2, 1e-4, 1e-7] {
        let runs = |k: usize| (0..8).map(|run| 2529.284 + gap * (k as f64 + f64::from(run) / 10.0)).collect();
        let cells: Vec<_> = names.iter().enumerate().map(|(k, name)| ("cec2022-f9", *name, runs(4 - k))).collect();
        let folder = folder_with(&cells);
        let latex = succeeds(folder.path(), "report runs.csv --latex");
        assert_eq!((latex.matches("\\begin{tabular}").count(), latex.matches("& $-$").count()), (1, 4), "{latex}");
        let text = succeeds(folder.path(), "report runs.csv");
        let in_text = names.map(|name| numbers_in(&text, &format!(" {name} "))[0]);
        for means in [numbers_in(&latex, "& mean"), in_text.to_vec()] {
            let values: Vec<f64> = means.iter().map(|mean| mean.parse().unwrap()).collect();
            assert!(values[1..].iter().all(|&rival| rival < values[0]), "{means:?}");
        }
    }
}

#[test]
fn a_tie_gets_no_more_digits_and_a_verdict_between_equal_means_is_explained() {
    let lopsided = [vec![1.0; 15], vec![17.0]].concat();
    let folder = folder_with(&[("p", "A", vec![2.0; 16]), ("p", "B", lopsided), ("p", "C", vec![2.0; 16])]);
    for format in ["", " --latex"] {
        let table = succeeds(folder.path(), &format!("report runs.csv{format}"));
        assert!(table.contains("A and B have the same mean, but the test ranks their runs, whose medians are 2 and 1"));
        assert!(table.contains("2.0000") && !table.contains("2.00000"), "{table}");
    }
}
