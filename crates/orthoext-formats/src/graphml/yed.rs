//! Reading yEd's realizers. A geometry is a top left corner, in absolute coordinates; a port is an offset from the centre.

use orthoext_model::{Coord, EdgeId, EdgeLabel, Element as Owner, Node, NodeId, Rect, Role, Size};
use orthoext_text::Font;

use super::keys::Keys;
use crate::ReadError;
use crate::import::{Import, both, cornered, edge_label};
use crate::outline::rounded;
use crate::syntax::xml::{self, Element, child, children, numbers};
use crate::yfiles::{self, NodeLabel, USUAL_SIZE};

pub(super) type Graph<'a> = Import<Element<'a>, Element<'a>>;

/// The element that says how a node or an edge looks. A group has two, of which one is active.
pub(super) fn realizer<'a>(keys: &Keys<'a>, owner: Element<'a>) -> Option<Element<'a>> {
    let kind = if owner.tag_name().name() == "node" {
        "nodegraphics"
    } else {
        "edgegraphics"
    };
    let first = keys.data(owner, kind)?.first_element_child()?;
    let Some(choices) = child(first, "Realizers") else {
        return Some(first);
    };
    let active = choices.attribute("active");
    let index = active.and_then(|index| index.parse().ok()).unwrap_or(0);
    choices.children().filter(Element::is_element).nth(index)
}

/// The outermost closed folder that a node is in.
pub(super) fn closed_folder(node: Element) -> Option<Element> {
    node.ancestors()
        .skip(1)
        .filter(|outer| outer.attribute("yfiles.foldertype") == Some("folder"))
        .last()
}

/// The name of a node's shape.
pub(super) fn shape(realizer: Element) -> String {
    let kind = child(realizer, "Shape").and_then(|shape| shape.attribute("type"));
    let name = kind.or(realizer.attribute("configuration"));
    match name.unwrap_or(realizer.tag_name().name()) {
        "ShapeNode" => "rectangle".to_owned(),
        name => name.to_owned(),
    }
}

/// The first of a node's labels that has text, or else its first.
pub(super) fn main_label(realizer: Element) -> Option<Element> {
    let mut labels = children(realizer, "NodeLabel");
    let with_text = labels.find(|&label| !text(label).is_empty());
    with_text.or(child(realizer, "NodeLabel"))
}

pub(super) fn font(label: Option<Element>) -> Font {
    let [name, style] = ["fontFamily", "fontStyle"].map(|key| label?.attribute(key));
    let size = label.and_then(|label| xml::number(label, "fontSize").ok()?);
    yfiles::font(name, size, style)
}

/// The label of a node of this size.
pub(super) fn node_label(label: Element, node: Size) -> Result<NodeLabel, ReadError> {
    let corner = Coord::from([node.width, node.height]) / -2.0;
    let is_bar = label.attribute("autoSizePolicy") == Some("node_width");
    let alignment = label.attribute("alignment").unwrap_or_default();
    Ok(NodeLabel {
        text: text(label),
        font: font(Some(label)),
        position: yfiles::position(label.attribute("modelPosition")),
        stored: stored_extent(label, corner)?,
        bar_alignment: is_bar.then(|| alignment.to_owned()),
    })
}

/// Its `x` and `y` count from `origin`.
fn stored_extent(label: Element, origin: Coord) -> Result<Option<Rect>, ReadError> {
    if !label.has_attribute("x") || !label.has_attribute("width") {
        return Ok(None);
    }
    let corner = origin + Coord::from(numbers(label, ["x", "y"])?);
    let size = Coord::from(numbers(label, ["width", "height"])?);
    Ok(Some(Rect::new(corner, corner + size)))
}

fn is_visible(label: &Element) -> bool {
    label.attribute("visible") != Some("false")
}

pub(super) fn text(label: Element) -> String {
    label
        .children()
        .filter(Element::is_text)
        .filter_map(|part| part.text())
        .collect::<String>()
        .trim()
        .to_owned()
}

/// What an `EdgeLabel` shows, if anything.
pub(super) fn shown_label(label: Element) -> Option<EdgeLabel> {
    if !is_visible(&label) {
        return None;
    }
    let number = |name: &str| xml::number(label, name).ok().flatten();
    let size = number("width").zip(number("height")).map(<[f64; 2]>::from);
    edge_label(&text(label), size, font(Some(label)))
}

pub(super) fn add_node<'a>(
    graph: &mut Graph<'a>,
    id: &str,
    element: Element<'a>,
    realizer: Element<'a>,
) -> Result<(), ReadError> {
    let mut node = Node::new(id);
    if let Some(geometry) = child(realizer, "Geometry") {
        let size = pair(geometry, ["width", "height"], id)?;
        let size = size.unwrap_or([USUAL_SIZE.width, USUAL_SIZE.height]);
        node = node.sized(size[0], size[1]);
        if let Some(corner) = pair(geometry, ["x", "y"], id)? {
            node = cornered(node, corner.into(), size);
            if closed_folder(element).is_some() {
                node.role = Role::Hidden;
            } else if is_open_group(element) {
                node.role = Role::Group;
            }
        }
    }
    node.label = children(realizer, "NodeLabel")
        .map(text)
        .find(|text| !text.is_empty());
    let size = node.size;
    let added = graph.add_node(id, node, element.range().start, element)?;
    if let Some(size) = size {
        for label in children(realizer, "NodeLabel").filter(is_visible) {
            node_label(label, size)?.add_to(graph, added);
        }
    }
    Ok(())
}

/// Two numbers of a node's geometry, which has both or neither.
fn pair(geometry: Element, names: [&str; 2], id: &str) -> Result<Option<[f64; 2]>, ReadError> {
    let first = xml::number(geometry, names[0])?;
    let second = xml::number(geometry, names[1])?;
    both([first, second], names, id, geometry.range().start)
}

fn is_open_group(node: Element) -> bool {
    match node.attribute("yfiles.foldertype") {
        Some(kind) => kind == "group",
        None => child(node, "graph").is_some(),
    }
}

/// An edge's labels count from its first point.
fn add_edge_labels(graph: &mut Graph, id: EdgeId, realizer: Element) -> Result<(), ReadError> {
    let edge = graph.drawing.edge(id);
    let Some(start) = edge.and_then(|edge| graph.drawing.polyline(edge)?.next()) else {
        return Ok(());
    };
    for label in children(realizer, "EdgeLabel").filter(is_visible) {
        if let Some(extent) = stored_extent(label, start)? {
            graph.add_label(Owner::Edge(id), extent, &text(label));
        }
    }
    Ok(())
}

pub(super) fn add_edge<'a>(
    graph: &mut Graph<'a>,
    ends: [NodeId; 2],
    element: Element<'a>,
    realizer: Element<'a>,
) -> Result<(), ReadError> {
    let points = points(realizer, graph.centres(ends))?;
    let offset = element.range().start;
    let added = graph.add_edge(ends, points, arrows(realizer), offset, Some(element));
    graph.set_edge_label(added, children(realizer, "EdgeLabel").find_map(shown_label));
    add_edge_labels(graph, added, realizer)
}

/// An edge's route, from port to port. It has none if it has no bends and an end is not drawn.
fn points(realizer: Element, centres: Option<[Coord; 2]>) -> Result<Option<Vec<Coord>>, ReadError> {
    let mut bends = Vec::new();
    let mut source_offset = Coord::zero();
    let mut target_offset = Coord::zero();
    if let Some(path) = child(realizer, "Path") {
        for point in children(path, "Point") {
            bends.push(Coord::from(numbers(point, ["x", "y"])?));
        }
        source_offset = numbers(path, ["sx", "sy"])?.into();
        target_offset = numbers(path, ["tx", "ty"])?.into();
    }
    if centres.is_none() && bends.is_empty() {
        return Ok(None);
    }
    let [source, target] = centres.unwrap_or_default();
    let mut points = vec![source + source_offset];
    points.extend(bends);
    points.push(target + target_offset);
    if matches!(realizer.tag_name().name(), "QuadCurveEdge" | "BezierEdge") {
        points = rounded(points);
    }
    Ok(Some(points))
}

pub(super) fn arrows(realizer: Element) -> [bool; 2] {
    ["source", "target"].map(|end| {
        child(realizer, "Arrows")
            .and_then(|arrows| arrows.attribute(end))
            .is_some_and(|kind| kind != "none")
    })
}
