use super::{PositionChoices, Positions};
use crate::base::error::Result;

fn read_with(bytes: &[u8], choices: &PositionChoices) -> Result<Positions> {
    super::read(bytes, choices).and_then(|found| found.account.accepted().map(|()| found))
}

fn read(bytes: &[u8], code_page: Option<u16>) -> Result<Positions> {
    read_with(bytes, &PositionChoices { code_page, ..Default::default() })
}

fn warnings(found: &Positions) -> String {
    found.account.warnings.iter().map(|doubt| doubt.with_flags()).collect::<Vec<_>>().join(" ")
}

const THREE: [[f64; 2]; 3] = [[1.5, 2.0], [-30.0, 4.25], [5.0, 600.0]];

fn fault(text: &str) -> String {
    read(text.as_bytes(), None).err().unwrap_or_else(|| panic!("{text:?} was accepted")).to_string()
}

#[test]
fn the_same_positions_are_read_however_they_were_saved() {
    for text in [
        "1.5,2\n-30,4.25\n5,600",
        "x;y\r\n1,5;2\r\n-30;4,25\r\n5;600\r\n;\r\n",
        "1.5\t2\r-3e1\t425E-2\r+5\t6.0e2\r",
        "  1,5   2\n −30  4,25\n\n 5 600 # the gate\n",
        "\u{feff}\"Y (m)\", \"X (m)\", \"Note\"\n2, 1.5, \"a, b\"\n4.25, -30,\n600, 5, \"two\nlines\"\n",
        "x,y\n\"1,5\",2\n-30,\"4,25\"\n5,600\n",
        "Survey 3 of 12\n\nsensor id x (m) y (m)\n7 1.5 2\n9 -30 4.25\n8 5 600\nEnd of file\n",
        "sep=;\nName;posX;posY;z\n;m;m;m\na;1.5;2;0\nb;-30;4.25;0\nc;5;600;0\nTotal;-23.5;606.25;0\n",
        "# x y\n1.5 2\n# 9 9\n-30 4.25\n5 600\n",
        "1,1.5,2\n2,-30,4.25\n3,5,600\n",
        "773869 1.5 2\n767541 -30 4.25\n767542 5 600\n",
        "#1,1.5,2\n#2,-30,4.25\n#3,5,600\n",
        "1.5,2,0.5\n-30,4.25,0.5\n5,600,1\n",
        ",x,y\n0,1.5,2\n1,-30,4.25\n2,5,600\n",
        "id,start_x,start_y,destination_x,destination_y,distance\n1,1.5,2,0,0,1\n2,-30,4.25,0,0,1\n3,5,600,0,0,1\n",
        "NAME : t3\nCOMMENT : 3 of 5\nDIMENSION : 3\nNODE_COORD_SECTION\n1 1.5 2\n2 -30 4.25\n3 5 600\nDEMAND_SECTION\n1 0\nEOF\n",
        "1, 1.5, 2\n2, -30, 4.25\n3, 5, 600\n",
        "1.000e+00 1.5 2\n2.000e+00 -30 4.25\n3.000e+00 5 600\n",
        "1,1.5,2\nGW,-30,4.25\n2,5,600\n",
        "# x and y\n1 1.5 2\n2 -30 4.25\n3 5 600\n",
        "# y, x in metres\n2 1.5\n4.25 -30\n600 5\n",
        "Point,N,E,Z\n1,2,1.5,0\n2,4.25,-30,0\n3,600,5,0\n",
        "YPOS1;XPOS1\n2;1,5\n4,25;-30\n600;5\n",
        "x1,x2\n1.5,2\n-30,4.25\n5,600\n",
        "# y x\n2,1.5\n4.25,-30\n600,5\n",
        "#y,x\n2,1.5\n4.25,-30\n600,5\n",
        "#y,x,note\n2,1.5,\n4.25,-30,ok\n600,5,\n",
        "# y and x are in metres\n1.5 2\n-30 4.25\n5 600\n",
        "id\tfloor\tx\ty\n1\t\t1.5\t2\n2\t\t-30\t4.25\n3\t\t5\t600\n",
        "a\t\t1.5\t2\nlong_name\t-30\t4.25\nc\t\t5\t600\n",
        "\"x\" \"y\"\n\"1\" 1.5 2\n\"2\" -30 4.25\n\"3\" 5 600\n",
        ",0,1\n0,1.5,2\n1,-30,4.25\n2,5,600\n",
        "name,x,y\n#REF!,1.5,2\nEnd of road,-30,4.25\nGrand Central,5,600\nMin,-30,2\nMax,5,600\n",
        "id,x,y\n1,1.5,2\n2,-30,4.25\n3,5,600\n,-23.5,606.25\n",
        "[[1.5, 2],\n [-30, 4.25], [5, 600]]",
        "[[  1.5    2.  ]\n [-30.     4.25]\n [  5.   600.  ]]",
        "array([[ 1.5e+00, 2.0e+00],\n [-3.0e+01, 4.25],\n [5., 600.]], dtype=float32)",
        "[(np.float64(1.5), np.float64(2.0)), (-30, 4.25), (5, 600)]",
        r#"[{"id": "a", "y": 2, "x": 1.5}, {"id": "b", "x": -30, "y": "4.25"}, {"x": 5, "y": 600}]"#,
        r#"{"meta": {"n": 3}, "nodes": [{"pos": {"x": 1.5, "y": 2}}, {"pos": {"x": -30, "y": 4.25}}, {"pos": {"x": 5, "y": 600}}]}"#,
        r#"[{"at": [1.5, 2]}, {"at": [-30, 4.25]}, {"at": [5, 600, 1]}]"#,
        r#"{"a": [1.5, 2], "b": [-30, 4.25], "c": [5, 600]}"#,
        r#"{"x": [1.5, -30, 5], "y": [2, 4.25, 600]}"#,
        "{\"x\": 1.5, \"y\": 2}\n{\"x\": -30, \"y\": 4.25}\n{\"x\": 5, \"y\": 600}\n",
        r#"{"type": "MultiPoint", "coordinates": [[1.5, 2], [-30, 4.25], [5, 600]]}"#,
        r#"{"units": "m", "features": [{"geometry": {"type": "LineString", "coordinates": [[1.5, 2], [1.5, 3]]}, "properties": {"distance": 1, "radius": 5}},
            {"geometry": {"type": "LineString", "coordinates": [[8, 8], [9, 9]]}}, {"geometry": {"type": "MultiPoint", "coordinates": [[-30, 4.25], [5, 600]]}}]}"#,
        "POINT (1.5 2)\nPOINT (-30 4.25)\nPOINT Z (5 600 1)\n",
        "n;place\na;(1.5, 2)\nb;(-30, 4.25)\nc;(5, 600)\n",
        "x,1.5,-30,5\ny,2,4.25,600\n",
        "Ｘ坐标,Ｙ坐标\n1.5,2\n-30,4.25\n5,600\n",
        "PAR1,1.5,2\nPAR2,-30,4.25\nPAR3,5,600\n",
        "SN.node[0].xCoor = 1.5\nSN.node[0].yCoor = 2\n*.h[1].mobility.initialX = -30m # gate\n*.h[1].mobility.initialY = 4.25 m\n**.s.x=5\n**.s.y=600\n*.h[*].mobility.initialX = 0m",
        "<simconf><motetype><mote><pos x='1.5' y='2'/></mote><mote><pos x='-30' y='4.25'/></mote><mote><pos x='5' y='600'/></mote></motetype><plugin><mote>0</mote></plugin></simconf>",
    ] {
        assert_eq!(read(text.as_bytes(), None).map(|found| found.points), Ok(THREE.to_vec()), "{text:?}");
    }
}

#[test]
fn a_comma_before_a_space_is_a_separator() {
    let found = read(b"1, 125, 250\n2, 310, 400\n", None).unwrap();
    assert_eq!(
        (found.points, found.ids.unwrap()),
        (vec![[125.0, 250.0], [310.0, 400.0]], vec!["1".into(), "2".into()])
    );
    assert_eq!(read(b"x, y\n10, 2.125\n11, 3.375\n", None).unwrap().points, [[10.0, 2.125], [11.0, 3.375]]);
}

#[test]
fn the_id_is_a_column_that_tells_the_sensors_apart() {
    for text in ["site_id,id,x,y\n7,a,1,2\n7,b,3,4\n", "Sensor Type,Serial,x,y\nT,a,1,2\nT,b,3,4\n"] {
        assert_eq!(read(text.as_bytes(), None).unwrap().ids.unwrap(), ["a", "b"]);
    }
    assert_eq!(read(b"1.0e+00 5.5 2\n2.0e+00 3 4\n", None).unwrap().ids.unwrap(), ["1", "2"]);
}

#[test]
fn every_encoding_keeps_the_ids() {
    let text = "id,x,y\nMühle,1.5,2\n=1+1,-30,4.25\n<b>,5,600\n";
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{text}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let windows: Vec<u8> = text.chars().map(|c| c as u8).collect();
    for bytes in [
        text.into(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        windows,
    ] {
        let found = read(&bytes, None).unwrap();
        assert_eq!(
            (found.points, found.ids.unwrap()),
            (THREE.to_vec(), ["Mühle", "=1+1", "<b>"].map(String::from).to_vec())
        );
    }
    assert_eq!(read(b"id,x,y\n\xc4\xee\xec,1,2\n", Some(1251)).unwrap().ids.unwrap(), ["Дом"]);
    assert!(read(b"id,x,y\n\xc4\xee\xec,1,2\n", None).unwrap().account.encoding.contains("1252"));
}

#[test]
fn latitude_and_longitude_are_known_by_name_in_either_order() {
    for text in [
        "index,sensor_id,latitude,longitude\n0,773,34.5,-118.25",
        "Station;Lon [deg];LAT [deg]\n773;118,25° W;34,5° N",
        "id,lat,lon,accel_x,accel_y\n773,34.5,-118.25,0.1,0.2",
        "id,lat1,lon1\n773,34.5N,-118.25W",
        "id,Latitude (°N),Longitude (°W)\n773,34.5,118.25",
        "id,lat,NS,lon,EW\n773,34.5,N,118.25,W",
        "id,lon,lat,size\n773,-118.25,34.5,S",
        "ID;BREITE;LÄNGE\n773;34,5;-118,25",
        "773,34.5°N,118.25°W",
        "773;Lat;34,5° N;Lon;118,25 W",
        "773,34°30'00\"N,118°15'00\"W",
        "id;lat;lon\n773;N 34° 30,0′;W 118° 15′ 0″",
        "id,lat,lon\n773,34 30 00,-118 15 00",
        "id,lat,lon\n773,34:30:00,-118:15:00",
        "id,lat,lon\n773,34-30-00N,118-15-00W",
        "id,LatD,LatM,LatS,NS,LonD,LonM,LonS,EW\n773,34,30,0,N,118,15,0,W",
        "id,lat_deg,lat_min,lon_deg,lon_min\n773,34,30,-118,15",
        "773 34 30 00 N 118 15 00 W",
        "id,lat_lng\n773,\"34.5, -118.25\"",
        "id;where\n773;34.5N 118.25W",
        "id,geom\n773,SRID=4326;POINT(-118.25 34.5)",
        "番号,緯度,経度\n773,34.5,-118.25",
        "번호,위도(도),경도(도)\n773,34.5,-118.25",
        r#"[{"id": 773, "location": {"lat": 34.5, "lng": -118.25}}]"#,
        "<k:kml xmlns:k='k'><k:Placemark><k:name><![CDATA[77]]>&#51;</k:name><k:Point><k:coordinates> -118.25, 34.5,9 </k:coordinates></k:Point></k:Placemark></k:kml>",
    ] {
        let found = read(text.as_bytes(), None).unwrap();
        assert_eq!(
            (found.degrees(), found.points, found.ids.unwrap()),
            (true, vec![[-118.25, 34.5]], vec!["773".to_owned()]),
            "{text}"
        );
    }
}

#[test]
fn a_thousands_mark_follows_what_the_other_numbers_show() {
    assert_eq!(read(b"x;y\n1.234,5;2.500\n", None).unwrap().points, [[1234.5, 2500.0]]);
    assert_eq!(read(b"x\ty\n1,234.5\t2,500\n", None).unwrap().points, [[1234.5, 2500.0]]);
    assert!(fault("x\ty\n1,234\t2,500\n").contains("line 2: x is \"1,234\", which could mean 1.234 or 1234"));
}

#[test]
fn a_bad_or_ambiguous_file_gets_the_line_and_the_cause() {
    for (text, expected) in [
        ("", "no positions"),
        ("x,y\n", "no positions"),
        ("x,y\n1,2\n\n\n3,abc\n5,6\n", "line 5: y is \"abc\""),
        ("id,WKT\na,POINT (1 2)\nb,POINT EMPTY\nc,POINT (3 4)\n", "is \"POINT EMPTY\""),
        ("id,WKT\na,POINT (1 2)\nb,7\nc,POINT (3 4)\n", "line 3"),
        ("x,y\n1,2\n3,NaN\n", "line 3: y is \"NaN\""),
        ("x,y\n1,2\n3,1e999\n", "line 3"),
        ("x,y\n1,2\n3\n", "line 3: y is missing"),
        ("id,x,y\na,1,2\nb,,\n", "line 3: x is missing"),
        ("1.5,abc\n3,4\n5,6\n", "line 1"),
        ("1 2\nsee note\n5 6\n", "line 2"),
        ("x,y\n1,5,2,5\n", "line 2: it has 4 values"),
        ("lat,lon\n95,10\n", "line 2: latitude is \"95\""),
        ("x (m),y (km)\n1,2\n", "line 1: x is in m and y is in km"),
        ("index,sensor_id,latitude\n0,773,34.5\n", "line 1: the header has \"latitude\" but no column"),
        ("old x,new x,y\n1,2,3\n", "choose one"),
        ("5,1,9\n3,7,2\n8,4,4\n", "not clear which are x and y"),
        ("1 7.5\n2 3.5\n3 1.5\n4 2.5\n5 9.5\n", "counts up like an id"),
        ("id,x,y\nz,0,0\n\"a,1,2\nb,3,4\n", "line 3: a quotation mark"),
        ("DIMENSION: 3\nNODE_COORD_SECTION\n1 1 2\n2 3 4\nEOF", "DIMENSION is \"3\""),
        ("A,n/a,n/a\nB,11,30\nC,40,5\n", "line 1: x is \"n/a\""),
        ("1O.5,2O.5\n11,30\n40,5\n", "line 1: x is \"1O.5\""),
        ("x,y\n1,2\n#N/A,#N/A\n3,4\n", "line 3: x is \"#N/A\""),
        ("S1 1 2\nS2 3 4\nS3 NaN NaN\n", "line 3: x is \"NaN\""),
        ("id,x,y\nS1,1,2\nS2,3,4\nS3;40;5\n", "line 4: x is missing"),
        ("id,lat,lon,note\n1,45.1N,9.1E,\"tall\n2,45.2N,9.2E,ok\n", "line 2: a quotation mark"),
        ("1\t10\t20\t\n2\t\t30\t4\n3\t40\t5\t\n", "line 2: x is missing"),
        ("0 0 2\n10 5 2\n20 3 2\n30 40 2\n", "not clear"),
        ("12 20.5 1.5\n35 11 1.5\n22 30 2.5\n", "not clear"),
        ("7.0 20.5 1.5\n3.0 11 31.5\n22.0 30 2.5\n", "not clear"),
        ("[[1. 2.]\n ...\n [3. 4.]]", "numpy.savetxt"),
        ("<osm><node/></osm>", "OpenStreetMap"),
        ("<!DOCTYPE html><html>", "web page"),
        ("<kml><Placemark>", "ends before"),
        ("\0\0\x27\x0a\0\0", "shapefile"),
        ("{\"type\": \"Feature\", \"geometry\": null}", "no feature of this GeoJSON file has a geometry"),
        ("*.host[0].mobility.initialX = uniform(0m, 9m)\n*.host[0].mobility.initialY = 2m", "line 1: x is \"uniform"),
        (&format!("<kml>{}</kml>", "<a>".repeat(100_000)), "nested more than 64"),
        (&"[{\"a\":".repeat(100_000), "recursion limit"),
        ("Survey 12 2024\n1 10.5 20.5\n2 11.5 30\n", "line 1 could be a sensor or a comment"),
        ("PK\x03\x04", "save the sheet as CSV"),
        (&"1.5,2\n".repeat(2001), "line 2001: there are 2001 positions"),
        (&" ".repeat(10_000_001), "10 MB"),
    ] {
        assert!(fault(text).contains(expected), "{text:.80}: {}", fault(text));
    }
}

#[test]
fn what_is_passed_over_or_assumed_is_said() {
    let notes = |text: &str| {
        read(text.as_bytes(), None)
            .map(|found| {
                found.account.notes.iter().map(|note| note.text.as_str()).collect::<Vec<_>>().join(" ")
                    + &warnings(&found)
            })
            .unwrap()
    };
    let plan = "Plan B\nx,y,z\n1,2,3\n# 4,5,6\n1,2,9\nEOF\n";
    for (text, expected) in [
        (plan, "Read 2 positions"),
        (plan, "not used: \"z\""),
        (plan, "lines 1, 4, 6"),
        (plan, "same position as an earlier sensor is 1"),
        ("id,x,y\na,1,2\na,3,4\n", "same id as an earlier sensor is 1"),
        ("left,right\n1,2\n", "headings on line 1 name no coordinates"),
        ("x;y\n12,5;3,2\n13,5;4.125\n", "\"4.125\" was read as 4125"),
    ] {
        assert!(notes(text).contains(expected), "{}", notes(text));
    }
}

#[test]
fn doubts_are_warnings_and_sure_readings_have_none() {
    let doubts = |text: &str| warnings(&read(text.as_bytes(), None).unwrap());
    for place in ["6.5,3.3\n6.6,3.4", "-0.1,51.5\n0.1,51.6", "35.6,139.7\n43.1,141.3", "-78.5,-0.2\n-78.4,0.1"] {
        assert!(doubts(place).contains("could be degrees"), "{place}");
    }
    assert!(doubts("id,x,y\na,0,0\na,1,1\na,2,2\nb,50,9\n").contains("Every row was read"));
    for sure in [
        "0.5,1\n40.5,30\n20,7",
        "x (m),y (m)\n6.5,3.3\n6.6,3.4",
        "lat,lon\n-17,179.99\n-17.01,-179.99\n-17.02,179.98\n-17,179.97",
    ] {
        assert_eq!(doubts(sure), "", "{sure}");
    }
}

#[test]
fn the_user_can_choose_columns_and_the_unit_follows_the_header() {
    let choose = |x: &str, y: &str, id: &str| {
        let [x, y, id] = [x, y, id].map(|name| (!name.is_empty()).then(|| name.to_owned()));
        read_with(b"tag,a,b (ft),c\np,1.5,2,3\nq,4.5,5,6\n", &PositionChoices { x, y, id, ..Default::default() })
    };
    let found = choose("B (FT)", "4", "").unwrap();
    assert_eq!(
        (warnings(&found).as_str(), found.points, found.unit.unwrap()),
        ("", vec![[2.0, 3.0], [5.0, 6.0]], "ft".into())
    );
    assert_eq!((found.ids.unwrap()[1].as_str(), choose("2", "3", "none").unwrap().ids), ("q", None));
    assert!(choose("5", "a", "").unwrap_err().to_string().contains("x: \"5\" is not a column; use \"tag\""));
    assert!(choose("2", "a", "").unwrap_err().to_string().contains("choose two"));
    assert_eq!(read(b"x;y\nkm;km\n1;2\n", None).unwrap().unit.unwrap(), "km");
}

#[test]
fn an_east_asian_code_page_is_known_by_its_headings() {
    for (encoding, headings) in [
        (encoding_rs::SHIFT_JIS, "名前,緯度,経度"),
        (encoding_rs::EUC_KR, "이름,위도,경도"),
        (encoding_rs::BIG5, "名稱,緯度,經度"),
    ] {
        let id = headings.split(',').next().unwrap();
        let found = read(&encoding.encode(&format!("{headings}\n{id},31.1,121.4\n")).0, None).unwrap();
        assert_eq!((found.points, found.ids.unwrap()), (vec![[121.4, 31.1]], vec![id.to_owned()]));
    }
}

#[test]
fn a_last_column_that_is_partly_empty_loses_no_row() {
    for text in
        ["name;a;b;note\np;1,5;2;yes\nq;3;4;\n", "name;a;b;note\np;1,5;2;\nq;3;4;yes\n", "p,1.5,2,yes\nq,3,4,\n"]
    {
        assert_eq!(read(text.as_bytes(), None).unwrap().points, [[1.5, 2.0], [3.0, 4.0]], "{text}");
    }
}

#[test]
fn notes_doubts_and_faults_have_kinds() {
    use crate::base::error::ErrorKind;
    use crate::base::note::NoteKind;
    let account = |text: &str, choices| super::read(text.as_bytes(), &choices).unwrap().account;

    let skipping = PositionChoices { skip_incomplete: true, ..Default::default() };
    let kinds: Vec<_> = account("x,y\n1,2\n3,?\n5,6\n", skipping).notes.iter().map(|note| note.kind).collect();
    assert_eq!(kinds, [NoteKind::Reading, NoteKind::IncompleteRows]);

    let wkt = "id,shape\na,POINT (11.5 48.1)\nb,POINT (11.6 48.2)\n";
    assert_eq!(account(wkt, PositionChoices::default()).warnings[0].kind, NoteKind::MaybeDegrees);
    assert!(account(wkt, PositionChoices { degrees: Some(true), ..Default::default() }).warnings.is_empty());

    let crowd = "x,y\n".to_owned() + &"1,2\n".repeat(crate::site::limits::MAX_SENSORS + 1);
    assert_eq!(account(&crowd, PositionChoices::default()).accepted().unwrap_err().parts().kind, ErrorKind::TooLarge);
}

#[test]
fn a_title_that_gives_the_size_of_the_field_is_no_sensor() {
    for labels in [["S1", "S2", "S3"], ["1", "2", "3"], ["Node", "Node", "Node"]] {
        let rows: String = labels.iter().zip(THREE).map(|(label, [x, y])| format!("{label} {x} {y}\n")).collect();
        for title in ["Field 2000 2000", "area: 90 700", "FieldSize 90 700"] {
            let found = read(format!("{title}\n{rows}").as_bytes(), None).unwrap();
            assert_eq!(found.points, THREE);
            assert!(found.account.notes.iter().any(|note| note.text.contains("skipped: line 1")));
        }
    }
    for sensors in
        ["Field 1 2\nBarn 3 4\nGate 5 7", "Field 1 2\nField2 3 4\nField3 5 7", "id x y\nField 1 2\nS1 3 4\nS2 5 7"]
    {
        assert_eq!(read(sensors.as_bytes(), None).unwrap().points.len(), 3, "{sensors}");
    }
}
