//! Nodes and segments as shapes, with exact tests between them.

use geo::kernels::{Kernel, Orientation, RobustKernel};
use orthoext_model::{Coord, Drawing, EdgeId, Element, NodeId, Role};
use rstar::{AABB, Envelope};

/// A node, between two opposite corners, or a segment.
#[derive(Clone, Copy)]
pub(crate) struct Part {
    pub(crate) element: Element,
    /// A segment's position in its edge.
    pub(crate) position: usize,
    points: [Coord; 2],
    /// The node at which a segment begins or ends its edge.
    ends: [Option<NodeId>; 2],
    /// Whether that node is a point, at which several edges may end.
    at_point: [bool; 2],
    pub(crate) role: Role,
}

impl Part {
    pub(crate) fn node(drawing: &Drawing, id: NodeId) -> Option<Self> {
        let node = drawing.node(id)?;
        let points = node.extent().map(|extent| [extent.min(), extent.max()])?;
        Some(Self {
            element: Element::Node(id),
            position: 0,
            points,
            ends: [None; 2],
            at_point: [false; 2],
            role: node.role,
        })
    }

    /// An edge's maximal straight pieces. The solver's scenery merges them too: this twin is kept apart on purpose.
    pub(crate) fn segments(drawing: &Drawing, id: EdgeId, mut found: impl FnMut(Self)) {
        let edge = &drawing.edges()[id.index()];
        let Some(mut points) = drawing.polyline(edge) else {
            return;
        };
        let Some(first) = points.next() else { return };
        let at_point = [edge.source, edge.target].map(|end| !drawing.nodes()[end.index()].is_box());
        let mut part = Self {
            element: Element::Edge(id),
            position: 0,
            points: [first; 2],
            ends: [Some(edge.source), None],
            at_point,
            role: Role::Vertex,
        };
        for next in points {
            let [from, to] = part.points;
            let longer = Self {
                points: [from, next],
                ..part
            };
            if from == to
                || (!longer.is_slanted() && longer.envelope(0.0).contains_point(&[to.x, to.y]))
            {
                part = longer;
            } else if next != to {
                found(part);
                part = Self {
                    position: part.position + 1,
                    points: [to, next],
                    ends: [None; 2],
                    ..part
                };
            }
        }
        found(Self {
            ends: [part.ends[0], Some(edge.target)],
            ..part
        });
    }

    fn is_segment(&self) -> bool {
        matches!(self.element, Element::Edge(_))
    }

    pub(crate) fn is_slanted(&self) -> bool {
        self.is_segment()
            && self.points[0].x != self.points[1].x
            && self.points[0].y != self.points[1].y
    }

    pub(crate) fn envelope(&self, margin: f64) -> AABB<[f64; 2]> {
        let [a, b] = self.points;
        AABB::from_corners(
            [a.x.min(b.x) - margin, a.y.min(b.y) - margin],
            [a.x.max(b.x) + margin, a.y.max(b.y) + margin],
        )
    }

    /// On which side of the segment's line the point is, exactly.
    fn side_of(&self, point: Coord) -> Orientation {
        let [from, to] = self.points;
        RobustKernel::orient2d(from, to, point)
    }

    fn sides_of_corners(&self, area: &AABB<[f64; 2]>) -> [Orientation; 4] {
        let ([left, top], [right, bottom]) = (area.lower(), area.upper());
        [(left, top), (left, bottom), (right, top), (right, bottom)]
            .map(|corner| self.side_of(corner.into()))
    }

    /// Whether it has a point inside the area, and not only on its border.
    pub(crate) fn enters(&self, area: &AABB<[f64; 2]>) -> bool {
        let own = self.envelope(0.0);
        let overlaps =
            (0..2).all(|i| own.lower()[i] < area.upper()[i] && area.lower()[i] < own.upper()[i]);
        overlaps && (!self.is_slanted() || has_both_sides(&self.sides_of_corners(area)))
    }

    pub(crate) fn meets(&self, area: &AABB<[f64; 2]>) -> bool {
        let is_beside = |sides: [Orientation; 4]| {
            sides == [Orientation::Clockwise; 4] || sides == [Orientation::CounterClockwise; 4]
        };
        self.envelope(0.0).intersects(area)
            && !(self.is_slanted() && is_beside(self.sides_of_corners(area)))
    }

    /// Whether the two have only one point in common, at which this segment ends at the other, or both at one node.
    pub(crate) fn is_attached_to(&self, other: &Self) -> bool {
        let is_only = |point: Coord| {
            let (a, b) = (self.envelope(0.0), other.envelope(0.0));
            let is_point =
                |i: usize| a.lower()[i].max(b.lower()[i]) == a.upper()[i].min(b.upper()[i]);
            self.is_slanted()
                || other.is_slanted()
                || (b.contains_point(&[point.x, point.y]) && is_point(0) && is_point(1))
        };
        let is_shared = |node: NodeId, point: Coord| {
            let is_same_end = |end: usize| {
                other.ends[end] == Some(node) && other.points[end] == point && other.at_point[end]
            };
            other.element == Element::Node(node) || is_same_end(0) || is_same_end(1)
        };
        (0..2).any(|end| {
            self.ends[end]
                .is_some_and(|node| is_shared(node, self.points[end]) && is_only(self.points[end]))
        })
    }

    /// A slanted edge may be crossed at the joints of its pieces too, as it stands for a curve.
    pub(crate) fn crosses(&self, other: &Self) -> bool {
        let straddles =
            |a: &Self, b: &Self| has_both_sides(&a.points.map(|point| b.side_of(point)));
        self.is_segment()
            && other.is_segment()
            && straddles(self, other)
            && (other.is_slanted() || straddles(other, self))
    }
}

fn has_both_sides(sides: &[Orientation]) -> bool {
    sides.contains(&Orientation::Clockwise) && sides.contains(&Orientation::CounterClockwise)
}
