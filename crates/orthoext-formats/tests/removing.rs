//! Taking nodes and edges out of a document.

#![cfg(test)]

mod common;

use common::{DIAGRAMS, fixture, outline, read};
use orthoext::{EdgeId, NodeId, Role, Side};
use orthoext_formats::{Document, WriteError};

fn text(document: &Document) -> String {
    String::from_utf8(document.write(document.drawing(), None).unwrap().bytes).unwrap()
}

fn try_without(source: &str, nodes: &[&str], edges: &[usize]) -> Result<Document, WriteError> {
    let document = read(source);
    let find = |name: &&str| document.drawing().find_node(name).unwrap();
    let nodes: Vec<NodeId> = nodes.iter().map(find).collect();
    let edges: Vec<EdgeId> = edges.iter().copied().map(EdgeId::new).collect();
    document.without(&nodes, &edges)
}

#[track_caller]
fn without(source: &str, nodes: &[&str], edges: &[usize]) -> String {
    text(&try_without(source, nodes, edges).unwrap())
}

/// The statements of a digraph, after removing.
#[track_caller]
fn dot(statements: &str, nodes: &[&str], edges: &[usize]) -> String {
    let left = without(&format!("digraph {{\n{statements}\n}}"), nodes, edges);
    left["digraph {".len()..left.len() - 1].trim().to_owned()
}

fn editors() -> impl Iterator<Item = &'static str> {
    DIAGRAMS.into_iter().filter(|&name| name != "system.json")
}

#[test]
fn a_node_goes_with_its_edges_and_whole_lines() {
    for name in editors() {
        let source = fixture(name);
        let mut expected = outline(read(source.as_str()).drawing());
        expected.retain(|line| !line.contains("Worker"));
        let left = without(&source, &["Worker"], &[]);
        assert_eq!(outline(read(left.as_str()).drawing()), expected, "{name}");
        assert!(!left.to_lowercase().contains("worker"), "{left}");
        let mut old_lines = source.lines();
        for line in left.lines().filter(|_| name != "compressed.drawio") {
            assert!(old_lines.any(|old| old == line), "{name}: {line}");
        }
        let blanks = |text: &str| text.lines().filter(|line| line.trim().is_empty()).count();
        assert_eq!(blanks(&left), blanks(&source), "{name}");
    }
}

#[test]
fn each_edge_can_go_alone() {
    for name in editors() {
        let source = fixture(name);
        let before = outline(read(source.as_str()).drawing());
        for edge in 0..4 {
            let after = outline(try_without(&source, &[], &[edge]).unwrap().drawing());
            assert_eq!(after.len(), before.len() - 1, "{name}");
            assert!(after.iter().all(|line| before.contains(line)), "{name}");
        }
        assert_eq!(without(&source, &[], &[]), source);
    }
}

#[test]
fn a_group_leaves_its_members_in_place() {
    for name in editors() {
        let source = fixture(name);
        let document = read(source.as_str());
        let mut nodes = document.drawing().nodes().iter();
        let Some(group) = nodes.position(|node| node.role == Role::Group) else {
            continue;
        };
        let result = document.without(&[NodeId::new(group)], &[]);
        if name == "system.elk.json" {
            assert!(result.unwrap_err().to_string().contains("its members too"));
            continue;
        }
        let left = result.unwrap();
        assert_eq!(outline(left.drawing()), outline(document.drawing()));
        for word in ["backend", "gid"] {
            assert!(!text(&left).to_lowercase().contains(word), "{name}");
        }
    }
}

#[test]
fn a_chain_breaks_and_keeps_its_attributes() {
    let chain = "a -> b -> c:n -> d [color=red];";
    assert_eq!(
        dot(chain, &[], &[1]),
        "a -> b [color=red];\nc:n -> d [color=red];"
    );
    assert_eq!(dot(chain, &["b"], &[]), "a;\nc:n -> d [color=red];");
    assert_eq!(dot("a; b; a -> b; c", &[], &[0]), "a; b; c");
    assert_eq!(dot("a, b, c [shape=box]", &["b"], &[]), "a, c [shape=box]");
}

#[test]
fn subgraphs_forget_a_node_and_keep_the_others() {
    assert_eq!(
        dot("{rank=same; a; b}\na -> {b c}", &["b"], &[]),
        "{rank=same; a;}\na -> {c}"
    );
    assert_eq!(dot("a\n{rank=same; b}\na -> {b}", &["b"], &[]), "a");
    assert_eq!(
        dot("a -> {b c} [w=1]", &[], &[0]),
        "a;\n{b c};\na -> c [w=1]"
    );
    assert_eq!(dot("x -> {a -> b -> c}", &["x", "c"], &[]), "{a -> b}");
    assert_eq!(
        dot("a; b\nsubgraph cluster_x { a -> b }", &["a"], &[]),
        "b\nsubgraph cluster_x { b }"
    );
}

#[test]
fn a_cluster_leaves_no_edge_pointing_at_it() {
    let source = "subgraph cluster_x { bb=\"0,0,9,9\"; a }\nb -> a [lhead=cluster_x, w=1]";
    assert_eq!(dot(source, &["cluster_x"], &[]), "{ a }\nb -> a [w=1]");
}

#[test]
fn a_strict_graph_loses_an_edge_with_its_twins() {
    assert_eq!(
        without("strict graph { a; b; a -- b; b -- a; }", &[], &[0]),
        "strict graph { a; b; }"
    );
}

#[test]
fn line_ends_stay() {
    let source = "graph {\r\n a\r\n b\r\n a -- b\r\n}\r\n";
    assert_eq!(without(source, &["b"], &[]), "graph {\r\n a\r\n}\r\n");
}

#[test]
fn a_table_goes_with_all_that_hangs_on_it() {
    let source = r#"<mxGraphModel><root>
<mxCell id="0"/><mxCell id="1" parent="0"/>
<mxCell id="a" vertex="1" parent="1"><mxGeometry x="200" width="40" height="40"/></mxCell>
<mxCell id="table" style="childLayout=stackLayout" vertex="1" parent="1"><mxGeometry width="80" height="60"/></mxCell>
<mxCell id="row" vertex="1" parent="table"><mxGeometry y="30" width="80" height="30"/></mxCell>
<mxCell id="e" edge="1" parent="1" source="row" target="a"><mxGeometry/></mxCell>
<mxCell id="caption" value="1:n" vertex="1" parent="e"><mxGeometry relative="1"/></mxCell>
<mxCell id="on-e" edge="1" parent="1" source="a" target="e"><mxGeometry><mxPoint x="140" as="targetPoint"/></mxGeometry></mxCell>
<object id="unseen"><mxCell edge="1" visible="0" parent="1" source="table" target="a"/></object>
</root></mxGraphModel>"#;
    let lines: Vec<&str> = source.lines().collect();
    let expected = [lines[0], lines[1], lines[2], lines[9]].join("\n");
    assert_eq!(without(source, &["table"], &[]), expected);
}

#[test]
fn an_elk_port_outlives_its_edge_but_cannot_go_alone() {
    let source = r#"{"id": "g", "children": [
 {"id": "a", "x": 0, "y": 0, "width": 20, "height": 20, "ports": [{"id": "p", "x": 20, "y": 8, "width": 4, "height": 4}]},
 {"id": "b"}
], "edges": [{"id": "e", "sources": ["p"], "targets": ["b"]}]}"#;
    let left = without(source, &["b"], &[]);
    assert!(
        left.ends_with("\"height\": 4}]}\n], \"edges\": []}"),
        "{left}"
    );
    let error = try_without(&left, &["port p"], &[]).unwrap_err();
    assert!(error.to_string().contains("is a part of"), "{error}");
}

#[test]
fn an_unknown_id_is_refused() {
    let error = try_without("graph { a }", &[], &[0]).unwrap_err();
    assert!(error.to_string().starts_with("there is no edge 0"));
}

#[test]
fn a_document_tells_its_direction_and_its_pages() {
    assert_eq!(read("digraph { a }").flow(), Some(Side::Bottom));
    assert_eq!(read("digraph { rankdir=BT }").flow(), Some(Side::Top));
    let elk = r#"{"id": "g", "layoutOptions": {"elk.direction": "LEFT"}}"#;
    assert_eq!(read(elk).flow(), Some(Side::Left));
    let page = r#"<mxGraphModel><root><mxCell id="0" style="childLayout=flowLayout;flowOrientation=west"/></root></mxGraphModel>"#;
    let pages =
        format!(r#"<mxfile><diagram name="A">{page}</diagram><diagram name="B"/></mxfile>"#);
    let document = read(pages);
    assert_eq!(document.flow(), Some(Side::Right));
    let pages = document.pages();
    let pages: Vec<_> = pages
        .iter()
        .map(|page| (&*page.name, page.is_read))
        .collect();
    assert_eq!(pages, [("A", true), ("B", false)]);
    assert_eq!(read(fixture("yed.gml")).flow(), None);
}
