//! Tamassia's bound: the fewest bends of an embedding if walls forced turns but never stood in the way.
//!
//! The lifts obey difference constraints and each link pays for a difference, so the dual is a cheapest circulation.

use orthoext_problem::flow::Network;

use crate::embedding::{CornerPorts, Embedding, FULL_TURN};
use crate::lifts::Lifts;
use crate::missing_graph::{Dart, MissingGraph, NodeId};

/// The price of breaking a rule that no drawing breaks. Any price gives a valid bound.
const HARD: i64 = 1 << 20;

/// The price of a turn that is not free.
const BEND: i64 = 1;

/// A lower bound on the bends of the embedded links.
pub(crate) fn tamassia_bound(graph: &MissingGraph, embedding: &Embedding, lifts: &Lifts) -> u32 {
    // The variables are the lift of each dart, and then an origin for each node.
    let dart_count = 2 * embedding.links();
    let mut dual = Dual::new(dart_count + graph.nodes.len());
    for node in NodeId::first(graph.nodes.len()) {
        if graph.boundary(node).is_some() {
            let origin = dart_count + node.index();
            for corner in embedding.ports_by_corner(graph, node) {
                constrain_corner(&mut dual, &corner, origin);
            }
        } else {
            constrain_vertex(&mut dual, &embedding.rotations[node]);
        }
    }
    // Each dart pays for the turns to its left, so the two of a link pay for all.
    for dart in Dart::first(dart_count) {
        let link = graph.links[dart.link()].link;
        let twist = i64::from(lifts.twists[dart]);
        let near = dart.index();
        let far = dart.twin().index();
        dual.at_most(far, near, i64::from(link.free_turns) - twist, BEND);
        if let Some(turns) = link.max_turns {
            dual.at_most(far, near, i64::from(turns) - twist, HARD);
        }
    }
    let bends = -dual.network.balance();
    u32::try_from(bends).unwrap_or(u32::MAX - 1)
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

    /// Charges `price` for each unit by which `a − b` exceeds `limit`.
    fn at_most(&mut self, a: usize, b: usize, limit: i64, price: i64) {
        let arc = self.network.add_arc(b, a, limit, price);
        if self.guess[a] - self.guess[b] > limit {
            self.network.push(arc, price);
        }
    }
}
