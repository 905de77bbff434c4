//! The independent checker. It works on real coordinates and shares no code with the solver.

mod contact;
mod kept;
mod route;

use orthoext_model::{Coord, Drawing, EdgeId, Element, InvalidDrawing, NodeId};
pub use orthoext_model::{Fault, FaultKind};

/// More faults than this tell nothing new, and a heap of overlaps has quadratically many.
const MOST_FAULTS: usize = 100;

/// What the checked parts must obey, beyond being orthogonal and clear of everything else.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Rules {
    /// Edges may cross other edges, away from bends and ends. Slanted edges then need no spacing.
    pub allow_crossings: bool,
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
    /// The nodes that were checked.
    pub nodes: Vec<NodeId>,
    /// The edges that were checked.
    pub edges: Vec<EdgeId>,
}

/// Checks everything that is drawn.
pub fn check(drawing: &Drawing, rules: &Rules) -> Result<Report, InvalidDrawing> {
    let nodes = drawing
        .nodes()
        .iter()
        .enumerate()
        .filter(|(_, node)| node.position.is_some());
    let edges = drawing
        .edges()
        .iter()
        .enumerate()
        .filter(|(_, edge)| edge.route.is_some());
    let nodes: Vec<NodeId> = nodes.map(|(index, _)| NodeId::new(index)).collect();
    let edges: Vec<EdgeId> = edges.map(|(index, _)| EdgeId::new(index)).collect();
    check_parts(drawing, &nodes, &edges, rules)
}

/// Checks these nodes and edges, against each other and against the rest.
pub fn check_parts(
    drawing: &Drawing,
    nodes: &[NodeId],
    edges: &[EdgeId],
    rules: &Rules,
) -> Result<Report, InvalidDrawing> {
    drawing.validate()?;
    let mut checker = Checker::new(drawing, rules);
    checker
        .report
        .nodes
        .extend(nodes.iter().filter(|&&id| drawing.node(id).is_some()));
    checker
        .report
        .edges
        .extend(edges.iter().filter(|&&id| drawing.edge(id).is_some()));
    Ok(checker.finish())
}

/// Checks that an answer keeps all that its instance has drawn, and that everything else in it is drawn validly.
///
/// Nodes are matched by name and edges by their ends, so the answer may have more of both.
pub fn check_extension(
    instance: &Drawing,
    answer: &Drawing,
    rules: &Rules,
) -> Result<Report, InvalidDrawing> {
    let _span = tracing::debug_span!("check").entered();
    instance.validate()?;
    answer.validate()?;
    let mut checker = Checker::new(answer, rules);
    checker.compare_with(instance);
    Ok(checker.finish())
}

struct Checker<'a> {
    drawing: &'a Drawing,
    rules: &'a Rules,
    report: Report,
}

impl<'a> Checker<'a> {
    fn new(drawing: &'a Drawing, rules: &'a Rules) -> Self {
        Self {
            drawing,
            rules,
            report: Report::default(),
        }
    }

    fn finish(mut self) -> Report {
        for id in self.report.nodes.clone() {
            if self.drawing.nodes()[id.index()].position.is_none() {
                self.fault(FaultKind::Undrawn, Element::Node(id), None, None);
            }
        }
        self.report
            .edges
            .clone()
            .into_iter()
            .for_each(|id| self.check_route(id));
        self.check_contacts();
        self.report
    }

    fn fault(
        &mut self,
        kind: FaultKind,
        element: Element,
        other: Option<Element>,
        at: Option<Coord>,
    ) {
        self.fault_in(self.drawing, kind, element, other, at);
    }

    fn fault_in(
        &mut self,
        names: &Drawing,
        kind: FaultKind,
        element: Element,
        other: Option<Element>,
        at: Option<Coord>,
    ) {
        if self.report.faults.len() >= MOST_FAULTS {
            return;
        }
        self.report
            .faults
            .push(Fault::new(names, kind, element, other, at));
    }
}
