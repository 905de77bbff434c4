//! The exact fallback: a depth-first search over sets of eliminated vertices.
//!
//! The graph that is left depends only on that set, so each set is tried once. A vertex whose neighbours are a clique
//! but for one can be eliminated without regret (Bodlaender, Koster and van den Eijkhof), and ends the branching.

use rustc_hash::FxHashSet;

use crate::graph::Adjacency;
use crate::options::Options;

const WORD_BITS: usize = u64::BITS as usize;

/// How a search for an order of some width ends.
pub(crate) enum Search {
    Found(Vec<usize>),
    Impossible,
    OutOfBudget,
}

/// Looks for an elimination order of at most this width.
pub(crate) fn order_within(graph: &Adjacency, width: usize, budget: &mut Budget) -> Search {
    let mut state = Elimination {
        graph: graph.clone(),
        gone: vec![0; graph.len().div_ceil(WORD_BITS)],
        undo: Vec::new(),
    };
    let mut tried: FxHashSet<Vec<u64>> = FxHashSet::default();
    // For each depth, the vertices that are still to be tried there.
    let mut choices = vec![state.candidates(width)];
    // The last vertices fit into one bag, in any order.
    while state.count_left() > width + 1 {
        budget.spend(state.count_left() * width + state.gone.len());
        if budget.is_exhausted() {
            return Search::OutOfBudget;
        }
        let Some(candidates) = choices.last_mut() else {
            return Search::Impossible;
        };
        if let Some(vertex) = candidates.pop() {
            state.eliminate(vertex);
            let is_new = tried.insert(state.gone.clone());
            let next = if is_new {
                state.candidates(width)
            } else {
                Vec::new()
            };
            choices.push(next);
        } else {
            choices.pop();
            state.restore();
        }
    }
    let eliminated = state.undo.iter().map(|&(vertex, _)| vertex);
    Search::Found(eliminated.chain(state.left()).collect())
}

/// The work that all searches on one graph share.
pub(crate) struct Budget<'a> {
    options: &'a Options,
    spent: u64,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(options: &'a Options) -> Self {
        Self { options, spent: 0 }
    }

    fn spend(&mut self, work: usize) {
        self.spent = self.spent.saturating_add(work as u64);
    }

    fn is_exhausted(&self) -> bool {
        let is_cancelled = self.options.cancel.as_ref().is_some_and(|cancel| cancel());
        is_cancelled || self.spent > self.options.exact_work
    }
}

/// A graph from which some vertices have been eliminated.
struct Elimination {
    graph: Adjacency,
    /// A bit for each vertex, set once it is eliminated.
    gone: Vec<u64>,
    /// Each eliminated vertex, with its neighbours' lists as they were.
    undo: Vec<(usize, Adjacency)>,
}

impl Elimination {
    fn count_left(&self) -> usize {
        self.graph.len() - self.undo.len()
    }

    fn left(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.graph.len()).filter(|&vertex| !self.is_gone(vertex))
    }

    fn is_gone(&self, vertex: usize) -> bool {
        self.gone[vertex / WORD_BITS] & (1 << (vertex % WORD_BITS)) != 0
    }

    fn toggle_gone(&mut self, vertex: usize) {
        self.gone[vertex / WORD_BITS] ^= 1 << (vertex % WORD_BITS);
    }

    /// The vertices worth trying next, the one with the least fill last.
    fn candidates(&self, width: usize) -> Vec<usize> {
        let mut ranked = Vec::new();
        for vertex in self.left() {
            let around = &self.graph[vertex];
            if around.len() > width {
                continue;
            }
            // Each fill edge is counted at both of its ends.
            let mut fill_ends = 0;
            let mut most_at_one = 0;
            for &neighbour in around {
                let is_stranger =
                    |other: &&usize| self.graph[neighbour].binary_search(other).is_err();
                // Less the neighbour itself.
                let strangers = around.iter().filter(is_stranger).count() - 1;
                fill_ends += strangers;
                most_at_one = most_at_one.max(strangers);
            }
            if fill_ends == 2 * most_at_one {
                // All fill edges meet at one neighbour, so the others are a clique.
                return vec![vertex];
            }
            ranked.push((fill_ends, vertex));
        }
        ranked.sort_unstable();
        ranked.into_iter().rev().map(|(_, vertex)| vertex).collect()
    }

    /// Removes a vertex, and makes a clique of its neighbours.
    fn eliminate(&mut self, vertex: usize) {
        let around = self.graph[vertex].clone();
        let mut before = Vec::with_capacity(around.len());
        for &neighbour in &around {
            let mut list = [&self.graph[neighbour][..], &around[..]].concat();
            list.retain(|&other| other != neighbour && other != vertex);
            list.sort_unstable();
            list.dedup();
            before.push(std::mem::replace(&mut self.graph[neighbour], list));
        }
        self.undo.push((vertex, before));
        self.toggle_gone(vertex);
    }

    /// Takes back the last elimination.
    fn restore(&mut self) {
        let Some((vertex, before)) = self.undo.pop() else {
            return;
        };
        self.toggle_gone(vertex);
        for (neighbour, list) in self.graph[vertex].clone().into_iter().zip(before) {
            self.graph[neighbour] = list;
        }
    }
}
