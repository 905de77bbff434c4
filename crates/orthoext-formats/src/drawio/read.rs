//! Reading one page's cells.

use orthoext_model::{Coord, Element, Node, NodeId, Role, Side, Size};
use roxmltree::Document;
use rustc_hash::FxHashSet;

use super::cell::Cell;
use super::declared::Declarations;
use super::hierarchy::{Hierarchy, corner};
use super::page::Page;
use super::{edges, texts};
use crate::ReadError;
use crate::import::{Import, Imported};
use crate::syntax::xml::{self, child};

/// That of draw.io's rectangle.
const USUAL_SIZE: Size = Size {
    width: 120.0,
    height: 60.0,
};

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
    let mut reader = Reader {
        hierarchy,
        import: Import::new(),
        pools: pools(hierarchy),
    };
    for &cell in vertices() {
        reader.add_vertex(cell)?;
    }
    for &cell in vertices() {
        reader.join_compound(cell)?;
    }
    let mut import = reader.import;
    // A frame's title is an obstacle, though it lies inside.
    import.mark_frames();
    for index in 0..import.drawing.nodes().len() {
        texts::add_to_node(&mut import, hierarchy, NodeId::new(index))?;
    }
    edges::add_all(&mut import, hierarchy)?;
    Ok(import)
}

/// The cells that have a lane in them. In a cross-functional flowchart, the lanes are the cells of a table's rows.
fn pools<'a>(hierarchy: &Hierarchy<'a>) -> FxHashSet<&'a str> {
    let mut pools = FxHashSet::default();
    for lane in hierarchy.cells() {
        if lane.is("vertex")
            && lane.has_shape("swimlane")
            && let Some(pool) = lane.parent().and_then(|id| hierarchy.get(id))
        {
            pools.insert(pool.id());
            if pool.has_shape("tableRow") {
                pools.extend(pool.parent());
            }
        }
    }
    pools
}

struct Reader<'a, 'h> {
    hierarchy: &'h Hierarchy<'a>,
    import: Graph<'a>,
    pools: FxHashSet<&'a str>,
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
            || cell.get("container") == Some("1")
            || self.pools.contains(cell.id());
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
        if is_edge_label || !self.hierarchy.is_shown(cell) {
            return Ok(());
        }
        let size = cell.size()?;
        let mut node = Node::new(cell.id());
        node.label = texts::shown(self.hierarchy, cell);
        if cell.geometry().is_some() {
            let centre = self.hierarchy.centre(cell)?;
            node = node.at(centre.x, centre.y);
            if !cell.has_shape("waypoint") {
                let [width, height] = cell.rotated_size(size);
                node = node.sized(width, height);
            }
            node.role = self.role(&lineage);
        } else if cell.has_shape("waypoint") {
            node = node.sized(0.0, 0.0);
        }
        self.import.add_node(cell.id(), node, cell.offset(), cell)?;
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
}
