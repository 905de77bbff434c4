//! Tamassia's bound: the fewest bends of an embedding if walls forced turns but never stood in the way.
//!
//! The lifts obey difference constraints and each link pays for a difference, so the dual is a cheapest circulation.

use std::collections::VecDeque;

use crate::embedding::Embedding;
use crate::lifts::Lifts;
use crate::skeleton::{Dart, NodeId, Skeleton};

/// The price of breaking a rule that no drawing breaks. Any price gives a valid bound.
const HARD: i64 = 1 << 20;

pub(crate) fn tamassia_bound(skeleton: &Skeleton, embedding: &Embedding, lifts: &Lifts) -> u32 {
    let darts = 2 * embedding.links();
    let mut network = Network::new(darts + skeleton.nodes.len());
    for node in NodeId::first(skeleton.nodes.len()) {
        match skeleton.boundary(node) {
            None => constrain_vertex(&mut network, &embedding.rotations[node]),
            Some(_) => constrain_boundary(&mut network, skeleton, embedding, node, darts + node.index()),
        }
    }
    for dart in Dart::first(darts) {
        let (link, twist) = (skeleton.bones[dart.link()].link, i64::from(lifts.twists[dart]));
        network.at_most(dart.twin().index(), dart.index(), i64::from(link.free_turns) - twist, 1);
        if let Some(turns) = link.max_turns {
            network.at_most(dart.twin().index(), dart.index(), i64::from(turns) - twist, HARD);
        }
    }
    u32::try_from(network.least_penalty()).unwrap_or(u32::MAX - 1)
}

fn constrain_vertex(network: &mut Network, darts: &[Dart]) {
    darts.iter().zip(0..).for_each(|(dart, lift)| network.guess[dart.index()] = lift);
    for pair in darts.windows(2) {
        network.at_most(pair[0].index(), pair[1].index(), -1, HARD);
    }
    if let [first, .., last] = darts {
        network.at_most(last.index(), first.index(), 3, HARD);
    }
}

/// Lifts are counted from `origin`, which lets a hole wind freely.
fn constrain_boundary(network: &mut Network, skeleton: &Skeleton, embedding: &Embedding, node: NodeId, origin: usize) {
    for quay in embedding.quays(skeleton, node) {
        let least_fall = i64::from(!quay.darts[0].1[0].is_sliding);
        quay.darts.iter().for_each(|(dart, berths)| network.guess[dart.index()] = berths[0].lift.into());
        for (dart, berths) in &quay.darts {
            network.at_most(dart.index(), origin, berths[0].lift.into(), HARD);
            network.at_most(origin, dart.index(), (-berths[berths.len() - 1].lift).into(), HARD);
        }
        for pair in quay.darts.windows(2) {
            network.at_most(pair[1].0.index(), pair[0].0.index(), -least_fall, HARD);
        }
        if let ([(first, _), .., (last, _)], Some(_)) = (&quay.darts[..], quay.reach) {
            network.at_most(first.index(), last.index(), 4 - least_fall, HARD);
        }
    }
}

struct Arc {
    head: usize,
    cost: i64,
    room: i64,
    next: Option<usize>,
}

/// Arcs come in pairs: `i ^ 1` undoes `i`.
struct Network {
    arcs: Vec<Arc>,
    first_arc: Vec<Option<usize>>,
    /// Values to start from. The arcs that they break are saturated, so no negative cycle is left.
    guess: Vec<i64>,
    excess: Vec<i64>,
    cost: i64,
}

impl Network {
    fn new(size: usize) -> Self {
        Self { arcs: Vec::new(), first_arc: vec![None; size], guess: vec![0; size], excess: vec![0; size], cost: 0 }
    }

    /// Charges `price` for each unit by which `a − b` exceeds `limit`.
    fn at_most(&mut self, a: usize, b: usize, limit: i64, price: i64) {
        for (tail, head, cost, room) in [(b, a, limit, price), (a, b, -limit, 0)] {
            let next = self.first_arc[tail].replace(self.arcs.len());
            self.arcs.push(Arc { head, cost, room, next });
        }
        if self.guess[a] - self.guess[b] > limit {
            self.push(self.arcs.len() - 2, price);
        }
    }

    fn push(&mut self, arc: usize, flow: i64) {
        self.arcs[arc].room -= flow;
        self.arcs[arc ^ 1].room += flow;
        self.excess[self.arcs[arc].head] += flow;
        self.excess[self.arcs[arc ^ 1].head] -= flow;
        self.cost += flow * self.arcs[arc].cost;
    }

    fn least_penalty(&mut self) -> i64 {
        let mut path = Vec::new();
        while self.excess.iter().any(|&excess| excess > 0) {
            let entries = self.shortest_paths();
            // Every path of the tree stays shortest, so each deficit may use its own.
            for sink in 0..entries.len() {
                path.clear();
                let back = |&arc: &usize| entries[self.arcs[arc ^ 1].head];
                path.extend(std::iter::successors(entries[sink].filter(|_| self.excess[sink] < 0), back));
                if let Some(&first) = path.last() {
                    let ends = self.excess[self.arcs[first ^ 1].head].min(-self.excess[sink]);
                    let flow = path.iter().map(|&arc| self.arcs[arc].room).fold(ends, i64::min).max(0);
                    path.iter().for_each(|&arc| self.push(arc, flow));
                }
            }
        }
        -self.cost
    }

    /// For each node, the last arc of a cheapest path to it from some excess.
    fn shortest_paths(&self) -> Vec<Option<usize>> {
        let mut is_queued: Vec<bool> = self.excess.iter().map(|&excess| excess > 0).collect();
        let mut distance: Vec<i64> = is_queued.iter().map(|&is_source| if is_source { 0 } else { i64::MAX }).collect();
        let mut queue: VecDeque<usize> = (0..distance.len()).filter(|&node| is_queued[node]).collect();
        let mut entries = vec![None; distance.len()];
        while let Some(node) = queue.pop_front() {
            is_queued[node] = false;
            for index in std::iter::successors(self.first_arc[node], |&index| self.arcs[index].next) {
                let Arc { head, cost, room, .. } = self.arcs[index];
                if room > 0 && distance[node] + cost < distance[head] {
                    (distance[head], entries[head]) = (distance[node] + cost, Some(index));
                    if !std::mem::replace(&mut is_queued[head], true) {
                        queue.push_back(head);
                    }
                }
            }
        }
        entries
    }
}
