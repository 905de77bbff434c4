//! Removing cells from one page.

use orthoext_model::{Coord, EdgeId, NodeId, Role};
use rustc_hash::{FxHashMap, FxHashSet};

use super::cell::Cell;
use super::hierarchy::{Hierarchy, corner};
use super::page::Page;
use super::read;
use crate::error::{ReadError, WriteError};
use crate::removal::Removal;
use crate::syntax::cuts::Cuts;
use crate::syntax::splice::Splices;
use crate::syntax::xml::{self, Element, numbers};

/// Cells, by where they start in the text. An edge need not have an id.
type Offsets = FxHashSet<usize>;

pub(crate) fn remove(
    removal: &mut Removal,
    page: Option<&str>,
    splices: &mut Splices,
) -> Result<(), WriteError> {
    let tree = xml::parse(splices.text)?;
    let page = Page::of(&tree, page)?;
    page.edit(splices, |model, splices| edit(removal, model, splices))?;
    Ok(())
}

fn edit(removal: &mut Removal, model: Element, splices: &mut Splices) -> Result<(), ReadError> {
    let hierarchy = read::hierarchy(model)?;
    let graph = read::graph(&hierarchy)?;
    let mut named = Vec::new();
    let mut groups = FxHashSet::default();
    for &id in &removal.nodes {
        if let Some(&cell) = graph.node_handle(id) {
            named.push(cell);
            if removal.node(id).role == Role::Group {
                groups.insert(cell.id());
            }
        }
    }
    named.extend(removal.edges.iter().filter_map(|&id| graph.edge_handle(id)));
    let gone = with_dependents(&hierarchy, named, &groups);

    let is_gone = |cell: &Cell| gone.contains(&cell.offset());
    let nodes = (0..graph.drawing.nodes().len()).map(NodeId::new);
    let edges = (0..graph.drawing.edges().len()).map(EdgeId::new);
    let nodes = nodes.filter(|&id| graph.node_handle(id).is_some_and(is_gone));
    let edges = edges.filter(|&id| graph.edge_handle(id).is_some_and(is_gone));
    removal.nodes.extend(nodes);
    removal.edges.extend(edges);
    removal.add_dependents();

    let mut cuts = Cuts::default();
    for &cell in hierarchy.cells() {
        if is_gone(&cell) {
            cuts.add(cell.outer.range());
        } else if cell.parent().is_some_and(|parent| groups.contains(parent)) {
            leave_group(&hierarchy, cell, &gone, splices)?;
        }
    }
    cuts.make(splices);
    Ok(())
}

/// A cell takes its edges and its children with it, whether they show or not. Of the children of these `groups`,
/// only those go that are fixed to their outline.
fn with_dependents<'a>(
    hierarchy: &Hierarchy<'a>,
    mut open: Vec<Cell<'a>>,
    groups: &FxHashSet<&str>,
) -> Offsets {
    let mut dependents: FxHashMap<&str, Vec<Cell>> = FxHashMap::default();
    for &cell in hierarchy.cells() {
        let relative = cell.geometry().and_then(|own| own.attribute("relative"));
        let is_fixed = cell.is("vertex") && relative == Some("1");
        let parent = cell.parent().filter(|id| is_fixed || !groups.contains(id));
        let [source, target] = ["source", "target"].map(|key| cell.inner.attribute(key));
        for id in [parent, source, target].into_iter().flatten() {
            dependents.entry(id).or_default().push(cell);
        }
    }
    let mut gone = Offsets::default();
    while let Some(cell) = open.pop() {
        if gone.insert(cell.offset()) {
            open.extend(dependents.remove(cell.id()).unwrap_or_default());
        }
    }
    gone
}

/// Hands a cell to its nearest ancestor that stays, in the same place. One that lays out its children would move it.
fn leave_group<'a>(
    hierarchy: &Hierarchy<'a>,
    cell: Cell<'a>,
    gone: &Offsets,
    splices: &mut Splices,
) -> Result<(), ReadError> {
    let ancestors: Vec<Cell> = hierarchy.lineage(cell).skip(1).collect();
    let takes_it =
        |outer: &Cell| !gone.contains(&outer.offset()) && outer.get("childLayout").is_none();
    let Some(heir) = ancestors.iter().position(takes_it) else {
        let message = "the group is in no layer that could take its members; remove them too";
        return Err(ReadError::content(cell.offset(), message));
    };
    xml::set(cell.inner, "parent", ancestors[heir].id(), splices);
    let Some(geometry) = cell.geometry() else {
        return Ok(());
    };
    let shift = corner(&ancestors)? - corner(&ancestors[heir..])?;
    if cell.is("vertex") {
        return translate(geometry, shift, splices);
    }
    for point in geometry.descendants() {
        if point.tag_name().name() == "mxPoint" && point.attribute("as") != Some("offset") {
            translate(point, shift, splices)?;
        }
    }
    Ok(())
}

fn translate(element: Element, shift: Coord, splices: &mut Splices) -> Result<(), ReadError> {
    let [x, y] = numbers(element, ["x", "y"])?;
    xml::set_number(element, "x", x + shift.x, splices);
    xml::set_number(element, "y", y + shift.y, splices);
    Ok(())
}
