//! Exact rectilinear geometry on ranks: directions, faces and ports.
//!
//! Only the order of coordinates matters to an orthogonal drawing, so a [`Grid`] replaces them by small integers.
//! Even integers are the lines through given coordinates, and odd integers are the open strips between them:
//!
//! ```text
//! real     -∞      0.5      7      1e9      +∞
//! slot      0   1   2   3   4   5   6   7    8
//! ```
//!
//! A [`Rect`] is a set of such slots, so open and closed shapes need no tolerance and no separate types.
//! Directions are named as in the paper, with north towards larger y.
//!
//! [`Grid::coord`] and [`Face::polygon`] lead back to real coordinates, in the types of the `geo` crate.
//!
//! This crate knows obstacles and ports. It must not know graphs, bends or file formats.
//!
//! ```
//! use orthoext_geometry::{AnchorId, Direction, Grid, Port, Rect, faces};
//!
//! let corners = [(0.0, 0.0), (4.5, 0.0), (4.5, 2.0), (0.0, 2.0)];
//! let grid = Grid::new(corners)?;
//! let walls = [0, 1, 2, 3].map(|i| Rect::between(grid.point(corners[i]), grid.point(corners[(i + 1) % 4])));
//! let port = Port::at(AnchorId::new(0), grid.point(corners[0]), Direction::West);
//!
//! let found = faces(grid.frame(), &walls, &[port]);
//! assert_eq!(found[0].walks().len(), 2, "the frame, and the rectangle as a hole");
//! # Ok::<(), orthoext_geometry::GridError>(())
//! ```

mod chord;
mod direction;
mod event;
mod face;
mod grid;
mod index;
mod port;
mod shape;
mod slabs;
mod slot_set;
mod sweep;
mod tracer;

pub use direction::{Axis, Direction};
pub use face::{Face, Walk, WalkId, WalkPort};
pub use grid::{Grid, GridError};
pub use port::{AnchorId, Port};
pub use shape::{Point, Rect, Span};
pub use tracer::faces;
// The free space as rectangles, which the sectors and the router are built on.
#[doc(hidden)]
pub use self::{
    chord::{Chord, ChordId, SlabId},
    slabs::Slabs,
};
