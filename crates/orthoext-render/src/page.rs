//! Fitting a drawing of any scale onto a page.

use orthoext::{Coord, Drawing, Role};

use crate::picture::Spot;

const MARGIN: f64 = 36.0;
/// How long a short segment between points should be.
const SHORT_SEGMENT: f64 = 40.0;
/// How tall a box should be, unless it is already within `READABLE_BOXES`.
const BOX_HEIGHT: f64 = 36.0;
const READABLE_BOXES: std::ops::RangeInclusive<f64> = 24.0..=120.0;
const SIDE_OF_A_STAGE: f64 = 640.0;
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
        let corners =
            drawing.nodes().iter().filter_map(|node| node.extent()).flat_map(|extent| [extent.min(), extent.max()]);
        let points =
            corners.chain(drawing.edges().iter().filter_map(|edge| drawing.polyline(edge)).flatten()).chain(others);
        let widen = |(lo, hi): (Coord, Coord), (p, _): (Coord, Coord)| {
            (Coord { x: lo.x.min(p.x), y: lo.y.min(p.y) }, Coord { x: hi.x.max(p.x), y: hi.y.max(p.y) })
        };
        let (least, greatest) = points.map(|point| (point, point)).reduce(widen).unwrap_or_default();
        let side = Some((greatest.x - least.x).max(greatest.y - least.y)).filter(|&side| side > 1e-300).unwrap_or(1.0);
        let wanted = ideal_zoom(drawing).unwrap_or(0.0);
        let zoom = wanted.clamp(SIDES[0] / side, SIDES[1] / side);
        Self { least, greatest, zoom, weight: (2.0 * zoom / wanted).clamp(0.1, 1.0) }
    }

    /// The same page with room for notes inside its faces.
    pub(crate) fn enlarged(self) -> Self {
        let side = (self.greatest.x - self.least.x).max(self.greatest.y - self.least.y) * self.zoom;
        Self { zoom: self.zoom * (SIDE_OF_A_STAGE / side).clamp(1.0, 4.0), ..self }
    }

    pub(crate) fn size(&self) -> [f64; 2] {
        self.spot(self.greatest).map(|length| length + MARGIN)
    }

    pub(crate) fn spot(&self, point: Coord) -> Spot {
        [point.x - self.least.x, point.y - self.least.y].map(|length| MARGIN + length * self.zoom)
    }
}

fn ideal_zoom(drawing: &Drawing) -> Option<f64> {
    let boxes =
        drawing.nodes().iter().filter(|node| node.role == Role::Vertex).filter_map(|node| Some(node.size?.height));
    if let Some(height) = quantile(boxes.collect(), 2) {
        return Some(if READABLE_BOXES.contains(&height) { 1.0 } else { BOX_HEIGHT / height });
    }
    let lines = drawing.edges().iter().filter_map(|edge| drawing.polyline(edge));
    let lengths = lines.flat_map(|line| line.clone().zip(line.skip(1))).map(|(a, b)| (a.x - b.x).hypot(a.y - b.y));
    Some(SHORT_SEGMENT / quantile(lengths.collect(), 4)?)
}

/// The positive length that one in `parts` is below.
fn quantile(mut lengths: Vec<f64>, parts: usize) -> Option<f64> {
    lengths.retain(|&length| length > 1e-300);
    let index = Some(lengths.len() / parts).filter(|_| !lengths.is_empty())?;
    Some(*lengths.select_nth_unstable_by(index, f64::total_cmp).1)
}
