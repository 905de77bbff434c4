//! The lines of one axis in order, with room for a new line right beside any of them.

use orthoext_problem::Line;

/// A doubly linked list. Ids 0 and 1 are its two ends.
pub(crate) struct Lines {
    /// The first lines, sorted. The one at position i has id i + 2.
    first: Vec<Line>,
    slots: Vec<i32>,
    /// The line before each, and the line after it.
    neighbours: Vec<[usize; 2]>,
}

impl Lines {
    pub(crate) fn new(mut first: Vec<Line>) -> Self {
        first.sort_unstable();
        first.dedup();
        let slots = [0, 0]
            .into_iter()
            .chain(first.iter().map(|line| line.slot))
            .collect();
        let order: Vec<usize> = [0]
            .into_iter()
            .chain(2..first.len() + 2)
            .chain([1])
            .collect();
        let mut neighbours = vec![[0, 1]; order.len()];
        for pair in order.windows(2) {
            (neighbours[pair[0]][1], neighbours[pair[1]][0]) = (pair[1], pair[0]);
        }
        Self {
            first,
            slots,
            neighbours,
        }
    }

    pub(crate) fn id(&self, line: Line) -> usize {
        self.first.partition_point(|&other| other < line) + 2
    }

    /// A new line with nothing between it and this one.
    pub(crate) fn beside(&mut self, line: usize, is_forward: bool) -> usize {
        let (ahead, behind) = (usize::from(is_forward), usize::from(!is_forward));
        let (new, next) = (self.slots.len(), self.neighbours[line][ahead]);
        self.slots.push(if is_forward {
            self.slots[line] | 1
        } else {
            (self.slots[line] - 1) | 1
        });
        self.neighbours.push(if is_forward {
            [line, next]
        } else {
            [next, line]
        });
        (self.neighbours[line][ahead], self.neighbours[next][behind]) = (new, new);
        new
    }

    /// For each id: its slot, its place in the slot counted from 1, and how many share the slot.
    pub(crate) fn places(&self) -> Vec<(i32, usize, usize)> {
        let all = std::iter::successors(Some(self.neighbours[0][1]), |&line| {
            Some(self.neighbours[line][1])
        });
        let order: Vec<usize> = all.take_while(|&line| line != 1).collect();
        let mut places = vec![(0, 0, 0); self.slots.len()];
        for same in order.chunk_by(|&a, &b| self.slots[a] == self.slots[b]) {
            same.iter()
                .zip(1..)
                .for_each(|(&line, place)| places[line] = (self.slots[line], place, same.len()));
        }
        places
    }
}
