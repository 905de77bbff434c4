//! Missing edges, and the canvases that they are drawn on.
//!
//! A component that is attached to nothing gets a blank sheet of its own, with one of its nodes as the only anchor.

use std::collections::BTreeMap;
use std::sync::Arc;

use orthoext_geometry::Direction;
use orthoext_model::{Drawing, EdgeId, NodeId, Role, SolveError};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use crate::canvas::Canvas;
use crate::scenery::{Extent, Kind, Obstacle, Scenery, half_size};

/// Missing edges, and the canvas that they are drawn on.
#[derive(Clone)]
pub struct Sheet {
    pub canvas: Arc<Canvas>,
    /// The missing node that stands at the origin of a blank sheet.
    pub root: Option<NodeId>,
    pub edges: Vec<EdgeId>,
}

/// A node with more missing edges than ports.
pub struct Crowded {
    pub node: NodeId,
    pub ports: usize,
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
    for &(node, extent) in anchors
        .iter()
        .filter(|(node, _)| drawing.nodes()[node.index()].role == Role::Group)
    {
        scenery
            .obstacles
            .extend(extent.sides().map(|extent| Obstacle {
                extent,
                kind: Kind::Outline,
                owners: [Some(node), None],
            }));
    }
    Ok(Arc::new(Canvas::new(scenery, anchors)?))
}

/// The edges at each node. A loop is listed twice.
pub fn incidences(drawing: &Drawing, edges: &[EdgeId]) -> BTreeMap<NodeId, Vec<EdgeId>> {
    let mut found: BTreeMap<NodeId, Vec<EdgeId>> = BTreeMap::new();
    for &id in edges {
        ends(drawing, id)
            .into_iter()
            .for_each(|node| found.entry(node).or_default().push(id));
    }
    found
}

pub fn ends(drawing: &Drawing, id: EdgeId) -> [NodeId; 2] {
    let edge = &drawing.edges()[id.index()];
    [edge.source, edge.target]
}

/// The directions in which an edge must leave its source and its target.
pub fn pins(drawing: &Drawing, id: EdgeId) -> [Option<Direction>; 2] {
    let edge = &drawing.edges()[id.index()];
    [edge.source_side, edge.target_side].map(|side| side.map(Direction::from))
}

pub fn crowded_node(drawing: &Drawing, canvas: &Canvas, edges: &[EdgeId]) -> Option<Crowded> {
    incidences(drawing, edges)
        .into_iter()
        .find_map(|(node, edges)| {
            let ports = match canvas
                .anchor_of
                .get(&node)
                .map(|&anchor| &canvas.anchors[anchor])
            {
                Some(anchor) if anchor.is_box() && !anchor.ports.is_empty() => usize::MAX,
                Some(anchor) => anchor.ports.len(),
                None if drawing.nodes()[node.index()].is_box() => usize::MAX,
                None => 4,
            };
            (edges.len() > ports).then_some(Crowded { node, ports, edges })
        })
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
            edges,
        }),
    };
    components(drawing, edges).into_iter().map(sheet).collect()
}

pub fn roots(drawing: &Drawing, edges: &[EdgeId]) -> Vec<NodeId> {
    components(drawing, edges)
        .into_iter()
        .filter_map(|(root, _)| root)
        .collect()
}

/// The edges that hang on the fixed drawing, and then each other component with a node of greatest degree.
fn components(drawing: &Drawing, edges: &[EdgeId]) -> Vec<(Option<NodeId>, Vec<EdgeId>)> {
    let around = incidences(drawing, edges);
    let number: FxHashMap<NodeId, usize> = around.keys().copied().zip(1..).collect();
    let class_of = |node: NodeId| {
        if drawing.nodes()[node.index()].position.is_some() {
            0
        } else {
            number[&node]
        }
    };
    let mut classes = UnionFind::<usize>::new(around.len() + 1);
    for [source, target] in edges.iter().map(|&id| ends(drawing, id)) {
        classes.union(class_of(source), class_of(target));
    }
    let mut loose: BTreeMap<usize, Vec<EdgeId>> = BTreeMap::new();
    edges.iter().for_each(|&id| {
        loose
            .entry(classes.find_mut(class_of(ends(drawing, id)[0])))
            .or_default()
            .push(id)
    });
    let attached = loose.remove(&classes.find_mut(0)).unwrap_or_default();
    let root = |edges: &[EdgeId]| {
        edges
            .iter()
            .flat_map(|&id| ends(drawing, id))
            .rev()
            .max_by_key(|node| around[node].len())
    };
    [(None, attached)]
        .into_iter()
        .chain(loose.into_values().map(|edges| (root(&edges), edges)))
        .collect()
}

impl Sheet {
    pub fn blank(drawing: &Drawing, root: NodeId, edges: Vec<EdgeId>) -> Result<Self, SolveError> {
        let canvas = Canvas::around(root, half_size(&drawing.nodes()[root.index()]))?;
        Ok(Self {
            canvas: Arc::new(canvas),
            root: Some(root),
            edges,
        })
    }
}
