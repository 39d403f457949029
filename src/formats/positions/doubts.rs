//! Reasons to doubt a reading that is possible.

use super::found::{Columns, PositionChoices, Positions, Sheet};
use super::headings::{mentions, repeats};
use crate::base::math::{length, sorted_by};
use crate::base::note::NoteKind;
use crate::base::text::counted;
use crate::formats::table::account::Account;
use std::collections::BTreeSet;

const TIMES: &str = "time t timestamp epoch datetime date step tick frame 时间 時間 時刻 시간";
/// A row is far from the rest if it is this many times as far from their middle as any of them.
const FAR: f64 = 8.0;
const OUTLIERS_NAMED: usize = 8;
/// Points are measured from their own corner if they begin within this share of their spread from 0.
const NEAR_CORNER: f64 = 0.15;

/// Ids that come again with other positions may be one sensor on the move. With a column of times, only its first row is kept.
pub fn trace(sheet: &mut Sheet, Columns { x, y, id, .. }: Columns, account: &mut Account) {
    let Some(id) = id else { return };
    let places: BTreeSet<[&str; 3]> = sheet.data.iter().map(|row| [id, x, y].map(|k| row.cell(k))).collect();
    let rows = sheet.data.len();
    let again = repeats(&sheet.data, id);
    let moves = places.len() - (rows - again);
    let timed =
        account.headings.iter().enumerate().any(|(k, heading)| ![id, x, y].contains(&k) && mentions(heading, TIMES));
    let name = account.name(id);
    let blank = sheet.data.iter().any(|row| row.cell(id).is_empty());
    if timed && 4 * again >= rows && !blank {
        let mut seen = BTreeSet::new();
        sheet.data.retain(|row| seen.insert(row.cell(id).to_owned()));
        let text = format!(
            "The ids in {name} repeat over time, as in a movement trace. Each sensor's first position was used, which leaves out {again} of {rows}. To read every row as a sensor, choose no id column."
        );
        account.warn(NoteKind::Repeated, text, "--id none");
    } else if moves > 0 && 4 * moves >= rows {
        let text = format!(
            "The ids in {name} repeat with other positions in {}, as in a movement trace. Every row was read as a sensor.",
            counted(moves, "row")
        );
        account.warn(NoteKind::Repeated, text, "--id");
    }
}

/// Whether flat coordinates could be a place on Earth. A field measured from its own corner is not taken for one.
pub fn could_be_degrees(points: &[[f64; 2]]) -> bool {
    let range = |k: usize| {
        [f64::min, f64::max].map(|pick| points.iter().map(|point| point[k]).reduce(pick).unwrap_or_default())
    };
    let ranges = [range(0), range(1)];
    let [across, up] = ranges.map(|[low, high]| low.abs().max(high.abs()));
    let spread = ranges.iter().map(|[low, high]| high - low).fold(0.0, f64::max);
    let from_corner = ranges.iter().all(|&[low, _]| (0.0..=NEAR_CORNER * spread).contains(&low));
    across.max(up) <= 180.0
        && across.min(up) <= 90.0
        && !from_corner
        && points.as_flattened().iter().any(|x| x.fract() != 0.0)
}

/// The few points, if any, that a wide gap parts from all the others.
fn outliers(points: &[[f64; 2]], degrees: bool) -> Vec<usize> {
    if points.len() < 4 {
        return Vec::new();
    }
    let middle = [0, 1].map(|k| sorted_by(points, |point| point[k])[points.len() / 2][k]);
    let away = |i: usize| {
        let east = (points[i][0] - middle[0]).abs();
        length(if degrees { east.min(360.0 - east) } else { east }, points[i][1] - middle[1])
    };
    let order = sorted_by(&(0..points.len()).collect::<Vec<_>>(), away);
    let gap = ((3 * order.len()).div_ceil(4)..order.len())
        .find(|&k| away(order[k - 1]) > 0.0 && away(order[k]) > FAR * away(order[k - 1]));
    sorted_by(&order[gap.unwrap_or(order.len())..], |i| i as f64)
}

/// `places` says where each point is in the file.
pub fn of_points(found: &mut Positions, places: &[String], choices: &PositionChoices) {
    let degrees = found.degrees();
    let Positions { account, points, unit, .. } = found;
    if !degrees && choices.degrees.is_none() && unit.is_none() && could_be_degrees(points) {
        account.warn(
            NoteKind::MaybeDegrees,
            "These values could be degrees of longitude and latitude, but they were read as flat coordinates.",
            "--degrees, or --lat and --lon",
        );
    }
    let far = outliers(points, degrees);
    if !far.is_empty() {
        let named: Vec<String> = far
            .iter()
            .take(OUTLIERS_NAMED)
            .map(|&i| format!("{} at ({}, {})", places[i], points[i][0], points[i][1]))
            .collect();
        let more =
            if far.len() > named.len() { format!(" and {} more", far.len() - named.len()) } else { String::new() };
        account.warn(
            NoteKind::Outlier,
            format!(
                "These positions are far from all the others, so the field must be much larger to hold them: {}{more}.",
                named.join(", ")
            ),
            "",
        );
    }
    let repeated = points.len() - points.iter().map(|point| point.map(f64::to_bits)).collect::<BTreeSet<_>>().len();
    if repeated > 0 {
        account.note(
            NoteKind::Repeated,
            format!("The number of sensors that have the same position as an earlier sensor is {repeated}. All of them were kept."),
        );
    }
}
