//! What is written into draw.io files looks ordinary, and stays editable.
#![cfg(test)]

mod common;

use common::{options, read, solved};
use orthoext::{Coord, Drawing, Edge, EditOptions, Route};
use orthoext_formats::{Document, Edits};

const BOX: &str = "rounded=0;whiteSpace=wrap;html=1;";

fn fixture(name: &str) -> Document {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures/looks");
    read(std::fs::read(format!("{folder}/{name}.drawio")).unwrap())
}

fn page(attributes: &str, cells: &[String]) -> Document {
    let layers = r#"<mxCell id="0"/><mxCell id="1" parent="0"/>"#;
    let cells = cells.concat();
    read(format!(
        "<mxGraphModel {attributes}><root>{layers}{cells}</root></mxGraphModel>"
    ))
}

fn vertex(id: &str, parent: &str, style: &str, [x, y, width, height]: [i32; 4]) -> String {
    format!(
        r#"<mxCell id="{id}" value="{id}" style="{style}" vertex="1" parent="{parent}"><mxGeometry x="{x}" y="{y}" width="{width}" height="{height}" as="geometry"/></mxCell>"#
    )
}

fn edge(source: &str, target: &str, style: &str) -> String {
    format!(
        r#"<mxCell id="{source}{target}" style="{style}" edge="1" parent="1" source="{source}" target="{target}"><mxGeometry relative="1" as="geometry"/></mxCell>"#
    )
}

fn adding(nodes: &[&str], edges: &[[&str; 2]]) -> Edits {
    let mut edits = Edits::default();
    edits.add_nodes = nodes.iter().map(|&name| name.to_owned()).collect();
    edits.add_edges = edges.iter().map(|ends| ends.map(str::to_owned)).collect();
    edits
}

/// A written file.
struct Saved(String);

impl Saved {
    /// Read again, the file passes the checker.
    #[track_caller]
    fn solved(document: &Document, edits: &Edits) -> Self {
        Self(String::from_utf8(solved(document, edits, &options(document))).unwrap())
    }

    fn edited(document: &Document, edits: &Edits) -> Self {
        let instance = document.edited(edits).unwrap();
        let answer = orthoext::edit(&instance, &EditOptions::default()).unwrap();
        Self::written(document, &answer.drawing.unwrap())
    }

    fn written(document: &Document, drawing: &Drawing) -> Self {
        Self(String::from_utf8(document.write(drawing, None).unwrap().bytes).unwrap())
    }

    #[track_caller]
    fn both(document: &Document, edits: &Edits) -> [Self; 2] {
        [Self::solved(document, edits), Self::edited(document, edits)]
    }

    #[track_caller]
    fn attribute(&self, id: &str, key: &str) -> &str {
        let (_, cell) = self.0.split_once(&format!("<mxCell id=\"{id}\"")).unwrap();
        let (_, rest) = cell.split_once(&format!(" {key}=\"")).unwrap();
        rest.split('"').next().unwrap()
    }

    fn setting(&self, id: &str, key: &str) -> Option<&str> {
        let mut parts = self.attribute(id, "style").split(';');
        parts.find_map(|part| part.strip_prefix(key)?.strip_prefix('='))
    }

    fn exit(&self) -> [f64; 2] {
        ["exitX", "exitY"].map(|key| self.setting("edge-1", key).unwrap().parse().unwrap())
    }

    fn drawing(&self) -> Drawing {
        read(self.0.clone()).drawing().clone()
    }
}

#[test]
fn a_new_step_is_the_usual_box_and_no_decision() {
    let edits = adding(&["Leave"], &[["Hungry", "Leave"]]);
    for saved in Saved::both(&fixture("flowchart-with-decision"), &edits) {
        assert_eq!(saved.attribute("Leave", "style"), BOX);
        assert_eq!(saved.attribute("Leave", "width"), "120");
    }
}

#[test]
fn a_model_or_a_kind_can_be_asked_for() {
    let document = fixture("flowchart-with-decision");
    for (like, start) in [("Hungry", "rhombus;"), ("database", "shape=cylinder3;")] {
        let mut edits = adding(&["Leave"], &[["Hungry", "Leave"]]);
        edits.like.push(["Leave", like].map(str::to_owned));
        let saved = Saved::solved(&document, &edits);
        assert!(saved.attribute("Leave", "style").starts_with(start));
    }
}

fn three_stations() -> Edits {
    let [printer, scale, dock] = ["Label printer", "Parcel scale", "Outgoing dock"];
    adding(
        &[printer, scale, dock],
        &[["B", printer], [printer, scale], [printer, dock]],
    )
}

#[test]
fn a_new_node_among_logos_is_a_box() {
    for saved in Saved::both(&fixture("icons-with-captions"), &three_stations()) {
        assert_eq!(saved.attribute("Label printer", "style"), BOX);
    }
}

#[test]
fn a_new_caption_is_clear_of_edges() {
    let mut edits = three_stations();
    for name in &edits.add_nodes {
        edits.like.push([name.clone(), "B".to_owned()]);
    }
    let document = fixture("icons-with-captions");
    let answer = orthoext::solve(&document.edited(&edits).unwrap(), &options(&document)).unwrap();
    let solved = Saved::written(&document, &answer.drawing.unwrap());
    for saved in [solved, Saved::edited(&document, &edits)] {
        assert_eq!(
            saved.setting("Label printer", "verticalLabelPosition"),
            Some("bottom")
        );
        assert_eq!(orthoext_check::faulty_edges(&saved.drawing()).unwrap(), []);
    }
}

#[test]
fn a_long_name_wraps_in_a_larger_box() {
    let name = "Reconcile the warehouse's stock with every open order, and tell the customers whose parcels will be late what they can do about it";
    let document = page("", &[vertex("A", "1", "fontSize=16;", [0, 0, 80, 40])]);
    let saved = Saved::solved(&document, &adding(&[name], &[["A", name]]));
    let id = name.replace('\'', "&#39;");
    assert_eq!(saved.setting(&id, "whiteSpace"), Some("wrap"));
    let [width, height] = ["width", "height"].map(|key| saved.attribute(&id, key).parse().unwrap());
    let font = orthoext_text::Font::new(16.0);
    let text = font.measure(&font.wrapped(name, width));
    assert!(text.width <= width && text.height <= height, "{}", saved.0);
}

#[test]
fn what_html_does_to_a_models_text_is_kept() {
    let edits = adding(&["West"], &[["B", "West"]]);
    for saved in Saved::both(&fixture("white-by-inline-html"), &edits) {
        assert_eq!(saved.setting("West", "fontColor"), Some("#ffffff"));
    }

    let html = "&lt;p&gt;&lt;br&gt;&lt;/p&gt;&lt;b style='color: rgb(255, 0, 16); font-size: 18px'&gt;B&lt;/b&gt; small";
    let model =
        vertex("B", "1", BOX, [0, 0, 120, 60]).replace("value=\"B\"", &format!("value=\"{html}\""));
    let saved = Saved::solved(&page("", &[model]), &edits);
    let settings = ["fontColor", "fontSize", "fontStyle"].map(|key| saved.setting("West", key));
    assert_eq!(settings, ["#ff0010", "18", "1"].map(Some));
}

#[test]
fn a_label_stays_on_its_models_side() {
    let style = "ellipse;labelPosition=right;align=left;";
    let document = page("", &[vertex("A", "1", style, [0, 0, 30, 30])]);
    let mut edits = adding(&["Harbour"], &[["A", "Harbour"]]);
    edits.like.push(["Harbour", "A"].map(str::to_owned));
    let saved = Saved::solved(&document, &edits);
    assert_eq!(saved.setting("Harbour", "labelPosition"), Some("right"));
    assert_eq!(saved.attribute("Harbour", "width"), "30");
}

#[test]
fn a_new_dot_has_its_name_beside_it() {
    let style = "ellipse;fillColor=#000000;fontColor=#ffffff;";
    let dot = |id: &str, x| vertex(id, "1", style, [x, 0, 20, 20]).replace("value=", "title=");
    let document = page("", &[dot("A", 0), dot("B", 100)]);
    let saved = Saved::edited(&document, &adding(&["Release"], &[["B", "Release"]]));
    assert_eq!(saved.attribute("Release", "width"), "20");
    assert_eq!(
        saved.setting("Release", "verticalLabelPosition"),
        Some("top")
    );
    assert_eq!(saved.setting("Release", "fontColor"), None);
}

#[test]
fn a_box_without_a_model_has_the_usual_font_size() {
    let document = page(
        "",
        &[vertex("A", "1", "rhombus;fontSize=20;", [0, 0, 80, 80])],
    );
    let saved = Saved::solved(&document, &adding(&["B"], &[["A", "B"]]));
    assert_eq!(saved.attribute("B", "style"), format!("{BOX}fontSize=20;"));
}

#[test]
fn parts_without_a_model_show_on_a_dark_page() {
    let mut edits = adding(&["User", "Shop"], &[["User", "Shop"]]);
    edits.like.push(["User", "actor"].map(str::to_owned));
    for (background, ink) in [("#101820", Some("#FFFFFF")), ("#eee", None)] {
        let saved = Saved::solved(&page(&format!("background=\"{background}\""), &[]), &edits);
        assert_eq!(saved.setting("edge-1", "strokeColor"), ink);
        assert_eq!(saved.setting("User", "fontColor"), ink);
        assert_eq!(saved.attribute("Shop", "style"), BOX);
    }
}

#[test]
fn a_new_edge_is_no_inheritance() {
    for saved in Saved::both(
        &fixture("inheritance-among-arrows"),
        &adding(&[], &[["Cat", "Bowl"]]),
    ) {
        assert_eq!(saved.setting("edge-1", "endArrow"), None);
    }
}

#[test]
fn a_new_edge_is_no_line_to_a_note() {
    let cells = [
        vertex("A", "1", BOX, [0, 0, 120, 60]),
        vertex("B", "1", BOX, [240, 0, 120, 60]),
        vertex("N", "1", "shape=note;", [0, 200, 120, 60]),
        vertex("M", "1", "shape=note;", [240, 200, 120, 60]),
        edge("N", "A", "dashed=1;endArrow=none;"),
        edge("M", "B", "dashed=1;endArrow=none;"),
    ];
    let saved = Saved::solved(&page("", &cells), &adding(&[], &[["A", "B"]]));
    let settings = ["dashed", "endArrow"].map(|key| saved.setting("edge-1", key));
    assert_eq!(settings, [None; 2]);
}

#[test]
fn a_new_class_has_room_round_it() {
    let edits = adding(&["New"], &[["Cat", "New"], ["New", "Animal"]]);
    let both = Saved::both(&fixture("two-classes"), &edits);
    for saved in &both {
        assert_eq!(saved.setting("New", "childLayout"), Some("stackLayout"));
        assert_eq!(saved.setting("edge-1", "endArrow"), None);
    }
    let [_, edited] = both;
    let drawing = edited.drawing();
    for edge in &drawing.edges()[1..] {
        let points: Vec<Coord> = drawing.polyline(edge).unwrap().collect();
        for step in points.windows(2).map(|pair| pair[1] - pair[0]) {
            assert!(step.x.abs() + step.y.abs() >= 20.0, "{points:?}");
        }
    }
    assert!(edited.exit().contains(&0.5));
}

#[test]
fn a_new_edge_stays_orthogonal_when_a_box_is_dragged() {
    for saved in Saved::both(&fixture("three-in-a-row"), &adding(&[], &[["A", "C"]])) {
        assert_eq!(
            saved.setting("edge-1", "edgeStyle"),
            Some("orthogonalEdgeStyle")
        );
        let dragged = saved.0.replace(r#"x="400" y="0""#, r#"x="437" y="123""#);
        assert_ne!(dragged, saved.0);
        let drawing = Saved(dragged).drawing();
        let points: Vec<Coord> = drawing.polyline(&drawing.edges()[2]).unwrap().collect();
        assert!(
            points
                .windows(2)
                .all(|pair| pair[0].x == pair[1].x || pair[0].y == pair[1].y)
        );
    }
}

#[test]
fn new_parts_are_on_their_neighbours_layer() {
    let edits = adding(&["New", "Next"], &[["New", "Next"], ["B", "New"]]);
    for saved in Saved::both(&fixture("second-layer"), &edits) {
        for id in ["New", "Next", "edge-1", "edge-2"] {
            assert_eq!(saved.attribute(id, "parent"), "top");
        }
    }
}

fn two_lanes() -> Document {
    let cells = [
        vertex("Pool", "1", "swimlane;startSize=20;", [100, 100, 600, 420]),
        vertex("Upper", "Pool", "swimlane;startSize=20;", [0, 20, 600, 200]),
        vertex(
            "Lower",
            "Pool",
            "swimlane;startSize=20;",
            [0, 220, 600, 200],
        ),
        vertex("A", "Upper", BOX, [40, 40, 120, 40]),
        vertex("B", "Upper", BOX, [400, 130, 120, 40]),
        vertex("C", "Lower", BOX, [40, 100, 120, 40]),
        vertex("D", "1", BOX, [800, 100, 120, 40]),
    ];
    page("", &cells)
}

#[test]
fn an_edge_belongs_to_the_container_of_both_its_ends() {
    for (target, parent) in [("B", "Upper"), ("C", "Pool"), ("D", "1")] {
        let saved = Saved::solved(&two_lanes(), &adding(&[], &[["A", target]]));
        assert_eq!(saved.attribute("edge-1", "parent"), parent);
    }
}

#[test]
fn an_old_node_joins_the_container_that_it_is_put_into() {
    let mut edits = adding(&[], &[["C", "D"]]);
    edits.redraw.push("D".to_owned());
    edits.inside.push(["D", "Lower"].map(str::to_owned));
    for saved in Saved::both(&two_lanes(), &edits) {
        assert_eq!(saved.attribute("D", "parent"), "Lower");
        assert_eq!(saved.attribute("edge-1", "parent"), "Lower");
    }
}

#[test]
fn a_relative_vertex_moves() {
    let relative = r#"<mxCell id="R" vertex="1" parent="Frame"><mxGeometry x="0.5" y="0.5" width="40" height="20" relative="1" as="geometry"/></mxCell>"#;
    let frame = vertex("Frame", "1", "container=1;", [100, 100, 400, 200]);
    let document = page("", &[frame, relative.to_owned()]);
    let mut drawing = document.drawing().clone();
    let id = drawing.find_node("R").unwrap();
    let place = Some(Coord { x: 150.0, y: 260.0 });
    drawing.node_mut(id).unwrap().position = place;
    let again = Saved::written(&document, &drawing).drawing();
    assert_eq!(again.node(id).unwrap().position, place);
}

#[test]
fn a_page_grows_if_the_drawing_fitted_on_it() {
    let cells = [vertex("A", "1", BOX, [20, 20, 120, 60])];
    for (width, expected) in [("200", "480"), ("100", "100"), ("850", "850")] {
        let document = page(
            &format!("page=\"1\" pageWidth=\"{width}\" pageHeight=\"100\""),
            &cells,
        );
        let mut drawing = document.edited(&adding(&["B"], &[])).unwrap();
        let id = drawing.find_node("B").unwrap();
        drawing.node_mut(id).unwrap().position = Some(Coord { x: 400.0, y: 50.0 });
        let size = format!("pageWidth=\"{expected}\" pageHeight=\"100\"");
        assert!(Saved::written(&document, &drawing).0.contains(&size));
    }
}

#[test]
fn an_edge_leaves_a_gate_by_its_output() {
    for saved in Saved::both(&fixture("logic-gate"), &adding(&[], &[["G", "Lamp"]])) {
        assert_eq!(saved.exit(), [1.0, 0.5]);
    }
}

#[test]
fn an_edge_leaves_a_stencil_by_a_connection_point_or_the_middle_of_a_side() {
    let middles = vec![[1.0, 0.5], [0.5, 0.0]];
    for (points, allowed) in [("", middles), ("points=[[0.9,0.3,0]];", vec![[0.9, 0.3]])] {
        let style = format!("shape=mxgraph.pid.pumps.pump;{points}");
        let cells = [
            vertex("P", "1", &style, [0, 0, 100, 100]),
            vertex("B", "1", BOX, [300, -40, 120, 60]),
        ];
        for saved in Saved::both(&page("", &cells), &adding(&[], &[["P", "B"]])) {
            assert!(allowed.contains(&saved.exit()), "{}", saved.0);
        }
    }
}

/// An edge leaves a shape of 100 by 100 to the right, a tenth of the way down.
#[test]
fn an_edge_touches_the_true_outline() {
    let cases = [
        ("", [1.0, 0.1]),
        ("rounded=1;arcSize=50;", [0.8, 0.1]),
        ("ellipse;", [0.8, 0.1]),
        ("perimeterSpacing=50;", [0.75, 0.3]),
        ("rhombus;", [0.6, 0.1]),
        ("triangle;", [0.2, 0.1]),
        ("triangle;flipH=1;", [0.0, 0.1]),
        ("triangle;direction=north;", [0.9, 0.55]),
        ("shape=hexagon;", [0.8, 0.1]),
        ("shape=parallelogram;", [0.98, 0.1]),
        ("shape=parallelogram;flipV=1;", [0.82, 0.9]),
        ("shape=trapezoid;fixedSize=1;size=30;", [0.73, 0.1]),
        ("shape=step;", [0.84, 0.1]),
        ("shape=cylinder3;size=25;", [0.9, 0.1]),
        ("shape=umlActor;", [0.745, 0.1]),
    ];
    for (style, expected) in cases {
        let cells = [
            vertex("A", "1", style, [0, 0, 100, 100]),
            vertex("B", "1", BOX, [300, -20, 120, 60]),
        ];
        let document = page("", &cells);
        let mut drawing = document.drawing().clone();
        let [source, target] = ["A", "B"].map(|name| drawing.find_node(name).unwrap());
        let mut route = Route::through(Vec::<Coord>::new());
        route.start = Some(Coord { x: 100.0, y: 10.0 });
        route.end = Some(Coord { x: 300.0, y: 10.0 });
        let mut edge = Edge::new(source, target);
        edge.route = Some(route);
        drawing.add_edge(edge);

        let saved = Saved::written(&document, &drawing);
        for (found, expected) in saved.exit().into_iter().zip(expected) {
            assert!(
                (found - expected).abs() < 0.005,
                "{style} {:?}",
                saved.exit()
            );
        }
        let again = saved.drawing();
        let points: Vec<Coord> = again.polyline(&again.edges()[0]).unwrap().collect();
        assert_eq!(points.len(), 2, "{style}");
        assert!(
            (points[0].x - 100.0).abs() + (points[0].y - 10.0).abs() < 1e-9,
            "{style}"
        );
    }
}
