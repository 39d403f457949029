//! The field and the budget of a sensor study, which its tables state.

use super::blocking::Blocking;
use crate::base::text::{counted, exact};
use crate::study::report::Cell;
use serde::de::{Error, IgnoredAny};
use serde::{Deserialize, Deserializer};
use serde_json::Value;

/// Read from a study's resolved settings, as `study.json` has them.
pub struct Conditions {
    field: Field,
    budget: Budget,
    pub blocking: Blocking,
}

impl<'de> Deserialize<'de> for Conditions {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // Two of the parts read the site, so they cannot be flattened into one struct.
        let study = Value::deserialize(deserializer)?;
        Ok(Self {
            field: Field::deserialize(&study).map_err(D::Error::custom)?,
            budget: Budget::deserialize(&study).map_err(D::Error::custom)?,
            blocking: Blocking::deserialize(&study).map_err(D::Error::custom)?,
        })
    }
}

#[derive(Deserialize, PartialEq)]
pub(super) struct Field {
    pub sensors: usize,
    #[serde(default)]
    pub add: usize,
    pub radius: f64,
    pub side: f64,
    pub height: f64,
    pub weights: [f64; 3],
    /// Only the grid model has one.
    pub spacing: Option<f64>,
    pub reach: Option<f64>,
    pub link: Option<f64>,
    scatter: String,
    rematch: bool,
    start: Option<IgnoredAny>,
    site: Option<IgnoredAny>,
}

#[derive(Deserialize, PartialEq)]
pub(super) struct Budget {
    pub population: usize,
    iterations: u64,
    pub evaluations: Option<u64>,
}

/// One part of the conditions under which a cell's runs were made. It is unknown if the studies that fit the cell disagree.
fn agreed<'a, T: PartialEq>(studies: &'a [Conditions], cell: &Cell, part: fn(&Conditions) -> &T) -> Option<&'a T> {
    let mut parts = studies.iter().filter(|study| study.field.fits(cell)).map(part);
    let first = parts.next()?;
    parts.all(|other| other == first).then_some(first)
}

/// To six significant digits, without trailing zeros.
fn brief(value: f64) -> String {
    exact(format!("{value:.5e}").parse().unwrap_or(value))
}

impl Field {
    pub fn of<'a>(cell: &Cell, studies: &'a [Conditions]) -> Option<&'a Self> {
        agreed(studies, cell, |study| &study.field)
    }

    /// On the area model, fixed sensors have no variables.
    fn fits(&self, cell: &Cell) -> bool {
        let most = 2 * (self.sensors + self.add);
        let may_have_fixed = self.spacing.is_none();
        let fits = |dimension| dimension == most || (may_have_fixed && dimension < most);
        cell.problem == "wsn" && cell.dimension.is_some_and(fits)
    }

    fn describe(&self, blocking: &Blocking) -> String {
        let sensors = counted(self.sensors + self.add, "sensor");
        let size = format!("{} × {}", brief(self.side), brief(self.height));
        let ground = if self.site.is_some() { format!("a site within {size}") } else { size };
        let mut parts = vec![format!("{sensors} of radius {} on {ground}", brief(self.radius))];
        parts.extend((self.add > 0).then(|| format!("{} of them new", self.add)));
        parts.extend(blocking.counts());
        parts.extend(blocking.enclosed.then(|| "enclosed".into()));
        parts.extend(blocking.clearance.map(|clearance| format!("clearance {}", brief(clearance))));
        parts.extend(self.reach.map(|reach| format!("moves of at most {}", brief(reach))));
        parts.extend(self.link.map(|link| format!("radio range {}", brief(link))));
        parts.push(self.spacing.map_or("true area".into(), |spacing| format!("grid spacing {}", brief(spacing))));
        let [coverage, movement, redundancy] = self.weights.map(brief);
        parts.push(if self.weights == [1.0, 0.0, 0.0] {
            "coverage alone".into()
        } else {
            format!("weights {coverage} for coverage, {movement} for movement and {redundancy} for redundancy")
        });
        let has_own_starts = self.start.is_some() || self.site.is_some();
        parts.push(format!("{} starts", if has_own_starts { "given" } else { &self.scatter }));
        parts.extend(self.rematch.then(|| "re-matched".into()));
        parts.join("; ")
    }
}

impl Budget {
    pub fn of<'a>(cell: &Cell, studies: &'a [Conditions]) -> Option<&'a Self> {
        agreed(studies, cell, |study| &study.budget)
    }

    /// None if a number of evaluations replaces them.
    pub fn iterations(&self) -> Option<u64> {
        self.evaluations.is_none().then_some(self.iterations)
    }

    fn describe(&self) -> String {
        let limit = self.evaluations.map_or(counted(self.iterations, "iteration"), |most| counted(most, "evaluation"));
        format!("population {}; budget {limit}", self.population)
    }
}

/// What is known of the settings of a cell's runs, as a sentence.
pub(super) fn describe(cell: &Cell, studies: &[Conditions]) -> Option<String> {
    let field = Field::of(cell, studies)?.describe(agreed(studies, cell, |study| &study.blocking)?);
    let budget = Budget::of(cell, studies).map_or(String::new(), |budget| format!("; {}", budget.describe()));
    Some(format!("Settings: {field}{budget}."))
}
