//! React Flow's JSON.

#![cfg(test)]

mod common;

use common::{fixture, read, try_read};
use orthoext::{EditOptions, Rules, check_extension, edit, solve};
use orthoext_formats::{Document, Edits, Format, Revision};
use serde_json::{Value, json};

/// What `edit` makes of a flow.
struct Edited {
    text: String,
    root: Value,
    notices: String,
}

/// Read again, the result has nothing missing, and extends its instance.
#[track_caller]
fn edited(text: &str, edits: &Edits) -> Edited {
    let document = read(text);
    assert_eq!(document.format(), Format::ReactFlow);
    let instance = document.edited(edits).unwrap();
    let mut options = EditOptions::default();
    options.usual_flow = document.flow();
    let drawing = edit(&instance, &options).unwrap().drawing.unwrap();
    let written = document.write(&drawing, None).unwrap();
    let text = String::from_utf8(written.bytes).unwrap();
    let mut rules = Rules::default();
    rules.allow_crossings = true;
    rules.allow_trunks = true;
    rules.allow_grown_groups = true;
    let report = check_extension(&instance, read(&*text).drawing(), &rules).unwrap();
    assert_eq!(report.faults, [], "{text}");
    assert!(!text.contains("orthoext_floating"), "{text}");
    Edited {
        root: serde_json::from_str(&text).unwrap(),
        text,
        notices: [document.notices(), &written.notices].concat().join("\n"),
    }
}

fn adding(node: &str, edges: &[[&str; 2]]) -> Edits {
    let mut edits = Edits::default();
    edits.add_nodes.push(node.to_owned());
    edits.add_edges = edges.iter().map(|ends| ends.map(str::to_owned)).collect();
    edits
}

fn ends(edge: &Value) -> Value {
    let points = edge["data"]["points"].as_array().unwrap();
    let [first, last] = [&points[0], &points[points.len() - 1]];
    json!([[first["x"], first["y"]], [last["x"], last["y"]]])
}

/// Two boxes of 100 × 40, and an edge. The first box and the edge get further members.
fn pair(node: Value, edge: Value) -> String {
    let mut root = json!({
        "nodes": [
            {"id": "a", "position": {"x": 0, "y": 0}, "measured": {"width": 100, "height": 40}, "data": {"label": "a"}},
            {"id": "b", "position": {"x": 0, "y": 200}, "measured": {"width": 100, "height": 40}, "data": {"label": "b"}}],
        "edges": [{"id": "e", "source": "a", "target": "b"}]});
    for (list, more) in [("nodes", node), ("edges", edge)] {
        let item = root[list][0].as_object_mut().unwrap();
        item.extend(more.as_object().unwrap().clone());
    }
    root.to_string()
}

fn first_box(node: Value) -> [f64; 4] {
    let extent = read(pair(node, json!({}))).drawing().nodes()[0]
        .extent()
        .unwrap();
    [
        extent.min().x,
        extent.min().y,
        extent.width(),
        extent.height(),
    ]
}

#[test]
fn a_route_runs_from_handle_to_handle_and_the_rest_stays() {
    let text = fixture("../json/react-flow-column.json");
    let document = read(&*text);
    let answer = solve(document.drawing(), &common::options(&document)).unwrap();
    assert_eq!(answer.bends, Some(4));
    let written = document.write(&answer.drawing.unwrap(), None).unwrap();
    let root: Value = serde_json::from_slice(&written.bytes).unwrap();
    assert_eq!(ends(&root["edges"][0]), json!([[75, 40], [75, 240]]));
    let written = String::from_utf8(written.bytes).unwrap();
    let others = written.lines().filter(|line| !line.contains("points"));
    assert!(
        others
            .map(|line| line.replace("\"step\",", "\"step\""))
            .eq(text.lines())
    );
}

#[test]
fn node_link_json_is_not_taken_for_it() {
    let formats = [
        (
            r#"{"nodes": [{"id": "a", "position": {"x": 0, "y": 0}}]}"#,
            Format::ReactFlow,
        ),
        (
            r#"{"nodes": [{"id": "a"}], "viewport": {"zoom": 1}}"#,
            Format::ReactFlow,
        ),
        (
            r#"{nodes: [{id: 'a', position: {x: 0, y: 0}},]}"#,
            Format::ReactFlow,
        ),
        (
            r#"{"nodes": [{"id": "a", "position": {"x": 0, "y": 0}}, {"id": "b", "x": 1, "y": 1}]}"#,
            Format::Json,
        ),
        (
            r#"{"nodes": [{"id": "a", "position": {"x": 0, "y": 0}}], "extension": {}}"#,
            Format::Json,
        ),
        (
            r#"{"multigraph": false, "nodes": [{"id": "a", "position": {"x": 0, "y": 0}}]}"#,
            Format::Json,
        ),
        (
            r#"{"nodes": [{"id": "a", "position": "manager"}]}"#,
            Format::Json,
        ),
    ];
    for (text, format) in formats {
        assert_eq!(read(text).format(), format, "{text}");
    }
}

#[test]
fn sizes_and_origins_are_read_as_react_flow_does() {
    assert_eq!(
        first_box(json!({"width": 7, "height": 7})),
        [0.0, 0.0, 100.0, 40.0]
    );
    assert_eq!(
        first_box(json!({"origin": [0.5, 1]})),
        [-50.0, -40.0, 100.0, 40.0]
    );
    let styled = json!({"measured": null, "style": {"width": "80px"}, "initialWidth": 7, "initialHeight": 30});
    assert_eq!(first_box(styled), [0.0, 0.0, 80.0, 30.0]);
    let clamped = json!({"parentId": "b", "extent": "parent", "position": {"x": 90, "y": -5}, "measured": {"width": 20, "height": 20}});
    assert_eq!(first_box(clamped), [80.0, 200.0, 20.0, 20.0]);
    assert_eq!(
        first_box(json!({"parentNode": "b", "position": {"x": 200, "y": 0}}))[..2],
        [200.0, 200.0]
    );

    let unmeasured = json!({"measured": null});
    assert_eq!(first_box(unmeasured.clone()), [0.0, 0.0, 150.0, 40.0]);
    assert!(read(pair(unmeasured, json!({}))).notices()[0].contains("not measured"));
}

#[test]
fn an_edge_starts_at_its_handle() {
    let handles = json!([
        {"id": "x", "type": "source", "position": "left", "x": -4, "y": 6, "width": 8, "height": 8},
        {"id": "y", "type": "source", "position": "bottom", "x": 80, "y": 40}]);
    let cases = [
        (json!({"sourcePosition": "right"}), None, [100, 20], false),
        (
            json!({"type": "own", "handles": handles}),
            None,
            [0, 10],
            false,
        ),
        (
            json!({"type": "own", "handles": handles}),
            Some("y"),
            [80, 40],
            false,
        ),
        (json!({"type": "own"}), Some("outLeft"), [0, 20], true),
        (json!({"type": "own"}), Some("bright"), [50, 40], true),
    ];
    for (node, handle, start, is_guessed) in cases {
        let result = edited(
            &pair(node, json!({"sourceHandle": handle})),
            &Edits::default(),
        );
        assert_eq!(ends(&result.root["edges"][0]), json!([start, [50, 200]]));
        assert_eq!(
            result.notices.contains("is unknown"),
            is_guessed,
            "{}",
            result.notices
        );
    }
}

#[test]
fn a_route_is_missing_once_its_node_is_dragged() {
    let stored = json!({"data": {"points": [{"x": 50, "y": 43}, {"x": 50, "y": 197}]}});
    for kind in ["default", "own"] {
        for (x, y, missing) in [(0, 0, 0), (20, 0, 1), (0, 20, 1), (0, -20, 1), (0, 43, 1)] {
            let text = pair(
                json!({"type": kind, "position": {"x": x, "y": y}}),
                stored.clone(),
            );
            assert_eq!(
                read(&*text).drawing().missing_edges().count(),
                missing,
                "{text}"
            );
            let result = edited(&text, &Edits::default());
            assert_eq!(result.text == text, missing == 0);
        }
    }
}

#[test]
fn new_parts_take_after_the_old() {
    let text = fixture("react-flow.json");
    let mut edits = adding("Archive", &[["Database", "Archive"]]);
    edits
        .inside
        .push(["Archive".to_owned(), "Backend".to_owned()]);
    let result = edited(&text, &edits);
    let old: Vec<&str> = text.lines().collect();
    let changed = result
        .text
        .lines()
        .filter(|line| !old.contains(&line.trim_end_matches(',')) && !old.contains(line));
    insta::assert_snapshot!(changed.collect::<Vec<_>>().join("\n"));
}

#[test]
fn version_11_gets_its_own_keys() {
    let text = r#"{"nodes": [
        {"id": "g", "type": "group", "position": {"x": 100, "y": 100}, "positionAbsolute": {"x": 100, "y": 100},
         "width": 400, "height": 400, "style": {"width": 400, "height": 400}},
        {"id": "a", "parentNode": "g", "position": {"x": 20, "y": 20}, "positionAbsolute": {"x": 120, "y": 120},
         "width": 150, "height": 40, "data": {"label": "a"}}], "edges": []}"#;
    let mut edits = adding("b", &[["a", "b"]]);
    edits.inside.push(["b".to_owned(), "g".to_owned()]);
    let node = &edited(text, &edits).root["nodes"][2];
    assert_eq!(node["parentNode"], "g");
    assert_eq!(node["position"]["x"], 20);
    assert_eq!(node["style"], json!({"width": 150, "height": 40}));
}

#[test]
fn a_flow_without_positions_is_laid_out_with_its_groups() {
    let text = r#"{"nodes": [{"id": "g", "type": "group"}, {"id": "a", "parentId": "g"}, {"id": "b", "parentId": "g"}, {"id": "c"}],
        "edges": [{"source": "a", "target": "b", "data": {}}, {"source": "b", "target": "c", "label": "out"}], "viewport": {"zoom": 1}}"#;
    let root = edited(text, &Edits::default()).root;
    assert_eq!(root["nodes"][1]["width"], 150);
    assert!(root["nodes"][0]["style"]["height"].as_f64().unwrap() > 80.0);
    assert!(root["edges"][1]["data"]["labelPosition"].is_object());
}

#[test]
fn an_edge_that_react_flow_would_not_show_gets_a_notice() {
    let result = edited(
        &pair(json!({"type": "input"}), json!({})),
        &adding("c", &[["c", "a"]]),
    );
    assert!(
        result.notices.contains("no target handle"),
        "{}",
        result.notices
    );
}

#[test]
fn removal_takes_hidden_edges_and_keeps_members_in_place() {
    let mut revision = Revision::default();
    revision.remove_nodes = vec!["Backend".to_owned(), "Database".to_owned()];
    let document = read(fixture("react-flow.json"))
        .revised(&revision)
        .unwrap()
        .document;
    let written = document.write(document.drawing(), None).unwrap();
    let root: Value = serde_json::from_slice(&written.bytes).unwrap();
    assert_eq!(root["edges"].as_array().unwrap().len(), 2);
    let worker = &root["nodes"][2];
    assert_eq!(worker["position"], json!({"x": 340, "y": 250}));
    assert_eq!([worker.get("parentId"), worker.get("extent")], [None; 2]);
}

#[test]
fn a_node_that_is_put_into_an_edge_keeps_its_handles() {
    let mut revision = Revision::default();
    revision.insert.push(["c", "a", "b"].map(str::to_owned));
    let text = pair(
        json!({"type": "own"}),
        json!({"sourceHandle": "yes", "targetHandle": "in"}),
    );
    let revised = read(text).revised(&revision).unwrap();
    let answer = edit(&revised.drawing, &EditOptions::default()).unwrap();
    let written = revised
        .document
        .write(&answer.drawing.unwrap(), None)
        .unwrap();
    let root: Value = serde_json::from_slice(&written.bytes).unwrap();
    assert_eq!(root["edges"][0]["sourceHandle"], "yes");
    assert_eq!(root["edges"][1]["targetHandle"], "in");
}

#[test]
fn an_export_keeps_routes_that_miss_the_handles() {
    let document = read(fixture("system.json"));
    let written = Document::export(document.drawing(), Format::ReactFlow, None).unwrap();
    let again = read(written.bytes);
    assert_eq!(
        common::outline(again.drawing()),
        common::outline(document.drawing())
    );
}

#[test]
fn bad_input_is_named() {
    let slips = [
        (json!({"parentId": "a"}), "form a circle"),
        (json!({"id": "b"}), "two nodes have the id"),
        (json!({"position": {"x": 1}}), "no \"y\""),
        (
            json!({"handles": [{"position": "north"}]}),
            "use left, right, top or bottom",
        ),
    ];
    for (node, message) in slips {
        let error = try_read(pair(node, json!({}))).unwrap_err();
        assert!(error.message().contains(message), "{error}");
    }
}
