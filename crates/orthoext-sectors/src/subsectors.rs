//! Subsectors: a region, cut along port rays and the projections of chosen corners (the paper's section 5.2).

use orthoext_geometry::{Point, Rect};

use crate::arrangement::{Arrangement, CellId};
use crate::cuts::{Cut, Cuts};
use crate::region::Region;

/// Cells with at most one neighbour on each side.
///
/// A cell's other walls may be staircases. Taking it as its bounding rectangle only adds room, so whichever corners are
/// projected, the best drawing in the cells is a lower bound for the face.
#[derive(Clone, Debug)]
pub struct Subsectors<'a> {
    pub(crate) region: &'a Region,
    pub(crate) arrangement: Arrangement,
}

impl<'a> Subsectors<'a> {
    /// Projects these corners: the critical ones, and any more that a drawing turns out to need.
    pub fn new(region: &'a Region, corners: &[Point]) -> Self {
        let mut cuts = Cuts::essential(region, Cut::Border);
        for &corner in corners {
            cuts.project(corner, Cut::Border);
        }
        Self::from_cuts(&cuts)
    }

    /// Projects every corner. All cells are then rectangles, and there may be quadratically many.
    pub fn finest(region: &'a Region) -> Self {
        let mut cuts = Cuts::essential(region, Cut::Border);
        for kind in cuts.kinds.iter_mut().flatten() {
            *kind = Cut::Border.max(*kind);
        }
        Self::from_cuts(&cuts)
    }

    fn from_cuts(cuts: &Cuts<'a>) -> Self {
        let span = tracing::debug_span!("subsectors", count = tracing::field::Empty).entered();
        let subsectors = Self {
            region: cuts.region,
            arrangement: Arrangement::new(cuts),
        };
        span.record("count", subsectors.count());
        subsectors
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.arrangement.cells.len()
    }

    /// Each subsector as a stack of rectangles.
    pub fn shapes(&self) -> impl Iterator<Item = Vec<Rect>> + '_ {
        CellId::first(self.count()).map(|cell| self.arrangement.rects(self.region, cell).collect())
    }
}
