//! The kinds of value that settings take, and how each is read from JSON or from text.

use super::algorithms::{ALGORITHMS, Algorithm};
use super::tasks::{ModelKind, Task};
use crate::base::error::{Error, Result};
use crate::base::plane::Point;
use crate::base::text::{quoted, text_of};
use crate::site::description::unit_named;
use crate::site::file::SiteFile;
use crate::site::limits::{FARTHEST, LONGEST_SIDE, MAX_ID_LENGTH, MAX_SENSORS, SHORTEST_SIDE};
use crate::site::scatter::Scatter;
use serde_json::Value;
use std::ops::RangeInclusive;

const LONGEST_FORMULA: usize = 2000;
/// A rule of this length still fits a link.
pub const LONGEST_RULE: usize = 4000;

pub trait Kind<T> {
    /// What is allowed, in words.
    fn allowed(&self) -> String;

    /// The value, if it is allowed. It may come typed or as text.
    fn read(&self, value: &Value) -> Option<T>;

    /// Whether the setting is on or off, so that its flag may stand without a value.
    #[cfg(feature = "cli")]
    fn is_switch(&self) -> bool {
        false
    }

    /// The value, or an error that gives the name, the value and what is allowed.
    fn check(&self, name: &'static str, value: &Value) -> Result<T> {
        self.read(value).ok_or_else(|| refusal(name, value, self.allowed()))
    }
}

fn refusal(name: &'static str, value: &Value, allowed: String) -> Error {
    Error::new(format!("{} is not allowed; use {allowed}", quoted(&text_of(value)))).of(name)
}

pub struct Whole(pub RangeInclusive<u64>);

impl<T: TryFrom<u64>> Kind<T> for Whole {
    fn allowed(&self) -> String {
        format!("a whole number from {} to {}", self.0.start(), self.0.end())
    }

    fn read(&self, value: &Value) -> Option<T> {
        let whole = number(value).filter(|&x| x.fract() == 0.0 && x >= 0.0)? as u64;
        self.0.contains(&whole).then(|| whole.try_into().ok())?
    }
}

pub struct Number(pub RangeInclusive<f64>);

impl Kind<f64> for Number {
    fn allowed(&self) -> String {
        format!("a number from {} to {}", self.0.start(), self.0.end())
    }

    fn read(&self, value: &Value) -> Option<f64> {
        number(value).filter(|x| self.0.contains(x))
    }
}

/// Any other kind.
pub struct Form<T> {
    allowed: fn() -> String,
    read: fn(&Value) -> Option<T>,
}

impl<T> Kind<T> for Form<T> {
    fn allowed(&self) -> String {
        (self.allowed)()
    }

    fn read(&self, value: &Value) -> Option<T> {
        (self.read)(value)
    }
}

pub const LENGTH: Number = Number(SHORTEST_SIDE..=LONGEST_SIDE);

pub const POSITIVE: Form<f64> =
    Form { allowed: || "a number above 0".into(), read: |value| number(value).filter(|&x| x > 0.0) };

pub const FINITE: Form<f64> = Form { allowed: || "a finite number".into(), read: number };

pub const VECTOR: Form<Vec<f64>> = Form { allowed: || "a list of finite numbers".into(), read: numbers };

pub const FORMULA: Form<String> = Form {
    allowed: || format!("a formula of at most {LONGEST_FORMULA} characters, such as x^2 + 3*sin(y)"),
    read: |value| text(value).filter(|text| text.chars().count() <= LONGEST_FORMULA),
};

pub const RULE: Form<String> = Form {
    allowed: || format!("a rule of at most {LONGEST_RULE} characters, such as try x + r*(best - x)"),
    read: |value| text(value).filter(|text| text.chars().count() <= LONGEST_RULE),
};

pub const BOUNDS: Form<Vec<[f64; 2]>> = Form {
    allowed: || "low,high for every coordinate, or low,high;low,high;… for each, with low below high".into(),
    read: bounds,
};

/// No sensors at all are allowed only beside new ones, which is checked when the settings are resolved.
pub const SENSORS: Form<usize> = Form {
    allowed: || format!("a whole number from 1 to {MAX_SENSORS}"),
    read: |value| Whole(0..=MAX_SENSORS as u64).read(value),
};

pub const MODEL: Form<ModelKind> = Form {
    allowed: || "grid or area".into(),
    read: |value| ModelKind::ALL.into_iter().find(|model| value == model.name()),
};

pub const TRAITS: Form<Vec<[String; 3]>> = Form {
    allowed: || "a radius, fixed and reach for each start position, any of which may be empty".into(),
    read: |value| list(value, ';').filter(|rows| rows.len() <= MAX_SENSORS)?.iter().map(row_of_traits).collect(),
};

pub struct Switch;

pub const SWITCH: Switch = Switch;

impl Kind<bool> for Switch {
    fn allowed(&self) -> String {
        "on or off".into()
    }

    fn read(&self, value: &Value) -> Option<bool> {
        match text_of(value).as_str() {
            "on" | "true" | "1" => Some(true),
            "off" | "false" | "0" => Some(false),
            _ => None,
        }
    }

    #[cfg(feature = "cli")]
    fn is_switch(&self) -> bool {
        true
    }
}

pub const TASK: Form<Task> = Form {
    allowed: || {
        let single: Vec<String> = Task::all().filter(|task| task.benchmark().is_none()).map(Task::name).collect();
        format!("{}, cec2017-f1 to -f30 or cec2022-f1 to -f12", single.join(", "))
    },
    read: |value| Task::named(value.as_str()?),
};

pub const ALGORITHM: Form<Algorithm> = Form {
    allowed: || format!("one of {}", ALGORITHMS.iter().map(|entry| entry.name).collect::<Vec<_>>().join(", ")),
    read: |value| ALGORITHMS.iter().find(|entry| value == entry.name).map(|entry| entry.algorithm),
};

pub const SCATTER: Form<Scatter> = Form {
    allowed: || format!("one of {}", Scatter::ALL.map(Scatter::name).join(", ")),
    read: |value| Scatter::ALL.into_iter().find(|scatter| value == scatter.name()),
};

pub const WEIGHTS: Form<[f64; 3]> =
    Form { allowed: || "three numbers, none negative and not all 0, such as 0.5,0.25,0.25".into(), read: weights };

pub const POINT: Form<Point> = Form { allowed: || "two numbers, x and y".into(), read: point };

pub const POINTS: Form<Vec<Point>> = Form {
    allowed: || format!("1 to {MAX_SENSORS} pairs of finite numbers, x and y"),
    read: |value| {
        list(value, ';').filter(|items| (1..=MAX_SENSORS).contains(&items.len()))?.iter().map(point).collect()
    },
};

pub const UNIT: Form<String> = Form {
    allowed: || "a word of at most 12 letters, such as m or ft".into(),
    read: |value| unit_named(value.as_str()?),
};

pub const IDS: Form<Vec<String>> =
    Form { allowed: || format!("a list of names of at most {MAX_ID_LENGTH} characters"), read: ids };

/// The file is only stored here. `Settings::read_site` checks it.
pub const SITE: Form<SiteFile> =
    Form { allowed: || "a GeoJSON FeatureCollection".into(), read: |value| Some(SiteFile::unread(value.clone())) };

fn number(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| value.as_str()?.trim().parse().ok()).filter(|x| x.is_finite())
}

/// A text, or a number as text.
fn text(value: &Value) -> Option<String> {
    (value.is_string() || value.is_number()).then(|| text_of(value))
}

/// An array's items, or the pieces of a text.
fn list(value: &Value, separator: char) -> Option<Vec<Value>> {
    value.as_array().cloned().or_else(|| Some(value.as_str()?.split(separator).map(Value::from).collect()))
}

fn numbers(value: &Value) -> Option<Vec<f64>> {
    list(value, ',')?.iter().map(number).collect()
}

fn point(value: &Value) -> Option<Point> {
    let point: Point = numbers(value)?.try_into().ok()?;
    point.iter().all(|x| x.abs() <= FARTHEST).then_some(point)
}

/// One pair, or a list of pairs. Typed text may have brackets, and a true minus sign.
fn bounds(value: &Value) -> Option<Vec<[f64; 2]>> {
    let plain = match value.as_str() {
        Some(typed) => typed.replace('−', "-").replace(['[', ']', '(', ')'], "").into(),
        None => value.clone(),
    };
    let pairs: Vec<[f64; 2]> = match point(&plain) {
        Some(pair) => vec![pair],
        None => list(&plain, ';')?.iter().map(point).collect::<Option<_>>()?,
    };
    (!pairs.is_empty() && pairs.iter().all(|[low, high]| low < high)).then_some(pairs)
}

/// They are scaled to sum to 1.
fn weights(value: &Value) -> Option<[f64; 3]> {
    let weights: [f64; 3] = numbers(value)?.try_into().ok()?;
    let total: f64 = weights.iter().sum();
    let are_allowed = weights.iter().all(|&weight| weight >= 0.0) && total > 0.0 && total.is_finite();
    // Weights that were scaled once are left alone, or a link would not give back the same bits.
    let scale = if (total - 1.0).abs() < 1e-12 { 1.0 } else { total };
    are_allowed.then(|| weights.map(|weight| weight.abs() / scale))
}

fn row_of_traits(row: &Value) -> Option<[String; 3]> {
    let cell = |cell: &Value| {
        let text = if cell.is_null() { String::new() } else { text_of(cell) };
        (text.len() <= MAX_ID_LENGTH && !text.contains([',', ';'])).then_some(text)
    };
    list(row, ',')?.iter().map(cell).collect::<Option<Vec<_>>>()?.try_into().ok()
}

/// As one text, ids are joined by commas, with ~c for a comma within an id and ~t for a tilde.
fn ids(value: &Value) -> Option<Vec<String>> {
    let ids: Vec<String> = match value.as_str() {
        Some(joined) => joined.split(',').map(|id| id.replace("~c", ",").replace("~t", "~")).collect(),
        None => value.as_array()?.iter().map(text).collect::<Option<_>>()?,
    };
    (ids.len() <= MAX_SENSORS && ids.iter().all(|id| id.chars().count() <= MAX_ID_LENGTH)).then_some(ids)
}
