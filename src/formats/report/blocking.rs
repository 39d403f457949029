//! What blocks sensing in a study. Runs that differ in it are of different problems.

use crate::base::plane::Point;
use crate::base::text::counted;
use crate::site::read::describe;
use crate::site::zone::Role;
use serde::Deserialize;
use serde_json::Value;

#[derive(Deserialize, PartialEq)]
#[serde(from = "Stated")]
pub struct Blocking {
    /// The corners of each thin wall, and the rings of each obstacle.
    walls: Vec<Vec<Point>>,
    obstacles: Vec<Vec<Vec<Point>>>,
    pub(super) enclosed: bool,
    pub(super) clearance: Option<f64>,
}

/// The part of a study's resolved settings that says what blocks.
#[derive(Deserialize)]
struct Stated {
    site: Option<Value>,
    enclosed: Option<bool>,
    clearance: Option<f64>,
}

impl From<Stated> for Blocking {
    fn from(Stated { site, enclosed, clearance }: Stated) -> Self {
        let site = site.and_then(|file| describe(&file).ok()).unwrap_or_default();
        let zones = site.zones.into_iter().map(|described| described.zone);
        Self {
            walls: site.walls.into_iter().map(|wall| wall.corners).collect(),
            obstacles: zones.filter(|zone| zone.role == Role::Obstacle).map(|zone| zone.rings).collect(),
            enclosed: enclosed.unwrap_or(false),
            clearance,
        }
    }
}

impl Blocking {
    /// Such as "24 walls" and "1 obstacle".
    pub(super) fn counts(&self) -> impl Iterator<Item = String> {
        let counts = [(self.walls.len(), "wall"), (self.obstacles.len(), "obstacle")];
        counts.into_iter().filter(|&(count, _)| count > 0).map(|(count, noun)| counted(count, noun))
    }

    /// The first thing in which two studies differ, in words.
    #[cfg(feature = "cli")]
    pub fn difference(&self, other: &Self) -> Option<&'static str> {
        let differences = [
            (self.walls != other.walls, "their walls"),
            (self.obstacles != other.obstacles, "their obstacles"),
            (self.enclosed != other.enclosed, "the setting enclosed"),
            (self.clearance != other.clearance, "the setting clearance"),
        ];
        differences.into_iter().find(|&(differs, _)| differs).map(|(_, what)| what)
    }
}
