//! Writing the labels of yEd's edges. Their places count from the edge's first point.

use std::ops::Range;

use orthoext_model::{Coord, EdgeId, EdgeLabel};

use super::yed;
use crate::labels::{LabelPlacer, tidy};
use crate::syntax::number::Number;
use crate::syntax::splice::Splices;
use crate::syntax::xml::{self, Element, escaped};

/// An `EdgeLabel` as it is to be written, with its lines indented from 0.
pub(super) fn rewritten(
    element: Element,
    wanted: &EdgeLabel,
    edge: EdgeId,
    start: Coord,
    placer: &mut LabelPlacer,
) -> String {
    let offset = element.range().start;
    let own = |range: Range<usize>| range.start - offset..range.end - offset;
    let mut splices = Splices::new(xml::source(element));
    // A line break in the text must not be indented with the tags.
    if wanted.text != yed::text(element) || wanted.text.contains('\n') {
        splices.replace(own(xml::leading_text(element)), escaped(&wanted.text));
    }
    if element.has_attribute("x")
        && let Some(extent) = placer.place(edge, &wanted.text, wanted.size)
    {
        let corner = extent.min() - start;
        for (name, value) in [
            ("x", corner.x),
            ("y", corner.y),
            ("width", wanted.size.width),
            ("height", wanted.size.height),
        ] {
            if let Some(old) = element.attribute_node(name)
                && old.value().parse().map(tidy) != Ok(tidy(value))
            {
                splices.replace(
                    own(old.range()),
                    format!("{name}=\"{}\"", Number(tidy(value))),
                );
            }
        }
    }
    xml::unindented_like(element, &splices.apply())
}
