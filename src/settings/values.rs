//! The values of the settings: those that were given, and those that apply.

use super::algorithms::Algorithm;
use super::kinds::*;
use super::table::with_settings_table;
use super::tasks::{ModelKind, Task};
use super::written::Written;
use crate::base::error::Result;
use crate::base::math::gather;
use crate::optimizer::{Method, Recipe};
use crate::problems::area::AreaModel;
use crate::site::file::SiteFile;
use crate::site::limits::{FARTHEST, LONGEST_SIDE, MAX_SENSORS};
use crate::site::request::{PAPERS_RADIUS, PAPERS_SENSORS, PAPERS_SIDE};
use crate::site::scatter::Scatter;
use serde_json::{Map, Value};

pub const MAX_ITERATIONS: u64 = 1_000_000;

/// A setting, for those who know it only by name: flags, links and JSON.
pub struct Definition {
    pub name: &'static str,
    /// What it accepts, in words.
    pub allowed: fn() -> String,
    /// Checks and stores a value; none restores the default.
    pub set: fn(&mut Given, Option<&Value>) -> Result<()>,
    pub get: fn(&Given) -> Option<&dyn Written>,
    #[cfg(feature = "cli")]
    pub help: &'static str,
    #[cfg(feature = "cli")]
    pub is_switch: fn() -> bool,
}

/// Defines `Values` field by field: a setting with a default always has a value.
macro_rules! values {
    ([$($done:tt)*] $name:ident: $type:ty = $default:expr; $($rest:tt)*) => { values!([$($done)* pub $name: $type,] $($rest)*); };
    ([$($done:tt)*] $name:ident: $type:ty; $($rest:tt)*) => { values!([$($done)* pub $name: Option<$type>,] $($rest)*); };
    ([$($done:tt)*]) => {
        /// What was given, or else the default.
        #[derive(Clone, Debug, PartialEq)]
        #[cfg_attr(feature = "web", derive(tsify::Tsify))]
        pub struct Values { $($done)* }
    };
}

/// Defines `Given`, `Values` and `DEFINITIONS` from the table.
macro_rules! definitions {
    ($(#[doc = $help:literal] $name:ident: $type:ty $(= $default:expr)?, $kind:expr;)*) => {
        /// What was given, each value checked.
        #[derive(Clone, Debug, Default, PartialEq)]
        pub struct Given {
            $(pub $name: Option<$type>,)*
        }

        values!([] $($name: $type $(= $default)?;)*);

        impl Given {
            pub fn or_defaults(&self) -> Values {
                Values { $($name: self.$name.clone()$(.unwrap_or($default))?,)* }
            }
        }

        impl From<Values> for Given {
            fn from(values: Values) -> Self {
                Self { $($name: values.$name.into(),)* }
            }
        }

        pub static DEFINITIONS: &[Definition] = &[$(Definition {
            name: stringify!($name),
            allowed: || Kind::<$type>::allowed(&$kind),
            set: |given, value| {
                given.$name = value.map(|value| $kind.check(stringify!($name), value)).transpose()?;
                Ok(())
            },
            get: |given| Some(given.$name.as_ref()?),
            #[cfg(feature = "cli")]
            help: $help,
            #[cfg(feature = "cli")]
            is_switch: || Kind::<$type>::is_switch(&$kind),
        },)*];
    };
}

with_settings_table!(definitions);

impl Given {
    /// The settings that have values, in the table's order.
    pub fn entries(&self) -> impl Iterator<Item = (&'static str, &dyn Written)> {
        DEFINITIONS.iter().filter_map(|definition| Some((definition.name, (definition.get)(self)?)))
    }

    pub fn to_json(&self) -> Map<String, Value> {
        gather(self.entries().map(|(name, value)| (name.to_owned(), value.json())))
    }

    /// A rule needs no `algorithm` beside it.
    pub fn chosen_algorithm(&self) -> Option<Algorithm> {
        self.algorithm.or(self.rule.is_some().then_some(Algorithm::Rule))
    }

    /// A formula needs no `problem` beside it.
    pub fn task(&self) -> Task {
        self.problem.unwrap_or(if self.formula.is_some() { Task::Formula } else { Task::Wsn })
    }

    /// The first setting that only the area model has, if any is given.
    pub fn of_area_model(&self) -> Option<&'static str> {
        let is_basin = self.algorithm.is_some_and(|algorithm| algorithm.entry().needs() == Some(AreaModel::NAME));
        let uses = [
            ("site", self.site.is_some()),
            ("add", self.add.is_some_and(|add| add > 0)),
            ("reach", self.reach.is_some()),
            ("link", self.link.is_some()),
            ("enclosed", self.enclosed == Some(true)),
            ("clearance", self.clearance.is_some()),
            ("basin", is_basin),
        ];
        uses.into_iter().find(|(_, used)| *used).map(|(name, _)| name)
    }

    /// Whether `start` or the site says where sensors are.
    pub fn places_sensors(&self) -> bool {
        self.start.is_some()
            || self
                .site
                .as_ref()
                .is_some_and(|site| site.contents().is_ok_and(|file| !file.description.sensors.is_empty()))
    }

    pub fn measures_area(&self) -> bool {
        self.model.map_or(self.of_area_model().is_some(), |model| model == ModelKind::Area)
    }

    /// Without the settings that say only what the first release assumed. Stored studies and runs do not have them.
    pub fn without_implied(self) -> Self {
        Self {
            model: self.model.filter(|&model| model != ModelKind::Grid),
            add: self.add.filter(|&add| add > 0),
            ..self
        }
    }
}

impl Values {
    /// The search that these ask of a method.
    pub fn recipe(&self, method: Method) -> Recipe {
        Recipe {
            name: self.algorithm.entry().name,
            method,
            rule: None,
            population: self.population,
            lambda: self.lambda,
            iterations: self.iterations,
            evaluations: self.evaluations,
            seed: self.seed.unwrap_or_default(),
        }
    }

    /// Every setting, with `null` for those that have no value.
    pub fn to_json(&self) -> Map<String, Value> {
        let mut all: Map<String, Value> = gather(DEFINITIONS.iter().map(|entry| (entry.name.to_owned(), Value::Null)));
        all.extend(Given::from(self.clone()).to_json());
        all
    }
}

impl serde::Serialize for Given {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        self.to_json().serialize(serializer)
    }
}

impl serde::Serialize for Values {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        self.to_json().serialize(serializer)
    }
}
