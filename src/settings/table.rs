//! The one table of settings. Flags, options, links, the Rust setters and the pages' types all come from it.

use super::Settings;
use super::algorithms::Algorithm;
use super::kinds::*;
use super::site_file::{Geojson, SiteFile};
use super::tasks::{ModelKind, Task};
use crate::base::error::Result;
use crate::base::math::gather;
use crate::site::scatter::Scatter;
use serde_json::{Map, Value};

pub const MAX_ITERATIONS: u64 = 1_000_000;
const LENGTH: Number = Number(1e-6, 1e9);

/// A setting, for those who know it only by name: flags, links and JSON.
pub struct Definition {
    pub name: &'static str,
    pub allowed: fn() -> String,
    /// Checks and stores a value; none restores the default.
    pub set: fn(&mut Given, Option<&Value>) -> Result<()>,
    pub get: fn(&Given) -> Option<&dyn Written>,
    #[cfg(feature = "cli")]
    pub help: &'static str,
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

macro_rules! settings {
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
        },)*];

        /// One setter for each setting. A value that is not allowed is reported when the settings are used.
        #[expect(clippy::should_implement_trait, reason = "`add` is a setting's name")]
        impl Settings {$(
            #[doc = $help]
            #[must_use]
            pub fn $name(self, $name: $type) -> Self {
                self.with_later_check(stringify!($name), $name.json())
            }
        )*}
    };
}

settings! {
    /// What is minimised
    problem: Task = Task::Wsn, TASK;
    /// The dimension: 10 for a CEC function, and a formula's highest variable, unless given
    dimension: usize, Whole(2, 2 * MAX_SENSORS as u64);
    /// The optimiser
    algorithm: Algorithm = Algorithm::Cstlbo, ALGORITHM;
    /// Fixes every random draw; a run takes a fresh one if none is given
    seed: u32, Whole(0, u32::MAX as u64);
    /// The number of sensors, N
    sensors: usize = 40, SENSORS;
    /// The sensing radius, R
    radius: f64 = 5.0, POSITIVE;
    /// The field's width, L
    side: f64 = 50.0, LENGTH;
    /// The field's height, if it is not square
    height: f64, LENGTH;
    /// The distance between grid points; chosen to suit the field if not given
    spacing: f64, POSITIVE;
    /// The weights of coverage, movement and redundancy
    weights: [f64; 3] = [0.5, 0.25, 0.25], WEIGHTS;
    /// The size of the class
    population: usize = 30, Whole(5, 1000);
    /// The length of the run
    iterations: u64 = 1000, Whole(0, MAX_ITERATIONS);
    /// An exact budget, which replaces iterations
    evaluations: u64, Whole(1, 3_000_001_000);
    /// The weight of EGCI's cooperation term
    lambda: f64 = 1.0, Number(0.0, 10.0);
    /// Report the layout with starts and destinations matched optimally
    rematch: bool = false, SWITCH;
    /// How the seed places the starts
    scatter: Scatter = Scatter::Random, SCATTER;
    /// Your own start positions
    start: Vec<[f64; 2]>, POINTS;
    /// The field's lower left corner, in the start positions' coordinates
    origin: [f64; 2], POINT;
    /// The start positions are longitude and latitude, in that order unless headings say
    degrees: bool = false, SWITCH;
    /// What lengths are called in read-outs; a file's header may say
    unit: String, UNIT;
    /// A name for each start position
    ids: Vec<String>, IDS;
    /// The radius, fixed and reach of each start position, as a table's cells have them; only the area model reads them
    traits: Vec<[String; 3]>, TRAITS;
    /// The ground to cover, with its zones, sensors and gateways
    site: SiteFile, Geojson;
    /// How ground is measured: grid, unless site, add, reach, link or the algorithm basin is given
    model: ModelKind, MODEL;
    /// New sensors, which have no start and cost no movement
    add: usize = 0, Whole(0, MAX_SENSORS as u64);
    /// The longest move of any sensor that has none of its own
    reach: f64, Number(0.0, FARTHEST);
    /// The radio range, within which every sensor must be joined to a gateway, or to all the others
    link: f64, POSITIVE;
    /// For cover, the share to cover; for minimize, the value at which to stop
    target: f64, FINITE;
    /// For minimize, a point to take the place of the first member
    x0: Vec<f64>, VECTOR;
    /// What the problem formula minimises
    formula: String, FORMULA;
    /// A formula's box, -10,10 unless given
    bounds: Vec<[f64; 2]>, BOUNDS;
}

impl Given {
    /// The settings that have values, in the table's order.
    pub fn entries(&self) -> impl Iterator<Item = (&'static str, &dyn Written)> {
        DEFINITIONS.iter().filter_map(|definition| Some((definition.name, (definition.get)(self)?)))
    }

    pub fn to_json(&self) -> Map<String, Value> {
        gather(self.entries().map(|(name, value)| (name.to_owned(), value.json())))
    }
}

impl Values {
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
