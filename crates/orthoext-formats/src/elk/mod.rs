//! ELK JSON. A position is a top left corner, relative to the parent; an edge's points are relative to its container.

mod labels;
mod options;
mod port;
mod ports;
mod read;
mod remove;
mod write;

pub(crate) use self::read::{is_elk, read};
pub(crate) use self::remove::remove;
pub(crate) use self::write::write;
