//! From a conflict to a learnt clause, or to the assumptions that caused it.

use super::literal::{Lit, Reason};
use super::state::Learner;

/// How deep the search for redundant literals goes.
const DEEPEST_PROBE: usize = 12;
const WORK_PER_RESOLUTION: u64 = 4;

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
        // The first place is kept for the literal that the clause will force.
        let mut learnt = vec![Lit::FALSE];
        let mut causes = std::mem::take(&mut self.conflict);
        // The marked literals of this level that are not yet resolved away.
        let mut open = 0;
        let mut position = self.trail.len();
        loop {
            self.work += WORK_PER_RESOLUTION + causes.len() as u64;
            for cause in causes.drain(..) {
                if self.see(cause) {
                    self.agenda.bump(cause.variable());
                    if self.level(cause) == self.levels.len() {
                        open += 1;
                    } else {
                        learnt.push(cause);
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
        let mut levels = 0;
        for &lit in learnt.iter() {
            levels |= self.level_bit(lit);
        }
        let first = learnt[0];
        learnt.retain(|&lit| lit == first || !self.is_redundant(lit, levels, 0, &mut marked));
        for lit in marked {
            self.variables[lit.variable()].is_seen = false;
        }
    }

    /// Levels share the bits of a word. A literal whose bit is not among a clause's cannot follow from it.
    fn level_bit(&self, lit: Lit) -> u64 {
        1 << (self.level(lit) % u64::BITS as usize)
    }

    /// Whether the marked literals force this one through clauses.
    fn is_redundant(&mut self, lit: Lit, levels: u64, depth: usize, marked: &mut Vec<Lit>) -> bool {
        match self.variables[lit.variable()].reason {
            Reason::Binary(cause) => {
                self.work += 1;
                self.is_covered(cause, levels, depth, marked)
            }
            Reason::Clause(clause) => {
                self.work += 1;
                for position in 1..self.clauses.lits(clause).len() {
                    let cause = self.clauses.lits(clause)[position];
                    if !self.is_covered(cause, levels, depth, marked) {
                        return false;
                    }
                }
                true
            }
            Reason::Decision | Reason::Order(_) => false,
        }
    }

    /// Whether a cause is false for good, marked, or redundant. If it is redundant, it gets a mark.
    #[inline]
    fn is_covered(&mut self, cause: Lit, levels: u64, depth: usize, marked: &mut Vec<Lit>) -> bool {
        if self.level(cause) == 0 || self.variables[cause.variable()].is_seen {
            return true;
        }
        let is_hopeful = depth < DEEPEST_PROBE && levels & self.level_bit(cause) != 0;
        if !is_hopeful || !self.is_redundant(cause, levels, depth + 1, marked) {
            return false;
        }
        if self.see(cause) {
            marked.push(cause);
        }
        true
    }

    /// Goes back to the level on which the clause forces its first literal, and returns its glue.
    fn jump_back(&mut self, mut learnt: Vec<Lit>) -> u32 {
        // An unstable sort would order ties differently on other platforms.
        learnt[1..].sort_by_key(|&lit| std::cmp::Reverse(self.level(lit)));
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
        let mut core = Vec::new();
        let mut causes = std::mem::take(&mut self.conflict);
        for position in (self.levels[0].trail_length..self.trail.len()).rev() {
            self.work += causes.len() as u64;
            for cause in causes.drain(..) {
                self.see(cause);
            }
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
