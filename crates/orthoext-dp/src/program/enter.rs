//! Entering a row: its first front is gathered from the gates behind the sweep, from west to east.
//!
//! ```text
//!   this row     │  │        │        │  │
//!             ╌╌╌│╌╌│╌╌╌━━━━━●━━━━━╌╌╌│╌╌│╌╌╌
//!   behind     forgotten:  a port:  not forgotten:
//!              its word    any dart   any word
//! ```

use orthoext_geometry::Span;
use orthoext_sectors::{CellId, Gate, GateKind, PortId};

use super::gates::{across, cells_of};
use super::record::{Stage, Wire};
use super::sweep::{Mark, Moved, Sweep};
use super::trace::Event;
use crate::bound::Upright;

/// A link turns this often between two crossings of one line.
const TURNS_TO_COME_BACK: u32 = 2;

impl Sweep<'_, '_, '_> {
    pub(super) fn enter(&mut self) -> Moved {
        let (arrived, mut open) = self.arrivals(self.ahead);
        let gates = self.rows.gates(self.row, self.ahead.opposite());
        self.gather(gates, &arrived, &mut open)
    }

    /// Tries every way to take wires from these gates, and leaves the line as it was.
    fn gather(&mut self, gates: &[Gate], arrived: &[Wire], open: &mut Vec<Wire>) -> Moved {
        let length = self.line.len();
        let moved = self.pass_decided_words(gates, arrived, open);
        self.line.truncate(length);
        moved
    }

    /// Puts the words that have arrived on the line, and branches at the first gate that leaves a choice.
    fn pass_decided_words(
        &mut self,
        gates: &[Gate],
        mut arrived: &[Wire],
        open: &mut Vec<Wire>,
    ) -> Moved {
        for (index, gate) in gates.iter().enumerate() {
            match gate.kind {
                GateKind::Port(port) => {
                    return self.start_at_port(port, &gates[index..], arrived, open);
                }
                GateKind::Chord(beyond) if !self.is_forgotten(beyond) => {
                    return self.guess(beyond, &gates[index..], arrived, open);
                }
                GateKind::Chord(_) => {
                    let length = arrived.partition_point(|wire| wire.cells.lo <= cells_of(gate).hi);
                    for wire in &arrived[..length] {
                        if !self.pass(wire) {
                            return Ok(());
                        }
                    }
                    arrived = &arrived[length..];
                }
            }
        }
        match self.settled_line() {
            Some(line) => self.emit(Stage::Inside, self.record.bends, &line, open),
            None => Ok(()),
        }
    }

    /// Any darts may start at the first gate's port, or none.
    fn start_at_port(
        &mut self,
        port: PortId,
        gates: &[Gate],
        arrived: &[Wire],
        open: &mut Vec<Wire>,
    ) -> Moved {
        for &landing in &self.guide.landings[port] {
            if !self.is_free(&landing) {
                continue;
            }
            for label in self.labels_at(landing.arm) {
                let id = self.fresh_wire();
                let mark = Mark::onward(id, cells_of(&gates[0]), label);
                let event = Event::landing(landing, port, Some(id));
                self.with_mark(mark, |sweep| {
                    sweep.with_event(event, |sweep| {
                        sweep.start_at_port(port, gates, arrived, open)
                    })
                })?;
            }
        }
        self.gather(&gates[1..], arrived, open)
    }

    /// Tries every word on the first gate's chord, which is not decided yet.
    ///
    /// Such a wire is seen from both sides, so it must take one cell, not a span.
    fn guess(
        &mut self,
        beyond: CellId,
        gates: &[Gate],
        arrived: &[Wire],
        open: &mut Vec<Wire>,
    ) -> Moved {
        let gate = &gates[0];
        let cells = cells_of(gate);
        for &Upright { label, .. } in &self.guide.vertical_labels[self.row] {
            if self.is_finished(label.link)
                || self.bends_of_word_with(label.link) > self.guide.budget
            {
                continue;
            }
            for cell in (cells.lo..=cells.hi).map(Span::at) {
                let id = self.fresh_wire();
                open.push(Wire {
                    label,
                    cells: across(cell, gate, beyond),
                    toward: self.ahead.opposite(),
                    id,
                });
                let mark = Mark::onward(id, cell, label);
                self.with_mark(mark, |sweep| sweep.guess(beyond, gates, arrived, open))?;
                open.pop();
            }
        }
        self.gather(&gates[1..], arrived, open)
    }

    /// The least bends of any drawing in which this link crosses the line once more. This keeps guesses finite.
    fn bends_of_word_with(&self, link: u32) -> u32 {
        let mut links: Vec<u32> = self.onward_labels().map(|label| label.link).collect();
        links.push(link);
        links.sort_unstable();
        let mut bends = 0;
        for crossings in links.chunk_by(|a, b| a == b) {
            let turns = TURNS_TO_COME_BACK * (crossings.len() as u32 - 1);
            bends += turns.saturating_sub(self.task.layers[crossings[0] as usize].free);
        }
        bends
    }
}
