//! From the settings to the problem that they ask for.

use super::tasks::{ModelKind, Task};
use super::values::{Given, Values};
use crate::base::error::{Error, ErrorKind, Result, refuse_setting};
use crate::base::note::Note;
use crate::base::problem::Instance;
use crate::problems::area::AreaModel;
use crate::problems::cec::{Benchmark, Suite};
use crate::problems::formula::Formula;
use crate::problems::grid::model::GridModel;
use crate::problems::grid::spacing::spacing;
use crate::problems::landscape::{self, OneSensor};
use crate::problems::sensors::score::Measure;
use crate::site::limits::SHORTEST_SIDE;
use crate::site::request::Request;
use crate::site::{Site, rectangular, shaped};
use std::rc::Rc;

pub const IF_NOT_DEGREES: &str =
    "If the coordinates are lengths, give the file \"units\": \"m\", or turn degrees off (--degrees=off)";
const USUAL_BOUNDS: [f64; 2] = [-10.0, 10.0];

/// A way to pose problems. The values gain whatever had to be worked out.
pub type Poser = fn(&Given, &mut Values) -> Result<Posed>;

pub struct Posed {
    pub instance: Rc<dyn Instance>,
    /// Present for the sensor problems.
    pub site: Option<Rc<Site>>,
    /// Present for the problem `wsn`, whose points are layouts.
    pub measure: Option<Rc<dyn Measure>>,
    /// What was assumed.
    pub notes: Vec<Note>,
}

impl Posed {
    fn without_site(instance: Rc<dyn Instance>) -> Self {
        Self { instance, site: None, measure: None, notes: Vec::new() }
    }

    fn on_site<M: Instance + Measure + 'static>(model: M, site: Site, notes: Vec<Note>) -> Self {
        let model = Rc::new(model);
        Self { instance: model.clone(), site: Some(Rc::new(site)), measure: Some(model), notes }
    }
}

pub fn any_problem(given: &Given, values: &mut Values) -> Result<Posed> {
    values.site = given.site.as_ref().map(|file| file.read().map_err(|fault| fault.of("site"))).transpose()?;
    let instance: Rc<dyn Instance> = match given.task() {
        Task::Wsn if given.measures_area() => return sensors_by_area(given, values),
        Task::Wsn => return sensors_on_grid(given, values),
        Task::OneSensor => return one_sensor(given, values),
        Task::Formula => return formula(given, values),
        Task::Bowl => Rc::new(landscape::BOWL),
        Task::Valley => Rc::new(landscape::VALLEY),
        Task::Ripples => Rc::new(landscape::RIPPLES),
        Task::Cec2017(k) => Rc::new(Benchmark::new(Suite::Cec2017, k.into()).at(given.dimension)?),
        Task::Cec2022(k) => Rc::new(Benchmark::new(Suite::Cec2022, k.into()).at(given.dimension)?),
    };
    Ok(Posed::without_site(instance))
}

/// The paper's problem.
pub fn sensors_on_grid(given: &Given, values: &mut Values) -> Result<Posed> {
    if let Some(name) = given.of_area_model() {
        refuse_setting!("model", "the grid has no {name}; use the model area");
    }
    values.model = Some(ModelKind::Grid);
    let mut notes = Vec::new();
    let (model, site) = grid_model(given, values, &mut notes)?;
    Ok(Posed::on_site(model, site, notes))
}

fn one_sensor(given: &Given, values: &mut Values) -> Result<Posed> {
    let mut notes = Vec::new();
    let (model, site) = grid_model(given, values, &mut notes)?;
    Ok(Posed { instance: Rc::new(OneSensor(model)), site: Some(Rc::new(site)), measure: None, notes })
}

fn grid_model(given: &Given, values: &mut Values, notes: &mut Vec<Note>) -> Result<(GridModel, Site)> {
    let site = rectangular::site(&request(given, values), notes)?;
    let spacing = spacing(&site, given.spacing)?;
    adopt(values, &site);
    values.spacing = Some(spacing);
    values.traits = None;
    Ok((GridModel::new(&site, spacing, values.weights), site))
}

fn sensors_by_area(given: &Given, values: &mut Values) -> Result<Posed> {
    let file = values.site.as_ref().map(|file| file.contents()).transpose()?;
    let mut notes = Vec::new();
    let site = shaped::site(file.as_ref().map(|file| &file.description), &request(given, values), &mut notes)
        .map_err(|fault| with_remedy(fault, given))?;
    adopt(values, &site);
    // An outline may be thinner than these two settings allow.
    values.side = site.width.max(SHORTEST_SIDE);
    values.height = Some(site.height.max(SHORTEST_SIDE));
    values.model = Some(ModelKind::Area);
    values.spacing = None;
    values.reach = site.reach;
    values.link = site.link;
    if let Some(ground) = &site.ground {
        values.enclosed = given.enclosed.or(ground.barriers.enclosed.then_some(true));
        values.clearance = ground.barriers.clearance;
    }
    Ok(Posed::on_site(AreaModel::of(&site, values.weights)?, site, notes))
}

/// Names the setting that lets a site be used, unless the user has already given it.
fn with_remedy(fault: Error, given: &Given) -> Error {
    match fault.parts().kind {
        ErrorKind::Crossing if given.mend.is_none() => fault.followed_by("To repair it, turn mend on (--mend)"),
        ErrorKind::TooDetailed if given.mend.is_none() => fault.followed_by("To simplify it, turn mend on (--mend)"),
        ErrorKind::NotFlat if given.degrees.is_none() => fault.followed_by(IF_NOT_DEGREES),
        _ => fault,
    }
}

fn formula(given: &Given, values: &mut Values) -> Result<Posed> {
    let Some(text) = &given.formula else {
        refuse_setting!("problem", "formula needs the setting formula, such as x^2 + 3*sin(y)")
    };
    let formula = Formula::new(text, values.bounds.get_or_insert(vec![USUAL_BOUNDS]), given.dimension)?;
    Ok(Posed { notes: formula.notes.clone(), ..Posed::without_site(Rc::new(formula)) })
}

fn request<'a>(given: &'a Given, values: &Values) -> Request<'a> {
    Request {
        start: given.start.as_deref(),
        ids: given.ids.as_deref(),
        traits: given.traits.as_deref(),
        sensors: given.sensors,
        add: values.add,
        scatter: values.scatter,
        seed: values.seed.unwrap_or_default(),
        radius: given.radius,
        reach: given.reach,
        link: given.link,
        side: given.side,
        height: given.height,
        origin: given.origin,
        degrees: given.degrees,
        unit: given.unit.as_deref(),
        mend: given.mend == Some(true),
        enclosed: given.enclosed,
        clearance: given.clearance,
    }
}

/// States in the values what the site turned out to be, so that they make the same site again.
fn adopt(values: &mut Values, site: &Site) {
    values.sensors = site.existing();
    values.radius = site.radius;
    values.side = site.width;
    values.height = Some(site.height);
    values.origin = Some(site.frame.origin);
    values.degrees = site.frame.degrees;
    values.unit.clone_from(&site.unit);
}
