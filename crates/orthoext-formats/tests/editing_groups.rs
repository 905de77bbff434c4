//! Groups that an edit draws or enlarges are saved, and all in them stays where it is.
#![cfg(test)]

use orthoext::{Drawing, EditOptions, Options, Role, Rules, check_extension, edit, solve};
use orthoext_formats::{Document, ReadOptions};

const CLUSTERS: &str = "digraph { subgraph cluster_house { subgraph cluster_kitchen { label=Kitchen; chop -> fry } eat }
    buy -> chop; fry -> eat }";

fn read(bytes: impl Into<Vec<u8>>, missing_groups: bool) -> Document {
    let mut options = ReadOptions::default();
    options.missing_groups = missing_groups;
    Document::read(bytes.into(), &options).unwrap()
}

/// The answer as it is read back, which must be valid, and have every node where the edit put it.
fn saved(text: &str) -> Drawing {
    let document = read(text, true);
    let answer = edit(document.drawing(), &EditOptions::default()).unwrap();
    assert!(!answer.groups.is_empty(), "{answer:?}");
    let drawing = answer.drawing.as_ref().unwrap();
    let written = document.write(drawing, Some(&answer)).unwrap();
    let again = read(written.bytes, false).drawing().clone();
    for node in drawing.nodes() {
        let twin = &again.nodes()[again.find_node(&node.name).unwrap().index()];
        assert_eq!(
            (twin.extent(), twin.role),
            (node.extent(), node.role),
            "{}",
            node.name
        );
    }
    let mut rules = Rules::default();
    rules.allow_grown_groups = true;
    assert_eq!(
        check_extension(document.drawing(), &again, &rules)
            .unwrap()
            .faults,
        []
    );
    again
}

fn group_of<'a>(drawing: &'a Drawing, name: &str) -> &'a str {
    let node = &drawing.nodes()[drawing.find_node(name).unwrap().index()];
    &drawing.nodes()[node.group.unwrap().index()].name
}

#[test]
fn clusters_get_their_bounding_boxes() {
    let drawing = saved(CLUSTERS);
    assert_eq!(group_of(&drawing, "fry"), "cluster_kitchen");
    assert_eq!(group_of(&drawing, "eat"), "cluster_house");
}

#[test]
fn solve_still_passes_over_clusters_without_a_bounding_box() {
    let document = read(CLUSTERS, false);
    assert!(
        document
            .drawing()
            .nodes()
            .iter()
            .all(|node| node.role == Role::Vertex)
    );
    assert_eq!(
        solve(document.drawing(), &Options::default())
            .unwrap()
            .bends,
        Some(0)
    );
}

#[test]
fn compounds_of_elk_are_drawn() {
    let drawing = saved(
        r#"{"id": "root", "children": [{"id": "a"}, {"id": "g", "children": [{"id": "b"}, {"id": "c"}],
              "edges": [{"id": "bc", "sources": ["b"], "targets": ["c"]}]}],
            "edges": [{"id": "ab", "sources": ["a"], "targets": ["b"]}]}"#,
    );
    assert_eq!(group_of(&drawing, "c"), "g");
}

#[test]
fn nested_graphs_are_drawn() {
    let drawing = saved(
        r#"<graphml><graph><node id="a"/><node id="g"><graph><node id="b"/><node id="c"/></graph></node>
           <edge source="a" target="b"/><edge source="b" target="c"/></graph></graphml>"#,
    );
    assert_eq!(group_of(&drawing, "c"), "g");
}

/// In this test and the next, boxes to the right of the group and below it make it grow away from its origin.
#[test]
fn a_lane_of_draw_io_grows_to_the_left() {
    let cell = |id: &str, parent: &str, style: &str, [x, y, width, height]: [i32; 4]| {
        format!(
            r#"<mxCell id="{id}" style="{style}" vertex="1" parent="{parent}">
               <mxGeometry x="{x}" y="{y}" width="{width}" height="{height}" as="geometry"/></mxCell>"#
        )
    };
    let cells = [
        cell("lane", "1", "swimlane;startSize=20;", [0, 0, 160, 240]),
        cell("a", "lane", "", [20, 40, 120, 60]),
        cell("b", "lane", "", [20, 160, 120, 60]),
        cell("east", "1", "", [180, 40, 120, 60]),
        cell("south", "1", "", [20, 260, 120, 60]),
    ];
    let drawing = saved(&format!(
        r#"<mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/>{}
           <mxCell id="new" vertex="1" parent="lane"/>
           <mxCell id="ab" edge="1" parent="lane" source="a" target="b" style="edgeStyle=orthogonalEdgeStyle;">
           <mxGeometry relative="1" as="geometry"><Array as="points"><mxPoint x="40" y="130"/></Array></mxGeometry></mxCell>
           </root></mxGraphModel>"#,
        cells.concat()
    ));
    assert!(drawing.nodes()[0].extent().unwrap().min().x < 0.0);
}

#[test]
fn a_compound_of_elk_grows_away_from_its_origin() {
    let drawing = saved(
        r#"{"id": "root", "children": [
            {"id": "g", "x": 0, "y": 0, "width": 160, "height": 220, "children": [
                {"id": "a", "x": 20, "y": 20, "width": 120, "height": 60},
                {"id": "b", "x": 20, "y": 140, "width": 120, "height": 60}, {"id": "new"}],
             "edges": [{"id": "ab", "sources": ["a"], "targets": ["b"],
                "sections": [{"id": "s", "startPoint": {"x": 80, "y": 80}, "endPoint": {"x": 80, "y": 140}}]}]},
            {"id": "east", "x": 180, "y": 20, "width": 120, "height": 60},
            {"id": "south", "x": 20, "y": 240, "width": 120, "height": 60}]}"#,
    );
    assert_ne!(drawing.nodes()[0].extent().unwrap().min().x_y(), (0.0, 0.0));
}
