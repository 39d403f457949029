//! Cuts the plane between closed outlines into patches, by moving a vertical line from left to right.
//!
//! The line meets a list of strands, from the bottom up. Each knows what lies in the gap above it. The list changes in
//! only four ways: two strands begin at one corner, two end at one corner, one goes on to its next curve, or two
//! neighbours swap (Bentley and Ottmann, 1979). Each change closes the patches beside it. Whatever rounding does, the
//! list stays a list, so outlines that touch or run along each other need no special care.

use super::curve::Curve;
use crate::base::plane::{Bounds, minus};
use std::collections::BinaryHeap;

/// The two ends of the list, which have no curves.
const BOTTOM: usize = 0;
const TOP: usize = 1;
const NONE: usize = u32::MAX as usize;

/// What lies in a gap, or how that changes upwards across a curve.
#[derive(Clone, Copy, Default)]
pub struct Cover {
    /// The number of views.
    pub depth: i32,
    /// The sum of their sensors' indices, which names the sensor if there is only one.
    pub sensors: i32,
    /// The ground's weight.
    pub weight: f64,
}

impl Cover {
    fn plus(self, times: i32, other: Self) -> Self {
        Self {
            depth: self.depth + times * other.depth,
            sensors: self.sensors + times * other.sensors,
            weight: self.weight + f64::from(times) * other.weight,
        }
    }
}

/// What follows a piece at its right end.
#[derive(Clone, Copy)]
enum Sequel {
    Next(usize),
    /// The strand ends, together with that of this other piece.
    Meets(usize),
    /// The other piece of such a pair.
    IsMet,
}

#[derive(Clone, Copy)]
pub struct Piece {
    pub curve: Curve,
    /// What the outline holds.
    pub inside: Cover,
    /// 1 if the inside is above it, and −1 if it is below.
    sign: i32,
    sequel: Sequel,
    /// `NONE`, unless the line is on it.
    strand: usize,
}

#[derive(Clone, Copy)]
struct Strand {
    piece: usize,
    below: usize,
    above: usize,
    /// What is in the gap above it, and the x at which that gap's patch began.
    cover: Cover,
    since: f64,
}

/// The part of a gap between two values of x.
#[derive(Clone, Copy)]
pub struct Patch<'a> {
    pub from: f64,
    pub to: f64,
    pub lower: &'a Piece,
    pub upper: &'a Piece,
    pub cover: Cover,
}

/// At `x`, a piece swaps with the one above it, or ends if that is `NONE`.
#[derive(Clone, Copy)]
struct Event {
    x: f64,
    piece: usize,
    above: usize,
}

/// An event as one number, which is the greater the earlier it is. A heap compares those without a branch.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Ticket(u128);

impl Ticket {
    /// Turns a float's bits into a number that falls as the float rises, and back again.
    fn flipped(bits: u64) -> u64 {
        let is_negative = bits >> 63 == 1;
        if is_negative { bits } else { bits ^ (u64::MAX >> 1) }
    }

    fn of(Event { x, piece, above }: Event) -> Self {
        Self(u128::from(Self::flipped(x.to_bits())) << 64 | (piece as u128) << 32 | above as u128)
    }

    fn event(self) -> Event {
        let x = f64::from_bits(Self::flipped((self.0 >> 64) as u64));
        Event { x, piece: (self.0 >> 32) as u32 as usize, above: self.0 as u32 as usize }
    }
}

/// Two pieces that begin at one corner.
#[derive(Clone, Copy)]
struct Start {
    x: f64,
    pieces: [usize; 2],
}

#[derive(Clone, Default)]
pub struct Strands {
    pieces: Vec<Piece>,
    starts: Vec<Start>,
    list: Vec<Strand>,
    events: BinaryHeap<Ticket>,
    /// How often neighbours were compared. In a crowd, this is most of the work.
    pub comparisons: u64,
    /// Where the line is.
    now: f64,
    /// For each horizontal band, the strand that last began a piece there. The search for a place in the list begins at it.
    recent: Vec<usize>,
    lowest: f64,
    bands_a_unit: f64,
}

impl Strands {
    pub fn clear(&mut self) {
        self.pieces.clear();
        self.starts.clear();
        self.comparisons = 0;
    }

    /// Adds a closed outline that has its inside on the left. Each curve comes with whether the outline runs along it
    /// to the right. Vertical sides are left out.
    pub fn add(&mut self, inside: Cover, curves: impl Iterator<Item = (Curve, bool)>) {
        let first = self.pieces.len();
        self.pieces.extend(curves.map(|(curve, runs_right)| Piece {
            curve,
            inside,
            sign: if runs_right { 1 } else { -1 },
            sequel: Sequel::IsMet,
            strand: NONE,
        }));
        let end = self.pieces.len();
        for one in first..end {
            let next = if one + 1 == end { first } else { one + 1 };
            match (self.pieces[one].sign, self.pieces[next].sign) {
                (1, 1) => self.pieces[one].sequel = Sequel::Next(next),
                (1, _) => self.pieces[one].sequel = Sequel::Meets(next),
                (_, 1) => self.starts.push(Start { x: self.pieces[next].curve.left[0], pieces: [one, next] }),
                _ => self.pieces[next].sequel = Sequel::Next(one),
            }
        }
    }

    /// Visits every patch that has some width. `bounds` says where most of the outlines are.
    pub fn cut(&mut self, bounds: Bounds, visit: &mut impl FnMut(Patch)) {
        self.begin(bounds);
        for index in 0..self.starts.len() {
            let Start { x, pieces } = self.starts[index];
            self.advance(x, visit);
            self.insert(pieces, visit);
        }
        self.advance(f64::INFINITY, visit);
    }

    fn begin(&mut self, bounds: Bounds) {
        self.starts.sort_by(|a, b| a.x.total_cmp(&b.x));
        let end = Strand { piece: NONE, below: BOTTOM, above: TOP, cover: Cover::default(), since: 0.0 };
        self.list.clear();
        self.list.extend([end; 2]);
        // There are about as many bands as there are rows of corners.
        let [width, height] = minus(bounds.high, bounds.low);
        let count = self.starts.len() as f64;
        let bands = (count * height / width).sqrt().min(count).max(1.0).ceil();
        self.recent.clear();
        self.recent.resize(bands as usize, BOTTOM);
        self.lowest = bounds.low[1];
        self.bands_a_unit = bands / height;
    }

    /// Moves the line to `x`, through all that happens on the way.
    fn advance(&mut self, x: f64, visit: &mut impl FnMut(Patch)) {
        while let Some(event) = self.events.peek().map(|ticket| ticket.event()).filter(|event| event.x <= x) {
            self.events.pop();
            self.now = event.x;
            let Piece { strand, sequel, .. } = self.pieces[event.piece];
            if event.above != NONE {
                let are_still_neighbours = strand != NONE && self.list[self.list[strand].above].piece == event.above;
                if are_still_neighbours {
                    self.swap(strand, visit);
                }
            } else if let Sequel::Next(next) = sequel {
                self.go_on(strand, next, visit);
            } else if let Sequel::Meets(other) = sequel {
                self.remove([event.piece, other], visit);
            }
        }
        self.now = x;
    }

    /// Ends the patch above a strand, and begins another.
    #[inline(always)]
    fn close(&mut self, strand: usize, visit: &mut impl FnMut(Patch)) {
        let Strand { piece, above, cover, since, .. } = self.list[strand];
        self.list[strand].since = self.now;
        if since < self.now && strand != BOTTOM && above != TOP {
            let upper = &self.pieces[self.list[above].piece];
            visit(Patch { from: since, to: self.now, lower: &self.pieces[piece], upper, cover });
        }
    }

    /// Plans the next swap of a strand with the one above it, if they have one.
    #[inline(always)]
    fn watch(&mut self, strand: usize) {
        let Strand { piece, above, .. } = self.list[strand];
        if strand == BOTTOM || above == TOP {
            return;
        }
        let above = self.list[above].piece;
        self.comparisons += 1;
        if let Some(x) = self.pieces[piece].curve.rises_above(&self.pieces[above].curve, self.now) {
            self.events.push(Ticket::of(Event { x, piece, above }));
        }
    }

    fn band_at(&self, y: f64) -> usize {
        (((y - self.lowest) * self.bands_a_unit) as usize).min(self.recent.len() - 1)
    }

    fn assign(&mut self, strand: usize, piece: usize) {
        self.list[strand].piece = piece;
        self.pieces[piece].strand = strand;
    }

    /// Puts a strand on a piece at the piece's left end.
    fn enter(&mut self, strand: usize, piece: usize) {
        self.assign(strand, piece);
        let Piece { curve, sequel, .. } = self.pieces[piece];
        let band = self.band_at(curve.left[1]);
        self.recent[band] = strand;
        if !matches!(sequel, Sequel::IsMet) {
            self.events.push(Ticket::of(Event { x: curve.right[0], piece, above: NONE }));
        }
    }

    /// Works out what is above a strand from what is below it.
    fn update_cover(&mut self, strand: usize) {
        let Strand { piece, below, .. } = self.list[strand];
        let Piece { sign, inside, .. } = self.pieces[piece];
        self.list[strand].cover = self.list[below].cover.plus(sign, inside);
    }

    fn go_on(&mut self, strand: usize, next: usize, visit: &mut impl FnMut(Patch)) {
        let Strand { piece, below, .. } = self.list[strand];
        self.close(below, visit);
        self.close(strand, visit);
        self.pieces[piece].strand = NONE;
        self.enter(strand, next);
        self.watch(below);
        self.watch(strand);
    }

    /// Swaps the pieces of a strand and of the one above it.
    fn swap(&mut self, strand: usize, visit: &mut impl FnMut(Patch)) {
        let Strand { piece, below, above, .. } = self.list[strand];
        for gap in [below, strand, above] {
            self.close(gap, visit);
        }
        self.assign(strand, self.list[above].piece);
        self.assign(above, piece);
        self.update_cover(strand);
        for gap in [below, strand, above] {
            self.watch(gap);
        }
    }

    /// The highest strand that is below a height.
    fn strand_under(&self, y: f64) -> usize {
        let is_under = |strand: usize| self.pieces[self.list[strand].piece].curve.height(self.now) < y;
        let mut lower_bands = self.recent[..=self.band_at(y)].iter().rev();
        let mut strand = lower_bands.find(|&&strand| self.list[strand].piece != NONE).map_or(BOTTOM, |&strand| strand);
        while strand != BOTTOM && !is_under(strand) {
            strand = self.list[strand].below;
        }
        while self.list[strand].above != TOP && is_under(self.list[strand].above) {
            strand = self.list[strand].above;
        }
        strand
    }

    /// Two new strands go in side by side. If that is not where both belong, swaps follow at once.
    fn insert(&mut self, [one, other]: [usize; 2], visit: &mut impl FnMut(Patch)) {
        let is_higher = self.pieces[one].curve.rises_above(&self.pieces[other].curve, self.now) == Some(self.now);
        let pieces = if is_higher { [other, one] } else { [one, other] };
        let below = self.strand_under(self.pieces[pieces[0]].curve.left[1]);
        self.close(below, visit);
        let Strand { above, cover, .. } = self.list[below];
        let lower = self.list.len();
        let upper = lower + 1;
        self.list.push(Strand { piece: NONE, below, above: upper, cover, since: self.now });
        self.list.push(Strand { piece: NONE, below: lower, above, cover, since: self.now });
        self.list[below].above = lower;
        self.list[above].below = upper;
        self.enter(lower, pieces[0]);
        self.enter(upper, pieces[1]);
        self.update_cover(lower);
        for gap in [below, lower, upper] {
            self.watch(gap);
        }
    }

    /// Two strands end. The lower one is first swapped up past any that lie between them.
    fn remove(&mut self, pieces: [usize; 2], visit: &mut impl FnMut(Patch)) {
        let [mut lower, upper] = self.in_order(pieces.map(|piece| self.pieces[piece].strand));
        while self.list[lower].above != upper {
            self.swap(lower, visit);
            lower = self.list[lower].above;
        }
        let below = self.list[lower].below;
        let above = self.list[upper].above;
        for gap in [below, lower, upper] {
            self.close(gap, visit);
        }
        self.list[below].above = above;
        self.list[above].below = below;
        for (strand, piece) in [lower, upper].into_iter().zip(pieces) {
            self.list[strand].piece = NONE;
            self.pieces[piece].strand = NONE;
        }
        self.watch(below);
    }

    /// Two strands, the lower one first. It climbs from both, so the cost is only their distance.
    fn in_order(&self, [one, other]: [usize; 2]) -> [usize; 2] {
        let mut climbers = [one, other];
        loop {
            climbers = climbers.map(|strand| self.list[strand].above);
            if climbers[0] == other {
                return [one, other];
            }
            if climbers[1] == one {
                return [other, one];
            }
        }
    }
}
