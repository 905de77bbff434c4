//! Reading and writing the documents of orthoext.
//!
//! A [`Document`] keeps its text. Writing edits that text in place, so whatever it does not understand survives byte
//! for byte. This crate must not solve or draw anything.
//!
//! ```
//! use orthoext::{Options, solve};
//! use orthoext_formats::{Document, ReadOptions};
//!
//! let text = r#"{"nodes": [{"id": "a", "x": 0, "y": 0, "mine": true}, {"id": "b"}], "edges": []}"#;
//! let document = Document::read(text.into(), &ReadOptions::default())?;
//! let answer = solve(document.drawing(), &Options::default())?;
//! let written = document.write(answer.drawing.as_ref().unwrap_or(document.drawing()), Some(&answer))?;
//! assert!(String::from_utf8(written.bytes)?.contains(r#""mine": true}, {"id": "b", "x": 2, "y": 0}"#));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod any_json;
mod bpmn;
mod changes;
mod codecs;
mod containers;
mod document;
mod dot;
mod drawio;
mod edits;
mod elk;
mod embedded;
mod error;
mod export;
mod format;
mod gml;
mod graphml;
mod import;
mod json;
mod labels;
mod lettering;
mod limits;
mod looks;
mod models;
mod moves;
mod names;
mod outline;
mod pin;
mod place;
mod react_flow;
mod rects;
mod removal;
mod revision;
mod saving;
mod straight;
mod syntax;
mod yfiles;

pub use codecs::ReadOptions;
pub use document::Document;
pub use edits::Edits;
pub use embedded::{Painter, embeds_diagram};
pub use error::{ReadError, ReadErrorKind, WriteError};
pub use format::Format;
pub use import::Page;
pub use json::{Claims, JSON_SCHEMA};
pub use limits::LARGEST_DOCUMENT;
#[doc(hidden)]
pub use names::handy_names;
pub use revision::{Revised, Revision, RevisionError};
pub use saving::{WriteOptions, Written};
