//! The lines of one axis in order, with room for a new line right beside any of them.

use orthoext_problem::Line;

/// The ids of the list's two ends, which are no lines.
const HEAD: usize = 0;
const TAIL: usize = 1;
const FIRST_ID: usize = 2;

/// A doubly linked list.
pub(crate) struct Lines {
    /// The first lines, sorted. Their ids count up from [`FIRST_ID`].
    first: Vec<Line>,
    entries: Vec<Entry>,
}

#[derive(Clone, Copy)]
struct Entry {
    slot: i32,
    before: usize,
    after: usize,
}

/// Where a line is among those of its slot.
#[derive(Clone, Copy, Default)]
pub(crate) struct Place {
    pub(crate) slot: i32,
    /// Counted from 1.
    pub(crate) number: usize,
    /// How many lines share the slot.
    pub(crate) count: usize,
}

impl Lines {
    pub(crate) fn new(mut first: Vec<Line>) -> Self {
        first.sort_unstable();
        first.dedup();
        let end = Entry {
            slot: 0,
            before: HEAD,
            after: TAIL,
        };
        let mut lines = Self {
            first,
            entries: vec![end; FIRST_ID],
        };
        let mut last = HEAD;
        for index in 0..lines.first.len() {
            last = lines.insert(lines.first[index].slot, last, TAIL);
        }
        lines
    }

    pub(crate) fn id(&self, line: Line) -> usize {
        FIRST_ID + self.first.partition_point(|&other| other < line)
    }

    /// A new line with nothing between it and this one. It lies in a strip, and strips have the odd slots.
    pub(crate) fn beside(&mut self, line: usize, is_forward: bool) -> usize {
        let Entry {
            slot,
            before,
            after,
        } = self.entries[line];
        if is_forward {
            self.insert(slot | 1, line, after)
        } else {
            self.insert((slot - 1) | 1, before, line)
        }
    }

    fn insert(&mut self, slot: i32, before: usize, after: usize) -> usize {
        let new = self.entries.len();
        self.entries.push(Entry {
            slot,
            before,
            after,
        });
        self.entries[before].after = new;
        self.entries[after].before = new;
        new
    }

    /// The place of each id.
    pub(crate) fn places(&self) -> Vec<Place> {
        let mut order = Vec::new();
        let mut line = self.entries[HEAD].after;
        while line != TAIL {
            order.push(line);
            line = self.entries[line].after;
        }
        let slot_of = |line: usize| self.entries[line].slot;
        let mut places = vec![Place::default(); self.entries.len()];
        for same in order.chunk_by(|&a, &b| slot_of(a) == slot_of(b)) {
            for (index, &line) in same.iter().enumerate() {
                places[line] = Place {
                    slot: slot_of(line),
                    number: index + 1,
                    count: same.len(),
                };
            }
        }
        places
    }
}
