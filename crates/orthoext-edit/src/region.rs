//! Where one box lies, as seen from another.

use orthoext_geometry::{Axis, Direction};
use orthoext_plan::Extent;

/// One of the nine parts into which a box's sides cut the plane: on each axis before it (-1), abreast (0) or after (1).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Region(pub(crate) [i8; 2]);

impl Region {
    pub(crate) const COUNT: usize = 9;

    /// Two boxes are abreast if either has the other's centre between its sides.
    pub(crate) fn of(source: Extent, target: Extent) -> Self {
        Self(Axis::ALL.map(|axis| {
            let offset = target.centre()[axis] - source.centre()[axis];
            if 2.0 * offset.abs() <= source.length(axis).max(target.length(axis)) {
                0
            } else if offset > 0.0 {
                1
            } else {
                -1
            }
        }))
    }

    /// The one straight ahead, and then the two beside that.
    pub(crate) fn towards(direction: Direction) -> [Self; 3] {
        [0, -1, 1].map(|aside| {
            let mut steps = [aside; 2];
            steps[direction.axis()] = if direction.is_forward() { 1 } else { -1 };
            Self(steps)
        })
    }

    pub(crate) fn advances(self, direction: Direction) -> bool {
        Self::towards(direction).contains(&self)
    }

    /// Row by row, from the top left.
    pub(crate) fn index(self) -> usize {
        let [x, y] = self.0;
        (3 * (y + 1) + x + 1) as usize
    }
}
