//! The nice form, as a program for a stack of bags.

use petgraph::visit::{IntoEdgeReferences, NodeIndexable};

use crate::graph::{Adjacency, adjacency};
use crate::validate::{Invalid, validate};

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

impl Visit {
    fn new(bag: usize) -> Self {
        Self {
            bag,
            next_neighbour: 0,
            has_table: false,
        }
    }
}

impl NiceDecomposition {
    /// Walks a tree of bags depth first from `root`. The vertex `last` is forgotten after the others of its bag.
    pub(crate) fn new(
        bags: &[Vec<usize>],
        tree: &Adjacency,
        width: usize,
        root: Option<usize>,
        last: Option<usize>,
    ) -> Self {
        let mut nice = Self {
            steps: Vec::new(),
            width,
        };
        let mut path: Vec<Visit> = root.into_iter().map(Visit::new).collect();
        while let Some(mut here) = path.pop() {
            if let Some(&next) = tree[here.bag].get(here.next_neighbour) {
                here.next_neighbour += 1;
                let is_child = path.last().is_none_or(|parent| parent.bag != next);
                path.push(here);
                if is_child {
                    path.push(Visit::new(next));
                }
                continue;
            }
            let above: &[usize] = path.last().map_or(&[], |parent| &bags[parent.bag]);
            let has_climbed = nice.climb(&bags[here.bag], here.has_table, above, last);
            if has_climbed && let Some(parent) = path.last_mut() {
                if parent.has_table {
                    nice.steps.push(Step::Join);
                }
                parent.has_table = true;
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
        let mut dropped: Vec<usize> = difference(bag, above).collect();
        if !has_table {
            if dropped.is_empty() {
                return false;
            }
            self.steps.push(Step::Leaf);
            self.steps.extend(bag.iter().copied().map(Step::Introduce));
        }
        dropped.sort_by_key(|&vertex| Some(vertex) == last);
        self.steps.extend(dropped.into_iter().map(Step::Forget));
        self.steps
            .extend(difference(above, bag).map(Step::Introduce));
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
        // One bag for each step. The stack holds those that have no parent yet.
        let mut bags: Vec<Vec<usize>> = Vec::new();
        let mut parents = Vec::new();
        let mut stack: Vec<usize> = Vec::new();
        for (index, &step) in self.steps.iter().enumerate() {
            let pop_child = || {
                let child = stack.pop()?;
                parents[child] = Some(index);
                Some(bags[child].clone())
            };
            let bag = bag_after(step, pop_child).ok_or(Invalid::NotNice(index))?;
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

/// The bag that a step makes of its children's bags, unless it does not fit them.
fn bag_after(step: Step, mut pop_child: impl FnMut() -> Option<Vec<usize>>) -> Option<Vec<usize>> {
    match step {
        Step::Leaf => Some(Vec::new()),
        Step::Introduce(vertex) => {
            let mut bag = pop_child()?;
            let place = bag.binary_search(&vertex).err()?;
            bag.insert(place, vertex);
            Some(bag)
        }
        Step::Forget(vertex) => {
            let mut bag = pop_child()?;
            let place = bag.binary_search(&vertex).ok()?;
            bag.remove(place);
            Some(bag)
        }
        Step::Join => {
            let left = pop_child()?;
            let right = pop_child()?;
            if left == right { Some(left) } else { None }
        }
    }
}

/// The vertices of one sorted bag that another lacks.
fn difference(bag: &[usize], other: &[usize]) -> impl Iterator<Item = usize> {
    bag.iter()
        .copied()
        .filter(|vertex| other.binary_search(vertex).is_err())
}
