//! Text, below the level of drawings.

pub(crate) mod cuts;
pub(crate) mod encoding;
pub(crate) mod html;
pub(crate) mod json;
mod json_edits;
pub(crate) mod number;
mod relaxed;
pub(crate) mod rich_text;
pub(crate) mod splice;
pub(crate) mod xml;
