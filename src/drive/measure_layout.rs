//! A layout on a site, measured as it stands, with no search.

use crate::base::error::{Result, refuse};
use crate::base::note::Note;
use crate::base::plane::{Point, layout, points};
use crate::problems::area::AreaModel;
use crate::problems::area::failures::Failure;
use crate::problems::sensors::plan::Plan;
use crate::problems::sensors::score::Measure;
use crate::settings::Settings;
use crate::settings::tasks::ModelKind;
use crate::site::Site;
use serde::Serialize;
use std::rc::Rc;

pub struct LayoutOnSite {
    pub site: Rc<Site>,
    model: AreaModel,
    layout: Vec<f64>,
    notes: Vec<Note>,
}

/// Places are in the user's own coordinates.
#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Survey {
    plan: Plan,
    fitness: f64,
    ids: Vec<String>,
    radii: Vec<f64>,
    /// The corners of what each sensor sees, if there are walls.
    #[serde(skip_serializing_if = "Option::is_none")]
    views: Option<Vec<Vec<[f64; 2]>>>,
    /// The field's, in its unit squared.
    area: f64,
    /// The field's size in words.
    size: String,
    /// The hops of the shortest network that are within range.
    links: Vec<[[f64; 2]; 2]>,
    failures: Vec<Failure>,
    notes: Vec<Note>,
}

impl LayoutOnSite {
    /// With no layout, the sensors are at their starts.
    pub fn new(settings: &Settings, layout: Option<Vec<f64>>) -> Result<Self> {
        // Stating `mend` keeps the advice to turn it on out of the page's messages.
        let mend = settings.given.mend.unwrap_or(false);
        let setup = settings.clone().mend(mend).model(ModelKind::Area).evaluations(1).resolve_site()?;
        let (site, _) = setup.sensors()?;
        let layout = layout.unwrap_or_else(|| site.start_layout());
        if layout.len() != 2 * site.sensors.len() || !layout.iter().all(|x| x.is_finite()) {
            refuse!("this layout does not belong to this site");
        }
        let model = AreaModel::of(site, setup.values.weights)?;
        Ok(Self { site: site.clone(), model, layout, notes: setup.notes })
    }

    /// Moves one sensor as near to a point as it may stand, and gives the new layout. The point is in the user's coordinates.
    pub fn move_sensor(&mut self, sensor: usize, wanted: Point) -> Result<Vec<f64>> {
        let wanted = self.site.frame.to_field(wanted);
        if sensor >= self.site.sensors.len() || !wanted.iter().all(|x| x.is_finite()) {
            refuse!("this move does not belong to this layout");
        }
        let mut places: Vec<Point> = points(&self.layout).collect();
        places[sensor] = self.model.stand(sensor, wanted);
        self.layout = layout(&places);
        Ok(self.layout.clone())
    }

    pub fn plan(&self) -> Plan {
        Plan::new(&self.site, &self.model, &self.layout)
    }

    pub fn survey(self, with_failures: bool) -> Survey {
        let places: Vec<Point> = points(&self.layout).collect();
        let in_own_coordinates =
            |view: Vec<Point>| view.into_iter().map(|corner| self.site.frame.to_own(corner)).collect();
        Survey {
            plan: self.plan(),
            fitness: self.model.score(&self.layout).fitness,
            ids: (0..places.len()).map(|i| self.site.id(i)).collect(),
            radii: (0..places.len()).map(|i| self.site.radius_of(i)).collect(),
            views: self.model.views(&places).map(|views| views.into_iter().map(in_own_coordinates).collect()),
            area: self.site.area(),
            size: self.site.size(),
            links: self.links(&places),
            failures: if with_failures { self.model.failures(&places) } else { Vec::new() },
            notes: self.notes,
        }
    }

    fn links(&self, places: &[Point]) -> Vec<[Point; 2]> {
        let Some(radio) = &self.model.radio else { return Vec::new() };
        let own_place = |end: usize| self.site.frame.to_own(radio.place(places, end));
        let in_range = radio.tree(places).into_iter().filter(|&hop| radio.length(places, hop) <= radio.range);
        in_range.map(|hop| [own_place(hop.sensor), own_place(hop.next)]).collect()
    }
}
