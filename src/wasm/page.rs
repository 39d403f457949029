//! What every page needs, and all that Deploy needs at first: the catalogue, settings, links and timelines.

use super::builds::{self, SCOPE};
use super::{settings, to_js, to_json};
use crate::base::clock::now;
use crate::base::error::Result;
use crate::base::note::Note;
use crate::base::plane::points;
use crate::base::text::text_of;
use crate::drive::timeline;
use crate::formats::{link, positions, results, saved};
use crate::problems::grid::circles;
use crate::settings::algorithms::{ALGORITHMS, Entry, Group};
use crate::settings::tasks::Task;
use crate::settings::values::{Given, Values};
use crate::site::limits;
use crate::study::paper;
use crate::{Run, Settings};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Timeline(timeline::Timeline);

#[wasm_bindgen]
impl Timeline {
    #[wasm_bindgen(constructor)]
    pub fn new(given: &JsValue) -> Result<Timeline> {
        Ok(Self(timeline::Timeline::new(Run::start(settings(given)?.resolve_within(SCOPE)?)?)))
    }

    /// Heads for an iteration for about this long, and says whether it arrived.
    pub fn seek(&mut self, iteration: f64, seconds: f64) -> bool {
        let deadline = now() + seconds;
        self.0.seek(iteration as u64, || now() < deadline)
    }

    /// Re-matching changes only what is reported, so it can be switched in mid-run.
    pub fn rematch(&mut self, on: bool) {
        self.0.run.setup.values.rematch = on;
    }

    #[wasm_bindgen(unchecked_return_type = "Snapshot")]
    pub fn snapshot(&mut self) -> Result<JsValue> {
        to_js(&self.0.snapshot())
    }

    /// The population, and the layouts of the members to show. It is null if the problem has no layouts.
    #[wasm_bindgen(js_name = classView, unchecked_return_type = "[ClassView, Float64Array] | null")]
    pub fn class_view(&self) -> Result<JsValue> {
        let Some((view, layouts)) = self.0.class() else { return Ok(JsValue::NULL) };
        Ok(js_sys::Array::of2(&to_js(&view)?, &js_sys::Float64Array::from(layouts.as_slice())).into())
    }

    #[wasm_bindgen(unchecked_return_type = "Member | null")]
    pub fn member(&mut self, index: usize) -> Result<JsValue> {
        to_js(&self.0.member(index))
    }

    pub fn history(&self) -> Vec<f64> {
        self.0.history()
    }

    /// The run so far, to be saved: the plan as `csv` or `tcl` text or a `geojson` object, or else the whole run.
    pub fn file(&self, format: &str) -> Result<JsValue> {
        let run = &self.0.run;
        match format {
            "csv" => run.plan().map(|(plan, site)| plan.to_csv(site).into()),
            "tcl" => run.plan().map(|(plan, site)| plan.to_ns2(site).into()),
            "geojson" => run.plan().and_then(|(plan, site)| to_js(&plan.to_geojson(site)?)),
            _ => to_js(&saved::write(&run.result())),
        }
    }
}

#[derive(Serialize, Tsify)]
struct AlgorithmEntry {
    name: &'static str,
    label: &'static str,
    group: Group,
    /// The model that it is made for; none for a general algorithm.
    needs: Option<&'static str>,
    /// Whether only the full build has it.
    #[serde(rename = "isLarge")]
    is_large: bool,
}

#[derive(Serialize, Tsify)]
struct ProblemEntry {
    name: String,
    label: String,
    /// A benchmark's dimensions and least value. The slim build has neither.
    dimensions: &'static [usize],
    bias: f64,
}

#[derive(Serialize, Tsify)]
struct Catalogue {
    algorithms: Vec<AlgorithmEntry>,
    problems: Vec<ProblemEntry>,
    largest: Largest,
}

/// The limits of the readers, in bytes.
#[derive(Serialize, Tsify)]
struct Largest {
    positions: usize,
    site: usize,
    results: usize,
    run: usize,
}

#[wasm_bindgen(unchecked_return_type = "Catalogue")]
pub fn catalogue() -> Result<JsValue> {
    let algorithm = |entry: &Entry| AlgorithmEntry {
        name: entry.name,
        label: entry.label,
        group: entry.group,
        needs: entry.needs(),
        is_large: entry.method.is_none(),
    };
    let problem = |task: Task| {
        let benchmark = builds::benchmark(task);
        ProblemEntry {
            name: task.name(),
            label: task.label(),
            dimensions: benchmark.map_or(&[], |benchmark| benchmark.dimensions()),
            bias: benchmark.map_or(0.0, |benchmark| benchmark.bias()),
        }
    };
    to_js(&Catalogue {
        algorithms: ALGORITHMS.iter().map(algorithm).collect(),
        problems: Task::all().map(problem).collect(),
        largest: Largest {
            positions: positions::LARGEST_FILE,
            site: limits::LARGEST_FILE,
            results: results::LARGEST_FILE,
            run: saved::LARGEST_FILE,
        },
    })
}

/// What settings come to.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Setup<'a> {
    given: &'a Given,
    /// Those of a field have values only for a sensor problem.
    #[tsify(type = "Resolved")]
    settings: &'a Values,
    notes: &'a [Note],
    is_papers: bool,
    /// The paper's mean for this algorithm, on its instance.
    published: Option<f64>,
    /// The length of the whole run.
    iterations: u64,
    evaluations: u64,
    /// About how many simple steps an evaluation takes.
    work: f64,
    /// The starts as [x…, y…] in the field's coordinates, and as points in the user's.
    start: Option<Vec<f64>>,
    own_start: Option<Vec<[f64; 2]>>,
}

/// Checks settings, and says what they come to.
#[wasm_bindgen(unchecked_return_type = "Setup")]
pub fn resolve(given: &JsValue) -> Result<JsValue> {
    let settings = settings(given)?;
    let setup = settings.resolve_within(SCOPE)?;
    let recipe = &setup.recipe;
    let dimension = setup.instance.dimension();
    let site = setup.site.as_deref();
    let is_papers = paper::is_papers_field(&setup.values);
    to_js(&Setup {
        given: &settings.given,
        settings: &setup.values,
        notes: &setup.notes,
        is_papers,
        published: paper::published_mean(recipe.name).filter(|_| is_papers),
        iterations: recipe.planned_iterations(dimension),
        evaluations: recipe.budget(dimension),
        work: setup.instance.work(false),
        start: site.map(|site| site.start_layout()),
        own_start: site.map(|site| site.own_starts()),
    })
}

/// Points of the field, as [x…, y…], in the user's own coordinates.
#[wasm_bindgen(js_name = toOwn, unchecked_return_type = "[number, number][]")]
pub fn to_own(given: &JsValue, layout: &[f64]) -> Result<JsValue> {
    let frame = settings(given)?.resolve_within(SCOPE)?.site.map(|site| site.frame);
    to_js(&points(layout).filter_map(|point| Some(frame?.to_own(point))).collect::<Vec<_>>())
}

#[wasm_bindgen(js_name = freshSeed)]
pub fn fresh_seed() -> Result<u32> {
    crate::base::random::fresh_seed()
}

/// The outlines of single and of double cover.
#[wasm_bindgen]
pub fn outlines(layout: &[f64], radius: f64) -> Vec<js_sys::Float64Array> {
    circles::outlines(layout, radius).iter().map(|arcs| arcs.as_slice().into()).collect()
}

/// Whether this build lacks something that a link asks for.
#[wasm_bindgen(js_name = isTooSlimFor)]
pub fn is_too_slim_for(fragment: &str) -> bool {
    !builds::has(&link::entries(fragment, &[], Settings::new()).settings)
}

/// Whether a link is of the area model, and so belongs to the Plan page.
#[wasm_bindgen(js_name = isOfSite)]
pub fn is_of_site(fragment: &str) -> bool {
    let link = link::entries(fragment, &["site".into()], Settings::new());
    link.view.contains_key("site") || link.settings.measures_area()
}

#[wasm_bindgen(js_name = readLink, unchecked_return_type = "Link")]
pub fn read_link(fragment: &str, view_names: Vec<String>, base: &JsValue) -> Result<JsValue> {
    to_js(&link::read(fragment, &view_names, settings(base)?, SCOPE))
}

#[wasm_bindgen(js_name = writeLink)]
pub fn write_link(given: &JsValue, view: &JsValue) -> Result<Option<String>> {
    let view = to_json(view);
    let entries = view.as_object().into_iter().flatten().map(|(name, value)| (name.clone(), text_of(value)));
    Ok(link::write(&settings(given)?, &crate::base::math::gather(entries)))
}
