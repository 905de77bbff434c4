//! The standings of all subjects, and when the work on each is over.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, OnceLock};

use orthoext_model::SolveError;

use super::standing::{Origin, Standing};
use crate::limits::{Totals, locked};

/// What the methods work towards.
#[derive(Clone, Copy, Default)]
pub(crate) struct Goal {
    /// Bends that every drawing has besides those of the subjects.
    pub(crate) hidden_bends: usize,
    /// A bound above this, on all subjects together, ends the work.
    pub(crate) max_bends: Option<usize>,
    /// Whether any drawing within the limits will do.
    pub(crate) takes_any: bool,
}

pub(super) struct Scoreboard<D> {
    goal: Goal,
    rows: Vec<Row<D>>,
    failure: OnceLock<SolveError>,
}

struct Row<D> {
    standing: Mutex<Standing<D>>,
    /// Methods stop when their clocks reach this.
    finish: AtomicU64,
}

impl<D> Scoreboard<D> {
    pub(super) fn new(subjects: usize, goal: Goal) -> Self {
        let row = |_| Row {
            standing: Mutex::default(),
            finish: AtomicU64::new(u64::MAX),
        };
        Self {
            goal,
            rows: (0..subjects).map(row).collect(),
            failure: OnceLock::new(),
        }
    }

    pub(super) fn standing(&self, subject: usize) -> MutexGuard<'_, Standing<D>> {
        locked(&self.rows[subject].standing)
    }

    pub(super) fn finish(&self, subject: usize) -> u64 {
        self.rows[subject].finish.load(Relaxed)
    }

    /// Changes a standing, and moves the finish forward if that decides anything.
    pub(super) fn update(&self, subject: usize, change: impl FnOnce(&mut Standing<D>)) {
        let mut standing = self.standing(subject);
        change(&mut standing);
        if let Some(finish) = self.finish_for(&standing) {
            self.rows[subject].finish.fetch_min(finish, Relaxed);
        }
        let is_infeasible = standing.is_infeasible;
        drop(standing);
        if is_infeasible || self.is_limit_on_bends_decided() {
            self.finish_all();
        }
    }

    fn finish_for(&self, standing: &Standing<D>) -> Option<u64> {
        let best = standing.best.as_ref()?;
        if self.goal.takes_any && self.goal.max_bends.is_none() {
            return Some(0);
        }
        match best.origin {
            _ if !standing.is_optimal() => None,
            // Another method may still find as good a drawing by this time.
            Origin::Found { time, .. } => Some(time + 1),
            Origin::EarlierHeat | Origin::Reserve { .. } => Some(0),
        }
    }

    fn is_limit_on_bends_decided(&self) -> bool {
        let Some(most) = self.goal.max_bends else {
            return false;
        };
        let totals = self.totals();
        let is_met = totals.best.is_some_and(|best| best <= most);
        totals.lower_bound > most || (self.goal.takes_any && is_met)
    }

    fn finish_all(&self) {
        for row in &self.rows {
            row.finish.store(0, Relaxed);
        }
    }

    /// Stops everything. The run claims nothing.
    pub(super) fn fail(&self, error: SolveError) {
        self.failure.get_or_init(|| error);
        self.finish_all();
    }

    /// Clocks start afresh in the next heat, so what is known now comes before all that it finds.
    pub(super) fn close_heat(&self) {
        for (subject, row) in self.rows.iter().enumerate() {
            let mut standing = self.standing(subject);
            if standing.is_optimal() {
                row.finish.store(0, Relaxed);
            }
            if let Some(best) = &mut standing.best
                && matches!(best.origin, Origin::Found { .. })
            {
                best.origin = Origin::EarlierHeat;
            }
        }
    }

    pub(super) fn totals(&self) -> Totals {
        let mut totals = Totals {
            best: Some(self.goal.hidden_bends),
            lower_bound: self.goal.hidden_bends,
        };
        for subject in 0..self.rows.len() {
            let standing = self.standing(subject);
            totals.lower_bound += standing.least_bends();
            totals.best = match (totals.best, standing.best_cost()) {
                (Some(sum), Some(cost)) => Some(sum + cost.bends),
                _ => None,
            };
        }
        totals
    }

    pub(super) fn into_standings(self) -> Result<Vec<Standing<D>>, SolveError> {
        if let Some(error) = self.failure.get() {
            return Err(error.clone());
        }
        let take = |subject| std::mem::take(&mut *self.standing(subject));
        Ok((0..self.rows.len()).map(take).collect())
    }
}
