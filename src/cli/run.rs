//! `cstlbo run`: one run.

use super::error::CommandResult;
use super::files::{read_file, with_path};
use super::terminal::{json_line, print, print_json, tell_note, tell_size};
use super::{flags, outcome};
use crate::base::error::{Error, Result};
use crate::drive::run::Run;
use crate::formats::saved::{self, SavedRun};
use crate::formats::table::decode::decode;
use crate::settings::Settings;
use crate::settings::values::Given;
use clap::{ArgMatches, Command};
use std::fs;
use std::path::PathBuf;

pub fn command() -> Command {
    Command::new("run")
        .about("Optimise one problem with one algorithm")
        .args(flags::for_settings())
        .args(outcome::flags())
        .args([
            flags::path("save", "FILE", "Save the whole run as JSON"),
            flags::path("open", "FILE", "Take the settings from a saved run; other flags change them"),
        ])
}

pub fn main(matches: &ArgMatches) -> CommandResult {
    let path = |name| matches.get_one::<PathBuf>(name);
    let opened = path("open").map(|path| read_file(path, saved::LARGEST_FILE, open)).transpose()?;
    let settings = opened.map(|saved| without_derived(saved.settings, matches));
    let mut run = Run::new(&flags::apply(matches, settings.unwrap_or_default())?)?;
    outcome::check_paths(matches, &["plan", "save"], &run.setup)?;
    tell_size(&run.setup);
    run.setup.notes.iter().for_each(tell_note);
    run.step(u64::MAX);
    let outcome = run.result();
    let site = run.setup.site.as_deref();
    let printed =
        if matches.get_flag("json") { print_json(&outcome) } else { print(&outcome::summary(&outcome, site)) };
    if let Some(path) = path("save") {
        fs::write(path, json_line(&saved::write(&outcome))).map_err(with_path(path))?;
    }
    if let Some((plan, site)) = outcome.plan.as_ref().zip(site) {
        outcome::write_plan(matches, plan, site)?;
    }
    printed
}

fn open(bytes: &[u8]) -> Result<SavedRun> {
    let file = serde_json::from_str(&decode(bytes, None, saved::LARGEST_FILE, |_| false)?.text);
    saved::read(&file.map_err(|fault| Error::new(format!("this JSON file is incomplete or damaged: {fault}")))?)
}

/// A saved run states every setting. Those that followed from one that a flag now changes are worked out afresh.
fn without_derived(mut given: Given, matches: &ArgMatches) -> Settings {
    if matches.contains_id("iterations") {
        given.evaluations = None;
    }
    if matches.contains_id("algorithm") || matches.contains_id("rule") {
        given.algorithm = None;
        given.rule = None;
    }
    if let Some(old) = given.site.as_ref().filter(|_| matches.contains_id("site")).and_then(|old| old.contents().ok()) {
        let defaults = old.description.defaults;
        given.enclosed.take_if(|enclosed| defaults.enclosed == Some(*enclosed));
        given.clearance.take_if(|clearance| defaults.clearance == Some(*clearance));
    }
    if matches.contains_id("start") || matches.contains_id("site") {
        given = Given {
            sensors: None,
            side: None,
            height: None,
            radius: None,
            spacing: None,
            origin: None,
            degrees: None,
            unit: None,
            ..given
        };
    }
    given.into()
}
