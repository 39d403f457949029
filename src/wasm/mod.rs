//! The JavaScript bindings. `page` is all that the slim build has; `library` serves the npm package, through
//! lib/index.js, and `tools` the other pages. Users call none of them directly.
//!
//! What crosses is a struct that derives `Tsify`, so the pages' types are made from these.

mod builds;
#[cfg(feature = "web-full")]
mod library;
mod page;
#[cfg(feature = "web-full")]
mod planner;
#[cfg(feature = "web-full")]
mod tools;

use crate::base::error::{Error, Result};
use crate::settings::Settings;
use js_sys::{Array, ArrayBuffer, Object};
use serde::Serialize;
use serde_json::Value;
use wasm_bindgen::prelude::*;

/// The numbers in 10 MB of start positions; a larger value is refused before it is copied.
const MOST_VALUES: u32 = 1_250_000;

/// The types of what is written as text or by hand.
#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = "export type Given = Record<string, unknown>;
export type Resolved = Values & { seed: number; height: number; spacing: number };
export type Task = string;
export type Algorithm = string;
export type Scatter = string;
export type ModelKind = string;
export type SiteFile = object;";

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

/// What is thrown has the parts of a `Refusal` beside its message.
impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let thrown = js_sys::Error::new(&error.to_string());
        if let Ok(parts) = to_js(error.parts()) {
            Object::assign(&thrown, parts.unchecked_ref());
        }
        thrown.into()
    }
}

fn to_js(value: &impl Serialize) -> Result<JsValue> {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).map_err(|fault| Error::new(fault.to_string()))
}

fn from_js<T: serde::de::DeserializeOwned>(value: JsValue) -> Result<T> {
    serde_wasm_bindgen::from_value(value).map_err(|fault| Error::new(fault.to_string()))
}

/// A user's value as JSON. What JSON cannot hold, such as NaN, becomes its name, so that the
/// setting's own message can show it; `serde` would turn it into `null`, which means "the default".
fn to_json(value: &JsValue) -> Value {
    copy(value, 0, &mut { MOST_VALUES })
}

fn copy(value: &JsValue, depth: u32, room: &mut u32) -> Value {
    let list = Array::is_array(value) || ArrayBuffer::is_view(value);
    let entries =
        if value.is_object() && !list { Object::entries(value.unchecked_ref::<Object>()) } else { Array::new() };
    let length = if list { value.unchecked_ref::<Array>().length() } else { entries.length() };
    if depth > 12 || length > *room {
        return "a value that is too large".into();
    }
    *room -= length;
    if value.is_null_or_undefined() {
        Value::Null
    } else if let Some(text) = value.as_string() {
        text.into()
    } else if let Some(switch) = value.as_bool() {
        switch.into()
    } else if let Some(number) = value.as_f64().filter(|number| number.is_finite()) {
        number.into()
    } else if list {
        Array::from(value).iter().map(|item| copy(&item, depth + 1, room)).collect()
    } else if value.is_object() {
        let entry = |pair: JsValue| {
            let pair: Array = pair.unchecked_into();
            (pair.get(0).as_string().unwrap_or_default(), copy(&pair.get(1), depth + 1, room))
        };
        Value::Object(crate::base::math::gather(entries.iter().map(entry)))
    } else {
        describe(value).into()
    }
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = String)]
    fn describe(value: &JsValue) -> String;
}

fn settings(value: &JsValue) -> Result<Settings> {
    let mut settings = Settings::from_value(&to_json(value))?;
    builds::read_site(&mut settings)?;
    Ok(settings)
}
