//! The fixed drawing as the solver sees it: rectangles that are in the way.

use orthoext_geometry::Axis;
use rstar::AABB;

use crate::{Coord, Drawing, Edge, Node, NodeId, Role};

/// A real point, indexed by [`Axis`].
pub(crate) type Position = [f64; 2];

/// A closed rectangle in real coordinates. Segments and points are extents too.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Extent {
    pub(crate) lo: Position,
    pub(crate) hi: Position,
}

impl Extent {
    pub(crate) fn between(a: Position, b: Position) -> Self {
        Self { lo: [a[0].min(b[0]), a[1].min(b[1])], hi: [a[0].max(b[0]), a[1].max(b[1])] }
    }

    pub(crate) fn at(point: Position) -> Self {
        Self { lo: point, hi: point }
    }

    /// Rounds as [`Node::extent`] does.
    pub(crate) fn around([x, y]: Position, [half_width, half_height]: [f64; 2]) -> Self {
        Self { lo: [x - half_width, y - half_height], hi: [x + half_width, y + half_height] }
    }

    pub(crate) fn of(node: &Node) -> Option<Self> {
        Some(Self::around(node.position?.into(), half_size(node)))
    }

    pub(crate) fn length(&self, axis: Axis) -> f64 {
        self.hi[axis] - self.lo[axis]
    }

    pub(crate) fn centre(&self) -> Position {
        Axis::ALL.map(|axis| self.lo[axis].midpoint(self.hi[axis]))
    }

    pub(crate) fn hull(self, other: Self) -> Self {
        Self { lo: Self::between(self.lo, other.lo).lo, hi: Self::between(self.hi, other.hi).hi }
    }

    pub(crate) fn meets(&self, other: &Self) -> bool {
        (0..2).all(|axis| self.lo[axis] <= other.hi[axis] && other.lo[axis] <= self.hi[axis])
    }

    pub(crate) fn envelope(&self) -> AABB<Position> {
        AABB::from_corners(self.lo, self.hi)
    }
}

pub(crate) fn half_size(node: &Node) -> [f64; 2] {
    node.size.map_or([0.0; 2], |size| [size.width / 2.0, size.height / 2.0])
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A node or a label.
    Solid,
    /// A horizontal or vertical segment of an edge.
    Segment,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Obstacle {
    pub(crate) extent: Extent,
    pub(crate) kind: Kind,
    /// The node that it is, or the point nodes at which it ends. Their own edges may touch it there.
    pub(crate) owners: [Option<NodeId>; 2],
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Scenery {
    pub(crate) obstacles: Vec<Obstacle>,
    /// Segments that are neither horizontal nor vertical, with the point nodes at which they end.
    pub(crate) slants: Vec<([Position; 2], [Option<NodeId>; 2])>,
    pub(crate) groups: Vec<Extent>,
}

impl Scenery {
    pub(crate) fn of(drawing: &Drawing) -> Self {
        let mut scenery = Self::default();
        drawing.edges().iter().for_each(|edge| scenery.add_edge(drawing, edge));
        let mut is_covered = vec![false; drawing.nodes().len()];
        scenery.obstacles.iter().flat_map(|o| o.owners).flatten().for_each(|node| is_covered[node.index()] = true);
        for (index, node) in drawing.nodes().iter().enumerate().filter(|&(index, _)| !is_covered[index]) {
            match (Extent::of(node), node.role) {
                (None, _) => {}
                (Some(extent), Role::Group) => scenery.groups.push(extent),
                (Some(extent), _) => scenery.add_node(NodeId::new(index), extent),
            }
        }
        scenery
    }

    pub(crate) fn add_node(&mut self, id: NodeId, extent: Extent) {
        self.obstacles.push(Obstacle { extent, kind: Kind::Solid, owners: [Some(id), None] });
    }

    /// Adds an edge's maximal straight pieces.
    fn add_edge(&mut self, drawing: &Drawing, edge: &Edge) {
        let Some(mut points) = drawing.polyline(edge).map(|points| points.map(Position::from)) else { return };
        let owner = |id: NodeId, end: Position| {
            drawing.node(id).filter(|node| !node.is_box() && node.position == Some(Coord::from(end))).map(|_| id)
        };
        let Some(first) = points.next() else { return };
        let (mut from, mut to, mut start) = (first, first, owner(edge.source, first));
        for next in points {
            let longer = Extent::between(from, next);
            if from == to || (is_straight(from, next) && longer.meets(&Extent::at(to))) {
                to = next;
            } else if next != to {
                self.add_segment([from, to], [start.take(), None]);
                (from, to) = (to, next);
            }
        }
        self.add_segment([from, to], [start, owner(edge.target, to)]);
    }

    fn add_segment(&mut self, [from, to]: [Position; 2], owners: [Option<NodeId>; 2]) {
        if is_straight(from, to) {
            self.obstacles.push(Obstacle { extent: Extent::between(from, to), kind: Kind::Segment, owners });
        } else {
            self.slants.push(([from, to], owners));
        }
    }

    /// All that lines keep their distance from.
    pub(crate) fn extents(&self) -> impl Iterator<Item = Extent> + '_ {
        self.obstacles.iter().map(|obstacle| obstacle.extent).chain(self.groups.iter().copied())
    }

    pub(crate) fn hull(&self) -> Option<Extent> {
        let slants = self.slants.iter().map(|&([from, to], _)| Extent::between(from, to));
        self.extents().chain(slants).reduce(Extent::hull)
    }
}

fn is_straight(a: Position, b: Position) -> bool {
    a[0] == b[0] || a[1] == b[1]
}
