//! The lengths that are usual in a diagram. All others derive from them, so nothing depends on its scale.

use orthoext_geometry::Axis;
use orthoext_model::{Drawing, Node, Role};
use orthoext_plan::{Extent, greater, lesser};

use crate::arithmetic::decade;

/// The nearest neighbour is looked up for at most this many boxes.
const MOST_SAMPLES: usize = 200;
/// A usual box or gap is this many hairs across, so that a hair is about a pixel in an editor.
const HAIRS_PER_BOX: f64 = 45.0;

/// The lengths that are usual in a diagram.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Measures {
    /// Between joined boxes.
    pub gap: f64,
    /// An end segment with room for its arrowhead.
    pub stub: f64,
    /// Between a box and the nearest other.
    pub clear: f64,
    /// The least difference that the eye sees.
    pub hair: f64,
    /// The power of ten that new lines are rounded to.
    pub grain: f64,
}

/// Reads them off what is drawn, and off the sizes of what is missing.
pub fn measures(drawing: &Drawing) -> Measures {
    let vertices = || {
        drawing
            .nodes()
            .iter()
            .filter(|node| node.role == Role::Vertex)
    };
    let sizes = vertices().filter_map(|node| node.size);
    let short_side = quantile(sizes.map(|size| size.width.min(size.height)), 0.5);
    let extent = |node: Option<&Node>| Extent::of(node.filter(|node| node.role == Role::Vertex)?);
    let joined = drawing.edges().iter().filter_map(|edge| {
        Some(distance(
            extent(drawing.node(edge.source))?,
            extent(drawing.node(edge.target))?,
        ))
    });
    let boxes: Vec<Extent> = vertices().filter_map(Extent::of).collect();
    let nearest = nearest_neighbours(&boxes);
    let seen_gap = quantile(joined, 0.4).or(quantile(nearest.iter().copied(), 0.5));

    let (size, gap) = match (short_side, seen_gap) {
        (Some(side), Some(gap)) => (side, gap.clamp(0.35 * side, 2.5 * side)),
        (Some(length), None) | (None, Some(length)) => (length, length),
        (None, None) => (1.0, 1.0),
    };
    let hair = size.sqrt() * gap.sqrt() / HAIRS_PER_BOX;
    let grain = decade(2.0 * hair);
    let stub = (gap / 2.0).clamp(15.0 * hair, 20.0 * hair);
    let clear = quantile(nearest.into_iter(), 0.3).unwrap_or(gap);
    Measures {
        gap,
        stub: (stub / grain).round() * grain,
        clear: clear.max(8.0 * hair).min(gap),
        hair,
        grain,
    }
}

/// Along x or along y, whichever is more. It is negative where they overlap.
pub(crate) fn distance(a: Extent, b: Extent) -> f64 {
    let along = |axis: Axis| greater(a.lo[axis], b.lo[axis]) - lesser(a.hi[axis], b.hi[axis]);
    greater(along(Axis::X), along(Axis::Y))
}

fn nearest_neighbours(boxes: &[Extent]) -> Vec<f64> {
    let sample = boxes.iter().step_by(boxes.len() / MOST_SAMPLES + 1);
    let nearest = |&own: &Extent| {
        let distances = boxes.iter().map(|&other| distance(own, other));
        distances.filter(|&distance| distance > 0.0).reduce(lesser)
    };
    sample.filter_map(nearest).collect()
}

/// Of the lengths above zero.
fn quantile(lengths: impl Iterator<Item = f64>, share: f64) -> Option<f64> {
    let mut lengths: Vec<f64> = lengths.filter(|&length| length > 0.0).collect();
    lengths.sort_unstable_by(f64::total_cmp);
    lengths
        .get((share * lengths.len() as f64) as usize)
        .copied()
}
