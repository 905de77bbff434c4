//! What a sketch is drawn among.

use orthoext_model::Drawing;
use orthoext_plan::Canvas;

use crate::scale::Scale;

/// What a sketch is drawn among.
pub struct Setting<'a> {
    /// The instance, which has the sizes of the missing nodes.
    pub drawing: &'a Drawing,
    /// The obstacles and anchors of the sketch's sheet.
    pub canvas: &'a Canvas,
    /// The lengths to aim for.
    pub scale: &'a Scale,
}
