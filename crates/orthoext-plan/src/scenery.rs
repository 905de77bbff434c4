//! The fixed drawing as the solver sees it: rectangles that are in the way.

use orthoext_geometry::Axis;
use orthoext_model::{Coord, Drawing, Edge, Node, NodeId, Role};
use rstar::AABB;

/// Covers add at most about this many lines to an axis.
const FINEST_LATTICE: f64 = 250.0;

/// A real point, indexed by [`Axis`].
pub type Position = [f64; 2];

/// A closed rectangle in real coordinates. Segments and points are extents too.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extent {
    pub lo: Position,
    pub hi: Position,
}

impl Extent {
    pub fn between(a: Position, b: Position) -> Self {
        Self {
            lo: [a[0].min(b[0]), a[1].min(b[1])],
            hi: [a[0].max(b[0]), a[1].max(b[1])],
        }
    }

    pub fn at(point: Position) -> Self {
        Self {
            lo: point,
            hi: point,
        }
    }

    /// Rounds as [`Node::extent`] does.
    pub fn around([x, y]: Position, [half_width, half_height]: [f64; 2]) -> Self {
        Self {
            lo: [x - half_width, y - half_height],
            hi: [x + half_width, y + half_height],
        }
    }

    pub fn of(node: &Node) -> Option<Self> {
        Some(Self::around(node.position?.into(), half_size(node)))
    }

    pub fn length(&self, axis: Axis) -> f64 {
        self.hi[axis] - self.lo[axis]
    }

    /// The greatest distance of a coordinate from 0.
    pub fn magnitude(&self) -> f64 {
        self.lo
            .iter()
            .chain(&self.hi)
            .fold(0.0, |most, value| value.abs().max(most))
    }

    pub fn centre(&self) -> Position {
        Axis::ALL.map(|axis| self.lo[axis].midpoint(self.hi[axis]))
    }

    pub fn hull(self, other: Self) -> Self {
        Self {
            lo: Self::between(self.lo, other.lo).lo,
            hi: Self::between(self.hi, other.hi).hi,
        }
    }

    pub fn sides(self) -> [Self; 4] {
        let [a, b] = [[self.lo[0], self.hi[1]], [self.hi[0], self.lo[1]]];
        [(self.lo, a), (self.lo, b), (a, self.hi), (b, self.hi)]
            .map(|(from, to)| Self::between(from, to))
    }

    pub fn grown(self, margin: f64) -> Self {
        Self {
            lo: self.lo.map(|value| value - margin),
            hi: self.hi.map(|value| value + margin),
        }
    }

    /// Grown to multiples of a step.
    fn snapped(self, step: f64) -> Self {
        Self {
            lo: self.lo.map(|x| (x / step).floor() * step),
            hi: self.hi.map(|x| (x / step).ceil() * step),
        }
    }

    fn within(self, bounds: Self) -> Self {
        Self {
            lo: Self::between(self.lo, bounds.lo).hi,
            hi: Self::between(self.hi, bounds.hi).lo,
        }
    }

    pub fn meets(&self, other: &Self) -> bool {
        (0..2).all(|axis| self.lo[axis] <= other.hi[axis] && other.lo[axis] <= self.hi[axis])
    }

    pub fn envelope(&self) -> AABB<Position> {
        AABB::from_corners(self.lo, self.hi)
    }
}

pub fn half_size(node: &Node) -> [f64; 2] {
    node.size
        .map_or([0.0; 2], |size| [size.width / 2.0, size.height / 2.0])
}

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

#[derive(Clone, Copy, Debug)]
pub struct Obstacle {
    pub extent: Extent,
    pub kind: Kind,
    /// The node that it is, or the point nodes at which it ends. Their own edges may touch it there.
    pub owners: [Option<NodeId>; 2],
}

#[derive(Clone, Debug, Default)]
pub struct Scenery {
    pub obstacles: Vec<Obstacle>,
    /// Segments that are neither horizontal nor vertical, with the point nodes at which they end.
    pub slants: Vec<([Position; 2], [Option<NodeId>; 2])>,
    /// Staircases round the slants. They are no walls of faces, since no proof may rest on them.
    pub covers: Vec<Obstacle>,
    pub groups: Vec<Extent>,
}

impl Scenery {
    /// Unless it `lists_all_nodes`, a point at the end of a segment is left to that segment.
    pub fn of(drawing: &Drawing, lists_all_nodes: bool) -> Self {
        let mut scenery = Self::default();
        drawing
            .edges()
            .iter()
            .for_each(|edge| scenery.add_edge(drawing, edge));
        let mut is_covered = vec![false; drawing.nodes().len()];
        let segments = scenery
            .obstacles
            .iter()
            .filter(|obstacle| obstacle.extent.lo != obstacle.extent.hi);
        segments
            .flat_map(|segment| segment.owners)
            .flatten()
            .for_each(|node| is_covered[node.index()] = !lists_all_nodes);
        for (index, node) in drawing
            .nodes()
            .iter()
            .enumerate()
            .filter(|&(index, _)| !is_covered[index])
        {
            match (Extent::of(node), node.role) {
                (None, _) | (_, Role::Hidden) => {}
                (Some(extent), Role::Group) => scenery.groups.push(extent),
                (Some(extent), _) => scenery.add_node(NodeId::new(index), extent),
            }
        }
        scenery
    }

    pub fn add_node(&mut self, id: NodeId, extent: Extent) {
        self.obstacles.push(Obstacle {
            extent,
            kind: Kind::Solid,
            owners: [Some(id), None],
        });
    }

    /// Adds an edge's maximal straight pieces.
    fn add_edge(&mut self, drawing: &Drawing, edge: &Edge) {
        let Some(mut points) = drawing
            .polyline(edge)
            .map(|points| points.map(Position::from))
        else {
            return;
        };
        let owner = |id: NodeId, end: Position| {
            drawing
                .node(id)
                .filter(|node| !node.is_box() && node.position == Some(Coord::from(end)))
                .map(|_| id)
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
            self.obstacles.push(Obstacle {
                extent: Extent::between(from, to),
                kind: Kind::Segment,
                owners,
            });
        } else {
            self.slants.push(([from, to], owners));
        }
    }

    /// Covers each slant with steps of about `step`. If those are many, they are widened to share their lines.
    pub fn cover_slants(&mut self, step: f64) {
        let Some(hull) = self.slants.first().and_then(|_| self.hull()) else {
            return;
        };
        let step = step.max(hull.length(Axis::X).max(hull.length(Axis::Y)) / FINEST_LATTICE);
        for &([from, to], owners) in &self.slants {
            let [width, height] = Axis::ALL.map(|axis| (to[axis] - from[axis]).abs());
            let (count, kind) = (
                (width.min(height) / step).ceil().max(1.0),
                Kind::Cover(if width < height { Axis::Y } else { Axis::X }),
            );
            let point = |share: f64| {
                if share < 1.0 {
                    Axis::ALL.map(|axis| from[axis] + share * (to[axis] - from[axis]))
                } else {
                    to
                }
            };
            // On a fine lattice, no two covers leave a gap that is only a rounding error.
            let piece = |index: f64| {
                let piece = Extent::between(point(index / count), point((index + 1.0) / count));
                piece
                    .snapped((step / 1024.0).log2().floor().exp2())
                    .within(Extent::between(from, to))
            };
            self.covers
                .extend((0..count as usize).map(|index| Obstacle {
                    extent: piece(index as f64),
                    kind,
                    owners,
                }));
        }
        let is_crowded = self.covers.len() > FINEST_LATTICE as usize;
        for Obstacle { extent, .. } in self
            .covers
            .iter_mut()
            .filter(|cover| is_crowded && cover.owners == [None; 2])
        {
            *extent = extent.snapped(step);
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

    pub fn hull(&self) -> Option<Extent> {
        let slants = self
            .slants
            .iter()
            .map(|&([from, to], _)| Extent::between(from, to));
        self.extents().chain(slants).reduce(Extent::hull)
    }
}

fn is_straight(a: Position, b: Position) -> bool {
    a[0] == b[0] || a[1] == b[1]
}
