//! The decompositions that a scene may follow.
//!
//! All give the same optimum, but the records of two with one width may differ a hundredfold. Most of that depends on
//! whether the rows that refute a budget come early, which nothing tells beforehand. So the decomposition with the
//! fewest predicted records goes first, the next ones get a try whenever it is slow, and the last to succeed leads.

use std::cell::{Cell, OnceCell};
use std::hash::BuildHasher;

use orthoext_geometry::Direction;
use orthoext_problem::Stopped;
use orthoext_sectors::{GateKind, RowId, Rows};
use orthoext_treedec::{TreeDecomposition, decompose};
use petgraph::graph::{NodeIndex, UnGraph};
use petgraph::visit::{Bfs, Walker};

use crate::options::Decomposition;
use crate::schedule::Schedule;

/// What the search for a narrowest decomposition may spend on each row, so that it stays linear.
const EXACT_WORK_PER_ROW: u64 = 100;
/// A decomposition that is predicted to have so many times the records of the best gets no try.
const HOPELESS: f64 = 4.0;

pub(crate) struct Schedules {
    first: Schedule,
    /// Few scenes ever need them.
    others: OnceCell<Vec<Schedule>>,
    /// Counts the first as 0, and the others from 1.
    leader: Cell<usize>,
    /// How many tries the challengers have had.
    tries: Cell<usize>,
}

impl Schedules {
    pub(crate) fn new(rows: &Rows, choice: Decomposition) -> Result<Self, Stopped> {
        let span = tracing::debug_span!("decomposition", width = tracing::field::Empty).entered();
        let graph = rows.graph();
        let is_tree = graph.edge_count() < graph.node_count();
        let schedules = match choice {
            Decomposition::Shuffled(seed) => {
                Self::only(eliminating(&graph, &shuffled(graph.node_count(), seed))?)
            }
            Decomposition::Best if is_tree => {
                let nice = narrowest(&graph).nice_ending_at(farthest(&graph, 0));
                Self::of(Schedule::new(nice), OnceCell::new())
            }
            Decomposition::Best => {
                let mut ranked = ranked(rows, &graph)?;
                Self::of(ranked.remove(0), ranked.into())
            }
        };
        span.record("width", schedules.first.nice.width());
        Ok(schedules)
    }

    /// This one, with no challenger.
    pub(crate) fn only(schedule: Schedule) -> Self {
        Self::of(schedule, Vec::new().into())
    }

    fn of(first: Schedule, others: OnceCell<Vec<Schedule>>) -> Self {
        Self {
            first,
            others,
            leader: Cell::new(0),
            tries: Cell::new(0),
        }
    }

    pub(crate) fn leader(&self) -> &Schedule {
        self.numbered(self.leader.get())
    }

    fn numbered(&self, number: usize) -> &Schedule {
        match (number.checked_sub(1), self.others.get()) {
            (Some(index), Some(others)) => &others[index],
            _ => &self.first,
        }
    }

    /// The next to get a try, with its number, unless the leader is alone.
    pub(crate) fn challenger(&self, rows: &Rows) -> Option<(usize, &Schedule)> {
        // Only in a tree are they not there yet. It is then rooted at the other end of its longest path.
        let others = self.others.get_or_init(|| {
            let graph = rows.graph();
            let root = farthest(&graph, farthest(&graph, 0));
            vec![Schedule::new(narrowest(&graph).nice_ending_at(root))]
        });
        let ahead = self.tries.get().checked_rem(others.len())? + 1;
        self.tries.set(self.tries.get() + 1);
        let number = (self.leader.get() + ahead) % (others.len() + 1);
        Some((number, self.numbered(number)))
    }

    pub(crate) fn promote(&self, number: usize) {
        self.leader.set(number);
    }
}

/// The narrowest decomposition from either end and the two sweeps, with the fewest predicted records first.
fn ranked(rows: &Rows, graph: &UnGraph<(), ()>) -> Result<Vec<Schedule>, Stopped> {
    let narrowest = narrowest(graph);
    let far_end = farthest(graph, 0);
    let candidates = [
        eliminating(graph, &sweep(rows, Direction::North))?,
        eliminating(graph, &sweep(rows, Direction::South))?,
        Schedule::new(narrowest.nice_ending_at(far_end)),
        Schedule::new(narrowest.nice_ending_at(farthest(graph, far_end))),
    ];
    let mut rated =
        Vec::from(candidates.map(|schedule| (schedule.predicted_records(rows), schedule)));
    tracing::debug!(records = ?rated.iter().map(|(records, _)| records).collect::<Vec<_>>(), "predicted");
    rated.sort_by(|(a, _), (b, _)| a.total_cmp(b));
    let limit = HOPELESS * rated[0].0;
    // The runner-up is kept in any case, as a hedge against the prediction.
    let kept = rated
        .iter()
        .take_while(|(records, _)| *records <= limit)
        .count()
        .max(2);
    Ok(rated
        .into_iter()
        .take(kept)
        .map(|(_, schedule)| schedule)
        .collect())
}

fn narrowest(graph: &UnGraph<(), ()>) -> TreeDecomposition {
    let mut options = orthoext_treedec::Options::default();
    options.exact_work = EXACT_WORK_PER_ROW * graph.node_count() as u64;
    decompose(graph, &options)
}

fn eliminating(graph: &UnGraph<(), ()>, order: &[usize]) -> Result<Schedule, Stopped> {
    let decomposition = TreeDecomposition::from_elimination_order(graph, order)
        .map_err(|_| Stopped::Broken("a row has no turn"))?;
    Ok(Schedule::new(decomposition.nice()))
}

/// In a tree, this is an end of a longest path. With the root there, the sides of joins are small.
fn farthest(graph: &UnGraph<(), ()>, from: usize) -> usize {
    Bfs::new(graph, NodeIndex::new(from))
        .iter(graph)
        .last()
        .map_or(0, NodeIndex::index)
}

/// Each row after all rows behind it, following one way as far as it goes.
fn sweep(rows: &Rows, ahead: Direction) -> Vec<usize> {
    let row_count = rows.rows().len();
    let mut waiting: Vec<usize> = RowId::first(row_count)
        .map(|row| neighbours(rows, row, ahead.opposite()).count())
        .collect();
    let mut ready: Vec<RowId> = RowId::first(row_count)
        .rev()
        .filter(|&row| waiting[row] == 0)
        .collect();
    let mut order = Vec::new();
    while let Some(row) = ready.pop() {
        order.push(row.index());
        for next in neighbours(rows, row, ahead) {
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
