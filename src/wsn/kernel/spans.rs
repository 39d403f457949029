//! Painting large disks from the ends of their rows, on strips 64 columns wide, two rows at a time.

use super::Counts;
use crate::wsn::field::{Field, points};
use std::ops::Range;
use wide::u64x2;

pub struct SpanPainter {
    field: Field,
    /// The pairs of rows in a strip. Rows and columns are counted from 1, as on the grid.
    height: usize,
    /// `once` and `twice` for each pair of rows.
    bits: Vec<[u64x2; 2]>,
    spans: Vec<Range<usize>>,
}

/// The bits of one strip that lie in `columns`.
#[inline(always)]
fn mask(columns: &Range<usize>, strip: usize) -> u64 {
    let from = |column: usize| u64::MAX.unbounded_shl(column.saturating_sub(64 * strip) as u32);
    from(columns.start) & !from(columns.end)
}

impl SpanPainter {
    pub fn new(field: Field) -> Self {
        let height = field.rows / 2 + 1;
        Self { field, height, bits: vec![Default::default(); (field.columns / 64 + 1) * height], spans: Vec::new() }
    }

    pub fn count(&mut self, layout: &[f64]) -> Counts {
        points(layout).for_each(|centre| self.paint(centre));
        let ones = |words: u64x2| words.to_array().iter().map(|word| word.count_ones()).sum::<u32>();
        let wiped = self.bits.iter_mut().map(std::mem::take);
        wiped.fold(Counts::default(), |sum, [once, twice]| Counts {
            once: sum.once + ones(once),
            twice: sum.twice + ones(twice),
        })
    }

    fn paint(&mut self, centre: [f64; 2]) {
        let rows = self.field.rows_near(centre[1]);
        self.spans.clear();
        self.spans.resize(rows.start % 2, 0..0);
        let (mut left, mut right) = (usize::MAX, 0);
        for row in rows.clone() {
            let span = self.field.span(centre, row);
            (left, right) = (left.min(span.start), right.max(span.end));
            self.spans.push(span);
        }
        self.spans.resize(self.spans.len().next_multiple_of(2), 0..0);
        for strip in left / 64..right.div_ceil(64) {
            let pairs = &mut self.bits[strip * self.height + rows.start / 2..];
            for ([once, twice], [even, odd]) in pairs.iter_mut().zip(self.spans.as_chunks().0) {
                let disk = u64x2::new([mask(even, strip), mask(odd, strip)]);
                *twice |= *once & disk;
                *once |= disk;
            }
        }
    }
}
