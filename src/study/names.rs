//! The names that people give to problems and algorithms, and ours for them.

use super::paper::PUBLISHED_ONLY;
use crate::base::error::{Result, refuse_setting};
use crate::base::text::quoted;
use crate::settings::algorithms::ALGORITHMS;
use crate::settings::tasks::Task;

pub const SENSOR_FIELD: &str = "wsn";

/// Only the letters and digits, in lower case.
fn simplified(name: &str) -> String {
    name.chars().take(60).filter(|c| c.is_alphanumeric()).collect::<String>().to_ascii_lowercase()
}

fn task(problem: &str) -> Option<Task> {
    let name = simplified(problem);
    let (year, number) = name.strip_prefix("cec")?.split_at_checked(4)?;
    let number: u8 = number.trim_start_matches(char::is_alphabetic).parse().ok()?;
    let task = match year {
        "2017" => Task::Cec2017(number),
        "2022" => Task::Cec2022(number),
        _ => return None,
    };
    Task::all().find(|&known| known == task)
}

/// Our name for a problem that is written otherwise, as "CEC2022_F1" and "Sensor field" are.
pub fn canonical(problem: &str) -> Option<String> {
    let is_field = [SENSOR_FIELD, "sensorfield"].contains(&simplified(problem).as_str());
    if is_field { Some(SENSOR_FIELD.into()) } else { task(problem).map(Task::name) }
}

/// A CEC function's least value.
pub fn bias(problem: &str) -> Option<f64> {
    Some(task(problem)?.benchmark()?.bias())
}

/// Whether it is a function of any CEC competition.
pub fn is_cec(problem: &str) -> bool {
    simplified(problem).starts_with("cec")
}

/// "7", "F7" and "Function 7" as a function of the suite. Any other name stays.
pub fn in_suite(problem: &str, suite: &str) -> Result<String> {
    if !["cec2017", "cec2022"].contains(&suite) {
        refuse_setting!("suite", "{} is not allowed; use cec2017 or cec2022", quoted(suite));
    }
    let name = simplified(problem);
    let number =
        ["cecf", "function", "func", "f", ""].iter().find_map(|word| name.strip_prefix(word)?.parse::<u8>().ok());
    Ok(canonical(&number.map_or(name, |number| format!("{suite}-f{number}"))).unwrap_or(problem.into()))
}

/// As a table for readers names a problem.
pub fn problem_label(problem: &str) -> String {
    Task::named(problem).map_or_else(|| problem.replace("cec-f", "F"), |task| task.label())
}

/// Whether a reader could take this for the name of one of our algorithms, or of one in the paper.
pub fn is_built_in(algorithm: &str) -> bool {
    let ours = ALGORITHMS.iter().flat_map(|entry| [entry.name, entry.label]);
    ours.chain(PUBLISHED_ONLY).any(|known| simplified(known) == simplified(algorithm))
}

pub fn algorithm_label(algorithm: &str) -> &str {
    ALGORITHMS.iter().find(|entry| entry.name == algorithm).map_or(algorithm, |entry| entry.label)
}
