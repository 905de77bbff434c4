//! Small sums with points and rectangles.

use orthoext_model::{Coord, Drawing, Rect, Size};

/// A system's own `hypot` may round otherwise, and an answer must be the same everywhere.
pub(crate) fn length(step: Coord) -> f64 {
    libm::hypot(step.x, step.y)
}

pub(crate) fn distance(a: Coord, b: Coord) -> f64 {
    length(a - b)
}

pub(crate) fn around(centre: Coord, size: Size) -> Rect {
    let half = Coord::from([size.width, size.height]) / 2.0;
    Rect::new(centre - half, centre + half)
}

pub(crate) fn size_of(rect: Rect) -> Size {
    Size {
        width: rect.width(),
        height: rect.height(),
    }
}

pub(crate) fn hull(a: Rect, b: Rect) -> Rect {
    Rect::new(
        (a.min().x.min(b.min().x), a.min().y.min(b.min().y)),
        (a.max().x.max(b.max().x), a.max().y.max(b.max().y)),
    )
}

pub(crate) fn grown(rect: Rect, margin: f64) -> Rect {
    let margin = Coord::from([margin, margin]);
    Rect::new(rect.min() - margin, rect.max() + margin)
}

pub(crate) fn shifted(rect: Rect, shift: Coord) -> Rect {
    Rect::new(rect.min() + shift, rect.max() + shift)
}

/// Mirrored in the diagonal, which turns a vertical pool into a horizontal one.
pub(crate) fn transposed(rect: Rect) -> Rect {
    Rect::new((rect.min().y, rect.min().x), (rect.max().y, rect.max().x))
}

/// Whether they have more than a border in common. Either may be a segment.
pub(crate) fn overlap(a: Rect, b: Rect) -> bool {
    a.min().x < b.max().x && b.min().x < a.max().x && a.min().y < b.max().y && b.min().y < a.max().y
}

/// The rectangle's point that is nearest to this one.
pub(crate) fn nearest(rect: Rect, point: Coord) -> Coord {
    Coord {
        x: point.x.max(rect.min().x).min(rect.max().x),
        y: point.y.max(rect.min().y).min(rect.max().y),
    }
}

/// The border counts as inside.
pub(crate) fn holds(rect: Rect, point: Coord) -> bool {
    nearest(rect, point) == point
}

/// The pieces of all drawn edges.
pub(crate) fn segments(drawing: &Drawing) -> Vec<Rect> {
    let mut segments = Vec::new();
    for edge in drawing.edges() {
        let points: Vec<Coord> = drawing.polyline(edge).into_iter().flatten().collect();
        segments.extend(points.windows(2).map(|ends| Rect::new(ends[0], ends[1])));
    }
    segments
}

/// The first of the places that overlap the fewest obstacles.
pub(crate) fn freest(places: &[Rect], obstacles: &[Rect]) -> Option<Rect> {
    let reach = places.iter().copied().reduce(hull)?;
    let mut near = obstacles.to_vec();
    near.retain(|&other| overlap(reach, other));
    let count = |place: &Rect| near.iter().filter(|&&other| overlap(*place, other)).count();
    places.iter().copied().min_by_key(count)
}
