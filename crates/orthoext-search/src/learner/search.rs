//! The search loop.

use orthoext_problem::{Monitor, Stopped};

use super::literal::Truth;
use super::{Learner, Lit, Need, Reason};

const WORK_BETWEEN_REPORTS: u64 = 2000;
const FEWEST_CONFLICTS_TO_RESTART: u32 = 30;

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
        (self.conflicts, self.since_last) = (self.conflicts + 1, self.since_last + 1);
        self.recent_glue += (f64::from(glue) - self.recent_glue) / 16.0;
        self.total_glue += f64::from(glue);
        let is_due = self.since_last >= FEWEST_CONFLICTS_TO_RESTART
            && self.recent_glue * f64::from(self.conflicts) > 1.1 * self.total_glue;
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
            match (self.propagate(), self.levels.len()) {
                (false, 0) => self.is_refuted = true,
                (false, 1) => return Ok(Outcome::Core(self.core())),
                (false, _) if *patience == 0 => return Ok(Outcome::OutOfPatience),
                (false, _) => {
                    *patience -= 1;
                    if restarts.is_due_after(self.learn()) {
                        self.backtrack(usize::from(!self.clauses.is_crowded()));
                    }
                }
                (true, 0) => {
                    if let Some(core) = self.assume(assumptions) {
                        return Ok(Outcome::Core(core));
                    }
                }
                (true, _) => {
                    let Some(lit) = self.next_variable().or_else(|| self.next_choice()) else {
                        return Ok(Outcome::Model);
                    };
                    self.work += 6;
                    self.begin_level();
                    self.assign(lit, Reason::Decision);
                }
            }
        }
        Ok(Outcome::Core(Vec::new()))
    }

    pub(crate) fn report(&mut self, monitor: &mut dyn Monitor) -> Result<(), Stopped> {
        let orders: u64 = self
            .orders
            .iter_mut()
            .map(|order| std::mem::take(&mut order.work))
            .sum();
        monitor.spend(std::mem::take(&mut self.work) + orders)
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
            let (lit, info) = (Lit::of(variable), &self.variables[variable]);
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
        while let Some((lits, topics)) = self.choices.get(self.choices_made) {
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
