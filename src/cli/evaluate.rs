//! `cstlbo evaluate`: scores given points, one JSON object a line.

use super::error::CommandResult;
use super::terminal::{print_json, tell};
use crate::Problem;
use crate::base::error::{Error, ErrorKind, Result, refuse_setting};
use crate::base::note::Note;
use crate::base::plane::layout;
use crate::base::text::counted;
use crate::problems::formula::UNDEFINED;
use crate::problems::sensors::score::Score;
use crate::settings::kinds::{Kind, POINTS};
use crate::settings::tasks::Task;
use crate::settings::{Settings, Setup};
use crate::site::fit::Rectangle;
use crate::site::shaped::on_wall_note;
use clap::Command;
use serde::Deserialize;
use serde_json::{Map, Value, json};
use std::io::{BufRead, Read, stdin};

const LONGEST_LINE: u64 = crate::formats::positions::LARGEST_FILE as u64;

pub fn command() -> Command {
    Command::new("evaluate")
        .about("Evaluate your own points: read one JSON object from each line, and print one line for each")
        .after_help(
            "For sensors:   {\"seed\": 1, \"x\": [every x, then every y]}\n\
         For a layout:  {\"side\": 50, \"radius\": 5, \"start\": [[x, y], …], \"positions\": [[x, y], …]}\n\
         For CEC:       {\"problem\": \"cec2022-f1\", \"dimension\": 10, \"x\": […]}\n\
         For a formula: {\"problem\": \"formula\", \"formula\": \"x^2 + y\", \"x\": […]}\n\
         For the box:   {\"problem\": \"cec2022-f1\", \"dimension\": 10, \"describe\": true}\n\
         Each line is answered at once, so another program can keep this one open.\n\
         For a bad line, the program prints {\"error\": …} and continues. It then ends with status 2.",
        )
}

pub fn main() -> CommandResult {
    let mut input = stdin().lock();
    let mut line = Vec::new();
    let mut faults = 0;
    let mut evaluator = Evaluator::default();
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
            print_json(&evaluator.answer(text).unwrap_or_else(|fault| {
                faults += 1;
                tell(format_args!("line {number}: {fault}"));
                json!({ "error": fault.to_string() })
            }))?;
        }
    }
    if faults == 0 { Ok(()) } else { Err(Error::new(format!("{faults} of the lines could not be evaluated")).into()) }
}

/// Answers for one problem, given a line's `x` and `positions`.
type Scorer = Box<dyn FnMut(&Value, &Value) -> Result<Value>>;

/// All of a line that its problem depends on.
#[derive(PartialEq)]
struct Subject {
    settings: Value,
    wants_description: bool,
    /// The lengths of `x` and `positions`, which can settle the dimension, for those that are given.
    lengths: [Option<usize>; 2],
}

#[derive(Default)]
struct Evaluator {
    /// The last problem, which serves for as long as the lines ask about it.
    last: Option<(Subject, Scorer)>,
    /// The latest notes, which are not repeated for each seed or dimension.
    told: Vec<Note>,
}

impl Evaluator {
    fn answer(&mut self, line: &[u8]) -> Result<Value> {
        let mut request: Map<String, Value> =
            serde_json::from_slice(line).map_err(|fault| Error::new(format!("this is not a JSON object: {fault}")))?;
        // A line of check values may be given whole.
        request.remove("value");
        let [x, positions, describe] =
            ["x", "positions", "describe"].map(|key| request.remove(key).unwrap_or_default());
        let wants_description = match describe {
            Value::Null | Value::Bool(false) => false,
            Value::Bool(true) if x.is_null() && positions.is_null() => true,
            _ => refuse_setting!("describe", "use true, on a line without x and positions"),
        };
        let lengths = [&x, &positions].map(length);
        let subject = Subject { settings: request.into(), wants_description, lengths };
        let scorer = match self.last.take().filter(|(last, _)| *last == subject) {
            Some((_, scorer)) => scorer,
            None => self.scorer(&subject, &x, &positions)?,
        };
        let (_, scorer) = self.last.insert((subject, scorer));
        scorer(&x, &positions)
    }

    fn scorer(&mut self, subject: &Subject, x: &Value, positions: &Value) -> Result<Scorer> {
        let mut settings = Settings::from_value(&subject.settings)?;
        let task = settings.given.task();
        if task == Task::Wsn && !subject.wants_description && (x.is_null() || !positions.is_null()) {
            let setup = set_up_layout(settings, positions)?;
            return Ok(Box::new(move |_, positions| score_layout(&setup, positions)));
        }
        if task == Task::Formula {
            fit_formula(&mut settings, x);
        }
        let setup = Problem::set_up(&settings)?;
        if task == Task::Wsn && !subject.wants_description {
            check_starts(&settings, &setup)?;
        }
        let mut problem = Problem::of(&setup)?;
        setup.notes.iter().filter(|note| !self.told.contains(note)).for_each(tell);
        self.told.clone_from(&setup.notes);
        Ok(if subject.wants_description {
            Box::new(move |_, _| Ok(description(task, &problem)))
        } else if task == Task::Wsn {
            Box::new(move |x, _| score_sensors(&setup, &mut problem, x))
        } else {
            Box::new(move |x, _| score_point(task, &problem, x))
        })
    }
}

/// Positions may also be a text, as in a link.
fn length(list: &Value) -> Option<usize> {
    match list {
        Value::Null => None,
        Value::Array(items) => Some(items.len()),
        other => Some(POINTS.read(other).map_or(0, |points| points.len())),
    }
}

fn description(task: Task, problem: &Problem) -> Value {
    let (lower, upper) = (problem.lower(), problem.upper());
    json!({ "problem": task.name(), "dimension": lower.len(), "lower": lower, "upper": upper })
}

fn point(problem: &Problem, x: &Value) -> Result<Vec<f64>> {
    let dimension = problem.lower().len();
    let Some(x) = Vec::<f64>::deserialize(x).ok().filter(|x| x.len() == dimension) else {
        refuse_setting!("x", "give a list of {dimension} numbers, as many as the dimension");
    };
    Ok(x)
}

/// A formula takes its dimension from the point, and needs no value anywhere else.
fn fit_formula(settings: &mut Settings, x: &Value) {
    let given = &mut settings.given;
    given.dimension = given.dimension.or(x.as_array().map(Vec::len).filter(|length| (2..=4000).contains(length)));
    if let Some(point) = Vec::<f64>::deserialize(x).ok().filter(|point| Some(point.len()) == given.dimension) {
        given.bounds = Some(point.into_iter().map(|x| [x, x]).collect());
    }
}

/// A function's value at `x` itself, even outside its box.
fn score_point(task: Task, problem: &Problem, x: &Value) -> Result<Value> {
    let is_formula = task == Task::Formula;
    let has_value = |&fitness: &f64| fitness.is_finite() && !(is_formula && fitness == UNDEFINED);
    match problem.inner.peek(&point(problem, x)?).filter(has_value) {
        Some(fitness) => Ok(json!({ "fitness": fitness })),
        None if is_formula => {
            refuse_setting!("x", "the formula's value at this point is not a finite number within ±1e100")
        }
        None => refuse_setting!("x", "the function has no finite value so far outside its bounds"),
    }
}

/// Starts that a fresh seed has scattered would be known to nobody.
fn check_starts(settings: &Settings, setup: &Setup) -> Result<()> {
    let (site, _) = setup.sensors()?;
    if settings.given.seed.is_none() && !settings.given.places_sensors() && site.existing() > 0 {
        refuse_setting!("seed", "give the seed that places the start positions, or give them as start");
    }
    Ok(())
}

/// The fitness that the library gives, with the measures of the layout that the clipped point stands for.
fn score_sensors(setup: &Setup, problem: &mut Problem, x: &Value) -> Result<Value> {
    let mut x = point(problem, x)?;
    let fitness = problem.clip_and_evaluate(&mut x)?;
    let (_, model) = setup.sensors()?;
    let Score { coverage, redundancy, movement, .. } = model.score(&model.settled(&x));
    Ok(json!({ "fitness": fitness, "coverage": coverage, "redundancy": redundancy, "movement": movement }))
}

fn set_up_layout(mut settings: Settings, positions: &Value) -> Result<Setup> {
    if positions.is_null() {
        refuse_setting!("positions", "give them as [[x, y], …], or give x, with every x and then every y");
    }
    let given = &mut settings.given;
    if given.start.is_none() && !given.measures_area() {
        refuse_setting!("start", "give the start positions, as [[x, y], …], or give a seed and x instead of positions");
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
    settings.iterations(0).resolve()
}

fn score_layout(setup: &Setup, positions: &Value) -> Result<Value> {
    let points = POINTS.check("positions", positions)?;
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
    let places: Vec<_> = match site.ground {
        Some(_) => points.iter().map(|&point| site.frame.to_field(point)).collect(),
        // The grid can score only sensors that are on it.
        None => Rectangle { frame: site.frame, width: site.width, height: site.height }.place(&points)?,
    };
    if let Some(walls) = site.walls() {
        let on_walls: Vec<usize> = (0..places.len()).filter(|&i| walls.is_on_wall(places[i])).collect();
        on_wall_note(site, &on_walls).iter().for_each(tell);
    }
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
