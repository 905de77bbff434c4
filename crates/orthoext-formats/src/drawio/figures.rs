//! A page as a picture shows it: each cell's place, text and style.

use orthoext_model::{Coord, Drawing, EdgeEnd, EdgeId, Element, Node, NodeId, Rect};
use orthoext_text::Font;
use roxmltree::Document;
use rustc_hash::{FxHashMap, FxHashSet};

use super::cell::Cell;
use super::label;
use super::page::{Page, pages};
use super::read::{self, Graph};
use crate::ReadError;
use crate::labels::middle_of_longest_run;
use crate::syntax::xml;

/// The named styles that are no plain rectangle, although they name no shape.
const NAMED_STYLES: [&str; 4] = ["text", "group", "icon", "label"];
/// What a named style such as `text` may say, although the cell's own style does not.
const IMPLIED_KEYS: [&str; 5] = [
    "align",
    "fontStyle",
    "fillColor",
    "strokeColor",
    "startSize",
];
/// What two cells must agree in for the one's shape to stand for the other's. Each stands for all keys that start with it.
const SHAPING_KEYS: [&str; 17] = [
    "shape",
    "image",
    "resIcon",
    "prIcon",
    "grIcon",
    "fill",
    "stroke",
    "gradient",
    "rounded",
    "dashed",
    "shadow",
    "sketch",
    "rotation",
    "direction",
    "flip",
    "symbol",
    "outline",
];
/// A number in a style that is as large as this is a slip.
const ABSURD: f64 = 1e6;

/// One page.
pub(crate) struct Sheet {
    pub(crate) drawing: Drawing,
    /// The vertices, and then the edges.
    pub(crate) figures: Vec<Figure>,
    /// All cells but those that are missing, each spelt so that only a change of meaning changes it.
    pub(crate) settled_cells: Vec<String>,
}

/// A cell that is drawn.
pub(crate) struct Figure {
    pub(crate) id: String,
    /// As in [`Sheet::settled_cells`].
    pub(crate) cell: String,
    pub(crate) geometry: Geometry,
    pub(crate) text: String,
    pub(crate) text_extent: Rect,
    pub(crate) font: Font,
    /// Whether it is a row or a cell of a table, which may have no outline of its own.
    pub(crate) is_part: bool,
    shape: String,
    settings: FxHashMap<String, String>,
}

pub(crate) enum Geometry {
    Box(Rect),
    /// From outline to outline.
    Line(Vec<Coord>),
}

/// The text of each page in a file.
pub(crate) fn page_texts<'a>(file: &'a Document<'a>) -> Vec<&'a str> {
    pages(file).into_iter().map(xml::source).collect()
}

impl Sheet {
    /// The page counts from 0.
    pub(crate) fn read(file: &Document, page: usize) -> Result<Self, ReadError> {
        Page::at(file, page)?.with_model(|model| {
            let hierarchy = read::hierarchy(model)?;
            let graph = read::graph(&hierarchy)?;
            let mut missing = FxHashSet::default();
            for node in graph.drawing.missing_nodes() {
                missing.extend(graph.node_handle(node).map(Cell::offset));
            }
            for edge in graph.drawing.missing_edges() {
                missing.extend(graph.edge_handle(edge).map(Cell::offset));
            }
            let mut settled_cells = Vec::new();
            for &cell in hierarchy.cells() {
                if !missing.contains(&cell.offset()) {
                    settled_cells.push(spelt(cell));
                }
            }
            let mut figures = boxes(&graph);
            figures.extend(lines(&graph));
            Ok(Self {
                drawing: graph.finish(None)?.drawing,
                figures,
                settled_cells,
            })
        })
    }
}

fn boxes(graph: &Graph) -> Vec<Figure> {
    let mut figures = Vec::new();
    for (index, node) in graph.drawing.nodes().iter().enumerate() {
        if let Some(&cell) = graph.node_handle(NodeId::new(index))
            && let Some(extent) = node.extent()
        {
            let value = cell.value().unwrap_or_default();
            let text_extent = label::in_shape(cell, value, extent, Coord::zero());
            let mut figure = Figure::new(cell, Geometry::Box(extent), text_extent);
            figure.is_part = node.owner.is_some();
            figures.push(figure);
        }
    }
    figures
}

fn lines(graph: &Graph) -> Vec<Figure> {
    let drawing = &graph.drawing;
    let mut labels = FxHashMap::default();
    for node in drawing.nodes() {
        if let (Some(Element::Edge(edge)), Some(extent)) = (node.owner, node.extent()) {
            labels.entry(edge).or_insert(extent);
        }
    }
    let mut figures = Vec::new();
    for (index, edge) in drawing.edges().iter().enumerate() {
        let id = EdgeId::new(index);
        let (Some(&cell), Some(points)) = (graph.edge_handle(id), drawing.polyline(edge)) else {
            continue;
        };
        let mut points: Vec<Coord> = points.collect();
        for end in EdgeEnd::BOTH {
            let node = edge.node_at(end);
            if let Some(&shape) = graph.node_handle(node)
                && let [port, next, ..] = &mut points[..]
            {
                let node = graph.node(node);
                *port = pinned_end(cell, end, shape, node)
                    .unwrap_or_else(|| shape.outline().port(node, *port, *next));
            }
            points.reverse();
        }
        let text_extent = labels.get(&id).copied().unwrap_or_else(|| {
            let value = cell.value().unwrap_or_default();
            label::at_point(cell, value, middle_of_longest_run(&points))
        });
        figures.push(Figure::new(cell, Geometry::Line(points), text_extent));
    }
    figures
}

/// Where an edge ends, if its style fixes that whatever the shape's outline. The drawing stops at the bounding box.
fn pinned_end(edge: Cell, end: EdgeEnd, shape: Cell, node: &Node) -> Option<Coord> {
    let point = edge
        .fixed_point(end)
        .filter(|point| !point.is_on_perimeter)?;
    let gap = shape.number("perimeterSpacing").unwrap_or(0.0);
    let size = shape.size().ok()?.map(|length| length + 2.0 * gap);
    Some(node.position? + shape.port_frame(size).offset(point))
}

/// Its elements and their attributes, whatever their order and the space between them.
fn spelt(cell: Cell) -> String {
    let mut text = String::new();
    for element in cell.outer.descendants().filter(|part| part.is_element()) {
        let mut attributes: Vec<_> = element.attributes().collect();
        attributes.sort_by_key(|attribute| attribute.name());
        text += element.tag_name().name();
        for attribute in attributes {
            text += &format!("\0{}={}", attribute.name(), attribute.value());
        }
        text.push('\0');
    }
    text
}

impl Figure {
    fn new(cell: Cell, geometry: Geometry, text_extent: Rect) -> Self {
        let own_keys = cell
            .style()
            .filter_map(|part| Some(part.split_once('=')?.0));
        let mut settings = FxHashMap::default();
        for key in own_keys.chain(IMPLIED_KEYS) {
            if let Some(value) = cell.get(key) {
                settings.insert(key.to_owned(), value.to_owned());
            }
        }
        let named = cell.style().find(|part| NAMED_STYLES.contains(part));
        let shape = match cell.get("shape").or(named) {
            None | Some("rect") => "rectangle",
            Some(shape) => shape,
        };
        Self {
            id: cell.id().to_owned(),
            cell: spelt(cell),
            geometry,
            text: cell.label().unwrap_or_default(),
            text_extent,
            font: label::font(cell),
            is_part: false,
            shape: shape.to_owned(),
            settings,
        }
    }

    pub(crate) fn shape(&self) -> &str {
        &self.shape
    }

    /// A setting of its style.
    pub(crate) fn get(&self, key: &str) -> Option<&str> {
        self.settings.get(key).map(String::as_str)
    }

    pub(crate) fn number(&self, key: &str) -> Option<f64> {
        let number: f64 = self.get(key)?.parse().ok()?;
        (number.abs() < ABSURD).then_some(number)
    }

    /// Whether their shapes are painted alike, whatever their sizes and labels.
    pub(crate) fn looks_like(&self, other: &Self) -> bool {
        let is_shaping = |key: &&String| SHAPING_KEYS.iter().any(|start| key.starts_with(start));
        let keys = self.settings.keys().chain(other.settings.keys());
        let mut shaping = keys.filter(is_shaping);
        self.shape == other.shape && shaping.all(|key| self.get(key) == other.get(key))
    }
}
