//! The geometry of the missing parts, apart from any drawing.

use orthoext_geometry::Axis;
use orthoext_model::{Drawing, EdgeId, NodeId, Route};

use crate::extent::{Extent, Position, half_size};
use crate::sheet::ends;

/// A missing node, placed.
#[derive(Clone, Debug, PartialEq)]
pub struct SketchedNode {
    /// The node.
    pub id: NodeId,
    /// Its position.
    pub centre: Position,
    /// What it covers.
    pub extent: Extent,
}

impl SketchedNode {
    /// A node without a size.
    pub fn point(id: NodeId, centre: Position) -> Self {
        Self {
            id,
            centre,
            extent: Extent::at(centre),
        }
    }
}

/// A valid drawing of a sheet's missing nodes and edges, however ugly.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sketch {
    /// Sorted by id.
    pub nodes: Vec<SketchedNode>,
    /// Every point of each route, from source to target.
    pub edges: Vec<(EdgeId, Vec<Position>)>,
    /// Whether an axis holds slots, and fractions within a strip, instead of coordinates.
    pub is_ranked: [bool; 2],
}

impl Sketch {
    fn extents(&self) -> impl Iterator<Item = Extent> + '_ {
        let segments = self
            .edges
            .iter()
            .flat_map(|(_, route)| route.windows(2))
            .map(|ends| Extent::between(ends[0], ends[1]));
        self.nodes.iter().map(|node| node.extent).chain(segments)
    }

    /// The least extent that holds everything, unless the sketch is empty.
    pub fn hull(&self) -> Option<Extent> {
        self.extents().reduce(Extent::hull)
    }

    /// Gives the drawing this geometry, moved by `shift`.
    pub fn draw(&self, drawing: &mut Drawing, shift: Position) {
        let moved = |point: Position| [point[0] + shift[0], point[1] + shift[1]];
        for sketched in &self.nodes {
            if let Some(node) = drawing.node_mut(sketched.id) {
                node.position = Some(moved(sketched.centre).into());
            }
        }
        for (id, points) in &self.edges {
            let points: Vec<Position> = points.iter().copied().map(moved).collect();
            let last = points.len() - 1;
            let [source, target] = ends(drawing, *id);
            let mut route = Route::through(points[1..last].iter().copied());
            route.start = port(drawing, source, points[0], points[1]).map(Into::into);
            route.end = port(drawing, target, points[last], points[last - 1]).map(Into::into);
            if let Some(edge) = drawing.edge_mut(*id) {
                edge.route = Some(route);
            }
        }
    }
}

/// Where a route leaves a box, exactly on the side as the box's centre and size give it.
fn port(drawing: &Drawing, node: NodeId, mut point: Position, next: Position) -> Option<Position> {
    let node = drawing.node(node).filter(|node| node.is_box())?;
    let extent = Extent::around(node.position?.into(), half_size(node));
    let axis = if point[Axis::Y] == next[Axis::Y] {
        Axis::X
    } else {
        Axis::Y
    };
    point[axis] = if point[axis] < next[axis] {
        extent.hi[axis]
    } else {
        extent.lo[axis]
    };
    Some(point)
}
