//! Conflict-driven clause learning, with an [`Order`] for each axis as its theory.
//!
//! All assumptions share level 1. Clauses, nodes and atoms are added on level 0, to which adding them returns.

mod agenda;
mod analyse;
mod clauses;
mod literal;
mod order;
mod search;

use orthoext_geometry::Axis;

use self::agenda::Agenda;
use self::clauses::Clauses;
pub(crate) use self::literal::Lit;
use self::literal::Truth;
pub(crate) use self::order::Node;
use self::order::{Arc, Order};
pub(crate) use self::search::Outcome;

/// When a variable must get a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Need {
    Always,
    /// While this topic is heeded.
    For(u32),
    /// It follows from the others, or from a choice.
    Never,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Reason {
    Decision,
    Binary(Lit),
    Clause(u32),
    /// It follows from this many of its axis's first arcs.
    Order(u32),
}

#[derive(Clone, Copy)]
struct Variable {
    level: u32,
    reason: Reason,
    phase: bool,
    is_seen: bool,
    need: Need,
}

#[derive(Default)]
pub(crate) struct Learner {
    /// By literal.
    truths: Vec<Truth>,
    variables: Vec<Variable>,
    /// What each variable says about the order, if anything.
    atoms: Vec<Option<(Axis, Node, Node)>>,
    clauses: Clauses,
    orders: [Order; 2],
    agenda: Agenda,
    trail: Vec<Lit>,
    /// The length of the trail when each level began, and how many choices were then known to be made.
    levels: Vec<(usize, usize)>,
    /// How much of the trail the clauses have seen, and how much the orders.
    heads: [usize; 2],
    /// Clauses over atoms that a model must satisfy, each with the two topics that it is about.
    choices: Vec<(Box<[Lit]>, [u32; 2])>,
    choices_made: usize,
    is_heeded: Vec<bool>,
    is_refuted: bool,
    conflict: Vec<Lit>,
    scratch: Vec<Lit>,
    work: u64,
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
        self.work += 12;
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
        if order.implies(Arc {
            from: a,
            to: b,
            is_strict: true,
        }) {
            return Lit::TRUE;
        } else if order.implies(Arc {
            from: b,
            to: a,
            is_strict: false,
        }) {
            return Lit::FALSE;
        }
        order.atom(a, b).unwrap_or_else(|| {
            let lit = self.fresh(Need::Never, true);
            self.atoms[lit.variable()] = Some((axis, a, b));
            self.orders[axis].add_atom(a, b, lit);
            lit
        })
    }

    /// States a < b for good. One of the two must be new.
    pub(crate) fn precede(&mut self, axis: Axis, a: Node, b: Node) {
        self.orders[axis].assert(
            Arc {
                from: a,
                to: b,
                is_strict: true,
            },
            Lit::TRUE,
            &mut self.scratch,
        );
        self.scratch.clear();
    }

    /// Makes a literal the first guess for its variable.
    pub(crate) fn prefer(&mut self, lit: Lit) {
        self.backtrack(0);
        self.variables[lit.variable()].phase = !lit.is_negated();
    }

    pub(crate) fn add(&mut self, lits: &[Lit]) {
        self.simplified(lits, |_, _| {});
    }

    /// Adds a clause whose atoms would otherwise stay open.
    pub(crate) fn add_choice(&mut self, lits: &[Lit], topics: [u32; 2]) {
        self.simplified(lits, |learner, clause| {
            learner.choices.push((clause.into(), topics))
        });
    }

    fn simplified(&mut self, lits: &[Lit], also: impl FnOnce(&mut Self, &[Lit])) {
        self.backtrack(0);
        let mut clause = std::mem::take(&mut self.scratch);
        let is_true = lits.iter().any(|&lit| {
            let is_true = self.holds(lit) || clause.contains(&!lit);
            if !self.holds(!lit) && !clause.contains(&lit) {
                clause.push(lit);
            }
            is_true
        });
        match clause[..] {
            _ if is_true => {}
            [] => self.is_refuted = true,
            [unit] => self.assign(unit, Reason::Decision),
            _ => {
                self.clauses.attach(&clause, 0);
                also(self, &clause);
            }
        }
        self.work += 5;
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
            self.work += self.variables.len() as u64 / 8;
        }
    }

    #[inline]
    pub(crate) fn holds(&self, lit: Lit) -> bool {
        self.truths[lit.index()] == Truth::True
    }

    /// Whether the model puts a at or before b.
    pub(crate) fn is_at_most(&self, axis: Axis, a: Node, b: Node) -> bool {
        self.orders[axis].implies(Arc {
            from: a,
            to: b,
            is_strict: false,
        })
    }

    /// How many nodes the model puts at or after this one, and the first node that is level with it.
    pub(crate) fn standing(&self, axis: Axis, node: Node) -> (u32, Node) {
        self.orders[axis].standing(node)
    }

    /// The arcs that make the model's order: their ends, whether they are strict, and their causes.
    pub(crate) fn arcs(&self, axis: Axis) -> impl Iterator<Item = ([Node; 2], bool, Lit)> + '_ {
        self.orders[axis]
            .arcs()
            .iter()
            .map(|&(arc, cause)| ([arc.from, arc.to], arc.is_strict, cause))
    }

    pub(crate) fn charge(&mut self, work: usize) {
        self.work += work as u64;
    }

    #[inline]
    fn assign(&mut self, lit: Lit, reason: Reason) {
        (self.truths[lit.index()], self.truths[(!lit).index()]) = (Truth::True, Truth::False);
        let variable = &mut self.variables[lit.variable()];
        (variable.level, variable.reason) = (self.levels.len() as u32, reason);
        self.trail.push(lit);
    }

    fn begin_level(&mut self) {
        self.levels.push((self.trail.len(), self.choices_made));
        self.orders.iter_mut().for_each(Order::begin_level);
    }

    #[inline]
    fn backtrack(&mut self, level: usize) {
        let Some(&(length, choices_made)) = self.levels.get(level) else {
            return;
        };
        for lit in self.trail.drain(length..) {
            (self.truths[lit.index()], self.truths[(!lit).index()]) = (Truth::Open, Truth::Open);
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
        self.orders
            .iter_mut()
            .for_each(|order| order.backtrack(level));
        (self.heads, self.choices_made) = ([length; 2], choices_made);
    }

    /// What a true literal says about the order.
    #[inline]
    fn arc(&self, lit: Lit) -> Option<(Axis, Arc)> {
        let (axis, a, b) = self.atoms[lit.variable()]?;
        Some((
            axis,
            if lit.is_negated() {
                Arc {
                    from: b,
                    to: a,
                    is_strict: false,
                }
            } else {
                Arc {
                    from: a,
                    to: b,
                    is_strict: true,
                }
            },
        ))
    }
}
