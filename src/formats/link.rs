//! Settings in an address, as `#sensors=40&seed=7`.

use crate::base::error::Error;
use crate::settings::Settings;
use crate::settings::scope::Scope;
use crate::settings::values::Given;
use serde::Serialize;
use serde_json::Value;
use std::collections::BTreeMap;

/// Longer links are cut short by mail and chat programs.
const LONGEST: usize = 16_000;
const MOST_FAULTS: usize = 8;
/// When settings clash and none of them is at fault alone, they are dropped in this order.
const HEAVIEST_FIRST: [&str; 9] =
    ["evaluations", "iterations", "population", "spacing", "height", "radius", "side", "sensors", "start"];

#[derive(Default, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Link {
    /// The settings that can be used.
    pub settings: Given,
    /// The page's own entries, unchecked.
    pub view: BTreeMap<String, String>,
    /// What was wrong with the rest, as messages.
    pub faults: Vec<String>,
}

/// The entries after the `#`, each checked alone.
pub fn entries(fragment: &str, view_names: &[String], mut settings: Settings) -> Link {
    let mut link = Link::default();
    for (name, value) in form_urlencoded::parse(fragment.trim_start_matches('#').as_bytes()) {
        if view_names.iter().any(|known| *known == name) {
            link.view.insert(name.into_owned(), value.into_owned());
        } else if let Err(fault) = settings.set(&name, &value.as_ref().into()) {
            link.faults.push(fault.to_string());
        }
    }
    Link { settings: settings.given, ..link }
}

/// Reads what follows the `#`. A bad entry is reported and left out, and the others still count.
/// They are laid over `base`, which holds what a link has no room for.
pub fn read(fragment: &str, view_names: &[String], base: Settings, scope: Scope) -> Link {
    let mut link = entries(fragment, view_names, base);
    let mut settings = Settings::from(std::mem::take(&mut link.settings));
    while let Err(fault) = settings.resolve_within(scope) {
        link.faults.push(fault.to_string());
        let Some(name) = setting_to_drop(&fault, &settings.given) else { return link };
        settings.set(name, &Value::Null).ok();
    }
    link.faults.truncate(MOST_FAULTS);
    link.settings = settings.given;
    link
}

/// The setting that is at fault, or else the heaviest, among those that were given.
fn setting_to_drop(fault: &Error, given: &Given) -> Option<&'static str> {
    let mut suspects = fault.parts().setting.into_iter().chain(HEAVIEST_FIRST);
    suspects.find(|&suspect| given.entries().any(|(name, _)| name == suspect))
}

fn encode(text: &str) -> String {
    form_urlencoded::byte_serialize(text.as_bytes()).collect::<String>().replace("%2C", ",").replace("%3B", ";")
}

/// What follows the `#`, or none if the start positions make it too long.
pub fn write(settings: &Settings, view: &BTreeMap<String, String>) -> Option<String> {
    let view = view.iter().map(|(name, value)| format!("{name}={}", encode(value)));
    let given = settings.given.entries().map(|(name, value)| format!("{name}={}", encode(&value.text())));
    let fragment = view.chain(given).collect::<Vec<_>>().join("&");
    (fragment.len() <= LONGEST).then_some(fragment)
}
