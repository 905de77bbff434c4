//! From positions within parents to boxes of the drawing.

use orthoext_model::{Coord, Node, NodeId, Rect, Role, Size};
use rustc_hash::FxHashMap;

use super::node::FlowNode;
use crate::error::{ReadError, quoted};
use crate::import::{contains, cornered};
use crate::limits::DEEPEST_NESTING;

/// Each node's parent. As in React Flow, one that does not exist is passed over.
pub(super) fn parents(nodes: &[FlowNode], notices: &mut Vec<String>) -> Vec<Option<NodeId>> {
    let mut ids = FxHashMap::default();
    for (index, node) in nodes.iter().enumerate() {
        ids.insert(&*node.id, NodeId::new(index));
    }
    let mut parents = Vec::new();
    let mut orphan = None;
    for node in nodes {
        let parent = node.parent_id.as_deref().and_then(|id| ids.get(id));
        if let (Some(id), None) = (&node.parent_id, parent) {
            orphan = orphan.or(Some((&node.id, id)));
        }
        parents.push(parent.copied());
    }
    if let Some((child, parent)) = orphan {
        notices.push(format!(
            "node {} has the parent {}, which is no node's id, so its position counts from the origin",
            quoted(child),
            quoted(parent)
        ));
    }
    parents
}

/// The nodes as the drawing has them. The children of a missing node are missing too.
pub(super) fn boxes(
    nodes: &[FlowNode],
    parents: &[Option<NodeId>],
) -> Result<Vec<Node>, ReadError> {
    let mut boxes: Vec<Node> = nodes.iter().map(unplaced).collect();
    for index in parents_first(nodes, parents)? {
        let node = &nodes[index];
        let frame = parents[index].and_then(|parent| boxes[parent.index()].extent());
        let has_frame = parents[index].is_none() || frame.is_some();
        let position = match node.position.filter(|_| has_frame) {
            Some(position) => position,
            // What is hidden needs no place, so any will do.
            None if node.is_hidden => Coord::zero(),
            None => continue,
        };
        let size = node.size();
        let corner = clamped(node, position - node.anchor(size), size, frame);
        let origin = frame.map_or(Coord::zero(), |frame| frame.min());
        boxes[index] = cornered(unplaced(node), origin + corner, [size.width, size.height]);
    }
    for (index, node) in nodes.iter().enumerate() {
        let Some(parent) = parents[index].map(NodeId::index) else {
            continue;
        };
        let is_group = nodes[parent].kind == "group" || holds(&boxes[parent], node, &boxes[index]);
        if is_group && !nodes[parent].is_hidden && !node.is_hidden {
            boxes[parent].role = Role::Group;
        }
    }
    // An empty group that is missing is placed like any box.
    for (node, shape) in nodes.iter().zip(&mut boxes) {
        if node.kind == "group" && shape.position.is_some() && !node.is_hidden {
            shape.role = Role::Group;
        }
    }
    Ok(boxes)
}

fn unplaced(node: &FlowNode) -> Node {
    let mut shape = Node::new(&*node.id);
    shape.label = node.label.as_deref().map(str::to_owned);
    if node.width.is_some() || node.height.is_some() {
        shape.size = Some(node.size());
    }
    if node.is_hidden {
        shape.role = Role::Hidden;
    }
    shape
}

/// React Flow wants the list in this order, but it is not relied upon.
fn parents_first(nodes: &[FlowNode], parents: &[Option<NodeId>]) -> Result<Vec<usize>, ReadError> {
    let mut depths = Vec::new();
    for (node, &parent) in nodes.iter().zip(parents) {
        let ancestors = std::iter::successors(parent, |parent| parents[parent.index()]);
        let depth = ancestors.take(DEEPEST_NESTING).count();
        if depth == DEEPEST_NESTING {
            return Err(node.object.value.error(format!(
                "the parents of node {} form a circle, or are {DEEPEST_NESTING} deep; take one out of its parent",
                quoted(&node.id)
            )));
        }
        depths.push(depth);
    }
    let mut order: Vec<usize> = (0..nodes.len()).collect();
    order.sort_by_key(|&index| depths[index]);
    Ok(order)
}

/// React Flow pushes a node back into its `extent`.
fn clamped(node: &FlowNode, corner: Coord, size: Size, frame: Option<Rect>) -> Coord {
    let extent = match frame {
        Some(frame) if node.stays_in_parent() => {
            Some(Rect::new(Coord::zero(), frame.max() - frame.min()))
        }
        _ => own_extent(node),
    };
    let Some(extent) = extent else {
        return corner;
    };
    Coord {
        x: corner
            .x
            .max(extent.min().x)
            .min(extent.max().x - size.width),
        y: corner
            .y
            .max(extent.min().y)
            .min(extent.max().y - size.height),
    }
}

/// An `extent` that is given by two corners. JSON turns an infinite one into nulls, which bound nothing.
pub(super) fn own_extent(node: &FlowNode) -> Option<Rect> {
    let [min, max] = node.object.list("extent").ok()?[..] else {
        return None;
    };
    let min = min.point(&String::new).ok()?;
    Some(Rect::new(min, max.point(&String::new).ok()?))
}

/// A parent need not be a group: the children of a mind map's topic lie beside it, and only move with it.
fn holds(parent: &Node, child: &FlowNode, shape: &Node) -> bool {
    match (parent.extent(), shape.extent()) {
        _ if child.stays_in_parent() => true,
        (Some(outer), Some(inner)) => contains(outer, inner),
        (Some(outer), None) => {
            outer.width() > child.size().width && outer.height() > child.size().height
        }
        (None, _) => true,
    }
}
