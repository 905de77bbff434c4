//! Reading one page's cells.

use orthoext_model::{Coord, Element, Node, NodeId, Rect, Role, Side, Size};
use orthoext_text::Font;
use roxmltree::Document;
use rustc_hash::FxHashSet;

use super::cell::Cell;
use super::declared::Declarations;
use super::end::End;
use super::hierarchy::{Hierarchy, corner};
use super::page::Page;
use super::routing;
use crate::ReadError;
use crate::import::{Import, Imported, edge_label, text_size};
use crate::outline::rounded;
use crate::syntax::xml::{self, child, children, numbers};

// draw.io's defaults.
const USUAL_SIZE: Size = Size {
    width: 120.0,
    height: 60.0,
};
const FONT_SIZE: f64 = 12.0;
const EDGE_FONT_SIZE: f64 = 11.0;
const LANE_HEADER: f64 = 23.0;
const LABEL_SPACING: f64 = 2.0;

pub(crate) fn read(tree: &Document, page: Option<&str>) -> Result<Imported, ReadError> {
    let page = Page::of(tree, page)?;
    let mut imported = page.with_model(|model| {
        let cells = hierarchy(model)?;
        let mut graph = graph(&cells)?;
        super::looks::describe(&mut graph);
        let declarations = Declarations::of(&graph);
        let mut imported = graph.finish(Some(USUAL_SIZE))?;
        declarations.apply(&cells, &mut imported);
        imported.flow = cells.cells().iter().find_map(flow);
        Ok(imported)
    })?;
    imported.pages = page.all;
    if let Some(notice) = page.notice {
        imported.notices.insert(0, notice);
    }
    Ok(imported)
}

/// The direction of a container with a flow layout. Its style names the side that the flow comes from.
fn flow(cell: &Cell) -> Option<Side> {
    if cell.get("childLayout") != Some("flowLayout") {
        return None;
    }
    match cell.get("flowOrientation")? {
        "north" => Some(Side::Bottom),
        "east" => Some(Side::Left),
        "south" => Some(Side::Top),
        "west" => Some(Side::Right),
        _ => None,
    }
}

pub(super) type Graph<'a> = Import<Cell<'a>, Cell<'a>>;

pub(super) fn hierarchy(model: xml::Element<'_>) -> Result<Hierarchy<'_>, ReadError> {
    let Some(root) = child(model, "root") else {
        return Err(ReadError::content(
            model.range().start,
            "the page has no root; save it with draw.io again",
        ));
    };
    Hierarchy::of(root)
}

pub(super) fn graph<'a>(hierarchy: &Hierarchy<'a>) -> Result<Graph<'a>, ReadError> {
    let vertices = || hierarchy.cells().iter().filter(|cell| cell.is("vertex"));
    let lanes = vertices().filter(|cell| cell.has_shape("swimlane"));
    let mut reader = Reader {
        hierarchy,
        import: Import::new(),
        pools: lanes.filter_map(Cell::parent).collect(),
        guessed_routes: 0,
    };
    for &cell in vertices() {
        reader.add_vertex(cell)?;
    }
    for &cell in vertices() {
        reader.join_compound(cell)?;
    }
    for &cell in hierarchy.cells().iter().filter(|cell| cell.is("edge")) {
        reader.add_edge(cell)?;
    }
    if reader.guessed_routes > 0 {
        reader.import.notices.push(format!(
            "draw.io routes {} of the old edges itself, so where they run is a guess; waypoints would settle it", reader.guessed_routes
        ));
    }
    Ok(reader.import)
}

struct Reader<'a, 'h> {
    hierarchy: &'h Hierarchy<'a>,
    import: Graph<'a>,
    /// The cells that have a lane in them.
    pools: FxHashSet<&'a str>,
    guessed_routes: usize,
}

impl<'a> Reader<'a, '_> {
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
        let lineage: Vec<Cell> = self.hierarchy.lineage(cell).collect();
        let is_edge_label = lineage.iter().any(|outer| outer.is("edge"));
        let is_folded_away = lineage[1..].iter().any(|outer| outer.is("collapsed"));
        if is_edge_label || is_folded_away || lineage.iter().any(Cell::is_hidden) {
            return Ok(());
        }
        let size = cell.size()?;
        let mut node = Node::new(cell.id());
        node.label = cell.label();
        if cell.geometry().is_some() {
            let centre = corner(&lineage)? + Coord::from(size) / 2.0;
            node = node.at(centre.x, centre.y);
            if !cell.has_shape("waypoint") {
                let [width, height] = cell.rotated_size(size);
                node = node.sized(width, height);
            }
            node.role = self.role(&lineage);
        } else if cell.has_shape("waypoint") {
            node = node.sized(0.0, 0.0);
        }
        let extent = node.extent();
        let text = node.label.clone().unwrap_or_default();
        let added = self.import.add_node(cell.id(), node, cell.offset(), cell)?;
        if let Some(extent) = extent {
            if cell.has_shape("swimlane") && self.import.node(added).role == Role::Group {
                self.add_header(cell, added, extent);
            }
            if self.import.node(added).is_box() {
                self.add_outer_label(cell, added, extent, &text);
            }
        }
        Ok(())
    }

    /// Makes a row or a cell a part of its table. A table without a geometry is as large as its rows need.
    fn join_compound(&mut self, cell: Cell<'a>) -> Result<(), ReadError> {
        let ancestors = self.hierarchy.lineage(cell).skip(1);
        let Some(compound) = ancestors.filter(|outer| self.is_compound(outer)).last() else {
            return Ok(());
        };
        let (Some(part), Some(whole)) =
            (self.import.get(cell.id()), self.import.get(compound.id()))
        else {
            return Ok(());
        };
        let Some(extent) = self.import.node(part).extent() else {
            return Ok(());
        };
        if let Some(table) = self.import.drawing.node_mut(whole)
            && table.position.is_none()
        {
            let near = corner(&self.hierarchy.lineage(compound).collect::<Vec<_>>())?;
            let needed = extent.max() - near;
            let width = needed.x.max(table.size.map_or(0.0, |size| size.width));
            let height = needed.y.max(table.size.map_or(0.0, |size| size.height));
            table.size = Some(Size { width, height });
            table.erased_at = Some(near + Coord::from((width, height)) / 2.0);
        }
        if let Some(row) = self.import.drawing.node_mut(part) {
            row.owner = Some(Element::Node(whole));
        }
        Ok(())
    }

    /// A lane's header is no place for a node.
    fn add_header(&mut self, cell: Cell, lane: NodeId, extent: Rect) {
        let depth = cell.number("startSize").unwrap_or(LANE_HEADER);
        let mut far = extent.max();
        if cell.get("horizontal") == Some("0") {
            far.x = extent.min().x + depth;
        } else {
            far.y = extent.min().y + depth;
        }
        self.import.add_part(
            format!("header of {}", cell.id()),
            Role::Group,
            Rect::new(extent.min(), far),
            None,
            Some(Element::Node(lane)),
        );
    }

    /// Adds the label if it stands outside its shape.
    fn add_outer_label(&mut self, cell: Cell, node: NodeId, extent: Rect, text: &str) {
        let x = match cell.get("labelPosition") {
            Some("left") => -1.0,
            Some("right") => 1.0,
            _ => 0.0,
        };
        let y = match cell.get("verticalLabelPosition") {
            Some("top") => -1.0,
            Some("bottom") => 1.0,
            _ => 0.0,
        };
        if x == 0.0 && y == 0.0 {
            return;
        }
        let half = text_size(text, cell.number("fontSize").unwrap_or(FONT_SIZE)) / 2.0;
        let offset = Coord {
            x: x * (extent.width() / 2.0 + half.x + LABEL_SPACING),
            y: y * (extent.height() / 2.0 + half.y + LABEL_SPACING),
        };
        let centre = extent.center() + offset;
        let place = Rect::new(centre - half, centre + half);
        self.import.add_label(Element::Node(node), place, text);
    }

    fn add_edge(&mut self, cell: Cell<'a>) -> Result<(), ReadError> {
        let lineage: Vec<Cell> = self.hierarchy.lineage(cell).collect();
        let origin = corner(&lineage[1..])?;
        let source = self.terminal_or_loose_end(cell, "source", origin)?;
        let target = self.terminal_or_loose_end(cell, "target", origin)?;
        let (Some(source), Some(target)) = (source, target) else {
            return Ok(());
        };
        if lineage.iter().any(Cell::is_hidden) {
            return Ok(());
        }
        let hints = waypoints(cell, origin)?;
        let exit = self.end(cell, source, "exit")?;
        let entry = self.end(cell, target, "entry")?;
        let mut points = None;
        if let (Some(exit), Some(entry)) = (exit, entry)
            && cell.geometry().is_some()
        {
            let route = routing::route(cell, [exit, entry], &hints, source == target);
            if route.is_guess {
                self.guessed_routes += 1;
            }
            points = Some(route.points);
        }
        if cell.get("curved") == Some("1") {
            points = points.map(rounded);
        }
        let added = self.import.add_edge(
            [source, target],
            points,
            cell.arrows(),
            cell.offset(),
            Some(cell),
        );
        let caption = self.hierarchy.caption(cell);
        let font_size = caption.number("fontSize").unwrap_or(EDGE_FONT_SIZE);
        let label = edge_label(
            &caption.label().unwrap_or_default(),
            None,
            Font::new(font_size),
        );
        self.import.set_edge_label(added, label);
        Ok(())
    }

    /// An end that is at no node becomes a node of its own, if it has a point.
    fn terminal_or_loose_end(
        &mut self,
        edge: Cell,
        key: &str,
        origin: Coord,
    ) -> Result<Option<NodeId>, ReadError> {
        let loose = edge.point(&format!("{key}Point"))?;
        if let Some(node) = self.terminal(edge, key)? {
            return Ok(Some(node));
        }
        let Some(point) = loose else {
            return Ok(None);
        };
        let name = format!("{key} of {}", edge.id());
        let place = Rect::new(origin + point, origin + point);
        let added = self
            .import
            .add_part(name, Role::LooseEnd, place, None, None);
        Ok(Some(added))
    }

    /// The node that shows for an end, if any does. A collapsed cell stands in for those in it.
    fn terminal(&self, edge: Cell, key: &str) -> Result<Option<NodeId>, ReadError> {
        let Some(id) = edge.inner.attribute(key) else {
            return Ok(None);
        };
        let Some(end) = self.hierarchy.get(id) else {
            return self.import.find(Some(id), key, edge.offset()).map(Some);
        };
        let lineage = self.hierarchy.lineage(end);
        let mut candidates = lineage.take_while(|outer| !outer.is("edge"));
        Ok(candidates.find_map(|outer| self.import.get(outer.id())))
    }

    /// Where an edge meets a node, if that is drawn. The style's keys for this end start with `prefix`.
    fn end(&self, edge: Cell, node: NodeId, prefix: &str) -> Result<Option<End>, ReadError> {
        let Some(extent) = self.import.node(node).extent() else {
            return Ok(None);
        };
        let mut port = None;
        if !self.import.node(node).is_box() {
            port = Some(extent.center());
        } else if let Some(cell) = self.import.node_handle(node) {
            let offset = cell.port_frame(cell.size()?).fixed_point(edge, prefix);
            port = offset.map(|offset| extent.center() + offset);
        }
        Ok(Some(End { extent, port }))
    }
}

fn waypoints(edge: Cell, origin: Coord) -> Result<Vec<Coord>, ReadError> {
    let mut points = Vec::new();
    if let Some(geometry) = edge.geometry()
        && let Some(list) = child(geometry, "Array")
    {
        for point in children(list, "mxPoint") {
            points.push(origin + numbers(point, ["x", "y"])?.into());
        }
    }
    Ok(points)
}
