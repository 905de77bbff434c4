//! Entering and leaving a row: words are taken from, and dealt to, the gates on its two long sides.
//!
//! Each chord is decided by the first of its two rows to be forgotten, and the second must agree with it.

use orthoext_geometry::Span;
use orthoext_sectors::{CellId, Gate, GateKind, PortId};

use super::record::{Event, Stage, Wire};
use super::sweep::{Mark, Moved, Sweep};

fn cells_of(gate: &Gate) -> Span {
    Span {
        lo: gate.first.index() as i32,
        hi: gate.last.index() as i32,
    }
}

fn moved(cells: Span, gate: &Gate, to: CellId) -> Span {
    let shift = to.index() as i32 - gate.first.index() as i32;
    Span {
        lo: cells.lo + shift,
        hi: cells.hi + shift,
    }
}

impl Sweep<'_, '_, '_> {
    fn is_forgotten(&self, cell: CellId) -> bool {
        let turn_of = &self.task.scene.schedule.turn_of;
        turn_of[self.task.scene.rows.cells()[cell].row] < turn_of[self.row]
    }

    /// The open wires that have come into this row from behind, or from ahead; and all the others.
    fn arrivals(&self, from_behind: bool) -> (Vec<Wire>, Vec<Wire>) {
        let is_here =
            |wire: &Wire| self.task.scene.rows.cells()[wire.cells.lo as usize].row == self.row;
        self.open_wires()
            .iter()
            .partition(|wire| is_here(wire) && (wire.toward == self.ahead) == from_behind)
    }

    pub(super) fn enter(&mut self) -> Moved {
        let (arrived, mut open) = self.arrivals(true);
        self.gather(
            self.task.scene.rows.gates(self.row, self.ahead.opposite()),
            &arrived,
            &mut open,
        )
    }

    fn gather(&mut self, mut gates: &[Gate], mut arrived: &[Wire], open: &mut Vec<Wire>) -> Moved {
        let length = self.line.len();
        let moved = loop {
            let Some((gate, later)) = gates.split_first() else {
                let line = self.settled_line();
                break line.map_or(Ok(()), |line| {
                    self.emit(
                        Stage::Inside,
                        self.record.bends,
                        &line,
                        self.word(&line),
                        open,
                    )
                });
            };
            match gate.kind {
                GateKind::Port(port) => break self.start_at_port(port, gates, arrived, open),
                GateKind::Chord(next) if !self.is_forgotten(next) => {
                    break self.guess(next, gates, arrived, open);
                }
                GateKind::Chord(_) => {
                    let (word, rest) = arrived.split_at(
                        arrived.partition_point(|wire| wire.cells.lo <= cells_of(gate).hi),
                    );
                    if !word.iter().all(|wire| {
                        self.push(Mark {
                            id: wire.id,
                            cells: wire.cells,
                            onward: Some(wire.label),
                        })
                    }) {
                        break Ok(());
                    }
                    (gates, arrived) = (later, rest);
                }
            }
        };
        self.line.truncate(length);
        moved
    }

    /// Any darts may start at the first gate's port, or none.
    fn start_at_port(
        &mut self,
        port: PortId,
        gates: &[Gate],
        arrived: &[Wire],
        open: &mut Vec<Wire>,
    ) -> Moved {
        for landing in &self.guide.landings[port] {
            for label in self
                .labels_at(landing.arm)
                .filter(|_| !self.is_placed(landing.arm.0))
                .collect::<Vec<_>>()
            {
                let id = self.fresh_wire();
                self.with_mark(
                    Mark {
                        id,
                        cells: cells_of(&gates[0]),
                        onward: Some(label),
                    },
                    |sweep| {
                        let event = Event::Port(landing.arm.0, port, landing.offer, Some(id));
                        sweep.with_event(event, |sweep| {
                            sweep.start_at_port(port, gates, arrived, open)
                        })
                    },
                )?;
            }
        }
        self.gather(&gates[1..], arrived, open)
    }

    /// Tries every word on a chord behind the sweep that is not decided yet.
    ///
    /// Such a wire is seen from both sides, so it must take one cell, not a span.
    fn guess(
        &mut self,
        next: CellId,
        gates: &[Gate],
        arrived: &[Wire],
        open: &mut Vec<Wire>,
    ) -> Moved {
        let gate = &gates[0];
        for &label in &self.guide.vertical_labels[self.row] {
            if self.is_finished(label.link)
                || self.bends_of_word_with(label.link) > self.guide.budget
            {
                continue;
            }
            for cell in (cells_of(gate).lo..=cells_of(gate).hi).map(Span::at) {
                let id = self.fresh_wire();
                open.push(Wire {
                    label,
                    cells: moved(cell, gate, next),
                    toward: self.ahead.opposite(),
                    id,
                });
                self.with_mark(
                    Mark {
                        id,
                        cells: cell,
                        onward: Some(label),
                    },
                    |s| s.guess(next, gates, arrived, open),
                )?;
                open.pop();
            }
        }
        self.gather(&gates[1..], arrived, open)
    }

    /// A link turns twice between two crossings of one line.
    fn bends_of_word_with(&self, link: u32) -> u32 {
        let mut links: Vec<u32> = self
            .line
            .iter()
            .filter_map(|mark| Some(mark.onward?.link))
            .chain([link])
            .collect();
        links.sort_unstable();
        let bends = |same: &[u32]| {
            (2 * same.len() as u32 - 2).saturating_sub(self.task.layers[same[0] as usize].free)
        };
        links.chunk_by(|a, b| a == b).map(bends).sum()
    }

    pub(super) fn leave(&mut self) -> Moved {
        let (waiting, open) = self.arrivals(false);
        self.deal(
            self.task.scene.rows.gates(self.row, self.ahead),
            &waiting,
            &open,
            &mut Vec::new(),
        )
    }

    /// Sends the next wire of the front through one of the gates. `exits` has the open gates taken so far.
    fn deal(
        &mut self,
        gates: &[Gate],
        waiting: &[Wire],
        open: &[Wire],
        exits: &mut Vec<(usize, Gate, CellId)>,
    ) -> Moved {
        let Some(wire) = self.front().get(self.line.len()) else {
            return if waiting.is_empty() {
                self.depart(open, exits)
            } else {
                Ok(())
            };
        };
        for (index, gate) in gates
            .iter()
            .enumerate()
            .take_while(|(_, gate)| cells_of(gate).lo <= wire.cells.hi)
        {
            let Some(cells) = wire.cells.intersection(cells_of(gate)) else {
                continue;
            };
            let (gates, mark) = (
                &gates[index..],
                Mark {
                    id: wire.id,
                    cells,
                    onward: None,
                },
            );
            match gate.kind {
                GateKind::Port(port) => {
                    if let Some(landing) = self.landing(port, wire.label) {
                        let event = Event::Port(landing.arm.0, port, landing.offer, Some(wire.id));
                        self.with_mark(mark, |s| {
                            s.with_event(event, |s| s.deal(gates, waiting, open, exits))
                        })?;
                    }
                }
                GateKind::Chord(next) if self.is_forgotten(next) => {
                    if let Some((other, waiting)) = waiting
                        .split_first()
                        .filter(|(other, _)| other.label == wire.label)
                        && let Some(cells) = cells.intersection(other.cells)
                    {
                        let (mark, event) =
                            (Mark { cells, ..mark }, Event::Same([wire.id, other.id]));
                        self.with_mark(mark, |s| {
                            s.with_event(event, |s| s.deal(gates, waiting, open, exits))
                        })?;
                    }
                }
                GateKind::Chord(next) => {
                    if self
                        .alive_within(wire.label, moved(cells, gate, next))
                        .is_some()
                    {
                        exits.push((self.line.len(), *gate, next));
                        self.with_mark(mark, |sweep| sweep.deal(gates, waiting, open, exits))?;
                        exits.pop();
                    }
                }
            }
        }
        Ok(())
    }

    fn depart(&mut self, open: &[Wire], exits: &[(usize, Gate, CellId)]) -> Moved {
        let Some(line) = self.settled_line() else {
            return Ok(());
        };
        let onward = |&(i, gate, next): &(usize, Gate, CellId)| Wire {
            cells: moved(line[i].cells, &gate, next),
            ..self.front()[i]
        };
        let open: Vec<Wire> = open
            .iter()
            .copied()
            .chain(exits.iter().map(onward))
            .collect();
        self.emit(Stage::Before, self.record.bends, &line, Vec::new(), &open)
    }
}
