//! As much of a population of layouts as a page can show at once.

use crate::optimizer::Population;
use serde::Serialize;

const MOST_MEMBERS: usize = 60;
/// The coordinates of all the members that are shown. It allows 30 layouts of 400 sensors, or 6 of 2,000.
const MOST_COORDINATES: usize = 24_000;

#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct ClassView {
    size: usize,
    /// The members to show: the first so many, with the best in the last place if it is not among them.
    members: Vec<usize>,
    /// The member with the lowest fitness. In the TLBO family it teaches the next iteration.
    best: usize,
    /// The members' mean distance from their centre, as a share of the box's diagonal.
    diversity: f64,
}

impl ClassView {
    pub fn of(class: &Population, diversity: f64) -> Self {
        let best = class.ranking()[0];
        let room = (MOST_COORDINATES / class.x[0].len()).clamp(1, MOST_MEMBERS);
        let last = class.len().min(room) - 1;
        let members = (0..=last).map(|place| if place == last { best.max(last) } else { place }).collect();
        Self { size: class.len(), members, best, diversity }
    }

    /// The layouts of the members to show, one after another.
    pub fn layouts(&self, class: &Population) -> Vec<f64> {
        let mut layouts = Vec::new();
        for &member in &self.members {
            layouts.extend_from_slice(&class.x[member]);
        }
        layouts
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every coordinate of member `i` is `i`.
    fn class(size: usize, sensors: usize, best: usize) -> Population {
        let x = (0..size).map(|i| vec![i as f64; 2 * sensors]).collect();
        Population { x, f: (0..size).map(|i| i.abs_diff(best) as f64).collect() }
    }

    #[test]
    fn a_usual_class_is_shown_whole_and_in_order() {
        let view = ClassView::of(&class(30, 40, 7), 0.0);
        assert_eq!(view.members, (0..30).collect::<Vec<_>>());
        assert_eq!(view.best, 7);
    }

    #[test]
    fn a_huge_class_is_cut_short_but_keeps_its_best() {
        let class = class(1000, 2000, 700);
        let view = ClassView::of(&class, 0.0);
        assert_eq!(view.members, [0, 1, 2, 3, 4, 700]);
        let layouts = view.layouts(&class);
        assert_eq!(layouts.len(), MOST_COORDINATES);
        assert_eq!(layouts.last(), Some(&700.0));
    }
}
