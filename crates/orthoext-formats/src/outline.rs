//! Where routes meet shapes.

use orthoext_model::{Coord, Node, Rect, Route};

/// Editors round to half a pixel or less. A segment that strays no further from an axis is meant to be on it.
const NOISE: f64 = 0.5;
/// On a short segment even half a pixel is a slant, so noise is also limited to this share of the length.
const STEEPEST_NOISE: f64 = 0.1;
/// Drawings of points have any scale, so there only the slope tells.
const STEEPEST_NOISE_BETWEEN_POINTS: f64 = 1e-6;

/// A point that misses a border by this share of the node's size is on it, but for floating-point rounding.
const ROUNDING: f64 = 1e-9;

/// The true shape of a node, which the solver takes as its bounding box.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Outline {
    #[default]
    Rectangle,
    Ellipse,
    Rhombus,
}

impl Outline {
    pub(crate) fn named(name: &str) -> Self {
        let name = name.to_lowercase();
        let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
        if has(&["ellipse", "oval", "circle"]) {
            Self::Ellipse
        } else if has(&["rhombus", "diamond"]) {
            Self::Rhombus
        } else {
            Self::Rectangle
        }
    }

    /// Where a route that leaves the bounding box at `port`, towards `next`, comes out of the shape itself.
    ///
    /// ```text
    ///   +----/\----+
    ///   |  /    \x-o------ next     o  the port on the bounding box
    ///   |<        >|                x  the result
    ///   |  \    /  |
    ///   +----\/----+
    /// ```
    pub(crate) fn port(self, node: &Node, port: Coord, next: Coord) -> Coord {
        let Some(extent) = node
            .extent()
            .filter(|extent| extent.width() > 0.0 && extent.height() > 0.0)
        else {
            return port;
        };
        let offset = port - extent.center();
        let mut on_shape = port;
        if self == Self::Rectangle {
            return port;
        }
        if port.x == next.x {
            let aside = 2.0 * offset.x / extent.width();
            on_shape.y -= hundredths(offset.y * (1.0 - self.reach(aside)));
        } else if port.y == next.y {
            let aside = 2.0 * offset.y / extent.height();
            on_shape.x -= hundredths(offset.x * (1.0 - self.reach(aside)));
        }
        on_shape
    }

    /// How far the shape extends along a line that passes its centre at `aside`. The bounding box is at 1 in both.
    fn reach(self, aside: f64) -> f64 {
        match self {
            Self::Rectangle => 1.0,
            Self::Ellipse => (1.0 - aside * aside).max(0.0).sqrt(),
            Self::Rhombus => (1.0 - aside.abs()).max(0.0),
        }
    }
}

fn hundredths(length: f64) -> f64 {
    (length * 100.0).trunc() / 100.0
}

/// A polyline without its noise, and without what lies inside its two nodes.
pub(crate) fn route(mut points: Vec<Coord>, nodes: [&Node; 2]) -> Route {
    let [source, target] = nodes;
    let is_in_pixels = source.is_box() || target.is_box();
    let boxes = nodes.map(|node| node.extent().filter(|_| node.is_box()));
    if is_in_pixels {
        // Two ports that were meant to be in line may differ in their last bits, and then get a jog between them.
        points.dedup_by(|a, b| are_one_but_for_rounding(*a, *b));
    } else {
        points.dedup();
    }
    // Each loop treats the front and turns the polyline round, so two passes restore its direction.
    for extent in boxes {
        if let Some(extent) = extent {
            drop_inner_points(&mut points, extent);
        }
        points.reverse();
    }
    let fixed_end = if target.is_box() {
        None
    } else {
        target.position
    };
    straighten(&mut points, is_in_pixels, fixed_end);
    for extent in boxes {
        if let Some(extent) = extent {
            clip(&mut points, extent);
        }
        points.reverse();
    }

    let bends = match points.as_slice() {
        [_, bends @ .., _] => bends,
        _ => &[],
    };
    let mut route = Route::through(bends.iter().copied());
    // An end at its node's position goes without saying.
    route.start = points
        .first()
        .copied()
        .filter(|&start| source.position != Some(start));
    route.end = points
        .last()
        .copied()
        .filter(|&end| target.position != Some(end));
    route
}

fn are_one_but_for_rounding(a: Coord, b: Coord) -> bool {
    const FEW_FLOATS: f64 = 64.0 * f64::EPSILON;
    let is_close = |a: f64, b: f64| (a - b).abs() <= FEW_FLOATS * a.abs().max(b.abs());
    is_close(a.x, b.x) && is_close(a.y, b.y)
}

fn is_within(extent: Rect, point: Coord, margin: f64) -> bool {
    let (min, max) = (extent.min(), extent.max());
    min.x - margin <= point.x
        && point.x <= max.x + margin
        && min.y - margin <= point.y
        && point.y <= max.y + margin
}

/// Keeps the last point that is inside the node or on its border.
fn drop_inner_points(points: &mut Vec<Coord>, extent: Rect) {
    let margin = ROUNDING * extent.width().max(extent.height());
    let inner = points
        .iter()
        .take_while(|&&point| is_within(extent, point, margin))
        .count();
    if inner < points.len() {
        points.drain(..inner.saturating_sub(1));
    }
}

/// Ends give way to bends, since it is the ports that are computed, and so carry the noise.
fn straighten(points: &mut Vec<Coord>, is_in_pixels: bool, fixed_end: Option<Coord>) {
    let is_noise = |aside: f64, along: f64| {
        if is_in_pixels {
            aside.abs() <= NOISE.min(STEEPEST_NOISE * along.abs())
        } else {
            aside.abs() <= STEEPEST_NOISE_BETWEEN_POINTS * along.abs()
        }
    };
    let count = points.len();
    for index in 1..count {
        // A segment's later point moves, unless the earlier is a port or the later must stay.
        let is_last = index + 1 == count;
        let moves_back = if is_last {
            fixed_end == Some(points[index]) && (count > 2 || is_in_pixels)
        } else {
            index == 1 && is_in_pixels
        };
        let (kept, moved) = if moves_back {
            (index, index - 1)
        } else {
            (index - 1, index)
        };
        let step = points[moved] - points[kept];
        if is_noise(step.x, step.y) {
            points[moved].x = points[kept].x;
        } else if is_noise(step.y, step.x) {
            points[moved].y = points[kept].y;
        }
    }
    points.dedup();
    *points = corners(points);
}

/// The points without those that an axis-parallel stretch runs straight through.
fn corners(points: &[Coord]) -> Vec<Coord> {
    let mut corners: Vec<Coord> = Vec::with_capacity(points.len());
    for &point in points {
        if let [.., before, last] = corners[..]
            && (before.x == point.x || before.y == point.y)
            && is_within(Rect::new(before, point), last, 0.0)
        {
            corners.pop();
        }
        corners.push(point);
    }
    corners
}

/// Moves a first point that is inside the node, or nearly on it, to where its segment leaves.
fn clip(points: &mut [Coord], extent: Rect) {
    let [first, next, ..] = points else { return };
    let step = *next - *first;
    let noise = NOISE.min(STEEPEST_NOISE * extent.width().min(extent.height()));
    if !is_within(extent, *first, noise) || is_within(extent, *next, 0.0) {
        return;
    }
    let side = |step: f64, min: f64, max: f64| if step > 0.0 { max } else { min };
    let corner = Coord {
        x: side(step.x, extent.min().x, extent.max().x),
        y: side(step.y, extent.min().y, extent.max().y),
    };
    let share = |to: f64, step: f64| {
        if step == 0.0 {
            f64::INFINITY
        } else {
            to / step
        }
    };
    // The segment leaves through the side that it reaches first.
    let x_share = share(corner.x - first.x, step.x);
    let y_share = share(corner.y - first.y, step.y);
    if x_share.min(y_share) < 1.0 {
        *first = if x_share < y_share {
            Coord {
                x: corner.x,
                y: first.y + x_share * step.y,
            }
        } else {
            Coord {
                x: first.x + y_share * step.x,
                y: corner.y,
            }
        };
    }
}

/// The curve that rounds off a polyline's corners, by cutting them twice.
pub(crate) fn rounded(points: Vec<Coord>) -> Vec<Coord> {
    cut_corners(&cut_corners(&points))
}

/// One step of Chaikin's algorithm: each segment keeps its middle half, and the two ends stay.
fn cut_corners(points: &[Coord]) -> Vec<Coord> {
    const CUT: f64 = 0.25;
    let last = points.len().saturating_sub(2);
    let mut cut = Vec::new();
    for (index, ends) in points.windows(2).enumerate() {
        let from = if index == 0 { 0.0 } else { CUT };
        let to = if index == last { 1.0 } else { 1.0 - CUT };
        let step = ends[1] - ends[0];
        cut.push(ends[0] + step * from);
        cut.push(ends[0] + step * to);
    }
    cut
}
