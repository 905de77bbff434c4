//! Extend an orthogonal drawing with the fewest bends, move nothing, and prove the minimum.
//!
//! Build a [`Drawing`] in which whatever has no geometry is missing, and call [`solve`]. Every drawing that it returns
//! has passed [`check_extension`], which shares no code with it.
//!
//! This crate must not know file formats, pictures or terminals.
//!
//! ```
//! use orthoext::{Drawing, Edge, Node, Options, Status, solve};
//!
//! let mut drawing = Drawing::new();
//! let a = drawing.add_node(Node::new("a").at(0.0, 0.0));
//! let b = drawing.add_node(Node::new("b").at(4.0, 2.0));
//! let new = drawing.add_node(Node::new("new"));
//! drawing.add_edge(Edge::new(a, b).through([(4.0, 0.0)]));
//! drawing.add_edge(Edge::new(a, new));
//! drawing.add_edge(Edge::new(new, b));
//!
//! let answer = solve(&drawing, &Options::default())?;
//! assert_eq!((answer.status, answer.bends), (Status::Optimal, Some(0)));
//! # Ok::<(), orthoext::SolveError>(())
//! ```

mod answer;
mod assemble;
mod canvas;
mod check;
mod conflict;
mod coordinates;
mod drawing;
mod edit;
mod engines;
pub mod explain;
mod fitting;
mod options;
mod plan;
mod race;
mod scenery;
mod solve;
mod strip;
mod task;
mod validate;

pub use answer::{Answer, Interruption, Notice, Status};
pub use check::{Fault, FaultKind, Report, Rules, check, check_extension, check_parts};
#[doc(hidden)]
pub use drawing::brief;
pub use drawing::{Drawing, Edge, EdgeId, Node, NodeId, Role, Route, Side, Size};
pub use edit::NameError;
pub use geo_types::{Coord, Rect};
pub use options::{CancelHandle, Engine, Observer, Options, Progress, Spacing};
pub use orthoext_dp::{Decomposition, Options as DpOptions};
pub use solve::{SolveError, solve};
pub use strip::Strip;
pub use validate::{Element, Flaw, InvalidDrawing, LARGEST_COORDINATE};
