//! GraphML and GML are read as yEd, OGDF and networkx mean them.
#![cfg(test)]

mod common;

use orthoext_formats::{Edits, Revision};

use self::common::cases::{Saved, additions, case, holds, pierces, redrawing};
use self::common::{fixture, read};

const LONG_NAME: &str = "Monthly stock count of the cold store";

/// The diagram of `title-bar.graphml`.
const TITLE_BAR: &str = r#"Creator "yFiles" graph [
    node [ id 0 label "g" isGroup 1 graphics [ x 100 y 160 w 200 h 120 ]
        LabelGraphics [ text "Cold storage room" fontSize 15 autoSizePolicy "node_width" anchor "t" ] ]
    node [ id 1 label "in" gid 0 graphics [ x 100 y 175 w 60 h 30 ] LabelGraphics [ text "in" anchor "c" ] ]
    node [ id 2 label "out" graphics [ x 100 y 15 w 60 h 30 ] LabelGraphics [ text "out" anchor "c" ] ] ]"#;

fn title_bars() -> [String; 2] {
    [case("yed/title-bar.graphml"), TITLE_BAR.to_owned()]
}

#[test]
fn an_edge_without_a_route_is_kept_by_an_edit_and_otherwise_redrawn_with_a_notice() {
    let text = case("yed/straight-by-omission.graphml");
    for saved in Saved::both_ways(&text, &additions(&["2"], &[["1", "2"]])) {
        let route = saved.route("0", "1");
        let points: Vec<_> = route.iter().map(|point| point.x_y()).collect();
        assert_eq!(points, [(10.0, 6.0), (90.0, 54.0)]);
    }
    let document = read(text);
    assert!(document.notices()[0].contains("redrawn"));
    let revised = document.revised(&Revision::default()).unwrap();
    assert_eq!(revised.drawing.edges()[0].route, None);
}

#[test]
fn where_a_straight_edge_is_spelt_out_one_without_a_route_is_missing() {
    let text = fixture("plain.graphml").replace("<data key=\"bends\">580 90</data>", "");
    let drawing = read(text).edited(&additions(&["new"], &[])).unwrap();
    assert_eq!(drawing.edges()[3].route, None);
}

#[test]
fn an_edge_misses_the_text_of_a_title_bar() {
    for text in title_bars() {
        for saved in Saved::both_ways(&text, &additions(&[], &[["out", "in"]])) {
            let [title] = saved.texts()[..] else {
                panic!("{:?}", saved.texts());
            };
            assert!((130.0..150.0).contains(&title.width()), "{title:?}");
            assert!(!pierces(&saved.route("out", "in"), title));
        }
    }
}

#[test]
fn a_redrawn_node_stays_in_its_group() {
    for text in title_bars() {
        let mut edits = additions(&[], &[["out", "in"]]);
        edits.redraw.push("in".to_owned());
        for saved in Saved::both_ways(&text, &edits) {
            assert!(holds(saved.extent("g"), saved.extent("in")));
        }
    }
}

#[test]
fn a_new_box_fits_its_label() {
    for text in title_bars() {
        let edits = additions(&[LONG_NAME], &[["out", LONG_NAME]]);
        let extent = Saved::solving(&text, &edits).extent(LONG_NAME);
        assert_eq!((extent.width(), extent.height()), (240.0, 30.0));
    }
}

#[test]
fn a_label_outside_is_a_caption() {
    let [graphml, gml] = title_bars();
    for text in [
        graphml.replace("fontSize=\"12\"", "modelName=\"sides\" modelPosition=\"s\""),
        gml.replace("anchor \"c\"", "model \"sides\" anchor \"s\""),
    ] {
        let saved = Saved::editing(&text, &additions(&[LONG_NAME], &[["out", LONG_NAME]]));
        let (extent, texts) = (saved.extent(LONG_NAME), saved.texts());
        assert_eq!((extent.width(), texts.len()), (60.0, 4));
        assert_eq!(texts[3].min().y, extent.max().y + 4.0);
        assert!(!pierces(&saved.route("out", LONG_NAME), texts[3]));

        let erased = read(text).edited(&redrawing("out")).unwrap();
        assert!(
            erased.nodes()[erased.find_node("out").unwrap().index()]
                .caption
                .is_some()
        );
    }
}

#[test]
fn a_new_node_is_no_decision_unless_it_asks_to_be() {
    let [graphml, gml] = title_bars();
    for text in [
        graphml.replace(
            "out</y:NodeLabel><y:Shape type=\"rectangle\"",
            "out</y:NodeLabel><y:Shape type=\"diamond\"",
        ),
        gml.replace("y 15 ", "y 15 type \"diamond\" "),
    ] {
        let mut edits = additions(&["new"], &[["out", "new"]]);
        assert_eq!(
            Saved::solving(&text, &edits)
                .text
                .matches("diamond")
                .count(),
            1
        );
        edits.like.push(["new", "hexagon"].map(str::to_owned));
        Saved::solving(&text, &edits).assert_has("\"hexagon\"");
    }
}

#[test]
fn an_edge_runs_into_a_polygon_for_yed_to_cut_it_off() {
    let text = case("yed/title-bar.graphml").replace("rectangle", "hexagon");
    let saved = Saved::solving(&text, &additions(&["new"], &[["out", "new"]]));
    saved.assert_has("<y:Path sx=\"0\" sy=\"0\" tx=\"0\" ty=\"0\"/>");
}

#[test]
fn networkx_gets_bare_positions_and_is_told_of_parallel_edges() {
    let text = case("yed/networkx.gml");
    for saved in Saved::both_ways(&text, &additions(&["c"], &[["b", "c"], ["a", "b"]])) {
        saved.assert_has("graph [\n multigraph 1\n");
        let (nodes, _) = saved.text.split_once("edge").unwrap();
        assert!(!nodes.contains("graphics") && saved.node("c").position.is_some());
    }
    let simple = Saved::solving(&text, &additions(&["c"], &[["b", "c"]]));
    assert!(!simple.text.contains("multigraph"));
}

#[test]
fn a_group_of_gml_without_a_position_is_drawn_round_its_members() {
    let text = r#"Creator "yFiles" graph [ node [ id 0 label "g" isGroup 1 ]
        node [ id 1 label "a" gid 0 ] node [ id 2 label "b" ] edge [ source 1 target 2 ] ]"#;
    let saved = Saved::editing(text, &Edits::default());
    assert!(holds(saved.extent("g"), saved.extent("a")));
    assert!(!holds(saved.extent("g"), saved.extent("b")));
}

#[test]
fn an_edge_may_end_at_a_nested_graph_without_a_position() {
    let text = r#"<graphml><graph><node id="a"/><node id="g"><graph><node id="b"/></graph></node>
        <edge source="a" target="g"/></graph></graphml>"#;
    assert!(read(text).notices()[0].contains("not kept inside"));
    for saved in Saved::both_ways(text, &Edits::default()) {
        assert_eq!(saved.route("a", "g").len(), 2);
    }
}
