//! The independent checker: is a drawing orthogonal and clear, and does it keep its instance?
//!
//! It reads lengths to twelve digits as the solver does, and then compares exactly. Beyond the model it must share no
//! code with the solver, so that one mistake cannot be made in both.
//!
//! ```
//! use orthoext_check::{FaultKind, Rules, check};
//! use orthoext_model::{Drawing, Edge, Node, Route};
//!
//! let mut drawing = Drawing::new();
//! let a = drawing.add_node(Node::new("a").at(0.0, 0.0));
//! let b = drawing.add_node(Node::new("b").at(4.0, 2.0));
//! let mut edge = Edge::new(a, b);
//! edge.route = Some(Route::default());
//! drawing.add_edge(edge);
//! assert_eq!(check(&drawing, &Rules::default())?.faults[0].kind, FaultKind::Slanted);
//! # Ok::<(), orthoext_model::InvalidDrawing>(())
//! ```

mod checker;
mod contact;
mod declared;
mod faulty;
mod grown;
mod kept;
mod part;
mod route;
mod whole;

use orthoext_model::{Drawing, EdgeId, Element, InvalidDrawing, NodeId, Ruler};
pub use orthoext_model::{Fault, FaultKind};

use self::checker::Checker;
pub use self::checker::{Report, Rules};
pub use self::faulty::faulty_edges;
use self::whole::Wholes;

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
    let drawing = &*drawing.without_parts();
    let mut checker = Checker::new(drawing, rules);
    checker
        .report
        .nodes
        .extend(nodes.iter().filter(|&&id| drawing.node(id).is_some()));
    checker
        .report
        .edges
        .extend(edges.iter().filter(|&&id| drawing.edge(id).is_some()));
    let ruler = || Ruler::of(drawing, rules.spacing);
    Ok(finish_in_ticks(checker, ruler))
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
    let wholes = Wholes::matching(instance, answer);
    let report = check_wholes(
        &instance.without_parts(),
        &wholes.answer.without_parts(),
        rules,
    );
    Ok(wholes.complete(report))
}

/// [`check_extension`], for valid drawings without parts.
fn check_wholes(instance: &Drawing, answer: &Drawing, rules: &Rules) -> Report {
    let mut checker = Checker::new(answer, rules);
    checker.compare_with(instance);
    let ruler = || Ruler::of_extension(instance, answer, rules.spacing);
    finish_in_ticks(checker, ruler)
}

/// Finishes on whole numbers, where lengths matter and are not exact as they stand.
fn finish_in_ticks(checker: Checker, ruler: impl FnOnce() -> Ruler) -> Report {
    let drawing = checker.drawing;
    let spacing = checker.rules.spacing;
    if !Ruler::has_lengths(drawing, spacing) {
        return finish(checker);
    }
    let has_ports_elsewhere = !checker.missing_twins.is_empty();
    if !has_ports_elsewhere && Ruler::is_exact(drawing, spacing) {
        return finish(checker);
    }

    let ruler = ruler();
    let measured = ruler.measure(drawing);
    let mut rules = checker.rules.clone();
    rules.spacing = ruler.ticks(spacing);
    let mut checker = Checker {
        drawing: &measured,
        rules: &rules,
        ..checker
    };
    for (id, twin) in &mut checker.missing_twins {
        let edge = &drawing.edges()[id.index()];
        ruler.measure_ports(twin, [edge.source, edge.target], drawing);
    }
    let mut report = finish(checker);
    for fault in &mut report.faults {
        ruler.restore_fault(drawing, fault);
    }
    report
}

/// Runs every check on the nodes and edges that the report lists.
fn finish(mut checker: Checker) -> Report {
    for id in checker.report.nodes.clone() {
        if checker.drawing.nodes()[id.index()].position.is_none() {
            checker.fault(FaultKind::Undrawn, Element::Node(id), None, None);
        }
        checker.check_group(id);
    }
    for id in checker.report.edges.clone() {
        checker.check_route(id);
    }
    checker.check_contacts();
    checker.report.edges_through_text.sort_unstable();
    checker.report.edges_through_text.dedup();
    checker.report
}
