//! The container in which a node is expected, where nothing declares one.

use orthoext_model::{Drawing, NodeId, Rect, Role};

use crate::document::Document;
use crate::import::contains;

/// Lanes whose borders are no further apart are flush.
const FLUSH: f64 = 1.0;
/// Beyond this many nodes to place, the drawing is more new than old, and the containers say little.
const MOST_NODES: usize = 100;

impl Document {
    /// The container for each node of an [edited](Self::edited) drawing that has no group, but belongs in one.
    ///
    /// A redrawn node belongs where it was. An added one belongs in the container that its neighbours share, or in the
    /// lane of the first, if they lie in different lanes.
    #[doc(hidden)]
    pub fn expected_groups(&self, edited: &Drawing) -> Vec<(NodeId, NodeId)> {
        let mut containers = Vec::new();
        for &id in self.containers() {
            if let Some(extent) = edited.node(id).and_then(|node| node.extent()) {
                containers.push(Container { id, extent });
            }
        }
        if containers.is_empty() || edited.missing_nodes().count() > MOST_NODES {
            return Vec::new();
        }
        containers.sort_by(|a, b| a.area().total_cmp(&b.area()));

        // Where each node is, or the container in which it will be.
        let mut places: Vec<Option<Rect>> =
            edited.nodes().iter().map(|node| node.extent()).collect();
        let mut groups = Vec::new();
        for id in edited.missing_nodes() {
            let node = &edited.nodes()[id.index()];
            if node.role != Role::Vertex || node.group.is_some() {
                continue;
            }
            let container = match self.drawing().node(id) {
                Some(old) => old
                    .extent()
                    .and_then(|was| smallest_round(&containers, &[was])),
                None => among_neighbours(&containers, &neighbours(edited, id, &places)),
            };
            if let Some(container) = container {
                places[id.index()] = Some(container.extent);
                groups.push((id, container.id));
            }
        }
        groups
    }
}

#[derive(Clone, Copy)]
struct Container {
    id: NodeId,
    extent: Rect,
}

impl Container {
    fn area(self) -> f64 {
        self.extent.width() * self.extent.height()
    }

    /// Whether two containers are columns of one height, or rows of one width.
    fn is_in_line_with(self, other: Self) -> bool {
        let (min, max) = (
            self.extent.min() - other.extent.min(),
            self.extent.max() - other.extent.max(),
        );
        min.y.abs().max(max.y.abs()) <= FLUSH || min.x.abs().max(max.x.abs()) <= FLUSH
    }

    fn borders(self, other: Self) -> bool {
        let (before, after) = (
            other.extent.min() - self.extent.max(),
            self.extent.min() - other.extent.max(),
        );
        let gap = before.x.max(after.x).max(before.y).max(after.y);
        gap.abs() <= FLUSH && self.is_in_line_with(other)
    }
}

fn neighbours(drawing: &Drawing, id: NodeId, places: &[Option<Rect>]) -> Vec<Rect> {
    let mut neighbours = Vec::new();
    for edge in drawing.edges() {
        for (end, other) in [(edge.source, edge.target), (edge.target, edge.source)] {
            let is_group = drawing
                .node(other)
                .is_some_and(|node| node.role == Role::Group);
            // An edge to a container comes from outside it.
            if end == id && !is_group {
                neighbours.extend(places.get(other.index()).copied().flatten());
            }
        }
    }
    neighbours
}

fn among_neighbours(containers: &[Container], neighbours: &[Rect]) -> Option<Container> {
    let first = smallest_round(containers, &[*neighbours.first()?])?;
    let is_lane = containers.iter().any(|&other| first.borders(other));
    let is_in_a_like_lane = |&neighbour: &Rect| {
        smallest_round(containers, &[neighbour]).is_some_and(|lane| lane.is_in_line_with(first))
    };
    if is_lane && neighbours.iter().all(is_in_a_like_lane) {
        Some(first)
    } else {
        smallest_round(containers, neighbours)
    }
}

/// The containers are sorted by their areas.
fn smallest_round(containers: &[Container], members: &[Rect]) -> Option<Container> {
    let holds_all = |container: &Container| {
        members
            .iter()
            .all(|&member| contains(container.extent, member))
    };
    containers.iter().copied().find(holds_all)
}
