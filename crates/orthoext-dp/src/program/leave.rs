//! Leaving a row: the wires of the front are dealt to the gates ahead of the sweep, from west to east.
//!
//! A wire ends at a port, meets a wire that waits on a decided chord, or goes on into a row that is not forgotten.

use orthoext_sectors::{CellId, Gate, GateKind};

use super::gates::{across, cells_of};
use super::record::{Stage, Wire};
use super::sweep::{Mark, Moved, Sweep};
use super::trace::Event;

/// A wire that goes on into a row that is not forgotten.
struct Exit {
    /// Its place in the front, and so on the line.
    position: usize,
    gate: Gate,
    beyond: CellId,
}

impl Sweep<'_, '_, '_> {
    pub(super) fn leave(&mut self) -> Moved {
        let (waiting, open) = self.arrivals(self.ahead.opposite());
        let gates = self.rows.gates(self.row, self.ahead);
        self.deal(gates, &waiting, &open, &mut Vec::new())
    }

    /// Sends the next wire of the front through one of the gates.
    fn deal(
        &mut self,
        gates: &[Gate],
        waiting: &[Wire],
        open: &[Wire],
        exits: &mut Vec<Exit>,
    ) -> Moved {
        let position = self.line.len();
        let Some(wire) = self.front().get(position) else {
            if waiting.is_empty() {
                self.depart(open, exits)?;
            }
            return Ok(());
        };
        for (index, gate) in gates.iter().enumerate() {
            if cells_of(gate).lo > wire.cells.hi {
                break;
            }
            let Some(cells) = wire.cells.intersection(cells_of(gate)) else {
                continue;
            };
            // Later wires take this gate, or one east of it.
            let gates = &gates[index..];
            match gate.kind {
                GateKind::Port(port) => {
                    if let Some(landing) = self.landing(port, wire.label) {
                        let event = Event::landing(landing, port, Some(wire.id));
                        self.with_mark(Mark::end(wire.id, cells), |sweep| {
                            sweep.with_event(event, |sweep| sweep.deal(gates, waiting, open, exits))
                        })?;
                    }
                }
                GateKind::Chord(beyond) if self.is_forgotten(beyond) => {
                    if let Some((other, later)) = waiting.split_first()
                        && other.label == wire.label
                        && let Some(shared) = cells.intersection(other.cells)
                    {
                        let event = Event::Same([wire.id, other.id]);
                        self.with_mark(Mark::end(wire.id, shared), |sweep| {
                            sweep.with_event(event, |sweep| sweep.deal(gates, later, open, exits))
                        })?;
                    }
                }
                GateKind::Chord(beyond) => {
                    let facing = across(cells, gate, beyond);
                    if self.alive_within(wire.label, facing).is_some() {
                        exits.push(Exit {
                            position,
                            gate: *gate,
                            beyond,
                        });
                        self.with_mark(Mark::end(wire.id, cells), |sweep| {
                            sweep.deal(gates, waiting, open, exits)
                        })?;
                        exits.pop();
                    }
                }
            }
        }
        Ok(())
    }

    /// Every wire has its gate. Those that go on become open words.
    fn depart(&mut self, open: &[Wire], exits: &[Exit]) -> Moved {
        let Some(line) = self.settled_line() else {
            return Ok(());
        };
        let mut wires = Vec::with_capacity(open.len() + exits.len());
        wires.extend_from_slice(open);
        for exit in exits {
            wires.push(Wire {
                cells: across(line[exit.position].cells, &exit.gate, exit.beyond),
                ..self.front()[exit.position]
            });
        }
        self.emit(Stage::Before, self.record.bends, &line, &wires)
    }
}
