//! What the tests share.

#![allow(dead_code)]

pub(crate) mod cases;
pub(crate) mod mutation;
pub(crate) mod properties;

use std::path::{Path, PathBuf};

use orthoext::{
    Drawing, Element, FaultKind, Node, Options, Role, Rules, Status, check_extension, solve,
};
use orthoext_formats::{Document, Edits, ReadError, ReadOptions};

/// One diagram, as each tool saves it.
pub(crate) const DIAGRAMS: [&str; 9] = [
    "system.json",
    "yed.graphml",
    "plain.graphml",
    "yed.gml",
    "ogdf.gml",
    "system.drawio",
    "compressed.drawio",
    "system.elk.json",
    "system.gv",
];

pub(crate) fn fixture(name: &str) -> String {
    String::from_utf8(fixture_bytes(name)).unwrap()
}

pub(crate) fn fixture_bytes(name: &str) -> Vec<u8> {
    std::fs::read(fixture_folder().join(name)).unwrap()
}

pub(crate) fn fixture_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures/diagrams")
}

pub(crate) fn try_read(bytes: impl Into<Vec<u8>>) -> Result<Document, ReadError> {
    Document::read(bytes.into(), &ReadOptions::default())
}

#[track_caller]
pub(crate) fn read(bytes: impl Into<Vec<u8>>) -> Document {
    let bytes = bytes.into();
    try_read(bytes.clone())
        .unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(&bytes)))
}

/// Joins a new node to the API and the database.
pub(crate) fn adding(name: &str) -> Edits {
    let mut edits = Edits::default();
    edits.add_nodes.push(name.to_owned());
    edits.add_edges = [["API", name], [name, "Database"]]
        .map(|ends| ends.map(str::to_owned))
        .to_vec();
    edits
}

pub(crate) fn options(document: &Document) -> Options {
    let mut options = Options::default();
    options.spacing = document.usual_spacing();
    options
}

/// The file after solving. Read again, it extends its instance with the bends that the answer claims.
#[track_caller]
pub(crate) fn solved(document: &Document, edits: &Edits, options: &Options) -> Vec<u8> {
    let instance = document.edited(edits).unwrap();
    let answer = solve(&instance, options).unwrap();
    assert_eq!(answer.status, Status::Optimal);
    let bytes = document
        .write(answer.drawing.as_ref().unwrap(), Some(&answer))
        .unwrap()
        .bytes;
    let again = read(bytes.clone());
    let widened = instance.widened(&answer.strips);
    let mut report = check_extension(&widened, again.drawing(), &Rules::default()).unwrap();
    if !answer.strips.is_empty() {
        // An editor aligns a title anew in a group that has been stretched.
        let is_title = |node: &Node| node.name.starts_with("title of");
        report
            .faults
            .retain(|fault| match (fault.kind, fault.element) {
                (FaultKind::Changed, Element::Node(id)) => {
                    !again.drawing().node(id).is_some_and(is_title)
                }
                _ => true,
            });
    }
    assert_eq!(
        (report.faults, Some(report.bends)),
        (Vec::new(), answer.bends),
        "{}",
        String::from_utf8_lossy(&bytes)
    );
    bytes
}

/// The vertices and edges by their labels, relative to the browser.
pub(crate) fn outline(drawing: &Drawing) -> Vec<String> {
    let origin = drawing.nodes()[drawing.find_node("Browser").unwrap().index()]
        .position
        .unwrap();
    let label = |index: usize| {
        drawing.nodes()[index]
            .label
            .as_ref()
            .unwrap_or(&drawing.nodes()[index].name)
    };
    let vertices = drawing
        .nodes()
        .iter()
        .enumerate()
        .filter(|(_, node)| node.role == Role::Vertex);
    let mut lines: Vec<String> = vertices
        .map(|(index, node)| {
            format!(
                "{} {:?} {:?}",
                label(index),
                node.position.map(|at| (at - origin).x_y()),
                node.size
            )
        })
        .collect();
    lines.extend(drawing.edges().iter().map(|edge| {
        let points: Option<Vec<_>> = drawing
            .polyline(edge)
            .map(|points| points.map(|at| (at - origin).x_y()).collect());
        format!(
            "{} -> {} {points:?}",
            label(edge.source.index()),
            label(edge.target.index())
        )
    }));
    lines.sort();
    lines
}
