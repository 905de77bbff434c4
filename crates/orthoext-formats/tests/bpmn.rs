//! BPMN: what is read, and what an edit makes of the file.

#![cfg(test)]

mod common;

use common::mutation::mutated;
use common::properties::{reading, solving};
use common::{fixture, outline, read, solved, try_read};
use orthoext::{Coord, Drawing, EditOptions, Node, Rect, Role, Rules, check, edit};
use orthoext_formats::{Document, Edits, Format, ReadOptions, Revision};

fn order() -> String {
    fixture("order.bpmn")
}

fn node<'a>(drawing: &'a Drawing, name: &str) -> &'a Node {
    &drawing.nodes()[drawing.find_node(name).unwrap().index()]
}

fn extent(text: &str, name: &str) -> Rect {
    node(read(text).drawing(), name).extent().unwrap()
}

fn holds(outer: Rect, inner: Rect) -> bool {
    let (min, max) = (inner.min() - outer.min(), outer.max() - inner.max());
    min.x.min(min.y).min(max.x).min(max.y) >= 0.0
}

fn route(text: &str, source: &str, target: &str) -> Vec<Coord> {
    let document = read(text);
    let drawing = document.drawing();
    let ends = [source, target].map(|name| drawing.find_node(name).unwrap());
    let edge = drawing
        .edges()
        .iter()
        .find(|edge| [edge.source, edge.target] == ends);
    drawing.polyline(edge.unwrap()).unwrap().collect()
}

/// The text without the lines that have any of these in them.
fn without_lines(text: &str, marks: &[&str]) -> String {
    let lines = text.split_inclusive('\n');
    lines
        .filter(|line| !marks.iter().any(|mark| line.contains(mark)))
        .collect()
}

/// The element with this id, as far as its end tag.
fn element<'a>(text: &'a str, id: &str) -> &'a str {
    let at = text.find(&format!(" id=\"{id}\"")).unwrap();
    let start = text[..at].rfind('<').unwrap();
    let end = text[start..]
        .find(&format!("</{}>", &text[start + 1..at]))
        .unwrap();
    &text[start..start + end]
}

/// Edits as on the command line, parted by commas.
fn revision(edits: &str) -> Revision {
    let mut revision = Revision::default();
    for one in edits.split(',').filter(|one| !one.is_empty()) {
        let words: Vec<String> = one.split_whitespace().map(str::to_owned).collect();
        let word = |index: usize| words[index].clone();
        match words[0].as_str() {
            "node" => revision.edits.add_nodes.push(word(1)),
            "like" => revision.edits.like.push([word(1), word(2)]),
            "edge" => revision.edits.add_edges.push([word(1), word(2)]),
            "inside" => revision.edits.inside.push([word(1), word(2)]),
            "redraw" => revision.edits.redraw.push(word(1)),
            "remove" => revision.remove_nodes.push(word(1)),
            "insert" => revision.insert.push([word(1), word(2), word(3)]),
            "label" => revision.edge_labels.push([word(1), word(2), word(3)]),
            other => panic!("{other}"),
        }
    }
    revision
}

#[track_caller]
fn edited_on(page: Option<&str>, text: &str, edits: &str) -> String {
    let mut options = ReadOptions::default();
    options.missing_groups = true;
    options.page = page.map(str::to_owned);
    let document = Document::read(text.into(), &options).unwrap();
    let revised = document.revised(&revision(edits)).unwrap();
    let mut style = EditOptions::default();
    style.usual_flow = revised.document.flow();
    style.inserted = revised.inserted.clone();
    style.make_room = true;
    let answer = edit(&revised.drawing, &style).unwrap();
    let drawing = answer.drawing.as_ref().unwrap();
    let bytes = revised
        .document
        .write(drawing, Some(&answer))
        .unwrap()
        .bytes;
    let again = Document::read(bytes.clone(), &options).unwrap();
    assert_eq!(again.drawing().missing_nodes().count(), 0);
    assert_eq!(again.drawing().missing_edges().count(), 0);
    String::from_utf8(bytes).unwrap()
}

#[track_caller]
fn edited(text: &str, edits: &str) -> String {
    edited_on(None, text, edits)
}

#[test]
fn what_has_no_shape_is_drawn_and_the_rest_stays() {
    let text = fixture("half-drawn.bpmn");
    let document = read(text.as_str());
    assert_eq!(document.format(), Format::Bpmn);
    assert_eq!(document.drawing().missing_nodes().count(), 2);
    let written = solved(&document, &Edits::default(), &common::options(&document));
    let written = String::from_utf8(written).unwrap();
    let mut lines = written.lines();
    assert!(text.lines().all(|old| lines.any(|new| new == old)));
    assert_eq!(extent(&written, "Pour").width(), 100.0);
    let (end, tip) = (
        extent(&written, "e"),
        *route(&written, "Pour", "e").last().unwrap(),
    );
    assert_eq!(end.width(), 36.0);
    assert!(tip.x == end.center().x || tip.y == end.center().y);
}

#[test]
fn frames_titles_and_labels_are_read() {
    let document = read(order());
    let drawing = document.drawing();
    let group = |name: &str| &drawing.nodes()[node(drawing, name).group.unwrap().index()].name;
    assert_eq!(
        ["Charge", "Buy", "Restock", "Store"].map(group),
        ["sales", "restock", "store", "shop"]
    );
    assert_eq!(node(drawing, "Bank").role, Role::Vertex);
    let faults = check(drawing, &Rules::default()).unwrap().faults;
    assert!(
        faults.len() == 1 && document.excuses(&faults[0]),
        "{faults:?}"
    );
    let texts = drawing
        .nodes()
        .iter()
        .filter(|node| node.role == Role::Text);
    let texts: Vec<Rect> = texts.filter_map(Node::extent).collect();
    assert!(texts.contains(&Rect::new((130.0, 100.0), (160.0, 360.0))));
    assert!(texts.contains(&Rect::new((436.0, 134.0), (484.0, 148.0))));
    assert!(
        texts
            .iter()
            .any(|text| (text.center().x, text.min().y) == (210.0, 198.0))
    );
}

#[test]
fn prefixes_and_qualified_references_do_not_matter() {
    let text = order()
        .replace("xmlns:bpmn=", "xmlns:my=\"urn:example\" xmlns=")
        .replace("bpmn:", "")
        .replace("xmlns:dc", "xmlns:box")
        .replace("dc:", "box:")
        .replace("bpmnElement=\"", "bpmnElement=\"my:")
        .replace("attachedToRef=\"", "attachedToRef=\"my:");
    assert_eq!(read(text.as_str()).drawing(), read(order()).drawing());
    let written = edited(&text, "node Mail, edge Charge Mail");
    assert!(written.contains("<task id=\"Mail\"") && !written.contains("dc:"));
}

#[test]
fn new_parts_get_their_elements_in_the_order_of_the_schema() {
    let written = edited(
        &order(),
        "node 2nd?, like 2nd? exclusiveGateway, edge Charge 2nd?, node Mail, edge 2nd? Mail, label 2nd? Mail no, \
         edge Invoice Mail, edge Mail Bank, node Log, like Log dataObject, edge Mail Log, \
         node Why, like Why textAnnotation, edge Mail Why",
    );
    let lines: Vec<&str> = written
        .lines()
        .take_while(|line| !line.contains("BPMNDiagram"))
        .collect();
    let old = order();
    let numbered = lines.iter().enumerate();
    let new = numbered.filter(|(_, line)| !old.contains(*line));
    let new: Vec<String> = new
        .map(|(index, line)| format!("{index:3}{line}"))
        .collect();
    insta::assert_snapshot!(new.join("\n"));
    assert!(holds(extent(&written, "Sales"), extent(&written, "Mail")));
    assert!(element(&written, "exclusiveGateway_2nd_di").contains("BPMNLabel"));
}

#[test]
fn a_node_joins_the_process_of_its_neighbour() {
    let written = edited(
        &order(),
        "node Unpack, edge Buy Unpack, node File, edge Restock File",
    );
    assert!(element(&written, "restock").contains("<bpmn:task id=\"Unpack\""));
    assert!(holds(
        extent(&written, "Restock"),
        extent(&written, "Unpack")
    ));
    assert!(!written.contains("<bpmn:flowNodeRef>Unpack"));
    assert!(element(&written, "store").contains("<bpmn:flowNodeRef>File<"));
    assert!(!holds(
        extent(&written, "Restock"),
        extent(&written, "File")
    ));
}

#[test]
fn a_flow_keeps_its_condition_when_a_node_is_put_into_it() {
    let written = edited(
        &order(),
        "insert Reserve choice Charge, insert Ask choice Restock",
    );
    let flow = element(&written, "f3");
    assert!(flow.contains("name=\"yes\" sourceRef=\"choice\" targetRef=\"Reserve\""));
    assert!(flow.contains("stock &gt; 0"));
    assert!(element(&written, "Reserve").contains("incoming>f3<"));
    assert!(!element(&written, "charge").contains("f3"));
    assert!(written.contains("default=\"f4\"") && written.contains("sourceRef=\"f4\""));
    assert_eq!(written.matches("name=\"yes\"").count(), 1);
    assert_eq!(route(&written, "Reserve", "Charge").len(), 2);
}

#[test]
fn a_boundary_event_stays_on_its_host() {
    let offset = |text: &str| extent(text, "Late").center() - extent(text, "check").center();
    let moved = edited(&order(), "redraw check, inside check Store");
    assert_eq!(offset(&moved), offset(&order()));
    assert_eq!(extent(&moved, "check").height(), 80.0);
    assert!(
        element(&moved, "store").contains(">check<") && element(&moved, "store").contains(">late<")
    );
    assert!(!element(&moved, "sales").contains(">check<"));
    assert_eq!(
        route(&moved, "Late", "Dropped")[0].y,
        extent(&moved, "Late").max().y
    );

    for bare in [&["late_di"][..], &["check_di"], &["late_di", "check_di"]] {
        let written = edited(&without_lines(&order(), bare), "");
        assert_eq!(offset(&written).y.abs(), 40.0, "{bare:?}");
    }
    assert_eq!(offset(&edited(&order(), "redraw Late")).y, 40.0);
}

#[test]
fn a_lane_without_a_shape_takes_what_is_left_of_its_pool() {
    let written = edited(&without_lines(&order(), &["store_di"]), "");
    assert!(written.contains("bpmnElement=\"store\""));
    assert_eq!(extent(&written, "Store"), extent(&order(), "Store"));
}

#[test]
fn a_file_without_a_diagram_gets_one() {
    let text = without_lines(&order(), &["<bpmndi:", "</bpmndi:"])
        .replace("xmlns:di=", "xmlns:unused=\"urn:a\" unused:di=");
    let written = edited(&text, "");
    let [shop, sales, store] = ["Shop", "Sales", "Store"].map(|name| extent(&written, name));
    assert_eq!(
        [sales.min().y, sales.max().y, store.max().y],
        [shop.min().y, store.min().y, shop.max().y]
    );
    assert!(holds(sales, extent(&written, "Charge")) && holds(store, extent(&written, "Buy")));
    assert!(extent(&written, "Ordered").max().x < extent(&written, "check").min().x);
    assert!(written.contains("bpmnElement=\"a1\""));
}

#[test]
fn the_content_of_a_collapsed_sub_process_is_a_page() {
    let text = without_lines(&order(), &["buy_di"]).replace(" isExpanded=\"true\"", "");
    let document = read(text.as_str());
    let names: Vec<String> = document.pages().into_iter().map(|page| page.name).collect();
    assert_eq!(names, ["Trade", "Restock"]);
    assert_eq!(document.drawing().missing_nodes().count(), 0);
    let written = edited_on(Some("2"), &text, "node Unpack, edge Buy Unpack");
    assert_eq!(written.matches("<bpmndi:BPMNDiagram").count(), 2);
    assert_eq!(read(written.as_str()).drawing(), document.drawing());
    assert_eq!(
        edited(&written, "remove Restock")
            .matches("<bpmndi:BPMNDiagram")
            .count(),
        1
    );
}

#[test]
fn nothing_refers_to_what_is_removed() {
    let written = edited(
        &order(),
        "remove check, remove Restock, remove Buy, remove Invoice",
    );
    for id in [
        "check", "late", "f1", "f2", "f4", "f6", "a1", "restock", "buy", "invoice", "paper", "d1",
    ] {
        assert!(
            !written.contains(&format!("\"{id}\"")) && !written.contains(&format!(">{id}<")),
            "{id}"
        );
    }
    assert_eq!(
        route(&written, "choice", "Charge"),
        route(&order(), "choice", "Charge")
    );
}

#[test]
fn what_bpmn_forbids_is_refused() {
    let cases = [
        ("edge Paid Charge", "nothing follows an end event"),
        ("edge Charge Ordered", "leads to a start event"),
        ("edge Charge Buy", "crosses the border of a sub-process"),
        ("edge choice Bank", "only messages pass between pools"),
        ("edge Charge Shop", "must leave its pool"),
        ("edge Invoice choice", "read data"),
        ("edge Charge Store", "a lane"),
        ("node New, like New Late", "cannot be a new boundaryEvent"),
        ("redraw Buy, inside Buy Sales", "cannot leave its process"),
        ("redraw Sales", "drawn round its members"),
        ("remove Restock", "cannot go without \"Buy\""),
    ];
    for (edits, cause) in cases {
        let error = read(order()).revised(&revision(edits)).unwrap_err();
        assert!(error.to_string().contains(cause), "{edits}: {error}");
    }
    let twice = try_read(order().replace("id=\"paid\"", "id=\"start\"")).unwrap_err();
    assert!(
        twice
            .message()
            .contains("two elements have the id \"start\"")
    );
}

#[test]
fn other_formats_are_exported_as_tasks_and_flows() {
    let source = read(fixture("system.json"));
    let written = source
        .convert(source.drawing(), Format::Bpmn, None)
        .unwrap();
    assert_eq!(
        outline(read(written.bytes).drawing()),
        outline(source.drawing())
    );
}

#[test]
fn mutated_bpmn_is_read_or_refused() {
    for text in [order(), fixture("half-drawn.bpmn")] {
        let count = (0..300)
            .filter(|&seed| reading(&mutated(text.as_bytes(), seed)))
            .count();
        assert!(count > 5, "only {count} were read");
        assert!(
            (0..100)
                .filter(|&seed| solving(&mutated(text.as_bytes(), seed)))
                .count()
                > 0
        );
    }
}

#[test]
fn a_level_association_stays_level_when_its_ends_shift() {
    let written = edited(&order(), "insert Review start check");
    let association = element(&written, "a1_di");
    assert!(!association.contains("x=\"460\""), "{association}");
    assert_eq!(association.matches("y=\"310\"").count(), 2, "{association}");
}
