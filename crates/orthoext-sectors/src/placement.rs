//! From cells back to the true face: a slot for each row and column that a drawing uses.
//!
//! Rows and columns meet every line in one interval, so a drawing lies in the face as soon as its points lie in their
//! cells. Beside a staircase, that ties a point's two slots together: "x is at most this, or y is at most that". Such
//! constraints are 2-SAT, so a choice that propagates without conflict is never regretted.

use orthoext_geometry::{Axis, Point, Rect, Slabs, Span};
use rustc_hash::FxHashMap;

use crate::bands::{BandId, Piece};
use crate::cuts::seen_along;
use crate::{CellId, PortId, Rows};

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
    slots: Span,
    crossed: Vec<usize>,
}

/// Two lines that cannot meet inside the face.
type Conflict = [usize; 2];

struct Placer<'a> {
    rows: &'a Rows,
    lines: Vec<Line<'a>>,
    known: FxHashMap<(Axis, BandId), usize>,
    trail: Vec<(usize, Span)>,
}

impl<'a> Placer<'a> {
    fn add(&mut self, cell: CellId, port: Option<PortId>) -> [usize; 2] {
        let lines = Axis::ALL.map(|axis| self.line(axis, self.rows.cells()[cell].bands[axis]));
        self.lines[lines[0]].crossed.push(lines[1]);
        self.lines[lines[1]].crossed.push(lines[0]);
        if let Some(port) = port.map(|port| self.rows.region.ports()[port]) {
            let axis = port.direction.axis();
            let slots = &mut self.lines[lines[axis]].slots;
            *slots = slots
                .intersection(port.mouth.along(axis.other()))
                .unwrap_or(*slots);
        }
        lines
    }

    fn line(&mut self, axis: Axis, band: BandId) -> usize {
        *self.known.entry((axis, band)).or_insert_with(|| {
            let (bands, slabs) = (&self.rows.bands[axis], &self.rows.region.slabs[axis]);
            let (pieces, hull) = (bands.pieces(band), bands.hulls[band]);
            let position = |is_longest: &dyn Fn(Rect) -> bool| {
                pieces.iter().position(|p| is_longest(p.rect(slabs)))
            };
            let longest = [
                position(&|rect| rect.x.lo == hull.x.lo),
                position(&|rect| rect.x.hi == hull.x.hi),
            ];
            let longest = longest.map(Option::unwrap_or_default);
            self.lines.push(Line {
                axis,
                pieces,
                longest,
                slots: hull.y,
                crossed: Vec::new(),
            });
            self.lines.len() - 1
        })
    }

    fn slot(&self, line: usize) -> i32 {
        self.lines[line].slots.lo
    }

    fn slabs(&self, line: usize) -> &'a Slabs {
        &self.rows.region.slabs[self.lines[line].axis]
    }

    fn solve(&mut self) -> Result<(), Conflict> {
        self.propagate((0..self.lines.len()).collect())?;
        for line in 0..self.lines.len() {
            while let Span { lo, hi } = self.lines[line].slots
                && lo < hi
            {
                let middle = ((lo + hi) / 2 - 1) | 1;
                self.attempt(line, Span::at(middle))
                    .or_else(|_| {
                        self.attempt(
                            line,
                            Span {
                                lo,
                                hi: lo.max(middle - 2),
                            },
                        )
                    })
                    .or_else(|_| self.attempt(line, Span { lo: middle + 2, hi }))?;
            }
        }
        Ok(())
    }

    fn attempt(&mut self, line: usize, slots: Span) -> Result<(), Conflict> {
        self.trail.clear();
        self.trail
            .push((line, std::mem::replace(&mut self.lines[line].slots, slots)));
        self.propagate(vec![line]).inspect_err(|_| {
            for (line, slots) in self.trail.drain(..).rev() {
                self.lines[line].slots = slots;
            }
        })
    }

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
        let (line, slabs) = (&self.lines[index], self.slabs(index));
        let piece_at = |slot: i32| {
            line.pieces
                .partition_point(|piece| piece.rect(slabs).y.hi < slot)
        };
        let (first, last) = (piece_at(line.slots.lo), piece_at(line.slots.hi));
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
        let (line, slabs) = (&self.lines[tallest], self.slabs(tallest));
        let upper = line.pieces[line.pieces.len() / 2].rect(slabs);
        let lower = line.pieces[(line.pieces.len() / 2).saturating_sub(1)].rect(slabs);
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
