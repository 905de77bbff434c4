//! A heat with a thread for each method. Threads start only when a subject takes long, as most do not.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread::{self, Scope};

use super::clock::MILLISECOND;
use super::heat::Heat;
use super::turns::Turns;

/// A subject that takes longer than this does not hold up those after it.
const PATIENCE: u64 = MILLISECOND / 2;

struct Crew<'a, S, D> {
    heat: &'a Heat<'a, S, D>,
    next_subject: AtomicUsize,
    turns: Turns<'a>,
    span: tracing::Span,
}

pub(super) fn run<S: Sync, D: Send>(heat: &Heat<S, D>) {
    let crew = Crew {
        heat,
        next_subject: AtomicUsize::new(0),
        turns: Turns::new(heat.limits.options.threads, heat.limits.host),
        span: tracing::Span::current(),
    };
    thread::scope(|scope| crew.take_subjects(scope));
}

impl<'s, S: Sync, D: Send> Crew<'_, S, D> {
    fn take_subjects(&'s self, scope: &'s Scope<'s, '_>) {
        let _span = self.span.enter();
        loop {
            let subject = self.next_subject.fetch_add(1, Relaxed);
            if subject >= self.heat.subjects.len() {
                return;
            }
            self.lead(scope, subject);
        }
    }

    /// Runs the first entrant, whose clock starts the others.
    fn lead(&'s self, scope: &'s Scope<'s, '_>, subject: usize) {
        let mut turn = self.turns.take(0);
        let mut started = 1;
        let mut is_patient = true;
        self.heat.run(subject, 0, u64::MAX, &mut |now| {
            self.start_followers(scope, subject, &mut started, now + 1);
            if is_patient && now > PATIENCE {
                is_patient = false;
                if self.next_subject.load(Relaxed) < self.heat.subjects.len() {
                    spawn(scope, move || self.take_subjects(scope));
                }
            }
            turn.pass_if_over(now);
        });
        // A leader that gave up leaves the subject to those that have not started yet.
        if self.heat.limits.reached().is_none() {
            let finish = self.heat.scoreboard.finish(subject);
            self.start_followers(scope, subject, &mut started, finish);
        }
    }

    fn start_followers(
        &'s self,
        scope: &'s Scope<'s, '_>,
        subject: usize,
        started: &mut usize,
        before: u64,
    ) {
        while let Some(entrant) = self.heat.entrants.get(*started)
            && entrant.start < before
        {
            let index = *started;
            *started += 1;
            spawn(scope, move || self.follow(subject, index));
        }
    }

    fn follow(&self, subject: usize, index: usize) {
        let _span = self.span.enter();
        let mut turn = self.turns.take(self.heat.entrants[index].start);
        self.heat
            .run(subject, index, u64::MAX, &mut |now| turn.pass_if_over(now));
    }
}

/// If the system has no thread to give, the others still get an answer.
fn spawn<'s>(scope: &'s Scope<'s, '_>, work: impl FnOnce() + Send + 's) {
    if let Err(error) = thread::Builder::new().spawn_scoped(scope, work) {
        tracing::debug!(%error, "a thread does not start");
    }
}
