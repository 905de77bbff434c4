//! The dynamic program along a nice tree decomposition of the rows.
//!
//! A record says what the forgotten rows show to the rest: which darts are placed, and the *word* of wires that cross
//! each chord into a row of the bag.
//!
//! | node | what it does |
//! |---|---|
//! | leaf | starts the empty record |
//! | introduce | adds a row with empty words, so records pass unchanged |
//! | forget | draws the row, in agreement with the words on its chords |
//! | join | unites two records that place different darts |
//!
//! One record at the root is enough, so tables are filled on demand, the most promising record first. Only a
//! refutation fills them completely.

mod estimate;
mod gates;
mod record;
mod stroke;
mod sweep;
mod witness;

use std::collections::hash_map::Entry;

use orthoext_problem::Stopped;
use orthoext_sectors::RowId;
use orthoext_treedec::Step;
use rustc_hash::FxHashMap;

use self::estimate::Estimator;
use self::record::{Placed, Record, Stage, Trace, TraceId};
use self::sweep::{Workshop, successors};
pub(crate) use self::witness::Witness;
use crate::bound::Guide;
use crate::meter::Meter;
use crate::task::Task;

pub(crate) enum Outcome {
    Drawn(Witness),
    Refuted,
    /// Patience ran out.
    Undecided,
}

/// Looks for a drawing within the guide's budget, and gives up after `patience` records.
pub(crate) fn run<'a>(
    task: &'a Task<'a>,
    guide: &'a Guide,
    patience: usize,
    meter: &'a mut Meter,
) -> Result<Outcome, Stopped> {
    let span = tracing::debug_span!("records", count = tracing::field::Empty).entered();
    let chains = &task.scene.schedule.chains;
    let workshop = Workshop {
        estimator: Estimator::new(task, guide),
        meter,
        wire_count: 0,
    };
    let tables = std::iter::repeat_with(Table::default)
        .take(chains.len())
        .collect();
    let mut program = Program {
        task,
        guide,
        workshop,
        tables,
        least_bends: FxHashMap::default(),
        traces: Vec::new(),
    };
    program.start_leaves();
    let outcome = program.fill(patience);
    span.record("count", program.least_bends.len());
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

struct Program<'a, 'm> {
    task: &'a Task<'a>,
    guide: &'a Guide,
    workshop: Workshop<'a, 'm>,
    tables: Vec<Table>,
    least_bends: FxHashMap<Box<[u32]>, u32>,
    traces: Vec<Trace>,
}

impl Program<'_, '_> {
    fn start_leaves(&mut self) {
        for (table, chain) in self.tables.iter_mut().zip(&self.task.scene.schedule.chains) {
            if chain.children.is_none() {
                let placed = Placed::none(2 * self.task.layers.len());
                let (step, credits, wires) =
                    (chain.steps.start + 1, Default::default(), Vec::new());
                let empty = Record {
                    step,
                    stage: Stage::Before,
                    bends: 0,
                    placed,
                    credits,
                    wires,
                    front: 0,
                    estimate: 0,
                };
                table.open.push((empty, Trace::default()));
            }
        }
    }

    fn fill(&mut self, patience: usize) -> Result<Outcome, Stopped> {
        let root = self.tables.len() - 1;
        while self.traces.len() < patience {
            if let Some(&(_, last)) = self.tables[root].finished.first() {
                let mut records = vec![0; self.task.scene.schedule.nice.steps().len()];
                let last_step = records.len() - 1;
                self.least_bends
                    .keys()
                    .for_each(|key| records[Record::step_of(key).min(last_step)] += 1);
                return Ok(Outcome::Drawn(Witness::new(
                    std::mem::take(&mut self.traces),
                    last,
                    records,
                )));
            }
            let chain = self.most_needed(root);
            match self.tables[chain].open.pop() {
                Some((record, trace)) => self.follow(chain, record, trace)?,
                None if self.tables[chain].finished.is_empty() => return Ok(Outcome::Refuted),
                None => self.tables[chain].is_complete = true,
            }
        }
        Ok(Outcome::Undecided)
    }

    /// The highest chain with an open record, or one that can get no more. The two sides of a join share the effort.
    fn most_needed(&mut self, mut chain: usize) -> usize {
        while self.tables[chain].open.is_empty() {
            let children = self.task.scene.schedule.chains[chain]
                .children
                .into_iter()
                .flatten();
            let need = |&child: &usize| {
                (
                    !self.tables[child].finished.is_empty(),
                    self.tables[child].effort,
                )
            };
            let Some(child) = children
                .filter(|&child| !self.tables[child].is_complete)
                .min_by_key(need)
            else {
                break;
            };
            self.tables[child].effort += 1;
            chain = child;
        }
        chain
    }

    fn follow(&mut self, chain: usize, mut record: Record, trace: Trace) -> Result<(), Stopped> {
        let schedule = &self.task.scene.schedule;
        let steps = &schedule.nice.steps()[..schedule.chains[chain].steps.end];
        while let Some(Step::Introduce(_)) = steps.get(record.step) {
            record.step += 1;
        }
        self.workshop.meter.spend(50)?;
        match self.least_bends.entry(record.key()) {
            Entry::Occupied(known) if *known.get() <= record.bends => return Ok(()),
            entry => _ = entry.insert_entry(record.bends),
        }
        let id = TraceId::new(self.traces.len());
        self.traces.push(trace);
        let Some(&Step::Forget(row)) = steps.get(record.step) else {
            return self.finish(chain, record, id);
        };
        let first_turn = schedule.chains[chain].first_turn;
        let found = successors(
            (self.task, self.guide),
            &mut self.workshop,
            (&record, id),
            RowId::new(row),
            first_turn,
        )?;
        self.tables[chain].open.extend(found);
        Ok(())
    }

    /// Joins a record at the top of its chain with all that the other side has found so far.
    fn finish(&mut self, chain: usize, record: Record, id: TraceId) -> Result<(), Stopped> {
        let schedule = &self.task.scene.schedule;
        if let Some(parent) = schedule.chains[chain].parent {
            let join = &schedule.chains[parent];
            let forgotten = join.first_turn..schedule.turns_before[join.steps.start];
            let mut joined = Vec::new();
            for sibling in join
                .children
                .into_iter()
                .flatten()
                .filter(|&other| other != chain)
            {
                for (other, other_id) in &self.tables[sibling].finished {
                    self.workshop.meter.spend(10 + self.task.layers.len())?;
                    if let Some(mut both) = united(&record, other, join.steps.start + 1)
                        && self
                            .workshop
                            .estimator
                            .admit(&mut both, &forgotten)
                            .is_some()
                    {
                        joined.push((
                            both,
                            Trace {
                                parents: [Some(id), Some(*other_id)],
                                ..Trace::default()
                            },
                        ));
                    }
                }
            }
            joined.sort_by_key(|(record, _)| std::cmp::Reverse(record.estimate));
            self.tables[parent].open.extend(joined);
        }
        self.tables[chain].finished.push((record, id));
        Ok(())
    }
}

fn united(a: &Record, b: &Record, step: usize) -> Option<Record> {
    let placed = a.placed.disjoint_union(&b.placed)?;
    let (credits, wires) = (
        a.credits.iter().chain(&b.credits).copied().collect(),
        [&a.wires[..], &b.wires[..]].concat(),
    );
    let mut both = Record {
        step,
        stage: Stage::Before,
        bends: a.bends + b.bends,
        placed,
        credits,
        wires,
        front: 0,
        estimate: 0,
    };
    both.sort_open_words();
    Some(both)
}
