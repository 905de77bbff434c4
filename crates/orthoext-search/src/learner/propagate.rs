//! Unit propagation with two watched literals, and through the orders.

use super::clauses::{BINARY, Watch};
use super::literal::{Lit, Reason, Truth};
use super::state::Learner;

/// The work of taking up a list of watches, and how many of them are visited for one unit more.
const WORK_PER_LIST: u64 = 2;
const WATCHES_PER_WORK: u64 = 2;

impl Learner {
    /// Returns false on a conflict, whose literals are then in `conflict`.
    pub(super) fn propagate(&mut self) -> bool {
        loop {
            while let Some(&lit) = self.trail.get(self.clause_head) {
                self.clause_head += 1;
                if !self.visit_watches(!lit) {
                    return false;
                }
            }
            // The orders cost more, so they wait until the clauses have nothing to add.
            while self.clause_head == self.trail.len() {
                let Some(&lit) = self.trail.get(self.order_head) else {
                    return true;
                };
                self.order_head += 1;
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
        let truths = &mut self.truths[..];
        let variables = &mut self.variables[..];
        let trail = &mut self.trail;
        let level = self.levels.len() as u32;
        let mut force = |truths: &mut [Truth], lit: Lit, reason: Reason| {
            truths[lit.index()] = Truth::True;
            truths[(!lit).index()] = Truth::False;
            let variable = &mut variables[lit.variable()];
            variable.level = level;
            variable.reason = reason;
            trail.push(lit);
        };
        let arena = &mut self.clauses.arena[..];
        let lists = &mut self.clauses.watches[..];
        let mut list = std::mem::take(&mut lists[falsified.index()]);
        let mut next = 0;
        self.work += WORK_PER_LIST + list.len() as u64 / WATCHES_PER_WORK;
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
    // One of the two is the falsified literal. Exclusive or finds the other without a branch.
    *first = Lit(first.0 ^ second.0 ^ falsified.0);
    *second = falsified;
    watch.blocker = *first;
    if truths[first.index()] == Truth::True {
        return None;
    }
    let mut unwatched = rest.iter_mut().take(length.index() - 2);
    let replacement = unwatched.find(|lit| truths[lit.index()] != Truth::False)?;
    std::mem::swap(second, replacement);
    Some(*second)
}
