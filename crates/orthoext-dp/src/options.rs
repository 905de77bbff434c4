//! Switches for studying the method. None changes the optimum.

/// Which tree decomposition orders the work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Decomposition {
    /// The one with the fewest predicted records, among the narrowest and the sweeps. Others get a try if it is slow.
    #[default]
    Best,
    /// The one that eliminates the rows in an order shuffled by this seed. It is valid, and can be very slow.
    Shuffled(u64),
}

/// Start from [`Options::default`], which has everything on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Prune each face to a clean instance (Lemma 5 of the paper).
    pub prune: bool,
    /// Project only critical corners, not all corners (Section 5.2).
    pub coarsen: bool,
    /// Delete the rows and columns that a neighbour can stand in for.
    pub dismantle: bool,
    /// The tree decomposition.
    pub decomposition: Decomposition,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            prune: true,
            coarsen: true,
            dismantle: true,
            decomposition: Decomposition::Best,
        }
    }
}
