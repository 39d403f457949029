//! Which column of a table of results holds what: by the user's choice, or by its heading.

use crate::base::error::{Result, refuse};
use crate::formats::table::account::Account;
use crate::formats::table::{Row, listed, words};
use crate::study::record::{Measure, Quantity, RunRecord};
use serde::{Deserialize, Serialize};

pub const ROLES: [&str; 6] = ["problem", "dimension", "algorithm", "run", "fitness", "evaluations"];
/// Places in `ROLES`, and in every list that has an entry for each role.
pub const PROBLEM: usize = 0;
pub const DIMENSION: usize = 1;
pub const ALGORITHM: usize = 2;
pub const RUN: usize = 3;
pub const FITNESS: usize = 4;
pub const EVALUATIONS: usize = 5;
/// Each role's headings, with their words run together, in order of preference.
const HEADINGS: [&str; 6] = [
    "problem function func fun fn f instance benchmark testfunction testcase objective task dataset fid 函数 問題 関数",
    "dimension dim d dims dimensions ndim dimensionality nvar nvars numvariables 维度 维数",
    "algorithm algo alg optimizer optimiser method solver metaheuristic strategy variant model approach 算法",
    "run trial execution rep repetition repeat replicate replication runs seed experiment exp 次数",
    "fitness error err value fval result score cost loss objectivevalue objvalue obj objective fitnessvalue functionvalue fx fbest fmin bestf besty rawy y fit f best residual indicatorvalue metricvalue measurevalue 误差 适应度 coverage coveragerate coverageratio accuracy",
    "evaluations evals nfev fes fe nfe nevals numevaluations functionevaluations fevals",
];
/// Words that may stand before or after a heading and change nothing.
const FILLERS: &str = "id name no nr num number index idx val best final min last found so far of";

/// What the user has decided. A column is a heading, or a number from 1, or "none".
#[derive(Default, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(default, rename_all = "camelCase")]
pub struct ResultChoices {
    pub code_page: Option<u16>,
    /// In the order of the roles: problem, dimension, algorithm, run, fitness and evaluations.
    pub columns: [Option<String>; 6],
    /// These three hold for a file that does not say.
    pub problem: Option<String>,
    pub dimension: Option<usize>,
    pub algorithm: Option<String>,
    /// The problem of every run, whatever the file says.
    pub belongs_to: Option<String>,
    /// The suite that bare function numbers belong to.
    pub suite: Option<String>,
    /// Whether the values are errors, and not the function's own.
    pub errors: Option<bool>,
    /// What the results are. Unless these two are given, the heading decides.
    pub quantity: Option<Quantity>,
    pub higher_is_better: Option<bool>,
    pub skip_incomplete: bool,
}

#[derive(Debug, Default, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Results {
    pub account: Account,
    /// Each role's column. With none for the fitness, each column of numbers is an algorithm or a run.
    pub columns: [Option<usize>; 6],
    pub errors: bool,
    /// What the user's choice of direction applies to. There is none if each of several indicators has a known direction.
    pub measure: Option<Measure>,
    /// Whether the file says which problem its runs belong to.
    pub names_problems: bool,
    pub records: Vec<RunRecord>,
    /// Each record's line.
    pub lines: Vec<usize>,
}

/// How well a heading names a role: 0 is best. Case, anything in brackets and filler words do not matter.
fn rank(heading: &str, role: usize) -> Option<usize> {
    let words = words(heading.split(['(', '[']).next().unwrap_or(heading));
    let place = |name: &str| HEADINGS[role].split(' ').position(|known| known == name);
    let essential: Vec<&str> = words.iter().map(String::as_str).filter(|word| !listed(FILLERS, word)).collect();
    let joined = words.concat();
    let unnumbered =
        ["id", "name", "no"].iter().find_map(|filler| joined.strip_suffix(filler).filter(|rest| rest.len() > 2));
    let is_error = role == FITNESS && essential.contains(&"error") && essential.len() == 2;
    place(&joined)
        .map(|k| 2 * k)
        .or(place(&essential.concat()).or(unnumbered.and_then(place)).map(|k| 2 * k + 1))
        .or(is_error.then_some(3))
}

/// How many roles a row names.
pub fn roles_named(row: &Row) -> usize {
    (0..ROLES.len()).filter(|&role| row.cells.iter().any(|cell| rank(cell, role).is_some())).count()
}

pub fn names_errors(heading: &str) -> bool {
    words(heading).iter().any(|word| listed("error errors err residual 误差", word))
}

/// `fractional` says whether a column holds numbers with fractions, as no problem's name does.
pub fn choose(
    account: &Account,
    choices: &ResultChoices,
    fractional: impl Fn(usize) -> bool,
) -> Result<[Option<usize>; 6]> {
    let mut columns = [None; 6];
    for (role, choice) in choices.columns.iter().enumerate() {
        columns[role] = choice
            .as_deref()
            .filter(|&name| name != "none")
            .map(|name| account.column(ROLES[role], name))
            .transpose()?;
    }
    for role in (0..ROLES.len()).filter(|&role| choices.columns[role].is_none()) {
        let free = (0..account.headings.len()).filter(|&k| {
            !columns.contains(&Some(k))
                && (role == FITNESS || !fractional(k) || rank(&account.headings[k], role) == Some(0))
        });
        let mut ranked: Vec<(usize, usize)> =
            free.filter_map(|k| Some((rank(&account.headings[k], role)?, k))).collect();
        ranked.sort_unstable();
        if let [(best, first), (next, second), ..] = ranked[..]
            && best == next
        {
            refuse!(
                "both {} and {} could be the column {}; choose one",
                account.name(first),
                account.name(second),
                ROLES[role]
            );
        }
        columns[role] = ranked.first().map(|&(_, k)| k);
    }
    Ok(columns)
}
