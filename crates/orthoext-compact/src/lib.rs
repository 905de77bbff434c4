//! Choosing coordinates. The shape stays; one axis at a time, lines move between the things that they see.
//!
//! In order of priority: the narrowest gaps are widened up to a normal length, edges meet boxes in the middle of a
//! side, edges are short and centred in their channels, and numbers are round.
//!
//! `tidy` does that to a sketch, `strips` and `spread` make room for one that does not fit, and `assemble`
//! puts the sketches into a drawing. This crate must not know which method found a shape.
//!
//! ```
//! use orthoext_compact::Scale;
//! use orthoext_model::{Drawing, Node};
//! use orthoext_plan::Scenery;
//!
//! let mut drawing = Drawing::new();
//! drawing.add_node(Node::new("a").at(0.0, 0.0));
//! drawing.add_node(Node::new("b").at(40.0, 0.0));
//! let scale = Scale::of(&drawing, &Scenery::of(&drawing, true));
//! // The nodes lie on a grid of 40, so new lines keep that step.
//! assert_eq!(scale.unit, 40.0);
//! ```

// It serves the other crates of the same version, and is no promise to anyone else.
#![doc(hidden)]

mod arcs;
mod assemble;
mod compact;
mod room;
mod scale;
mod setting;
mod system;
mod tidy;
mod ties;
mod variables;

pub use self::assemble::assemble;
pub use self::room::{spread, strips};
pub use self::scale::Scale;
pub use self::setting::Setting;
pub use self::tidy::tidy;
