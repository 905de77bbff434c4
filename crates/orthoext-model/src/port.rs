//! Where an edge may meet a node.

use std::fmt;

use geo_types::{Coord, Rect};

/// The side of a node at which an edge leaves it. As in pictures, y points down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// Towards smaller x.
    Left,
    /// Towards larger x.
    Right,
    /// Towards smaller y.
    Top,
    /// Towards larger y.
    Bottom,
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Top => "top",
            Self::Bottom => "bottom",
        })
    }
}

impl Side {
    /// All four.
    pub const ALL: [Self; 4] = [Self::Left, Self::Right, Self::Top, Self::Bottom];
}

/// One end of an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum EdgeEnd {
    /// Where its route begins.
    Source,
    /// Where its route ends.
    Target,
}

impl EdgeEnd {
    /// The source, then the target.
    pub const BOTH: [Self; 2] = [Self::Source, Self::Target];
}

/// A side of a node, or one place on it. Edges that are pinned to one place share it.
///
/// ```text
///   ┌───────────┐
///   │     +     │ ┬
///   │           │ │ offset
///   │           ●─┴──────      Port::at(Side::Right, offset)
///   └───────────┘
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Port {
    /// The side by which the edge leaves.
    pub side: Side,
    /// How far the place is from the middle of the side, towards greater x or y. Without it, any place will do.
    pub offset: Option<f64>,
}

impl Port {
    /// Anywhere on this side.
    pub fn on(side: Side) -> Self {
        Self { side, offset: None }
    }

    /// One place on this side.
    pub fn at(side: Side, offset: f64) -> Self {
        Self {
            side,
            offset: Some(offset),
        }
    }

    /// Its place on a box, if it has a fixed one.
    pub fn place_on(self, extent: Rect) -> Option<Coord> {
        let offset = self.offset?;
        let centre = extent.center();
        let (x, y) = match self.side {
            Side::Left => (extent.min().x, centre.y + offset),
            Side::Right => (extent.max().x, centre.y + offset),
            Side::Top => (centre.x + offset, extent.min().y),
            Side::Bottom => (centre.x + offset, extent.max().y),
        };
        Some(Coord { x, y })
    }
}
