//! A draw.io page is read as the editor shows it: its routes, its text and its names.
#![cfg(test)]

use orthoext::{Coord, Drawing, EdgeEnd, Node, Port, Rect, Role, Side};
use orthoext_formats::{Document, Edits, ReadOptions, Revision, handy_names};

const EDGE_STYLES: &str = include_str!("../../../fixtures/shown/edge-styles.drawio");
const LIFELINE: &str = "shape=umlLifeline;perimeter=lifelinePerimeter;container=1;";

fn read(text: &str) -> Document {
    Document::read(text.into(), &ReadOptions::default()).unwrap()
}

fn page(cells: &[String]) -> Document {
    let layer = r#"<mxCell id="0"/><mxCell id="1" parent="0"/>"#;
    read(&format!(
        "<mxGraphModel><root>{layer}{}</root></mxGraphModel>",
        cells.concat()
    ))
}

fn vertex(id: &str, value: &str, style: &str, [x, y, width, height]: [i32; 4]) -> String {
    let value = html_escape::encode_double_quoted_attribute(value);
    format!(
        r#"<mxCell id="{id}" value="{value}" style="{style}" vertex="1" parent="1">
           <mxGeometry x="{x}" y="{y}" width="{width}" height="{height}" as="geometry"/></mxCell>"#
    )
}

fn edge(id: &str, attributes: &str, points: &str) -> String {
    format!(
        r#"<mxCell id="{id}" {attributes} edge="1" parent="1">
           <mxGeometry relative="1" as="geometry">{points}</mxGeometry></mxCell>"#
    )
}

fn two_boxes() -> String {
    vertex("a", "", "", [0, 0, 100, 60]) + &vertex("b", "", "", [300, 0, 100, 60])
}

fn node<'a>(drawing: &'a Drawing, name: &str) -> &'a Node {
    drawing.node(drawing.find_node(name).unwrap()).unwrap()
}

fn route(drawing: &Drawing, index: usize) -> Vec<(f64, f64)> {
    let points = drawing.polyline(&drawing.edges()[index]).unwrap();
    points.map(|point| point.x_y()).collect()
}

/// The left, top, right and bottom of each text that belongs to something.
fn texts(document: &Document) -> Vec<[f64; 4]> {
    let nodes = document.drawing().nodes().iter();
    let texts = nodes.filter(|node| node.role == Role::Text && node.owner.is_some());
    let sides = |extent: Rect| {
        [
            extent.min().x,
            extent.min().y,
            extent.max().x,
            extent.max().y,
        ]
    };
    texts.map(|text| sides(text.extent().unwrap())).collect()
}

fn distance(point: Coord, line: &[Coord]) -> f64 {
    let to_segment = |ends: &[Coord]| {
        let (step, offset) = (ends[1] - ends[0], point - ends[0]);
        let share = (step.x * offset.x + step.y * offset.y) / (step.x * step.x + step.y * step.y);
        let miss = offset - step * share.clamp(0.0, 1.0);
        miss.x.hypot(miss.y)
    };
    line.windows(2)
        .map(to_segment)
        .fold(f64::INFINITY, f64::min)
}

#[test]
fn edges_of_every_style_run_where_the_viewer_draws_them() {
    const TOLERANCE: f64 = 1.5;
    let document = read(EDGE_STYLES);
    let drawing = document.drawing();
    let tree = roxmltree::Document::parse(EDGE_STYLES).unwrap();
    let cells: Vec<_> = tree
        .descendants()
        .filter(|cell| cell.has_attribute("shown"))
        .collect();
    assert_eq!(cells.len(), drawing.edges().len());
    for (cell, edge) in cells.iter().zip(drawing.edges()) {
        let id = cell.attribute("id").unwrap();
        let point = |pair: &str| {
            let (x, y) = pair.split_once(',').unwrap();
            Coord::from((x.parse::<f64>().unwrap(), y.parse().unwrap()))
        };
        let shown: Vec<Coord> = cell
            .attribute("shown")
            .unwrap()
            .split(' ')
            .map(point)
            .collect();
        let ours: Vec<Coord> = drawing.polyline(edge).unwrap().collect();
        // A route is cut off at the bounding boxes of its shapes, but for lifelines.
        let is_cut_off = |point: Coord| {
            let mut boxes = Vec::new();
            for end in [edge.source, edge.target] {
                let node = drawing.node(end).unwrap();
                let mut cells = tree.descendants();
                let cell = cells.find(|cell| cell.attribute("id") == Some(&node.name));
                if cell.unwrap().attribute("style") != Some(LIFELINE) {
                    boxes.extend(node.extent());
                }
            }
            let holds = |rect: &Rect| {
                let offset = point - rect.center();
                2.0 * offset.x.abs() <= rect.width() + 1.0
                    && 2.0 * offset.y.abs() <= rect.height() + 1.0
            };
            boxes.iter().any(holds)
        };
        let is_covered = |&point: &Coord| is_cut_off(point) || distance(point, &ours) <= TOLERANCE;
        let is_shown = |&point: &Coord| distance(point, &shown) <= TOLERANCE;
        assert!(
            shown.iter().all(is_covered) && ours.iter().all(is_shown),
            "{id}: {ours:?}"
        );
    }
}

#[test]
fn sequence_messages_are_level() {
    let ends = r#"style="edgeStyle=sequenceEdgeStyle;" source="a" target="b""#;
    let at = |y: i32| format!(r#"<Array as="points"><mxPoint x="0" y="{y}"/></Array>"#);
    let document = page(&[
        vertex("a", "", LIFELINE, [100, 100, 100, 300]),
        vertex("b", "", LIFELINE, [400, 100, 100, 300]),
        edge("at a waypoint", ends, &at(200)),
        edge("below the heads", ends, &at(20)),
        edge("halfway", ends, ""),
    ]);
    for (index, y) in [200.0, 140.0, 250.0].into_iter().enumerate() {
        assert_eq!(route(document.drawing(), index), [(150.5, y), (449.5, y)]);
    }
}

#[test]
fn an_edge_may_end_in_the_middle_of_a_later_one() {
    let document = page(&[
        two_boxes(),
        vertex("c", "", "", [150, 200, 100, 60]),
        edge("branch", r#"source="c" target="trunk""#, ""),
        edge("trunk", r#"source="a" target="b""#, ""),
    ]);
    assert_eq!(
        route(document.drawing(), 0),
        [(200.0, 200.0), (200.0, 30.0)]
    );
}

#[test]
fn a_stale_end_is_loose_or_else_skipped() {
    let point = r#"<mxPoint x="200" y="30" as="sourcePoint"/>"#;
    let document = page(&[
        two_boxes(),
        edge("skipped", r#"source="gone" target="b""#, ""),
        edge("loose", r#"source="gone" target="b""#, point),
    ]);
    assert_eq!(document.drawing().edges().len(), 1);
    assert_eq!(route(document.drawing(), 0), [(200.0, 30.0), (300.0, 30.0)]);
    assert_eq!(
        document.notices(),
        [
            r#"edge "skipped" ends at "gone", which is no cell's id, so it is skipped, as in draw.io"#
        ]
    );
}

#[test]
fn an_unknown_edge_style_gets_a_notice() {
    let document = page(&[
        two_boxes(),
        edge("e", r#"style="edgeStyle=wavy;" source="a" target="b""#, ""),
    ]);
    assert!(document.notices()[0].contains("\"wavy\""));
}

/// "Queue" is 36 by 14.4 pixels in Helvetica at 12.
#[test]
fn captions_lie_where_their_style_puts_them() {
    let caption =
        |value: &str, style: &str| texts(&page(&[vertex("a", value, style, [0, 0, 60, 60])]));
    assert_eq!(caption("Queue", "image;"), [[11.0, 67.0, 49.0, 82.0]]);
    assert_eq!(caption("Queue", "icon;"), [[11.0, 71.0, 49.0, 86.0]]);
    assert_eq!(
        caption("Queue", "labelPosition=right;align=left;"),
        [[62.0, 22.0, 99.0, 38.0]]
    );
    assert_eq!(
        caption("Queue", "verticalLabelPosition=top;verticalAlign=bottom;"),
        [[11.0, -18.0, 49.0, -3.0]]
    );
    assert_eq!(
        caption("Queue Queue", "image;whiteSpace=wrap;"),
        [[11.0, 67.0, 49.0, 96.0]]
    );
    let large = r#"<font style="font-size: 24px">Queue</font><br>Queue"#;
    assert_eq!(caption(large, "image;html=1;"), [[-7.0, 67.0, 67.0, 111.0]]);
    assert_eq!(caption("QueueQueueQueue", ""), [[-25.0, 22.0, 85.0, 38.0]]);
    for style in [
        "",
        "image;noLabel=1;",
        "image;verticalLabelPosition=middle;",
    ] {
        assert!(caption("Queue", style).is_empty(), "{style}");
    }
}

#[test]
fn a_lane_has_the_header_of_its_style() {
    let header = |style: &str| {
        let document = page(&[vertex("lane", "", style, [0, 0, 200, 100])]);
        let extent = node(document.drawing(), "header of lane").extent().unwrap();
        (extent.min().x_y(), extent.max().x_y())
    };
    assert_eq!(header("swimlane;"), ((0.0, 0.0), (200.0, 23.0)));
    assert_eq!(header("shape=swimlane;"), ((0.0, 0.0), (200.0, 40.0)));
    assert_eq!(
        header("swimlane;horizontal=0;"),
        ((0.0, 0.0), (23.0, 100.0))
    );
    assert_eq!(header("swimlane;flipV=1;"), ((0.0, 77.0), (200.0, 100.0)));
}

#[test]
fn a_frame_has_a_title_until_its_last_member_goes() {
    let document = page(&[
        vertex(
            "frame",
            "Queue",
            "verticalAlign=top;align=left;",
            [0, 0, 200, 200],
        ),
        vertex("member", "", "", [50, 50, 60, 60]),
    ]);
    assert_eq!(texts(&document), [[2.0, 7.0, 39.0, 22.0]]);
    let mut revision = Revision::default();
    revision.remove_nodes.push("member".to_owned());
    assert!(texts(&document.revised(&revision).unwrap().document).is_empty());
}

#[test]
fn an_edge_shows_its_own_label_and_those_of_its_children() {
    let child = r#"<mxCell id="c" value="Queue" style="fontSize=12;" vertex="1" parent="e">
        <mxGeometry x="-0.5" y="20" relative="1" as="geometry"><mxPoint x="5" as="offset"/></mxGeometry></mxCell>"#;
    let own = edge(
        "e",
        r#"value="Queue" style="fontSize=12;" source="a" target="b""#,
        "",
    );
    let document = page(&[two_boxes(), own, child.to_owned()]);
    assert_eq!(
        texts(&document),
        [[181.0, 22.0, 219.0, 38.0], [136.0, 2.0, 174.0, 18.0]]
    );
}

#[test]
fn placeholders_are_filled_in() {
    let document = page(&[r#"
        <object id="rack" site="Oslo" label=""><mxCell vertex="1" parent="1">
          <mxGeometry width="400" height="400" as="geometry"/></mxCell></object>
        <object id="server" placeholders="1" name="db1" label="%name%&lt;br&gt;5% of %site%, as of %date{yyyy}% or %when% %%name%">
          <mxCell style="html=1;" vertex="1" parent="rack"><mxGeometry width="300" height="60" as="geometry"/></mxCell>
        </object>"#
        .to_owned()]);
    let server = node(document.drawing(), "db1");
    assert_eq!(
        server.label.as_deref(),
        Some("db1\n5% of Oslo, as of %date{yyyy}% or %when% %name%")
    );
    assert_eq!(handy_names(document.drawing())[1], "db1");
}

#[test]
fn a_new_edge_takes_a_declared_connection_point() {
    let declaring = vertex("c", "", "points=[[0,0.25],[1,0.75,0]];", [0, 200, 100, 40]);
    let mut edits = Edits::default();
    edits.add_edges.push(["c", "a"].map(str::to_owned));
    let drawing = page(&[two_boxes(), declaring]).edited(&edits).unwrap();
    assert_eq!(
        drawing.edges()[0].ports(EdgeEnd::Source),
        [Port::at(Side::Left, -10.0), Port::at(Side::Right, 10.0)]
    );
}
