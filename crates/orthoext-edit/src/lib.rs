//! Draws what a diagram lacks as its author would.
//!
//! It reads the diagram's habits (flow, gaps, rows, the middles of sides, trunks), prices each choice by how unusual
//! it is there, and takes the cheapest. All weights are in the module `weights`.
//!
//! This crate must not know proofs, file formats or pictures. It serves `orthoext::edit`, which checks its result.

// It serves the other crates of the same version, and is no promise to anyone else.
#![doc(hidden)]

mod arithmetic;
mod board;
mod draw;
mod exits;
mod habits;
mod measures;
mod placing;
mod region;
mod settings;
mod survey;
mod terms;
mod weights;
mod wiring;

pub use self::{
    draw::draw,
    measures::{Measures, measures},
    settings::{Settings, Undrawn},
};
