//! The nice form, as a program for a stack of bags.

use petgraph::visit::{IntoEdgeReferences, NodeIndexable};

use crate::graph::{adjacency, from_edges};
use crate::validate::validate;
use crate::{Invalid, TreeDecomposition};

/// A node of a nice tree decomposition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Pushes an empty bag.
    Leaf,
    /// Adds a vertex to the top bag.
    Introduce(usize),
    /// Takes a vertex from the top bag, for good.
    Forget(usize),
    /// Replaces the top two bags, which are equal, by one.
    Join,
}

/// A nice tree decomposition in post-order. It starts and ends with an empty bag.
///
/// Run it with a stack of tables: no recursion is needed. Both sides of every join forget some vertex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NiceDecomposition {
    steps: Vec<Step>,
    width: usize,
}

/// A bag on the way down from the root.
struct Visit {
    bag: usize,
    next_neighbour: usize,
    /// Whether a table for it is on the stack.
    has_table: bool,
}

impl NiceDecomposition {
    pub(crate) fn new(tree: &TreeDecomposition, root: Option<usize>, last: Option<usize>) -> Self {
        let mut nice = Self {
            steps: Vec::new(),
            width: tree.width(),
        };
        let neighbours = from_edges(tree.bags.len(), tree.tree_edges().map(Into::into));
        let visit = |bag: usize| Visit {
            bag,
            next_neighbour: 0,
            has_table: false,
        };
        let mut path: Vec<Visit> = root.into_iter().map(visit).collect();
        while let Some(mut here) = path.pop() {
            if let Some(&next) = neighbours[here.bag].get(here.next_neighbour) {
                here.next_neighbour += 1;
                let is_child = path.last().is_none_or(|parent| parent.bag != next);
                path.push(here);
                path.extend(is_child.then(|| visit(next)));
                continue;
            }
            let above: &[usize] = path.last().map_or(&[], |parent| &tree.bags[parent.bag]);
            if nice.climb(&tree.bags[here.bag], here.has_table, above, last)
                && path
                    .last_mut()
                    .is_some_and(|parent| std::mem::replace(&mut parent.has_table, true))
            {
                nice.steps.push(Step::Join);
            }
        }
        if nice.steps.is_empty() {
            nice.steps.push(Step::Leaf);
        }
        nice
    }

    /// Turns a bag into the one above it. Returns false, and does nothing, if that would add nothing new.
    fn climb(
        &mut self,
        bag: &[usize],
        has_table: bool,
        above: &[usize],
        last: Option<usize>,
    ) -> bool {
        let mut dropped: Vec<usize> = bag
            .iter()
            .copied()
            .filter(|v| above.binary_search(v).is_err())
            .collect();
        if !has_table {
            if dropped.is_empty() {
                return false;
            }
            self.steps.push(Step::Leaf);
            self.steps.extend(bag.iter().copied().map(Step::Introduce));
        }
        dropped.sort_by_key(|&vertex| Some(vertex) == last);
        self.steps.extend(dropped.into_iter().map(Step::Forget));
        self.steps.extend(
            above
                .iter()
                .copied()
                .filter(|v| bag.binary_search(v).is_err())
                .map(Step::Introduce),
        );
        true
    }

    /// The nodes, each after its children.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The size of the largest bag, less one.
    pub fn width(&self) -> usize {
        self.width
    }

    /// Runs the steps, and checks that they are nice and decompose this graph.
    pub fn validate<G: IntoEdgeReferences + NodeIndexable>(&self, graph: G) -> Result<(), Invalid> {
        let (mut bags, mut parents, mut stack) =
            (Vec::<Vec<usize>>::new(), Vec::new(), Vec::<usize>::new());
        for (index, &step) in self.steps.iter().enumerate() {
            let mut child = || {
                let child = stack.pop().ok_or(Invalid::NotNice(index))?;
                parents[child] = Some(index);
                Ok(bags[child].clone())
            };
            let mut bag = if step == Step::Leaf {
                Vec::new()
            } else {
                child()?
            };
            match step {
                Step::Leaf => {}
                Step::Introduce(v) => bag.insert(
                    bag.binary_search(&v).err().ok_or(Invalid::NotNice(index))?,
                    v,
                ),
                Step::Forget(v) => {
                    _ = bag.remove(bag.binary_search(&v).map_err(|_| Invalid::NotNice(index))?)
                }
                Step::Join if child()? == bag => {}
                Step::Join => return Err(Invalid::NotNice(index)),
            }
            bags.push(bag);
            parents.push(None);
            stack.push(index);
        }
        match stack[..] {
            [root] if bags[root].is_empty() => validate(&adjacency(graph), &bags, &parents),
            _ => Err(Invalid::NotNice(self.steps.len())),
        }
    }
}
