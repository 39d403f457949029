//! A setting's value on its way back out, as JSON or as text.

use super::algorithms::Algorithm;
use super::tasks::{ModelKind, Task};
use crate::base::text::text_of;
use crate::site::file::SiteFile;
use crate::site::scatter::Scatter;
use serde_json::Value;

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
    ModelKind: |model| model.name();
    Vec<[String; 3]>: |rows| rows.iter().map(|row| Value::from(row.to_vec())).collect::<Value>();
    [f64; 2]: |point| point.map(|x| x.json());
    [f64; 3]: |weights| weights.map(|x| x.json());
    Vec<f64>: |numbers| numbers.iter().map(Written::json).collect::<Value>();
    Vec<[f64; 2]>: |points| points.iter().map(Written::json).collect::<Value>();
}

/// As one text, ids are joined by commas, with ~c for a comma within an id and ~t for a tilde.
impl Written for Vec<String> {
    fn json(&self) -> Value {
        self.clone().into()
    }

    fn text(&self) -> String {
        self.iter().map(|id| id.replace('~', "~t").replace(',', "~c")).collect::<Vec<_>>().join(",")
    }
}

impl Written for SiteFile {
    fn json(&self) -> Value {
        self.value().clone()
    }

    fn text(&self) -> String {
        self.to_text()
    }
}
