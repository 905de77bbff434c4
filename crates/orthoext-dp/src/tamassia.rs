//! Tamassia's bound: the fewest bends of an embedding if walls forced turns but never stood in the way.
//!
//! The lifts obey difference constraints and each link pays for a difference, so the dual is a cheapest circulation.

use orthoext_problem::flow::Network;

use crate::embedding::Embedding;
use crate::lifts::Lifts;
use crate::missing_graph::{Dart, MissingGraph, NodeId};

/// The price of breaking a rule that no drawing breaks. Any price gives a valid bound.
const HARD: i64 = 1 << 20;

pub(crate) fn tamassia_bound(graph: &MissingGraph, embedding: &Embedding, lifts: &Lifts) -> u32 {
    let darts = 2 * embedding.links();
    let mut dual = Dual::new(darts + graph.nodes.len());
    for node in NodeId::first(graph.nodes.len()) {
        match graph.boundary(node) {
            None => constrain_vertex(&mut dual, &embedding.rotations[node]),
            Some(_) => constrain_boundary(&mut dual, graph, embedding, node, darts + node.index()),
        }
    }
    for dart in Dart::first(darts) {
        let (link, twist) = (graph.links[dart.link()].link, i64::from(lifts.twists[dart]));
        dual.at_most(
            dart.twin().index(),
            dart.index(),
            i64::from(link.free_turns) - twist,
            1,
        );
        if let Some(turns) = link.max_turns {
            dual.at_most(
                dart.twin().index(),
                dart.index(),
                i64::from(turns) - twist,
                HARD,
            );
        }
    }
    u32::try_from(-dual.network.balance()).unwrap_or(u32::MAX - 1)
}

fn constrain_vertex(dual: &mut Dual, darts: &[Dart]) {
    darts
        .iter()
        .zip(0..)
        .for_each(|(dart, lift)| dual.guess[dart.index()] = lift);
    for pair in darts.windows(2) {
        dual.at_most(pair[0].index(), pair[1].index(), -1, HARD);
    }
    if let [first, .., last] = darts {
        dual.at_most(last.index(), first.index(), 3, HARD);
    }
}

/// Lifts are counted from `origin`, which lets a hole wind freely.
fn constrain_boundary(
    dual: &mut Dual,
    graph: &MissingGraph,
    embedding: &Embedding,
    node: NodeId,
    origin: usize,
) {
    for corner_ports in embedding.ports_by_corner(graph, node) {
        let least_fall = i64::from(!corner_ports.darts[0].1[0].is_sliding);
        corner_ports.darts.iter().for_each(|(dart, port_choices)| {
            dual.guess[dart.index()] = port_choices[0].lift.into()
        });
        for (dart, port_choices) in &corner_ports.darts {
            dual.at_most(dart.index(), origin, port_choices[0].lift.into(), HARD);
            dual.at_most(
                origin,
                dart.index(),
                (-port_choices[port_choices.len() - 1].lift).into(),
                HARD,
            );
        }
        for pair in corner_ports.darts.windows(2) {
            dual.at_most(pair[1].0.index(), pair[0].0.index(), -least_fall, HARD);
        }
        if let ([(first, _), .., (last, _)], Some(_)) =
            (&corner_ports.darts[..], corner_ports.reach)
        {
            dual.at_most(first.index(), last.index(), 4 - least_fall, HARD);
        }
    }
}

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
