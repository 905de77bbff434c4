//! Editing one page's cells.

use orthoext_model::{Coord, Edge, EdgeId, Node, NodeId, Role};

use super::cell::Cell;
use super::hierarchy::Hierarchy;
use super::imitation::{self, Backdrop, ROUTING_KEYS};
use super::page::Page;
use super::parents::Parents;
use super::pinning::{Pinned, Terminal};
use super::read::{self, Graph};
use super::settings::Settings;
use super::{colour, looks, paper};
use crate::changes::{Changes, Ids, label};
use crate::labels::{share_of_longest_run, tidy};
use crate::syntax::splice::Splices;
use crate::syntax::xml::{self, attributes, child, escaped, wrapped};
use crate::{ReadError, WriteError};

/// The width and height of the waypoint shape that stands for a point.
const POINT_SIZE: f64 = 20.0;
/// A part that is no further than this from its old place in its parent has only been carried along.
const ROUNDING: f64 = 1e-6;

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
    let old_nodes = (0..graph.drawing.nodes().len()).map(NodeId::new);
    let mut writer = Writer {
        changes,
        hierarchy: &hierarchy,
        graph: &graph,
        parents: Parents::new(changes, &hierarchy, &graph),
        cells: old_nodes
            .clone()
            .map(|id| graph.node_handle(id).copied())
            .collect(),
        page_colour: model.attribute("background"),
    };

    // The new vertices are read back, so that edges meet them just as they meet the old.
    let mut added = Vec::new();
    for (id, node) in changes
        .added_nodes()
        .filter(|(_, node)| node.role != Role::LooseEnd)
    {
        added.push(writer.vertex(id, node, &fresh.like(&node.name)));
    }
    let vertices = format!("<root>{}</root>", added.concat());
    let vertices = xml::parse(&vertices)?;
    let mut vertices = vertices.root_element().children().filter_map(Cell::of);
    for (_, node) in changes.added_nodes() {
        writer.cells.push(match node.role {
            Role::LooseEnd => None,
            _ => vertices.next(),
        });
    }

    for id in old_nodes {
        writer.update_vertex(id, splices)?;
    }
    for (id, _) in changes.changed_edges() {
        writer.relabel(id, splices);
    }
    let holder = |id: EdgeId| graph.get(graph.edge_handle(id)?.parent()?);
    for (id, edge) in changes.rewritten_edges(holder) {
        if changes.is_rerouted(id) {
            writer.reroute(id, edge, splices);
        } else {
            writer.hold_in_place(id, splices)?;
        }
    }
    for (id, edge) in changes.added_edges() {
        added.push(writer.edge(id, edge, &fresh.numbered("edge-")));
    }
    if let Some(root) = child(model, "root") {
        xml::append(root, &added, splices);
    }
    paper::grow(changes, model, splices);
    Ok(())
}

struct Writer<'a> {
    changes: &'a Changes<'a>,
    hierarchy: &'a Hierarchy<'a>,
    graph: &'a Graph<'a>,
    parents: Parents<'a>,
    /// By node. A loose end has none.
    cells: Vec<Option<Cell<'a>>>,
    page_colour: Option<&'a str>,
}

/// Where a shape is before any rotation.
struct Place {
    top_left: Coord,
    size: [f64; 2],
}

impl<'a> Writer<'a> {
    fn cell(&self, node: NodeId) -> Option<Cell<'a>> {
        *self.cells.get(node.index())?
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

    /// What stays in a group that grows to the left or upwards needs new numbers too.
    fn update_vertex(&self, id: NodeId, splices: &mut Splices) -> Result<(), ReadError> {
        let Some(cell) = self.cell(id) else {
            return Ok(());
        };
        let node = self.changes.node(id);
        let parent = self.parents.of_node(id);
        if let Some(parent) = parent {
            xml::set(cell.inner, "parent", parent, splices);
        }
        let holder = parent.and_then(|parent| self.graph.get(parent));
        let has_moved = self.changes.has_moved(id) || parent != cell.parent();
        if !has_moved && !holder.is_some_and(|holder| self.changes.has_moved(holder)) {
            return Ok(());
        }
        match cell.geometry() {
            None => {
                let geometry = self.vertex_geometry(id, node, parent);
                xml::append(cell.inner, geometry.as_slice(), splices);
            }
            Some(old) if node.position.is_none() => splices.replace(old.range(), ""),
            Some(old) if old.attribute("relative") == Some("1") => {
                // A badge or a port goes along with its shape, but a group that grows leaves its members where they are.
                let is_in_group =
                    holder.is_some_and(|id| self.changes.node(id).role == Role::Group);
                if has_moved || is_in_group {
                    self.move_relative_vertex(id, cell, old, splices)?;
                }
            }
            Some(old) => {
                for (key, value) in self.geometry(id, node, parent) {
                    if has_moved && node.owner.is_none() {
                        xml::set_number(old, key, value, splices);
                    } else {
                        set_if_other(old, key, value, splices);
                    }
                }
            }
        }
        Ok(())
    }

    /// Its `x` and `y` are fractions of its parent's size, and stay. As when it is dragged, its offset takes the move.
    fn move_relative_vertex(
        &self,
        id: NodeId,
        cell: Cell,
        geometry: xml::Element,
        splices: &mut Splices,
    ) -> Result<(), ReadError> {
        let parent = self.parents.of_node(id);
        let holder = parent.and_then(|parent| self.graph.get(parent));
        let [width, height] = holder.map_or([0.0; 2], |id| {
            self.unrotated_size(id, self.changes.node(id))
        });
        let [x, y] = xml::numbers(geometry, ["x", "y"])?;
        let anchor = self.origin(parent) + Coord::from((x * width, y * height));
        let place = self.place(id, self.changes.node(id));
        let offset = place.top_left - anchor;
        set_if_other(geometry, "width", place.size[0], splices);
        set_if_other(geometry, "height", place.size[1], splices);
        let change = offset - cell.point("offset")?.unwrap_or_default();
        if change.x.abs().max(change.y.abs()) > ROUNDING {
            let numbers = attributes([("x", offset.x), ("y", offset.y)]);
            let point = format!("<mxPoint{numbers} as=\"offset\"/>");
            match geometry.children().find(is_offset) {
                Some(old) => xml::replace(old, &point, splices),
                None => xml::append(geometry, &[point], splices),
            }
        }
        Ok(())
    }

    fn relabel(&self, id: EdgeId, splices: &mut Splices) {
        if let Some(label) = self.changes.new_label(id)
            && let Some(&edge) = self.graph.edge_handle(id)
        {
            let cell = self.hierarchy.caption(edge);
            let is_wrapped = cell.outer != cell.inner;
            let key = if is_wrapped { "label" } else { "value" };
            xml::set(cell.outer, key, &style_of(cell).value(&label.text), splices);
        }
    }

    /// An edge that stays keeps its style, although its points count from a new origin.
    fn hold_in_place(&self, id: EdgeId, splices: &mut Splices) -> Result<(), ReadError> {
        let Some(cell) = self.graph.edge_handle(id) else {
            return Ok(());
        };
        let holder = cell.parent().and_then(|parent| self.graph.get(parent));
        let (Some(holder), Some(geometry)) = (holder, cell.geometry()) else {
            return Ok(());
        };
        let old_origin = self.place(holder, self.graph.node(holder)).top_left;
        let shift = old_origin - self.origin(cell.parent());
        for point in geometry.descendants() {
            if point.tag_name().name() == "mxPoint" && !is_offset(&point) {
                let [x, y] = xml::numbers(point, ["x", "y"])?;
                set_if_other(point, "x", x + shift.x, splices);
                set_if_other(point, "y", y + shift.y, splices);
            }
        }
        Ok(())
    }

    fn reroute(&self, id: EdgeId, edge: &Edge, splices: &mut Splices) {
        let Some(&cell) = self.graph.edge_handle(id) else {
            return;
        };
        let parent = self.parents.of_rerouted_edge(edge, cell);
        let mut style = style_of(cell);
        style.drop(&ROUTING_KEYS);
        let geometry = self.pin(edge, parent, cell.geometry(), &mut style);
        if geometry.is_some() {
            xml::set(cell.inner, "style", &style.to_string(), splices);
            if let Some(parent) = parent {
                xml::set(cell.inner, "parent", parent, splices);
            }
        }
        match cell.geometry() {
            Some(old) => xml::replace(old, &geometry.unwrap_or_default(), splices),
            None => xml::append(cell.inner, geometry.as_slice(), splices),
        }
    }

    /// Pins the edge's route, if it has one, and gives its geometry. That keeps the `old` one's place for a label.
    fn pin(
        &self,
        edge: &Edge,
        parent: Option<&str>,
        old: Option<xml::Element>,
        style: &mut Settings,
    ) -> Option<String> {
        let points: Vec<Coord> = self.changes.new.polyline(edge)?.collect();
        let pinned = Pinned::new(
            &points,
            [edge.source, edge.target].map(|end| self.terminal(end)),
        );
        pinned.put_into(style);
        let mut parts = pinned.points(self.origin(parent));
        let mut label_place = Vec::new();
        if let Some(old) = old {
            parts.extend(old.children().filter(is_offset).map(xml::unindented));
            for key in ["x", "y"] {
                if let Ok(Some(value)) = xml::number(old, key) {
                    label_place.push((key, value));
                }
            }
        } else if edge.label.is_some() && points.len() > 2 {
            // It counts from -1 at the source to 1 at the target.
            label_place.push(("x", tidy(2.0 * share_of_longest_run(&points) - 1.0)));
        }
        let attributes = attributes(label_place) + " relative=\"1\" as=\"geometry\"";
        Some(wrapped("mxGeometry", &attributes, parts))
    }

    fn terminal(&self, id: NodeId) -> Option<Terminal<'a>> {
        let node = self.changes.node(id);
        Some(Terminal {
            cell: self.cell(id)?,
            node,
            size: self.unrotated_size(id, node),
        })
    }

    /// The fill of the innermost container that has one, or else the page's colour.
    fn backdrop(&self, parent: &str) -> Backdrop {
        let fill = |outer: Cell<'a>| {
            let is_lane = outer.has_shape("swimlane");
            let key = if is_lane {
                "swimlaneFillColor"
            } else {
                "fillColor"
            };
            outer.get(key).filter(|&colour| colour != "none")
        };
        let parent = self.hierarchy.get(parent);
        let fill = parent.and_then(|parent| self.hierarchy.lineage(parent).find_map(fill));
        if fill.or(self.page_colour).is_some_and(colour::is_dark) {
            Backdrop::Dark
        } else {
            Backdrop::Light
        }
    }

    /// A new node's cell, with the id `own`.
    fn vertex(&self, id: NodeId, node: &Node, own: &str) -> String {
        let parent = self.parents.of_node(id).unwrap_or_default();
        let model = self.changes.model(id);
        let kind = self.changes.kind(id);
        let cell = model.and_then(|model| self.cell(model));
        let mut style = imitation::vertex(node, cell, kind, self.backdrop(parent));
        let look = match model {
            Some(model) => self.changes.looks.nodes.get(&model),
            None => kind.map(|kind| &kind.look),
        };
        if let (Some(look), Some(size)) = (look, node.size)
            && let Some(width) = looks::label_width(look, label(node), size)
        {
            style.set("labelWidth", width);
        }
        let text = style.value(label(node));
        let geometry = self.vertex_geometry(id, node, Some(parent));
        let [own, text, style, parent] = [own, &text, &style.to_string(), parent].map(escaped);
        let attributes = format!(
            " id=\"{own}\" value=\"{text}\" style=\"{style}\" vertex=\"1\" parent=\"{parent}\""
        );
        wrapped("mxCell", &attributes, geometry)
    }

    /// A new edge's cell, with the id `own`.
    fn edge(&self, id: EdgeId, edge: &Edge, own: &str) -> String {
        let parent = self.parents.of_new_edge(edge);
        let model = self.changes.edge_model(id);
        let model = model.and_then(|model| self.graph.edge_handle(model).copied());
        let mut style = imitation::edge(edge, model, self.backdrop(parent));
        let geometry = self.pin(edge, Some(parent), None, &mut style);
        let value = match &edge.label {
            Some(label) => format!(" value=\"{}\"", escaped(&style.value(&label.text))),
            None => String::new(),
        };
        let [style, parent] = [&style.to_string(), parent].map(escaped);
        let mut attributes =
            format!(" id=\"{own}\"{value} style=\"{style}\" edge=\"1\" parent=\"{parent}\"");
        for (key, node) in [("source", edge.source), ("target", edge.target)] {
            if let Some(end) = self.cell(node) {
                attributes += &format!(" {key}=\"{}\"", escaped(end.id()));
            }
        }
        wrapped("mxCell", &attributes, geometry)
    }
}

fn style_of(cell: Cell) -> Settings {
    Settings::parse(cell.inner.attribute("style").unwrap_or_default())
}

fn is_offset(point: &xml::Element) -> bool {
    point.attribute("as") == Some("offset")
}

/// Leaves a number as it is spelt, or left out, if it is right but for rounding.
fn set_if_other(element: xml::Element, key: &str, value: f64, splices: &mut Splices) {
    let before = xml::number(element, key).ok().flatten().unwrap_or(0.0);
    if (value - before).abs() > ROUNDING {
        xml::set_number(element, key, value, splices);
    }
}
