//! One method's view of a run.

use orthoext_model::Interruption;
use orthoext_plan::Cost;
use orthoext_problem::{Monitor, Stopped};

use super::clock::Clock;
use super::scoreboard::Scoreboard;
use super::standing::Origin;
use crate::limits::Limits;

/// Where one method counts its work on one subject, and reports what it finds. `D` is the kind of drawing.
pub(crate) struct Lane<'a, D> {
    pub(super) scoreboard: &'a Scoreboard<D>,
    pub(super) subject: usize,
    pub(super) entrant: usize,
    pub(super) is_reserve: bool,
    /// Whether no other method of the heat can give a proof.
    pub(super) is_alone: bool,
    pub(super) clock: Clock<'a>,
    /// The method stops when its clock reaches this, even if nothing is decided.
    pub(super) horizon: u64,
    /// Called now and then with the time, so that other methods get their turn.
    pub(super) give_way: &'a mut dyn FnMut(u64),
}

impl<'a, D> Lane<'a, D> {
    pub(crate) fn limits(&self) -> &'a Limits<'a> {
        self.clock.limits()
    }

    /// No drawing costs less than this.
    pub(crate) fn raise(&mut self, bound: Cost) {
        self.scoreboard.update(self.subject, |standing| {
            standing.bound = standing.bound.max(bound);
        });
    }

    /// There is no drawing.
    pub(crate) fn refute(&mut self) {
        if !self.is_reserve {
            self.scoreboard
                .update(self.subject, |standing| standing.is_infeasible = true);
        }
    }

    /// A valid drawing. It is made only if it is the best so far.
    pub(crate) fn propose(&mut self, cost: Cost, drawing: impl FnOnce() -> D) {
        let entrant = self.entrant;
        let origin = if self.is_reserve {
            Origin::Reserve { entrant }
        } else {
            let time = self.clock.now();
            Origin::Found { time, entrant }
        };
        self.scoreboard.update(self.subject, |standing| {
            standing.consider(cost, origin, drawing);
        });
    }

    /// The bound so far. It is repeatable only for a method that has its heat to itself.
    pub(crate) fn bound(&self) -> Cost {
        self.scoreboard.standing(self.subject).bound
    }

    /// The cost of the best drawing so far, repeatable as [`bound`](Self::bound) is.
    pub(crate) fn best(&self) -> Option<Cost> {
        self.scoreboard.standing(self.subject).best_cost()
    }

    /// Whether the goal is reached, or proved to be out of reach.
    pub(crate) fn is_decided(&self) -> bool {
        self.scoreboard.finish(self.subject) != u64::MAX
    }
}

impl<D> Monitor for Lane<'_, D> {
    fn spend(&mut self, work: u64) -> Result<(), Stopped> {
        self.clock.advance(work);
        if self.clock.now() >= self.horizon.min(self.scoreboard.finish(self.subject)) {
            return Err(Stopped::Cancelled);
        }
        if self.clock.is_poll_due() {
            self.clock.poll()?;
            (self.give_way)(self.clock.now());
            self.limits().report(|| self.scoreboard.totals());
        }
        Ok(())
    }

    /// A method that would need more than half of the memory leaves the subject to the others, if there are any.
    fn reserve(&mut self, bytes: u64) -> Result<(), Stopped> {
        let limit = self.limits().options.memory_limit.unwrap_or(u64::MAX);
        let share = if self.is_alone { limit } else { limit / 2 };
        if bytes <= share {
            return Ok(());
        }
        if self.is_alone {
            self.limits().stop(Interruption::MemoryLimit);
        }
        Err(Stopped::Cancelled)
    }
}
