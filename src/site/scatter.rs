//! Start positions drawn from the seed.

use crate::base::random::{Random, Stream};
use crate::problems::grid::field::{Field, layout};

/// How the seed places the starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scatter {
    /// Uniformly, as in the paper.
    Random,
    /// In four tight clusters.
    Clustered,
    /// In the lower left corner.
    Corner,
}

impl Scatter {
    pub(crate) const ALL: [Self; 3] = [Self::Random, Self::Clustered, Self::Corner];

    pub(crate) fn name(self) -> &'static str {
        ["random", "clustered", "corner"][self as usize]
    }
}

/// Sensors are drawn one after another, so adding some leaves the others where they were.
pub fn scatter(pattern: Scatter, sensors: usize, field: &Field, seed: u32) -> Vec<f64> {
    let mut random = Random::new(seed, Stream::Starts);
    let shares: Vec<[f64; 2]> = match pattern {
        Scatter::Clustered => {
            let centres = [(); 4].map(|()| [(); 2].map(|()| 0.15 + 0.7 * random.uniform()));
            (0..sensors)
                .map(|i| centres[i % 4].map(|centre| (centre + 0.06 * random.normal()).clamp(0.0, 1.0)))
                .collect()
        }
        Scatter::Corner => (0..sensors).map(|_| [(); 2].map(|()| 0.15 * random.uniform())).collect(),
        Scatter::Random => (0..sensors).map(|_| [(); 2].map(|()| random.uniform())).collect(),
    };
    layout(&shares.iter().map(|[x, y]| [x * field.width, y * field.height]).collect::<Vec<_>>())
}
