//! The stages of the method in each face, as plain data in the drawing's own coordinates.
//!
//! `orthoext::explain` makes an [`Explanation`], and `orthoext-render` shows it. This crate must not know any solver.

mod explanation;
mod graphs;
mod view;

pub use explanation::{
    ChosenPort, DecomposedGraph, Explanation, FaceStages, NiceNode, Sector, Shape,
};
pub use orthoext_sectors::Dimension;
pub use orthoext_treedec::Step;
#[doc(hidden)]
pub use view::{Findings, View};
