//! The one way from a document to the code of its format.
//!
//! A document keeps the [`Codecs`] that it was read by. So the linker drops the formats of a set that is never named,
//! which a page that loads WebAssembly depends on.

mod all;
mod interface;
mod json_only;

pub(crate) use all::AllCodecs;
pub use interface::ReadOptions;
pub(crate) use interface::{Codecs, Decoded, Frame, Source};
pub(crate) use json_only::JsonCodecs;
