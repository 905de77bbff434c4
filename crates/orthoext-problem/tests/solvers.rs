//! The flow and the difference constraints against brute force.
#![cfg(test)]

use std::cmp::Reverse;

use orthoext_problem::bellman_ford::{Cycle, Relaxed, settle};
use orthoext_problem::flow::Network;
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

const NODES: usize = 4;
const ARCS: usize = 8;

struct Arc {
    tail: usize,
    head: usize,
    cost: i64,
}

fn random_arcs(seed: u64, least_cost: i64) -> Vec<Arc> {
    let rng = &mut StdRng::seed_from_u64(seed);
    let arc = |_| Arc {
        tail: rng.gen_range(0..NODES),
        head: rng.gen_range(0..NODES),
        cost: rng.gen_range(least_cost..6),
    };
    (0..ARCS).map(arc).collect()
}

/// The cost of sending the most from the first node to the last, over all sets of arcs of room 1.
fn best_flow(arcs: &[Arc]) -> (i64, i64) {
    let mut best = (0, Reverse(0));
    for set in 0..1 << ARCS {
        let mut gain = [0; NODES];
        let mut cost = 0;
        for (index, arc) in arcs.iter().enumerate() {
            if set & (1 << index) != 0 {
                gain[arc.tail] -= 1;
                gain[arc.head] += 1;
                cost += arc.cost;
            }
        }
        if let [_, 0, 0, sent] = gain {
            best = best.max((sent, Reverse(cost)));
        }
    }
    let (sent, Reverse(cost)) = best;
    (sent, cost)
}

#[test]
fn a_flow_sends_the_most_at_the_least_cost() {
    let plenty = ARCS as i64;
    for seed in 0..500 {
        let arcs = random_arcs(seed, 0);
        let mut network = Network::new(NODES);
        let ids: Vec<usize> = arcs
            .iter()
            .map(|arc| network.add_arc(arc.tail, arc.head, arc.cost, 1))
            .collect();
        network.excess = vec![plenty, 0, 0, -plenty];
        let (sent, cost) = best_flow(&arcs);
        assert_eq!(network.balance(), cost, "seed {seed}");
        assert_eq!(network.excess, [plenty - sent, 0, 0, sent - plenty]);
        let paid: i64 = arcs
            .iter()
            .zip(ids)
            .map(|(arc, id)| arc.cost * network.flow(id))
            .sum();
        assert_eq!(paid, cost, "seed {seed}");
    }
}

/// Either outcome is its own proof: values that obey every constraint, or a negative cycle.
#[test]
fn constraints_settle_or_show_a_negative_cycle() {
    let mut cycles = 0;
    for seed in 0..500 {
        let arcs = random_arcs(seed, -2);
        let mut values = [0; NODES];
        let outcome = settle(NODES, ARCS, |index| {
            let Arc { tail, head, cost } = arcs[index];
            if values[head] <= values[tail] + cost {
                return Relaxed::Holds;
            }
            values[head] = values[tail] + cost;
            Relaxed::Pushed {
                variable: head,
                by: Some(tail),
            }
        });
        if let Err(Cycle(cycle)) = outcome {
            cycles += 1;
            assert!(
                cycle.iter().map(|&index| arcs[index].cost).sum::<i64>() < 0,
                "seed {seed}"
            );
            for (place, &index) in cycle.iter().enumerate() {
                assert_eq!(
                    arcs[index].tail,
                    arcs[cycle[(place + 1) % cycle.len()]].head
                );
            }
        } else {
            assert!(
                arcs.iter()
                    .all(|arc| values[arc.head] <= values[arc.tail] + arc.cost),
                "seed {seed}"
            );
        }
    }
    assert!((50..450).contains(&cycles), "{cycles} of 500 had a cycle");
}
