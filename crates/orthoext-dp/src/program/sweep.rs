//! What the moves of a forget node share. Each builds a line across the row from west to east, and backtracks.

use std::ops::Range;

use orthoext_geometry::{Direction, Span};
use orthoext_problem::Stopped;
use orthoext_sectors::{PortId, RowId, Rows};

use super::estimate::Estimator;
use super::gap::can_be_neighbours;
use super::record::{Credit, Placed, Record, Stage, Wire, clearance, settle, trimmed};
use super::trace::{Event, Trace, TraceId, WireId};
use crate::bound::{Guide, Label, Landing, Upright};
use crate::meter::Meter;
use crate::missing_graph::Dart;
use crate::schedule::Schedule;
use crate::task::Task;

/// The work of trying one mark.
const MARK_WORK: usize = 10;
/// The work of building and estimating a record, besides one unit for each link; and that for each of its wires.
const RECORD_WORK: usize = 20;
const WORK_PER_WIRE: usize = 3;

/// A move fails only when the monitor stops it. One that leads nowhere just finds no record.
pub(super) type Moved = Result<(), Stopped>;

/// A point of the line being built.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub(super) id: WireId,
    pub(super) cells: Span,
    /// The wire that goes on from it, if one does.
    pub(super) onward: Option<Label>,
}

impl Mark {
    /// A wire with this label goes on from the line.
    pub(super) fn onward(id: WireId, cells: Span, label: Label) -> Self {
        Self {
            id,
            cells,
            onward: Some(label),
        }
    }

    /// No wire goes on from the line.
    pub(super) fn end(id: WireId, cells: Span) -> Self {
        Self {
            id,
            cells,
            onward: None,
        }
    }
}

/// What lasts from one record to the next.
pub(super) struct Workshop<'a, 'm> {
    task: &'a Task<'a>,
    guide: &'a Guide,
    schedule: &'a Schedule,
    pub(super) estimator: Estimator<'a>,
    pub(super) meter: &'a mut Meter<'m>,
    wire_count: usize,
}

impl<'a, 'm> Workshop<'a, 'm> {
    pub(super) fn new(
        task: &'a Task<'a>,
        guide: &'a Guide,
        schedule: &'a Schedule,
        meter: &'a mut Meter<'m>,
    ) -> Self {
        Self {
            task,
            guide,
            schedule,
            estimator: Estimator::new(task, guide, schedule),
            meter,
            wire_count: 0,
        }
    }
}

/// The search for the successors of one record.
pub(super) struct Sweep<'s, 'a, 'm> {
    pub(super) task: &'a Task<'a>,
    pub(super) guide: &'a Guide,
    pub(super) rows: &'a Rows,
    pub(super) schedule: &'a Schedule,
    workshop: &'s mut Workshop<'a, 'm>,
    pub(super) record: &'s Record,
    parent: TraceId,
    pub(super) row: RowId,
    /// The direction in which the row is swept.
    pub(super) ahead: Direction,
    /// The turns of the rows that the record has drawn in full.
    forgotten: Range<usize>,
    pub(super) line: Vec<Mark>,
    /// The labels of the new wires that the record can afford to start a segment with.
    pub(super) births: Vec<Upright>,
    /// What has happened on the line so far.
    events: Vec<Event>,
    /// The record's darts, and those of the events.
    placed: Placed,
    found: Vec<(Record, Trace)>,
}

impl<'s, 'a, 'm> Sweep<'s, 'a, 'm> {
    pub(super) fn new(
        workshop: &'s mut Workshop<'a, 'm>,
        record: &'s Record,
        parent: TraceId,
        row: RowId,
        first_turn: usize,
    ) -> Self {
        let scene = workshop.task.scene;
        let schedule = workshop.schedule;
        Self {
            task: workshop.task,
            guide: workshop.guide,
            rows: &scene.rows,
            schedule,
            workshop,
            record,
            parent,
            row,
            ahead: schedule.heading(&scene.rows, row),
            forgotten: first_turn..schedule.turn_of[row],
            line: Vec::new(),
            births: Vec::new(),
            events: Vec::new(),
            placed: record.placed.clone(),
            found: Vec::new(),
        }
    }

    pub(super) fn into_found(self) -> Vec<(Record, Trace)> {
        self.found
    }

    /// The wires that come up to the line from behind.
    pub(super) fn front(&self) -> &'s [Wire] {
        &self.record.wires[..self.record.front]
    }

    pub(super) fn open_wires(&self) -> &'s [Wire] {
        &self.record.wires[self.record.front..]
    }

    pub(super) fn is_placed(&self, dart: Dart) -> bool {
        self.placed.contains(dart)
    }

    /// Whether the landing's dart has no port yet.
    pub(super) fn is_free(&self, landing: &Landing) -> bool {
        let (dart, _) = landing.arm;
        !self.is_placed(dart)
    }

    pub(super) fn find_births(&mut self) -> Moved {
        let labels = &self.guide.vertical_labels[self.row];
        self.workshop
            .meter
            .spend(self.task.layers.len() + labels.len())?;
        let allowances = self
            .workshop
            .estimator
            .allowances(self.record, &self.forgotten);
        let is_affordable =
            |upright: &&Upright| upright.cost <= allowances[upright.label.link as usize];
        self.births.extend(labels.iter().filter(is_affordable));
        Ok(())
    }

    pub(super) fn fresh_wire(&mut self) -> WireId {
        let id = WireId::new(self.workshop.wire_count);
        self.workshop.wire_count += 1;
        id
    }

    /// The span without the cells at its ends where a label is dead.
    pub(super) fn alive_within(&self, label: Label, cells: Span) -> Option<Span> {
        trimmed(cells, |cell| self.guide.is_alive(label, cell))
    }

    /// Goes on with one more mark on the line, if it fits east of the others.
    pub(super) fn with_mark(
        &mut self,
        mark: Mark,
        go_on: impl FnOnce(&mut Self) -> Moved,
    ) -> Moved {
        self.workshop.meter.spend(MARK_WORK)?;
        let length = self.line.len();
        let moved = if self.push(mark) { go_on(self) } else { Ok(()) };
        self.line.truncate(length);
        moved
    }

    /// Lets a wire cross the line, and says whether it fits. The caller takes the mark off again.
    pub(super) fn pass(&mut self, wire: &Wire) -> bool {
        self.push(Mark::onward(wire.id, wire.cells, wire.label))
    }

    fn push(&mut self, mut mark: Mark) -> bool {
        if let Some(last) = self.line.last() {
            let least = last.cells.lo + clearance(self.rows, last.cells.lo);
            mark.cells.lo = mark.cells.lo.max(least);
        }
        if mark.cells.lo > mark.cells.hi {
            return false;
        }
        if let Some(label) = mark.onward {
            match self.alive_within(label, mark.cells) {
                Some(cells) if self.may_follow(label) => mark.cells = cells,
                _ => return false,
            }
        }
        self.line.push(mark);
        true
    }

    /// The labels of the wires that go on from the line so far, from west to east.
    pub(super) fn onward_labels(&self) -> impl DoubleEndedIterator<Item = Label> {
        self.line.iter().filter_map(|mark| mark.onward)
    }

    /// Whether a wire with this label can be the next to go on from the line.
    pub(super) fn may_follow(&self, label: Label) -> bool {
        if let Some(west) = self.onward_labels().next_back()
            && !can_be_neighbours(self.task, west, label)
        {
            return false;
        }
        // A layer that does not repeat is one segment, and that crosses the line once.
        let is_same_layer = |other: Label| other.link == label.link && other.layer == label.layer;
        self.task.layers[label.link as usize].repeats(label.layer)
            || !self.onward_labels().any(is_same_layer)
    }

    /// Goes on as if this had happened.
    pub(super) fn with_event(
        &mut self,
        event: Event,
        go_on: impl FnOnce(&mut Self) -> Moved,
    ) -> Moved {
        self.toggle_darts(event);
        self.events.push(event);
        let moved = go_on(self);
        self.events.pop();
        self.toggle_darts(event);
        moved
    }

    fn toggle_darts(&mut self, event: Event) {
        match event {
            Event::Vertex(node, _) => {
                for &dart in &self.task.embedding.rotations[node] {
                    self.placed.toggle(dart);
                }
            }
            Event::Port { dart, .. } => self.placed.toggle(dart),
            Event::Run(..) | Event::Same(_) => {}
        }
    }

    /// The labels with which a link can meet this dart: the first layer at its source, any at its target.
    pub(super) fn labels_at(
        &self,
        (dart, lift): (Dart, i32),
    ) -> impl Iterator<Item = Label> + use<> {
        let link = dart.link() as u32;
        let last = if dart.is_source() {
            0
        } else {
            self.task.layers[dart.link()].last
        };
        (0..=last).map(move |layer| Label { link, layer, lift })
    }

    /// The landing at this port in which a segment with this label can end.
    pub(super) fn landing(&self, port: PortId, label: Label) -> Option<Landing> {
        let mut landings = self.guide.landings[port].iter().copied();
        landings.find(|landing| meets(label, landing.arm) && self.is_free(landing))
    }

    /// Whether a link is wholly drawn, so that no new wire may belong to it.
    pub(super) fn is_finished(&self, link: u32) -> bool {
        let [source, target] = Dart::both(link as usize);
        self.is_placed(source)
            && self.is_placed(target)
            && self.record.wires.iter().all(|wire| wire.label.link != link)
            && self.onward_labels().all(|label| label.link != link)
    }

    /// The finished line, unless its marks cannot keep their order.
    pub(super) fn settled_line(&self) -> Option<Vec<Mark>> {
        let mut line = self.line.clone();
        settle(self.rows, &mut line, |mark| &mut mark.cells).then_some(line)
    }

    /// Adds a successor, if it is within the budget. Its front is the wires that go on from the line.
    ///
    /// `Stage::Before` means before the next node.
    pub(super) fn emit(&mut self, stage: Stage, bends: u32, line: &[Mark], open: &[Wire]) -> Moved {
        let for_wires = WORK_PER_WIRE * (line.len() + open.len());
        self.workshop
            .meter
            .spend(RECORD_WORK + self.task.layers.len() + for_wires)?;
        let mut record = self.successor(stage, bends, line, open);
        let mut forgotten = self.forgotten.clone();
        if stage == Stage::Before {
            record.step += 1;
            forgotten.end += 1;
        }
        // The costs in a thin cell are those before its line, so a drawn one is judged when it is left.
        if stage == Stage::Drawn || self.workshop.estimator.admit(&mut record, &forgotten) {
            let trace = Trace {
                parents: [Some(self.parent), None],
                row: self.row,
                is_southward: self.ahead == Direction::South,
                line: line.iter().map(|mark| (mark.id, mark.cells)).collect(),
                events: self.events.clone(),
            };
            self.found.push((record, trace));
        }
        Ok(())
    }

    /// The record after this line, still with its parent's step and estimate.
    fn successor(&self, stage: Stage, bends: u32, line: &[Mark], open: &[Wire]) -> Record {
        let mut wires = Vec::new();
        for &Mark { id, cells, onward } in line {
            if let Some(label) = onward {
                wires.push(Wire {
                    label,
                    cells,
                    toward: self.ahead,
                    id,
                });
            }
        }
        let front = wires.len();
        wires.extend_from_slice(open);

        let mut credits = self.record.credits.clone();
        for &event in &self.events {
            if let Event::Port { dart, offer, .. } = event {
                credits.push(Credit { dart, offer });
            }
        }
        let mut record = Record {
            step: self.record.step,
            stage,
            bends,
            placed: self.placed.clone(),
            credits,
            wires,
            front,
            estimate: self.record.estimate,
        };
        record.sort_open_words();
        record
    }
}

/// Whether a segment with this label can end at this arm.
pub(super) fn meets(label: Label, (dart, lift): (Dart, i32)) -> bool {
    label.link as usize == dart.link()
        && label.lift == lift
        && (label.layer == 0 || !dart.is_source())
}
