//! GraphML, in two dialects: yEd's, and plain with `x`, `y`, `width`, `height` and `bends` as data.

mod keys;
mod labels;
mod looks;
mod plain;
mod read;
mod remove;
mod stylist;
mod write;
mod yed;

pub(crate) use self::read::read;
pub(crate) use self::remove::remove;
pub(crate) use self::write::write;
