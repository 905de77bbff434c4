//! React Flow's JSON, as `toObject()` writes it. A position counts from the parent's top left corner.
//!
//! React Flow stores no routes, so they go into each edge's `data`, in absolute coordinates.

mod detect;
mod edge;
mod handles;
mod hierarchy;
mod looks;
mod node;
mod read;
mod remove;
mod write;
mod write_edges;
mod write_nodes;

pub(crate) use self::detect::{Likeness, likeness};
pub(crate) use self::edge::RemovedEdge;
pub(crate) use self::read::read;
pub(crate) use self::remove::remove;
pub(crate) use self::write::write;
