//! From a conflict to a learnt clause, or to the assumptions that caused it.

use super::{Learner, Lit, Reason};

/// How deep the search for redundant literals goes.
const DEEPEST_PROBE: usize = 12;

impl Learner {
    /// Adds the false literals that forced `lit`.
    pub(super) fn causes(&mut self, lit: Lit, reason: Reason, clause: &mut Vec<Lit>) {
        match (reason, self.arc(lit)) {
            (Reason::Binary(other), _) => clause.push(other),
            (Reason::Clause(index), _) => clause.extend_from_slice(&self.clauses.lits(index)[1..]),
            (Reason::Order(known), Some((axis, arc))) => {
                self.orders[axis].explain(arc, known, clause)
            }
            _ => {}
        }
    }

    fn level(&self, lit: Lit) -> usize {
        self.variables[lit.variable()].level as usize
    }

    /// Marks a literal, unless it is marked already or false for good.
    fn see(&mut self, lit: Lit) -> bool {
        let variable = &mut self.variables[lit.variable()];
        variable.level > 0 && !std::mem::replace(&mut variable.is_seen, true)
    }

    /// Learns the clause at the first unique implication point, jumps back, and returns the clause's glue.
    pub(super) fn learn(&mut self) -> u32 {
        let (mut learnt, mut causes) = (vec![Lit::FALSE], std::mem::take(&mut self.conflict));
        let (mut open, mut position) = (0, self.trail.len());
        loop {
            self.work += 4 + causes.len() as u64;
            for cause in causes.drain(..) {
                if self.see(cause) {
                    self.agenda.bump(cause.variable());
                    if self.level(cause) == self.levels.len() {
                        open += 1
                    } else {
                        learnt.push(cause)
                    }
                }
            }
            position = self.trail[..position]
                .iter()
                .rposition(|lit| self.variables[lit.variable()].is_seen)
                .unwrap_or(0);
            let lit = self.trail[position];
            self.variables[lit.variable()].is_seen = false;
            open -= 1;
            if open <= 0 {
                learnt[0] = !lit;
                break;
            }
            self.causes(lit, self.variables[lit.variable()].reason, &mut causes);
        }
        self.agenda.decay();
        self.minimise(&mut learnt);
        self.jump_back(learnt)
    }

    fn minimise(&mut self, learnt: &mut Vec<Lit>) {
        let mut marked = learnt.clone();
        let levels = learnt
            .iter()
            .fold(0u64, |levels, &lit| levels | 1 << (self.level(lit) % 64));
        let first = learnt[0];
        learnt.retain(|&lit| lit == first || !self.is_redundant(lit, levels, 0, &mut marked));
        marked
            .iter()
            .for_each(|lit| self.variables[lit.variable()].is_seen = false);
    }

    /// Whether the marked literals force this one through clauses.
    fn is_redundant(&mut self, lit: Lit, levels: u64, depth: usize, marked: &mut Vec<Lit>) -> bool {
        let reason = self.variables[lit.variable()].reason;
        let count = match reason {
            Reason::Binary(_) => 2,
            Reason::Clause(index) => self.clauses.lits(index).len(),
            Reason::Decision | Reason::Order(_) => return false,
        };
        self.work += 1;
        (1..count).all(|position| {
            let cause = match reason {
                Reason::Clause(index) => self.clauses.lits(index)[position],
                Reason::Binary(other) => other,
                _ => Lit::FALSE,
            };
            if self.level(cause) == 0 || self.variables[cause.variable()].is_seen {
                return true;
            }
            let is_hopeful = depth < DEEPEST_PROBE && levels >> (self.level(cause) % 64) & 1 == 1;
            let is_redundant = is_hopeful && self.is_redundant(cause, levels, depth + 1, marked);
            marked.extend((is_redundant && self.see(cause)).then_some(cause));
            is_redundant
        })
    }

    fn jump_back(&mut self, mut learnt: Vec<Lit>) -> u32 {
        learnt[1..].sort_unstable_by_key(|&lit| std::cmp::Reverse(self.level(lit)));
        let glue = learnt
            .chunk_by(|&a, &b| self.level(a) == self.level(b))
            .count() as u32;
        self.backtrack(learnt.get(1).map_or(0, |&lit| self.level(lit)));
        let reason = if learnt.len() > 1 {
            self.clauses.attach(&learnt, glue)
        } else {
            Reason::Decision
        };
        self.assign(learnt[0], reason);
        glue
    }

    /// The assumptions that a conflict on level 1 rests on, in the order in which they were made.
    pub(super) fn core(&mut self) -> Vec<Lit> {
        let (mut core, mut causes) = (Vec::new(), std::mem::take(&mut self.conflict));
        for position in (self.levels[0].0..self.trail.len()).rev() {
            self.work += causes.len() as u64;
            causes.drain(..).for_each(|cause| _ = self.see(cause));
            let lit = self.trail[position];
            let variable = &mut self.variables[lit.variable()];
            match (std::mem::take(&mut variable.is_seen), variable.reason) {
                (false, _) => {}
                (true, Reason::Decision) => core.push(lit),
                (true, reason) => self.causes(lit, reason, &mut causes),
            }
        }
        core.reverse();
        core
    }
}
