//! The layer or the container in which a new cell belongs.

use orthoext_model::{Edge, NodeId};

use super::cell::Cell;
use super::hierarchy::Hierarchy;
use super::read::Graph;
use crate::changes::Changes;

/// The id that draw.io gives to a page's first layer.
const USUAL_LAYER: &str = "1";

/// The parent of each node, once the changes are made.
pub(super) struct Parents<'a> {
    hierarchy: &'a Hierarchy<'a>,
    graph: &'a Graph<'a>,
    /// By node. A label or a loose end of the page's own has none.
    by_node: Vec<Option<&'a str>>,
    /// The first layer that is shown and not locked, or else the first.
    usual_layer: &'a str,
}

impl<'a> Parents<'a> {
    pub(super) fn new(
        changes: &Changes,
        hierarchy: &'a Hierarchy<'a>,
        graph: &'a Graph<'a>,
    ) -> Self {
        let mut layers = hierarchy.cells().iter().filter(|cell| is_layer(cell));
        let first = layers.clone().next();
        let usual_layer = layers.find(|layer| is_open(layer)).or(first);
        let mut parents = Self {
            hierarchy,
            graph,
            by_node: Vec::new(),
            usual_layer: usual_layer.map_or(USUAL_LAYER, Cell::id),
        };
        for id in (0..graph.drawing.nodes().len()).map(NodeId::new) {
            parents.by_node.push(parents.of_old(changes, id));
        }
        let layers = parents.layers_of_neighbours(changes);
        for (id, _) in changes.added_nodes() {
            let parent = parents.container(changes, id).or(layers[id.index()]);
            parents.by_node.push(parent.or(Some(parents.usual_layer)));
        }
        parents
    }

    pub(super) fn of_node(&self, id: NodeId) -> Option<&'a str> {
        self.by_node[id.index()]
    }

    /// The innermost cell that holds both ends, so that the edge moves with it. Between layers, it is an open one.
    pub(super) fn of_new_edge(&self, edge: &Edge) -> &'a str {
        let [source, target] = [edge.source, edge.target].map(|end| self.ancestors(end));
        let mut shared = source
            .iter()
            .filter(|outer| target.iter().any(|other| other.id() == outer.id()));
        let container = shared.find(|outer| outer.is("vertex"));
        let mut layers = source.iter().chain(&target).filter(|outer| is_layer(outer));
        let parent = container.or_else(|| layers.find(|layer| is_open(layer)));
        parent.map_or(self.usual_layer, Cell::id)
    }

    /// The same for an edge that gets a new route. It may have been put on a layer of its own, and stays there.
    pub(super) fn of_rerouted_edge(&self, edge: &Edge, cell: Cell<'a>) -> Option<&'a str> {
        let has_loose_end = [edge.source, edge.target]
            .iter()
            .any(|&end| self.of_node(end).is_none());
        let parent = self.of_new_edge(edge);
        let own_layer = self.layer_of(cell.parent());
        if has_loose_end {
            cell.parent()
        } else if own_layer == self.layer_of(Some(parent)) {
            Some(parent)
        } else {
            own_layer.or(cell.parent())
        }
    }

    /// From the inside out. They are no more than the page has cells, even if groups are declared in a circle.
    fn ancestors(&self, id: NodeId) -> Vec<Cell<'a>> {
        let parent = |inner: &Cell<'a>| match self.graph.get(inner.id()) {
            Some(node) => self.hierarchy.get(self.of_node(node)?),
            None => self.hierarchy.get(inner.parent()?),
        };
        let first = self.of_node(id).and_then(|id| self.hierarchy.get(id));
        let ancestors = std::iter::successors(first, parent);
        ancestors.take(self.hierarchy.cells().len()).collect()
    }

    fn layer_of(&self, id: Option<&str>) -> Option<&'a str> {
        let mut lineage = self.hierarchy.lineage(self.hierarchy.get(id?)?);
        Some(lineage.find(is_layer)?.id())
    }

    /// Its own, unless it has joined another group.
    fn of_old(&self, changes: &Changes, id: NodeId) -> Option<&'a str> {
        let cell = *self.graph.node_handle(id)?;
        let holder = self.hierarchy.holder(cell).map(|holder| holder.id());
        match self.declared(changes, id) {
            Some(group) if holder != Some(group) => Some(group),
            _ => cell.parent(),
        }
    }

    /// The group that a node must lie in.
    fn declared(&self, changes: &Changes, id: NodeId) -> Option<&'a str> {
        Some(self.graph.node_handle(changes.node(id).group?)?.id())
    }

    /// A node's group, or else the lane or container that it lies in. One that lays out its children itself would move it.
    fn container(&self, changes: &Changes, id: NodeId) -> Option<&'a str> {
        if let Some(group) = self.declared(changes, id) {
            return Some(group);
        }
        let takes_members = |cell: &Cell| {
            (cell.has_shape("swimlane") || cell.is_set("container"))
                && cell.get("childLayout").is_none()
        };
        let group = changes.container(id, |group| {
            self.graph.node_handle(group).is_some_and(takes_members)
        })?;
        Some(self.graph.node_handle(group)?.id())
    }

    /// By added node, the open layer of the nearest old node that added edges join it to, or else its model's.
    fn layers_of_neighbours(&self, changes: &Changes) -> Vec<Option<&'a str>> {
        let open_layer = |id: NodeId| {
            let layer = self.layer_of(*self.by_node.get(id.index())?)?;
            self.hierarchy.get(layer).filter(is_open).map(|_| layer)
        };
        let count = changes.new.nodes().len();
        let mut neighbours = vec![Vec::new(); count];
        for (_, edge) in changes.added_edges() {
            neighbours[edge.source.index()].push(edge.target);
            neighbours[edge.target.index()].push(edge.source);
        }
        let mut layers: Vec<_> = (0..count).map(NodeId::new).map(open_layer).collect();
        let mut reached: Vec<usize> = (0..count).filter(|&node| layers[node].is_some()).collect();
        let mut done = 0;
        while let Some(&node) = reached.get(done) {
            for neighbour in &neighbours[node] {
                if layers[neighbour.index()].is_none() {
                    layers[neighbour.index()] = layers[node];
                    reached.push(neighbour.index());
                }
            }
            done += 1;
        }
        for (id, _) in changes.added_nodes() {
            if layers[id.index()].is_none() && !self.by_node.is_empty() {
                layers[id.index()] = changes.model(id).and_then(open_layer);
            }
        }
        layers
    }
}

fn is_layer(cell: &Cell) -> bool {
    !cell.id().is_empty() && cell.parent().is_some() && !cell.is("vertex") && !cell.is("edge")
}

/// Whether what is put on a layer can be seen and edited.
fn is_open(layer: &Cell) -> bool {
    !layer.is_hidden() && layer.get("locked") != Some("1")
}
