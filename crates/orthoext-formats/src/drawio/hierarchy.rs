//! A page's cells, and which of them lies in which.

use orthoext_model::Coord;
use rustc_hash::FxHashMap;

use super::cell::Cell;
use crate::ReadError;
use crate::error::quoted;
use crate::limits::DEEPEST_NESTING;
use crate::syntax::xml::{Element, numbers};

/// No two cells share an id, and no cell is its own ancestor or lies too deep.
pub(super) struct Hierarchy<'a> {
    cells: Vec<Cell<'a>>,
    index_by_id: FxHashMap<&'a str, usize>,
    /// By a cell's id, the first of its children that has text.
    captions: FxHashMap<&'a str, Cell<'a>>,
}

impl<'a> Hierarchy<'a> {
    pub(super) fn of(root: Element<'a>) -> Result<Self, ReadError> {
        let cells: Vec<Cell> = root.children().filter_map(Cell::of).collect();
        let mut index_by_id = FxHashMap::default();
        for (index, cell) in cells.iter().enumerate() {
            if index_by_id.insert(cell.id(), index).is_some() && !cell.id().is_empty() {
                let message = format!("two cells have the id {}; rename one", quoted(cell.id()));
                return Err(ReadError::content(cell.offset(), message));
            }
        }
        let mut captions = FxHashMap::default();
        for &cell in &cells {
            if let Some(parent) = cell.parent()
                && !captions.contains_key(parent)
                && !cell.is_hidden()
                && cell.has_text()
            {
                captions.insert(parent, cell);
            }
        }
        let hierarchy = Self {
            cells,
            index_by_id,
            captions,
        };
        hierarchy.check_depths()?;
        Ok(hierarchy)
    }

    /// draw.io writes a parent before its children, so a depth usually follows from a known one in one step.
    fn check_depths(&self) -> Result<(), ReadError> {
        let mut depths: Vec<usize> = Vec::with_capacity(self.cells.len());
        for cell in &self.cells {
            let mut depth = 1;
            let mut outermost = cell;
            while depth <= DEEPEST_NESTING
                && let Some(parent) = self.parent_index(outermost)
            {
                if let Some(known) = depths.get(parent) {
                    depth += known;
                    break;
                }
                depth += 1;
                outermost = &self.cells[parent];
            }
            if depth > DEEPEST_NESTING {
                let message = format!(
                    "cell {} is its own ancestor, or more than {DEEPEST_NESTING} levels deep; mend its parent",
                    quoted(cell.id())
                );
                return Err(ReadError::content(cell.offset(), message));
            }
            depths.push(depth);
        }
        Ok(())
    }

    fn parent_index(&self, cell: &Cell) -> Option<usize> {
        self.index_by_id.get(cell.parent()?).copied()
    }

    /// In the order of the file.
    pub(super) fn cells(&self) -> &[Cell<'a>] {
        &self.cells
    }

    pub(super) fn get(&self, id: &str) -> Option<Cell<'a>> {
        Some(self.cells[*self.index_by_id.get(id)?])
    }

    /// The cell that holds an edge's text: the edge itself, unless only a child has any.
    pub(super) fn caption(&self, edge: Cell<'a>) -> Cell<'a> {
        match self.captions.get(edge.id()) {
            Some(&child) if !edge.has_text() => child,
            _ => edge,
        }
    }

    /// What a cell must lie in. A plain group is only a selection, which draw.io fits round its members.
    pub(super) fn holder(&self, cell: Cell<'a>) -> Option<Cell<'a>> {
        let mut ancestors = self.lineage(cell).skip(1);
        ancestors.find(|outer| !outer.has_shape("group"))
    }

    /// The cell and those that it is in, from the inside out.
    pub(super) fn lineage(&self, cell: Cell<'a>) -> impl Iterator<Item = Cell<'a>> {
        std::iter::successors(Some(cell), |inner| self.get(inner.parent()?))
    }
}

/// The top left corner of the first cell of a lineage.
pub(super) fn corner(lineage: &[Cell]) -> Result<Coord, ReadError> {
    let mut corner = Coord::zero();
    for (index, cell) in lineage.iter().enumerate().rev() {
        let Some(geometry) = cell.geometry().filter(|_| cell.is("vertex")) else {
            continue;
        };
        let mut place = Coord::from(numbers(geometry, ["x", "y"])?);
        // A relative place is in fractions of the parent's size, with an offset on top.
        let is_relative = geometry.attribute("relative") == Some("1");
        if is_relative && let Some(parent) = lineage.get(index + 1) {
            let [width, height] = parent.size()?;
            place.x *= width;
            place.y *= height;
        }
        let offset = cell.point("offset")?.filter(|_| is_relative);
        corner = corner + place + offset.unwrap_or_default();
    }
    Ok(corner)
}
