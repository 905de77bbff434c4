//! Tree decompositions of [petgraph] graphs: heuristics, exact widths, nice form and validation.
//!
//! [`decompose`] removes vertices of degree at most 2, which is exact and takes linear time. On what is left it runs
//! arboretum-td's min-degree and min-fill heuristics and its minor-min-width lower bound. If those differ, an exact
//! search closes the gap as far as [`Options`] allow.
//!
//! A decomposition of your own comes from [`TreeDecomposition::from_bags`], from an elimination order, or from another
//! solver's PACE file: [`pace_graph`] writes its input, and [`read_pace_decomposition`] reads its output.
//!
//! Vertices are named by their petgraph index. Directions, loops and parallel edges are ignored.
//! This crate must not know geometry.
//!
//! ```
//! use orthoext_treedec::petgraph::graph::UnGraph;
//! use orthoext_treedec::{Options, decompose};
//!
//! let cycle = UnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 3), (3, 0)]);
//! let decomposition = decompose(&cycle, &Options::default());
//! assert_eq!(decomposition.width(), 2);
//! assert!(decomposition.is_optimal());
//! decomposition.nice().validate(&cycle)?;
//! # Ok::<(), orthoext_treedec::Invalid>(())
//! ```

mod decomposition;
mod exact;
mod graph;
mod nice;
mod options;
mod order;
mod pace;
mod pace_reader;
mod reduce;
mod tree;
mod validate;

pub use decomposition::TreeDecomposition;
pub use nice::{NiceDecomposition, Step};
pub use options::Options;
pub use order::decompose;
pub use pace::{pace_decomposition, pace_graph};
pub use pace_reader::{PaceError, read_pace_decomposition, read_pace_graph};
pub use petgraph;
pub use validate::Invalid;
