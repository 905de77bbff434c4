//! Which variable to decide next: the one that took part in the most recent conflicts.

/// What a conflict counts for, beside the one after it.
const DECAY: f64 = 0.92;
/// Breaks ties, and is far below what a conflict adds.
const FIRST_ACTIVITY: f64 = 1e-9;
/// Beyond this, all activities are scaled down so that none overflows.
const LARGEST_GROWTH: f64 = 1e100;
/// The position of a variable that is not in the heap.
const ABSENT: u32 = u32::MAX;

/// A binary heap of variables, the most active first.
#[derive(Default)]
pub(super) struct Agenda {
    activities: Vec<f64>,
    heap: Vec<u32>,
    positions: Vec<u32>,
    /// What a conflict adds, less one.
    growth: f64,
}

impl Agenda {
    /// Before any conflict, earlier variables come first.
    pub(super) fn add_variable(&mut self) {
        self.activities
            .push(FIRST_ACTIVITY / (1.0 + self.activities.len() as f64));
        self.positions.push(ABSENT);
    }

    pub(super) fn bump(&mut self, variable: usize) {
        self.activities[variable] += 1.0 + self.growth;
        if self.positions[variable] != ABSENT {
            self.rise(self.positions[variable] as usize, variable as u32);
        }
    }

    pub(super) fn decay(&mut self) {
        self.growth = (1.0 + self.growth) / DECAY - 1.0;
        if self.growth > LARGEST_GROWTH {
            for activity in &mut self.activities {
                *activity /= 1.0 + self.growth;
            }
            self.growth = 0.0;
        }
    }

    #[inline]
    pub(super) fn insert(&mut self, variable: usize) {
        if self.positions[variable] == ABSENT {
            self.heap.push(variable as u32);
            self.rise(self.heap.len() - 1, variable as u32);
        }
    }

    pub(super) fn pop(&mut self) -> Option<usize> {
        let first = *self.heap.first()?;
        let last = self.heap.pop()?;
        self.positions[first as usize] = ABSENT;
        if first != last {
            self.sink(last);
        }
        Some(first as usize)
    }

    fn activity_at(&self, position: usize) -> f64 {
        self.activities[self.heap[position] as usize]
    }

    fn put(&mut self, position: usize, variable: u32) {
        self.heap[position] = variable;
        self.positions[variable as usize] = position as u32;
    }

    fn rise(&mut self, mut position: usize, variable: u32) {
        while position > 0 {
            let parent = (position - 1) / 2;
            if self.activity_at(parent) >= self.activities[variable as usize] {
                break;
            }
            self.put(position, self.heap[parent]);
            position = parent;
        }
        self.put(position, variable);
    }

    fn sink(&mut self, variable: u32) {
        let mut position = 0;
        while 2 * position + 1 < self.heap.len() {
            let left = 2 * position + 1;
            let right = left + 1;
            let is_right_better =
                right < self.heap.len() && self.activity_at(left) < self.activity_at(right);
            let child = if is_right_better { right } else { left };
            if self.activity_at(child) <= self.activities[variable as usize] {
                break;
            }
            self.put(position, self.heap[child]);
            position = child;
        }
        self.put(position, variable);
    }
}
