//! A site in KML, as Google Earth saves it. Nothing that a file links to is fetched.

use super::converted::Source;
use crate::base::error::{Error, Result, refuse};
use crate::base::note::NoteKind;
use crate::base::plane::Point;
use crate::base::text::{counted, quoted};
use crate::formats::shapes::{Properties, Shapes, collection};
use crate::formats::table::decode::decode;
use crate::formats::xml::{self, Element, ILLUSTRATION};
use crate::site::limits::LARGEST_FILE;

/// The documents of a KMZ, with the main one first. It is read alone, unless it only links to the others.
pub fn read_kmz(documents: &[Vec<u8>]) -> Result<Source> {
    let mut roots = Vec::new();
    for bytes in documents {
        roots.push(xml::parse(&decode(bytes, None, LARGEST_FILE, |_| false)?.text)?);
        if roots.len() == 1 && roots[0].all("NetworkLink").is_empty() {
            break;
        }
    }
    let mut source = read(&roots)?;
    if documents.len() > roots.len() {
        let others = counted(documents.len() - roots.len(), "other");
        source.note(NoteKind::PassedOver, format!("Only the archive's main KML file was read, and not its {others}."));
    }
    Ok(source)
}

pub fn read(roots: &[Element]) -> Result<Source> {
    let all = |name| roots.iter().flat_map(|root| root.itself_or_all(name)).collect::<Vec<_>>();
    let mut features = Vec::new();
    let mut labels = 0;
    let mut shapeless = 0;
    for placemark in all("Placemark") {
        let mut properties = data_of(placemark);
        if properties.contains_key(ILLUSTRATION) {
            continue;
        }
        let mut shapes = Shapes::default();
        add_shapes(placemark, &mut shapes)?;
        if !shapes.has_only_points() {
            labels += std::mem::take(&mut shapes.points).len();
        }
        if let Some(name) = placemark.child("name").map(|name| name.text.trim()).filter(|name| !name.is_empty()) {
            properties.insert("name".into(), name.into());
        }
        if shapes.is_empty() {
            shapeless += 1;
        } else {
            features.push(shapes.feature(properties));
        }
    }
    // A link to each of an archive's other documents has been followed.
    let links = all("NetworkLink").len().saturating_sub(roots.len() - 1);
    let overlays = all("GroundOverlay").len();
    if features.is_empty() {
        return Err(nothing_found(links, overlays));
    }
    let mut source = Source::of(collection(features));
    source.json["units"] = "degrees".into();
    if let Some(document) = all("Document").first() {
        let mut defaults = data_of(document);
        defaults.retain(|name, _| ["radius", "reach", "link", "enclosed", "clearance"].contains(&name.as_str()));
        source.json["defaults"] = defaults.into();
    }
    let passed_over = [
        (labels, "point", "Points that only place the label of a shape were left out"),
        (shapeless, "placemark", "Placemarks with no polygon, line or point were left out"),
        (links, "link", "Links to other files were not followed"),
        (overlays, "picture", "Pictures that lie over the map were left out"),
    ];
    for (count, noun, text) in passed_over.into_iter().filter(|&(count, ..)| count > 0) {
        source.note(NoteKind::PassedOver, format!("{text}: {}.", counted(count, noun)));
    }
    Ok(source)
}

fn nothing_found(links: usize, overlays: usize) -> Error {
    Error::new(if links > 0 {
        "this KML only links to another file, and links are never followed; in Google Earth, save the linked places themselves, or in My Maps, export without \"Keep data up to date\""
    } else if overlays > 0 {
        "this KML only lays a picture over the map; draw the outline as a polygon in Google Earth, or trace the picture on the Plan page"
    } else {
        "this KML has no polygon, line or point; draw the outline as a polygon in Google Earth, and save that"
    })
}

/// The names and values in an element's own `ExtendedData`.
fn data_of(owner: &Element) -> Properties {
    let Some(data) = owner.child("ExtendedData") else { return Properties::new() };
    let untyped = data.all("Data").into_iter().map(|item| (item, item.text_of("value")));
    let typed = data.all("SimpleData").into_iter().map(|item| (item, item.text.trim().to_owned()));
    let stated = untyped.chain(typed).filter(|(_, value)| !value.is_empty());
    stated.map(|(item, value)| (item.text_of("name"), value.into())).collect()
}

fn add_shapes(parent: &Element, shapes: &mut Shapes) -> Result<()> {
    for element in &parent.children {
        match element.name.as_str() {
            "MultiGeometry" | "MultiTrack" => add_shapes(element, shapes)?,
            "Polygon" => {
                let cut_outs = rings_in(element, "innerBoundaryIs")?;
                let mut outlines = rings_in(element, "outerBoundaryIs")?;
                if outlines.len() > 1 || (outlines.is_empty() && !cut_outs.is_empty()) {
                    refuse!("line {}: a polygon needs exactly one outer boundary", element.line);
                }
                outlines.extend(cut_outs);
                shapes.polygons.extend(Some(outlines).filter(|rings| !rings.is_empty()));
            }
            "LineString" => shapes.lines.extend(paths_in(element)?),
            "LinearRing" => shapes.lines.extend(paths_in(element)?.into_iter().map(closed)),
            "Point" => shapes.points.extend(paths_in(element)?.concat()),
            "Track" => {
                let fixes = element.all("coord").into_iter().filter(|fix| !fix.text.trim().is_empty());
                let place = |fix: &Element| position(&fix.text.split_whitespace().collect::<Vec<_>>().join(","), fix);
                let line = fixes.map(place).collect::<Result<Vec<_>>>()?;
                shapes.lines.extend(Some(line).filter(|line| !line.is_empty()));
            }
            _ => {}
        }
    }
    Ok(())
}

fn closed(mut ring: Vec<Point>) -> Vec<Point> {
    if ring.first() != ring.last() {
        ring.push(ring[0]);
    }
    ring
}

fn rings_in(polygon: &Element, boundary: &str) -> Result<Vec<Vec<Point>>> {
    let rings = polygon.all(boundary).into_iter().map(paths_in).collect::<Result<Vec<_>>>()?;
    Ok(rings.into_iter().flatten().map(closed).collect())
}

/// Each list of coordinates under an element, unless it is empty.
fn paths_in(element: &Element) -> Result<Vec<Vec<Point>>> {
    let lists = element.all("coordinates").into_iter().filter(|list| !list.text.trim().is_empty());
    lists.map(|list| tuples(&list.text).iter().map(|tuple| position(tuple, list)).collect()).collect()
}

/// Spaces should stand only between tuples. People also put them beside commas, or put a comma after each tuple.
fn tuples(text: &str) -> Vec<String> {
    let pieces = || text.split_whitespace();
    if pieces().all(|piece| piece.trim_matches(',').contains(',')) {
        return pieces().map(|piece| piece.trim_matches(',').to_owned()).collect();
    }
    let mut tuples: Vec<String> = Vec::new();
    for piece in pieces() {
        match tuples.last_mut().filter(|last| last.ends_with(',') || piece.starts_with(',')) {
            Some(last) => *last += piece,
            None => tuples.push(piece.into()),
        }
    }
    tuples
}

fn position(tuple: &str, Element { line, .. }: &Element) -> Result<Point> {
    let number = |part: &str| part.replace('−', "-").parse::<f64>().ok().filter(|x| x.is_finite());
    let numbers: Option<Vec<f64>> = tuple.trim_end_matches(',').split(',').map(number).collect();
    let Some(&[longitude, latitude] | &[longitude, latitude, _]) = numbers.as_deref() else {
        refuse!(
            "line {line}: {} is not a position; KML has longitude,latitude with decimal points, and a space before the next position",
            quoted(tuple)
        );
    };
    if latitude.abs() > 90.0 {
        refuse!("line {line}: {} is not on the globe; KML has degrees, with the longitude first", quoted(tuple));
    }
    Ok([longitude, latitude])
}
