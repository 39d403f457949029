//! The CEC competitions' files: a matrix of errors, checkpoints by runs, named algorithm_function_dimension.

use super::cells::{UNNAMED, fitness, is_figure};
use super::columns::{ResultChoices, Results};
use super::measures;
use crate::base::error::{Result, refuse};
use crate::base::note::{Note, NoteKind};
use crate::base::text::counted;
use crate::formats::table::number::Numbers;
use crate::formats::table::{Row, skipped_note};
use crate::study::record::{Measure, RunRecord};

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

/// Whether the values change from each column to the next, and only in one way.
fn moves_along(matrix: &[Vec<f64>], is_step: fn(&f64, &f64) -> bool) -> bool {
    matrix.iter().all(|row| row.is_sorted_by(is_step)) && matrix.iter().any(|row| row.first() != row.last())
}

fn moves_down(matrix: &[Vec<f64>], is_step: fn(&f64, &f64) -> bool) -> bool {
    matrix.windows(2).all(|pair| pair[0].iter().zip(&pair[1]).all(|(before, after)| is_step(before, after)))
}

/// Whether the first column counts evaluations or iterations, beside curves.
fn begins_with_progress(matrix: &[Vec<f64>]) -> bool {
    let counts = matrix.iter().all(|row| row[0].fract() == 0.0) && matrix.is_sorted_by(|a, b| a[0] < b[0]);
    let rest: Vec<Vec<f64>> = matrix.iter().map(|row| row[1..].to_vec()).collect();
    counts && matrix.len() > 2 && matrix[0].len() > 1 && moves_down(&rest, f64::ge)
}

pub fn read(found: &mut Results, rows: &[Row], delimiter: u8, stem: &str, choices: &ResultChoices) -> Result<()> {
    // Lines such as "Mean Error 2" may close the file.
    let length = rows.iter().rposition(|row| is_figure(row.cell(0))).map_or(rows.len(), |last| last + 1);
    let (rows, closing) = rows.split_at(length);
    found.account.notes.extend(skipped_note(&closing.iter().map(|row| row.line).collect::<Vec<_>>()));
    let cells = || rows.iter().flat_map(|row| &row.cells);
    let mut numbers = Numbers::learn(cells().map(|cell| cell.trim_end_matches('%')), delimiter);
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
    let measure = measures::only(found, measures::hint([stem].into_iter()), choices);
    if begins_with_progress(&matrix) {
        matrix.iter_mut().for_each(|row| _ = row.remove(0));
        matrix.drain(..matrix.len() - 1);
        found.account.warn(NoteKind::Guess, "The first column seems to count the checkpoints, so it was skipped.", "");
    }
    let is_step = if measure.higher_is_better { f64::le } else { f64::ge };
    let improves_along = matrix[0].len() == 1 || moves_along(&matrix, is_step);
    if !measure.higher_is_better && ends_with_evaluations(&matrix) && !improves_along {
        matrix.pop();
        found.account.notes.push(Note::new(
            NoteKind::PassedOver,
            "The last row seems to hold the number of evaluations of each run, so it was skipped.",
        ));
    }
    let improves_down = moves_down(&matrix, is_step);
    let rows_are_runs = matrix[0].len() == 1 || (improves_along && !improves_down);
    let finals: Vec<f64> = if rows_are_runs {
        matrix.iter().map(|row| row[row.len() - 1]).collect()
    } else {
        matrix[matrix.len() - 1].clone()
    };
    let place = if rows_are_runs { "column" } else { "row" };
    if !improves_down && !improves_along {
        found.account.warn(NoteKind::Guess, "The values do not improve from row to row, as they would if each row were a later checkpoint. The last row was still read as the runs' results.", "--higher-is-better");
    }
    let name = file_name(stem);
    let algorithm = choices.algorithm.as_deref().or(name.map(|name| name.algorithm)).unwrap_or(stem);
    let problem =
        choices.problem.clone().or(name.map(|name| format!("cec-f{}", name.function))).unwrap_or(UNNAMED.into());
    let dimension = choices.dimension.or(name.map(|name| name.dimension));
    found.names_problems = name.is_some();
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
            coverage: (measure == Measure::coverage()).then_some(fitness),
            measure: measure.clone(),
            ..RunRecord::default()
        });
        found.lines.push(rows[matrix.len() - 1].line);
    }
    measures::settle_coverage(found, cells().all(|cell| cell.ends_with('%')));
    Ok(())
}
