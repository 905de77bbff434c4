//! BPMN 2.0. A file says what there is in its processes, and where that is drawn in its diagram interchange.

mod boundary;
mod captions;
mod contents;
mod definitions;
mod diagram;
mod frames;
mod interchange;
mod page;
mod parties;
mod pen;
mod ports;
mod read;
mod remove;
mod room;
mod rules;
mod semantics;
mod settle;
mod text;
mod vocabulary;
mod write;

pub(crate) use definitions::is_bpmn;
pub(crate) use diagram::{Source, Split};
pub(crate) use read::{read, splits};
pub(crate) use remove::remove;
pub(crate) use settle::settle_edits;
pub(crate) use write::{BLANK, write};
