//! What must hold for any diagram, on seeded ones.
#![cfg(test)]

mod common;

use std::time::Duration;

use common::rules;
use orthoext::{Answer, Drawing, NodeId, Options, Status, solve};
use orthoext_samples::{boxes, clutter, jumble};

fn solved(instance: &Drawing, options: &Options, seed: u64) -> Answer {
    solve(instance, options).unwrap_or_else(|error| panic!("seed {seed}: {error}"))
}

/// The same nodes and edges in the opposite order, which sends every heuristic another way.
fn reversed(drawing: &Drawing) -> Drawing {
    let renamed = |node: NodeId| NodeId::new(drawing.nodes().len() - 1 - node.index());
    let mut result = Drawing::new();
    for node in drawing.nodes().iter().rev() {
        result.add_node(node.clone());
    }
    for mut edge in drawing.edges().iter().rev().cloned() {
        edge.source = renamed(edge.source);
        edge.target = renamed(edge.target);
        result.add_edge(edge);
    }
    result
}

/// Crossings, then bends.
fn cost(answer: &Answer) -> Option<(usize, usize)> {
    Some((answer.crossings.unwrap_or(0), answer.bends?))
}

/// Every drawing has passed the checker, so no proof may contradict one that obeys stricter rules.
#[test]
fn proofs_are_consistent() {
    let mut proofs = 0;
    let mut runs = 0;
    for seed in 0..60 {
        let (instance, spacing) = if seed % 3 == 0 {
            (jumble(seed, 4), 0.125)
        } else {
            (boxes(seed), 4.0)
        };
        let ever_stricter = [
            rules(0.0, true),
            rules(spacing, true),
            rules(spacing, false),
        ];
        let answers = ever_stricter.map(|options| {
            [
                solved(&instance, &options, seed),
                solved(&reversed(&instance), &options, seed),
            ]
        });
        for (index, pair) in answers.iter().enumerate() {
            let best = answers[index..].iter().flatten().filter_map(cost).min();
            for answer in pair {
                runs += 1;
                assert_ne!(answer.status, Status::Unknown, "seed {seed}, rules {index}");
                if matches!(answer.status, Status::Optimal | Status::Infeasible) {
                    proofs += 1;
                    assert_eq!(cost(answer), best, "seed {seed}, rules {index}");
                }
            }
        }
    }
    assert!(10 * proofs > 9 * runs, "{proofs} of {runs}");
}

/// The solver checks its own drawings and bounds, so a fault shows as an error.
#[test]
fn clutter_gets_an_answer() {
    let mut drawn = 0;
    for seed in 0..400 {
        let mut options = match seed % 3 {
            0 => rules(0.0, false),
            1 => rules(6.0, false),
            _ => rules(2.0, true),
        };
        options.time_limit = Some(Duration::from_millis(30));
        options.make_room = seed % 4 == 0;
        if solved(&clutter(seed), &options, seed).drawing.is_some() {
            drawn += 1;
        }
    }
    assert!(drawn > 100, "{drawn}");
}
