//! A page's cells, and which of them lies in which.

use orthoext_model::{Coord, Rect};
use rustc_hash::FxHashMap;

use super::cell::{Cell, rotated};
use crate::ReadError;
use crate::error::quoted;
use crate::limits::DEEPEST_NESTING;
use crate::syntax::xml::{Element, numbers};

/// No two cells share an id, and no cell is its own ancestor or lies too deep.
pub(super) struct Hierarchy<'a> {
    cells: Vec<Cell<'a>>,
    index_by_id: FxHashMap<&'a str, usize>,
    /// By an edge's id, those of its children that have text.
    captions: FxHashMap<&'a str, Vec<Cell<'a>>>,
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
        let mut captions: FxHashMap<&str, Vec<Cell>> = FxHashMap::default();
        for &cell in &cells {
            if let Some(parent) = cell.parent()
                && index_by_id
                    .get(parent)
                    .is_some_and(|&index| cells[index].is("edge"))
                && !cell.is_hidden()
                && cell.has_text()
            {
                captions.entry(parent).or_default().push(cell);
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
        match self.captions(edge).first() {
            Some(&child) if !edge.has_text() => child,
            _ => edge,
        }
    }

    /// The children of an edge that have text.
    pub(super) fn captions(&self, edge: Cell) -> &[Cell<'a>] {
        self.captions.get(edge.id()).map_or(&[], Vec::as_slice)
    }

    /// Whether it is neither hidden nor folded away.
    pub(super) fn is_shown(&self, cell: Cell<'a>) -> bool {
        let mut ancestors = self.lineage(cell).skip(1);
        !cell.is_hidden() && !ancestors.any(|outer| outer.is_hidden() || outer.is("collapsed"))
    }

    /// The centre of a vertex. One that is fixed to its parent goes round with that.
    pub(super) fn centre(&self, cell: Cell<'a>) -> Result<Coord, ReadError> {
        let lineage: Vec<Cell> = self.lineage(cell).collect();
        let centre = corner(&lineage)? + Coord::from(cell.size()?) / 2.0;
        if cell.share_of_parent().is_some()
            && let Some(parent) = lineage.get(1)
            && let Some(degrees) = parent.number("rotation")
        {
            let pivot = corner(&lineage[1..])? + Coord::from(parent.size()?) / 2.0;
            return Ok(pivot + rotated(centre - pivot, degrees));
        }
        Ok(centre)
    }

    /// Those of a vertex, before its own rotation.
    pub(super) fn bounds(&self, cell: Cell<'a>) -> Result<Rect, ReadError> {
        let (centre, half) = (self.centre(cell)?, Coord::from(cell.size()?) / 2.0);
        Ok(Rect::new(centre - half, centre + half))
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
