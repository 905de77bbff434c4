//! A route with few bends between two ports: vertical beams light horizontal slabs, which send out new beams.

use std::collections::VecDeque;

use orthoext_geometry::{Axis, ChordId, Direction, Point, Port, SlabId, Slabs, Span};

const SIDES: [Direction; 2] = [Direction::South, Direction::North];

/// Vertical light, about to enter a slab.
#[derive(Clone, Copy)]
struct Beam {
    slab: SlabId,
    heading: Direction,
    width: Span,
    /// The slab that it started in, unless it comes from the source.
    origin: Option<SlabId>,
}

/// The points of a route. Those that are not on a port's ray are in strips.
pub(super) fn between(slabs: &Slabs, [source, target]: [Port; 2]) -> Option<Vec<Point>> {
    let [start, end] = [source, target].map(|port| port.base().low_corner());
    let (goal_slabs, goal_chords) = ray(slabs, &target);
    let own_chord = ray(slabs, &source).1.first().copied().filter(|_| source.direction.axis() == Axis::X);
    if own_chord.is_some_and(|chord| goal_chords.contains(&chord)) {
        return Some(straightened(vec![start, Point::new(end.x, start.y), end]));
    }
    let mut lit_by: Vec<Option<Beam>> = vec![None; slabs.rects().len()];
    let mut beams: VecDeque<Beam> = match own_chord.map(|chord| slabs.chords()[chord]) {
        Some(chord) => {
            SIDES.map(|heading| Beam { slab: chord.slab(heading), heading, width: chord.x, origin: None }).into()
        }
        None => [Beam {
            slab: *slabs.slabs_at(&source).first()?,
            heading: source.direction,
            width: source.mouth.x,
            origin: None,
        }]
        .into(),
    };
    // The source's ray must be lit before anything can cross it.
    beams.iter().for_each(|&beam| lit_by[beam.slab] = Some(beam));
    let mut lit: Vec<Beam> = beams.drain(..).collect();
    let mut next = 0;
    let (last, beam) = 'search: loop {
        while let Some(&beam) = lit.get(next) {
            next += 1;
            if goal_slabs.contains(&beam.slab) {
                break 'search (Point::new(end.x, slabs.rects()[beam.slab].y.lo), beam);
            }
            for heading in SIDES {
                for id in slabs.openings(beam.slab, heading) {
                    let chord = slabs.chords()[id];
                    let onward = chord.x.intersection(beam.width).filter(|_| heading == beam.heading);
                    let turned = Beam { slab: chord.slab(heading), heading, width: chord.x, origin: Some(beam.slab) };
                    let new = onward.map_or(turned, |width| Beam { width, origin: beam.origin, ..turned });
                    if target.direction.axis() == Axis::X && goal_chords.contains(&id) {
                        break 'search (end, new);
                    } else if onward.is_none() {
                        beams.push_back(new);
                    } else if lit_by[new.slab].is_none() {
                        lit_by[new.slab] = Some(new);
                        lit.push(new);
                    }
                }
            }
        }
        let beam = beams.pop_front()?;
        if lit_by[beam.slab].is_none() {
            lit_by[beam.slab] = Some(beam);
            lit.push(beam);
        }
    };
    let (mut points, mut y) = (vec![end, last], last.y);
    for beam in std::iter::successors(Some(beam), |beam| lit_by[beam.origin?]) {
        points.push(Point::new(beam.width.lo, y));
        y = beam.origin.map_or(start.y, |slab| slabs.rects()[slab].y.lo);
        points.push(Point::new(beam.width.lo, y));
    }
    points.push(start);
    points.reverse();
    Some(straightened(points))
}

/// The slabs that a port's ray passes through, and the chords that it crosses or runs along.
fn ray(slabs: &Slabs, port: &Port) -> (Vec<SlabId>, Vec<ChordId>) {
    if port.direction.axis() == Axis::X {
        return (Vec::new(), Vec::from_iter(slabs.chord_through(port.mouth.low_corner())));
    }
    let exit = |slab: SlabId| slabs.openings_within(slab, port.direction, port.mouth.x).next();
    let next = |&slab: &SlabId| Some(slabs.chords()[exit(slab)?].slab(port.direction));
    let passed: Vec<SlabId> = std::iter::successors(slabs.slabs_at(port).first().copied(), next).collect();
    let crossed = passed.iter().copied().filter_map(exit).collect();
    (passed, crossed)
}

fn straightened(points: Vec<Point>) -> Vec<Point> {
    let mut route: Vec<Point> = Vec::new();
    for point in points {
        while let [.., before, last] = route[..]
            && ((before.x == last.x && last.x == point.x) || (before.y == last.y && last.y == point.y))
        {
            route.pop();
        }
        route.extend((route.last() != Some(&point)).then_some(point));
    }
    route
}
