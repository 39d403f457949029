//! The roles that a file's features can take. The reader, its messages and the page's preview all use this one table.

use super::zone::Role;
use std::mem::discriminant;

/// The weight of a priority zone that states none.
const USUAL_WEIGHT: f64 = 2.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Geometry {
    Polygon,
    /// A line that ends where it begins, or several that join to do so.
    ClosedLine,
    OpenLine,
    Point,
    /// A feature with no geometry, or with one of an unknown type.
    Empty,
}

impl Geometry {
    pub const ALL: [Self; 5] = [Self::Polygon, Self::ClosedLine, Self::OpenLine, Self::Point, Self::Empty];

    pub fn noun(self) -> &'static str {
        match self {
            Self::Polygon => "polygon",
            Self::ClosedLine => "closed line",
            Self::OpenLine => "open line",
            Self::Point => "point",
            Self::Empty => "empty feature",
        }
    }

    pub fn roles(self) -> impl Iterator<Item = &'static NamedRole> {
        ROLES.iter().copied().filter(move |role| role.geometries.contains(&self))
    }
}

/// What a feature adds to the site.
#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    Zone(Role),
    Wall,
    Sensor,
    Gateway,
    Nothing,
}

#[derive(PartialEq)]
pub struct NamedRole {
    /// As the property `role` has it.
    pub name: &'static str,
    /// As the page shows it.
    pub label: &'static str,
    geometries: &'static [Geometry],
    pub meaning: Meaning,
}

const fn role(name: &'static str, label: &'static str, geometries: &'static [Geometry], meaning: Meaning) -> NamedRole {
    NamedRole { name, label, geometries, meaning }
}

const RINGS: &[Geometry] = &[Geometry::Polygon, Geometry::ClosedLine];
const LINES: &[Geometry] = &[Geometry::ClosedLine, Geometry::OpenLine];
const POINTS: &[Geometry] = &[Geometry::Point];

/// The roles that a feature gets if it states none.
pub const FIELD: &NamedRole = &role("field", "Outline", RINGS, Meaning::Zone(Role::Field));
pub const SENSOR: &NamedRole = &role("sensor", "Sensor", POINTS, Meaning::Sensor);
pub const IGNORED: &NamedRole = &role("ignore", "Leave out", &Geometry::ALL, Meaning::Nothing);

pub const WALL: &NamedRole = &role("wall", "Wall", LINES, Meaning::Wall);

pub const ROLES: &[&NamedRole] = &[
    FIELD,
    &role("cutout", "Cut-out", RINGS, Meaning::Zone(Role::Cutout)),
    &role("keepout", "Keep-out zone", RINGS, Meaning::Zone(Role::Keepout)),
    &role("allowed", "Allowed zone", RINGS, Meaning::Zone(Role::Allowed)),
    &role("priority", "Priority zone", RINGS, Meaning::Zone(Role::Priority(USUAL_WEIGHT))),
    WALL,
    &role("wall", "Solid obstacle", &[Geometry::Polygon], Meaning::Zone(Role::Obstacle)),
    SENSOR,
    &role("gateway", "Gateway", POINTS, Meaning::Gateway),
    IGNORED,
];

/// A role as a user wrote it, in the spelling of the table.
pub fn role_name(written: &str) -> String {
    let name = written.trim().to_lowercase().replace(['-', '_', ' '], "");
    if name == "walls" { WALL.name.into() } else { name }
}

/// The row of the table for a zone's role, whatever its weight.
pub fn of_zone(role: Role) -> &'static NamedRole {
    let is_same = |meaning| matches!(meaning, Meaning::Zone(own) if discriminant(&own) == discriminant(&role));
    ROLES.iter().copied().find(|row| is_same(row.meaning)).unwrap_or(IGNORED)
}
