//! The scenery on ranks, with the anchors' free ports and the faces that those open into.

use std::sync::Arc;

use orthoext_geometry::{AnchorId, Direction, Face, Grid, GridError, Port, Rect, Span, faces};
use orthoext_model::NodeId;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};
use rustc_hash::FxHashMap;

use crate::extent::Extent;
use crate::scenery::{Kind, Scenery};

/// A drawn node at which a missing edge ends.
pub struct Anchor {
    /// The node.
    pub node: NodeId,
    /// What it covers.
    pub extent: Extent,
    /// Where an edge can leave it.
    pub ports: Vec<Port>,
}

impl Anchor {
    /// Whether it is more than a point.
    pub fn is_box(&self) -> bool {
        self.extent.lo != self.extent.hi
    }
}

/// What missing edges are drawn on.
pub struct Canvas {
    /// What is in the way, in real coordinates.
    pub scenery: Scenery,
    /// The ranks of those coordinates.
    pub grid: Grid,
    /// Indexed by [`AnchorId`].
    pub anchors: Vec<Anchor>,
    /// The anchor of each node that is one.
    pub anchor_of: FxHashMap<NodeId, AnchorId>,
    /// The faces that a port opens into.
    pub faces: Arc<[Face]>,
}

impl Canvas {
    /// Ranks a scenery, and finds these anchors' ports and faces.
    pub fn new(scenery: Scenery, anchors: Vec<(NodeId, Extent)>) -> Result<Self, GridError> {
        let span = tracing::debug_span!("faces", count = tracing::field::Empty).entered();
        let extents = scenery
            .extents()
            .chain(anchors.iter().map(|&(_, extent)| extent));
        let grid = Grid::new(extents.flat_map(|extent| [extent.lo, extent.hi]))?;

        let mut ports = Vec::new();
        for (index, others) in touching(&scenery, &anchors).into_iter().enumerate() {
            let (_, extent) = anchors[index];
            let node = slots(&grid, extent);
            let others: Vec<Rect> = others.iter().map(|&other| slots(&grid, other)).collect();
            for side in Direction::ALL {
                ports.extend(free_ports(AnchorId::new(index), node, side, &others));
            }
        }
        let faces: Arc<[Face]> = faces_at(&scenery, &grid, &ports).into();
        span.record("count", faces.len());

        let nodes = anchors.iter().map(|&(node, _)| node);
        let anchor_of = nodes.zip(AnchorId::first(anchors.len())).collect();
        let mut anchors: Vec<Anchor> = anchors
            .into_iter()
            .map(|(node, extent)| Anchor {
                node,
                extent,
                ports: Vec::new(),
            })
            .collect();
        for port in faces.iter().flat_map(Face::ports) {
            anchors[port.anchor].ports.push(port);
        }
        Ok(Self {
            scenery,
            grid,
            anchors,
            anchor_of,
            faces,
        })
    }

    /// Whether its faces have walls that the instance lacks, so that nothing found in them is a proof.
    pub fn has_false_walls(&self) -> bool {
        self.scenery
            .obstacles
            .last()
            .is_some_and(|obstacle| obstacle.kind == Kind::Outline)
    }

    /// An empty plane with one node at the origin.
    pub fn around(node: NodeId, half_size: [f64; 2]) -> Result<Self, GridError> {
        let extent = Extent::around([0.0; 2], half_size);
        let mut scenery = Scenery::default();
        scenery.add_node(node, extent);
        Self::new(scenery, vec![(node, extent)])
    }
}

/// The faces that these ports open into.
pub fn faces_at(scenery: &Scenery, grid: &Grid, ports: &[Port]) -> Vec<Face> {
    let mut corners = grid.points(
        scenery
            .obstacles
            .iter()
            .flat_map(|obstacle| [obstacle.extent.lo, obstacle.extent.hi]),
    );
    let walls: Vec<Rect> =
        std::iter::from_fn(|| Some(Rect::between(corners.next()?, corners.next()?))).collect();
    faces(grid.frame(), &walls, ports)
}

/// An extent on ranks.
pub fn slots(grid: &Grid, extent: Extent) -> Rect {
    Rect::between(grid.point(extent.lo), grid.point(extent.hi))
}

/// For each anchor, the foreign obstacles that touch it.
fn touching(scenery: &Scenery, anchors: &[(NodeId, Extent)]) -> Vec<Vec<Extent>> {
    let mut found = vec![Vec::new(); anchors.len()];
    let Some(hull) = anchors
        .iter()
        .map(|&(_, extent)| extent)
        .reduce(Extent::hull)
    else {
        return found;
    };
    let entry = |(index, (_, extent)): (usize, &(NodeId, Extent))| {
        GeomWithData::new(Rectangle::from(extent.envelope()), index)
    };
    let index = RTree::bulk_load(anchors.iter().enumerate().map(entry).collect());
    for obstacle in &scenery.obstacles {
        if !obstacle.extent.meets(&hull) {
            continue;
        }
        for entry in index.locate_in_envelope_intersecting(obstacle.extent.envelope()) {
            let (node, _) = anchors[entry.data];
            if !obstacle.owners.contains(&Some(node)) {
                found[entry.data].push(obstacle.extent);
            }
        }
    }
    found
}

/// The parts of one side that nothing touches. Ports that run along a wall are dropped later, with the faces.
fn free_ports(anchor: AnchorId, node: Rect, direction: Direction, touching: &[Rect]) -> Vec<Port> {
    let mut ports = Vec::new();
    if node.low_corner() == node.high_corner() {
        if touching.is_empty() {
            ports.push(Port::at(anchor, node.low_corner(), direction));
        }
        return ports;
    }
    let axis = direction.axis();
    let along = axis.other();
    let depth = node.along(axis);
    let level = Span::at(if direction.is_forward() {
        depth.hi
    } else {
        depth.lo
    });
    let side = Rect::oriented(axis, level, node.along(along));
    let mut taken: Vec<Span> = touching
        .iter()
        .filter_map(|other| Some(other.intersection(side)?.along(along)))
        .collect();
    // Corners are no ports. The far one closes the last free part.
    taken.push(Span::at(node.along(along).hi));
    taken.sort_unstable();
    let mut from = node.along(along).lo;
    for span in taken {
        if from < span.lo {
            let free = Span {
                lo: from + 1,
                hi: span.lo - 1,
            };
            ports.push(Port::along(
                anchor,
                Rect::oriented(axis, level, free),
                direction,
            ));
        }
        from = from.max(span.hi);
    }
    ports
}
