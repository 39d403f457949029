//! Start positions drawn from the seed.

use super::field::{Field, layout};
use crate::random::{Random, Stream};

pub const PATTERNS: [&str; 3] = ["random", "clustered", "corner"];

/// Sensors are drawn one after another, so adding some leaves the others where they were.
pub fn scatter(pattern: &str, sensors: usize, field: &Field, seed: u32) -> Vec<f64> {
    let mut random = Random::new(seed, Stream::Starts);
    let shares: Vec<[f64; 2]> = match pattern {
        "clustered" => {
            let centres = [(); 4].map(|()| [(); 2].map(|()| 0.15 + 0.7 * random.uniform()));
            (0..sensors)
                .map(|i| centres[i % 4].map(|centre| (centre + 0.06 * random.normal()).clamp(0.0, 1.0)))
                .collect()
        }
        "corner" => (0..sensors).map(|_| [(); 2].map(|()| 0.15 * random.uniform())).collect(),
        _ => (0..sensors).map(|_| [(); 2].map(|()| random.uniform())).collect(),
    };
    layout(&shares.iter().map(|[x, y]| [x * field.width, y * field.height]).collect::<Vec<_>>())
}
