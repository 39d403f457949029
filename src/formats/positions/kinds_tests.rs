//! Whole kinds of file: OMNeT++'s patterns, MATLAB's matrices, empty features and lined-up tables, and the advice in refusals.

use super::{PositionChoices, Positions};
use crate::base::error::Result;

const THREE: [[f64; 2]; 3] = [[1200.0, 340.0], [560.0, 1780.5], [900.0, 120.0]];

fn read_with(text: &str, choices: &PositionChoices) -> Result<Positions> {
    super::read(text.as_bytes(), choices).and_then(|found| found.account.accepted().map(|()| found))
}

fn read(text: &str) -> Positions {
    read_with(text, &PositionChoices::default()).unwrap_or_else(|fault| panic!("{text}\n{fault}"))
}

fn fault(text: &str) -> String {
    read_with(text, &PositionChoices::default()).err().unwrap_or_else(|| panic!("{text:?} was accepted")).to_string()
}

fn skipping() -> PositionChoices {
    PositionChoices { skip_incomplete: true, ..Default::default() }
}

fn choosing(x: &str, y: &str) -> PositionChoices {
    PositionChoices { x: Some(x.into()), y: Some(y.into()), ..Default::default() }
}

fn said(found: &Positions) -> String {
    let notes = found.account.notes.iter().map(|note| note.text.clone());
    notes.chain(found.account.warnings.iter().map(|doubt| doubt.with_flags())).collect::<Vec<_>>().join("\n")
}

fn example(name: &str) -> String {
    std::fs::read_to_string(format!("tests/fixtures/inputs/{name}")).unwrap()
}

/// The lines that put the nodes of a pattern at (x, y).
fn placed(pattern: &str, x: &str, y: &str) -> String {
    format!("{pattern}.initialX = {x}\n{pattern}.initialY = {y}\n")
}

#[test]
fn ranges_name_their_nodes_and_wildcards_are_listed() {
    let found = read(&example("ranges.ini"));
    assert_eq!(found.points, [[10.0, 10.0], [40.0, 30.0], [70.0, 80.0], [70.0, 80.0], [70.0, 80.0], [70.0, 80.0]]);
    assert!(said(&found).contains("left out: \"*.sensor*.mobility\" on line 7, \"*.ue[*].mobility\" on line 11"));
    assert_eq!(found.ids.unwrap().join(" "), "host[0] host[1] host[2] host[3] host[4] host[5]");

    for (pattern, ids) in [
        ("**.n[..1].mobility", "gate n[0] n[1]"),
        ("Net.n{9..10}.mobility", "gate n9 n10"),
        ("*.n[3..3]**", "gate n[3]"),
        ("*.n[3].*", "gate n[3]"),
        ("*.cell[0..1].n[4..5].mobility", "gate cell[0].n[4] cell[0].n[5] cell[1].n[4] cell[1].n[5]"),
        ("; *.n[0].mobility", "gate"),
    ] {
        let found = read(&(placed("*.gate.mobility", "0.25km", "50cm") + &placed(pattern, "1m", "2m")));
        assert_eq!((found.points[0], found.ids.unwrap().join(" ")), ([250.0, 0.5], ids.into()), "{pattern}");
    }
    for pattern in ["*.n[2..]", "*.n[..]", "*.n{2..}", "*.n?", "*.n*", "*.n{a-c}", "*.n[5..2]", "**", "*.c[*].n[0]"] {
        let lines = placed(pattern, "1m", "2m");
        let found = read(&(placed("*.gate", "3m", "4m") + &lines));
        assert!(found.points == [[3.0, 4.0]] && said(&found).contains(pattern), "{pattern}");
        assert!(fault(&lines).contains("does not say which nodes exist"), "{pattern}");
    }
    for pattern in ["*.n[0..2000]", "*.n[0..18446744073709551615]", "*.a[0..9999].b[0..9999].c[0..9999]"] {
        assert!(fault(&placed(pattern, "1m", "2m")).contains("line 1: the file has more than the 2000 nodes"));
    }
    assert!(fault(&placed("*.n*", "1m", "2m").repeat(101)).contains("200 lines with wildcards"));
    assert!(fault(&placed("*.n[1..2000]", "1m", "2m").repeat(26)).contains("100000 coordinates"));
}

#[test]
fn the_first_line_that_matches_a_node_places_it() {
    let own = "*.node[12].mobility.initialX = 5m\n";
    let default = |pattern: &str| format!("{own}{pattern}.mobility.initialY = 7m\n**.initialY = 9m\n");
    for pattern in ["**", "*.*", "*.node[*]", "*.node[10..]", "*.n?de*", "*.{k-p}ode[{12..}]", "*.{^a}**"] {
        assert_eq!(read(&default(pattern)).points, [[5.0, 7.0]], "{pattern}");
    }
    for pattern in ["*.node[13..]", "*.node[?]", "*.ode*", "*.{^n}*", "*.cell*.node[*]"] {
        assert_eq!(read(&default(pattern)).points, [[5.0, 9.0]], "{pattern}");
    }
    let [all, one] = [placed("*.n[*]", "1m", "2m"), placed("*.n[0]", "3m", "4m")];
    let hidden = read(&format!("{all}{one}"));
    assert!(hidden.points == [[1.0, 2.0]] && said(&hidden).contains("Line 1 was used instead of line 3"));
    assert_eq!(read(&format!("[General]\n{all}[Config A]\n{one}")).points, [[3.0, 4.0]]);
    assert_eq!(read(&(one + &placed("*.n[0..1]", "5m", "6m"))).points, [[3.0, 4.0], [5.0, 6.0]]);
}

#[test]
fn matrices_are_read_as_matlab_and_octave_print_and_type_them() {
    assert_eq!(read(&example("matlab-scaled.txt")).points, [[1200.0, 340.0], [560.0, 1780.0], [900.0, 120.0]]);
    assert_eq!(read(&example("matlab-matrix.txt")).points, [[1.5, 2.5], [3.5, 4.5], [7.0, 9.0]]);
    for text in [
        ">> x\n\nx =\n\n   1.0e+03 *\n\n    1.2000    0.3400\n    0.5600    1.7805\n    0.9000    0.1200\n\n>> ",
        "x =\n   1200.00    340.00\n    560.00   1780.50\n    900.00    120.00\n",
        "Best layout:\n   1.0e+03 *\n 0.0010 1.2000 0.3400\n 0.0020 0.5600 1.7805\n 0.0030 0.9000 0.1200\n",
        "octave:2> p\np =\n\n Column 1:\n\n 1200\n 560\n 900\n\n Column 2:\n\n 340\n 1780.5\n 120\n",
        "p = 3×2\n103 ×\n 1.2 0.34\n 0.56 1.7805\n 0.9 0.12\n",
        "p =\n\n  3×2 single matrix\n\n  1.0e-01 *\n 12000 3400\n 5600 17805\n 9000 1200\n",
        "y =\n 1.0e+03 *\n Columns 1 through 2\n 0.34 1.7805\n Column 3\n 0.12\nx =\n 1200\n 560\n 900\n",
        "pos = [1200, 340; 560, 1780.5; 900, 120;];",
        ">> pos = [1200 340; 560 1780.5; 900 120];",
        "% The field\nn = 3;\nbox = [0 2000];\npos = [ ...\n 1200 340 % the gate; 1 2\n 560 ...\n 1780.5;\n\n 900 120\n];\nplot(pos)\n",
        "[1200 560 900\n 340 1780.5 120]'",
        "x = [1200 560 900]; y = [340; 1780.5; 120];",
        // These are no matrices of MATLAB's.
        "     [,1]   [,2]\n[1,] 1200  340.0\n[2,]  560 1780.5\n[3,]  900  120.0\n",
        "box = [0 0 9 9]\nx y\n1200 340\n560 1780.5\n900 120\n",
        "T =\n\n  3×2 table\n\n     y       x\n   ______   ____\n\n      340   1200\n   1780.5    560\n      120    900\n",
    ] {
        assert_eq!(read(text).points, THREE, "{text}");
    }
    let printed: Vec<[f64; 2]> = (1..=12).map(f64::from).map(|k| [100.0 * k + 0.5, 1000.0 + 37.0 * k]).collect();
    assert_eq!(read(&example("octave-columns.txt")).points, printed);
    let wide = read("ans =\n 1.0e+02 *\n Columns 1 through 3\n 1 2 3\n 5 6 7\n Columns 4 and 5:\n 4 0\n 8 0.07\n");
    assert_eq!(wide.points, [[100.0, 500.0], [200.0, 600.0], [300.0, 700.0], [400.0, 800.0], [0.0, 7.0]]);
    assert!(said(&wide).contains("scale factor, 1e2") && said(&wide).contains("each of its columns"));
    assert_eq!(read_with("p =\n 1.0e+03 *\n 1 2\n NaN 3\n", &skipping()).unwrap().points, [[1000.0, 2000.0]]);
}

#[test]
fn features_without_a_geometry_are_skipped_with_a_note() {
    let file = example("null-geometry.geojson");
    for geometry in [
        "null",
        "{}",
        r#"{"type": "Point", "coordinates": []}"#,
        r#"{"type": "Point", "coordinates": [null, null]}"#,
        r#"{"type": "MultiPoint", "coordinates": [[]]}"#,
        r#"{"type": "LineString", "coordinates": []}"#,
        r#"{"type": "GeometryCollection", "geometries": []}"#,
    ] {
        let found = read(&file.replace("null", geometry));
        assert_eq!(found.points, [[11.5, 48.1], [11.501, 48.101]], "{geometry}");
        assert!(said(&found).contains("were skipped: 1 feature. The first is item 2."), "{geometry}");
    }
    assert!(fault(&file.replace("null", r#"{"type": "Point", "coordinates": [1]}"#)).contains("latitude is missing"));
}

#[test]
fn names_in_lined_up_tables_may_hold_spaces() {
    let stations = [[8.8493, 47.8413], [9.0941, 48.7827], [8.237, 48.9336]];
    for choices in [PositionChoices::default(), choosing("4", "3"), choosing("lon", "lat")] {
        let found = read_with(&example("stations-fixed.txt"), &choices).unwrap();
        assert_eq!((found.degrees(), found.points), (true, stations.to_vec()));
    }
    for (text, second) in [
        ("name        x     y\nAlpha       1200  340\nUpper Beta  560   1780.5\nGamma       900   120\n", "Upper Beta"),
        ("name    x     y\nMast 1  1200  340\nMast 2  560   1780.5\nMast 3  900   120\n", "Mast 2"),
        (
            "Station name  z  x (m)   y (m)\nA             3   1200     340\nMast 2             560  1780.5\nOld oak tree  4    900     120\n",
            "Mast 2",
        ),
        (
            "name     x        y\n----\nA          1200      340\nMühle 2     560   1780.5\nB           900      120\n",
            "Mühle 2",
        ),
        ("Upper Beta  1200   340.0\nGate         560  1780.5\nOld oak      900   120.0\n", "Gate"),
        ("Old oak     1200   340.0\nUpper Beta   560  1780.5\nGate         900   120.0\n", "Upper Beta"),
        ("Field size 2000 2000\nA 1200 340\nB 560 1780.5\nC 900 120\n", "B"),
        (
            "number_of_row x y name\n------------- - - ----\n1  1200  340.0 Alpha\n2   560 1780.5 Upper Beta\n3   900  120.0 Gamma\n",
            "Upper Beta",
        ),
    ] {
        let found = read(text);
        assert_eq!((found.points, found.ids.unwrap()[1].as_str()), (THREE.to_vec(), second), "{text}");
    }
    assert!(fault("name     x   y   z\nOld oak  10  20  1\nGate         30  2\n").contains("line 3: x is missing"));
}

#[test]
fn leaving_out_rows_is_advised_only_where_the_others_are_right() {
    for (text, kept) in [
        ("3 2000\na 1200 340\nb 560 1780.5\nc 900 120\n", &THREE[..]),
        ("Old oak 1200.5 340 9\nA 7.5 8.5 9\nUpper Beta 560.5 1780 9\n", &[[1200.5, 340.0], [560.5, 1780.0]]),
    ] {
        assert!(fault(text).contains("--skip-incomplete"), "{text}");
        assert_eq!(read_with(text, &skipping()).unwrap().points, kept, "{text}");
    }
    for (text, risk) in [
        ("lat,lon\n88.5,27.1\n91.2,27.3\n", "may be exchanged"),
        ("Start\n1 2\n3 4\nFinal positions\n5 6\n7 8\n", "Line 4 may be the title of a second table"),
    ] {
        assert!(fault(text).contains(risk) && !fault(text).contains("--skip"), "{}", fault(text));
        assert!(said(&read_with(text, &skipping()).unwrap()).contains(risk));
    }
}

#[test]
fn no_flag_gets_past_a_file_that_would_be_read_wrongly() {
    for (text, cause) in [
        ("x (m),y (km)\n1,2\n", "convert the values"),
        ("x,y\n1,2\ny,x\n3,4\n", "line 3: a second table"),
        ("     x    y\n0  1.5  2.5\n..  ...  ...\n99  3.5  4.5\n", "line 3: the table was cut short"),
        ("start =\n 1 2\n 3 4\nfinal =\n 1.0e+03 *\n 5 6\n 7 8\n", "\"start\" on line 1, \"final\" on line 4"),
        ("x = [1 2 3];\ny = [4 5];", "equally long"),
        ("p =\n Columns 3 through 4\n 1 2\n 3 4\n", "is missing"),
        ("p =\n Columns 1 through 2\n 1 2\n 3 4\n Column 3\n 5\n", "is missing"),
        ("1.0e+03 *\n 1 2\n 3 4\nmore\n 5 6\n", "line 5: these numbers are no part"),
        ("p = 1e3 * [1 2\n3 4\n5 6];", "expression"),
        ("p = [1 2\n3 4\n5 6] / 10;", "expression"),
        ("p = [1 - 2, 3; 4 - 5, 6]", "expression"),
        ("p = [1 2; 3 4 5]", "has 3 values"),
        ("p = [1 2\n3 4\n", "not closed"),
    ] {
        for choices in [PositionChoices::default(), skipping(), choosing("1", "2")] {
            let fault = read_with(text, &choices).err().unwrap_or_else(|| panic!("{text}")).to_string();
            assert!(fault.contains(cause) && !fault.contains("--"), "{text}: {fault}");
        }
    }
}

#[test]
fn advice_to_choose_columns_says_when_that_is_right() {
    assert!(fault("12,5,20,25\n7,75,3,5\n30,5,9,5\n4,25,8,5\n").contains("if commas are decimal marks"));
    assert!(
        fault("1.5 9.5 4.5 2.5 7.5\n2.5 3.5 8.5 1.5 6.5\n0.5 0.5 0.5 0.5 0.5\n").contains("one sensor on each line")
    );
    let titled = "Survey 12 2024\n1 10.5 20.5\n2 11.5 30\n";
    assert!(fault(titled).contains("if it is a comment, put # before it"));
    assert_eq!(read(&format!("# {titled}")).points, [[10.5, 20.5], [11.5, 30.0]]);
}
