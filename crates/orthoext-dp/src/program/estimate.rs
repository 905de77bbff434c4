//! The least total cost of any drawing that extends a record.
//!
//! Costs from a link's source never grow faster than the link bends. So a piece still to be drawn, from a wire that goes
//! out to one that comes back, costs at least their difference; and likewise with the costs to the target.
//!
//! The costs come from the bend distances of the paper's Section 5.1. The paper itself keeps every record.

use std::ops::Range;

use orthoext_geometry::Span;

use super::prospect::Prospect;
use super::record::{Record, Wire, settle, trimmed};
use crate::bound::{BEND, Guide, NEVER};
use crate::missing_graph::Dart;
use crate::schedule::Schedule;
use crate::task::Task;

/// In a pair: the source of a link, or the cost from it.
const SOURCE: usize = 0;
/// In a pair: the target of a link, or the cost to it.
const TARGET: usize = 1;

pub(super) struct Estimator<'a> {
    task: &'a Task<'a>,
    guide: &'a Guide,
    /// By dart.
    prospects: Vec<Prospect>,
    /// By link, for the record in hand.
    tallies: Vec<Tally>,
}

impl<'a> Estimator<'a> {
    pub(super) fn new(task: &'a Task<'a>, guide: &'a Guide, schedule: &Schedule) -> Self {
        let by_dart = guide.least_by_row.iter();
        Self {
            task,
            guide,
            prospects: by_dart
                .map(|by_row| Prospect::new(schedule, by_row))
                .collect(),
            tallies: vec![Tally::EMPTY; task.layers.len()],
        }
    }

    /// Whether a record may be within the budget. If so, its estimate is set and its wires are narrowed.
    ///
    /// The rows with these turns are forgotten.
    pub(super) fn admit(&mut self, record: &mut Record, forgotten: &Range<usize>) -> bool {
        self.tallies.fill(Tally::EMPTY);
        for wire in &mut record.wires {
            match self.tallies[wire.label.link as usize].add(self.guide, wire) {
                Some(alive) => wire.cells = alive,
                None => return false,
            }
        }
        self.drop_spent_credits(record);
        let mut estimate = record.bends as i32 * BEND + self.charges(record);
        for link in 0..self.tallies.len() {
            let Some(cost) = self.remaining_cost(record, link, forgotten) else {
                return false;
            };
            self.tallies[link].cost = cost;
            estimate = estimate.saturating_add(cost);
        }
        record.estimate = estimate;
        let slack = self.guide.budget as i32 * BEND - estimate;
        if slack < 0 {
            return false;
        }
        self.narrow(record, slack);
        self.settle_words(record)
    }

    /// For each link, the most that it may cost in all if the record is to stay within the budget, as far as that is
    /// known. A finished link can afford nothing.
    pub(super) fn allowances(&self, record: &Record, forgotten: &Range<usize>) -> Vec<i32> {
        let slack = self.guide.budget as i32 * BEND - record.estimate;
        let mut allowances = Vec::with_capacity(self.tallies.len());
        for link in 0..self.tallies.len() {
            let darts = Dart::both(link);
            allowances.push(match darts.map(|dart| record.placed.contains(dart)) {
                [false, false] => {
                    let [source, target] =
                        darts.map(|dart| self.prospects[dart].outside(forgotten));
                    source.max(target) + slack
                }
                [true, true] => -NEVER,
                _ => NEVER,
            });
        }
        for wire in &record.wires {
            allowances[wire.label.link as usize] = NEVER;
        }
        allowances
    }

    /// The least cost of what is left of a link, unless one of its ends has nowhere left to go.
    fn remaining_cost(
        &self,
        record: &Record,
        link: usize,
        forgotten: &Range<usize>,
    ) -> Option<i32> {
        let darts = Dart::both(link);
        let is_open = darts.map(|dart| !record.placed.contains(dart));
        let prospect_of = |end: usize| {
            if is_open[end] {
                self.prospects[darts[end]].outside(forgotten)
            } else {
                -NEVER
            }
        };
        let prospect = prospect_of(SOURCE).max(prospect_of(TARGET));
        let tally = &self.tallies[link];
        if prospect == NEVER {
            None
        } else if tally.count() > 0 {
            Some(tally.least_cost(is_open, self.task.layers[link].free))
        } else if is_open[SOURCE] || is_open[TARGET] {
            Some(prospect)
        } else {
            Some(0)
        }
    }

    /// A credit counts only while its hub is unfinished. The rest are sorted, so that like records get one key.
    fn drop_spent_credits(&self, record: &mut Record) {
        let placed = &record.placed;
        record.credits.retain(|credit| {
            let (darts, _) = &self.guide.factors[self.guide.factor_of[credit.dart]];
            darts.iter().any(|&dart| !placed.contains(dart))
        });
        record.credits.sort_unstable();
    }

    /// The least charges of the vertices and hubs that are not finished.
    fn charges(&self, record: &Record) -> i32 {
        let mut charges = 0;
        for (darts, floor) in &self.guide.factors {
            if darts.iter().any(|&dart| !record.placed.contains(dart)) {
                charges += floor;
            }
        }
        for credit in &record.credits {
            charges += credit.offer;
        }
        charges
    }

    /// Keeps a link's only wire to the cells that the slack can pay for.
    fn narrow(&self, record: &mut Record, slack: i32) {
        for wire in &mut record.wires {
            let tally = &self.tallies[wire.label.link as usize];
            if tally.count() != 1 {
                continue;
            }
            let is_outgoing = wire.is_outgoing();
            let due = if is_outgoing { TARGET } else { SOURCE };
            let is_affordable = |cell| {
                let costs = self.guide.costs(wire.label, cell, is_outgoing);
                costs.map_or(NEVER, |costs| costs[due]) <= tally.cost + slack
            };
            if let Some(cells) = trimmed(wire.cells, is_affordable) {
                wire.cells = cells;
            }
        }
    }

    /// Whether the wires that enter each row from each side can still keep their order.
    fn settle_words(&self, record: &mut Record) -> bool {
        let rows = &self.task.scene.rows;
        let are_side_by_side =
            |a: &Wire, b: &Wire| a.toward == b.toward && a.row(rows) == b.row(rows);
        for word in record.wires.chunk_by_mut(are_side_by_side) {
            if !settle(rows, word, |wire| &mut wire.cells) {
                return false;
            }
        }
        true
    }
}

/// How many wires head each way.
#[derive(Clone, Copy)]
struct Headings {
    north: i32,
    south: i32,
}

impl Headings {
    const NONE: Self = Self { north: 0, south: 0 };

    fn count(self) -> i32 {
        self.north + self.south
    }
}

/// What a link's wires add up to. Pairs are indexed by [`SOURCE`] and [`TARGET`].
#[derive(Clone, Copy)]
struct Tally {
    incoming: Headings,
    outgoing: Headings,
    /// The costs at the wires where pieces end, less those at the wires where they begin.
    sums: [i32; 2],
    /// What it adds to each sum if the far end of the link is still to be reached.
    finishes: [i32; 2],
    /// The cheapest piece from the source, and to the target.
    ends: [i32; 2],
    least_layer: u32,
    /// The link's share of the estimate.
    cost: i32,
}

impl Tally {
    const EMPTY: Self = Self {
        incoming: Headings::NONE,
        outgoing: Headings::NONE,
        sums: [0; 2],
        finishes: [NEVER; 2],
        ends: [NEVER; 2],
        least_layer: u32::MAX,
        cost: 0,
    };

    fn count(&self) -> i32 {
        self.incoming.count() + self.outgoing.count()
    }

    /// Counts a wire in, and returns the span of the cells in which it is alive, if there are any.
    fn add(&mut self, guide: &Guide, wire: &Wire) -> Option<Span> {
        // An outgoing wire still has to reach the target; the others have to be reached from the source.
        let is_outgoing = wire.is_outgoing();
        let (due, past) = if is_outgoing {
            (TARGET, SOURCE)
        } else {
            (SOURCE, TARGET)
        };
        let mut least_due = NEVER;
        let mut greatest_past = -NEVER;
        let mut alive = None;
        for cell in wire.cells.lo..=wire.cells.hi {
            if let Some(costs) = guide.costs(wire.label, cell, is_outgoing) {
                least_due = least_due.min(costs[due]);
                greatest_past = greatest_past.max(costs[past]);
                alive.get_or_insert(Span::at(cell)).hi = cell;
            }
        }
        let alive = alive?;

        let headings = if is_outgoing {
            &mut self.outgoing
        } else {
            &mut self.incoming
        };
        if wire.label.heading().is_forward() {
            headings.north += 1;
        } else {
            headings.south += 1;
        }
        self.sums[due] += least_due;
        self.sums[past] -= greatest_past;
        self.finishes[past] = self.finishes[past].min(greatest_past + least_due);
        self.ends[due] = self.ends[due].min(least_due);
        self.least_layer = self.least_layer.min(wire.label.layer);
        Some(alive)
    }

    /// The best of three bounds. `is_open` says which of the source and the target are not placed.
    fn least_cost(&self, is_open: [bool; 2], free_turns: u32) -> i32 {
        let if_open = |end: usize, amount: i32| if is_open[end] { amount } else { 0 };
        let from_source = self.sums[SOURCE] + if_open(TARGET, self.finishes[SOURCE]);
        let to_target = self.sums[TARGET] + if_open(SOURCE, self.finishes[TARGET]);

        // Each outgoing wire starts a piece that comes back, but for one that goes to an open target.
        let pieces = self.outgoing.count() - if_open(TARGET, 1);
        let keep_heading = self.incoming.north.min(self.outgoing.north)
            + self.incoming.south.min(self.outgoing.south);
        // A piece between two wires with opposite headings turns twice.
        let turns = 2 * (pieces - keep_heading);
        let free_turns_left = free_turns.saturating_sub(self.least_layer) as i32;
        let bends = (turns - free_turns_left).max(0);
        let by_pieces =
            bends * BEND + if_open(SOURCE, self.ends[SOURCE]) + if_open(TARGET, self.ends[TARGET]);

        from_source.max(to_target).max(by_pieces)
    }
}
