//! A nice tree decomposition of the row graph, as an order of work.

use std::ops::Range;

use orthoext_geometry::Direction;
use orthoext_problem::Stopped;
use orthoext_sectors::{GateKind, RowId, Rows};
use orthoext_treedec::{NiceDecomposition, Step, TreeDecomposition, decompose};
use petgraph::graph::{NodeIndex, UnGraph};
use petgraph::visit::{Bfs, Walker};

use crate::options::Decomposition;

/// The steps from a leaf or a join up to the next join.
pub(crate) struct Chain {
    pub(crate) steps: Range<usize>,
    /// The turn of the first row that is forgotten in it or below it.
    pub(crate) first_turn: usize,
    pub(crate) children: Option<[usize; 2]>,
    pub(crate) parent: Option<usize>,
}

pub(crate) struct Schedule {
    pub(crate) nice: NiceDecomposition,
    /// Children come before their parents.
    pub(crate) chains: Vec<Chain>,
    /// For each row, how many are forgotten before it.
    pub(crate) turn_of: Vec<usize>,
    /// For each step, how many rows are forgotten before it.
    pub(crate) turns_before: Vec<usize>,
}

impl Schedule {
    pub(crate) fn new(rows: &Rows, choice: Decomposition) -> Result<Self, Stopped> {
        let span = tracing::debug_span!("decomposition", width = tracing::field::Empty).entered();
        let graph = rows.graph();
        let eliminating = |order: Vec<usize>| {
            let decomposition = TreeDecomposition::from_elimination_order(&graph, &order);
            decomposition
                .map(|found| Self::along(found.nice()))
                .map_err(|_| Stopped::Broken("a row has no turn"))
        };
        let schedule = match choice {
            Decomposition::Shuffled(seed) => eliminating(shuffled(graph.node_count(), seed))?,
            Decomposition::Best => {
                let mut options = orthoext_treedec::Options::default();
                options.exact_work = 100 * graph.node_count() as u64;
                let narrowest =
                    Self::along(decompose(&graph, &options).nice_ending_at(far_end(&graph)));
                if narrowest.needs_guesses(rows) {
                    eliminating(upwards(rows))?
                } else {
                    narrowest
                }
            }
        };
        span.record("width", schedule.nice.width());
        Ok(schedule)
    }

    fn along(nice: NiceDecomposition) -> Self {
        let (mut chains, mut open): (Vec<Chain>, Vec<usize>) = (Vec::new(), Vec::new());
        let (mut forgotten, mut turns_before) = (Vec::new(), Vec::new());
        for (index, step) in nice.steps().iter().enumerate() {
            turns_before.push(forgotten.len());
            match *step {
                Step::Leaf | Step::Join => {
                    let children = (*step == Step::Join)
                        .then(|| [(); 2].map(|()| open.pop().unwrap_or_default()));
                    let id = chains.len();
                    children
                        .iter()
                        .flatten()
                        .for_each(|&child| chains[child].parent = Some(id));
                    let first_turn =
                        children.map_or(forgotten.len(), |[_, left]| chains[left].first_turn);
                    open.push(id);
                    chains.push(Chain {
                        steps: index..index,
                        first_turn,
                        children,
                        parent: None,
                    });
                }
                Step::Introduce(_) => {}
                Step::Forget(row) => forgotten.push(row),
            }
            if let Some(chain) = chains.last_mut() {
                chain.steps.end = index + 1;
            }
        }
        turns_before.push(forgotten.len());
        let mut turn_of = vec![0; forgotten.len()];
        forgotten
            .into_iter()
            .enumerate()
            .for_each(|(turn, row)| turn_of[row] = turn);
        Self {
            nice,
            chains,
            turn_of,
            turns_before,
        }
    }

    /// The cells on one side of a row whose words are still unknown when it is forgotten.
    fn unknown_cells(&self, rows: &Rows, row: RowId, side: Direction) -> usize {
        let is_unknown = |kind| matches!(kind, GateKind::Chord(next) if self.turn_of[rows.cells()[next].row] > self.turn_of[row]);
        let gates = rows
            .gates(row, side)
            .iter()
            .filter(|gate| is_unknown(gate.kind));
        gates
            .map(|gate| gate.last.index() - gate.first.index() + 1)
            .sum()
    }

    /// A row is swept from the side where less is unknown.
    pub(crate) fn heading(&self, rows: &Rows, row: RowId) -> Direction {
        let [south, north] =
            [Direction::South, Direction::North].map(|side| self.unknown_cells(rows, row, side));
        if south <= north {
            Direction::North
        } else {
            Direction::South
        }
    }

    fn needs_guesses(&self, rows: &Rows) -> bool {
        RowId::first(rows.rows().len())
            .any(|row| self.unknown_cells(rows, row, self.heading(rows, row).opposite()) > 0)
    }
}

/// An end of a longest path, if the graph is a tree. With the root there, the sides of joins are small.
fn far_end(graph: &UnGraph<(), ()>) -> usize {
    Bfs::new(graph, NodeIndex::new(0))
        .iter(graph)
        .last()
        .map_or(0, NodeIndex::index)
}

/// Each row after all rows on its south side, following one way as far as it goes.
fn upwards(rows: &Rows) -> Vec<usize> {
    let beyond = |row: RowId, side| {
        rows.gates(row, side)
            .iter()
            .filter_map(|gate| match gate.kind {
                GateKind::Chord(next) => Some(rows.cells()[next].row),
                GateKind::Port(_) => None,
            })
    };
    let all = RowId::first(rows.rows().len());
    let mut waiting: Vec<usize> = all
        .clone()
        .map(|row| beyond(row, Direction::South).count())
        .collect();
    let mut ready: Vec<RowId> = all.rev().filter(|&row| waiting[row] == 0).collect();
    let mut order = Vec::new();
    while let Some(row) = ready.pop() {
        order.push(row.index());
        for next in beyond(row, Direction::North) {
            waiting[next] -= 1;
            ready.extend((waiting[next] == 0).then_some(next));
        }
    }
    order
}

fn shuffled(count: usize, seed: u64) -> Vec<usize> {
    use std::hash::BuildHasher;
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by_key(|&row| rustc_hash::FxBuildHasher.hash_one((row, seed, row)));
    order
}
