//! One edge at a time among real obstacles, at the least price under a given [`Tariff`].
//!
//! Most edges are straight, or an L, a Z or a U, so those shapes are priced first. Only if more bends could still win
//! does a search run, on the lines that the things near the edge suggest. One function prices both, and it looks only
//! at what a spatial index finds beside each segment.

mod best;
mod index;
mod item;
mod lines;
mod price;
mod request;
mod scene;
mod search;
mod shapes;
mod spread;

pub use self::best::best_way;
pub use self::item::{Item, Thing};
pub use self::request::{Exit, Lengths, Request, Tariff, Way};
pub use self::scene::Scene;
