//! Drawings, edits and answers: what every other orthoext crate speaks.
//!
//! This crate must not know how a drawing is solved, checked, read or shown.
//!
//! ```
//! use orthoext_model::{Drawing, Edge, Node};
//!
//! let mut drawing = Drawing::new();
//! let old = drawing.add_node(Node::new("old").at(0.0, 0.0));
//! let new = drawing.add_node(Node::new("new"));
//! drawing.add_edge(Edge::new(old, new));
//! assert_eq!(drawing.missing_nodes().collect::<Vec<_>>(), [new]);
//! ```

mod answer;
mod caption;
mod direction;
mod drawing;
mod edit;
mod error;
mod fault;
mod options;
mod parts;
mod port;
mod ruler;
mod size;
mod strip;
mod validate;

pub use answer::{Answer, Interruption, Notice, Status};
pub use caption::Caption;
pub use drawing::{Drawing, Edge, EdgeId, EdgeLabel, Element, Node, NodeId, Role, Route};
pub use edit::NameError;
pub use error::SolveError;
pub use fault::{Fault, FaultKind};
pub use geo_types::{Coord, Rect};
pub use options::{CancelHandle, Observer, Progress, Spacing, Trunks};
pub use port::{EdgeEnd, Port, Side};
pub use size::Size;
pub use strip::Strip;
pub use validate::{Flaw, InvalidDrawing, LARGEST_COORDINATE};
#[doc(hidden)]
pub use {drawing::Like, drawing::brief, ruler::Ruler, strip::shift};
