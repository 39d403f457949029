//! One run's result, and what that result measures.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Quantity {
    /// The objective's value, or its error.
    #[default]
    Fitness,
    /// The covered part of a field, always as a share from 0 to 1.
    Coverage,
    /// Anything else that a file names, such as an accuracy or a hypervolume.
    Indicator,
}

/// What some figures measure, and which way is better. The default is a fitness that is minimised.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Measure {
    pub quantity: Quantity,
    /// "fitness", "coverage", or an indicator's name. That is a user's text.
    pub name: String,
    pub higher_is_better: bool,
}

impl Default for Measure {
    fn default() -> Self {
        Self { quantity: Quantity::Fitness, name: "fitness".into(), higher_is_better: false }
    }
}

impl Measure {
    pub fn coverage() -> Self {
        Self { quantity: Quantity::Coverage, name: "coverage".into(), higher_is_better: true }
    }

    /// "higher" or "lower".
    pub fn better(&self) -> &'static str {
        if self.higher_is_better { "higher" } else { "lower" }
    }
}

/// What a table of means says beside a mean.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Stated {
    pub std: Option<f64>,
}

/// What the statistics need of a run.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct RunRecord {
    pub problem: String,
    pub dimension: Option<usize>,
    pub algorithm: String,
    pub run: u64,
    /// The run's result, in whatever `measure` says.
    pub fitness: f64,
    #[serde(default)]
    pub evaluations: Option<u64>,
    /// Whether `fitness` is counted from the problem's least value.
    #[serde(default)]
    pub is_error: bool,
    #[serde(default)]
    pub measure: Measure,
    /// A sensor run's coverage, as a share. A run that measures coverage has it here too.
    #[serde(default)]
    pub coverage: Option<f64>,
    /// Present if this is no run but a row of a table of means. Then `fitness` is the mean.
    #[serde(default)]
    pub stated: Option<Stated>,
}
