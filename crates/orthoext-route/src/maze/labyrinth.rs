//! What the maze is given.

use orthoext_model::{Drawing, EdgeEnd, EdgeId, NodeId, Role};
use orthoext_plan::{Extent, Sheet, Sketch, half_size, incidences};

use super::terminal::{Spoke, Terminal, exits};

/// A sheet to draw among real obstacles.
pub struct Labyrinth<'a> {
    /// The drawing that is to be extended.
    pub instance: &'a Drawing,
    /// The edges to draw, and their canvas.
    pub sheet: &'a Sheet,
    /// The least gap that is allowed.
    pub spacing: f64,
    /// A gap that looks deliberate.
    pub unit: f64,
    /// Whether new edges may cross others.
    pub allows_crossings: bool,
}

impl Labyrinth<'_> {
    /// The nodes to place, each with its edges.
    pub(super) fn missing_nodes(&self) -> Vec<(NodeId, Vec<EdgeId>)> {
        let mut nodes = Vec::new();
        for (node, mut edges) in incidences(self.instance, &self.sheet.edges) {
            if !self.sheet.canvas.anchor_of.contains_key(&node) {
                edges.dedup();
                nodes.push((node, edges));
            }
        }
        nodes.extend(self.sheet.nodes.iter().map(|&node| (node, Vec::new())));
        nodes
    }

    pub(super) fn half_size(&self, node: NodeId) -> [f64; 2] {
        half_size(&self.instance.nodes()[node.index()])
    }

    /// The rectangle of the group that a missing node must lie in.
    pub(super) fn parent(&self, node: NodeId) -> Option<Extent> {
        let group = self.instance.node(self.instance.node(node)?.group?)?;
        Extent::of(group).filter(|_| group.role == Role::Group)
    }

    /// An end of an edge, if its node is placed.
    pub(super) fn terminal(&self, sketch: &Sketch, edge: EdgeId, end: EdgeEnd) -> Option<Terminal> {
        let canvas = &self.sheet.canvas;
        let node = self.instance.edges()[edge.index()].node_at(end);
        let extent = match canvas.anchor_of.get(&node) {
            Some(&anchor) => canvas.anchors[anchor].extent,
            None => sketch.nodes.iter().find(|placed| placed.id == node)?.extent,
        };
        Some(Terminal {
            node,
            role: self.instance.nodes()[node.index()].role,
            extent,
            exits: exits(self.instance, edge, end),
        })
    }

    /// Both ends of an edge, if both are placed.
    pub(super) fn terminals(&self, sketch: &Sketch, edge: EdgeId) -> Option<[Terminal; 2]> {
        Some([
            self.terminal(sketch, edge, EdgeEnd::Source)?,
            self.terminal(sketch, edge, EdgeEnd::Target)?,
        ])
    }

    /// Those of a missing node's edges that lead to placed nodes.
    pub(super) fn spokes(&self, sketch: &Sketch, node: NodeId, edges: &[EdgeId]) -> Vec<Spoke> {
        let spoke = |&edge: &EdgeId| {
            let mut ends = EdgeEnd::BOTH;
            if self.instance.edges()[edge.index()].target == node {
                ends.reverse();
            }
            let [near, far] = ends;
            Some(Spoke {
                far: self.terminal(sketch, edge, far)?,
                exits: exits(self.instance, edge, near),
            })
        };
        edges.iter().filter_map(spoke).collect()
    }
}
