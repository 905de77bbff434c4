//! Editing one page's cells. A route is pinned by fixed ports, all of its bends, and no edge style.

use orthoext_model::{Coord, Edge, EdgeId, Node, NodeId, Role};

use super::cell::{Cell, rotated};
use super::page::Page;
use super::read::{self, Diagram};
use crate::changes::{Changes, Ids, label};
use crate::syntax::number::Number;
use crate::syntax::splice::Splices;
use crate::syntax::xml::{self, attributes, child, escaped, wrapped};
use crate::{ReadError, WriteError};

const ROUTING_KEYS: [&str; 9] = [
    "edgeStyle",
    "elbow",
    "curved",
    "orthogonalLoop",
    "jettySize",
    "exit",
    "entry",
    "sourcePerimeter",
    "targetPerimeter",
];
const POSING_KEYS: [&str; 8] = [
    "rotation",
    "direction",
    "flip",
    "labelPosition",
    "verticalLabelPosition",
    "align",
    "verticalAlign",
    "spacing",
];
/// A point is a waypoint shape, whose edges run to its centre.
const POINT: (&str, f64) = (
    "shape=waypoint;size=6;pointerEvents=1;perimeter=centerPerimeter;verticalLabelPosition=top;",
    20.0,
);

struct Writer<'a> {
    changes: &'a Changes<'a>,
    diagram: Diagram<'a>,
    /// By node. A loose end has none.
    ids: Vec<Option<String>>,
}

pub(crate) fn write(
    changes: &Changes,
    page: Option<&str>,
    splices: &mut Splices,
) -> Result<(), WriteError> {
    let tree = xml::parse(splices.text)?;
    Ok(Page::of(&tree, page)?.edit(splices, |model, splices| {
        let diagram = read::diagram(model)?;
        let mut fresh = Ids::new(diagram.cells.keys().copied());
        let old = (0..diagram.import.drawing.nodes().len()).map(|index| {
            Some(
                diagram
                    .import
                    .node_handle(NodeId::new(index))?
                    .id()
                    .to_owned(),
            )
        });
        let ids = old
            .chain(
                changes
                    .added_nodes()
                    .map(|(_, node)| (node.role != Role::LooseEnd).then(|| fresh.like(&node.name))),
            )
            .collect();
        let writer = Writer {
            changes,
            diagram,
            ids,
        };
        writer.update(splices)?;
        child(model, "root").map_or(Ok(()), |root| writer.add(root, &mut fresh, splices))
    })?)
}

fn without<'a>(parts: impl Iterator<Item = &'a str>, keys: &[&str]) -> String {
    parts
        .filter(|part| !(part.contains('=') && keys.iter().any(|key| part.starts_with(key))))
        .map(|part| format!("{part};"))
        .collect()
}

impl<'a> Writer<'a> {
    fn cell(&self, node: NodeId) -> Option<Cell<'a>> {
        self.diagram.import.node_handle(node).copied()
    }

    /// Where the coordinates in a cell count from, once everything has moved.
    fn origin(&self, parent: Option<&str>) -> Coord {
        let node = parent.and_then(|id| self.diagram.import.get(id));
        node.map(|node| self.place(node, self.changes.node(node)))
            .map_or(Coord::zero(), |(corner, _)| corner)
    }

    /// The top left corner and the size, before any rotation.
    fn place(&self, id: NodeId, node: &Node) -> (Coord, [f64; 2]) {
        let own = self
            .cell(id)
            .filter(|cell| cell.geometry().is_some())
            .and_then(|cell| Some((cell, read::size(&cell).ok()?)));
        let size = match (own, node.size.filter(|_| node.is_box())) {
            (Some((cell, size)), Some(new))
                if cell.rotated_size(size) == [new.width, new.height] =>
            {
                size
            }
            (Some((cell, _)), Some(new)) => cell.rotated_size([new.width, new.height]),
            (Some((_, size)), None) => size,
            (None, new) => new.map_or([POINT.1; 2], |new| [new.width, new.height]),
        };
        (
            node.position.unwrap_or_default() - Coord::from(size) / 2.0,
            size,
        )
    }

    fn geometry(&self, id: NodeId, node: &Node, parent: Option<&str>) -> [(&'static str, f64); 4] {
        let (corner, [width, height]) = self.place(id, node);
        let Coord { x, y } = corner - self.origin(parent);
        [("x", x), ("y", y), ("width", width), ("height", height)]
    }

    fn vertex_geometry(&self, id: NodeId, node: &Node, parent: Option<&str>) -> Option<String> {
        node.position.map(|_| {
            format!(
                "<mxGeometry{} as=\"geometry\"/>",
                attributes(self.geometry(id, node, parent))
            )
        })
    }

    /// The lane or container that a node lies in. One that lays out its children itself would move it.
    fn container(&self, id: NodeId) -> Option<&'a str> {
        let takes_members = |cell: Cell| {
            (cell.has_shape("swimlane") || cell.get("container") == Some("1"))
                && cell.get("childLayout").is_none()
        };
        self.changes
            .container(id, |group| self.cell(group).is_some_and(takes_members))
            .and_then(|group| Some(self.cell(group)?.id()))
    }

    fn update(&self, splices: &mut Splices) -> Result<(), ReadError> {
        for (id, node, cell) in self
            .changes
            .moved_nodes()
            .filter_map(|(id, node)| Some((id, node, self.cell(id)?)))
        {
            let parent = cell.inner.attribute("parent");
            match (cell.geometry(), self.vertex_geometry(id, node, parent)) {
                (Some(old), Some(_)) if old.attribute("relative") == Some("1") => {}
                (Some(old), Some(_)) => self
                    .geometry(id, node, parent)
                    .into_iter()
                    .for_each(|(key, value)| xml::set_number(old, key, value, splices)),
                (Some(old), None) => splices.replace(old.range(), ""),
                (None, new) => xml::append(cell.inner, new.as_slice(), splices),
            }
        }
        for (edge, cell) in self
            .changes
            .rerouted_edges()
            .filter_map(|(id, edge)| Some((edge, *self.diagram.import.edge_handle(id)?)))
        {
            let (ports, geometry) = self
                .route(edge, cell.inner.attribute("parent"), cell.geometry())?
                .unzip();
            ports.inspect(|ports| {
                xml::set(
                    cell.inner,
                    "style",
                    &(without(cell.style(), &ROUTING_KEYS) + ports),
                    splices,
                )
            });
            match cell.geometry() {
                Some(old) => xml::replace(old, &geometry.unwrap_or_default(), splices),
                None => xml::append(cell.inner, geometry.as_slice(), splices),
            }
        }
        Ok(())
    }

    /// The style that pins a route, and its geometry. That keeps the old one's place for a label.
    fn route(
        &self,
        edge: &Edge,
        parent: Option<&str>,
        old: Option<xml::Element>,
    ) -> Result<Option<(String, String)>, ReadError> {
        let Some(points) = self
            .changes
            .points(edge, |node| Some(self.cell(node)?.outline()))
        else {
            return Ok(None);
        };
        let origin = self.origin(parent);
        let point = |at: Coord, purpose: &str| {
            format!(
                "<mxPoint{}{purpose}/>",
                attributes([("x", at.x - origin.x), ("y", at.y - origin.y)])
            )
        };
        let (mut style, mut parts) = ("edgeStyle=none;".to_owned(), Vec::new());
        for (node, at, prefix, end) in [
            (edge.source, points[0], "exit", "source"),
            (edge.target, points[points.len() - 1], "entry", "target"),
        ] {
            if self.ids[node.index()].is_none() {
                parts.push(point(at, &format!(" as=\"{end}Point\"")));
                continue;
            }
            let (corner, size) = self.place(node, self.changes.node(node));
            let (degrees, frame, signs) = self
                .cell(node)
                .map_or((0.0, size.into(), (1.0, 1.0).into()), |cell| {
                    cell.port_frame(size)
                });
            let offset = rotated(at - corner - Coord::from(size) / 2.0, -degrees);
            let [x, y] = [signs.x * offset.x / frame.x, signs.y * offset.y / frame.y]
                .map(|share| Number(if share.is_finite() { 0.5 + share } else { 0.5 }));
            style += &format!(
                "{prefix}X={x};{prefix}Y={y};{prefix}Dx=0;{prefix}Dy=0;{prefix}Perimeter=0;"
            );
        }
        let bends = &points[1..points.len() - 1];
        parts.extend((!bends.is_empty()).then(|| {
            wrapped(
                "Array",
                " as=\"points\"",
                bends.iter().map(|&bend| point(bend, "")),
            )
        }));
        parts.extend(
            old.into_iter()
                .flat_map(|old| old.children())
                .filter(|part| part.attribute("as") == Some("offset"))
                .map(xml::unindented),
        );
        let label_place = ["x", "y"]
            .into_iter()
            .filter_map(|key| Some((key, xml::number(old?, key).ok()??)));
        Ok(Some((
            style,
            wrapped(
                "mxGeometry",
                &(attributes(label_place) + " relative=\"1\" as=\"geometry\""),
                parts,
            ),
        )))
    }

    fn vertex(&self, id: NodeId, node: &Node, layer: &str) -> Option<String> {
        let model = self
            .changes
            .model(id)
            .and_then(|model| self.cell(model))
            .filter(|model| model.get("childLayout").is_none());
        let style = match (node.role, model) {
            _ if !node.is_box() => POINT.0.to_owned(),
            (Role::Group, _) => {
                "container=1;collapsible=0;dashed=1;fillColor=none;verticalAlign=top;".to_owned()
            }
            (Role::Text, _) => "text;align=center;verticalAlign=middle;".to_owned(),
            // The label of a picture must stay beside it.
            (_, Some(model))
                if model
                    .get("verticalLabelPosition")
                    .is_some_and(|place| place != "middle") =>
            {
                without(model.style(), &POSING_KEYS[..3])
            }
            (_, Some(model)) => without(model.style(), &POSING_KEYS),
            (_, None) => "whiteSpace=wrap;html=1;".to_owned(),
        };
        let is_html = style
            .split(';')
            .any(|part| part == "html=1" || part == "whiteSpace=wrap");
        let style = if is_html && !style.contains("html=1") {
            style + "html=1;"
        } else {
            style
        };
        let text = if is_html {
            html_escape::encode_text(label(node)).replace('\n', "<br>")
        } else {
            label(node).to_owned()
        };
        let (own, parent) = (
            self.ids[id.index()].as_ref()?,
            self.container(id).unwrap_or(layer),
        );
        let [own, text, style, parent_id] = [own, &text, &style, parent].map(escaped);
        let attributes = format!(
            " id=\"{own}\" value=\"{text}\" style=\"{style}\" vertex=\"1\" parent=\"{parent_id}\""
        );
        Some(wrapped(
            "mxCell",
            &attributes,
            self.vertex_geometry(id, node, Some(parent)),
        ))
    }

    fn edge(&self, id: EdgeId, edge: &Edge, own: &str, layer: &str) -> Result<String, ReadError> {
        let model = self
            .changes
            .edge_model(id)
            .and_then(|model| self.diagram.import.edge_handle(model));
        let mut style = model.map_or("rounded=0;html=1;".to_owned(), |model| {
            without(model.style(), &[&ROUTING_KEYS[..], &["shape"]].concat())
        });
        for (end, key) in ["startArrow", "endArrow"].into_iter().enumerate() {
            if model.map_or([false, true], Cell::arrows)[end] != edge.arrows[end] {
                style = without(style.split_terminator(';'), &[key])
                    + &format!(
                        "{key}={};",
                        if edge.arrows[end] { "classic" } else { "none" }
                    );
            }
        }
        let (ports, geometry) = self.route(edge, None, None)?.unzip();
        let end = |(key, node): (&str, NodeId)| {
            Some(format!(
                " {key}=\"{}\"",
                escaped(self.ids[node.index()].as_ref()?)
            ))
        };
        let ends: String = [("source", edge.source), ("target", edge.target)]
            .into_iter()
            .filter_map(end)
            .collect();
        let style = escaped(&(style + &ports.unwrap_or_default()));
        Ok(wrapped(
            "mxCell",
            &format!(
                " id=\"{own}\" style=\"{style}\" edge=\"1\" parent=\"{}\"{ends}",
                escaped(layer)
            ),
            geometry,
        ))
    }

    /// New cells go on the first layer that is shown and not locked.
    fn add(
        &self,
        root: xml::Element,
        fresh: &mut Ids,
        splices: &mut Splices,
    ) -> Result<(), ReadError> {
        let is_layer = |cell: &Cell| {
            !cell.id().is_empty()
                && cell.inner.has_attribute("parent")
                && !cell.is("vertex")
                && !cell.is("edge")
        };
        let is_unusable = |cell: &Cell| {
            cell.inner.attribute("visible") == Some("0") || cell.get("locked") == Some("1")
        };
        let layer = root
            .children()
            .filter_map(Cell::of)
            .filter(is_layer)
            .min_by_key(is_unusable)
            .map_or("1", |layer| layer.id());
        let mut cells: Vec<String> = self
            .changes
            .added_nodes()
            .filter_map(|(id, node)| self.vertex(id, node, layer))
            .collect();
        for (id, edge) in self.changes.added_edges() {
            cells.push(self.edge(id, edge, &fresh.numbered("edge-"), layer)?);
        }
        xml::append(root, &cells, splices);
        Ok(())
    }
}
