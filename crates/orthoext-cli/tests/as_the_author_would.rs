//! What the owners of diagrams ask of `edit`, each on a small case.
#![cfg(test)]

mod common;
mod edited;

use common::orthoext;
use edited::{Edited, edit, unchecked};

fn case(name: &str, edits: &str, style: &str) -> Edited {
    edit(&format!("fixtures/edits/{name}"), edits, style)
}

#[test]
fn many_edges_are_all_drawn_and_the_same_on_every_run() {
    let answer = case("many-edges.json", "", "");
    assert_eq!(answer.drawing.missing_edges().count(), 0);
    assert_eq!(answer.text, case("many-edges.json", "", "").text);
}

#[test]
fn declared_ports_and_groups_are_obeyed() {
    for name in [
        "compass.gv",
        "fixed-points.drawio",
        "fixed-ports.elk.json",
        "fixed-ports.json",
        "port-side.elk.json",
        "shared-port.elk.json",
    ] {
        edit(&format!("fixtures/declared/{name}"), "", "");
    }
    let lanes = edit("fixtures/declared/lanes.drawio", "", "");
    assert!(lanes.holds("Finance", "Invoice"));
}

#[test]
fn edges_meet_the_middles_of_sides() {
    let answer = case("side-middles.json", "", "");
    let route = answer.route("Start", "Below").unwrap();
    assert_eq!(route[0].x, answer.centre("Start").x);
    assert_eq!(route[route.len() - 1].x, answer.centre("Below").x);
}

#[test]
fn rerouting_takes_the_edges_that_are_asked_for() {
    for (name, edits, count) in [
        ("moved-box.drawio", "--reroute Editor", 2),
        ("moved-box.drawio", "--reroute-all", 3),
        ("tangled-edges.drawio", "--reroute-faulty", 3),
        ("tangled-edges.drawio", "--reroute-all", 6),
    ] {
        let answer = case(name, edits, "");
        let added = format!("added 0 nodes and {count} edges");
        assert!(answer.messages.contains(&added), "{}", answer.messages);
        let again = unchecked("edit - --reroute-faulty", &answer.text);
        assert_eq!(again.text, answer.text, "{name} {edits}");
    }
}

#[test]
fn successors_continue_the_flow() {
    let row = case("flow-right.json", "", "");
    for [a, b] in [["Pack", "Ship"], ["Ship", "Invoice"], ["Invoice", "End"]] {
        assert!(row.centre(a).x < row.centre(b).x, "{b}");
        assert_eq!(row.bends(a, b), 0, "{b}");
    }
}

#[test]
fn children_lie_below_their_parents() {
    let tree = case("flow-down.json", "", "");
    for [a, b] in [["left", "kid 1"], ["left", "kid 2"], ["right", "kid 3"]] {
        assert!(tree.extent(a).max().y < tree.extent(b).min().y, "{b}");
    }
}

#[test]
fn successors_follow_the_direction_of_elk() {
    let elk = case("flow-right.elk.json", "", "");
    for [a, b] in [["model", "report"], ["model", "alert"], ["clean", "export"]] {
        assert!(elk.extent(a).max().x < elk.extent(b).min().x, "{b}");
    }
}

#[test]
fn an_undrawn_graph_follows_its_direction_and_gets_its_groups() {
    let steps = [["buy", "chop"], ["chop", "fry"], ["fry", "eat"]];
    let own = case("undrawn.gv", "", "");
    let upwards = case("undrawn.gv", "", "--flow up");
    for [a, b] in steps {
        assert!(own.centre(a).x < own.centre(b).x, "{b}");
        assert!(upwards.centre(a).y > upwards.centre(b).y, "{b}");
    }
    assert!(own.holds("cluster_k", "chop") && own.holds("cluster_k", "fry"));
    assert!(!own.covers("cluster_k", own.centre("buy")));
}

#[test]
fn an_edge_stays_in_its_own_group() {
    let own = case("own-group.json", "", "");
    let route = own.route("Paused", "Open").unwrap();
    assert!(route.iter().all(|&point| own.covers("Session", point)));
}

#[test]
fn an_edge_goes_round_a_foreign_group() {
    let foreign = case("foreign-group.json", "", "");
    let subnet = foreign.extent("Private subnet");
    let route = foreign.route("Client", "CDN").unwrap();
    let is_beside = |y: f64| y < subnet.min().y || y > subnet.max().y;
    assert!(route.iter().any(|point| is_beside(point.y)), "{route:?}");
}

#[test]
fn a_crossing_beats_a_long_detour() {
    assert_eq!(case("long-row.json", "", "").bends("Alert", "Pager"), 0);
    assert_eq!(
        case("long-edge.gv", "--add-edge l r", "").bends("l", "r"),
        0
    );
    let enclosed = case("enclosed.gv", "--add-edge b d", "").messages;
    assert!(enclosed.contains(" 1 crossing"), "{enclosed}");
}

#[test]
fn swapped_pins_cross_once_if_a_crossing_is_cheap() {
    let swapped = case("swapped-pins.json", "", "--crossing-cost 0.5").messages;
    assert!(swapped.contains(" 1 crossing and 4 bends"), "{swapped}");
}

#[test]
fn a_dear_crossing_is_worth_a_long_detour() {
    let dear = case("long-row.json", "", "--crossing-cost 1000");
    assert!(dear.messages.contains("0 crossings"), "{}", dear.messages);
}

#[test]
fn an_inserted_node_lies_in_line() {
    let call = "edit fixtures/edits/pipeline.drawio --insert Validate Parse Store";
    let as_json = unchecked(
        "convert fixtures/edits/narrow-gap.json --remove-node Validate --add-edge Parse Store",
        "",
    );
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("pipeline.json");
    std::fs::write(&path, unchecked("edit -", &as_json.text).text).unwrap();
    for answer in [
        unchecked(call, ""),
        edit(path.to_str().unwrap(), "--insert Validate Parse Store", ""),
        case("narrow-gap.json", "", "--make-room"),
    ] {
        assert!(answer.route("Parse", "Store").is_none());
        assert_eq!(answer.bends("Parse", "Validate"), 0);
        assert_eq!(answer.bends("Validate", "Store"), 0);
        assert_eq!(answer.centre("Validate").y, answer.centre("Parse").y);
    }
}

#[test]
fn the_neighbours_of_a_removed_node_can_be_joined() {
    let answer = case(
        "pipeline.drawio",
        "--remove-node Parse --add-edge Fetch Store",
        "",
    );
    assert!(!answer.text.contains("Parse"));
    assert_eq!(answer.bends("Fetch", "Store"), 0);
}

#[test]
fn trunks_are_drawn_on_request_and_must_be_claimed() {
    let apart = case("seven-children.json", "", "--trunks no");
    assert!(!apart.text.contains("trunks"));

    let answer = case("seven-children.json", "", "--trunks yes");
    let start = |child: usize| answer.route("CEO", &format!("Team {child}")).unwrap()[0];
    assert!((1..7).all(|child| start(child) == start(0)));
    assert_eq!(orthoext(&["check", "-"], &answer.text).code, 0);
    let unclaimed = answer.text.replace("\"trunks\": true, ", "");
    assert_eq!(orthoext(&["check", "-"], unclaimed).code, 1);

    let grown = unchecked("edit - --add-node New --add-edge CEO New", &answer.text);
    assert_eq!(grown.route("CEO", "New").unwrap()[0], start(0));
}

#[test]
fn a_label_has_room_between_its_boxes() {
    let answer = case("long-label.drawio", "", "");
    assert!(
        answer.gap("Cart", "Payment") > 180.0
            || answer.centre("Cart").x == answer.centre("Payment").x
    );
}

#[test]
fn a_new_node_lies_in_a_lane_of_its_neighbours() {
    let edits = "--add-node New --add-edge Cook New --add-edge New Serve";
    let answer = case("shared-container.drawio", edits, "");
    assert!(answer.holds("Kitchen", "New") || answer.holds("Counter", "New"));
}

#[test]
fn gaps_are_like_the_diagrams_own() {
    let edits = "--add-node New --add-edge Cat New --add-edge New Animal";
    let classes = case("close-classes.drawio", edits, "");
    let arrowhead = 16.0;
    assert!(classes.gap("New", "Cat") > 2.0 * arrowhead);
    assert!(classes.gap("New", "Animal") > 2.0 * arrowhead);

    let ranks = case(
        "wide-ranks.gv",
        "--add-node whistle --add-edge steam whistle",
        "",
    );
    let gap = ranks.gap("steam", "whistle");
    assert!((54.0..=90.0).contains(&gap), "{gap}");
}

#[test]
fn curved_edges_are_no_hindrance() {
    let answer = case(
        "curves.gv",
        "--add-node N --add-edge s1 N --add-edge N s2",
        "",
    );
    assert!(answer.route("s1", "N").is_some() && answer.route("N", "s2").is_some());
}

#[test]
fn the_summary_claims_no_minimum() {
    let run = orthoext(&["edit", "fixtures/edits/flow-right.json"], "");
    assert!(run.err.starts_with("feasible: added 3 nodes and 3 edges"));
    assert!(!run.err.contains("minimum"), "{}", run.err);
    assert_eq!(run.extension()["status"], "feasible");
}
