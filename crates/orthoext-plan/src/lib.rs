//! From a drawing to the problems that the engines solve.
//!
//! An [`Instance`] ranks a drawing's coordinates, finds its faces, and strips and joins the missing edges as far as
//! that keeps the optimum. What is left falls into [problems](Instance::problems) that share no face. An engine finds
//! a layout for each, and `orthoext_compact::draw` turns those into a drawing.
//!
//! This is the paper's setting: missing nodes are points, all edges are orthogonal, new edges cross nothing, and only
//! the order of coordinates matters. Drawn nodes may be boxes. [`Unsupported`] lists what is refused.
//!
//! This crate must not know any method, nor how good coordinates are chosen.
//!
//! ```
//! use orthoext_plan::model::{Drawing, Edge, Node};
//! use orthoext_plan::{Instance, Options};
//!
//! let mut drawing = Drawing::new();
//! let a = drawing.add_node(Node::new("a").at(0.0, 0.0));
//! let b = drawing.add_node(Node::new("b").at(4.0, 2.0));
//! let new = drawing.add_node(Node::new("new"));
//! drawing.add_edge(Edge::new(a, new));
//! drawing.add_edge(Edge::new(new, b));
//!
//! let instance = Instance::new(&drawing, &Options::default())?;
//! let links = instance.problems()[0].links();
//! assert_eq!((links.len(), links[0].free_turns), (1, 1), "one path, with a turn for the new node to sit on");
//! # Ok::<(), orthoext_plan::PlanError>(())
//! ```

// The steps behind an instance, which the other crates also take one by one:
//
// 1. A `Scenery` is the fixed drawing as rectangles.
// 2. A `Canvas` puts it on ranks, and finds the faces that missing edges can enter.
// 3. A `Sheet` is a canvas with the edges to draw on it.
// 4. A `Plan` reduces a sheet to independent problems.
// 5. `Plan::restore` turns their layouts into a `Sketch`.

mod canvas;
mod cost;
mod cover;
mod error;
mod extent;
mod instance;
mod lines;
mod plan;
mod reduce;
mod restore;
mod scenery;
mod sharing;
mod sheet;
mod sketch;
mod unsupported;

pub use orthoext_geometry as geometry;
pub use orthoext_model as model;
pub use orthoext_problem as problem;

pub use self::error::PlanError;
pub use self::instance::{Instance, Options};
pub use self::unsupported::Unsupported;
// These serve the other crates of the same version, and are no promise to anyone else.
#[doc(hidden)]
pub use self::{
    canvas::{Anchor, Canvas, faces_at, slots},
    cost::Cost,
    extent::{Extent, Position, greater, half_size, lesser},
    plan::Plan,
    reduce::{Path, Reduction, Rigour},
    restore::without_straight_points,
    scenery::{Kind, Obstacle, Scenery},
    sharing::may_share_a_port,
    sheet::{Crowded, Sheet, crowded_node, ends, incidences, main_canvas, pins, roots, sheets},
    sketch::{Sketch, SketchedNode},
};
