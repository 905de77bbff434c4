//! The gates on a row's two long sides, from which words are taken and to which they are dealt.
//!
//! Each chord is decided by the first of its two rows to be forgotten, and the second must agree with it.

use orthoext_geometry::{Direction, Span};
use orthoext_sectors::{CellId, Gate};

use super::record::Wire;
use super::sweep::Sweep;

pub(super) fn cells_of(gate: &Gate) -> Span {
    Span {
        lo: gate.first.index() as i32,
        hi: gate.last.index() as i32,
    }
}

/// The cells that face these across a chord. `beyond` faces the gate's first cell.
pub(super) fn across(cells: Span, gate: &Gate, beyond: CellId) -> Span {
    let shift = beyond.index() as i32 - gate.first.index() as i32;
    Span {
        lo: cells.lo + shift,
        hi: cells.hi + shift,
    }
}

impl Sweep<'_, '_, '_> {
    pub(super) fn is_forgotten(&self, cell: CellId) -> bool {
        let turn_of = &self.schedule.turn_of;
        turn_of[self.rows.cells()[cell].row] < turn_of[self.row]
    }

    /// The open wires that have come into this row in this direction; and all the others.
    pub(super) fn arrivals(&self, toward: Direction) -> (Vec<Wire>, Vec<Wire>) {
        let has_arrived = |wire: &&Wire| wire.row(self.rows) == self.row && wire.toward == toward;
        self.open_wires().iter().partition(has_arrived)
    }
}
