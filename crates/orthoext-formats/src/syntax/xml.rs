//! XML elements that know where they stand in their text. roxmltree parses them.

use std::ops::Range;

use roxmltree::{Document, ParsingOptions};

use super::number::{self, Number};
use super::splice::Splices;
use crate::error::{ReadError, ReadErrorKind};
use crate::limits::DEEPEST_NESTING;

/// The parser's message can quote a name of any length, so it is cut to this many characters.
const LONGEST_CAUSE: usize = 120;

pub(crate) type Element<'a> = roxmltree::Node<'a, 'a>;

/// Entities cannot be declared, so nothing expands and no external reference is followed.
pub(crate) fn parse(text: &str) -> Result<Document<'_>, ReadError> {
    check_limits(text)?;
    let options = ParsingOptions {
        allow_dtd: true,
        ..ParsingOptions::default()
    };
    Document::parse_with_options(text, options).map_err(|error| syntax_error(text, &error))
}

fn syntax_error(text: &str, error: &roxmltree::Error) -> ReadError {
    use roxmltree::Error::{NoRootNode, UnclosedRootNode, UnexpectedEndOfStream};
    let offset = offset_of(text, error.pos());
    let is_in_open_tag = text
        .rfind('<')
        .is_some_and(|last| last <= offset && !text[last..].contains('>'));
    if is_in_open_tag || matches!(error, NoRootNode | UnclosedRootNode | UnexpectedEndOfStream) {
        return ReadError::cut_off(text.len(), "XML");
    }
    let cause: String = error
        .to_string()
        .replace(&format!(" at {}", error.pos()), "")
        .chars()
        .take(LONGEST_CAUSE)
        .collect();
    ReadError::syntax(
        offset,
        format!("this is not valid XML ({cause}); mend it here"),
    )
}

/// The byte at a row and a column, which count from 1.
fn offset_of(text: &str, position: roxmltree::TextPos) -> usize {
    let lines_before = text.split_inclusive('\n').take(position.row as usize - 1);
    let line_start: usize = lines_before.map(str::len).sum();
    let characters_before = text[line_start..].chars().take(position.col as usize - 1);
    line_start + characters_before.map(char::len_utf8).sum::<usize>()
}

/// Refuses entity declarations and deep nesting before the parser sees them.
fn check_limits(text: &str) -> Result<(), ReadError> {
    let mut depth = 0usize;
    let mut at = 0;
    while let Some(found) = text[at..].find('<') {
        let start = at + found;
        let rest = &text[start..];
        if rest.starts_with("<!ENTITY") {
            let message = "entities are not expanded; write out their text instead";
            return Err(ReadError::new(ReadErrorKind::Limit, message).at(start));
        }
        let past = |end: &str| rest.find(end).map_or(rest.len(), |found| found + end.len());
        let skipped = match rest.as_bytes().get(1) {
            Some(b'!') if rest.starts_with("<!--") => past("-->"),
            Some(b'!') if rest.starts_with("<![CDATA[") => past("]]>"),
            Some(b'!') => 1,
            Some(b'?') => past("?>"),
            Some(b'/') => {
                depth = depth.saturating_sub(1);
                1
            }
            _ => {
                let length = tag_length(rest);
                if !rest[..length].ends_with("/>") {
                    depth += 1;
                }
                length
            }
        };
        if depth > DEEPEST_NESTING {
            return Err(ReadError::too_deep(start));
        }
        at = start + skipped;
    }
    Ok(())
}

/// The length of the tag that a text begins with.
pub(crate) fn tag_length(text: &str) -> usize {
    let mut quote = None;
    for (index, byte) in text.bytes().enumerate() {
        match quote {
            None if byte == b'>' => return index + 1,
            None if byte == b'"' || byte == b'\'' => quote = Some(byte),
            Some(open) if open == byte => quote = None,
            _ => {}
        }
    }
    text.len()
}

/// Namespaces differ from tool to tool, so only local names count.
pub(crate) fn children<'a>(
    parent: Element<'a>,
    name: &'a str,
) -> impl DoubleEndedIterator<Item = Element<'a>> + Clone {
    parent
        .children()
        .filter(move |child| child.is_element() && child.tag_name().name() == name)
}

pub(crate) fn child<'a>(parent: Element<'a>, name: &'a str) -> Option<Element<'a>> {
    children(parent, name).next()
}

pub(crate) fn number(element: Element, name: &str) -> Result<Option<f64>, ReadError> {
    let Some(attribute) = element.attribute_node(name) else {
        return match element
            .attributes()
            .find(|other| other.name().eq_ignore_ascii_case(name))
        {
            Some(other) => Err(ReadError::content(
                other.range().start,
                format!("\"{}\" is not read; rename it to \"{name}\"", other.name()),
            )),
            None => Ok(None),
        };
    };
    let what = || format!("\"{name}\" of this {}", element.tag_name().name());
    number::parse(attribute.value(), attribute.range().start, what).map(Some)
}

/// Two numbers, each 0 if it is absent.
pub(crate) fn numbers(element: Element, names: [&str; 2]) -> Result<[f64; 2], ReadError> {
    Ok([
        number(element, names[0])?.unwrap_or(0.0),
        number(element, names[1])?.unwrap_or(0.0),
    ])
}

/// Text for content or for an attribute. XML has no way to write most control characters.
pub(crate) fn escaped(text: &str) -> String {
    let text = text.replace(
        |c: char| (c < ' ' && !"\t\n\r".contains(c)) || matches!(c, '\u{fffe}' | '\u{ffff}'),
        "\u{fffd}",
    );
    let text = text
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&#39;");
    text.replace('\n', "&#10;")
        .replace('\r', "&#13;")
        .replace('\t', "&#9;")
}

pub(crate) fn attributes<'a>(values: impl IntoIterator<Item = (&'a str, f64)>) -> String {
    values
        .into_iter()
        .map(|(name, value)| format!(" {name}=\"{}\"", Number(value)))
        .collect()
}

pub(crate) fn source<'a>(element: Element<'a>) -> &'a str {
    &element.document().input_text()[element.range()]
}

/// What lies between the start tag of an element that has content, and the next tag.
pub(crate) fn leading_text(element: Element) -> Range<usize> {
    let offset = element.range().start;
    let end = match element.first_element_child() {
        Some(first) => first.range().start,
        None => offset + source(element).rfind('<').unwrap_or_default(),
    };
    offset + tag_length(source(element))..end
}

/// The name as it is written, with its prefix.
pub(crate) fn written_name<'a>(element: Element<'a>) -> &'a str {
    source(element)[1..]
        .split(|c: char| c.is_whitespace() || c == '>' || c == '/')
        .next()
        .unwrap_or_default()
}

pub(crate) fn set(element: Element, name: &str, value: &str, splices: &mut Splices) {
    match element.attribute_node(name) {
        Some(old) if old.value() == value => {}
        Some(old) => splices.replace(old.range(), format!("{name}=\"{}\"", escaped(value))),
        None => splices.insert(
            element.range().start + 1 + written_name(element).len(),
            format!(" {name}=\"{}\"", escaped(value)),
        ),
    }
}

/// Leaves a number that is right as it is spelt.
pub(crate) fn set_number(element: Element, name: &str, value: f64, splices: &mut Splices) {
    if number(element, name).ok().flatten() != Some(value) {
        set(element, name, &Number(value).to_string(), splices);
    }
}

/// Adds elements after the last child, indented like it. Their own lines are indented from 0. Call it once for a parent.
pub(crate) fn append(parent: Element, elements: &[String], splices: &mut Splices) {
    if elements.is_empty() {
        return;
    }
    let Range { start, end } = parent.range();
    let last = parent.children().rfind(|child| child.is_element());
    let indent = match last {
        Some(last) => splices.indent_at(last.range().start).map(str::to_owned),
        None => splices.indent_at(start).map(|own| format!("{own}  ")),
    };
    let laid_out = |element: &String| match &indent {
        Some(indent) => format!("\n{element}").replace('\n', &format!("\n{indent}")),
        None => element.lines().map(str::trim_start).collect(),
    };
    let text: String = elements.iter().map(laid_out).collect();
    match last {
        Some(last) => splices.insert(last.range().end, text),
        // `<parent/>` has to be opened.
        None if tag_length(source(parent)) == end - start => {
            let separator = splices.separator_like(start, "");
            let name = written_name(parent);
            splices.replace(
                end - "/>".len()..end,
                format!(">{text}{separator}</{name}>"),
            );
        }
        None => splices.insert(start + tag_length(source(parent)), text),
    }
}

/// Replaces an element by one whose lines are indented from 0.
pub(crate) fn replace(old: Element, new: &str, splices: &mut Splices) {
    let text = match splices.indent_at(old.range().start) {
        Some(indent) => new.replace('\n', &format!("\n{indent}")),
        None => new.lines().map(str::trim_start).collect(),
    };
    splices.replace(old.range(), text);
}

/// An element's text with its lines indented from 0.
pub(crate) fn unindented(element: Element) -> String {
    unindented_like(element, source(element))
}

/// The same for an edited copy of its text.
pub(crate) fn unindented_like(element: Element, text: &str) -> String {
    let indent = Splices::new(element.document().input_text())
        .indent_at(element.range().start)
        .unwrap_or_default();
    text.replace("\r\n", "\n")
        .replace(&format!("\n{indent}"), "\n")
}

/// An element round these lines.
pub(crate) fn wrapped(
    name: &str,
    attributes: &str,
    children: impl IntoIterator<Item = String>,
) -> String {
    let inner: String = children
        .into_iter()
        .map(|child| format!("\n{child}").replace('\n', "\n  "))
        .collect();
    if inner.is_empty() {
        format!("<{name}{attributes}/>")
    } else {
        format!("<{name}{attributes}>{inner}\n</{name}>")
    }
}
