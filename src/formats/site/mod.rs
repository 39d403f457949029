//! A site's file, from its bytes to the tidy GeoJSON that the Plan page edits and saves.

mod converted;
mod corners;
mod esri;
mod gpx;
mod kml;
pub mod preview;
mod source;
#[cfg(test)]
pub(super) mod source_tests;
#[cfg(test)]
mod tests;
mod unread;
mod wkt_table;

use crate::base::error::Result;
use crate::base::note::{Note, NoteKind};
use crate::settings::Settings;
use crate::settings::algorithms::Algorithm;
use crate::settings::tasks::ModelKind;
use crate::site::basis::Coordinates;
use crate::site::description::{Defaults, DescribedSensor, Description, Traits};
use crate::site::file::SiteFile;
use crate::site::radius::suggested_radius;
use crate::site::read::describe;
use crate::site::request::PAPERS_SIDE;
use crate::site::sensor::Sensor;
use crate::site::settle::{Terms, settle};
use crate::site::write::{collection, features_of, zone_feature};
use crate::site::zone::Zone;
use crate::site::{Site, shaped};
use serde::Serialize;
use serde_json::Value;
use source::geojson_of;

/// A tidy site that has an outline and a radius, with the notes on what was assumed for that.
#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Completed {
    #[cfg_attr(feature = "web", tsify(type = "any"))]
    pub site: Value,
    pub notes: Vec<Note>,
}

/// The file for the setting `site`, checked, with the notes on how it became GeoJSON.
pub fn file(bytes: &[u8]) -> Result<(SiteFile, Vec<Note>)> {
    let source = geojson_of(bytes)?;
    Ok((SiteFile::unread(source.json).read()?, source.notes))
}

/// Checks a tidy site as a run would. Sensors with no outline get a rectangle, and a site with no radius gets the suggested one.
/// A reach that is too short is not refused, since the user can mend that on the page.
pub fn complete(mut file: Value) -> Result<Completed> {
    let description = describe(&file).map_err(|fault| fault.of("site"))?;
    let mut notes = Vec::new();
    let mut area = PAPERS_SIDE * PAPERS_SIDE;
    if description.has_outline() || !description.sensors.is_empty() {
        let site = shaped::of_file_alone(&description, &mut Vec::new())?;
        area = site.area();
        if !description.has_outline() {
            if let Some(features) = file["features"].as_array_mut() {
                features.insert(0, zone_feature(&own_rectangle(&site)));
            }
            let text = "The file has no outline, so a rectangle was drawn around the sensors.";
            notes.push(Note::new(NoteKind::FittedField, text));
        }
    }
    if description.defaults.radius.is_none() {
        let radius = suggested_radius(area, description.sensors.len());
        file["defaults"]["radius"] = radius.into();
        let unit = if description.basis.is_in_degrees() { "m" } else { description.basis.coordinates.name() };
        let text = format!("The file gives no radius, so {radius} {unit} is a suggestion.");
        notes.push(Note::new(NoteKind::AssumedRadius, text));
    }
    Ok(Completed { site: file, notes })
}

/// The site that any sensor settings come to, with its rectangle and its starts spelt out.
pub fn of_settings(settings: &Settings) -> Result<Completed> {
    // Only the site matters, so the search is replaced by one that any site allows.
    let mut settings = settings.clone().model(ModelKind::Area).algorithm(Algorithm::Basin).evaluations(1);
    settings.given.rule = None;
    let setup = settings.resolve_site()?;
    let (site, _) = setup.sensors()?;
    let file = setup.values.site.as_ref().map(SiteFile::contents).transpose()?;
    let file = file.map(|file| file.description.clone()).unwrap_or_default();
    let mend = setup.values.mend == Some(true);
    let terms = Terms { degrees: site.frame.degrees, unit: None, mend, side: Some(site.width) };
    let unit = if terms.degrees { "degrees" } else { site.unit.as_deref().unwrap_or("units") };
    let description = Description {
        basis: file.basis.chosen(Coordinates::named(unit)),
        sensors: described_sensors(site),
        defaults: Defaults {
            radius: Some(site.radius),
            reach: site.reach,
            link: site.link,
            enclosed: setup.values.enclosed,
            clearance: setup.values.clearance,
        },
        ..settle(&file, terms, &mut Vec::new())?
    };
    let mut features = features_of(&description);
    if !description.has_outline() {
        features.insert(0, zone_feature(&own_rectangle(site)));
    }
    Ok(Completed { site: collection(&description, features), notes: setup.notes })
}

/// The field's bounding box, in the user's own coordinates.
fn own_rectangle(site: &Site) -> Zone {
    Zone::rectangle(site.width, site.height).converted(|corner| site.frame.to_own(corner))
}

fn described_sensors(site: &Site) -> Vec<DescribedSensor> {
    let described = |(i, place)| {
        let sensor: &Sensor = &site.sensors[i];
        let has_own_reach = sensor.reach.is_finite() && Some(sensor.reach) != site.reach;
        let reach = has_own_reach.then_some(sensor.reach);
        DescribedSensor {
            item: None,
            place,
            id: Some(site.id(i)),
            traits: Traits { radius: sensor.radius, fixed: sensor.fixed, reach },
        }
    };
    site.own_starts().into_iter().enumerate().map(described).collect()
}
