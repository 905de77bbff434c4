//! What a link costs at least, once the rows in which one of its ends could have been are forgotten.

use std::ops::Range;

use crate::bound::NEVER;
use crate::schedule::Schedule;

/// The least cost of a dart's link if the dart lies in the rows forgotten before some turn, or from some turn on.
pub(super) struct Prospect {
    before: Vec<i32>,
    onwards: Vec<i32>,
}

impl Prospect {
    pub(super) fn new(schedule: &Schedule, by_row: &[i32]) -> Self {
        let turns = by_row.len();
        let mut before = vec![NEVER; turns + 1];
        let mut onwards = vec![NEVER; turns + 1];
        for (&turn, &cost) in schedule.turn_of.iter().zip(by_row) {
            before[turn + 1] = cost;
            onwards[turn] = cost;
        }
        for turn in 0..turns {
            before[turn + 1] = before[turn + 1].min(before[turn]);
        }
        for turn in (0..turns).rev() {
            onwards[turn] = onwards[turn].min(onwards[turn + 1]);
        }
        Self { before, onwards }
    }

    /// If the dart lies outside the rows with these turns.
    pub(super) fn outside(&self, forgotten: &Range<usize>) -> i32 {
        self.before[forgotten.start].min(self.onwards[forgotten.end])
    }
}
