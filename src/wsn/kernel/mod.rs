//! Counts the grid points that a layout covers once and twice, exactly as the model's test would.
//!
//! The grid is held as rows of bits, and painting a disk is `twice |= once & disk; once |= disk` on
//! several rows at a time. A small disk's bits come from a table, and a large one's from the ends of its rows.

mod spans;
mod stamper;
mod stamps;

use super::field::Field;

/// How many grid points are covered at least once, and at least twice.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Counts {
    pub once: u32,
    pub twice: u32,
}

pub enum Kernel {
    Small(stamper::Stamper),
    Large(spans::SpanPainter),
}

impl Kernel {
    pub fn new(field: Field) -> Self {
        match stamps::Stamps::new(field.radius / field.spacing) {
            Some(stamps) => Self::Small(stamper::Stamper::new(field, stamps)),
            None => Self::Large(spans::SpanPainter::new(field)),
        }
    }

    /// Every sensor must be in the field.
    pub fn count(&mut self, layout: &[f64]) -> Counts {
        match self {
            Self::Small(stamper) => stamper.count(layout),
            Self::Large(painter) => painter.count(layout),
        }
    }
}
