//! Moving and centring rectangles along an axis.

use orthoext_geometry::Axis;
use orthoext_plan::Extent;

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
