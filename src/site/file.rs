//! A site's file, as the setting `site` holds it.

use super::description::Description;
use super::read::describe;
use crate::base::error::{Error, Result};
use crate::base::text::text_of;
use serde_json::Value;
use std::fmt;
use std::sync::Arc;

/// The text of a site's GeoJSON file, for [`Settings::site`](crate::Settings::site).
#[derive(Clone)]
pub struct SiteFile(State);

/// Storing a file does not read it, so a program that never lays out a site needs no reader.
#[derive(Clone)]
enum State {
    /// The file's text, or its JSON.
    Unread(Arc<Value>),
    Read(Arc<ReadFile>),
}

pub(crate) struct ReadFile {
    pub json: Value,
    /// The JSON on one line.
    text: String,
    pub description: Description,
}

impl SiteFile {
    pub(crate) fn unread(text_or_json: Value) -> Self {
        Self(State::Unread(Arc::new(text_or_json)))
    }

    /// What the file holds, checked. This costs nothing if it has been read before.
    pub(crate) fn contents(&self) -> Result<Arc<ReadFile>> {
        let json = match &self.0 {
            State::Read(contents) => return Ok(contents.clone()),
            State::Unread(value) => match value.as_str() {
                Some(text) => serde_json::from_str(text)
                    .map_err(|fault| Error::new(format!("this JSON file is incomplete or damaged: {fault}")))?,
                None => Value::clone(value),
            },
        };
        Ok(Arc::new(ReadFile { description: describe(&json)?, text: json.to_string(), json }))
    }

    /// The same file, checked, and with its contents kept.
    pub(crate) fn read(&self) -> Result<Self> {
        self.contents().map(|contents| Self(State::Read(contents)))
    }

    pub(crate) fn value(&self) -> &Value {
        match &self.0 {
            State::Unread(value) => value,
            State::Read(contents) => &contents.json,
        }
    }

    pub(crate) fn to_text(&self) -> String {
        match &self.0 {
            State::Unread(value) => text_of(value),
            State::Read(contents) => contents.text.clone(),
        }
    }
}

impl From<&str> for SiteFile {
    fn from(text: &str) -> Self {
        Self::unread(text.into())
    }
}

impl PartialEq for SiteFile {
    fn eq(&self, other: &Self) -> bool {
        self.value() == other.value()
    }
}

impl fmt::Debug for SiteFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SiteFile").field(self.value()).finish()
    }
}
