//! Small files that each show one thing, and what becomes of them.

use std::path::Path;

use orthoext::{Coord, Drawing, EditOptions, Node, Rect, Role, Status, edit, solve};
use orthoext_formats::{Document, Edits, ReadOptions};

use super::{options, read};

/// `path` counts from the folder of all fixtures.
pub(crate) fn case(path: &str) -> String {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures");
    std::fs::read_to_string(fixtures.join(path)).unwrap()
}

pub(crate) fn additions(nodes: &[&str], edges: &[[&str; 2]]) -> Edits {
    let mut edits = Edits::default();
    edits.add_nodes = nodes.iter().map(|&name| name.to_owned()).collect();
    edits.add_edges = edges.iter().map(|ends| ends.map(str::to_owned)).collect();
    edits
}

pub(crate) fn redrawing(name: &str) -> Edits {
    let mut edits = Edits::default();
    edits.redraw.push(name.to_owned());
    edits
}

/// A written file, and the drawing that it is read back as.
pub(crate) struct Saved {
    pub(crate) text: String,
    pub(crate) drawing: Drawing,
}

impl Saved {
    pub(crate) fn of(document: &Document, drawing: &Drawing) -> Self {
        let written = document.write(drawing, None).unwrap();
        assert_eq!(written.notices, [""; 0]);
        Self::unchanged(&String::from_utf8(written.bytes).unwrap())
    }

    pub(crate) fn unchanged(text: &str) -> Self {
        Self {
            text: text.to_owned(),
            drawing: read(text).drawing().clone(),
        }
    }

    #[track_caller]
    pub(crate) fn solving(text: &str, edits: &Edits) -> Self {
        let document = read(text);
        let answer = solve(&document.edited(edits).unwrap(), &options(&document)).unwrap();
        assert_eq!(answer.status, Status::Optimal);
        Self::of(&document, &answer.drawing.unwrap())
    }

    pub(crate) fn editing(text: &str, edits: &Edits) -> Self {
        let mut options = ReadOptions::default();
        options.missing_groups = true;
        let document = Document::read(text.into(), &options).unwrap();
        let mut options = EditOptions::default();
        options.usual_flow = document.flow();
        let answer = edit(&document.edited(edits).unwrap(), &options).unwrap();
        Self::of(&document, &answer.drawing.unwrap())
    }

    #[track_caller]
    pub(crate) fn both_ways(text: &str, edits: &Edits) -> [Self; 2] {
        [Self::solving(text, edits), Self::editing(text, edits)]
    }

    pub(crate) fn node(&self, name: &str) -> &Node {
        &self.drawing.nodes()[self.drawing.find_node(name).unwrap().index()]
    }

    pub(crate) fn extent(&self, name: &str) -> Rect {
        self.node(name).extent().unwrap()
    }

    pub(crate) fn group_of(&self, name: &str) -> Option<&str> {
        Some(&self.drawing.node(self.node(name).group?)?.name)
    }

    pub(crate) fn texts(&self) -> Vec<Rect> {
        let nodes = self.drawing.nodes().iter();
        let texts = nodes.filter(|node| node.role == Role::Text);
        texts.filter_map(Node::extent).collect()
    }

    /// That of the last edge between two nodes.
    pub(crate) fn route(&self, source: &str, target: &str) -> Vec<Coord> {
        let ends = [source, target].map(|name| self.drawing.find_node(name).unwrap());
        let mut edges = self.drawing.edges().iter();
        let edge = edges.rfind(|edge| [edge.source, edge.target] == ends);
        self.drawing.polyline(edge.unwrap()).unwrap().collect()
    }

    #[track_caller]
    pub(crate) fn assert_has(&self, part: &str) {
        assert!(self.text.contains(part), "no {part} in {}", self.text);
    }
}

pub(crate) fn holds(outer: Rect, inner: Rect) -> bool {
    let (min, max) = (inner.min() - outer.min(), outer.max() - inner.max());
    [min.x, min.y, max.x, max.y].iter().all(|&gap| gap >= 0.0)
}

/// Whether an orthogonal route runs through a rectangle.
pub(crate) fn pierces(route: &[Coord], extent: Rect) -> bool {
    route.windows(2).any(|ends| {
        let run = Rect::new(ends[0], ends[1]);
        let (before, after) = (run.max() - extent.min(), extent.max() - run.min());
        [before.x, before.y, after.x, after.y]
            .iter()
            .all(|&depth| depth > 0.0)
    })
}
