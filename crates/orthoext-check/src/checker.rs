//! What a check is given, and what it collects.

use orthoext_model::{Coord, Drawing, Edge, EdgeId, Element, Fault, FaultKind, NodeId};
use rustc_hash::FxHashMap;

/// More faults than this tell nothing new, and a heap of overlaps has quadratically many.
pub(crate) const MOST_FAULTS: usize = 100;

/// What the checked parts must obey, beyond being orthogonal and clear of everything else.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Rules {
    /// Edges may cross other edges, away from bends and ends. Slanted edges then need no spacing.
    pub allow_crossings: bool,
    /// Any two edges that end at one box may touch and run together, and not only those that are pinned to one port.
    pub allow_trunks: bool,
    /// Edges may pass through text, and need no spacing from it.
    pub allow_edges_through_text: bool,
    /// A group of the instance may be larger in the answer, if it takes in nothing else that was drawn.
    pub allow_grown_groups: bool,
    /// Nodes and segments that do not touch are at least this far apart along x or along y.
    pub spacing: f64,
    /// The most bends on all checked edges together.
    pub max_bends: Option<usize>,
    /// The most bends on each.
    pub max_bends_per_edge: Option<usize>,
}

/// What the checker found.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// The first hundred faults. The drawing is valid if there are none.
    pub faults: Vec<Fault>,
    /// The bends on the checked edges.
    pub bends: usize,
    /// The crossings that involve a checked edge.
    pub crossings: usize,
    /// Those of the crossings that are with a slanted edge.
    pub oblique_crossings: usize,
    /// Whether a checked edge runs together with another that ends at the same box.
    pub has_trunks: bool,
    /// The checked edges that pass through text, if that is allowed.
    pub edges_through_text: Vec<EdgeId>,
    /// The groups that are larger than in the instance, if that is allowed.
    pub grown_groups: Vec<NodeId>,
    /// The nodes that were checked.
    pub nodes: Vec<NodeId>,
    /// The edges that were checked.
    pub edges: Vec<EdgeId>,
}

/// One check in progress.
pub(crate) struct Checker<'a> {
    pub(crate) drawing: &'a Drawing,
    pub(crate) rules: &'a Rules,
    pub(crate) report: Report,
    /// The instance's missing edges that have ports, by their ids in the answer, which may not record those.
    pub(crate) missing_twins: FxHashMap<EdgeId, Edge>,
    /// Likewise the groups of the instance's missing nodes.
    pub(crate) declared_groups: FxHashMap<NodeId, NodeId>,
    pub(crate) edge_is_checked: Vec<bool>,
}

impl<'a> Checker<'a> {
    pub(crate) fn new(drawing: &'a Drawing, rules: &'a Rules) -> Self {
        Self {
            drawing,
            rules,
            report: Report::default(),
            missing_twins: FxHashMap::default(),
            declared_groups: FxHashMap::default(),
            edge_is_checked: vec![false; drawing.edges().len()],
        }
    }

    pub(crate) fn has_enough_faults(&self) -> bool {
        self.report.faults.len() >= MOST_FAULTS
    }

    pub(crate) fn fault(
        &mut self,
        kind: FaultKind,
        element: Element,
        other: Option<Element>,
        at: Option<Coord>,
    ) {
        self.fault_in(self.drawing, kind, element, other, at);
    }

    /// Records a fault whose elements belong to the drawing `names`.
    pub(crate) fn fault_in(
        &mut self,
        names: &Drawing,
        kind: FaultKind,
        element: Element,
        other: Option<Element>,
        at: Option<Coord>,
    ) {
        if self.has_enough_faults() {
            return;
        }
        self.report
            .faults
            .push(Fault::new(names, kind, element, other, at));
    }
}
