//! `cstlbo report`: the tables and tests of one or more files of results.

use super::error::CommandResult;
use super::files::read_file;
use super::flags;
use super::origins::Origins;
use super::terminal::{print, print_json, tell, tell_account, warn};
use crate::base::error::Result;
use crate::formats::results::merge::{Merged, Source, merge};
use crate::formats::results::{self, ResultChoices};
use crate::settings::kinds::{Number, Whole};
use crate::study::record::Quantity;
use crate::study::report::{Options, Report};
use clap::{Arg, ArgGroup, ArgMatches, Command, value_parser};
use std::path::{Path, PathBuf};

const COLUMNS: [&str; 6] =
    ["problem-column", "dimension-column", "algorithm-column", "run-column", "fitness-column", "evaluations-column"];

pub fn command() -> Command {
    let reading = COLUMNS
        .map(|name| flags::option(name, "COLUMN", "The column's heading, its number counted from 1, or none"))
        .into_iter()
        .chain([
            flags::option("problem", "NAME", "The problem, for a file that does not name it"),
            flags::option("dimension", "D", "The dimension, for a file that does not give it"),
            flags::option(
                "algorithm",
                "NAME",
                "The algorithm, for a file that does not name it [default: the file's name]",
            ),
            flags::option(
                "suite",
                "NAME",
                "The suite (cec2017 or cec2022), for a file that gives only the functions' numbers",
            ),
            flags::option(
                "values",
                "KIND",
                "Whether the values in other programs' files are errors, raw function values or coverage",
            )
            .value_parser(["errors", "raw", "coverage"]),
            flags::switch(
                "higher-is-better",
                "In other programs' files, a higher result is better [default: the heading decides]",
            ),
            flags::switch("lower-is-better", "In other programs' files, a lower result is better")
                .conflicts_with("higher-is-better"),
            flags::skip_incomplete(),
            flags::code_page(),
        ]);
    Command::new("report")
        .about("Summarise runs, and test the first algorithm against the others")
        .args([
            Arg::new("files")
                .value_name("RUNS.csv")
                .required(true)
                .num_args(1..)
                .value_parser(value_parser!(PathBuf))
                .help("Tables with a row for each run or a column for each algorithm, or CEC competition matrices. Several files are merged"),
            flags::switch("json", "Print JSON"),
            flags::switch("csv", "Print the summary as CSV"),
            flags::switch("latex", "Print LaTeX tables"),
            flags::switch("holm", "Apply Holm's correction to each problem's tests"),
            flags::switch("by-run", "Rank the algorithms within each run, instead of by their means"),
            flags::switch("by-coverage", "Compare sensor runs by their coverage, instead of by their fitness"),
            flags::switch("paper", "Show the paper's figures beside these"),
            flags::option("reference", "NAME", "The algorithm to compare the others with [default: the first]"),
            flags::option("tolerance", "NUMBER", "Round errors to a multiple of this before ranking them, or give 0 for no rounding [default: 1e-8 for CEC problems]")
                .allow_hyphen_values(true),
        ])
        .args(reading.map(|flag| flag.help_heading("Reading the files")))
        .group(ArgGroup::new("format").args(["json", "csv", "latex"]))
}

/// Whether higher is better, if a flag says.
fn direction(matches: &ArgMatches) -> Option<bool> {
    let is_higher = matches.get_flag("higher-is-better");
    (is_higher || matches.get_flag("lower-is-better")).then_some(is_higher)
}

fn read(path: &Path, matches: &ArgMatches) -> Result<Source> {
    let flag = |name| matches.get_one::<String>(name).cloned();
    let choices = ResultChoices {
        code_page: matches.get_one("code-page").copied(),
        columns: COLUMNS.map(flag),
        problem: flag("problem"),
        dimension: flags::checked(matches, "dimension", Whole(1..=1_000_000))?,
        algorithm: flag("algorithm"),
        belongs_to: None,
        suite: flag("suite"),
        errors: flag("values").map(|kind| kind == "errors"),
        quantity: flag("values").filter(|kind| kind == "coverage").map(|_| Quantity::Coverage),
        higher_is_better: direction(matches),
        skip_incomplete: matches.get_flag("skip-incomplete"),
    };
    let found = read_file(path, results::LARGEST_FILE, |bytes| {
        // The flags are for other people's files, which may stand beside our own.
        let ours = bytes.starts_with(results::HEADER.as_bytes());
        let choices = if ours {
            ResultChoices { skip_incomplete: choices.skip_incomplete, ..Default::default() }
        } else {
            choices
        };
        let found = results::read(bytes, &path.file_name().unwrap_or_default().to_string_lossy(), &choices)?;
        found.account.accepted().map(|()| found)
    })?;
    tell_account(&format!("{}: ", path.display()), &found.account);
    Ok(Source { name: path.display().to_string(), records: found.records, lines: found.lines })
}

pub fn main(matches: &ArgMatches) -> CommandResult {
    let flag = |name| matches.get_flag(name);
    let paths = || matches.get_many::<PathBuf>("files").into_iter().flatten();
    let tolerance = flags::checked(matches, "tolerance", Number(0.0..=1e9))?;
    let mut origins = Origins::default();
    paths().try_for_each(|path| origins.add(path))?;
    let Merged { mut records, notes, warnings } =
        merge(paths().map(|path| read(path, matches)).collect::<Result<_>>()?)?;
    let first_run = records.iter().find(|record| record.stated.is_none());
    let reference = matches.get_one("reference").or(first_run.map(|record| &record.algorithm)).cloned();
    // Programs read the mean in JSON and CSV as a fitness, so there it turns into coverage only on request.
    let by_coverage = (flag("by-coverage") || flag("json") || flag("csv")).then_some(flag("by-coverage"));
    let options =
        Options { reference, holm: flag("holm"), by_run: flag("by-run"), paper: flag("paper"), tolerance, by_coverage };
    origins.sort(&mut records);
    let report = Report::new(&records, &options)?;
    notes.iter().for_each(tell);
    warnings.iter().chain(&origins.doubts(&records, options.paper)).chain(&report.warnings).for_each(warn);
    if direction(matches) == Some(true) && report.summary.iter().all(|cell| !cell.measure.higher_is_better) {
        warn("--higher-is-better changed nothing here. To compare our own runs by their coverage, give --by-coverage.");
    }
    if let Some([least, most]) = report.unequal_evaluations {
        warn(format_args!(
            "The algorithms had from {least} to {most} evaluations. To give all the same number, run compare with --evaluations {most}."
        ));
    }
    if flag("json") {
        return print_json(&report);
    }
    let studies = origins.conditions();
    print(&if flag("csv") {
        report.to_csv(&studies)
    } else if flag("latex") {
        report.to_latex(&studies)
    } else {
        report.to_text(&studies)
    })
}
