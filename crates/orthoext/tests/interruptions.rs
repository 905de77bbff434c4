//! A run that is stopped still gives its best drawing and its bound.
#![cfg(test)]

mod common;

use std::time::Duration;

use common::options;
use orthoext::{Engine, Interruption, Observer, Status, solve};
use orthoext_samples::room;

#[test]
fn cancelling_keeps_the_best_drawing() {
    for engine in [Engine::Dp, Engine::Search] {
        let mut options = options(engine);
        let cancel = options.cancel.clone();
        options.observer = Some(Observer::new(move |progress| {
            progress.best.into_iter().for_each(|_| cancel.cancel())
        }));
        let answer = solve(&room(1, 300), &options).unwrap();
        assert_eq!(
            (answer.status, answer.interruption),
            (Status::Feasible, Some(Interruption::Cancelled))
        );
        assert!(answer.lower_bound <= answer.bends.unwrap());
    }
}

#[test]
fn even_no_time_gives_a_drawing_unless_bends_are_limited() {
    let mut options = options(Engine::Auto);
    options.time_limit = Some(Duration::ZERO);
    assert_eq!(
        solve(&room(1, 8), &options).unwrap().status,
        Status::Feasible
    );

    options.max_bends = Some(0);
    let answer = solve(&room(1, 8), &options).unwrap();
    assert_eq!(
        (answer.status, answer.interruption, answer.drawing),
        (Status::Unknown, Some(Interruption::TimeLimit), None)
    );
}

#[test]
fn the_memory_limit_ends_a_run_with_a_drawing() {
    let mut options = options(Engine::Auto);
    options.memory_limit = Some(1 << 20);
    let answer = solve(&room(1, 100), &options).unwrap();
    assert_eq!(
        (answer.status, answer.interruption),
        (Status::Feasible, Some(Interruption::MemoryLimit))
    );
}
