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

/// The light so far.
struct Light<'a> {
    slabs: &'a Slabs,
    lit_by: Vec<Option<Beam>>,
    /// Beams whose slabs are lit, and not yet looked out of.
    shining: VecDeque<Beam>,
    /// Beams that need two more bends.
    turned: VecDeque<Beam>,
}

/// The points of a route. Those that are not on a port's ray are in strips.
pub(super) fn between(slabs: &Slabs, [source, target]: [Port; 2]) -> Option<Vec<Point>> {
    let [start, end] = [source, target].map(|port| port.base().low_corner());
    let own_chord = match source.direction.axis() {
        Axis::X => ray(slabs, &source).chords.first().copied(),
        Axis::Y => None,
    };
    if own_chord.is_some_and(|chord| ray(slabs, &target).chords.contains(&chord)) {
        return Some(straightened(vec![start, Point::new(end.x, start.y), end]));
    }
    let mut light = Light {
        slabs,
        lit_by: vec![None; slabs.rects().len()],
        shining: VecDeque::new(),
        turned: VecDeque::new(),
    };
    let first = |slab: SlabId, heading: Direction, width: Span| Beam {
        slab,
        heading,
        width,
        origin: None,
    };
    // The source's ray must be lit before anything can cross it.
    match own_chord.map(|chord| slabs.chords()[chord]) {
        Some(chord) => {
            for heading in SIDES {
                light.shine(first(chord.slab(heading), heading, chord.x));
            }
        }
        None => light.shine(first(
            *slabs.slabs_at(&source).first()?,
            source.direction,
            source.mouth.x,
        )),
    }
    let (last, beam) = light.spread_to(&target)?;
    let mut points = vec![end, last];
    let mut y = last.y;
    for beam in std::iter::successors(Some(beam), |beam| light.lit_by[beam.origin?]) {
        points.push(Point::new(beam.width.lo, y));
        y = beam.origin.map_or(start.y, |slab| slabs.rects()[slab].y.lo);
        points.push(Point::new(beam.width.lo, y));
    }
    points.push(start);
    points.reverse();
    Some(straightened(points))
}

impl Light<'_> {
    fn shine(&mut self, beam: Beam) {
        if self.lit_by[beam.slab].is_none() {
            self.lit_by[beam.slab] = Some(beam);
            self.shining.push_back(beam);
        }
    }

    /// The first point on the target's ray that is reached, and the beam that leads there.
    fn spread_to(&mut self, target: &Port) -> Option<(Point, Beam)> {
        let slabs = self.slabs;
        let end = target.base().low_corner();
        let goal = ray(slabs, target);
        loop {
            let Some(beam) = self.shining.pop_front() else {
                let turned = self.turned.pop_front()?;
                self.shine(turned);
                continue;
            };
            if goal.slabs.contains(&beam.slab) {
                return Some((Point::new(end.x, slabs.rects()[beam.slab].y.lo), beam));
            }
            for (heading, id) in SIDES
                .into_iter()
                .flat_map(|side| slabs.openings(beam.slab, side).map(move |id| (side, id)))
            {
                let chord = slabs.chords()[id];
                let turned = Beam {
                    slab: chord.slab(heading),
                    heading,
                    width: chord.x,
                    origin: Some(beam.slab),
                };
                let onward = match chord.x.intersection(beam.width) {
                    Some(width) if heading == beam.heading => Some(Beam {
                        width,
                        origin: beam.origin,
                        ..turned
                    }),
                    _ => None,
                };
                if target.direction.axis() == Axis::X && goal.chords.contains(&id) {
                    return Some((end, onward.unwrap_or(turned)));
                }
                match onward {
                    Some(onward) => self.shine(onward),
                    None => self.turned.push_back(turned),
                }
            }
        }
    }
}

/// The slabs that a port's ray passes through, and the chords that it crosses or runs along.
struct Ray {
    slabs: Vec<SlabId>,
    chords: Vec<ChordId>,
}

fn ray(slabs: &Slabs, port: &Port) -> Ray {
    if port.direction.axis() == Axis::X {
        let chord = slabs.chord_through(port.mouth.low_corner());
        return Ray {
            slabs: Vec::new(),
            chords: Vec::from_iter(chord),
        };
    }
    let exit = |slab: SlabId| {
        slabs
            .openings_within(slab, port.direction, port.mouth.x)
            .next()
    };
    let next = |&slab: &SlabId| Some(slabs.chords()[exit(slab)?].slab(port.direction));
    let passed: Vec<SlabId> =
        std::iter::successors(slabs.slabs_at(port).first().copied(), next).collect();
    let crossed = passed.iter().copied().filter_map(exit).collect();
    Ray {
        slabs: passed,
        chords: crossed,
    }
}

/// The same route without the points at which it does not turn.
fn straightened(points: Vec<Point>) -> Vec<Point> {
    let mut route: Vec<Point> = Vec::new();
    for point in points {
        while let [.., before, last] = route[..]
            && ((before.x == last.x && last.x == point.x)
                || (before.y == last.y && last.y == point.y))
        {
            route.pop();
        }
        if route.last() != Some(&point) {
            route.push(point);
        }
    }
    route
}
