//! What a caller may ask, and what it may be told.

use orthoext_model::{EdgeId, NodeId, Side, Trunks};
use orthoext_problem::Stopped;

/// What overrides the diagram's own habits. Start from [`Settings::default`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// The side towards which edges flow.
    pub flow: Option<Side>,
    /// The same as a mere guess, which drawn edges soon outvote.
    pub usual_flow: Option<Side>,
    /// Whether edges with a common end may run together.
    pub trunks: Trunks,
    /// What a crossing costs, in bends.
    pub crossing_cost: Option<f64>,
    /// The least distance between things that do not touch.
    pub spacing: f64,
    /// Whether crossings, and then bends, outweigh all taste, and text is never crossed.
    pub is_frugal: bool,
}

/// Why there is no drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undrawn {
    /// The monitor said so.
    Stopped,
    /// This node's group has no room for it.
    NoPlace(NodeId),
    /// No way was found for this edge.
    NoRoute(EdgeId),
}

impl From<Stopped> for Undrawn {
    fn from(_: Stopped) -> Self {
        Self::Stopped
    }
}
