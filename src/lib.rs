//! Teaching-Learning-Based Optimization with three strategies (CSTLBO), from Wang, Hua and Liu,
//! *Symmetry* 18(6):942, 2026, with its rivals, the CEC benchmarks and the paper's sensor problem.
//!
//! [`minimize`] optimises your own function, and [`Run`] steps through a built-in problem. [`Search`] minimises by
//! asking and telling, [`Problem`] lends our problems to your algorithm, and [`cover`] plans a site. All take
//! [`Settings`]. The same settings and seed give the same bits on every platform.
//!
//! ```
//! use cstlbo::{Algorithm, Settings, minimize};
//!
//! let rosenbrock = |x: &[f64]| 100.0 * (x[1] - x[0] * x[0]).powi(2) + (1.0 - x[0]).powi(2);
//! let settings = Settings::new().algorithm(Algorithm::Lshade).evaluations(5000).seed(1);
//! let found = minimize(rosenbrock, &[-2.0, -2.0], &[2.0, 2.0], &settings)?;
//! assert_eq!(found.evaluations, 5000);
//! assert!(found.fitness < 1e-6);
//! # Ok::<(), cstlbo::Error>(())
//! ```
//!
//! An optimiser of your own can be typed as a rule, which says what one learner does on its turn. docs/rules.md
//! defines the language.
//!
//! ```
//! use cstlbo::{Settings, minimize};
//!
//! let settings = Settings::new().rule("try if(r < 0.9, A + 0.5*(B - C), x)".into()).iterations(100).seed(1);
//! let found = minimize(|x| x[0] * x[0] + x[1] * x[1], &[-5.0, -5.0], &[5.0, 5.0], &settings)?;
//! assert!(found.fitness < 1e-6);
//! # Ok::<(), cstlbo::Error>(())
//! ```

// The program and the page each leave some of the crate unused. Linting turns both on.
#![cfg_attr(not(all(feature = "cli", feature = "web-full")), allow(dead_code, unused_imports))]

mod base;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod drive;
mod formats;
mod language;
mod optimizer;
mod problems;
mod settings;
mod site;
mod study;
#[cfg(feature = "web")]
mod wasm;

pub use base::error::Error;
pub use drive::ask_tell::Search;
pub use drive::cover::cover;
pub use drive::minimize::{Iteration, Minimum, Reason, minimize, minimize_with};
pub use drive::own_algorithm::Problem;
pub use drive::run::{Outcome, Run};
pub use problems::sensors::plan::Plan;
pub use settings::Settings;
pub use settings::algorithms::Algorithm;
pub use settings::tasks::{ModelKind, Task};
pub use site::file::SiteFile;
pub use site::scatter::Scatter;
