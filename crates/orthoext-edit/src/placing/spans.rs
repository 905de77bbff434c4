//! How two rectangles lie to each other.

use orthoext_geometry::Axis;
use orthoext_plan::Extent;

/// The free length between two rectangles along an axis. It is negative if their spans overlap.
pub(super) fn gap_along(axis: Axis, a: &Extent, b: &Extent) -> f64 {
    (a.lo[axis] - b.hi[axis]).max(b.lo[axis] - a.hi[axis])
}

/// The wider of the two gaps. It is negative if the rectangles overlap.
pub(super) fn distance(a: &Extent, b: &Extent) -> f64 {
    gap_along(Axis::X, a, b).max(gap_along(Axis::Y, a, b))
}

/// Whether the first rectangle holds all of the second.
pub(super) fn holds(outer: &Extent, inner: &Extent) -> bool {
    Axis::ALL
        .into_iter()
        .all(|axis| outer.lo[axis] <= inner.lo[axis] && inner.hi[axis] <= outer.hi[axis])
}

/// The same rectangle, moved along an axis.
pub(super) fn shifted(mut extent: Extent, axis: Axis, by: f64) -> Extent {
    extent.lo[axis] += by;
    extent.hi[axis] += by;
    extent
}

/// Halfway between the first and the last of the rectangles' centres, if there are any.
pub(super) fn middle_of(axis: Axis, extents: impl IntoIterator<Item = Extent>) -> Option<f64> {
    let centres = extents
        .into_iter()
        .map(|extent| Extent::at(extent.centre()));
    Some(centres.reduce(Extent::hull)?.centre()[axis])
}
