//! What each single failure would cost.

use super::AreaModel;
use super::sweep::Sweep;
use crate::base::plane::{Point, between};
use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Failure {
    /// The share of the weighted area that is lost, with that of the sensors that lose their link.
    pub loss: f64,
    /// How many others lose their link.
    pub cut_off: usize,
}

/// Which sensors the largest group holds, or those that reach a gateway, when one has failed.
fn linked(near: &[Vec<usize>], roots: Option<&[usize]>, failed: usize) -> Vec<bool> {
    let mut seen = vec![false; near.len()];
    let mut spread = |from: &[usize]| {
        let mut group: Vec<usize> =
            from.iter().copied().filter(|&i| i != failed && !std::mem::replace(&mut seen[i], true)).collect();
        let mut k = 0;
        while let Some(&i) = group.get(k) {
            group.extend(near[i].iter().filter(|&&j| j != failed && !std::mem::replace(&mut seen[j], true)));
            k += 1;
        }
        group
    };
    let main = match roots {
        Some(roots) => spread(roots),
        None => (0..near.len())
            .map(|i| spread(&[i]))
            .reduce(|most, group| if group.len() > most.len() { group } else { most })
            .unwrap_or_default(),
    };
    let mut linked = vec![false; near.len()];
    main.into_iter().for_each(|i| linked[i] = true);
    linked
}

impl AreaModel {
    /// One for each sensor.
    pub fn failures(&self, places: &[Point]) -> Vec<Failure> {
        let (n, ground, mut sweep) = (places.len(), &self.ground.weighted, Sweep::default());
        let mut covered = |chosen: &mut dyn Iterator<Item = usize>| {
            let (centres, radii): (Vec<Point>, Vec<f64>) = chosen.map(|i| (places[i], self.radii[i])).unzip();
            sweep.run(ground, &centres, &radii, 1);
            sweep.areas[0] / ground.area
        };
        let network = self.radio.as_ref().map(|radio| {
            let within = |place: Point| (0..n).filter(move |&j| between(place, places[j]) <= radio.range);
            let near: Vec<Vec<usize>> = places.iter().map(|&place| within(place).collect()).collect();
            let roots: Option<Vec<usize>> =
                (!radio.gateways.is_empty()).then(|| radio.gateways.iter().flat_map(|&place| within(place)).collect());
            (linked(&near, roots.as_deref(), n), near, roots)
        });
        let failure = |i: usize| {
            let mut lost = vec![i];
            if let Some((before, near, roots)) = &network {
                let after = linked(near, roots.as_deref(), i);
                lost.extend((0..n).filter(|&j| j != i && before[j] && !after[j]));
            }
            // When only one disk goes, only those that it touches matter.
            let matters = |&j: &usize| lost.len() > 1 || between(places[i], places[j]) < self.radii[i] + self.radii[j];
            let loss = covered(&mut (0..n).filter(matters))
                - covered(&mut (0..n).filter(matters).filter(|j| !lost.contains(j)));
            Failure { loss: loss.max(0.0), cut_off: lost.len() - 1 }
        };
        (0..n).map(failure).collect()
    }
}
