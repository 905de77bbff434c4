//! Labels such as `%name%`, which show the data of their cell or of one round it.

use std::borrow::Cow;

use super::cell::Cell;
use super::hierarchy::Hierarchy;

/// A label that has grown to this many bytes is not filled in further, so that a small file cannot ask for a vast one.
const LONGEST: usize = 10_000;
/// What no name contains.
const NOT_IN_A_NAME: [char; 8] = [' ', '"', '\'', '=', ';', '{', '}', '^'];

/// A cell's text with its placeholders filled in. One that names no data stays, as do those for dates and pages.
pub(super) fn filled<'a>(hierarchy: &Hierarchy<'a>, cell: Cell<'a>) -> Option<Cow<'a, str>> {
    if cell.outer.attribute("placeholders") != Some("1") {
        return cell.value().map(Cow::Borrowed);
    }
    if let Some(name) = cell.outer.attribute("placeholder") {
        return Some(Cow::Borrowed(
            data(hierarchy, cell, name).unwrap_or_default(),
        ));
    }
    let mut rest = cell.value()?;
    let mut text = String::new();
    while text.len() < LONGEST
        && let Some((before, after)) = rest.split_once('%')
        && let Some((name, behind)) = after.split_once('%')
    {
        if name.is_empty() || name.contains(NOT_IN_A_NAME) {
            text += before;
            text.push('%');
            rest = after;
            continue;
        }
        // A doubled sign asks for the placeholder itself.
        let is_escaped = before.is_empty() && text.ends_with('%');
        text += before;
        match data(hierarchy, cell, name) {
            _ if is_escaped => text += &format!("{name}%"),
            Some(value) => text += value,
            None => text += &format!("%{name}%"),
        }
        rest = behind;
    }
    Some(Cow::Owned(text + rest))
}

fn data<'a>(hierarchy: &Hierarchy<'a>, cell: Cell<'a>, name: &str) -> Option<&'a str> {
    if name == "label" || name == "tooltip" {
        return None;
    }
    let mut wrappers = hierarchy
        .lineage(cell)
        .filter(|cell| cell.outer != cell.inner);
    wrappers.find_map(|wrapper| wrapper.outer.attribute(name))
}
