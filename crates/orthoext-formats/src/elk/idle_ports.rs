//! Places for the ports of a new node at which no edge ends.

use orthoext_model::{Coord, Drawing, EdgeEnd, NodeId, Rect, Side};
use rustc_hash::FxHashMap;

use super::port::{ElkPort, along, nearest_side};

/// Each port with its side, and its corner from that of its node. `placed` has the middles of the other ports.
pub(super) fn places<'p, 'a>(
    drawing: &Drawing,
    idle: &[&'p ElkPort<'a>],
    placed: &[(NodeId, Coord)],
) -> Vec<(&'p ElkPort<'a>, Side, Coord)> {
    let mut taken: FxHashMap<NodeId, Vec<Coord>> = FxHashMap::default();
    for &(node, middle) in placed {
        taken.entry(node).or_default().push(middle);
    }
    for edge in drawing.edges() {
        let mut points = drawing.polyline(edge).into_iter().flatten();
        for (end, point) in EdgeEnd::BOTH
            .into_iter()
            .zip([points.next(), points.next_back()])
        {
            taken.entry(edge.node_at(end)).or_default().extend(point);
        }
    }
    let mut places = Vec::new();
    for &port in idle {
        let Some(extent) = drawing.nodes()[port.node.index()].extent() else {
            continue;
        };
        let taken = taken.entry(port.node).or_default();
        let on = |side: Side| {
            taken
                .iter()
                .filter(move |&&point| nearest_side(extent, point) == side)
        };
        let emptiest = Side::ALL.into_iter().min_by_key(|&side| on(side).count());
        let side = port.side.or(emptiest).unwrap_or(Side::Left);
        let point = in_widest_gap(extent, side, on(side).copied());
        taken.push(point);
        places.push((port, side, port.corner_at(side, point - extent.min())));
    }
    places
}

/// The point of a side that is midway between the two neighbours that are furthest apart. The corners count as such.
fn in_widest_gap(extent: Rect, side: Side, taken: impl Iterator<Item = Coord>) -> Coord {
    let stops = taken.chain([extent.min(), extent.max()]);
    let mut stops: Vec<f64> = stops.map(|point| along(point, side)).collect();
    stops.sort_by(f64::total_cmp);
    let mut widest = [stops[0], stops[0]];
    for pair in stops.windows(2) {
        if pair[1] - pair[0] > widest[1] - widest[0] {
            widest = [pair[0], pair[1]];
        }
    }
    let middle = (widest[0] + widest[1]) / 2.0;
    Coord::from(match side {
        Side::Left => [extent.min().x, middle],
        Side::Right => [extent.max().x, middle],
        Side::Top => [middle, extent.min().y],
        Side::Bottom => [middle, extent.max().y],
    })
}
