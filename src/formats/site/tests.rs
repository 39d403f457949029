//! What a site's file means, through the preview and through the settings.

use super::preview::{SiteChoices, SitePreview, preview};
use super::{complete, of_settings};
use crate::Settings;
use crate::base::error::ErrorKind;
use crate::base::note::NoteKind;
use serde_json::{Value, json};

fn feature(kind: &str, coordinates: Value, properties: Value) -> Value {
    json!({ "type": "Feature", "properties": properties, "geometry": { "type": kind, "coordinates": coordinates } })
}

fn ring([left, bottom, right, top]: [f64; 4]) -> Value {
    json!([[left, bottom], [right, bottom], [right, top], [left, top], [left, bottom]])
}

fn polygon(name: &str, sides: [f64; 4]) -> Value {
    feature("Polygon", json!([ring(sides)]), json!({ "name": name }))
}

fn in_metres(features: &[Value]) -> Value {
    json!({ "type": "FeatureCollection", "units": "m", "features": features })
}

fn previewed(file: &Value, roles: &[&str], mend: bool) -> SitePreview {
    let roles = roles.iter().map(|&role| (!role.is_empty()).then(|| role.to_owned())).collect();
    preview(file.to_string().as_bytes(), &SiteChoices { roles, mend, ..SiteChoices::default() }).unwrap().unwrap()
}

fn on(file: &Value) -> Settings {
    Settings::new().site(file.to_string().as_str().into()).sensors(0)
}

fn area_of(settings: &Settings) -> f64 {
    settings.resolve_site().unwrap().site.unwrap().area()
}

fn roles_of(found: &SitePreview) -> Vec<&str> {
    found.rows.iter().map(|row| row.role.unwrap_or("?")).collect()
}

#[test]
fn a_pond_becomes_a_cut_out_and_a_point_a_gateway() {
    let farm = polygon("Farm", [13.39, 52.5, 13.4, 52.505]);
    let pond = polygon("Pond", [13.394, 52.502, 13.397, 52.5035]);
    let mast = feature("Point", json!([13.3902, 52.5001]), json!({ "name": "Mast" }));
    let file = json!({ "type": "FeatureCollection", "features": [farm, pond, mast] });
    let guessed = previewed(&file, &[], false);
    assert_eq!(roles_of(&guessed), ["field", "field", "sensor"]);
    let [points, nested] = &guessed.warnings[..] else { panic!("{:?}", guessed.warnings) };
    assert!(points.text.contains("\"Mast\"") && nested.text.contains("inside another (\"Pond\")"));

    let chosen = previewed(&file, &["", "cutout", "gateway"], false);
    assert!(chosen.warnings.is_empty() && chosen.fault.is_none());
    let [field, gateway] = &chosen.site["features"].as_array().unwrap()[..] else { panic!("{}", chosen.site) };
    assert_eq!(gateway["properties"], json!({ "role": "gateway", "name": "Mast" }));
    assert!(field["geometry"]["coordinates"][1].as_array().unwrap().contains(&json!([13.394, 52.502])));
    // The pond is 0.3 of the farm's width and 0.3 of its height.
    let whole = area_of(&on(&previewed(&file, &["", "ignore", "ignore"], false).site));
    assert!((area_of(&on(&chosen.site)) / whole - 0.91).abs() < 1e-9);
}

#[test]
fn a_cut_out_may_cross_the_border_and_must_leave_something() {
    let file = in_metres(&[polygon("a", [0.0, 0.0, 10.0, 10.0]), polygon("b", [4.0, -5.0, 6.0, 15.0])]);
    let found = previewed(&file, &["", "cutout"], false);
    assert_eq!(
        (found.size.as_deref(), found.site["features"].as_array().unwrap().len()),
        (Some("10 × 10 m, 80 m²"), 2)
    );
    assert!(previewed(&file, &["cutout", "cutout"], false).fault.unwrap().text.contains("no outline is left"));
    assert!(previewed(&file, &[], false).warnings.is_empty(), "outlines that only overlap are not nested");
}

#[test]
fn lines_are_listed_and_those_that_close_can_be_the_outline() {
    let line = |name, points| feature("LineString", points, json!({ "name": name }));
    let fence = [
        line("south", json!([[0, 0], [30, 0]])),
        line("path", json!([[5, 5], [9, 9]])),
        line("north", json!([[0, 0], [0, 20], [30, 20]])),
        line("east", json!([[30, 0], [30, 20]])),
    ];
    let alone = previewed(&in_metres(&fence), &[], false);
    assert_eq!((roles_of(&alone), alone.size.as_deref()), (vec!["field", "ignore"], Some("30 × 20 m, 600 m²")));
    assert!(alone.warnings.iter().any(|note| note.text.contains("1 open line (\"path\")")));

    let with_shed = in_metres(&[&fence[..], &[polygon("shed", [1.0, 1.0, 3.0, 3.0])]].concat());
    let guessed = previewed(&with_shed, &[], false);
    assert_eq!(roles_of(&guessed), ["ignore", "ignore", "field"]);
    assert!(guessed.warnings[0].text.contains("1 closed line (\"south\")"));
    assert_eq!(previewed(&with_shed, &["field", "", "cutout"], false).size.unwrap(), "30 × 20 m, 596 m²");
}

#[test]
fn an_unknown_role_and_a_broken_feature_can_be_put_right() {
    let barn = feature("Polygon", json!([ring([0.0, 0.0, 4.0, 4.0])]), json!({ "role": "barn" }));
    let file = in_metres(&[barn, feature("Polygon", json!([[[0, 0], [1, 1]]]), json!({}))]);
    let found = previewed(&file, &[], false);
    assert!(roles_of(&found) == ["?", "field"] && found.rows.iter().all(|row| row.fault.is_some()));
    assert!(found.fault.unwrap().text.starts_with("feature 1: \"barn\" is not a role"));
    assert!(previewed(&file, &["field", "ignore"], false).fault.is_none());
}

#[test]
fn a_file_with_no_field_is_refused_unless_the_settings_give_one() {
    let keepout = feature("Polygon", json!([ring([0.0, 0.0, 4.0, 4.0])]), json!({ "role": "keepout" }));
    let gateway = feature("Point", json!([1, 1]), json!({ "role": "gateway" }));
    let line = feature("LineString", json!([[0, 0], [9, 9]]), json!({}));
    for (features, held) in
        [(vec![], "no features"), (vec![line], "1 open line"), (vec![keepout, gateway], "1 polygon, 1 point")]
    {
        let settings = on(&in_metres(&features));
        let fault = settings.resolve_site().err().unwrap().to_string();
        assert!(fault.contains(&format!("the file holds {held},")), "{fault}");
        assert_eq!(area_of(&settings.side(20.0)), 400.0);
    }
}

#[test]
fn mending_keeps_all_that_a_ring_goes_around() {
    let bow = in_metres(&[feature("Polygon", json!([[[0, 0], [20, 20], [20, 0], [0, 20]]]), json!({}))]);
    assert_eq!(previewed(&bow, &[], false).fault.unwrap().kind, ErrorKind::Crossing);
    let mended = previewed(&bow, &[], true);
    let told = "Feature 1 crossed itself at (10, 10), and was mended. The area went from 0 m² to 200 m², and the vertices from 4 to 6. No corner was moved.";
    assert_eq!(mended.notes[0].text, told);
    assert_eq!(area_of(&on(&mended.site)), 200.0);
    assert_eq!(area_of(&on(&of_settings(&on(&bow).mend(true)).unwrap().site)), 200.0);
}

#[test]
fn simplifying_states_the_true_largest_shift() {
    const VERTICES: usize = 30_000;
    let turn = |k: usize| libm::sincos(std::f64::consts::TAU * k as f64 / VERTICES as f64);
    let rim: Vec<[f64; 2]> = (0..VERTICES).map(turn).map(|(sin, cos)| [500.0 * cos, 500.0 * sin]).collect();
    let file = in_metres(&[feature("Polygon", json!([rim]), json!({}))]);
    assert_eq!(previewed(&file, &[], false).fault.unwrap().kind, ErrorKind::TooDetailed);
    assert!(on(&file).resolve_site().err().unwrap().to_string().contains("--mend"));

    let found = previewed(&file, &[], true);
    let kept: Vec<[f64; 2]> =
        serde_json::from_value(found.site["features"][0]["geometry"]["coordinates"][0].clone()).unwrap();
    assert!(found.fault.is_none() && kept.len() < 1000 && kept.iter().all(|corner| rim.contains(corner)));
    // A chord is farthest from its arc at its middle.
    let sag = |ends: &[[f64; 2]]| 500.0 - libm::hypot(ends[0][0] + ends[1][0], ends[0][1] + ends[1][1]) / 2.0;
    let largest = kept.windows(2).map(sag).fold(0.0, f64::max);
    let note = found.notes.iter().find(|note| note.kind == NoteKind::Mended).unwrap();
    let stated: f64 = note.text.split("shift is ").nth(1).unwrap().split(' ').next().unwrap().parse().unwrap();
    assert!((stated / largest - 1.0).abs() < 0.01 && largest < 0.015, "{note}");
    assert!(
        note.text.contains("from 785,398 m²") && note.text.contains(&format!("30,000 to {}.", kept.len() - 1)),
        "{note}"
    );
}

#[test]
fn a_chosen_unit_is_the_one_that_the_tidy_site_is_read_in() {
    let crs = json!({ "type": "name", "properties": { "name": "urn:ogc:def:crs:OGC:1.3:CRS84" } });
    let file =
        json!({ "type": "FeatureCollection", "crs": crs, "features": [polygon("a", [13.5, 52.5, 13.75, 52.75])] });
    let choices = SiteChoices { unit: Some("km".into()), ..SiteChoices::default() };
    let found = preview(file.to_string().as_bytes(), &choices).unwrap().unwrap();
    assert_eq!(found.size.unwrap(), "0.25 × 0.25 km, 0.0625 km²");
    assert_eq!(area_of(&on(&found.site)), 0.0625);
}

#[test]
fn a_saved_site_comes_back_whole_and_with_no_warning() {
    let mut file = in_metres(&[
        feature("Point", json!([2.5, 3.5]), json!({ "role": "sensor", "id": "S1", "fixed": true })),
        feature("Polygon", json!([ring([0.0, 0.0, 40.0, 30.0])]), json!({ "role": "field", "owner": "us" })),
        feature("Polygon", json!([ring([0.0, 0.0, 4.0, 3.0])]), json!({ "role": "priority", "weight": 3.5 })),
    ]);
    file["defaults"] = json!({ "radius": 5.5, "reach": null, "link": null });
    file["backdrop"] = json!({ "href": "a picture" });
    let found = previewed(&file, &[], false);
    assert!(found.warnings.is_empty() && found.notes.is_empty() && found.fault.is_none());
    assert_eq!(complete(found.site).unwrap().site, file);
}

#[test]
fn features_on_different_copies_of_the_world_come_together() {
    let sensor = feature("Point", json!([373.395, 52.501]), json!({}));
    let file =
        json!({ "type": "FeatureCollection", "features": [polygon("a", [-346.61, 52.5, -346.6, 52.505]), sensor] });
    let site = previewed(&file, &[], false).site;
    assert_eq!(site["features"][0]["geometry"]["coordinates"][0], ring([13.39, 52.5, 13.4, 52.505]));
    assert_eq!(site["features"][1]["geometry"]["coordinates"], json!([13.395, 52.501]));
}

#[test]
fn lines_become_walls_and_a_polygon_an_obstacle() {
    let line = |properties| feature("LineString", json!([[5, 0], [5, 8]]), properties);
    let file = in_metres(&[
        polygon("Floor", [0.0, 0.0, 10.0, 10.0]),
        polygon("Pillar", [1.0, 1.0, 2.0, 3.0]),
        line(json!({})),
    ]);
    assert!(previewed(&file, &[], false).warnings.iter().any(|note| note.text.contains("the role wall")));
    let walled = previewed(&file, &["", "wall", "wall"], false);
    assert!(walled.notes.is_empty() && walled.warnings.is_empty());
    let site = on(&walled.site).resolve_site().unwrap().site.unwrap();
    assert_eq!((site.area(), site.walls().unwrap().edges.all.len()), (98.0, 5));

    // Neither file is a table of positions.
    let wall = line(json!({ "Role": "Wall" }));
    let beside_point = in_metres(&[wall.clone(), feature("Point", json!([1, 1]), json!({}))]);
    assert_eq!(roles_of(&previewed(&beside_point, &[], false)), ["wall", "sensor"]);
    assert!(previewed(&in_metres(&[wall]), &[], false).fault.is_none());
}

#[test]
fn what_is_lost_from_a_site_gets_a_warning() {
    let room = polygon("Room", [0.0, 0.0, 20.0, 10.0]);
    let warnings = |file: &Value| -> Vec<String> {
        previewed(file, &[], false).warnings.into_iter().map(|note| note.text).collect()
    };
    let with = |kind, coordinates, properties| in_metres(&[room.clone(), feature(kind, coordinates, properties)]);
    let with_member = |name: &str, value| {
        let mut file = in_metres(std::slice::from_ref(&room));
        file[name] = value;
        file
    };
    let across = || json!([[10, 0], [10, 10]]);
    let wall = || json!({ "role": "wall" });
    let beside = || ring([20.0, 0.0, 21.0, 10.0]);
    let on_floor = |level| feature("LineString", across(), json!({ "role": "wall", "Level": level }));
    let sensor = |x| feature("Point", json!([x, x]), json!({ "role": "sensor" }));
    for (file, words) in [
        (with("LineString", across(), json!({})), "leaves out 1 open line (feature 2)"),
        (with("LineString", across(), json!({ "role": "wal" })), "(feature 2 with the role \"wal\")"),
        (with("linestring", across(), wall()), "1 empty feature (feature 2 with the role \"wall\")"),
        (with("MultiPolygon", json!([]), wall()), "1 empty feature"),
        (with("Polygon", json!([beside()]), json!({ "Layer": "A-WALL" })), "called walls"),
        (with("LineString", json!([[500, 0], [500, 10]]), wall()), "far from the site (feature 2)"),
        (with("LineString", json!([[1, 1], [1, 1]]), wall()), "no length"),
        (with("Polygon", json!([[[10, 0], [10, 5], [10, 10]]]), wall()), "no area (feature 2)"),
        (with("Polygon", json!([beside(), ring([30.0, 0.0, 40.0, 10.0])]), json!({})), "outside its first one"),
        (with_member("exceededTransferLimit", json!(true)), "only some of the features"),
        (with_member("enclosed", json!(true)), "\"enclosed\" was not used"),
        (with_member("defaults", json!({ "Enclosed": true })), "\"enclosed\" was not used"),
        (in_metres(&[room.clone(), in_metres(&[])]), "A collection inside"),
        (in_metres(&[room.clone(), on_floor(0), on_floor(1)]), "\"level\" (\"0\", \"1\")"),
        (in_metres(&[on_floor(0), sensor(2), sensor(8)]), "walls but no outline"),
    ] {
        let found = warnings(&file);
        assert!(matches!(&found[..], [only] if only.contains(words)), "{file}: {found:?}");
    }
    for file in [
        with("LineString", across(), json!({ "role": " Walls" })),
        with("Polygon", json!([beside()]), json!({ "role": "WALLS" })),
        with("Polygon", json!([beside(), ring([20.2, 1.0, 20.8, 9.0])]), wall()),
        with_member("defaults", json!({ "enclosed": true })),
    ] {
        assert_eq!(warnings(&file), [""; 0], "{file}");
        assert!(on(&file).resolve_site().unwrap().site.unwrap().walls().is_some(), "{file}");
    }
}
