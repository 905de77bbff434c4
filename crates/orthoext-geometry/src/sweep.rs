//! The upward sweep that cuts the free space into slabs.

use crate::slot_set::SlotSet;
use crate::{Chord, Point, Rect, SlabId, Span};

/// Slabs in the order of their floors, and chords in the order of their height; ties go left to right.
pub(crate) fn sweep(
    frame: Rect,
    obstacles: impl Iterator<Item = Rect>,
    rays: impl Iterator<Item = Point>,
) -> (Vec<Rect>, Vec<Chord>) {
    let events = events(frame, obstacles, rays);
    let mut sweep = Sweep::new(frame);
    for level in events.chunk_by(|a, b| a.y == b.y) {
        sweep.close_slabs(level);
        sweep.move_walls(level);
        sweep.open_slabs(level);
    }
    (sweep.slabs, sweep.chords)
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Flat,
    UprightBegins,
    UprightEnds,
    Ray,
}

#[derive(Clone, Copy)]
struct Event {
    y: i32,
    x: Span,
    kind: Kind,
}

fn events(
    frame: Rect,
    obstacles: impl Iterator<Item = Rect>,
    rays: impl Iterator<Item = Point>,
) -> Vec<Event> {
    let inside = frame.grown(-1);
    let mut events = vec![Event {
        y: frame.y.hi,
        x: frame.x,
        kind: Kind::Flat,
    }];
    for Rect { x, y } in obstacles.filter(|rect| rect.intersection(inside).is_some()) {
        let sides = |span: Span| {
            [span.lo, span.hi]
                .into_iter()
                .take(1 + usize::from(span.lo < span.hi))
        };
        if x.lo < x.hi || y.lo == y.hi {
            let flats = sides(y).filter(|&y| inside.y.contains(y));
            events.extend(flats.map(|y| Event {
                y,
                x,
                kind: Kind::Flat,
            }));
        }
        for x in sides(x)
            .filter(|&x| y.lo < y.hi && inside.x.contains(x))
            .map(Span::at)
        {
            events.push(Event {
                y: y.lo.max(frame.y.lo),
                x,
                kind: Kind::UprightBegins,
            });
            events.push(Event {
                y: y.hi.min(frame.y.hi),
                x,
                kind: Kind::UprightEnds,
            });
        }
    }
    events.extend(rays.filter(|&p| inside.contains(p)).map(|p| Event {
        y: p.y,
        x: Span::at(p.x),
        kind: Kind::Ray,
    }));
    events.push(Event {
        y: frame.y.lo,
        x: frame.x,
        kind: Kind::Flat,
    });
    // Walls arrive in long monotone runs, in y or within a level, and the stable sort merges those.
    events.sort_by_key(|event| event.y);
    events
        .chunk_by_mut(|a, b| a.y == b.y)
        .for_each(|level| level.sort_by_key(|event| event.x.lo));
    events
}

/// An upright wall that crosses the sweep line, with the gap to its right.
#[derive(Clone, Copy, Default)]
struct Upright {
    /// Overlapping obstacles can share it.
    copies: u32,
    next: i32,
    slab: Option<SlabId>,
}

struct Sweep {
    frame: Rect,
    active: SlotSet,
    uprights: Vec<Upright>,
    /// The gaps that end at the current level, left to right.
    closed: Vec<(Span, Option<SlabId>)>,
    slabs: Vec<Rect>,
    chords: Vec<Chord>,
}

impl Sweep {
    fn new(frame: Rect) -> Self {
        let lines = (frame.x.hi - frame.x.lo) as usize / 2 + 1;
        let (mut active, mut uprights) = (SlotSet::new(lines), vec![Upright::default(); lines]);
        active.insert(0);
        uprights[0].next = frame.x.hi;
        Self {
            frame,
            active,
            uprights,
            closed: Vec::new(),
            slabs: Vec::new(),
            chords: Vec::new(),
        }
    }

    fn line(&self, x: i32) -> usize {
        (x - self.frame.x.lo) as usize / 2
    }

    fn upright_at_or_before(&self, x: i32) -> i32 {
        self.frame.x.lo + 2 * self.active.at_or_before(self.line(x)).unwrap_or(0) as i32
    }

    fn upright(&mut self, x: i32) -> &mut Upright {
        let line = self.line(x);
        &mut self.uprights[line]
    }

    fn close_slabs(&mut self, level: &[Event]) {
        self.closed.clear();
        for event in level {
            let reach = if event.kind == Kind::UprightEnds {
                event.x.grown(1)
            } else {
                event.x
            };
            let Some(reach) = reach.intersection(self.frame.x.grown(-1)) else {
                continue;
            };
            let mut left = self.upright_at_or_before(reach.lo);
            while left < reach.hi {
                let Upright { next, slab, .. } = *self.upright(left);
                self.closed.push((
                    Span {
                        lo: left + 1,
                        hi: next - 1,
                    },
                    slab,
                ));
                left = next;
            }
        }
        self.closed.sort_by_key(|(gap, _)| gap.lo);
        self.closed.dedup();
        for index in 0..self.closed.len() {
            let (gap, slab) = self.closed[index];
            self.upright(gap.lo - 1).slab = None;
            if let Some(slab) = slab {
                self.slabs[slab].y.hi = level[0].y - 1;
            }
        }
    }

    /// Beginnings come first, so that a wall that is continued by another never leaves.
    fn move_walls(&mut self, level: &[Event]) {
        for x in level
            .iter()
            .filter(|event| event.kind == Kind::UprightBegins)
            .map(|event| event.x.lo)
        {
            self.upright(x).copies += 1;
            if self.upright(x).copies == 1 {
                let left = self.upright_at_or_before(x);
                self.upright(x).next = std::mem::replace(&mut self.upright(left).next, x);
                self.active.insert(self.line(x));
            }
        }
        for x in level
            .iter()
            .filter(|event| event.kind == Kind::UprightEnds)
            .map(|event| event.x.lo)
        {
            self.upright(x).copies -= 1;
            if self.upright(x).copies == 0 {
                self.active.remove(self.line(x));
                let left = self.upright_at_or_before(x);
                self.upright(left).next = self.upright(x).next;
            }
        }
    }

    fn open_slabs(&mut self, level: &[Event]) {
        let y = level[0].y;
        if y == self.frame.y.hi {
            return;
        }
        let mut blocks = level
            .iter()
            .filter(|event| event.kind != Kind::Ray)
            .map(|event| event.x)
            .peekable();
        let mut free_from = self.frame.x.lo;
        for index in 0..self.closed.len() {
            let (gap, below) = self.closed[index];
            self.open_over(gap, y);
            free_from = free_from.max(gap.lo);
            while let Some(block) = blocks.next_if(|block| block.lo <= gap.hi) {
                self.add_chord(
                    y,
                    Span {
                        lo: free_from,
                        hi: block.lo - 1,
                    },
                    below,
                );
                free_from = free_from.max(block.hi + 1);
            }
            self.add_chord(
                y,
                Span {
                    lo: free_from,
                    hi: gap.hi,
                },
                below,
            );
        }
    }

    fn open_over(&mut self, gap: Span, y: i32) {
        let mut left = self.upright_at_or_before(gap.lo);
        while left < gap.hi {
            let Upright { next, slab, .. } = *self.upright(left);
            if slab.is_none() {
                self.upright(left).slab = Some(SlabId::new(self.slabs.len()));
                self.slabs.push(Rect {
                    x: Span {
                        lo: left + 1,
                        hi: next - 1,
                    },
                    y: Span::at(y + 1),
                });
            }
            left = next;
        }
    }

    fn add_chord(&mut self, y: i32, x: Span, below: Option<SlabId>) {
        if let Some(below) = below.filter(|_| x.lo <= x.hi) {
            let left = self.upright_at_or_before(x.lo);
            let above = self.upright(left).slab;
            self.chords
                .extend(above.map(|above| Chord { y, x, below, above }));
        }
    }
}
