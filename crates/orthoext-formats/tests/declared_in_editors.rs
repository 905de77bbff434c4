//! Ports in ELK JSON, and groups in ELK JSON, GraphML and GML.

#![cfg(test)]

mod common;

use common::{fixture, options, read, solved};
use orthoext::{Drawing, EdgeEnd, EdgeId, Port, Route, Side};
use orthoext_formats::{Document, Edits};

const GROUPED: [&str; 4] = ["system.elk.json", "yed.graphml", "yed.gml", "ogdf.gml"];

/// A box of 60 × 40 with one port of 8 × 8, and so many missing edges from there to another box.
fn with_port(node: &str, constraints: &str, port: &str, edges: usize) -> Document {
    let edges = vec![r#"{"sources": ["p"], "targets": ["b"]}"#; edges].join(", ");
    read(format!(
        r#"{{"id": "root", "edges": [{edges}], "children": [
            {{"id": "a", {node} "width": 60, "height": 40, "layoutOptions": {{"elk.portConstraints": "{constraints}"}},
              "ports": [{{"id": "p", {port} "width": 8, "height": 8}}]}},
            {{"id": "b", "x": 200, "y": 0, "width": 60, "height": 40}}]}}"#
    ))
}

/// The diagram with its group, which OGDF lists after the graph.
fn grouped(name: &str) -> Document {
    let cluster = r#"rootcluster [ vertex "0" cluster [ id 1 label "Backend"
        graphics [ x 240 y 20 width 440 height 300 ] vertex "1" vertex "2" vertex "3" ] ]"#;
    read(fixture(name) + if name == "ogdf.gml" { cluster } else { "" })
}

fn source_ports(document: &Document) -> &[Port] {
    document.drawing().edges()[0].ports(EdgeEnd::Source)
}

fn draw_straight(drawing: &mut Drawing, start: (f64, f64), end: (f64, f64)) {
    let mut route = Route::default();
    route.start = Some(start.into());
    route.end = Some(end.into());
    drawing.edge_mut(EdgeId::new(0)).unwrap().route = Some(route);
}

fn group_of(drawing: &Drawing, name: &str) -> Option<String> {
    let node = drawing.node(drawing.find_node(name).unwrap())?;
    drawing.node(node.group?)?.label.clone()
}

#[test]
fn a_port_binds_as_far_as_its_node_says() {
    let drawn = r#""x": 0, "y": 0,"#;
    let placed = r#""x": 60, "y": 6.1, "properties": {"port.side": "EAST"},"#;
    let north = r#""properties": {"port.side": "NORTH"},"#;
    let anchored = r#""x": 60, "y": 6, "properties": {"port.anchor": "(8,1)"},"#;
    let fixed = Some(Port::at(Side::Right, -9.9));
    for (node, constraints, port, expected) in [
        (drawn, "FREE", placed, fixed),
        (drawn, "FREE", anchored, Some(Port::at(Side::Right, -13.0))),
        (drawn, "FIXED_SIDE", north, Some(Port::on(Side::Top))),
        ("", "FIXED_POS", placed, fixed),
        ("", "FIXED_RATIO", placed, fixed),
        ("", "FIXED_ORDER", placed, fixed),
        ("", "FIXED_SIDE", placed, Some(Port::on(Side::Right))),
        ("", "UNDEFINED", north, Some(Port::on(Side::Top))),
        ("", "FREE", placed, None),
    ] {
        let document = with_port(node, constraints, port, 1);
        assert_eq!(
            source_ports(&document),
            expected.as_slice(),
            "{node} {constraints} {port}"
        );
        assert!(document.notices().is_empty());
    }
}

#[test]
fn a_port_that_is_not_taken_as_declared_gets_a_notice() {
    let at_corner = with_port("", "FIXED_POS", r#""x": 60, "y": -8,"#, 1);
    assert!(at_corner.notices()[0].starts_with("port \"p\" is on no side"));
    let shared = with_port("", "FREE", "", 2);
    assert_eq!(source_ports(&shared), [Port::at(Side::Right, 0.0)]);
    assert_eq!(shared.notices().len(), 1);
    let graphml = read(
        r#"<graphml><graph><node id="a"><port name="p"/></node><node id="b"/>
           <edge source="a" target="b" sourceport="p"/></graph></graphml>"#,
    );
    assert!(graphml.notices()[0].starts_with("port \"p\" of node \"a\""));
}

#[test]
fn a_port_follows_its_route_and_the_section_starts_outside_it() {
    let document = with_port("", "FREE", "", 1);
    let mut drawing = document.drawing().clone();
    let a = drawing.find_node("a").unwrap();
    drawing.node_mut(a).unwrap().position = Some((30.0, 20.0).into());
    draw_straight(&mut drawing, (60.0, 10.0), (200.0, 10.0));
    let text = String::from_utf8(document.write(&drawing, None).unwrap().bytes).unwrap();
    assert!(text.contains(r#""height": 8, "x": 60, "y": 6}"#), "{text}");
    assert!(
        text.contains(r#""startPoint": {"x": 68, "y": 10}"#),
        "{text}"
    );
    let again = read(text);
    assert_eq!(again.drawing().nodes(), drawing.nodes());
    assert_eq!(again.drawing().edges()[0].route, drawing.edges()[0].route);
    assert_eq!(source_ports(&again), [Port::at(Side::Right, -10.0)]);
}

#[test]
fn members_know_their_group_and_a_new_one_is_listed_in_it() {
    let mut edits = Edits::default();
    edits.add_nodes.push("Cache".to_owned());
    edits
        .inside
        .push(["Cache".to_owned(), "Backend".to_owned()]);
    for name in GROUPED {
        let document = grouped(name);
        let written = document
            .write(&document.edited(&edits).unwrap(), None)
            .unwrap();
        let again = read(written.bytes);
        let groups = ["Browser", "API", "Cache"].map(|node| group_of(again.drawing(), node));
        let backend = Some("Backend".to_owned());
        assert_eq!(groups, [None, backend.clone(), backend], "{name}");
    }
}

#[test]
fn an_old_node_changes_its_group_or_a_notice_says_that_it_does_not() {
    let mut edits = Edits::default();
    edits.redraw.push("Browser".to_owned());
    edits
        .inside
        .push(["Browser".to_owned(), "Backend".to_owned()]);
    for name in GROUPED {
        let document = grouped(name);
        let written = document
            .write(&document.edited(&edits).unwrap(), None)
            .unwrap();
        let has_joined = group_of(read(written.bytes).drawing(), "Browser").is_some();
        assert_eq!(written.notices.is_empty(), has_joined, "{name}");
        assert!(has_joined || name != "yed.gml");
    }
}

#[test]
fn a_nested_graph_is_a_group_if_it_has_an_outline() {
    let nested = |data: &str| {
        read(format!(
            r#"<graphml><key id="x" attr.name="x"/><key id="y" attr.name="y"/>
               <key id="w" attr.name="width"/><key id="h" attr.name="height"/>
               <graph><node id="g">{data}<graph><node id="new"/></graph></node></graph></graphml>"#
        ))
    };
    let data = ["x", "y", "w", "h"].map(|key| format!("<data key=\"{key}\">50</data>"));
    let outlined = nested(&data.concat());
    assert_eq!(
        outlined.drawing().nodes()[1].group,
        outlined.drawing().find_node("g").ok()
    );
    assert!(nested("").notices()[0].starts_with("node \"new\" is not kept inside \"g\""));
}

#[test]
fn an_answer_obeys_its_file() {
    for (name, bends) in [
        ("fixed-ports.json", 4),
        ("fixed-ports.elk.json", 4),
        ("protruding-ports.elk.json", 2),
        ("port-side.elk.json", 2),
        ("member.elk.json", 0),
    ] {
        let document = read(fixture(&format!("../declared/{name}")));
        let answer = read(solved(&document, &Edits::default(), &options(&document)));
        let edges = answer.drawing().edges().iter();
        let routes = edges.map(|edge| edge.route.as_ref().unwrap());
        let found: usize = routes.map(|route| route.bends.len()).sum();
        assert_eq!(found, bends, "{name}");
    }
}
