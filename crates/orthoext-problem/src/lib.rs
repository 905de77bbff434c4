//! What an orthoext engine is asked and what it answers.
//!
//! An engine takes a [`Problem`] and a [`Monitor`], and returns a [`Verdict`]. A problem is a missing graph with the
//! faces that it may be drawn in; a [`Layout`] is its drawing, as a shape and an order of lines.
//!
//! This crate must not know how an engine works, nor real coordinates.
//!
//! ```
//! use orthoext_geometry::{AnchorId, Direction, Grid, Port, Rect, faces};
//! use orthoext_problem::{End, Link, Problem};
//!
//! let points = [(0.0, 0.0), (3.0, 2.0)];
//! let grid = Grid::new(points)?;
//! let [a, b] = [0, 1].map(AnchorId::new);
//! let ports = [Port::at(a, grid.point(points[0]), Direction::East), Port::at(b, grid.point(points[1]), Direction::South)];
//! let faces = faces(grid.frame(), &points.map(|point| Rect::at(grid.point(point))), &ports);
//!
//! let problem = Problem::new(faces, vec![Link::new(End::anchor(a), End::anchor(b))])?;
//! assert_eq!(problem.pieces().len(), 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod allowance;
#[doc(hidden)]
pub mod bellman_ford;
mod corner;
#[doc(hidden)]
pub mod flow;
mod layout;
mod link;
mod monitor;
mod problem;
mod shortlist;

pub use self::layout::{Layout, Line, Spot};
pub use self::link::{End, Link, LinkId, Terminal, VertexId};
pub use self::monitor::{Monitor, Stopped, Unlimited, Verdict};
pub use self::problem::{FaceId, Piece, Problem, ProblemError};
// Shared by the engines.
#[doc(hidden)]
pub use self::{
    allowance::Allowance,
    corner::{Corner, corners},
    layout::Segment,
    shortlist::{Finisher, LinkChoices, Shortlist},
};
