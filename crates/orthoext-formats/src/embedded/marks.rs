//! The shapes that an SVG paints, and where.

use orthoext_model::{Coord, Rect};
use svgtypes::{
    Length, LengthUnit, PointsParser, SimplePathSegment, SimplifyingPathParser, Transform,
};

use crate::syntax::xml::Element;

/// In newer pictures, a group with this attribute holds what is painted for a cell.
pub(super) const CELL_ID: &str = "data-cell-id";

/// One shape. Its extent is in the coordinates of the root's `viewBox`.
pub(super) struct Mark<'a> {
    pub(super) element: Element<'a>,
    pub(super) extent: Rect,
    /// Where its outline begins.
    pub(super) start: Coord,
    /// What the groups round it do to it.
    pub(super) transform: Transform,
    pub(super) cell: Option<&'a str>,
}

/// From back to front. Labels are left out.
pub(super) fn marks(root: Element<'_>) -> Vec<Mark<'_>> {
    let mut marks = Vec::new();
    collect(root, Transform::default(), None, &mut marks);
    marks
}

/// A lane, a table or a class is painted as its header and then its body. These are such pairs, each as one mark.
///
/// ```text
///   ┌────────┐
///   ├────────┤
///   │        │
///   └────────┘
/// ```
pub(super) fn lanes<'a>(marks: &[Mark<'a>]) -> Vec<Mark<'a>> {
    let mut lanes = Vec::new();
    for pair in marks.windows(2) {
        let [header, body] = [&pair[0], &pair[1]];
        let (min, max) = (header.extent.min(), header.extent.max());
        let is_stacked = (min.x, max.x) == (body.extent.min().x, body.extent.max().x)
            && max.y == body.extent.min().y;
        let is_beside = (min.y, max.y) == (body.extent.min().y, body.extent.max().y)
            && max.x == body.extent.min().x;
        if header.element.has_tag_name("path") && (is_stacked || is_beside) {
            let extent = Rect::new(min, body.extent.max());
            lanes.push(Mark { extent, ..*header });
        }
    }
    lanes
}

/// The parser has limited the depth.
fn collect<'a>(
    group: Element<'a>,
    outer: Transform,
    cell: Option<&'a str>,
    marks: &mut Vec<Mark<'a>>,
) {
    for element in group.children().filter(Element::is_element) {
        let own = element.attribute("transform").unwrap_or_default();
        let transform = product(outer, own.parse().unwrap_or_default());
        if matches!(element.tag_name().name(), "g" | "a") {
            let cell = element.attribute(CELL_ID).or(cell);
            collect(element, transform, cell, marks);
            continue;
        }
        let mut points = outline(element).unwrap_or_default();
        for point in &mut points {
            *point = applied(transform, *point);
        }
        if let Some(extent) = bounds(points.iter().copied()) {
            marks.push(Mark {
                element,
                extent,
                start: points[0],
                transform: outer,
                cell,
            });
        }
    }
}

/// Points that reach as far as the shape does.
fn outline(element: Element) -> Option<Vec<Coord>> {
    let length = |name: &str| pixels(element.attribute(name).unwrap_or("0"));
    let pair = |x: &str, y: &str| Some(Coord::from((length(x)?, length(y)?)));
    let extent = match element.tag_name().name() {
        "rect" | "image" | "use" | "svg" => {
            let corner = pair("x", "y")?;
            Rect::new(corner, corner + pair("width", "height")?)
        }
        "ellipse" => around(pair("cx", "cy")?, pair("rx", "ry")?),
        "circle" => around(pair("cx", "cy")?, pair("r", "r")?),
        "polygon" | "polyline" => {
            let points = PointsParser::from(element.attribute("points")?);
            return Some(points.map(Coord::from).collect());
        }
        "path" => return path_points(element.attribute("d")?),
        _ => return None,
    };
    let (min, max) = (extent.min(), extent.max());
    Some(vec![min, (max.x, min.y).into(), max, (min.x, max.y).into()])
}

/// The ends of its pieces, which is where draw.io's curves reach furthest.
fn path_points(data: &str) -> Option<Vec<Coord>> {
    // draw.io writes no arcs, and a vast one would be cut into countless curves.
    if data.contains(['a', 'A']) {
        return None;
    }
    let mut points = Vec::new();
    for segment in SimplifyingPathParser::from(data) {
        match segment.ok()? {
            SimplePathSegment::MoveTo { x, y }
            | SimplePathSegment::LineTo { x, y }
            | SimplePathSegment::Quadratic { x, y, .. }
            | SimplePathSegment::CurveTo { x, y, .. } => points.push(Coord { x, y }),
            SimplePathSegment::ClosePath => {}
        }
    }
    Some(points)
}

/// A length that has no other unit.
pub(super) fn pixels(text: &str) -> Option<f64> {
    let length: Length = text.parse().ok()?;
    matches!(length.unit, LengthUnit::None | LengthUnit::Px).then_some(length.number)
}

fn around(centre: Coord, half: Coord) -> Rect {
    Rect::new(centre - half, centre + half)
}

/// `None` without points, or if one is not finite.
pub(super) fn bounds(points: impl IntoIterator<Item = Coord>) -> Option<Rect> {
    let mut bounds: Option<Rect> = None;
    for point in points {
        if !point.x.is_finite() || !point.y.is_finite() {
            return None;
        }
        let so_far = bounds.unwrap_or(Rect::new(point, point));
        let (min, max) = (so_far.min(), so_far.max());
        bounds = Some(Rect::new(
            (min.x.min(point.x), min.y.min(point.y)),
            (max.x.max(point.x), max.y.max(point.y)),
        ));
    }
    bounds
}

fn applied(transform: Transform, Coord { x, y }: Coord) -> Coord {
    let Transform { a, b, c, d, e, f } = transform;
    Coord {
        x: a * x + c * y + e,
        y: b * x + d * y + f,
    }
}

/// First `inner`, then `outer`.
fn product(outer: Transform, inner: Transform) -> Transform {
    let shift = applied(outer, (inner.e, inner.f).into());
    Transform {
        a: outer.a * inner.a + outer.c * inner.b,
        b: outer.b * inner.a + outer.d * inner.b,
        c: outer.a * inner.c + outer.c * inner.d,
        d: outer.b * inner.c + outer.d * inner.d,
        e: shift.x,
        f: shift.y,
    }
}
