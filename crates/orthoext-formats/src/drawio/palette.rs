//! The shapes that `--like` can name, as draw.io's own palette makes them.

use orthoext_model::Size;

pub(super) struct Entry {
    pub(super) name: &'static str,
    pub(super) size: Size,
    pub(super) style: &'static str,
}

const fn entry(name: &'static str, [width, height]: [f64; 2], style: &'static str) -> Entry {
    let size = Size { width, height };
    Entry { name, size, style }
}

/// The first is for a node that has no model.
pub(super) const PALETTE: [Entry; 13] = [
    entry("box", [120.0, 60.0], "rounded=0;whiteSpace=wrap;html=1;"),
    entry(
        "rounded",
        [120.0, 60.0],
        "rounded=1;whiteSpace=wrap;html=1;",
    ),
    entry("ellipse", [120.0, 80.0], "ellipse;whiteSpace=wrap;html=1;"),
    entry(
        "circle",
        [80.0, 80.0],
        "ellipse;whiteSpace=wrap;html=1;aspect=fixed;",
    ),
    entry("decision", [80.0, 80.0], "rhombus;whiteSpace=wrap;html=1;"),
    entry(
        "database",
        [60.0, 80.0],
        "shape=cylinder3;whiteSpace=wrap;html=1;boundedLbl=1;backgroundOutline=1;size=15;",
    ),
    entry(
        "document",
        [120.0, 80.0],
        "shape=document;whiteSpace=wrap;html=1;boundedLbl=1;",
    ),
    entry(
        "hexagon",
        [120.0, 80.0],
        "shape=hexagon;perimeter=hexagonPerimeter2;whiteSpace=wrap;html=1;fixedSize=1;",
    ),
    entry(
        "parallelogram",
        [120.0, 60.0],
        "shape=parallelogram;perimeter=parallelogramPerimeter;whiteSpace=wrap;html=1;fixedSize=1;",
    ),
    entry(
        "cloud",
        [120.0, 80.0],
        "ellipse;shape=cloud;whiteSpace=wrap;html=1;",
    ),
    entry(
        "note",
        [80.0, 100.0],
        "shape=note;whiteSpace=wrap;html=1;backgroundOutline=1;",
    ),
    entry(
        "actor",
        [30.0, 60.0],
        "shape=umlActor;verticalLabelPosition=bottom;verticalAlign=top;html=1;outlineConnect=0;",
    ),
    entry(
        "class",
        [160.0, 60.0],
        "swimlane;childLayout=stackLayout;horizontal=1;startSize=26;horizontalStack=0;resizeParent=1;collapsible=1;html=1;",
    ),
];
