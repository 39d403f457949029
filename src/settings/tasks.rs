//! The names of the problems, and of the two models of the sensor problem.

use crate::problems::cec::{Benchmark, Suite};

/// How ground is measured: the setting `model`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModelKind {
    /// By the points of a grid on a rectangle, as in the paper.
    Grid,
    /// By exact areas, on a site of any shape.
    Area,
}

impl ModelKind {
    pub(crate) const ALL: [Self; 2] = [Self::Grid, Self::Area];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Grid => "grid",
            Self::Area => "area",
        }
    }
}

/// A built-in problem: the setting `problem`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Task {
    /// Moving sensors to cover a field.
    Wsn,
    /// The same with one sensor free, in two dimensions.
    OneSensor,
    /// The sphere function, in two dimensions.
    Bowl,
    /// Rosenbrock's function, in two dimensions.
    Valley,
    /// Rastrigin's function, in two dimensions.
    Ripples,
    /// A function of CEC2017, from 1 to 30.
    Cec2017(u8),
    /// A function of CEC2022, from 1 to 12.
    Cec2022(u8),
    /// The setting `formula`, within `bounds`.
    Formula,
}

impl Task {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        let single = [Self::Wsn, Self::Bowl, Self::Valley, Self::Ripples, Self::OneSensor, Self::Formula];
        single.into_iter().chain((1..=30).map(Self::Cec2017)).chain((1..=12).map(Self::Cec2022))
    }

    /// Its name in flags and links.
    pub(crate) fn name(self) -> String {
        match self {
            Self::Wsn => "wsn".into(),
            Self::OneSensor => "one-sensor".into(),
            Self::Bowl => "bowl".into(),
            Self::Valley => "valley".into(),
            Self::Ripples => "ripples".into(),
            Self::Formula => "formula".into(),
            Self::Cec2017(k) => format!("cec2017-f{k}"),
            Self::Cec2022(k) => format!("cec2022-f{k}"),
        }
    }

    /// Its name on a page.
    pub(crate) fn label(self) -> String {
        match self {
            Self::Wsn => "Sensor field".into(),
            Self::OneSensor => "One free sensor".into(),
            Self::Bowl => "A bowl".into(),
            Self::Valley => "A curved valley".into(),
            Self::Ripples => "Many valleys".into(),
            Self::Formula => "Your formula".into(),
            Self::Cec2017(k) => format!("CEC2017 F{k}"),
            Self::Cec2022(k) => format!("CEC2022 F{k}"),
        }
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::all().find(|task| task.name() == name)
    }

    pub(crate) fn benchmark(self) -> Option<Benchmark> {
        match self {
            Self::Cec2017(k) => Some(Benchmark::new(Suite::Cec2017, k.into())),
            Self::Cec2022(k) => Some(Benchmark::new(Suite::Cec2022, k.into())),
            _ => None,
        }
    }
}
