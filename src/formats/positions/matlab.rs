//! Positions from MATLAB and Octave: one matrix, or a vector for each coordinate.

use super::found::{Columns, Sheet};
use super::headings::names_an_axis;
use super::matlab_text::{Session, Variable, is_value};
use crate::base::error::{Error, ErrorKind, Result, refuse};
use crate::base::note::{Note, NoteKind};
use crate::base::text::{counted, quoted};
use crate::formats::table::account::Doubt;
use crate::formats::table::number::shifted;
use crate::formats::table::{MOST_COLUMNS, MOST_POSITION_ROWS, Row};

const VARIABLES_NAMED: usize = 8;

/// A variable's values. It has at least one row, and all are equally long.
struct Matrix<'a> {
    name: &'a str,
    line: usize,
    rows: Vec<Row>,
}

fn turned(rows: &[Row]) -> Vec<Row> {
    let column = |k: usize| Row::new(k + 1, rows.iter().map(|row| row.cell(k).to_owned()));
    (0..rows[0].cells.len()).map(column).collect()
}

/// The variable's blocks, side by side.
fn joined(variable: &Variable) -> Result<Vec<Row>> {
    let mut rows: Vec<Row> = Vec::new();
    for block in &variable.blocks {
        let before = rows.first().map_or(0, |row| row.cells.len());
        let width = block.rows.first().map_or(0, |row| row.cells.len());
        if let Some(odd) = block.rows.iter().find(|row| row.cells.len() != width) {
            let values = counted(odd.cells.len(), "value");
            refuse!("line {}: this row of the matrix has {values}, but the first has {width}", odd.line);
        }
        let follows = block.columns.is_none_or(|columns| columns == [before + 1, before + width]);
        if !follows || width == 0 || (before > 0 && block.rows.len() != rows.len()) {
            refuse!("line {}: a part of the matrix that begins here is missing; copy all of it", variable.line);
        }
        if before == 0 {
            rows.clone_from(&block.rows);
        } else {
            rows.iter_mut().zip(&block.rows).for_each(|(row, more)| row.cells.extend_from_slice(&more.cells));
        }
    }
    Ok(rows)
}

impl<'a> Matrix<'a> {
    fn of(variable: &Variable<'a>) -> Result<Self> {
        let Variable { name, line, .. } = *variable;
        let cells = variable.blocks.iter().flat_map(|block| &block.rows).flat_map(|row| &row.cells);
        if variable.is_computed || !cells.clone().all(|cell| is_value(cell)) {
            refuse!(
                "line {line}: this matrix is an expression, which is not worked out; print it, and copy its values"
            );
        }
        let mut rows = joined(variable)?;
        if rows.len().max(rows[0].cells.len()) > MOST_POSITION_ROWS {
            let text = format!("line {line}: the matrix has more than {MOST_POSITION_ROWS} rows or columns");
            return Err(Error::new(text).with_kind(ErrorKind::TooLarge));
        }
        if let Some(power) = variable.scale {
            for cell in rows.iter_mut().flat_map(|row| &mut row.cells) {
                *cell = shifted(cell, power).unwrap_or(std::mem::take(cell));
            }
        }
        Ok(Self { name, line, rows: if variable.is_transposed { turned(&rows) } else { rows } })
    }

    fn values(&self) -> impl Iterator<Item = String> {
        self.rows.iter().flat_map(|row| row.cells.iter().cloned())
    }

    fn is_vector(&self) -> bool {
        self.rows.len() == 1 || self.rows[0].cells.len() == 1
    }
}

fn listed<'a>(matrices: impl Iterator<Item = &'a Matrix<'a>>) -> String {
    let named = |matrix: &Matrix| match matrix.name {
        "" => format!("the one on line {}", matrix.line),
        name => format!("{} on line {}", quoted(name), matrix.line),
    };
    matrices.take(VARIABLES_NAMED).map(named).collect::<Vec<_>>().join(", ")
}

/// Each row is a sensor, unless there are only two long ones.
fn from_matrix(rows: &[Row]) -> Result<Sheet> {
    let guess = |text: &str| vec![Doubt { kind: NoteKind::Guess, text: text.into(), flags: "" }];
    let (data, warnings) = match (rows.len(), rows[0].cells.len()) {
        (2, 3) => {
            let text = "The matrix has two rows, and each was read as a sensor. If they are x and y, transpose it.";
            (rows.to_vec(), guess(text))
        }
        (2, 4..) => (turned(rows), guess("The matrix has two rows, so each of its columns was read as a sensor.")),
        (_, width) if width > MOST_COLUMNS => {
            refuse!("the matrix has {width} columns; print it with a row for each sensor, and a column for x and for y")
        }
        _ => (rows.to_vec(), Vec::new()),
    };
    let known = (data[0].cells.len() == 2).then_some(Columns::FIRST_TWO);
    Ok(Sheet { data, known, warnings, ..Sheet::default() })
}

/// Each vector is a column, with the variable's name as its heading. None unless they are equally long.
fn from_vectors(vectors: &[Matrix]) -> Option<Sheet> {
    let rows: Vec<Row> = vectors.iter().map(|vector| Row::new(vector.line, vector.values())).collect();
    let header = Some(Row::new(0, vectors.iter().map(|vector| vector.name.into())));
    let fit = rows.len() <= MOST_COLUMNS && rows.iter().all(|row| row.cells.len() == rows[0].cells.len());
    fit.then(|| Sheet { header, data: turned(&rows), ..Sheet::default() })
}

fn from_variables(all: &[Matrix]) -> Result<Sheet> {
    let (vectors, matrices): (Vec<&Matrix>, Vec<&Matrix>) = all.iter().partition(|matrix| matrix.is_vector());
    let found = match (all, &matrices[..]) {
        ([only], _) => Some(from_matrix(&only.rows)?),
        (_, []) => from_vectors(all),
        (_, [only]) if !vectors.iter().any(|vector| names_an_axis(vector.name)) => {
            let text = format!("These variables were not used: {}.", listed(vectors.into_iter()));
            Some(Sheet { notes: vec![Note::new(NoteKind::PassedOver, text)], ..from_matrix(&only.rows)? })
        }
        _ => None,
    };
    found.ok_or_else(|| {
        Error::new(format!(
            "the file has several variables: {}; keep only the matrix of positions, or equally long vectors of x and y",
            listed(all.iter())
        ))
    })
}

pub fn sheet(text: &str) -> Result<Option<Sheet>> {
    let Some(Session { variables, skipped, .. }) = Session::read(text)? else { return Ok(None) };
    let matrices: Vec<Matrix> = variables.iter().map(Matrix::of).collect::<Result<_>>()?;
    let source = "from a matrix of MATLAB or Octave".into();
    let mut sheet = Sheet { source, skipped, by_items: true, ..from_variables(&matrices)? };
    (1..).zip(&mut sheet.data).for_each(|(number, row)| row.line = number);
    for Variable { line, scale, .. } in variables.iter().take(VARIABLES_NAMED) {
        sheet.notes.extend(scale.map(|power| {
            let text =
                format!("The values that begin on line {line} were multiplied by their scale factor, 1e{power}.");
            Note::new(NoteKind::Reading, text)
        }));
    }
    Ok(Some(sheet))
}
