//! A tree of bags, given or built by eliminating vertices.

use petgraph::visit::{IntoEdgeReferences, NodeIndexable};

use crate::graph::{Adjacency, adjacency, from_edges};
use crate::nice::NiceDecomposition;
use crate::tree::rooted;
use crate::validate::{Invalid, validate};

/// A rooted tree decomposition. Each bag comes before its parent, so the last one is the root.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TreeDecomposition {
    pub(crate) bags: Vec<Vec<usize>>,
    pub(crate) parents: Vec<Option<usize>>,
    pub(crate) lower_bound: usize,
}

impl TreeDecomposition {
    /// The decomposition with these bags, if it is one of this graph. An edge of the tree names two bags by position.
    ///
    /// The last bag is the root. The others keep their order as far as each comes before its parent.
    ///
    /// ```
    /// use orthoext_treedec::TreeDecomposition;
    /// use orthoext_treedec::petgraph::graph::UnGraph;
    ///
    /// let path = UnGraph::<(), ()>::from_edges([(0, 1), (1, 2)]);
    /// let tree = TreeDecomposition::from_bags(&path, vec![vec![0, 1], vec![1, 2]], &[(0, 1)])?;
    /// assert_eq!(tree.width(), 1);
    /// # Ok::<(), orthoext_treedec::Invalid>(())
    /// ```
    pub fn from_bags<G>(
        graph: G,
        bags: Vec<Vec<usize>>,
        tree_edges: &[(usize, usize)],
    ) -> Result<Self, Invalid>
    where
        G: IntoEdgeReferences + NodeIndexable,
    {
        let tree = Self::from_tree(bags, tree_edges)?;
        tree.validate(graph)?;
        Ok(tree)
    }

    /// Checks only that the edges form a tree.
    pub(crate) fn from_tree(
        mut bags: Vec<Vec<usize>>,
        edges: &[(usize, usize)],
    ) -> Result<Self, Invalid> {
        let order = rooted(bags.len(), edges)?;
        let mut position_of = vec![0; bags.len()];
        for (position, &(bag, _)) in order.iter().enumerate() {
            position_of[bag] = position;
        }
        let mut tree = Self {
            bags: Vec::new(),
            parents: Vec::new(),
            lower_bound: 0,
        };
        for (bag, parent) in order {
            let mut vertices = std::mem::take(&mut bags[bag]);
            vertices.sort_unstable();
            vertices.dedup();
            tree.bags.push(vertices);
            tree.parents.push(parent.map(|parent| position_of[parent]));
        }
        Ok(tree)
    }

    /// The decomposition that eliminates the vertices in this order, which must name each exactly once.
    pub fn from_elimination_order<G>(graph: G, order: &[usize]) -> Result<Self, Invalid>
    where
        G: IntoEdgeReferences + NodeIndexable,
    {
        let graph = adjacency(graph);
        let mut is_named = vec![false; graph.len()];
        for &vertex in order {
            if vertex >= graph.len() {
                return Err(Invalid::UnknownVertex(vertex));
            }
            if is_named[vertex] {
                return Err(Invalid::Disconnected(vertex));
            }
            is_named[vertex] = true;
        }
        match is_named.iter().position(|&is_named| !is_named) {
            Some(vertex) => Err(Invalid::VertexInNoBag(vertex)),
            None => Ok(Self::eliminating(&graph, order)),
        }
    }

    /// A vertex's bag has its later neighbours and whatever its children's bags pass on.
    pub(crate) fn eliminating(graph: &Adjacency, order: &[usize]) -> Self {
        let mut turn_of = vec![0; order.len()];
        for (turn, &vertex) in order.iter().enumerate() {
            turn_of[vertex] = turn;
        }
        let mut bags = vec![Vec::new(); order.len()];
        let mut parents = Vec::with_capacity(order.len());
        for (turn, &vertex) in order.iter().enumerate() {
            let mut bag: Vec<usize> = std::mem::take(&mut bags[turn]);
            bag.extend(graph[vertex].iter().filter(|&&other| turn_of[other] > turn));
            bag.push(vertex);
            bag.sort_unstable();
            bag.dedup();

            let later = bag.iter().filter(|&&other| other != vertex);
            let mut parent = later.clone().map(|&other| turn_of[other]).min();
            if parent.is_none() && turn + 1 < order.len() {
                // A component ends here. Hanging it on the next bag makes one tree of the forest.
                parent = Some(turn + 1);
            }
            if let Some(parent) = parent {
                bags[parent].extend(later);
            }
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
        let largest = self.bags.iter().map(Vec::len).max().unwrap_or(0);
        largest.saturating_sub(1)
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
        self.nice_from(self.root(), None)
    }

    /// The nice form in which this vertex is forgotten last.
    pub fn nice_ending_at(&self, vertex: usize) -> NiceDecomposition {
        let topmost = self.bags.iter().rposition(|bag| bag.contains(&vertex));
        self.nice_from(topmost.or(self.root()), Some(vertex))
    }

    /// The empty graph has none.
    fn root(&self) -> Option<usize> {
        self.bags.len().checked_sub(1)
    }

    fn nice_from(&self, root: Option<usize>, last: Option<usize>) -> NiceDecomposition {
        let tree = from_edges(self.bags.len(), self.tree_edges().map(Into::into));
        NiceDecomposition::new(&self.bags, &tree, self.width(), root, last)
    }
}
