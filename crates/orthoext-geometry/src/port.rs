//! Where a missing edge may leave the drawing.

use crate::{Direction, Point, Rect};

crate::index_type! {
    /// A drawn vertex that has missing edges.
    pub AnchorId
}

/// A place on a wall and the direction in which an edge leaves it.
///
/// ```text
///   a point's port       a sliding port, on a box
///
///        │                  ────┐
///        ●·→                    │·→
///        │                      │·→        · the mouth
///                           ────┘
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Port {
    /// The vertex that it belongs to.
    pub anchor: AnchorId,
    /// The direction in which the edge leaves.
    pub direction: Direction,
    /// The free slots directly in front of it.
    pub mouth: Rect,
}

impl Port {
    /// The port of a point, which takes one edge.
    pub fn at(anchor: AnchorId, point: Point, direction: Direction) -> Self {
        Self::along(anchor, Rect::at(point), direction)
    }

    /// A piece of wall that takes any number of edges. Its span leaves out both ends, so it begins and ends odd.
    pub fn along(anchor: AnchorId, piece: Rect, direction: Direction) -> Self {
        Self {
            anchor,
            direction,
            mouth: piece.step(direction),
        }
    }

    /// The part of the wall that it occupies.
    pub fn base(&self) -> Rect {
        self.mouth.step(self.direction.opposite())
    }

    /// Whether edges may slide along it.
    pub fn is_sliding(&self) -> bool {
        !self.mouth.along(self.direction.axis().other()).is_thin()
    }

    /// The points whose chords delimit it: a point's own ray, or the rays at both ends of a sliding port.
    #[doc(hidden)]
    pub fn rays(&self) -> [Point; 2] {
        let across = self.direction.axis().other().forward();
        let (low, high) = (self.mouth.low_corner(), self.mouth.high_corner());
        if self.is_sliding() {
            [low.step(across.opposite()), high.step(across)]
        } else {
            [low, high]
        }
    }

    /// The port after x and y change places.
    #[must_use]
    pub fn transposed(&self) -> Self {
        Self {
            anchor: self.anchor,
            direction: self.direction.transposed(),
            mouth: self.mouth.transposed(),
        }
    }
}
