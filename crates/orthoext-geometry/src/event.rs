//! What the upward sweep meets.

use crate::{Point, Rect, Span};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    /// A horizontal wall, or a lone point.
    Flat,
    /// The lower end of a vertical wall.
    UprightBegins,
    /// The upper end of a vertical wall.
    UprightEnds,
    /// A free point through which a chord must run.
    Ray,
}

#[derive(Clone, Copy)]
pub(crate) struct Event {
    pub(crate) y: i32,
    pub(crate) x: Span,
    pub(crate) kind: Kind,
}

impl Event {
    fn new(kind: Kind, x: Span, y: i32) -> Self {
        Self { y, x, kind }
    }
}

/// The events within the frame, from south to north and then from west to east.
pub(crate) fn events(
    frame: Rect,
    obstacles: impl Iterator<Item = Rect>,
    rays: impl Iterator<Item = Point>,
) -> Vec<Event> {
    let inside = frame.grown(-1);
    let mut events = vec![Event::new(Kind::Flat, frame.x, frame.y.hi)];
    for obstacle in obstacles {
        if obstacle.intersection(inside).is_some() {
            add_outline(obstacle, frame, &mut events);
        }
    }
    for ray in rays {
        if inside.contains(ray) {
            events.push(Event::new(Kind::Ray, Span::at(ray.x), ray.y));
        }
    }
    events.push(Event::new(Kind::Flat, frame.x, frame.y.lo));
    // Walls arrive in long monotone runs, in y or within a level, and the stable sort merges those.
    events.sort_by_key(|event| event.y);
    for level in events.chunk_by_mut(|a, b| a.y == b.y) {
        level.sort_by_key(|event| event.x.lo);
    }
    events
}

fn add_outline(Rect { x, y }: Rect, frame: Rect, events: &mut Vec<Event>) {
    let inside = frame.grown(-1);
    let has_width = x.lo < x.hi;
    let has_height = y.lo < y.hi;
    if has_width || !has_height {
        for side in distinct_ends(y) {
            if inside.y.contains(side) {
                events.push(Event::new(Kind::Flat, x, side));
            }
        }
    }
    if has_height {
        let bottom = y.lo.max(frame.y.lo);
        let top = y.hi.min(frame.y.hi);
        for side in distinct_ends(x) {
            if inside.x.contains(side) {
                events.push(Event::new(Kind::UprightBegins, Span::at(side), bottom));
                events.push(Event::new(Kind::UprightEnds, Span::at(side), top));
            }
        }
    }
}

fn distinct_ends(span: Span) -> impl Iterator<Item = i32> {
    let count = if span.lo < span.hi { 2 } else { 1 };
    [span.lo, span.hi].into_iter().take(count)
}
