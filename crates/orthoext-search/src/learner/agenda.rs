//! Which variable to decide next: the one that took part in the most recent conflicts.

const DECAY: f64 = 0.92;
const ABSENT: u32 = u32::MAX;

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
            .push(1e-9 / (1.0 + self.activities.len() as f64));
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
        if self.growth > 1e100 {
            self.activities
                .iter_mut()
                .for_each(|activity| *activity /= 1.0 + self.growth);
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
        let (first, last) = (*self.heap.first()?, self.heap.pop()?);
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
        (self.heap[position], self.positions[variable as usize]) = (variable, position as u32);
    }

    fn rise(&mut self, mut position: usize, variable: u32) {
        while position > 0
            && self.activity_at((position - 1) / 2) < self.activities[variable as usize]
        {
            self.put(position, self.heap[(position - 1) / 2]);
            position = (position - 1) / 2;
        }
        self.put(position, variable);
    }

    fn sink(&mut self, variable: u32) {
        let mut position = 0;
        while 2 * position + 1 < self.heap.len() {
            let left = 2 * position + 1;
            let child = left
                + usize::from(
                    left + 1 < self.heap.len()
                        && self.activity_at(left) < self.activity_at(left + 1),
                );
            if self.activity_at(child) <= self.activities[variable as usize] {
                break;
            }
            self.put(position, self.heap[child]);
            position = child;
        }
        self.put(position, variable);
    }
}
