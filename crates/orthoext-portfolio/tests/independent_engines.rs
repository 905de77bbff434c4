//! The dynamic program against the search, each called alone, so that neither leans on the other's planarity test.
#![cfg(test)]

use orthoext_model::{Drawing, EdgeId};
use orthoext_plan::{Plan, Rigour, Scenery, crowded_node, main_canvas, sheets};
use orthoext_problem::{Problem, Unlimited, Verdict};
use orthoext_samples::mixed;

fn problems(instance: &Drawing, bends_per_edge: Option<usize>) -> Vec<Problem> {
    let edges: Vec<EdgeId> = instance.missing_edges().collect();
    let canvas = main_canvas(instance, Scenery::of(instance, false), &edges).unwrap();
    if crowded_node(instance, &canvas, &edges).is_some() {
        return Vec::new();
    }
    let rigour = Rigour {
        bends_per_edge,
        has_spacing: false,
    };
    let mut problems = Vec::new();
    for sheet in sheets(instance, &canvas, &edges).unwrap() {
        let plan = Plan::new(instance, sheet, rigour).unwrap();
        problems.extend(plan.parts.into_iter().map(|(problem, _)| problem));
    }
    problems
}

fn bends(problem: &Problem, verdict: Verdict) -> Option<u32> {
    match verdict {
        Verdict::Optimal(layout) => Some(layout.cost(problem)),
        Verdict::Infeasible => None,
    }
}

#[test]
fn the_engines_agree() {
    let mut not_planar = 0;
    let mut drawn = 0;
    for seed in 0..600 {
        let (instance, cap) = mixed(seed);
        for problem in problems(&instance, cap) {
            let options = orthoext_dp::Options::default();
            let by_dp = orthoext_dp::solve(&problem, &options, &mut Unlimited).unwrap();
            let by_search = orthoext_search::solve(&problem, &mut Unlimited).unwrap();
            let optimum = bends(&problem, by_dp);
            assert_eq!(optimum, bends(&problem, by_search), "seed {seed}");
            if optimum.is_some() {
                drawn += 1;
            } else if !orthoext_search::exists(&problem, &mut Unlimited).unwrap() {
                not_planar += 1;
            }
        }
    }
    assert!(not_planar >= 20, "only {not_planar} are not planar");
    assert!(drawn >= 200, "only {drawn} have a drawing");
}
