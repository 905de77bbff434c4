//! Running `edit`, and looking at what it wrote.
#![allow(dead_code)]

use orthoext::{Coord, Drawing, Rect};
use orthoext_formats::{Document, ReadOptions};

use crate::common::orthoext;

pub(crate) struct Edited {
    pub(crate) text: String,
    pub(crate) messages: String,
    pub(crate) drawing: Drawing,
}

/// The answer of `edit`, which `check` must call valid under the same edits.
pub(crate) fn edit(file: &str, edits: &str, style: &str) -> Edited {
    let edited = unchecked(&format!("edit {file} {edits} {style}"), "");
    let check = orthoext(&words(&format!("check {file} - {edits}")), &edited.text);
    assert_eq!(check.code, 0, "{file} {edits}: {}", check.err);
    edited
}

/// The document that a call prints.
pub(crate) fn unchecked(call: &str, input: &str) -> Edited {
    let run = orthoext(&words(call), input);
    assert_eq!(run.code, 0, "{call}: {}", run.err);
    let document = Document::read(run.out.clone().into(), &ReadOptions::default()).unwrap();
    Edited {
        text: run.out,
        messages: run.err,
        drawing: document.drawing().clone(),
    }
}

pub(crate) fn words(call: &str) -> Vec<&str> {
    call.split_whitespace().collect()
}

impl Edited {
    pub(crate) fn extent(&self, name: &str) -> Rect {
        let id = self.drawing.find_node(name).unwrap();
        self.drawing.node(id).unwrap().extent().unwrap()
    }

    pub(crate) fn centre(&self, name: &str) -> Coord {
        self.extent(name).center()
    }

    /// The points of the edge between two nodes, if there is one and it is drawn.
    pub(crate) fn route(&self, source: &str, target: &str) -> Option<Vec<Coord>> {
        let ends = [source, target].map(|name| self.drawing.find_node(name).unwrap());
        let mut edges = self.drawing.edges().iter();
        let edge = edges.find(|edge| [edge.source, edge.target] == ends)?;
        Some(self.drawing.polyline(edge)?.collect())
    }

    pub(crate) fn bends(&self, source: &str, target: &str) -> usize {
        self.route(source, target).unwrap().len() - 2
    }

    /// The distance between two boxes, along x or along y.
    pub(crate) fn gap(&self, a: &str, b: &str) -> f64 {
        let [a, b] = [a, b].map(|name| self.extent(name));
        let along_x = (a.min().x - b.max().x).max(b.min().x - a.max().x);
        let along_y = (a.min().y - b.max().y).max(b.min().y - a.max().y);
        along_x.max(along_y)
    }

    pub(crate) fn covers(&self, name: &str, point: Coord) -> bool {
        let extent = self.extent(name);
        (extent.min().x..=extent.max().x).contains(&point.x)
            && (extent.min().y..=extent.max().y).contains(&point.y)
    }

    pub(crate) fn holds(&self, group: &str, member: &str) -> bool {
        let member = self.extent(member);
        self.covers(group, member.min()) && self.covers(group, member.max())
    }
}
