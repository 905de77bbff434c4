//! Paths and places among real obstacles.
//!
//! This crate must not know any other method.

mod maze;

pub use self::maze::{Labyrinth, Slants};
