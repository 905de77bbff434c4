//! The second branching: the order of darts round each vertex and along each walk.
//!
//! The paper also branches on the port of each end at an anchor (Lemma 3). Here such an end chooses only a corner.
//! Its port is left to the bound and the records.

use orthoext_geometry::{Direction, WalkPort};
use orthoext_problem::{Corner, Stopped, Terminal};
use orthoext_sectors::PortId;
use smallvec::SmallVec;

use crate::fragments::Fragments;
use crate::meter::Meter;
use crate::missing_graph::{Boundary, Dart, MissingGraph, NodeId};

/// The work of finding all ways to add a link, for each link of the graph: every way traces the subfaces.
pub(crate) const EXTENSION_WORK_PER_LINK: usize = 10;

/// What a lift gains in one round: four quarter turns.
pub(crate) const FULL_TURN: i32 = 4;

/// A planar embedding of the missing graph's first links.
#[derive(Clone, Debug)]
pub(crate) struct Embedding {
    /// Counter-clockwise round a vertex; in the order of the walk on a boundary.
    pub(crate) rotations: Vec<SmallVec<[Dart; 4]>>,
    /// For each embedded dart at an anchor, its corner on the boundary. A dart at a vertex has 0.
    corners: Vec<u32>,
    /// For each component that has only holes, a dart with the unbounded subface on its left.
    pub(crate) unbounded: SmallVec<[Dart; 4]>,
}

/// A place for a dart: its corner, and its position in the rotation of its node.
#[derive(Clone, Copy)]
struct Slot {
    corner: u32,
    position: usize,
}

/// A port that a dart may take.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PortChoice {
    pub(crate) port: PortId,
    pub(crate) lift: i32,
    /// Grows along the corner. A cyclic corner is unrolled twice.
    pub(crate) position: usize,
    /// Whether several darts can share the port, side by side.
    pub(crate) is_sliding: bool,
}

/// The darts of one corner, with the port choices that leave room for the others.
pub(crate) struct CornerPorts {
    pub(crate) darts: Vec<(Dart, Vec<PortChoice>)>,
    /// At a cyclic corner: how many positions the last dart may be past the first.
    pub(crate) reach: Option<usize>,
}

impl PortChoice {
    fn new(first_port: PortId, corner: &Corner, position: usize) -> Self {
        let round = position / corner.ports.len();
        let index = position % corner.ports.len();
        let WalkPort { port, lift, .. } = corner.ports[index];
        Self {
            port: PortId::new(first_port.index() + index),
            lift: lift - FULL_TURN * round as i32,
            position,
            is_sliding: port.is_sliding(),
        }
    }

    /// Whether one dart can take this port, and a later dart of the corner that one.
    pub(crate) fn may_precede(&self, next: &Self) -> bool {
        if self.is_sliding {
            self.position <= next.position
        } else {
            self.position < next.position
        }
    }
}

/// The ways to spread this many darts round a vertex: the lift of each, less that of the first.
pub(crate) fn shapes(degree: usize) -> &'static [&'static [i32]] {
    match degree {
        1 => &[&[0]],
        2 => &[&[0, 1], &[0, 2], &[0, 3]],
        3 => &[&[0, 1, 2], &[0, 1, 3], &[0, 2, 3]],
        4 => &[&[0, 1, 2, 3]],
        _ => &[],
    }
}

/// Whether a shape obeys the pins, when its first dart leaves in this direction.
pub(crate) fn obeys_pins(
    graph: &MissingGraph,
    darts: &[Dart],
    shape: &[i32],
    first: Direction,
) -> bool {
    darts
        .iter()
        .zip(shape)
        .all(|(&dart, &offset)| graph.end(dart).allows(first.turned(offset)))
}

impl Embedding {
    pub(crate) fn empty(graph: &MissingGraph) -> Self {
        Self {
            rotations: vec![SmallVec::new(); graph.nodes.len()],
            corners: Vec::new(),
            unbounded: SmallVec::new(),
        }
    }

    /// Whether the whole graph has a planar embedding.
    pub(crate) fn exists(graph: &MissingGraph, meter: &mut Meter) -> Result<bool, Stopped> {
        let mut fragments = Fragments::new(graph);
        let mut open = vec![Self::empty(graph)];
        while let Some(embedding) = open.pop() {
            if embedding.links() == graph.links.len() {
                return Ok(true);
            }
            meter.spend(EXTENSION_WORK_PER_LINK * graph.links.len())?;
            open.extend(embedding.with_next_link(graph, &mut fragments));
        }
        Ok(false)
    }

    /// How many links are embedded.
    pub(crate) fn links(&self) -> usize {
        self.corners.len() / 2
    }

    /// Every planar way to add the next link, with every choice of the unbounded subface.
    pub(crate) fn children(&self, graph: &MissingGraph, fragments: &mut Fragments) -> Vec<Self> {
        let mut children = self.with_next_link(graph, fragments);
        let [source, target] = Dart::both(self.links());
        let root = graph.root(source);
        let has_only_holes = graph
            .boundary(root)
            .is_some_and(|boundary| boundary.is_hole);
        if !has_only_holes {
            return children;
        }

        let closes_cycle = !graph.links[source.link()].is_in_tree;
        let known_slot = self
            .unbounded
            .iter()
            .position(|&dart| graph.root(dart) == root);
        let slot = known_slot.unwrap_or(self.unbounded.len());
        let mut alternatives = Vec::new();
        for child in &mut children {
            if known_slot.is_none() {
                child.unbounded.push(source);
            }
            let splits_unbounded = closes_cycle
                && child
                    .subface(graph, child.unbounded[slot])
                    .any(|dart| dart.link() == source.link());
            // Either half may be the one that stays unbounded.
            if splits_unbounded {
                let mut alternative = child.clone();
                child.unbounded[slot] = source;
                alternative.unbounded[slot] = target;
                alternatives.push(alternative);
            }
        }
        children.append(&mut alternatives);
        children
    }

    fn with_next_link(&self, graph: &MissingGraph, fragments: &mut Fragments) -> Vec<Self> {
        let [source, target] = Dart::both(self.links());
        let closes_cycle = !graph.links[source.link()].is_in_tree;
        let mut trial = self.clone();
        let mut planar = SmallVec::<[[Slot; 2]; 4]>::new();
        for first in trial.slots(graph) {
            trial.insert(graph, first);
            for second in trial.slots(graph) {
                trial.insert(graph, second);
                // A link that closes a cycle must split a subface, not join two.
                if !closes_cycle || trial.subface(graph, source).all(|dart| dart != target) {
                    planar.push([first, second]);
                }
                trial.remove(graph, second);
            }
            trial.remove(graph, first);
        }

        // An only child that is hopeless is found out at the next choice.
        if let [[first, second]] = planar[..] {
            trial.insert(graph, first);
            trial.insert(graph, second);
            return vec![trial];
        }
        let mut extended = Vec::new();
        for [first, second] in planar {
            trial.insert(graph, first);
            trial.insert(graph, second);
            if fragments.fit(graph, &trial) {
                extended.push(trial.clone());
            }
            trial.remove(graph, second);
            trial.remove(graph, first);
        }
        extended
    }

    /// Where the next dart can go. Each slot is tried, so the embedding is borrowed, but it stays as it is.
    fn slots(&mut self, graph: &MissingGraph) -> SmallVec<[Slot; 4]> {
        let dart = Dart::new(self.corners.len());
        match graph.boundary(graph.node_of[dart]) {
            None => self.slots_at_vertex(graph, dart),
            Some(boundary) => self.slots_on_boundary(graph, dart, boundary),
        }
    }

    fn slots_at_vertex(&mut self, graph: &MissingGraph, dart: Dart) -> SmallVec<[Slot; 4]> {
        let vertex = graph.node_of[dart];
        let degree = self.rotations[vertex].len();
        // The order is cyclic, so the first dart can stay first.
        let first_position = if degree == 0 { 0 } else { 1 };
        let mut found = SmallVec::new();
        for position in first_position..=degree {
            let slot = Slot {
                corner: 0,
                position,
            };
            self.insert(graph, slot);
            if self.has_shape(graph, vertex) {
                found.push(slot);
            }
            self.remove(graph, slot);
        }
        found
    }

    fn slots_on_boundary(
        &mut self,
        graph: &MissingGraph,
        dart: Dart,
        boundary: &Boundary,
    ) -> SmallVec<[Slot; 4]> {
        let node = graph.node_of[dart];
        let mut found = SmallVec::new();
        for (index, (_, corner)) in (0..).zip(&boundary.corners) {
            if Terminal::Anchor(corner.anchor) != graph.end(dart).terminal {
                continue;
            }
            // The darts that are in this corner already. If it is cyclic, the first of them can stay first.
            let rotation = &self.rotations[node];
            let start = rotation.partition_point(|&other| self.corners[other] < index);
            let end = rotation.partition_point(|&other| self.corners[other] <= index);
            let first_position = if corner.is_cyclic && start < end {
                start + 1
            } else {
                start
            };
            for position in first_position..=end {
                let slot = Slot {
                    corner: index,
                    position,
                };
                self.insert(graph, slot);
                if self
                    .corner_ports(graph, &self.rotations[node][start..=end])
                    .is_some()
                {
                    found.push(slot);
                }
                self.remove(graph, slot);
            }
        }
        found
    }

    /// Embeds the next dart.
    fn insert(&mut self, graph: &MissingGraph, slot: Slot) {
        let dart = Dart::new(self.corners.len());
        self.rotations[graph.node_of[dart]].insert(slot.position, dart);
        self.corners.push(slot.corner);
    }

    /// Takes the last dart out of the slot where it was put.
    fn remove(&mut self, graph: &MissingGraph, slot: Slot) {
        self.corners.pop();
        let dart = Dart::new(self.corners.len());
        self.rotations[graph.node_of[dart]].remove(slot.position);
    }

    /// Whether the darts of a vertex can leave it in their order, and obey their pins.
    fn has_shape(&self, graph: &MissingGraph, vertex: NodeId) -> bool {
        let darts = &self.rotations[vertex];
        let fits = |shape: &&[i32]| {
            Direction::ALL
                .into_iter()
                .any(|first| obeys_pins(graph, darts, shape, first))
        };
        shapes(darts.len()).iter().any(fits)
    }

    /// The dart after this one, round the subface on its left.
    pub(crate) fn next(&self, graph: &MissingGraph, dart: Dart) -> Dart {
        let node = graph.node_of[dart.twin()];
        let rotation = &self.rotations[node];
        let position = rotation
            .iter()
            .position(|&other| other == dart.twin())
            .unwrap_or(0);
        // The subface goes on along a boundary, but clockwise round a vertex.
        let last = rotation.len() - 1;
        match graph.boundary(node) {
            Some(_) if position == last => rotation[0],
            Some(_) => rotation[position + 1],
            None if position == 0 => rotation[last],
            None => rotation[position - 1],
        }
    }

    /// The darts that have the same subface on their left as this one, in order.
    pub(crate) fn subface<'a>(
        &'a self,
        graph: &'a MissingGraph,
        start: Dart,
    ) -> impl Iterator<Item = Dart> + 'a {
        std::iter::successors(Some(start), move |&dart| {
            let next = self.next(graph, dart);
            (next != start).then_some(next)
        })
    }

    /// The corners that a boundary passes from one of its darts to the next, with those of both.
    pub(crate) fn corners_after<'a>(
        &self,
        graph: &MissingGraph,
        dart: Dart,
        boundary: &'a Boundary,
    ) -> impl Iterator<Item = &'a Corner> + use<'a> {
        let first = self.corners[dart] as usize;
        let last = self.corners[self.next(graph, dart.twin())] as usize;
        let corners = &boundary.corners;
        let goes_round = self.rotations[graph.node_of[dart]].last() == Some(&dart);
        let [before_start, after_start] = if goes_round {
            [&corners[first..], &corners[..=last]]
        } else {
            [&corners[first..=last], &[]]
        };
        before_start
            .iter()
            .chain(after_start)
            .map(|(_, corner)| corner)
    }

    /// The occupied corners of a boundary, in order.
    pub(crate) fn ports_by_corner(&self, graph: &MissingGraph, node: NodeId) -> Vec<CornerPorts> {
        let runs = self.rotations[node].chunk_by(|&a, &b| self.corners[a] == self.corners[b]);
        runs.filter_map(|darts| self.corner_ports(graph, darts))
            .collect()
    }

    /// `None` if the darts do not fit into their corner in this order.
    fn corner_ports(&self, graph: &MissingGraph, darts: &[Dart]) -> Option<CornerPorts> {
        let boundary = graph.boundary(graph.node_of[darts[0]])?;
        let (first_port, corner) = &boundary.corners[self.corners[darts[0]] as usize];
        let count = corner.ports.len();

        // Forwards: each dart leaves room for those before it.
        let mut choices: Vec<Vec<PortChoice>> = Vec::with_capacity(darts.len());
        for &dart in darts {
            let rounds = if corner.is_cyclic && !choices.is_empty() {
                2
            } else {
                1
            };
            let earliest = choices.last().and_then(|previous| previous.first());
            let mut allowed = Vec::new();
            for position in 0..rounds * count {
                let direction = corner.ports[position % count].port.direction;
                if !graph.end(dart).allows(direction) {
                    continue;
                }
                let choice = PortChoice::new(*first_port, corner, position);
                if earliest.is_none_or(|earlier| earlier.may_precede(&choice)) {
                    allowed.push(choice);
                }
            }
            choices.push(allowed);
        }

        // Backwards: and for those after it.
        for index in (1..choices.len()).rev() {
            let latest = *choices[index].last()?;
            choices[index - 1].retain(|choice| choice.may_precede(&latest));
        }

        // Round a cyclic corner, the last dart may come back to the port of the first only if they can share it.
        let is_sliding = choices[0].first()?.is_sliding;
        let reach = match (corner.is_cyclic, is_sliding) {
            (false, _) => None,
            (true, true) => Some(count),
            (true, false) => Some(count - 1),
        };
        if !choices[0]
            .iter()
            .any(|first| can_follow(first, &choices[1..], reach))
        {
            return None;
        }
        Some(CornerPorts {
            darts: darts.iter().copied().zip(choices).collect(),
            reach,
        })
    }
}

/// Whether the later darts of a corner find ports within reach of the first. Each takes the earliest that it can.
fn can_follow(first: &PortChoice, later: &[Vec<PortChoice>], reach: Option<usize>) -> bool {
    let mut last = first;
    for choices in later {
        match choices.iter().find(|choice| last.may_precede(choice)) {
            Some(choice) => last = choice,
            None => return false,
        }
    }
    reach.is_none_or(|reach| last.position <= first.position + reach)
}
