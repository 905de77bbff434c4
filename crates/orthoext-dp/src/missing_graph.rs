//! The missing graph in one face, with each anchored walk as a single node.

use std::collections::VecDeque;

use orthoext_geometry::{AnchorId, Face, Port, WalkId, WalkPort, index_type};
use orthoext_problem::{Corner, End, FaceId, Link, LinkId, Problem, Stopped, Terminal, corners};
use orthoext_sectors::PortId;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::meter::Meter;

index_type! {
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

pub(crate) struct MissingLink {
    pub(crate) id: LinkId,
    pub(crate) link: Link,
    /// Whether it reaches a new node, rather than closing a cycle of the links before it.
    pub(crate) is_in_tree: bool,
}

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
    darts: Vec<Dart>,
}

pub(crate) struct MissingGraph {
    /// Each attaches to those before it, unless it starts a component, and cycles close as early as they can.
    pub(crate) links: Vec<MissingLink>,
    pub(crate) nodes: Vec<Node>,
    pub(crate) node_of: Vec<NodeId>,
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
        let mut links: Vec<Option<MissingLink>> = graph.links.drain(..).map(Some).collect();
        graph.links = order
            .iter()
            .filter_map(|&link| links[link].take())
            .collect();
        graph.node_of = order
            .iter()
            .flat_map(|&link| Dart::both(link))
            .map(|dart| graph.node_of[dart])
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

    /// What the links cost if all make as many turns as they may.
    pub(crate) fn greatest_cost(&self) -> Option<u32> {
        self.links.iter().try_fold(0u32, |sum, missing| {
            sum.checked_add(missing.link.cost(missing.link.max_turns?))
        })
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

    fn add_boundaries(&mut self, face: &Face) -> FxHashMap<Terminal, NodeId> {
        let terminals: FxHashSet<Terminal> = self
            .links
            .iter()
            .flat_map(|b| b.link.ends)
            .map(|e| e.terminal)
            .collect();
        let mut nodes = FxHashMap::default();
        for (id, walk) in WalkId::first(face.walks().len()).zip(face.walks()) {
            let mut boundary = Boundary {
                walk: id,
                is_hole: walk.is_hole(),
                corners: Vec::new(),
            };
            for corner in corners(walk, |anchor: AnchorId| {
                terminals.contains(&Terminal::Anchor(anchor))
            }) {
                nodes.insert(
                    Terminal::Anchor(corner.anchor),
                    NodeId::new(self.nodes.len()),
                );
                let first = PortId::new(self.ports.len());
                self.ports
                    .extend(corner.ports.iter().map(|met: &WalkPort| met.port));
                boundary.corners.push((first, corner));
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
        let (mut order, mut rest) = (Vec::new(), Vec::from_iter(0..self.links.len()));
        let mut root = NodeId::default();
        while !rest.is_empty() {
            meter.spend(self.links.len())?;
            let ranks = rest
                .iter()
                .enumerate()
                .filter_map(|(i, &link)| Some((self.rank(link, &is_reached)?, i)));
            let Some((_, position)) = ranks.min() else {
                let free = NodeId::first(self.nodes.len()).filter(|&node| !is_reached[node]);
                let weight = |node| {
                    Some((
                        !self.boundary(node)?.is_hole,
                        self.nodes[node].darts.len(),
                        node,
                    ))
                };
                root = free
                    .filter_map(weight)
                    .max()
                    .ok_or(Stopped::Broken("a piece has no anchor"))?
                    .2;
                is_reached[root] = true;
                continue;
            };
            let link = rest.remove(position);
            for node in Dart::both(link).map(|dart| self.node_of[dart]) {
                self.links[link].is_in_tree |= !std::mem::replace(&mut is_reached[node], true);
                self.nodes[node].root = root;
            }
            order.push(link);
        }
        Ok(order)
    }

    /// How soon a link should be embedded, if it touches what is reached: the length of the ear that it starts.
    fn rank(&self, link: usize, is_reached: &[bool]) -> Option<usize> {
        let [source, target] = Dart::both(link).map(|dart| self.node_of[dart]);
        match (is_reached[source], is_reached[target]) {
            (false, false) => None,
            // A chord between anchors has the most freedom, so the others should narrow it first.
            (true, true) => Some(if source == target { usize::MAX } else { 0 }),
            (true, false) => Some(self.way_back(target, link, is_reached)),
            (false, true) => Some(self.way_back(source, link, is_reached)),
        }
    }

    fn way_back(&self, start: NodeId, without: usize, is_reached: &[bool]) -> usize {
        let mut seen = FxHashSet::from_iter([start]);
        let mut queue = VecDeque::from([(start, 1)]);
        while let Some((node, length)) = queue.pop_front() {
            for dart in self.nodes[node]
                .darts
                .iter()
                .filter(|dart| dart.link() != without)
            {
                let next = self.node_of[dart.twin()];
                if is_reached[next] {
                    return length;
                } else if seen.insert(next) {
                    queue.push_back((next, length + 1));
                }
            }
        }
        usize::MAX - 1
    }
}
