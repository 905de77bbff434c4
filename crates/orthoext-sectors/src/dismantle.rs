//! Dismantling: deleting the rows and columns that a neighbour makes needless.
//!
//! ```text
//!   ┌───┬───┬───┐        ┌───┬───┬───┐
//!   │ a │ b │ c │        │ a │ b │ c │     Whatever is drawn in d and e can be
//!   ├───┼───┼───┘   →    └───┴───┴───┘     squeezed into the edge of a and b.
//!   │ d │ e │
//!   └───┴───┘
//! ```

use std::collections::VecDeque;

use orthoext_geometry::{Axis, Direction};

use crate::arrangement::{Arrangement, CellId};
use crate::bands::BandId;
use crate::region::PortId;

/// For each direction, the port that sends edges that way into a cell.
pub(crate) type CellPorts = [Option<PortId>; 4];

/// Splices the cells' pointers, moves their ports, and says which cells are left.
pub(crate) fn dismantle(arrangement: &mut Arrangement, ports: &mut [CellPorts]) -> Vec<bool> {
    let mut work = Dismantler::new(arrangement, ports);
    while let Some((axis, band)) = work.queue.pop_front() {
        work.is_queued[axis][band] = false;
        let Some(first) = work.firsts[axis][band] else {
            continue;
        };
        let across = axis.other().forward();
        if let Some(into) = [across, across.opposite()]
            .into_iter()
            .find(|&into| work.can_fold(first, into))
        {
            work.firsts[axis][band] = None;
            work.fold(first, into);
        }
    }
    work.is_left
}

struct Dismantler<'a> {
    arrangement: &'a mut Arrangement,
    ports: &'a mut [CellPorts],
    is_left: Vec<bool>,
    /// Each band's west or south cell, while the band lasts.
    firsts: [Vec<Option<CellId>>; 2],
    queue: VecDeque<(Axis, BandId)>,
    is_queued: [Vec<bool>; 2],
}

impl<'a> Dismantler<'a> {
    fn new(arrangement: &'a mut Arrangement, ports: &'a mut [CellPorts]) -> Self {
        let bands = &arrangement.bands;
        let mut firsts = bands.each_ref().map(|bands| vec![None; bands.len()]);
        for (cell, crossing) in CellId::first(ports.len()).zip(&arrangement.cells) {
            for axis in Axis::ALL
                .into_iter()
                .filter(|axis| crossing.neighbours[axis.forward().opposite()].is_none())
            {
                firsts[axis][crossing.bands[axis]] = Some(cell);
            }
        }
        // Of two bands that could replace each other the longer should stay: it is further from the staircases.
        let mut queue: Vec<_> = Axis::ALL
            .iter()
            .flat_map(|&a| BandId::first(bands[a].len()).map(move |b| (a, b)))
            .collect();
        queue.sort_by_key(|&(axis, band)| {
            bands[axis].hulls[band].x.hi - bands[axis].hulls[band].x.lo
        });
        let is_queued = bands.each_ref().map(|bands| vec![true; bands.len()]);
        Self {
            is_left: vec![true; ports.len()],
            arrangement,
            ports,
            firsts,
            queue: queue.into(),
            is_queued,
        }
    }

    fn neighbour(&self, cell: CellId, direction: Direction) -> Option<CellId> {
        self.arrangement.cells[cell].neighbours[direction]
    }

    /// Whether this band and the next are wide, and its cells continue into consecutive cells of the next.
    fn can_fold(&self, first: CellId, into: Direction) -> bool {
        let along = into.axis().other().forward();
        let Some(host) = self.neighbour(first, into) else {
            return false;
        };
        if [first, host]
            .iter()
            .any(|&cell| self.arrangement.is_thin(cell, into.axis()))
        {
            return false;
        }
        let line = |start: CellId| {
            std::iter::successors(Some(start), move |&cell| self.neighbour(cell, along))
        };
        let mut hosts = line(host);
        line(first).all(|cell| {
            let Some(host) = hosts
                .next()
                .filter(|&host| self.neighbour(cell, into) == Some(host))
            else {
                return false;
            };
            // A sliding port at the band's end must go on beside the host.
            [along, along.opposite()]
                .iter()
                .all(|&d| self.ports[cell][d].is_none_or(|p| self.ports[host][d] == Some(p)))
        })
    }

    fn fold(&mut self, first: CellId, into: Direction) {
        let (axis, back) = (into.axis(), into.opposite());
        let mut next = Some(first);
        while let Some(cell) = next {
            let crossing = self.arrangement.cells[cell];
            let (host, behind) = (crossing.neighbours[into], crossing.neighbours[back]);
            self.is_left[cell] = false;
            for (end, direction, other) in [(host, back, behind), (behind, into, host)] {
                if let Some(end) = end {
                    self.arrangement.cells[end].neighbours[direction] = other;
                    self.enqueue(axis.other(), end);
                }
            }
            if let Some(host) = host {
                self.ports[host][into] = self.ports[cell][into];
                self.enqueue(axis, host);
            }
            if self.firsts[axis][crossing.bands[axis]] == Some(cell) {
                self.firsts[axis][crossing.bands[axis]] = host;
            }
            next = crossing.neighbours[axis.other().forward()];
        }
    }

    fn enqueue(&mut self, axis: Axis, cell: CellId) {
        let band = self.arrangement.cells[cell].bands[axis];
        if !std::mem::replace(&mut self.is_queued[axis][band], true) {
            self.queue.push_back((axis, band));
        }
    }
}
