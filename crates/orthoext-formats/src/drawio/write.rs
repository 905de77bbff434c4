//! Editing one page's cells. A route is pinned by fixed ports, all of its bends, and no edge style.

use orthoext_model::{Coord, Edge, EdgeId, Node, NodeId, Role};

use super::cell::{Cell, PortFrame};
use super::hierarchy::Hierarchy;
use super::page::Page;
use super::read::{self, Graph};
use super::style;
use crate::changes::{Changes, Ids, label};
use crate::labels::{share_of_longest_run, tidy};
use crate::syntax::number::Number;
use crate::syntax::splice::Splices;
use crate::syntax::xml::{self, attributes, child, escaped, wrapped};
use crate::{ReadError, WriteError};

/// The width and height of the waypoint shape that stands for a point.
const POINT_SIZE: f64 = 20.0;
/// A part that is no further than this from its old place in its parent has only been carried along.
const ROUNDING: f64 = 1e-6;
/// The id that draw.io gives to a page's first layer.
const USUAL_LAYER: &str = "1";

pub(crate) fn write(
    changes: &Changes,
    page: Option<&str>,
    splices: &mut Splices,
) -> Result<(), WriteError> {
    let tree = xml::parse(splices.text)?;
    let page = Page::of(&tree, page)?;
    page.edit(splices, |model, splices| edit(changes, model, splices))?;
    Ok(())
}

fn edit(changes: &Changes, model: xml::Element, splices: &mut Splices) -> Result<(), ReadError> {
    let hierarchy = read::hierarchy(model)?;
    let graph = read::graph(&hierarchy)?;
    let mut fresh = Ids::new(hierarchy.cells().iter().map(Cell::id));
    let mut ids = Vec::new();
    for index in 0..graph.drawing.nodes().len() {
        let cell = graph.node_handle(NodeId::new(index));
        ids.push(cell.map(|cell| cell.id().to_owned()));
    }
    for (_, node) in changes.added_nodes() {
        ids.push(match node.role {
            Role::LooseEnd => None,
            _ => Some(fresh.like(&node.name)),
        });
    }
    let writer = Writer {
        changes,
        hierarchy: &hierarchy,
        graph,
        ids,
    };

    // What stays in a group that grows to the left or upwards needs new numbers too.
    let holder = |cell: &Cell| writer.graph.get(cell.parent()?);
    for id in (0..writer.graph.drawing.nodes().len()).map(NodeId::new) {
        let parent = writer.graph.node_handle(id).and_then(holder);
        if changes.has_moved(id) || parent.is_some_and(|parent| changes.has_new_origin(parent)) {
            writer.move_node(id, changes.node(id), splices);
        }
    }
    for (id, _) in changes.changed_edges() {
        writer.relabel(id, splices);
    }
    for (id, edge) in changes.rewritten_edges(|id| holder(writer.graph.edge_handle(id)?)) {
        writer.reroute(id, edge, splices);
    }
    let layer = layer_for_new_cells(hierarchy.cells());
    let mut cells = Vec::new();
    for (id, node) in changes.added_nodes() {
        cells.extend(writer.vertex(id, node, layer));
    }
    for (id, edge) in changes.added_edges() {
        cells.push(writer.edge(id, edge, &fresh.numbered("edge-"), layer));
    }
    if let Some(root) = child(model, "root") {
        xml::append(root, &cells, splices);
    }
    Ok(())
}

/// The first layer that is shown and not locked, or else the first.
fn layer_for_new_cells<'a>(cells: &[Cell<'a>]) -> &'a str {
    let is_layer = |cell: &&Cell| {
        !cell.id().is_empty() && cell.parent().is_some() && !cell.is("vertex") && !cell.is("edge")
    };
    let mut layers = cells.iter().filter(is_layer);
    let first = layers.clone().next();
    let usable = layers.find(|layer| !layer.is_hidden() && layer.get("locked") != Some("1"));
    usable.or(first).map_or(USUAL_LAYER, Cell::id)
}

struct Writer<'a> {
    changes: &'a Changes<'a>,
    hierarchy: &'a Hierarchy<'a>,
    graph: Graph<'a>,
    /// By node. A loose end has none.
    ids: Vec<Option<String>>,
}

/// Where a shape is before any rotation.
struct Place {
    top_left: Coord,
    size: [f64; 2],
}

/// What makes draw.io show a route as it is.
struct PinnedRoute {
    style: String,
    geometry: String,
}

impl<'a> Writer<'a> {
    fn cell(&self, node: NodeId) -> Option<Cell<'a>> {
        self.graph.node_handle(node).copied()
    }

    /// Where the coordinates in a cell count from, once everything has moved.
    fn origin(&self, parent: Option<&str>) -> Coord {
        match parent.and_then(|id| self.graph.get(id)) {
            Some(node) => self.place(node, self.changes.node(node)).top_left,
            None => Coord::zero(),
        }
    }

    fn place(&self, id: NodeId, node: &Node) -> Place {
        let size = self.unrotated_size(id, node);
        let top_left = node.position.unwrap_or_default() - Coord::from(size) / 2.0;
        Place { top_left, size }
    }

    fn unrotated_size(&self, id: NodeId, node: &Node) -> [f64; 2] {
        let new = match node.size {
            Some(size) if node.is_box() => Some([size.width, size.height]),
            _ => None,
        };
        if let Some(cell) = self.cell(id)
            && cell.geometry().is_some()
            && let Ok(old) = cell.size()
        {
            return match new {
                Some(new) if new != cell.rotated_size(old) => cell.rotated_size(new),
                _ => old,
            };
        }
        new.unwrap_or([POINT_SIZE; 2])
    }

    fn geometry(&self, id: NodeId, node: &Node, parent: Option<&str>) -> [(&'static str, f64); 4] {
        let place = self.place(id, node);
        let Coord { x, y } = place.top_left - self.origin(parent);
        let [width, height] = place.size;
        [("x", x), ("y", y), ("width", width), ("height", height)]
    }

    /// A node that is not drawn has none.
    fn vertex_geometry(&self, id: NodeId, node: &Node, parent: Option<&str>) -> Option<String> {
        node.position?;
        let numbers = attributes(self.geometry(id, node, parent));
        Some(format!("<mxGeometry{numbers} as=\"geometry\"/>"))
    }

    /// The id of the group that a node must lie in.
    fn declared_parent(&self, id: NodeId) -> Option<&'a str> {
        Some(self.cell(self.changes.node(id).group?)?.id())
    }

    /// A node's group, or else the lane or container that it lies in. One that lays out its children itself would move it.
    fn container(&self, id: NodeId) -> Option<&'a str> {
        if let Some(parent) = self.declared_parent(id) {
            return Some(parent);
        }
        let takes_members = |cell: Cell| {
            (cell.has_shape("swimlane") || cell.get("container") == Some("1"))
                && cell.get("childLayout").is_none()
        };
        let group = self
            .changes
            .container(id, |group| self.cell(group).is_some_and(takes_members))?;
        Some(self.cell(group)?.id())
    }

    fn move_node(&self, id: NodeId, node: &Node, splices: &mut Splices) {
        let Some(cell) = self.cell(id) else {
            return;
        };
        let mut parent = cell.parent();
        if let Some(group) = self.declared_parent(id)
            && self.hierarchy.holder(cell).map(|holder| holder.id()) != Some(group)
        {
            xml::set(cell.inner, "parent", group, splices);
            parent = Some(group);
        }
        match cell.geometry() {
            None => {
                let geometry = self.vertex_geometry(id, node, parent);
                xml::append(cell.inner, geometry.as_slice(), splices);
            }
            Some(old) if node.position.is_none() => splices.replace(old.range(), ""),
            // It moves with its parent.
            Some(old) if old.attribute("relative") == Some("1") => {}
            Some(old) => {
                for (key, value) in self.geometry(id, node, parent) {
                    let before = xml::number(old, key).ok().flatten().unwrap_or(0.0);
                    if node.owner.is_none() || (value - before).abs() > ROUNDING {
                        xml::set_number(old, key, value, splices);
                    }
                }
            }
        }
    }

    fn relabel(&self, id: EdgeId, splices: &mut Splices) {
        if let Some(label) = self.changes.new_label(id)
            && let Some(&edge) = self.graph.edge_handle(id)
        {
            let cell = self.hierarchy.caption(edge);
            let is_wrapped = cell.outer != cell.inner;
            let key = if is_wrapped { "label" } else { "value" };
            let style = cell.inner.attribute("style").unwrap_or_default();
            xml::set(cell.outer, key, &style::value(&label.text, style), splices);
        }
    }

    fn reroute(&self, id: EdgeId, edge: &Edge, splices: &mut Splices) {
        let Some(&cell) = self.graph.edge_handle(id) else {
            return;
        };
        let mut geometry = None;
        if let Some(pinned) = self.pin(edge, cell.parent(), cell.geometry()) {
            let style = style::without_routing(cell) + &pinned.style;
            xml::set(cell.inner, "style", &style, splices);
            geometry = Some(pinned.geometry);
        }
        match cell.geometry() {
            Some(old) => xml::replace(old, &geometry.unwrap_or_default(), splices),
            None => xml::append(cell.inner, geometry.as_slice(), splices),
        }
    }

    /// Pins the edge's route, if it has one. The geometry keeps the `old` one's place for a label.
    fn pin(
        &self,
        edge: &Edge,
        parent: Option<&str>,
        old: Option<xml::Element>,
    ) -> Option<PinnedRoute> {
        let outline = |node| Some(self.cell(node)?.outline());
        let points = self.changes.points(edge, outline)?;
        let last = points.len() - 1;
        let origin = self.origin(parent);
        let point = |at: Coord, purpose: &str| {
            let numbers = attributes([("x", at.x - origin.x), ("y", at.y - origin.y)]);
            format!("<mxPoint{numbers}{purpose}/>")
        };
        let mut style = "edgeStyle=none;".to_owned();
        let mut parts = Vec::new();
        match self.ids[edge.source.index()] {
            Some(_) => style += &self.fixed_port("exit", edge.source, points[0]),
            None => parts.push(point(points[0], " as=\"sourcePoint\"")),
        }
        match self.ids[edge.target.index()] {
            Some(_) => style += &self.fixed_port("entry", edge.target, points[last]),
            None => parts.push(point(points[last], " as=\"targetPoint\"")),
        }
        let bends = &points[1..last];
        if !bends.is_empty() {
            let bends = bends.iter().map(|&bend| point(bend, ""));
            parts.push(wrapped("Array", " as=\"points\"", bends));
        }
        let mut label_place = Vec::new();
        if let Some(old) = old {
            for part in old.children() {
                if part.attribute("as") == Some("offset") {
                    parts.push(xml::unindented(part));
                }
            }
            for key in ["x", "y"] {
                if let Ok(Some(value)) = xml::number(old, key) {
                    label_place.push((key, value));
                }
            }
        } else if edge.label.is_some() && !bends.is_empty() {
            // It counts from -1 at the source to 1 at the target.
            label_place.push(("x", tidy(2.0 * share_of_longest_run(&points) - 1.0)));
        }
        let attributes = attributes(label_place) + " relative=\"1\" as=\"geometry\"";
        let geometry = wrapped("mxGeometry", &attributes, parts);
        Some(PinnedRoute { style, geometry })
    }

    /// The settings, with keys that start with `prefix`, that fix an end at a point of a node.
    fn fixed_port(&self, prefix: &str, node: NodeId, at: Coord) -> String {
        let Place { top_left, size } = self.place(node, self.changes.node(node));
        let frame = match self.cell(node) {
            Some(cell) => cell.port_frame(size),
            None => PortFrame::upright(size),
        };
        let from_centre = at - top_left - Coord::from(size) / 2.0;
        let [x, y] = frame.fractions(from_centre).map(Number);
        format!("{prefix}X={x};{prefix}Y={y};{prefix}Dx=0;{prefix}Dy=0;{prefix}Perimeter=0;")
    }

    /// A new node's cell. A loose end has none.
    fn vertex(&self, id: NodeId, node: &Node, layer: &str) -> Option<String> {
        let own = self.ids[id.index()].as_ref()?;
        let model = self.changes.model(id).and_then(|model| self.cell(model));
        // The style of a table is no use without its rows.
        let model = model.filter(|model| model.get("childLayout").is_none());
        let style = style::of_vertex(node, model);
        let text = style::value(label(node), &style);
        let parent = self.container(id).unwrap_or(layer);
        let geometry = self.vertex_geometry(id, node, Some(parent));
        let [own, text, style, parent] = [own, &text, &style, parent].map(escaped);
        let attributes = format!(
            " id=\"{own}\" value=\"{text}\" style=\"{style}\" vertex=\"1\" parent=\"{parent}\""
        );
        Some(wrapped("mxCell", &attributes, geometry))
    }

    /// A new edge's cell, with the id `own`.
    fn edge(&self, id: EdgeId, edge: &Edge, own: &str, layer: &str) -> String {
        let model = self.changes.edge_model(id);
        let mut style = style::of_edge(edge, model.and_then(|model| self.graph.edge_handle(model)));
        let mut geometry = None;
        if let Some(pinned) = self.pin(edge, None, None) {
            style += &pinned.style;
            geometry = Some(pinned.geometry);
        }
        let value = match &edge.label {
            Some(label) => format!(" value=\"{}\"", escaped(&style::value(&label.text, &style))),
            None => String::new(),
        };
        let [style, layer] = [&style, layer].map(escaped);
        let mut attributes =
            format!(" id=\"{own}\"{value} style=\"{style}\" edge=\"1\" parent=\"{layer}\"");
        for (key, node) in [("source", edge.source), ("target", edge.target)] {
            if let Some(end) = &self.ids[node.index()] {
                attributes += &format!(" {key}=\"{}\"", escaped(end));
            }
        }
        wrapped("mxCell", &attributes, geometry)
    }
}
