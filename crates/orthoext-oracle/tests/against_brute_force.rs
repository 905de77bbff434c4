//! The solver's claims on seeded tiny diagrams.
#![cfg(test)]

use orthoext_oracle::{Verdict, audit};
use orthoext_samples::tiny;

const SEEDS: usize = 120;

#[test]
fn no_claim_is_refuted() {
    let mut verdicts = Vec::new();
    let mut failures = Vec::new();
    for seed in 0..SEEDS as u64 {
        match audit(&tiny(seed)) {
            Ok(verdict) => verdicts.push(verdict),
            Err(failure) => failures.push(format!("seed {seed}: {failure}")),
        }
    }
    assert!(
        failures.is_empty(),
        "`cargo xtask crosscheck --only diagrams --first SEED --count 1` shrinks these:\n{}",
        failures.join("\n")
    );

    let count = |wanted: Verdict| {
        verdicts
            .iter()
            .filter(|&&verdict| verdict == wanted)
            .count()
    };
    let met = count(Verdict::OptimumMet);
    let missed = count(Verdict::OptimumMissed);
    let infeasible = count(Verdict::NoDrawing);
    let tally =
        format!("{met} optima met, {missed} missed and {infeasible} infeasible, of {SEEDS}");
    assert!(4 * (met + missed + infeasible) >= 3 * SEEDS, "{tally}");
    assert!(met >= SEEDS / 2 && met >= 9 * missed, "{tally}");
    assert!(infeasible >= SEEDS / 20, "{tally}");
}

/// Only the router draws these, and it snaps to a grid.
#[test]
fn an_unproved_drawing_costs_the_same_wherever_the_diagram_lies() {
    for seed in [2482, 3825, 8749, 9737] {
        if let Err(failure) = audit(&tiny(seed)) {
            panic!("seed {seed}: {failure}");
        }
    }
}
