//! The upward sweep that cuts the free space into slabs.

use crate::event::{Event, Kind, events};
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

/// An upright wall that crosses the sweep line, with the gap to its right.
#[derive(Clone, Copy, Default)]
struct Upright {
    /// Overlapping obstacles can share it.
    copies: u32,
    /// The x of the next upright to its right.
    next: i32,
    /// The slab that is growing in the gap.
    slab: Option<SlabId>,
}

/// The free slots between two uprights.
fn gap_between(left: i32, right: i32) -> Span {
    Span {
        lo: left + 1,
        hi: right - 1,
    }
}

struct Sweep {
    frame: Rect,
    /// The lines on which an upright crosses the sweep line.
    active: SlotSet,
    /// One for each line of the frame, active or not.
    uprights: Vec<Upright>,
    /// The gaps that end at the current level, left to right.
    closed: Vec<(Span, Option<SlabId>)>,
    slabs: Vec<Rect>,
    chords: Vec<Chord>,
}

impl Sweep {
    fn new(frame: Rect) -> Self {
        let lines = (frame.x.hi - frame.x.lo) as usize / 2 + 1;
        let mut active = SlotSet::new(lines);
        let mut uprights = vec![Upright::default(); lines];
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
        let line = self.active.at_or_before(self.line(x)).unwrap_or(0);
        self.frame.x.lo + 2 * line as i32
    }

    fn upright(&mut self, x: i32) -> &mut Upright {
        let line = self.line(x);
        &mut self.uprights[line]
    }

    /// Ends the slab of every gap that an event touches. The end of an upright touches the gaps on both sides.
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
                self.closed.push((gap_between(left, next), slab));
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
        for event in level {
            if event.kind == Kind::UprightBegins {
                self.add_upright(event.x.lo);
            }
        }
        for event in level {
            if event.kind == Kind::UprightEnds {
                self.remove_upright(event.x.lo);
            }
        }
    }

    fn add_upright(&mut self, x: i32) {
        self.upright(x).copies += 1;
        if self.upright(x).copies == 1 {
            let left = self.upright_at_or_before(x);
            self.upright(x).next = self.upright(left).next;
            self.upright(left).next = x;
            self.active.insert(self.line(x));
        }
    }

    fn remove_upright(&mut self, x: i32) {
        self.upright(x).copies -= 1;
        if self.upright(x).copies == 0 {
            self.active.remove(self.line(x));
            let left = self.upright_at_or_before(x);
            self.upright(left).next = self.upright(x).next;
        }
    }

    /// Starts slabs above the closed gaps. What no wall blocks of such a gap becomes chords.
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
                let before_block = Span {
                    lo: free_from,
                    hi: block.lo - 1,
                };
                self.add_chord(y, before_block, below);
                free_from = free_from.max(block.hi + 1);
            }
            let rest = Span {
                lo: free_from,
                hi: gap.hi,
            };
            self.add_chord(y, rest, below);
        }
    }

    fn open_over(&mut self, gap: Span, y: i32) {
        let mut left = self.upright_at_or_before(gap.lo);
        while left < gap.hi {
            let Upright { next, slab, .. } = *self.upright(left);
            if slab.is_none() {
                self.upright(left).slab = Some(SlabId::new(self.slabs.len()));
                self.slabs.push(Rect {
                    x: gap_between(left, next),
                    y: Span::at(y + 1),
                });
            }
            left = next;
        }
    }

    fn add_chord(&mut self, y: i32, x: Span, below: Option<SlabId>) {
        let Some(below) = below else {
            return;
        };
        if x.lo > x.hi {
            return;
        }
        let left = self.upright_at_or_before(x.lo);
        if let Some(above) = self.upright(left).slab {
            self.chords.push(Chord { y, x, below, above });
        }
    }
}
