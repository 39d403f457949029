//! Values as messages, flags and links spell them.

use serde_json::Value;
use std::fmt::Display;

/// A user's text as a message may show it: quoted, short, and without control characters.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    let shown: String = text.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c }).collect();
    let cut = if text.chars().nth(LONGEST).is_some() { "…" } else { "" };
    format!("\"{shown}{cut}\"")
}

/// "1 run" or "2 runs", for a noun whose plural adds an s.
pub fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// A number in full, as short as it can be written and read back to the same bits.
pub fn exact(number: f64) -> String {
    if number == 0.0 || (1e-5..1e16).contains(&number.abs()) { number.to_string() } else { format!("{number:e}") }
}

/// A value as a flag or a link spells it.
pub fn text_of(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Number(number) => exact(number.as_f64().unwrap_or_default()),
        Value::Array(items) => {
            let separator = if items.first().is_some_and(Value::is_array) { ";" } else { "," };
            items.iter().map(text_of).collect::<Vec<_>>().join(separator)
        }
        Value::Bool(on) => on.to_string(),
        Value::Null => "null".into(),
        Value::Object(_) => "an object".into(),
    }
}
