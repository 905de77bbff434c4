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

use super::record::Stage;
use super::sweep::{Mark, Moved, Sweep, meets};
use super::trace::{Event, Joint, WireId};
use crate::bound::{LIFTS, Label, Site, Upright};

/// Where the pen is.
#[derive(Clone, Copy)]
struct Pen {
    /// The first wire of the front that is east of it.
    next: usize,
    bends: u32,
    /// Lines in a thin row are on a port's ray, so they start at the west wall or end at the east wall.
    must_reach_wall: bool,
}

impl Pen {
    fn past_next_wire(self) -> Self {
        Self {
            next: self.next + 1,
            ..self
        }
    }
}

/// Which way the pen follows a link.
#[derive(Clone, Copy)]
enum Travel {
    ToTarget,
    ToSource,
}

impl Travel {
    /// How a segment heads from source to target, if the pen draws it in this direction.
    fn heading(self, drawn: Direction) -> Direction {
        match self {
            Self::ToTarget => drawn,
            Self::ToSource => drawn.opposite(),
        }
    }

    /// The way of a pen that draws a segment with this label in this direction.
    fn along(label: Label, drawn: Direction) -> Self {
        if label.heading() == drawn {
            Self::ToTarget
        } else {
            Self::ToSource
        }
    }
}

impl<'a> Sweep<'_, 'a, '_> {
    pub(super) fn draw(&mut self) -> Moved {
        self.find_births()?;
        let pen = Pen {
            next: 0,
            bends: self.record.bends,
            must_reach_wall: false,
        };
        if let Some(port) = self.west_port() {
            self.start_at_wall(pen, port)?;
        }
        self.start_anywhere(Pen {
            must_reach_wall: self.is_thin(),
            ..pen
        })
    }

    fn start_at_wall(&mut self, pen: Pen, port: PortId) -> Moved {
        for &landing in &self.guide.landings[port] {
            if !self.is_free(&landing) {
                continue;
            }
            for label in self.labels_at(landing.arm) {
                if self.guide.is_alive(label, self.cells().lo) {
                    let event = Event::landing(landing, port, None);
                    self.with_event(event, |sweep| sweep.run(pen, label, Joint::Wall(port)))?;
                }
            }
        }
        Ok(())
    }

    /// Lets any number of wires pass, and starts a segment east of them.
    fn start_anywhere(&mut self, mut pen: Pen) -> Moved {
        if pen.must_reach_wall && !self.can_land_in_the_east() {
            return Ok(());
        }
        let length = self.line.len();
        self.start_here(pen)?;
        for wire in &self.front()[pen.next..] {
            if !self.pass(wire) {
                break;
            }
            pen = pen.past_next_wire();
            self.start_here(pen)?;
        }
        self.line.truncate(length);
        Ok(())
    }

    /// ```text
    ///   ┌──   the next wire        │     a new wire       ●──   a vertex with no arm
    ///   │     turns east           └──   turns east             to the west
    /// ```
    fn start_here(&mut self, pen: Pen) -> Moved {
        if let Some(wire) = self.front().get(pen.next) {
            let mark = Mark::end(wire.id, wire.cells);
            let travel = Travel::along(wire.label, wire.toward);
            self.start_with_bend(pen.past_next_wire(), mark, wire.label, travel)?;
        }
        let room = self.room(pen);
        for index in 0..self.births.len() {
            let Upright { label, cells, .. } = self.births[index];
            if let Some(cells) = cells.intersection(room)
                && self.may_follow(label)
                && !self.is_finished(label.link)
            {
                let mark = Mark::onward(self.fresh_wire(), cells, label);
                let travel = Travel::along(label, self.ahead.opposite());
                self.start_with_bend(pen, mark, label, travel)?;
            }
        }
        for site in self.sites_after(None) {
            self.place(pen, site, None)?;
        }
        Ok(())
    }

    /// The pen comes along a vertical wire, and turns east.
    fn start_with_bend(&mut self, pen: Pen, mark: Mark, vertical: Label, travel: Travel) -> Moved {
        for (label, pen) in self.turns(pen, vertical, travel, Direction::East) {
            if let Some(cells) = self.alive_within(label, mark.cells) {
                self.with_mark(Mark { cells, ..mark }, |sweep| {
                    sweep.run(pen, label, Joint::Wire(mark.id))
                })?;
            }
        }
        Ok(())
    }

    /// Draws a link's segment from `west` to wherever it may end: a bend, the east wall, or a vertex.
    fn run(&mut self, pen: Pen, label: Label, west: Joint) -> Moved {
        if !pen.must_reach_wall {
            self.end_with_bend(pen, label, west)?;
        }
        if let Some(port) = self.east_port()
            && pen.next == self.front().len()
            && let Some(landing) = self.landing(port, label)
        {
            let run = Event::Run(label, [west, Joint::Wall(port)]);
            let landed = Event::landing(landing, port, None);
            self.with_event(run, |sweep| {
                sweep.with_event(landed, |sweep| sweep.finish(pen))
            })?;
        }
        for site in self.sites_after(Some(label.link as usize)) {
            if site.arms[Direction::West].is_some_and(|arm| meets(label, arm)) {
                self.place(pen, site, Some((label, west)))?;
            }
        }
        Ok(())
    }

    /// ```text
    ///     │   it turns ahead,        ──┐   it turns back,
    ///   ──┘   into a new wire          │   into the next wire
    /// ```
    fn end_with_bend(&mut self, pen: Pen, label: Label, west: Joint) -> Moved {
        let travel = Travel::along(label, Direction::East);
        let mut ends: SmallVec<[(Mark, Pen); 4]> = SmallVec::new();
        for (vertical, pen) in self.turns(pen, label, travel, self.ahead) {
            let mark = Mark::onward(self.fresh_wire(), self.room(pen), vertical);
            ends.push((mark, pen));
        }
        for (vertical, pen) in self.turns(pen, label, travel, self.ahead.opposite()) {
            if let Some(wire) = self.front().get(pen.next)
                && wire.label == vertical
            {
                ends.push((Mark::end(wire.id, wire.cells), pen.past_next_wire()));
            }
        }
        for (mark, pen) in ends {
            if let Some(cells) = self.alive_within(label, mark.cells) {
                let run = Event::Run(label, [west, Joint::Wire(mark.id)]);
                self.with_mark(Mark { cells, ..mark }, |sweep| {
                    sweep.with_event(run, |sweep| sweep.lift_pen(pen))
                })?;
            }
        }
        Ok(())
    }

    /// The labels that the next segment can have if the pen turns `toward`; each with the pen after that turn.
    fn turns(
        &self,
        pen: Pen,
        label: Label,
        travel: Travel,
        toward: Direction,
    ) -> SmallVec<[(Label, Pen); 2]> {
        let layers = self.task.layers[label.link as usize];
        let turn = if label.heading().turned(1) == travel.heading(toward) {
            1
        } else {
            -1
        };
        let lift = (label.lift + turn).rem_euclid(LIFTS);
        let next_layer = match travel {
            Travel::ToTarget if label.layer < layers.last => Some(label.layer + 1),
            Travel::ToTarget => None,
            Travel::ToSource => label.layer.checked_sub(1),
        };
        let same_layer = layers.repeats(label.layer).then_some(label.layer);

        let mut turns = SmallVec::new();
        for layer in [next_layer, same_layer].into_iter().flatten() {
            let bends = pen.bends + layers.price(layer.min(label.layer));
            if bends <= self.guide.budget {
                turns.push((
                    Label {
                        layer,
                        lift,
                        ..label
                    },
                    Pen { bends, ..pen },
                ));
            }
        }
        turns
    }

    /// Puts a vertex on the line, at the end of the segment that `arrives`, if one does.
    fn place(&mut self, mut pen: Pen, site: &Site, arrives: Option<(Label, Joint)>) -> Moved {
        // A vertex places all its darts at once, so any one tells.
        if self.is_placed(self.task.embedding.rotations[site.node][0]) {
            return Ok(());
        }
        if pen.must_reach_wall && site.arms[Direction::East].is_none() {
            return Ok(());
        }
        let behind = site.arms[self.ahead.opposite()];
        let (id, room) = match (behind, self.front().get(pen.next)) {
            (None, _) => (self.fresh_wire(), self.room(pen)),
            (Some(arm), Some(wire)) if meets(wire.label, arm) => {
                pen = pen.past_next_wire();
                (wire.id, wire.cells)
            }
            (Some(_), _) => return Ok(()),
        };
        let Some(cells) = site.cells.intersection(room) else {
            return Ok(());
        };
        let go_on = |sweep: &mut Self| sweep.mark_vertex(pen, site, id, cells);
        self.with_event(Event::Vertex(site.node, id), |sweep| match arrives {
            Some((label, west)) => {
                sweep.with_event(Event::Run(label, [west, Joint::Wire(id)]), go_on)
            }
            None => go_on(sweep),
        })
    }

    /// Marks a vertex, with each wire that its arm ahead can start.
    fn mark_vertex(&mut self, pen: Pen, site: &Site, id: WireId, cells: Span) -> Moved {
        let go_on = |sweep: &mut Self| sweep.leave_vertex(pen, site, id, cells);
        let Some(arm) = site.arms[self.ahead] else {
            return self.with_mark(Mark::end(id, cells), go_on);
        };
        for label in self.labels_at(arm) {
            self.with_mark(Mark::onward(id, cells, label), go_on)?;
        }
        Ok(())
    }

    /// Goes on along a vertex's east arm, if it has one.
    fn leave_vertex(&mut self, pen: Pen, site: &Site, id: WireId, cells: Span) -> Moved {
        let Some(arm) = site.arms[Direction::East] else {
            return self.lift_pen(pen);
        };
        for label in self.labels_at(arm) {
            if self.alive_within(label, cells).is_some() {
                self.run(pen, label, Joint::Wire(id))?;
            }
        }
        Ok(())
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

    /// Lets the rest of the front pass, and makes a record of the line.
    fn finish(&mut self, pen: Pen) -> Moved {
        let length = self.line.len();
        let fits = self.front()[pen.next..].iter().all(|wire| self.pass(wire));
        let line = if fits { self.settled_line() } else { None };
        self.line.truncate(length);
        let Some(line) = line else {
            return Ok(());
        };
        let stage = if self.is_thin() {
            Stage::Drawn
        } else {
            Stage::Inside
        };
        self.emit(stage, pen.bends, &line, self.open_wires())
    }

    /// The sites of this row that have this link to their west, or none.
    fn sites_after(&self, link: Option<usize>) -> &'a [Site] {
        let sites = &self.guide.sites[self.row];
        let start = sites.partition_point(|site| site.west_link() < link);
        let end = sites.partition_point(|site| site.west_link() <= link);
        &sites[start..end]
    }

    fn cells(&self) -> Span {
        let row = &self.rows.rows()[self.row];
        Span {
            lo: row.first.index() as i32,
            hi: row.last.index() as i32,
        }
    }

    /// The cells west of the next wire.
    fn room(&self, pen: Pen) -> Span {
        let mut room = self.cells();
        if let Some(wire) = self.front().get(pen.next) {
            room.hi = wire.cells.hi;
        }
        room
    }

    fn is_thin(&self) -> bool {
        self.rows.cells()[self.cells().lo as usize].is_thin[Axis::Y]
    }

    fn west_port(&self) -> Option<PortId> {
        let [west, _] = self.rows.rows()[self.row].end_ports;
        west
    }

    fn east_port(&self) -> Option<PortId> {
        let [_, east] = self.rows.rows()[self.row].end_ports;
        east
    }

    fn can_land_in_the_east(&self) -> bool {
        let Some(port) = self.east_port() else {
            return false;
        };
        self.guide.landings[port]
            .iter()
            .any(|landing| self.is_free(landing))
    }
}
