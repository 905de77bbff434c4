//! The things that a route can meet.

use geo::kernels::{Kernel, Orientation, SimpleKernel};
use orthoext_geometry::Axis;
use orthoext_model::{EdgeId, NodeId};
use orthoext_plan::{Extent, Position};

/// What an [`Item`] is a piece of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Thing {
    /// A box or a point.
    Solid(NodeId),
    /// A label or free text.
    Text(NodeId),
    /// One side of a group.
    Border(NodeId),
    /// A horizontal or vertical piece of an edge.
    Segment(EdgeId),
    /// Any other piece of an edge.
    Slant(EdgeId),
}

/// A rectangle between two corners, or a segment between its ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Item {
    /// What it belongs to.
    pub thing: Thing,
    /// One corner or end.
    pub from: Position,
    /// The other.
    pub to: Position,
}

impl Item {
    /// The rectangle round it.
    #[inline]
    pub fn extent(&self) -> Extent {
        Extent::between(self.from, self.to)
    }

    /// Whether it has a point in common with this rectangle.
    pub fn meets(&self, area: &Extent) -> bool {
        if !self.extent().meets(area) {
            return false;
        }
        if !matches!(self.thing, Thing::Slant(_)) {
            return true;
        }
        let corners = [
            area.lo,
            area.hi,
            [area.lo[0], area.hi[1]],
            [area.hi[0], area.lo[1]],
        ];
        let sides = corners.map(|corner| self.side_of(corner));
        sides != [Orientation::Clockwise; 4] && sides != [Orientation::CounterClockwise; 4]
    }

    /// On which side of a segment's line the point is. It may round, since the checker has the last word.
    fn side_of(&self, point: Position) -> Orientation {
        SimpleKernel::orient2d(self.to.into(), self.from.into(), point.into())
    }

    /// Whether the point is on a segment's line. geo's kernels would also say so wherever their products overflow.
    pub(crate) fn is_in_line_with(&self, point: Position) -> bool {
        let [dx, dy] = Axis::ALL.map(|axis| self.to[axis] - self.from[axis]);
        dx * (point[1] - self.from[1]) - dy * (point[0] - self.from[0]) == 0.0
    }
}
