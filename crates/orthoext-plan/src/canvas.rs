//! The scenery on ranks, with the anchors' free ports and the faces that those open into.

use std::sync::Arc;

use orthoext_geometry::{AnchorId, Direction, Face, Grid, GridError, Port, Rect, Span, faces};
use orthoext_model::NodeId;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};
use rustc_hash::FxHashMap;

use crate::scenery::{Extent, Kind, Scenery};

pub struct Anchor {
    pub node: NodeId,
    pub extent: Extent,
    pub ports: Vec<Port>,
}

impl Anchor {
    pub fn is_box(&self) -> bool {
        self.extent.lo != self.extent.hi
    }
}

pub struct Canvas {
    pub scenery: Scenery,
    pub grid: Grid,
    pub anchors: Vec<Anchor>,
    pub anchor_of: FxHashMap<NodeId, AnchorId>,
    pub faces: Arc<[Face]>,
}

impl Canvas {
    pub fn new(scenery: Scenery, anchors: Vec<(NodeId, Extent)>) -> Result<Self, GridError> {
        let span = tracing::debug_span!("faces", count = tracing::field::Empty).entered();
        let grid = Grid::new(
            scenery
                .extents()
                .chain(anchors.iter().map(|a| a.1))
                .flat_map(|e| [e.lo, e.hi]),
        )?;
        let mut ports = Vec::new();
        for ((id, (_, extent)), touching) in AnchorId::first(anchors.len())
            .zip(&anchors)
            .zip(touching(&scenery, &anchors))
        {
            let touching: Vec<Rect> = touching
                .into_iter()
                .map(|other| slots(&grid, other))
                .collect();
            ports.extend(
                Direction::ALL
                    .into_iter()
                    .flat_map(|side| free_ports(id, slots(&grid, *extent), side, &touching)),
            );
        }
        let faces: Arc<[Face]> = faces_at(&scenery, &grid, &ports).into();
        span.record("count", faces.len());

        let anchor_of = anchors
            .iter()
            .map(|&(node, _)| node)
            .zip(AnchorId::first(anchors.len()))
            .collect();
        let mut anchors: Vec<Anchor> = anchors
            .into_iter()
            .map(|(node, extent)| Anchor {
                node,
                extent,
                ports: Vec::new(),
            })
            .collect();
        faces
            .iter()
            .flat_map(Face::ports)
            .for_each(|port| anchors[port.anchor].ports.push(port));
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
        let (mut scenery, extent) = (Scenery::default(), Extent::around([0.0; 2], half_size));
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
    for obstacle in scenery
        .obstacles
        .iter()
        .filter(|obstacle| obstacle.extent.meets(&hull))
    {
        for anchor in index
            .locate_in_envelope_intersecting(obstacle.extent.envelope())
            .map(|entry| entry.data)
        {
            if !obstacle.owners.contains(&Some(anchors[anchor].0)) {
                found[anchor].push(obstacle.extent);
            }
        }
    }
    found
}

/// The parts of one side that nothing touches. Ports that run along a wall are dropped later, with the faces.
fn free_ports(anchor: AnchorId, node: Rect, direction: Direction, touching: &[Rect]) -> Vec<Port> {
    if node.low_corner() == node.high_corner() {
        return Vec::from_iter(
            touching
                .is_empty()
                .then(|| Port::at(anchor, node.low_corner(), direction)),
        );
    }
    let (axis, along) = (direction.axis(), direction.axis().other());
    let level = Span::at(if direction.is_forward() {
        node.along(axis).hi
    } else {
        node.along(axis).lo
    });
    let side = Rect::oriented(axis, level, node.along(along));
    let mut taken: Vec<Span> = touching
        .iter()
        .filter_map(|other| Some(other.intersection(side)?.along(along)))
        .collect();
    taken.push(Span::at(node.along(along).hi));
    taken.sort_unstable();
    let (mut ports, mut from) = (Vec::new(), node.along(along).lo);
    for span in taken {
        if from < span.lo {
            ports.push(Port::along(
                anchor,
                Rect::oriented(
                    axis,
                    level,
                    Span {
                        lo: from + 1,
                        hi: span.lo - 1,
                    },
                ),
                direction,
            ));
        }
        from = from.max(span.hi);
    }
    ports
}
