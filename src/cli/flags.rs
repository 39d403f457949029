//! The settings as flags.

use super::files::read_file;
use super::terminal::{tell_account, tell_note};
use crate::base::error::Result;
use crate::formats::positions::{self, PositionChoices};
use crate::formats::{rule, site};
use crate::settings::Settings;
use crate::settings::kinds::Kind;
use crate::settings::values::{DEFINITIONS, Definition, Given};
use crate::site::limits::LARGEST_FILE;
use clap::{Arg, ArgAction, ArgMatches, value_parser};
use std::path::{Path, PathBuf};

pub fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).help(help).action(ArgAction::SetTrue)
}

pub fn option(name: &'static str, value: &'static str, help: impl Into<String>) -> Arg {
    Arg::new(name).long(name).value_name(value).help(help.into())
}

pub fn path(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    option(name, value, help).value_parser(value_parser!(PathBuf))
}

pub fn skip_incomplete() -> Arg {
    switch("skip-incomplete", "Leave out the rows that cannot be read, and list them")
}

pub fn code_page() -> Arg {
    option("code-page", "NUMBER", "The Windows code page of a file that is not Unicode (1252, 936, 932, …)")
        .value_parser(value_parser!(u16))
}

/// The value of a flag that is no setting, if it was given.
pub fn checked<T>(matches: &ArgMatches, name: &'static str, kind: impl Kind<T>) -> Result<Option<T>> {
    matches.get_one::<String>(name).map(|text| kind.check(name, &text.as_str().into())).transpose()
}

/// The ids and traits come from the start file, and have no flag. The program never calls `minimize`, and `cover` has its own target.
fn flagged() -> impl Iterator<Item = &'static Definition> {
    DEFINITIONS.iter().filter(|definition| !["ids", "traits", "target", "x0"].contains(&definition.name))
}

pub fn for_settings() -> impl Iterator<Item = Arg> {
    let defaults = Given::from(Given::default().or_defaults());
    let flags = flagged().map(move |&Definition { name, help, allowed, is_switch, get, .. }| {
        let default = get(&defaults).map_or(String::new(), |value| format!(" [default: {}]", value.text()));
        let flag = option(name, "VALUE", format!("{}: {}{default}", help.trim(), allowed()));
        if ["start", "site", "rule"].contains(&name) {
            option(name, "FILE", format!("{}, from a file", help.trim()))
        } else if is_switch() {
            flag.value_name("on|off").num_args(0..=1).default_missing_value("on")
        } else {
            flag.allow_hyphen_values(true)
        }
    });
    let column = |name, help: &str| {
        option(name, "COLUMN", format!("{help}: its heading, or its number counted from 1")).requires("start")
    };
    let reading = [
        column("x", "The column of x").conflicts_with("lon"),
        column("y", "The column of y").conflicts_with("lat"),
        column("lon", "The column of longitudes"),
        column("lat", "The column of latitudes"),
        column("id", "The column of ids, or none"),
        skip_incomplete(),
        code_page(),
    ];
    flags
        .map(|flag| flag.help_heading("Settings"))
        .chain(reading.map(|flag| flag.help_heading("Reading the start file")))
}

/// `settings`, changed by the flags. What was read from a start file goes to standard error.
pub fn apply(matches: &ArgMatches, mut settings: Settings) -> Result<Settings> {
    // A command may leave out a setting's flag.
    let flag = |name| matches.try_get_one::<String>(name).ok().flatten().cloned();
    for (name, value) in flagged().filter_map(|definition| Some((definition.name, flag(definition.name)?))) {
        if name == "site" {
            let (file, notes) = read_file(Path::new(&value), LARGEST_FILE, site::file)?;
            notes.iter().for_each(tell_note);
            settings.given.site = Some(file);
        } else if name == "rule" {
            settings.given.rule = Some(read_file(Path::new(&value), rule::LARGEST_FILE, rule::read)?);
        } else if name != "start" {
            settings.set(name, &value.into())?;
        }
    }
    let Some(path) = flag("start") else { return Ok(settings) };
    let site = settings.given.site.as_ref().and_then(|site| site.contents().ok());
    let site_is_in_degrees = site.is_some_and(|site| site.description.basis.is_in_degrees());
    let lon = flag("lon");
    let lat = flag("lat");
    let choices = PositionChoices {
        code_page: matches.get_one("code-page").copied(),
        degrees: (lon.is_some() || lat.is_some())
            .then_some(true)
            .or(settings.given.degrees)
            .or(site_is_in_degrees.then_some(true)),
        x: flag("x").or(lon),
        y: flag("y").or(lat),
        id: flag("id"),
        unit: flag("unit"),
        skip_incomplete: matches.get_flag("skip-incomplete"),
    };
    let read =
        |bytes: &[u8]| positions::read(bytes, &choices).and_then(|found| found.account.accepted().map(|()| found));
    let found = read_file(Path::new(&path), positions::LARGEST_FILE, read)?;
    tell_account("", &found.account);
    found.apply(&mut settings.given);
    Ok(settings)
}
