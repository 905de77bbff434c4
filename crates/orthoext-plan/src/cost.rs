//! What every method minimises.

/// Ordered by its fields, first to last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    /// Those of the crossings that are with a slanted edge.
    pub oblique_crossings: usize,
    /// The crossings that involve a new edge.
    pub crossings: usize,
    /// The bends on the new edges.
    pub bends: usize,
}
