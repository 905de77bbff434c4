//! Text that goes beside a node wherever that is placed.

use geo_types::{Coord, Rect};

use crate::port::Side;
use crate::size::Size;

/// The room for a missing node's text, where that lies outside the node.
///
/// It is kept clear where that is possible. No status and no bound depends on it.
///
/// ```text
///      ┌─────┐
///      │  +  │ ┬
///      └─────┘ │ offset
///    [ caption ]
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Caption {
    /// From the node's centre to its own.
    pub offset: Coord,
    /// The room that it takes.
    pub size: Size,
}

impl Caption {
    /// A text of this size, whose centre lies at `offset` from its node's.
    pub fn new(offset: Coord, size: Size) -> Self {
        Self { offset, size }
    }

    /// A text of this size, centred on one side of a box and `gap` away from it.
    pub fn beside(node: Size, side: Side, gap: f64, size: Size) -> Self {
        let x = (node.width + size.width) / 2.0 + gap;
        let y = (node.height + size.height) / 2.0 + gap;
        let offset = match side {
            Side::Left => (-x, 0.0),
            Side::Right => (x, 0.0),
            Side::Top => (0.0, -y),
            Side::Bottom => (0.0, y),
        };
        Self::new(offset.into(), size)
    }

    /// What it covers when its node's centre lies here.
    pub fn extent_at(&self, centre: Coord) -> Rect {
        let half = Coord::from((self.size.width, self.size.height)) / 2.0;
        Rect::new(centre + self.offset - half, centre + self.offset + half)
    }
}
