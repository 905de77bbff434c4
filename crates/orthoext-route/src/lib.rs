//! Paths and places among real obstacles.
//!
//! `best_way` routes one edge through a `Scene` under any `Tariff`, and looks only at what is near. It proves
//! nothing. A `Labyrinth` looks at a whole sheet on the grid through all its obstacles, and so can bound its cost.
//!
//! This crate must not know any other method, nor what makes a drawing look good.

// It serves the other crates of the same version, and is no promise to anyone else.
#![doc(hidden)]

mod maze;
mod router;

pub use self::maze::{Labyrinth, Slants};
pub use self::router::{Exit, Item, Lengths, Request, Scene, Tariff, Thing, Way, best_way};
