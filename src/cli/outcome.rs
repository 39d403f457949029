//! What `run` and `cover` both give: a summary, and a plan as a file.

use super::error::CommandResult;
use super::files::with_path;
use super::flags;
use super::terminal::{json_line, warn};
use crate::base::error::{Result, refuse_setting};
use crate::base::text::{counted, quoted};
use crate::drive::run::Outcome;
use crate::problems::sensors::plan::Plan;
use crate::settings::Setup;
use crate::settings::values::Values;
use crate::site::Site;
use crate::site::zone::Role;
use clap::{Arg, ArgMatches};
use std::fs;
use std::path::{Path, PathBuf};

const COORDINATES_SHOWN: usize = 10;

pub fn flags() -> [Arg; 2] {
    [
        flags::switch("json", "Print the whole result as JSON"),
        flags::path(
            "plan",
            "FILE",
            "Write each sensor's move to this file. It is CSV, unless the name ends in .geojson (GeoJSON), .kml (Google Earth) or .tcl (ns-2 and ns-3)",
        ),
    ]
}

fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// Refuses, before the work and not after it, a file that cannot be written or that would replace one that was read.
pub fn check_paths(matches: &ArgMatches, outputs: &[&'static str], setup: &Setup) -> Result<()> {
    for (name, path) in outputs.iter().filter_map(|&name| Some((name, matches.get_one::<PathBuf>(name)?))) {
        let is_same = |input: &&str| {
            matches
                .get_one::<String>(input)
                .and_then(|read| fs::canonicalize(read).ok())
                .is_some_and(|read| fs::canonicalize(path).is_ok_and(|path| path == read))
        };
        if let Some(input) = ["start", "site", "rule"].into_iter().find(is_same) {
            refuse_setting!(name, "{} is the {input} file; choose another name", path.display());
        }
    }
    match (matches.get_one::<PathBuf>("plan"), setup.site.as_deref().filter(|_| setup.values.dimension.is_none())) {
        (Some(_), None) => refuse_setting!("plan", "only the problem wsn has a plan"),
        (Some(path), Some(site)) if ending(path) == "geojson" => site.check_geojson().map_err(|fault| fault.of("plan")),
        (Some(path), Some(site)) if ending(path) == "kml" => site.check_kml().map_err(|fault| fault.of("plan")),
        _ => Ok(()),
    }
}

/// Announces a plan that is not connected, and writes it if that was asked for.
pub fn write_plan(matches: &ArgMatches, plan: &Plan, site: &Site) -> CommandResult {
    if let Some(cut_off) = plan.cut_off.as_ref().filter(|cut_off| !cut_off.is_empty()) {
        let names: Vec<String> = cut_off.iter().map(|&i| quoted(&site.id(i))).collect();
        warn(format_args!("This plan is not connected. These sensors are cut off: {}.", names.join(", ")));
    }
    let Some(path) = matches.get_one::<PathBuf>("plan") else { return Ok(()) };
    let text = match ending(path).as_str() {
        "geojson" => json_line(&plan.to_geojson(site)?),
        "kml" => plan.to_kml(site)?,
        "tcl" | "ns2" | "ns_movements" => plan.to_ns2(site),
        _ => plan.to_csv(site),
    };
    Ok(fs::write(path, text).map_err(with_path(path))?)
}

/// A percentage to two decimals, which reads 100 only if it is.
fn percentage(percent: f64) -> String {
    format!("{:.2}", if percent < 100.0 { percent.min(99.99) } else { percent })
}

pub fn summary(outcome: &Outcome, site: Option<&Site>) -> String {
    let Outcome { settings, seed, fitness, iterations, evaluations, seconds, .. } = outcome;
    let algorithm = settings.algorithm.entry().name;
    let problem = settings.problem.name();
    let mut text = format!(
        "{algorithm} on {problem}, seed {seed}: {}, {}, {seconds:.2} s\n",
        counted(iterations, "iteration"),
        counted(evaluations, "evaluation")
    );
    text += &if (1e-3..1e7).contains(fitness) {
        format!("fitness     {fitness:.6}\n")
    } else {
        format!("fitness     {fitness:.6e}\n")
    };
    if let Some(x) = outcome.x.as_ref().filter(|_| settings.formula.is_some()) {
        let shown: Vec<String> = x.iter().take(COORDINATES_SHOWN).map(|x| format!("{x:.6}")).collect();
        text += &format!(
            "at          {}{}\n",
            shown.join(", "),
            if x.len() > COORDINATES_SHOWN { ", … (--json has all)" } else { "" }
        );
        if fitness.abs() == crate::problems::formula::UNDEFINED {
            warn(
                "A formula's values are limited to ±1e100, and this result is at the limit. Scale the formula down, or change its bounds.",
            );
        }
    }
    if let Some(plan) = &outcome.plan {
        text += &plan_summary(plan, settings);
        if let Some(site) = site.filter(|site| settings.site.is_some() || site.walls().is_some()) {
            text += &format!("walls       {}\n", walls_summary(site, plan));
        }
    }
    text
}

/// What the figures assume about walls.
fn walls_summary(site: &Site, plan: &Plan) -> &'static str {
    let Some(ground) = site.ground.as_ref().filter(|ground| ground.walls.is_some()) else {
        return "none, so sensors see through everything";
    };
    let has_obstacles = ground.zones.iter().any(|zone| zone.role == Role::Obstacle);
    if ground.barriers.lines.is_empty() && !has_obstacles {
        return "only the outline, so sensors see through everything inside it";
    }
    match (site.link.is_some(), plan.movement > 0.0) {
        (true, true) => "block sensing, but radio and moves pass through them",
        (true, false) => "block sensing, but radio passes through them",
        (false, true) => "block sensing, but moves pass through them",
        (false, false) => "block sensing",
    }
}

fn plan_summary(plan: &Plan, settings: &Values) -> String {
    let coverage = 100.0 * plan.coverage;
    let area = 100.0 * plan.area_coverage;
    let redundancy = 100.0 * plan.redundancy;
    let mut text = match settings.spacing {
        Some(spacing) => {
            format!("coverage    {coverage:.2} % of the grid (spacing {spacing}), {area:.2} % of the true area\n")
        }
        None => format!(
            "coverage    {} % of the weighted area, {} % of the true area\n",
            percentage(coverage),
            percentage(area)
        ),
    };
    let unit = if settings.degrees { Some("m") } else { settings.unit.as_deref() };
    let unit = unit.map_or(String::new(), |unit| format!(" {unit}"));
    text += &format!("redundancy  {redundancy:.2} %\nmovement    {:.3}{unit} per sensor\n", plan.movement);
    text += plan.connected.map_or("", |connected| if connected { "connected   yes\n" } else { "connected   no\n" });
    text
}
