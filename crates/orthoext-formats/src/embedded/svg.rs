//! A diagram in an SVG: the attribute `content` of the root. Only that tag is parsed, so the picture may be anything.

use super::coding::{self, absent};
use crate::drawio::uri_encoded;
use crate::error::{ReadError, WriteError};
use crate::syntax::splice::Splices;
use crate::syntax::xml::{self, Element};

/// An attribute of the root which says that the picture is not draw.io's.
pub(super) const OURS: &str = "data-orthoext-picture";

pub(super) fn is_svg(text: &str) -> bool {
    let Some(start) = root_start(text) else {
        return false;
    };
    let name = name_at(text, start);
    name == "svg" || name.ends_with(":svg")
}

/// The text of the draw.io file in it.
pub(super) fn diagram(svg: &str) -> Result<String, ReadError> {
    with_root(svg, |root| match root.attribute("content") {
        Some(content) if !content.trim().is_empty() => coding::diagram(content),
        _ => Err(absent("SVG")),
    })?
}

/// Whether the root has a `content`, even one that is damaged or cut off.
pub(super) fn has_diagram(svg: &str) -> bool {
    let Some(start) = root_start(svg).filter(|_| is_svg(svg)) else {
        return false;
    };
    let has_content = |root: Element| {
        root.attribute("content")
            .is_some_and(|content| !content.trim().is_empty())
    };
    with_root(svg, has_content).unwrap_or_else(|_| svg[start..].contains("content="))
}

/// The same picture with this diagram, in place of any other.
pub(super) fn with_diagram(svg: &str, diagram: &str) -> Result<String, WriteError> {
    let mut splices = Splices::new(svg);
    with_root(svg, |root| {
        // A script in the picture may expect percent-encoding.
        let content = match root.attribute("content") {
            Some(old) if old.starts_with('%') => uri_encoded(diagram),
            _ => diagram.to_owned(),
        };
        add_or_set(root, "content", &content, &mut splices);
    })?;
    Ok(splices.apply())
}

pub(super) fn marked_as_ours(svg: &str) -> Result<String, WriteError> {
    if !is_svg(svg) {
        let message = "the picture is no SVG; save it as a .drawio file";
        return Err(WriteError::Inexpressible(message.to_owned()));
    }
    let mut splices = Splices::new(svg);
    with_root(svg, |root| add_or_set(root, OURS, "1", &mut splices))?;
    Ok(splices.apply())
}

/// A new attribute comes last, since programs tell an SVG by how it begins.
pub(super) fn add_or_set(element: Element, name: &str, value: &str, splices: &mut Splices) {
    match element.attributes().next_back() {
        Some(last) if !element.has_attribute(name) => {
            let attribute = format!(" {name}=\"{}\"", xml::escaped(value));
            splices.insert(last.range().end, attribute);
        }
        _ => xml::set(element, name, value, splices),
    }
}

/// Parses the text up to the end of the root's start tag, so places in the tree are places in the text.
fn with_root<T>(svg: &str, read: impl FnOnce(Element) -> T) -> Result<T, ReadError> {
    let start = root_start(svg).unwrap_or_default();
    let end = start + xml::tag_length(&svg[start..]);
    let mut head = svg[..end].to_owned();
    if !head.ends_with('>') {
        return Err(ReadError::cut_off(end, "SVG").located_in(svg));
    }
    if !head.ends_with("/>") {
        head += &format!("</{}>", name_at(svg, start));
    }
    let tree = xml::parse(&head).map_err(|error| error.located_in(svg))?;
    Ok(read(tree.root_element()))
}

/// Where the first element begins, after any declaration, DOCTYPE and comments.
fn root_start(text: &str) -> Option<usize> {
    if !text.trim_start().starts_with('<') {
        return None;
    }
    let mut at = 0;
    loop {
        at += text[at..].find('<')?;
        let rest = &text[at..];
        if rest.starts_with("<!--") {
            at += rest.find("-->")?;
        } else if rest.starts_with("<!") || rest.starts_with("<?") {
            at += 1;
        } else {
            return Some(at);
        }
    }
}

fn name_at(text: &str, tag: usize) -> &str {
    let ends_a_name = |c: char| c.is_whitespace() || c == '>' || c == '/';
    let after_bracket = text.get(tag + 1..).unwrap_or_default();
    after_bracket.split(ends_a_name).next().unwrap_or_default()
}
