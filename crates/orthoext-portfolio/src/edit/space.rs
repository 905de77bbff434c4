//! What takes up room in a drawing, and where a strip does the least harm.

use orthoext_geometry::Axis;
use orthoext_model::{Drawing, Node, NodeId, Role, Size, Strip};
use orthoext_plan::Extent;

/// A node that is drawn and not hidden.
#[derive(Clone, Copy)]
pub(super) struct Shown<'a> {
    pub(super) id: NodeId,
    pub(super) node: &'a Node,
    pub(super) extent: Extent,
}

pub(super) fn shown(drawing: &Drawing) -> impl Iterator<Item = Shown<'_>> {
    let nodes = drawing.nodes().iter().enumerate();
    nodes.filter_map(|(index, node)| {
        let extent = Extent::of(node).filter(|_| node.role != Role::Hidden)?;
        Some(Shown {
            id: NodeId::new(index),
            node,
            extent,
        })
    })
}

/// The extent of each piece of each drawn edge.
pub(super) fn segments(drawing: &Drawing) -> impl Iterator<Item = Extent> + '_ {
    let polylines = drawing
        .edges()
        .iter()
        .filter_map(|edge| drawing.polyline(edge));
    polylines
        .flat_map(|points| points.clone().zip(points.skip(1)))
        .map(|(from, to)| Extent::between(from.into(), to.into()))
}

pub(super) fn set_extent(drawing: &mut Drawing, id: NodeId, extent: Extent) {
    if let Some(node) = drawing.node_mut(id) {
        node.position = Some(extent.centre().into());
        node.size = Some(Size {
            width: extent.length(Axis::X),
            height: extent.length(Axis::Y),
        });
    }
}

/// The least distance from an extent to the border of one that holds it.
pub(super) fn margin(outer: Extent, inner: Extent) -> f64 {
    let along = |axis: Axis| (inner.lo[axis] - outer.lo[axis]).min(outer.hi[axis] - inner.hi[axis]);
    along(Axis::X).min(along(Axis::Y))
}

/// A strip that moves things along this axis. Of the lines between two coordinates, it takes one that stretches fewest boxes.
pub(super) fn strip_between(
    drawing: &Drawing,
    axis: Axis,
    [low, high]: [f64; 2],
    width: f64,
) -> Strip {
    let solid = shown(drawing).filter(|shown| shown.node.role != Role::Group);
    let spans: Vec<[f64; 2]> = solid
        .map(|shown| [shown.extent.lo[axis], shown.extent.hi[axis]])
        .filter(|&[from, to]| from < high && low < to)
        .collect();
    let mut stops: Vec<f64> = spans
        .iter()
        .flatten()
        .map(|stop| stop.clamp(low, high))
        .collect();
    stops.extend([low, high]);
    stops.sort_by(f64::total_cmp);
    stops.dedup();

    let middle = low.midpoint(high).floor();
    let cut_by = |at: f64| {
        spans
            .iter()
            .filter(|&&[from, to]| from <= at && at < to)
            .count()
    };
    let lines = stops
        .windows(2)
        .map(|pair| pair[0].midpoint(pair[1]).floor());
    let best = lines.min_by(|&a, &b| {
        let nearer = (a - middle).abs().total_cmp(&(b - middle).abs());
        cut_by(a).cmp(&cut_by(b)).then(nearer)
    });
    Strip {
        is_vertical: axis == Axis::X,
        at: best.unwrap_or(middle),
        width: width.ceil(),
    }
}
