//! What the pages need from the full build: lessons, files and studies.

use super::{from_js, settings, to_js, to_json};
use crate::base::error::{Error, Result};
use crate::drive::lesson_run;
use crate::formats::report::conditions::Conditions;
use crate::formats::results::{self, Extras};
use crate::formats::table::code_pages::CODE_PAGES;
use crate::formats::{positions, saved};
use crate::study::Study;
use crate::study::record::RunRecord;
use crate::study::report::Report;
use wasm_bindgen::prelude::*;

/// A lesson's run after so many iterations and so many moves of the next.
#[wasm_bindgen(unchecked_return_type = "Moment")]
pub fn visit(
    given: &JsValue,
    iteration: u32,
    moves: u32,
    #[wasm_bindgen(unchecked_param_type = "Drag[]")] drags: JsValue,
) -> Result<JsValue> {
    let settings = settings(given)?;
    let drags: Vec<lesson_run::Drag> = from_js(drags)?;
    to_js(&lesson_run::visit(&settings, iteration.into(), moves as usize, &drags)?)
}

#[wasm_bindgen(js_name = scoreLayout, unchecked_return_type = "Score")]
pub fn score_layout(given: &JsValue, layout: &[f64]) -> Result<JsValue> {
    to_js(&lesson_run::score_layout(&settings(given)?, layout)?)
}

#[wasm_bindgen(js_name = readPositions, unchecked_return_type = "Positions")]
pub fn read_positions(
    bytes: &[u8],
    #[wasm_bindgen(unchecked_param_type = "PositionChoices")] choices: JsValue,
) -> Result<JsValue> {
    to_js(&positions::read(bytes, &from_js(choices)?)?)
}

#[wasm_bindgen(js_name = readResults, unchecked_return_type = "Results")]
pub fn read_results(
    bytes: &[u8],
    name: &str,
    #[wasm_bindgen(unchecked_param_type = "ResultChoices")] choices: JsValue,
) -> Result<JsValue> {
    to_js(&results::read(bytes, name, &from_js(choices)?)?)
}

#[wasm_bindgen(js_name = mergeRuns, unchecked_return_type = "Merged")]
pub fn merge_runs(#[wasm_bindgen(unchecked_param_type = "Source[]")] sources: JsValue) -> Result<JsValue> {
    to_js(&results::merge::merge(from_js(sources)?)?)
}

#[wasm_bindgen(js_name = codePages, unchecked_return_type = "[number: number, label: string, whose: string][]")]
pub fn code_pages() -> Result<JsValue> {
    to_js(&CODE_PAGES)
}

#[wasm_bindgen(js_name = readSaved, unchecked_return_type = "SavedRun")]
pub fn read_saved(file: &JsValue) -> Result<JsValue> {
    to_js(&saved::read(&to_json(file))?)
}

#[wasm_bindgen(js_name = planStudy, unchecked_return_type = "Study")]
pub fn plan_study(outline: JsValue, given: &JsValue) -> Result<JsValue> {
    to_js(&Study::new(&from_js(outline)?, &settings(given)?)?)
}

#[wasm_bindgen(unchecked_return_type = "Report")]
pub fn report(
    #[wasm_bindgen(unchecked_param_type = "RunRecord[]")] records: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue,
) -> Result<JsValue> {
    to_js(&make_report(records, options)?)
}

/// The report's table as `latex` or `csv`. `studies` is a JSON list of the resolved settings of the runs' sensor studies.
#[wasm_bindgen(js_name = reportFile)]
pub fn report_file(records: JsValue, options: JsValue, format: &str, studies: &str) -> Result<String> {
    let report = make_report(records, options)?;
    let studies: Vec<Conditions> = serde_json::from_str(studies).map_err(|fault| Error::new(fault.to_string()))?;
    Ok(if format == "latex" { report.to_latex(&studies) } else { report.to_csv(&studies) })
}

fn make_report(records: JsValue, options: JsValue) -> Result<Report> {
    Report::new(&from_js::<Vec<RunRecord>>(records)?, &from_js(options)?)
}

/// `runs.csv` as the program writes it.
#[wasm_bindgen(js_name = runsFile)]
pub fn runs_file(
    #[wasm_bindgen(unchecked_param_type = "(RunRecord & Extras)[]")] rows: Vec<JsValue>,
) -> Result<String> {
    let mut text = results::HEADER.to_owned();
    for row in rows {
        text += &results::line(&from_js::<RunRecord>(row.clone())?, &from_js::<Extras>(row)?);
    }
    Ok(text)
}

#[wasm_bindgen(js_name = ruleExamples, unchecked_return_type = "Example[]")]
pub fn rule_examples() -> Result<JsValue> {
    to_js(&crate::optimizer::rule::examples::EXAMPLES)
}
