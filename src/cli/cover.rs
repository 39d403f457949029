//! `cstlbo cover`: the fewest new sensors, or the least radius.

use super::error::CommandResult;
use super::terminal::{print, print_json, tell_note, tell_size};
use super::{flags, outcome};
use crate::Settings;
use crate::base::text::{counted, exact};
use crate::drive::cover::Cover;
use clap::{ArgMatches, Command};
use indicatif::{ProgressBar, ProgressStyle};

/// The settings that do not apply, and so are left out of the help.
const HIDDEN: [&str; 12] = [
    "problem",
    "dimension",
    "algorithm",
    "population",
    "iterations",
    "lambda",
    "rematch",
    "spacing",
    "model",
    "formula",
    "bounds",
    "rule",
];

pub fn command() -> Command {
    Command::new("cover")
        .about("Cover a site with the fewest new sensors (give --radius), or with the smallest radius (give --add)")
        .args(flags::for_settings().map(|flag| {
            let is_hidden = HIDDEN.contains(&flag.get_id().as_str());
            flag.hide(is_hidden)
        }))
        .args([flags::option(
            "target",
            "SHARE",
            "The share of the weighted area to cover [default: 1, which leaves nothing uncovered]",
        )
        .allow_hyphen_values(true)])
        .args(outcome::flags())
}

pub fn main(matches: &ArgMatches) -> CommandResult {
    let mut settings = flags::apply(matches, Settings::new())?;
    if let Some(target) = matches.get_one::<String>("target") {
        settings.set("target", &target.as_str().into())?;
    }
    let mut search = Cover::new(&settings)?;
    outcome::check_paths(matches, &["plan"], &search.setup)?;
    tell_size(&search.setup);
    search.setup.notes.iter().for_each(tell_note);
    let bar = ProgressBar::new(100).with_style(
        ProgressStyle::with_template("{wide_bar} {pos} %").unwrap_or_else(|_| ProgressStyle::default_bar()),
    );
    while !search.done() {
        search.step()?;
        // A search goes past its budget until it has an answer.
        bar.set_position(((100.0 * search.progress()) as u64).min(99));
    }
    bar.finish_and_clear();
    let (found, site) = search.result()?;
    let answer = format!(
        "The target is met with {} of radius {}. This is the best plan found, and a better one may exist.\n",
        counted(found.added(), "new sensor"),
        exact(found.radius())
    );
    let printed = if matches.get_flag("json") {
        print_json(&found)
    } else {
        print(&(answer + &outcome::summary(&found, Some(&site))))
    };
    found.plan.map_or(Ok(()), |plan| outcome::write_plan(matches, &plan, &site))?;
    printed
}
