//! A forget node, one move at a time: enter the row, draw its horizontal lines one by one, and leave it.
//!
//! This file holds what the moves share. Each builds a line across the row from west to east, and backtracks.

use std::ops::Range;

use orthoext_geometry::{Direction, Span};
use orthoext_problem::Stopped;
use orthoext_sectors::{PortId, RowId};

use super::estimate::Estimator;
use super::record::{Event, Placed, Record, Stage, Trace, TraceId, Wire, WireId, settle};
use crate::bound::{Guide, LIFTS, Label, Landing};
use crate::meter::Meter;
use crate::missing_graph::Dart;
use crate::task::Task;

pub(super) type Moved = Result<(), Stopped>;

/// A point of the line being built.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub(super) id: WireId,
    pub(super) cells: Span,
    /// The wire that goes on from it, if one does.
    pub(super) onward: Option<Label>,
}

/// What lasts from one record to the next.
pub(super) struct Workshop<'a, 'm> {
    pub(super) estimator: Estimator<'a>,
    pub(super) meter: &'a mut Meter<'m>,
    pub(super) wire_count: usize,
}

pub(super) struct Sweep<'s, 'a, 'm> {
    pub(super) task: &'a Task<'a>,
    pub(super) guide: &'a Guide,
    workshop: &'s mut Workshop<'a, 'm>,
    pub(super) record: &'s Record,
    parent: TraceId,
    pub(super) row: RowId,
    /// The direction in which the row is swept.
    pub(super) ahead: Direction,
    forgotten: Range<usize>,
    pub(super) line: Vec<Mark>,
    events: Vec<Event>,
    placed: Placed,
    found: Vec<(Record, Trace)>,
}

/// The records that one move leads to, with the most promising last.
pub(super) fn successors<'a>(
    (task, guide): (&'a Task<'a>, &'a Guide),
    workshop: &mut Workshop<'a, '_>,
    (record, parent): (&Record, TraceId),
    row: RowId,
    first_turn: usize,
) -> Result<Vec<(Record, Trace)>, Stopped> {
    let schedule = &task.scene.schedule;
    let (ahead, forgotten) = (
        schedule.heading(&task.scene.rows, row),
        first_turn..schedule.turn_of[row],
    );
    let (line, events, found, placed) = (Vec::new(), Vec::new(), Vec::new(), record.placed.clone());
    let mut sweep = Sweep {
        task,
        guide,
        workshop,
        record,
        parent,
        row,
        ahead,
        forgotten,
        line,
        events,
        placed,
        found,
    };
    match record.stage {
        Stage::Before => sweep.enter()?,
        Stage::Inside => sweep.draw().and_then(|()| sweep.leave())?,
        Stage::Drawn => sweep.leave()?,
    }
    sweep
        .found
        .sort_by_key(|(record, _)| (record.estimate, record.stage == Stage::Before));
    sweep.found.reverse();
    Ok(sweep.found)
}

impl<'s> Sweep<'s, '_, '_> {
    pub(super) fn front(&self) -> &'s [Wire] {
        &self.record.wires[..self.record.front]
    }

    pub(super) fn open_wires(&self) -> &'s [Wire] {
        &self.record.wires[self.record.front..]
    }

    pub(super) fn is_placed(&self, dart: Dart) -> bool {
        self.placed.contains(dart)
    }

    pub(super) fn fresh_wire(&mut self) -> WireId {
        self.workshop.wire_count += 1;
        WireId::new(self.workshop.wire_count - 1)
    }

    /// The span without the cells at its ends where a label is dead.
    pub(super) fn alive_within(&self, label: Label, cells: Span) -> Option<Span> {
        let mut alive = (cells.lo..=cells.hi).filter(|&cell| self.guide.is_alive(label, cell));
        let lo = alive.next()?;
        Some(Span {
            lo,
            hi: alive.next_back().unwrap_or(lo),
        })
    }

    /// Goes on with one more mark on the line, if it fits east of the others.
    pub(super) fn with_mark(
        &mut self,
        mark: Mark,
        go_on: impl FnOnce(&mut Self) -> Moved,
    ) -> Moved {
        self.workshop.meter.spend(4)?;
        let length = self.line.len();
        let moved = if self.push(mark) { go_on(self) } else { Ok(()) };
        self.line.truncate(length);
        moved
    }

    pub(super) fn push(&mut self, mut mark: Mark) -> bool {
        if let Some(last) = self.line.last() {
            let is_thin = self.task.scene.rows.cells()[last.cells.lo as usize].is_thin[0];
            mark.cells.lo = mark.cells.lo.max(last.cells.lo + i32::from(is_thin));
        }
        let cells = match mark.onward {
            Some(label) => self
                .alive_within(label, mark.cells)
                .filter(|_| self.may_follow(label)),
            None => (mark.cells.lo <= mark.cells.hi).then_some(mark.cells),
        };
        self.line.extend(cells.map(|cells| Mark { cells, ..mark }));
        cells.is_some()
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
            Event::Vertex(node, _) => self.task.embedding.rotations[node]
                .iter()
                .for_each(|&d| self.placed.toggle(d)),
            Event::Port(dart, ..) => self.placed.toggle(dart),
            Event::Run(..) | Event::Same(_) => {}
        }
    }

    /// The labels with which a link can meet this dart: the first layer at its source, any at its target.
    pub(super) fn labels_at(
        &self,
        (dart, lift): (Dart, i32),
    ) -> impl Iterator<Item = Label> + use<> {
        let last = if dart.is_source() {
            0
        } else {
            self.task.layers[dart.link()].last
        };
        (0..=last).map(move |layer| Label {
            link: dart.link() as u32,
            layer,
            lift,
        })
    }

    /// The landing at this port in which a segment with this label can end.
    pub(super) fn landing(&self, port: PortId, label: Label) -> Option<Landing> {
        self.guide.landings[port]
            .iter()
            .copied()
            .find(|l| meets(label, l.arm) && !self.is_placed(l.arm.0))
    }

    fn may_follow(&self, label: Label) -> bool {
        let mut earlier = self.line.iter().rev().filter_map(|mark| mark.onward);
        // A layer that does not repeat is one segment, and that crosses the line once.
        let is_single = !self.task.layers[label.link as usize].repeats(label.layer);
        earlier
            .clone()
            .next()
            .is_none_or(|west| self.closes_gap(west, label))
            && !(is_single
                && earlier.any(|other| (other.link, other.layer) == (label.link, label.layer)))
    }

    /// The gap test. Neighbouring wires face one subface, and the line between them cuts a closed curve off it:
    ///
    /// ```text
    ///   west ↓╌╌╌╌╌╌↑ east      the walk from one wire to the other turns by 2,
    ///        └──────┘           or by −6 if it goes round the outside
    /// ```
    fn closes_gap(&self, west: Label, east: Label) -> bool {
        let side = |label: Label, along: Direction| {
            let [source, target] = Dart::both(label.link as usize);
            let (dart, twist) = if label.heading() == along {
                (source, 0)
            } else {
                (target, self.task.lifts.twists[target])
            };
            let flank = self.task.lifts.flanks[dart];
            (
                self.task.graph.root(dart),
                flank,
                label.lift + twist + flank.offset,
            )
        };
        let ((west_root, west, down), (east_root, east, up)) =
            (side(west, Direction::South), side(east, Direction::North));
        let turns = |by: i32| (down - up - by).rem_euclid(LIFTS) == 0;
        let closes = |sign: i32| turns(2 * sign) || (west.is_unbounded && turns(-6 * sign));
        let in_order = (west.position >= east.position && closes(1))
            || (west.position <= east.position && closes(-1));
        west_root != east_root || (west.subface == east.subface && in_order)
    }

    /// Whether a link is wholly drawn, so that no new wire may belong to it.
    pub(super) fn is_finished(&self, link: u32) -> bool {
        let labels = self
            .record
            .wires
            .iter()
            .map(|wire| wire.label)
            .chain(self.line.iter().filter_map(|m| m.onward));
        Dart::both(link as usize)
            .iter()
            .all(|&dart| self.is_placed(dart))
            && labels.into_iter().all(|l| l.link != link)
    }

    /// The finished line, unless its marks cannot keep their order.
    pub(super) fn settled_line(&self) -> Option<Vec<Mark>> {
        let mut line = self.line.clone();
        settle(&self.task.scene.rows, &mut line, |mark| &mut mark.cells).then_some(line)
    }

    /// The wires that go on from a line, as the word across the row.
    pub(super) fn word(&self, line: &[Mark]) -> Vec<Wire> {
        let wire = |mark: &Mark| {
            Some(Wire {
                label: mark.onward?,
                cells: mark.cells,
                toward: self.ahead,
                id: mark.id,
            })
        };
        line.iter().filter_map(wire).collect()
    }

    /// Adds a successor, if it is within the budget. `Stage::Before` means before the next node.
    pub(super) fn emit(
        &mut self,
        stage: Stage,
        bends: u32,
        line: &[Mark],
        mut wires: Vec<Wire>,
        open: &[Wire],
    ) -> Moved {
        self.workshop.meter.spend(20 + self.task.layers.len())?;
        let (front, has_left) = (wires.len(), usize::from(stage == Stage::Before));
        wires.extend_from_slice(open);
        let mut credits = self.record.credits.clone();
        credits.extend(self.events.iter().filter_map(|event| match *event {
            Event::Port(dart, _, offer, _) => Some((dart, offer)),
            _ => None,
        }));
        let (step, placed, estimate) = (
            self.record.step + has_left,
            self.placed.clone(),
            self.record.estimate,
        );
        let mut record = Record {
            step,
            stage,
            bends,
            placed,
            credits,
            wires,
            front,
            estimate,
        };
        record.sort_open_words();
        // The costs in a thin cell are those before its line, so a drawn one is judged when it is left.
        let forgotten = self.forgotten.start..self.forgotten.end + has_left;
        if stage == Stage::Drawn
            || self
                .workshop
                .estimator
                .admit(&mut record, &forgotten)
                .is_some()
        {
            let (line, events) = (
                line.iter().map(|mark| (mark.id, mark.cells)).collect(),
                self.events.clone(),
            );
            let (parents, is_southward) =
                ([Some(self.parent), None], self.ahead == Direction::South);
            self.found.push((
                record,
                Trace {
                    parents,
                    row: self.row,
                    is_southward,
                    line,
                    events,
                },
            ));
        }
        Ok(())
    }
}

/// Whether a segment with this label can end at this arm.
pub(super) fn meets(label: Label, (dart, lift): (Dart, i32)) -> bool {
    label.link as usize == dart.link()
        && label.lift == lift
        && (label.layer == 0 || !dart.is_source())
}
