//! The price of reaching every cell from one node.

use std::ops::Add;

use orthoext_geometry::{Axis, Direction};
use orthoext_model::NodeId;
use orthoext_plan::{Cost, Extent, Position};
use orthoext_problem::{Monitor, Stopped};

use super::floor::{Cell, Floor, Layer, Purpose};

/// Slanted crossings, crossings, bends and length, in one number that orders them in that way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Price(pub(super) u64);

const BEND: u64 = 1 << 30;
const CROSSING: u64 = 1 << 42;
const SLANT: u64 = 1 << 52;
/// A port that is off the middle of its side counts as this many times that length.
const OFF_CENTRE: u64 = 4;

impl Price {
    pub(super) const FREE: Self = Self(0);
    pub(super) const NEVER: Self = Self(1 << 62);

    pub(super) fn length(self) -> u64 {
        self.0 % BEND
    }

    pub(super) fn cost(self) -> Option<Cost> {
        let [oblique_crossings, crossings, bends] = [
            self.0 / SLANT,
            self.0 % SLANT / CROSSING,
            self.0 % CROSSING / BEND,
        ]
        .map(|n| n as usize);
        (self < Self::NEVER).then_some(Cost {
            oblique_crossings,
            crossings,
            bends,
        })
    }
}

impl Add for Price {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0).min(Self::NEVER)
    }
}

/// A placed end of an edge.
#[derive(Clone, Copy)]
pub(super) struct Terminal {
    pub(super) node: NodeId,
    pub(super) extent: Extent,
    pub(super) pin: Option<Direction>,
    pub(super) is_group: bool,
}

impl Terminal {
    pub(super) fn sides(self) -> impl Iterator<Item = Direction> {
        Direction::ALL
            .into_iter()
            .filter(move |&side| self.pin.is_none_or(|pin| pin == side))
    }
}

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
    source: Terminal,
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
fn toll(from: &Cell, to: &Cell, axis: Axis) -> u64 {
    let enters_slant = from[Layer::Slant as usize] == 0 && to[Layer::Slant as usize] > 0;
    u64::from(to[Layer::OnX as usize + axis.other() as usize]) * CROSSING
        + u64::from(enters_slant) * SLANT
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
                a < b
                    && self.middles[axis][b] - self.middles[axis][a] >= self.spacing * (1.0 - 1e-10)
            }
        }
    }

    /// Whether a ray is far enough from its node. No edge has to keep away from a group, though it looks better.
    fn may_turn(&self, terminal: Terminal, step: &Step) -> bool {
        let is_free = terminal.is_group && self.purpose == Purpose::Bound;
        step.along != step.port
            && (is_free || self.is_long(step.side.axis(), step.port, step.along))
    }

    /// The cells across an axis at which an edge can leave an extent.
    pub(super) fn ports(&self, extent: Extent, across: Axis) -> std::ops::Range<usize> {
        let [lo, hi] =
            [extent.lo, extent.hi].map(|corner| self.slot(across, corner[across]).max(0) as usize);
        if extent.lo == extent.hi {
            lo..hi + 1
        } else {
            lo | 1..hi + hi % 2
        }
    }

    /// Every cell that a terminal's rays reach. A segment may come near the nodes that it `touches`.
    fn rays(&self, terminal: Terminal, touches: [NodeId; 2], mut reach: impl FnMut(Step)) {
        let (seen, Extent { lo, hi }) = (self.without(touches), terminal.extent);
        for side in terminal.sides() {
            let (axis, other) = (side.axis(), side.axis().other());
            let (port, ports) = (
                self.slot(
                    axis,
                    if side.is_forward() {
                        hi[axis]
                    } else {
                        lo[axis]
                    },
                ) as usize,
                self.ports(terminal.extent, other),
            );
            for across in ports {
                let (mut along, mut price, mut last) = (
                    port,
                    Price(
                        OFF_CENTRE
                            * self.steps_between(other, across, terminal.extent.centre()[other]),
                    ),
                    Cell::default(),
                );
                while let Some(cell) = (along < self.size[axis])
                    .then(|| seen(self.index(axis, along, across)))
                    .filter(|c| is_open(c, axis))
                {
                    if along == port && toll(&cell, &cell, axis) > 0 {
                        break;
                    }
                    price = price + Price(toll(&std::mem::replace(&mut last, cell), &cell, axis));
                    reach(Step {
                        side,
                        port,
                        along,
                        across,
                        price: price
                            + Price(self.steps[axis][along].abs_diff(self.steps[axis][port])),
                    });
                    along = along.wrapping_add_signed(if side.is_forward() { 1 } else { -1 });
                }
            }
        }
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
        source: Terminal,
        monitor: &mut dyn Monitor,
    ) -> Result<Self, Stopped> {
        let mut field = Self {
            floor,
            source,
            prices: Axis::ALL.map(|_| vec![Price::NEVER; floor.cells.len()]),
        };
        let mut is_stale = Axis::ALL.map(|axis| vec![false; floor.size[axis.other()]]);
        floor.rays(source, [source.node; 2], |step| {
            let axis = step.side.axis();
            if floor.may_turn(source, &step) {
                let price = &mut field.prices[axis][floor.index(axis, step.along, step.across)];
                (*price, is_stale[axis.other()][step.along]) = (step.price.min(*price), true);
            }
        });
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

    /// The price of turning onto an axis in a cell.
    #[inline]
    fn turn(&self, axis: Axis, index: usize) -> Price {
        if allows_turns(&self.floor.cells[index]) {
            self.prices[axis.other()][index] + Price(BEND)
        } else {
            Price::NEVER
        }
    }

    /// A running minimum, which lags by the least length of a segment. `waiting` has the turns that it has not reached.
    fn pass(
        &mut self,
        axis: Axis,
        across: usize,
        is_stale: &mut [bool],
        waiting: &mut Vec<(usize, i64)>,
    ) {
        let (floor, count) = (self.floor, self.floor.size[axis]);
        for is_forward in [true, false] {
            let (mut least, mut next, mut tolls, mut last) = (i64::MAX, 0, 0, &Cell::default());
            waiting.clear();
            for along in (0..count).map(|step| if is_forward { step } else { count - 1 - step }) {
                let index = floor.index(axis, along, across);
                let cell = &floor.cells[index];
                if !is_open(cell, axis) {
                    (least, next) = (i64::MAX, waiting.len());
                    continue;
                }
                tolls += toll(std::mem::replace(&mut last, cell), cell, axis) as i64;
                let way = tolls + if is_forward { 1 } else { -1 } * floor.steps[axis][along] as i64;
                let turn = self.turn(axis, index);
                if turn < Price::NEVER && turn.0 as i64 - way < least {
                    waiting.push((along, turn.0 as i64 - way));
                }
                while let Some(&(_, start)) = waiting
                    .get(next)
                    .filter(|(from, _)| floor.is_long(axis, *from, along))
                {
                    (least, next) = (least.min(start), next + 1);
                }
                if least != i64::MAX && Price((least + way) as u64) < self.prices[axis][index] {
                    (self.prices[axis][index], is_stale[along]) =
                        (Price((least + way) as u64), true);
                }
            }
        }
    }

    /// The cheapest route. For a bound, only its price means anything.
    pub(super) fn route_to(&self, target: Terminal) -> Option<(Price, Vec<Position>)> {
        let (floor, mut best) = (self.floor, None::<(Price, Step, bool)>);
        let mut consider = |price: Price, step: Step, is_straight: bool| {
            if price < best.map_or(Price::NEVER, |best| best.0) {
                best = Some((price, step, is_straight));
            }
        };
        floor.rays(target, [target.node, self.source.node], |step| {
            let (axis, Extent { lo, hi }) = (step.side.axis(), self.source.extent);
            let side = floor.slot(
                axis,
                if step.side.is_forward() {
                    lo[axis]
                } else {
                    hi[axis]
                },
            );
            let is_port = || {
                floor
                    .ports(self.source.extent, axis.other())
                    .contains(&step.across)
                    && self.source.sides().any(|s| s == step.side.opposite())
            };
            if step.along as i32 == side && step.along != step.port && is_port() {
                consider(step.price, step, true);
            }
        });
        floor.rays(target, [target.node; 2], |step| {
            let axis = step.side.axis();
            if floor.may_turn(target, &step) {
                consider(
                    step.price + self.turn(axis, floor.index(axis, step.along, step.across)),
                    step,
                    false,
                );
            }
        });
        let (
            price,
            Step {
                side,
                port,
                along,
                across,
                ..
            },
            is_straight,
        ) = best?;
        let mut route = vec![
            floor.position(side.axis(), port, across),
            floor.position(side.axis(), along, across),
        ];
        if !is_straight && floor.purpose == Purpose::Drawing {
            self.trace_back(side.axis().other(), across, along, &mut route)?;
        }
        route.reverse();
        Some((price, route))
    }

    /// Adds the turns before a cell that is reached along an axis, and then the source's port.
    fn trace_back(
        &self,
        mut axis: Axis,
        mut along: usize,
        mut across: usize,
        route: &mut Vec<Position>,
    ) -> Option<()> {
        while let Some(turn) = self.last_turn(axis, along, across) {
            route.push(self.floor.position(axis, turn, across));
            (axis, along, across) = (axis.other(), across, turn);
        }
        let Extent { lo, hi } = self.source.extent;
        let mut port = *route.last()?;
        port[axis] = if port[axis] < lo[axis] {
            lo[axis]
        } else {
            hi[axis]
        };
        route.push(port);
        Some(())
    }

    fn last_turn(&self, axis: Axis, along: usize, across: usize) -> Option<usize> {
        let floor = self.floor;
        let (cell, price) = (
            |along: usize| &floor.cells[floor.index(axis, along, across)],
            self.prices[axis][floor.index(axis, along, across)],
        );
        [-1, 1].into_iter().find_map(|step: isize| {
            let (mut at, mut tolls) = (along, 0);
            loop {
                let before = at
                    .checked_add_signed(step)
                    .filter(|&before| before < floor.size[axis] && is_open(cell(before), axis))?;
                (tolls, at) = (tolls + toll(cell(before), cell(at), axis), before);
                let way = Price(tolls + floor.steps[axis][at].abs_diff(floor.steps[axis][along]));
                if floor.is_long(axis, at, along)
                    && self.turn(axis, floor.index(axis, at, across)) + way == price
                {
                    return Some(at);
                }
            }
        })
    }
}
