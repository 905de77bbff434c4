//! The missing graph in one face, with each anchored walk as a single node.

use std::collections::VecDeque;

use orthoext_geometry::{AnchorId, Face, Port, WalkId, index_type};
use orthoext_problem::{Corner, End, FaceId, Link, LinkId, Problem, Stopped, Terminal, corners};
use orthoext_sectors::PortId;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::meter::Meter;

/// The rank of a link from a node to itself. Such a chord has the most freedom, so the others should narrow it first.
const CHORD_RANK: usize = usize::MAX;
/// The rank of a link that starts no ear: after all that do.
const BRIDGE_RANK: usize = CHORD_RANK - 1;

index_type! {
    /// A missing vertex, or a walk with anchors.
    pub(crate) NodeId
}

index_type! {
    /// One end of a link: even for its source, odd for its target.
    pub(crate) Dart
}

impl Dart {
    pub(crate) fn both(link: usize) -> [Self; 2] {
        [Self::new(2 * link), Self::new(2 * link + 1)]
    }

    pub(crate) fn link(self) -> usize {
        self.index() / 2
    }

    pub(crate) fn twin(self) -> Self {
        Self::new(self.index() ^ 1)
    }

    pub(crate) fn is_source(self) -> bool {
        self.index() & 1 == 0
    }
}

#[derive(Clone, Copy)]
pub(crate) struct MissingLink {
    pub(crate) id: LinkId,
    pub(crate) link: Link,
    /// Whether it reaches a new node, rather than closing a cycle of the links before it.
    pub(crate) is_in_tree: bool,
}

/// A walk of the face at which links end.
pub(crate) struct Boundary {
    pub(crate) walk: WalkId,
    pub(crate) is_hole: bool,
    /// Each corner with the id of its first port.
    pub(crate) corners: Vec<(PortId, Corner)>,
}

pub(crate) struct Node {
    /// `None` for a missing vertex.
    pub(crate) boundary: Option<Boundary>,
    /// The boundary from which its component's lifts are counted: the outer walk, if the component has it.
    pub(crate) root: NodeId,
    /// As they are numbered before the links are ordered. Only the ordering reads them.
    darts: Vec<Dart>,
}

pub(crate) struct MissingGraph {
    /// Each attaches to those before it, unless it starts a component, and cycles close as early as they can.
    pub(crate) links: Vec<MissingLink>,
    pub(crate) nodes: Vec<Node>,
    /// For each dart, the node that it leaves.
    pub(crate) node_of: Vec<NodeId>,
    /// The ports of all corners: the port candidates of the paper.
    pub(crate) ports: Vec<Port>,
}

impl MissingGraph {
    pub(crate) fn new(
        problem: &Problem,
        face: FaceId,
        links: Vec<LinkId>,
        meter: &mut Meter,
    ) -> Result<Self, Stopped> {
        let links = links
            .into_iter()
            .map(|id| MissingLink {
                id,
                link: problem.links()[id],
                is_in_tree: false,
            })
            .collect();
        let mut graph = Self {
            links,
            nodes: Vec::new(),
            node_of: Vec::new(),
            ports: Vec::new(),
        };
        let mut nodes = graph.add_boundaries(&problem.faces()[face]);
        for dart in Dart::first(2 * graph.links.len()) {
            let node = *nodes
                .entry(graph.end(dart).terminal)
                .or_insert_with(|| graph.add_node(None));
            graph.nodes[node].darts.push(dart);
            graph.node_of.push(node);
        }
        let order = graph.ear_order(meter)?;
        graph.links = order.iter().map(|&link| graph.links[link]).collect();
        graph.node_of = order
            .iter()
            .flat_map(|&link| graph.nodes_of(link))
            .collect();
        Ok(graph)
    }

    pub(crate) fn end(&self, dart: Dart) -> End {
        self.links[dart.link()].link.ends[dart.index() & 1]
    }

    pub(crate) fn boundary(&self, node: NodeId) -> Option<&Boundary> {
        self.nodes[node].boundary.as_ref()
    }

    pub(crate) fn root(&self, dart: Dart) -> NodeId {
        self.nodes[self.node_of[dart]].root
    }

    /// What the links cost if all make as many turns as they may. `None` if there is no such limit.
    pub(crate) fn greatest_cost(&self) -> Option<u32> {
        let mut sum: u32 = 0;
        for missing in &self.links {
            let turns = missing.link.max_turns?;
            sum = sum.checked_add(missing.link.cost(turns))?;
        }
        Some(sum)
    }

    fn nodes_of(&self, link: usize) -> [NodeId; 2] {
        Dart::both(link).map(|dart| self.node_of[dart])
    }

    fn add_node(&mut self, boundary: Option<Boundary>) -> NodeId {
        let id = NodeId::new(self.nodes.len());
        self.nodes.push(Node {
            boundary,
            root: id,
            darts: Vec::new(),
        });
        id
    }

    /// Adds a node for each walk at which links end, and returns the node of each anchor.
    fn add_boundaries(&mut self, face: &Face) -> FxHashMap<Terminal, NodeId> {
        let terminals: FxHashSet<Terminal> = self
            .links
            .iter()
            .flat_map(|missing| missing.link.ends)
            .map(|end| end.terminal)
            .collect();
        let is_used = |anchor: AnchorId| terminals.contains(&Terminal::Anchor(anchor));
        let mut nodes = FxHashMap::default();
        for (id, walk) in WalkId::first(face.walks().len()).zip(face.walks()) {
            let node = NodeId::new(self.nodes.len());
            let mut boundary = Boundary {
                walk: id,
                is_hole: walk.is_hole(),
                corners: Vec::new(),
            };
            for corner in corners(walk, is_used) {
                nodes.insert(Terminal::Anchor(corner.anchor), node);
                let first_port = PortId::new(self.ports.len());
                self.ports
                    .extend(corner.ports.iter().map(|on_walk| on_walk.port));
                boundary.corners.push((first_port, corner));
            }
            if !boundary.corners.is_empty() {
                self.add_node(Some(boundary));
            }
        }
        nodes
    }

    /// Orders the links, and sets the roots and the spanning forest.
    fn ear_order(&mut self, meter: &mut Meter) -> Result<Vec<usize>, Stopped> {
        let mut is_reached = vec![false; self.nodes.len()];
        let mut order = Vec::new();
        let mut rest: Vec<usize> = (0..self.links.len()).collect();
        let mut root = NodeId::default();
        while !rest.is_empty() {
            meter.spend(self.links.len())?;
            let Some(position) = self.next_link(&rest, &is_reached) else {
                root = self
                    .next_root(&is_reached)
                    .ok_or(Stopped::Broken("a piece has no anchor"))?;
                is_reached[root] = true;
                continue;
            };
            let link = rest.remove(position);
            for node in self.nodes_of(link) {
                if !is_reached[node] {
                    is_reached[node] = true;
                    self.links[link].is_in_tree = true;
                }
                self.nodes[node].root = root;
            }
            order.push(link);
        }
        Ok(order)
    }

    /// The position of the first link of least rank. `None` if no link touches what is reached.
    fn next_link(&self, links: &[usize], is_reached: &[bool]) -> Option<usize> {
        let closes_ear = |&link: &usize| {
            let [source, target] = self.nodes_of(link);
            source != target && is_reached[source] && is_reached[target]
        };
        if let Some(position) = links.iter().position(closes_ear) {
            return Some(position);
        }
        let mut best: Option<(usize, usize)> = None;
        for (position, &link) in links.iter().enumerate() {
            let to_beat = best.map_or(CHORD_RANK, |(rank, _)| rank);
            if let Some(rank) = self.rank(link, is_reached, to_beat)
                && (best.is_none() || rank < to_beat)
            {
                best = Some((rank, position));
            }
        }
        best.map(|(_, position)| position)
    }

    /// The boundary that starts the next component: the outer walk, or else the hole with the most darts.
    fn next_root(&self, is_reached: &[bool]) -> Option<NodeId> {
        NodeId::first(self.nodes.len())
            .filter(|&node| !is_reached[node] && self.boundary(node).is_some())
            .max_by_key(|&node| {
                let is_outer = self
                    .boundary(node)
                    .is_some_and(|boundary| !boundary.is_hole);
                (is_outer, self.nodes[node].darts.len())
            })
    }

    /// How soon a link should be embedded, if it touches what is reached: the length of the ear that it starts.
    ///
    /// An ear that is no shorter than `to_beat` is not followed to its end.
    fn rank(&self, link: usize, is_reached: &[bool], to_beat: usize) -> Option<usize> {
        let [source, target] = self.nodes_of(link);
        match (is_reached[source], is_reached[target]) {
            (false, false) => None,
            (true, true) => Some(CHORD_RANK),
            (true, false) => Some(self.way_back(target, link, is_reached, to_beat)),
            (false, true) => Some(self.way_back(source, link, is_reached, to_beat)),
        }
    }

    /// The length of a shortest path from a node to what is reached, without one link, if that is below `limit`.
    fn way_back(&self, start: NodeId, without: usize, is_reached: &[bool], limit: usize) -> usize {
        if limit <= 1 {
            return BRIDGE_RANK;
        }
        let mut seen = FxHashSet::from_iter([start]);
        let mut queue = VecDeque::from([(start, 1)]);
        while let Some((node, length)) = queue.pop_front() {
            for dart in &self.nodes[node].darts {
                if dart.link() == without {
                    continue;
                }
                let next = self.node_of[dart.twin()];
                if is_reached[next] {
                    return length;
                }
                if length + 1 < limit && seen.insert(next) {
                    queue.push_back((next, length + 1));
                }
            }
        }
        BRIDGE_RANK
    }
}
