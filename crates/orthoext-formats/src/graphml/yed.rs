//! Reading yEd's realizers. A geometry is a top left corner, in absolute coordinates; a port is an offset from the centre.

use orthoext_model::{Coord, EdgeLabel, Element as Owner, Node, NodeId, Rect, Role, Size};
use orthoext_text::Font;

use super::keys::Keys;
use crate::ReadError;
use crate::import::{Import, both, cornered, edge_label};
use crate::outline::{Outline, rounded};
use crate::syntax::xml::{self, Element, child, children, numbers};

pub(super) const USUAL_SIZE: Size = Size {
    width: 30.0,
    height: 30.0,
};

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

pub(super) fn outline(realizer: Element) -> Outline {
    child(realizer, "Shape")
        .and_then(|shape| shape.attribute("type"))
        .map_or(Outline::Rectangle, Outline::named)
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
    if label.attribute("visible") == Some("false") {
        return None;
    }
    let number = |name: &str| xml::number(label, name).ok().flatten();
    let size = number("width").zip(number("height")).map(<[f64; 2]>::from);
    edge_label(
        &text(label),
        size,
        number("fontSize").map(Font::new).unwrap_or_default(),
    )
}

pub(super) fn add_node<'a>(
    graph: &mut Import<Element<'a>, Element<'a>>,
    id: &str,
    element: Element<'a>,
    realizer: Element<'a>,
) -> Result<(), ReadError> {
    let mut node = Node::new(id);
    let mut corner = None;
    if let Some(geometry) = child(realizer, "Geometry") {
        let size = pair(geometry, ["width", "height"], id)?;
        let size = size.unwrap_or([USUAL_SIZE.width, USUAL_SIZE.height]);
        node = node.sized(size[0], size[1]);
        corner = pair(geometry, ["x", "y"], id)?.map(Coord::from);
        if let Some(corner) = corner {
            node = cornered(node, corner, size);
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
    let is_shown = node.role != Role::Hidden;
    let added = graph.add_node(id, node, element.range().start, element)?;
    if is_shown && let Some(corner) = corner {
        let labels = children(realizer, "NodeLabel");
        add_labels(graph, Owner::Node(added), labels, corner)?;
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

fn add_labels<'a>(
    graph: &mut Import<Element, Element>,
    owner: Owner,
    labels: impl Iterator<Item = Element<'a>>,
    origin: Coord,
) -> Result<(), ReadError> {
    for label in labels {
        if label.attribute("visible") == Some("false") || !label.has_attribute("x") {
            continue;
        }
        let corner = origin + Coord::from(numbers(label, ["x", "y"])?);
        let size = Coord::from(numbers(label, ["width", "height"])?);
        // A title bar spans its group, and edges may cross it.
        if label.attribute("autoSizePolicy") != Some("node_width") {
            graph.add_label(owner, Rect::new(corner, corner + size), &text(label));
        }
    }
    Ok(())
}

pub(super) fn add_edge<'a>(
    graph: &mut Import<Element<'a>, Element<'a>>,
    ends: [NodeId; 2],
    element: Element<'a>,
    realizer: Element<'a>,
) -> Result<(), ReadError> {
    let points = points(realizer, graph.centres(ends))?;
    let offset = element.range().start;
    let added = graph.add_edge(ends, points, arrows(realizer), offset, Some(element));
    graph.set_edge_label(added, children(realizer, "EdgeLabel").find_map(shown_label));
    // An edge's labels count from its first point.
    let edge = graph.drawing.edge(added);
    let start = edge.and_then(|edge| graph.drawing.polyline(edge)?.next());
    if let Some(start) = start {
        let labels = children(realizer, "EdgeLabel");
        add_labels(graph, Owner::Edge(added), labels, start)?;
    }
    Ok(())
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
