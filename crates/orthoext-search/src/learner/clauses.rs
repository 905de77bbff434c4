//! The clause store.

use super::literal::{Lit, Reason, Truth};

/// A clause of two literals lives in its watches alone.
pub(super) const BINARY: u32 = u32::MAX;
/// Learnt clauses that span no more levels than this are kept for good.
const LASTING_GLUE: u32 = 3;
/// A clause's length and its glue come before its literals.
const HEADER: usize = 2;
/// So many fleeting clauses are kept at first, and so many more after each reduction.
const FIRST_CAPACITY: usize = 1500;
const CAPACITY_STEP: usize = 200;
/// Estimates of memory. A reduction holds the old arena beside a new one that grows by doubling.
const ARENA_COPIES: usize = 3;
const BYTES_PER_LITERAL: usize = 200;

#[derive(Clone, Copy)]
pub(super) struct Watch {
    pub(super) clause: u32,
    /// If it is true, the clause need not be looked at.
    pub(super) blocker: Lit,
}

#[derive(Default)]
pub(super) struct Clauses {
    pub(super) arena: Vec<Lit>,
    /// By literal: the clauses to visit when it becomes false.
    pub(super) watches: Vec<Vec<Watch>>,
    /// How many learnt clauses may be dropped.
    fleeting: usize,
    reductions: usize,
}

impl Clauses {
    pub(super) fn add_variable(&mut self) {
        self.watches.extend([Vec::new(), Vec::new()]);
    }

    pub(super) fn bytes(&self) -> usize {
        ARENA_COPIES * size_of::<Lit>() * self.arena.len() + BYTES_PER_LITERAL * self.watches.len()
    }

    /// Returns the reason that it gives for its first literal. A given clause has glue 0.
    pub(super) fn attach(&mut self, lits: &[Lit], glue: u32) -> Reason {
        let clause = if lits.len() == 2 {
            BINARY
        } else {
            self.arena.len() as u32
        };
        self.watches[lits[0].index()].push(Watch {
            clause,
            blocker: lits[1],
        });
        self.watches[lits[1].index()].push(Watch {
            clause,
            blocker: lits[0],
        });
        if clause == BINARY {
            return Reason::Binary(lits[1]);
        }
        self.arena.extend([Lit(lits.len() as u32), Lit(glue)]);
        self.arena.extend_from_slice(lits);
        if glue > LASTING_GLUE {
            self.fleeting += 1;
        }
        Reason::Clause(clause)
    }

    #[inline]
    pub(super) fn lits(&self, clause: u32) -> &[Lit] {
        &self.arena[clause as usize + HEADER..][..self.arena[clause as usize].index()]
    }

    pub(super) fn is_crowded(&self) -> bool {
        self.fleeting > FIRST_CAPACITY + CAPACITY_STEP * self.reductions
    }

    /// Drops the satisfied clauses and the worse half of the fleeting ones. Only on level 0. Returns the work.
    pub(super) fn reduce(&mut self, truths: &[Truth]) -> usize {
        let old = std::mem::take(&mut self.arena);
        let mut all = Vec::new();
        let mut start = 0;
        while start < old.len() {
            all.push(start);
            start += HEADER + old[start].index();
        }
        let glue = |clause: usize| old[clause + 1].0;
        // Of two clauses with the same glue, the older is worse.
        let badness = |clause: usize| (glue(clause), std::cmp::Reverse(clause));
        let mut fleeting: Vec<_> = all
            .iter()
            .filter(|&&clause| glue(clause) > LASTING_GLUE)
            .map(|&clause| badness(clause))
            .collect();
        fleeting.sort_unstable();
        let worst_kept = fleeting.get(fleeting.len() / 2).copied();

        for watches in &mut self.watches {
            watches.retain(|watch| watch.clause == BINARY);
        }
        self.fleeting = 0;
        self.reductions += 1;
        for clause in all {
            let lits = &old[clause + HEADER..][..old[clause].index()];
            let is_kept = worst_kept.is_none_or(|worst| badness(clause) <= worst);
            if is_kept && lits.iter().all(|lit| truths[lit.index()] != Truth::True) {
                self.attach(lits, glue(clause));
            }
        }
        old.len()
    }
}
