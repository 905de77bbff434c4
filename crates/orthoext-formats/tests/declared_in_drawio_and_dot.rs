//! The ports, parents and parts that draw.io and DOT declare.
#![cfg(test)]

use orthoext::{
    Drawing, EdgeEnd, FaultKind, Options, Port, Route, Rules, Side, check_extension, solve,
};
use orthoext_formats::{Document, Edits, ReadOptions};

fn read(text: &str) -> Document {
    Document::read(text.into(), &ReadOptions::default()).unwrap()
}

fn fixture(name: &str) -> String {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures/declared");
    std::fs::read_to_string(format!("{folder}/{name}")).unwrap()
}

fn redrawing(name: &str) -> Edits {
    let mut edits = Edits::default();
    edits.redraw.push(name.to_owned());
    edits
}

fn joining(source: &str, target: &str) -> Edits {
    let mut edits = Edits::default();
    edits.add_edges.push([source, target].map(str::to_owned));
    edits
}

fn ports(drawing: &Drawing, edge: usize) -> [Vec<Port>; 2] {
    EdgeEnd::BOTH.map(|end| drawing.edges()[edge].ports(end).to_vec())
}

fn group_of<'a>(drawing: &'a Drawing, name: &str) -> Option<&'a str> {
    let node = drawing.node(drawing.find_node(name).unwrap()).unwrap();
    Some(&drawing.node(node.group?).unwrap().name)
}

fn faults(instance: &Drawing, answer: &Drawing) -> Vec<FaultKind> {
    let report = check_extension(instance, answer, &Rules::default()).unwrap();
    report.faults.iter().map(|fault| fault.kind).collect()
}

/// The text of the solved file, which has passed the check after being read again.
fn solved(name: &str, edits: &Edits) -> String {
    let document = read(&fixture(name));
    let instance = document.edited(edits).unwrap();
    let mut options = Options::default();
    options.spacing = document.usual_spacing();
    let drawing = solve(&instance, &options).unwrap().drawing.unwrap();
    let text = String::from_utf8(document.write(&drawing, None).unwrap().bytes).unwrap();
    assert_eq!(faults(&instance, read(&text).drawing()), [], "{text}");
    text
}

#[test]
fn a_row_stands_for_its_table_and_takes_all_edges_along() {
    let document = read(&fixture("three-tables.drawio"));
    let erased = document.edited(&redrawing("Book")).unwrap();
    assert_eq!(erased.missing_nodes().count(), 1);
    assert_eq!(erased.missing_edges().count(), 2);
    assert_eq!(document.edited(&redrawing("Book.id.c")).unwrap(), erased);
    let ends = [Port::at(Side::Right, 30.0), Port::at(Side::Left, 30.0)];
    assert_eq!(ports(&erased.without_parts(), 0)[1], ends);
}

#[test]
fn an_edge_that_misses_its_row_is_a_fault() {
    let document = read(&fixture("two-tables.drawio"));
    let instance = document.edited(&joining("Shelf.id", "Book.id")).unwrap();
    let at_height = |y: f64| {
        let mut answer = instance.clone();
        let mut route = Route::default();
        route.start = Some((160.0, y).into());
        route.end = Some((300.0, y).into());
        let edge = instance.missing_edges().next().unwrap();
        answer.edge_mut(edge).unwrap().route = Some(route);
        faults(&instance, &answer)
    };
    assert_eq!(at_height(45.0), []);
    assert_eq!(at_height(75.0).len(), 2);
}

#[test]
fn a_row_that_leaves_its_place_is_a_fault() {
    let text = fixture("two-tables.drawio");
    let moved = text.replacen("x=\"0\" y=\"30\"", "x=\"0\" y=\"20\"", 1);
    let found = faults(read(&text).drawing(), read(&moved).drawing());
    assert_eq!(found, [FaultKind::Changed; 2]);
}

#[test]
fn fixed_points_and_constraints_are_ports() {
    let text = fixture("fixed-points.drawio");
    let with = |style: &str| read(&text.replace("exitX=0.5;exitY=1;", style));
    let exit = |document: &Document| ports(document.drawing(), 0)[0].clone();
    let declared = [Port::at(Side::Bottom, 0.0), Port::at(Side::Right, -15.0)];
    assert_eq!(ports(read(&text).drawing(), 0).concat(), declared);

    let shifted = with("exitX=0.5;exitY=1;exitDx=10;");
    assert_eq!(exit(&shifted), [Port::at(Side::Bottom, 10.0)]);
    let constrained = with("sourcePortConstraint=north;");
    assert_eq!(exit(&constrained), [Port::on(Side::Top)]);
    let corner = with("exitX=1;exitY=1;");
    assert_eq!(exit(&corner), [Side::Right, Side::Bottom].map(Port::on));
    assert!(corner.notices()[0].contains("corner"));

    let turned = read(&text.replacen("rounded=1;", "rotation=90;", 1));
    assert_eq!(exit(&turned), [Port::at(Side::Left, 0.0)]);
    let strict = read(&text.replacen("rounded=1;", "portConstraint=west;", 1));
    let added = strict.edited(&joining("Pump", "Tank")).unwrap();
    assert_eq!(ports(&added, 1), [vec![Port::on(Side::Left)], Vec::new()]);
}

#[test]
fn a_cell_is_written_into_its_group() {
    let document = read(&fixture("lanes.drawio"));
    let mut drawing = document.drawing().clone();
    assert_eq!(group_of(&drawing, "Invoice"), Some("Finance"));
    assert_eq!(group_of(&drawing, "Quote"), Some("Sales"));
    let lane = drawing.find_node("Warehouse").unwrap();
    let invoice = drawing.find_node("Invoice").unwrap();
    let node = drawing.node_mut(invoice).unwrap();
    node.group = Some(lane);
    node.position = Some((320.0, 210.0).into());
    let text = String::from_utf8(document.write(&drawing, None).unwrap().bytes).unwrap();
    assert_eq!(read(&text).drawing().node(invoice), drawing.node(invoice));
}

#[test]
fn compass_points_and_fields_are_ports() {
    let document = read(
        r#"digraph {
            a [shape=record, label="<p> x|{<q> x|<r> x}", pos="0,0", width=2, height=1];
            b [shape=record, label="<p>|<q>", pos="300,0", width=2, height=1, rects="228,-36,248,36 248,-36,372,36"];
            a:r -> b:q:n; a:n -> b [headport="p:s"]; a:n -> b:ne [tailport=w]; a:nowhere -> b:c;
        }"#,
    );
    let found = |edge| ports(document.drawing(), edge).concat();
    let at = Port::at;
    assert_eq!(
        found(0),
        [
            at(Side::Right, 18.0),
            at(Side::Bottom, 36.0),
            at(Side::Top, 10.0)
        ]
    );
    assert_eq!(found(1), [at(Side::Top, 0.0), at(Side::Bottom, -62.0)]);
    assert_eq!(
        found(2),
        [
            at(Side::Left, 0.0),
            Port::on(Side::Top),
            Port::on(Side::Right)
        ]
    );
    assert_eq!(found(3), []);
    assert_eq!(document.notices().len(), 2);
}

#[test]
fn the_innermost_cluster_with_a_box_binds() {
    let document = read(
        r#"graph {
            subgraph cluster_a { bb="0,0,500,500"; x; y;
                subgraph cluster_b { bb="10,10,200,200"; y }
                subgraph cluster_c { z } }
            subgraph cluster_d { bb="600,0,900,500"; x -- w }
            v
        }"#,
    );
    let groups = ["x", "y", "z", "w", "v"].map(|name| group_of(document.drawing(), name));
    let [a, b, d] = ["cluster_a", "cluster_b", "cluster_d"].map(Some);
    assert_eq!(groups, [a, b, a, d, None]);
    assert!(document.notices()[0].contains("cluster_c"));
}

#[test]
fn solving_moves_a_table_with_its_rows() {
    let text = solved("three-tables.drawio", &redrawing("Book"));
    for row in fixture("three-tables.drawio").lines() {
        assert!(!row.contains("parent=\"Book") || text.contains(row));
    }
}

#[test]
fn solving_obeys_ports() {
    solved("two-tables.drawio", &joining("Shelf.id", "Book.shelf"));
    solved("two-tables.drawio", &joining("Shelf.id.c", "Shelf.room"));
    let text = solved("fixed-points.drawio", &Edits::default());
    assert!(text.contains("exitX=0.5;exitY=1;") && text.contains("entryX=1;entryY=0.25;"));
    solved("compass.gv", &Edits::default());
}

#[test]
fn solving_obeys_parents() {
    solved("container.drawio", &redrawing("Tulip"));
    solved("lanes.drawio", &Edits::default());
    solved("cluster.gv", &Edits::default());
}
