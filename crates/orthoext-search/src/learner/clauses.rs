//! The clause store, and unit propagation with two watched literals.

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
    watches: Vec<Vec<Watch>>,
    /// How many learnt clauses may be dropped.
    pub(super) fleeting: usize,
    reductions: usize,
}

impl Clauses {
    pub(super) fn add_variable(&mut self) {
        self.watches.extend([Vec::new(), Vec::new()]);
    }

    pub(super) fn bytes(&self) -> usize {
        3 * size_of::<Lit>() * self.arena.len() + 200 * self.watches.len()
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
        let all: Vec<usize> = std::iter::successors(Some(0), next)
            .take_while(|&clause| clause < self.arena.len())
            .collect();
        let badness = |&clause: &usize| (self.arena[clause + 1].0, std::cmp::Reverse(clause));
        let mut fleeting: Vec<_> = all
            .iter()
            .map(badness)
            .filter(|&(glue, _)| glue > LASTING_GLUE)
            .collect();
        fleeting.sort_unstable();
        let worst_kept = fleeting.get(fleeting.len() / 2).copied();
        let kept: Vec<usize> = all
            .into_iter()
            .filter(|clause| worst_kept.is_none_or(|worst| badness(clause) <= worst))
            .collect();

        let old = std::mem::take(&mut self.arena);
        self.watches
            .iter_mut()
            .for_each(|watches| watches.retain(|watch| watch.clause == BINARY));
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
                let Some(&lit) = self.trail.get(self.heads[1]) else {
                    return true;
                };
                self.heads[1] += 1;
                if !self.tell_order(lit) {
                    return false;
                }
            }
        }
    }

    #[inline]
    fn tell_order(&mut self, lit: Lit) -> bool {
        let Some((axis, arc)) = self.arc(lit) else {
            return true;
        };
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

    /// Works on borrowed slices, which the compiler can keep in registers.
    #[inline]
    fn visit_watches(&mut self, falsified: Lit) -> bool {
        let (truths, variables, trail) = (
            &mut self.truths[..],
            &mut self.variables[..],
            &mut self.trail,
        );
        let level = self.levels.len() as u32;
        let mut force = |truths: &mut [Truth], lit: Lit, reason: Reason| {
            (truths[lit.index()], truths[(!lit).index()]) = (Truth::True, Truth::False);
            let variable = &mut variables[lit.variable()];
            (variable.level, variable.reason) = (level, reason);
            trail.push(lit);
        };
        let (arena, lists) = (&mut self.clauses.arena[..], &mut self.clauses.watches[..]);
        let (mut list, mut next) = (std::mem::take(&mut lists[falsified.index()]), 0);
        self.work += 2 + list.len() as u64 / 2;
        while let Some(watch) = list.get_mut(next) {
            if truths[watch.blocker.index()] != Truth::True {
                if watch.clause != BINARY
                    && let Some(other) = rewatch(arena, truths, watch, falsified)
                {
                    lists[other.index()].push(list.swap_remove(next));
                    continue;
                }
                match truths[watch.blocker.index()] {
                    Truth::True => {}
                    Truth::Open if watch.clause == BINARY => {
                        force(truths, watch.blocker, Reason::Binary(falsified))
                    }
                    Truth::Open => force(truths, watch.blocker, Reason::Clause(watch.clause)),
                    Truth::False => break,
                }
            }
            next += 1;
        }
        let clash = list.get(next).copied();
        lists[falsified.index()] = list;
        match clash {
            Some(Watch {
                clause: BINARY,
                blocker,
            }) => self.conflict = vec![blocker, falsified],
            Some(Watch { clause, .. }) => self.conflict = self.clauses.lits(clause).to_vec(),
            None => {}
        }
        clash.is_none()
    }
}

/// The literal that the watch moves to, if it must and can. Its blocker becomes the clause's first literal.
#[inline]
fn rewatch(arena: &mut [Lit], truths: &[Truth], watch: &mut Watch, falsified: Lit) -> Option<Lit> {
    let [length, _, first, second, rest @ ..] = &mut arena[watch.clause as usize..] else {
        return None;
    };
    (*first, *second) = (Lit(first.0 ^ second.0 ^ falsified.0), falsified);
    watch.blocker = *first;
    if truths[first.index()] == Truth::True {
        return None;
    }
    std::mem::swap(
        second,
        rest.iter_mut()
            .take(length.index() - 2)
            .find(|lit| truths[lit.index()] != Truth::False)?,
    );
    Some(*second)
}
