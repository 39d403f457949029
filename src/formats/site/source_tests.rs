//! Each kind of site file gives the GeoJSON that it means, or is refused with advice.

use super::source::{Source, geojson_of};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::note::NoteKind;
use crate::formats::positions::{self, PositionChoices, Positions};
use crate::site::file::SiteFile;
use crate::{Run, Settings};
use serde_json::{Value, json};

const RING: [[f64; 2]; 4] = [[8.1, 47.1], [8.2, 47.1], [8.2, 47.2], [8.1, 47.1]];
const TUPLES: &str = "8.1,47.1 8.2,47.1 8.2,47.2 8.1,47.1";
const PAIRS: &str = "8.1 47.1, 8.2 47.1, 8.2 47.2, 8.1 47.1";

/// An archive as PKWARE's APPNOTE lays it out. Its sizes claim that every file unpacks to one byte.
pub fn zip(files: &[(&str, &[u8])], deflates: bool) -> Vec<u8> {
    let (mut body, mut directory) = (Vec::new(), Vec::new());
    let long = |n: usize| (n as u32).to_le_bytes();
    for &(name, bytes) in files {
        let packed = if deflates { miniz_oxide::deflate::compress_to_vec(bytes, 1) } else { bytes.to_vec() };
        let start = [20, 0, 0, 0, 8 * u8::from(deflates), 0, 0, 0, 33, 0];
        let crc = rawzip::crc32(bytes).to_le_bytes();
        let header = [&start[..], &crc, &long(packed.len()), &long(1), &long(name.len())].concat();
        directory.extend([b"PK\x01\x02\x14\0", &header[..], &[0; 10], &long(body.len()), name.as_bytes()].concat());
        body.extend([b"PK\x03\x04", &header[..], name.as_bytes(), &packed].concat());
    }
    let count = (files.len() as u16).to_le_bytes();
    let end = [&b"PK\x05\x06\0\0\0\0"[..], &count, &count, &long(directory.len()), &long(body.len()), &[0, 0]].concat();
    [body, directory, end].concat()
}

pub fn site_file(bytes: &[u8]) -> Result<SiteFile> {
    SiteFile::unread(geojson_of(bytes)?.json).read()
}

/// The plan of a very short run.
pub fn kml_of(settings: &Settings) -> Result<String> {
    let mut run = Run::new(&settings.clone().population(5).evaluations(8))?;
    run.step(u64::MAX);
    let (plan, site) = run.plan()?;
    plan.to_kml(site)
}

fn read(bytes: impl AsRef<[u8]>) -> Source {
    geojson_of(bytes.as_ref())
        .unwrap_or_else(|fault| panic!("{:.300}: {fault}", String::from_utf8_lossy(bytes.as_ref())))
}

fn refusal(bytes: impl AsRef<[u8]>) -> Error {
    geojson_of(bytes.as_ref())
        .err()
        .unwrap_or_else(|| panic!("{:.300} was read", String::from_utf8_lossy(bytes.as_ref())))
}

fn as_positions(bytes: impl AsRef<[u8]>) -> Result<Positions> {
    let found = positions::read(bytes.as_ref(), &PositionChoices::default())?;
    found.account.accepted().map(|()| found)
}

/// One member of every feature.
fn each(source: &Source, pointer: &str) -> Value {
    let features = source.json["features"].as_array().unwrap();
    features.iter().map(|feature| feature.pointer(pointer).cloned().unwrap_or_default()).collect()
}

fn has_note(source: &Source, kind: NoteKind, words: &str) -> bool {
    source.notes.iter().any(|note| note.kind == kind && note.text.contains(words))
}

fn polygon(tuples: &str) -> String {
    format!(
        "<Polygon><outerBoundaryIs><LinearRing><coordinates>{tuples}</coordinates></LinearRing></outerBoundaryIs></Polygon>"
    )
}

fn kml(inside: &str) -> String {
    format!(
        "<?xml version=\"1.0\"?>\n<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Placemark>{inside}</Placemark></kml>"
    )
}

#[test]
fn one_outline_is_the_same_in_every_kind_of_file() {
    let plain = kml(&polygon(TUPLES));
    let texts = [
        plain.clone(),
        kml(&polygon("\n\t8.1, 47.1, 400\n\t8.2 ,47.1 ,400\n\t8.2 , 47.2\n")),
        kml(&polygon("8.1,47.1,0, 8.2,47.1,0, 8.2,47.2,0,")),
        kml(&polygon(&format!("<![CDATA[{TUPLES}]]>"))),
        kml(&format!(
            "<name>Smith & Sons</name><MultiGeometry><MultiGeometry>{}</MultiGeometry></MultiGeometry>",
            polygon(TUPLES)
        )),
        format!("<Placemark>{}</Placemark>", polygon(TUPLES))
            .replace("</", "|")
            .replace('<', "<k:")
            .replace('|', "</k:"),
        format!("POLYGON (({PAIRS}))\n"),
        format!("# It was POLYGON ((1 1, 2 1, 2 2)).\n\"srid=4326;multipolygon((({PAIRS})))\""),
        "PolygonZ ((8.1 47.1 5,\r\n 8.2 47.1 5, 82e-1 47.2 5, 8.1 47.1 5))".into(),
        "POLYGON ZM ((8.1 47.1 5 1, 8.2 47.1 5 2, 8.2 47.2 5 3, 8.1 47.1 5 4))".into(),
        format!("GEOMETRYCOLLECTION (POINT EMPTY, MULTISURFACE (CURVEPOLYGON (({PAIRS})), EMPTY))"),
        format!("name,geom\nPolygon (2 ha),POLYGON(({PAIRS}))\nb,POLYGON EMPTY\n"),
        "lon,lat\n8.1,47.1\n8.2,47.1\n8.2,47.2\n".into(),
        "Name;Latitude;Longitude\na;47,1;8,1\nb;47,1;8,2\nc;47,2;8,2\na;47,1;8,1\n".into(),
        "[[8.1, 47.1], [8.2, 47.1], [8.2, 47.2]]".into(),
        json!({ "rings": [RING], "spatialReference": { "wkid": 4326 } }).to_string(),
        json!([{ "attributes": {}, "geometry": { "rings": [RING] } }]).to_string(),
    ];
    let binary = [
        plain.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        zip(&[("files/a.png", b"x"), ("Paddock.KML", plain.as_bytes()), ("__MACOSX/._Paddock.KML", b"\0")], false),
        zip(&[("old.kml", b"<kml/>"), ("doc.kml", plain.as_bytes())], true),
        zip(&[("doc.kml", b"<kml><NetworkLink/></kml>"), ("layers/a.kml", plain.as_bytes())], true),
    ];
    for bytes in texts.map(String::into_bytes).into_iter().chain(binary) {
        let expected = json!([{ "type": "Polygon", "coordinates": [RING] }]);
        assert_eq!(each(&read(&bytes), "/geometry"), expected, "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn kml_keeps_names_data_cut_outs_and_lines_and_says_what_it_leaves_out() {
    let point = "<Point><coordinates>8.15,47.11,0</coordinates></Point>";
    let cut_out = "<innerBoundaryIs><LinearRing><coordinates>8.17,47.11 8.18,47.11 8.18,47.12</coordinates></LinearRing></innerBoundaryIs>";
    let source = read(format!(
        r#"<kml><Document><name>Farm</name><Folder><name>All</name>
        <Placemark><name>Pond &amp; reeds</name><ExtendedData><Data name="role"><displayName>Use</displayName><value>keepout</value></Data></ExtendedData>
        <MultiGeometry>{point}{}</MultiGeometry></Placemark>
        <Placemark><ExtendedData><SchemaData><SimpleData name="radius">30</SimpleData></SchemaData></ExtendedData>{point}</Placemark>
        <Placemark><name>Fence</name><LinearRing><coordinates>8.1,47.1 8.2,47.1 8.2,47.2</coordinates></LinearRing></Placemark>
        <Placemark><gx:Track><gx:coord>8.1 47.1 9</gx:coord><gx:coord>8.2 47.1 9</gx:coord></gx:Track></Placemark>
        <Placemark><Model/></Placemark><GroundOverlay/><NetworkLink/></Folder></Document></kml>"#,
        polygon(TUPLES).replace("</Polygon>", &format!("{cut_out}</Polygon>"))
    ));
    assert_eq!(source.json["units"], "degrees");
    let properties =
        json!([{ "name": "Pond & reeds", "role": "keepout" }, { "radius": "30" }, { "name": "Fence" }, {}]);
    assert_eq!(each(&source, "/properties"), properties);
    assert_eq!(each(&source, "/geometry/type"), json!(["Polygon", "Point", "LineString", "LineString"]));
    let inner = [[8.17, 47.11], [8.18, 47.11], [8.18, 47.12], [8.17, 47.11]];
    assert_eq!(each(&source, "/geometry/coordinates"), json!([[RING, inner], [8.15, 47.11], RING, &RING[..2]]));
    for words in ["1 point", "1 placemark", "1 link", "1 picture"] {
        assert!(has_note(&source, NoteKind::PassedOver, words), "{words}");
    }
}

#[test]
fn a_track_is_a_line_and_a_sequence_is_a_collection() {
    let fixes = RING.map(|[lon, lat]| format!("<trkpt lat=\"{lat}\" lon=\"{lon}\"><name>fix</name></trkpt>"));
    let segments = fixes.chunks(2).map(|fixes| format!("<trkseg>{}</trkseg>", fixes.concat())).collect::<String>();
    let walk = read(format!("<gpx><wpt lat=\"47.11\" lon=\"8.15\"/><trk><name>Walk</name>{segments}</trk></gpx>"));
    assert_eq!(each(&walk, "/geometry/coordinates"), json!([[8.15, 47.11], RING]));
    assert_eq!(each(&walk, "/properties/name"), json!([null, "Walk"]));

    let feature = json!({ "type": "Feature", "geometry": { "type": "Polygon", "coordinates": [RING] } });
    for text in [format!("{feature}\n{feature}\n"), format!("\x1e{feature}\n\x1e{feature}\n")] {
        assert_eq!(read(text).json["features"], json!([feature, feature]));
    }
}

#[test]
fn a_table_with_wkt_gives_a_feature_for_each_row_and_is_no_table_of_positions() {
    for (delimiter, quote) in [("\t", ""), (",", "\""), (",", ""), (";", ""), (" | ", "")] {
        let shape = format!("{quote}SRID=4326;POLYGON(({})){quote}", PAIRS.replacen(' ', "\n", 1));
        let rows = [
            vec!["Parcels"],
            vec!["name", "geom", "centre", "role"],
            vec!["North field 2", &shape, "POINT(8.17 47.12)", "field"],
            vec!["Lost", "", "", ""],
            vec!["Pond", &shape, "POINT(8.17 47.12)", "keepout"],
            vec!["Mast", "POINT(8.15 47.11)", "", "gateway"],
        ];
        let text = rows.map(|cells| cells.join(delimiter)).join("\n");
        let source = read(&text);
        assert_eq!(each(&source, "/geometry/coordinates"), json!([[RING], [RING], [8.15, 47.11]]), "{text}");
        assert_eq!(each(&source, "/properties/name"), json!(["North field 2", "Pond", "Mast"]));
        assert_eq!(each(&source, "/properties/role"), json!(["field", "keepout", "gateway"]));
        assert_eq!(source.json["crs"]["properties"]["name"], "EPSG:4326");
        assert!(has_note(&source, NoteKind::PassedOver, "The first is line 5") && !source.is_table);
        assert!(as_positions(&text).unwrap_err().to_string().contains("--site"));
    }
    let damaged = read(format!("Farm,2024\nname,geom\na,lost\nb,POLYGON(({PAIRS}))\n"));
    assert!(has_note(&damaged, NoteKind::PassedOver, "1 row. The first is line 3"));
    let shifted = refusal(format!("name,geom,role\nPond, old,POLYGON(({PAIRS})),keepout\n"));
    assert!(shifted.to_string().contains("line 2: there are more cells than headings"));
    let weighted = read(format!("WKT;weight\nPOLYGON(({PAIRS}));2,5\nPOLYGON(({PAIRS}));1,500\n"));
    assert_eq!(each(&weighted, "/properties/weight"), json!(["2.5", "1,500"]));
}

#[test]
fn positions_are_told_from_shapes() {
    let only_shapes = [
        format!("LINESTRING ({PAIRS})"),
        kml(&polygon(TUPLES)),
        json!({ "type": "Polygon", "coordinates": [RING] }).to_string(),
    ];
    for text in only_shapes {
        assert!(as_positions(&text).unwrap_err().to_string().contains("to use it as a site"), "{text}");
    }
    let beside = format!("x;y;plot\n1;2;POLYGON(({PAIRS}))\n3;4;POLYGON(({PAIRS}))\n");
    assert_eq!(as_positions(beside).unwrap().points, [[1.0, 2.0], [3.0, 4.0]]);
    let kmz = zip(&[("doc.kml", kml("<Point><coordinates>8.1,47.1</coordinates></Point>").as_bytes())], true);
    assert_eq!(as_positions(kmz).unwrap().points, [[8.1, 47.1]]);
}

#[test]
fn a_unit_is_stated_or_its_guess_is_noted() {
    let degrees = Some(NoteKind::AssumedUnit);
    for (text, units, doubt) in [
        ("lat,lon\n0,0\n0,1\n1,1\n", json!("degrees"), None),
        ("x (ft),y (ft)\n0,0\n30,0\n30,20\n", json!("ft"), None),
        ("x,y\n0,0\n6.5,0\n6.5,5\n", json!("m"), Some(NoteKind::AssumedUnit)),
        ("POLYGON ((0 0, 6 0, 6 5))", json!("m"), Some(NoteKind::AssumedUnit)),
        ("x,y\n8.1,47.1\n8.2,47.1\n8.2,47.2\n", Value::Null, degrees),
        (&format!("POLYGON (({PAIRS}))"), Value::Null, degrees),
        ("POLYGON ((0 0, 600 0, 600 500))", Value::Null, None),
    ] {
        let source = read(text);
        let noted = source.notes.iter().map(|note| note.kind).find(|&kind| kind != NoteKind::Reading);
        assert_eq!((&source.json["units"], noted), (&units, doubt), "{text}");
    }
    assert!(has_note(&read("47.1 8.1\n47.1 8.2\n47.2 8.2\n"), NoteKind::Guess, "which column is the latitude"));
    assert_eq!(
        each(&read("37.1 -122.1\n37.1 -122.2\n37.2 -122.2\n"), "/geometry/coordinates/0/0"),
        json!([[-122.1, 37.1]])
    );
}

#[test]
fn a_column_groups_corners_and_there_may_be_more_than_sensors() {
    let source = read(
        "id,zone,x,y,role\n1,a,0,0,field\n2,a,90,0,field\n3,a,90,70,field\n4,b,5,1,keepout\n5,b,9,1,keepout\n6,b,9,4,keepout\n",
    );
    assert!(source.is_table);
    assert_eq!(
        each(&source, "/properties"),
        json!([{ "name": "a", "role": "field" }, { "name": "b", "role": "keepout" }])
    );
    assert_eq!(each(&source, "/geometry/coordinates/0/1"), json!([[90.0, 0.0], [9.0, 1.0]]));

    let slip = read("zone,x,y\na,0,0\nA,9,0\na,9,9\nb,20,0\nb,29,0\nbb,29,9\n");
    assert!(has_note(&slip, NoteKind::Guess, "not grouped by \"zone\", since the outline that begins on line 5"));

    let rows: String = (0..3000).map(|k| format!("{k},{}\n", k * k)).collect();
    assert_eq!(each(&read(format!("x,y\n{rows}")), "/geometry/coordinates/0/2999"), json!([[2999.0, 8_994_001.0]]));
}

#[test]
fn the_winding_of_esris_rings_tells_cut_outs_from_outlines() {
    let clockwise = |low: f64, high: f64| vec![[low, low], [low, high], [high, high], [high, low], [low, low]];
    let cut_out = |low, high| clockwise(low, high).into_iter().rev().collect::<Vec<_>>();
    let [land, lake, island, pond, other] = [
        clockwise(0.0, 90.0),
        cut_out(10.0, 80.0),
        clockwise(20.0, 70.0),
        cut_out(30.0, 60.0),
        clockwise(100.0, 110.0),
    ];
    let feature =
        json!({ "attributes": { "role": "field" }, "geometry": { "rings": [pond, land, other, island, lake] } });
    let with = |reference: Value| read(json!({ "spatialReference": reference, "features": [feature] }).to_string());
    let source = with(json!({ "wkid": 102_100, "latestWkid": 3857 }));
    assert_eq!(each(&source, "/geometry/coordinates"), json!([[[land, lake], [other], [island, pond]]]));
    assert_eq!(each(&source, "/properties/role"), json!(["field"]));
    assert_eq!(source.json["crs"]["properties"]["name"], "EPSG:3857");
    assert_eq!(with(json!({ "wkid": 2263.0 })).json["crs"]["properties"]["name"], "EPSG:2263");
    let described = r#"PROJCS["Local",GEOGCS["G",UNIT["Degree",0.01745]],UNIT["Foot_US",0.3048006]]"#;
    assert_eq!(with(json!({ "wkt": described })).json["units"], "ft");
}

#[test]
fn a_site_that_cannot_be_read_is_refused_with_its_cause() {
    let whole = zip(&[("doc.kml", kml(&polygon(TUPLES)).as_bytes())], false);
    let altered: Vec<u8> = whole.iter().map(|&byte| if byte == b'7' { b'6' } else { byte }).collect();
    let cases: [(&[u8], &str); 26] = [
        (b"%PDF-1.7\n", "trace the outline on the Plan page"),
        (b"\0\0\x27\x0a\0\0", "a shapefile"),
        (b"\x03\x7c\x05\x11\x01\0\0\0", "(.dbf)"),
        (b"PROJCS[\"WGS_1984_UTM_Zone_33N\",GEOGCS[]]", "(.prj)"),
        (&zip(&[("a.dbf", b"x"), ("a.SHP", b"x")], true), "a zipped shapefile"),
        (b"SQLite format 3\0", "a GeoPackage"),
        (b"AC1032\0\0\0", "a DWG drawing"),
        (b"999\r\ndxflib\r\n  0\r\nSECTION\r\n  2\r\nHEADER\r\n", "a DXF drawing; export its outlines"),
        (b"\x89PNG\r\n\x1a\n\0\0", "trace the outline"),
        (b"<svg/>", "an SVG drawing"),
        (br#"{"type":"Topology","objects":{},"arcs":[]}"#, "TopoJSON"),
        (br#"{"type":"FeatureCollection","features":[{"#, "incomplete or damaged"),
        (br#"{"features":[{"geometry":{"curveRings":[]}}]}"#, "feature 1: this is Esri's JSON with arcs"),
        (b"<kml><NetworkLink><Link><href>other.kml</href></Link></NetworkLink></kml>", "links are never followed"),
        (b"<kml><GroundOverlay/></kml>", "only lays a picture"),
        (&kml(&polygon("8,1,47,1 8,2,47,1")).into_bytes(), "line 2: \"8,1,47,1\" is not a position"),
        (&kml(&polygon("37.1,-122.1 37.2,-122.1")).into_bytes(), "the longitude first"),
        (&whole[..whole.len() / 2], "incomplete or damaged"),
        (&altered, "incomplete or damaged"),
        (b"\nPOLYGON ((0 0, 9 0, 9 9", "line 2: the WKT is incomplete"),
        (b"POLYGON ((0,0 9,0 9,9))", "two numbers with a space between"),
        (b"POLYGON ((0 0, 9 0, 9 NaN))", "finite"),
        (b"POLYGON ((0 0, 9 0, 9 9)), (5 1, 6 1, 6 2))", "brackets"),
        (b"POLYGON EMPTY", "empty"),
        (b"CURVEPOLYGON (CIRCULARSTRING (0 0, 4 0, 0 0))", "arcs"),
        (b"SRID=4326;POLYGON ((0 0, 9 0, 9 9))\nSRID=3857;POINT (1 1)", "3857 and 4326"),
    ];
    for (bytes, expected) in cases {
        let fault = refusal(bytes);
        assert!(fault.to_string().contains(expected), "{expected}: {fault}");
        assert_eq!(fault.parts().kind, ErrorKind::Invalid, "{fault}");
    }
    assert!(as_positions("%PDF-1.7\n").unwrap_err().to_string().contains("copy the table"));
}

#[test]
fn a_file_that_may_hold_positions_is_told_by_the_kind_of_its_error() {
    let workbook = zip(&[("xl/workbook.xml", b"x")], true);
    let cases: [&[u8]; 7] = [
        b"AC10,1,2\nAC11,3,4\n",
        b"x,y,radius\n0,0,5\n9,0,5\n9,9,5\n",
        b"x,y\n0,0\n9,n/a\n9,9\n0,9\n",
        b"$node_(0) set X_ 1\n$node_(0) set Y_ 2\n",
        b"<simconf/>",
        b"{\"a\": 1}",
        &workbook,
    ];
    for bytes in cases {
        assert_eq!(refusal(bytes).parts().kind, ErrorKind::NotASite, "{}", refusal(bytes));
    }
}

#[test]
fn every_reader_has_limits() {
    let half = vec![b' '; 5_000_001];
    let small = [[0, 0], [1, 0], [0, 1]];
    let rings = [vec![small; 201], vec![[[0, 0], [0, 9], [9, 0]]; 2]].concat();
    for (bytes, expected) in [
        (zip(&[("doc.kml", &half.repeat(2))], true), "unpacks to more than the 10 MB"),
        (zip(&[("doc.kml", &half), ("a.kml", &half)], true), "unpacks to more than the 10 MB"),
        (zip(&[("a.png", &half.repeat(2))], false), "larger than the 10 MB"),
        (zip(&vec![("a.png", &b""[..]); 10_001], false), "more than 10000 files"),
        (zip(&vec![("a.kml", &b""[..]); 101], false), "more than 100 in KML"),
        (kml(&"<MultiGeometry>".repeat(100_000)).into(), "nested more than 64"),
        ("GEOMETRYCOLLECTION(".repeat(100_000).into(), "nested more than 32"),
        ("POLYGON EMPTY\n".repeat(50_001).into(), "more than 50000 geometries"),
        (format!("POLYGON EMPTY{}\n", ",a".repeat(900)).repeat(600).into(), "more than 500000 cells"),
        ("1,2\n".repeat(50_001).into(), "50000 rows"),
        (json!({ "rings": rings }).to_string().into(), "more than 200 cut-outs"),
    ] {
        let fault = refusal(bytes);
        assert!(fault.to_string().contains(expected), "{expected}: {fault}");
        assert_eq!(fault.parts().kind, ErrorKind::TooLarge, "{fault}");
    }
}

#[test]
fn a_plan_in_kml_reads_back_as_its_site_with_the_sensors_in_place() {
    let name = "<b>\"A\" & ]]>";
    let part = |kind: &str, coordinates: Value, properties: Value| json!({ "type": "Feature", "properties": properties, "geometry": { "type": kind, "coordinates": coordinates } });
    let inner = [[8.17, 47.11], [8.18, 47.11], [8.18, 47.12], [8.17, 47.11]];
    let features = [
        part("Polygon", json!([RING, inner]), json!({})),
        part("Polygon", json!([RING]), json!({ "role": "priority", "weight": 3 })),
        part("Point", json!([8.19, 47.11]), json!({ "role": "gateway" })),
        part("Point", json!([8.19, 47.15]), json!({ "id": format!("{name}\u{7}"), "radius": 500, "fixed": true })),
        part("Point", json!([8.0995, 47.1]), json!({ "id": "outside" })),
    ];
    let site = site_file(json!({ "features": features }).to_string().as_bytes()).unwrap();
    let kml = kml_of(&Settings::new().site(site).seed(1).add(1).radius(900.0)).unwrap();
    let source = read(&kml);
    assert!(source.notes.is_empty());
    assert_eq!(
        each(&source, "/properties/role"),
        json!(["field", "priority", "gateway", "sensor", "sensor", "sensor"])
    );
    let properties = each(&source, "/properties");
    assert_eq!(properties[1]["weight"], "3");
    assert_eq!(properties[3], json!({ "name": name, "role": "sensor", "radius": "500", "fixed": "true" }));
    assert_eq!(source.json["defaults"], json!({ "radius": "900" }));
    let rings: Vec<Vec<[f64; 2]>> = serde_json::from_value(each(&source, "/geometry/coordinates")[0].clone()).unwrap();
    let pairs = rings.concat().into_iter().flatten().zip([RING, inner].concat().into_iter().flatten());
    assert_eq!(pairs.filter(|(read, given)| (read - given).abs() < 1e-12).count(), 16);
    assert_eq!(as_positions(&kml).unwrap().points.len(), 3);

    // Without their mark, the ranges and the one move are lines. A degree of latitude is 111,174 m here.
    let lines = each(&read(kml.replace(crate::formats::xml::ILLUSTRATION, "kind")), "/geometry/coordinates");
    assert_eq!(lines.as_array().unwrap().len(), 6 + 3 + 1);
    assert!(((lines[6][12][1].as_f64().unwrap() - 47.15) * 111_174.0 - 500.0).abs() < 0.1);
    assert_eq!(lines[9], json!([[8.0995, 47.1], lines[4]]));

    assert!(kml_of(&Settings::new()).unwrap_err().to_string().contains("KML needs a site in longitude and latitude"));
}

#[test]
fn a_plan_in_kml_keeps_its_walls_and_its_ranges_have_shadows() {
    let part = |kind: &str, coordinates: Value, role: &str| json!({ "type": "Feature", "properties": { "role": role, "fixed": true }, "geometry": { "type": kind, "coordinates": coordinates } });
    let features = [
        part("Polygon", json!([RING]), "field"),
        part("Polygon", json!([[[8.19, 47.17], [8.195, 47.17], [8.195, 47.175]]]), "wall"),
        part("LineString", json!([[8.181, 47.11], [8.181, 47.15]]), "wall"),
        part("Point", json!([8.18, 47.13]), "sensor"),
    ];
    let file = json!({ "defaults": { "radius": 500, "enclosed": true, "clearance": 3 }, "features": features });
    let on = |text: &str| Settings::new().site(site_file(text.as_bytes()).unwrap()).seed(1).add(1);
    let kml = kml_of(&on(&file.to_string())).unwrap();
    let source = read(&kml);
    assert_eq!(source.json["defaults"], json!({ "radius": "500", "enclosed": "true", "clearance": "3" }));
    assert_eq!(each(&source, "/properties/role"), json!(["field", "wall", "wall", "sensor", "sensor"]));
    assert_eq!(each(&source, "/geometry/type"), json!(["Polygon", "Polygon", "LineString", "Point", "Point"]));
    let again = on(&kml).resolve().unwrap();
    assert_eq!((again.values.enclosed, again.values.clearance), (Some(true), Some(3.0)));
    assert_eq!(again.site.unwrap().walls().unwrap().edges.all.len(), 3 + 3 + 1);

    // The wall ends the range in the east. In the west it reaches 500 m, and a degree of longitude is 75,870 m here.
    let lines = each(&read(kml.replace(crate::formats::xml::ILLUSTRATION, "kind")), "/geometry/coordinates");
    let range = crate::base::plane::Bounds::of(serde_json::from_value::<Vec<[f64; 2]>>(lines[5].clone()).unwrap());
    assert_eq!(range.high[0], 8.181);
    assert!(((8.18 - range.low[0]) * 75_870.0 - 500.0).abs() < 1.0);
}

#[test]
fn a_wall_in_a_table_of_corners_is_thin_unless_it_is_closed() {
    let room = "x,y,name,role\n0,0,a,field\n20,0,a,field\n20,10,a,field\n";
    let walls = "10,0,b,Wall\n10,5,b,wall\n12,0,c,wall\n12,3,c,wall\n14,3,c,wall\n";
    let pillar = "16,1,d,wall\n17,1,d,wall\n17,2,d,wall\n16,1,d,wall\n";
    let source = read([room, walls, pillar].concat());
    assert_eq!(each(&source, "/geometry/type"), json!(["Polygon", "LineString", "LineString", "Polygon"]));
    assert_eq!(each(&source, "/properties/role"), json!(["field", "Wall", "wall", "wall"]));
    assert!(has_note(&source, NoteKind::Reading, "2 outlines and 2 thin walls"));
    assert!(!has_note(&source, NoteKind::PassedOver, "not used"));
}

#[test]
fn a_layer_of_a_web_map_is_read_and_a_reply_of_overpass_is_named() {
    let layer = json!({ "type": "Feature", "geometry": { "type": "Polygon", "coordinates": [RING] } });
    assert_eq!(read(format!("var json_park_1 = {layer};\n")).json, layer);
    assert_eq!(read(format!("```json\n{layer}\n```\n")).json, layer);
    let reply = json!({ "elements": [{ "type": "way", "bounds": { "minlat": 47.1, "minlon": 8.1 } }] });
    assert!(refusal(reply.to_string()).to_string().contains("OpenStreetMap"));
}
