//! Settings as a user gives them, and their resolution into everything that a run needs.

pub mod algorithms;
pub(crate) mod area;
pub mod fit;
pub mod kinds;
mod load;
mod setup;
pub mod site_file;
pub mod table;
pub mod tasks;

use crate::base::error::{Error, Result, quoted};
use serde_json::Value;
pub use setup::{Setup, check_fit};
use std::fmt::Display;
use table::{DEFINITIONS, Given};

/// The settings of a [`Run`](crate::Run) or of [`minimize`](crate::minimize). The names and values are those of the program's flags.
///
/// ```
/// use cstlbo::{Algorithm, Run, Settings};
///
/// let typed = Settings::new().algorithm(Algorithm::Lshade).seed(1).weights([2.0, 1.0, 1.0]);
/// let by_name = Settings::new().with("algorithm", "lshade")?.with("seed", 1)?.with("weights", "2,1,1")?;
/// assert_eq!(Run::new(&typed)?.result().fitness, Run::new(&by_name)?.result().fitness);
///
/// assert!(by_name.with("radius", -1).unwrap_err().to_string().contains("above 0"));
/// assert!(Run::new(&typed.radius(f64::NAN)).is_err());
/// # Ok::<(), cstlbo::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub(crate) given: Given,
    /// What the setters refused, by setting.
    refused: Vec<(&'static str, Error)>,
}

impl From<Given> for Settings {
    fn from(given: Given) -> Self {
        Self { given, refused: Vec::new() }
    }
}

impl Settings {
    /// The defaults: CSTLBO on the paper's sensor field, with a fresh seed.
    pub fn new() -> Self {
        Self::default()
    }

    /// Changes one setting, by its name. Start positions are written `x,y;x,y;…`.
    ///
    /// # Errors
    /// If the name is unknown or the value is not allowed.
    pub fn with(mut self, name: &str, value: impl Display) -> Result<Self> {
        self.set(name, &value.to_string().into())?;
        Ok(self)
    }

    fn with_later_check(mut self, name: &'static str, value: Value) -> Self {
        if let Err(fault) = self.set(name, &value) {
            self.refused.push((name, fault));
        }
        self
    }

    /// Changes one setting; `null` restores its default.
    pub(crate) fn set(&mut self, name: &str, value: &Value) -> Result<()> {
        let definition = DEFINITIONS.iter().find(|definition| definition.name == name).ok_or_else(|| {
            let known: Vec<&str> = DEFINITIONS.iter().map(|definition| definition.name).collect();
            let (name, value) = (quoted(name), quoted(&kinds::text_of(value)));
            Error::new(format!("{name} (given as {value}) is not a setting; the settings are {}", known.join(", ")))
        })?;
        self.refused.retain(|(refused, _)| *refused != name);
        (definition.set)(&mut self.given, Some(value).filter(|value| !value.is_null()))
    }

    pub(crate) fn from_value(value: &Value) -> Result<Self> {
        let mut settings = Self::new();
        match value {
            Value::Null => {}
            Value::Object(entries) => entries.iter().try_for_each(|(name, value)| settings.set(name, value))?,
            _ => return Err(Error::new("settings must be an object, such as { sensors: 40 }")),
        }
        Ok(settings)
    }

    pub(crate) fn checked(&self) -> Result<&Given> {
        self.refused.first().map_or(Ok(&self.given), |(_, fault)| Err(fault.clone()))
    }
}
