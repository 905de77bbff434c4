//! The interface of every method, and its place in a heat.

use orthoext_model::SolveError;

use super::lane::Lane;

/// Works on a subject until it has no more to add, or its lane stops it. An error ends the whole run.
pub(crate) type Method<S, D> = fn(&S, &mut Lane<'_, D>) -> Result<(), SolveError>;

/// A method, as it takes part in a heat.
pub(crate) struct Entrant<S, D> {
    pub(super) method: Method<S, D>,
    pub(super) start: u64,
    pub(super) rate: u64,
    pub(super) is_reserve: bool,
}

impl<S, D> Entrant<S, D> {
    /// It starts at once, and gets a full share of the processor.
    pub(crate) fn new(method: Method<S, D>) -> Self {
        Self {
            method,
            start: 0,
            rate: 1,
            is_reserve: false,
        }
    }

    /// It starts when the clock of the heat's first entrant shows this. A heat lists its entrants in that order.
    pub(crate) fn starting_at(self, start: u64) -> Self {
        Self { start, ..self }
    }

    /// Its clock runs this many times as fast, so it gets that much less of the processor.
    pub(crate) fn slowed_by(self, rate: u64) -> Self {
        Self { rate, ..self }
    }

    /// It only supplies drawings to fall back on, and has no part in any proof.
    pub(crate) fn in_reserve(self) -> Self {
        Self {
            is_reserve: true,
            ..self
        }
    }
}
