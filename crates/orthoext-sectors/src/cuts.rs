//! The chords along which a region is cut.

use orthoext_geometry::{Axis, ChordId, Direction, Point, SlabId};

use crate::region::{Region, SIDES};

/// How a chord is cut. Of two wishes for one chord, the greater wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Cut {
    /// The slabs on both sides belong together.
    None,
    /// It parts cells, and is no cell itself.
    Border,
    /// It is a row or column of its own, without width.
    Thin,
}

pub(crate) struct Cuts<'a> {
    pub(crate) region: &'a Region,
    /// By axis, then by chord.
    pub(crate) kinds: [Vec<Cut>; 2],
}

impl<'a> Cuts<'a> {
    /// The cuts that every arrangement needs: port rays, and the projections at tips.
    ///
    /// A *tip* is a wall with reflex corners at both ends. Once tips are cut, a cell meets every line in one interval,
    /// and has at most one neighbour on each side, along its bounding rectangle:
    ///
    /// ```text
    ///      │ tip │             ┌────┐
    ///   ╌╌╌└─────┘╌╌╌          ╎    └──┐     staircases stay,
    ///      ╎     ╎             ╎ cell  └─┐   but nothing else
    ///      ╎     ╎             └╌╌╌╌╌╌╌╌╌┘
    /// ```
    pub(crate) fn essential(region: &'a Region, kind: Cut) -> Self {
        let kinds = region
            .slabs
            .each_ref()
            .map(|slabs| vec![Cut::None; slabs.chords().len()]);
        let mut cuts = Self { region, kinds };
        for axis in Axis::ALL {
            cuts.project_tips(axis, kind);
        }
        for port in region.ports() {
            for ray in port.rays() {
                if port.is_sliding() {
                    cuts.project(ray.step(port.direction.opposite()), kind);
                } else {
                    cuts.cut_through(ray, port.direction.axis(), Cut::Thin);
                }
            }
        }
        cuts
    }

    /// A tip lies between each two consecutive chords on one side of a slab.
    fn project_tips(&mut self, axis: Axis, kind: Cut) {
        let slabs = &self.region.slabs[axis];
        for slab in SlabId::first(slabs.rects().len()) {
            for side in SIDES {
                let openings = slabs.openings(slab, side);
                for (left, right) in openings.clone().zip(openings.skip(1)) {
                    let [_, tip_start] = self.ends(axis, left);
                    let [tip_end, _] = self.ends(axis, right);
                    self.project(tip_start, kind);
                    self.project(tip_end, kind);
                }
            }
        }
    }

    /// Cuts along every projection of a corner.
    pub(crate) fn project(&mut self, corner: Point, kind: Cut) {
        for direction in Direction::ALL {
            self.cut_through(corner.step(direction), direction.axis(), kind);
        }
    }

    fn cut_through(&mut self, point: Point, axis: Axis, kind: Cut) {
        if let Some(chord) = self.region.slabs[axis].chord_through(seen_along(axis, point)) {
            self.kinds[axis][chord] = self.kinds[axis][chord].max(kind);
        }
    }

    fn ends(&self, axis: Axis, chord: ChordId) -> [Point; 2] {
        self.region.slabs[axis].chords()[chord]
            .ends()
            .map(|end| seen_along(axis, end))
    }
}

/// Converts a point to or from the coordinates of the slabs along `axis`.
pub(crate) fn seen_along(axis: Axis, point: Point) -> Point {
    if axis == Axis::X {
        point
    } else {
        point.transposed()
    }
}
