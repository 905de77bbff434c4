//! What yEd's realizers offer as models.

use orthoext_model::{EdgeId, NodeId, Role};

use super::keys::Keys;
use super::yed::{self, Graph};
use crate::looks::Connector;
use crate::syntax::xml::{Element, child, children};
use crate::yfiles::{self, Style, USUAL_SIZE};

pub(super) fn describe<'a>(graph: &mut Graph<'a>, keys: &Keys<'a>) {
    let mut styles = Vec::new();
    for (index, node) in graph.drawing.nodes().iter().enumerate() {
        let id = NodeId::new(index);
        if node.role == Role::Vertex
            && let Some(&element) = graph.node_handle(id)
            && let Some(realizer) = yed::realizer(keys, element)
            && !realizer.tag_name().name().ends_with("GroupNode")
        {
            let size = node.size.unwrap_or(USUAL_SIZE);
            let label = yed::main_label(realizer);
            let placed = label.and_then(|label| yed::node_label(label, size).ok());
            let style = Style {
                shape: yed::shape(realizer),
                paint: paint(realizer, &["Fill", "BorderStyle"]),
                font: yed::font(label),
                side: placed.and_then(|label| label.side(size)),
            };
            styles.push((id, style));
        }
    }
    yfiles::describe(&mut graph.looks, &styles);

    for id in (0..graph.drawing.edges().len()).map(EdgeId::new) {
        let element = graph.edge_handle(id);
        if let Some(realizer) = element.and_then(|&element| yed::realizer(keys, element)) {
            graph.looks.edges.insert(id, connector(realizer));
        }
    }
}

fn connector(realizer: Element) -> Connector {
    let line = child(realizer, "LineStyle").and_then(|style| style.attribute("type"));
    let arrows = children(realizer, "Arrows").flat_map(|arrows| arrows.attributes());
    Connector {
        key: paint(realizer, &["LineStyle", "Arrows", "BendStyle"]),
        plainness: yfiles::edge_plainness(line, arrows.map(|arrow| arrow.value())),
        font: yed::font(child(realizer, "EdgeLabel")),
    }
}

/// The attributes of some parts of a realizer.
fn paint<'a>(realizer: Element<'a>, parts: &[&'a str]) -> String {
    let mut paint = String::new();
    for part in parts.iter().filter_map(|name| child(realizer, name)) {
        for attribute in part.attributes() {
            paint += &format!("{}={};", attribute.name(), attribute.value());
        }
    }
    paint
}
