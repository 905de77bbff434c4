//! Paths and places among real obstacles.
//!
//! A [`Labyrinth`] draws a sheet one node and edge at a time, with its sizes and spacing, and bounds its cost.
//!
//! This crate must not know any other method.

mod maze;

pub use self::maze::{Labyrinth, Slants};
