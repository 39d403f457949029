//! The list of problems: their names, and how each is posed from the settings.

use super::table::{Given, Values};
use super::{area, fit};
use crate::base::error::{Result, refuse};
use crate::base::problem::{IS_SLIM, Instance};
use crate::problems::area::AreaModel;
use crate::problems::cec::{Benchmark, Suite};
use crate::problems::formula::Formula;
use crate::problems::grid::Site;
use crate::problems::landscape::{self, OneSensor};
use std::rc::Rc;

/// How ground is measured: the setting `model`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModelKind {
    /// By the points of a grid on a rectangle, as in the paper.
    Grid,
    /// By exact areas, on a site of any shape.
    Area,
}

impl Given {
    /// A formula needs no `problem` beside it.
    pub fn task(&self) -> Task {
        self.problem.unwrap_or(if self.formula.is_some() { Task::Formula } else { Task::Wsn })
    }

    /// The first setting that only the area model has, if any is given.
    pub fn of_area_model(&self) -> Option<&'static str> {
        let is_basin = self.algorithm.is_some_and(|algorithm| algorithm.entry().method.needs == Some(AreaModel::NAME));
        let uses = [
            ("site", self.site.is_some()),
            ("add", self.add.is_some_and(|add| add > 0)),
            ("reach", self.reach.is_some()),
            ("link", self.link.is_some()),
            ("basin", is_basin),
        ];
        uses.into_iter().find(|(_, used)| *used).map(|(name, _)| name)
    }

    /// Whether `start` or the site says where sensors are.
    pub fn places_sensors(&self) -> bool {
        self.start.is_some()
            || self.site.as_ref().is_some_and(|site| site.contents().is_ok_and(|site| !site.sensors.is_empty()))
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

/// A problem as the settings pose it.
pub struct Posed {
    pub instance: Rc<dyn Instance>,
    /// Present for the sensor problems.
    pub site: Option<Rc<Site>>,
    pub area: Option<Rc<AreaModel>>,
}

impl Task {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        let single = [Self::Wsn, Self::Bowl, Self::Valley, Self::Ripples, Self::OneSensor, Self::Formula];
        single.into_iter().chain((1..=30).map(Self::Cec2017)).chain((1..=12).map(Self::Cec2022))
    }

    /// Its name in flags and links, and its label on a page.
    pub(crate) fn names(self) -> (String, String) {
        let (name, label) = match self {
            Self::Wsn => ("wsn", "Sensor field"),
            Self::OneSensor => ("one-sensor", "One free sensor"),
            Self::Bowl => ("bowl", "A bowl"),
            Self::Valley => ("valley", "A curved valley"),
            Self::Ripples => ("ripples", "Many valleys"),
            Self::Formula => ("formula", "Your formula"),
            Self::Cec2017(k) => return (format!("cec2017-f{k}"), format!("CEC2017 F{k}")),
            Self::Cec2022(k) => return (format!("cec2022-f{k}"), format!("CEC2022 F{k}")),
        };
        (name.into(), label.into())
    }

    pub(crate) fn name(self) -> String {
        self.names().0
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

    /// `values` gains whatever had to be worked out, and `notes` whatever had to be assumed.
    pub(crate) fn pose(self, given: &Given, values: &mut Values, notes: &mut Vec<String>) -> Result<Posed> {
        if self != Self::Formula && given.formula.is_some() {
            refuse!("formula: it belongs to the problem formula, not to {}", self.name());
        }
        let mut site = None;
        let instance: Rc<dyn Instance> = match self {
            Self::Wsn if !given.measures_area() => {
                if let Some(name) = given.of_area_model() {
                    refuse!("model: the grid has no {name}; use the model area");
                }
                values.model = Some(ModelKind::Grid);
                site.insert(fit::site(given, values, notes)?).clone()
            }
            _ if IS_SLIM => refuse!("problem: this one needs the full build"),
            Self::Wsn => {
                values.model = Some(ModelKind::Area);
                let (site, model) = area::site(given, values, notes)?;
                return Ok(Posed { instance: model.clone(), site: Some(site), area: Some(model) });
            }
            Self::OneSensor => Rc::new(OneSensor(site.insert(fit::site(given, values, notes)?).clone())),
            Self::Formula => {
                let Some(text) = &given.formula else {
                    refuse!("problem: formula needs the setting formula, such as x^2 + 3*sin(y)")
                };
                Rc::new(Formula::new(text, values.bounds.get_or_insert(vec![[-10.0, 10.0]]), given.dimension)?)
            }
            Self::Bowl => Rc::new(landscape::BOWL),
            Self::Valley => Rc::new(landscape::VALLEY),
            Self::Ripples => Rc::new(landscape::RIPPLES),
            Self::Cec2017(k) => Rc::new(Benchmark::new(Suite::Cec2017, k.into()).at(given.dimension)?),
            Self::Cec2022(k) => Rc::new(Benchmark::new(Suite::Cec2022, k.into()).at(given.dimension)?),
        };
        Ok(Posed { instance, site, area: None })
    }
}
