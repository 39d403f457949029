//! `cstlbo compare`: a study on all cores, which resumes where it was stopped.

use super::error::CommandResult;
use super::files::read_file;
use super::flags;
use super::folder::{Folder, RunKey};
use super::terminal::{tell, tell_note, tell_size};
use crate::base::error::{Result, refuse_setting};
use crate::base::text::{counted, quoted};
use crate::formats::results::{self, Extras};
use crate::formats::rule;
use crate::settings::kinds::Whole;
use crate::study::record::RunRecord;
use crate::study::rules::NamedRule;
use crate::study::{Outline, Study};
use crate::{Run, Settings};
use clap::{ArgAction, ArgMatches, Command};
use indicatif::{ProgressBar, ProgressStyle};
use rayon::iter::{ParallelBridge, ParallelIterator};
use std::path::{Path, PathBuf};

pub fn command() -> Command {
    Command::new("compare")
        .about("Run several algorithms many times, and write DIR/runs.csv")
        .after_help(
            "The first run uses --seed (1 by default), and each later run uses the next seed. Run the same command again to resume.",
        )
        .args([
            flags::option("suite", "NAME", "The set of problems: wsn, cec2017 or cec2022 [default: only the one that --problem names]"),
            flags::option("functions", "LIST", "Run only these functions of the suite, such as 1-4,7"),
            flags::option(
                "algorithms",
                "LIST",
                "The algorithms to run, such as cstlbo,pso [default: the eight algorithms from the paper that are implemented, or none beside --rule]",
            ),
            flags::path("rules", "FILE", "A rule to run as well, named after its file. You may give several")
                .long("rule")
                .num_args(1..)
                .action(ArgAction::Append),
            flags::option("runs", "COUNT", "Runs of each algorithm on each problem [default: 30]")
                .allow_hyphen_values(true),
            flags::option("shard", "K/N", "Split the study into N parts, and run only part K (counted from 1)"),
            flags::option("threads", "COUNT", "How many runs to make at once [default: one for each core]"),
            flags::path("out", "DIR", "The study's folder").required(true),
        ])
        .args(flags::for_settings().filter(|flag| flag.get_id() != "rule"))
}

/// One of several parts of a study.
struct Shard {
    /// Counted from 0.
    index: u64,
    count: u64,
}

impl Shard {
    fn read(text: Option<&String>) -> Result<Self> {
        let text = text.map_or("1/1", String::as_str);
        match text.split_once('/').map(|(part, count)| (part.parse(), count.parse())) {
            Some((Ok(part), Ok(count))) if (1..=count).contains(&part) => Ok(Self { index: part - 1, count }),
            _ => refuse_setting!("shard", "{} is not allowed; use K/N with K from 1 to N, such as 2/8", quoted(text)),
        }
    }

    /// A shard takes every algorithm of its runs, so that each part lists the first algorithm first.
    fn runs(&self, study: &Study) -> Vec<RunKey> {
        let mut keys = Vec::new();
        let mut turn = 0;
        for problem in 0..study.problems.len() {
            for run in 1..=study.seeds.len() as u64 {
                if turn % self.count == self.index {
                    keys.extend((0..study.algorithms.len()).map(|algorithm| RunKey { problem, algorithm, run }));
                }
                turn += 1;
            }
        }
        keys
    }
}

fn read_rule(path: &Path) -> Result<NamedRule> {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    read_file(path, rule::LARGEST_FILE, |bytes| NamedRule::from_file(&stem, rule::read(bytes)?))
}

pub fn main(matches: &ArgMatches) -> CommandResult {
    let flag = |name| matches.get_one::<String>(name).cloned();
    let rule_files = matches.get_many::<PathBuf>("rules").into_iter().flatten();
    let outline = Outline {
        suite: flag("suite"),
        functions: flag("functions"),
        algorithms: flag("algorithms"),
        runs: flag("runs"),
        rules: rule_files.map(|path| read_rule(path)).collect::<Result<_>>()?,
    };
    let settings = flags::apply(matches, Settings::new())?;
    let study = Study::new(&outline, &settings)?;
    let shard = Shard::read(matches.get_one("shard"))?;
    let threads = flags::checked(matches, "threads", Whole(1..=1024))?;
    let out: PathBuf = matches.get_one("out").cloned().unwrap_or_default();
    let folder = Folder::open(&out, &study)?;

    tell_notes(&study, &settings)?;
    let mut jobs = shard.runs(&study);
    let total = jobs.len();
    let finished = folder.tidy()?;
    jobs.retain(|key| finished.binary_search(key).is_err());
    tell(format_args!(
        "{}, with {} done; the first seed is {}",
        counted(total, "run"),
        total - jobs.len(),
        study.seeds[0]
    ));

    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} runs, {eta} left")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(jobs.len() as u64).with_style(style);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0));
    pool.build().map_err(std::io::Error::other)?.install(|| {
        jobs.into_iter().par_bridge().try_for_each(|key| folder.append(&row(&study, key)?).inspect(|()| bar.inc(1)))
    })?;
    bar.finish_and_clear();
    folder.tidy()?;
    tell(format_args!("Done. To see the tables, run: cstlbo report {}", folder.runs().display()));
    Ok(())
}

/// Makes one run, and gives its row of `runs.csv`.
fn row(study: &Study, key: RunKey) -> Result<String> {
    let problem = study.problems[key.problem].clone();
    let algorithm = study.algorithms[key.algorithm].clone();
    let mut run = Run::new(&study.settings_of(&problem, &algorithm, key.run)?)?;
    run.step(u64::MAX);
    let outcome = run.result();
    let record = RunRecord {
        problem,
        dimension: Some(study.dimension),
        algorithm,
        run: key.run,
        fitness: outcome.fitness,
        evaluations: Some(outcome.evaluations),
        ..RunRecord::default()
    };
    Ok(results::line(&record, &Extras::from(&outcome)))
}

/// Says once what was assumed about the problem, and about each rule.
fn tell_notes(study: &Study, as_given: &Settings) -> Result<()> {
    let mut told = Vec::new();
    for (index, algorithm) in study.algorithms.iter().enumerate() {
        let mut settings = study.settings_of(&study.problems[0], algorithm, 1)?;
        if as_given.given.site.is_some() {
            // The study states the site's unit, which would hide that it was a guess.
            settings.given.degrees = as_given.given.degrees;
            settings.given.unit.clone_from(&as_given.given.unit);
        }
        let setup = settings.resolve()?;
        if index == 0 {
            tell_size(&setup);
        }
        for note in setup.notes {
            if !told.contains(&note) {
                tell_note(&note);
                told.push(note);
            }
        }
    }
    Ok(())
}
