//! The price of reaching every cell from one node.

use std::ops::Range;

use orthoext_geometry::{Axis, Direction};
use orthoext_model::{NodeId, Role};
use orthoext_plan::{Extent, Position};
use orthoext_problem::{Monitor, Stopped};

use super::floor::{Cell, Floor, Layer, Purpose};
use super::price::Price;
use super::terminal::{Exit, Terminal};

/// A port that is off the middle of its side counts as this many times that length.
const OFF_CENTRE: u64 = 4;

/// A cell on the ray from a port.
#[derive(Clone, Copy)]
struct Step {
    side: Direction,
    port: usize,
    along: usize,
    across: usize,
    price: Price,
}

pub(super) struct Field<'a> {
    floor: &'a Floor,
    source: &'a Terminal,
    /// For each axis and cell: the least price with a last segment along that axis that ends there.
    pub(super) prices: [Vec<Price>; 2],
}

#[inline]
fn is_open(cell: &Cell, axis: Axis) -> bool {
    cell[Layer::Solid as usize] | cell[Layer::NearX as usize + axis as usize] == 0
}

#[inline]
fn allows_turns(cell: &Cell) -> bool {
    is_open(cell, Axis::X) && is_open(cell, Axis::Y)
}

/// What entering a cell along an axis costs, besides its length.
#[inline]
fn toll(from: &Cell, to: &Cell, axis: Axis) -> Price {
    let crossings = Price::CROSSING * to[Layer::OnX as usize + axis.other() as usize];
    if from[Layer::Slant as usize] == 0 && to[Layer::Slant as usize] > 0 {
        crossings + Price::SLANT
    } else {
        crossings
    }
}

/// What it costs on top of that to go straight on through a cell, and not to turn or end there.
#[inline]
fn through_toll(cell: &Cell, axis: Axis) -> Price {
    Price::CROSSING * cell[Layer::TrunkX as usize + axis.other() as usize]
}

impl Floor {
    /// Whether a segment between these cells is long enough to keep its two neighbours apart.
    #[inline]
    fn is_long(&self, axis: Axis, a: usize, b: usize) -> bool {
        let (a, b) = (a.min(b), a.max(b));
        match self.purpose {
            Purpose::Bound => {
                self.middles[axis][b + b % 2] - self.middles[axis][a - a % 2] >= self.spacing
            }
            Purpose::Drawing => {
                a < b && self.middles[axis][b] - self.middles[axis][a] >= self.spacing
            }
        }
    }

    /// Whether a ray is far enough from its node. No edge has to keep away from a group, though it looks better.
    fn may_turn(&self, terminal: &Terminal, step: &Step) -> bool {
        let is_free =
            matches!(terminal.role, Role::Group | Role::Hidden) && self.purpose == Purpose::Bound;
        step.along != step.port
            && (is_free || self.is_long(step.side.axis(), step.port, step.along))
    }

    /// The cells along a side at which an edge can take an exit.
    fn ports(&self, terminal: &Terminal, exit: Exit) -> Range<usize> {
        let across = exit.side.axis().other();
        let Extent { lo, hi } = terminal.place(exit).map_or(terminal.extent, Extent::at);
        let [first, last] =
            [lo, hi].map(|corner| self.slot(across, corner[across]).max(0) as usize);
        if lo == hi {
            first..last + 1
        } else {
            // A box's sides are on lines, and its corners are no ports.
            first + 1..last
        }
    }

    /// Every cell that a terminal's rays reach. A segment may come near the nodes that it `touches`.
    fn rays(
        &self,
        terminal: &Terminal,
        touches: [NodeId; 2],
        monitor: &mut dyn Monitor,
        mut reach: impl FnMut(Step),
    ) -> Result<(), Stopped> {
        let seen = self.without(touches);
        for &exit in &terminal.exits {
            let side = exit.side;
            if self.is_taken(terminal, side) {
                continue;
            }
            let axis = side.axis();
            let port = self.slot(axis, terminal.level(side)) as usize;
            let middle = terminal.extent.centre()[axis.other()];
            for across in self.ports(terminal, exit) {
                let mut price =
                    Price::of_length(OFF_CENTRE * self.steps_between(axis.other(), across, middle));
                let mut along = port;
                let mut last = Cell::default();
                while along < self.size[axis] {
                    let cell = seen(self.index(axis, along, across));
                    let starts_on_segment = along == port && toll(&cell, &cell, axis) > Price::FREE;
                    if !is_open(&cell, axis) || starts_on_segment {
                        break;
                    }
                    price = price + toll(&last, &cell, axis);
                    reach(Step {
                        side,
                        port,
                        along,
                        across,
                        price: price + self.distance(axis, port, along),
                    });
                    price = price + through_toll(&cell, axis);
                    last = cell;
                    along = along.wrapping_add_signed(if side.is_forward() { 1 } else { -1 });
                }
                monitor.spend(along.wrapping_add(1).abs_diff(port) as u64)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn distance(&self, axis: Axis, a: usize, b: usize) -> Price {
        Price::of_length(self.steps[axis][a].abs_diff(self.steps[axis][b]))
    }

    fn position(&self, axis: Axis, along: usize, across: usize) -> Position {
        let (along, across) = (
            self.middles[axis][along],
            self.middles[axis.other()][across],
        );
        if axis == Axis::X {
            [along, across]
        } else {
            [across, along]
        }
    }
}

impl<'a> Field<'a> {
    /// Passes along rows and columns in turn, until no price falls.
    pub(super) fn from(
        floor: &'a Floor,
        source: &'a Terminal,
        monitor: &mut dyn Monitor,
    ) -> Result<Self, Stopped> {
        monitor.reserve((floor.bytes() + Self::bytes(floor)) as u64)?;
        monitor.spend(floor.cells.len() as u64)?;
        let mut field = Self {
            floor,
            source,
            prices: Axis::ALL.map(|_| vec![Price::NEVER; floor.cells.len()]),
        };
        let mut is_stale = Axis::ALL.map(|axis| vec![false; floor.size[axis.other()]]);
        floor.rays(source, [source.node; 2], monitor, |step| {
            let axis = step.side.axis();
            if floor.may_turn(source, &step) {
                let price = &mut field.prices[axis][floor.index(axis, step.along, step.across)];
                *price = step.price.min(*price);
                is_stale[axis.other()][step.along] = true;
            }
        })?;
        let mut scratch = Vec::new();
        for axis in Axis::ALL.into_iter().cycle() {
            if !is_stale.iter().flatten().any(|&stale| stale) {
                break;
            }
            for across in 0..is_stale[axis].len() {
                if std::mem::take(&mut is_stale[axis][across]) {
                    monitor.spend(floor.size[axis] as u64)?;
                    field.pass(axis, across, &mut is_stale[axis.other()], &mut scratch);
                }
            }
        }
        Ok(field)
    }

    /// The memory that a field on this floor holds.
    pub(super) fn bytes(floor: &Floor) -> usize {
        floor.cells.len() * size_of::<[Price; 2]>()
    }

    /// The price of turning onto an axis in a cell. Of equal ways, one that bends where a mate does wins.
    #[inline]
    fn turn(&self, axis: Axis, index: usize) -> Price {
        let cell = &self.floor.cells[index];
        if !allows_turns(cell) {
            return Price::NEVER;
        }
        let price = self.prices[axis.other()][index] + Price::BEND;
        if cell[Layer::Fork as usize] > 0 {
            price
        } else {
            price + Price::of_length(1)
        }
    }

    /// A running minimum, which lags by the least length of a segment. `waiting` has the turns that it has not reached.
    fn pass(
        &mut self,
        axis: Axis,
        across: usize,
        is_stale: &mut [bool],
        waiting: &mut Vec<(usize, Price)>,
    ) {
        let floor = self.floor;
        let count = floor.size[axis];
        for is_forward in [true, false] {
            let first = if is_forward { 0 } else { count - 1 };
            // Turns are compared by their price less that of the way to them from the first cell.
            let mut least = Price::NEVER;
            let mut tolls = Price::FREE;
            let mut next = 0;
            let mut last = &Cell::default();
            waiting.clear();
            for along in (0..count).map(|step| first.abs_diff(step)) {
                let index = floor.index(axis, along, across);
                let cell = &floor.cells[index];
                if !is_open(cell, axis) {
                    least = Price::NEVER;
                    next = waiting.len();
                    continue;
                }
                let distance = floor.distance(axis, first, along);
                tolls = tolls + toll(last, cell, axis);
                let way_in = tolls + distance;
                tolls = tolls + through_toll(cell, axis);
                let way_out = tolls + distance;
                last = cell;
                let turn = self.turn(axis, index);
                if turn < Price::NEVER && turn - way_out < least {
                    waiting.push((along, turn - way_out));
                }
                while let Some(&(from, start)) = waiting.get(next)
                    && floor.is_long(axis, from, along)
                {
                    least = least.min(start);
                    next += 1;
                }
                if least < Price::NEVER && least + way_in < self.prices[axis][index] {
                    self.prices[axis][index] = least + way_in;
                    is_stale[along] = true;
                }
            }
        }
    }

    /// The cheapest route. For a bound, only its price means anything.
    pub(super) fn route_to(
        &self,
        target: &Terminal,
        monitor: &mut dyn Monitor,
    ) -> Result<Option<(Price, Vec<Position>)>, Stopped> {
        let floor = self.floor;
        let mut least = Price::NEVER;
        let mut best = None;
        floor.rays(target, [target.node, self.source.node], monitor, |step| {
            if step.price < least && self.is_at_source(&step) {
                least = step.price;
                best = Some(step);
            }
        })?;
        let mut is_straight = true;
        floor.rays(target, [target.node; 2], monitor, |step| {
            let axis = step.side.axis();
            let price = step.price + self.turn(axis, floor.index(axis, step.along, step.across));
            if price < least && floor.may_turn(target, &step) {
                least = price;
                best = Some(step);
                is_straight = false;
            }
        })?;
        let Some(step) = best else {
            return Ok(None);
        };
        let axis = step.side.axis();
        let mut route = vec![
            floor.position(axis, step.port, step.across),
            floor.position(axis, step.along, step.across),
        ];
        if !is_straight && floor.purpose == Purpose::Drawing {
            self.trace_back(axis.other(), step.across, step.along, &mut route);
        }
        route.reverse();
        Ok(Some((least, route)))
    }

    /// Whether a ray from the target has come straight to one of the source's ports.
    fn is_at_source(&self, step: &Step) -> bool {
        let (floor, source) = (self.floor, self.source);
        let side = step.side.opposite();
        let is_port =
            |&exit: &Exit| exit.side == side && floor.ports(source, exit).contains(&step.across);
        step.along as i32 == floor.slot(side.axis(), source.level(side))
            && step.along != step.port
            && source.exits.iter().any(is_port)
            && !floor.is_taken(source, side)
    }

    /// Adds the turns before a cell that is reached along an axis, and then the source's port.
    fn trace_back(
        &self,
        mut axis: Axis,
        mut along: usize,
        mut across: usize,
        route: &mut Vec<Position>,
    ) {
        while let Some(turn) = self.last_turn(axis, along, across) {
            route.push(self.floor.position(axis, turn, across));
            (axis, along, across) = (axis.other(), across, turn);
        }
        let Extent { lo, hi } = self.source.extent;
        let mut port = self.floor.position(axis, along, across);
        port[axis] = if port[axis] < lo[axis] {
            lo[axis]
        } else {
            hi[axis]
        };
        route.push(port);
    }

    fn last_turn(&self, axis: Axis, along: usize, across: usize) -> Option<usize> {
        let floor = self.floor;
        let (cell, price) = (
            |along: usize| &floor.cells[floor.index(axis, along, across)],
            self.prices[axis][floor.index(axis, along, across)],
        );
        [-1, 1].into_iter().find_map(|step: isize| {
            let mut at = along;
            let mut tolls = Price::FREE;
            loop {
                let before = at
                    .checked_add_signed(step)
                    .filter(|&before| before < floor.size[axis] && is_open(cell(before), axis))?;
                tolls = tolls + toll(cell(before), cell(at), axis);
                if at != along {
                    tolls = tolls + through_toll(cell(at), axis);
                }
                at = before;
                let way = tolls + floor.distance(axis, at, along);
                if floor.is_long(axis, at, along)
                    && self.turn(axis, floor.index(axis, at, across)) + way == price
                {
                    return Some(at);
                }
            }
        })
    }
}
