//! DOT is read as Graphviz draws it, and written so that Graphviz draws what was found.
#![cfg(test)]

mod common;

use orthoext::{Coord, EdgeEnd, EdgeId, EditOptions, Port, Role, Side, edit};
use orthoext_formats::Edits;

use self::common::cases::{Saved, additions, case, holds, pierces, redrawing};
use self::common::read;

fn graph(name: &str) -> String {
    case(&format!("graphviz/{name}.gv"))
}

fn completed(name: &str) -> [Saved; 2] {
    Saved::both_ways(&graph(name), &Edits::default())
}

/// The value of an attribute in the first statement that starts so, as points with y downwards.
fn points(text: &str, statement: &str, key: &str) -> Vec<Coord> {
    let (_, rest) = text.split_once(statement).unwrap();
    let (_, rest) = rest.split_once(&format!("{key}=\"")).unwrap();
    let value = rest.split('"').next().unwrap();
    let numbers: Vec<f64> = value.split([',', ' ']).flat_map(str::parse).collect();
    let pairs = numbers.chunks(2);
    pairs.map(|pair| Coord::from([pair[0], -pair[1]])).collect()
}

#[test]
fn a_member_lies_in_its_cluster() {
    for saved in completed("cluster-member") {
        assert!(holds(saved.extent("cluster_town"), saved.extent("bakery")));
    }
}

#[test]
fn edges_take_their_compass_points() {
    let by_name = graph("compass-ports");
    let by_attribute = by_name.replace("pump:n -> tank:e", "pump -> tank [tailport=n, headport=e]");
    for (text, names, ends) in [
        (by_name, ["pump", "tank"], [(50.0, -218.0), (277.0, -50.0)]),
        (
            by_attribute,
            ["pump", "tank"],
            [(50.0, -218.0), (277.0, -50.0)],
        ),
        (
            graph("ports-facing-away"),
            ["a", "b"],
            [(100.0, -173.0), (300.0, -227.0)],
        ),
    ] {
        for saved in Saved::both_ways(&text, &Edits::default()) {
            let route = saved.route(names[0], names[1]);
            assert_eq!([route[0].x_y(), route[route.len() - 1].x_y()], ends);
        }
    }
}

#[test]
fn a_cell_of_a_table_is_a_port() {
    let document = read(
        r#"digraph { a [shape=plain, pos="0,0", label=<<table border="0" cellspacing="0">
            <tr><td height="40" width="80">x</td></tr><tr><td port="p" height="20">y</td></tr></table>>];
            b [pos="200,0"]; a:p:e -> b }"#,
    );
    let ports = document.drawing().edges()[0].ports(EdgeEnd::Source);
    assert_eq!(ports, [Port::at(Side::Right, 20.0)]);
}

/// The sizes are those of Graphviz 2.43 with the DejaVu fonts.
#[test]
fn nodes_grow_round_their_labels() {
    for (attributes, width, height) in [
        ("", 210.6, 36.0),
        ("shape=box", 162.0, 36.0),
        ("shape=box, width=1, height=1", 162.0, 72.0),
        ("shape=box, width=1, fixedsize=true", 72.0, 36.0),
        ("shape=diamond", 297.8, 36.0),
        ("shape=plain", 146.0, 15.0),
        ("shape=plain, fontname=Helvetica", 141.0, 15.0),
        ("shape=plain, fontname=Arial", 121.0, 15.0),
        ("shape=plain, fontsize=20", 208.0, 22.0),
        ("shape=box, margin=0.5", 218.0, 87.0),
        ("shape=box, label=\"a\\nb\\nc\"", 54.0, 53.0),
        ("shape=doublecircle, label=\"\"", 44.0, 44.0),
        ("shape=record, label=\"{\\N|a}\"", 162.0, 47.0),
        (
            "shape=plain, label=<<table><tr><td>\\N</td></tr></table>>",
            158.0,
            27.0,
        ),
    ] {
        let text = format!("graph {{ \"Monthly stock count\" [pos=\"0,0\" {attributes}] }}");
        let size = read(text).drawing().nodes()[0].size.unwrap();
        let is_near = |ours: f64, theirs: f64| (theirs - 1.0..=theirs + 5.0).contains(&ours);
        assert!(
            is_near(size.width, width) && is_near(size.height, height),
            "{attributes}: {size:?}"
        );
    }
}

#[test]
fn a_size_from_a_layout_with_narrower_fonts_holds() {
    let text =
        r#"graph { "Monthly stock count" [shape=box, pos="0,0", width=1.8056, height=0.5] }"#;
    assert_eq!(
        Saved::unchanged(text).extent("Monthly stock count").width(),
        130.0
    );
}

#[test]
fn an_edge_goes_round_an_unsized_node() {
    for saved in completed("unsized-note") {
        assert!(saved.extent("note").width() > 240.0);
        assert!(!pierces(&saved.route("top", "foot"), saved.extent("note")));
    }
}

#[test]
fn a_new_box_is_as_large_as_its_own_label_needs() {
    for saved in completed("long-name") {
        assert!((162.0..170.0).contains(&saved.extent("Monthly stock count").width()));
    }
    let edits = additions(&["Monthly stock count", "x"], &[["note", "x"]]);
    let saved = Saved::editing(
        r#"graph { note [shape=box, pos="0,0", label="A rather long caption"] }"#,
        &edits,
    );
    assert!((162.0..170.0).contains(&saved.extent("Monthly stock count").width()));
    assert_eq!(saved.extent("x").width(), 54.0);
}

#[test]
fn a_long_name_is_broken_to_keep_a_circle_small() {
    let edits = additions(&["Monthly stock count"], &[]);
    let saved = Saved::editing(r#"graph { a [shape=circle, pos="0,0"] }"#, &edits);
    saved.assert_has(r#"label="Monthly\nstock\ncount""#);
    let extent = saved.extent("Monthly stock count");
    assert!(extent.width() == extent.height() && extent.width() < 120.0);
}

#[test]
fn new_parts_look_like_the_usual_ones_whatever_the_last_defaults_are() {
    let text = r#"digraph { node [shape=box, color=red]; a [pos="0,0"]; b [pos="100,0"]; c [shape=diamond, pos="0,100"];
        a -> b [pos="27,0 27,0 73,0 73,0"]; node [shape=point, style=invis]; edge [style=invis] }"#;
    let mut edits = additions(&["new", "store"], &[["c", "new"]]);
    edits.like.push(["store", "cylinder"].map(str::to_owned));
    let saved = Saved::editing(text, &edits);
    saved.assert_has("new [shape=box, style=\"\", label=");
    saved.assert_has("store [shape=cylinder, style=solid, label=");
    saved.assert_has("c -> new [style=\"\", pos=");
}

#[test]
fn edges_touch_an_ellipse_among_boxes() {
    for saved in completed("missing-ellipse") {
        let side = saved.extent("side");
        let tip = points(&saved.text, "up -> side", "pos")[0];
        let start = points(&saved.text, "side -> down", "pos")[1];
        for end in [tip, start].map(|end| end - side.center()) {
            let radius = (2.0 * end.x / side.width()).hypot(2.0 * end.y / side.height());
            assert!((radius - 1.0).abs() < 0.01, "{}", saved.text);
        }
    }
}

#[test]
fn an_edge_touches_the_slope_of_a_triangle() {
    let text = r#"digraph { node [label="", width=1, height=1]; a [shape=triangle, pos="0,0"]; b [pos="200,0"]; a:e -> b:w }"#;
    let saved = Saved::solving(text, &Edits::default());
    // The centre of a triangle is a third of the way up, where it has two thirds of its width.
    assert_eq!(points(&saved.text, "->", "pos")[1].x_y(), (24.0, 0.0));
}

#[test]
fn a_crossing_is_taken_where_it_saves_a_long_way_or_cannot_be_avoided() {
    let saved = Saved::editing(&graph("long-barrier"), &additions(&[], &[["l", "r"]]));
    assert_eq!(saved.route("l", "r").len(), 2);

    let instance = read(graph("fan")).edited(&additions(&[], &[["b", "d"]]));
    let answer = edit(&instance.unwrap(), &EditOptions::default()).unwrap();
    assert_eq!(answer.crossings, Some(1));
}

#[test]
fn a_node_finds_room_among_curves() {
    let edits = additions(&["N"], &[["s1", "N"], ["N", "s2"]]);
    let saved = Saved::editing(&graph("curved-tree"), &edits);
    for route in [saved.route("s1", "N"), saved.route("N", "s2")] {
        assert!(saved.texts().iter().all(|&text| !pierces(&route, text)));
    }
}

#[test]
fn a_new_rank_is_as_far_away_as_the_others() {
    let edits = additions(&["whistle"], &[["steam", "whistle"]]);
    let saved = Saved::editing(&graph("wide-ranks"), &edits);
    let gap = saved.extent("whistle").min().y - saved.extent("steam").max().y;
    assert_eq!(gap, 72.0);
    let [_, corner] = points(&saved.text, "graph", "bb")[..] else {
        panic!("{}", saved.text);
    };
    assert!(corner.x >= saved.extent("whistle").max().x);
}

#[test]
fn a_label_follows_its_edge() {
    for saved in Saved::both_ways(&graph("labelled-curves"), &redrawing("wait")) {
        let place = points(&saved.text, "ask -> wait", "lp")[0];
        let near = orthoext::Rect::new(place - (25.0, 15.0).into(), place + (25.0, 15.0).into());
        assert!(pierces(&saved.route("ask", "wait"), near), "{}", saved.text);
    }
}

#[test]
fn what_xdot_has_worked_out_follows_a_node_or_is_unset() {
    let text = graph("xdot");
    let before = Saved::unchanged(&text);
    // The graph's label, two titles, two labels and an xlabel on edges, a head and a tail label, and a node's xlabel.
    assert_eq!(before.texts().len(), 9);
    let document = read(text.as_str());
    let mut drawing = document.edited(&redrawing("h")).unwrap();
    for (name, place) in [("h", (500.0, -100.0)), ("r", (600.0, -200.0))] {
        let id = drawing.find_node(name).unwrap();
        drawing.node_mut(id).unwrap().position = Some(place.into());
    }
    let saved = Saved::of(&document, &drawing);
    saved.assert_has("xlp=\"461.5,125.5\"");
    saved.assert_has("rects=\"573,182,599,218 599,182,627,218\"");
    for stale in ["e 129 120", "T 228 224.8", "head_lp=\"141", "B 4 163.59"] {
        assert!(
            text.contains(stale) && !saved.text.contains(stale),
            "{stale}"
        );
    }
}

#[test]
fn edges_avoid_titles_and_the_label_of_the_graph() {
    let text = r#"digraph { node [shape=box]; label="A heading of some length"; lp="100,250";
        subgraph cluster_a { label="Cold storage room"; bb="0,0,200,150"; b [pos="100,50"] } a [pos="100,350"]; a -> b }"#;
    for saved in Saved::both_ways(text, &Edits::default()) {
        let route = saved.route("a", "b");
        let centres: Vec<_> = saved
            .texts()
            .iter()
            .map(|text| text.center().x_y())
            .collect();
        assert_eq!(centres, [(100.0, -138.5), (100.0, -250.0)]);
        assert!(saved.texts().iter().all(|&text| !pierces(&route, text)));
    }
}

#[test]
fn a_graph_without_positions_keeps_its_flow_and_its_cluster_or_says_so() {
    let text = graph("nothing-drawn");
    let saved = Saved::editing(&text, &Edits::default());
    let xs = ["buy", "chop", "fry", "eat"].map(|name| saved.extent(name).center().x);
    assert!(xs.is_sorted_by(|a, b| a < b));
    assert!(holds(saved.extent("cluster_k"), saved.extent("fry")));
    assert!(holds(saved.extent("cluster_k"), saved.texts()[0]));

    let notices = read(text).notices().join("\n");
    assert!(notices.contains("cluster_k") && notices.contains("rankdir"));
}

#[test]
fn what_is_invisible_is_in_nothing_s_way() {
    let text =
        graph("invisible-edge").replace("l -> r;", "l -> r; gap [pos=\"250,150\", style=invis]");
    for saved in Saved::both_ways(&text, &Edits::default()) {
        assert_eq!(saved.route("l", "r").len(), 2);
        saved.assert_has("up -> down [style=invis, pos=\"250,282 250,282 250,18 250,18\"];");
    }
}

#[test]
fn a_cluster_is_one_by_attribute_or_by_a_name_in_any_case() {
    let saved = Saved::unchanged(&graph("cluster-true"));
    assert_eq!(
        ["a", "b"].map(|name| saved.group_of(name)),
        [Some("yard"), Some("Cluster_b")]
    );
    assert_eq!(saved.node("yard").role, Role::Group);
}

#[test]
fn inches_become_points() {
    let text = graph("inches");
    let document = read(text.as_str());
    assert!(document.notices()[0].contains("overlap"));
    assert_eq!(Saved::of(&document, document.drawing()).text, text);
    for saved in completed("inches") {
        saved.assert_has("b [pos=\"216,144!\"]");
        saved.assert_has("inputscale=72");
        assert_eq!(saved.route("a", "b").len(), 2);
    }
}

#[test]
fn concentrated_edges_are_drawn_already_and_outlast_their_trunk() {
    let text = graph("concentrated");
    let document = read(text.as_str());
    let edges = document.drawing().edges();
    assert_eq!(edges.iter().filter(|edge| edge.route.is_some()).count(), 8);
    assert_eq!(edges.len(), 8);

    let whole = Saved::unchanged(&text).route("b", "f");
    assert_eq!(
        Saved::editing(&text, &redrawing("a")).route("b", "f"),
        whole
    );
    let a = document.drawing().find_node("a").unwrap();
    let rest = document.without(&[a], &[]).unwrap();
    assert_eq!(Saved::of(&rest, rest.drawing()).route("b", "f"), whole);
    let rest = document.without(&[], &[EdgeId::new(0)]).unwrap();
    assert_eq!(rest.drawing().edges().len(), 7);
}

#[test]
fn twins_in_a_strict_graph_are_one_edge() {
    let text = r#"strict graph { node [shape=box]; a [pos="0,0"]; b [pos="200,0"];
        a -- b [label=x]; b -- a [pos="27,9 27,9 173,9 173,9"] }"#;
    assert_eq!(
        Saved::unchanged(text).route("a", "b")[0].x_y(),
        (27.0, -9.0)
    );
    let saved = Saved::solving(text, &redrawing("b"));
    assert!(!saved.text.contains("173,9"));
    assert_eq!(saved.drawing.edges().len(), 1);
    assert_eq!(saved.drawing.edges()[0].label.as_ref().unwrap().text, "x");

    let hidden = text.replace("label=x", "style=invis");
    let saved = Saved::solving(&hidden, &additions(&[], &[["a", "b"]]));
    assert_eq!(saved.route("a", "b").len(), 2);
}

#[test]
fn a_node_that_changes_its_cluster_takes_its_attributes_along() {
    let text = r#"digraph {
        subgraph cluster_old { bb="0,0,300,100"; node [shape=box]; edge [color=red];
            a [pos="50,50"]; b [pos="200,50", label=Bee]; a -> b [pos="77,50 77,50 173,50 173,50"] }
        subgraph cluster_new { bb="0,150,300,350"; node [color=blue]; c [pos="250,300"] } }"#;
    let mut edits = redrawing("b");
    edits.inside.push(["b", "cluster_new"].map(str::to_owned));
    for saved in Saved::both_ways(text, &edits) {
        let (old, _) = saved.text.split_once('}').unwrap();
        assert!(!old.contains(" b "), "{}", saved.text);
        assert_eq!(saved.group_of("Bee"), Some("cluster_new"));
        assert_eq!(saved.group_of("a"), Some("cluster_old"));
        assert!(holds(saved.extent("cluster_new"), saved.extent("b")));
        for kept in ["a -> b [color=red, pos=", "shape=box, ", "color=\"\""] {
            saved.assert_has(kept);
        }
    }
    for saved in Saved::both_ways(text, &redrawing("b")) {
        assert!(holds(saved.extent("cluster_old"), saved.extent("b")));
    }
}

#[test]
fn solve_keeps_the_gaps_of_the_drawing_too() {
    let edits = additions(&["whistle"], &[["steam", "whistle"]]);
    let saved = Saved::solving(&graph("wide-ranks"), &edits);
    let [start, end] = saved.route("steam", "whistle")[..] else {
        panic!("{}", saved.text);
    };
    assert_eq!((end.x - start.x).hypot(end.y - start.y), 72.0);
}

#[test]
fn a_new_node_is_not_white_on_white() {
    let text = r#"digraph { subgraph cluster_grey { bb="0,0,70,50"; style=filled;
        a [pos="35,25", style=filled, color=white] } }"#;
    let saved = Saved::solving(text, &additions(&["b"], &[["a", "b"]]));
    assert_eq!(saved.group_of("b"), None);
    for shown in ["color=black", "fillcolor=white"] {
        saved.assert_has(shown);
    }
}
