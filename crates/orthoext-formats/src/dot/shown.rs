//! The edges that Graphviz shows, and their splines.
//!
//! An invisible edge only steers the layout. In a `strict` graph, all statements of an edge mean the same one. With
//! `concentrate`, an edge's twins get no `pos`, and an edge that joins another stops at the junction:
//!
//! ```text
//!   a ──────┬──────▶ c      a -> c has two splines, which meet at the junction
//!   b ──────┘               b -> c has one, and borrows the other
//! ```

use std::borrow::Cow;
use std::rc::Rc;

use orthoext_model::Coord;
use rustc_hash::FxHashMap;

use super::attributes::Attributes;
use super::spline::{self, Spline};
use super::syntax::{Edge, File, Item};
use super::values::position;
use crate::ReadError;
use crate::import::Import;
use crate::rects::distance;

/// A junction is a hidden node of two points across. The splines stop at its sides.
const JUNCTION: f64 = 3.0;

pub(super) struct Shown<'a> {
    /// The mention that makes it.
    pub(super) first: &'a Edge,
    /// The mention whose attributes count most.
    pub(super) last: &'a Edge,
    pub(super) attributes: Cow<'a, Attributes>,
    /// From source to target, with those that it borrows.
    pub(super) splines: Vec<Spline>,
    /// The first mentions of the edges that it borrows splines from.
    pub(super) lenders: Vec<&'a Edge>,
    /// The edges that `concentrate` has merged into it.
    pub(super) twins: Vec<&'a Edge>,
}

pub(super) fn shown(file: &File) -> Result<Vec<Shown<'_>>, ReadError> {
    let mut edges = distinct(file);
    edges.retain(|edge| !edge.attributes.is_invisible());
    for edge in &mut edges {
        if let Some(value) = position(&edge.attributes)? {
            edge.splines = spline::splines(value)?;
        }
    }
    if file.top().attributes.is_true("concentrate") {
        edges = without_twins(edges);
        borrow_splines(&mut edges);
    }
    Ok(edges)
}

/// All edges, visible or not. Their splines are not read.
pub(super) fn distinct(file: &File) -> Vec<Shown<'_>> {
    let mut edges: Vec<Shown> = Vec::new();
    let mut known: FxHashMap<[usize; 2], usize> = FxHashMap::default();
    for edge in &file.edges {
        let attributes = &file.statements[edge.statement].attributes;
        if file.is_strict {
            let index = *known.entry(file.pair(edge.ends)).or_insert(edges.len());
            if let Some(earlier) = edges.get_mut(index) {
                earlier.attributes.to_mut().overwrite(&attributes.own);
                earlier.last = edge;
                continue;
            }
        }
        edges.push(Shown {
            first: edge,
            last: edge,
            attributes: Cow::Borrowed(attributes),
            splines: Vec::new(),
            lenders: Vec::new(),
            twins: Vec::new(),
        });
    }
    edges
}

/// An edge without a route or a label is merged into a drawn one between the same nodes, whichever way that runs.
fn without_twins(edges: Vec<Shown>) -> Vec<Shown> {
    let pair = |edge: &Shown| {
        let [a, b] = edge.first.ends;
        [a.min(b), a.max(b)]
    };
    let mut twins: FxHashMap<[usize; 2], Vec<&Edge>> = FxHashMap::default();
    for edge in edges.iter().filter(|edge| !edge.splines.is_empty()) {
        twins.insert(pair(edge), Vec::new());
    }
    let mut kept = Vec::new();
    for edge in edges {
        let is_bare = edge.attributes.text("label").is_none_or(str::is_empty);
        match twins.get_mut(&pair(&edge)) {
            Some(merged) if is_bare && edge.splines.is_empty() => merged.push(edge.first),
            _ => kept.push(edge),
        }
    }
    for edge in kept.iter_mut().filter(|edge| !edge.splines.is_empty()) {
        edge.twins = twins.remove(&pair(edge)).unwrap_or_default();
    }
    kept
}

fn meet(a: Coord, b: Coord) -> bool {
    distance(a, b) <= JUNCTION
}

/// Continues each edge from a junction to its own node, along an edge that has the same source or the same target.
fn borrow_splines(edges: &mut [Shown]) {
    struct Loan<'a> {
        lender: &'a Edge,
        spline: Spline,
    }

    for end in [0, 1] {
        // Only an edge of several splines runs through a junction.
        let mut by_node: FxHashMap<usize, Vec<Loan>> = FxHashMap::default();
        for edge in edges.iter().filter(|edge| edge.splines.len() > 1) {
            let loans = by_node.entry(edge.first.ends[end]).or_default();
            for spline in edge.splines.iter().cloned() {
                let lender = edge.first;
                loans.push(Loan { lender, spline });
            }
        }
        for edge in edges.iter_mut() {
            let loans = by_node
                .get(&edge.first.ends[end])
                .map_or(&[][..], Vec::as_slice);
            // No spline is needed twice.
            for _ in loans {
                let outermost = if end == 0 {
                    edge.splines.first()
                } else {
                    edge.splines.last()
                };
                let Some(tip) = outermost.map(|spline| spline.ends()[end]) else {
                    break;
                };
                let is_own =
                    |loan: &Loan| edge.splines.iter().any(|own| own.text == loan.spline.text);
                let continues =
                    |loan: &&Loan| meet(tip, loan.spline.ends()[1 - end]) && !is_own(loan);
                let Some(loan) = loans.iter().find(continues) else {
                    break;
                };
                edge.splines
                    .insert(end * edge.splines.len(), loan.spline.clone());
                edge.lenders.push(loan.lender);
            }
        }
    }
}

impl Shown<'_> {
    /// Its splines as polylines. Those that meet at a junction are one.
    pub(super) fn polylines(&self) -> Vec<Vec<Coord>> {
        let mut polylines: Vec<Vec<Coord>> = Vec::new();
        for spline in &self.splines {
            match polylines.last_mut() {
                Some(last) if last.last().is_some_and(|&end| meet(end, spline.ends()[0])) => {
                    last.extend(&spline.points);
                }
                _ => polylines.push(spline.points.clone()),
            }
        }
        polylines
    }

    /// A `pos` that borrows nothing, for when a lender goes elsewhere.
    pub(super) fn whole_position(&self) -> String {
        let texts: Vec<&str> = self
            .splines
            .iter()
            .map(|spline| spline.text.as_str())
            .collect();
        format!("\"{}\"", texts.join(";"))
    }
}

/// A drawing, with the statement that each of its nodes and edges comes from.
pub(super) type Graph<'a> = Import<&'a Item, Rc<Shown<'a>>>;
