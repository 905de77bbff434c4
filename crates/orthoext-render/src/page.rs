//! Fitting a drawing of any scale onto a page.

use orthoext_model::{Coord, Drawing, Rect, Role};

use crate::picture::Spot;

const MARGIN: f64 = 36.0;
/// How long a short segment between points should be.
const SHORT_SEGMENT: f64 = 40.0;
/// Parallel lines may be this much closer.
const LANES_PER_SEGMENT: f64 = 3.0;
/// How tall a box should be, unless it is already within `READABLE_BOXES`.
const BOX_HEIGHT: f64 = 36.0;
const READABLE_BOXES: std::ops::RangeInclusive<f64> = 24.0..=120.0;
/// The shortest segments may be this much shorter than a short one.
const SHORT_PER_SHORTEST: f64 = 1.5;
/// One length in so many counts as short, and one in so many as among the shortest.
const SHORT_ONE_IN: usize = 4;
const SHORTEST_ONE_IN: usize = 50;
/// A picture of this side is taken in at a glance.
const HANDY_SIDE: f64 = 640.0;
const MOST_ENLARGEMENT: f64 = 4.0;
/// The limits on the drawing's longer side, in pixels.
const SMALLEST_SIDE: f64 = 240.0;
const LARGEST_SIDE: f64 = 6000.0;
/// Lines keep their weight until the drawing is shown this much smaller than it should be.
const SHRINKAGE_AT_FULL_WEIGHT: f64 = 2.0;
const LEAST_WEIGHT: f64 = 0.1;
/// Dividing by a shorter length could overflow.
const NEGLIGIBLE: f64 = 1e-300;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Page {
    pub(crate) least: Coord,
    pub(crate) greatest: Coord,
    /// Pixels to a unit of the drawing.
    pub(crate) zoom: f64,
    /// Thins lines and dots where the drawing is too dense for their usual size.
    pub(crate) weight: f64,
}

impl Page {
    /// A page with room for the drawing and for these other points.
    pub(crate) fn of(drawing: &Drawing, others: impl Iterator<Item = Coord>) -> Self {
        let corners = drawing
            .nodes()
            .iter()
            .filter_map(|node| node.extent())
            .flat_map(|extent| [extent.min(), extent.max()]);
        let route_points = drawing
            .edges()
            .iter()
            .filter_map(|edge| drawing.polyline(edge))
            .flatten();
        let (least, greatest) = bounds(corners.chain(route_points).chain(others));
        let longer_side = (greatest.x - least.x).max(greatest.y - least.y);
        let side = if longer_side > NEGLIGIBLE {
            longer_side
        } else {
            1.0
        };
        let wanted = zoom_for_boxes(drawing)
            .or_else(|| zoom_for_segments(drawing, side))
            .unwrap_or(0.0);
        let zoom = wanted.clamp(SMALLEST_SIDE / side, LARGEST_SIDE / side);
        Self {
            least,
            greatest,
            zoom,
            weight: (SHRINKAGE_AT_FULL_WEIGHT * zoom / wanted).clamp(LEAST_WEIGHT, 1.0),
        }
    }

    /// The same page with room for notes inside its faces.
    pub(crate) fn enlarged(self) -> Self {
        let side = (self.greatest.x - self.least.x).max(self.greatest.y - self.least.y) * self.zoom;
        Self {
            zoom: self.zoom * (HANDY_SIDE / side).clamp(1.0, MOST_ENLARGEMENT),
            ..self
        }
    }

    pub(crate) fn size(&self) -> [f64; 2] {
        self.spot(self.greatest).map(|length| length + MARGIN)
    }

    pub(crate) fn spot(&self, point: Coord) -> Spot {
        [point.x - self.least.x, point.y - self.least.y].map(|length| MARGIN + length * self.zoom)
    }
}

/// The least and the greatest coordinates, or the origin if there is no point.
fn bounds(mut points: impl Iterator<Item = Coord>) -> (Coord, Coord) {
    let mut least = points.next().unwrap_or_default();
    let mut greatest = least;
    for point in points {
        least.x = least.x.min(point.x);
        least.y = least.y.min(point.y);
        greatest.x = greatest.x.max(point.x);
        greatest.y = greatest.y.max(point.y);
    }
    (least, greatest)
}

/// The zoom that makes the median box readable.
fn zoom_for_boxes(drawing: &Drawing) -> Option<f64> {
    let heights = drawing
        .nodes()
        .iter()
        .filter(|node| node.role == Role::Vertex)
        .filter_map(|node| Some(node.size?.height));
    let median = quantile(heights.collect(), 2)?;
    if READABLE_BOXES.contains(&median) {
        Some(1.0)
    } else {
        Some(BOX_HEIGHT / median)
    }
}

/// The zoom that makes short segments and narrow lanes readable.
fn zoom_for_segments(drawing: &Drawing, side: f64) -> Option<f64> {
    let mut segments = Vec::new();
    for line in drawing
        .edges()
        .iter()
        .filter_map(|edge| drawing.polyline(edge))
    {
        for (from, to) in line.clone().zip(line.skip(1)) {
            segments.push(Rect::new(from, to));
        }
    }
    let mut lengths: Vec<f64> = segments
        .iter()
        .map(|segment| segment.width().hypot(segment.height()))
        .collect();
    for width in lanes(segments) {
        lengths.push(LANES_PER_SEGMENT * width);
    }
    let short = quantile(lengths.clone(), SHORT_ONE_IN)?;
    let shortest = quantile(lengths, SHORTEST_ONE_IN)?;
    // The shortest segments need room for a name too, as long as the picture stays small.
    let for_shortest = (SHORT_SEGMENT / (SHORT_PER_SHORTEST * shortest)).min(HANDY_SIDE / side);
    Some((SHORT_SEGMENT / short).max(for_shortest))
}

/// The distances between horizontal segments that run side by side, as in a spiral.
fn lanes(mut segments: Vec<Rect>) -> Vec<f64> {
    segments.retain(|segment| segment.height() == 0.0);
    segments.sort_by(|a, b| a.min().y.total_cmp(&b.min().y));
    let are_abreast =
        |pair: &&[Rect]| pair[0].min().x < pair[1].max().x && pair[1].min().x < pair[0].max().x;
    segments
        .windows(2)
        .filter(are_abreast)
        .map(|pair| pair[1].min().y - pair[0].min().y)
        .collect()
}

/// The positive length that one in `parts` is below.
fn quantile(mut lengths: Vec<f64>, parts: usize) -> Option<f64> {
    lengths.retain(|&length| length > NEGLIGIBLE);
    if lengths.is_empty() {
        return None;
    }
    let index = lengths.len() / parts;
    lengths.select_nth_unstable_by(index, f64::total_cmp);
    Some(lengths[index])
}
