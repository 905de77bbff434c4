//! What a caller may ask of [`edit`](crate::edit()).

use std::time::Duration;

use orthoext_model::{CancelHandle, NodeId, Side, Spacing, Trunks};

use crate::options::Options;

/// Start from [`EditOptions::default`], which reads every habit from the diagram, and change what you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct EditOptions {
    /// The side towards which edges flow.
    pub flow: Option<Side>,
    /// The direction that the file declares. What is drawn outweighs it.
    pub usual_flow: Option<Side>,
    /// Whether new edges may run together with others.
    pub trunks: Trunks,
    /// What a crossing costs, in bends.
    pub crossing_cost: Option<f64>,
    /// The least distance between things. Without it, distances follow the diagram's, and give way where they must.
    pub spacing: Option<f64>,
    /// Where a new node has no room, in line or in its group, insert strips into the drawing.
    pub make_room: bool,
    /// Missing nodes that take the place of an edge. Room is made in line for these, even without `make_room`.
    pub inserted: Vec<NodeId>,
    /// After this long the run ends, with a drawing if it has one.
    pub time_limit: Option<Duration>,
    /// Stops the run early.
    pub cancel: CancelHandle,
}

impl EditOptions {
    /// What the steps that are shared with `solve` need to know.
    pub(super) fn shared(&self) -> Options {
        Options {
            spacing: self.spacing.map_or(Spacing::Auto, Spacing::AtLeast),
            make_room: self.make_room,
            allow_crossings: true,
            time_limit: self.time_limit,
            cancel: self.cancel.clone(),
            ..Options::default()
        }
    }
}
