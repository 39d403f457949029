//! Many runs: planning them, storing their results, and comparing the algorithms.

mod cautions;
pub mod names;
pub mod paper;
mod problem_runs;
mod ranking;
pub mod record;
pub mod report;
pub mod rules;
pub mod statistics;

use crate::base::error::{Result, refuse_setting};
use crate::base::math::gather;
use crate::base::text::quoted;
use crate::settings::Settings;
use crate::settings::kinds::{ALGORITHM, Kind, Whole};
use crate::settings::tasks::{ModelKind, Task};
use crate::settings::values::Given;
use rules::NamedRule;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The paper's algorithms whose definitions we could get. The first is compared with the others.
const PAPERS_ALGORITHMS: &str = "cstlbo,tlbo,pso,gwo,vppso,sboa,sslo,gja";
pub const MOST_RUNS: u64 = 1000;
/// Items beyond this many in a typed list are not read.
const LONGEST_LIST: usize = 100;

/// What a study has beside its runs' settings, as the user typed it.
#[derive(Default, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(default)]
pub struct Outline {
    pub suite: Option<String>,
    pub functions: Option<String>,
    pub algorithms: Option<String>,
    pub runs: Option<String>,
    /// Those that come from files. The setting `rule` gives one more.
    #[serde(skip)]
    pub rules: Vec<NamedRule>,
}

/// Every algorithm on every problem, once for each seed.
#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Study {
    pub problems: Vec<String>,
    pub dimension: usize,
    pub algorithms: Vec<String>,
    /// The text of each algorithm that is a typed rule, by its name.
    pub rules: BTreeMap<String, String>,
    /// Run r of every algorithm has the same seed, and so the same sensor starts.
    pub seeds: Vec<u32>,
    /// The resolved settings that all the runs share.
    pub settings: Given,
}

fn distinct(name: &'static str, list: &str) -> Result<Vec<String>> {
    let items: Vec<String> = list.split(',').take(LONGEST_LIST).map(|item| item.trim().to_owned()).collect();
    match (0..items.len()).find(|&i| items[..i].contains(&items[i])) {
        Some(i) => refuse_setting!(name, "{} is listed twice", quoted(&items[i])),
        None => Ok(items),
    }
}

/// The numbers in a list such as "1-4, 7" or "F1–F4 F7".
fn function_numbers(list: &str, most: u64) -> Result<Vec<u64>> {
    let dashed = list.replace(['–', '—', '−', ':'], "-").replace("..", "-");
    let joined = dashed.split('-').map(str::trim).collect::<Vec<_>>().join("-");
    let number = |text: &str| {
        let value = text.trim_start_matches(['F', 'f']).parse::<f64>().ok()?;
        (value.fract() == 0.0 && (1.0..=most as f64).contains(&value)).then_some(value as u64)
    };
    let mut numbers = Vec::new();
    for item in joined.split([',', ';', ' ']).filter(|item| !item.is_empty()).take(LONGEST_LIST) {
        let (first, last) = item.split_once('-').unwrap_or((item, item));
        match (number(first), number(last)) {
            (Some(first), Some(last)) if first <= last => numbers.extend(first..=last),
            _ => refuse_setting!(
                "functions",
                "{} is not allowed; use numbers or ranges from 1 to {most}, such as 1-4,7",
                quoted(item)
            ),
        }
    }
    if numbers.is_empty() {
        refuse_setting!("functions", "the list is empty; use numbers or ranges from 1 to {most}, such as 1-4,7");
    }
    Ok(numbers)
}

fn problems(outline: &Outline, given: &Given) -> Result<Vec<Task>> {
    let suite = outline.suite.as_deref();
    let functions = outline.functions.as_deref();
    if let Some((suite, problem)) = suite.zip(given.problem).filter(|(suite, problem)| problem.name() != *suite) {
        refuse_setting!(
            "problem",
            "{} clashes with the suite {}; give one or the other",
            quoted(&problem.name()),
            quoted(suite)
        );
    }
    let suite = match (suite, functions) {
        (Some("formula"), None) => return Ok(vec![Task::Formula]),
        (None | Some("wsn"), None) => return Ok(vec![given.task()]),
        (None | Some("wsn" | "formula"), Some(functions)) => {
            refuse_setting!("functions", "{} needs the suite cec2017 or cec2022", quoted(functions))
        }
        (Some(suite @ ("cec2017" | "cec2022")), _) => suite,
        (Some(other), _) => refuse_setting!("suite", "{} is not allowed; use wsn, cec2017 or cec2022", quoted(other)),
    };
    let mut all: Vec<Task> = Task::all().filter(|task| task.name().starts_with(suite)).collect();
    let Some(functions) = functions.filter(|list| !list.trim().eq_ignore_ascii_case("all")) else {
        // Not every function exists at dimension 2. At a dimension that none has, resolving says so.
        all.retain(|task| {
            given.dimension != Some(2) || task.benchmark().is_some_and(|one| one.dimensions().contains(&2))
        });
        return Ok(all);
    };
    let chosen: Vec<Task> =
        function_numbers(functions, all.len() as u64)?.into_iter().map(|k| all[k as usize - 1]).collect();
    distinct("functions", &chosen.iter().map(|task| task.name()).collect::<Vec<_>>().join(","))?;
    Ok(chosen)
}

/// The names of the algorithms. The paper's are the default only if neither an algorithm nor a rule is given.
fn algorithms(outline: &Outline, given: &Given, rules: &[NamedRule]) -> Result<Vec<String>> {
    let single = given.algorithm.map(|algorithm| algorithm.entry().name);
    let default = if rules.is_empty() { PAPERS_ALGORITHMS } else { rules::UNNAMED };
    let listed = distinct("algorithms", outline.algorithms.as_deref().or(single).unwrap_or(default))?;
    rules::place_among(listed, rules)
}

impl Study {
    /// The first seed is 1 unless it is given, so that the shards of a study agree without being told.
    pub fn new(outline: &Outline, settings: &Settings) -> Result<Self> {
        let given = settings.checked()?;
        let tasks = problems(outline, given)?;
        let mut rules = outline.rules.clone();
        rules.extend(given.rule.clone().map(|text| NamedRule { name: rules::UNNAMED.into(), text }));
        let algorithms = algorithms(outline, given, &rules)?;
        let runs: u32 = Whole(1..=MOST_RUNS).check("runs", &outline.runs.as_deref().unwrap_or("30").into())?;
        let first_seed = given.seed.unwrap_or(1);
        let seeds = (0..runs).map(|run| first_seed.wrapping_add(run)).collect();

        // All are measured alike, so one that needs the area model brings it for the others.
        let needs_area = |name: &String| {
            ALGORITHM
                .read(&name.as_str().into())
                .is_some_and(|algorithm| Given { algorithm: Some(algorithm), ..Given::default() }.measures_area())
        };
        let is_area = given.model.is_none() && algorithms.iter().any(needs_area);
        let settings = if is_area { settings.clone().model(ModelKind::Area) } else { settings.clone() };

        let problems = tasks.iter().map(|task| task.name()).collect();
        let rules = gather(rules.into_iter().map(|rule| (rule.name, rule.text)));
        let mut study = Self { problems, dimension: 0, algorithms, rules, seeds, settings: Given::default() };
        for (&task, name) in tasks.iter().flat_map(|task| study.algorithms.iter().map(move |name| (task, name))) {
            let setup = study.with_algorithm(settings.clone(), name)?.problem(task).seed(first_seed).resolve()?;
            study.dimension = setup.instance.dimension();
            // The unit changes no run, so studies that differ only in it are the same.
            study.settings = Given { problem: None, algorithm: None, rule: None, unit: None, ..setup.values.into() }
                .without_implied();
        }
        Ok(study)
    }

    /// The settings of one run, counted from 1.
    pub fn settings_of(&self, problem: &str, algorithm: &str, run: u64) -> Result<Settings> {
        let shared = Settings::from(self.settings.clone()).seed(self.seeds[run as usize - 1]);
        self.with_algorithm(shared.with("problem", problem)?, algorithm)
    }

    fn with_algorithm(&self, mut settings: Settings, name: &str) -> Result<Settings> {
        settings.given.rule = self.rules.get(name).cloned();
        let algorithm = if settings.given.rule.is_some() { rules::UNNAMED } else { name };
        settings.with("algorithm", algorithm)
    }
}
