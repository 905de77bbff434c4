//! Pictures that carry the draw.io file which they show: `.drawio.svg` and `.drawio.png`.
//!
//! The diagram is taken out, edited like any other, and put back. The picture must then show the edit. New parts are
//! painted into an SVG that is otherwise still true; in every other case the caller's [`Painter`] makes a new picture.

mod arrows;
mod carrier;
mod coding;
mod marks;
mod overlay;
mod paint;
mod painter;
mod palette;
mod placement;
mod png;
mod svg;
mod write;

pub(crate) use self::carrier::Carrier;
pub use self::carrier::embeds_diagram;
pub use self::painter::Painter;
pub(crate) use self::write::Embedding;
