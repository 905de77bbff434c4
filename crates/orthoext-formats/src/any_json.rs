//! Telling apart node-link JSON and React Flow.

use crate::error::ReadError;
use crate::format::Format;
use crate::import::Imported;
use crate::react_flow::Likeness;
use crate::syntax::json::Object;
use crate::{json, react_flow};

/// The root is that of the text, read leniently.
pub(crate) fn read<'a>(
    text: &'a str,
    root: Object<'a>,
    places: &mut json::Places,
) -> Result<(Format, Imported), ReadError> {
    let likeness = react_flow::likeness(&root);
    if likeness == Likeness::Full {
        return Ok((Format::ReactFlow, react_flow::read(&root)?));
    }
    // networkx and d3 take only strict JSON, so this says what they would stumble over.
    let root = if root.value.is_relaxed() {
        Object::root(text)?
    } else {
        root
    };
    let mut imported = json::read(&root, places)?;
    if likeness == Likeness::ButForCoordinates {
        imported.notices.push(
            "this is read as node-link JSON, since a node has \"x\" or \"y\"; remove those if it is React Flow's"
                .to_owned(),
        );
    }
    Ok((Format::Json, imported))
}
