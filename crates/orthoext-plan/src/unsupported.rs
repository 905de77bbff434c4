//! The borders of the paper's setting, in which problems say all that there is to say about a drawing.

use orthoext_model::{Drawing, Edge, EdgeId, Element, Node, NodeId, Role};

use crate::error::PlanError;
use crate::scenery::is_straight;
use crate::sheet::incidences;

/// What an [`Instance`](crate::Instance) cannot express.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unsupported {
    /// A missing node has a size.
    #[error("is a missing box; take its size away, place it, or use `orthoext::solve`")]
    MissingBox,
    /// A missing node has a caption, which needs room.
    #[error("is missing and has a caption; take the caption away, or use `orthoext::solve`")]
    Caption,
    /// A node is a group.
    #[error("is a group; remove it, or use `orthoext::solve` or `orthoext::edit`")]
    Group,
    /// A node is a part of another.
    #[error("is a part of another node; remove it, or use `orthoext::solve`")]
    Part,
    /// A box at which a missing edge ends has no width or no height, at the precision of the drawing.
    #[error("is a flat box with a missing edge; make it a point, or give it more width and height")]
    FlatBox,
    /// A drawn edge has a segment that is neither horizontal nor vertical.
    #[error("has a slanted segment; give it bends, remove its route, or use `orthoext::solve`")]
    Slanted,
    /// A missing edge has declared ports. A pinned side is supported.
    #[error("has declared ports; pin it to a side instead, or use `orthoext::solve`")]
    DeclaredPorts,
}

/// Fails at the first element that is outside the setting. `measured` is the valid drawing `given`, in ticks.
pub(crate) fn require_supported(given: &Drawing, measured: &Drawing) -> Result<(), PlanError> {
    let refuse = |element: Element, reason| {
        let name = element.name_in(given);
        Err(PlanError::Unsupported {
            element,
            name,
            reason,
        })
    };
    if let Some(&part) = given.wholes().keys().next() {
        return refuse(Element::Node(part), Unsupported::Part);
    }
    for (index, node) in given.nodes().iter().enumerate() {
        if let Some(reason) = of_node(node) {
            return refuse(Element::Node(NodeId::new(index)), reason);
        }
    }
    for (index, edge) in measured.edges().iter().enumerate() {
        if let Some(reason) = of_edge(measured, edge) {
            return refuse(Element::Edge(EdgeId::new(index)), reason);
        }
    }
    let missing: Vec<EdgeId> = given.missing_edges().collect();
    for id in incidences(given, &missing).into_keys() {
        let extent = measured.nodes()[id.index()].extent();
        let is_flat = extent.is_some_and(|extent| extent.width() == 0.0 || extent.height() == 0.0);
        if is_flat && given.nodes()[id.index()].is_box() {
            return refuse(Element::Node(id), Unsupported::FlatBox);
        }
    }
    Ok(())
}

fn of_node(node: &Node) -> Option<Unsupported> {
    let is_missing = node.position.is_none();
    if node.role == Role::Group {
        Some(Unsupported::Group)
    } else if is_missing && node.is_box() {
        Some(Unsupported::MissingBox)
    } else if is_missing && node.caption.is_some() {
        Some(Unsupported::Caption)
    } else {
        None
    }
}

fn of_edge(drawing: &Drawing, edge: &Edge) -> Option<Unsupported> {
    let Some(mut points) = drawing.polyline(edge) else {
        return edge.has_ports().then_some(Unsupported::DeclaredPorts);
    };
    let mut from = points.next()?;
    for to in points {
        if !is_straight(from.into(), to.into()) {
            return Some(Unsupported::Slanted);
        }
        from = to;
    }
    None
}
