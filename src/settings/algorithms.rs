//! The list of algorithms. Flags, links, the pages and the Rust enum all come from it.

use crate::optimizer::{Method, classroom, gja, gwo, lshade, pso, sboa, sslo, vppso};
use crate::problems::{area::basin, grid::anneal};
use serde::Serialize;

/// Where an algorithm stands to the paper.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Group {
    Family,
    Rivals,
    Beyond,
}

macro_rules! algorithms {
    ($($variant:ident, $name:literal, $label:literal, $group:ident, $method:expr;)*) => {
        /// An optimiser. docs/algorithms.md describes each.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Algorithm {
            $(#[doc = concat!($label, ", which is `", $name, "` in flags and links.")] $variant,)*
        }

        /// In the order of the enum.
        pub static ALGORITHMS: &[Entry] = &[
            $(Entry { algorithm: Algorithm::$variant, name: $name, label: $label, group: Group::$group, method: $method },)*
        ];
    };
}

pub struct Entry {
    pub algorithm: Algorithm,
    pub name: &'static str,
    pub label: &'static str,
    pub group: Group,
    pub method: Method,
}

algorithms! {
    Cstlbo,       "cstlbo",         "CSTLBO",             Family, classroom::method::<true, true, true>();
    Tlbo,         "tlbo",           "TLBO",               Family, classroom::method::<false, false, false>();
    TlboCdg,      "tlbo-cdg",       "TLBO + CDG",         Family, classroom::method::<true, false, false>();
    TlboEgci,     "tlbo-egci",      "TLBO + EGCI",        Family, classroom::method::<false, true, false>();
    TlboQilr,     "tlbo-qilr",      "TLBO + QILR",        Family, classroom::method::<false, false, true>();
    TlboCdgEgci,  "tlbo-cdg-egci",  "TLBO + CDG + EGCI",  Family, classroom::method::<true, true, false>();
    TlboCdgQilr,  "tlbo-cdg-qilr",  "TLBO + CDG + QILR",  Family, classroom::method::<true, false, true>();
    TlboEgciQilr, "tlbo-egci-qilr", "TLBO + EGCI + QILR", Family, classroom::method::<false, true, true>();
    Pso,          "pso",            "PSO",                Rivals, pso::METHOD;
    Gwo,          "gwo",            "GWO",                Rivals, gwo::METHOD;
    Vppso,        "vppso",          "VPPSO",              Rivals, vppso::METHOD;
    Sboa,         "sboa",           "SBOA",               Rivals, sboa::METHOD;
    Sslo,         "sslo",           "SSLO",               Rivals, sslo::METHOD;
    Gja,          "gja",            "GJA",                Rivals, gja::METHOD;
    Lshade,       "lshade",         "L-SHADE",            Beyond, lshade::METHOD;
    Anneal,       "anneal",         "Anneal",             Beyond, anneal::METHOD;
    Basin,        "basin",          "Basin",              Beyond, basin::METHOD;
}

impl Algorithm {
    pub(crate) fn entry(self) -> &'static Entry {
        &ALGORITHMS[self as usize]
    }
}
