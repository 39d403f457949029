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
    /// Well-known methods that are not in the paper. Each is defined by the example rule of its name.
    Classic,
    /// The user's own rule.
    Own,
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
    /// None if its code is large. `scope.rs` then supplies it.
    pub method: Option<Method>,
}

impl Entry {
    /// The model that it is made for; none for a general algorithm.
    pub fn needs(&self) -> Option<&'static str> {
        self.method.and_then(|method| method.needs)
    }
}

algorithms! {
    Cstlbo,       "cstlbo",         "CSTLBO",             Family, Some(classroom::method::<true, true, true>());
    Tlbo,         "tlbo",           "TLBO",               Family, Some(classroom::method::<false, false, false>());
    TlboCdg,      "tlbo-cdg",       "TLBO + CDG",         Family, Some(classroom::method::<true, false, false>());
    TlboEgci,     "tlbo-egci",      "TLBO + EGCI",        Family, Some(classroom::method::<false, true, false>());
    TlboQilr,     "tlbo-qilr",      "TLBO + QILR",        Family, Some(classroom::method::<false, false, true>());
    TlboCdgEgci,  "tlbo-cdg-egci",  "TLBO + CDG + EGCI",  Family, Some(classroom::method::<true, true, false>());
    TlboCdgQilr,  "tlbo-cdg-qilr",  "TLBO + CDG + QILR",  Family, Some(classroom::method::<true, false, true>());
    TlboEgciQilr, "tlbo-egci-qilr", "TLBO + EGCI + QILR", Family, Some(classroom::method::<false, true, true>());
    Pso,          "pso",            "PSO",                Rivals, Some(pso::METHOD);
    Gwo,          "gwo",            "GWO",                Rivals, Some(gwo::METHOD);
    Vppso,        "vppso",          "VPPSO",              Rivals, Some(vppso::METHOD);
    Sboa,         "sboa",           "SBOA",               Rivals, Some(sboa::METHOD);
    Sslo,         "sslo",           "SSLO",               Rivals, Some(sslo::METHOD);
    Gja,          "gja",            "GJA",                Rivals, Some(gja::METHOD);
    Lshade,       "lshade",         "L-SHADE",            Beyond, Some(lshade::METHOD);
    Anneal,       "anneal",         "Anneal",             Beyond, Some(anneal::METHOD);
    Basin,        "basin",          "Basin",              Beyond, Some(basin::METHOD);
    Random,       "random",         "Random search",      Classic, None;
    Climb,        "climb",          "Hill climbing",      Classic, None;
    De,           "de",             "DE",                 Classic, None;
    Ga,           "ga",             "GA",                 Classic, None;
    Jaya,         "jaya",           "Jaya",               Classic, None;
    Rule,         "rule",           "Your rule",          Own, None;
    Cmaes,        "cmaes",          "CMA-ES",             Beyond, None;
}

impl Algorithm {
    pub(crate) fn entry(self) -> &'static Entry {
        &ALGORITHMS[self as usize]
    }
}
