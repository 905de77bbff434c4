//! Conflict-driven clause learning, with an [`Order`](order::Order) for each axis as its theory.
//!
//! All assumptions share level 1. Clauses, nodes and atoms are added on level 0, to which adding them returns.

mod agenda;
mod analyse;
mod clauses;
mod literal;
mod order;
mod propagate;
mod search;
mod state;
#[cfg(test)]
mod tests;

pub(crate) use self::literal::Lit;
pub(crate) use self::order::Node;
pub(crate) use self::search::Outcome;
pub(crate) use self::state::{Learner, Need};
