//! Tables as people and spreadsheets save them. The readers of positions and of results both start here.

pub mod account;
pub mod angle;
pub mod code_pages;
pub mod decode;
mod keywords;
pub mod number;
mod row;
mod split;
pub mod write;

pub use account::skipped_note;
pub use keywords::{listed, words};
pub use row::Row;
pub use split::{MOST_COLUMNS, MOST_POSITION_ROWS, Table};
