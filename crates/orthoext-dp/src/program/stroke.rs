//! Drawing one maximal horizontal segment, from west to east.
//!
//! ```text
//!   ahead      │       │   │      │
//!              │   ┌───●───┘      │      it starts and ends at a bend, a vertex or a port,
//!   behind     │   │   │          │      and takes in the wires of the front that it meets
//! ```

use orthoext_geometry::{Axis, Direction, Span};
use orthoext_sectors::PortId;
use smallvec::SmallVec;

use super::record::{Event, Joint, Stage, Wire};
use super::sweep::{Mark, Moved, Sweep, meets};
use crate::bound::{LIFTS, Label, Site};

/// Where the pen is.
#[derive(Clone, Copy)]
struct Pen {
    /// The first wire of the front that is east of it.
    next: usize,
    bends: u32,
    /// Lines in a thin row are on a port's ray, so they start at the west wall or end at the east wall.
    must_reach_wall: bool,
}

impl Sweep<'_, '_, '_> {
    pub(super) fn draw(&mut self) -> Moved {
        let pen = Pen {
            next: 0,
            bends: self.record.bends,
            must_reach_wall: false,
        };
        if let Some(port) = self.task.scene.rows.rows()[self.row].end_ports[0] {
            for landing in self.guide.landings[port]
                .iter()
                .filter(|l| !self.record.placed.contains(l.arm.0))
            {
                for label in self.labels_at(landing.arm) {
                    if self.guide.is_alive(label, self.cells().lo) {
                        let event = Event::Port(landing.arm.0, port, landing.offer, None);
                        self.with_event(event, |sweep| sweep.run(pen, label, Joint::Wall(port)))?;
                    }
                }
            }
        }
        self.start_anywhere(Pen {
            must_reach_wall: self.is_thin(),
            ..pen
        })
    }

    fn cells(&self) -> Span {
        let row = &self.task.scene.rows.rows()[self.row];
        Span {
            lo: row.first.index() as i32,
            hi: row.last.index() as i32,
        }
    }

    fn is_thin(&self) -> bool {
        self.task.scene.rows.cells()[self.cells().lo as usize].is_thin[Axis::Y]
    }

    /// The cells west of the next wire.
    fn room(&self, pen: Pen) -> Span {
        Span {
            hi: self
                .front()
                .get(pen.next)
                .map_or(self.cells().hi, |wire| wire.cells.hi),
            ..self.cells()
        }
    }

    fn pass(&mut self, wire: &Wire) -> bool {
        self.push(Mark {
            id: wire.id,
            cells: wire.cells,
            onward: Some(wire.label),
        })
    }

    /// The labels one turn after this one, or before it, that head this way; each with the bends so far.
    fn turns(
        &self,
        label: Label,
        is_forward: bool,
        heading: Direction,
        pen: Pen,
    ) -> SmallVec<[(Label, Pen); 2]> {
        let layers = self.task.layers[label.link as usize];
        let turn = if label.heading().turned(1) == heading {
            1
        } else {
            -1
        };
        let other = if is_forward {
            Some(label.layer + 1).filter(|&l| l <= layers.last)
        } else {
            label.layer.checked_sub(1)
        };
        let turned = |layer: u32| {
            let bends = pen.bends + layers.price(layer.min(label.layer));
            let label = Label {
                layer,
                lift: (label.lift + turn).rem_euclid(LIFTS),
                ..label
            };
            (bends <= self.guide.budget).then_some((label, Pen { bends, ..pen }))
        };
        other
            .into_iter()
            .chain(layers.repeats(label.layer).then_some(label.layer))
            .filter_map(turned)
            .collect()
    }

    fn start_anywhere(&mut self, mut pen: Pen) -> Moved {
        let east_port = self.task.scene.rows.rows()[self.row].end_ports[1];
        let is_free = |port: PortId| {
            self.guide.landings[port]
                .iter()
                .any(|landing| !self.is_placed(landing.arm.0))
        };
        if pen.must_reach_wall && !east_port.is_some_and(is_free) {
            return Ok(());
        }
        let length = self.line.len();
        loop {
            self.start_here(pen)?;
            if !self
                .front()
                .get(pen.next)
                .is_some_and(|wire| self.pass(wire))
            {
                self.line.truncate(length);
                return Ok(());
            }
            pen.next += 1;
        }
    }

    fn start_here(&mut self, pen: Pen) -> Moved {
        if let Some(wire) = self.front().get(pen.next) {
            let (mark, pen) = (
                Mark {
                    id: wire.id,
                    cells: wire.cells,
                    onward: None,
                },
                Pen {
                    next: pen.next + 1,
                    ..pen
                },
            );
            self.start_with_bend(pen, mark, wire.label, wire.is_outgoing())?;
        }
        for &label in &self.guide.vertical_labels[self.row] {
            if !self.is_finished(label.link) {
                let mark = Mark {
                    id: self.fresh_wire(),
                    cells: self.room(pen),
                    onward: Some(label),
                };
                self.start_with_bend(pen, mark, label, label.heading() != self.ahead)?;
            }
        }
        let mut sites = self.guide.sites[self.row]
            .iter()
            .filter(|site| site.arms[Direction::West].is_none());
        sites.try_for_each(|site| self.place(pen, site, None))
    }

    /// `is_forward` says that the link comes along the vertical wire and goes on eastwards.
    fn start_with_bend(
        &mut self,
        pen: Pen,
        mark: Mark,
        vertical: Label,
        is_forward: bool,
    ) -> Moved {
        let heading = if is_forward {
            Direction::East
        } else {
            Direction::West
        };
        for (label, pen) in self.turns(vertical, is_forward, heading, pen) {
            if let Some(cells) = self.alive_within(label, mark.cells) {
                self.with_mark(Mark { cells, ..mark }, |sweep| {
                    sweep.run(pen, label, Joint::Wire(mark.id))
                })?;
            }
        }
        Ok(())
    }

    /// Draws a link's segment from `west` to wherever it may end.
    fn run(&mut self, pen: Pen, label: Label, west: Joint) -> Moved {
        if !pen.must_reach_wall {
            self.end_with_bend(pen, label, west)?;
        }
        if let Some(port) = self.task.scene.rows.rows()[self.row].end_ports[1]
            && pen.next == self.front().len()
            && let Some(landing) = self.landing(port, label)
        {
            self.with_event(Event::Run(label, [west, Joint::Wall(port)]), |sweep| {
                sweep.with_event(
                    Event::Port(landing.arm.0, port, landing.offer, None),
                    |sweep| sweep.finish(pen),
                )
            })?;
        }
        let is_met = |site: &&Site| site.arms[Direction::West].is_some_and(|arm| meets(label, arm));
        self.guide.sites[self.row]
            .iter()
            .filter(is_met)
            .try_for_each(|site| self.place(pen, site, Some((label, west))))
    }

    fn end_with_bend(&mut self, pen: Pen, label: Label, west: Joint) -> Moved {
        let is_forward = label.heading() == Direction::East;
        let onward = if is_forward {
            self.ahead
        } else {
            self.ahead.opposite()
        };
        let mut ends: SmallVec<[(Mark, Pen); 4]> = SmallVec::new();
        for (vertical, pen) in self.turns(label, is_forward, onward, pen) {
            ends.push((
                Mark {
                    id: self.fresh_wire(),
                    cells: self.room(pen),
                    onward: Some(vertical),
                },
                pen,
            ));
        }
        for (vertical, pen) in self.turns(label, is_forward, onward.opposite(), pen) {
            if let Some(wire) = self
                .front()
                .get(pen.next)
                .filter(|wire| wire.label == vertical)
            {
                ends.push((
                    Mark {
                        id: wire.id,
                        cells: wire.cells,
                        onward: None,
                    },
                    Pen {
                        next: pen.next + 1,
                        ..pen
                    },
                ));
            }
        }
        for (mark, pen) in ends {
            if let Some(cells) = self.alive_within(label, mark.cells) {
                let event = Event::Run(label, [west, Joint::Wire(mark.id)]);
                self.with_mark(Mark { cells, ..mark }, |sweep| {
                    sweep.with_event(event, |sweep| sweep.lift_pen(pen))
                })?;
            }
        }
        Ok(())
    }

    /// Puts a vertex on the line, at the end of the segment that `arrives`, if one does.
    fn place(&mut self, mut pen: Pen, site: &Site, arrives: Option<(Label, Joint)>) -> Moved {
        let (east, ahead) = (site.arms[Direction::East], site.arms[self.ahead]);
        if self.is_placed(self.task.embedding.rotations[site.node][0])
            || (pen.must_reach_wall && east.is_none())
        {
            return Ok(());
        }
        let (id, room) = match (site.arms[self.ahead.opposite()], self.front().get(pen.next)) {
            (None, _) => (self.fresh_wire(), self.room(pen)),
            (Some(arm), Some(wire)) if meets(wire.label, arm) => {
                pen.next += 1;
                (wire.id, wire.cells)
            }
            (Some(_), _) => return Ok(()),
        };
        let Some(cells) = site.cells.intersection(room) else {
            return Ok(());
        };
        let go_on =
            |sweep: &mut Self| match east {
                None => sweep.lift_pen(pen),
                Some(arm) => sweep.labels_at(arm).try_for_each(|label| {
                    match sweep.alive_within(label, cells) {
                        Some(_) => sweep.run(pen, label, Joint::Wire(id)),
                        None => Ok(()),
                    }
                }),
            };
        let mark = |sweep: &mut Self| match ahead {
            None => sweep.with_mark(
                Mark {
                    id,
                    cells,
                    onward: None,
                },
                go_on,
            ),
            Some(arm) => sweep.labels_at(arm).try_for_each(|l| {
                sweep.with_mark(
                    Mark {
                        id,
                        cells,
                        onward: Some(l),
                    },
                    go_on,
                )
            }),
        };
        self.with_event(Event::Vertex(site.node, id), |sweep| match arrives {
            Some((label, west)) => {
                sweep.with_event(Event::Run(label, [west, Joint::Wire(id)]), mark)
            }
            None => mark(sweep),
        })
    }

    /// The segment ends short of the east wall. A thin row has no other line, so its second segment comes now.
    fn lift_pen(&mut self, pen: Pen) -> Moved {
        if self.is_thin() {
            self.start_anywhere(Pen {
                must_reach_wall: true,
                ..pen
            })?;
        }
        self.finish(pen)
    }

    fn finish(&mut self, pen: Pen) -> Moved {
        let length = self.line.len();
        let fits = self.front()[pen.next..].iter().all(|wire| self.pass(wire));
        let line = if fits { self.settled_line() } else { None };
        self.line.truncate(length);
        let stage = if self.is_thin() {
            Stage::Drawn
        } else {
            Stage::Inside
        };
        line.map_or(Ok(()), |line| {
            self.emit(stage, pen.bends, &line, self.word(&line), self.open_wires())
        })
    }
}
