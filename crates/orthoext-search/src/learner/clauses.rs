//! The clause store, and unit propagation with two watched literals.

use smallvec::SmallVec;

use super::literal::Truth;
use super::{Learner, Lit, Reason};

/// A clause of two literals lives in its watches alone.
const BINARY: u32 = u32::MAX;
/// Learnt clauses that span no more levels than this are kept for good.
const LASTING_GLUE: u32 = 3;
/// A clause's length and its glue come before its literals.
const HEADER: usize = 2;

#[derive(Clone, Copy)]
struct Watch {
    clause: u32,
    /// If it is true, the clause need not be looked at.
    blocker: Lit,
}

#[derive(Default)]
pub(super) struct Clauses {
    arena: Vec<Lit>,
    /// By literal: the clauses to visit when it becomes false.
    watches: Vec<SmallVec<[Watch; 6]>>,
    /// How many learnt clauses may be dropped.
    pub(super) fleeting: usize,
    reductions: usize,
}

impl Clauses {
    pub(super) fn add_variable(&mut self) {
        self.watches.extend([SmallVec::new(), SmallVec::new()]);
    }

    pub(super) fn bytes(&self) -> usize {
        3 * size_of::<Lit>() * self.arena.len() + 200 * self.watches.len()
    }

    /// Returns the reason that it gives for its first literal. A given clause has glue 0.
    pub(super) fn attach(&mut self, lits: &[Lit], glue: u32) -> Reason {
        let clause = if lits.len() == 2 { BINARY } else { self.arena.len() as u32 };
        self.watches[lits[0].index()].push(Watch { clause, blocker: lits[1] });
        self.watches[lits[1].index()].push(Watch { clause, blocker: lits[0] });
        if clause == BINARY {
            return Reason::Binary(lits[1]);
        }
        self.arena.extend([Lit(lits.len() as u32), Lit(glue)]);
        self.arena.extend_from_slice(lits);
        self.fleeting += usize::from(glue > LASTING_GLUE);
        Reason::Clause(clause)
    }

    #[inline]
    pub(super) fn lits(&self, clause: u32) -> &[Lit] {
        &self.arena[clause as usize + HEADER..][..self.arena[clause as usize].index()]
    }

    pub(super) fn is_crowded(&self) -> bool {
        self.fleeting > 1500 + 200 * self.reductions
    }

    /// Drops the satisfied clauses and the worse half of the fleeting ones. Only on level 0.
    pub(super) fn reduce(&mut self, truths: &[Truth]) -> usize {
        let next = |&clause: &usize| Some(clause + HEADER + self.arena.get(clause)?.index());
        let all: Vec<usize> =
            std::iter::successors(Some(0), next).take_while(|&clause| clause < self.arena.len()).collect();
        let badness = |&clause: &usize| (self.arena[clause + 1].0, std::cmp::Reverse(clause));
        let mut fleeting: Vec<_> = all.iter().map(badness).filter(|&(glue, _)| glue > LASTING_GLUE).collect();
        fleeting.sort_unstable();
        let worst_kept = fleeting.get(fleeting.len() / 2).copied();
        let kept: Vec<usize> =
            all.into_iter().filter(|clause| worst_kept.is_none_or(|worst| badness(clause) <= worst)).collect();

        let old = std::mem::take(&mut self.arena);
        self.watches.iter_mut().for_each(|watches| watches.retain(|watch| watch.clause == BINARY));
        (self.fleeting, self.reductions) = (0, self.reductions + 1);
        for clause in kept {
            let lits = &old[clause + HEADER..][..old[clause].index()];
            if lits.iter().all(|lit| truths[lit.index()] != Truth::True) {
                self.attach(lits, old[clause + 1].0);
            }
        }
        old.len()
    }
}

impl Learner {
    /// Returns false on a conflict, whose literals are then in `conflict`.
    pub(super) fn propagate(&mut self) -> bool {
        loop {
            while let Some(&lit) = self.trail.get(self.heads[0]) {
                self.heads[0] += 1;
                if !self.visit_watches(!lit) {
                    return false;
                }
            }
            while self.heads[0] == self.trail.len() {
                let Some(&lit) = self.trail.get(self.heads[1]) else { return true };
                self.heads[1] += 1;
                if !self.tell_order(lit) {
                    return false;
                }
            }
        }
    }

    #[inline]
    fn tell_order(&mut self, lit: Lit) -> bool {
        let Some((axis, arc)) = self.arc(lit) else { return true };
        self.orders[axis].assert(arc, lit, &mut self.scratch);
        let reason = Reason::Order(self.orders[axis].arc_count());
        while let Some(implied) = self.scratch.pop() {
            match self.truths[implied.index()] {
                Truth::True => {}
                Truth::Open => self.assign(implied, reason),
                Truth::False => {
                    self.scratch.clear();
                    let mut conflict = vec![implied];
                    self.causes(implied, reason, &mut conflict);
                    self.conflict = conflict;
                    return false;
                }
            }
        }
        true
    }

    #[inline]
    fn visit_watches(&mut self, falsified: Lit) -> bool {
        self.work += 2;
        if self.clauses.watches[falsified.index()].is_empty() {
            return true;
        }
        let mut list = std::mem::take(&mut self.clauses.watches[falsified.index()]);
        let watches = list.as_mut_slice();
        let (mut kept, mut next, mut is_consistent) = (0, 0, true);
        while next < watches.len() && is_consistent {
            let mut watch = watches[next];
            next += 1;
            if self.truths[watch.blocker.index()] != Truth::True {
                if watch.clause != BINARY && self.rewatch(&mut watch, falsified) {
                    continue;
                }
                match (self.truths[watch.blocker.index()], watch.clause) {
                    (Truth::True, _) => {}
                    (Truth::Open, BINARY) => self.assign(watch.blocker, Reason::Binary(falsified)),
                    (Truth::Open, clause) => self.assign(watch.blocker, Reason::Clause(clause)),
                    (Truth::False, BINARY) => (self.conflict, is_consistent) = (vec![watch.blocker, falsified], false),
                    (Truth::False, clause) => {
                        (self.conflict, is_consistent) = (self.clauses.lits(clause).to_vec(), false)
                    }
                }
            }
            watches[kept] = watch;
            kept += 1;
        }
        self.work += next as u64 / 2;
        watches.copy_within(next.., kept);
        list.truncate(list.len() - (next - kept));
        self.clauses.watches[falsified.index()] = list;
        is_consistent
    }

    /// Moves the watch to a literal that is not false, if that is needed and possible. The blocker becomes the first.
    #[inline]
    fn rewatch(&mut self, watch: &mut Watch, falsified: Lit) -> bool {
        let length = self.clauses.arena[watch.clause as usize].index();
        let [first, second, rest @ ..] = &mut self.clauses.arena[watch.clause as usize + HEADER..][..length] else {
            return false;
        };
        (*first, *second) = (Lit(first.0 ^ second.0 ^ falsified.0), falsified);
        watch.blocker = *first;
        if self.truths[first.index()] == Truth::True {
            return false;
        }
        let Some(other) = rest.iter_mut().find(|lit| self.truths[lit.index()] != Truth::False) else { return false };
        std::mem::swap(second, other);
        self.clauses.watches[second.index()].push(*watch);
        true
    }
}
