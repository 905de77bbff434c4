//! Reductions that keep the optimum, because only the order of coordinates matters.
//!
//! ```text
//!       ○                                A leaf fits on a short stub at any free port.
//!       │                                A vertex of degree 2 can sit on a turn, which is then free.
//!   ●───○───○───●    →    ●─────────●    A loop is split at its first turn.
//! ```

use std::collections::BTreeMap;

use orthoext_geometry::Direction;
use orthoext_model::{Drawing, EdgeId, NodeId};
use orthoext_problem::{End, Link, LinkId, Terminal, VertexId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::sheet::{Sheet, ends, incidences, pins};

/// What a plan must heed.
#[derive(Clone, Copy)]
pub struct Rigour {
    /// The most bends on each edge.
    pub bends_per_edge: Option<usize>,
    /// Whether things need room, so that every node must stay.
    pub has_spacing: bool,
}

/// Edges in a row, through nodes of degree 2.
pub struct Path {
    /// Each edge, and whether it is walked from source to target.
    pub steps: Vec<(EdgeId, bool)>,
    /// One link, or the two halves of a loop.
    pub links: Vec<LinkId>,
}

/// A sheet's edges as links, with what it takes to get them back.
#[derive(Default)]
pub struct Reduction {
    /// Indexed by [`LinkId`].
    pub links: Vec<Link>,
    /// The edges that the links stand for.
    pub paths: Vec<Path>,
    /// The node of each vertex. The one that splits a loop has none.
    pub vertices: Vec<Option<NodeId>>,
    /// In the order in which they were stripped.
    pub(crate) leaves: Vec<(NodeId, EdgeId)>,
    /// The turns at which loops are split.
    pub hidden_bends: usize,
}

struct Reducer<'a> {
    drawing: &'a Drawing,
    sheet: &'a Sheet,
    rigour: Rigour,
    cap: Option<u32>,
    around: BTreeMap<NodeId, Vec<EdgeId>>,
    vertex_of: FxHashMap<NodeId, VertexId>,
    done: Reduction,
}

impl Reduction {
    /// Strips a sheet's leaves, and joins the other edges into paths.
    pub fn new(drawing: &Drawing, sheet: &Sheet, rigour: Rigour) -> Self {
        let mut reducer = Reducer {
            drawing,
            sheet,
            rigour,
            cap: rigour
                .bends_per_edge
                .and_then(|cap| u32::try_from(cap).ok()),
            around: incidences(drawing, &sheet.edges),
            vertex_of: FxHashMap::default(),
            done: Self::default(),
        };
        reducer.strip_leaves();
        let mut walked: FxHashSet<EdgeId> =
            reducer.done.leaves.iter().map(|&(_, edge)| edge).collect();
        for &edge in &sheet.edges {
            let [source, target] = ends(drawing, edge);
            let starts_at_source = !reducer.is_passed_through(source);
            let is_inner = !starts_at_source && reducer.is_passed_through(target);
            if is_inner || walked.contains(&edge) {
                continue;
            }
            let steps = reducer.walk((edge, starts_at_source));
            walked.extend(steps.iter().map(|&(edge, _)| edge));
            reducer.add_path(steps);
        }
        reducer.done
    }
}

/// The node at which a step begins, and the one at which it ends.
pub(crate) fn step_ends(drawing: &Drawing, (edge, is_forward): (EdgeId, bool)) -> [NodeId; 2] {
    let [source, target] = ends(drawing, edge);
    if is_forward {
        [source, target]
    } else {
        [target, source]
    }
}

impl Reducer<'_> {
    fn pin(&self, edge: EdgeId, at_source: bool) -> Option<Direction> {
        let [source, target] = pins(self.drawing, edge);
        if at_source { source } else { target }
    }

    fn is_box(&self, node: NodeId) -> bool {
        self.drawing.nodes()[node.index()].is_box()
    }

    /// Whether it is a missing point with this many edges, none of them pinned to it.
    fn is_loose(&self, node: NodeId, degree: usize) -> bool {
        let is_pinned = |&edge: &EdgeId| {
            self.pin(edge, ends(self.drawing, edge)[0] == node)
                .is_some()
        };
        let is_missing_point =
            !self.sheet.canvas.anchor_of.contains_key(&node) && !self.is_box(node);
        let edges = &self.around[&node];
        !self.rigour.has_spacing
            && is_missing_point
            && edges.len() == degree
            && !edges.iter().any(is_pinned)
    }

    fn is_passed_through(&self, node: NodeId) -> bool {
        self.is_loose(node, 2)
    }

    fn strip_leaves(&mut self) {
        let mut candidates: Vec<NodeId> = self.around.keys().rev().copied().collect();
        while let Some(leaf) = candidates.pop() {
            if !self.is_loose(leaf, 1) {
                continue;
            }
            let edge = self.around[&leaf][0];
            let parent_is_source = ends(self.drawing, edge)[1] == leaf;
            let [parent, _] = step_ends(self.drawing, (edge, parent_is_source));
            if self.pin(edge, parent_is_source).is_none() && !self.is_box(parent) {
                for node in [leaf, parent] {
                    self.around
                        .entry(node)
                        .or_default()
                        .retain(|&other| other != edge);
                }
                self.done.leaves.push((leaf, edge));
                candidates.push(parent);
            }
        }
    }

    /// The steps from this one on, as far as the first node that must stay.
    fn walk(&self, first: (EdgeId, bool)) -> Vec<(EdgeId, bool)> {
        let next = |&step: &(EdgeId, bool)| {
            let [_, node] = step_ends(self.drawing, step);
            if !self.is_passed_through(node) {
                return None;
            }
            let edge = *self.around[&node].iter().find(|&&edge| edge != step.0)?;
            Some((edge, ends(self.drawing, edge)[0] == node))
        };
        std::iter::successors(Some(first), next).collect()
    }

    fn end(&mut self, step: (EdgeId, bool)) -> End {
        let node = step_ends(self.drawing, step)[0];
        let mut end = match self.sheet.canvas.anchor_of.get(&node) {
            Some(&anchor) => End::anchor(anchor),
            None => End::vertex(
                *self
                    .vertex_of
                    .entry(node)
                    .or_insert_with(|| self.done.add_vertex(Some(node))),
            ),
        };
        end.direction = self.pin(step.0, step.1);
        end
    }

    fn add_path(&mut self, steps: Vec<(EdgeId, bool)>) {
        let (last_edge, is_forward) = steps[steps.len() - 1];
        let source = self.end(steps[0]);
        let target = self.end((last_edge, !is_forward));
        // Each inner node can take a turn, and each edge as many as the cap allows.
        let free = steps.len() as u32 - 1;
        let most = self
            .cap
            .and_then(|cap| cap.checked_mul(free + 1)?.checked_add(free));
        let is_loop =
            source.terminal == target.terminal && matches!(source.terminal, Terminal::Vertex(_));
        let links = if is_loop {
            let turn = End::vertex(self.done.add_vertex(None));
            if free == 0 {
                self.done.hidden_bends += 1;
            }
            let most_after = most.map(|most| most.saturating_sub(1));
            let before = self.done.add_link([source, turn], 0, most.map(|_| 0));
            let after = self
                .done
                .add_link([turn, target], free.saturating_sub(1), most_after);
            vec![before, after]
        } else {
            vec![self.done.add_link([source, target], free, most)]
        };
        self.done.paths.push(Path { steps, links });
    }
}

impl Reduction {
    fn add_vertex(&mut self, node: Option<NodeId>) -> VertexId {
        self.vertices.push(node);
        VertexId::new(self.vertices.len() - 1)
    }

    fn add_link(
        &mut self,
        [source, target]: [End; 2],
        free_turns: u32,
        max_turns: Option<u32>,
    ) -> LinkId {
        let mut link = Link::new(source, target);
        link.free_turns = free_turns;
        link.max_turns = max_turns;
        self.links.push(link);
        LinkId::new(self.links.len() - 1)
    }
}
