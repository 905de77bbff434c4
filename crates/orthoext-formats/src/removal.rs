//! What goes when some nodes and edges are removed, and the proof that nothing else did.

use std::collections::BTreeSet;

use orthoext_model::{Coord, Drawing, Edge, EdgeId, Element, Node, NodeId, Role};

use crate::error::{WriteError, quoted};
use crate::import::Import;

/// A member that leaves its group gets new relative coordinates, whose sum may be off by this share.
const ROUNDING: f64 = 1e-9;

/// The elements of a drawing that go. A format adds those that only its text shows to depend on them.
pub(crate) struct Removal<'a> {
    pub(crate) drawing: &'a Drawing,
    pub(crate) nodes: BTreeSet<NodeId>,
    pub(crate) edges: BTreeSet<EdgeId>,
}

impl<'a> Removal<'a> {
    pub(crate) fn new(
        drawing: &'a Drawing,
        nodes: &[NodeId],
        edges: &[EdgeId],
    ) -> Result<Self, WriteError> {
        let unknown = |kind: &str, index: usize| {
            WriteError::Inexpressible(format!(
                "there is no {kind} {index} to remove; take its id from this document's drawing"
            ))
        };
        if let Some(id) = nodes.iter().find(|&&id| drawing.node(id).is_none()) {
            return Err(unknown("node", id.index()));
        }
        if let Some(id) = edges.iter().find(|&&id| drawing.edge(id).is_none()) {
            return Err(unknown("edge", id.index()));
        }
        let mut removal = Self {
            drawing,
            nodes: nodes.iter().copied().collect(),
            edges: edges.iter().copied().collect(),
        };
        removal.add_dependents();
        Ok(removal)
    }

    /// Adds the edges of what goes, its parts and labels, and the loose ends that no edge is left at.
    pub(crate) fn add_dependents(&mut self) {
        loop {
            let count = self.nodes.len() + self.edges.len();
            let mut in_use = BTreeSet::new();
            for (index, edge) in self.drawing.edges().iter().enumerate() {
                let id = EdgeId::new(index);
                if self.nodes.contains(&edge.source) || self.nodes.contains(&edge.target) {
                    self.edges.insert(id);
                } else if !self.edges.contains(&id) {
                    in_use.extend([edge.source, edge.target]);
                }
            }
            for id in &self.edges {
                let edge = &self.drawing.edges()[id.index()];
                for end in [edge.source, edge.target] {
                    if self.node(end).role == Role::LooseEnd && !in_use.contains(&end) {
                        self.nodes.insert(end);
                    }
                }
            }
            for (index, node) in self.drawing.nodes().iter().enumerate() {
                if node.owner.is_some_and(|owner| self.has(owner)) {
                    self.nodes.insert(NodeId::new(index));
                }
            }
            self.add_emptied_groups();
            if self.nodes.len() + self.edges.len() == count {
                return;
            }
        }
    }

    /// A group without a position is nothing but its members.
    fn add_emptied_groups(&mut self) {
        let mut emptied: BTreeSet<NodeId> = self
            .nodes
            .iter()
            .filter_map(|&id| self.node(id).group)
            .collect();
        emptied.retain(|&group| self.node(group).position.is_none());
        for (index, node) in self.drawing.nodes().iter().enumerate() {
            if let Some(group) = node.group
                && !self.nodes.contains(&NodeId::new(index))
            {
                emptied.remove(&group);
            }
        }
        self.nodes.extend(emptied);
    }

    /// The further splines or sections of an edge follow it in the drawing, and share its text. All go, or none.
    pub(crate) fn add_strands<N, E>(&mut self, import: &Import<N, E>) {
        let ids: Vec<EdgeId> = (0..self.drawing.edges().len()).map(EdgeId::new).collect();
        for strands in ids.chunk_by(|_, &next| import.edge_handle(next).is_none()) {
            if strands.iter().any(|id| self.edges.contains(id)) {
                self.edges.extend(strands);
            }
        }
        self.add_dependents();
    }

    fn has(&self, element: Element) -> bool {
        match element {
            Element::Node(id) => self.nodes.contains(&id),
            Element::Edge(id) => self.edges.contains(&id),
        }
    }

    pub(crate) fn node(&self, id: NodeId) -> &'a Node {
        &self.drawing.nodes()[id.index()]
    }

    /// Fails unless `result` has all that stays, where it was, and nothing that goes.
    pub(crate) fn verify(&self, result: &Drawing) -> Result<(), String> {
        self.verify_nodes(result)?;
        let kept = sorted_edges(self.drawing, &self.edges);
        let found = sorted_edges(result, &BTreeSet::new());
        if kept.len() != found.len() {
            let (found, kept) = (found.len(), kept.len());
            return Err(format!("{found} edges would be left, not {kept}"));
        }
        for ((id, old), (_, new)) in kept.into_iter().zip(found) {
            let is_same = end_names(self.drawing, old) == end_names(result, new)
                && are_near(&points(self.drawing, old), &points(result, new));
            if !is_same {
                return Err(format!("{} would change", self.drawing.describe(id)));
            }
        }
        Ok(())
    }

    fn verify_nodes(&self, result: &Drawing) -> Result<(), String> {
        let mut kept = sorted_nodes(self.drawing, &self.nodes);
        // A frame that loses its last member is a plain box again, with its title inside.
        let names: BTreeSet<&str> = result
            .nodes()
            .iter()
            .map(|node| node.name.as_str())
            .collect();
        kept.retain(|old| !self.is_title(old) || names.contains(old.name.as_str()));
        let mut kept = kept.into_iter().peekable();
        for new in sorted_nodes(result, &BTreeSet::new()) {
            let name = quoted(&new.name);
            match kept.next_if(|old| old.name == new.name) {
                Some(old) if are_near(&corners(old), &corners(new)) => {}
                Some(_) => return Err(format!("node {name} would move")),
                // A port becomes an obstacle of its own when its last edge goes.
                None if self.is_new_part(new) => {}
                None if kept.peek().is_some_and(|old| old.name < new.name) => break,
                None => return Err(format!("{name} is a part of something that stays")),
            }
        }
        match kept.next() {
            Some(old) => Err(format!("node {} would be lost", quoted(&old.name))),
            None => Ok(()),
        }
    }

    fn is_title(&self, node: &Node) -> bool {
        let is_of_group =
            matches!(node.owner, Some(Element::Node(id)) if self.node(id).role == Role::Group);
        is_of_group && node.role == Role::Text
    }

    fn is_new_part(&self, node: &Node) -> bool {
        node.owner.is_some() && self.nodes.iter().all(|&id| self.node(id).name != node.name)
    }
}

/// By name, since the order in DOT is that of the first mentions.
fn sorted_nodes<'a>(drawing: &'a Drawing, but: &BTreeSet<NodeId>) -> Vec<&'a Node> {
    let mut nodes = Vec::new();
    for (index, node) in drawing.nodes().iter().enumerate() {
        if !but.contains(&NodeId::new(index)) {
            nodes.push(node);
        }
    }
    nodes.sort_by_key(|node| &node.name);
    nodes
}

fn sorted_edges<'a>(drawing: &'a Drawing, but: &BTreeSet<EdgeId>) -> Vec<(EdgeId, &'a Edge)> {
    let ids = (0..drawing.edges().len()).map(EdgeId::new);
    let mut edges: Vec<_> = ids.zip(drawing.edges()).collect();
    edges.retain(|(id, _)| !but.contains(id));
    edges.sort_by_key(|(_, edge)| end_names(drawing, edge));
    edges
}

fn end_names<'a>(drawing: &'a Drawing, edge: &Edge) -> [&'a str; 2] {
    [edge.source, edge.target].map(|end| drawing.nodes()[end.index()].name.as_str())
}

fn corners(node: &Node) -> Vec<Coord> {
    let extent = node.extent();
    extent.map_or(Vec::new(), |extent| vec![extent.min(), extent.max()])
}

fn points(drawing: &Drawing, edge: &Edge) -> Vec<Coord> {
    drawing.polyline(edge).into_iter().flatten().collect()
}

fn are_near(old: &[Coord], new: &[Coord]) -> bool {
    let is_near = |a: f64, b: f64| (a - b).abs() <= ROUNDING * a.abs().max(1.0);
    let mut pairs = old.iter().zip(new);
    old.len() == new.len() && pairs.all(|(a, b)| is_near(a.x, b.x) && is_near(a.y, b.y))
}
