//! Bend-minimal extension of orthogonal drawings by clause learning over directions and the order of coordinates.
//!
//! [`exists`] decides by planarity alone whether the links can be drawn. [`solve`] raises a lower bound, core by core,
//! until a drawing meets it.
//!
//! Segments, walls, crossings and planarity all enter the formula only when a model gets them wrong. So the formula is
//! always a relaxation, and every refutation is a proof.
//!
//! This crate must not know any other engine. The planarity test and Tamassia's network have twins in `orthoext-dp`
//! on purpose: the two exact engines test each other, and a fault in shared code would pass that test.
//!
//! ```
//! use orthoext_search::geometry::{AnchorId, Direction, Grid, Port, Rect, faces};
//! use orthoext_search::problem::{End, Link, Problem, Unlimited, Verdict};
//!
//! let points = [(0.0, 0.0), (3.0, 2.0)];
//! let grid = Grid::new(points)?;
//! let [a, b] = [0, 1].map(AnchorId::new);
//! let ports = [a, b].map(|anchor| Port::at(anchor, grid.point(points[anchor.index()]), Direction::East));
//! let faces = faces(grid.frame(), &points.map(|point| Rect::at(grid.point(point))), &ports);
//! let problem = Problem::new(faces, vec![Link::new(End::anchor(a), End::anchor(b))])?;
//!
//! let verdict = orthoext_search::solve(&problem, &mut Unlimited)?;
//! assert!(matches!(verdict, Verdict::Optimal(layout) if layout.cost(&problem) == 2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cores;
mod counter;
#[doc(hidden)]
pub mod fitting;
mod gauge;
mod improve;
mod lazy;
mod learner;
mod model;
mod neighbourhood;
mod patch;
mod planarity;
mod router;
mod shaper;
mod shortlist;
mod snapshot;
mod stroke;
mod surroundings;

pub use orthoext_geometry as geometry;
pub use orthoext_problem as problem;

pub use self::cores::{exists, solve};
// The heuristics that `orthoext` runs beside the exact engines, and the search that it lends to the other engine.
#[doc(hidden)]
pub use self::{improve::improve, patch::draft, router::untangle, shortlist::finish};
