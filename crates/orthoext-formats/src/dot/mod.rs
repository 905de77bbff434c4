//! DOT. A position is the centre, in points, with y upwards; sizes are in inches; an edge is a cubic spline.

mod attributes;
mod ports;
mod read;
mod record;
mod remove;
mod spline;
mod syntax;
mod tokens;
mod values;
mod write;

pub(crate) use self::read::read;
pub(crate) use self::remove::remove;
pub(crate) use self::tokens::is_dot;
pub(crate) use self::write::write;
