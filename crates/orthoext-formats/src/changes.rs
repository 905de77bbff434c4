//! What a writer has to do: the difference between a document's drawing and the one to be saved.

use std::collections::BTreeMap;

use orthoext_model::{Coord, Drawing, Edge, EdgeId, EdgeLabel, Element, Node, NodeId, Role};
use rustc_hash::FxHashSet;

use crate::error::{WriteError, quoted};
use crate::import::{contains, has_missing_groups};
use crate::looks::{Kind, Looks};
use crate::models::Models;
use crate::outline::Outline;

/// Two drawings, of which the new one begins with the nodes and edges of the old.
pub(crate) struct Changes<'a> {
    pub(crate) old: &'a Drawing,
    pub(crate) new: &'a Drawing,
    pub(crate) looks: &'a Looks,
    models: Models<'a>,
}

impl<'a> Changes<'a> {
    pub(crate) fn new(
        old: &'a Drawing,
        new: &'a Drawing,
        looks: &'a Looks,
    ) -> Result<Self, WriteError> {
        new.validate()?;
        let keeps_nodes = old.nodes().len() <= new.nodes().len()
            && old
                .nodes()
                .iter()
                .zip(new.nodes())
                .all(|(a, b)| a.name == b.name);
        let has_same_ends = |(a, b): (&Edge, &Edge)| (a.source, a.target) == (b.source, b.target);
        let keeps_edges = old.edges().len() <= new.edges().len()
            && old.edges().iter().zip(new.edges()).all(has_same_ends);
        if keeps_nodes && keeps_edges {
            Ok(Self {
                old,
                new,
                looks,
                models: Models::new(looks, old, new),
            })
        } else {
            Err(WriteError::NotAnEdit)
        }
    }

    pub(crate) fn node(&self, id: NodeId) -> &'a Node {
        &self.new.nodes()[id.index()]
    }

    pub(crate) fn has_moved(&self, id: NodeId) -> bool {
        let Some(old) = self.old.node(id) else {
            return false;
        };
        let new = self.node(id);
        old.position != new.position || old.size != new.size
    }

    /// Whether the corner has moved from which a group's members and edges are measured.
    pub(crate) fn has_new_origin(&self, id: NodeId) -> bool {
        let corner = |node: &Node| Some(node.extent()?.min());
        self.old
            .node(id)
            .is_some_and(|old| corner(old) != corner(self.node(id)))
    }

    /// Whether the document was read with groups that have no position.
    pub(crate) fn had_missing_groups(&self) -> bool {
        has_missing_groups(self.old)
    }

    pub(crate) fn moved_nodes(&self) -> impl Iterator<Item = (NodeId, &'a Node)> {
        (0..self.old.nodes().len())
            .map(NodeId::new)
            .filter(|&id| self.has_moved(id))
            .map(|id| (id, self.node(id)))
    }

    pub(crate) fn added_nodes(&self) -> impl Iterator<Item = (NodeId, &'a Node)> + Clone {
        self.new
            .nodes()
            .iter()
            .enumerate()
            .skip(self.old.nodes().len())
            .map(|(index, node)| (NodeId::new(index), node))
    }

    /// Most formats place a port relative to its node, so an edge that stays while its node is stretched counts too.
    pub(crate) fn is_rerouted(&self, id: EdgeId) -> bool {
        let (old, new) = (&self.old.edges()[id.index()], &self.new.edges()[id.index()]);
        let is_adrift = self.has_moved(new.source) || self.has_moved(new.target);
        old.route != new.route || (new.route.is_some() && is_adrift)
    }

    pub(crate) fn rerouted_edges(&self) -> impl Iterator<Item = (EdgeId, &'a Edge)> {
        self.old_edges().filter(|&(id, _)| self.is_rerouted(id))
    }

    /// Those that are rerouted, or have a new label.
    pub(crate) fn changed_edges(&self) -> impl Iterator<Item = (EdgeId, &'a Edge)> {
        self.old_edges()
            .filter(|&(id, _)| self.is_rerouted(id) || self.new_label(id).is_some())
    }

    /// The document's edges, as they are to be.
    fn old_edges(&self) -> impl Iterator<Item = (EdgeId, &'a Edge)> + use<'a> {
        (0..self.old.edges().len())
            .map(EdgeId::new)
            .zip(self.new.edges())
    }

    /// An edge's label, if the document does not have that text on it. An edge without one keeps what it has.
    pub(crate) fn new_label(&self, id: EdgeId) -> Option<&'a EdgeLabel> {
        let label = self.new.edge(id)?.label.as_deref()?;
        let Some(old) = self.old.edge(id) else {
            return Some(label);
        };
        // Erasing an edge may pick another of its labels than the reader did.
        let shows_it = |node: &Node| {
            node.owner == Some(Element::Edge(id)) && node.label.as_ref() == Some(&label.text)
        };
        let is_known = old.label.as_ref().is_some_and(|old| old.text == label.text)
            || self.old.nodes().iter().any(shows_it);
        (!is_known).then_some(label)
    }

    /// The rerouted edges, and those that must be written anew to stay, as their `holder` has a new origin.
    pub(crate) fn rewritten_edges(
        &self,
        holder: impl Fn(EdgeId) -> Option<NodeId>,
    ) -> BTreeMap<EdgeId, &'a Edge> {
        let is_adrift = |id: EdgeId| holder(id).is_some_and(|holder| self.has_new_origin(holder));
        self.old_edges()
            .filter(|&(id, edge)| self.is_rerouted(id) || (edge.route.is_some() && is_adrift(id)))
            .collect()
    }

    pub(crate) fn added_edges(&self) -> impl Iterator<Item = (EdgeId, &'a Edge)> + Clone {
        self.new
            .edges()
            .iter()
            .enumerate()
            .skip(self.old.edges().len())
            .map(|(index, edge)| (EdgeId::new(index), edge))
    }

    /// Whether the document has this node drawn.
    pub(crate) fn was_drawn(&self, id: NodeId) -> bool {
        self.old
            .node(id)
            .is_some_and(|node| node.position.is_some())
    }

    /// The drawn node whose style a node has or takes. Without one, it is of its [`kind`](Self::kind).
    pub(crate) fn model(&self, id: NodeId) -> Option<NodeId> {
        if self.was_drawn(id) {
            return Some(id);
        }
        self.models.node(id)
    }

    /// The kind that was asked for, or else the format's first.
    pub(crate) fn kind(&self, id: NodeId) -> Option<&'a Kind> {
        self.models.kind(id)
    }

    /// The drawn edge whose style an edge has or takes.
    pub(crate) fn edge_model(&self, id: EdgeId) -> Option<EdgeId> {
        if self.old.edge(id).is_some_and(|edge| edge.route.is_some()) {
            return Some(id);
        }
        self.models.edge(id)
    }

    /// Of the document's groups that can take members, a node's own, or else the smallest that holds it.
    pub(crate) fn container(
        &self,
        id: NodeId,
        takes_members: impl Fn(NodeId) -> bool,
    ) -> Option<NodeId> {
        if let Some(group) = self.node(id).group
            && self.old.node(group).is_some()
            && takes_members(group)
        {
            return Some(group);
        }
        let extent = self.node(id).extent()?;
        let mut holders = Vec::new();
        for group in (0..self.old.nodes().len()).map(NodeId::new) {
            let node = self.node(group);
            if group != id
                && node.role == Role::Group
                && takes_members(group)
                && let Some(outer) = node.extent()
                && contains(outer, extent)
            {
                holders.push((group, outer.width() * outer.height()));
            }
        }
        let (smallest, _) = holders
            .into_iter()
            .min_by(|(_, a), (_, b)| a.total_cmp(b))?;
        Some(smallest)
    }

    /// Notices of the document's nodes that have changed their group, where the written file does not say so.
    pub(crate) fn unrecorded_groups(&self, written: &Drawing) -> Vec<String> {
        let mut notices = Vec::new();
        for (old, new) in self.old.nodes().iter().zip(self.new.nodes()) {
            let Some(group) = new.group.filter(|_| old.group != new.group) else {
                continue;
            };
            let wanted = &self.node(group).name;
            let again = written.nodes().iter().find(|node| node.name == new.name);
            let recorded = again.and_then(|node| written.node(node.group?));
            if recorded.is_none_or(|group| group.name != *wanted) {
                notices.push(format!(
                    "the file does not list node {} as a member of {}; move it there in your editor",
                    quoted(&new.name),
                    quoted(wanted)
                ));
            }
        }
        notices
    }

    /// An edge's points, from the true outline of one node to that of the other.
    pub(crate) fn points(
        &self,
        edge: &Edge,
        outline: impl Fn(NodeId) -> Option<Outline>,
    ) -> Option<Vec<Coord>> {
        let mut points: Vec<Coord> = self.new.polyline(edge)?.collect();
        for end in [edge.source, edge.target] {
            let shape = outline(end).or_else(|| outline(self.model(end)?));
            let shape = shape.unwrap_or_default();
            points[0] = shape.port(self.node(end), points[0], points[1]);
            points.reverse();
        }
        Some(points)
    }
}

/// The text to show on a node. A vertex without a label shows its name.
pub(crate) fn label(node: &Node) -> &str {
    match &node.label {
        Some(label) => label,
        None if node.role == Role::Vertex => &node.name,
        None => "",
    }
}

/// The ids in a document, for making new ones.
pub(crate) struct Ids {
    taken: FxHashSet<String>,
    next: usize,
}

impl Ids {
    pub(crate) fn new(taken: impl Iterator<Item = impl Into<String>>) -> Self {
        Self {
            taken: taken.map(Into::into).collect(),
            next: 1,
        }
    }

    /// The name itself if that is free, or else with a number.
    pub(crate) fn like(&mut self, name: &str) -> String {
        if !name.is_empty() && self.taken.insert(name.to_owned()) {
            name.to_owned()
        } else {
            self.numbered(&format!("{name}-"))
        }
    }

    pub(crate) fn numbered(&mut self, prefix: &str) -> String {
        loop {
            let id = format!("{prefix}{}", self.next);
            self.next += 1;
            if self.taken.insert(id.clone()) {
                return id;
            }
        }
    }
}
