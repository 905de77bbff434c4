//! What must hold for an edit of any diagram, on seeded ones.
#![cfg(test)]

mod common;

use std::time::Duration;

use common::{joined, rules};
use orthoext::{
    Drawing, EditOptions, Interruption, Node, Notice, Rules, SolveError, Status, check_extension,
    edit, solve,
};
use orthoext_samples::{boxes, clutter, furnished, tiny};

const SEEDS: u64 = 60;

/// Returns whether there is a drawing.
fn is_drawn_if_solvable(instance: &Drawing, spacing: f64, name: &str) -> bool {
    let mut options = EditOptions::default();
    options.spacing = (spacing > 0.0).then_some(spacing);
    let answer = edit(instance, &options).unwrap_or_else(|error| panic!("{name}: {error}"));
    assert_eq!(edit(instance, &options).as_ref(), Ok(&answer), "{name}");
    let Some(drawing) = &answer.drawing else {
        let mut exact = rules(spacing, true);
        exact.time_limit = Some(Duration::from_millis(200));
        assert_eq!(solve(instance, &exact).unwrap().drawing, None, "{name}");
        assert!(!answer.notices.is_empty(), "{name}");
        return false;
    };

    // Only what the answer owns up to is allowed.
    let mut rules = Rules::default();
    rules.spacing = spacing;
    rules.allow_crossings = answer.crossings != Some(0);
    rules.allow_trunks = answer.has_trunks;
    rules.allow_edges_through_text = answer.edges_through_text > 0;
    rules.allow_grown_groups = !answer.groups.is_empty();
    let report = check_extension(instance, drawing, &rules).unwrap();
    assert_eq!(report.faults, [], "{name}");
    assert_eq!(answer.bends, Some(report.bends), "{name}");
    assert_eq!(
        (answer.status, answer.lower_bound),
        (Status::Feasible, 0),
        "{name}"
    );
    true
}

fn most_are_drawn(name: &str, sample: impl Fn(u64) -> (Drawing, f64)) {
    let mut drawn = 0;
    for seed in 0..SEEDS {
        let (instance, spacing) = sample(seed);
        if is_drawn_if_solvable(&instance, spacing, &format!("{name} {seed}")) {
            drawn += 1;
        }
    }
    assert!(drawn > SEEDS / 4, "only {drawn} of {name}");
}

#[test]
fn cluttered_diagrams_are_drawn_where_solve_draws_them() {
    most_are_drawn("clutter", |seed| (clutter(seed), 0.0));
}

#[test]
fn furnished_diagrams_are_drawn_where_solve_draws_them() {
    most_are_drawn("furnished", |seed| (furnished(seed), 0.0));
}

#[test]
fn tiny_diagrams_are_drawn_where_solve_draws_them() {
    most_are_drawn("tiny", |seed| {
        let case = tiny(seed);
        (case.instance, case.spacing)
    });
}

#[test]
fn diagrams_of_boxes_are_drawn_where_solve_draws_them() {
    most_are_drawn("boxes", |seed| (boxes(seed), 0.0));
}

#[test]
fn a_point_with_five_edges_is_refused() {
    let mut nodes = vec![Node::new("hub").at(0.0, 0.0)];
    nodes.extend((1..=5).map(|leaf| Node::new(leaf.to_string())));
    let instance = joined(nodes, &[[0, 1], [0, 2], [0, 3], [0, 4], [0, 5]]);
    let answer = edit(&instance, &EditOptions::default()).unwrap();
    assert_eq!(
        (answer.status, answer.conflict.len()),
        (Status::Infeasible, 5)
    );
    assert!(matches!(answer.notices[..], [Notice::Crowded { .. }]));
}

#[test]
fn an_edge_without_a_way_is_named() {
    let nodes = vec![
        Node::new("buried").at(0.0, 0.0).sized(20.0, 20.0),
        Node::new("cover").at(0.0, 0.0).sized(80.0, 80.0),
        Node::new("far").at(200.0, 0.0).sized(20.0, 20.0),
    ];
    let answer = edit(&joined(nodes, &[[0, 2]]), &EditOptions::default()).unwrap();
    assert_eq!(answer.status, Status::Unknown);
    let notice = answer.notices[0].to_string();
    assert!(
        notice.starts_with("no way was found for edge 0 (buried – far); move"),
        "{notice}"
    );
}

#[test]
fn a_cancelled_edit_says_so() {
    let options = EditOptions::default();
    options.cancel.cancel();
    let answer = edit(&boxes(0), &options).unwrap();
    assert_eq!(answer.status, Status::Unknown);
    assert_eq!(answer.interruption, Some(Interruption::Cancelled));
}

#[test]
fn senseless_numbers_are_refused() {
    let mut options = EditOptions::default();
    options.crossing_cost = Some(f64::NAN);
    assert_eq!(edit(&boxes(0), &options), Err(SolveError::BadCrossingCost));
    options.crossing_cost = None;
    options.spacing = Some(-1.0);
    assert_eq!(edit(&boxes(0), &options), Err(SolveError::BadSpacing));
}
