//! Start positions drawn from the seed.

use super::ground::Ground;
use crate::base::plane::Point;
use crate::base::random::{Random, Stream};

const CLUSTERS: usize = 4;
/// These are shares of the field's sides. The clusters' centres lie from the margin to the margin plus the span.
const CLUSTER_MARGIN: f64 = 0.15;
const CLUSTER_SPAN: f64 = 0.7;
const CLUSTER_DEVIATION: f64 = 0.06;
const CORNER_SIZE: f64 = 0.15;
/// How often a start is drawn again while it falls where no sensor may stand.
const TRIES: usize = 50;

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
        match self {
            Self::Random => "random",
            Self::Clustered => "clustered",
            Self::Corner => "corner",
        }
    }
}

/// Starts on a rectangle. They are drawn one after another, so adding some leaves the others where they were.
pub fn scatter(pattern: Scatter, count: usize, [width, height]: [f64; 2], seed: u32) -> Vec<Point> {
    let mut random = Random::new(seed, Stream::Starts);
    let mut uniform_pair = || [random.uniform(), random.uniform()];
    let shares: Vec<Point> = match pattern {
        Scatter::Random => (0..count).map(|_| uniform_pair()).collect(),
        Scatter::Corner => (0..count).map(|_| uniform_pair().map(|share| CORNER_SIZE * share)).collect(),
        Scatter::Clustered => {
            let centres: [Point; CLUSTERS] =
                std::array::from_fn(|_| uniform_pair().map(|share| CLUSTER_MARGIN + CLUSTER_SPAN * share));
            let mut near = |centre: f64| (centre + CLUSTER_DEVIATION * random.normal()).clamp(0.0, 1.0);
            (0..count).map(|i| centres[i % CLUSTERS].map(&mut near)).collect()
        }
    };
    shares.into_iter().map(|[x, y]| [x * width, y * height]).collect()
}

/// Starts that are uniform on the part of the field where sensors may stand.
pub(super) fn scatter_on(ground: &Ground, count: usize, seed: u32) -> Vec<Point> {
    let mut random = Random::new(seed, Stream::Starts);
    let mut draw = || {
        let allowed = (0..TRIES).map(|_| ground.anywhere(&mut random)).find(|&place| ground.standing.holds(place));
        allowed.unwrap_or_else(|| ground.nearest_start(ground.anywhere(&mut random)))
    };
    (0..count).map(|_| draw()).collect()
}
