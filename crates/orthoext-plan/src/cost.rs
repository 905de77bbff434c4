//! What every method minimises.

/// Ordered by its fields, first to last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    pub oblique_crossings: usize,
    pub crossings: usize,
    pub bends: usize,
}
