//! Settings as a user builds them up, one at a time.

use super::algorithms::Algorithm;
use super::table::with_settings_table;
use super::tasks::{ModelKind, Task};
use super::values::{DEFINITIONS, Given};
use super::written::Written;
use crate::base::error::{Error, Result, refuse};
use crate::base::text::{quoted, text_of};
use crate::site::file::SiteFile;
use crate::site::scatter::Scatter;
use serde_json::Value;
use std::fmt::Display;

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
    /// What the setters refused. Each error names its setting.
    refused: Vec<Error>,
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
        self.read_site()?;
        Ok(self)
    }

    fn with_later_check(mut self, name: &str, value: Value) -> Self {
        let checked = self.set(name, &value).and_then(|()| self.read_site());
        self.refused.extend(checked.err());
        self
    }

    /// Changes one setting; `null` restores its default.
    pub(crate) fn set(&mut self, name: &str, value: &Value) -> Result<()> {
        let Some(definition) = DEFINITIONS.iter().find(|definition| definition.name == name) else {
            let known: Vec<&str> = DEFINITIONS.iter().map(|definition| definition.name).collect();
            let value = quoted(&text_of(value));
            refuse!("{} (given as {value}) is not a setting; the settings are {}", quoted(name), known.join(", "));
        };
        self.refused.retain(|fault| fault.parts().setting != Some(name));
        (definition.set)(&mut self.given, (!value.is_null()).then_some(value))
    }

    /// Checks the site's file now, and keeps what it holds. Otherwise it is read whenever the settings are resolved.
    /// A file that is refused is dropped.
    pub(crate) fn read_site(&mut self) -> Result<()> {
        if let Some(file) = self.given.site.take() {
            self.given.site = Some(file.read().map_err(|fault| fault.of("site"))?);
        }
        Ok(())
    }

    pub(crate) fn from_value(value: &Value) -> Result<Self> {
        let mut settings = Self::new();
        match value {
            Value::Null => {}
            Value::Object(entries) => entries.iter().try_for_each(|(name, value)| settings.set(name, value))?,
            _ => refuse!("settings must be an object, such as {{ sensors: 40 }}"),
        }
        Ok(settings)
    }

    /// What was given, unless a setter refused something.
    pub(crate) fn checked(&self) -> Result<&Given> {
        match self.refused.first() {
            Some(fault) => Err(fault.clone()),
            None => Ok(&self.given),
        }
    }
}

macro_rules! setters {
    ($(#[doc = $help:literal] $name:ident: $type:ty $(= $default:expr)?, $kind:expr;)*) => {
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

with_settings_table!(setters);
