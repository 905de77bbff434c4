//! Where draw.io shows the text of a cell.
//!
//! A text is aligned in an area as large as its shape. That is the shape itself, or lies next to it.
//!
//! ```text
//!    ┌───────┐
//!    │ shape │
//!    ├───────┤
//!  [ a long text ]    verticalLabelPosition=bottom;verticalAlign=top
//!    └╌╌╌╌╌╌╌┘
//! ```

use orthoext_model::{Coord, Rect, Side, Size};
use orthoext_text::Font;

use super::cell::{Cell, rotated};
use crate::syntax::html::first_alignment;
use crate::syntax::rich_text::{Block, RichText};

// draw.io's defaults.
const FONT_SIZE: f64 = 12.0;
const EDGE_FONT_SIZE: f64 = 11.0;
const SPACING: f64 = 2.0;
const HEADER: f64 = 40.0;
const FRAME_TAB: [f64; 2] = [60.0, 30.0];
const FOLDER_TAB: f64 = 15.0;
/// What draw.io adds to the spacing of a text at the top of its area, and of one at the bottom.
const TOP_INSET: f64 = 5.0;
const BOTTOM_INSET: f64 = 1.0;
/// A line may be this much wider than its area before it wraps.
const WRAPPING_SLACK: f64 = 2.0;
/// The bit of `fontStyle`.
const BOLD: u32 = 1;

/// On which side of its shape a text lies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum LabelPlace {
    Inside,
    /// It wraps at `widest`.
    Outside {
        side: Side,
        gap: f64,
        widest: Option<f64>,
    },
}

/// Where a short text would lie in a cell of this style and size, before any rotation.
pub(super) fn place(cell: Cell, size: [f64; 2]) -> LabelPlace {
    let area = Area::of(cell, size, Coord::zero());
    let text = area.aligned(RichText::plain("x", font(cell)).block(f64::INFINITY));
    let text = turned(text, area.degrees);
    let half = Coord::from(size) / 2.0;
    let centre = text.center();
    let (side, gap) = if centre.y > half.y {
        (Side::Bottom, text.min().y - half.y)
    } else if centre.y < -half.y {
        (Side::Top, -half.y - text.max().y)
    } else if centre.x > half.x {
        (Side::Right, text.min().x - half.x)
    } else if centre.x < -half.x {
        (Side::Left, -half.x - text.max().x)
    } else {
        return LabelPlace::Inside;
    };
    LabelPlace::Outside {
        side,
        gap: gap.max(0.0),
        widest: area.widest(),
    }
}

/// The font that a cell's text begins in, be that set by its style or by inline HTML.
pub(super) fn font(cell: Cell) -> Font {
    let text = rich_text(cell, cell.value().unwrap_or_default());
    text.first_font().unwrap_or_else(|| style_font(cell))
}

/// What a text covers, in a vertex with these bounds before rotation. `shift` is the offset in its geometry.
pub(super) fn in_shape(cell: Cell, value: &str, bounds: Rect, shift: Coord) -> Rect {
    let area = Area::of(cell, [bounds.width(), bounds.height()], shift);
    let block = rich_text(cell, value).block(area.widest().unwrap_or(f64::INFINITY));
    let mut text = area.aligned(block);
    if cell.is_set("html") && cell.get("overflow") == Some("fill") {
        // The markup is given the whole area, and begins at its top.
        let alignment = first_alignment(value);
        let share = share_of(alignment.as_deref().or(cell.get("align")));
        let spare = area.bounds.width() - text.width();
        let corner = area.bounds.min() + Coord::from((spare * share, block.blank_above));
        text = Rect::new(corner, corner + (text.max() - text.min()));
    }
    if matches!(cell.get("overflow"), Some("hidden" | "fill" | "width")) {
        let (min, max) = (area.bounds.min(), area.bounds.max());
        let clipped = |corner: Coord| Coord {
            x: corner.x.max(min.x).min(max.x),
            y: corner.y.max(min.y).min(max.y),
        };
        text = Rect::new(clipped(text.min()), clipped(text.max()));
    }
    let text = turned(text, area.degrees + cell.number("rotation").unwrap_or(0.0));
    Rect::new(bounds.center() + text.min(), bounds.center() + text.max())
}

/// What an edge's own text covers, when it is anchored at a point.
pub(super) fn at_point(edge: Cell, value: &str, anchor: Coord) -> Rect {
    let width = edge.size().map_or(0.0, |[width, _]| width);
    let width = edge.number("labelWidth").unwrap_or(width);
    let wraps = edge.get("whiteSpace") == Some("wrap") && width > 0.0;
    let block = rich_text(edge, value).block(if wraps { width } else { f64::INFINITY });
    let area = Area {
        cell: edge,
        bounds: Rect::new(Coord::zero(), Coord::zero()),
        degrees: 0.0,
    };
    let text = area.aligned(block);
    let text = turned(
        text,
        text_turn(edge) + edge.number("rotation").unwrap_or(0.0),
    );
    Rect::new(anchor + text.min(), anchor + text.max())
}

/// The header of a lane, a table or a lifeline with these bounds.
pub(super) fn header(cell: Cell, bounds: Rect) -> Option<Rect> {
    let size = [bounds.width(), bounds.height()];
    let area = Area::of(cell, size, Coord::zero());
    let header = turned(title_bar(cell, text_frame(cell, size))?, area.degrees);
    let header = turned(header, cell.number("rotation").unwrap_or(0.0));
    Some(Rect::new(
        bounds.center() + header.min(),
        bounds.center() + header.max(),
    ))
}

fn rich_text(cell: Cell, value: &str) -> RichText {
    if cell.is_set("html") {
        RichText::html(value, style_font(cell))
    } else {
        RichText::plain(value, style_font(cell))
    }
}

pub(super) fn style_font(cell: Cell) -> Font {
    let usual = if cell.is("edge") {
        EDGE_FONT_SIZE
    } else {
        FONT_SIZE
    };
    let size = cell.number("fontSize").unwrap_or(usual);
    let font = cell
        .get("fontFamily")
        .map_or(Font::new(size), |family| Font::named(family, size));
    let bits = cell.number("fontStyle").unwrap_or(0.0) as u32;
    if bits & BOLD == 0 {
        font
    } else {
        font.bold(true)
    }
}

/// What a text is aligned in. It counts from the shape's centre, along the lines of the text.
struct Area<'a> {
    cell: Cell<'a>,
    bounds: Rect,
    /// How the text is turned against its shape.
    degrees: f64,
}

impl<'a> Area<'a> {
    fn of(cell: Cell<'a>, [width, height]: [f64; 2], mut shift: Coord) -> Self {
        let degrees = text_turn(cell);
        let own_width = cell.number("labelWidth");
        let position = cell.get("labelPosition");
        let level = cell.get("verticalLabelPosition");
        shift.x += match position {
            Some("left") => -own_width.unwrap_or(width),
            Some("right") => width,
            _ => (width - own_width.unwrap_or(width)) * share_of(cell.get("align")),
        };
        shift.y += match level {
            Some("top") => -height,
            Some("bottom") => height,
            _ => 0.0,
        };
        if degrees != 0.0 {
            shift = Coord::from((shift.y, shift.x));
        }
        let mut bounds = text_frame(cell, [width, height]);
        if matches!(position, None | Some("center")) && matches!(level, None | Some("middle")) {
            bounds = title_bar(cell, bounds)
                .or(tab(cell, bounds))
                .unwrap_or(bounds);
        }
        let min = bounds.min() + shift;
        let size = Coord::from((own_width.unwrap_or(bounds.width()), bounds.height()));
        Self {
            cell,
            bounds: Rect::new(min, min + size),
            degrees,
        }
    }

    fn spacing(&self, key: &str) -> f64 {
        self.cell.number("spacing").unwrap_or(SPACING) + self.cell.number(key).unwrap_or(0.0)
    }

    /// The width at which lines wrap, if they do.
    fn widest(&self) -> Option<f64> {
        let mut width = self.bounds.width();
        let is_beside = matches!(self.cell.get("labelPosition"), Some("left" | "right"));
        if !is_beside && self.cell.get("labelWidth").is_none() {
            width -= self.spacing("spacingLeft") + self.spacing("spacingRight");
        }
        let wraps = self.cell.get("whiteSpace") == Some("wrap") && width > 0.0;
        wraps.then_some(width + WRAPPING_SLACK)
    }

    fn aligned(&self, block: Block) -> Rect {
        let Size { width, height } = block.size;
        let left = self.bounds.min().x + self.spacing("spacingLeft");
        let right = self.bounds.max().x - self.spacing("spacingRight");
        let x = left + (right - left - width) * share_of(self.cell.get("align"));

        let highest = self.bounds.min().y + self.spacing("spacingTop") + block.blank_above;
        let lowest =
            self.bounds.max().y - self.spacing("spacingBottom") - block.blank_below - height;
        let y = match self.cell.get("verticalAlign") {
            Some("top") => highest + TOP_INSET,
            Some("bottom") => lowest - BOTTOM_INSET,
            _ => highest.midpoint(lowest),
        };
        Rect::new((x, y), (x + width, y + height))
    }
}

/// How much of the spare width lies to the left of the text.
fn share_of(alignment: Option<&str>) -> f64 {
    match alignment {
        Some("left") => 0.0,
        Some("right") => 1.0,
        _ => 0.5,
    }
}

/// Text that is not horizontal reads upwards.
fn text_turn(cell: Cell) -> f64 {
    match cell.get("horizontal") {
        Some("0") => -90.0,
        _ => 0.0,
    }
}

/// The shape round its centre, as its text sees it.
fn text_frame(cell: Cell, size: [f64; 2]) -> Rect {
    let half = Coord::from(size) / 2.0;
    turned(Rect::new(-half, half), text_turn(cell))
}

/// The strip along one side that holds the title of a lane, a table or a lifeline.
fn title_bar(cell: Cell, frame: Rect) -> Option<Rect> {
    let depth = match cell.get("shape")? {
        "swimlane" => cell.number("startSize").unwrap_or(HEADER),
        "table" | "tableRow" => {
            Some(cell.number("startSize").unwrap_or(HEADER)).filter(|&depth| depth > 0.0)?
        }
        "umlLifeline" => cell.number("size").unwrap_or(HEADER),
        _ => return None,
    };
    let direction = cell.get("direction");
    let is_sideways = matches!(direction, Some("north" | "south"));
    let is_level = (text_turn(cell) == 0.0) != is_sideways;
    let is_flipped = cell.is_set(if is_level { "flipV" } else { "flipH" });
    let is_at_far_side = is_flipped != matches!(direction, Some("south" | "west"));
    let (mut min, mut max) = (frame.min(), frame.max());
    let depth = depth.max(0.0);
    match (is_sideways, is_at_far_side) {
        (false, false) => max.y = max.y.min(min.y + depth),
        (false, true) => min.y = min.y.max(max.y - depth),
        (true, false) => max.x = max.x.min(min.x + depth),
        (true, true) => min.x = min.x.max(max.x - depth),
    }
    Some(Rect::new(min, max))
}

/// The corner that holds the title of a UML frame or a package.
fn tab(cell: Cell, frame: Rect) -> Option<Rect> {
    let mut corner = frame.min();
    let size = match cell.get("shape")? {
        "umlFrame" => Coord {
            x: cell.number("width").unwrap_or(FRAME_TAB[0]),
            y: cell.number("height").unwrap_or(FRAME_TAB[1]),
        },
        "folder" if cell.is_set("boundedLbl") && cell.is_set("labelInHeader") => {
            let [width, height] =
                ["tabWidth", "tabHeight"].map(|key| cell.number(key).unwrap_or(FOLDER_TAB));
            if cell.get("tabPosition") != Some("left") {
                corner.x = frame.max().x - width;
            }
            Coord::from((width, height))
        }
        _ => return None,
    };
    Some(Rect::new(corner, corner + size))
}

/// The bounding box of a rectangle that is turned round the origin.
fn turned(rect: Rect, degrees: f64) -> Rect {
    let centre = rotated(rect.center(), degrees);
    let [a, b] =
        [1.0, -1.0].map(|sign| rotated(Coord::from((rect.width(), sign * rect.height())), degrees));
    let half = Coord::from((a.x.abs().max(b.x.abs()), a.y.abs().max(b.y.abs()))) / 2.0;
    Rect::new(centre - half, centre + half)
}
