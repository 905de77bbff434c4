//! Shortest paths on the grid through all obstacles' sides, by crossings, then bends, then length.
//!
//! One edge at a time, that is exact. So each new node with its edges to the fixed drawing gives a bound, if those edges
//! may ignore each other; and placing nodes and routing edges one after the other gives a drawing.

mod bound;
mod draw;
mod field;
mod floor;
mod labyrinth;
mod mates;
mod placement;
mod price;
mod scene;
mod terminal;

pub use self::labyrinth::Labyrinth;
pub use self::scene::Slants;
