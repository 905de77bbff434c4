//! Methods that run side by side.

use super::clock::Clock;
use super::lane::Lane;
use super::method::Entrant;
use super::scoreboard::Scoreboard;
use crate::limits::Limits;

pub(super) struct Heat<'a, S, D> {
    pub(super) subjects: &'a [&'a S],
    pub(super) entrants: &'a [Entrant<S, D>],
    pub(super) scoreboard: &'a Scoreboard<D>,
    pub(super) limits: &'a Limits<'a>,
}

impl<S, D> Heat<'_, S, D> {
    /// Runs one entrant on one subject, up to a horizon. Returns the time on its clock at the end.
    pub(super) fn run(
        &self,
        subject: usize,
        index: usize,
        horizon: u64,
        give_way: &mut dyn FnMut(u64),
    ) -> u64 {
        let entrant = &self.entrants[index];
        if entrant.start >= self.scoreboard.finish(subject) {
            return entrant.start;
        }
        let provers = self.entrants.iter().filter(|other| !other.is_reserve);
        let mut lane = Lane {
            scoreboard: self.scoreboard,
            subject,
            entrant: index,
            is_reserve: entrant.is_reserve,
            is_alone: provers.count() == 1,
            clock: Clock::paced(self.limits, entrant.start, entrant.rate),
            horizon,
            give_way,
        };
        if let Err(error) = (entrant.method)(self.subjects[subject], &mut lane) {
            self.scoreboard.fail(error);
        }
        let clock = lane.clock.now();
        tracing::debug!(subject, entrant = index, clock, "a method ends");
        clock
    }
}
