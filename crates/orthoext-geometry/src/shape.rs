//! Points, spans and rectangles of slots.

use crate::{Axis, Direction};

/// A slot on each axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point {
    /// The slot along x.
    pub x: i32,
    /// The slot along y.
    pub y: i32,
}

impl Point {
    /// The point with these slots.
    #[inline]
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    /// The slot along an axis.
    #[inline]
    pub const fn along(self, axis: Axis) -> i32 {
        match axis {
            Axis::X => self.x,
            Axis::Y => self.y,
        }
    }

    /// The next point in a direction.
    #[must_use]
    #[inline]
    pub const fn step(self, direction: Direction) -> Self {
        match direction {
            Direction::East => Self::new(self.x + 1, self.y),
            Direction::North => Self::new(self.x, self.y + 1),
            Direction::West => Self::new(self.x - 1, self.y),
            Direction::South => Self::new(self.x, self.y - 1),
        }
    }

    /// The point after x and y change places.
    #[must_use]
    #[inline]
    pub const fn transposed(self) -> Self {
        Self::new(self.y, self.x)
    }
}

/// The slots from `lo` to `hi`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The first slot.
    pub lo: i32,
    /// The last slot.
    pub hi: i32,
}

impl Span {
    /// The slots between two, given in either order.
    #[inline]
    pub fn between(a: i32, b: i32) -> Self {
        Self {
            lo: a.min(b),
            hi: a.max(b),
        }
    }

    /// One slot.
    #[inline]
    pub const fn at(slot: i32) -> Self {
        Self { lo: slot, hi: slot }
    }

    /// Whether it is a single line, without width.
    #[inline]
    pub const fn is_thin(self) -> bool {
        self.lo == self.hi && self.lo & 1 == 0
    }

    /// Whether the slot is one of these.
    #[inline]
    pub const fn contains(self, slot: i32) -> bool {
        self.lo <= slot && slot <= self.hi
    }

    /// The common slots, if there are any.
    #[inline]
    pub fn intersection(self, other: Self) -> Option<Self> {
        let common = Self {
            lo: self.lo.max(other.lo),
            hi: self.hi.min(other.hi),
        };
        (common.lo <= common.hi).then_some(common)
    }

    /// The least span that holds both.
    #[must_use]
    #[inline]
    pub fn hull(self, other: Self) -> Self {
        Self {
            lo: self.lo.min(other.lo),
            hi: self.hi.max(other.hi),
        }
    }

    /// The span with this many more slots at each end.
    #[must_use]
    #[inline]
    pub const fn grown(self, slots: i32) -> Self {
        Self {
            lo: self.lo - slots,
            hi: self.hi + slots,
        }
    }
}

/// A rectangle of slots. Segments and points are rectangles too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rect {
    /// The slots along x.
    pub x: Span,
    /// The slots along y.
    pub y: Span,
}

impl Rect {
    /// The rectangle with these opposite corners.
    #[inline]
    pub fn between(a: Point, b: Point) -> Self {
        Self {
            x: Span::between(a.x, b.x),
            y: Span::between(a.y, b.y),
        }
    }

    /// One point.
    #[inline]
    pub const fn at(point: Point) -> Self {
        Self {
            x: Span::at(point.x),
            y: Span::at(point.y),
        }
    }

    /// The rectangle with one span along `axis` and the other across it.
    #[inline]
    pub const fn oriented(axis: Axis, along: Span, across: Span) -> Self {
        match axis {
            Axis::X => Self {
                x: along,
                y: across,
            },
            Axis::Y => Self {
                x: across,
                y: along,
            },
        }
    }

    /// The slots along an axis.
    #[inline]
    pub const fn along(self, axis: Axis) -> Span {
        match axis {
            Axis::X => self.x,
            Axis::Y => self.y,
        }
    }

    /// The corner with the least slots.
    #[inline]
    pub const fn low_corner(self) -> Point {
        Point::new(self.x.lo, self.y.lo)
    }

    /// The corner with the greatest slots.
    #[inline]
    pub const fn high_corner(self) -> Point {
        Point::new(self.x.hi, self.y.hi)
    }

    /// Whether the point is in it.
    #[inline]
    pub const fn contains(self, point: Point) -> bool {
        self.x.contains(point.x) && self.y.contains(point.y)
    }

    /// The common part, if there is one.
    #[inline]
    pub fn intersection(self, other: Self) -> Option<Self> {
        Some(Self {
            x: self.x.intersection(other.x)?,
            y: self.y.intersection(other.y)?,
        })
    }

    /// The least rectangle that holds both.
    #[must_use]
    #[inline]
    pub fn hull(self, other: Self) -> Self {
        Self {
            x: self.x.hull(other.x),
            y: self.y.hull(other.y),
        }
    }

    /// The rectangle with this many more slots on each side.
    #[must_use]
    #[inline]
    pub const fn grown(self, slots: i32) -> Self {
        Self {
            x: self.x.grown(slots),
            y: self.y.grown(slots),
        }
    }

    /// The rectangle moved by one slot.
    #[must_use]
    #[inline]
    pub fn step(self, direction: Direction) -> Self {
        Self::between(
            self.low_corner().step(direction),
            self.high_corner().step(direction),
        )
    }

    /// The rectangle after x and y change places.
    #[must_use]
    #[inline]
    pub const fn transposed(self) -> Self {
        Self {
            x: self.y,
            y: self.x,
        }
    }
}
