//! The straight lines of cells along which bend distances (Section 5.1 of the paper) spread.

use std::ops::Range;

use orthoext_geometry::{Axis, Direction};
use orthoext_sectors::{CellId, Rows};

/// A cell, as a part of one line.
#[derive(Clone, Copy)]
pub(crate) struct Stop {
    pub(crate) cell: CellId,
    /// A segment along this line cannot both start and end here.
    pub(crate) is_thin: bool,
    /// The other line through this cell.
    pub(crate) crossing: u32,
}

/// All rows and columns, in breadth-first order, so that one pass carries a distance along a whole corridor.
pub(crate) struct Lines {
    /// The axis of each line, and its range of the stops.
    pub(crate) lines: Vec<(Axis, Range<usize>)>,
    pub(crate) stops: Vec<Stop>,
    /// By cell and axis.
    line_of: Vec<[Option<u32>; 2]>,
}

impl Lines {
    pub(crate) fn new(rows: &Rows) -> Self {
        let cells = rows.cells();
        let mut this = Self {
            lines: Vec::new(),
            stops: Vec::with_capacity(2 * cells.len()),
            line_of: Vec::new(),
        };
        let mut line_of: Vec<[Option<u32>; 2]> = vec![[None; 2]; cells.len()];
        this.add(rows, CellId::new(0), Axis::X, &mut line_of);
        let mut next = 0;
        while let Some((axis, stops)) = this.lines.get(next).cloned() {
            next += 1;
            for stop in stops {
                let cell = this.stops[stop].cell;
                let crossing = match line_of[cell][axis.other()] {
                    Some(line) => line,
                    None => this.add(rows, cell, axis.other(), &mut line_of),
                };
                this.stops[stop].crossing = crossing;
            }
        }
        this.line_of = line_of;
        this
    }

    /// The number of the line along an axis through a cell.
    pub(crate) fn through(&self, cell: CellId, axis: Axis) -> usize {
        self.line_of[cell][axis].unwrap_or_default() as usize
    }

    /// Adds the line through a cell, and returns its number. Its crossings are left to the caller.
    fn add(
        &mut self,
        rows: &Rows,
        through: CellId,
        axis: Axis,
        line_of: &mut [[Option<u32>; 2]],
    ) -> u32 {
        let walk = |start: CellId, direction: Direction| {
            std::iter::successors(Some(start), move |&cell| {
                rows.cells()[cell].neighbours[direction]
            })
        };
        let first = walk(through, axis.forward().opposite())
            .last()
            .unwrap_or(through);
        let line = self.lines.len() as u32;
        let start = self.stops.len();
        for cell in walk(first, axis.forward()) {
            line_of[cell][axis] = Some(line);
            self.stops.push(Stop {
                cell,
                is_thin: rows.cells()[cell].is_thin[axis],
                crossing: 0,
            });
        }
        self.lines.push((axis, start..self.stops.len()));
        line
    }
}
