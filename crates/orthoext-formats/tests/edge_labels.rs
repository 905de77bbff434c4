//! Reading and writing the text on edges.

#![cfg(test)]

mod common;

use common::{DIAGRAMS, fixture, read};
use orthoext::{Drawing, Edge, EdgeId, EdgeLabel, Rect, Role, Route, Size};
use orthoext_formats::{Document, Format};

/// It has what each format must escape.
const TEXT: &str = "a < \"b\" & c\nd\\n";

fn editors() -> impl Iterator<Item = (&'static str, Document)> {
    let names = DIAGRAMS.into_iter().filter(|&name| name != "system.json");
    names.map(|name| (name, read(fixture(name))))
}

fn label(text: &str) -> Option<Box<EdgeLabel>> {
    let size = Size {
        width: 40.0,
        height: 14.0,
    };
    Some(Box::new(EdgeLabel::new(text, size)))
}

fn texts(drawing: &Drawing) -> Vec<Option<&str>> {
    let edges = drawing.edges().iter();
    edges
        .map(|edge| Some(edge.label.as_ref()?.text.as_str()))
        .collect()
}

fn saved(document: &Document, drawing: &Drawing) -> String {
    String::from_utf8(document.write(drawing, None).unwrap().bytes).unwrap()
}

fn shown_text(drawing: &Drawing) -> Rect {
    let mut nodes = drawing.nodes().iter();
    nodes
        .find(|node| node.role == Role::Text)
        .unwrap()
        .extent()
        .unwrap()
}

#[test]
fn a_label_is_set_and_changed_and_no_route_moves() {
    for (name, mut document) in editors() {
        for text in ["first", TEXT] {
            let mut drawing = document.drawing().clone();
            drawing.edge_mut(EdgeId::new(1)).unwrap().label = label(text);
            document = read(saved(&document, &drawing));
            assert_eq!(texts(document.drawing()), texts(&drawing), "{name}");
            for (old, new) in drawing.edges().iter().zip(document.drawing().edges()) {
                assert_eq!(old.route, new.route, "{name}");
            }
        }
    }
}

#[test]
fn a_new_edge_has_its_own_text_and_never_its_models() {
    for (name, document) in editors() {
        let mut drawing = document.drawing().clone();
        for id in (0..drawing.edges().len()).map(EdgeId::new) {
            drawing.edge_mut(id).unwrap().label = label("old");
        }
        let document = read(saved(&document, &drawing));
        let mut drawing = document.drawing().clone();
        let first = drawing.edges()[0].clone();
        for (route, text) in [
            (&first.route, None),
            (&first.route, label(TEXT)),
            (&None, label("missing")),
        ] {
            let mut edge = Edge::new(first.source, first.target);
            edge.route = route.clone();
            edge.label = text;
            drawing.add_edge(edge);
        }
        let again = read(saved(&document, &drawing));
        let [mut wanted, mut found] = [&drawing, again.drawing()].map(texts);
        wanted.sort_unstable();
        found.sort_unstable();
        assert_eq!(found, wanted, "{name}");
    }
}

#[test]
fn a_label_survives_conversion() {
    let document = read(r#"digraph { a [pos="0,0"]; b; a -> b [xlabel=calls] }"#);
    for format in [
        Format::GraphMl,
        Format::Gml,
        Format::DrawIo,
        Format::Elk,
        Format::Dot,
    ] {
        let written = Document::export(document.drawing(), format, None).unwrap();
        assert_eq!(
            texts(read(written.bytes).drawing()),
            [Some("calls")],
            "{format}"
        );
    }
}

#[test]
fn a_child_cell_labels_an_edge_in_its_own_font() {
    let document = read(
        r#"<mxGraphModel><root><mxCell id="0"/><mxCell id="a" vertex="1" parent="0"/>
<mxCell id="e" edge="1" parent="0" source="a" target="a"/>
<mxCell id="c" value="&lt;b&gt;four&lt;/b&gt;" style="html=1;fontSize=20" vertex="1" parent="e"/>
</root></mxGraphModel>"#,
    );
    let label = document.drawing().edges()[0].label.as_deref().unwrap();
    let size = (label.size.width.round(), label.size.height);
    assert_eq!((label.text.as_str(), size), ("four", (39.0, 24.0)));
}

/// Two points at (0, 0) and (200, 0), and a straight edge with a label just above it.
const LABELLED: [&str; 4] = [
    r#"graph { node [shape=point]; a [pos="0,0"]; b [pos="200,0"];
a -- b [label=go, lp="100,10", head_lp="190,5", _draw_="stale", pos="0,0 0,0 200,0 200,0"] }"#,
    r#"{"id": "g", "children": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 200, "y": 0}],
"edges": [{"id": "e", "sources": ["a"], "targets": ["b"], "junctionPoints": ["stale"],
"labels": [{"text": "go", "x": 90, "y": -16, "width": 20, "height": 14}],
"sections": [{"startPoint": {"x": 0, "y": 0}, "endPoint": {"x": 200, "y": 0}}]}]}"#,
    r#"graph [ node [ id 0 x 0 y 0 ] node [ id 1 x 200 y 0 ]
edge [ source 0 target 1 graphics [ width 1 ] LabelGraphics [ text "go" x 90 y -16 w 20 h 14 ] ] ]"#,
    r#"<graphml xmlns:y="http://www.yworks.com/xml/graphml">
<key id="n" for="node" yfiles.type="nodegraphics"/><key id="e" for="edge" yfiles.type="edgegraphics"/><graph>
<node id="a"><data key="n"><y:ShapeNode><y:Geometry x="0" y="0" width="0" height="0"/></y:ShapeNode></data></node>
<node id="b"><data key="n"><y:ShapeNode><y:Geometry x="200" y="0" width="0" height="0"/></y:ShapeNode></data></node>
<edge source="a" target="b"><data key="e"><y:PolyLineEdge>
<y:EdgeLabel x="90" y="-16" width="20" height="14">go</y:EdgeLabel>
</y:PolyLineEdge></data></edge></graph></graphml>"#,
];

#[test]
fn a_label_follows_its_edge_to_the_longest_run() {
    for source in LABELLED {
        let document = read(source);
        let mut drawing = document.drawing().clone();
        drawing.erase_edge(EdgeId::new(0));
        let detour = Route::through([(0.0, 90.0), (200.0, 90.0)]);
        drawing.edge_mut(EdgeId::new(0)).unwrap().route = Some(detour);
        let text = saved(&document, &drawing);
        assert!(!text.contains("stale") && !text.contains("190,5"), "{text}");
        let again = read(text.as_str());
        assert_eq!(texts(again.drawing()), [Some("go")]);
        let place = shown_text(again.drawing());
        assert_eq!(place.center().x, 100.0, "{text}");
        assert!((85.0..90.0).contains(&place.max().y), "{text}");
    }
}

#[test]
fn a_label_stays_while_its_edge_is_only_stretched() {
    for source in LABELLED {
        let document = read(source);
        let mut drawing = document.drawing().clone();
        let far_end = drawing.edges()[0].target;
        drawing.node_mut(far_end).unwrap().position = Some((400.0, 0.0).into());
        let again = read(saved(&document, &drawing));
        assert_eq!(
            shown_text(again.drawing()),
            shown_text(&drawing),
            "{source}"
        );
    }
}
