//! From cells back to the true face: a slot for each row and column that a drawing uses.
//!
//! Rows and columns meet every line in one interval, so a drawing lies in the face as soon as its points lie in their
//! cells. Beside a staircase, that ties a point's two slots together: "x is at most this, or y is at most that". Such
//! constraints are 2-SAT, so a choice that propagates without conflict is never regretted.

use orthoext_geometry::{Axis, Point, Slabs, Span};
use rustc_hash::FxHashMap;

use crate::arrangement::CellId;
use crate::bands::{BandId, Piece};
use crate::cuts::seen_along;
use crate::region::PortId;
use crate::rows::Rows;

/// Open slots are the odd ones, so the next one is this far away.
const SLOT_STEP: i32 = 2;

/// A coarse answer does not fit the true face. Project these corners too, and solve again.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the subsectors are too coarse to draw this answer")]
#[non_exhaustive]
pub struct Refinement {
    /// The ends of a chord that halves an offending row or column.
    pub corners: Vec<Point>,
}

impl Rows {
    /// A point in each of these cells, such that cells of one row share their y and cells of one column their x.
    ///
    /// A cell that is listed with a port also lies in front of that port.
    #[doc(hidden)]
    pub fn place(&self, cells: &[(CellId, Option<PortId>)]) -> Result<Vec<Point>, Refinement> {
        let mut placer = Placer {
            rows: self,
            lines: Vec::new(),
            known: FxHashMap::default(),
            trail: Vec::new(),
        };
        let points: Vec<[usize; 2]> = cells
            .iter()
            .map(|&(cell, port)| placer.add(cell, port))
            .collect();
        placer
            .solve()
            .map_err(|conflict| placer.refinement(conflict))?;
        Ok(points
            .iter()
            .map(|&[row, column]| Point::new(placer.slot(column), placer.slot(row)))
            .collect())
    }
}

/// A row or column that needs a slot.
struct Line<'a> {
    axis: Axis,
    pieces: &'a [Piece],
    /// The pieces that reach furthest back and forward. The reach falls off on both sides of them.
    longest: [usize; 2],
    /// The slots that are still open to it.
    slots: Span,
    /// The lines that it shares a point with.
    crossed: Vec<usize>,
}

/// Two lines that cannot meet inside the face.
type Conflict = [usize; 2];

struct Placer<'a> {
    rows: &'a Rows,
    lines: Vec<Line<'a>>,
    known: FxHashMap<(Axis, BandId), usize>,
    /// Lines with their earlier slots, to undo a failed attempt.
    trail: Vec<(usize, Span)>,
}

impl<'a> Placer<'a> {
    /// Asks for a point in a cell, and returns its row and its column.
    fn add(&mut self, cell: CellId, port: Option<PortId>) -> [usize; 2] {
        let lines = Axis::ALL.map(|axis| self.line(axis, self.rows.cells()[cell].bands[axis]));
        self.lines[lines[0]].crossed.push(lines[1]);
        self.lines[lines[1]].crossed.push(lines[0]);
        if let Some(port) = port {
            let port = self.rows.region.ports()[port];
            let axis = port.direction.axis();
            let line = &mut self.lines[lines[axis]];
            if let Some(in_front) = line.slots.intersection(port.mouth.along(axis.other())) {
                line.slots = in_front;
            }
        }
        lines
    }

    /// A band's line, which is made on first use.
    fn line(&mut self, axis: Axis, band: BandId) -> usize {
        if let Some(&line) = self.known.get(&(axis, band)) {
            return line;
        }
        let bands = &self.rows.bands[axis];
        let slabs = &self.rows.region.slabs[axis];
        let pieces = bands.pieces(band);
        let hull = bands.hulls[band];
        let furthest_back = pieces
            .iter()
            .position(|piece| piece.rect(slabs).x.lo == hull.x.lo);
        let furthest_forward = pieces
            .iter()
            .position(|piece| piece.rect(slabs).x.hi == hull.x.hi);
        let line = self.lines.len();
        self.lines.push(Line {
            axis,
            pieces,
            longest: [furthest_back.unwrap_or(0), furthest_forward.unwrap_or(0)],
            slots: hull.y,
            crossed: Vec::new(),
        });
        self.known.insert((axis, band), line);
        line
    }

    fn slot(&self, line: usize) -> i32 {
        self.lines[line].slots.lo
    }

    fn slabs(&self, line: usize) -> &'a Slabs {
        &self.rows.region.slabs[self.lines[line].axis]
    }

    /// Narrows each line down to one slot, by bisection.
    fn solve(&mut self) -> Result<(), Conflict> {
        self.propagate((0..self.lines.len()).collect())?;
        for line in 0..self.lines.len() {
            while self.lines[line].slots.lo < self.lines[line].slots.hi {
                self.bisect(line)?;
            }
        }
        Ok(())
    }

    /// Keeps a line's middle slot, or else those below it, or else those above it.
    fn bisect(&mut self, line: usize) -> Result<(), Conflict> {
        let Span { lo, hi } = self.lines[line].slots;
        let middle = odd_at_most((lo + hi) / 2);
        if self.attempt(line, Span::at(middle)).is_ok() {
            return Ok(());
        }
        let below = Span {
            lo,
            hi: lo.max(middle - SLOT_STEP),
        };
        if self.attempt(line, below).is_ok() {
            return Ok(());
        }
        let above = Span {
            lo: middle + SLOT_STEP,
            hi,
        };
        self.attempt(line, above)
    }

    /// Restricts a line to these slots. After a conflict, everything is as it was.
    fn attempt(&mut self, line: usize, slots: Span) -> Result<(), Conflict> {
        self.trail.clear();
        self.trail.push((line, self.lines[line].slots));
        self.lines[line].slots = slots;
        let result = self.propagate(vec![line]);
        if result.is_err() {
            while let Some((changed, before)) = self.trail.pop() {
                self.lines[changed].slots = before;
            }
        }
        result
    }

    /// Keeps every line within the reach of the lines that cross it.
    fn propagate(&mut self, mut changed: Vec<usize>) -> Result<(), Conflict> {
        while let Some(line) = changed.pop() {
            let reach = self.reach(line);
            for index in 0..self.lines[line].crossed.len() {
                let other = self.lines[line].crossed[index];
                let before = self.lines[other].slots;
                self.lines[other].slots = before.intersection(reach).ok_or([line, other])?;
                if self.lines[other].slots != before {
                    self.trail.push((other, before));
                    changed.push(other);
                }
            }
        }
        Ok(())
    }

    /// How far the line can run inside the face, in any of the slots still open to it.
    fn reach(&self, index: usize) -> Span {
        let line = &self.lines[index];
        let slabs = self.slabs(index);
        let piece_at = |slot: i32| {
            line.pieces
                .partition_point(|piece| piece.rect(slabs).y.hi < slot)
        };
        let first = piece_at(line.slots.lo);
        let last = piece_at(line.slots.hi);
        let [back, forward] = line
            .longest
            .map(|piece| line.pieces[piece.max(first).min(last)].rect(slabs).x);
        Span {
            lo: back.lo,
            hi: forward.hi,
        }
    }

    /// Two single slabs always cross, so the taller stack has a chord to cut.
    fn refinement(&self, conflict: Conflict) -> Refinement {
        let tallest = conflict
            .into_iter()
            .max_by_key(|&line| self.lines[line].pieces.len())
            .unwrap_or_default();
        let line = &self.lines[tallest];
        let slabs = self.slabs(tallest);
        let middle = line.pieces.len() / 2;
        let upper = line.pieces[middle].rect(slabs);
        let lower = line.pieces[middle.saturating_sub(1)].rect(slabs);
        let ends = [
            upper.x.lo.max(lower.x.lo) - 1,
            upper.x.hi.min(lower.x.hi) + 1,
        ];
        Refinement {
            corners: ends
                .map(|x| seen_along(line.axis, Point::new(x, upper.y.lo - 1)))
                .to_vec(),
        }
    }
}

fn odd_at_most(slot: i32) -> i32 {
    (slot - 1) | 1
}
