//! The definition of a tree decomposition, checked in linear time for a fixed width.

use crate::graph::{Adjacency, edges};

/// Why bags, or an elimination order, do not decompose a graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Invalid {
    /// The graph has no such vertex.
    #[error("vertex {0} is not in the graph")]
    UnknownVertex(usize),
    /// A vertex is left out.
    #[error("vertex {0} is in no bag")]
    VertexInNoBag(usize),
    /// No bag has both ends of an edge.
    #[error("no bag has both ends of the edge {0}–{1}")]
    EdgeInNoBag(usize, usize),
    /// The bags of a vertex are no subtree: it is forgotten, or eliminated, twice.
    #[error("the bags of vertex {0} are not connected")]
    Disconnected(usize),
    /// A step of a nice decomposition does not fit the bags below it.
    #[error("step {0} does not fit the bags below it")]
    NotNice(usize),
    /// An edge of the tree ends at no bag.
    #[error("there is no bag {0}; name bags by their positions, counted from 0")]
    UnknownBag(usize),
    /// An edge of the tree joins two bags that are connected already.
    #[error("the edge between bags {0} and {1} closes a cycle; remove an edge of that cycle")]
    Cycle(usize, usize),
    /// The edges of the tree do not lead from a bag to the last one.
    #[error("bag {0} is not connected to the last bag; add an edge between their trees")]
    DetachedBag(usize),
}

/// A vertex's bags are connected if just one is topmost. Two subtrees meet if one has the other's top.
pub(crate) fn validate(
    graph: &Adjacency,
    bags: &[Vec<usize>],
    parents: &[Option<usize>],
) -> Result<(), Invalid> {
    let has = |bag: usize, vertex: usize| bags[bag].binary_search(&vertex).is_ok();
    let mut tops: Vec<Option<usize>> = vec![None; graph.len()];
    for (index, bag) in bags.iter().enumerate() {
        for &vertex in bag {
            if parents[index].is_some_and(|parent| has(parent, vertex)) {
                continue;
            }
            let top = tops.get_mut(vertex).ok_or(Invalid::UnknownVertex(vertex))?;
            if top.is_some() {
                return Err(Invalid::Disconnected(vertex));
            }
            *top = Some(index);
        }
    }
    if let Some(vertex) = tops.iter().position(Option::is_none) {
        return Err(Invalid::VertexInNoBag(vertex));
    }
    let is_at_top_of = |a: usize, b: usize| tops[b].is_some_and(|top| has(top, a));
    match edges(graph).find(|&[a, b]| !is_at_top_of(a, b) && !is_at_top_of(b, a)) {
        Some([a, b]) => Err(Invalid::EdgeInNoBag(a, b)),
        None => Ok(()),
    }
}
