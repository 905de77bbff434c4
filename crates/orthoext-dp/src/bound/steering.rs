//! What is done with the messages: they converge, drop the choices that exceed a budget, and branch on the rest.

use super::channel::{Choice, Halt};
use super::history::History;
use super::lanes::{BEND, Field, Lanes, LiftSet, NEVER};
use super::messages::{FIELDS_PER_CHANNEL, Messages, Pass};
use super::transform::Transform;
use crate::meter::Meter;
use crate::missing_graph::Dart;

/// The passes that are made before any choice is dropped, in round trips.
const MOST_ROUND_TRIPS: usize = 40;
/// They end when a round trip gains no more than this, or when so many like it would not gain a bend's worth.
const LEAST_GAIN: i32 = BEND / 20;
const HOPEFUL_TRIPS: i32 = 6;
/// Budgets stay below this many bends, so that a few of them can be added without looking dead.
const BUDGET_LIMIT: i32 = NEVER / BEND / 4;

/// The budgets at which an embedding is worth a try. Above the ceiling, another is more promising.
#[derive(Clone, Copy)]
pub(crate) struct Budgets {
    pub(crate) least: u32,
    pub(crate) ceiling: u32,
}

impl<L: Lanes> Messages<'_, L> {
    /// A bound in whole bends that holds for any budget. It stops rising soon after it is above the ceiling.
    pub(crate) fn converge(
        &mut self,
        Budgets { least, ceiling }: Budgets,
        history: &mut History<L>,
        transform: &mut Transform<L>,
        meter: &mut Meter,
    ) -> Result<u32, Halt> {
        history.resume(&mut self.channels);
        self.pass(Pass::Forward, NEVER, transform, meter)?;
        let mut best = self.total();
        if self.visited <= 1 || in_bends(best) > ceiling {
            return Ok(in_bends(best));
        }
        let mut before = best;
        for trip in 0..MOST_ROUND_TRIPS {
            self.pass(Pass::Backward, NEVER, transform, meter)?;
            best = best.max(self.total());
            let gain = best - before;
            before = best;
            let to_refute = in_units(least.max(in_bends(best)))? - best;
            let has_stalled = gain <= LEAST_GAIN || gain * HOPEFUL_TRIPS < to_refute.min(BEND);
            if in_bends(best) > ceiling || has_stalled || trip + 1 == MOST_ROUND_TRIPS {
                break;
            }
            if trip == 0 {
                history.record(&self.channels);
            } else {
                history.extrapolate(&mut self.channels, meter)?;
            }
            self.pass(Pass::Forward, NEVER, transform, meter)?;
            best = best.max(self.total());
            if in_bends(best) > ceiling {
                break;
            }
        }
        history.record(&self.channels);
        Ok(in_bends(best))
    }

    /// Gives up to `count` undecided nodes their best shapes, each in view of those before it. Returns how many.
    pub(crate) fn fix(
        &mut self,
        count: usize,
        pass: Pass,
        budget: u32,
        transform: &mut Transform<L>,
        meter: &mut Meter,
    ) -> Result<usize, Halt> {
        let budget = in_units(budget)?;
        let mut fixed = 0;
        for index in self.order_of(pass) {
            self.update(index, pass, budget, transform, meter)?;
            while fixed < count
                && let Some(choice) = self.factors[index].best_choice(index)
                && choice.alternatives > 1
            {
                self.factors[index].decide(choice, true);
                self.update(index, pass, budget, transform, meter)?;
                fixed += 1;
            }
        }
        Ok(fixed)
    }

    /// Drops the choices that cannot stay within the budget, until the bound stops rising.
    pub(crate) fn tighten(
        &mut self,
        budget: u32,
        passes: usize,
        transform: &mut Transform<L>,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let budget = in_units(budget)?;
        let round_trips = if self.visited > 1 { passes / 2 } else { 0 };
        for _ in 0..round_trips {
            let before = self.total();
            self.pass(Pass::Forward, budget, transform, meter)?;
            self.pass(Pass::Backward, budget, transform, meter)?;
            if self.total() <= before {
                break;
            }
        }
        // The records see only what the links know, so every link gets its share at the end.
        self.pass(Pass::Even, budget, transform, meter)
    }

    /// From now on, a link turns only into these lifts. The fewer they are, the sooner its distances settle.
    pub(crate) fn keep_to(&mut self, link: usize, lifts: LiftSet) {
        let [source, target] = Dart::both(link);
        let at_source = Field::mask(lifts);
        let at_target = at_source.shifted(self.task.lifts.twists[source]);
        self.channels[source].window.restrict(&at_source);
        self.channels[target].window.restrict(&at_target);
    }

    /// The best way for the least decided node to be, unless all are decided.
    pub(crate) fn widest_choice(&self) -> Option<Choice> {
        let mut widest = None;
        let mut most = 1;
        for (index, factor) in self.factors[..self.visited].iter().enumerate() {
            if let Some(choice) = factor.best_choice(index)
                && choice.alternatives > most
            {
                most = choice.alternatives;
                widest = Some(choice);
            }
        }
        widest
    }

    /// Returns the branch with this choice, and keeps the branch without it.
    pub(crate) fn split_off(&mut self, choice: Choice, meter: &mut Meter) -> Result<Self, Halt> {
        meter
            .spend(FIELDS_PER_CHANNEL * self.channels.len() * self.task.scene.rows.cells().len())?;
        let mut chosen = self.clone();
        chosen.factors[choice.factor].decide(choice, true);
        self.factors[choice.factor].decide(choice, false);
        Ok(chosen)
    }
}

/// The whole bends that a cost proves.
fn in_bends(cost: i32) -> u32 {
    (cost.max(0) as u32).div_ceil(BEND as u32)
}

/// A budget in the units of costs.
pub(crate) fn in_units(budget: u32) -> Result<i32, Halt> {
    match i32::try_from(budget) {
        Ok(bends) if bends < BUDGET_LIMIT => Ok(bends * BEND),
        _ => Err(Halt::Overflow),
    }
}
