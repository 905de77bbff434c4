//! The two axes, so that a rule for one serves for both.

use orthoext_model::{Coord, Rect};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Axis {
    Horizontal,
    Vertical,
}

impl Axis {
    pub(super) fn other(self) -> Self {
        match self {
            Self::Horizontal => Self::Vertical,
            Self::Vertical => Self::Horizontal,
        }
    }

    pub(super) fn of(self, point: Coord) -> f64 {
        match self {
            Self::Horizontal => point.x,
            Self::Vertical => point.y,
        }
    }

    /// Moves a point along this axis until it is level with another.
    pub(super) fn slide(self, point: Coord, to: Coord) -> Coord {
        match self {
            Self::Horizontal => Coord { x: to.x, ..point },
            Self::Vertical => Coord { y: to.y, ..point },
        }
    }

    /// Whether a point lies within the stretch of this axis that a rectangle takes up.
    pub(super) fn spans(self, rect: Rect, point: Coord) -> bool {
        (self.of(rect.min())..=self.of(rect.max())).contains(&self.of(point))
    }

    /// The room between two rectangles. It is negative if they overlap on this axis.
    pub(super) fn gap(self, a: Rect, b: Rect) -> f64 {
        self.of(a.min() - b.max()).max(self.of(b.min() - a.max()))
    }
}
