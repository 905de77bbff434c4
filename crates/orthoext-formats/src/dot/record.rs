//! The fields of a record. Bars divide its label, and each pair of braces turns the direction.
//!
//! ```text
//!                          ┌───┬───┐
//!   "<a> A | {B | <c> C}"  │   │ B │
//!                          │ A ├───┤
//!                          │   │ C │
//!                          └───┴───┘
//! ```

use std::mem;
use std::str::Chars;

use orthoext_model::{Coord, Rect, Size};

use super::table::Field;
use super::typeface::Typeface;
use crate::limits::DEEPEST_NESTING;

pub(super) struct Record {
    whole: Block,
    is_horizontal: bool,
}

impl Record {
    /// `padding` is added to the text of each field.
    pub(super) fn parse(
        label: &str,
        typeface: &Typeface,
        padding: Size,
        is_horizontal: bool,
    ) -> Option<Self> {
        let mut parser = Parser {
            rest: label.chars(),
            typeface,
            padding,
        };
        Some(Self {
            whole: parser.row(is_horizontal, 0)?,
            is_horizontal,
        })
    }

    pub(super) fn least_size(&self) -> Size {
        Size {
            width: self.whole.least_size.x,
            height: self.whole.least_size.y,
        }
    }

    /// The fields without fields in them, in the order of the label, in a node of this size and with these `rects`.
    pub(super) fn fields(self, size: Size, rects: Option<&str>) -> Vec<Field> {
        let half = Coord::from((size.width, size.height)) / 2.0;
        let mut fields = Vec::new();
        self.whole
            .lay_out(Rect::new(-half, half), self.is_horizontal, &mut fields);
        if let Some(rects) = rects.and_then(centred_rects)
            && rects.len() == fields.len()
        {
            for (field, rect) in fields.iter_mut().zip(rects) {
                field.extent = rect;
            }
        }
        fields
    }
}

/// `rects` counts from the centre of all of them here, so it still holds after the node has moved.
pub(super) fn centred_rects(text: &str) -> Option<Vec<Rect>> {
    let mut rects = Vec::new();
    for word in text.split_whitespace() {
        let numbers: Option<Vec<f64>> = word.split(',').map(|part| part.parse().ok()).collect();
        let [left, bottom, right, top] = numbers?[..] else {
            return None;
        };
        rects.push(Rect::new((left, -top), (right, -bottom)));
    }
    // The first field is in the top left corner, and the last in the bottom right.
    let centre = (rects.first()?.min() + rects.last()?.max()) / 2.0;
    let centred = |rect: &Rect| Rect::new(rect.min() - centre, rect.max() - centre);
    Some(rects.iter().map(centred).collect())
}

/// A field with its text, or a row of boxes.
#[derive(Default)]
struct Block {
    port: String,
    inner: Vec<Block>,
    least_size: Coord,
}

impl Block {
    /// Each inner block gets an equal share of the spare length. If there is too little, all shrink alike.
    fn lay_out(self, extent: Rect, is_horizontal: bool, fields: &mut Vec<Field>) {
        if self.inner.is_empty() {
            let port = self.port;
            return fields.push(Field { port, extent });
        }
        let along = |point: Coord| if is_horizontal { point.x } else { point.y };
        let (min, max) = (extent.min(), extent.max());
        let length = along(max - min);
        let least = along(self.least_size);
        let share = (length - least).max(0.0) / self.inner.len() as f64;
        let scale = (length / least).min(1.0);
        let mut from = along(min);
        for block in self.inner {
            let to = from + along(block.least_size) * scale + share;
            let part = if is_horizontal {
                Rect::new((from, min.y), (to, max.y))
            } else {
                Rect::new((min.x, from), (max.x, to))
            };
            block.lay_out(part, !is_horizontal, fields);
            from = to;
        }
    }
}

struct Parser<'a> {
    rest: Chars<'a>,
    typeface: &'a Typeface,
    padding: Size,
}

impl Parser<'_> {
    /// Up to the closing brace, or to the end.
    fn row(&mut self, is_horizontal: bool, depth: usize) -> Option<Block> {
        if depth > DEEPEST_NESTING {
            return None;
        }
        let mut row = Block::default();
        let mut block = Block::default();
        let mut text = String::new();
        loop {
            match self.rest.next() {
                Some('{') => block = self.row(!is_horizontal, depth + 1)?,
                Some('<') => {
                    let name: String = self.rest.by_ref().take_while(|&c| c != '>').collect();
                    block.port = name.trim().to_owned();
                }
                Some('\\') => match self.rest.next() {
                    Some('n' | 'l' | 'r') => text.push('\n'),
                    escaped => text.extend(escaped),
                },
                end @ (Some('|' | '}') | None) => {
                    if block.inner.is_empty() {
                        block.least_size = self.field_size(&text);
                    }
                    text.clear();
                    row.least_size = joined(row.least_size, block.least_size, is_horizontal);
                    row.inner.push(mem::take(&mut block));
                    if end != Some('|') {
                        return Some(row);
                    }
                }
                Some(c) => text.push(c),
            }
        }
    }

    /// An empty field is as large as a space.
    fn field_size(&self, text: &str) -> Coord {
        let shown = match text.trim_matches(' ') {
            "" => " ",
            shown => shown,
        };
        let text = self
            .typeface
            .measure(&html_escape::decode_html_entities(shown));
        Coord {
            x: text.width + self.padding.width,
            y: text.height + self.padding.height,
        }
    }
}

fn joined(a: Coord, b: Coord, is_horizontal: bool) -> Coord {
    if is_horizontal {
        Coord::from((a.x + b.x, a.y.max(b.y)))
    } else {
        Coord::from((a.x.max(b.x), a.y + b.y))
    }
}
