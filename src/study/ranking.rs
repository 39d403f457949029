//! How a problem's values are made comparable before they are ranked.

/// The CEC competitions count a run as solved if its error is this or less.
pub const SOLVED_ERROR: f64 = 1e-8;
/// Adding a function's minimum to an error, or storing it in single precision, moves it by less than this.
const SOLVED_SLACK: f64 = 1e-12;
/// Beyond about 2⁵³, a double has no fraction left to round.
const LARGEST_ROUNDED: f64 = 9e15;

#[derive(Clone, Copy)]
pub struct Scale {
    /// The problem's least value, as its values are counted, if that is known.
    pub least: Option<f64>,
    /// 0 leaves the values as they are.
    pub tolerance: f64,
    /// Whether the problem is one of a CEC competition, on which solved runs tie.
    pub is_cec: bool,
    pub higher_is_better: bool,
}

impl Scale {
    /// The value, or the least value if the run is solved.
    pub fn settled(self, value: f64) -> f64 {
        let least = self.least.unwrap_or(0.0);
        // Only rounding puts a value below a known minimum. An unknown minimum may be negative.
        let error = if self.least.is_some() { value - least } else { value.abs() };
        let is_solved = self.is_cec && self.tolerance > 0.0 && error <= SOLVED_ERROR + SOLVED_SLACK;
        if is_solved { least } else { value }
    }

    /// A number that is lower for a better value, and equal for values that tie.
    pub fn key(self, value: f64) -> f64 {
        let rounded = self.rounded(self.settled(value));
        // Adding 0 turns −0 into 0.
        (if self.higher_is_better { -rounded } else { rounded }) + 0.0
    }

    fn rounded(self, value: f64) -> f64 {
        if self.tolerance == 0.0 {
            return value;
        }
        let error = value - self.least.unwrap_or(0.0);
        let steps = error / self.tolerance;
        if steps.abs() < LARGEST_ROUNDED { steps.round() * self.tolerance } else { error }
    }
}
