//! Where routes meet shapes.

use orthoext_model::{Coord, Node, Rect, Route};

/// Editors round to half a pixel or less. A segment that strays no further from an axis is meant to be on it.
const NOISE: f64 = 0.5;
const STEEPEST_NOISE: f64 = 0.1;
/// Drawings of points have any scale, so there only the slope tells.
const STEEPEST_NOISE_BETWEEN_POINTS: f64 = 1e-6;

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
    pub(crate) fn port(self, node: &Node, port: Coord, next: Coord) -> Coord {
        let Some(extent) = node
            .extent()
            .filter(|extent| extent.width() > 0.0 && extent.height() > 0.0)
        else {
            return port;
        };
        let offset = port - extent.center();
        let reach = |aside: f64| match self {
            Self::Ellipse => (1.0 - aside * aside).max(0.0).sqrt(),
            _ => (1.0 - aside.abs()).max(0.0),
        };
        match (self, port.x == next.x, port.y == next.y) {
            (Self::Rectangle, ..) | (_, false, false) => port,
            (_, true, _) => Coord {
                y: port.y - hundredths(offset.y * (1.0 - reach(2.0 * offset.x / extent.width()))),
                ..port
            },
            _ => Coord {
                x: port.x - hundredths(offset.x * (1.0 - reach(2.0 * offset.y / extent.height()))),
                ..port
            },
        }
    }
}

fn hundredths(length: f64) -> f64 {
    (length * 100.0).trunc() / 100.0
}

/// A polyline without its noise, and without what lies inside its two nodes.
pub(crate) fn route(mut points: Vec<Coord>, nodes: [&Node; 2]) -> Route {
    let is_in_pixels = nodes.iter().any(|node| node.is_box());
    points.dedup();
    for node in nodes {
        node.extent()
            .filter(|_| node.is_box())
            .inspect(|&extent| drop_inner_points(&mut points, extent));
        points.reverse();
    }
    straighten(
        &mut points,
        is_in_pixels,
        nodes[1].position.filter(|_| !nodes[1].is_box()),
    );
    for node in nodes {
        node.extent()
            .filter(|_| node.is_box())
            .inspect(|&extent| clip(&mut points, extent));
        points.reverse();
    }
    let own = |point: Option<&Coord>, node: &Node| {
        point.copied().filter(|&point| node.position != Some(point))
    };
    let mut route = Route::through(
        points
            .get(1..points.len().saturating_sub(1))
            .unwrap_or_default()
            .iter()
            .copied(),
    );
    (route.start, route.end) = (own(points.first(), nodes[0]), own(points.last(), nodes[1]));
    route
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
    let margin = 1e-9 * extent.width().max(extent.height());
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
    let is_noise = |aside: f64, along: f64| match is_in_pixels {
        true => aside.abs() <= NOISE.min(STEEPEST_NOISE * along.abs()),
        false => aside.abs() <= STEEPEST_NOISE_BETWEEN_POINTS * along.abs(),
    };
    let count = points.len();
    for index in 1..count {
        let (is_first, is_last) = (index == 1 && is_in_pixels, index + 1 == count);
        let moves_back = (is_first && !is_last)
            || (is_last && fixed_end == Some(points[index]) && (count > 2 || is_in_pixels));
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
    let mut corners: Vec<Coord> = Vec::with_capacity(count);
    for &point in points.iter() {
        if let [.., before, last] = corners[..]
            && (before.x == point.x || before.y == point.y)
            && is_within(Rect::new(before, point), last, 0.0)
        {
            corners.pop();
        }
        corners.push(point);
    }
    *points = corners;
}

/// Moves a first point that is inside the node, or nearly on it, to where its segment leaves.
fn clip(points: &mut [Coord], extent: Rect) {
    let [first, next, ..] = points else { return };
    let (step, noise) = (
        *next - *first,
        NOISE.min(STEEPEST_NOISE * extent.width().min(extent.height())),
    );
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
    let (x_share, y_share) = (
        share(corner.x - first.x, step.x),
        share(corner.y - first.y, step.y),
    );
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
    (0..2).fold(points, |points, _| {
        let last = points.len().saturating_sub(2);
        let cuts = points.windows(2).enumerate().flat_map(|(index, ends)| {
            let shares = [
                if index == 0 { 0.0 } else { 0.25 },
                if index == last { 1.0 } else { 0.75 },
            ];
            shares.map(|share| ends[0] + (ends[1] - ends[0]) * share)
        });
        cuts.collect()
    })
}
