//! The typed rules of a study, each of which is an algorithm with a name of its own.

use super::names::is_built_in;
use crate::base::error::{Result, refuse_setting};
use crate::base::text::quoted;

/// The name of a rule that has no file. In a list of algorithms, it stands for all the study's rules.
pub const UNNAMED: &str = "rule";
const MOST_RULES: usize = 100;
/// A table in LaTeX shows this much of a name, with its mark.
const LONGEST_NAME: usize = 50;

#[derive(Clone)]
pub struct NamedRule {
    pub name: String,
    pub text: String,
}

impl NamedRule {
    /// `stem` is the name of the rule's file, without its folder and ending. It is marked if it could be taken for a
    /// built-in algorithm, and it loses what a reader of tables would drop, such as spaces at its ends.
    pub fn from_file(stem: &str, text: String) -> Result<Self> {
        let printable = stem.replace(|c: char| c.is_control() || c == '\u{feff}', " ");
        let spaced = printable.split_whitespace().collect::<Vec<_>>().join(" ");
        let name = spaced.trim_start_matches(['\'', ' ']);
        if !(1..=LONGEST_NAME).contains(&name.chars().count()) {
            refuse_setting!("rule", "{} is not allowed; use a name of 1 to {LONGEST_NAME} characters", quoted(stem));
        }
        let name = if name != UNNAMED && is_built_in(name) { format!("{name} (rule)") } else { name.to_owned() };
        Ok(Self { name, text })
    }
}

/// All the algorithms of a study. The rules that are not listed by name stand where `rule` is listed, or else last.
pub fn place_among(mut listed: Vec<String>, rules: &[NamedRule]) -> Result<Vec<String>> {
    if rules.is_empty() {
        return Ok(listed);
    }
    if rules.len() > MOST_RULES {
        refuse_setting!("rule", "there are {} rules, and a study may have at most {MOST_RULES}", rules.len());
    }
    let names: Vec<&String> = rules.iter().map(|rule| &rule.name).collect();
    if let Some(i) = (0..names.len()).find(|&i| names[..i].contains(&names[i])) {
        refuse_setting!("rule", "two files would both be named {} in the results; rename one", quoted(names[i]));
    }
    let place = listed.iter().position(|name| name == UNNAMED).unwrap_or(listed.len());
    listed.retain(|name| name != UNNAMED);
    let unlisted: Vec<String> = names.into_iter().filter(|name| !listed.contains(name)).cloned().collect();
    listed.splice(place..place, unlisted);
    Ok(listed)
}
