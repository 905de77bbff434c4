//! What yEd's GML offers as models.

use orthoext_model::{EdgeId, NodeId, Role};

use super::labels;
use super::syntax::Entry;
use crate::import::Import;
use crate::looks::Connector;
use crate::yfiles::{self, Style, USUAL_SIZE};

pub(super) fn describe(graph: &mut Import<&Entry, &Entry>) {
    let mut styles = Vec::new();
    for (index, node) in graph.drawing.nodes().iter().enumerate() {
        let id = NodeId::new(index);
        if node.role == Role::Vertex
            && let Some(entry) = graph.node_handle(id)
            && let Some(graphics) = entry.get("graphics")
        {
            let label = entry.get("LabelGraphics");
            let placed = label.and_then(|label| labels::node_label(label, node).ok());
            let style = Style {
                shape: shape(graphics),
                paint: paint(
                    graphics,
                    &["fill", "outline", "outlineStyle", "outlineWidth"],
                ),
                font: labels::font(label),
                side: placed.and_then(|label| label.side(node.size.unwrap_or(USUAL_SIZE))),
            };
            styles.push((id, style));
        }
    }
    yfiles::describe(&mut graph.looks, &styles);

    for id in (0..graph.drawing.edges().len()).map(EdgeId::new) {
        if let Some(&entry) = graph.edge_handle(id)
            && let Some(graphics) = entry.get("graphics")
        {
            graph.looks.edges.insert(id, connector(entry, graphics));
        }
    }
}

/// The name of a node's shape.
pub(super) fn shape(graphics: &Entry) -> String {
    if graphics.get("image").is_some() {
        return "image".to_owned();
    }
    let name = graphics
        .text("customconfiguration")
        .or(graphics.text("type"));
    name.unwrap_or("rectangle".to_owned())
}

fn connector(edge: &Entry, graphics: &Entry) -> Connector {
    let arrows = ["sourceArrow", "targetArrow"].map(|key| graphics.text(key));
    let keys = [
        "fill",
        "width",
        "style",
        "arrow",
        "sourceArrow",
        "targetArrow",
    ];
    Connector {
        key: paint(graphics, &keys),
        plainness: yfiles::edge_plainness(
            graphics.text("style").as_deref(),
            arrows.iter().flatten().map(String::as_str),
        ),
        font: labels::font(edge.get("LabelGraphics")),
    }
}

fn paint(graphics: &Entry, keys: &[&str]) -> String {
    let value = |key: &&str| graphics.text(key).unwrap_or_default();
    keys.iter().map(value).collect::<Vec<_>>().join(";")
}
