//! Tables of means and deviations, as articles print them.

use super::cells::{PLUS_MINUS, has_figure};
use super::measures::{Sense, sense};
use crate::formats::table::{Row, listed, words};

#[derive(Clone, Copy, PartialEq)]
pub enum Statistic {
    Mean,
    Deviation,
    /// The best, the median, a rank and the like, which are not read.
    Other,
}

const MEANS: &str = "mean avg ave aver average mittelwert 平均 平均值 均值";
const DEVIATIONS: &str = "std sd stdev stddev stdv dev deviation standard 标准差";
const OTHERS: &str = "median best worst min max minimum maximum rank ranking var variance iqr";

/// The statistic that a label names, and the rest of the label: "PSO mean" gives the mean, and "PSO".
pub fn statistic(label: &str) -> Option<(Statistic, String)> {
    let all = words(label);
    let has = |list: &str| all.iter().any(|word| listed(list, word));
    let kind = if has("rank ranking") {
        Statistic::Other
    } else if has(MEANS) {
        Statistic::Mean
    } else if has(DEVIATIONS) {
        Statistic::Deviation
    } else {
        has(OTHERS).then_some(Statistic::Other)?
    };
    let is_statistic = |word: &str| [MEANS, DEVIATIONS, OTHERS].iter().any(|list| listed(list, &word.to_lowercase()));
    let mut rest = label.to_owned();
    for word in all.iter().filter(|word| is_statistic(word)) {
        if let Some(at) = rest.to_ascii_lowercase().rfind(word.as_str()) {
            rest.replace_range(at..at + word.len(), "");
        }
    }
    Some((kind, rest.replace("()", "").trim_matches([' ', '_', '-', '.', ':', '/', PLUS_MINUS]).into()))
}

/// The statistic of a label such as "Mean" or "Std of error", but not of "Mean-shift PSO".
pub fn plain_statistic(label: &str) -> Option<Statistic> {
    statistic(label).filter(|(_, rest)| sense(rest) != Sense::Unknown).map(|(kind, _)| kind)
}

/// The column of the deviations that go with the means in `column`.
pub fn deviation_column(headings: &[String], column: usize) -> Option<usize> {
    let (_, subject) = statistic(&headings[column])?;
    let subject_of =
        |k: usize| statistic(&headings[k]).filter(|found| found.0 == Statistic::Deviation).map(|found| found.1);
    let is_mean = |k: usize| statistic(&headings[k]).is_some_and(|(kind, _)| kind == Statistic::Mean);
    let named = (0..headings.len()).find(|&k| subject_of(k).is_some_and(|other| words(&other) == words(&subject)));
    let mut following = (column + 1..headings.len()).take_while(|&k| !is_mean(k));
    named.or_else(|| following.find(|&k| subject_of(k).is_some_and(|other| words(&other).is_empty())))
}

/// Whether a row has the headings of a mean and of a deviation.
pub fn heads_means(row: &Row) -> bool {
    let has = |kind| row.cells.iter().any(|cell| plain_statistic(cell) == Some(kind));
    has(Statistic::Mean) && has(Statistic::Deviation)
}

/// A header of two rows as one, if `upper` has a name over each group of statistics in `lower`.
pub fn joined_header(upper: &Row, lower: &Row) -> Option<Row> {
    let means = lower.cells.iter().filter(|cell| plain_statistic(cell) == Some(Statistic::Mean)).count();
    if means < 2 || upper.cells.len() < 2 {
        return None;
    }
    let mut group = "";
    let heading = |(k, cell): (usize, &String)| {
        if plain_statistic(cell).is_none() {
            return if cell.is_empty() { upper.cell(k).to_owned() } else { cell.clone() };
        }
        if !upper.cell(k).is_empty() {
            group = upper.cell(k);
        }
        format!("{group} {cell}")
    };
    Some(Row::new(lower.line, lower.cells.iter().enumerate().map(heading)))
}

/// The column that says which statistic each row holds, in a table that has a row for each.
pub fn statistic_column(rows: &[Row]) -> Option<usize> {
    const COLUMNS_SEARCHED: usize = 4;
    (0..COLUMNS_SEARCHED).find(|&k| {
        let kinds = || rows.iter().map(move |row| plain_statistic(row.cell(k)));
        // A few runs with a mean and a deviation under them are no such table.
        let has_runs = rows.iter().take_while(|row| plain_statistic(row.cell(k)).is_none()).any(has_figure);
        !has_runs && kinds().any(|kind| kind == Some(Statistic::Mean)) && 2 * kinds().flatten().count() > rows.len()
    })
}

/// The rows of means alone, with each figure written as "mean±deviation". The cells before `column` name a block of rows.
pub fn folded(rows: &[Row], column: usize) -> Vec<Row> {
    let kind = |row: &Row| plain_statistic(row.cell(column));
    let mut blocks: Vec<Vec<&Row>> = Vec::new();
    for row in rows.iter().filter(|row| kind(row).is_some()) {
        match blocks.last_mut().filter(|block| block.iter().all(|other| other.cell(column) != row.cell(column))) {
            Some(block) => block.push(row),
            None => blocks.push(vec![row]),
        }
    }
    let fold = |block: &Vec<&Row>| {
        let means = block.iter().find(|row| kind(row) == Some(Statistic::Mean))?;
        let deviations = block.iter().find(|row| kind(row) == Some(Statistic::Deviation));
        let cell = |(k, mean): (usize, &String)| {
            if k < column {
                // A merged cell has its text in any one of its rows.
                block.iter().map(|row| row.cell(k)).find(|label| !label.is_empty()).unwrap_or_default().to_owned()
            } else if k == column || mean.is_empty() {
                mean.clone()
            } else {
                format!("{mean}{PLUS_MINUS}{}", deviations.map_or("", |row| row.cell(k)))
            }
        };
        Some(Row::new(means.line, means.cells.iter().enumerate().map(cell)))
    };
    blocks.iter().filter_map(fold).collect()
}
