//! The container of an edge: the node that its points count from. ELK works it out, whichever node lists the edge.

use orthoext_model::{Coord, NodeId, Rect};

/// The innermost node that holds both ends, or that is one end and holds the other. `None` is the root.
pub(super) fn proper(
    ends: [NodeId; 2],
    parent: impl Fn(NodeId) -> Option<NodeId>,
) -> Option<NodeId> {
    let [source, target] = ends;
    if source == target {
        return parent(source);
    }
    let outwards = |node: NodeId| std::iter::successors(Some(node), |&node| parent(node));
    outwards(source).find(|&outer| outwards(target).any(|other| other == outer))
}

/// An end of a section as it is written, and the extent of its node in the drawing.
pub(super) struct End {
    pub(super) extent: Option<Rect>,
    pub(super) point: Coord,
}

/// How far a section's ends are from the borders of their nodes, if they count from this origin.
pub(super) fn miss(ends: &[End; 2], origin: Coord) -> f64 {
    let miss = |end: &End| Some(distance(end.extent?, origin + end.point));
    ends.iter().filter_map(miss).sum()
}

/// From a point to the border of a box.
pub(super) fn distance(extent: Rect, point: Coord) -> f64 {
    let before = extent.min() - point;
    let after = point - extent.max();
    before.x.max(before.y).max(after.x).max(after.y).abs()
}
