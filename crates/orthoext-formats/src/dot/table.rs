//! The layout of an HTML-like label, which is lines of text or a table of more of the same.
//!
//! ```text
//!   ┌───────────────────── border
//!   │   ↕ cellspacing
//!   │  ┌──────────┐  ┌──── cellborder
//!   │  │  text    │  │ ↔ cellpadding
//! ```

use orthoext_model::{Coord, Rect, Size};

use super::markup::{Piece, Pieces, Tag};
use super::typeface::Typeface;
use crate::limits::DEEPEST_NESTING;

/// Graphviz's defaults, in points.
const BORDER: f64 = 1.0;
const CELL_PADDING: f64 = 2.0;
const CELL_SPACING: f64 = 2.0;
/// Spans are cut off at this row or column, so that a short label cannot exhaust the memory.
const MOST_TRACKS: usize = 1000;

/// A record's field or a table's cell, which an edge may name.
pub(super) struct Field {
    pub(super) port: String,
    /// From the centre of the node or of the label.
    pub(super) extent: Rect,
}

pub(super) struct Layout {
    pub(super) size: Size,
    pub(super) is_table: bool,
    /// The cells that have a port. One that is outermost reaches the table's edge.
    pub(super) fields: Vec<Field>,
}

/// `name` is what `\N` stands for.
pub(super) fn lay_out(label: &str, name: &str, typeface: &Typeface) -> Layout {
    let mut parser = Parser {
        pieces: Pieces(label),
        name,
    };
    parser.content(typeface, 0)
}

struct Cell {
    /// Its first column and row.
    start: [usize; 2],
    /// The column and the row after its last.
    end: [usize; 2],
    least_size: [f64; 2],
    port: Option<String>,
    content: Layout,
}

/// Lines of text, as they are being set.
#[derive(Default)]
struct Lines {
    widest: f64,
    height: f64,
    last_width: f64,
    last_height: f64,
}

impl Lines {
    fn add(&mut self, text: &str, typeface: &Typeface) {
        if !text.is_empty() {
            self.last_width += typeface.measure(text).width;
            self.last_height = self.last_height.max(typeface.line_height());
        }
    }

    /// The line is at least this high.
    fn end_line(&mut self, height: f64) {
        self.widest = self.widest.max(self.last_width);
        self.height += self.last_height.max(height);
        self.last_width = 0.0;
        self.last_height = 0.0;
    }
}

struct Parser<'a> {
    pieces: Pieces<'a>,
    name: &'a str,
}

impl Parser<'_> {
    /// Up to the end of the cell, or of the label.
    fn content(&mut self, outer: &Typeface, depth: usize) -> Layout {
        let mut typefaces: Vec<Typeface> = Vec::new();
        let mut lines = Lines::default();
        let mut table = None;
        while let Some(piece) = self.pieces.next() {
            let typeface = typefaces.last().unwrap_or(outer);
            match piece {
                Piece::Text(text) => {
                    let text = text.replace(char::is_control, "").replace("\\N", self.name);
                    lines.add(&html_escape::decode_html_entities(&text), typeface);
                }
                Piece::Start(tag) => match tag.name.as_str() {
                    "br" => lines.end_line(typeface.line_height()),
                    "table" if depth < DEEPEST_NESTING => {
                        table = Some(self.table(&tag, typeface, depth + 1));
                    }
                    "font" | "b" => {
                        let mut inner = typeface.clone();
                        inner.is_bold |= tag.name == "b";
                        inner.set(tag.text("face"), tag.length("point-size"));
                        typefaces.push(inner);
                    }
                    _ => {}
                },
                Piece::End(name) if name == "td" => break,
                Piece::End(name) if name == "font" || name == "b" => {
                    typefaces.pop();
                }
                Piece::End(_) => {}
            }
        }
        lines.end_line(0.0);
        table.unwrap_or(Layout {
            size: Size {
                width: lines.widest,
                height: lines.height,
            },
            is_table: false,
            fields: Vec::new(),
        })
    }

    /// From after its start tag.
    fn table(&mut self, table: &Tag, typeface: &Typeface, depth: usize) -> Layout {
        let mut cells = Vec::new();
        // By column, the first row that no cell from above reaches into.
        let mut free_from: Vec<usize> = Vec::new();
        let mut row = 0;
        let mut column = 0;
        while let Some(piece) = self.pieces.next() {
            match piece {
                Piece::Start(tag) if tag.name == "td" => {
                    while free_from.get(column).is_some_and(|&free| free > row) {
                        column += 1;
                    }
                    let content = self.content(typeface, depth);
                    let cell = Cell::new(&tag, table, [column, row], content);
                    free_from.resize(free_from.len().max(cell.end[0]), 0);
                    free_from[column..cell.end[0]].fill(cell.end[1]);
                    column = cell.end[0];
                    cells.push(cell);
                }
                Piece::End(name) if name == "tr" => {
                    row += 1;
                    column = 0;
                }
                Piece::End(name) if name == "table" => break,
                _ => {}
            }
        }
        arranged(cells, table)
    }
}

impl Cell {
    fn new(tag: &Tag, table: &Tag, start: [usize; 2], content: Layout) -> Self {
        let padding = tag.length("cellpadding").or(table.length("cellpadding"));
        let border = tag
            .length("border")
            .or(table.length("cellborder"))
            .or(table.length("border"));
        let frame = 2.0 * (padding.unwrap_or(CELL_PADDING) + border.unwrap_or(BORDER));
        let end = |first: usize, key: &str| {
            let span = tag.length(key).unwrap_or(1.0) as usize;
            (first + span).min(MOST_TRACKS).max(first + 1)
        };
        Self {
            start,
            end: [end(start[0], "colspan"), end(start[1], "rowspan")],
            least_size: [
                stated(tag, "width", content.size.width + frame),
                stated(tag, "height", content.size.height + frame),
            ],
            port: tag.text("port").map(str::to_owned),
            content,
        }
    }
}

/// A stated length is a minimum, unless the size is fixed.
fn stated(tag: &Tag, key: &str, needed: f64) -> f64 {
    let is_fixed = tag
        .text("fixedsize")
        .is_some_and(|value| value.eq_ignore_ascii_case("true"));
    match tag.length(key) {
        Some(length) if is_fixed => length,
        Some(length) => length.max(needed),
        None => needed,
    }
}

fn arranged(cells: Vec<Cell>, table: &Tag) -> Layout {
    let columns = grid_lines(&cells, table, 0, "width");
    let rows = grid_lines(&cells, table, 1, "height");
    let size = Size {
        width: -2.0 * columns[0],
        height: -2.0 * rows[0],
    };
    let corner = |[column, row]: [usize; 2]| Coord::from([columns[column], rows[row]]);
    let mut fields = Vec::new();
    if let Some(port) = table.text("port") {
        fields.push(Field {
            port: port.to_owned(),
            extent: Rect::new(corner([0, 0]), -corner([0, 0])),
        });
    }
    for cell in cells {
        let extent = Rect::new(corner(cell.start), corner(cell.end));
        // An inner table fills its cell.
        let Size { width, height } = cell.content.size;
        let stretched = |at: Coord| {
            let x = at.x * extent.width() / width.max(1.0);
            let y = at.y * extent.height() / height.max(1.0);
            extent.center() + Coord { x, y }
        };
        for Field { port, extent } in cell.content.fields {
            let extent = Rect::new(stretched(extent.min()), stretched(extent.max()));
            fields.push(Field { port, extent });
        }
        if let Some(port) = cell.port {
            fields.push(Field { port, extent });
        }
    }
    Layout {
        size,
        is_table: true,
        fields,
    }
}

/// Along one axis and from the centre: the table's two edges, and between them the middle of each gap.
fn grid_lines(cells: &[Cell], table: &Tag, axis: usize, key: &str) -> Vec<f64> {
    let spacing = table.length("cellspacing").unwrap_or(CELL_SPACING);
    let rim = table.length("border").unwrap_or(BORDER) + spacing / 2.0;
    let count = cells.iter().map(|cell| cell.end[axis]).max().unwrap_or(1);
    // Each has half a gap at either side.
    let mut tracks = vec![spacing; count];
    let mut by_span: Vec<&Cell> = cells.iter().collect();
    by_span.sort_by_key(|cell| cell.end[axis] - cell.start[axis]);
    for cell in by_span {
        let spanned = &mut tracks[cell.start[axis]..cell.end[axis]];
        widen(spanned, cell.least_size[axis] + spacing);
    }
    let length = stated(table, key, tracks.iter().sum::<f64>() + 2.0 * rim);
    widen(&mut tracks, length - 2.0 * rim);

    let mut lines = vec![-length / 2.0];
    let mut at = rim - length / 2.0;
    for track in &tracks[..count - 1] {
        at += track;
        lines.push(at);
    }
    lines.push(length / 2.0);
    lines
}

/// Shares out equally what the tracks lack of this length.
fn widen(tracks: &mut [f64], length: f64) {
    let share = (length - tracks.iter().sum::<f64>()).max(0.0) / tracks.len() as f64;
    for track in tracks {
        *track += share;
    }
}
