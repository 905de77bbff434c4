//! What a drawing runs into that it was solved without: other groups, and holes.

use orthoext_geometry::{Face, Rect, WalkId};
use orthoext_problem::{LinkId, Problem, Segment, Spot, Terminal};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

/// The drawing of a group: each of its links with its route.
pub(crate) type Routes = Vec<(LinkId, Vec<Spot>)>;

/// The pairs of groups that touch, each with the smaller position first. A pair may be listed more than once.
pub(crate) fn colliding_pairs(problem: &Problem, groups: &[Routes]) -> Vec<[usize; 2]> {
    if groups.len() < 2 {
        return Vec::new();
    }
    let mut segments = Vec::new();
    for (group, routes) in groups.iter().enumerate() {
        for (link, route) in routes {
            for segment in segments_without_anchors(problem, *link, route) {
                segments.push((segment, group));
            }
        }
    }
    let index = RectIndex::new(segments.iter().map(|(segment, _)| segment.slots()));
    let mut pairs = Vec::new();
    for (segment, group) in &segments {
        for found in index.meeting(segment.slots()) {
            let (other, other_group) = &segments[found];
            if group < other_group && segment.touches(other) {
                pairs.push([*group, *other_group]);
            }
        }
    }
    pairs
}

/// Those of these holes that a route touches.
pub(crate) fn holes_hit(face: &Face, mut holes: Vec<WalkId>, routes: &[Vec<Spot>]) -> Vec<WalkId> {
    if holes.is_empty() {
        return holes;
    }
    let all_segments = routes.iter().flat_map(|route| segments(route));
    let index = RectIndex::new(all_segments.map(|segment| segment.slots()));
    let is_hit = |rect: Rect| index.meeting(rect).next().is_some();
    holes.retain(|&hole| {
        let walk = &face.walks()[hole];
        // The hull rules out most holes with one query.
        is_hit(walk.hull()) && walk.walls().any(is_hit)
    });
    holes
}

fn segments(route: &[Spot]) -> impl Iterator<Item = Segment> {
    route.windows(2).map(|pair| Segment {
        from: pair[0],
        to: pair[1],
    })
}

/// A route's segments without its ends at anchors, where other routes may start too.
fn segments_without_anchors(problem: &Problem, link: LinkId, route: &[Spot]) -> Vec<Segment> {
    let [source, target] = problem.links()[link].ends;
    let mut segments: Vec<Segment> = segments(route).collect();
    if let (Terminal::Anchor(_), Some(first)) = (source.terminal, segments.first_mut()) {
        *first = first.without_start();
    }
    if let (Terminal::Anchor(_), Some(last)) = (target.terminal, segments.last_mut()) {
        *last = last.reversed().without_start().reversed();
    }
    segments
}

/// Rectangles, each with its position in the list that they came from.
struct RectIndex(RTree<GeomWithData<Rectangle<[i64; 2]>, usize>>);

impl RectIndex {
    fn new(rects: impl Iterator<Item = Rect>) -> Self {
        let entries = rects
            .enumerate()
            .map(|(position, rect)| GeomWithData::new(envelope(rect).into(), position));
        Self(RTree::bulk_load(entries.collect()))
    }

    /// The positions of the rectangles that have a point in common with this one.
    fn meeting(&self, rect: Rect) -> impl Iterator<Item = usize> {
        self.0
            .locate_in_envelope_intersecting(envelope(rect))
            .map(|entry| entry.data)
    }
}

fn envelope(Rect { x, y }: Rect) -> AABB<[i64; 2]> {
    AABB::from_corners([x.lo.into(), y.lo.into()], [x.hi.into(), y.hi.into()])
}
