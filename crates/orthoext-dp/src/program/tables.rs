//! Fills the tables of records: the paper's Record(t), for each node t of the decomposition (Section 6.2).
//!
//! One record at the root is enough, so tables are filled on demand, the most promising record first. Only a
//! refutation fills them completely.

use std::cmp::Reverse;

use orthoext_problem::Stopped;
use orthoext_sectors::RowId;
use orthoext_treedec::Step;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::moves::successors;
use super::record::{Key, Record, Variant};
use super::sweep::Workshop;
use super::trace::{Trace, TraceId};
use super::witness::Witness;
use crate::bound::Guide;
use crate::meter::Meter;
use crate::schedule::Schedule;
use crate::task::Task;

/// The work of making a record's key and looking it up.
const LOOKUP_WORK: usize = 50;
/// The work of joining two records, besides one unit for each link.
const JOIN_WORK: usize = 10;

pub(crate) enum Outcome {
    Drawn(Witness),
    Refuted,
    /// Patience ran out.
    Undecided,
}

/// Looks for a drawing within the guide's budget, and gives up after `patience` units of work.
pub(crate) fn run<'a>(
    task: &'a Task<'a>,
    guide: &'a Guide,
    schedule: &'a Schedule,
    patience: u64,
    meter: &'a mut Meter,
) -> Result<Outcome, Stopped> {
    let span = tracing::debug_span!("records", count = tracing::field::Empty).entered();
    let mut program = Program {
        task,
        schedule,
        workshop: Workshop::new(task, guide, schedule, meter),
        tables: initial_tables(task, schedule),
        followed: FxHashMap::default(),
        traces: Vec::new(),
    };
    let outcome = program.fill(patience);
    span.record(
        "count",
        program.followed.values().map(SmallVec::len).sum::<usize>(),
    );
    outcome
}

/// The records of one chain.
#[derive(Default)]
struct Table {
    /// Not yet followed; the most promising is last.
    open: Vec<(Record, Trace)>,
    /// At the top of the chain.
    finished: Vec<(Record, TraceId)>,
    /// How many records were followed in it and below it.
    effort: usize,
    is_complete: bool,
}

/// A table for each chain. Those that start at a leaf hold the empty record.
fn initial_tables(task: &Task, schedule: &Schedule) -> Vec<Table> {
    let mut tables = Vec::new();
    for chain in &schedule.chains {
        let mut table = Table::default();
        if chain.children.is_none() {
            let empty = Record::empty(chain.steps.start + 1, task.layers.len());
            table.open.push((empty, Trace::default()));
        }
        tables.push(table);
    }
    tables
}

struct Program<'a, 'm> {
    task: &'a Task<'a>,
    schedule: &'a Schedule,
    workshop: Workshop<'a, 'm>,
    /// By chain. The root's is last.
    tables: Vec<Table>,
    /// The configurations that were followed, each with the paper's past bend number.
    followed: FxHashMap<Key, SmallVec<[Variant; 1]>>,
    /// One for each record that was followed.
    traces: Vec<Trace>,
}

impl Program<'_, '_> {
    fn fill(&mut self, patience: u64) -> Result<Outcome, Stopped> {
        let root = self.tables.len() - 1;
        let end = self.workshop.meter.spent.saturating_add(patience);
        while self.workshop.meter.spent < end {
            if let Some(&(_, last)) = self.tables[root].finished.first() {
                let traces = std::mem::take(&mut self.traces);
                let witness = Witness::new(traces, last, self.records_by_step());
                return Ok(Outcome::Drawn(witness));
            }
            let chain = self.most_needed(root);
            let table = &mut self.tables[chain];
            match table.open.pop() {
                Some((record, trace)) => self.follow(chain, record, trace)?,
                None if table.finished.is_empty() => return Ok(Outcome::Refuted),
                None => table.is_complete = true,
            }
        }
        Ok(Outcome::Undecided)
    }

    /// Records that are past the root count with it.
    fn records_by_step(&self) -> Vec<usize> {
        let mut counts = vec![0; self.schedule.nice.steps().len()];
        let last_step = counts.len() - 1;
        for (key, variants) in &self.followed {
            counts[key.step().min(last_step)] += variants.len();
        }
        counts
    }

    /// The highest chain with an open record, or one that can get no more.
    fn most_needed(&mut self, mut chain: usize) -> usize {
        while self.tables[chain].open.is_empty() {
            let Some(child) = self.neediest_child(chain) else {
                break;
            };
            self.tables[child].effort += 1;
            chain = child;
        }
        chain
    }

    /// A join needs a record from each side, so a side without one comes first. After that they share the effort.
    fn neediest_child(&self, chain: usize) -> Option<usize> {
        let children = self.schedule.chains[chain].children?;
        children
            .into_iter()
            .filter(|&child| !self.tables[child].is_complete)
            .min_by_key(|&child| {
                let table = &self.tables[child];
                (!table.finished.is_empty(), table.effort)
            })
    }

    /// Takes a record one move up its chain, unless one that covers it was followed.
    fn follow(&mut self, chain: usize, mut record: Record, trace: Trace) -> Result<(), Stopped> {
        debug_assert_eq!(record.check(&self.task.scene.rows), Ok(()));
        let schedule = self.schedule;
        let steps = &schedule.nice.steps()[..schedule.chains[chain].steps.end];
        while let Some(Step::Introduce(_)) = steps.get(record.step) {
            record.step += 1;
        }

        self.workshop.meter.spend(LOOKUP_WORK)?;
        let variants = self.followed.entry(record.key()).or_default();
        self.workshop.meter.spend(variants.len())?;
        if variants.iter().any(|variant| variant.covers(&record)) {
            return Ok(());
        }
        variants.push(record.variant());
        let id = TraceId::new(self.traces.len());
        self.traces.push(trace);

        if let Some(&Step::Forget(row)) = steps.get(record.step) {
            let first_turn = schedule.chains[chain].first_turn;
            let found = successors(&mut self.workshop, &record, id, RowId::new(row), first_turn)?;
            self.tables[chain].open.extend(found);
        } else {
            self.join(chain, &record, id)?;
            self.tables[chain].finished.push((record, id));
        }
        Ok(())
    }

    /// Joins a record at the top of its chain with all that the other side has found so far.
    fn join(&mut self, chain: usize, record: &Record, id: TraceId) -> Result<(), Stopped> {
        let schedule = self.schedule;
        let Some(parent) = schedule.chains[chain].parent else {
            return Ok(());
        };
        let join = &schedule.chains[parent];
        let forgotten = join.first_turn..schedule.turns_before[join.steps.start];
        let children = join.children.into_iter().flatten();
        let mut joined = Vec::new();
        for sibling in children.filter(|&child| child != chain) {
            for (other, other_id) in &self.tables[sibling].finished {
                self.workshop
                    .meter
                    .spend(JOIN_WORK + self.task.layers.len())?;
                let Some(mut both) = record.united(other, join.steps.start + 1) else {
                    continue;
                };
                if self.workshop.estimator.admit(&mut both, &forgotten) {
                    joined.push((both, Trace::join(id, *other_id)));
                }
            }
        }
        joined.sort_by_key(|(record, _)| Reverse(record.estimate));
        self.tables[parent].open.extend(joined);
        Ok(())
    }
}
