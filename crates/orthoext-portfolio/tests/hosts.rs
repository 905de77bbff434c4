//! The host supplies time and threads, and changes no proved answer.
#![cfg(test)]

use std::collections::HashSet;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread::{self, ThreadId};
use std::time::Duration;

use orthoext_model::{Interruption, Status};
use orthoext_portfolio::{Engine, Host, Options, solve};
use orthoext_samples::{island, room};

/// A tenth of a millisecond passes whenever it is asked for the time.
#[derive(Default)]
struct Simulated {
    has_threads: bool,
    readings: AtomicU64,
    callers: Mutex<HashSet<ThreadId>>,
}

impl Host for Simulated {
    fn now(&self) -> Duration {
        self.callers.lock().unwrap().insert(thread::current().id());
        Duration::from_micros(100 * self.readings.fetch_add(1, Ordering::Relaxed))
    }

    fn has_threads(&self) -> bool {
        self.has_threads
    }
}

#[test]
fn no_thread_at_all_gives_the_same_answer() {
    let mut won_by_others = 0;
    for seed in 0..12 {
        let missing = 6 + seed as usize;
        for instance in [room(seed, missing), island(seed, missing)] {
            let alone = Simulated::default();
            let threaded = Simulated {
                has_threads: true,
                ..Simulated::default()
            };
            let mut options = Options::default();
            let answer = solve(&instance, &options, &alone).unwrap();
            assert_eq!(answer.status, Status::Optimal, "seed {seed}");
            assert_eq!(answer, solve(&instance, &options, &threaded).unwrap());
            assert_eq!(alone.callers.lock().unwrap().len(), 1);

            options.engine = Engine::Search;
            if answer == solve(&instance, &options, &alone).unwrap() {
                won_by_others += 1;
            }
        }
    }
    assert!(won_by_others > 0, "the leader wins every race");
}

#[test]
fn the_time_limit_is_the_hosts() {
    let mut options = Options::default();
    options.time_limit = Some(Duration::from_millis(20));
    let answer = solve(&room(1, 100), &options, &Simulated::default()).unwrap();
    assert_eq!(answer.interruption, Some(Interruption::TimeLimit));
    assert_eq!(answer.status, Status::Feasible);
}
