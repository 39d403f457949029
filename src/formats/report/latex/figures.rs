//! The numbers in LaTeX tables, with their marks and their widths, and the measures of the page.

use crate::formats::report::tested::{Notation, TestedCell, means_told_apart};
use crate::study::report::Verdict;

/// The most lines of one table, which then takes three quarters of a page.
pub const MOST_LINES: usize = 40;
pub const TABLE_END: &str = "\\hline\n\\end{tabular}\\par\\medskip\n";
/// Stands where a table has no figure.
pub const NO_FIGURE: &str = "--";

/// With means no wider than this, in points, five algorithms fit one table.
const WIDEST_MEAN: f64 = 49.2;
/// Sizes of type, and the width of a digit in each as a multiple of that at `\footnotesize`.
const SIZES: [(&str, f64); 4] =
    [("", 1.0), ("\\scriptsize ", 0.94), ("\\fontsize{6}{7}\\selectfont ", 0.865), ("\\tiny ", 0.8)];
/// How much wider bold figures are.
const BOLD: f64 = 1.16;

/// To so many significant digits, with an exponent only where it is needed.
pub fn significant(value: f64, digits: usize) -> String {
    let scientific = format!("{value:.*e}", digits - 1);
    let exponent: i32 = scientific.rsplit('e').next().and_then(|exponent| exponent.parse().ok()).unwrap_or(0);
    if (-3..digits as i32).contains(&exponent) {
        format!("{value:.*}", (digits as i32 - 1 - exponent) as usize)
    } else {
        scientific
    }
}

/// As the paper writes a mean, to five digits.
pub fn five_digits(value: f64, extra_digits: usize) -> String {
    significant(value, 5 + extra_digits)
}

/// A written number as LaTeX. An exponent's sign is a hyphen, which takes less room.
pub fn typeset(number: &str) -> String {
    number.strip_prefix('-').map_or(number.into(), |size| format!("$-${size}"))
}

/// In points, in Computer Modern at `\footnotesize`.
fn width_of(number: &str) -> f64 {
    let width = |(k, character)| match character {
        '-' if k == 0 => 6.7,
        '-' => 2.9,
        '.' => 2.4,
        'e' => 3.8,
        _ => 4.25,
    };
    number.chars().enumerate().map(width).sum()
}

pub struct Mean {
    pub latex: String,
    /// The result of its test, which follows it.
    pub mark: &'static str,
    /// In points, without the mark.
    pub width: f64,
}

impl Mean {
    /// One that needs many digits is set in smaller type.
    fn new(tested: &TestedCell, number: &str) -> Self {
        let (weight, full_width) =
            if tested.cell.leads { ("\\bfseries ", BOLD * width_of(number)) } else { ("", width_of(number)) };
        let fitting = SIZES.into_iter().find(|(_, scale)| scale * full_width <= WIDEST_MEAN);
        let (size, scale) = fitting.unwrap_or(SIZES[SIZES.len() - 1]);
        let mark = match tested.test.map(|test| test.verdict) {
            Some(Verdict::Win) => "$+$",
            Some(Verdict::Tie) => "$\\approx$",
            Some(Verdict::Loss) => "$-$",
            None => "",
        };
        Self { latex: format!("{size}{weight}{}", typeset(number)), mark, width: scale * full_width }
    }

    /// Those of one problem.
    pub fn all(cells: &[TestedCell], notation: Notation) -> Vec<Self> {
        cells.iter().zip(means_told_apart(cells, notation)).map(|(tested, mean)| Self::new(tested, &mean)).collect()
    }
}
