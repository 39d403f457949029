//! What the Plan page needs: sites read and surveyed, plans as files, and `cover` a step at a time.

use super::{from_js, settings, to_js, to_json};
use crate::base::clock::now;
use crate::base::error::Result;
use crate::drive::measure_layout::{LayoutOnSite, Survey};
use crate::formats::site;
use crate::site::basis::Basis;
use crate::site::frame::metres_per_degree;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// A file's site as the page previews it, or nothing if the file is not one.
#[wasm_bindgen(js_name = readSite, unchecked_return_type = "SitePreview | null")]
pub fn read_site(
    bytes: &[u8],
    #[wasm_bindgen(unchecked_param_type = "Partial<SiteChoices>")] choices: JsValue,
) -> Result<JsValue> {
    to_js(&site::preview::preview(bytes, &from_js(choices)?)?)
}

/// Checks a site, and gives it an outline and a radius if it has none.
#[wasm_bindgen(js_name = completeSite, unchecked_return_type = "Completed")]
pub fn complete_site(file: &JsValue) -> Result<JsValue> {
    to_js(&site::complete(to_json(file))?)
}

/// The site that any sensor settings come to, with the notes on what was assumed.
#[wasm_bindgen(js_name = siteOf, unchecked_return_type = "Completed")]
pub fn site_of(given: &JsValue) -> Result<JsValue> {
    to_js(&site::of_settings(&settings(given)?)?)
}

/// Whether a site's coordinates are read as degrees.
#[wasm_bindgen(js_name = isInDegrees)]
pub fn is_in_degrees(file: &JsValue) -> bool {
    Basis::of(&to_json(file)).is_in_degrees()
}

#[wasm_bindgen(js_name = metresPerDegree)]
pub fn metres_per_degree_at(latitude: f64) -> Vec<f64> {
    metres_per_degree(latitude).into()
}

fn on_site(given: &JsValue, layout: JsValue) -> Result<LayoutOnSite> {
    LayoutOnSite::new(&settings(given)?, from_js(layout)?)
}

/// A layout in the field's coordinates, or else the starts, as it stands. `thorough` adds the cost of each failure.
#[wasm_bindgen(unchecked_return_type = "Survey")]
pub fn survey(given: &JsValue, layout: JsValue, thorough: bool) -> Result<JsValue> {
    to_js(&on_site(given, layout)?.survey(thorough))
}

#[derive(Serialize, Tsify)]
struct Moved {
    layout: Vec<f64>,
    survey: Survey,
}

/// A layout and its thorough survey, after one sensor has gone as near as it may to a point in the user's coordinates.
#[wasm_bindgen(js_name = moveSensor, unchecked_return_type = "Moved")]
pub fn move_sensor(given: &JsValue, layout: JsValue, sensor: usize, x: f64, y: f64) -> Result<JsValue> {
    let mut found = on_site(given, layout)?;
    let layout = found.move_sensor(sensor, [x, y])?;
    to_js(&Moved { layout, survey: found.survey(true) })
}

/// A layout's plan as `csv`, `tcl`, `kml` or `geojson` text.
#[wasm_bindgen(js_name = planFile)]
pub fn plan_file(given: &JsValue, layout: JsValue, format: &str) -> Result<String> {
    let found = on_site(given, layout)?;
    Ok(match format {
        "geojson" => found.plan().to_geojson(&found.site)?.to_string(),
        "kml" => found.plan().to_kml(&found.site)?,
        "tcl" => found.plan().to_ns2(&found.site),
        _ => found.plan().to_csv(&found.site),
    })
}

#[derive(Serialize, Tsify)]
struct Covering {
    progress: f64,
    done: bool,
    add: usize,
    radius: f64,
    layout: Vec<f64>,
}

#[wasm_bindgen]
pub struct Cover(crate::drive::cover::Cover);

#[wasm_bindgen]
impl Cover {
    #[wasm_bindgen(constructor)]
    pub fn new(given: &JsValue) -> Result<Cover> {
        crate::drive::cover::Cover::new(&settings(given)?).map(Self)
    }

    /// Works for about this long.
    #[wasm_bindgen(unchecked_return_type = "Covering")]
    pub fn work(&mut self, seconds: f64) -> Result<JsValue> {
        let search = &mut self.0;
        let deadline = now() + seconds;
        while !search.done() && now() < deadline {
            search.step()?;
        }
        let progress = search.progress().min(1.0);
        let done = search.done();
        if done {
            search.result()?;
        }
        let answer = search.so_far();
        let add = answer.places.len() - answer.model.existing();
        let radius = answer.model.radius;
        to_js(&Covering { progress, done, add, radius, layout: crate::base::plane::layout(&answer.places) })
    }

    pub fn result(&self) -> Result<JsValue> {
        to_js(&self.0.result()?.0)
    }
}
