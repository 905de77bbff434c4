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
const HANDY_SIDE: f64 = 640.0;
const SIDES: [f64; 2] = [240.0, 6000.0];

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
        let points = corners
            .chain(
                drawing
                    .edges()
                    .iter()
                    .filter_map(|edge| drawing.polyline(edge))
                    .flatten(),
            )
            .chain(others);
        let widen = |(lo, hi): (Coord, Coord), (p, _): (Coord, Coord)| {
            (
                Coord {
                    x: lo.x.min(p.x),
                    y: lo.y.min(p.y),
                },
                Coord {
                    x: hi.x.max(p.x),
                    y: hi.y.max(p.y),
                },
            )
        };
        let (least, greatest) = points
            .map(|point| (point, point))
            .reduce(widen)
            .unwrap_or_default();
        let side = Some((greatest.x - least.x).max(greatest.y - least.y))
            .filter(|&side| side > 1e-300)
            .unwrap_or(1.0);
        let wanted = ideal_zoom(drawing, side).unwrap_or(0.0);
        let zoom = wanted.clamp(SIDES[0] / side, SIDES[1] / side);
        Self {
            least,
            greatest,
            zoom,
            weight: (2.0 * zoom / wanted).clamp(0.1, 1.0),
        }
    }

    /// The same page with room for notes inside its faces.
    pub(crate) fn enlarged(self) -> Self {
        let side = (self.greatest.x - self.least.x).max(self.greatest.y - self.least.y) * self.zoom;
        Self {
            zoom: self.zoom * (HANDY_SIDE / side).clamp(1.0, 4.0),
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

fn ideal_zoom(drawing: &Drawing, side: f64) -> Option<f64> {
    let boxes = drawing
        .nodes()
        .iter()
        .filter(|node| node.role == Role::Vertex)
        .filter_map(|node| Some(node.size?.height));
    if let Some(height) = quantile(boxes.collect(), 2) {
        return Some(if READABLE_BOXES.contains(&height) {
            1.0
        } else {
            BOX_HEIGHT / height
        });
    }
    let lines = drawing
        .edges()
        .iter()
        .filter_map(|edge| drawing.polyline(edge));
    let segments: Vec<Rect> = lines
        .flat_map(|line| line.clone().zip(line.skip(1)))
        .map(|(a, b)| Rect::new(a, b))
        .collect();
    let mut lengths: Vec<f64> = segments
        .iter()
        .map(|segment| segment.width().hypot(segment.height()))
        .collect();
    lengths.extend(
        lanes(segments)
            .into_iter()
            .map(|width| LANES_PER_SEGMENT * width),
    );
    let (short, shortest) = (quantile(lengths.clone(), 4)?, quantile(lengths, 50)?);
    // The shortest segments need room for a name too, as long as the picture stays small.
    Some((SHORT_SEGMENT / short).max((SHORT_SEGMENT / (1.5 * shortest)).min(HANDY_SIDE / side)))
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
    lengths.retain(|&length| length > 1e-300);
    let index = Some(lengths.len() / parts).filter(|_| !lengths.is_empty())?;
    Some(*lengths.select_nth_unstable_by(index, f64::total_cmp).1)
}
