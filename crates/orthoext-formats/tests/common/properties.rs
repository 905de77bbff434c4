//! What must hold for any bytes at all. The fuzz targets share this file.

use std::time::Duration;

use orthoext::{
    Answer, Drawing, Edge, Node, NodeId, Options, Role, Rules, SolveError, Spacing,
    check_extension, solve,
};
use orthoext_formats::{
    Document, Format, Painter, ReadOptions, WriteError, WriteOptions, Written, embeds_diagram,
};

pub(crate) const FORMATS: [Format; 8] = [
    Format::Json,
    Format::GraphMl,
    Format::Gml,
    Format::DrawIo,
    Format::Elk,
    Format::Dot,
    Format::ReactFlow,
    Format::Bpmn,
];

/// Paints nothing, in the least file that can take a diagram.
struct Blank;

impl Painter for Blank {
    fn svg(&self, _: &Drawing) -> Result<String, String> {
        Ok("<svg/>".to_owned())
    }

    fn png(&self, _: &Drawing) -> Result<Vec<u8>, String> {
        Ok(b"\x89PNG\r\n\x1a\n\0\0\0\0IHDR\0\0\0\0".to_vec())
    }
}

fn saved(
    document: &Document,
    drawing: &Drawing,
    answer: Option<&Answer>,
    format: Format,
) -> Result<Written, WriteError> {
    let mut options = WriteOptions::default();
    options.format = Some(format);
    options.painter = Some(&Blank);
    document.write_with(drawing, answer, &options)
}

fn read(bytes: &[u8]) -> Option<Document> {
    let outcome = Document::read(bytes.to_vec(), &ReadOptions::default());
    outcome
        .inspect_err(|error| assert!(error.message().chars().count() < 600, "{error}"))
        .ok()
}

/// A writer may refuse, but what it writes can be read.
fn read_again(written: Result<Written, WriteError>) -> Option<Document> {
    let bytes = written.ok()?.bytes;
    let again = Document::read(bytes.clone(), &ReadOptions::default());
    Some(again.unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(&bytes))))
}

/// A file is refused briefly, or else it can be saved unchanged, edited and converted. Returns whether it was read.
pub(crate) fn reading(bytes: &[u8]) -> bool {
    let is_guarded = embeds_diagram(bytes);
    let Some(document) = read(bytes) else {
        return false;
    };
    assert!(is_guarded || !document.format().has_picture());
    let mut drawing = document.drawing().clone();
    assert!(
        document.write(&drawing, None).unwrap().bytes == bytes,
        "saving changed the file"
    );
    for format in FORMATS {
        read_again(Document::export(&drawing, format, None));
    }
    if document.format().without_picture() == Format::DrawIo {
        for format in [Format::DrawIoSvg, Format::DrawIoPng] {
            read_again(saved(&document, &drawing, None, format));
        }
    }

    let old = drawing
        .nodes()
        .iter()
        .position(|node| node.role == Role::Vertex && node.position.is_some());
    let Ok(new) = drawing.add_named_node("new") else {
        return true;
    };
    *drawing.node_mut(new).unwrap() = Node::new("new").at(-7.0, -7.0).sized(2.0, 2.0);
    drawing.add_edge(
        Edge::new(new, old.map_or(new, NodeId::new)).through([(-7.0, -20.0), (-3.0, -20.0)]),
    );
    if let Some(again) = read_again(saved(&document, &drawing, None, document.format())) {
        assert_eq!(again.drawing().edges().len(), drawing.edges().len());
    }
    true
}

/// Whatever is read gets an answer, whose file is valid. The length picks the options. Returns whether it was drawn.
pub(crate) fn solving(bytes: &[u8]) -> bool {
    let Some(document) = read(bytes) else {
        return false;
    };
    let choice = bytes.len();
    let mut options = Options::default();
    options.time_limit = Some(Duration::from_millis(40));
    options.spacing = if choice.is_multiple_of(5) {
        Spacing::AtLeast(1.0)
    } else {
        document.usual_spacing()
    };
    options.allow_crossings = choice.is_multiple_of(3);
    options.make_room = choice.is_multiple_of(4);
    options.max_bends_per_edge = choice.is_multiple_of(7).then_some(choice / 7 % 4);
    let answer = match solve(document.drawing(), &options) {
        Err(SolveError::TooFine { .. } | SolveError::OutOfRange) => return false,
        outcome => outcome.unwrap(),
    };
    let Some(drawing) = &answer.drawing else {
        return false;
    };
    let again = read_again(saved(&document, drawing, Some(&answer), document.format()));
    // Editors' formats round, and their readers drop noise, so only node-link JSON comes back bit for bit.
    if let Some(again) = again.filter(|again| again.format() == Format::Json) {
        let mut rules = Rules::default();
        rules.allow_crossings = options.allow_crossings;
        rules.spacing = answer.spacing;
        let report = check_extension(
            &document.drawing().widened(&answer.strips),
            again.drawing(),
            &rules,
        )
        .unwrap();
        assert_eq!(
            (report.faults, Some(report.bends)),
            (Vec::new(), answer.bends)
        );
    }
    true
}
