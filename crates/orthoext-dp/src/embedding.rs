//! The second branching: the order of darts round each vertex and along each walk.
//!
//! An end at an anchor chooses only a corner. Its port is left to the bound and the records.

use orthoext_geometry::{Direction, WalkPort};
use orthoext_problem::{Corner, Stopped, Terminal};
use orthoext_sectors::PortId;
use smallvec::SmallVec;

use crate::meter::Meter;
use crate::missing_graph::{Dart, MissingGraph, NodeId};

/// A planar embedding of the missing graph's first links.
#[derive(Clone, Debug)]
pub(crate) struct Embedding {
    /// Counter-clockwise round a vertex; in the order of the walk on a boundary.
    pub(crate) rotations: Vec<SmallVec<[Dart; 4]>>,
    /// For each embedded dart at an anchor, its corner on the boundary.
    corners: Vec<u32>,
    /// For each component that has only holes, a dart with the unbounded subface on its left.
    pub(crate) unbounded: SmallVec<[Dart; 4]>,
}

/// A port that a dart may take.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PortChoice {
    pub(crate) port: PortId,
    pub(crate) lift: i32,
    /// Grows along the corner. A cyclic corner is unrolled twice.
    pub(crate) position: usize,
    pub(crate) is_sliding: bool,
}

/// The darts of one corner, with the port choices that leave room for the others.
pub(crate) struct CornerPorts {
    pub(crate) darts: Vec<(Dart, Vec<PortChoice>)>,
    /// At a cyclic corner: how many positions the last dart may be past the first.
    pub(crate) reach: Option<usize>,
}

impl PortChoice {
    pub(crate) fn may_precede(&self, next: &Self) -> bool {
        self.position < next.position + usize::from(self.is_sliding)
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

    pub(crate) fn exists(graph: &MissingGraph, meter: &mut Meter) -> Result<bool, Stopped> {
        let mut open = vec![Self::empty(graph)];
        while let Some(embedding) = open.pop() {
            if embedding.links() == graph.links.len() {
                return Ok(true);
            }
            meter.spend(20 * graph.links.len())?;
            open.extend(embedding.with_next_link(graph));
        }
        Ok(false)
    }

    pub(crate) fn links(&self) -> usize {
        self.corners.len() / 2
    }

    /// Every planar way to add the next link, with every choice of the unbounded subface.
    pub(crate) fn children(&self, graph: &MissingGraph) -> Vec<Self> {
        let darts = Dart::both(self.links());
        let root = graph.root(darts[0]);
        let mut children = self.with_next_link(graph);
        if !graph
            .boundary(root)
            .is_some_and(|boundary| boundary.is_hole)
        {
            return children;
        }
        let known = self
            .unbounded
            .iter()
            .position(|&dart| graph.root(dart) == root);
        for index in 0..children.len() {
            let child = &mut children[index];
            let is_split = !graph.links[self.links()].is_in_tree
                && known.is_none_or(|i| {
                    child
                        .subface(graph, self.unbounded[i])
                        .any(|dart| darts.contains(&dart))
                });
            if known.is_none() {
                child.unbounded.push(darts[0]);
            }
            if is_split {
                let slot = known.unwrap_or(self.unbounded.len());
                let mut other = child.clone();
                (child.unbounded[slot], other.unbounded[slot]) = (darts[0], darts[1]);
                children.push(other);
            }
        }
        children
    }

    fn with_next_link(&self, graph: &MissingGraph) -> Vec<Self> {
        let [source, target] = Dart::both(self.links());
        let halves = self.with_next_dart(graph);
        let mut wholes: Vec<Self> = halves
            .iter()
            .flat_map(|half| half.with_next_dart(graph))
            .collect();
        // A link that closes a cycle must split a subface, not join two.
        if !graph.links[source.link()].is_in_tree {
            wholes.retain(|whole| whole.subface(graph, source).all(|dart| dart != target));
        }
        wholes
    }

    fn with_next_dart(&self, graph: &MissingGraph) -> Vec<Self> {
        let dart = Dart::new(self.corners.len());
        let node = graph.node_of[dart];
        let rotation = &self.rotations[node];
        let inserted = |corner: u32, position: usize| {
            let mut next = self.clone();
            next.rotations[node].insert(position, dart);
            next.corners.push(corner);
            next
        };
        let Some(boundary) = graph.boundary(node) else {
            let all =
                (rotation.len().min(1)..=rotation.len()).map(|position| inserted(0, position));
            return all.filter(|next| next.has_shape(graph, node)).collect();
        };
        let mut found = Vec::new();
        for (index, (_, corner)) in (0..).zip(&boundary.corners) {
            if Terminal::Anchor(corner.anchor) == graph.end(dart).terminal {
                let start = rotation.partition_point(|&other| self.corners[other] < index);
                let end = rotation.partition_point(|&other| self.corners[other] <= index);
                let positions = start + usize::from(corner.is_cyclic && start < end)..=end;
                let all = positions.map(|position| inserted(index, position));
                found.extend(all.filter(|next| {
                    next.corner_ports(graph, &next.rotations[node][start..=end])
                        .is_some()
                }));
            }
        }
        found
    }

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
        let step = if graph.boundary(node).is_some() {
            1
        } else {
            rotation.len() - 1
        };
        rotation[(position + step) % rotation.len()]
    }

    pub(crate) fn subface<'a>(
        &'a self,
        graph: &'a MissingGraph,
        start: Dart,
    ) -> impl Iterator<Item = Dart> + 'a {
        std::iter::successors(Some(start), move |&dart| {
            Some(self.next(graph, dart)).filter(|&next| next != start)
        })
    }

    /// The occupied corners of a boundary, in order.
    pub(crate) fn ports_by_corner(&self, graph: &MissingGraph, node: NodeId) -> Vec<CornerPorts> {
        let runs = self.rotations[node].chunk_by(|&a, &b| self.corners[a] == self.corners[b]);
        runs.filter_map(|darts| self.corner_ports(graph, darts))
            .collect()
    }

    /// `None` if the darts do not fit into their corner in this order.
    fn corner_ports(&self, graph: &MissingGraph, darts: &[Dart]) -> Option<CornerPorts> {
        let (first_port, corner) =
            &graph.boundary(graph.node_of[darts[0]])?.corners[self.corners[darts[0]] as usize];
        let count = corner.ports.len();
        let mut choices: Vec<Vec<PortChoice>> = Vec::with_capacity(darts.len());
        for &dart in darts {
            let rounds = if corner.is_cyclic && !choices.is_empty() {
                2
            } else {
                1
            };
            let allowed = (0..rounds * count).filter(|i| {
                graph
                    .end(dart)
                    .allows(corner.ports[i % count].port.direction)
            });
            let port_choices = allowed.map(|position| port_choice(*first_port, corner, position));
            let earliest = choices.last().and_then(|previous| previous.first());
            choices.push(
                port_choices
                    .filter(|port_choice| {
                        earliest.is_none_or(|earlier| earlier.may_precede(port_choice))
                    })
                    .collect(),
            );
        }
        for index in (1..choices.len()).rev() {
            let latest = *choices[index].last()?;
            choices[index - 1].retain(|port_choice| port_choice.may_precede(&latest));
        }
        let reach = corner
            .is_cyclic
            .then_some(count - usize::from(!choices[0].first()?.is_sliding));
        let fits = |first: &PortChoice| {
            let earliest_after = |earlier: PortChoice, next: &Vec<PortChoice>| {
                next.iter().copied().find(|b| earlier.may_precede(b))
            };
            let last = choices[1..].iter().try_fold(*first, earliest_after);
            last.is_some_and(|last| {
                reach.is_none_or(|reach| last.position <= first.position + reach)
            })
        };
        choices[0].iter().any(fits).then(|| CornerPorts {
            darts: darts.iter().copied().zip(choices).collect(),
            reach,
        })
    }
}

fn port_choice(first_port: PortId, corner: &Corner, position: usize) -> PortChoice {
    let (round, index) = (position / corner.ports.len(), position % corner.ports.len());
    let WalkPort { port, lift, .. } = corner.ports[index];
    let id = PortId::new(first_port.index() + index);
    PortChoice {
        port: id,
        lift: lift - 4 * round as i32,
        position,
        is_sliding: port.is_sliding(),
    }
}
