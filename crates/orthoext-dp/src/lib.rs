//! The sector dynamic program for bend-minimal extension of orthogonal drawings.
//!
//! It follows Bhore, Ganian, Khazaliya, Montecchiani and Nöllenburg, *Extending Orthogonal Planar Graph Drawings is
//! Fixed-Parameter Tractable*, with words for records and a lower bound from bend distances:
//!
//! 1. Each piece of the missing graph chooses a face (Section 3). Pieces are solved apart until they collide.
//! 2. Embeddings grow link by link, the one with the least bound first.
//! 3. The face is pruned (Section 4.1). Its sectors (Section 5.1) give the critical corners, and their projections cut
//!    it into subsectors (Section 5.2), which merge into rows.
//! 4. Bend distances bound the cost of every vertex position and every wire.
//! 5. Records are built along a nice tree decomposition of the rows (Section 6.2).
//! 6. The answer is placed in the true face. If it does not fit, the subsectors are refined.
//!
//! [`solve`] does all that. [`solve_face`] leaves the face, the rows and the decomposition to the caller.
//!
//! This crate must not know real coordinates, nor any other engine.
//!
//! ```
//! use orthoext_dp::geometry::{AnchorId, Direction, Grid, Port, Rect, faces};
//! use orthoext_dp::problem::{End, Link, Problem, Unlimited, Verdict};
//!
//! // Two points on one line, and an edge that must leave both of them eastwards.
//! let points = [(0.0, 0.0), (3.0, 0.0)];
//! let grid = Grid::new(points)?;
//! let [a, b] = [0, 1].map(AnchorId::new);
//! let ports = [a, b].map(|anchor| Port::at(anchor, grid.point(points[anchor.index()]), Direction::East));
//! let faces = faces(grid.frame(), &points.map(|point| Rect::at(grid.point(point))), &ports);
//! let problem = Problem::new(faces, vec![Link::new(End::anchor(a), End::anchor(b))])?;
//!
//! let verdict = orthoext_dp::solve(&problem, &orthoext_dp::Options::default(), &mut Unlimited)?;
//! assert!(matches!(verdict, Verdict::Optimal(layout) if layout.cost(&problem) == 4));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod assignment;
mod bound;
mod by_hand;
mod collision;
mod decision;
mod dive;
mod embedding;
mod fragments;
mod group;
mod layers;
mod lifts;
mod lines;
mod meter;
mod missing_graph;
mod options;
mod parity;
mod partner;
mod program;
mod scene;
mod schedule;
mod schedules;
mod shares;
mod study;
mod tamassia;
mod task;
mod window;

pub use orthoext_geometry as geometry;
pub use orthoext_problem as problem;
pub use orthoext_sectors as sectors;
pub use orthoext_treedec as treedec;

pub use self::assignment::solve;
pub use self::by_hand::{FaceError, FaceVerdict, ports, solve_face};
pub use self::options::{Decomposition, Options};
// Behind `orthoext::explain`, which is the way to look at a run.
#[doc(hidden)]
pub use self::study::{Study, study};
// Behind `--engine auto`.
#[doc(hidden)]
pub use self::{assignment::solve_with, partner::Partner};
