//! ELK's JSON as ELK and people write it, and node-link JSON as networkx and d3 do.

#![cfg(test)]

mod common;

use common::mutation::mutated;
use common::properties::reading;
use common::{fixture, options, read, solved, try_read};
use orthoext::{EditOptions, edit};
use orthoext_formats::{Document, Edits, Format, Revision};
use serde_json::{Value, json};

const RELAXED: &str = "// A pump and a tank.
{
  id: root, /* no size */
  layoutOptions: { elk.direction: RIGHT },
  children: [
    { id: 'pump', x: 0, y: .5e2, width: 60, height: 40, labels: [{ text: 'Tom\\'s \"pump\" \\u00e9' }], },
    // The tank's [place] is open.
    { id: 'tank', width: 60, height: 40 }, // last
  ],
  edges: [ // none yet
  ],
}
";

fn case(name: &str) -> String {
    fixture(&format!("../json/{name}"))
}

fn edits(nodes: &[&str], edges: &[[&str; 2]]) -> Edits {
    let mut edits = Edits::default();
    edits.add_nodes = nodes.iter().map(|&name| name.to_owned()).collect();
    edits.add_edges = edges.iter().map(|ends| ends.map(str::to_owned)).collect();
    edits
}

#[track_caller]
fn solved_text(text: &str, edits: &Edits) -> String {
    let document = read(text);
    String::from_utf8(solved(&document, edits, &options(&document))).unwrap()
}

#[track_caller]
fn solved_json(text: &str, edits: &Edits) -> Value {
    serde_json::from_str(&solved_text(text, edits)).unwrap()
}

fn text_of(document: &Document) -> String {
    String::from_utf8(document.write(document.drawing(), None).unwrap().bytes).unwrap()
}

fn without(text: &str, node: &str) -> String {
    let mut revision = Revision::default();
    revision.remove_nodes.push(node.to_owned());
    text_of(&read(text).revised(&revision).unwrap().document)
}

fn numbers<const N: usize>(object: &Value, keys: [&str; N]) -> [f64; N] {
    keys.map(|key| {
        object[key]
            .as_f64()
            .unwrap_or_else(|| panic!("no {key} in {object}"))
    })
}

fn frame(shape: &Value) -> [f64; 4] {
    numbers(shape, ["x", "y", "width", "height"])
}

#[track_caller]
fn assert_inside(shape: &Value, holder: &Value) {
    let [x, y, width, height] = frame(shape);
    let [right, bottom] = numbers(holder, ["width", "height"]);
    let is_inside = x >= 0.0 && y >= 0.0 && x + width <= right && y + height <= bottom;
    assert!(is_inside, "{shape} is not in {holder}");
}

fn first_route(document: &Document) -> Vec<(f64, f64)> {
    let drawing = document.drawing();
    let points = drawing.polyline(&drawing.edges()[0]).unwrap();
    points.map(|point| point.x_y()).collect()
}

#[test]
fn an_elk_member_stays_in_its_compound() {
    let root = solved_json(&case("member.elk.json"), &Edits::default());
    assert_inside(&root["children"][1]["children"][1], &root["children"][1]);
}

#[test]
fn a_section_runs_from_port_to_port() {
    let root = solved_json(&case("ports.elk.json"), &Edits::default());
    let section = &root["edges"][0]["sections"][0];
    assert_eq!(section["startPoint"], json!({"x": 88, "y": 40}));
    assert_eq!(section["endPoint"], json!({"x": 212, "y": 140}));
    assert_eq!(section["bendPoints"].as_array().unwrap().len(), 2);
}

#[test]
fn new_ports_and_labels_get_places_within_the_root() {
    let idle = r#"{"id": "idle", "width": 8, "height": 8, "labels": [{"text": "x"}]}, {"id": "i""#;
    let text = case("new-parts.elk.json").replace(r#"{"id": "i""#, idle);
    let root = solved_json(&text, &Edits::default());
    let valve = &root["children"][1];
    assert_inside(valve, &root);
    assert_inside(&root["edges"][0]["labels"][0], &root);
    assert_eq!(frame(&valve["labels"][0]), [15.0, 14.0, 30.0, 12.0]);
    assert_eq!(frame(&valve["ports"][0]), [60.0, 16.0, 8.0, 8.0]);
    assert_eq!(frame(&valve["ports"][1]), [-8.0, 16.0, 8.0, 8.0]);
    assert_eq!(
        numbers(&valve["ports"][0]["labels"][0], ["x", "y"]),
        [9.0, 9.0]
    );
}

#[test]
fn the_content_is_shifted_rather_than_negative() {
    let text = case("new-parts.elk.json")
        .replace("WEST", "EAST")
        .replace(r#""x": 60, "y": 16"#, r#""x": -8, "y": 16"#);
    let third = text.replace(r#""x": 12,"#, r#""x": 0.8333333333333334,"#);
    let before = read(&*third).drawing().nodes()[0].clone();
    let document = read(&*third);
    let answer = edit(document.drawing(), &EditOptions::default()).unwrap();
    let written = document.write(&answer.drawing.unwrap(), None).unwrap();
    assert!(written.notices[0].contains("shifted"));
    assert_eq!(read(written.bytes).drawing().nodes()[0], before);

    let root = solved_json(&text, &Edits::default());
    for child in root["children"].as_array().unwrap() {
        assert_inside(child, &root);
    }
    let [pump, ..] = frame(&root["children"][0]);
    assert!(pump > 60.0);
    assert_eq!(
        numbers(&root["orthoext_shift"], ["x", "y"]),
        [pump - 12.0, 0.0]
    );
    assert_eq!(
        numbers(&root["edges"][0]["sections"][0]["startPoint"], ["x"]),
        [pump - 8.0]
    );
}

#[test]
fn a_section_counts_from_the_container_that_elk_works_out() {
    let text = solved_text(&case("container.elk.json"), &Edits::default());
    let mut root: Value = serde_json::from_str(&text).unwrap();
    assert_eq!(root["edges"][0]["container"], "box");
    let [x, y] = numbers(&root["edges"][0]["sections"][0]["startPoint"], ["x", "y"]);
    assert!(x <= 80.0 && y <= 60.0, "{text}");

    root["edges"][0]["container"] = Value::Null;
    assert_eq!(
        first_route(&read(root.to_string())),
        first_route(&read(text))
    );
    root["edges"][0]["sections"] =
        json!([{"startPoint": {"x": 280, "y": 140}, "endPoint": {"x": 400, "y": 240}}]);
    assert_eq!(
        first_route(&read(root.to_string())),
        [(280.0, 140.0), (400.0, 240.0)]
    );
}

#[test]
fn omitted_zeros_are_zeros() {
    let root = solved_json(&case("omitted-zero.elk.json"), &Edits::default());
    assert_eq!(
        root["edges"][0]["sections"][0]["startPoint"],
        json!({"x": 60, "y": 40})
    );
    assert_eq!(root["children"][0].get("x"), None);

    let error =
        try_read(case("omitted-zero.elk.json").replace(r#""x": 200"#, r#""x": null"#)).unwrap_err();
    assert!(error.message().contains("is null"), "{error}");

    let both = r#"{"id": "root", "children": [
        {"id": "g", "width": 300, "height": 90, "children": [
          {"id": "a", "width": 60, "height": 40}, {"id": "b", "x": 200, "width": 60, "height": 40}],
         "edges": [{"sources": ["a"], "targets": ["b"],
          "sections": [{"startPoint": {"x": 60, "y": 20}, "endPoint": {"x": 200, "y": 20}}]}]}]}"#;
    let document = read(both);
    assert_eq!(document.drawing().missing_nodes().count(), 0);
    assert_eq!(first_route(&document), [(60.0, 20.0), (200.0, 20.0)]);
    let error = try_read(both.replace(r#""x": 60,"#, r#""x": 160,"#)).unwrap_err();
    assert!(error.message().contains("place the node"), "{error}");
}

#[test]
fn relaxed_json_is_edited_in_place() {
    let document = read(RELAXED);
    assert_eq!(document.format(), Format::Elk);
    assert_eq!(
        document.drawing().nodes()[0].label.as_deref(),
        Some("Tom's \"pump\" é")
    );
    let text = solved_text(RELAXED, &edits(&[], &[["pump", "tank"]]));
    insta::assert_snapshot!(format!("{text}\n{}", without(&text, "tank")));
    let count = (0..300)
        .filter(|&seed| reading(&mutated(RELAXED.as_bytes(), seed)))
        .count();
    assert!(count > 5, "only {count} were read");
}

#[test]
fn a_slip_in_relaxed_json_is_found_where_it_is() {
    let error = try_read(RELAXED.replace("'tank', width", "'tank' width")).unwrap_err();
    assert_eq!(error.place(), Some((8, 18)), "{error}");
}

#[test]
fn a_new_box_fits_its_label_or_has_it_outside() {
    let name = "A name that is much too long";
    let boxes = |y: f64| {
        let labels = json!([{"text": "a", "x": 25, "y": y, "width": 10, "height": 14}]);
        json!({"id": "root", "children": [{"id": "a", "x": 0, "y": 0, "width": 60, "height": 40, "labels": labels}]})
    };
    let adding = edits(&[name], &[["a", name]]);
    let root = solved_json(&boxes(13.0).to_string(), &adding);
    assert_inside(&root["children"][1]["labels"][0], &root["children"][1]);
    assert!(frame(&root["children"][1]["labels"][0])[2] > 140.0);

    let root = solved_json(&boxes(45.0).to_string(), &adding);
    assert_eq!(
        numbers(&root["children"][1], ["width", "height"]),
        [60.0, 40.0]
    );
    assert_eq!(numbers(&root["children"][1]["labels"][0], ["y"]), [45.0]);
}

#[test]
fn a_hierarchy_without_positions_is_laid_out() {
    let document = read(
        r#"{"id": "root", "children": [
            {"id": "g", "labels": [{"text": "Group"}], "children": [{"id": "a", "width": 60, "height": 40}, {"id": "b"}]},
            {"id": "c", "width": 60, "height": 40}],
          "edges": [{"id": "e", "sources": ["a"], "targets": ["b"]}, {"id": "f", "sources": ["c"], "targets": ["a"]}]}"#,
    );
    let answer = edit(document.drawing(), &EditOptions::default()).unwrap();
    let written = document.write(&answer.drawing.unwrap(), None).unwrap();
    let root: Value = serde_json::from_slice(&written.bytes).unwrap();
    let group = &root["children"][0];
    assert_inside(group, &root);
    assert_inside(&root["children"][1], &root);
    for part in [
        &group["children"][0],
        &group["children"][1],
        &group["labels"][0],
    ] {
        assert_inside(part, group);
    }
    assert_eq!(root["edges"][0]["container"], "g");
}

#[test]
fn tuples_are_ids() {
    let text = r#"{"nodes": [{"id": [0, "a"], "x": 0, "y": 0}, {"id": [0, [1, 2]]}], "edges": [{"source": [0,"a"], "target": [0,[1,2]]}]}"#;
    let answer = solved_text(text, &edits(&["n"], &[["(0, 'a')", "n"]]));
    let root: Value = serde_json::from_str(&answer).unwrap();
    assert_eq!(root["edges"][1]["source"], json!([0, "a"]));
    assert_eq!(read(answer).claims().unwrap().nodes.len(), 2);
}

#[test]
fn d3_counts_its_nodes() {
    let lists = [
        r#"[{"name": "a"}, {"name": "b"}, {"name": "c"}]"#,
        r#"[{"id": "a"}, {"id": "b"}, {"id": "c"}]"#,
    ];
    for nodes in lists {
        let text = format!(
            r#"{{"nodes": {nodes}, "links": [{{"source": 0, "target": 1}}, {{"source": 1, "target": 2}}]}}"#
        );
        let root = solved_json(&text, &edits(&["d"], &[["c", "d"]]));
        assert_eq!(numbers(&root["links"][2], ["source", "target"]), [2.0, 3.0]);
        let root: Value = serde_json::from_str(&without(&text, "a")).unwrap();
        assert_eq!(root["links"], json!([{"source": 0, "target": 1}]));
        let error = try_read(text.replace("2}", "3}")).unwrap_err();
        assert!(error.message().contains("count from 0"), "{error}");
    }
    assert_eq!(
        solved_json(r#"{"nodes": [{}]}"#, &Edits::default())["nodes"],
        json!([{"x": 0, "y": 0}])
    );
    let numbered = r#"{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 0, "target": 1}]}"#;
    assert!(
        try_read(numbered)
            .unwrap_err()
            .message()
            .contains("no node's id")
    );
}

#[test]
fn d3_force_puts_the_nodes_themselves_at_the_ends() {
    let text = r#"{"nodes": [{"index": 0, "x": 0, "y": 0}, {"index": 1, "x": 5, "y": 0}, {"index": 2, "x": 5, "y": 5}],
        "links": [{"source": {"index": 1, "x": 5, "y": 0}, "target": {"index": 2, "x": 5, "y": 5}, "index": 0}]}"#;
    let again = read(without(&solved_text(text, &Edits::default()), "0"));
    assert_eq!(first_route(&again), [(5.0, 0.0), (5.0, 5.0)]);
}

#[test]
fn a_parallel_edge_makes_a_multigraph() {
    let graph = |is_directed: bool, is_multigraph: bool, key: Value| {
        let nodes = json!([{"id": "a"}, {"id": "b"}]);
        let edges = json!([{"source": "a", "target": "b", "key": key}]);
        let text = json!({"directed": is_directed, "multigraph": is_multigraph, "nodes": nodes, "edges": edges});
        let root = solved_json(&text.to_string(), &edits(&[], &[["b", "a"]]));
        json!([root["multigraph"], root["edges"][1]["key"]])
    };
    assert_eq!(graph(false, false, Value::Null), json!([true, null]));
    assert_eq!(graph(true, false, Value::Null), json!([false, null]));
    assert_eq!(graph(false, true, json!(1)), json!([true, 2]));
    assert_eq!(graph(true, true, json!(0)), json!([true, 0]));
}
