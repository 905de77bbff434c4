//! One engine against the other, and the limits on bends.
#![cfg(test)]

mod common;

use std::num::NonZeroUsize;

use common::{optimum, options, proved};
use orthoext::{Drawing, EdgeId, Engine, Status};
use orthoext_samples::{mixed, room};

/// Through the front door `Dp` asks the search about planarity, so `orthoext-portfolio` also compares the two alone.
#[test]
fn either_engine_gives_the_same_optimum() {
    for seed in 0..600 {
        let (instance, cap) = mixed(seed);
        let [dp, search] = [Engine::Dp, Engine::Search].map(|engine| {
            let mut options = options(engine);
            options.max_bends_per_edge = cap;
            optimum(&instance, &options)
        });
        assert_eq!(dp, search, "seed {seed}");
    }
}

#[test]
fn the_decision_problem_turns_at_the_optimum() {
    for (seed, engine) in (0..60).zip(
        [Engine::Dp, Engine::Search, Engine::Auto]
            .into_iter()
            .cycle(),
    ) {
        let (instance, mut options) = (mixed(seed).0, options(engine));
        let Some(bends @ 1..) = optimum(&instance, &options) else {
            continue;
        };
        options.max_bends = Some(bends);
        assert_eq!(optimum(&instance, &options), Some(bends), "seed {seed}");
        options.max_bends = Some(bends - 1);
        assert_eq!(optimum(&instance, &options), None, "seed {seed}");
    }
}

fn with_only(instance: &Drawing, missing: &[EdgeId]) -> Drawing {
    let mut drawing = Drawing::new();
    instance
        .nodes()
        .iter()
        .for_each(|node| _ = drawing.add_node(node.clone()));
    let kept = instance
        .edges()
        .iter()
        .enumerate()
        .filter(|(index, edge)| edge.route.is_some() || missing.contains(&EdgeId::new(*index)));
    kept.for_each(|(_, edge)| _ = drawing.add_edge(edge.clone()));
    drawing
}

#[test]
fn conflicts_are_irreducible() {
    let mut largest = 0;
    for seed in 0..300 {
        let ((instance, cap), mut options) = (mixed(seed), options(Engine::Auto));
        options.max_bends_per_edge = cap;
        let conflict = proved(&instance, &options).conflict;
        largest = largest.max(conflict.len());
        assert_eq!(
            proved(&with_only(&instance, &conflict), &options).status == Status::Infeasible,
            !conflict.is_empty()
        );
        for index in 0..conflict.len() {
            let rest = [&conflict[..index], &conflict[index + 1..]].concat();
            assert_eq!(
                proved(&with_only(&instance, &rest), &options).status,
                Status::Optimal,
                "seed {seed}"
            );
        }
    }
    assert!(largest >= 4, "the sample has no large conflict");
}

#[test]
fn threads_do_not_change_the_answer() {
    for seed in 0..12 {
        let answers = [1, 2, 4].map(|threads| {
            let mut options = options(Engine::Auto);
            options.threads = NonZeroUsize::new(threads);
            proved(&room(seed, 6 + seed as usize), &options)
        });
        assert!(
            answers[0] == answers[1] && answers[1] == answers[2],
            "seed {seed}"
        );
    }
}
