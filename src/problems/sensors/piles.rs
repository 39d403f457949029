//! Finds sensors that stand almost on the same spot.

use crate::base::math::square;
use crate::base::plane::{dot, minus, points};

/// Sensors within this share of the radius cover mostly the same ground: over two thirds of each disk.
const CLOSE: f64 = 0.5;
/// From the third disk on, covering the same ground again adds nothing to the redundancy.
const PILE: usize = 3;

/// How many sensors are close to at least two others.
pub fn piled(layout: &[f64], radius: f64) -> usize {
    let is_piled = |&sensor: &[f64; 2]| {
        let gaps = points(layout).map(|other| minus(other, sensor));
        gaps.filter(|&gap| dot(gap, gap) < square(CLOSE * radius)).take(PILE).count() == PILE
    };
    points(layout).filter(is_piled).count()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::plane::layout;

    #[test]
    fn three_close_sensors_are_a_pile_and_two_are_not() {
        let sensors = layout(&[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [20.0, 20.0], [20.0, 20.0], [40.0, 0.0]]);
        assert_eq!(piled(&sensors, 5.0), 3);
        assert_eq!(piled(&sensors, 1.0), 0);
    }
}
