//! The one error type. Code that must tell errors apart reads their kind or their setting, never their words.

use serde::Serialize;
use std::fmt;

/// Input that was refused. The message names the cause and, where there is one, the remedy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Refusal>);

/// The parts of an error.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Refusal {
    pub kind: ErrorKind,
    /// The setting, flag or argument that is at fault, if one is.
    pub setting: Option<&'static str>,
    /// The place of a mistake in typed text, counted from 1. If the text has lines, the character is counted within its line.
    pub line: Option<usize>,
    pub character: Option<usize>,
    /// The message, without the setting and the place.
    pub reason: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum ErrorKind {
    /// A value or a file is not allowed.
    Invalid,
    /// Typed text has a mistake.
    Mistake,
    /// The work would take too much time or memory.
    TooLarge,
    /// A site in degrees is too large, or too near a pole, to be treated as flat.
    NotFlat,
    /// A sensor cannot reach any place where it may stand.
    Unreachable,
    /// A ring crosses itself. The setting `mend` repairs that.
    Crossing,
    /// A site has too many vertices. The setting `mend` removes some.
    TooDetailed,
    /// A file is no kind of site, though it may hold positions.
    NotASite,
    /// The slim build of the WebAssembly lacks what the settings ask for.
    NeedsFullBuild,
}

impl Error {
    pub(crate) fn new(reason: impl Into<String>) -> Self {
        Self(Box::new(Refusal {
            kind: ErrorKind::Invalid,
            setting: None,
            line: None,
            character: None,
            reason: reason.into(),
        }))
    }

    /// A mistake in typed text, at a character that is counted from 1.
    pub(crate) fn mistake(character: usize, reason: impl Into<String>) -> Self {
        let mut error = Self::new(reason).with_kind(ErrorKind::Mistake);
        error.0.character = Some(character);
        error
    }

    pub(crate) fn on_line(mut self, line: usize) -> Self {
        self.0.line = Some(line);
        self
    }

    pub(crate) fn with_kind(mut self, kind: ErrorKind) -> Self {
        self.0.kind = kind;
        self
    }

    /// Names the setting that is at fault. One that was named before becomes part of the reason.
    pub(crate) fn of(self, setting: &'static str) -> Self {
        let mut error = if self.0.setting.is_some() { self.reworded(self.to_string()) } else { self };
        error.0.setting = Some(setting);
        error
    }

    /// Says where the fault is, such as a file or a line.
    pub(crate) fn at(self, place: impl fmt::Display) -> Self {
        self.reworded(format!("{place}: {self}"))
    }

    /// An error of the same kind with another message.
    pub(crate) fn reworded(&self, message: impl Into<String>) -> Self {
        Self::new(message).with_kind(self.0.kind)
    }

    /// Adds a sentence, such as advice, to the end of the message.
    pub(crate) fn followed_by(mut self, sentence: &str) -> Self {
        self.0.reason += ". ";
        self.0.reason += sentence;
        self
    }

    pub(crate) fn parts(&self) -> &Refusal {
        &self.0
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(setting) = self.0.setting {
            write!(f, "{setting}: ")?;
        }
        match (self.0.line, self.0.character) {
            (Some(line), Some(column)) => write!(f, "at line {line}, column {column}, ")?,
            (None, Some(character)) => write!(f, "at character {character}, ")?,
            (_, None) => {}
        }
        f.write_str(&self.0.reason)
    }
}

impl std::error::Error for Error {}

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Returns an [`Error`] with a formatted message.
macro_rules! refuse {
    ($($reason:tt)*) => { return Err($crate::base::error::Error::new(format!($($reason)*))) };
}
pub(crate) use refuse;

/// The same, with the name of the setting that is at fault first.
macro_rules! refuse_setting {
    ($setting:expr, $($reason:tt)*) => {
        return Err($crate::base::error::Error::new(format!($($reason)*)).of($setting))
    };
}
pub(crate) use refuse_setting;
