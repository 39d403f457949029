//! One search, stepped by its caller.

pub mod ask_tell;
pub mod class_view;
pub mod cover;
pub mod lesson_run;
pub mod measure_layout;
pub mod minimize;
pub mod own_algorithm;
pub mod run;
pub mod timeline;
