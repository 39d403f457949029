//! The area model, `basin` and `cover`, through the public API and the program.

mod common;

use cstlbo::{Algorithm, ModelKind, Plan, Run, Settings, cover};
use serde_json::{Value, json};
use std::io::Write;
use std::process::{Command, Stdio};

fn feature(kind: &str, coordinates: Value, properties: Value) -> Value {
    json!({ "type": "Feature", "properties": properties, "geometry": { "type": kind, "coordinates": coordinates } })
}

fn rectangle(role: &str, [left, bottom, right, top]: [f64; 4]) -> Value {
    feature(
        "Polygon",
        json!([[[left, bottom], [right, bottom], [right, top], [left, top], [left, bottom]]]),
        json!({ "role": role }),
    )
}

fn on(features: Vec<Value>) -> Settings {
    let file = json!({ "type": "FeatureCollection", "units": "m", "features": features });
    Settings::new().seed(1).site(file.to_string().as_str().into())
}

fn plan(settings: &Settings) -> Plan {
    let mut run = Run::new(settings).unwrap();
    run.step(u64::MAX);
    run.result().plan.unwrap()
}

fn between(a: [f64; 2], b: [f64; 2]) -> f64 {
    libm::hypot(a[0] - b[0], a[1] - b[1])
}

/// The farthest that a point of the unit square is from its nearest centre. It is at a corner of the Voronoi cells.
fn covering_radius(centres: &[[f64; 2]]) -> f64 {
    let mut lines = vec![[1.0, 0.0, 0.0], [1.0, 0.0, 1.0], [0.0, 1.0, 0.0], [0.0, 1.0, 1.0]];
    // Centres that are far apart share no border, unless a gap shows elsewhere anyway.
    let near = 2.5 / (centres.len() as f64).sqrt();
    for (i, a) in centres.iter().enumerate() {
        lines.extend(
            centres[..i]
                .iter()
                .filter(|b| between(*a, **b) < near)
                .map(|b| [b[0] - a[0], b[1] - a[1], (b[0] * b[0] + b[1] * b[1] - a[0] * a[0] - a[1] * a[1]) / 2.0]),
        );
    }
    let meeting = |p: &[f64; 3], q: &[f64; 3]| {
        [p[2] * q[1] - p[1] * q[2], p[0] * q[2] - p[2] * q[0]].map(|x| x / (p[0] * q[1] - p[1] * q[0]))
    };
    let corners = lines.iter().flat_map(|p| lines.iter().map(move |q| meeting(p, q)));
    let inside = corners.filter(|point| point.iter().all(|x| (-1e-14..=1.0 + 1e-14).contains(x)));
    inside
        .map(|point| centres.iter().map(|&centre| between(centre, point)).fold(f64::INFINITY, f64::min))
        .fold(0.0, f64::max)
}

#[test]
fn areas_agree_with_shapely() {
    check_areas("area", 1e-6);
    // These references have coarser disks.
    check_areas("walls", 1e-5);
}

fn check_areas(fixture: &str, tolerance: f64) {
    let cases = std::fs::read_to_string(format!("tests/fixtures/{fixture}.jsonl")).unwrap();
    let mut program = Command::new(env!("CARGO_BIN_EXE_cstlbo"))
        .arg("evaluate")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    program.stdin.take().unwrap().write_all(cases.as_bytes()).unwrap();
    let answers = String::from_utf8(program.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(answers.lines().count(), 24);
    for (case, answer) in cases.lines().zip(answers.lines()) {
        let [case, answer] = [case, answer].map(|line| serde_json::from_str::<Value>(line).unwrap());
        for (k, name) in ["coverage", "redundancy", "areaCoverage"].into_iter().enumerate() {
            assert!(
                (answer[name].as_f64().expect(name) - case["value"][k].as_f64().unwrap()).abs() < tolerance,
                "{answer} {}",
                case["value"]
            );
        }
    }
}

#[test]
fn every_algorithm_keeps_the_limits_exactly() {
    let sensor = |place: [f64; 2], properties| feature("Point", json!(place), properties);
    let site = on(vec![
        rectangle("field", [500_000.0, 0.0, 500_040.0, 20.0]),
        rectangle("keepout", [500_010.0, 4.0, 500_030.0, 16.0]),
        sensor([500_020.0, 10.0], json!({ "fixed": true, "radius": 3 })),
        sensor([500_001.0, 1.0], json!({ "reach": 2 })),
        sensor([500_012.0, 10.0], json!({})),
        sensor([500_001.0, 1.0], json!({ "reach": 0 })),
    ]);
    for name in ["cstlbo", "tlbo", "pso", "gwo", "vppso", "sboa", "sslo", "gja", "lshade", "basin"] {
        let found =
            plan(&site.clone().with("algorithm", name).unwrap().add(3).reach(6.0).rematch(true).evaluations(1500));
        assert_eq!((found.start.len(), found.positions.len()), (4, 7));
        assert_eq!([found.positions[0], found.positions[3]], [found.start[0], found.start[3]]);
        assert!(
            between(found.positions[1], found.start[1]) <= 2.0 && between(found.positions[2], found.start[2]) <= 6.0
        );
        for &[x, y] in &found.positions[1..] {
            let within = |[left, bottom, right, top]: [f64; 4]| {
                (left..=right).contains(&(x - 500_000.0)) && (bottom..=top).contains(&y)
            };
            assert!(within([0.0, 0.0, 40.0, 20.0]) && !within([10.0, 4.0, 30.0, 16.0]), "{name} {x} {y}");
        }
        assert!((found.movement - found.distances.iter().sum::<f64>() / 4.0).abs() < 1e-12);
    }
}

#[test]
fn basin_connects_what_can_be_and_names_what_cannot() {
    let features =
        vec![rectangle("field", [0.0, 0.0, 40.0, 40.0]), feature("Point", json!([0, 0]), json!({ "role": "gateway" }))];
    let settings = on(features.clone()).algorithm(Algorithm::Basin).add(8).link(7.0).evaluations(3000);
    let (found, mut reached) = (plan(&settings), vec![[0.0, 0.0]]);
    for _ in 0..8 {
        reached.extend(
            found
                .positions
                .iter()
                .find(|&place| !reached.contains(place) && reached.iter().any(|&other| between(*place, other) <= 7.0)),
        );
    }
    assert_eq!((reached.len(), found.connected), (9, Some(true)));
    let stranded = [features, vec![feature("Point", json!([39, 39]), json!({ "fixed": true }))]].concat();
    let found = plan(&on(stranded).algorithm(Algorithm::Basin).add(1).link(7.0).evaluations(500));
    assert!(found.connected == Some(false) && found.cut_off.unwrap().contains(&0));
}

#[test]
fn basin_starts_where_the_grid_does_and_spends_its_budget() {
    let settings = Settings::new().seed(5).evaluations(2000);
    let mut run = Run::new(&settings.clone().algorithm(Algorithm::Basin)).unwrap();
    run.step(u64::MAX);
    let (found, general) = (run.result(), plan(&settings.clone().model(ModelKind::Area)));
    assert_eq!((found.evaluations, found.curve.last()), (2000, Some(&found.fitness)));
    let found = found.plan.unwrap();
    assert_eq!(found.start, plan(&settings).start);
    assert!(found.coverage > general.coverage && found.movement < general.movement);
}

#[test]
fn the_least_radius_leaves_no_sliver_and_is_the_best_known() {
    let found = cover(&Settings::new().side(1.0).add(10).seed(1).evaluations(20_000)).unwrap();
    let needed = covering_radius(&found.plan.as_ref().unwrap().positions);
    // Birgin, Gardenghi and Laurain's radius for ten disks.
    assert!(
        needed <= found.radius() && found.radius() < needed * (1.0 + 1e-6) && found.radius() < 0.2182369 * 1.005,
        "{}",
        found.radius()
    );
}

#[test]
fn strips_disks_and_scattered_plots_get_their_exact_radii() {
    let rim: Vec<(f64, f64)> = (0..90).map(|k| libm::sincos(f64::from(4 * k).to_radians())).collect();
    let plots = (0..6).map(|k| [f64::from(k % 3), f64::from(k / 3)].map(|x| 400.0 * x));
    for (features, disks, exact) in [
        (vec![rectangle("field", [0.0, 0.0, 1000.0, 1.0])], 4, libm::hypot(125.0, 0.5)),
        (vec![feature("Polygon", json!([rim]), json!({}))], 1, 1.0),
        (plots.map(|[x, y]| rectangle("field", [x, y, x + 4.0, y + 3.0])).collect(), 6, 2.5),
    ] {
        let site = on(features).evaluations(10_000);
        let found = cover(&site.clone().add(disks)).unwrap().radius();
        assert!((1.0..1.0001).contains(&(found / exact)), "{found} against {exact}");
        assert_eq!(cover(&site.radius(1.0001 * exact)).unwrap().added(), disks);
    }
}

#[test]
fn relays_follow_a_bent_road() {
    let yards = [0.0, 100.0].map(|x| rectangle("field", [x, 0.0, x + 20.0, 20.0]));
    let road = [[8.0, 20.0, 12.0, 70.0], [8.0, 66.0, 112.0, 70.0], [108.0, 20.0, 112.0, 70.0]];
    let site = on(yards.into_iter().chain(road.map(|part| rectangle("allowed", part))).collect());
    let site = site.link(20.0).evaluations(20_000);
    // One sensor in each yard and one every 20 m of the 216 m between them make twelve.
    for (settings, most) in [(site.clone().radius(15.0), 12), (site.add(16), 16)] {
        let plan = cover(&settings).unwrap().plan.unwrap();
        let mut reached = vec![plan.positions[0]];
        for _ in &plan.positions {
            let is_near = |place: &[f64; 2]| reached.iter().any(|&other| between(*place, other) <= 20.0);
            reached = plan.positions.iter().copied().filter(is_near).collect();
        }
        assert!(plan.coverage == 1.0 && reached == plan.positions && reached.len() <= most, "{:?}", plan.positions);
    }
}

#[test]
fn the_fewest_sensors_meet_the_target() {
    // The best known radius is 0.2306 for nine disks, and 0.2182 for ten.
    let square = Settings::new().side(1.0).radius(0.225).seed(1).evaluations(20_000);
    let whole = cover(&square).unwrap();
    assert_eq!(whole.added(), 10);
    assert!(covering_radius(&whole.plan.unwrap().positions) <= 0.225);
    // Three disks cover at most 47.7 %.
    let half = cover(&square.target(0.5)).unwrap();
    assert!(half.added() == 4 && half.plan.unwrap().coverage >= 0.5);
}

#[test]
fn what_cannot_be_done_is_refused_with_the_reason() {
    let field = || rectangle("field", [0.0, 0.0, 40.0, 40.0]);
    let bow = feature("Polygon", json!([[[0, 0], [2, 2], [2, 0], [0, 2], [0, 0]]]), json!({}));
    let stuck = feature("Point", json!([20, 20]), json!({ "id": "S7", "reach": 1 }));
    for (settings, reason) in [
        (on(vec![field(), bow]), "feature 2: a ring crosses itself at (1, 1)"),
        (on(vec![field(), rectangle("keepout", [5.0, 5.0, 35.0, 35.0])]), "further than the radius 5"),
        (on(vec![field(), rectangle("keepout", [-1.0, -1.0, 41.0, 41.0])]).add(2), "no place where a sensor may stand"),
        (
            on(vec![field(), rectangle("keepout", [17.0, 17.0, 23.0, 23.0]), stuck]),
            "sensor \"S7\" is in a place where sensors are not allowed",
        ),
        (on(vec![rectangle("pond", [0.0, 0.0, 1.0, 1.0])]), "feature 1: \"pond\" is not a role"),
        (
            on(vec![field(), feature("Point", json!([70, 0]), json!({ "role": "gateway" }))]).link(12.0),
            "out of radio range",
        ),
        (on(vec![field()]).radius(0.1), "at most 2000 sensors"),
        (on(vec![field()]).radius(10.0).link(0.001), "and the radio range 0.001 it would take at least"),
        (on(vec![field(), rectangle("keepout", [5.0, 5.0, 35.0, 35.0])]).radius(14.95), "still uncovered at (20."),
        (on(vec![field()]).target(95.0), "such as 0.95"),
        (on(vec![field()]).radius(5.0).add(3), "not both"),
    ] {
        let fault = cover(&settings).unwrap_err().to_string();
        assert!(fault.contains(reason), "{fault}");
    }
    assert!(Run::new(&on(vec![field()]).algorithm(Algorithm::Anneal)).is_err());
}

#[test]
fn the_kept_coverings_of_the_square_cover_it() {
    for (disks, published) in [(40, 0.1058634), (50, 0.0944155), (100, 0.0649439)] {
        let text = std::fs::read_to_string(format!("data/coverings/square-{disks}.csv")).unwrap();
        let rows: Vec<Vec<f64>> =
            text.lines().skip(1).map(|line| line.split(',').map(|cell| cell.parse().unwrap()).collect()).collect();
        let needed = covering_radius(&rows.iter().map(|row| [row[0], row[1]]).collect::<Vec<_>>());
        assert!(rows.len() == disks && needed <= rows[0][2] && rows[0][2] < published);
    }
}

#[test]
fn cover_makes_only_the_moves_that_its_target_needs() {
    let start: Vec<[f64; 2]> = (0..20).map(|k| [20.0 + f64::from(k % 5), 20.0 + f64::from(k / 5)]).collect();
    let found = cover(&Settings::new().side(50.0).radius(5.0).start(start).target(0.15).seed(1)).unwrap();
    let (added, plan) = (found.added(), found.plan.unwrap());
    assert!(
        added == 0 && (0.15..0.25).contains(&plan.coverage) && plan.movement < 2.5,
        "{} {}",
        plan.coverage,
        plan.movement
    );
}

/// The program's standard error, and its plan as GeoJSON, for a square in a coordinate system.
fn planned_in(system: &str, northing: f64) -> (String, Value) {
    let folder = tempfile::tempdir().unwrap();
    let (site, plan) = (folder.path().join("site.geojson"), folder.path().join("plan.geojson"));
    let features = [rectangle("field", [0.0, northing, 0.5, northing + 0.5])];
    let crs = json!({ "type": "name", "properties": { "name": system } });
    std::fs::write(&site, json!({ "type": "FeatureCollection", "crs": crs, "features": features }).to_string())
        .unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_cstlbo"));
    command.args(["run", "--add=2", "--evaluations=9", "--site"]).arg(site).arg("--plan").arg(&plan);
    let said = String::from_utf8(command.output().unwrap().stderr).unwrap();
    let written: Value = serde_json::from_slice(&std::fs::read(plan).unwrap()).unwrap();
    assert_eq!(written["crs"], crs);
    (said, written)
}

#[test]
fn a_coordinate_system_gives_the_unit_and_stays_with_the_plan() {
    for (system, unit) in [
        ("urn:ogc:def:crs:EPSG::25832", Some("m")),
        ("urn:ogc:def:crs:EPSG::2263", Some("ft")),
        ("EPSG:4547", Some("m")),
        ("ESRI:54009", Some("m")),
        ("EPSG:4326", None),
        ("EPSG:6318", None),
        ("urn:ogc:def:crs:OGC:1.3:CRS84", None),
    ] {
        let (said, plan) = planned_in(system, 10.0);
        assert_eq!(plan["units"].as_str(), unit, "{system}");
        assert!(!said.contains("Mercator"), "{said}");
    }
    // This northing is 60° N, where the stretch is 1 / cos 60°.
    assert!(planned_in("EPSG:3857", 8_399_738.0).0.contains("measures 2.00"));
}

#[test]
fn seeking_a_radius_drops_only_the_note_on_the_assumed_radius() {
    let folder = tempfile::tempdir().unwrap();
    let features = [rectangle("field", [0.0, 8_399_738.0, 300.0, 8_399_838.0])];
    let crs = json!({ "type": "name", "properties": { "name": "EPSG:3857" } });
    let file = json!({ "type": "FeatureCollection", "crs": crs, "features": features });
    std::fs::write(folder.path().join("site.json"), file.to_string()).unwrap();

    let said = common::notes(folder.path(), "cover --site site.json --add 2 --evaluations 9");
    assert!(said.contains("Mercator") && !said.contains("No radius"), "{said}");
    // 30 disks of radius 20 have 1.26 times the area of 300 × 100.
    let said = common::notes(folder.path(), "run --site site.json --add 2 --evaluations 9");
    assert!(said.contains("No radius is given, so it is 5. A radius of 20 may suit"), "{said}");
}

/// What `cover` says about a site of `tests/fixtures/sites`, and its result.
fn covered(site: &str, flags: &str) -> (String, Value) {
    let arguments = format!("cover --site {site}.geojson --seed 1 --evaluations 3000 --json {flags}");
    let output = common::command("tests/fixtures/sites".as_ref(), &arguments).output().unwrap();
    (String::from_utf8(output.stderr).unwrap(), serde_json::from_slice(&output.stdout).unwrap_or_default())
}

#[test]
fn the_same_field_is_covered_however_its_file_is_written() {
    // At 52.5° N, a degree is 67.91 km from east to west and 111.28 km from north to south.
    const SIZE: &str = "The site is 679 × 556 m, 38 ha.\n";
    let (said, twin) = covered("worldcopy-twin", "--radius 150");
    assert_eq!((said.as_str(), &twin["settings"]["add"]), (SIZE, &json!(9)));
    for (site, remark) in [
        ("worldcopy", "warning: The numbers were read as degrees, with longitudes beyond ±180"),
        ("stale-units", "warning: The file's \"units\" and its \"crs\""),
        ("compound-crs", ""),
        ("fence-line", "1 closed line (\"fence\")"),
    ] {
        let (said, found) = covered(site, "--radius 150");
        assert!(said.starts_with(SIZE) && said.contains(remark), "{site}: {said}");
        assert_eq!(found["positions"], twin["positions"], "{site}");
    }
}

#[test]
fn each_guess_about_a_site_is_told_with_its_remedy() {
    for (site, flags, expected) in [
        ("over180", "--radius 150", "The site is 1,066 × 553 m, 59 ha."),
        ("esri-feet", "--radius 150", "the unit \"m\" is a guess from the numbers. To change this, use --unit"),
        ("esri-feet", "--radius 150 --unit ft", "The site is 300 × 400 ft, 120,000 ft²."),
        ("fence-and-shed", "--radius 150", "warning: The site leaves out 1 closed line (\"fence\")."),
        ("fence-and-shed", "--radius 150", "warning: One sensor of radius 150 m would cover this site (20.4 × 22.3 m"),
        ("farm", "--radius 150", "warning: An outline lies inside another (\"Pond\")"),
        ("label-point", "--radius 150", "taken for sensors. This applies to 1 point (feature 2). To change a role"),
        ("room-crs84", "--radius 1", "--degrees=off"),
        ("room-crs84", "--radius 1 --degrees=off", "The site is 6 × 5 units, 30 units²."),
        ("small-loop", "--radius 20", "crosses itself at (51, 100). To repair it, turn mend on (--mend)"),
    ] {
        let (said, _) = covered(site, flags);
        assert!(said.contains(expected), "{site} {flags}: {said}");
    }
    let (_, across) = covered("over180", "--radius 150");
    let mut longitudes = across["positions"].as_array().unwrap().iter().map(|place| common::number(&place[0]).abs());
    assert!(longitudes.all(|longitude| (179.99..=180.0).contains(&longitude)));
}

#[test]
fn a_mended_run_replays_and_a_study_states_the_size_and_the_guess() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    for name in ["small-loop.geojson", "worldcopy.geojson", "fence-line.geojson"] {
        std::fs::copy(format!("tests/fixtures/sites/{name}"), folder.join(name)).unwrap();
    }
    let run = "run --site small-loop.geojson --mend --radius 20 --add 3 --evaluations 60 --seed 1";
    // The square loses a sliver of 51 × 0.5 / 2, and gains the loop of 1 × 1 / 2.
    assert!(common::notes(folder, run).contains("The site is 100 × 101 m, 9,988 m²."));
    for run in [run, "run --site fence-line.geojson --radius 150 --add 3 --evaluations 60 --seed 1"] {
        let first = common::json_of(folder, &format!("{run} --save run.json"));
        assert_eq!(common::json_of(folder, "run --open run.json")["positions"], first["positions"]);
    }

    let study = "compare --site worldcopy.geojson --radius 150 --add 2 --algorithms pso,gwo --runs 1 --iterations 1 --out study";
    let said = common::notes(folder, study);
    assert_eq!([said.matches("679 × 556 m").count(), said.matches("beyond ±180").count()], [1, 1], "{said}");
}

#[test]
fn stored_runs_on_sites_replay() {
    let folder = std::path::Path::new("tests/fixtures");
    for name in ["second-release/fence-run.json", "third-release/mended-run.json", "third-release/walled-run.json"] {
        let stored: Value = serde_json::from_slice(&std::fs::read(folder.join(name)).unwrap()).unwrap();
        let again = common::json_of(folder, &format!("run --open {name}"));
        assert_eq!([&again["fitness"], &again["positions"]], [&stored["fitness"], &stored["positions"]], "{name}");
    }
}

/// A folder with the office, and with the same floor when one wall is longer, and when it has none.
fn offices() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let office = std::fs::read_to_string("tests/fixtures/third-release/office.geojson").unwrap();
    let mut bare: Value = serde_json::from_str(&office).unwrap();
    bare["features"].as_array_mut().unwrap().truncate(1);
    for (name, text) in
        [("altered", office.replace("[0.6,11]", "[0.9,11]")), ("bare", bare.to_string()), ("office", office)]
    {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

#[test]
fn a_run_says_what_blocks_and_is_saved_with_its_walls() {
    let folder = offices();
    let folder = folder.path();
    let run = "run --evaluations 40 --seed 1 --site";
    for (flags, expected) in [
        ("bare --add 3 --enclosed=off", "none, so sensors see through everything"),
        ("bare --add 3", "only the outline, so sensors see through everything inside it"),
        ("office --add 3", "block sensing"),
        ("office --sensors 3 --link 50", "block sensing, but radio and moves pass through them"),
    ] {
        let said = common::succeeds(folder, &format!("{run} {flags}"));
        assert!(said.ends_with(&format!("walls       {expected}\n")), "{flags}: {said}");
    }
    let first = common::json_of(folder, &format!("{run} office --add 3 --save run.json"));
    assert_eq!(common::json_of(folder, "run --open run.json")["fitness"], first["fitness"]);

    // The office's switches do not follow the run to another site.
    std::fs::copy("examples/yard.geojson", folder.join("yard")).unwrap();
    let elsewhere = &common::json_of(folder, "run --open run.json --site yard")["settings"];
    assert!(elsewhere["enclosed"].is_null() && elsewhere["clearance"].is_null());
}

#[test]
fn studies_among_different_walls_are_neither_resumed_nor_pooled() {
    let folder = offices();
    let folder = folder.path();
    let study = "compare --add 3 --algorithms cstlbo,basin --runs 2 --evaluations 40 --site";
    common::succeeds(folder, &format!("{study} office --out first"));
    let report = common::succeeds(folder, "report first/runs.csv");
    assert!(report.contains("; 24 walls; 1 obstacle; enclosed; clearance 0.2;"), "{report}");
    for (k, (flags, what)) in [
        ("altered", "their walls"),
        ("office --enclosed=off", "the setting enclosed"),
        ("office --clearance 0.3", "the setting clearance"),
    ]
    .into_iter()
    .enumerate()
    {
        common::refuses(folder, &format!("{study} {flags} --out first"), "holds a different study");
        common::succeeds(folder, &format!("{study} {flags} --seed 100 --out {k}"));
        common::refuses(folder, &format!("report first/runs.csv {k}/runs.csv"), what);
    }
}

fn wall(corners: Value) -> Value {
    feature("LineString", corners, json!({ "role": "wall" }))
}

fn room([left, bottom, right, top]: [f64; 4]) -> Value {
    wall(json!([[left, bottom], [right, bottom], [right, top], [left, top], [left, bottom]]))
}

/// Three closed rooms of 6 × 8 in a row.
fn three_rooms(more: Vec<Value>) -> Settings {
    let floor = vec![
        rectangle("field", [0.0, 0.0, 18.0, 8.0]),
        wall(json!([[6, -1], [6, 8]])),
        wall(json!([[12, 0], [12, 9]])),
    ];
    on([floor, more].concat())
}

#[test]
fn each_closed_room_gets_its_own_sensor_and_its_exact_radius() {
    let found = cover(&three_rooms(vec![]).radius(50.0).evaluations(300)).unwrap().plan.unwrap();
    let mut rooms: Vec<f64> = found.positions.iter().map(|[x, _]| (x / 6.0).floor()).collect();
    rooms.sort_by(f64::total_cmp);
    assert_eq!((rooms, found.coverage, found.redundancy), (vec![0.0, 1.0, 2.0], 1.0, 0.0));

    // A room's corners are 5 from its middle.
    let radius = cover(&three_rooms(vec![]).add(3).evaluations(3000)).unwrap().radius();
    assert!((4.999..5.05).contains(&radius), "{radius}");
}

#[test]
fn a_few_walls_that_cross_can_need_many_sensors() {
    let lines = (1..9).flat_map(|k| [json!([[k, 0], [k, 9]]), json!([[0, k], [9, k]])]);
    let floor = on(lines.map(wall).chain([rectangle("field", [0.0, 0.0, 9.0, 9.0])]).collect());
    let found = cover(&floor.radius(100.0).evaluations(1500)).unwrap().plan.unwrap();
    assert_eq!((found.positions.len(), found.coverage), (81, 1.0));
}

#[test]
fn a_comb_needs_one_guard_for_each_tooth() {
    // No place sees the tips of two teeth (Chvátal, 1975).
    const TEETH: usize = 7;
    let tooth = |k: usize| [[0.0, 1.0], [0.5, 9.0], [1.0, 1.0]].map(|[x, y]| [4.0 * k as f64 + x, y]);
    let corners = [[0.0, 0.0]].into_iter().chain((0..TEETH).flat_map(tooth)).chain([[25.0, 0.0], [0.0, 0.0]]);
    let comb = on(vec![feature("Polygon", json!([corners.collect::<Vec<_>>()]), json!({}))]).radius(100.0);
    let guards = |settings: Settings| cover(&settings.evaluations(1000)).unwrap().plan.unwrap().positions.len();
    assert_eq!([guards(comb.clone()), guards(comb.enclosed(true))], [1, TEETH]);
}

#[test]
fn plans_among_walls_keep_every_limit() {
    let sensor = |place, properties| feature("Point", place, properties);
    let settings = three_rooms(vec![
        rectangle("wall", [14.0, 3.0, 15.0, 4.0]),
        rectangle("keepout", [0.0, 0.0, 3.0, 8.0]),
        sensor(json!([6, 4]), json!({ "fixed": true })),
        sensor(json!([9, 1]), json!({ "reach": 1, "radius": 2 })),
        sensor(json!([18, 8]), json!({ "role": "gateway" })),
    ]);
    let settings = settings.radius(5.0).link(5.0).clearance(0.4).evaluations(600);
    let covering = cover(&settings).unwrap().plan.unwrap();
    assert_eq!((covering.coverage, covering.connected), (1.0, Some(true)));
    let runs =
        [Algorithm::Basin, Algorithm::Cstlbo].map(|algorithm| plan(&settings.clone().add(4).algorithm(algorithm)));
    for Plan { positions, distances, .. } in runs.into_iter().chain([covering]) {
        // The fixed sensor has left its wall by little more than a millionth of the diagonal.
        assert!((1.9e-5..4e-5).contains(&between(positions[0], [6.0, 4.0])) && distances[1] <= 1.0);
        for &[x, y] in &positions[1..] {
            let from_pillar = between([x, y], [x.clamp(14.0, 15.0), y.clamp(3.0, 4.0)]);
            assert!(x >= 3.0 && from_pillar.min((x - 6.0).abs()).min((x - 12.0).abs()) >= 0.4, "{x} {y}");
        }
    }
}

#[test]
fn ground_that_walls_hide_from_every_sensor_is_named() {
    let shut = |sides| vec![room(sides), rectangle("keepout", [0.5, 0.5, 4.0, 4.0])];
    let cavity = vec![wall(json!([[6.000001, 0], [6.000001, 8]]))];
    let many_walls = (0..20_001).map(|k| [[f64::from(k), 0.0], [f64::from(k), 1.0]]).collect::<Vec<_>>();
    let many_walls = vec![feature("MultiLineString", json!(many_walls), json!({ "role": "wall" }))];
    for (settings, expected) in [
        (
            three_rooms(shut([1.0, 1.0, 3.0, 3.0])).radius(9.0),
            "of the field, for example at (1.17, 2.04), is hidden by walls",
        ),
        (three_rooms(shut([1.0, 1.0, 1.02, 1.02])).radius(9.0), "at (1.01, 1.01), is hidden by walls"),
        (three_rooms(cavity).radius(9.0).enclosed(true), ", 4), is hidden by walls"),
        (three_rooms(vec![]).add(2).evaluations(100), "no radius was found at which 2 sensors can meet the target"),
        (three_rooms(vec![]).radius(9.0).enclosed(true).clearance(3.5), "clearance: no place"),
        (three_rooms(many_walls), "20003 straight pieces of wall, and at most 20000"),
        (three_rooms(vec![wall(json!([[1, 1]]))]), "feature 4: a wall needs two or more positions"),
    ] {
        let message = cover(&settings).err().map(|fault| fault.to_string()).unwrap_or_default();
        assert!(message.contains(expected), "{expected}: {message}");
    }
}
