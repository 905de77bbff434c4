//! Reading one page's cells.

use orthoext_model::{Coord, Element, Node, NodeId, Rect, Role};
use rustc_hash::{FxHashMap, FxHashSet};

use super::cell::{Cell, rotated};
use super::routing::{self, End};
use crate::ReadError;
use crate::error::quoted;
use crate::import::{Import, text_size};
use crate::limits::DEEPEST_NESTING;
use crate::outline::rounded;
use crate::syntax::xml::{self, child, children, numbers};

const FONT_SIZE: f64 = 12.0;
const LANE_HEADER: f64 = 23.0;

pub(super) struct Diagram<'a> {
    pub(super) import: Import<Cell<'a>, Cell<'a>>,
    pub(super) cells: FxHashMap<&'a str, Cell<'a>>,
    /// The cells that have a lane in them.
    pools: FxHashSet<&'a str>,
}

pub(super) fn diagram(model: xml::Element<'_>) -> Result<Diagram<'_>, ReadError> {
    let root = child(model, "root").ok_or_else(|| {
        ReadError::content(
            model.range().start,
            "the page has no root; save it with draw.io again",
        )
    })?;
    let all: Vec<Cell> = root.children().filter_map(Cell::of).collect();
    let mut diagram = Diagram {
        import: Import::new(),
        cells: FxHashMap::default(),
        pools: FxHashSet::default(),
    };
    for &cell in &all {
        if diagram.cells.insert(cell.id(), cell).is_some() && !cell.id().is_empty() {
            return Err(ReadError::content(
                cell.outer.range().start,
                format!("two cells have the id {}; rename one", quoted(cell.id())),
            ));
        }
        diagram.pools.extend(
            cell.inner
                .attribute("parent")
                .filter(|_| cell.is("vertex") && cell.has_shape("swimlane")),
        );
    }
    all.iter()
        .try_for_each(|&cell| diagram.lineage(cell).map(drop))?;
    all.iter()
        .filter(|cell| cell.is("vertex"))
        .try_for_each(|&cell| diagram.add_vertex(cell))?;
    let mut guesses = 0;
    for &cell in all.iter().filter(|cell| cell.is("edge")) {
        guesses += usize::from(diagram.add_edge(cell)?);
    }
    let notice = format!(
        "draw.io routes {guesses} of the old edges itself, so where they run is a guess; waypoints would settle it"
    );
    diagram
        .import
        .notices
        .extend((guesses > 0).then_some(notice));
    Ok(diagram)
}

pub(super) fn size(cell: &Cell) -> Result<[f64; 2], ReadError> {
    cell.geometry().map_or(Ok([0.0; 2]), |geometry| {
        numbers(geometry, ["width", "height"])
    })
}

impl<'a> Diagram<'a> {
    /// The cell and those that it is in, from the inside out.
    pub(super) fn lineage(&self, cell: Cell<'a>) -> Result<Vec<Cell<'a>>, ReadError> {
        let parent = |cell: &Cell| self.cells.get(cell.inner.attribute("parent")?).copied();
        let lineage: Vec<Cell> = std::iter::successors(Some(cell), parent)
            .take(DEEPEST_NESTING + 1)
            .collect();
        if lineage.len() <= DEEPEST_NESTING {
            return Ok(lineage);
        }
        let cause = format!(
            "is its own ancestor, or more than {DEEPEST_NESTING} levels deep; mend its parent"
        );
        Err(ReadError::content(
            cell.outer.range().start,
            format!("cell {} {cause}", quoted(cell.id())),
        ))
    }

    /// The top left corner of the first of these cells.
    pub(super) fn corner(lineage: &[Cell]) -> Result<Coord, ReadError> {
        let mut corner = Coord::zero();
        for (index, cell) in lineage.iter().enumerate().rev() {
            let Some(geometry) = cell.geometry().filter(|_| cell.is("vertex")) else {
                continue;
            };
            let [x, y] = numbers(geometry, ["x", "y"])?;
            let [width, height] = match lineage
                .get(index + 1)
                .filter(|_| geometry.attribute("relative") == Some("1"))
            {
                Some(parent) => size(parent)?,
                None => [1.0; 2],
            };
            let offset =
                point(geometry, "offset")?.filter(|_| geometry.attribute("relative") == Some("1"));
            corner = corner
                + Coord {
                    x: x * width,
                    y: y * height,
                }
                + offset.unwrap_or_default();
        }
        Ok(corner)
    }

    /// A table or a UML class is one solid thing, although its rows are cells.
    fn is_compound(&self, cell: &Cell) -> bool {
        cell.get("childLayout")
            .is_some_and(|layout| layout == "stackLayout" || layout == "tableLayout")
            && !self.pools.contains(cell.id())
    }

    fn role(&self, lineage: &[Cell]) -> Role {
        let cell = &lineage[0];
        let is_frame = cell.has_shape("swimlane")
            || cell.has_shape("group")
            || cell.get("container") == Some("1");
        if cell.has_shape("text") || lineage[1..].iter().any(|outer| self.is_compound(outer)) {
            Role::Text
        } else if is_frame && !cell.is("collapsed") && !self.is_compound(cell) {
            Role::Group
        } else {
            Role::Vertex
        }
    }

    fn add_vertex(&mut self, cell: Cell<'a>) -> Result<(), ReadError> {
        let lineage = self.lineage(cell)?;
        if lineage
            .iter()
            .any(|outer| outer.is("edge") || outer.inner.attribute("visible") == Some("0"))
            || lineage[1..].iter().any(|outer| outer.is("collapsed"))
        {
            return Ok(());
        }
        let (mut node, size) = (Node::new(cell.id()), size(&cell)?);
        node.label = cell.label();
        if cell.geometry().is_some() {
            let (centre, [width, height]) = (
                Self::corner(&lineage)? + Coord::from(size) / 2.0,
                cell.rotated_size(size),
            );
            node = if cell.has_shape("waypoint") {
                node.at(centre.x, centre.y)
            } else {
                node.at(centre.x, centre.y).sized(width, height)
            };
            node.role = self.role(&lineage);
        } else if cell.has_shape("waypoint") {
            node = node.sized(0.0, 0.0);
        }
        let (extent, text) = (node.extent(), node.label.clone().unwrap_or_default());
        let added = self
            .import
            .add_node(cell.id(), node, cell.outer.range().start, cell)?;
        extent.inspect(|&extent| self.add_parts(cell, added, extent, &text));
        Ok(())
    }

    /// A lane's header, which is no place for a node, and a label that stands outside its shape.
    fn add_parts(&mut self, cell: Cell, node: NodeId, extent: Rect, text: &str) {
        let (min, max, owner) = (extent.min(), extent.max(), Element::Node(node));
        if cell.has_shape("swimlane") && self.import.node(node).role == Role::Group {
            let depth = cell.number("startSize").unwrap_or(LANE_HEADER);
            let far = if cell.get("horizontal") == Some("0") {
                Coord {
                    x: min.x + depth,
                    ..max
                }
            } else {
                Coord {
                    y: min.y + depth,
                    ..max
                }
            };
            self.import.add_part(
                format!("header of {}", cell.id()),
                Role::Group,
                Rect::new(min, far),
                None,
                Some(owner),
            );
        }
        let side = |key: &str, names: [&str; 2]| {
            names
                .iter()
                .position(|&name| cell.get(key) == Some(name))
                .map_or(0.0, |index| [-1.0, 1.0][index])
        };
        let (x, y) = (
            side("labelPosition", ["left", "right"]),
            side("verticalLabelPosition", ["top", "bottom"]),
        );
        if (x, y) != (0.0, 0.0) && self.import.node(node).is_box() {
            let half = text_size(text, cell.number("fontSize").unwrap_or(FONT_SIZE)) / 2.0;
            let centre = extent.center()
                + Coord {
                    x: x * (extent.width() / 2.0 + half.x + 2.0),
                    y: y * (extent.height() / 2.0 + half.y + 2.0),
                };
            self.import
                .add_label(owner, Rect::new(centre - half, centre + half), text);
        }
    }

    /// The node that shows for an end, if any does. A collapsed cell stands in for those in it.
    fn terminal(&self, cell: Cell, key: &str) -> Result<Option<NodeId>, ReadError> {
        let Some(id) = cell.inner.attribute(key) else {
            return Ok(None);
        };
        match self.cells.get(id) {
            Some(&end) => Ok(self
                .lineage(end)?
                .iter()
                .take_while(|outer| !outer.is("edge"))
                .find_map(|outer| self.import.get(outer.id()))),
            None => self
                .import
                .find(Some(id), key, cell.outer.range().start)
                .map(Some),
        }
    }

    fn end(&self, edge: Cell, node: NodeId, prefix: &str) -> Result<Option<End>, ReadError> {
        let Some(extent) = self.import.node(node).extent() else {
            return Ok(None);
        };
        let setting = |suffix: &str| edge.number(&format!("{prefix}{suffix}"));
        let (Some(x), Some(y), Some(cell), true) = (
            setting("X"),
            setting("Y"),
            self.import.node_handle(node),
            self.import.node(node).is_box(),
        ) else {
            return Ok(Some(End {
                extent,
                port: (!self.import.node(node).is_box()).then(|| extent.center()),
            }));
        };
        let (degrees, size, signs) = cell.port_frame(size(cell)?);
        let offset = Coord {
            x: signs.x * ((x - 0.5) * size.x + setting("Dx").unwrap_or(0.0)),
            y: signs.y * ((y - 0.5) * size.y + setting("Dy").unwrap_or(0.0)),
        };
        Ok(Some(End {
            extent,
            port: Some(extent.center() + rotated(offset, degrees)),
        }))
    }

    /// Returns whether its route is a guess.
    fn add_edge(&mut self, cell: Cell<'a>) -> Result<bool, ReadError> {
        let lineage = self.lineage(cell)?;
        let origin = Self::corner(&lineage[1..])?;
        let mut nodes = Vec::new();
        for key in ["source", "target"] {
            let loose = cell
                .geometry()
                .map(|geometry| point(geometry, &format!("{key}Point")))
                .transpose()?
                .flatten();
            let at = |at: Coord| Rect::new(origin + at, origin + at);
            let name = format!("{key} of {}", cell.id());
            nodes.extend(self.terminal(cell, key)?.or_else(|| {
                Some(
                    self.import
                        .add_part(name, Role::LooseEnd, at(loose?), None, None),
                )
            }));
        }
        let (&[source, target], true) = (
            &nodes[..],
            lineage
                .iter()
                .all(|outer| outer.inner.attribute("visible") != Some("0")),
        ) else {
            return Ok(false);
        };
        let hints = cell
            .geometry()
            .and_then(|geometry| child(geometry, "Array"))
            .into_iter()
            .flat_map(|list| children(list, "mxPoint"));
        let hints = hints
            .map(|hint| Ok(origin + numbers(hint, ["x", "y"])?.into()))
            .collect::<Result<Vec<Coord>, ReadError>>()?;
        let ends = self
            .end(cell, source, "exit")?
            .zip(self.end(cell, target, "entry")?)
            .filter(|_| cell.geometry().is_some());
        let (points, is_guess) = ends
            .map(|ends| routing::route(cell, ends.into(), &hints, source == target))
            .unzip();
        let points = if cell.get("curved") == Some("1") {
            points.map(rounded)
        } else {
            points
        };
        self.import.add_edge(
            [source, target],
            points,
            cell.arrows(),
            cell.outer.range().start,
            Some(cell),
        );
        Ok(is_guess == Some(true))
    }
}

fn point(geometry: xml::Element, purpose: &str) -> Result<Option<Coord>, ReadError> {
    let found = children(geometry, "mxPoint").find(|point| point.attribute("as") == Some(purpose));
    found
        .map(|point| numbers(point, ["x", "y"]).map(Coord::from))
        .transpose()
}
