//! The host supplies time and threads, and changes no proved answer.
#![cfg(test)]

use std::collections::HashSet;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread::{self, ThreadId};
use std::time::Duration;

use orthoext_model::{Drawing, Edge, Interruption, Node, Spacing, Status};
use orthoext_portfolio::{Engine, Host, Options, solve};
use orthoext_samples::{island, room};

/// A tenth of a millisecond passes whenever it is asked for the time.
#[derive(Default)]
struct Simulated {
    has_threads: bool,
    memory: Option<u64>,
    readings: AtomicU64,
    callers: Mutex<HashSet<ThreadId>>,
}

impl Host for Simulated {
    fn now(&self) -> Duration {
        self.callers.lock().unwrap().insert(thread::current().id());
        Duration::from_micros(100 * self.readings.fetch_add(1, Ordering::Relaxed))
    }

    fn memory_in_use(&self) -> Option<u64> {
        self.memory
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

#[test]
fn even_no_time_gives_a_drawing_unless_bends_are_limited() {
    let mut options = Options::default();
    options.time_limit = Some(Duration::ZERO);
    let answer = solve(&room(1, 8), &options, &Simulated::default()).unwrap();
    assert_eq!(answer.status, Status::Feasible);

    options.max_bends = Some(0);
    let answer = solve(&room(1, 8), &options, &Simulated::default()).unwrap();
    assert_eq!(answer.status, Status::Unknown);
    assert_eq!(answer.interruption, Some(Interruption::TimeLimit));
    assert_eq!(answer.drawing, None);
}

#[test]
fn the_memory_limit_ends_a_run_with_a_drawing() {
    let host = Simulated {
        memory: Some(2 << 30),
        ..Simulated::default()
    };
    let mut options = Options::default();
    options.memory_limit = Some(1 << 30);
    let answer = solve(&room(1, 100), &options, &host).unwrap();
    assert_eq!(answer.status, Status::Feasible);
    assert_eq!(answer.interruption, Some(Interruption::MemoryLimit));
}

#[test]
fn many_parallel_edges_end_with_the_time_limit() {
    let mut instance = Drawing::new();
    let a = instance.add_node(Node::new("a").at(0.0, 0.0).sized(2000.0, 2000.0));
    let b = instance.add_node(Node::new("b").at(5000.0, 3000.0).sized(2000.0, 2000.0));
    for _ in 0..1100 {
        instance.add_edge(Edge::new(a, b));
    }
    for spacing in [Spacing::AtLeast(1.0), Spacing::Auto] {
        let host = Simulated::default();
        let mut options = Options::default();
        options.spacing = spacing;
        options.allow_crossings = true;
        options.time_limit = Some(Duration::from_millis(50));
        solve(&instance, &options, &host).unwrap();
        assert!(host.now() <= Duration::from_millis(350), "{spacing:?}");
    }
}
