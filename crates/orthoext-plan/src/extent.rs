//! Points and rectangles in real coordinates.

use orthoext_geometry::Axis;
use orthoext_model::Node;
use rstar::AABB;

/// A real point, indexed by [`Axis`].
pub type Position = [f64; 2];

/// A closed rectangle in real coordinates. Segments and points are extents too.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extent {
    /// The corner with the least coordinates.
    pub lo: Position,
    /// The corner with the greatest coordinates.
    pub hi: Position,
}

impl Extent {
    /// The extent with these opposite corners.
    #[inline]
    pub fn between(a: Position, b: Position) -> Self {
        Self {
            lo: [lesser(a[0], b[0]), lesser(a[1], b[1])],
            hi: [greater(a[0], b[0]), greater(a[1], b[1])],
        }
    }

    /// A single point.
    #[inline]
    pub fn at(point: Position) -> Self {
        Self {
            lo: point,
            hi: point,
        }
    }

    /// Rounds as [`Node::extent`] does.
    pub fn around([x, y]: Position, [half_width, half_height]: [f64; 2]) -> Self {
        Self {
            lo: [x - half_width, y - half_height],
            hi: [x + half_width, y + half_height],
        }
    }

    /// What a node covers, if it has a position.
    pub fn of(node: &Node) -> Option<Self> {
        Some(Self::around(node.position?.into(), half_size(node)))
    }

    /// The width or the height.
    #[inline]
    pub fn length(&self, axis: Axis) -> f64 {
        self.hi[axis] - self.lo[axis]
    }

    /// The greatest distance of a coordinate from 0.
    pub fn magnitude(&self) -> f64 {
        self.lo
            .iter()
            .chain(&self.hi)
            .fold(0.0, |most, value| value.abs().max(most))
    }

    /// The middle.
    #[inline]
    pub fn centre(&self) -> Position {
        Axis::ALL.map(|axis| self.lo[axis].midpoint(self.hi[axis]))
    }

    /// The least extent that holds both.
    #[inline]
    pub fn hull(self, other: Self) -> Self {
        Self {
            lo: Self::between(self.lo, other.lo).lo,
            hi: Self::between(self.hi, other.hi).hi,
        }
    }

    /// The four sides, as segments.
    pub fn sides(self) -> [Self; 4] {
        let [a, b] = [[self.lo[0], self.hi[1]], [self.hi[0], self.lo[1]]];
        [(self.lo, a), (self.lo, b), (a, self.hi), (b, self.hi)]
            .map(|(from, to)| Self::between(from, to))
    }

    /// Larger by a margin on every side.
    #[inline]
    pub fn grown(self, margin: f64) -> Self {
        Self {
            lo: self.lo.map(|value| value - margin),
            hi: self.hi.map(|value| value + margin),
        }
    }

    /// Grown to multiples of a step.
    pub(crate) fn snapped(self, step: f64) -> Self {
        Self {
            lo: self.lo.map(|x| (x / step).floor() * step),
            hi: self.hi.map(|x| (x / step).ceil() * step),
        }
    }

    /// Cut back to these bounds.
    pub(crate) fn within(self, bounds: Self) -> Self {
        Self {
            lo: Self::between(self.lo, bounds.lo).hi,
            hi: Self::between(self.hi, bounds.hi).lo,
        }
    }

    /// Whether the two have a point in common.
    #[inline]
    pub fn meets(&self, other: &Self) -> bool {
        (0..2).all(|axis| self.lo[axis] <= other.hi[axis] && other.lo[axis] <= self.hi[axis])
    }

    /// Whether all of the other lies in it.
    #[inline]
    pub fn holds(&self, inner: &Self) -> bool {
        (0..2).all(|axis| self.lo[axis] <= inner.lo[axis] && inner.hi[axis] <= self.hi[axis])
    }

    /// The free length between the two along an axis. It is negative if their spans overlap.
    #[inline]
    pub fn gap_along(&self, axis: Axis, other: &Self) -> f64 {
        greater(
            self.lo[axis] - other.hi[axis],
            other.lo[axis] - self.hi[axis],
        )
    }

    /// The wider of the two gaps. It is negative if the rectangles overlap.
    #[inline]
    pub fn distance(&self, other: &Self) -> f64 {
        greater(
            self.gap_along(Axis::X, other),
            self.gap_along(Axis::Y, other),
        )
    }

    /// The same rectangle, for an R-tree.
    pub fn envelope(&self) -> AABB<Position> {
        AABB::from_corners(self.lo, self.hi)
    }
}

/// The minimum of two numbers, for inner loops. [`f64::min`] provides for NaN, which takes a call in WebAssembly.
#[inline]
pub fn lesser(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}

/// The maximum, likewise.
#[inline]
pub fn greater(a: f64, b: f64) -> f64 {
    if b > a { b } else { a }
}

/// Half a node's width and height. A point has none.
pub fn half_size(node: &Node) -> [f64; 2] {
    node.size
        .map_or([0.0; 2], |size| [size.width / 2.0, size.height / 2.0])
}
