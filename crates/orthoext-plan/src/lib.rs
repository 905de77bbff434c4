//! From a drawing to the problems that methods solve, and from their layouts back to geometry.
//!
//! This crate must not know any method.

mod canvas;
mod cost;
mod lines;
mod plan;
mod reduce;
mod restore;
mod scenery;
mod sheet;
mod sketch;

pub use self::canvas::{Anchor, Canvas, faces_at, slots};
pub use self::cost::Cost;
pub use self::plan::Plan;
pub use self::reduce::{Reduction, Rigour};
pub use self::restore::without_straight_points;
pub use self::scenery::{Extent, Kind, Obstacle, Position, Scenery, half_size};
pub use self::sheet::{
    Crowded, Sheet, crowded_node, ends, incidences, main_canvas, pins, roots, sheets,
};
pub use self::sketch::{Sketch, SketchedNode};
