//! What a drawing runs into that it was solved without: other groups, and holes.

use orthoext_geometry::{Face, Rect, WalkId};
use orthoext_problem::{LinkId, Problem, Segment, Spot, Terminal};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

/// The pairs of groups that touch, each with the smaller position first.
pub(crate) fn colliding_pairs(
    problem: &Problem,
    groups: &[Vec<(LinkId, Vec<Spot>)>],
) -> Vec<[usize; 2]> {
    if groups.len() < 2 {
        return Vec::new();
    }
    let mut segments = Vec::new();
    for (group, routes) in groups.iter().enumerate() {
        for (link, route) in routes {
            let at_anchor = problem.links()[*link]
                .ends
                .map(|end| matches!(end.terminal, Terminal::Anchor(_)));
            segments.extend(
                open_segments(route, at_anchor)
                    .into_iter()
                    .map(|segment| (segment, group)),
            );
        }
    }
    let index = index(segments.iter().map(|(segment, _)| segment.slots()));
    let mut pairs = Vec::new();
    for (segment, group) in &segments {
        let near = index
            .locate_in_envelope_intersecting(envelope(segment.slots()))
            .map(|found| &segments[found.data]);
        pairs.extend(
            near.filter(|(other, later)| group < later && segment.touches(other))
                .map(|&(_, b)| [*group, b]),
        );
    }
    pairs
}

/// Those of these holes that a route touches.
pub(crate) fn holes_hit(face: &Face, holes: Vec<WalkId>, routes: &[Vec<Spot>]) -> Vec<WalkId> {
    if holes.is_empty() {
        return holes;
    }
    let index = index(
        routes
            .iter()
            .flat_map(|route| open_segments(route, [false; 2]))
            .map(|segment| segment.slots()),
    );
    let is_hit = |rect: Rect| {
        index
            .locate_in_envelope_intersecting(envelope(rect))
            .next()
            .is_some()
    };
    holes
        .into_iter()
        .filter(|&hole| is_hit(face.walks()[hole].hull()) && face.walks()[hole].walls().any(is_hit))
        .collect()
}

/// A route's segments without the marked ends, at which other routes may start too.
fn open_segments(route: &[Spot], [open_source, open_target]: [bool; 2]) -> Vec<Segment> {
    let mut segments: Vec<Segment> = route
        .windows(2)
        .map(|pair| Segment {
            from: pair[0],
            to: pair[1],
        })
        .collect();
    if let Some(first) = segments.first_mut().filter(|_| open_source) {
        *first = first.without_start();
    }
    if let Some(last) = segments.last_mut().filter(|_| open_target) {
        *last = last.reversed().without_start().reversed();
    }
    segments
}

fn index(rects: impl Iterator<Item = Rect>) -> RTree<GeomWithData<Rectangle<[i64; 2]>, usize>> {
    RTree::bulk_load(
        rects
            .enumerate()
            .map(|(i, rect)| GeomWithData::new(envelope(rect).into(), i))
            .collect(),
    )
}

fn envelope(Rect { x, y }: Rect) -> AABB<[i64; 2]> {
    AABB::from_corners([x.lo.into(), y.lo.into()], [x.hi.into(), y.hi.into()])
}
