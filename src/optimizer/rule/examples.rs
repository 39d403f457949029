//! The example rules. Those that share a name with an algorithm of the group `Classic` are its only definition.

use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Example {
    pub name: &'static str,
    pub label: &'static str,
    pub text: &'static str,
}

macro_rules! example {
    ($name:literal, $label:literal) => {
        Example { name: $name, label: $label, text: include_str!(concat!("../../../data/rules/", $name, ".txt")) }
    };
}

pub static EXAMPLES: [Example; 8] = [
    example!("tlbo", "TLBO"),
    example!("cstlbo", "CSTLBO"),
    example!("random", "Random search"),
    example!("climb", "Hill climbing"),
    example!("de", "Differential evolution"),
    example!("ga", "Genetic algorithm"),
    example!("jaya", "Jaya"),
    example!("swarm", "Particle swarm"),
];

pub fn example_text(name: &str) -> Option<&'static str> {
    EXAMPLES.iter().find(|example| example.name == name).map(|example| example.text)
}
