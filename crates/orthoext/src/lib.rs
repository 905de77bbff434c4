//! Extend an orthogonal drawing with the fewest bends, and prove the minimum.

mod answer;
mod check;
mod drawing;
mod options;
mod solve;
mod validate;

pub use answer::{Answer, Status};
pub use check::*;
pub use drawing::{Drawing, Edge, EdgeId, Node, NodeId, Route, Side, Size};
pub use geo_types::{Coord, Rect};
pub use options::{Engine, Options};
pub use solve::{SolveError, solve};
pub use validate::*;
