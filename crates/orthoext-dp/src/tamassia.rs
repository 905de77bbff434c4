//! Tamassia's bound: the fewest bends of an embedding if walls forced turns but never stood in the way.
//!
//! The lifts obey difference constraints and each link pays for a difference, so the dual is a cheapest circulation.

use orthoext_problem::flow::{Network, UNREACHED};
use smallvec::SmallVec;

use crate::embedding::{CornerPorts, Embedding, FULL_TURN};
use crate::lifts::Lifts;
use crate::missing_graph::{Dart, MissingGraph, NodeId};

/// The price of breaking a rule that no drawing breaks. Any price gives a valid bound.
const HARD: i64 = 1 << 20;

/// The work of the bound, for each embedded link.
pub(crate) const TAMASSIA_WORK_PER_LINK: usize = 100;

/// The price of a turn that is not free.
const BEND: i64 = 1;

/// The solved circulation of one embedding.
pub(crate) struct Tamassia {
    /// A lower bound on the bends of the embedded links.
    pub(crate) bends: u32,
    network: Network,
    /// For each dart, the arcs that charge for the turns to its left.
    turn_arcs: Vec<SmallVec<[usize; 2]>>,
    /// The variables from which lifts are counted.
    origins: Vec<usize>,
}

impl Tamassia {
    pub(crate) fn new(graph: &MissingGraph, embedding: &Embedding, lifts: &Lifts) -> Self {
        // The variables are the lift of each dart, and then an origin for each node.
        let dart_count = 2 * embedding.links();
        let mut dual = Dual::new(dart_count + graph.nodes.len());
        let mut origins = Vec::new();
        for node in NodeId::first(graph.nodes.len()) {
            if graph.boundary(node).is_some() {
                let origin = dart_count + node.index();
                for corner in embedding.ports_by_corner(graph, node) {
                    constrain_corner(&mut dual, &corner, origin);
                }
                if graph.nodes[node].root == node {
                    origins.push(origin);
                }
            } else {
                constrain_vertex(&mut dual, &embedding.rotations[node]);
            }
        }
        // Each dart pays for the turns to its left, so the two of a link pay for all.
        let mut turn_arcs = Vec::with_capacity(dart_count);
        for dart in Dart::first(dart_count) {
            let link = graph.links[dart.link()].link;
            let twist = i64::from(lifts.twists[dart]);
            let near = dart.index();
            let far = dart.twin().index();
            let mut arcs = SmallVec::new();
            arcs.push(dual.at_most(far, near, i64::from(link.free_turns) - twist, BEND));
            if let Some(turns) = link.max_turns {
                arcs.push(dual.at_most(far, near, i64::from(turns) - twist, HARD));
            }
            turn_arcs.push(arcs);
        }
        let bends = -dual.network.balance();
        Self {
            bends: u32::try_from(bends).unwrap_or(u32::MAX - 1),
            network: dual.network,
            turn_arcs,
            origins,
        }
    }

    /// What the circulation charges a dart's link for each step up of the dart's lift.
    pub(crate) fn slope(&self, dart: Dart) -> i64 {
        let flow = |dart: Dart| -> i64 {
            let arcs = self.turn_arcs[dart].iter();
            arcs.map(|&arc| self.network.flow(arc)).sum()
        };
        flow(dart.twin()) - flow(dart)
    }

    /// For each dart, its least and its greatest lift in the shapes that meet the bound.
    ///
    /// Those are the shapes that obey every arc with room, so shortest paths give their extremes.
    pub(crate) fn lift_ranges(&self) -> Option<Vec<[i64; 2]>> {
        let above = self.network.distances(&self.origins, false);
        let below = self.network.distances(&self.origins, true);
        let mut ranges = Vec::with_capacity(self.turn_arcs.len());
        for dart in 0..self.turn_arcs.len() {
            if below[dart] == UNREACHED || above[dart] == UNREACHED {
                return None;
            }
            ranges.push([-below[dart], above[dart]]);
        }
        Some(ranges)
    }
}

/// Round a vertex, lifts rise from each dart to the next, and by less than a full turn in all.
fn constrain_vertex(dual: &mut Dual, darts: &[Dart]) {
    for (lift, dart) in (0..).zip(darts) {
        dual.guess[dart.index()] = lift;
    }
    for pair in darts.windows(2) {
        dual.at_most(pair[0].index(), pair[1].index(), -1, HARD);
    }
    if let [first, .., last] = darts {
        dual.at_most(last.index(), first.index(), i64::from(FULL_TURN) - 1, HARD);
    }
}

/// Along a corner, lifts fall from each dart to the next, and each stays within those of its ports.
///
/// They are counted from `origin`, which lets a hole wind freely.
fn constrain_corner(dual: &mut Dual, corner: &CornerPorts, origin: usize) {
    for (dart, choices) in &corner.darts {
        let highest = i64::from(choices[0].lift);
        let lowest = i64::from(choices[choices.len() - 1].lift);
        dual.guess[dart.index()] = highest;
        dual.at_most(dart.index(), origin, highest, HARD);
        dual.at_most(origin, dart.index(), -lowest, HARD);
    }

    // Darts that share a sliding port have the same lift.
    let (first, first_choices) = &corner.darts[0];
    let least_fall = if first_choices[0].is_sliding { 0 } else { 1 };
    for pair in corner.darts.windows(2) {
        let (earlier, _) = pair[0];
        let (later, _) = pair[1];
        dual.at_most(later.index(), earlier.index(), -least_fall, HARD);
    }
    let is_cyclic = corner.reach.is_some();
    if is_cyclic && corner.darts.len() > 1 {
        let (last, _) = corner.darts[corner.darts.len() - 1];
        let greatest_fall = i64::from(FULL_TURN) - least_fall;
        dual.at_most(first.index(), last.index(), greatest_fall, HARD);
    }
}

/// The circulation problem, with a node for each variable and an arc for each constraint.
struct Dual {
    network: Network,
    /// Values to start from. The arcs that they break are saturated, so no negative cycle is left.
    guess: Vec<i64>,
}

impl Dual {
    fn new(size: usize) -> Self {
        Self {
            network: Network::new(size),
            guess: vec![0; size],
        }
    }

    /// Charges `price` for each unit by which `a − b` exceeds `limit`. Returns the arc.
    fn at_most(&mut self, a: usize, b: usize, limit: i64, price: i64) -> usize {
        let arc = self.network.add_arc(b, a, limit, price);
        if self.guess[a] - self.guess[b] > limit {
            self.network.push(arc, price);
        }
        arc
    }
}
