//! New parts of a draw.io page keep clear of what the editor shows, and stay in their containers.
#![cfg(test)]

mod common;
mod edited;

use orthoext::{Coord, Rect, Role};

use self::common::{orthoext, root};
use self::edited::{Edited, unchecked, words};

const COMMANDS: [&str; 2] = ["solve", "edit"];

/// The answer, which `check` must call valid under the same edits.
fn drawn(command: &str, file: &str, edits: &str) -> Edited {
    let answer = unchecked(&format!("{command} fixtures/{file} {edits}"), "");
    let check = orthoext(
        &words(&format!("check fixtures/{file} - {edits}")),
        &answer.text,
    );
    assert_eq!(
        check.code, 0,
        "{command} {file}: {}{}",
        check.out, check.err
    );
    answer
}

fn fixture(file: &str) -> String {
    std::fs::read_to_string(root().join("fixtures").join(file)).unwrap()
}

fn cell(id: &str, parent: &str, style: &str, [x, y, width, height]: [u32; 4]) -> String {
    format!(
        r#"<mxCell id="{id}" value="{id}" style="{style}" vertex="1" parent="{parent}">
        <mxGeometry x="{x}" y="{y}" width="{width}" height="{height}" as="geometry"/></mxCell>"#
    )
}

fn page_of(cells: &[String]) -> String {
    let layers = r#"<mxCell id="0"/><mxCell id="1" parent="0"/>"#;
    format!(
        "<mxGraphModel><root>{layers}{}</root></mxGraphModel>",
        cells.concat()
    )
}

fn enters(route: &[Coord], area: Rect) -> bool {
    route.windows(2).any(|ends| {
        let segment = Rect::new(ends[0], ends[1]);
        let (before, after) = (area.max() - segment.min(), segment.max() - area.min());
        before.x.min(before.y).min(after.x).min(after.y) > 0.0
    })
}

fn holds(outer: Rect, inner: Rect) -> bool {
    let (near, far) = (inner.min() - outer.min(), outer.max() - inner.max());
    near.x.min(near.y).min(far.x).min(far.y) >= 0.0
}

#[test]
fn an_edge_goes_round_a_caption() {
    for command in COMMANDS {
        let answer = drawn(command, "shown/image-captions.drawio", "--add-edge A B");
        let caption = Rect::new((-7.0, 71.0), (71.0, 99.0));
        assert!(!enters(&answer.route("A", "B").unwrap(), caption));
    }
}

#[test]
fn an_edge_goes_round_a_title() {
    for command in COMMANDS {
        let answer = drawn(command, "shown/lane-title.drawio", "--add-edge Sun Bed");
        let title = Rect::new((125.0, 8.0), (275.0, 22.0));
        assert!(!enters(&answer.route("Sun", "Bed").unwrap(), title));
    }
}

#[test]
fn an_edge_goes_round_the_label_of_an_old_one() {
    let labelled = r#"<mxCell id="old" value="a label that is wider than a box" edge="1" parent="1">
        <mxGeometry relative="1" as="geometry"><mxPoint x="270" y="-60" as="sourcePoint"/>
        <mxPoint x="270" y="-20" as="targetPoint"/><mxPoint x="-70" as="offset"/></mxGeometry></mxCell></root>"#;
    let page = fixture("shown/lane-title.drawio")
        .replace("Greenhouse number three", "")
        .replace("</root>", labelled);
    for command in COMMANDS {
        let answer = unchecked(&format!("{command} - --add-edge Sun Bed"), &page);
        let label = Rect::new((130.0, -46.0), (270.0, -34.0));
        assert!(!enters(&answer.route("Sun", "Bed").unwrap(), label));
    }
}

#[test]
fn a_relation_on_one_side_is_not_crossed() {
    let edits = "--add-edge Note Book --add-node New --add-edge Shelf New --add-edge New Book";
    let answer = drawn("solve", "shown/relation-on-one-side.drawio", edits);
    let old = [(160.0, 45.0), (190.0, 45.0), (190.0, 155.0), (160.0, 155.0)];
    assert_eq!(
        answer.route("Shelf.id", "Book.shelf").unwrap(),
        old.map(Coord::from)
    );
    let stub = Rect::new((189.0, 45.0), (191.0, 155.0));
    assert!(!enters(&answer.route("Note", "Book").unwrap(), stub));
}

#[test]
fn a_stale_edge_is_skipped_and_kept() {
    let answer = drawn("solve", "shown/stale-end.drawio", "--add-edge A B");
    assert!(answer.messages.contains("skipped"), "{}", answer.messages);
    assert!(answer.text.contains(r#"source="gone""#));
    assert_eq!(answer.bends("A", "B"), 0);
}

#[test]
fn a_new_node_lies_in_the_lane_of_a_neighbour() {
    for command in COMMANDS {
        let edits = "--add-node New --add-edge Cook New --add-edge New Serve";
        let answer = drawn(command, "shown/two-lanes.drawio", edits);
        let is_in = |lane: &str| holds(answer.extent(lane), answer.extent("New"));
        assert!(is_in("Kitchen") || is_in("Counter"), "{}", answer.text);
    }
}

#[test]
fn a_new_node_leaves_a_full_container_with_a_notice() {
    let page = fixture("shown/two-lanes.drawio").replace(r#"height="420""#, r#"height="100""#);
    let page = page.replace(r#"y="160""#, r#"y="35""#);
    let answer = unchecked("solve - --add-node New --add-edge Cook New", &page);
    assert!(
        answer
            .messages
            .contains(r#"no drawing was found with "New" in "Kitchen""#),
        "{}",
        answer.messages
    );
    assert!(!holds(answer.extent("Kitchen"), answer.extent("New")));
}

#[test]
fn a_redrawn_node_stays_in_its_container() {
    for command in COMMANDS {
        let answer = drawn(command, "declared/container.drawio", "--redraw Tulip");
        assert!(holds(answer.extent("Garden"), answer.extent("Tulip")));
    }
}

#[test]
fn a_row_is_redrawn_with_its_table() {
    for command in COMMANDS {
        let answer = drawn(
            command,
            "declared/three-tables.drawio",
            "--redraw Book.shelf",
        );
        assert!(holds(answer.extent("Book"), answer.extent("Book.shelf")));
        assert!(
            answer.messages.contains("1 node and 2 edges"),
            "{}",
            answer.messages
        );
    }
}

#[test]
fn a_text_is_redrawn_as_a_text() {
    let page = fixture("declared/container.drawio")
        .replace(r#"value="Tap" style=""#, r#"value="Tap" style="text;"#);
    for command in COMMANDS {
        let answer = unchecked(&format!("{command} - --redraw Tap"), &page);
        let tap = answer
            .drawing
            .node(answer.drawing.find_node("Tap").unwrap());
        assert_eq!(tap.unwrap().role, Role::Text);
        assert!(
            answer.messages.contains("1 node and 2 edges"),
            "{}",
            answer.messages
        );
    }
}

#[test]
fn a_container_is_redrawn_by_edit_alone() {
    let run = orthoext(
        &words("solve fixtures/declared/container.drawio --redraw Garden"),
        "",
    );
    assert!(
        run.code == 2 && run.err.contains("`edit` draws such groups"),
        "{}",
        run.err
    );
    let answer = unchecked(
        "edit fixtures/declared/container.drawio --redraw Garden",
        "",
    );
    assert!(holds(answer.extent("Garden"), answer.extent("Rose")));
    assert!(holds(answer.extent("Garden"), answer.extent("Tulip")));
}

#[test]
fn edit_enlarges_a_full_container_of_both_neighbours() {
    let page = page_of(&[
        cell("Shed", "1", "swimlane;startSize=20;", [0, 0, 340, 120]),
        cell("Saw", "Shed", "", [20, 40, 120, 60]),
        cell("Axe", "Shed", "", [200, 40, 120, 60]),
    ]);
    let edits = "--add-node Log --add-edge Saw Log --add-edge Axe Log";
    let answer = unchecked(&format!("edit - {edits}"), &page);
    assert!(holds(answer.extent("Shed"), answer.extent("Log")));
}

#[test]
fn a_cross_functional_flowchart_is_lanes_and_no_table() {
    let lane = "swimlane;startSize=0;";
    let page = page_of(&[
        cell(
            "Chart",
            "1",
            "shape=table;childLayout=tableLayout;startSize=0;",
            [0, 0, 800, 200],
        ),
        cell(
            "Row",
            "Chart",
            "shape=tableRow;startSize=0;",
            [0, 0, 800, 200],
        ),
        cell("Early", "Row", lane, [0, 0, 400, 200]),
        cell("Late", "Row", lane, [400, 0, 400, 200]),
        cell("Order", "Early", "", [20, 70, 120, 60]),
    ]);
    let answer = unchecked("edit - --add-node Pay --add-edge Order Pay", &page);
    assert!(answer.holds("Early", "Pay"));
    assert_eq!(answer.bends("Order", "Pay"), 0);
}

#[test]
fn ports_that_differ_in_their_last_bits_are_in_line() {
    let edge = r#"<mxCell id="e" edge="1" parent="1" source="A" target="B"
        style="edgeStyle=orthogonalEdgeStyle;exitX=1;exitY=0.5000000000000002;exitPerimeter=0;entryX=0;entryY=0.5;entryPerimeter=0;">
        <mxGeometry relative="1" as="geometry"/></mxCell>"#;
    let page = page_of(&[
        cell("A", "1", "", [0, 0, 120, 600]),
        cell("B", "1", "", [300, 0, 120, 600]),
        edge.to_owned(),
    ]);
    assert_eq!(unchecked("convert -", &page).bends("A", "B"), 0);
}
