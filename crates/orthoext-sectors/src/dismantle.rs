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
        for into in [across, across.opposite()] {
            if work.can_fold(first, into) {
                work.firsts[axis][band] = None;
                work.fold(first, into);
                break;
            }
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
            for axis in Axis::ALL {
                if crossing.neighbours[axis.forward().opposite()].is_none() {
                    firsts[axis][crossing.bands[axis]] = Some(cell);
                }
            }
        }
        let mut queue = Vec::new();
        for axis in Axis::ALL {
            queue.extend(BandId::first(bands[axis].len()).map(|band| (axis, band)));
        }
        // Of two bands that could replace each other the longer should stay: it is further from the staircases.
        queue.sort_by_key(|&(axis, band)| {
            let extent = bands[axis].hulls[band].x;
            extent.hi - extent.lo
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
        let axis = into.axis();
        let along = axis.other().forward();
        let Some(first_host) = self.neighbour(first, into) else {
            return false;
        };
        if self.arrangement.is_thin(first, axis) || self.arrangement.is_thin(first_host, axis) {
            return false;
        }
        let mut next_cell = Some(first);
        let mut next_host = Some(first_host);
        while let Some(cell) = next_cell {
            let Some(host) = next_host else {
                return false;
            };
            if self.neighbour(cell, into) != Some(host) {
                return false;
            }
            // A sliding port at the band's end must go on beside the host.
            for direction in [along, along.opposite()] {
                let port = self.ports[cell][direction];
                if port.is_some() && self.ports[host][direction] != port {
                    return false;
                }
            }
            next_cell = self.neighbour(cell, along);
            next_host = self.neighbour(host, along);
        }
        true
    }

    /// Deletes the band that starts at `first`. The cells on its two sides become neighbours.
    fn fold(&mut self, first: CellId, into: Direction) {
        let axis = into.axis();
        let back = into.opposite();
        let mut next = Some(first);
        while let Some(cell) = next {
            let crossing = self.arrangement.cells[cell];
            let host = crossing.neighbours[into];
            let behind = crossing.neighbours[back];
            self.is_left[cell] = false;
            if let Some(host) = host {
                self.arrangement.cells[host].neighbours[back] = behind;
                self.enqueue(axis.other(), host);
            }
            if let Some(behind) = behind {
                self.arrangement.cells[behind].neighbours[into] = host;
                self.enqueue(axis.other(), behind);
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
        if !self.is_queued[axis][band] {
            self.is_queued[axis][band] = true;
            self.queue.push_back((axis, band));
        }
    }
}
