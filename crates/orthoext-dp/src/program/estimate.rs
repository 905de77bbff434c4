//! The least total cost of any drawing that extends a record.
//!
//! Costs from a link's source never grow faster than the link bends. So a piece still to be drawn, from a wire that goes
//! out to one that comes back, costs at least their difference; and likewise with the costs to the target.

use std::ops::Range;

use orthoext_geometry::Span;

use super::record::{Record, Wire, settle};
use crate::bound::{BEND, Guide, NEVER};
use crate::missing_graph::Dart;
use crate::task::Task;

/// What a link's wires add up to. Pairs are for the costs from the source, and to the target.
#[derive(Clone, Copy)]
pub(super) struct Tally {
    /// By whether they are outgoing, then by whether they head north.
    wires: [[i32; 2]; 2],
    sums: [i32; 2],
    /// What it adds to each sum if the far end of the link is still to be reached.
    finishes: [i32; 2],
    /// The cheapest piece from the source, and to the target.
    ends: [i32; 2],
    least_layer: u32,
    cost: i32,
}

impl Tally {
    const EMPTY: Self = Self {
        wires: [[0; 2]; 2],
        sums: [0; 2],
        finishes: [NEVER; 2],
        ends: [NEVER; 2],
        least_layer: u32::MAX,
        cost: 0,
    };

    fn count(&self) -> i32 {
        self.wires.iter().flatten().sum()
    }

    fn add(&mut self, guide: &Guide, wire: &mut Wire) -> Option<()> {
        // An outgoing wire still has to reach the target; the others have to be reached from the source.
        let (due, past) = if wire.is_outgoing() { (1, 0) } else { (0, 1) };
        let (mut least_due, mut greatest_past, mut alive) = (NEVER, -NEVER, None);
        for cell in wire.cells.lo..=wire.cells.hi {
            if let Some(costs) = guide.costs(wire.label, cell, wire.is_outgoing()) {
                (least_due, greatest_past) =
                    (least_due.min(costs[due]), greatest_past.max(costs[past]));
                alive = Some(alive.map_or(Span::at(cell), |span: Span| Span { hi: cell, ..span }));
            }
        }
        wire.cells = alive?;
        self.wires[due][usize::from(wire.label.heading().is_forward())] += 1;
        self.sums[due] += least_due;
        self.sums[past] -= greatest_past;
        self.finishes[past] = self.finishes[past].min(greatest_past + least_due);
        self.ends[due] = self.ends[due].min(least_due);
        self.least_layer = self.least_layer.min(wire.label.layer);
        Some(())
    }

    /// `is_open` says which of the source and the target are not placed.
    fn least_cost(&self, is_open: [bool; 2], free_turns: u32) -> i32 {
        let if_open = |end: usize, cost: i32| if is_open[end] { cost } else { 0 };
        let forward = self.sums[0] + if_open(1, self.finishes[0]);
        let backward = self.sums[1] + if_open(0, self.finishes[1]);
        // A piece between two wires with opposite headings turns twice.
        let [incoming, outgoing] = self.wires;
        let pieces = outgoing[0] + outgoing[1] - if_open(1, 1);
        let reversals = pieces - incoming[0].min(outgoing[0]) - incoming[1].min(outgoing[1]);
        let bends = (2 * reversals - free_turns.saturating_sub(self.least_layer) as i32).max(0);
        forward
            .max(backward)
            .max(bends * BEND + if_open(0, self.ends[0]) + if_open(1, self.ends[1]))
    }
}

pub(super) struct Estimator<'a> {
    task: &'a Task<'a>,
    guide: &'a Guide,
    tallies: Vec<Tally>,
}

impl<'a> Estimator<'a> {
    pub(super) fn new(task: &'a Task<'a>, guide: &'a Guide) -> Self {
        Self {
            task,
            guide,
            tallies: vec![Tally::EMPTY; task.layers.len()],
        }
    }

    /// Sets the record's estimate and narrows its wires, or rejects it. The rows with these turns are forgotten.
    pub(super) fn admit(&mut self, record: &mut Record, forgotten: &Range<usize>) -> Option<()> {
        self.tallies.fill(Tally::EMPTY);
        for wire in &mut record.wires {
            self.tallies[wire.label.link as usize].add(self.guide, wire)?;
        }
        let mut estimate = record.bends as i32 * BEND + self.charges(record);
        for (link, tally) in self.tallies.iter_mut().enumerate() {
            let darts = Dart::both(link);
            let is_open = darts.map(|dart| !record.placed.contains(dart));
            let prospect = |end: usize| {
                if is_open[end] {
                    self.guide.prospect(darts[end], forgotten)
                } else {
                    -NEVER
                }
            };
            let prospect = prospect(0).max(prospect(1));
            tally.cost = match tally.count() {
                _ if prospect == NEVER => return None,
                0 if is_open == [false; 2] => 0,
                0 => prospect,
                _ => tally.least_cost(is_open, self.task.layers[link].free),
            };
            estimate = estimate.saturating_add(tally.cost);
        }
        record.estimate = estimate;
        let slack = self.guide.budget as i32 * BEND - estimate;
        (slack >= 0 && self.narrow(record, slack)).then_some(())
    }

    /// The least charges of the vertices and hubs that are not finished.
    fn charges(&self, record: &mut Record) -> i32 {
        let placed = &record.placed;
        let is_open =
            |(darts, _): &&(Vec<Dart>, i32)| darts.iter().any(|&dart| !placed.contains(dart));
        record
            .credits
            .retain(|(dart, _)| is_open(&&self.guide.factors[self.guide.factor_of[*dart]]));
        record.credits.sort_unstable();
        let floors = self
            .guide
            .factors
            .iter()
            .filter(is_open)
            .map(|&(_, floor)| floor);
        floors
            .chain(record.credits.iter().map(|&(_, offer)| offer))
            .sum()
    }

    fn narrow(&self, record: &mut Record, slack: i32) -> bool {
        for wire in &mut record.wires {
            let (label, is_outgoing, tally) = (
                wire.label,
                wire.is_outgoing(),
                &self.tallies[wire.label.link as usize],
            );
            let due = |cell| {
                self.guide
                    .costs(label, cell, is_outgoing)
                    .map_or(NEVER, |costs| costs[usize::from(is_outgoing)])
            };
            let mut affordable =
                (wire.cells.lo..=wire.cells.hi).filter(|&cell| due(cell) <= tally.cost + slack);
            if tally.count() == 1
                && let Some(lo) = affordable.next()
            {
                wire.cells = Span {
                    lo,
                    hi: affordable.next_back().unwrap_or(lo),
                };
            }
        }
        let rows = &self.task.scene.rows;
        let row = |wire: &Wire| (wire.toward, rows.cells()[wire.cells.lo as usize].row);
        record
            .wires
            .chunk_by_mut(|a, b| row(a) == row(b))
            .all(|word| settle(rows, word, |wire| &mut wire.cells))
    }
}
