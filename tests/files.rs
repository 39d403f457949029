//! Files as people really have them, from tests/fixtures/inputs, through the program.

mod common;

use common::*;
use serde_json::{Value, json};
use std::fs;

fn settings(arguments: &str) -> Value {
    json_of(inputs(), &format!("run --evaluations 1 --start {arguments}"))["settings"].clone()
}

#[test]
fn each_example_gives_its_positions() {
    let (munich, plain) = ([11.502, 48.101], [10.0, 20.0]);
    for (arguments, count, first, degrees, ids) in [
        ("degrees-under-xy.csv --degrees", 4, [-1.9, 43.31], true, "a b c d"),
        ("degrees-no-header.csv --lat 2 --lon 3", 4, [-58.4, -34.6], true, "g1 g2 g3 g4"),
        ("latitude-first.csv --degrees", 3, [-121.9, 37.36], true, "501 517 530"),
        ("chinese-headings.csv", 3, [121.4, 31.1], true, "7 3 9"),
        ("gbk.csv --code-page 936", 3, [121.4, 31.1], true, "甲 乙 丙"),
        ("gbk.csv", 3, [121.4, 31.1], true, "甲 乙 丙"),
        ("wkt.csv", 3, munich, true, "a b c"),
        ("pair-in-one-cell.csv", 3, [48.101, 11.502], false, "a b c"),
        ("pair-in-one-cell.csv --lat 5", 3, munich, true, "a b c"),
        ("movement-trace.dat", 3, [5.0, 5.0], false, "0 1 2"),
        ("movement-trace.dat --id none", 5, [5.0, 5.0], false, ""),
        ("no2-is-no-id.csv", 3, [-3.71, 40.42], true, "101 102 103"),
        ("transposed.txt", 6, [12.5, 3.5], false, ""),
        ("incomplete-rows.csv --skip-incomplete", 3, [11.5, 48.1], true, "a c e"),
        ("points.geojson", 3, munich, true, "a b c"),
        ("points.kml", 2, munich, true, "a b"),
        ("points.gpx", 2, munich, true, "a b"),
        ("ns2.tcl", 2, plain, false, "0 1"),
        ("cooja.csc", 2, plain, false, ""),
        ("omnet.ini", 2, plain, false, "node[0] node[1]"),
        ("dms.csv", 2, [11.5, 48.1], true, "a b"),
        ("display-data.tsp", 4, [10.0, 10.0], false, "1 2 3 4"),
    ] {
        let found = settings(arguments);
        let ids = if ids.is_empty() { Value::Null } else { ids.split(' ').collect() };
        let read = [&found["sensors"], &found["start"][0], &found["degrees"], &found["ids"]];
        assert_eq!(read, [&json!(count), &json!(first), &json!(degrees), &ids], "{arguments}");
    }
    assert_eq!(settings("dms.csv")["start"][1], json!([11.55, 48.125]));
    assert_eq!(settings("movement-trace.dat")["start"][2], json!([5.0, 30.0]));
    let field = settings("degrees-under-xy.csv --degrees");
    assert_eq!([&field["side"], &field["height"]].map(number), [41_000.0, 37_000.0]);
    assert!(succeeds(inputs(), "run --start omnet.ini --iterations 1").contains(" m per sensor"));
}

#[test]
fn doubts_are_warnings_and_refusals_say_how_to_go_on() {
    for (arguments, expected) in [
        ("degrees-under-xy.csv", "could be degrees"),
        ("degrees-no-header.csv", "could be degrees"),
        ("degrees-no-header.csv --degrees", "which column is the latitude"),
        ("pair-in-one-cell.csv", "which of the two numbers"),
        ("movement-trace.dat", "movement trace"),
        ("stray-row.csv", "line 3 at (0, 0)"),
    ] {
        let said = warnings(inputs(), &format!("run --evaluations 1 --start {arguments}"));
        assert!(said.contains(expected), "{arguments}: {said}");
    }
    assert_eq!(warnings(inputs(), "run --evaluations 1 --start points.kml"), "");
    for expected in ["line 3: ", "line 5: ", "line 7: ", "--skip-incomplete"] {
        refuses(inputs(), "run --start incomplete-rows.csv", expected);
    }
    refuses(inputs(), "run --start world-wide.csv", "2,000 km");
}

#[test]
fn plans_read_back_from_ns2_and_from_geojson_cut_at_the_antimeridian() {
    let folder = tempfile::tempdir().unwrap();
    let at = folder.path();
    fs::write(at.join("km.csv"), "x (km),y (km)\n0,0\n0.5,2\n").unwrap();
    let result = json_of(at, "run --start km.csv --seed 1 --iterations 3 --plan plan.tcl");
    let [x, y] = [0, 1].map(|k| 1000.0 * number(&result["positions"][1][k]));
    assert!(
        fs::read_to_string(at.join("plan.tcl"))
            .unwrap()
            .contains(&format!("$ns_ at 0.0 \"$node_(1) setdest {x} {y} 1\"\n"))
    );
    assert_eq!(json_of(at, "run --start plan.tcl --iterations 0")["start"], json!([[0.0, 0.0], [500.0, 2000.0]]));

    let rows: String = (0..12).map(|k| format!("s{k},{},-17.0{k}\n", [179.99, -179.99][k % 2])).collect();
    fs::write(at.join("fiji.csv"), format!("id,lon,lat\n{rows}")).unwrap();
    let result = json_of(at, "run --start fiji.csv --seed 1 --iterations 0 --plan plan.geojson");
    let map: Value = serde_json::from_slice(&fs::read(at.join("plan.geojson")).unwrap()).unwrap();
    let cut: Vec<&Value> = map["features"]
        .as_array()
        .unwrap()
        .iter()
        .map(|feature| &feature["geometry"])
        .filter(|line| line["type"] == "MultiLineString")
        .collect();
    assert!(!cut.is_empty());
    for [before, after] in cut.iter().map(|line| [&line["coordinates"][0], &line["coordinates"][1]]) {
        assert_eq!((number(&before[1][0]), &before[1][1]), (-number(&after[0][0]), &after[0][1]));
        assert!((number(&before[0][0]) - number(&before[1][0])).abs() < 0.1);
    }
    let again = json_of(at, "run --start plan.geojson --iterations 0");
    assert_eq!((&again["start"], &again["settings"]["ids"]), (&result["start"], &result["settings"]["ids"]));
}

#[test]
fn each_kind_of_site_file_gives_its_field() {
    let folder = std::path::Path::new("tests/fixtures/site-kinds");
    let site = |name: &str| json_of(folder, &format!("run --site {name} --add 1 --radius 100 --evaluations 1"));
    // A disk of 100 m covers a known share of the field, which gives the field's area.
    let area = |name: &str, centre: &str| {
        let scratch = tempfile::tempdir().unwrap();
        fs::copy(folder.join(name), scratch.path().join(name)).unwrap();
        fs::write(scratch.path().join("centre.csv"), format!("x,y,fixed\n{centre},true\n")).unwrap();
        let result =
            json_of(scratch.path(), &format!("run --site {name} --start centre.csv --radius 100 --evaluations 1"));
        std::f64::consts::PI * 1e4 / number(&result["areaCoverage"])
    };
    for name in ["paddock.kml", "paddock.kmz", "paddock.wkt", "corners.csv"] {
        assert!((area(name, "13.395,52.5025") / (679.1 * 556.4) - 1.0).abs() < 1e-3, "{name}");
    }
    assert!((area("esri-rings.geojson", "400350,5800250") - 700.0 * 500.0).abs() < 1e-3);
    assert_eq!(site("wkt-table.csv")["settings"]["site"]["features"].as_array().unwrap().len(), 3);
    refuses(folder, "run --start wkt-table.csv", "give it to --site");
}

#[test]
fn a_plan_is_written_as_kml_and_in_metres_for_ns2() {
    let folder = tempfile::tempdir().unwrap();
    let at = folder.path();
    fs::write(at.join("a.csv"), "id,lon,lat\na,8.1,47.1\nb,8.101,47.101\n").unwrap();
    let result = json_of(at, "run --start a.csv --seed 1 --iterations 2 --plan plan.KML");
    assert_eq!(json_of(at, "run --site plan.KML --evaluations 1")["start"], result["positions"]);
    refuses(at, "run --plan flat.kml", "KML needs a site in longitude and latitude");

    fs::write(at.join("b.csv"), "x,y\n10,20\n").unwrap();
    for (unit, x) in [("feet", 3.048), ("Yd", 9.144), ("in", 0.254), ("paces", 10.0)] {
        succeeds(at, &format!("run --start b.csv --unit {unit} --iterations 0 --plan plan.tcl"));
        let text = fs::read_to_string(at.join("plan.tcl")).unwrap();
        let written = text.lines().find_map(|line| line.strip_prefix("$node_(0) set X_ ")).unwrap();
        assert!((written.parse::<f64>().unwrap() - x).abs() < 1e-12, "{unit}");
        assert_eq!(text.starts_with("# The length of the unit \"paces\" is not known"), unit == "paces");
    }
}
