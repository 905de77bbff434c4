//! Colours as a picture paints them.
//!
//! A style's default colours depend on the theme that the picture was saved in. Newer pictures also pair each colour
//! with one for dark mode, as `light-dark(…, …)`. Both are learnt from what the picture has.

use rustc_hash::FxHashMap;
use svgtypes::Color;

use super::placement::{Finder, Placement, is_near};
use crate::drawio::figures::{Figure, Geometry};
use crate::syntax::xml::{Element, escaped};

const BLACK: &str = "#000000";
const WHITE: &str = "#ffffff";
const PAIR: &str = "light-dark(";
/// What draw.io makes of its default colours in dark mode.
const DEFAULT_PAIRS: [&str; 2] = [
    "light-dark(#000000, #ffffff)",
    "light-dark(#ffffff, #121212)",
];
/// Real pairs are half as long.
const LONGEST_PAIR: usize = 160;
/// So many old edges are looked for, to learn the default colour of lines.
const MOST_EDGES_TRIED: usize = 16;

pub(super) struct Palette<'a> {
    /// The default for lines and text.
    pub(super) ink: &'a str,
    /// The default for areas.
    pub(super) paper: &'a str,
    /// By the light colour's red, green and blue.
    pairs: FxHashMap<[u8; 3], &'a str>,
}

impl<'a> Palette<'a> {
    pub(super) fn of(
        root: Element<'a>,
        finder: &Finder<'a>,
        old: &[Figure],
        placement: Placement,
    ) -> Self {
        let default = |key, attribute| default_of_boxes(finder, old, placement, key, attribute);
        let ink = default_of_edges(finder, old, placement).or(default("strokeColor", "stroke"));
        Self {
            ink: ink.unwrap_or(BLACK),
            paper: default("fillColor", "fill").unwrap_or(WHITE),
            pairs: pairs(root),
        }
    }

    /// A style's colour, or else the default. Whatever is no colour, such as `default` or `inherit`, is not copied.
    pub(super) fn colour<'c>(&self, setting: Option<&'c str>, default: &'c str) -> &'c str {
        match setting {
            Some(colour) if colour == "none" || rgb(light(colour)).is_some() => colour,
            _ => default,
        }
    }

    /// The attributes that paint a shape or a text.
    pub(super) fn attributes(&self, fill: &str, stroke: &str) -> String {
        let mut attributes = String::new();
        let mut style = String::new();
        for (property, colour) in [("fill", fill), ("stroke", stroke)] {
            attributes += &format!(" {property}=\"{}\"", escaped(light(colour)));
            let known = rgb(colour).and_then(|rgb| self.pairs.get(&rgb).copied());
            if let Some(pair) = pair_at(colour).or(known) {
                style += &format!("{property}: {pair};");
            }
        }
        if !style.is_empty() {
            attributes += &format!(" style=\"{}\"", escaped(&style));
        }
        attributes
    }
}

/// How a plain box that leaves this key to the default is painted.
fn default_of_boxes<'a>(
    finder: &Finder<'a>,
    old: &[Figure],
    placement: Placement,
    key: &str,
    attribute: &str,
) -> Option<&'a str> {
    for figure in old {
        if let Geometry::Box(extent) = figure.geometry
            && matches!(figure.shape(), "rectangle" | "ellipse" | "rhombus")
            && matches!(figure.get(key), None | Some("default"))
            && let Some(mark) = finder.mark_of(&figure.id, extent, placement)
            && let Some(colour) = mark.element.attribute(attribute)
            && rgb(light(colour)).is_some()
        {
            return Some(colour);
        }
    }
    None
}

fn default_of_edges<'a>(
    finder: &Finder<'a>,
    old: &[Figure],
    placement: Placement,
) -> Option<&'a str> {
    let mut starts = Vec::new();
    for figure in old {
        if let Geometry::Line(points) = &figure.geometry
            && matches!(figure.get("strokeColor"), None | Some("default"))
            && starts.len() < MOST_EDGES_TRIED
        {
            let start = placement.point(*points.first()?);
            starts.push((figure.id.as_str(), start));
        }
    }
    for mark in finder.marks {
        let is_its_line = |&(id, start): &(&str, _)| match mark.cell {
            Some(cell) => cell == id,
            None => is_near(mark.start, start, placement.tolerance()),
        };
        if mark.element.attribute("pointer-events") == Some("stroke")
            && starts.iter().any(is_its_line)
            && let Some(colour) = mark.element.attribute("stroke")
            && rgb(light(colour)).is_some()
        {
            return Some(colour);
        }
    }
    None
}

/// The first pair in the picture for each light colour.
fn pairs(root: Element<'_>) -> FxHashMap<[u8; 3], &str> {
    let mut found = Vec::new();
    for element in root.descendants().skip(1) {
        for attribute in element.attributes() {
            let value = attribute.value();
            for (start, _) in value.match_indices(PAIR) {
                found.extend(pair_at(&value[start..]));
            }
        }
    }
    if !found.is_empty() {
        found.extend(DEFAULT_PAIRS);
    }
    let mut pairs = FxHashMap::default();
    for pair in found {
        if let Some(rgb) = rgb(light(pair)) {
            pairs.entry(rgb).or_insert(pair);
        }
    }
    pairs
}

/// The pair that a text begins with, if it has nothing but colours in it.
fn pair_at(text: &str) -> Option<&str> {
    let end = outermost(text.strip_prefix(PAIR)?, ')')?;
    let pair = &text[..=PAIR.len() + end];
    let is_harmless = |c: char| c.is_ascii_alphanumeric() || " #%(),-.".contains(c);
    (pair.chars().all(is_harmless) && !pair.contains("url")).then_some(pair)
}

/// The first of a pair, or else the colour itself.
fn light(colour: &str) -> &str {
    if let Some(both) = colour.strip_prefix(PAIR)
        && let Some(comma) = outermost(both, ',')
    {
        return both[..comma].trim();
    }
    colour
}

/// Where a character first stands outside all brackets.
fn outermost(text: &str, wanted: char) -> Option<usize> {
    let mut depth = 0;
    for (index, character) in text.char_indices().take(LONGEST_PAIR) {
        match character {
            _ if character == wanted && depth == 0 => return Some(index),
            '(' => depth += 1,
            ')' => depth -= 1,
            _ => {}
        }
    }
    None
}

fn rgb(colour: &str) -> Option<[u8; 3]> {
    let colour: Color = colour.parse().ok()?;
    Some([colour.red, colour.green, colour.blue])
}
