//! The lines on which a route may run: a sparse set, suggested by what is near.

use orthoext_geometry::Axis;
use orthoext_plan::{Extent, greater};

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
    let is_mate = |edge| {
        request
            .exits
            .iter()
            .flatten()
            .any(|exit| exit.mates.contains(&edge))
    };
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
        if matches!(item.thing, Thing::Segment(edge) if is_mate(edge)) {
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
        walls.extend([lo, hi]);
    });
    walls.sort_unstable_by(f64::total_cmp);
    walls.dedup();
    for pair in walls.windows(2) {
        if pair[1] - pair[0] > NARROWEST_CHANNEL * lengths.track {
            found.push((midway(request, pair[0], pair[1]), Kind::Midway));
        }
    }

    found.retain(|(at, _)| (window.lo[axis]..=window.hi[axis]).contains(at));
    found.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    let is_same = |a: &(f64, Kind), b: &(f64, Kind)| {
        a.0 == b.0 || (pitch > 0.0 && (a.0 / pitch).floor() == (b.0 / pitch).floor())
    };
    let best_of = |crowd: &[(f64, Kind)]| crowd.iter().min_by_key(|line| line.1).map(|line| line.0);
    found.chunk_by(is_same).filter_map(best_of).collect()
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
