//! A tree of bags, built by eliminating vertices.

use petgraph::visit::{IntoEdgeReferences, NodeIndexable};

use crate::graph::{Adjacency, adjacency};
use crate::validate::validate;
use crate::{Invalid, NiceDecomposition};

/// A rooted tree decomposition. Each bag comes before its parent, so the last one is the root.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TreeDecomposition {
    pub(crate) bags: Vec<Vec<usize>>,
    pub(crate) parents: Vec<Option<usize>>,
    pub(crate) lower_bound: usize,
}

impl TreeDecomposition {
    /// The decomposition that eliminates the vertices in this order, which must name each exactly once.
    pub fn from_elimination_order<G>(graph: G, order: &[usize]) -> Result<Self, Invalid>
    where
        G: IntoEdgeReferences + NodeIndexable,
    {
        let graph = adjacency(graph);
        let mut is_named = vec![false; graph.len()];
        for &vertex in order {
            if std::mem::replace(
                is_named
                    .get_mut(vertex)
                    .ok_or(Invalid::UnknownVertex(vertex))?,
                true,
            ) {
                return Err(Invalid::Disconnected(vertex));
            }
        }
        match is_named.iter().position(|&is_named| !is_named) {
            Some(vertex) => Err(Invalid::VertexInNoBag(vertex)),
            None => Ok(Self::eliminating(&graph, order)),
        }
    }

    /// A vertex's bag has its later neighbours and whatever its children's bags pass on.
    pub(crate) fn eliminating(graph: &Adjacency, order: &[usize]) -> Self {
        let mut turn_of = vec![0; order.len()];
        order
            .iter()
            .enumerate()
            .for_each(|(turn, &vertex)| turn_of[vertex] = turn);
        let (mut bags, mut parents) = (
            vec![Vec::new(); order.len()],
            Vec::with_capacity(order.len()),
        );
        for (turn, &vertex) in order.iter().enumerate() {
            let mut bag: Vec<usize> = std::mem::take(&mut bags[turn]);
            bag.extend(
                graph[vertex]
                    .iter()
                    .filter(|&&other| turn_of[other] > turn)
                    .chain([&vertex]),
            );
            bag.sort_unstable();
            bag.dedup();
            let later = bag.iter().filter(|&&other| other != vertex);
            let next_component = Some(turn + 1).filter(|&next| next < order.len());
            let parent = later
                .clone()
                .map(|&other| turn_of[other])
                .min()
                .or(next_component);
            parent.inspect(|&parent| bags[parent].extend(later));
            parents.push(parent);
            bags[turn] = bag;
        }
        Self {
            bags,
            parents,
            lower_bound: 0,
        }
    }

    /// The bags, each sorted.
    pub fn bags(&self) -> impl ExactSizeIterator<Item = &[usize]> {
        self.bags.iter().map(Vec::as_slice)
    }

    /// The edges of the tree, as the positions of a bag and of its parent.
    pub fn tree_edges(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.parents
            .iter()
            .enumerate()
            .filter_map(|(bag, parent)| Some((bag, (*parent)?)))
    }

    /// The size of the largest bag, less one.
    pub fn width(&self) -> usize {
        self.bags
            .iter()
            .map(Vec::len)
            .max()
            .unwrap_or(0)
            .saturating_sub(1)
    }

    /// The graph's treewidth is at least this.
    pub fn lower_bound(&self) -> usize {
        self.lower_bound
    }

    /// Whether the width is proved to be the treewidth.
    pub fn is_optimal(&self) -> bool {
        self.width() == self.lower_bound
    }

    /// Checks the definition against a graph.
    pub fn validate<G: IntoEdgeReferences + NodeIndexable>(&self, graph: G) -> Result<(), Invalid> {
        validate(&adjacency(graph), &self.bags, &self.parents)
    }

    /// The nice form, with the same root. Neighbours are forgotten in the order of their elimination.
    pub fn nice(&self) -> NiceDecomposition {
        NiceDecomposition::new(self, self.bags.len().checked_sub(1), None)
    }

    /// The nice form in which this vertex is forgotten last.
    pub fn nice_ending_at(&self, vertex: usize) -> NiceDecomposition {
        let root = self.bags.iter().rposition(|bag| bag.contains(&vertex));
        NiceDecomposition::new(self, root.or(self.bags.len().checked_sub(1)), Some(vertex))
    }
}
