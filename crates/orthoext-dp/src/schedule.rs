//! A nice tree decomposition of the row graph, as an order of work.
//!
//! The paper decomposes the sector graph (Section 6). A row's *turn* is its place in the order of forgetting.

use std::hash::BuildHasher;
use std::ops::Range;

use orthoext_geometry::Direction;
use orthoext_problem::Stopped;
use orthoext_sectors::{GateKind, RowId, Rows};
use orthoext_treedec::{NiceDecomposition, Step, TreeDecomposition, decompose};
use petgraph::graph::{NodeIndex, UnGraph};
use petgraph::visit::{Bfs, Walker};

use crate::options::Decomposition;

/// What the search for a narrowest decomposition may spend on each row, so that it stays linear.
const EXACT_WORK_PER_ROW: u64 = 100;

/// The steps from a leaf or a join up to the next join.
pub(crate) struct Chain {
    pub(crate) steps: Range<usize>,
    /// The turn of the first row that is forgotten in it or below it.
    pub(crate) first_turn: usize,
    /// The two chains that it joins, the later one first.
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
        let schedule = match choice {
            Decomposition::Shuffled(seed) => {
                Self::eliminating(&graph, &shuffled(graph.node_count(), seed))?
            }
            Decomposition::Best => {
                let narrowest = Self::narrowest(&graph);
                if narrowest.needs_guesses(rows) {
                    Self::eliminating(&graph, &upwards(rows))?
                } else {
                    narrowest
                }
            }
        };
        span.record("width", schedule.nice.width());
        Ok(schedule)
    }

    fn narrowest(graph: &UnGraph<(), ()>) -> Self {
        let mut options = orthoext_treedec::Options::default();
        options.exact_work = EXACT_WORK_PER_ROW * graph.node_count() as u64;
        let decomposition = decompose(graph, &options);
        Self::along(decomposition.nice_ending_at(far_end(graph)))
    }

    fn eliminating(graph: &UnGraph<(), ()>, order: &[usize]) -> Result<Self, Stopped> {
        let decomposition = TreeDecomposition::from_elimination_order(graph, order)
            .map_err(|_| Stopped::Broken("a row has no turn"))?;
        Ok(Self::along(decomposition.nice()))
    }

    fn along(nice: NiceDecomposition) -> Self {
        let mut forgotten = Vec::new();
        let mut turns_before = Vec::new();
        for step in nice.steps() {
            turns_before.push(forgotten.len());
            if let Step::Forget(row) = *step {
                forgotten.push(row);
            }
        }
        turns_before.push(forgotten.len());

        let mut turn_of = vec![0; forgotten.len()];
        for (turn, &row) in forgotten.iter().enumerate() {
            turn_of[row] = turn;
        }
        Self {
            chains: chains(nice.steps(), &turns_before),
            nice,
            turn_of,
            turns_before,
        }
    }

    /// The cells on one side of a row whose words are still unknown when it is forgotten.
    fn unknown_cells(&self, rows: &Rows, row: RowId, side: Direction) -> usize {
        let mut count = 0;
        for gate in rows.gates(row, side) {
            let GateKind::Chord(cell) = gate.kind else {
                continue;
            };
            let neighbour = rows.cells()[cell].row;
            if self.turn_of[neighbour] > self.turn_of[row] {
                count += gate.last.index() - gate.first.index() + 1;
            }
        }
        count
    }

    /// A row is swept from the side where less is unknown.
    pub(crate) fn heading(&self, rows: &Rows, row: RowId) -> Direction {
        let south = self.unknown_cells(rows, row, Direction::South);
        let north = self.unknown_cells(rows, row, Direction::North);
        if south <= north {
            Direction::North
        } else {
            Direction::South
        }
    }

    /// Whether the sweep of some row starts from words that are still unknown.
    fn needs_guesses(&self, rows: &Rows) -> bool {
        RowId::first(rows.rows().len()).any(|row| {
            let behind = self.heading(rows, row).opposite();
            self.unknown_cells(rows, row, behind) > 0
        })
    }
}

/// Cuts the steps into chains. They come in post-order, so a join takes the last two chains that have no parent yet.
fn chains(steps: &[Step], turns_before: &[usize]) -> Vec<Chain> {
    let mut chains: Vec<Chain> = Vec::new();
    let mut roots: Vec<usize> = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        if matches!(step, Step::Introduce(_) | Step::Forget(_)) {
            if let Some(chain) = chains.last_mut() {
                chain.steps.end = index + 1;
            }
            continue;
        }
        let id = chains.len();
        let mut chain = Chain {
            steps: index..index + 1,
            first_turn: turns_before[index],
            children: None,
            parent: None,
        };
        if *step == Step::Join {
            let later = roots.pop().unwrap_or_default();
            let earlier = roots.pop().unwrap_or_default();
            chains[later].parent = Some(id);
            chains[earlier].parent = Some(id);
            chain.first_turn = chains[earlier].first_turn;
            chain.children = Some([later, earlier]);
        }
        roots.push(id);
        chains.push(chain);
    }
    chains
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
    let row_count = rows.rows().len();
    let mut waiting: Vec<usize> = RowId::first(row_count)
        .map(|row| neighbours(rows, row, Direction::South).count())
        .collect();
    let mut ready: Vec<RowId> = RowId::first(row_count)
        .rev()
        .filter(|&row| waiting[row] == 0)
        .collect();
    let mut order = Vec::new();
    while let Some(row) = ready.pop() {
        order.push(row.index());
        for next in neighbours(rows, row, Direction::North) {
            waiting[next] -= 1;
            if waiting[next] == 0 {
                ready.push(next);
            }
        }
    }
    order
}

/// The row beyond each chord on one side of a row.
fn neighbours(rows: &Rows, row: RowId, side: Direction) -> impl Iterator<Item = RowId> {
    rows.gates(row, side)
        .iter()
        .filter_map(|gate| match gate.kind {
            GateKind::Chord(cell) => Some(rows.cells()[cell].row),
            GateKind::Port(_) => None,
        })
}

/// The rows in an order that depends only on the seed.
fn shuffled(count: usize, seed: u64) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by_key(|&row| rustc_hash::FxBuildHasher.hash_one((row, seed, row)));
    order
}
