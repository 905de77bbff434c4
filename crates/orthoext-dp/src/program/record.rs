//! Records: what the forgotten rows show to the others.
//!
//! A record is a *configuration* (X_V, X_E, θ) of the paper's Section 6.2, with its *past bend number*. The placed darts
//! stand for X_V and X_E. Words stand for θ: they keep the order of the wires on a chord, and no grid points.

use orthoext_geometry::{Axis, Direction, Span};
use orthoext_sectors::{RowId, Rows};
use smallvec::SmallVec;

use super::trace::WireId;
use crate::bound::Label;
use crate::missing_graph::Dart;

#[derive(Clone, Debug)]
pub(super) struct Record {
    /// The node of the nice decomposition that comes next.
    pub(super) step: usize,
    pub(super) stage: Stage,
    pub(super) bends: u32,
    pub(super) placed: Placed,
    /// For the placed darts whose hubs have others still to place, by dart.
    pub(super) credits: SmallVec<[Credit; 2]>,
    /// The word across the row being swept, then the words on the open chords.
    pub(super) wires: Vec<Wire>,
    /// The length of the first of those words.
    pub(super) front: usize,
    /// The least total cost of a drawing that extends it.
    pub(super) estimate: i32,
}

impl Record {
    /// The only record of a leaf.
    pub(super) fn empty(step: usize, links: usize) -> Self {
        Self {
            step,
            stage: Stage::Before,
            bends: 0,
            placed: Placed::none(2 * links),
            credits: SmallVec::new(),
            wires: Vec::new(),
            front: 0,
            estimate: 0,
        }
    }

    /// The record of a join, not yet estimated, unless both sides place some dart.
    pub(super) fn united(&self, other: &Self, step: usize) -> Option<Self> {
        let placed = self.placed.disjoint_union(&other.placed)?;
        let mut both = Self {
            step,
            stage: Stage::Before,
            bends: self.bends + other.bends,
            placed,
            credits: self.credits.iter().chain(&other.credits).copied().collect(),
            wires: [&self.wires[..], &other.wires[..]].concat(),
            front: 0,
            estimate: 0,
        };
        both.sort_open_words();
        Some(both)
    }

    /// What it has that its key leaves out.
    pub(super) fn variant(&self) -> Variant {
        Variant {
            bends: self.bends,
            cells: self.wires.iter().map(|wire| wire.cells).collect(),
        }
    }

    pub(super) fn key(&self) -> Key {
        // The low byte of a wire's second number holds its lift, above its direction.
        const DIRECTION_BITS: u32 = 2;
        const LAYER_SHIFT: u32 = 8;

        let mut key = vec![
            self.step as u32,
            self.stage as u32,
            self.front as u32,
            self.credits.len() as u32,
        ];
        key.extend_from_slice(&self.placed.0);
        key.extend(self.credits.iter().map(|credit| credit.offer as u32));
        for wire in &self.wires {
            let Label { link, layer, lift } = wire.label;
            let packed =
                (layer << LAYER_SHIFT) | ((lift as u32) << DIRECTION_BITS) | wire.toward as u32;
            key.extend([link, packed]);
        }
        Key(key.into())
    }

    /// Words on different chords keep to different cells, so a stable sort keeps each word whole.
    pub(super) fn sort_open_words(&mut self) {
        self.wires[self.front..].sort_by_key(Wire::rank);
    }

    /// Names the first invariant that is broken. Debug builds ask this of every record that they follow.
    pub(super) fn check(&self, rows: &Rows) -> Result<(), &'static str> {
        let Some((front, open)) = self.wires.split_at_checked(self.front) else {
            return Err("the front is longer than all words together");
        };
        if self.stage == Stage::Before && !front.is_empty() {
            return Err("there is a front outside any row");
        }
        for wire in &self.wires {
            wire.check(rows)?;
        }
        if !front.is_sorted_by_key(|wire| wire.cells.lo) {
            return Err("the front does not run from west to east");
        }
        if front
            .iter()
            .any(|wire| wire.row(rows) != front[0].row(rows))
        {
            return Err("the front is in two rows");
        }
        if !open.is_sorted_by_key(Wire::rank) {
            return Err("the open words are out of order");
        }
        if self
            .credits
            .iter()
            .any(|credit| !self.placed.contains(credit.dart))
        {
            return Err("a dart has credit but no port");
        }
        Ok(())
    }
}

/// The bends of a record, and the cells that its wires may be in.
pub(super) struct Variant {
    bends: u32,
    cells: Box<[Span]>,
}

impl Variant {
    /// Whether it has all completions of a record with the same key, at no greater cost.
    pub(super) fn covers(&self, record: &Record) -> bool {
        let holds =
            |(cells, wire): (&Span, &Wire)| cells.lo <= wire.cells.lo && wire.cells.hi <= cells.hi;
        self.bends <= record.bends && self.cells.iter().zip(&record.wires).all(holds)
    }
}

/// A configuration without the cells of its wires, packed.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Key(Box<[u32]>);

impl Key {
    pub(super) fn step(&self) -> usize {
        self.0[0] as usize
    }
}

/// How far a record is through the forget node at which it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stage {
    Before,
    Inside,
    /// A thin row has one line, and that is drawn.
    Drawn,
}

/// The offer with which a dart took its port.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Credit {
    pub(super) dart: Dart,
    pub(super) offer: i32,
}

/// A letter of a word: a vertical segment that passes from the drawn part into the rest.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wire {
    pub(super) label: Label,
    /// The cells that it may be in, on the side that is not drawn. They are in one row.
    pub(super) cells: Span,
    /// From the drawn side to the other.
    pub(super) toward: Direction,
    pub(super) id: WireId,
}

impl Wire {
    /// Whether its link runs from the drawn part into the rest here.
    pub(super) fn is_outgoing(&self) -> bool {
        self.label.heading() == self.toward
    }

    pub(super) fn row(&self, rows: &Rows) -> RowId {
        rows.cells()[self.cells.lo as usize].row
    }

    /// Where it belongs among the open words.
    fn rank(&self) -> (Direction, i32) {
        (self.toward, self.cells.lo)
    }

    fn check(&self, rows: &Rows) -> Result<(), &'static str> {
        let is_vertical = |direction| matches!(direction, Direction::North | Direction::South);
        if !is_vertical(self.toward) || !is_vertical(self.label.heading()) {
            return Err("a wire is not vertical");
        }
        if self.cells.lo > self.cells.hi {
            return Err("a wire has no cell");
        }
        if rows.cells()[self.cells.hi as usize].row != self.row(rows) {
            return Err("a wire is in two rows");
        }
        Ok(())
    }
}

/// The darts whose vertices are placed, or whose ports are taken.
#[derive(Clone, Debug)]
pub(super) struct Placed(SmallVec<[u32; 8]>);

impl Placed {
    const BLOCK: usize = u32::BITS as usize;

    fn none(darts: usize) -> Self {
        Self(SmallVec::from_elem(0, darts.div_ceil(Self::BLOCK)))
    }

    fn bit(dart: Dart) -> u32 {
        1 << (dart.index() % Self::BLOCK)
    }

    pub(super) fn contains(&self, dart: Dart) -> bool {
        self.0[dart.index() / Self::BLOCK] & Self::bit(dart) != 0
    }

    pub(super) fn toggle(&mut self, dart: Dart) {
        self.0[dart.index() / Self::BLOCK] ^= Self::bit(dart);
    }

    fn disjoint_union(&self, other: &Self) -> Option<Self> {
        let mut union = SmallVec::new();
        for (ours, theirs) in self.0.iter().zip(&other.0) {
            if ours & theirs != 0 {
                return None;
            }
            union.push(ours | theirs);
        }
        Some(Self(union))
    }
}

/// How many cells away the neighbour of a wire in this cell must be. A thin cell holds only one wire.
pub(super) fn clearance(rows: &Rows, cell: i32) -> i32 {
    if rows.cells()[cell as usize].is_thin[Axis::X] {
        1
    } else {
        0
    }
}

/// The span from the first cell that passes a test to the last.
pub(super) fn trimmed(cells: Span, passes: impl Fn(i32) -> bool) -> Option<Span> {
    let mut passing = (cells.lo..=cells.hi).filter(|&cell| passes(cell));
    let lo = passing.next()?;
    let hi = passing.next_back().unwrap_or(lo);
    Some(Span { lo, hi })
}

/// Narrows spans of cells in one row so that each can lie east of the one before, and says whether they can.
///
/// Afterwards any cell of any span is part of a solution, which is why wires can slide without more records.
pub(super) fn settle<T>(rows: &Rows, word: &mut [T], cells: impl Fn(&mut T) -> &mut Span) -> bool {
    let mut least = 0;
    for span in word.iter_mut().map(&cells) {
        span.lo = span.lo.max(least);
        if span.lo > span.hi {
            return false;
        }
        least = span.lo + clearance(rows, span.lo);
    }
    let mut greatest = i32::MAX;
    for span in word.iter_mut().rev().map(&cells) {
        span.hi = span.hi.min(greatest);
        greatest = span.hi - clearance(rows, span.hi);
    }
    true
}
