//! Records: what the forgotten rows show to the others.

use orthoext_geometry::{Direction, Span, index_type};
use orthoext_sectors::{PortId, RowId, Rows};
use smallvec::SmallVec;

use crate::bound::Label;
use crate::missing_graph::{Dart, NodeId};

index_type! {
    /// A vertical line of the drawing. Only the witness tells them apart.
    pub(super) WireId
}

index_type! {
    pub(super) TraceId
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
}

/// How far a record is through the forget node at which it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stage {
    Before,
    Inside,
    /// A thin row has one line, and that is drawn.
    Drawn,
}

/// The darts whose vertices are placed, or whose ports are taken.
#[derive(Clone, Debug)]
pub(super) struct Placed(SmallVec<[u32; 8]>);

impl Placed {
    pub(super) fn none(darts: usize) -> Self {
        Self(SmallVec::from_elem(0, darts.div_ceil(32)))
    }

    pub(super) fn contains(&self, dart: Dart) -> bool {
        self.0[dart.index() / 32] >> (dart.index() % 32) & 1 == 1
    }

    pub(super) fn toggle(&mut self, dart: Dart) {
        self.0[dart.index() / 32] ^= 1 << (dart.index() % 32);
    }

    pub(super) fn disjoint_union(&self, other: &Self) -> Option<Self> {
        self.0
            .iter()
            .zip(&other.0)
            .map(|(a, b)| (a & b == 0).then_some(a | b))
            .collect::<Option<_>>()
            .map(Self)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Record {
    /// The node of the nice decomposition that comes next.
    pub(super) step: usize,
    pub(super) stage: Stage,
    pub(super) bends: u32,
    pub(super) placed: Placed,
    /// The offers of the placed darts whose hubs have others still to place, by dart.
    pub(super) credits: SmallVec<[(Dart, i32); 2]>,
    /// The word across the row being swept, then the words on the open chords.
    pub(super) wires: Vec<Wire>,
    /// The length of the first of those words.
    pub(super) front: usize,
    /// The least total cost of a drawing that extends it.
    pub(super) estimate: i32,
}

impl Record {
    /// Records with equal keys have the same completions.
    pub(super) fn key(&self) -> Box<[u32]> {
        let mut key = vec![
            self.step as u32,
            self.stage as u32,
            self.front as u32,
            self.credits.len() as u32,
        ];
        key.extend_from_slice(&self.placed.0);
        key.extend(self.credits.iter().map(|&(_, offer)| offer as u32));
        for Wire {
            label,
            cells,
            toward,
            ..
        } in &self.wires
        {
            let heading = (label.lift as u32) << 2 | *toward as u32;
            key.extend([
                label.link,
                label.layer << 8 | heading,
                cells.lo as u32,
                cells.hi as u32,
            ]);
        }
        key.into()
    }

    pub(super) fn step_of(key: &[u32]) -> usize {
        key[0] as usize
    }

    /// Words on different chords keep to different cells, so a stable sort keeps each word whole.
    pub(super) fn sort_open_words(&mut self) {
        self.wires[self.front..].sort_by_key(|wire| (wire.toward, wire.cells.lo));
    }
}

/// Narrows spans of cells in one row so that each can lie east of the one before. A thin cell holds only one.
///
/// Afterwards any cell of any span is part of a solution, which is why wires can slide without more records.
pub(super) fn settle<T>(rows: &Rows, word: &mut [T], cells: impl Fn(&mut T) -> &mut Span) -> bool {
    let step = |cell: i32| i32::from(rows.cells()[cell as usize].is_thin[0]);
    let mut least = 0;
    for span in word.iter_mut().map(&cells) {
        span.lo = span.lo.max(least);
        if span.lo > span.hi {
            return false;
        }
        least = span.lo + step(span.lo);
    }
    let mut greatest = i32::MAX;
    for span in word.iter_mut().rev().map(&cells) {
        span.hi = span.hi.min(greatest);
        greatest = span.hi - step(span.hi);
    }
    true
}

/// An end of a horizontal segment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Joint {
    Wire(WireId),
    Wall(PortId),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Event {
    /// A horizontal segment, by its west and east ends.
    Run(Label, [Joint; 2]),
    Vertex(NodeId, WireId),
    /// A dart takes a port with this offer. At a floor or a ceiling it does so through a wire.
    Port(Dart, PortId, i32, Option<WireId>),
    /// Two wires from opposite sides meet.
    Same([WireId; 2]),
}

/// How a record came from those before it.
#[derive(Clone, Debug, Default)]
pub(super) struct Trace {
    pub(super) parents: [Option<TraceId>; 2],
    pub(super) row: RowId,
    pub(super) is_southward: bool,
    /// Everything on one horizontal line across the row, from west to east.
    pub(super) line: Vec<(WireId, Span)>,
    pub(super) events: Vec<Event>,
}
