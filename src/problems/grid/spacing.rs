//! The distance between grid points.

use super::field::grid_lines;
use crate::base::error::{Result, refuse_setting};
use crate::base::text::exact;
use crate::site::Site;

const MOST_GRID_POINTS: f64 = 4e6;
/// The paper's spacing, and the whole sides for which it is kept.
const PAPERS_SPACING: f64 = 1.0;
const PAPER_LIKE_SIDES: std::ops::RangeInclusive<f64> = 10.0..=500.0;
/// The least radius whose disks that spacing draws well.
const LEAST_RESOLVED_RADIUS: f64 = 4.0;
/// The grid cells to a radius that are tried, until the grid is within its limit.
const CELLS_A_RADIUS: [f64; 4] = [5.0, 4.0, 3.0, 2.0];
/// The fewest cells along the field's longer side, and along its shorter one.
const FEWEST_CELLS_ALONG: f64 = 50.0;
const FEWEST_CELLS_ACROSS: f64 = 5.0;

/// The given spacing; else the paper's, on a field like the paper's; else a share of the radius that divides the width.
pub fn spacing(site: &Site, given: Option<f64>) -> Result<f64> {
    let Site { width, height, radius, .. } = *site;
    let grid_points = |spacing: f64| grid_lines(width, spacing) * grid_lines(height, spacing);
    if let Some(given) = given {
        if !(1.0..=MOST_GRID_POINTS).contains(&grid_points(given)) {
            refuse_setting!(
                "spacing",
                "\"{}\" on a side of {width} × {height} is not allowed; use one that gives 1 to {MOST_GRID_POINTS} grid points",
                exact(given)
            );
        }
        return Ok(given);
    }
    let has_whole_sides = [width, height].iter().all(|side| side.fract() == 0.0 && PAPER_LIKE_SIDES.contains(side));
    let is_as_in_paper = width == height && !site.is_fitted;
    if has_whole_sides && (is_as_in_paper || radius >= LEAST_RESOLVED_RADIUS) {
        return Ok(PAPERS_SPACING);
    }
    let coarsest = (width.max(height) / FEWEST_CELLS_ALONG).min(width.min(height) / FEWEST_CELLS_ACROSS);
    for cells in CELLS_A_RADIUS {
        let wanted = (radius / cells).min(coarsest);
        // The allowance keeps rounding from adding a column.
        let columns = (width / wanted - 1e-9).ceil();
        if grid_points(width / columns) <= MOST_GRID_POINTS {
            return Ok(width / columns);
        }
    }
    refuse_setting!(
        "side",
        "\"{width}\" by {height} with radius {} needs more than the {MOST_GRID_POINTS} grid points allowed; use a smaller side, a larger radius or a coarser spacing",
        exact(radius)
    )
}
