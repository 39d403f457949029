//! The site.

pub mod edges;
pub mod frame;
pub mod geojson;
pub mod ground;
pub mod scatter;
pub mod standing;
