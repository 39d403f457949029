//! What a search minimises when sensors must also be connected.

/// Every layout that is not connected pays this. A fitness is less, so such a layout ranks behind every connected one.
const FIXED_PENALTY: f64 = 1.0;

/// A fitness, plus a penalty if some sensor is cut off. The penalty has a fixed part, and a part that grows with the
/// shortfall of the links.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct PenalisedCost {
    pub total: f64,
}

impl PenalisedCost {
    /// Any layout costs less.
    pub const WORST: Self = Self { total: f64::INFINITY };

    /// `shortfall` is the length by which the links are too long, and `diagonal` is the field's.
    pub fn new(fitness: f64, shortfall: f64, diagonal: f64) -> Self {
        let penalty = if shortfall > 0.0 { FIXED_PENALTY + shortfall / diagonal } else { 0.0 };
        Self { total: fitness + penalty }
    }

    /// If so, every sensor is connected.
    pub fn is_below_penalty(self) -> bool {
        self.total < FIXED_PENALTY
    }

    /// The part that small moves can change, which sets the scale of a tolerance. The fixed penalty is a whole number,
    /// so this is the fractional part. It is NaN for `WORST`.
    pub fn without_fixed_penalty(self) -> f64 {
        self.total.fract()
    }

    pub fn min(self, other: Self) -> Self {
        Self { total: self.total.min(other.total) }
    }
}
