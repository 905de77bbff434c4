//! A drawing without coordinates: a shape, and the order of its lines.

use orthoext_geometry::{Axis, Direction, Point, Rect};

use crate::Problem;

/// A horizontal or vertical line: a slot, and a place among the new lines of that slot.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Line {
    /// Even for a given line, odd for a strip between two.
    pub slot: i32,
    /// Orders the lines of one strip. It is 0 on a given line.
    pub order: u32,
}

impl Line {
    /// The line with this place in a strip. An even slot has room for one line only, and ignores the place.
    pub fn new(slot: i32, order: u32) -> Self {
        Self {
            slot,
            order: if slot & 1 == 0 { 0 } else { order },
        }
    }
}

/// Where two lines cross: x, then y.
pub type Spot = [Line; 2];

/// A straight piece of a route.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Segment {
    /// The end nearer to the source.
    pub from: Spot,
    /// The end nearer to the target.
    pub to: Spot,
}

impl Segment {
    /// Its heading.
    pub fn direction(&self) -> Direction {
        let axis = if self.from[Axis::Y] == self.to[Axis::Y] {
            Axis::X
        } else {
            Axis::Y
        };
        if self.from[axis] < self.to[axis] {
            axis.forward()
        } else {
            axis.forward().opposite()
        }
    }

    /// The slots that it passes through.
    pub fn slots(&self) -> Rect {
        let [from, to] = [self.from, self.to].map(|[x, y]| Point::new(x.slot, y.slot));
        Rect::between(from, to)
    }

    /// Whether the two have a point in common.
    pub fn touches(&self, other: &Self) -> bool {
        Axis::ALL.into_iter().all(|axis| {
            let (lo, hi) = self.extent(axis);
            let (other_lo, other_hi) = other.extent(axis);
            lo <= other_hi && other_lo <= hi
        })
    }

    /// Its least and its greatest line along an axis.
    fn extent(&self, axis: Axis) -> (Line, Line) {
        let (from, to) = (self.from[axis], self.to[axis]);
        (from.min(to), from.max(to))
    }

    /// The same segment from the other end.
    #[must_use]
    pub fn reversed(self) -> Self {
        Self {
            from: self.to,
            to: self.from,
        }
    }

    /// The segment without its first point, which must be on a given line.
    #[must_use]
    pub fn without_start(mut self) -> Self {
        let direction = self.direction();
        let line = &mut self.from[direction.axis()];
        *line = if direction.is_forward() {
            Line::new(line.slot + 1, 0)
        } else {
            Line::new(line.slot - 1, u32::MAX)
        };
        self
    }
}

/// A drawing of a [`Problem`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Layout {
    /// For each link: its source, its turns and its target.
    pub routes: Vec<Vec<Spot>>,
}

impl Layout {
    /// The layout with these routes. Their lines are numbered afresh, from 1 and without gaps.
    pub fn new(mut routes: Vec<Vec<Spot>>) -> Self {
        for axis in Axis::ALL {
            let mut lines: Vec<Line> = routes.iter().flatten().map(|spot| spot[axis]).collect();
            lines.sort_unstable();
            lines.dedup();
            for spot in routes.iter_mut().flatten() {
                let rank = lines.partition_point(|&line| line < spot[axis]);
                spot[axis] = Line::new(spot[axis].slot, rank as u32 + 1);
            }
        }
        Self { routes }
    }

    /// The bends: all turns but the free ones.
    pub fn cost(&self, problem: &Problem) -> u32 {
        let mut bends = 0;
        for (link, route) in problem.links().iter().zip(&self.routes) {
            let turns = route.len().saturating_sub(2);
            bends += link.cost(turns as u32);
        }
        bends
    }
}
