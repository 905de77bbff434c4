//! DOT. A position is the centre, in points, with y upwards; sizes are in inches; an edge is a cubic spline.

mod attributes;
mod body;
mod clusters;
mod label;
mod looks;
mod markup;
mod parser;
mod ports;
mod read;
mod record;
mod regroup;
mod remove;
mod scale;
mod settings;
mod shape;
mod shown;
mod spline;
mod style;
mod syntax;
mod table;
mod texts;
mod tokens;
mod typeface;
mod values;
mod write;
mod write_edges;
mod write_nodes;

pub(crate) use self::read::read;
pub(crate) use self::remove::remove;
pub(crate) use self::tokens::is_dot;
pub(crate) use self::write::write;
