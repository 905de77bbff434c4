//! A run that is stopped still gives its best drawing and its bound.
#![cfg(test)]

mod common;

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
