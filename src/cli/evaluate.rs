//! `cstlbo evaluate`: scores given points, one JSON object a line.

use super::error::CommandResult;
use super::terminal::{print_json, tell};
use crate::Run;
use crate::base::error::{Error, ErrorKind, Result, refuse_setting};
use crate::base::note::Note;
use crate::base::plane::layout;
use crate::base::text::counted;
use crate::settings::Settings;
use crate::settings::kinds::{Kind, POINTS};
use crate::settings::tasks::Task;
use crate::site::fit::Rectangle;
use clap::Command;
use serde_json::{Map, Value, json};
use std::io::{BufRead, Read, stdin};

const LONGEST_LINE: u64 = crate::formats::positions::LARGEST_FILE as u64;

pub fn command() -> Command {
    Command::new("evaluate")
        .about("Evaluate your own points: read one JSON object from each line, and print one line for each")
        .after_help(
            "For sensors:  {\"side\": 50, \"radius\": 5, \"start\": [[x, y], …], \"positions\": [[x, y], …]}\n\
         For CEC:      {\"problem\": \"cec2022-f1\", \"dimension\": 10, \"x\": […]}\n\
         For a formula: {\"problem\": \"formula\", \"formula\": \"x^2 + y\", \"x\": […]}\n\
         For a bad line, the program prints {\"error\": …} and continues. It then ends with status 2.",
        )
}

pub fn main() -> CommandResult {
    let mut input = stdin().lock();
    let mut line = Vec::new();
    let mut faults = 0;
    let mut told = Vec::new();
    for number in 1.. {
        line.clear();
        match (&mut input).take(LONGEST_LINE).read_until(b'\n', &mut line)? as u64 {
            0 => break,
            LONGEST_LINE => {
                return Err(Error::new(format!("line {number} is longer than the 10 MB allowed"))
                    .with_kind(ErrorKind::TooLarge)
                    .into());
            }
            _ => {}
        }
        let text = line.strip_prefix(b"\xef\xbb\xbf").unwrap_or(&line).trim_ascii();
        if !text.is_empty() {
            print_json(&answer(text, &mut told).unwrap_or_else(|fault| {
                faults += 1;
                tell(format_args!("line {number}: {fault}"));
                json!({ "error": fault.to_string() })
            }))?;
        }
    }
    if faults == 0 { Ok(()) } else { Err(Error::new(format!("{faults} of the lines could not be evaluated")).into()) }
}

/// `told` has the latest notes, which are not repeated for each point of the same formula.
fn answer(line: &[u8], told: &mut Vec<Note>) -> Result<Value> {
    let mut request: Map<String, Value> =
        serde_json::from_slice(line).map_err(|fault| Error::new(format!("this is not a JSON object: {fault}")))?;
    // A line of check values may be given whole.
    request.remove("value");
    let x = request.remove("x").unwrap_or_default();
    let positions = request.remove("positions").unwrap_or_default();
    let settings = Settings::from_value(&request.into())?;
    if settings.given.task() == Task::Wsn { score_layout(settings, &positions) } else { score_point(settings, x, told) }
}

fn score_point(mut settings: Settings, x: Value, told: &mut Vec<Note>) -> Result<Value> {
    let is_formula = settings.given.task() == Task::Formula;
    if is_formula && settings.given.dimension.is_none() {
        settings.given.dimension = x.as_array().map(Vec::len).filter(|length| (2..=4000).contains(length));
    }
    if is_formula
        && let Ok(point) = serde_json::from_value::<Vec<f64>>(x.clone())
        && Some(point.len()) == settings.given.dimension
    {
        // Only this point matters, wherever else the formula has no value.
        settings.given.bounds = Some(point.into_iter().map(|x| [x, x]).collect());
    }
    let run = Run::new(&settings.evaluations(1))?;
    run.setup.notes.iter().filter(|note| !told.contains(note)).for_each(tell);
    *told = run.setup.notes;
    let problem = run.search.problem;
    let Some(x) = serde_json::from_value::<Vec<f64>>(x).ok().filter(|x| x.len() == problem.dimension()) else {
        refuse_setting!("x", "give a list of {} numbers, as many as the dimension", problem.dimension());
    };
    match problem
        .peek(&x)
        .filter(|&fitness| fitness.is_finite() && !(is_formula && fitness == crate::problems::formula::UNDEFINED))
    {
        Some(fitness) => Ok(json!({ "fitness": fitness })),
        None if is_formula => {
            refuse_setting!("x", "the formula's value at this point is not a finite number within ±1e100")
        }
        None => refuse_setting!("x", "the function has no finite value so far outside its bounds"),
    }
}

fn score_layout(mut settings: Settings, positions: &Value) -> Result<Value> {
    let given = &mut settings.given;
    if given.start.is_none() && !given.measures_area() {
        refuse_setting!("start", "give the start positions, as [[x, y], …]");
    }
    let points = POINTS.check("positions", positions)?;
    if !given.places_sensors() && given.seed.is_none() {
        // Nobody has a start, so all are new.
        given.sensors = Some(0);
        given.add.get_or_insert(points.len());
    }
    // The field is as given, or the paper's; it is never fitted or moved.
    given.side = Some(given.or_defaults().side);
    given.origin.get_or_insert_default();
    let setup = settings.iterations(0).resolve()?;
    let (site, model) = setup.sensors()?;
    if 2 * points.len() != setup.instance.dimension() {
        let new = if setup.values.add > 0 {
            format!(" and {}", counted(setup.values.add, "new sensor"))
        } else {
            String::new()
        };
        refuse_setting!(
            "positions",
            "{} for {}{new}; give one for each",
            counted(points.len(), "position"),
            counted(site.existing(), "start")
        );
    }
    let places = match site.ground {
        Some(_) => points.iter().map(|&point| site.frame.to_field(point)).collect(),
        // The grid can score only sensors that are on it.
        None => Rectangle { frame: site.frame, width: site.width, height: site.height }.place(&points)?,
    };
    let layout = layout(&places);
    let score = model.score(&layout);
    let mut answer = json!({
        "fitness": score.fitness,
        "coverage": score.coverage,
        "redundancy": score.redundancy,
        "movement": score.movement,
        "areaCoverage": model.area_coverage(&layout),
        "matchedMovement": model.score(&model.rematched(&layout)).movement,
    });
    if let Some(cut_off) = model.cut_off(&layout) {
        answer["connected"] = cut_off.is_empty().into();
        answer["cutOff"] = cut_off.into();
    }
    Ok(answer)
}
