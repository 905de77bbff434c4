//! draw.io. A geometry is a top left corner, relative to the parent cell. Most routes are computed when they are shown.

mod cell;
mod colour;
mod connection_points;
mod contour;
mod declared;
mod edges;
pub(crate) mod figures;
mod hierarchy;
mod imitation;
mod inline;
mod label;
mod looks;
mod page;
mod palette;
mod paper;
mod parents;
mod pinning;
mod placeholders;
mod read;
mod remove;
mod routing;
mod settings;
mod shapes;
mod stylesheet;
mod texts;
mod track;
mod write;

pub(crate) use self::page::uri_encoded;
pub(crate) use self::read::read;
pub(crate) use self::remove::remove;
pub(crate) use self::write::write;
