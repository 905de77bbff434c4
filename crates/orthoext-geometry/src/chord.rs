//! Where two slabs meet.

use crate::{Direction, Point, Span};

crate::index_type! {
    /// A rectangle of [`Slabs`](crate::Slabs).
    pub SlabId
}

crate::index_type! {
    /// A [`Chord`] of [`Slabs`](crate::Slabs).
    pub ChordId
}

/// A horizontal segment from wall to wall, along which two slabs meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Chord {
    /// Its line.
    pub y: i32,
    /// Its free slots.
    pub x: Span,
    /// The slab to its south.
    pub below: SlabId,
    /// The slab to its north.
    pub above: SlabId,
}

impl Chord {
    /// The slab to its north or south.
    pub fn slab(&self, side: Direction) -> SlabId {
        if side.is_forward() {
            self.above
        } else {
            self.below
        }
    }

    /// The two points at which it meets walls.
    pub fn ends(&self) -> [Point; 2] {
        [
            Point::new(self.x.lo - 1, self.y),
            Point::new(self.x.hi + 1, self.y),
        ]
    }
}
