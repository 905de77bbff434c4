//! Pictures of orthoext drawings.
//!
//! Old parts are dark and thin. New parts are blue, thicker and hollow, so they stand out without colour too.
//! This crate must not know file formats other than pictures.
//!
//! ```
//! use orthoext::{Drawing, Node};
//! use orthoext_render::Picture;
//!
//! let mut drawing = Drawing::new();
//! drawing.add_node(Node::new("R&D").at(0.0, 0.0).sized(80.0, 30.0));
//! assert!(Picture::of_drawing(&drawing).svg().contains("R&amp;D"));
//! ```

mod label;
mod page;
mod painter;
mod picture;
mod svg;

pub use picture::Picture;
