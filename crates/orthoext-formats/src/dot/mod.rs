//! DOT. A position is the centre, in points, with y upwards; sizes are in inches; an edge is a cubic spline.

mod read;
mod syntax;
mod tokens;
mod write;

use orthoext_model::Size;

pub(crate) use self::tokens::is_dot;
pub(crate) use self::write::write;
use crate::ReadError;
use crate::import::Imported;

const INCH: f64 = 72.0;
const USUAL_SIZE: Size = Size {
    width: 0.75 * INCH,
    height: 0.5 * INCH,
};

pub(crate) fn read(text: &str) -> Result<Imported, ReadError> {
    read::graph(&syntax::parse(text)?)?.finish(Some(USUAL_SIZE))
}
