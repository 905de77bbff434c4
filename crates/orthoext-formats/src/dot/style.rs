//! The attributes that make a look, and which of them a new node or edge gets.

use super::attributes::Attributes;
use super::syntax::File;

pub(super) const NODE_STYLE: [&str; 17] = [
    "shape",
    "style",
    "color",
    "fillcolor",
    "colorscheme",
    "gradientangle",
    "fontname",
    "fontsize",
    "fontcolor",
    "penwidth",
    "peripheries",
    "margin",
    "regular",
    "sides",
    "orientation",
    "distortion",
    "skew",
];

pub(super) const EDGE_STYLE: [&str; 11] = [
    "style",
    "color",
    "fillcolor",
    "colorscheme",
    "penwidth",
    "arrowhead",
    "arrowtail",
    "arrowsize",
    "fontname",
    "fontsize",
    "fontcolor",
];

/// The kind of a node that is just named at the end of the file.
pub(super) const DEFAULT_KIND: &str = "default";
/// The kind that is a box with round corners. All others are shapes.
pub(super) const ROUNDED_KIND: &str = "rounded";

/// That of a new node that takes after one with these attributes.
pub(super) fn like_node(model: &Attributes) -> Attributes {
    let mut style = visible(model, &NODE_STYLE);
    // It is the same but for its size, which cannot be stated.
    if style.text("shape") == Some("plain") {
        style.set("shape", "plaintext");
    }
    style
}

/// That of a new node of this kind. It has the defaults at the end of the file.
pub(super) fn of_kind(file: &File, kind: &str) -> Attributes {
    let mut style = like_node(&file.last_defaults().of_nodes());
    let has_no_outline = matches!(style.text("shape"), Some("plaintext" | "none" | "point"));
    match kind {
        // A file without nodes is being filled from another format, where they are boxes.
        DEFAULT_KIND if has_no_outline || file.nodes.is_empty() => style.set("shape", "box"),
        DEFAULT_KIND => {}
        ROUNDED_KIND => {
            let is_filled = style.has_style("filled");
            style.set("shape", "box");
            style.set(
                "style",
                if is_filled {
                    "rounded,filled"
                } else {
                    "rounded"
                },
            );
        }
        shape => style.set("shape", shape),
    }
    style
}

/// A model in the page's own colour shows only on its cluster's fill. Outside, a new node needs an outline.
pub(super) fn show_on_page(style: &mut Attributes, graph: &Attributes) {
    let page = graph.text("bgcolor").unwrap_or("white");
    let is_page = |colour: &str| {
        let is_white = |name: &str| ["white", "#ffffff"].contains(&&*name.to_lowercase());
        colour.eq_ignore_ascii_case(page) || (is_white(colour) && is_white(page))
    };
    let Some(outline) = style.text("color").map(str::to_owned) else {
        return;
    };
    let fill = style.text("fillcolor").unwrap_or(&outline).to_owned();
    if is_page(&outline) && (is_page(&fill) || !style.has_style("filled")) {
        let ink = style.text("fontcolor").unwrap_or("black").to_owned();
        style.set("fillcolor", &fill);
        style.set("color", &ink);
    }
}

/// That of a new edge with these arrowheads, which takes after one with these attributes.
pub(super) fn like_edge(model: &Attributes, arrows: [bool; 2]) -> Attributes {
    let mut style = visible(model, &EDGE_STYLE);
    for (key, is_wanted) in ["arrowtail", "arrowhead"].into_iter().zip(arrows) {
        if is_wanted && style.text(key) == Some("none") {
            style.set(key, "normal");
        }
    }
    style
}

/// Some of a model's attributes. What is new must show, even if its model does not.
fn visible(model: &Attributes, keys: &[&str]) -> Attributes {
    let mut style = Attributes::default();
    for attribute in model.all() {
        if keys.contains(&attribute.key.text.as_str()) {
            style.own.push(attribute.clone());
        }
    }
    if style.is_invisible() {
        style.set("style", "solid");
    }
    style
}

/// Whether an edge has an arrowhead at its source, and at its target.
pub(super) fn arrows(attributes: &Attributes, is_directed: bool) -> [bool; 2] {
    let direction = attributes
        .text("dir")
        .unwrap_or(if is_directed { "forward" } else { "none" });
    [("back", "arrowtail"), ("forward", "arrowhead")].map(|(way, key)| {
        [way, "both"].contains(&direction) && attributes.text(key) != Some("none")
    })
}

/// The value of `dir`.
pub(super) fn direction(arrows: [bool; 2]) -> &'static str {
    match arrows {
        [false, false] => "none",
        [false, true] => "forward",
        [true, false] => "back",
        [true, true] => "both",
    }
}
