//! Turning what a label's HTML does to its first word into settings. Unlike HTML, those outlast retyping the text.

use super::cell::Cell;
use super::settings::Settings;
use super::{colour, label};
use crate::labels::tidy;
use crate::syntax::html::{Tag, Token, tokens};
use crate::syntax::number::Number;

// The bits of `fontStyle`.
const BOLD: u8 = 1;
const ITALIC: u8 = 2;
const UNDERLINED: u8 = 4;
/// Tags that are never closed.
const EMPTY_TAGS: [&str; 4] = ["br", "hr", "img", "wbr"];

/// Makes plain text look like the model's, in a copy of its style.
pub(super) fn put_into(settings: &mut Settings, model: Cell) {
    let html = model.value().filter(|_| model.is_set("html"));
    let tags = tags_round_first_word(html.unwrap_or_default());
    if tags.is_empty() {
        return;
    }
    let font = label::font(model);
    if font.size() != label::style_font(model).size() {
        settings.set("fontSize", Number(tidy(font.size())));
    }

    let own_emphasis = model.number("fontStyle").unwrap_or(0.0) as u8;
    let mut emphasis = own_emphasis & !BOLD;
    if font == font.bold(true) {
        emphasis |= BOLD;
    }
    for tag in &tags {
        if tag.is_any(&["i", "em"]) || tag.style("font-style").as_deref() == Some("italic") {
            emphasis |= ITALIC;
        }
        if tag.is_any(&["u"]) {
            emphasis |= UNDERLINED;
        }
        if let Some(colour) = usable(tag.style("color").or(tag.attribute("color"))) {
            settings.set("fontColor", colour::normalised(&colour));
        }
        if let Some(colour) = usable(tag.style("background-color")) {
            settings.set("labelBackgroundColor", colour::normalised(&colour));
        }
        if let Some(family) = usable(tag.style("font-family").or(tag.attribute("face"))) {
            settings.set("fontFamily", family.replace(['"', '\''], ""));
        }
    }
    if emphasis != own_emphasis {
        settings.set("fontStyle", emphasis);
    }
}

/// A value that says something, and that a style can hold.
fn usable(value: Option<String>) -> Option<String> {
    let value = value?;
    let says_nothing = ["", "initial", "inherit", "transparent"].contains(&value.as_str());
    (!says_nothing && !value.contains([';', '='])).then_some(value)
}

/// From the outside in.
fn tags_round_first_word(html: &str) -> Vec<Tag<'_>> {
    let mut open = Vec::new();
    for token in tokens(html) {
        match token {
            Token::Text(text) if html_escape::decode_html_entities(text).trim().is_empty() => {}
            Token::Text(_) => return open,
            Token::Open(tag) if tag.is_any(&EMPTY_TAGS) => {}
            Token::Open(tag) => open.push(tag),
            Token::Close(_) => {
                open.pop();
            }
        }
    }
    Vec::new()
}
