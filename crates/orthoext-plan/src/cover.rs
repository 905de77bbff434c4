//! Staircases of rectangles round slanted segments, for methods that know only rectangles.
//!
//! ```text
//!   ┌──┐
//!   │╲ │
//!   └──┼──┐
//!      │╲ │
//!      └──┘
//! ```

use orthoext_geometry::Axis;

use crate::extent::{Extent, Position};
use crate::scenery::{Kind, Obstacle, Scenery};

/// Covers add at most about this many lines to an axis.
const FINEST_LATTICE: usize = 250;
/// Covers lie on a lattice this much finer than their step, so that no two leave a gap that is only a rounding error.
const PARTS_OF_STEP: f64 = 1024.0;

impl Scenery {
    /// Covers each slant with steps of about `step`. If those are many, they are widened to share their lines.
    pub fn cover_slants(&mut self, step: f64) {
        if self.slants.is_empty() {
            return;
        }
        let Some(hull) = self.hull() else {
            return;
        };
        let span = hull.length(Axis::X).max(hull.length(Axis::Y));
        let step = step.max(span / FINEST_LATTICE as f64);
        for &(ends, owners) in &self.slants {
            let bounds = Extent::between(ends[0], ends[1]);
            let is_steep = bounds.length(Axis::X) < bounds.length(Axis::Y);
            let kind = Kind::Cover(if is_steep { Axis::Y } else { Axis::X });
            for extent in staircase(ends, step) {
                self.covers.push(Obstacle {
                    extent,
                    kind,
                    owners,
                });
            }
        }
        if self.covers.len() > FINEST_LATTICE {
            for cover in &mut self.covers {
                // A wider cover would close the ports of a point at which the slant ends.
                if cover.owners == [None; 2] {
                    cover.extent = cover.extent.snapped(step);
                }
            }
        }
    }
}

fn staircase([from, to]: [Position; 2], step: f64) -> impl Iterator<Item = Extent> {
    let bounds = Extent::between(from, to);
    let shorter_side = bounds.length(Axis::X).min(bounds.length(Axis::Y));
    let count = (shorter_side / step).ceil().max(1.0);
    // Multiples of a power of two are exact.
    let lattice = (step / PARTS_OF_STEP).log2().floor().exp2();
    let joint = move |index: usize| {
        let share = index as f64 / count;
        if share < 1.0 {
            Axis::ALL.map(|axis| from[axis] + share * (to[axis] - from[axis]))
        } else {
            to
        }
    };
    (0..count as usize).map(move |index| {
        let piece = Extent::between(joint(index), joint(index + 1));
        piece.snapped(lattice).within(bounds)
    })
}
