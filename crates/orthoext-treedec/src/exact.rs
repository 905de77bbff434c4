//! The exact fallback: a depth-first search over sets of eliminated vertices.
//!
//! The graph that is left depends only on that set, so each set is tried once. A vertex whose neighbours are a clique
//! but for one can be eliminated without regret (Bodlaender, Koster and van den Eijkhof), and ends the branching.

use rustc_hash::FxHashSet;

use crate::Options;
use crate::graph::Adjacency;

pub(crate) struct Exhausted;

pub(crate) struct Budget<'a> {
    options: &'a Options,
    spent: u64,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(options: &'a Options) -> Self {
        Self { options, spent: 0 }
    }

    fn spend(&mut self, work: usize) -> Result<(), Exhausted> {
        self.spent = self.spent.saturating_add(work as u64);
        let is_cancelled = self.options.cancel.as_ref().is_some_and(|cancel| cancel());
        if is_cancelled || self.spent > self.options.exact_work {
            Err(Exhausted)
        } else {
            Ok(())
        }
    }
}

/// An elimination order of at most this width, or `None` if there is none.
pub(crate) fn order_within(
    graph: &Adjacency,
    width: usize,
    budget: &mut Budget,
) -> Result<Option<Vec<usize>>, Exhausted> {
    let mut state = Elimination {
        graph: graph.clone(),
        gone: vec![0; graph.len().div_ceil(64)],
        undo: Vec::new(),
    };
    let mut tried: FxHashSet<Vec<u64>> = FxHashSet::default();
    let mut choices = vec![state.candidates(width)];
    while graph.len() - state.undo.len() > width + 1 {
        budget.spend((graph.len() - state.undo.len()) * width + state.gone.len())?;
        let Some(candidates) = choices.last_mut() else {
            return Ok(None);
        };
        match candidates.pop() {
            Some(vertex) => {
                state.eliminate(vertex);
                choices.push(if tried.insert(state.gone.clone()) {
                    state.candidates(width)
                } else {
                    Vec::new()
                });
            }
            None => {
                choices.pop();
                state.restore();
            }
        }
    }
    Ok(Some(
        state
            .undo
            .iter()
            .map(|&(vertex, _)| vertex)
            .chain(state.left())
            .collect(),
    ))
}

struct Elimination {
    graph: Adjacency,
    gone: Vec<u64>,
    /// Each eliminated vertex, with its neighbours' lists as they were.
    undo: Vec<(usize, Adjacency)>,
}

impl Elimination {
    fn left(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.graph.len()).filter(|&vertex| self.gone[vertex / 64] >> (vertex % 64) & 1 == 0)
    }

    /// The vertices worth trying next, the one with the least fill last.
    fn candidates(&self, width: usize) -> Vec<usize> {
        let mut ranked = Vec::new();
        for vertex in self
            .left()
            .filter(|&vertex| self.graph[vertex].len() <= width)
        {
            let around = &self.graph[vertex];
            let strangers = |&a: &usize| {
                around
                    .iter()
                    .filter(|b| self.graph[a].binary_search(b).is_err())
                    .count()
                    - 1
            };
            let (sum, most) = around
                .iter()
                .map(strangers)
                .fold((0, 0), |(sum, most), n| (sum + n, n.max(most)));
            if sum == 2 * most {
                return vec![vertex];
            }
            ranked.push((sum, vertex));
        }
        ranked.sort_unstable();
        ranked.into_iter().rev().map(|(_, vertex)| vertex).collect()
    }

    fn eliminate(&mut self, vertex: usize) {
        let around = self.graph[vertex].clone();
        let merge = |&a: &usize| {
            let mut list = [&self.graph[a][..], &around[..]].concat();
            list.retain(|&b| b != a && b != vertex);
            list.sort_unstable();
            list.dedup();
            std::mem::replace(&mut self.graph[a], list)
        };
        let before = around.iter().map(merge).collect();
        self.undo.push((vertex, before));
        self.gone[vertex / 64] ^= 1 << (vertex % 64);
    }

    fn restore(&mut self) {
        let Some((vertex, before)) = self.undo.pop() else {
            return;
        };
        self.gone[vertex / 64] ^= 1 << (vertex % 64);
        for (a, list) in self.graph[vertex].clone().into_iter().zip(before) {
            self.graph[a] = list;
        }
    }
}
