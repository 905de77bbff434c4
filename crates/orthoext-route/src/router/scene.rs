//! All that is drawn so far.

use std::ops::ControlFlow;

use orthoext_geometry::Axis;
use orthoext_model::{Drawing, EdgeId, NodeId, Role};
use orthoext_plan::{Extent, Position, half_size};

use super::index::Index;
use super::item::{Item, Thing};

/// The nodes and routes of a drawing, old and new, in a spatial index.
pub struct Scene {
    index: Index,
    extents: Vec<Option<Extent>>,
    /// Empty for an edge that has no route.
    routes: Vec<Vec<Position>>,
    bounds: Extent,
    wire_length: f64,
}

impl Scene {
    /// What the drawing has drawn. Queries are quickest if they are about `cell` wide.
    pub fn new(drawing: &Drawing, cell: f64) -> Self {
        let shown = drawing
            .nodes()
            .iter()
            .filter(|node| node.role != Role::Hidden);
        let drawn = shown.filter_map(Extent::of);
        let bounds = drawn.reduce(Extent::hull).unwrap_or(Extent::at([0.0; 2]));
        let mut area_to_come = 0.0;
        for id in drawing.missing_nodes() {
            let [half_width, half_height] = half_size(&drawing.nodes()[id.index()]);
            area_to_come += (2.0 * half_width + cell) * (2.0 * half_height + cell);
        }
        let items = drawing.nodes().len() + drawing.edges().len();
        let mut scene = Self {
            index: Index::new(bounds.grown(cell + area_to_come.sqrt()), cell, items),
            extents: vec![None; drawing.nodes().len()],
            routes: vec![Vec::new(); drawing.edges().len()],
            bounds,
            wire_length: 0.0,
        };
        for (index, node) in drawing.nodes().iter().enumerate() {
            if let Some(extent) = Extent::of(node) {
                scene.add_node(NodeId::new(index), node.role, extent);
            }
        }
        for (index, edge) in drawing.edges().iter().enumerate() {
            if let Some(points) = drawing.polyline(edge) {
                scene.lay(EdgeId::new(index), corners(points.map(Position::from)));
            }
        }
        scene
    }

    fn add_node(&mut self, id: NodeId, role: Role, extent: Extent) {
        self.extents[id.index()] = Some(extent);
        match role {
            Role::Hidden => {}
            Role::Group => {
                for side in extent.sides() {
                    self.index.insert(filling(Thing::Border(id), side));
                }
            }
            Role::Text => self.index.insert(filling(Thing::Text(id), extent)),
            _ => self.index.insert(filling(Thing::Solid(id), extent)),
        }
    }

    /// Where a node is, if it is drawn or placed.
    pub fn extent(&self, node: NodeId) -> Option<Extent> {
        self.extents[node.index()]
    }

    /// The ends and the corners of an edge, if it has a route.
    pub fn route(&self, edge: EdgeId) -> Option<&[Position]> {
        let route = &self.routes[edge.index()];
        (!route.is_empty()).then_some(route)
    }

    /// A rectangle round all that is in the scene, or has been.
    pub fn bounds(&self) -> Extent {
        self.bounds
    }

    /// How many routes a random line crosses for each unit of its length.
    pub fn congestion(&self) -> f64 {
        let area = self.bounds.length(Axis::X) * self.bounds.length(Axis::Y);
        // Half of all wires stand across it.
        if area > 0.0 {
            self.wire_length.max(0.0) / 2.0 / area
        } else {
            0.0
        }
    }

    /// Puts a missing node here.
    pub fn place(&mut self, node: NodeId, extent: Extent) {
        self.lift(node);
        self.bounds = self.bounds.hull(extent);
        self.add_node(node, Role::Vertex, extent);
    }

    /// Undoes [`place`](Self::place).
    pub fn lift(&mut self, node: NodeId) {
        if let Some(extent) = self.extents[node.index()].take() {
            self.index.remove(filling(Thing::Solid(node), extent));
        }
    }

    /// Gives an edge this route.
    pub fn lay(&mut self, edge: EdgeId, points: Vec<Position>) {
        self.rip_up(edge);
        for item in pieces(edge, &points) {
            self.index.insert(item);
            self.bounds = self.bounds.hull(item.extent());
            self.wire_length += length(&item);
        }
        self.routes[edge.index()] = points;
    }

    /// Takes an edge's route away, and returns it. It is empty if there was none.
    pub fn rip_up(&mut self, edge: EdgeId) -> Vec<Position> {
        let points = std::mem::take(&mut self.routes[edge.index()]);
        for item in pieces(edge, &points) {
            self.index.remove(item);
            self.wire_length -= length(&item);
        }
        points
    }

    /// Visits each item whose extent meets the area, once.
    #[inline]
    pub fn near(&self, area: Extent, mut visit: impl FnMut(&Item)) {
        let _ = self.try_near(area, |item| {
            visit(item);
            ControlFlow::Continue(())
        });
    }

    /// The same, until a visit breaks off.
    #[inline]
    pub fn try_near(
        &self,
        area: Extent,
        visit: impl FnMut(&Item) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.index.try_near(area, visit)
    }
}

fn filling(thing: Thing, extent: Extent) -> Item {
    Item {
        thing,
        from: extent.lo,
        to: extent.hi,
    }
}

fn length(item: &Item) -> f64 {
    let extent = item.extent();
    extent.length(Axis::X) + extent.length(Axis::Y)
}

fn pieces(edge: EdgeId, points: &[Position]) -> impl Iterator<Item = Item> {
    points.windows(2).map(move |pair| {
        let (from, to) = (pair[0], pair[1]);
        let thing = if from[0] == to[0] || from[1] == to[1] {
            Thing::Segment(edge)
        } else {
            Thing::Slant(edge)
        };
        Item { thing, from, to }
    })
}

/// A polyline without its repeated points, and without those at which it goes straight on.
pub(super) fn corners(points: impl Iterator<Item = Position>) -> Vec<Position> {
    let mut kept: Vec<Position> = Vec::new();
    for point in points {
        if kept.last() == Some(&point) {
            continue;
        }
        if let [.., before, last] = kept[..]
            && (before[0] == point[0] || before[1] == point[1])
            && Extent::between(before, point).meets(&Extent::at(last))
        {
            kept.pop();
        }
        kept.push(point);
    }
    kept
}
