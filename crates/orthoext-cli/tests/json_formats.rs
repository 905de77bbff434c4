//! The command on the formats that share the extension `.json`.

#![cfg(test)]

mod common;

use common::orthoext;

#[test]
fn react_flow_stays_itself_unless_another_format_is_named() {
    let flow = "fixtures/json/react-flow-column.json";
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.json");
    orthoext(&["solve", flow, "-o", path.to_str().unwrap()], "");
    assert!(
        std::fs::read_to_string(path)
            .unwrap()
            .contains("\"points\"")
    );

    let node_link = orthoext(&["solve", flow, "--to", "json"], "").out;
    assert!(node_link.contains("\"bends\"") && !node_link.contains("viewport"));
    let again = orthoext(&["convert", "-", "--to", "react-flow"], &node_link).out;
    assert!(again.contains("\"points\"") && again.contains("viewport"));
}

#[test]
fn solve_hands_an_undrawn_hierarchy_to_edit() {
    let graph = r#"{"id": "root", "children": [{"id": "g", "children": [{"id": "a"}]}, {"id": "b"}],
        "edges": [{"id": "e", "sources": ["a"], "targets": ["b"]}]}"#;
    let run = orthoext(&["solve", "-"], graph);
    assert!(run.out.contains("sections"), "{}", run.err);
    assert!(run.err.contains("proves no minimum"), "{}", run.err);
    let run = orthoext(&["solve", "-", "--max-bends", "0"], graph);
    assert!(run.err.contains("`edit` draws such groups"), "{}", run.err);
}
