//! Ports and groups in node-link JSON.

#![cfg(test)]

mod common;

use common::{read, try_read};
use orthoext::{EdgeEnd, EdgeId, NameError, NodeId, Port, Route, Side};
use orthoext_formats::{Document, Edits, Format};

/// One edge with these members, from a box whose sides are not where floating-point sums put them.
fn with_edge(members: &str) -> String {
    format!(
        r#"{{"nodes": [{{"id": "a", "x": 0.1, "y": 0.1, "width": 0.4, "height": 0.6}},
            {{"id": "new", "width": 2, "height": 2}}, {{"id": "point", "x": 5, "y": 0.3}}],
            "edges": [{{"source": "a", {members}}}]}}"#
    )
}

fn with_group(group: &str) -> String {
    format!(
        r#"{{"nodes": [{{"id": "new", "orthoext_group": {group}}}, {{"id": "old", "x": 0, "y": 0}},
            {{"id": 7, "label": "Yard", "x": 0, "y": 0, "width": 9, "height": 9, "orthoext_role": "group"}}]}}"#
    )
}

#[test]
fn pins_become_ports_and_survive_an_export() {
    let members = r#""target": "new", "start": [0.3, 0.3], "orthoext_target_port": [0.5, -1]"#;
    let document = read(with_edge(members));
    let edge = &document.drawing().edges()[0];
    assert_eq!(edge.ports(EdgeEnd::Source), [Port::at(Side::Right, 0.2)]);
    assert_eq!(edge.ports(EdgeEnd::Target), [Port::at(Side::Top, 0.5)]);
    for document in [document, read(with_group("7"))] {
        let exported = Document::export(document.drawing(), Format::Json, None).unwrap();
        assert_eq!(read(exported.bytes).drawing(), document.drawing());
    }
}

#[test]
fn a_pin_keeps_its_spelling_and_still_binds_once_drawn() {
    let document = read(with_edge(r#""target": "point", "start": [0.30, 3e-1]"#));
    let mut drawing = document.drawing().clone();
    let mut route = Route::default();
    route.start = Some((0.1 + 0.2, 0.1 + 0.2).into());
    drawing.edge_mut(EdgeId::new(0)).unwrap().route = Some(route);
    let text = String::from_utf8(document.write(&drawing, None).unwrap().bytes).unwrap();
    assert!(text.contains(r#""start": [0.30, 3e-1], "orthoext_source_port": [0.2, 0.2]"#));

    let mut edits = Edits::default();
    edits.redraw.push("a".to_owned());
    for document in [document, read(text)] {
        let erased = document.edited(&edits).unwrap();
        let again = read(document.write(&erased, None).unwrap().bytes);
        let ports = again.drawing().edges()[0].ports(EdgeEnd::Source);
        assert_eq!(ports, [Port::at(Side::Right, 0.2)]);
    }
}

#[test]
fn a_declaration_that_makes_no_sense_is_named() {
    let edges = [
        (
            r#""start": [0.2, 0.2]"#,
            "\"start\" of edge 0 is on no side",
        ),
        (
            r#""start": [0.3, 0.4], "source_side": "right""#,
            "between two corners",
        ),
        (
            r#""start": [0.3, 0.3], "source_side": "top""#,
            "not on the top side",
        ),
        (
            r#""start": [0.3, 0.3], "orthoext_source_port": [0.2, 0]"#,
            "keep one",
        ),
        (r#""end": [1, 0]"#, "give \"orthoext_target_port\""),
    ]
    .map(|(members, cure)| (with_edge(&format!(r#""target": "new", {members}"#)), cure));
    let groups = [("8", "no node's id"), ("\"old\"", "is no group")]
        .map(|(group, cure)| (with_group(group), cure));
    for (text, cure) in edges.into_iter().chain(groups) {
        let error = try_read(text).unwrap_err();
        assert!(error.message().contains(cure), "{error}");
    }
}

#[test]
fn a_drawn_edge_with_a_bad_port_still_opens() {
    let members = r#""target": "point", "bends": [], "orthoext_source_port": [9, 9]"#;
    let document = read(with_edge(members));
    assert!(document.notices()[0].contains("on no side"));
    assert!(!document.drawing().edges()[0].has_ports());
}

#[test]
fn inside_takes_a_missing_node_and_a_group() {
    let document = read(with_group("null"));
    let inside = |node: &str, group: &str| {
        let mut edits = Edits::default();
        edits.inside.push([node.to_owned(), group.to_owned()]);
        document.edited(&edits)
    };
    let written = document
        .write(&inside("new", "Yard").unwrap(), None)
        .unwrap();
    assert_eq!(written.bytes, with_group("7").into_bytes());
    assert_eq!(
        inside("new", "7").unwrap().nodes()[0].group,
        Some(NodeId::new(2))
    );
    assert_eq!(
        inside("new", "old"),
        Err(NameError::NoGroup("old".to_owned()))
    );
    assert_eq!(
        inside("old", "7"),
        Err(NameError::NotMissing("old".to_owned()))
    );
    assert!(matches!(
        inside("new", "Yrad"),
        Err(NameError::Unknown { .. })
    ));
}
