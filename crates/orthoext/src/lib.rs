//! Extend an orthogonal drawing with the fewest bends, move nothing, and prove the minimum.
//!
//! Build a [`Drawing`] in which whatever has no geometry is missing, and call [`solve`]. Every drawing that it returns
//! has passed [`check_extension`], which shares no code with it.
//!
//! This crate is the front door to the others, and gives them the machine's clock and threads. It must not know file
//! formats, pictures or terminals.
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

pub mod explain;
mod system;

pub use orthoext_check::{Report, Rules, check, check_extension, check_parts};
pub use orthoext_dp::{Decomposition, Options as DpOptions};
#[doc(hidden)]
pub use orthoext_model::brief;
pub use orthoext_model::{
    Answer, CancelHandle, Coord, Drawing, Edge, EdgeEnd, EdgeId, Element, Fault, FaultKind, Flaw,
    Interruption, InvalidDrawing, LARGEST_COORDINATE, NameError, Node, NodeId, Notice, Observer,
    Port, Progress, Rect, Role, Route, Side, Size, SolveError, Spacing, Status, Strip,
};
pub use orthoext_portfolio::{Engine, Options};

/// Draws the missing nodes and edges with the fewest bends, and moves nothing.
pub fn solve(instance: &Drawing, options: &Options) -> Result<Answer, SolveError> {
    orthoext_portfolio::solve(instance, options, &system::System)
}
