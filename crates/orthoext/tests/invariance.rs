//! What must not change the dynamic program's optimum.
#![cfg(test)]

mod common;

use common::{optimum, options};
use orthoext::{Decomposition, Drawing, Engine, Options};
use orthoext_samples::{comb, corridor, diamond, disguised, grid, island, jumble, room};

fn instances(count: u64) -> impl Iterator<Item = (u64, Drawing)> {
    (0..count).flat_map(|seed| {
        [
            room(seed, 1 + seed as usize % 5),
            island(seed, 2),
            jumble(seed, 4),
        ]
        .map(|drawing| (seed, drawing))
    })
}

fn assert_harmless(count: u64, change: impl Fn(&mut Options, u64)) {
    for (seed, instance) in instances(count) {
        let mut changed = options(Engine::Dp);
        change(&mut changed, seed);
        assert_eq!(
            optimum(&instance, &changed),
            optimum(&instance, &options(Engine::Dp)),
            "seed {seed}"
        );
    }
}

#[test]
fn turning_mirroring_stretching_and_reordering() {
    let dp = options(Engine::Dp);
    for (seed, instance) in instances(150) {
        assert_eq!(
            optimum(&disguised(&instance, seed), &dp),
            optimum(&instance, &dp),
            "seed {seed}"
        );
    }
}

#[test]
fn no_pruning() {
    assert_harmless(80, |options, _| options.dp.prune = false);
}

#[test]
fn no_coarsening() {
    assert_harmless(80, |options, _| options.dp.coarsen = false);
}

#[test]
fn no_dismantling() {
    assert_harmless(80, |options, _| options.dp.dismantle = false);
}

#[test]
fn other_decompositions() {
    for seed in 0..40 {
        let instance = if seed % 2 == 0 {
            room(seed, 1)
        } else {
            jumble(seed, 2)
        };
        let expected = optimum(&instance, &options(Engine::Dp));
        for shuffle in 0..3 {
            let mut shuffled = options(Engine::Dp);
            shuffled.dp.decomposition = Decomposition::Shuffled(shuffle);
            assert_eq!(
                optimum(&instance, &shuffled),
                expected,
                "seed {seed}, shuffle {shuffle}"
            );
        }
    }
}

#[test]
fn the_size_of_a_large_drawing() {
    let dp = options(Engine::Dp);
    for family in [grid, comb, diamond] {
        let small = optimum(&family(400), &dp).expect("every family has an extension");
        assert_eq!(optimum(&family(30_000), &dp), Some(small));
    }
    let [short, long] = [400, 4400].map(|size| optimum(&corridor(size), &dp).unwrap());
    assert_eq!(long - short, 1000, "one bend for each step");
}
