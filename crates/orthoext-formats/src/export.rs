//! A new document is an edit of a blank one.

use std::borrow::Cow;

use orthoext_model::{Drawing, Edge, Node, NodeId, Role};
use rustc_hash::FxHashSet;

use crate::Format;
use crate::changes::Ids;

const ELK: &str = r#"{
 "id": "orthoext-root",
 "layoutOptions": {"elk.algorithm": "fixed"},
 "children": [],
 "edges": []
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

pub(crate) fn blank(drawing: &Drawing, format: Format) -> String {
    let directed = is_directed(drawing);
    match format {
        Format::Json if directed => {
            "{\n \"directed\": true,\n \"nodes\": [],\n \"edges\": []\n}\n".to_owned()
        }
        Format::Json => "{\n \"nodes\": [],\n \"edges\": []\n}\n".to_owned(),
        Format::Elk => ELK.to_owned(),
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
        Format::DrawIo => DRAWIO.to_owned(),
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
    let mut notices = Vec::new();
    let mut lose = |is_lost: bool, what: &str| {
        notices.extend(is_lost.then(|| format!("{format} has no place for {what}; dropped")))
    };
    let usual_arrows = [false, is_directed(drawing)];
    let has_own_arrows = drawing
        .edges()
        .iter()
        .any(|edge| edge.arrows != usual_arrows);
    let is_plain = format == Format::GraphMl && !drawing.nodes().iter().any(Node::is_box);
    lose(
        has_own_arrows && (is_plain || matches!(format, Format::Json | Format::Elk)),
        "arrowheads that differ from edge to edge",
    );
    if format == Format::Json {
        return (with_unique_names(drawing), notices);
    }
    lose(
        drawing
            .edges()
            .iter()
            .any(|edge| edge.source_side.or(edge.target_side).is_some()),
        "pinned sides",
    );
    let is_missing_box = |node: &Node| node.position.is_none() && node.is_box();
    lose(
        format == Format::DrawIo && drawing.nodes().iter().any(is_missing_box),
        "the sizes of missing nodes",
    );
    let used: FxHashSet<NodeId> = drawing
        .edges()
        .iter()
        .flat_map(|edge| [edge.source, edge.target])
        .collect();
    let is_kept = |id: NodeId, node: &Node| {
        let is_text = node.role == Role::Text && format != Format::DrawIo;
        used.contains(&id) || !(node.owner.is_some() || node.role == Role::Hidden || is_text)
    };
    let (mut kept, mut renamed) = (Drawing::new(), Vec::new());
    for (index, node) in drawing.nodes().iter().enumerate() {
        renamed.push(if is_kept(NodeId::new(index), node) {
            kept.add_node(node.clone())
        } else {
            NodeId::new(0)
        });
    }
    lose(
        kept.nodes().len() < drawing.nodes().len(),
        "free text, ports and the positions of labels",
    );
    for mut edge in drawing.edges().iter().cloned() {
        let Edge { source, target, .. } = edge;
        (edge.source, edge.target) = (renamed[source.index()], renamed[target.index()]);
        kept.add_edge(edge);
    }
    (Cow::Owned(kept), notices)
}

/// Labels and clusters have no ids of their own, so their names may repeat.
fn with_unique_names(drawing: &Drawing) -> Cow<'_, Drawing> {
    let (mut seen, mut unique) = (FxHashSet::default(), Cow::Borrowed(drawing));
    let mut ids = None;
    for (index, node) in drawing
        .nodes()
        .iter()
        .enumerate()
        .filter(|(_, node)| !seen.insert(node.name.as_str()))
    {
        let ids = ids
            .get_or_insert_with(|| Ids::new(drawing.nodes().iter().map(|node| node.name.as_str())));
        unique
            .to_mut()
            .node_mut(NodeId::new(index))
            .into_iter()
            .for_each(|twin| twin.name = ids.like(&node.name));
    }
    unique
}
