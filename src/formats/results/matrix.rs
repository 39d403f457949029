//! The CEC competitions' files: a matrix of errors, checkpoints by runs, named algorithm_function_dimension.

use super::cells::{UNNAMED, fitness};
use super::columns::{ResultChoices, Results};
use crate::base::error::{Result, refuse};
use crate::base::note::{Note, NoteKind};
use crate::base::text::counted;
use crate::formats::table::Row;
use crate::formats::table::number::Numbers;
use crate::study::record::RunRecord;

/// What a name such as `jSO_7_30` or `DE_F7_D30` says.
#[derive(Clone, Copy)]
struct FileName<'a> {
    algorithm: &'a str,
    function: u32,
    dimension: usize,
}

fn file_name(stem: &str) -> Option<FileName<'_>> {
    let mut parts = stem.rsplitn(3, '_');
    let dimension = parts.next()?.trim_matches(['D', 'd']).parse().ok()?;
    let function = parts.next()?.trim_start_matches(['F', 'f']).parse().ok()?;
    Some(FileName { algorithm: parts.next()?, function, dimension })
}

/// Since 2022, a last row gives the evaluations at which each run ended.
fn ends_with_evaluations(matrix: &[Vec<f64>]) -> bool {
    let [.., before, last] = matrix else { return false };
    let are_counts = last.iter().all(|&x| x.fract() == 0.0 && x >= 1.0);
    are_counts && last.iter().zip(before).any(|(last, before)| last > before)
}

pub fn read(found: &mut Results, rows: &[Row], delimiter: u8, stem: &str, choices: &ResultChoices) -> Result<()> {
    let mut numbers = Numbers::learn(rows.iter().flat_map(|row| &row.cells).map(String::as_str), delimiter);
    let mut values = |row: &Row| {
        if row.cells.len() != rows[0].cells.len() {
            refuse!(
                "it has {}, but line {} has {}",
                counted(row.cells.len(), "value"),
                rows[0].line,
                rows[0].cells.len()
            );
        }
        row.cells.iter().map(|cell| fitness(cell, &mut numbers)).collect::<Result<Vec<f64>>>()
    };
    let mut matrix =
        rows.iter().map(|row| values(row).map_err(|fault| row.fault(fault))).collect::<Result<Vec<_>>>()?;
    let falls_along = matrix.iter().all(|row| row.is_sorted_by(|before, after| after <= before));
    if ends_with_evaluations(&matrix) && !falls_along {
        matrix.pop();
        found.account.notes.push(Note::new(
            NoteKind::PassedOver,
            "The last row seems to hold the number of evaluations of each run, so it was skipped.",
        ));
    }
    let falls_down = matrix.windows(2).all(|pair| pair[0].iter().zip(&pair[1]).all(|(before, after)| after <= before));
    let rows_are_runs = matrix[0].len() == 1 || (falls_along && !falls_down);
    let finals: Vec<f64> = if rows_are_runs {
        matrix.iter().map(|row| row[row.len() - 1]).collect()
    } else {
        matrix[matrix.len() - 1].clone()
    };
    let place = if rows_are_runs { "column" } else { "row" };
    if !falls_down && !falls_along {
        found.account.warn(NoteKind::Guess, "The values do not fall from row to row, as they would if each row were a later checkpoint. The last row was still read as the runs' results.", "");
    }
    let name = file_name(stem);
    let algorithm = choices.algorithm.as_deref().or(name.map(|name| name.algorithm)).unwrap_or(stem);
    let problem =
        choices.problem.clone().or(name.map(|name| format!("cec-f{}", name.function))).unwrap_or(UNNAMED.into());
    let dimension = choices.dimension.or(name.map(|name| name.dimension));
    found.errors = choices.errors.unwrap_or(name.is_some());
    found.account.notes.insert(
        0,
        Note::new(
            NoteKind::Reading,
            format!("Read {} of {algorithm} from the last {place} of a matrix.", counted(finals.len(), "run")),
        ),
    );
    for (run, fitness) in (1..).zip(finals) {
        found.records.push(RunRecord {
            problem: problem.clone(),
            dimension,
            algorithm: algorithm.into(),
            run,
            fitness,
            ..RunRecord::default()
        });
        found.lines.push(rows[matrix.len() - 1].line);
    }
    Ok(())
}
