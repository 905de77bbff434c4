//! What the tests share.
#![allow(dead_code)]

use std::time::Duration;

use orthoext::{Answer, Drawing, Edge, Engine, Node, NodeId, Options, Spacing, Status, solve};

pub(crate) fn options(engine: Engine) -> Options {
    let mut options = Options::default();
    options.engine = engine;
    options
}

pub(crate) fn proved(instance: &Drawing, options: &Options) -> Answer {
    let answer = solve(instance, options).unwrap_or_else(|error| panic!("{error}: {instance:?}"));
    assert!(
        matches!(answer.status, Status::Optimal | Status::Infeasible),
        "{answer:?}"
    );
    answer
}

/// `None` if there is no extension.
pub(crate) fn optimum(instance: &Drawing, options: &Options) -> Option<usize> {
    proved(instance, options).bends
}

/// The rules of a diagram, with a time limit that no test should reach.
pub(crate) fn rules(spacing: f64, allow_crossings: bool) -> Options {
    let mut options = options(Engine::Auto);
    options.spacing = Spacing::AtLeast(spacing);
    options.allow_crossings = allow_crossings;
    options.time_limit = Some(Duration::from_secs(10));
    options
}

/// These nodes, with missing edges between those at these positions.
pub(crate) fn joined(nodes: Vec<Node>, edges: &[[usize; 2]]) -> Drawing {
    let mut drawing = Drawing::new();
    for node in nodes {
        drawing.add_node(node);
    }
    for &[a, b] in edges {
        drawing.add_edge(Edge::new(NodeId::new(a), NodeId::new(b)));
    }
    drawing
}
