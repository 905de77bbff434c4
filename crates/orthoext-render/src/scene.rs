//! What a picture would show, as JSON in the drawing's own coordinates, for a page that paints by itself.

use orthoext_model::{Answer, Coord, Drawing, Edge, Element, Node, NodeId, Rect, Role};
use orthoext_stages::{DecomposedGraph, Dimension, Explanation, FaceStages, NiceNode, Sector};
use serde_json::{Value, json};

use crate::painter::{Look, Painter, fitted_label};
use crate::words::kind_and_row;

/// The nodes and edges of an answer, or else of its instance, where missing parts stand roughly where they belong.
///
/// `scale` is the number of pixels to a unit at which it reads well. Edges name nodes by their positions.
pub fn scene(instance: &Drawing, answer: Option<&Answer>) -> Value {
    let drawn = answer.and_then(|answer| answer.drawing.as_ref());
    let drawing = drawn.unwrap_or(instance);
    let painter = Painter::new(drawing, answer);
    let nodes = (0..drawing.nodes().len()).map(|index| node(drawing, &painter, index));
    let edges = drawing.edges().iter().zip(&painter.edge_looks);
    json!({
        "scale": painter.page.zoom,
        "nodes": nodes.collect::<Value>(),
        "edges": edges.map(|(own, &look)| edge(drawing, own, look)).collect::<Value>(),
    })
}

/// The geometry of every stage in each face. Ports, sectors, rows and bags are counted from 0.
pub fn faces(explanation: &Explanation) -> Value {
    let Some(drawing) = &explanation.answer.drawing else {
        return json!([]);
    };
    let faces = explanation.faces.iter();
    faces.map(|stages| face(drawing, stages)).collect()
}

fn node(drawing: &Drawing, painter: &Painter, index: usize) -> Value {
    let node = &drawing.nodes()[index];
    let centre = painter.positions[index];
    let [width, height] = node.size.map_or([0.0; 2], |size| [size.width, size.height]);
    let role = match node.role {
        Role::Vertex => "vertex",
        Role::Group => "group",
        Role::Text => "text",
        _ => "hidden",
    };
    json!({
        "id": node.name,
        "label": node.label,
        "role": role,
        "state": state(painter.node_looks[index]),
        "x": centre.x,
        "y": centre.y,
        "width": width,
        "height": height,
        "text": text(drawing, painter, index),
        "partOf": drawing.whole_of(NodeId::new(index)).map(NodeId::index),
    })
}

/// A box's label in lines, with the shift from the box's centre to theirs. A lane's title is turned to read upwards.
fn text(drawing: &Drawing, painter: &Painter, index: usize) -> Option<Value> {
    let id = NodeId::new(index);
    let node = &drawing.nodes()[index];
    let centre = painter.positions[index];
    let zoom = painter.page.zoom;
    let size = node.size?;
    let half = Coord::from((size.width, size.height)) / 2.0;
    let level = painter.label_areas.get(&id).copied();
    let upright = upright_title(drawing, id).filter(|_| level.is_none());
    let area = upright
        .or(level)
        .unwrap_or(Rect::new(centre - half, centre + half));

    let mut room = [area.width() * zoom, area.height() * zoom];
    if upright.is_some() {
        room.reverse();
    }
    let label = fitted_label(node, room)?;
    let mut middle = area.center();
    if upright.is_none() {
        middle.y = area.min().y + label.height / zoom / 2.0;
    }
    Some(json!({
        "lines": label.lines,
        "size": label.size / zoom,
        "shift": point(middle - centre),
        "isTurned": upright.is_some(),
    }))
}

fn upright_title(drawing: &Drawing, group: NodeId) -> Option<Rect> {
    drawing
        .node(group)
        .filter(|node| node.role == Role::Group)?;
    let is_title = |node: &&Node| {
        node.owner == Some(Element::Node(group)) && node.role == Role::Text && node.label.is_none()
    };
    let title = drawing.nodes().iter().find(is_title)?.extent()?;
    (title.width() < title.height()).then_some(title)
}

fn edge(drawing: &Drawing, edge: &Edge, look: Look) -> Value {
    let route = drawing.polyline(edge);
    json!({
        "source": edge.source.index(),
        "target": edge.target.index(),
        "state": state(look),
        "arrows": edge.arrows,
        "points": route.map(|points| points.map(point).collect::<Value>()),
    })
}

fn state(look: Look) -> &'static str {
    match look {
        Look::Old => "old",
        Look::Missing => "missing",
        Look::New => "new",
        Look::Conflict => "conflict",
    }
}

fn face(drawing: &Drawing, face: &FaceStages) -> Value {
    let ports = face.ports.iter().map(|port| {
        let node = drawing.node(port.node).map(|node| &node.name);
        json!({"node": node, "side": port.side.to_string(), "at": point(port.at)})
    });
    json!({
        "area": shape(&face.area),
        "ports": ports.collect::<Value>(),
        "cleanArea": shape(&face.clean_area),
        "sectorsBeforePruning": face.sectors_before_pruning,
        "sectors": face.sectors.iter().map(sector).collect::<Value>(),
        "sectorGraph": graph(&face.sector_graph),
        "criticalCorners": face.critical_corners.iter().copied().map(point).collect::<Value>(),
        "subsectors": face.subsectors.iter().map(|rects| shape(rects)).collect::<Value>(),
        "rows": face.rows.iter().map(|rects| shape(rects)).collect::<Value>(),
        "rowGraph": graph(&face.row_graph),
        "decomposition": face.nodes.iter().map(bag).collect::<Value>(),
        "records": face.records,
    })
}

fn sector(sector: &Sector) -> Value {
    let dimension = match sector.dimension {
        Dimension::Area => "area",
        Dimension::Segment => "segment",
        Dimension::Point => "point",
    };
    json!({"bendVector": sector.bend_vector, "dimension": dimension, "shape": shape(&sector.shape)})
}

fn graph(graph: &DecomposedGraph) -> Value {
    json!({"edges": graph.edges, "width": graph.width})
}

fn bag(node: &NiceNode) -> Value {
    let (kind, row) = kind_and_row(node.step);
    json!({"kind": kind, "row": row, "bag": node.bag, "children": node.children, "records": node.records})
}

/// Each rectangle as its left, top, right and bottom.
fn shape(rects: &[Rect]) -> Value {
    let sides = |rect: &Rect| json!([rect.min().x, rect.min().y, rect.max().x, rect.max().y]);
    rects.iter().map(sides).collect()
}

fn point(at: Coord) -> Value {
    json!([at.x, at.y])
}
