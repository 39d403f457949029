//! A whole run as a JSON file. Reopening replays its settings; the stored result is for other programs to read.
//! The program and the page each bring their own JSON parser and printer.

use crate::base::error::{Result, refuse};
use crate::base::text::{quoted, text_of};
use crate::drive::run::Outcome;
use crate::settings::Settings;
use crate::settings::values::Given;
use serde::Serialize;
use serde_json::Value;

const FORMAT: &str = "cstlbo-run";
const VERSION: u64 = 1;
/// Room for a curve of a million iterations.
pub const LARGEST_FILE: usize = 50_000_000;

#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct SavedRun {
    pub settings: Given,
    /// How far the run had gone, and its fitness there.
    pub iterations: u64,
    pub fitness: f64,
}

pub fn write(outcome: &Outcome) -> impl Serialize {
    #[derive(Serialize)]
    struct File<'a> {
        format: &'a str,
        version: u64,
        #[serde(flatten)]
        outcome: &'a Outcome,
    }
    File { format: FORMAT, version: VERSION, outcome }
}

pub fn read(file: &Value) -> Result<SavedRun> {
    if file["format"] != FORMAT {
        refuse!("this is not a saved run: it lacks \"format\": \"{FORMAT}\"");
    }
    if file["version"].as_f64() != Some(VERSION as f64) {
        let version = quoted(&text_of(&file["version"]));
        refuse!(
            "this saved run has version {version}, and this release reads version {VERSION}; a newer one may open it"
        );
    }
    let [Some(iterations), Some(fitness), Some(_)] =
        [&file["iterations"], &file["fitness"], &file["settings"]["seed"]].map(Value::as_f64)
    else {
        refuse!("this saved run lacks its iterations, its fitness or its seed");
    };
    let stated = Settings::from_value(&file["settings"])?;
    let resolved = stated.resolve()?.values;
    let mut settings = stated.given.without_implied();
    // What would be chosen anyway is left open, so that it still follows a change of the side or the radius.
    let same = |open: &Given| Settings::from(open.clone()).resolve().is_ok_and(|setup| setup.values == resolved);
    settings = Some(Given { height: None, ..settings.clone() }).filter(same).unwrap_or(settings);
    settings = Some(Given { spacing: None, ..settings.clone() }).filter(same).unwrap_or(settings);
    Ok(SavedRun { settings, iterations: iterations as u64, fitness })
}
