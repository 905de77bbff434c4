//! What is known about one subject.

use orthoext_plan::Cost;

/// Decides between drawings of equal cost: the least wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Origin {
    EarlierHeat,
    /// The time is that of the entrant's own clock.
    Found {
        time: u64,
        entrant: usize,
    },
    /// It has no part in any proof.
    Reserve {
        entrant: usize,
    },
}

pub(crate) struct Best<D> {
    pub(crate) cost: Cost,
    pub(crate) drawing: D,
    pub(super) origin: Origin,
}

/// `D` is the subject's kind of drawing.
pub(crate) struct Standing<D> {
    /// No drawing costs less.
    pub(crate) bound: Cost,
    pub(crate) is_infeasible: bool,
    pub(crate) best: Option<Best<D>>,
}

impl<D> Default for Standing<D> {
    fn default() -> Self {
        Self {
            bound: Cost::default(),
            is_infeasible: false,
            best: None,
        }
    }
}

impl<D> Standing<D> {
    pub(crate) fn best_cost(&self) -> Option<Cost> {
        self.best.as_ref().map(|best| best.cost)
    }

    pub(crate) fn is_optimal(&self) -> bool {
        self.best.as_ref().is_some_and(|best| {
            // No bound tells oblique crossings from square ones.
            let cost = Cost {
                oblique_crossings: 0,
                ..best.cost
            };
            cost <= self.bound && !matches!(best.origin, Origin::Reserve { .. })
        })
    }

    /// A bound on the bends holds only for its own number of crossings.
    pub(crate) fn least_bends(&self) -> usize {
        match self.best_cost() {
            Some(cost) if cost.crossings != self.bound.crossings => 0,
            _ => self.bound.bends,
        }
    }

    /// The drawing is made only if it is kept.
    pub(super) fn consider(&mut self, cost: Cost, origin: Origin, drawing: impl FnOnce() -> D) {
        let is_better = |best: &Best<D>| (cost, origin) < (best.cost, best.origin);
        if self.best.as_ref().is_none_or(is_better) {
            self.best = Some(Best {
                cost,
                drawing: drawing(),
                origin,
            });
        }
    }
}
