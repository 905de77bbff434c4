//! Bend distances, sectors and subsectors of a face of an orthogonal drawing.
//!
//! Each stage of the paper's sections 4 and 5 is one type:
//!
//! | type | what it holds |
//! |---|---|
//! | [`Region`] | a face as horizontal and as vertical slabs; [`Region::pruned`] makes it clean |
//! | [`BendDistances`] | the bend distance of every point from every port |
//! | [`Sectors`] | the sectors, their graph, and the critical corners |
//! | [`Subsectors`] | the sectors, cut along the projections of critical corners |
//! | [`Rows`] | the subsectors that a drawing needs, merged from wall to wall, and their graph |
//!
//! The dynamic program uses the sectors only to find the critical corners. The sector graph is only shown: the graph
//! that is decomposed and walked is [`Rows::graph`].
//!
//! [`Region::polygons`] and [`Sectors::geometries`] give shapes of the [geo] crate, in real coordinates.
//!
//! This crate knows a face and its ports. It must not know which edges are missing.
//!
//! ```
//! use orthoext_sectors::geometry::{AnchorId, Direction, Grid, Port, Rect};
//! use orthoext_sectors::{BendDistances, Region, Rows, Sectors, Subsectors};
//!
//! let corners = [(0.0, 0.0), (4.0, 0.0), (4.0, 4.0), (2.0, 4.0), (2.0, 2.0), (0.0, 2.0)];
//! let anchor = (0.0, 1.0);
//! let grid = Grid::new(corners.into_iter().chain([anchor]))?;
//! let walls = (0..6).map(|i| Rect::between(grid.point(corners[i]), grid.point(corners[(i + 1) % 6])));
//! let port = Port::at(AnchorId::new(0), grid.point(anchor), Direction::East);
//!
//! let region = Region::new(grid.frame(), walls, &[port])?;
//! let distances = BendDistances::new(&region);
//! let sectors = Sectors::new(&distances);
//! assert_eq!(sectors.graph().node_count(), 3, "the ray, and what lies on each side of it");
//!
//! let rows = Rows::whole(Subsectors::new(&region, &sectors.critical_corners()));
//! assert_eq!(rows.graph().edge_count(), rows.count() - 1, "without a hole, the rows form a tree");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arrangement;
mod bands;
mod cuts;
mod dismantle;
mod distance;
mod placement;
mod polygons;
mod region;
mod rows;
mod sectors;
mod subsectors;

pub use geo;
pub use orthoext_geometry as geometry;
pub use petgraph;

pub use self::distance::BendDistances;
pub use self::region::{PortId, Region, RegionError};
pub use self::rows::Rows;
pub use self::sectors::{Dimension, Sector, Sectors};
pub use self::subsectors::Subsectors;
// The inside of the rows: what the dynamic program walks through.
#[doc(hidden)]
pub use self::{
    arrangement::CellId,
    placement::Refinement,
    rows::{Cell, Gate, GateKind, Row, RowId},
};
