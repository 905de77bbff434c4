//! Choosing coordinates. The shape stays; one axis at a time, lines move between the things that they see.
//!
//! In order of priority: the narrowest gaps are widened up to a normal length, edges meet boxes in the middle of a
//! side, edges are short and centred in their channels, and numbers are round.
//!
//! [`draw`] does that for an [`Instance`](plan::Instance) and a layout of each of its problems.
//! This crate must not know which method found a shape.
//!
//! ```
//! use orthoext_compact::plan::model::{Drawing, Edge, Node};
//! use orthoext_compact::plan::problem::{Layout, Line};
//! use orthoext_compact::plan::{Instance, Options};
//!
//! let mut drawing = Drawing::new();
//! let a = drawing.add_node(Node::new("a").at(0.0, 0.0));
//! let b = drawing.add_node(Node::new("b").at(40.0, 20.0));
//! let edge = drawing.add_edge(Edge::new(a, b));
//! let instance = Instance::new(&drawing, &Options::default())?;
//!
//! // An engine would find a layout. This one leaves slot 2, where `a` is, and steps across in the strip before `b`.
//! let route = [[2, 2], [3, 2], [3, 4], [4, 4]].map(|slots| slots.map(|slot| Line::new(slot, 1)));
//! let drawn = orthoext_compact::draw(&instance, &[Layout::new(vec![route.to_vec()])])?;
//! assert_eq!(drawn.edge(edge), Some(&Edge::new(a, b).through([(20.0, 0.0), (20.0, 20.0)])));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arcs;
mod assemble;
mod compact;
mod draw;
mod error;
mod room;
mod scale;
mod setting;
mod system;
mod tidy;
mod ties;
mod validate;
mod variables;

pub use orthoext_plan as plan;

pub use self::draw::draw;
pub use self::error::{DrawError, RouteFlaw};
// These serve the other crates of the same version, and are no promise to anyone else. `tidy` gives a sketch its
// coordinates, `strips` and `spread` make room for one that does not fit, and `assemble` puts sketches into a drawing.
#[doc(hidden)]
pub use self::{
    assemble::assemble,
    room::{spread, strips},
    scale::Scale,
    setting::Setting,
    tidy::tidy,
};
