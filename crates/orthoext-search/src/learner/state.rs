//! The learner's variables and trail, and how a formula is put in.

use orthoext_geometry::Axis;

use super::agenda::Agenda;
use super::clauses::Clauses;
use super::literal::{Lit, Reason, Truth};
use super::order::{Arc, Node, Order};

const WORK_PER_VARIABLE: u64 = 12;
const WORK_PER_CLAUSE: u64 = 5;
const VARIABLES_SCANNED_PER_WORK: u64 = 8;

/// When a variable must get a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Need {
    Always,
    /// While this topic is heeded.
    For(u32),
    /// It follows from the others, or from a choice.
    Never,
}

#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub(super) level: u32,
    pub(super) reason: Reason,
    pub(super) phase: bool,
    pub(super) is_seen: bool,
    pub(super) need: Need,
}

/// How things stood when a level began.
#[derive(Clone, Copy)]
pub(super) struct Level {
    pub(super) trail_length: usize,
    pub(super) choices_made: usize,
}

/// A clause over atoms that a model must satisfy while both its topics are heeded.
pub(super) struct Choice {
    pub(super) lits: Box<[Lit]>,
    pub(super) topics: [u32; 2],
}

#[derive(Default)]
pub(crate) struct Learner {
    /// By literal.
    pub(super) truths: Vec<Truth>,
    pub(super) variables: Vec<Variable>,
    /// What each variable says about the order, if anything.
    pub(super) atoms: Vec<Option<(Axis, Arc)>>,
    pub(super) clauses: Clauses,
    pub(super) orders: [Order; 2],
    pub(super) agenda: Agenda,
    pub(super) trail: Vec<Lit>,
    pub(super) levels: Vec<Level>,
    /// How much of the trail the clauses have seen.
    pub(super) clause_head: usize,
    /// How much of the trail the orders have seen.
    pub(super) order_head: usize,
    pub(super) choices: Vec<Choice>,
    /// So many of the first choices are known to be satisfied or unheeded.
    pub(super) choices_made: usize,
    pub(super) is_heeded: Vec<bool>,
    pub(super) is_refuted: bool,
    pub(super) conflict: Vec<Lit>,
    pub(super) scratch: Vec<Lit>,
    pub(super) work: u64,
}

impl Learner {
    pub(crate) fn new(topics: usize) -> Self {
        let mut learner = Self {
            is_heeded: vec![true; topics],
            ..Self::default()
        };
        learner.fresh(Need::Never, true);
        learner.assign(Lit::TRUE, Reason::Decision);
        learner
    }

    pub(crate) fn fresh(&mut self, need: Need, phase: bool) -> Lit {
        let variable = self.variables.len();
        self.truths.extend([Truth::Open; 2]);
        self.variables.push(Variable {
            level: 0,
            reason: Reason::Decision,
            phase,
            is_seen: false,
            need,
        });
        self.atoms.push(None);
        self.clauses.add_variable();
        self.agenda.add_variable();
        if need != Need::Never {
            self.agenda.insert(variable);
        }
        self.work += WORK_PER_VARIABLE;
        Lit::of(variable)
    }

    pub(crate) fn node(&mut self, axis: Axis) -> Node {
        self.backtrack(0);
        self.orders[axis].add_node()
    }

    pub(crate) fn node_count(&self, axis: Axis) -> usize {
        self.orders[axis].len()
    }

    /// The literal a < b.
    pub(crate) fn less(&mut self, axis: Axis, a: Node, b: Node) -> Lit {
        self.backtrack(0);
        let order = &self.orders[axis];
        let arc = Arc::less(a, b);
        if order.implies(arc) {
            return Lit::TRUE;
        }
        if order.implies(arc.negated()) {
            return Lit::FALSE;
        }
        if let Some(lit) = order.atom(a, b) {
            return lit;
        }
        let lit = self.fresh(Need::Never, true);
        self.atoms[lit.variable()] = Some((axis, arc));
        self.orders[axis].add_atom(a, b, lit);
        lit
    }

    /// States a < b for good. One of the two must be new.
    pub(crate) fn precede(&mut self, axis: Axis, a: Node, b: Node) {
        self.orders[axis].assert(Arc::less(a, b), Lit::TRUE, &mut self.scratch);
        self.scratch.clear();
    }

    /// Makes a literal the first guess for its variable.
    pub(crate) fn prefer(&mut self, lit: Lit) {
        self.backtrack(0);
        self.variables[lit.variable()].phase = !lit.is_negated();
    }

    pub(crate) fn add(&mut self, lits: &[Lit]) {
        self.add_clause(lits, None);
    }

    /// Adds a clause whose atoms would otherwise stay open.
    pub(crate) fn add_choice(&mut self, lits: &[Lit], topics: [u32; 2]) {
        self.add_clause(lits, Some(topics));
    }

    /// Leaves out the literals that are repeated or false for good.
    fn add_clause(&mut self, lits: &[Lit], choice_topics: Option<[u32; 2]>) {
        self.backtrack(0);
        self.work += WORK_PER_CLAUSE;
        let mut clause = std::mem::take(&mut self.scratch);
        let mut is_satisfied = false;
        for &lit in lits {
            if self.holds(lit) || clause.contains(&!lit) {
                is_satisfied = true;
                break;
            }
            if !self.holds(!lit) && !clause.contains(&lit) {
                clause.push(lit);
            }
        }
        match clause[..] {
            _ if is_satisfied => {}
            [] => self.is_refuted = true,
            [unit] => self.assign(unit, Reason::Decision),
            _ => {
                self.clauses.attach(&clause, 0);
                if let Some(topics) = choice_topics {
                    let lits = clause.as_slice().into();
                    self.choices.push(Choice { lits, topics });
                }
            }
        }
        clause.clear();
        self.scratch = clause;
    }

    /// From now on, only the variables and choices of these topics need values.
    pub(crate) fn heed(&mut self, is_heeded: &[bool]) {
        if self.is_heeded != is_heeded {
            self.backtrack(0);
            self.is_heeded.copy_from_slice(is_heeded);
            self.choices_made = 0;
            for variable in 0..self.variables.len() {
                if matches!(self.variables[variable].need, Need::For(topic) if is_heeded[topic as usize])
                {
                    self.agenda.insert(variable);
                }
            }
            self.work += self.variables.len() as u64 / VARIABLES_SCANNED_PER_WORK;
        }
    }

    #[inline]
    pub(crate) fn holds(&self, lit: Lit) -> bool {
        self.truths[lit.index()] == Truth::True
    }

    /// Whether the model puts a at or before b.
    pub(crate) fn is_at_most(&self, axis: Axis, a: Node, b: Node) -> bool {
        self.orders[axis].implies(Arc::at_most(a, b))
    }

    /// How many nodes the model puts at or after this one, and the first node that is level with it.
    pub(crate) fn standing(&self, axis: Axis, node: Node) -> (u32, Node) {
        self.orders[axis].standing(node)
    }

    /// The arcs that make the model's order, with their causes.
    pub(crate) fn arcs(&self, axis: Axis) -> &[(Arc, Lit)] {
        self.orders[axis].arcs()
    }

    pub(crate) fn charge(&mut self, work: usize) {
        self.work += work as u64;
    }

    #[inline]
    pub(super) fn assign(&mut self, lit: Lit, reason: Reason) {
        self.truths[lit.index()] = Truth::True;
        self.truths[(!lit).index()] = Truth::False;
        let variable = &mut self.variables[lit.variable()];
        variable.level = self.levels.len() as u32;
        variable.reason = reason;
        self.trail.push(lit);
    }

    pub(super) fn begin_level(&mut self) {
        self.levels.push(Level {
            trail_length: self.trail.len(),
            choices_made: self.choices_made,
        });
        for order in &mut self.orders {
            order.begin_level();
        }
    }

    #[inline]
    pub(super) fn backtrack(&mut self, level: usize) {
        let Some(&start) = self.levels.get(level) else {
            return;
        };
        for lit in self.trail.drain(start.trail_length..) {
            self.truths[lit.index()] = Truth::Open;
            self.truths[(!lit).index()] = Truth::Open;
            let variable = &mut self.variables[lit.variable()];
            variable.phase = !lit.is_negated();
            let is_wanted = match variable.need {
                Need::Always => true,
                Need::For(topic) => self.is_heeded[topic as usize],
                Need::Never => false,
            };
            if is_wanted {
                self.agenda.insert(lit.variable());
            }
        }
        self.levels.truncate(level);
        for order in &mut self.orders {
            order.backtrack(level);
        }
        self.clause_head = start.trail_length;
        self.order_head = start.trail_length;
        self.choices_made = start.choices_made;
    }

    /// What a true literal says about the order.
    #[inline]
    pub(super) fn arc(&self, lit: Lit) -> Option<(Axis, Arc)> {
        let (axis, arc) = self.atoms[lit.variable()]?;
        if lit.is_negated() {
            Some((axis, arc.negated()))
        } else {
            Some((axis, arc))
        }
    }
}
