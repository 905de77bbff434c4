//! ELK JSON. A position is a top left corner, relative to the parent; an edge's points are relative to its container.

mod bounds;
mod containers;
mod edges;
mod graph;
mod idle_ports;
mod labels;
mod node_labels;
mod options;
mod port;
mod ports;
mod read;
mod remove;
mod shift;
mod write;
mod zeros;

pub(crate) use self::bounds::fit_root;
pub(crate) use self::read::{is_elk, read};
pub(crate) use self::remove::remove;
pub(crate) use self::write::write;
