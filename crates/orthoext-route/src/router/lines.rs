//! The lines on which a route may run: a sparse set, suggested by what is near.

use orthoext_geometry::Axis;
use orthoext_model::EdgeId;
use orthoext_plan::{Extent, greater};
use rustc_hash::FxHashMap;

use super::item::Thing;
use super::request::Request;
use super::scene::Scene;

/// In tracks. Walls that are closer than this are meant to be in line.
const NARROWEST_CHANNEL: f64 = 0.001;

/// Where lines crowd, the first kind stays.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Trunk,
    OffBox,
    OffLine,
    Midway,
}

/// The coordinates on this axis, in order. Of those that are within about `pitch` of each other, only one stays.
pub(super) fn lines(
    scene: &Scene,
    request: &Request,
    window: Extent,
    axis: Axis,
    pitch: f64,
) -> Vec<f64> {
    let lengths = request.lengths;
    let exits = request.exits.iter().flatten();
    let mates: Vec<EdgeId> = exits.flat_map(|exit| &exit.mates).copied().collect();
    let mut found = vec![
        (window.lo[axis], Kind::OffBox),
        (window.hi[axis], Kind::OffBox),
    ];
    let mut walls = Vec::new();
    scene.near(window, |item| {
        let Extent { lo, hi } = item.extent();
        let (lo, hi) = (lo[axis], hi[axis]);
        let (comfort, kind) = match item.thing {
            Thing::Solid(_) | Thing::Text(_) => (lengths.stub, Kind::OffBox),
            // However many pieces a curve has, they add no lines.
            Thing::Slant(_) => return,
            _ if lo < hi => return,
            Thing::Border(_) | Thing::Segment(_) => (lengths.track, Kind::OffLine),
        };
        if matches!(item.thing, Thing::Segment(edge) if mates.contains(&edge)) {
            found.push((lo, Kind::Trunk));
        }
        let off = greater(comfort, lengths.spacing);
        found.extend([(lo - off, kind), (hi + off, kind)]);
        if lengths.spacing > 0.0 {
            found.extend([
                (lo - lengths.spacing, Kind::Midway),
                (hi + lengths.spacing, Kind::Midway),
            ]);
        }
        walls.push(lo);
        if lo < hi {
            walls.push(hi);
        }
    });
    walls.sort_unstable_by(f64::total_cmp);
    walls.dedup();
    for pair in walls.windows(2) {
        if pair[1] - pair[0] > NARROWEST_CHANNEL * lengths.track {
            found.push((midway(request, pair[0], pair[1]), Kind::Midway));
        }
    }

    found.retain(|(at, _)| (window.lo[axis]..=window.hi[axis]).contains(at));
    thinned(found, pitch)
}

/// The best line of each slot, in order. Most lines go, so only those that stay are sorted.
fn thinned(found: Vec<(f64, Kind)>, pitch: f64) -> Vec<f64> {
    let mut slots: FxHashMap<u64, (Kind, f64)> = FxHashMap::default();
    for (at, kind) in found {
        let slot = if pitch > 0.0 {
            (at / pitch).floor()
        } else {
            at
        };
        // Adding 0 turns -0 into 0.
        let best = slots.entry((slot + 0.0).to_bits()).or_insert((kind, at));
        if (kind, at) < *best {
            *best = (kind, at);
        }
    }
    let mut lines: Vec<f64> = slots.into_values().map(|(_, at)| at).collect();
    lines.sort_unstable_by(f64::total_cmp);
    lines
}

/// A round coordinate in the middle, unless the two are too close for that.
pub(super) fn midway(request: &Request, a: f64, b: f64) -> f64 {
    /// Rounding may move it by this share of the distance.
    const LEEWAY: f64 = 0.1;
    let exact = a.midpoint(b);
    let round = request.lengths.round(exact);
    if (round - exact).abs() <= LEEWAY * (a - b).abs() {
        round
    } else {
        exact
    }
}
