//! What a page declares about things that are yet to be drawn: the ports of edges, and the containers of vertices.

use orthoext_model::{Coord, EdgeEnd, EdgeId, Node, NodeId, Port, Role, Side};
use rustc_hash::FxHashMap;

use super::cell::Cell;
use super::hierarchy::Hierarchy;
use crate::error::quoted;
use crate::import::{Import, Imported};
use crate::outline::Outline;
use crate::pin::pinned;

/// draw.io gives the points on an ellipse to three digits. A point is on an outline if it misses it by no greater share.
const ON_OUTLINE: f64 = 0.01;

/// The cells behind a drawing. What they declare depends on sizes and frames, which are known only once all is read.
pub(super) struct Declarations<'a> {
    vertices: Vec<Option<Cell<'a>>>,
    edges: Vec<Option<Cell<'a>>>,
}

impl<'a> Declarations<'a> {
    pub(super) fn of(graph: &Import<Cell<'a>, Cell<'a>>) -> Self {
        let vertices = (0..graph.drawing.nodes().len()).map(NodeId::new);
        let edges = (0..graph.drawing.edges().len()).map(EdgeId::new);
        Self {
            vertices: vertices.map(|id| graph.node_handle(id).copied()).collect(),
            edges: edges.map(|id| graph.edge_handle(id).copied()).collect(),
        }
    }

    pub(super) fn apply(&self, hierarchy: &Hierarchy<'a>, imported: &mut Imported) {
        let mut by_id = FxHashMap::default();
        for (id, cell) in self.vertices() {
            by_id.insert(cell.id(), id);
            let sides = anywhere_on(cell.own_sides());
            if !sides.is_empty() {
                imported.usual_ports.insert(id, sides);
            }
            let is_group = imported.drawing.nodes()[id.index()].role == Role::Group;
            if is_group && !cell.has_shape("group") && !cell.has_shape("umlLifeline") {
                imported.containers.push(id);
            }
        }
        for (id, cell) in self.vertices() {
            if let Some(holder) = hierarchy.holder(cell)
                && let Some(&holder) = by_id.get(holder.id())
            {
                join(imported, id, holder);
            }
        }
        for (index, cell) in self.edges.iter().enumerate() {
            if let Some(cell) = *cell {
                for end in EdgeEnd::BOTH {
                    self.declare_ports(imported, EdgeId::new(index), cell, end);
                }
            }
        }
    }

    fn vertices(&self) -> impl Iterator<Item = (NodeId, Cell<'a>)> {
        let cells = self.vertices.iter().enumerate();
        cells.filter_map(|(index, cell)| Some((NodeId::new(index), (*cell)?)))
    }

    /// A drawn edge's fixed point only says how it runs now, so it does not bind when the edge is redrawn.
    fn declare_ports(&self, imported: &mut Imported, id: EdgeId, cell: Cell, end: EdgeEnd) {
        let edge = &imported.drawing.edges()[id.index()];
        let node_id = edge.node_at(end);
        let node = &imported.drawing.nodes()[node_id.index()];
        let Some(vertex) = self.vertices[node_id.index()] else {
            return;
        };
        let prefix = match end {
            EdgeEnd::Source => "exit",
            EdgeEnd::Target => "entry",
        };
        let mut ports = anywhere_on(cell.sides_at(end, vertex));
        if edge.route.is_none()
            && let Some(fixed) = FixedPoint::of(cell, end, vertex, node)
        {
            ports = fixed.ports;
            if let Some(trouble) = fixed.trouble {
                let edge = imported.drawing.describe(id);
                let notice = format!("the {prefix} point of {edge} {trouble}");
                imported.notices.push(notice);
            }
        }
        if !ports.is_empty()
            && let Some(edge) = imported.drawing.edge_mut(id)
        {
            edge.set_ports(end, ports);
        }
    }
}

fn join(imported: &mut Imported, id: NodeId, holder: NodeId) {
    let nodes = imported.drawing.nodes();
    let (node, outer) = (&nodes[id.index()], &nodes[holder.index()]);
    if node.role != Role::Vertex {
        return;
    }
    if outer.role == Role::Group {
        if let Some(node) = imported.drawing.node_mut(id) {
            node.group = Some(holder);
        }
    } else if node.position.is_none() {
        imported.notices.push(format!(
            "the parent of {} is {}, which is no drawn container or lane, so it is placed outside",
            quoted(&node.name),
            quoted(&outer.name)
        ));
    }
}

fn anywhere_on(sides: Vec<Side>) -> Vec<Port> {
    sides.into_iter().map(Port::on).collect()
}

/// What `exitX` and its kin come to.
struct FixedPoint {
    ports: Vec<Port>,
    /// Why the edge will not end exactly there.
    trouble: Option<&'static str>,
}

impl FixedPoint {
    fn of(edge: Cell, end: EdgeEnd, vertex: Cell, node: &Node) -> Option<Self> {
        let size = node.size?;
        if size.width == 0.0 || size.height == 0.0 {
            return None;
        }
        let extent = [size.width, size.height];
        let unrotated = match vertex.geometry() {
            Some(_) => vertex.size().ok()?,
            None => extent,
        };
        let point = edge.fixed_point(end)?;
        let mut frame = vertex.port_frame(unrotated);
        if point.is_on_perimeter {
            frame = frame.unmirrored();
        }
        let offset = frame.offset(point);
        // The bounding box is at ±1 in both.
        let mut x = 2.0 * offset.x / size.width;
        let mut y = 2.0 * offset.y / size.height;
        let mut reach = match vertex.outline() {
            Outline::Rectangle => x.abs().max(y.abs()),
            Outline::Ellipse => libm::hypot(x, y),
            Outline::Rhombus => x.abs() + y.abs(),
        };
        if reach == 0.0 {
            return Some(Self {
                ports: Vec::new(),
                trouble: Some("is the centre of its shape, so the edge takes any side"),
            });
        }
        // Unless it is told not to, draw.io carries the point from the centre out to the outline.
        let is_upright = vertex.number("rotation").unwrap_or(0.0) % 90.0 == 0.0;
        if is_upright && point.is_on_perimeter {
            x /= reach;
            y /= reach;
            reach = 1.0;
        }
        let across = if x < 0.0 { Side::Left } else { Side::Right };
        let down = if y < 0.0 { Side::Top } else { Side::Bottom };
        if x.abs() >= 1.0 && y.abs() >= 1.0 {
            return Some(Self {
                ports: vec![Port::on(across), Port::on(down)],
                trouble: Some("is a corner, so the edge takes one of the two sides there"),
            });
        }
        let side = if x.abs() >= y.abs() { across } else { down };
        let place = Coord {
            x: x * size.width / 2.0,
            y: y * size.height / 2.0,
        };
        let is_on_outline = is_upright && (reach - 1.0).abs() <= ON_OUTLINE;
        Some(Self {
            ports: vec![pinned(node, side, place)],
            trouble: (!is_on_outline).then_some(
                "is not on an upright outline, so the edge ends in line with it on the nearest side",
            ),
        })
    }
}
