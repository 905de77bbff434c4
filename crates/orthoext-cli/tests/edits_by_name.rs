//! Removing, inserting, labelling and rerouting in every format, and the names for them.
#![cfg(test)]

mod common;
mod edited;

use std::fs;

use common::{orthoext, root};
use edited::{edit, unchecked, words};
use serde_json::Value;

const PIPELINE: &str = "fixtures/edits/pipeline.drawio";
const DIAGRAMS: [&str; 8] = [
    "fixtures/diagrams/ogdf.gml",
    "fixtures/diagrams/plain.graphml",
    "fixtures/diagrams/system.drawio",
    "fixtures/diagrams/system.elk.json",
    "fixtures/diagrams/system.gv",
    "fixtures/diagrams/system.json",
    "fixtures/diagrams/yed.gml",
    "fixtures/diagrams/yed.graphml",
];

const D3: &str = r#"{"nodes": [
  {"id": 1, "x": 0, "y": 0, "width": 400, "height": 400, "orthoext_role": "group"},
  {"id": 2, "x": 0, "y": 0, "width": 300, "height": 300, "orthoext_role": "group", "orthoext_group": 1},
  {"id": "a", "orthoext_group": 2, "x": -100, "y": 0},
  {"id": "b", "x": 0, "y": 0},
  {"id": "c", "x": 100, "y": 0}],
 "extension": {"status": "optimal", "lower_bound": 0, "nodes": ["b"], "edges": [1]},
 "links": [
  {"source": "a", "target": "b", "bends": [], "label": "first"},
  {"source": {"id": "b"}, "target": {"id": "c"}, "bends": [], "value": 7}]}"#;

fn listed(file: &str, input: &str) -> Value {
    let run = orthoext(&["list", file, "--json"], input);
    run.out.parse().expect(&run.err)
}

fn count(contents: &Value, list: &str) -> usize {
    contents[list].as_array().unwrap().len()
}

/// The ids of the ends of a file's first edge.
fn first_edge(file: &str) -> [String; 2] {
    let contents = listed(file, "");
    ["source", "target"].map(|end| {
        let mut nodes = contents["nodes"].as_array().unwrap().iter();
        let node = nodes.find(|node| node["name"] == contents["edges"][0][end]);
        node.unwrap()["id"].as_str().unwrap().to_owned()
    })
}

fn refusal(call: &str, input: &str) -> String {
    let run = orthoext(&words(call), input);
    assert_eq!((run.code, run.out.as_str()), (2, ""), "{call}");
    run.err
}

#[test]
fn every_format_removes_a_node_or_an_edge() {
    for file in DIAGRAMS {
        let before = listed(file, "");
        let [a, b] = first_edge(file);

        let after = listed("-", &edit(file, &format!("--remove-edge {a} {b}"), "").text);
        assert_eq!(
            count(&after, "edges"),
            count(&before, "edges") - 1,
            "{file}"
        );
        assert_eq!(count(&after, "nodes"), count(&before, "nodes"), "{file}");

        let after = listed("-", &edit(file, &format!("--remove-node {a}"), "").text);
        assert!(count(&after, "edges") < count(&before, "edges"), "{file}");
        assert_eq!(
            count(&after, "nodes"),
            count(&before, "nodes") - 1,
            "{file}"
        );
    }
}

#[test]
fn every_format_inserts_a_node() {
    for file in DIAGRAMS {
        let [a, b] = first_edge(file);
        let answer = unchecked(&format!("edit {file} --insert New {a} {b}"), "");
        assert!(answer.route(&a, &b).is_none(), "{file}");
        assert!(answer.route(&a, "New").is_some(), "{file}");
        assert!(answer.route("New", &b).is_some(), "{file}");
    }
}

#[test]
fn every_format_labels_a_new_or_a_rerouted_edge() {
    for file in DIAGRAMS {
        let [a, b] = first_edge(file);
        let added = format!("--add-node New --add-edge {a} New --edge-label {a} New perhaps");
        assert!(edit(file, &added, "").text.contains("perhaps"), "{file}");
        let rerouted = format!("--reroute {a} --edge-label {a} {b} perhaps");
        assert!(edit(file, &rerouted, "").text.contains("perhaps"), "{file}");
    }
}

#[test]
fn every_format_reroutes_and_moves_no_node() {
    for file in DIAGRAMS {
        let edges = count(&listed(file, ""), "edges");
        let answer = edit(file, "--reroute-all", "");
        let added = format!("added 0 nodes and {edges} edges");
        assert!(answer.messages.contains(&added), "{}", answer.messages);
    }
}

#[test]
fn removing_from_json_leaves_nothing_dangling() {
    let calls = [
        "--remove-node b",
        "--remove-edge b a",
        "--remove-node 2 --remove-node c",
        "--remove-node 2 --remove-node 1",
    ];
    let mut texts = String::new();
    for call in calls {
        let text = unchecked(&format!("convert - {call}"), D3).text;
        texts += &format!("{call}\n{text}\n\n");
    }
    insta::assert_snapshot!(texts);
}

#[test]
fn inserted_nodes_make_a_chain_whose_first_edge_has_the_label() {
    let chain = unchecked("convert - --insert x a b --insert y x b", D3).text;
    let edges: Vec<String> = listed("-", &chain)["edges"]
        .as_array()
        .unwrap()
        .iter()
        .map(|edge| format!("{} {} {}", edge["source"], edge["target"], edge["label"]))
        .collect();
    let expected = [
        r#""b" "c" null"#,
        r#""a" "x" "first""#,
        r#""x" "y" null"#,
        r#""y" "b" null"#,
    ];
    assert_eq!(edges, expected);
}

#[test]
fn parallel_edges_go_one_at_a_time() {
    let twins = r#"{"nodes": [{"id": "a"}, {"id": "b"}], "edges": [
        {"source": "a", "target": "b"}, {"source": "a", "target": "b"}]}"#;
    let one = unchecked("convert - --remove-edge a b", twins);
    assert_eq!(one.drawing.edges().len(), 1);
    assert!(one.messages.contains("name it again"), "{}", one.messages);
    let both = unchecked("convert - --remove-edge a b --remove-edge a b", twins);
    assert_eq!(
        (both.drawing.edges().len(), both.messages.as_str()),
        (0, "")
    );
}

#[test]
fn an_edit_that_cannot_be_made_says_why() {
    for (edits, cause) in [
        (
            "--remove-edge Fetch Store",
            "no edge from \"Fetch\" to \"Store\"",
        ),
        ("--remove-edge Parse Fetch", "runs the other way"),
        ("--insert New Store Parse", "runs the other way"),
        ("--insert Fetch Parse Store", "already a node \"Fetch\""),
        (
            "--remove-edge Parse Store --insert New Parse Store",
            "name it once",
        ),
        ("--edge-label Parse Store text", "reroute it"),
        ("--remove-node Parser", "near matches: \"Parse\""),
        ("--reroute Parser", "near matches: \"Parse\""),
        ("--edge-label Parse Store --in-place", "a name is missing"),
        ("--crossing-cost -1", "a number of bends"),
    ] {
        let message = refusal(&format!("edit - {edits}"), &pipeline());
        assert!(message.contains(cause), "{edits}: {message}");
    }
}

fn pipeline() -> String {
    fs::read_to_string(root().join(PIPELINE)).unwrap()
}

#[test]
fn an_id_may_begin_with_a_hyphen() {
    let text = r#"{"nodes": [{"id": "-xK3-1"}, {"id": "b"}]}"#;
    let left = unchecked("convert - --remove-node -xK3-1", text);
    assert_eq!(left.text, r#"{"nodes": [{"id": "b"}]}"#);
}

#[test]
fn in_place_replaces_the_file_and_only_on_success() {
    let folder = tempfile::tempdir().unwrap();
    // The name must not turn the document into a picture.
    let path = folder.path().join("pipeline.svg");
    let file = path.to_str().unwrap();
    for command in ["edit", "solve"] {
        fs::write(&path, pipeline()).unwrap();
        let in_place = |node| orthoext(&[command, file, "--remove-node", node, "--in-place"], "");
        assert_eq!(in_place("Nobody").code, 2);
        assert_eq!(fs::read_to_string(&path).unwrap(), pipeline());

        let run = in_place("Store");
        assert_eq!((run.code, run.out.as_str()), (0, ""));
        let printed = unchecked(&format!("{command} {PIPELINE} --remove-node Store"), "");
        assert_eq!(fs::read_to_string(&path).unwrap(), printed.text);

        let message = refusal(&format!("{command} - --in-place"), &pipeline());
        assert!(message.contains("needs a file"), "{message}");
    }
}

#[test]
fn the_list_shows_what_to_type() {
    let files = [
        "diagrams/compressed.drawio",
        "diagrams/yed.graphml",
        "declared/lanes.drawio",
        "declared/two-tables.drawio",
    ];
    let lists = files.map(|file| orthoext(&["list", &format!("fixtures/{file}")], "").out);
    insta::assert_snapshot!(lists.join("\n"));
}

#[test]
fn a_listed_name_finds_its_own_node() {
    let text = r#"{"nodes": [{"id": "a", "label": "twin"}, {"id": "b", "label": "twin"}, {"id": "c", "label": "a"},
        {"id": "d", "label": "two\nlines"}, {"id": "e", "label": " "}]}"#;
    let drawing = unchecked("convert -", text).drawing;
    let contents = listed("-", text);
    let mut names = Vec::new();
    for (index, node) in contents["nodes"].as_array().unwrap().iter().enumerate() {
        let name = node["name"].as_str().unwrap();
        assert_eq!(drawing.find_node(name).unwrap().index(), index);
        names.push(name);
    }
    assert_eq!(names, ["a", "b", "c", "two lines", "e"]);
}
