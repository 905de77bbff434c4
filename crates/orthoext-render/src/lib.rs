//! Pictures of orthoext drawings and of the method's stages, as SVG, PNG, TikZ and Ipe, and a page that steps through them.
//!
//! Old parts are dark and thin. New parts are blue, thicker and hollow, so they stand out without colour too.
//! This crate must not know any solver, nor file formats other than pictures.
//!
//! ```
//! use orthoext::{Drawing, Node};
//! use orthoext_render::Picture;
//!
//! let mut drawing = Drawing::new();
//! drawing.add_node(Node::new("R&D").at(0.0, 0.0).sized(80.0, 30.0));
//! assert!(Picture::of_drawing(&drawing).svg().contains("R&amp;D"));
//! ```

mod arrow;
mod figures;
mod ipe;
mod label;
mod label_areas;
mod latex;
mod names;
mod page;
mod painter;
mod picture;
#[cfg(feature = "png")]
mod png;
mod rough;
mod scene;
mod shapes;
mod stage;
mod svg;
mod tikz;
mod walkthrough;
mod words;

pub use figures::figures;
pub use picture::Picture;
#[cfg(feature = "png")]
pub use png::PngError;
#[doc(hidden)]
pub use scene::{faces, scene};
pub use stage::Stage;
pub use walkthrough::walkthrough;
#[doc(hidden)]
pub use words::counted;
