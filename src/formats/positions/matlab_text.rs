//! The variables in a text from MATLAB or Octave, as they are printed or as they are typed between brackets.

use crate::base::error::{Result, refuse};
use crate::formats::table::number::{bare, is_number};
use crate::formats::table::{MOST_POSITION_ROWS, Row};
use std::collections::VecDeque;

/// Columns that are printed together.
#[derive(Default)]
pub struct Block {
    /// The first and the last, from 1, if a heading gives them.
    pub columns: Option<[usize; 2]>,
    pub rows: Vec<Row>,
}

#[derive(Default)]
pub struct Variable<'a> {
    pub name: &'a str,
    pub line: usize,
    /// The common scale factor, as a power of ten.
    pub scale: Option<i32>,
    pub blocks: Vec<Block>,
    pub is_typed: bool,
    pub is_transposed: bool,
    /// Whether its brackets are only a part of an expression.
    pub is_computed: bool,
}

impl Variable<'_> {
    fn has_rows(&self) -> bool {
        self.blocks.iter().any(|block| !block.rows.is_empty())
    }

    /// Whether it has a scale factor or a heading of columns, which no ordinary table has.
    fn is_surely_printed(&self) -> bool {
        self.scale.is_some() || self.blocks.iter().any(|block| block.columns.is_some())
    }
}

#[derive(Default)]
pub struct Session<'a> {
    pub variables: Vec<Variable<'a>>,
    /// The lines of commands, comments and titles.
    pub skipped: Vec<usize>,
    /// Whether the next row would belong to the last variable.
    is_open: bool,
    has_titles: bool,
    /// The first line with numbers that belong to no variable.
    stray: Option<usize>,
}

type Lines<'a> = VecDeque<(usize, &'a str)>;

pub fn is_value(word: &str) -> bool {
    word.parse::<f64>().is_ok() || word == "NA"
}

fn without_comment(line: &str) -> &str {
    line.split(['%', '#']).next().unwrap_or_default().trim()
}

/// The power of ten in `1.0e+03 *`, or in the Live Editor's `10^3 ×`, which is copied as `103 ×`.
fn scale(line: &str) -> Option<i32> {
    if let Some(factor) = line.strip_suffix('×') {
        return factor.trim().strip_prefix("10")?.trim_start_matches('^').parse().ok();
    }
    let factor = line.strip_suffix('*').or(line.strip_prefix("Common scale factor is"))?;
    format!("{:e}", factor.trim().parse::<f64>().ok()?).strip_prefix("1e")?.parse().ok()
}

/// `Columns 1 through 8`, `Columns 9 and 10:` or `Column 9`.
fn columns(line: &str) -> Option<[usize; 2]> {
    let (first, last) = match line.trim_end_matches(':').split_whitespace().take(5).collect::<Vec<_>>()[..] {
        ["Column", only] => (only, only),
        ["Columns", first, "through" | "and" | "to", last] => (first, last),
        _ => return None,
    };
    Some([first.parse().ok()?, last.parse().ok()?])
}

/// Whether the text begins with a matrix's size, as in `3×2 single matrix`.
fn is_size(text: &str) -> bool {
    let size = text.split(' ').next().and_then(|word| word.split_once(['×', 'x']));
    size.is_some_and(|(rows, columns)| is_value(rows) && is_value(columns)) && !text.ends_with("table")
}

/// The name before an equals sign, which is empty if there is none, and the rest of the line.
fn assignment(line: &str) -> (&str, &str) {
    let is_name = |name: &str| name.trim().chars().all(|c| c.is_alphanumeric() || "_.".contains(c));
    line.split_once('=').filter(|(name, _)| is_name(name)).map_or(("", line), |(name, rest)| (name.trim(), rest.trim()))
}

/// What comes before the bracket that opens a matrix, and what comes after it.
fn opening<'a>(name: &str, value: &'a str) -> Option<(&'a str, &'a str)> {
    let (before, inside) = value.split_once('[')?;
    let first = inside.trim_start().chars().next();
    let holds_numbers = first.is_none_or(|c| c.is_ascii_digit() || "+-.".contains(c)) || !name.is_empty();
    let is_plain = holds_numbers && first != Some('[') && first != Some('(');
    (is_plain && (before.is_empty() || before.trim_end().ends_with('*'))).then_some((before, inside))
}

/// The rows from an opening bracket to the closing one, and what follows that. `lines` begins after the bracket.
fn typed_rows<'a>(lines: &mut Lines<'a>) -> Option<(Vec<Row>, usize, &'a str)> {
    let mut rows: Vec<Row> = Vec::new();
    let mut continues = false;
    loop {
        let (number, line) = lines.pop_front()?;
        let line = without_comment(line);
        let (line, goes_on) = line.split_once("...").map_or((line, false), |(before, _)| (before, true));
        let (inside, after) = line.split_once(']').map_or((line, None), |(inside, after)| (inside, Some(after)));
        for piece in inside.split(';').take(MOST_POSITION_ROWS + 1) {
            let cells = piece.split([',', ' ', '\t']).filter(|cell| !cell.is_empty()).map(String::from);
            match rows.last_mut().filter(|last| continues || last.cells.is_empty()) {
                Some(last) if last.cells.is_empty() => *last = Row::new(number, cells),
                Some(last) => last.cells.extend(cells),
                None => rows.push(Row::new(number, cells)),
            }
            continues = false;
        }
        continues = goes_on;
        if let Some(after) = after {
            rows.pop_if(|last| last.cells.is_empty());
            return Some((rows, number, after.trim()));
        }
    }
}

impl<'a> Session<'a> {
    fn begin(&mut self, name: &'a str, line: usize) {
        self.variables.push(Variable { name, line, ..Variable::default() });
        self.is_open = true;
    }

    /// The variable that is being printed. What `disp` prints has no name, and begins where `is_first_part` says.
    fn printing(&mut self, line: usize, is_first_part: bool) -> &mut Variable<'a> {
        if !self.is_open || (is_first_part && self.variables.last().is_some_and(Variable::has_rows)) {
            self.begin("", line);
        }
        let last = self.variables.len() - 1;
        &mut self.variables[last]
    }

    fn add_row(&mut self, number: usize, line: &str) {
        let blocks = &mut self.printing(number, false).blocks;
        let row = Row::new(number, line.split_whitespace().map(String::from));
        match blocks.last_mut() {
            Some(block) => block.rows.push(row),
            None => blocks.push(Block { columns: None, rows: vec![row] }),
        }
    }

    /// `lines` begins after the opening bracket.
    fn add_typed(&mut self, mut variable: Variable<'a>, lines: &mut Lines<'a>) -> Result<()> {
        let Some((rows, number, after)) = typed_rows(lines) else {
            refuse!("line {}: the matrix that opens here is not closed", variable.line);
        };
        let transposed = after.strip_prefix('\'').or(after.strip_prefix(".'"));
        let after = transposed.unwrap_or(after).trim_start();
        match after.strip_prefix([';', ',']) {
            Some(next) => lines.push_front((number, next)),
            None if after.starts_with(['*', '/', '+', '-', '.', '^']) => variable.is_computed = true,
            None if after.is_empty() => {}
            None => self.stray = self.stray.or(Some(number)),
        }
        variable.is_transposed = transposed.is_some();
        variable.blocks.push(Block { columns: None, rows });
        self.variables.push(variable);
        self.is_open = false;
        Ok(())
    }

    fn add_other(&mut self, number: usize, line: &str, is_command: bool) {
        let numbers = line.split([' ', '\t', ',', ';', '|']).filter(|word| is_number(bare(word))).take(2).count();
        if numbers == 2 && !is_command {
            self.stray = self.stray.or(Some(number));
        }
        self.has_titles |= !is_command;
        self.is_open &= !self.variables.last().is_some_and(Variable::has_rows);
        self.skipped.push(number);
    }

    fn add_line(&mut self, number: usize, line: &'a str, lines: &mut Lines<'a>) -> Result<()> {
        let prompt = line.strip_prefix(">>").or_else(|| Some(line.strip_prefix("octave:")?.split_once('>')?.1));
        let line = without_comment(prompt.unwrap_or(line));
        let (name, value) = assignment(line);
        if prompt.is_some() && !line.ends_with("];") {
            // Its answer is printed below it.
            self.add_other(number, line, true);
        } else if line.is_empty() {
            self.skipped.push(number);
        } else if let Some((before, inside)) = opening(name, value) {
            lines.push_front((number, inside));
            let is_computed = !before.is_empty();
            self.add_typed(Variable { name, line: number, is_typed: true, is_computed, ..Variable::default() }, lines)?;
        } else if !name.is_empty() && (value.is_empty() || is_size(value)) {
            self.begin(name, number);
        } else if let Some(power) = scale(line) {
            self.printing(number, true).scale = Some(power);
        } else if let Some([first, last]) = columns(line) {
            self.printing(number, first == 1).blocks.push(Block { columns: Some([first, last]), rows: Vec::new() });
        } else if line.split_whitespace().all(is_value) {
            self.add_row(number, line);
        } else {
            self.add_other(number, line, !name.is_empty() || is_size(line));
        }
        Ok(())
    }

    /// None if the text is better read as an ordinary table.
    pub fn read(text: &'a str) -> Result<Option<Self>> {
        let lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
        let mut lines: Lines = lines.take(MOST_POSITION_ROWS + 1).collect();
        if lines.len() > MOST_POSITION_ROWS {
            return Ok(None);
        }
        let mut session = Self::default();
        while let Some((number, line)) = lines.pop_front() {
            if !line.trim().is_empty() {
                session.add_line(number, line.trim(), &mut lines)?;
            }
        }
        session.variables.retain(Variable::has_rows);
        session.skipped.dedup();
        let variables = &session.variables;
        // Several bare pairs in brackets are the rows of a table.
        let is_one_matrix = |variable: &Variable| variable.is_typed && variables.len() == 1;
        let is_marked =
            |variable: &&Variable| !variable.name.is_empty() || variable.is_surely_printed() || is_one_matrix(variable);
        let stray = session.stray.or(variables.iter().find(|variable| !is_marked(variable)).map(|bare| bare.line));
        let is_sure = variables.iter().any(Variable::is_surely_printed);
        if let Some(line) = stray.filter(|_| is_sure) {
            refuse!("line {line}: these numbers are no part of the printed matrix; keep only the matrix in the file");
        }
        // A title may be the header of a table.
        let may_be_table = session.has_titles && !is_sure && !variables.iter().any(|variable| variable.is_typed);
        Ok((stray.is_none() && !variables.is_empty() && !may_be_table).then_some(session))
    }
}
