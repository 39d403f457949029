//! The most that a site may hold. docs/formats.md lists the same.

pub const MAX_SENSORS: usize = 2000;
pub const MAX_ID_LENGTH: usize = 200;
pub const MAX_VERTICES: usize = 20_000;
/// Straight pieces: those of thin walls, of obstacles, and of an enclosed field.
pub const MAX_WALLS: usize = 20_000;
pub const MAX_GATEWAYS: usize = 100;
/// Each different weight costs one clipping of the whole field.
pub const MAX_WEIGHTS: usize = 50;
/// The places where the edges of polygons cross each other, and those where walls meet.
pub const MAX_CROSSINGS: usize = 100_000;
/// The largest coordinate, either side of 0.
pub const FARTHEST: f64 = 1e12;
/// The range of a field's sides.
pub const SHORTEST_SIDE: f64 = 1e-6;
pub const LONGEST_SIDE: f64 = 1e9;
/// In bytes.
pub const LARGEST_FILE: usize = 10_000_000;
