//! The kinds of value that settings take: how each is read from JSON or text, and written back.

use super::algorithms::{ALGORITHMS, Algorithm};
use super::tasks::{ModelKind, Task};
use crate::base::error::{Error, Result, exact, quoted};
use crate::site::scatter::Scatter;
use serde_json::Value;

pub const MAX_SENSORS: usize = 2000;
pub const MAX_ID_LENGTH: usize = 200;
/// The largest coordinate, either side of 0.
pub const FARTHEST: f64 = 1e12;

pub trait Kind<T> {
    /// What is allowed, in words.
    fn allowed(&self) -> String;

    /// The value, if it is allowed. It may come typed or as text.
    fn read(&self, value: &Value) -> Option<T>;

    /// The value, or an error that gives the name, the value and what is allowed.
    fn check(&self, name: &str, value: &Value) -> Result<T> {
        self.read(value).ok_or_else(|| refusal(name, value, self.allowed()))
    }
}

pub fn refusal(name: &str, value: &Value, allowed: String) -> Error {
    Error::new(format!("{name}: {} is not allowed; use {allowed}", quoted(&text_of(value))))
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

fn number(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| value.as_str()?.trim().parse().ok()).filter(|x| x.is_finite())
}

/// An array's items, or the pieces of a text.
fn list(value: &Value, separator: char) -> Option<Vec<Value>> {
    value.as_array().cloned().or_else(|| Some(value.as_str()?.split(separator).map(Value::from).collect()))
}

fn numbers<const N: usize>(value: &Value) -> Option<[f64; N]> {
    list(value, ',')?.iter().map(number).collect::<Option<Vec<f64>>>()?.try_into().ok()
}

pub struct Whole(pub u64, pub u64);

impl<T: TryFrom<u64>> Kind<T> for Whole {
    fn allowed(&self) -> String {
        format!("a whole number from {} to {}", self.0, self.1)
    }

    fn read(&self, value: &Value) -> Option<T> {
        let whole = number(value).filter(|x| x.fract() == 0.0 && (self.0 as f64..=self.1 as f64).contains(x))?;
        (whole as u64).try_into().ok()
    }
}

pub struct Number(pub f64, pub f64);

impl Kind<f64> for Number {
    fn allowed(&self) -> String {
        format!("a number from {} to {}", self.0, self.1)
    }

    fn read(&self, value: &Value) -> Option<f64> {
        number(value).filter(|x| (self.0..=self.1).contains(x))
    }
}

/// Any other kind: what it allows, and how it is read.
pub struct Form<T>(pub fn() -> String, pub fn(&Value) -> Option<T>);

impl<T> Kind<T> for Form<T> {
    fn allowed(&self) -> String {
        self.0()
    }

    fn read(&self, value: &Value) -> Option<T> {
        self.1(value)
    }
}

pub const POSITIVE: Form<f64> = Form(|| "a number above 0".into(), |value| number(value).filter(|&x| x > 0.0));

pub const FINITE: Form<f64> = Form(|| "a finite number".into(), number);

pub const VECTOR: Form<Vec<f64>> =
    Form(|| "a list of finite numbers".into(), |value| list(value, ',')?.iter().map(number).collect());

pub const FORMULA: Form<String> = Form(
    || "a formula of at most 2000 characters, such as x^2 + 3*sin(y)".into(),
    |value| {
        (value.is_string() || value.is_number()).then(|| text_of(value)).filter(|text| text.chars().count() <= 2000)
    },
);

pub const BOUNDS: Form<Vec<[f64; 2]>> = Form(
    || "low,high for every coordinate, or low,high;low,high;… for each, with low below high".into(),
    |value| {
        let value = &value
            .as_str()
            .map_or_else(|| value.clone(), |text| text.replace('−', "-").replace(['[', ']', '(', ')'], "").into());
        let pairs =
            POINT.1(value).map(|pair| vec![pair]).or_else(|| list(value, ';')?.iter().map(POINT.1).collect())?;
        (!pairs.is_empty() && pairs.iter().all(|[low, high]| low < high)).then_some(pairs)
    },
);

/// None is allowed only beside new sensors, which is checked when the settings are resolved.
pub const SENSORS: Form<usize> =
    Form(|| format!("a whole number from 1 to {MAX_SENSORS}"), |value| Whole(0, MAX_SENSORS as u64).read(value));

const MODELS: [(&str, ModelKind); 2] = [("grid", ModelKind::Grid), ("area", ModelKind::Area)];

pub const MODEL: Form<ModelKind> =
    Form(|| "grid or area".into(), |value| MODELS.iter().find(|(name, _)| value == name).map(|model| model.1));

pub const TRAITS: Form<Vec<[String; 3]>> = Form(
    || "a radius, fixed and reach for each start position, any of which may be empty".into(),
    |value| {
        let cell = |cell: &Value| {
            Some(if cell.is_null() { String::new() } else { text_of(cell) })
                .filter(|text| text.len() <= MAX_ID_LENGTH && !text.contains([',', ';']))
        };
        let row = |row: &Value| list(row, ',')?.iter().map(cell).collect::<Option<Vec<_>>>()?.try_into().ok();
        list(value, ';').filter(|rows| rows.len() <= MAX_SENSORS)?.iter().map(row).collect()
    },
);

pub const SWITCH: Form<bool> = Form(
    || "on or off".into(),
    |value| match text_of(value).as_str() {
        "on" | "true" | "1" => Some(true),
        "off" | "false" | "0" => Some(false),
        _ => None,
    },
);

pub const TASK: Form<Task> = Form(
    || {
        let single: Vec<String> = Task::all().filter(|task| task.benchmark().is_none()).map(Task::name).collect();
        format!("{}, cec2017-f1 to -f30 or cec2022-f1 to -f12", single.join(", "))
    },
    |value| Task::named(value.as_str()?),
);

pub const ALGORITHM: Form<Algorithm> = Form(
    || format!("one of {}", ALGORITHMS.iter().map(|entry| entry.name).collect::<Vec<_>>().join(", ")),
    |value| ALGORITHMS.iter().find(|entry| value == entry.name).map(|entry| entry.algorithm),
);

pub const SCATTER: Form<Scatter> = Form(
    || format!("one of {}", Scatter::ALL.map(Scatter::name).join(", ")),
    |value| Scatter::ALL.into_iter().find(|scatter| value == scatter.name()),
);

pub const WEIGHTS: Form<[f64; 3]> = Form(
    || "three numbers, none negative and not all 0, such as 0.5,0.25,0.25".into(),
    |value| {
        let weights: [f64; 3] = numbers(value).filter(|weights| weights.iter().all(|&w| w >= 0.0))?;
        let total: f64 = weights.iter().sum();
        // Weights that were scaled once are left alone, or a link would not give back the same bits.
        let scale = if (total - 1.0).abs() < 1e-12 { 1.0 } else { total };
        (total > 0.0 && total.is_finite()).then(|| weights.map(|w| w.abs() / scale))
    },
);

pub const POINT: Form<[f64; 2]> = Form(
    || "two numbers, x and y".into(),
    |value| numbers(value).filter(|point: &[f64; 2]| point.iter().all(|x| x.abs() <= FARTHEST)),
);

pub const POINTS: Form<Vec<[f64; 2]>> = Form(
    || format!("1 to {MAX_SENSORS} pairs of finite numbers, x and y"),
    |value| list(value, ';').filter(|items| (1..=MAX_SENSORS).contains(&items.len()))?.iter().map(POINT.1).collect(),
);

pub const UNIT: Form<String> =
    Form(|| "a word of at most 12 letters, such as m or ft".into(), |value| unit_named(value.as_str()?));

pub fn unit_named(text: &str) -> Option<String> {
    Some(text.trim())
        .filter(|unit| (1..=12).contains(&unit.chars().count()) && unit.chars().all(char::is_alphabetic))
        .map(String::from)
}

/// As one text, ids are joined by commas, with ~c for a comma within an id and ~t for a tilde.
pub const IDS: Form<Vec<String>> = Form(
    || format!("a list of names of at most {MAX_ID_LENGTH} characters"),
    |value| {
        let id = |item: &Value| (item.is_string() || item.is_number()).then(|| text_of(item));
        let ids: Vec<String> = match value.as_str() {
            Some(text) => text.split(',').map(|id| id.replace("~c", ",").replace("~t", "~")).collect(),
            None => value.as_array()?.iter().map(id).collect::<Option<_>>()?,
        };
        (ids.len() <= MAX_SENSORS && ids.iter().all(|id| id.chars().count() <= MAX_ID_LENGTH)).then_some(ids)
    },
);

/// A typed value on its way back out.
pub trait Written {
    fn json(&self) -> Value;

    /// As a flag or a link spells it.
    fn text(&self) -> String {
        text_of(&self.json())
    }
}

macro_rules! written {
    ($($type:ty: |$value:ident| $json:expr;)*) => {$(
        impl Written for $type {
            fn json(&self) -> Value {
                let $value = self;
                $json.into()
            }
        }
    )*};
}

written! {
    u32: |whole| *whole;
    u64: |whole| *whole;
    usize: |whole| *whole;
    bool: |on| *on;
    String: |text| text.as_str();
    // JSON has no NaN, and `null` would mean the default.
    f64: |x| if x.is_finite() { Value::from(*x) } else { x.to_string().into() };
    Task: |task| task.name();
    Algorithm: |algorithm| algorithm.entry().name;
    Scatter: |scatter| scatter.name();
    ModelKind: |model| MODELS[*model as usize].0;
    Vec<[String; 3]>: |rows| rows.iter().map(|row| Value::from(row.to_vec())).collect::<Value>();
    [f64; 2]: |point| point.map(|x| x.json());
    [f64; 3]: |weights| weights.map(|x| x.json());
    Vec<f64>: |numbers| numbers.iter().map(Written::json).collect::<Value>();
    Vec<[f64; 2]>: |points| points.iter().map(Written::json).collect::<Value>();
}

impl Written for Vec<String> {
    fn json(&self) -> Value {
        self.clone().into()
    }

    fn text(&self) -> String {
        self.iter().map(|id| id.replace('~', "~t").replace(',', "~c")).collect::<Vec<_>>().join(",")
    }
}
