//! What a picture would show, as JSON in the drawing's own coordinates, for a page that paints by itself.

use orthoext_model::{Answer, Coord, Drawing, Edge, NodeId, Rect, Role};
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
    let zoom = painter.page.zoom;
    let [width, height] = node.size.map_or([0.0; 2], |size| [size.width, size.height]);
    let role = match node.role {
        Role::Vertex => "vertex",
        Role::Group => "group",
        Role::Text => "text",
        _ => "hidden",
    };
    let text = fitted_label(node, [width * zoom, height * zoom]).map(|label| {
        json!({"lines": label.lines, "size": label.size / zoom, "height": label.height / zoom})
    });
    json!({
        "id": node.name,
        "label": node.label,
        "role": role,
        "state": state(painter.node_looks[index]),
        "x": centre.x,
        "y": centre.y,
        "width": width,
        "height": height,
        "text": text,
        "partOf": drawing.whole_of(NodeId::new(index)).map(NodeId::index),
    })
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
