//! Seeded fuzzing of the readers: whatever they are given, they refuse it with a message or
//! return something that the rest of the program can use. FUZZ_CASES sets how long it goes on.

use crate::Run;
use crate::base::random::{Random, Stream};
use crate::formats::positions::{self, PositionChoices};
use crate::formats::site::preview::SiteChoices;
use crate::formats::site::source_tests::{kml_of, zip};
use crate::formats::{link, results, saved};
use crate::optimizer::rule::examples::EXAMPLES;
use crate::settings::Settings;
use crate::settings::scope::EVERYTHING;
use crate::study::report::{Options, Report};

#[rustfmt::skip]
const SPLICES: &[&str] = &[
    ",", ";", "\t", " ", "\n", "\r", "\"", "#", "-", ".", "e", "=", "&", "%", "0", "1", "9", "é", "−", "°", "\0", "[", "]", "x", "y", "lat",
    "1e308", "1e-320", "1e12", "1e-7", "NaN", "4294967296", "-0", "null", "EOF", "Total", "\n\n", "&degrees=on", "&side=1e9", "&height=1e-6",
    "&radius=1e300", "&radius=1e-300", "&spacing=7", "&algorithm=anneal", "&origin=-1e12,89", "&problem=one-sensor", "&rematch=on",
    "<", ">", "</", "&amp;", "&#0;", "<![CDATA[", "{", "}", "(", ")", ":", "'", "N", "W", "纬度",
];

fn mutate(sample: &[u8], random: &mut Random) -> Vec<u8> {
    let mut bytes = sample.to_vec();
    for _ in 0..=random.below(4) {
        let at = random.below(bytes.len() + 1);
        let end = (at + random.below(12)).min(bytes.len());
        let splice = SPLICES[random.below(SPLICES.len())].bytes();
        match random.below(8) {
            0 => bytes.truncate(at),
            1 => bytes.insert(at, random.below(256) as u8),
            2 => drop(bytes.drain(at..end)),
            3 => bytes.extend_from_within(at..),
            4 => drop(bytes.splice(at..end, splice)),
            5 => bytes.extend(splice),
            _ => drop(bytes.splice(at..at, splice)),
        }
    }
    bytes
}

/// `accepts` says whether the reader took the input. It must take some mutants and refuse others.
fn fuzz(samples: &[impl AsRef<[u8]>], accepts: fn(&[u8]) -> bool) {
    let cases: usize = std::env::var("FUZZ_CASES").map_or(3000, |cases| cases.parse().unwrap());
    let (mut random, mut accepted) = (Random::new(6, Stream::Search), 0);
    for sample in samples.iter().cycle().take(cases) {
        let bytes = mutate(sample.as_ref(), &mut random);
        let outcome = std::panic::catch_unwind(|| accepts(&bytes));
        accepted += usize::from(outcome.unwrap_or_else(|_| panic!("on {:?}", String::from_utf8_lossy(&bytes))));
    }
    assert!(0 < accepted && accepted < cases, "{accepted} of {cases} were accepted");
}

/// Settings that resolve must run, to finite figures, and resolve to themselves.
fn runs(settings: Settings) -> bool {
    let Ok(mut run) = Run::new(&settings.with("evaluations", 8).unwrap().with("population", 5).unwrap()) else {
        return false;
    };
    run.step(u64::MAX);
    let outcome = run.result();
    assert!(outcome.fitness.is_finite());
    if let Some(plan) = &outcome.plan {
        assert!(
            plan.positions.as_flattened().iter().all(|x| x.is_finite()) && (0.0..=1.0).contains(&plan.area_coverage)
        );
    }
    let again = Settings::from_value(&outcome.settings.to_json().into()).unwrap().resolve().map(|setup| setup.values);
    assert_eq!(again, Ok(outcome.settings));
    true
}

/// The example files of results, or of positions.
fn inputs(of_results: bool) -> Vec<String> {
    let mut paths: Vec<_> =
        std::fs::read_dir("tests/fixtures/inputs").unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.retain(|path| path.to_string_lossy().contains("results-") == of_results);
    paths.iter().map(|path| String::from_utf8_lossy(&std::fs::read(path).unwrap()).into()).collect()
}

#[test]
fn position_files() {
    let samples = [
        "id,x,y\na,1.5,2\nb,30,4.25\nc,5,60\n",
        "Title\n# x y\n1 1,5 2\n2 -3e1 4,25\n3 5 6\nEOF\n",
        "Name;Lat [deg];Lon [deg]\r\n\"a;b\";34,1;-118,2\r\nc;34,2° N;118,3 W\r\n",
        "DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 38.24 20.42\n2 39.57 26.15\nEOF\n",
        "# lat lon\n1.0, 3.5N, 2W\n2.0, 4N, -3\n, 7.5, -1\nMax, n/a, 2\n",
        "\"N\" \"E\"\n\"1\" 1 2\n\"2\" 3\t\t4\n",
        "[[1, 2], [3.5, 4]]",
        "array([[ 1.5,  2. ],\n [3., 4.]], dtype=float32)",
        r#"{"nodes": [{"id": 1, "at": {"lat": 1.5, "lon": 2}, "xy": [1, 2]}, {"id": "b", "at": {"lat": 1.6, "lon": 2.1}}]}"#,
        "LatD,LatM,LatS,NS,LonD,LonM,LonS,EW\n41,5,59,N,80,39,0,W\n41,6,1,N,80,38,2,W\n",
    ];
    let files = inputs(false);
    fuzz(&samples.into_iter().chain(files.iter().map(String::as_str)).collect::<Vec<_>>(), |bytes| {
        let odd = bytes.len() % 3;
        let choices =
            PositionChoices { skip_incomplete: odd > 0, degrees: (odd == 1).then_some(true), ..Default::default() };
        let (Ok(found), mut settings) = (positions::read(bytes, &choices), Settings::new()) else { return false };
        if found.account.fault.is_some() {
            return false;
        }
        found.apply(&mut settings.given);
        runs(settings)
    });
}

/// Its walls cross, overlap and stick out, and its sensors stand on a wall and in a corner.
const WALLED: &str = r#"{"type":"FeatureCollection","units":"m","defaults":{"radius":9,"enclosed":true,"clearance":0.1},"features":[
    {"properties":{"role":"field"},"geometry":{"type":"Polygon","coordinates":[[[0,0],[20,0],[20,10],[0,10]],[[2,2],[4,2],[3,5]]]}},
    {"properties":{"role":"wall"},"geometry":{"type":"MultiLineString","coordinates":[[[9,-1],[9,6],[15,6]],[[9,1],[9,3]],[[7,4],[12,5]]]}},
    {"properties":{"role":"wall"},"geometry":{"type":"Polygon","coordinates":[[[15,6],[17,6],[17,10]]]}},
    {"properties":{"role":"sensor"},"geometry":{"type":"MultiPoint","coordinates":[[9,2],[0,0],[12,8]]}}]}"#;

#[test]
fn sites() {
    let sample = r#"{"type":"FeatureCollection","units":"m","defaults":{"radius":4,"link":9},"features":[
        {"type":"Feature","properties":{"Name":"a"},"geometry":{"type":"Polygon","coordinates":[[[0,0],[20,0],[20,10],[0,15]],[[2,2],[4,2],[3,5]]]}},
        {"type":"Feature","properties":{"role":"keepout"},"geometry":{"type":"MultiPolygon","coordinates":[[[[9,0],[12,0],[12,6]]]]}},
        {"type":"Feature","properties":{"role":"priority","weight":3},"geometry":{"type":"Polygon","coordinates":[[[9,0],[30,0],[12,9]]]}},
        {"type":"Feature","properties":{"radius":2,"reach":5,"fixed":false},"geometry":{"type":"MultiPoint","coordinates":[[1,1],[11,1]]}},
        {"type":"Feature","geometry":{"type":"MultiLineString","coordinates":[[[0,0],[9,0],[9,9]],[[0,0],[9,9]]]}},
        {"type":"Feature","properties":{"role":"gateway"},"geometry":{"type":"Point","coordinates":[5,5]}}]}"#;
    let projected = sample.replace(r#""units":"m""#, r#""crs":{"properties":{"name":"EPSG:3857"}}"#);
    let in_degrees = sample.replace("\"m\"", "\"degrees\"").replace("20", "2");
    fuzz(&[sample, &projected, &in_degrees, WALLED], |bytes| {
        let mend = bytes.len() % 5 < 2;
        let roles = vec![None, (bytes.len() % 3 == 0).then(|| "cutout".into())];
        let previewed =
            crate::formats::site::preview::preview(bytes, &SiteChoices { roles, mend, ..SiteChoices::default() });
        if let Some(found) = previewed.ok().flatten().filter(|found| found.fault.is_none()) {
            let completed = crate::formats::site::complete(found.site).expect("what the preview accepts can be opened");
            crate::formats::site::file(completed.site.to_string().as_bytes()).expect("and can be read again");
        }
        let Ok((site, _)) = crate::formats::site::file(bytes) else { return false };
        let settings = Settings::new().site(site).mend(mend).seed(1).add(bytes.len() % 3);
        let algorithm = if bytes.len() % 2 == 0 { crate::Algorithm::Basin } else { crate::Algorithm::Cstlbo };
        crate::cover(&settings.clone().evaluations(30)).ok();
        runs(settings.algorithm(algorithm))
    });
}

/// Whatever is taken for a site can be planned on or is refused, and its plan in KML is a site again.
fn is_a_site(bytes: &[u8]) -> bool {
    positions::read(bytes, &PositionChoices::default()).ok();
    let Ok(site) = crate::formats::site::source_tests::site_file(bytes) else { return false };
    let settings = Settings::new().site(site).seed(1).add(1).radius(100.0);
    if let Ok(kml) = kml_of(&settings) {
        crate::formats::site::source_tests::site_file(kml.as_bytes()).expect("our own KML is a site");
    }
    runs(settings)
}

const KML: &str = r#"<kml xmlns:gx="g"><Document><ExtendedData><Data name="link"><value>90</value></Data></ExtendedData><Placemark><name><![CDATA[a]]></name>
    <MultiGeometry><Polygon><outerBoundaryIs><LinearRing><coordinates>8.1,47.1,0 8.11, 47.1 8.11,47.11</coordinates></LinearRing></outerBoundaryIs>
    <innerBoundaryIs><LinearRing><coordinates>8.105,47.101 8.108,47.101 8.108,47.103</coordinates></LinearRing></innerBoundaryIs></Polygon></MultiGeometry></Placemark>
    <Placemark><ExtendedData><SimpleData name="radius">30</SimpleData></ExtendedData><Point><coordinates>8.109,47.104</coordinates></Point></Placemark>
    <Placemark><gx:Track><gx:coord>8.1 47.1 3</gx:coord></gx:Track></Placemark></Document></kml>"#;

const WALLED_KML: &str = r#"<kml><Document><ExtendedData><Data name="enclosed"><value>true</value></Data><Data name="clearance"><value>2</value></Data></ExtendedData>
    <Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>8.1,47.1 8.11,47.1 8.11,47.11</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>
    <Placemark><ExtendedData><Data name="role"><value>wall</value></Data></ExtendedData><LineString><coordinates>8.108,47.1 8.108,47.105</coordinates></LineString></Placemark>
    <Placemark><Point><coordinates>8.108,47.104</coordinates></Point></Placemark></Document></kml>"#;

#[test]
fn other_kinds_of_site() {
    let samples = [
        KML,
        WALLED_KML,
        "geom;role\nPOLYGON((0 0,190 0,190 70));field\nLINESTRING(90 0,90 20,120 20);wall\nPOLYGON((150 5,160 5,160 9));wall\nPOINT(90 20);sensor\n",
        r#"<gpx><wpt lat="47.101" lon="8.105"><name>a</name></wpt><trk><trkseg><trkpt lat="47.1" lon="8.1"/><trkpt lat="47.1" lon="8.11"/><trkpt lat="47.11" lon="8.11"/><trkpt lat="47.1" lon="8.1"/></trkseg></trk></gpx>"#,
        "SRID=32632;MULTIPOLYGON Z (((0 0 1, 90 0 1, 90 70 1), (50 10 1, 60 10 1, 60 20 1)), EMPTY)\nMULTIPOINT (70 9, (80 9))",
        "GEOMETRYCOLLECTION(POLYGON((8.1 47.1,8.11 47.1,8.11 47.11)),LINESTRING(8.1 47.1,8.2 47.1),POINT EMPTY)",
        "name;geom;role;weight\na;\"POLYGON((0 0,90 0,\n90 70))\";;\nb;POLYGON((0 0,9 0,9 7));priority;2,5\nc;POINT(50 5);gateway\n",
        "zone,x (ft),y (ft),role\na,0,0,field\na,90,0,field\na,90,70,field\nb,5,1,keepout\nb,9,1,keepout\nb,9,4,keepout\n",
        "47.1 8.1\n47.1 8.11\n47.11 8.11\n",
        r#"{"spatialReference":{"wkid":32632},"features":[{"attributes":{"role":"field"},"geometry":{"rings":[[[0,0],[0,90],[90,0]],[[5,5],[9,5],[5,9]]]}},{"geometry":{"x":3,"y":2}},{"geometry":{"paths":[[[1,1],[2,2]]]}}]}"#,
        "\x1e{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[200,0],[0,100]]]}\n\x1e{\"type\":\"Point\",\"coordinates\":[5,5]}\n",
    ];
    fuzz(&samples, is_a_site);
}

#[test]
fn archives() {
    let link = "<kml><NetworkLink/></kml>";
    let archives = [
        zip(&[("doc.kml", KML.as_bytes())], true),
        zip(&[("a.kml", KML.as_bytes()), ("doc.kml", link.as_bytes())], true),
        zip(&[("a.png", b"x"), ("doc.kml", KML.as_bytes())], false),
    ];
    fuzz(&archives, is_a_site);
}

#[test]
fn formulas() {
    let samples = [
        "f(x,y) = (1−x)² + 100×(y-x^2)^2",
        "10*n + sum(i=1..n, x[i]^2 - 10*np.cos(2πx[i]))",
        "prod(k=1..3, min(x_k, 1e-3, -z)) / log(x(2)) ** .5",
        "sum(i=1..n-1, sum(j=i..n, 2x[i+1].^j))",
        "f = @(x) x(end-1).^2.^0.5 + x(1+1)*[x(1) - 2] + x(floor(n/2))",
        "lambda x, y: np.round(x)**2 + np.max(x, y, 1,5) + [1 + x y]/2e",
        "(x1, x2) => Math.round(x_{1})^(1/3) + X2(1-x[1]) + pi(2)",
    ];
    fuzz(&samples, |bytes| runs(Settings::new().formula(String::from_utf8_lossy(bytes).into()).seed(1)));
}

#[test]
fn rules() {
    let examples: Vec<&str> = EXAMPLES.iter().map(|example| example.text).collect();
    fuzz(&examples, |bytes| {
        let settings = Settings::new().rule(String::from_utf8_lossy(bytes).into()).seed(1).sensors(2).population(5);
        let Ok(mut run) = Run::new(&settings.iterations(2)) else { return false };
        while let Some(seen) = run.explain().unwrap() {
            assert!(seen.terms.iter().flat_map(|term| &term.vector).chain(&seen.candidate).all(|x| x.is_finite()));
        }
        run.step(2);
        run.result().fitness.is_finite()
    });
}

#[test]
fn links() {
    let samples = [
        "algorithm=gja&seed=7&sensors=4&radius=5&side=20&weights=2,1,1&scatter=corner",
        "start=1,2;3.5,4;9,1&ids=a,b~cc,%3D1&side=10&height=12&origin=0,0&rematch=on",
        "seed=3&sensors=3&side=20&enclosed=on&clearance=0.5",
        "problem=cec2022-f7&dimension=10&iterations=3&lambda=0.5",
    ];
    fuzz(&samples, |bytes| {
        let found = link::read(&String::from_utf8_lossy(bytes), &[], Settings::new(), EVERYTHING);
        let settings = Settings::from(found.settings.clone());
        settings.resolve().expect("what is left of a link can always be used");
        let written = link::write(&settings, &Default::default()).unwrap();
        assert_eq!(link::read(&written, &[], Settings::new(), EVERYTHING).settings, found.settings);
        runs(settings) && found.faults.is_empty()
    });
}

#[test]
fn saved_runs() {
    let settings = Settings::new().with("start", "1,2;30,4").unwrap().with("seed", 1).unwrap();
    let file = serde_json::to_string(&saved::write(&Run::new(&settings).unwrap().result())).unwrap();
    let (before, after) = file.split_once("\"seconds\"").unwrap();
    let timeless = before.to_owned() + after.split_once(',').unwrap().1;
    fuzz(&[&timeless], |bytes| {
        serde_json::from_slice(bytes)
            .ok()
            .and_then(|file| saved::read(&file).ok())
            .is_some_and(|saved| runs(saved.settings.into()))
    });
}

#[test]
fn results() {
    let samples = [
        "problem,dimension,algorithm,run,fitness\nf,2,a,1,1.5\nf,2,b,1,2\nf,2,a,2,1e140\nf,2,b,2,0\ng,2,b,1,-3\n",
        "Function,Metric,A,B\nF1,Mean,1.5,2\n,Std,0.1,0.2\nF2,Mean,3,4e2\n,Std,1,2\n",
        ",A,,B,\n,Mean,Std,Mean,Std\nF1,1,2,3,4\n",
        "problem;A;B\nF1;1,5 ± 0,2;2 (0,1)\nF2;3 +/- 1;4 ± 1\n",
        "algorithm,run,iteration,sensors,Coverage (%)\na,1,1,40,50 %\na,1,2,40,98%\nb,1,2,45,0.9\n",
        "Study\nRun;Algorithm;Problem;Dimension;Fitness\n1;=a;wsn;80;0,5\n1;b_1;wsn;80;0,25\nTotal;;;;1\n",
    ];
    let files = inputs(true);
    fuzz(&samples.into_iter().chain(files.iter().map(String::as_str)).collect::<Vec<_>>(), |bytes| {
        let choices = results::ResultChoices {
            higher_is_better: [None, None, Some(true), Some(false)][bytes.len() % 4],
            skip_incomplete: bytes.len() % 3 == 0,
            ..Default::default()
        };
        let Ok(found) = results::read(bytes, "a_1_10.txt", &choices) else { return false };
        if found.account.fault.is_some() {
            return false;
        }
        let source = results::merge::Source { name: "a".into(), records: found.records, lines: found.lines };
        let Ok(results::merge::Merged { records, .. }) = results::merge::merge(vec![source]) else { return false };
        let odd = bytes.len() % 2 == 1;
        let Ok(report) = Report::new(&records, &Options { holm: odd, by_run: odd, paper: true, ..Default::default() })
        else {
            return false;
        };
        assert!(
            report
                .summary
                .iter()
                .all(|cell| cell.summary.mean.is_finite() && cell.summary.std.is_none_or(f64::is_finite))
        );
        for cell in &report.summary {
            let (best, worst) = (cell.summary.best, cell.summary.worst);
            assert!(if cell.measure.higher_is_better { best >= worst } else { best <= worst });
            assert!(cell.coverage.iter().all(|coverage| (0.0..1.001).contains(&coverage.mean)));
        }
        let mut chances = report.rank_sum.iter().map(|test| test.p).chain(report.friedman.iter().map(|test| test.p));
        assert!(chances.all(|p| (0.0..=1.0).contains(&p)));
        [report.to_text(&[]), report.to_csv(&[]), report.to_latex(&[])].iter().all(|text| !text.is_empty())
    });
}
