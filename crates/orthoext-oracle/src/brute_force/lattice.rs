//! Points and rectangles in whole numbers.

use orthoext_model::{Coord, Rect, Side};

/// Indexed by axis: x, then y.
pub(super) type Point = [i32; 2];

pub(super) fn to_point(coord: Coord) -> Point {
    [coord.x as i32, coord.y as i32]
}

pub(super) fn to_coord([x, y]: Point) -> Coord {
    Coord {
        x: f64::from(x),
        y: f64::from(y),
    }
}

/// One of the four ways to go.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Heading {
    pub(super) axis: usize,
    pub(super) sign: i32,
}

impl Heading {
    pub(super) fn out_of(side: Side) -> Self {
        match side {
            Side::Left => Self { axis: 0, sign: -1 },
            Side::Right => Self { axis: 0, sign: 1 },
            Side::Top => Self { axis: 1, sign: -1 },
            Side::Bottom => Self { axis: 1, sign: 1 },
        }
    }

    pub(super) fn across(self) -> usize {
        1 - self.axis
    }

    pub(super) fn step(self, mut point: Point) -> Point {
        point[self.axis] += self.sign;
        point
    }
}

/// A closed rectangle. Those of points and segments are flat.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Area {
    pub(super) low: Point,
    pub(super) high: Point,
}

impl Area {
    pub(super) fn of(extent: Rect) -> Self {
        Self::between(to_point(extent.min()), to_point(extent.max()))
    }

    pub(super) fn between(a: Point, b: Point) -> Self {
        Self {
            low: [a[0].min(b[0]), a[1].min(b[1])],
            high: [a[0].max(b[0]), a[1].max(b[1])],
        }
    }

    pub(super) fn around([x, y]: Point, reach: Point) -> Self {
        Self {
            low: [x - reach[0], y - reach[1]],
            high: [x + reach[0], y + reach[1]],
        }
    }

    pub(super) fn centre(self) -> Point {
        [0, 1].map(|axis| (self.low[axis] + self.high[axis]) / 2)
    }

    pub(super) fn is_point(self) -> bool {
        self.low == self.high
    }

    pub(super) fn spans(self, axis: usize, value: i32) -> bool {
        self.low[axis] <= value && value <= self.high[axis]
    }

    pub(super) fn points(self) -> impl Iterator<Item = Point> {
        (self.low[0]..=self.high[0])
            .flat_map(move |x| (self.low[1]..=self.high[1]).map(move |y| [x, y]))
    }

    /// Whether the two are at least this far apart, along x or along y.
    pub(super) fn is_clear_of(self, other: Self, distance: i32) -> bool {
        self.high[0] + distance <= other.low[0]
            || other.high[0] + distance <= self.low[0]
            || self.high[1] + distance <= other.low[1]
            || other.high[1] + distance <= self.low[1]
    }

    /// Whether it lies in the other, at least this far from its border.
    pub(super) fn is_inside(self, other: Self, distance: i32) -> bool {
        self.is_inside_along(0, other, distance) && self.is_inside_along(1, other, distance)
    }

    fn is_inside_along(self, axis: usize, other: Self, distance: i32) -> bool {
        other.low[axis] + distance <= self.low[axis]
            && self.high[axis] + distance <= other.high[axis]
    }

    /// Whether two segments form a plus.
    pub(super) fn crosses(self, other: Self) -> bool {
        (0..2).any(|axis| {
            self.is_inside_along(axis, other, 1) && other.is_inside_along(1 - axis, self, 1)
        })
    }

    /// Whether two areas that touch have only one point in common.
    pub(super) fn meets_in_a_point(self, other: Self) -> bool {
        (0..2).all(|axis| {
            self.low[axis].max(other.low[axis]) == self.high[axis].min(other.high[axis])
        })
    }
}
