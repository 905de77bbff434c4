//! What [`solve`](crate::solve) returns.

use std::fmt;

use crate::{Drawing, EdgeId, NodeId};

/// What is known about the instance. `Optimal` and `Infeasible` are proofs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// No extension has fewer bends.
    Optimal,
    /// The drawing is valid; the minimum is at least the lower bound.
    Feasible,
    /// No extension exists within the limits asked for.
    Infeasible,
    /// Stopped with neither a drawing nor a proof; the lower bound holds.
    Unknown,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Optimal => "optimal",
            Self::Feasible => "feasible",
            Self::Infeasible => "infeasible",
            Self::Unknown => "unknown",
        })
    }
}

/// The outcome of a run.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Answer {
    /// What is proved.
    pub status: Status,
    /// The whole drawing, old and new. It has passed [`check_extension`](crate::check_extension).
    pub drawing: Option<Drawing>,
    /// The bends on the added edges, if there is a drawing.
    pub bends: Option<usize>,
    /// No extension has fewer bends than this.
    pub lower_bound: usize,
    /// The nodes that were missing.
    pub nodes: Vec<NodeId>,
    /// The edges that were missing.
    pub edges: Vec<EdgeId>,
    /// If infeasible: missing edges that cannot all be drawn.
    pub conflict: Vec<EdgeId>,
}
