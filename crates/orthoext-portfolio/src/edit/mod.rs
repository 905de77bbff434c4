//! Drawing what is missing as the diagram's author would.
//!
//! `orthoext_edit::draw` places and routes in the room that there is. The rest is here: making room, drawing groups,
//! and the checked answer.

mod drafter;
mod entry;
mod fallback;
mod grow;
mod in_line;
mod nest;
mod options;
mod room;
mod space;

pub(crate) use self::entry::{edit_rules, edit_without_parts};
pub use self::options::EditOptions;
