//! The search loop.

use orthoext_problem::{Monitor, Stopped};

use super::literal::{Lit, Reason, Truth};
use super::state::{Choice, Learner, Need};

const WORK_BETWEEN_REPORTS: u64 = 2000;
/// A long step that adds to the formula reports after so much work.
const WORK_BETWEEN_PAUSES: u64 = 200_000;
/// Roughly, with its entries in the tables of atoms and pairs.
const BYTES_PER_VARIABLE: usize = 120;
const FEWEST_CONFLICTS_TO_RESTART: u32 = 30;
/// The recent glue is a moving average over about so many conflicts.
const RECENT_CONFLICTS: f64 = 16.0;
/// By this factor it must exceed the mean glue.
const RESTART_MARGIN: f64 = 1.1;
const WORK_PER_DECISION: u64 = 6;
/// The level that all assumptions share.
const ASSUMPTION_LEVEL: usize = 1;

pub(crate) enum Outcome {
    /// The model stays readable until the learner is changed.
    Model,
    /// These assumptions cannot all hold. If there are none, nothing can.
    Core(Vec<Lit>),
    OutOfPatience,
}

/// Restarts when recent clauses are worse than usual.
#[derive(Default)]
struct Restarts {
    conflicts: u32,
    since_last: u32,
    recent_glue: f64,
    total_glue: f64,
}

impl Restarts {
    fn is_due_after(&mut self, glue: u32) -> bool {
        self.conflicts += 1;
        self.since_last += 1;
        self.recent_glue += (f64::from(glue) - self.recent_glue) / RECENT_CONFLICTS;
        self.total_glue += f64::from(glue);
        let is_due = self.since_last >= FEWEST_CONFLICTS_TO_RESTART
            && self.recent_glue * f64::from(self.conflicts) > RESTART_MARGIN * self.total_glue;
        if is_due {
            self.since_last = 0;
        }
        is_due
    }
}

impl Learner {
    /// Each conflict takes one from `patience`.
    pub(crate) fn solve(
        &mut self,
        assumptions: &[Lit],
        patience: &mut u64,
        monitor: &mut dyn Monitor,
    ) -> Result<Outcome, Stopped> {
        self.backtrack(0);
        monitor.reserve(
            (self.orders[0].bytes() + self.orders[1].bytes() + self.clauses.bytes()) as u64,
        )?;
        let mut restarts = Restarts::default();
        while !self.is_refuted {
            if self.work + self.orders[0].work + self.orders[1].work > WORK_BETWEEN_REPORTS {
                self.report(monitor)?;
            }
            if !self.propagate() {
                match self.levels.len() {
                    0 => self.is_refuted = true,
                    ASSUMPTION_LEVEL => return Ok(Outcome::Core(self.core())),
                    _ if *patience == 0 => return Ok(Outcome::OutOfPatience),
                    _ => {
                        *patience -= 1;
                        let glue = self.learn();
                        if restarts.is_due_after(glue) {
                            self.restart();
                        }
                    }
                }
            } else if self.levels.is_empty() {
                if let Some(core) = self.assume(assumptions) {
                    return Ok(Outcome::Core(core));
                }
            } else if let Some(lit) = self.next_variable().or_else(|| self.next_choice()) {
                self.work += WORK_PER_DECISION;
                self.begin_level();
                self.assign(lit, Reason::Decision);
            } else {
                return Ok(Outcome::Model);
            }
        }
        Ok(Outcome::Core(Vec::new()))
    }

    /// Passes on the work that has been counted since the last report.
    pub(crate) fn report(&mut self, monitor: &mut dyn Monitor) -> Result<(), Stopped> {
        let mut work = std::mem::take(&mut self.work);
        for order in &mut self.orders {
            work += std::mem::take(&mut order.work);
        }
        monitor.spend(work)
    }

    /// Lets the monitor stop a long step that adds to the formula. It leaves the model readable.
    pub(crate) fn pause(&mut self, monitor: &mut dyn Monitor) -> Result<(), Stopped> {
        if self.work + self.orders[0].work + self.orders[1].work < WORK_BETWEEN_PAUSES {
            return Ok(());
        }
        let orders = self.orders[0].bytes() + self.orders[1].bytes();
        let variables = BYTES_PER_VARIABLE * self.variables.len();
        monitor.reserve((orders + variables + self.clauses.bytes()) as u64)?;
        self.report(monitor)
    }

    /// Keeps the assumptions, unless clauses must be dropped, which needs level 0.
    fn restart(&mut self) {
        if self.clauses.is_crowded() {
            self.backtrack(0);
        } else {
            self.backtrack(ASSUMPTION_LEVEL);
        }
    }

    /// Returns a core if an assumption is false for good, or contradicts another.
    fn assume(&mut self, assumptions: &[Lit]) -> Option<Vec<Lit>> {
        if self.clauses.is_crowded() {
            self.work += self.clauses.reduce(&self.truths) as u64;
        }
        self.begin_level();
        for &lit in assumptions {
            match self.truths[lit.index()] {
                Truth::True => {}
                Truth::Open => self.assign(lit, Reason::Decision),
                Truth::False if self.variables[lit.variable()].level == 0 => {
                    return Some(vec![lit]);
                }
                Truth::False => return Some(vec![!lit, lit]),
            }
        }
        None
    }

    fn next_variable(&mut self) -> Option<Lit> {
        loop {
            let variable = self.agenda.pop()?;
            let lit = Lit::of(variable);
            let info = &self.variables[variable];
            self.work += 1;
            let is_ignored =
                matches!(info.need, Need::For(topic) if !self.is_heeded[topic as usize]);
            if self.truths[lit.index()] == Truth::Open && !is_ignored {
                return Some(lit.or_not(info.phase));
            }
        }
    }

    /// A literal of the first open choice: one that was true last time, if there is one.
    fn next_choice(&mut self) -> Option<Lit> {
        while let Some(Choice { lits, topics }) = self.choices.get(self.choices_made) {
            self.work += 1;
            if topics.iter().all(|&topic| self.is_heeded[topic as usize])
                && !lits.iter().any(|&lit| self.holds(lit))
            {
                let open = lits
                    .iter()
                    .copied()
                    .filter(|lit| self.truths[lit.index()] == Truth::Open);
                return open
                    .min_by_key(|lit| self.variables[lit.variable()].phase == lit.is_negated());
            }
            self.choices_made += 1;
        }
        None
    }
}
