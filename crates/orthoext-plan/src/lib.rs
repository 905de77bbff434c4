//! From a drawing to the problems that methods solve, and from their layouts back to geometry.
//!
//! 1. A `Scenery` is the fixed drawing as rectangles.
//! 2. A `Canvas` puts it on ranks, and finds the faces that missing edges can enter.
//! 3. A `Sheet` is a canvas with the edges to draw on it.
//! 4. A `Plan` reduces a sheet to independent problems.
//! 5. `Plan::restore` turns their layouts into a `Sketch`.
//!
//! This crate must not know any method, nor how good coordinates are chosen.
//!
//! ```
//! use orthoext_model::{Drawing, Edge, Node};
//! use orthoext_plan::{Plan, Rigour, Scenery, main_canvas, sheets};
//!
//! let mut drawing = Drawing::new();
//! let a = drawing.add_node(Node::new("a").at(0.0, 0.0));
//! let b = drawing.add_node(Node::new("b").at(4.0, 2.0));
//! let edges = [drawing.add_edge(Edge::new(a, b))];
//!
//! let canvas = main_canvas(&drawing, Scenery::of(&drawing, false), &edges)?;
//! let sheet = sheets(&drawing, &canvas, &edges)?.remove(0);
//! let rigour = Rigour { bends_per_edge: None, has_spacing: false };
//! assert_eq!(Plan::new(&drawing, sheet, rigour)?.parts.len(), 1);
//! # Ok::<(), orthoext_model::SolveError>(())
//! ```

// It serves the other crates of the same version, and is no promise to anyone else.
#![doc(hidden)]

mod canvas;
mod cost;
mod cover;
mod extent;
mod lines;
mod plan;
mod reduce;
mod restore;
mod scenery;
mod sharing;
mod sheet;
mod sketch;

pub use self::canvas::{Anchor, Canvas, faces_at, slots};
pub use self::cost::Cost;
pub use self::extent::{Extent, Position, greater, half_size, lesser};
pub use self::plan::Plan;
pub use self::reduce::{Path, Reduction, Rigour};
pub use self::restore::without_straight_points;
pub use self::scenery::{Kind, Obstacle, Scenery};
pub use self::sharing::may_share_a_port;
pub use self::sheet::{
    Crowded, Sheet, crowded_node, ends, incidences, main_canvas, pins, roots, sheets,
};
pub use self::sketch::{Sketch, SketchedNode};
