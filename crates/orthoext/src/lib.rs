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

pub use orthoext_check::{Report, Rules, check, check_extension, check_parts, faulty_edges};
pub use orthoext_dp::{Decomposition, Options as DpOptions};
pub use orthoext_model::{
    Answer, CancelHandle, Caption, Coord, Drawing, Edge, EdgeEnd, EdgeId, EdgeLabel, Element,
    Fault, FaultKind, Flaw, Interruption, InvalidDrawing, LARGEST_COORDINATE, NameError, Node,
    NodeId, Notice, Observer, Port, Progress, Rect, Role, Route, Side, Size, SolveError, Spacing,
    Status, Strip, Trunks,
};
pub use orthoext_portfolio::{EditOptions, Engine, Options};
#[doc(hidden)]
pub use {orthoext_model::brief, system::now};

/// Draws the missing nodes and edges with the fewest bends, and moves nothing.
pub fn solve(instance: &Drawing, options: &Options) -> Result<Answer, SolveError> {
    orthoext_portfolio::solve(instance, options, &system::System)
}

/// Draws the missing nodes, edges and groups as the diagram's author would. Edges may cross, and no minimum is claimed.
///
/// The same instance and options give the same drawing on every run that reaches no limit.
///
/// ```
/// use orthoext::{Drawing, Edge, EditOptions, Node, Side, edit};
///
/// let mut drawing = Drawing::new();
/// let order = drawing.add_node(Node::new("Order").at(0.0, 0.0).sized(120.0, 60.0));
/// let ship = drawing.add_node(Node::new("Ship").sized(120.0, 60.0));
/// drawing.add_edge(Edge::new(order, ship));
///
/// let mut options = EditOptions::default();
/// options.flow = Some(Side::Right);
/// assert_eq!(edit(&drawing, &options)?.bends, Some(0));
/// # Ok::<(), orthoext::SolveError>(())
/// ```
pub fn edit(instance: &Drawing, options: &EditOptions) -> Result<Answer, SolveError> {
    orthoext_portfolio::edit(instance, options, &system::System)
}
