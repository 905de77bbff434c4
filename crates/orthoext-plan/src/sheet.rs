//! Missing edges, and the canvases that they are drawn on.
//!
//! A component that is attached to nothing gets a blank sheet of its own, with one of its nodes as the only anchor.
//! A node that must lie in a group is attached to that.

use std::collections::BTreeMap;
use std::sync::Arc;

use orthoext_geometry::Direction;
use orthoext_model::{Drawing, EdgeId, NodeId, Role, SolveError};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use crate::canvas::Canvas;
use crate::extent::{Extent, half_size};
use crate::scenery::{Kind, Obstacle, Scenery};

/// Missing edges, and the canvas that they are drawn on.
#[derive(Clone)]
pub struct Sheet {
    /// What they are drawn on.
    pub canvas: Arc<Canvas>,
    /// The missing node that stands at the origin of a blank sheet.
    pub root: Option<NodeId>,
    /// The edges to draw.
    pub edges: Vec<EdgeId>,
    /// The missing nodes that must lie in a group, and have none of those edges.
    pub nodes: Vec<NodeId>,
}

/// A node with more missing edges than ports.
pub struct Crowded {
    /// The node.
    pub node: NodeId,
    /// How many free ports it has.
    pub ports: usize,
    /// Its missing edges.
    pub edges: Vec<EdgeId>,
}

/// The fixed drawing, with every node that has a missing edge as an anchor.
pub fn main_canvas(
    drawing: &Drawing,
    mut scenery: Scenery,
    edges: &[EdgeId],
) -> Result<Arc<Canvas>, SolveError> {
    let anchor = |node: NodeId| Some((node, Extent::of(drawing.node(node)?)?));
    let anchors: Vec<(NodeId, Extent)> = incidences(drawing, edges)
        .into_keys()
        .filter_map(anchor)
        .collect();
    for &(node, extent) in &anchors {
        if drawing.nodes()[node.index()].role == Role::Group {
            for side in extent.sides() {
                scenery.obstacles.push(Obstacle {
                    extent: side,
                    kind: Kind::Outline,
                    owners: [Some(node), None],
                });
            }
        }
    }
    Ok(Arc::new(Canvas::new(scenery, anchors)?))
}

/// The edges at each node. A loop is listed twice.
pub fn incidences(drawing: &Drawing, edges: &[EdgeId]) -> BTreeMap<NodeId, Vec<EdgeId>> {
    let mut found: BTreeMap<NodeId, Vec<EdgeId>> = BTreeMap::new();
    for &id in edges {
        for node in ends(drawing, id) {
            found.entry(node).or_default().push(id);
        }
    }
    found
}

/// An edge's source and target.
pub fn ends(drawing: &Drawing, id: EdgeId) -> [NodeId; 2] {
    let edge = &drawing.edges()[id.index()];
    [edge.source, edge.target]
}

/// The directions in which an edge must leave its source and its target.
pub fn pins(drawing: &Drawing, id: EdgeId) -> [Option<Direction>; 2] {
    let edge = &drawing.edges()[id.index()];
    [edge.source_side, edge.target_side].map(|side| side.map(Direction::from))
}

/// The first node that has more of these edges than ports.
pub fn crowded_node(drawing: &Drawing, canvas: &Canvas, edges: &[EdgeId]) -> Option<Crowded> {
    for (node, edges) in incidences(drawing, edges) {
        let anchor = canvas.anchor_of.get(&node).map(|&id| &canvas.anchors[id]);
        let ports = match anchor {
            // Any number of edges fit on a free side of a box.
            Some(anchor) if anchor.is_box() && !anchor.ports.is_empty() => continue,
            None if drawing.nodes()[node.index()].is_box() => continue,
            Some(anchor) => anchor.ports.len(),
            None => Direction::ALL.len(),
        };
        if edges.len() > ports {
            return Some(Crowded { node, ports, edges });
        }
    }
    None
}

/// The main sheet, then one for each component that is attached to nothing.
pub fn sheets(
    drawing: &Drawing,
    canvas: &Arc<Canvas>,
    edges: &[EdgeId],
) -> Result<Vec<Sheet>, SolveError> {
    let sheet = |(root, edges): (Option<NodeId>, Vec<EdgeId>)| match root {
        Some(root) => Sheet::blank(drawing, root, edges),
        None => Ok(Sheet {
            canvas: canvas.clone(),
            root,
            nodes: lone_members(drawing, &edges),
            edges,
        }),
    };
    components(drawing, edges).into_iter().map(sheet).collect()
}

fn lone_members(drawing: &Drawing, edges: &[EdgeId]) -> Vec<NodeId> {
    let around = incidences(drawing, edges);
    let mut members: Vec<NodeId> = drawing.missing_nodes().collect();
    members.retain(|id| drawing.nodes()[id.index()].group.is_some() && !around.contains_key(id));
    members
}

/// The root of each blank sheet that [`sheets`] would make.
pub fn roots(drawing: &Drawing, edges: &[EdgeId]) -> Vec<NodeId> {
    components(drawing, edges)
        .into_iter()
        .filter_map(|(root, _)| root)
        .collect()
}

/// The edges that hang on the fixed drawing, and then each other component with a node of greatest degree.
fn components(drawing: &Drawing, edges: &[EdgeId]) -> Vec<(Option<NodeId>, Vec<EdgeId>)> {
    /// All drawn nodes, and all members of groups, count as one, with this number.
    const FIXED: usize = 0;
    let around = incidences(drawing, edges);
    let number: FxHashMap<NodeId, usize> = around.keys().copied().zip(FIXED + 1..).collect();
    let number_of = |node: NodeId| {
        let own = &drawing.nodes()[node.index()];
        if own.position.is_some() || own.group.is_some() {
            FIXED
        } else {
            number[&node]
        }
    };
    let mut classes = UnionFind::<usize>::new(around.len() + 1);
    for &id in edges {
        let [source, target] = ends(drawing, id);
        classes.union(number_of(source), number_of(target));
    }
    let mut by_class: BTreeMap<usize, Vec<EdgeId>> = BTreeMap::new();
    for &id in edges {
        let [source, _] = ends(drawing, id);
        let class = classes.find_mut(number_of(source));
        by_class.entry(class).or_default().push(id);
    }
    let attached = by_class
        .remove(&classes.find_mut(FIXED))
        .unwrap_or_default();
    let mut components = vec![(None, attached)];
    for edges in by_class.into_values() {
        // Reversed, so that the first of equals wins.
        let nodes = edges.iter().flat_map(|&id| ends(drawing, id)).rev();
        let root = nodes.max_by_key(|node| around[node].len());
        components.push((root, edges));
    }
    components
}

impl Sheet {
    /// A sheet with nothing on it but this node, at the origin.
    pub fn blank(drawing: &Drawing, root: NodeId, edges: Vec<EdgeId>) -> Result<Self, SolveError> {
        let canvas = Canvas::around(root, half_size(&drawing.nodes()[root.index()]))?;
        Ok(Self {
            canvas: Arc::new(canvas),
            root: Some(root),
            edges,
            nodes: Vec::new(),
        })
    }

    /// Whether a path of its edges leads from each of its nodes to an anchor, as the engines need.
    pub fn hangs_on_anchors(&self, drawing: &Drawing) -> bool {
        let mut around = incidences(drawing, &self.edges);
        let mut reached: Vec<NodeId> = self.canvas.anchor_of.keys().copied().collect();
        while let Some(node) = reached.pop() {
            for edge in around.remove(&node).unwrap_or_default() {
                reached.extend(ends(drawing, edge));
            }
        }
        around.is_empty() && self.nodes.is_empty()
    }
}
