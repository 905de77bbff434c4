//! The fixed drawing as the solver sees it: rectangles that are in the way.

use orthoext_geometry::Axis;
use orthoext_model::{Coord, Drawing, Edge, NodeId, Role};

use crate::extent::{Extent, Position};

/// What an obstacle stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A node or a label.
    Solid,
    /// A horizontal or vertical segment of an edge.
    Segment,
    /// A rectangle round a piece of a slanted segment that runs mostly along this axis.
    Cover(Axis),
    /// A side of a group that has missing edges. Its ports need a wall, but nothing else has to keep off it.
    Outline,
}

/// A rectangle that is in the way.
#[derive(Clone, Copy, Debug)]
pub struct Obstacle {
    /// Where it is.
    pub extent: Extent,
    /// What it stands for.
    pub kind: Kind,
    /// The node that it is, or the point nodes at which it ends. Their own edges may touch it there.
    pub owners: [Option<NodeId>; 2],
}

/// All that is drawn already.
#[derive(Clone, Debug, Default)]
pub struct Scenery {
    /// The walls of faces.
    pub obstacles: Vec<Obstacle>,
    /// Segments that are neither horizontal nor vertical, with the point nodes at which they end.
    pub slants: Vec<([Position; 2], [Option<NodeId>; 2])>,
    /// Staircases round the slants. They are no walls of faces, since no proof may rest on them.
    pub covers: Vec<Obstacle>,
    /// The groups' boxes, which edges may enter.
    pub groups: Vec<Extent>,
}

impl Scenery {
    /// Unless it `lists_all_nodes`, a point at the end of a segment is left to that segment.
    pub fn of(drawing: &Drawing, lists_all_nodes: bool) -> Self {
        let mut scenery = Self::default();
        for edge in drawing.edges() {
            scenery.add_edge(drawing, edge);
        }
        let mut is_left_out = vec![false; drawing.nodes().len()];
        for segment in &scenery.obstacles {
            if !lists_all_nodes && segment.extent.lo != segment.extent.hi {
                for node in segment.owners.into_iter().flatten() {
                    is_left_out[node.index()] = true;
                }
            }
        }
        for (index, node) in drawing.nodes().iter().enumerate() {
            if is_left_out[index] {
                continue;
            }
            match (Extent::of(node), node.role) {
                (None, _) | (_, Role::Hidden) => {}
                (Some(extent), Role::Group) => scenery.groups.push(extent),
                (Some(extent), _) => scenery.add_node(NodeId::new(index), extent),
            }
        }
        scenery
    }

    /// Puts a node in the way.
    pub fn add_node(&mut self, id: NodeId, extent: Extent) {
        self.obstacles.push(Obstacle {
            extent,
            kind: Kind::Solid,
            owners: [Some(id), None],
        });
    }

    /// Adds an edge's maximal straight pieces.
    fn add_edge(&mut self, drawing: &Drawing, edge: &Edge) {
        let Some(points) = drawing.polyline(edge) else {
            return;
        };
        let mut points = points.map(Position::from);
        let Some(first) = points.next() else { return };
        let owner = |id: NodeId, end: Position| {
            let node = drawing.node(id)?;
            let is_point_at_end = !node.is_box() && node.position == Some(Coord::from(end));
            is_point_at_end.then_some(id)
        };
        let mut from = first;
        let mut to = first;
        let mut start = owner(edge.source, first);
        for next in points {
            let goes_straight_on =
                is_straight(from, next) && Extent::between(from, next).meets(&Extent::at(to));
            if from == to || goes_straight_on {
                to = next;
            } else if next != to {
                self.add_segment([from, to], [start.take(), None]);
                from = to;
                to = next;
            }
        }
        self.add_segment([from, to], [start, owner(edge.target, to)]);
    }

    fn add_segment(&mut self, [from, to]: [Position; 2], owners: [Option<NodeId>; 2]) {
        if is_straight(from, to) {
            self.obstacles.push(Obstacle {
                extent: Extent::between(from, to),
                kind: Kind::Segment,
                owners,
            });
        } else {
            self.slants.push(([from, to], owners));
        }
    }

    /// All that lines keep their distance from.
    pub fn extents(&self) -> impl Iterator<Item = Extent> + Clone + '_ {
        self.obstacles
            .iter()
            .chain(&self.covers)
            .map(|obstacle| obstacle.extent)
            .chain(self.groups.iter().copied())
    }

    /// The least extent that holds everything, unless there is nothing.
    pub fn hull(&self) -> Option<Extent> {
        let slants = self
            .slants
            .iter()
            .map(|&([from, to], _)| Extent::between(from, to));
        self.extents().chain(slants).reduce(Extent::hull)
    }
}

pub(crate) fn is_straight(a: Position, b: Position) -> bool {
    a[0] == b[0] || a[1] == b[1]
}
