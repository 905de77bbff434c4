//! The learner against brute force, with its invariants checked in every model.

use orthoext_geometry::Axis;
use orthoext_problem::Unlimited;
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

use super::clauses::BINARY;
use super::literal::{Lit, Reason, Truth};
use super::order::{Arc, Node, Order};
use super::search::Outcome;
use super::state::{Learner, Need};

fn check_trail(learner: &Learner) {
    let mut is_earlier = vec![false; learner.truths.len()];
    for (position, &lit) in learner.trail.iter().enumerate() {
        assert!(learner.holds(lit) && !is_earlier[lit.index()]);
        assert_eq!(learner.truths[(!lit).index()], Truth::False);
        let variable = learner.variables[lit.variable()];
        let level = learner
            .levels
            .partition_point(|level| level.trail_length <= position);
        assert_eq!(variable.level as usize, level);
        assert!(!variable.is_seen);
        match variable.reason {
            Reason::Binary(other) => assert!(is_earlier[(!other).index()]),
            // Reasons on level 0 are never read, and a reduction leaves them stale.
            Reason::Clause(clause) if level > 0 => {
                let lits = learner.clauses.lits(clause);
                assert_eq!(lits[0], lit);
                assert!(lits[1..].iter().all(|&cause| is_earlier[(!cause).index()]));
            }
            _ => {}
        }
        is_earlier[lit.index()] = true;
    }
    let assigned = learner.truths.iter().filter(|&&truth| truth != Truth::Open);
    assert_eq!(assigned.count(), 2 * learner.trail.len());
}

/// Each clause is watched at its first two literals, and none is left unit or false.
fn check_watches(learner: &Learner) {
    let watches = &learner.clauses.watches;
    for (index, list) in watches.iter().enumerate() {
        for watch in list {
            let watched = Lit(index as u32);
            let pair = [watched, watch.blocker];
            let lits = if watch.clause == BINARY {
                &pair[..]
            } else {
                learner.clauses.lits(watch.clause)
            };
            assert!(lits[..2].contains(&watched));
            for lit in &lits[..2] {
                assert!(
                    watches[lit.index()]
                        .iter()
                        .any(|twin| twin.clause == watch.clause)
                );
            }
            let is_satisfied = lits.iter().any(|&lit| learner.holds(lit));
            assert!(is_satisfied || !learner.holds(!watched));
        }
    }
}

fn random_lits(rng: &mut StdRng, pool: &[Lit], count: usize) -> Vec<Lit> {
    (0..count)
        .map(|_| pool[rng.gen_range(0..pool.len())].or_not(rng.gen_bool(0.5)))
        .collect()
}

/// Adds random clauses until they are refuted. A world lists the true literals of one possible assignment.
fn check_against_worlds(
    rng: &mut StdRng,
    mut learner: Learner,
    pool: &[Lit],
    mut worlds: Vec<Vec<Lit>>,
) {
    let mut clauses = Vec::new();
    while !worlds.is_empty() {
        for _ in 0..5 {
            let clause = random_lits(rng, pool, 3);
            learner.add_choice(&clause, [0, 0]);
            worlds.retain(|world| clause.iter().any(|lit| world.contains(lit)));
            clauses.push(clause);
        }
        if rng.gen_bool(0.2) {
            learner.backtrack(0);
            learner.clauses.reduce(&learner.truths);
        }
        let count = rng.gen_range(0..3);
        let assumptions = random_lits(rng, pool, count);
        let is_possible = |lits: &[Lit]| {
            worlds
                .iter()
                .any(|world| lits.iter().all(|lit| world.contains(lit)))
        };
        let mut patience = u64::MAX;
        match learner
            .solve(&assumptions, &mut patience, &mut Unlimited)
            .unwrap()
        {
            Outcome::Model => {
                check_trail(&learner);
                check_watches(&learner);
                assert!(assumptions.iter().all(|&lit| learner.holds(lit)));
                for clause in &clauses {
                    let is_trivial = clause.iter().any(|&lit| clause.contains(&!lit));
                    assert!(is_trivial || clause.iter().any(|&lit| learner.holds(lit)));
                }
                assert!(is_possible(&learner.trail[1..]));
            }
            Outcome::Core(core) => {
                assert!(core.iter().all(|lit| assumptions.contains(lit)));
                assert!(!is_possible(&core));
            }
            Outcome::OutOfPatience => panic!("patience was unlimited"),
        }
    }
}

#[test]
fn clauses_agree_with_brute_force() {
    const VARIABLES: usize = 10;
    for seed in 0..200 {
        let mut learner = Learner::new(1);
        let pool: Vec<Lit> = (0..VARIABLES)
            .map(|_| learner.fresh(Need::Always, true))
            .collect();
        let world = |bits: usize| {
            (0..VARIABLES)
                .map(|index| pool[index].or_not(bits >> index & 1 == 1))
                .collect()
        };
        let worlds = (0..1 << VARIABLES).map(world).collect();
        check_against_worlds(&mut StdRng::seed_from_u64(seed), learner, &pool, worlds);
    }
}

#[test]
fn orders_agree_with_brute_force() {
    const NODES: usize = 5;
    for seed in 0..60 {
        let mut learner = Learner::new(1);
        let nodes: Vec<Node> = (0..NODES).map(|_| learner.node(Axis::X)).collect();
        let mut pool = Vec::new();
        // The digits of a world's number are the coordinates of the nodes.
        let mut worlds = vec![Vec::new(); NODES.pow(NODES as u32)];
        let digit = |number: usize, node: Node| number / NODES.pow(node.index() as u32) % NODES;
        for &a in &nodes {
            for &b in nodes.iter().filter(|&&b| b != a) {
                let less = learner.less(Axis::X, a, b);
                pool.push(less);
                for (number, world) in worlds.iter_mut().enumerate() {
                    world.push(less.or_not(digit(number, a) < digit(number, b)));
                }
            }
        }
        check_against_worlds(&mut StdRng::seed_from_u64(seed), learner, &pool, worlds);
    }
}

#[test]
fn a_chain_across_words_is_implied_explained_and_undone() {
    let mut order = Order::default();
    let nodes: Vec<Node> = (0..150).map(|_| order.add_node()).collect();
    let whole = Arc::less(nodes[0], nodes[149]);
    let atom = Lit::of(1000);
    order.add_atom(whole.from, whole.to, atom);
    order.begin_level();
    let mut implied = Vec::new();
    for index in 1..nodes.len() {
        let arc = Arc {
            from: nodes[index - 1],
            to: nodes[index],
            is_strict: index == 70,
        };
        order.assert(arc, Lit::of(index), &mut implied);
    }
    assert_eq!(implied, [atom]);
    assert!(!order.implies(Arc::less(nodes[0], nodes[69])));
    let mut clause = Vec::new();
    order.explain(whole, order.arc_count(), &mut clause);
    clause.reverse();
    assert_eq!(
        clause,
        Vec::from_iter((1..150).map(|index| !Lit::of(index)))
    );
    order.backtrack(0);
    assert!(!order.implies(Arc::at_most(whole.from, whole.to)));
}
