//! Writing edges.

use std::collections::BTreeMap;
use std::ptr;

use orthoext_model::{Coord, Edge, EdgeId, NodeId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::attributes::Attributes;
use super::body::Body;
use super::label::escaped;
use super::settings::{Settings, Statements};
use super::shape::depth;
use super::shown::{Graph, Shown, distinct};
use super::spline;
use super::style::{self, EDGE_STYLE};
use super::syntax::{self, EdgeStatement, File};
use super::texts::LabelKeys;
use super::typeface::Typeface;
use super::write_nodes::End;
use crate::WriteError;
use crate::changes::Changes;
use crate::labels::{LabelPlacer, tidy};
use crate::rects::length;
use crate::syntax::splice::Splices;

/// What Graphviz has worked out from an edge's route. It does so again if they are unset.
const DERIVED_FROM_ROUTE: [&str; 11] = [
    "pos", "lp", "xlp", "head_lp", "tail_lp", "_draw_", "_ldraw_", "_hdraw_", "_tdraw_",
    "_hldraw_", "_tldraw_",
];

pub(super) struct EdgeWriter<'a> {
    pub(super) changes: &'a Changes<'a>,
    pub(super) text: &'a str,
    pub(super) file: &'a File,
    pub(super) graph: &'a Graph<'a>,
    pub(super) ends: &'a FxHashMap<NodeId, End>,
    pub(super) placer: LabelPlacer<'a>,
}

/// An edge of the file, and its new attributes.
struct Update<'a> {
    edge: &'a syntax::Edge,
    settings: Settings,
}

impl<'a> EdgeWriter<'a> {
    /// Writes the file's own edges that have changed.
    pub(super) fn update(&mut self, splices: &mut Splices) {
        let mut by_statement: BTreeMap<usize, Vec<Update>> = BTreeMap::new();
        for update in self.updates() {
            let updates = by_statement.entry(update.edge.statement).or_default();
            updates.push(update);
        }
        let all = &self.file.edges;
        for (index, updates) in by_statement {
            let statement = &self.file.statements[index];
            let first = all.partition_point(|edge| edge.statement < index);
            let end = all.partition_point(|edge| edge.statement <= index);
            let edges = &all[first..end];
            if let ([_], [update]) = (edges, &updates[..]) {
                let settings = update.settings.clone();
                let rest = settings.overwrite(&statement.attributes, splices);
                splices.insert(statement.range.end, rest.bracketed());
            } else {
                self.split(statement, edges, &updates, splices);
            }
        }
    }

    fn updates(&mut self) -> Vec<Update<'a>> {
        let mut updates = Vec::new();
        let mut rerouted = FxHashSet::default();
        for (id, _) in self.changes.rerouted_edges() {
            rerouted.extend(
                self.graph
                    .edge_handle(id)
                    .map(|old| ptr::from_ref(old.first)),
            );
        }
        for id in (0..self.changes.old.edges().len()).map(EdgeId::new) {
            let Some(old) = self.graph.edge_handle(id) else {
                continue;
            };
            let mut settings = Settings::default();
            let is_rerouted = self.changes.is_rerouted(id);
            if is_rerouted || self.changes.new_label(id).is_some() {
                settings = self.changed_settings(id, old);
            }
            let has_left = |&lender: &&syntax::Edge| rerouted.contains(&ptr::from_ref(lender));
            if !is_rerouted && old.lenders.iter().any(has_left) {
                settings.set("pos", old.whole_position());
                settings.unset(&["_draw_"], &old.attributes);
            }
            if !settings.is_empty() {
                let edge = old.last;
                updates.push(Update { edge, settings });
            }
        }
        updates
    }

    fn changed_settings(&mut self, id: EdgeId, old: &Shown) -> Settings {
        let mut settings = Settings::default();
        self.set_labels(id, &old.attributes, &mut settings);
        if self.changes.is_rerouted(id) {
            self.set_route(
                &self.changes.new.edges()[id.index()],
                &old.attributes,
                &mut settings,
            );
            settings.unset(&DERIVED_FROM_ROUTE, &old.attributes);
        } else {
            settings.unset(&["_ldraw_"], &old.attributes);
        }
        settings
    }

    /// The text of an edge's label if that is new, and the places of its labels along the way.
    fn set_labels(&mut self, id: EdgeId, attributes: &Attributes, settings: &mut Settings) {
        for keys in [LabelKeys::USUAL, LabelKeys::EXTERNAL] {
            let mut label = keys.measured(attributes, "");
            if keys == LabelKeys::of(attributes)
                && let Some(new) = self.changes.new_label(id)
            {
                settings.set_quoted(keys.text, escaped(&new.text));
                label.insert(new.clone()).size = Typeface::of(attributes).measure(&new.text);
            }
            if let Some(label) = label
                && let Some(extent) = self.placer.place(id, &label.text, label.size)
            {
                settings.set_place(keys.place, extent.center());
            }
        }
    }

    fn set_route(&self, edge: &Edge, attributes: &Attributes, settings: &mut Settings) {
        let Some(points) = self.changes.new.polyline(edge) else {
            return;
        };
        let mut points: Vec<Coord> = points.collect();
        for end in [edge.source, edge.target] {
            points[0] = self
                .on_outline(end, points[0], points[1])
                .unwrap_or(points[0]);
            points.reverse();
        }
        let arrow_size = attributes.decimal("arrowsize").unwrap_or(1.0).max(0.0);
        settings.set("pos", spline::written(points, edge.arrows, arrow_size));
    }

    /// Where a segment that leaves a node's bounding box at `port`, towards `next`, comes out of the shape itself.
    fn on_outline(&self, id: NodeId, port: Coord, next: Coord) -> Option<Coord> {
        let node = self.changes.node(id);
        let inwards = port - next;
        if !node.is_box() || (inwards.x == 0.0) == (inwards.y == 0.0) {
            return None;
        }
        let inwards = inwards / length(inwards);
        let attributes = &self.ends.get(&id)?.attributes;
        let body = Body::new(&node.name, attributes, &self.file.top().attributes);
        let depth = depth(&body.outline(node.size?), port - node.position?, inwards)?;
        Some(port + inwards * tidy(depth))
    }

    /// Gives each edge a statement, as each needs a `pos` of its own. The subgraphs go first.
    fn split(
        &self,
        statement: &EdgeStatement,
        edges: &[syntax::Edge],
        updates: &[Update],
        splices: &mut Splices,
    ) {
        let mut parts = Vec::new();
        for range in &statement.subgraphs {
            parts.push(self.text[range.clone()].to_owned());
        }
        let operator = self.file.operator();
        let shared = &self.text[statement.tail.clone()];
        for edge in edges {
            let update = updates.iter().find(|other| ptr::eq(other.edge, edge));
            let own = update.map_or(String::new(), |update| update.settings.bracketed());
            let [source, target] = edge.written.clone().map(|range| &self.text[range]);
            parts.push(format!("{source} {operator} {target}{shared}{own}"));
        }
        let separator = format!(";{}", splices.separator_like(statement.range.start, " "));
        splices.replace(statement.range.clone(), parts.join(&separator));
    }

    pub(super) fn add(&mut self, statements: &mut Statements) -> Result<(), WriteError> {
        let file = self.file;
        // In a strict graph, a statement means the edge that its nodes have already.
        let mut hidden = FxHashMap::default();
        let mut taken = FxHashSet::default();
        if file.is_strict {
            for edge in distinct(file) {
                if edge.attributes.is_invisible() {
                    hidden.insert(file.pair(edge.first.ends), edge);
                } else {
                    taken.insert(file.pair(edge.first.ends));
                }
            }
        }
        for (id, edge) in self.changes.added_edges() {
            let refusal = |cause: &str| {
                let edge = self.changes.new.describe(id);
                Err(WriteError::Inexpressible(format!("{edge} {cause}")))
            };
            let pair = file.pair([edge.source, edge.target].map(NodeId::index));
            if file.is_strict && !taken.insert(pair) {
                return refusal(
                    "would be merged with its twin in a strict graph; remove the word strict",
                );
            }
            let [Some(source), Some(target)] =
                [edge.source, edge.target].map(|end| self.ends.get(&end))
            else {
                return refusal(
                    "ends at a cluster or a label, which DOT cannot say; choose a node",
                );
            };
            let present = match hidden.remove(&pair) {
                Some(twin) if twin.first.ends[0] != edge.source.index() => {
                    return refusal(
                        "would be merged with an invisible edge that runs the other way; swap its ends",
                    );
                }
                Some(twin) => twin.attributes.into_owned(),
                None => file.last_defaults().of_edges(),
            };
            let settings = self.new_settings(id, edge, present).bracketed();
            let (source, target) = (&source.name, &target.name);
            let statement = format!("{source} {} {target}{settings}", file.operator());
            statements.add(file.last_brace(), statement);
        }
        Ok(())
    }

    /// For an edge that would have the attributes `present` without them.
    fn new_settings(&mut self, id: EdgeId, edge: &Edge, mut present: Attributes) -> Settings {
        let model = self.changes.edge_model(id);
        let style = match model.and_then(|model| self.graph.edge_handle(model)) {
            Some(model) => style::like_edge(&model.attributes, edge.arrows),
            None => style::like_edge(&present, edge.arrows),
        };
        let mut settings = Settings::between(&present, &style, &EDGE_STYLE, self.text);
        for key in EDGE_STYLE {
            present.set(key, style.text(key).unwrap_or_default());
        }
        if style::arrows(&present, self.file.is_directed) != edge.arrows {
            settings.set("dir", style::direction(edge.arrows));
        }
        self.set_labels(id, &present, &mut settings);
        self.set_route(edge, &present, &mut settings);
        settings.unset(&DERIVED_FROM_ROUTE, &present);
        settings
    }
}
