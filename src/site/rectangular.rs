//! A site as the paper has it: a plain rectangle, and sensors that are all alike.

use super::Site;
use super::fit::{self, Fit, Rectangle};
use super::request::{PAPERS_SENSORS, Request};
use super::scatter::scatter;
use super::sensor::Sensor;
use crate::base::error::{Result, refuse_setting};
use crate::base::note::{Note, NoteKind};
use crate::base::text::counted;

/// `notes` gains whatever had to be assumed.
pub fn site(request: &Request, notes: &mut Vec<Note>) -> Result<Site> {
    let Fit { rectangle: Rectangle { frame, width, height }, is_fitted, radius, starts } = fit::choose(request, notes)?;
    if request.traits.is_some() {
        let text = "Each sensor's own radius, fixed and reach values are used only in the area model.";
        notes.push(Note::new(NoteKind::PassedOver, text));
    }
    let count = request.sensors.unwrap_or(PAPERS_SENSORS);
    let starts = starts.unwrap_or_else(|| scatter(request.scatter, count, [width, height], request.seed));
    if let Some(ids) = request.ids.filter(|ids| ids.len() != starts.len()) {
        refuse_setting!(
            "ids",
            "{} for {}; give one for each",
            counted(ids.len(), "name"),
            counted(starts.len(), "sensor")
        );
    }
    Ok(Site {
        frame,
        width,
        height,
        ground: None,
        is_fitted,
        sensors: starts.into_iter().map(Sensor::at).collect(),
        radius,
        reach: None,
        link: None,
        gateways: Vec::new(),
        unit: request.unit.map(String::from),
        system: None,
        given_starts: request.start.map(Vec::from),
        ids: request.ids.map(Vec::from),
    })
}
