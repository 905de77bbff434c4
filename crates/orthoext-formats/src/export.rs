//! A new document is an edit of a blank one.

use std::borrow::Cow;

use orthoext_model::{Drawing, Edge, EdgeEnd, Node, NodeId, Role};
use rustc_hash::FxHashSet;

use crate::bpmn;
use crate::changes::Ids;
use crate::format::Format;
use crate::place::common_place;

const ELK: &str = r#"{
 "id": "orthoext-root",
 "layoutOptions": {"elk.algorithm": "fixed"},
 "children": [],
 "edges": []
}
"#;

const REACT_FLOW: &str = r#"{
 "nodes": [],
 "edges": [],
 "viewport": {"x": 0, "y": 0, "zoom": 1}
}
"#;

const DRAWIO: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<mxfile host="orthoext">
  <diagram id="page" name="Page-1">
    <mxGraphModel>
      <root>
        <mxCell id="orthoext-root"/>
        <mxCell id="orthoext-layer" parent="orthoext-root"/>
      </root>
    </mxGraphModel>
  </diagram>
</mxfile>
"#;

const GRAPHML_HEAD: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
"#;

fn is_directed(drawing: &Drawing) -> bool {
    drawing.edges().iter().any(|edge| edge.arrows[1])
}

/// A document with no nodes or edges, whose settings suit the drawing.
pub(crate) fn blank(drawing: &Drawing, format: Format) -> String {
    let directed = is_directed(drawing);
    match format {
        Format::Json if directed => {
            "{\n \"directed\": true,\n \"nodes\": [],\n \"edges\": []\n}\n".to_owned()
        }
        Format::Json => "{\n \"nodes\": [],\n \"edges\": []\n}\n".to_owned(),
        Format::Elk => ELK.to_owned(),
        Format::ReactFlow => REACT_FLOW.to_owned(),
        Format::Bpmn => bpmn::BLANK.to_owned(),
        Format::Gml => {
            format!(
                "Creator \"orthoext\"\ngraph\n[\n\tdirected {}\n\tmultigraph 1\n]\n",
                u8::from(directed)
            )
        }
        Format::Dot => format!(
            "{}graph {{\n\tgraph [splines=ortho];\n}}\n",
            if directed { "di" } else { "" }
        ),
        Format::DrawIo | Format::DrawIoSvg | Format::DrawIoPng => DRAWIO.to_owned(),
        Format::GraphMl => {
            let for_yed =
                "  <key for=\"node\" id=\"node-graphics\" yfiles.type=\"nodegraphics\"/>\n";
            let key = if drawing.nodes().iter().any(Node::is_box) {
                for_yed
            } else {
                ""
            };
            let default = if directed { "directed" } else { "undirected" };
            format!(
                "{GRAPHML_HEAD}{key}  <graph id=\"G\" edgedefault=\"{default}\">\n  </graph>\n</graphml>\n"
            )
        }
    }
}

/// The drawing without what a format cannot hold, and a notice of each kind of loss.
pub(crate) fn expressible(drawing: &Drawing, format: Format) -> (Cow<'_, Drawing>, Vec<String>) {
    let notice = |what: &str| format!("{format} has no place for {what}; dropped");
    let mut notices = Vec::new();

    let usual_arrows = [false, is_directed(drawing)];
    let has_own_arrows = drawing
        .edges()
        .iter()
        .any(|edge| edge.arrows != usual_arrows);
    let is_plain_graphml = format == Format::GraphMl && !drawing.nodes().iter().any(Node::is_box);
    if has_own_arrows && (is_plain_graphml || matches!(format, Format::Json | Format::Elk)) {
        notices.push(notice("arrowheads that differ from edge to edge"));
    }
    if format == Format::Json {
        if drawing
            .edges()
            .iter()
            .any(|edge| has_choice_of_ports(drawing, edge))
        {
            notices.push(notice("a choice between ports"));
        }
        return (with_unique_names(drawing), notices);
    }

    if format == Format::Bpmn
        && drawing
            .edges()
            .iter()
            .any(|edge| edge.arrows != [false, true])
    {
        notices.push("BPMN has an arrowhead at the target of each flow, and no other".to_owned());
    }
    let has_pinned_sides = drawing
        .edges()
        .iter()
        .any(|edge| edge.source_side.is_some() || edge.target_side.is_some());
    if has_pinned_sides {
        notices.push(notice("pinned sides"));
    }
    if drawing.edges().iter().any(Edge::has_ports) {
        notices.push(format!("a new {format} file declares no ports; dropped"));
    }
    let is_missing_member = |node: &Node| node.position.is_none() && node.group.is_some();
    if drawing.nodes().iter().any(is_missing_member) {
        notices.push(format!(
            "a new {format} file does not say which group a missing node is in; dropped"
        ));
    }
    let is_missing_box = |node: &Node| node.position.is_none() && node.is_box();
    if matches!(format, Format::DrawIo | Format::Bpmn) && drawing.nodes().iter().any(is_missing_box)
    {
        notices.push(notice("the sizes of missing nodes"));
    }
    let kept = without_decorations(drawing, format);
    if kept.nodes().len() < drawing.nodes().len() {
        notices.push(notice("free text, ports and the positions of labels"));
    }
    (Cow::Owned(kept), notices)
}

fn has_choice_of_ports(drawing: &Drawing, edge: &Edge) -> bool {
    EdgeEnd::BOTH.into_iter().any(|end| {
        let node = &drawing.nodes()[edge.node_at(end).index()];
        edge.ports(end).len() > 1 && common_place(node, edge.ports(end)).is_none()
    })
}

/// Drops labels, ports, hidden nodes and, except for draw.io and BPMN, free text. Whatever an edge ends at stays.
fn without_decorations(drawing: &Drawing, format: Format) -> Drawing {
    let ends: FxHashSet<NodeId> = drawing
        .edges()
        .iter()
        .flat_map(|edge| [edge.source, edge.target])
        .collect();
    let mut kept = Drawing::new();
    // No edge looks up a dropped node, so its entry does not matter.
    let mut new_ids = vec![NodeId::new(0); drawing.nodes().len()];
    for (index, node) in drawing.nodes().iter().enumerate() {
        let is_lost_text =
            node.role == Role::Text && !matches!(format, Format::DrawIo | Format::Bpmn);
        let is_decoration = node.owner.is_some() || node.role == Role::Hidden || is_lost_text;
        if !is_decoration || ends.contains(&NodeId::new(index)) {
            let mut node = node.clone();
            node.group = None;
            new_ids[index] = kept.add_node(node);
        }
    }
    for mut edge in drawing.edges().iter().cloned() {
        edge.source = new_ids[edge.source.index()];
        edge.target = new_ids[edge.target.index()];
        kept.add_edge(edge);
    }
    kept
}

/// Labels and clusters have no ids of their own, so their names may repeat.
fn with_unique_names(drawing: &Drawing) -> Cow<'_, Drawing> {
    let names = || drawing.nodes().iter().map(|node| node.name.as_str());
    let mut seen = FxHashSet::default();
    let mut unique = Cow::Borrowed(drawing);
    let mut ids = None;
    for (index, name) in names().enumerate() {
        if seen.insert(name) {
            continue;
        }
        let ids = ids.get_or_insert_with(|| Ids::new(names()));
        if let Some(twin) = unique.to_mut().node_mut(NodeId::new(index)) {
            twin.name = ids.like(name);
        }
    }
    unique
}
