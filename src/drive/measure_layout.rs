//! A layout on a site, measured as it stands.

use crate::base::error::{Error, Result, refuse};
use crate::problems::area::AreaModel;
use crate::problems::area::failures::Failure;
use crate::problems::grid::Site;
use crate::problems::grid::field::points;
use crate::problems::grid::model::Measure;
use crate::problems::sensors::plan::Plan;
use crate::settings::Settings;
use crate::settings::area::distortion;
use crate::settings::tasks::ModelKind;
use serde::Serialize;
use std::rc::Rc;

pub struct Surveyed {
    pub site: Rc<Site>,
    model: Rc<AreaModel>,
    layout: Vec<f64>,
    notes: Vec<String>,
}

/// Places are in the user's own coordinates.
#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Survey {
    plan: Plan,
    fitness: f64,
    ids: Vec<String>,
    radii: Vec<f64>,
    /// The field's, in its unit squared.
    area: f64,
    /// The hops of the shortest network that are within range.
    links: Vec<[[f64; 2]; 2]>,
    failures: Vec<Failure>,
    notes: Vec<String>,
    /// The one of the notes that a plan must carry too.
    distortion: Option<String>,
}

impl Surveyed {
    /// With no layout, the sensors are at their starts.
    pub fn new(settings: &Settings, layout: Option<Vec<f64>>) -> Result<Self> {
        let setup = settings.clone().model(ModelKind::Area).evaluations(1).resolve_any()?;
        let (site, model) = setup.site.zip(setup.area).ok_or_else(|| Error::new("problem: use wsn"))?;
        let layout = layout.unwrap_or_else(|| site.start.clone());
        if layout.len() != 2 * model.sensors.len() || !layout.iter().all(|x| x.is_finite()) {
            refuse!("this layout is not one of this site");
        }
        Ok(Self { site, model, layout, notes: setup.notes })
    }

    pub fn plan(&self) -> Plan {
        Plan::new(&self.site, &*self.model, &self.layout)
    }

    pub fn survey(self, with_failures: bool) -> Survey {
        let (places, model): (Vec<_>, _) = (points(&self.layout).collect(), &self.model);
        let links = model.radio.iter().flat_map(|radio| {
            let hops = radio.tree(&places).into_iter().filter(|&hop| radio.length(&places, hop) <= radio.range);
            hops.map(|hop| [hop.sensor, hop.next].map(|end| self.site.frame.to_own(radio.place(&places, end))))
        });
        Survey {
            plan: self.plan(),
            fitness: model.score(&self.layout).fitness,
            ids: (0..places.len()).map(|i| self.site.id(i)).collect(),
            radii: self.site.radii.clone(),
            area: model.ground.plain.area,
            links: links.collect(),
            failures: if with_failures { model.failures(&places) } else { Vec::new() },
            distortion: distortion(&self.site),
            notes: self.notes,
        }
    }
}
