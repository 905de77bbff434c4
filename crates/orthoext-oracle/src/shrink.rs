//! From a case that fails to a small one that still does.

use orthoext_model::{Drawing, Edge, EdgeEnd, EdgeId, NodeId};
use orthoext_samples::Case;

/// Drops nodes, edges and rules for as long as the case still fails, until no single step is left.
pub fn shrink(case: &Case, mut fails: impl FnMut(&Case) -> bool) -> Case {
    let mut smallest = case.clone();
    while let Some(smaller) = simpler_cases(&smallest).into_iter().find(&mut fails) {
        smallest = smaller;
    }
    smallest
}

/// All that are one step simpler, the longest steps first.
fn simpler_cases(case: &Case) -> Vec<Case> {
    let mut cases = Vec::new();
    for instance in simpler_instances(&case.instance) {
        cases.push(Case {
            instance,
            ..case.clone()
        });
    }
    cases.extend([
        Case {
            max_bends: None,
            ..case.clone()
        },
        Case {
            max_bends_per_edge: None,
            ..case.clone()
        },
        Case {
            allow_crossings: false,
            ..case.clone()
        },
        Case {
            spacing: 0.0,
            ..case.clone()
        },
    ]);
    cases.retain(|simpler| simpler != case);
    cases
}

fn simpler_instances(instance: &Drawing) -> Vec<Drawing> {
    let nodes = (0..instance.nodes().len()).map(NodeId::new);
    let edges = (0..instance.edges().len()).map(EdgeId::new);
    let mut instances = Vec::new();
    for id in nodes.clone() {
        instances.push(without_node(instance, id));
    }
    for id in edges.clone() {
        instances.push(with_edges(instance, |other| other != id));
    }
    for id in nodes {
        let mut freed = instance.clone();
        if let Some(node) = freed.node_mut(id) {
            node.group = None;
        }
        instances.push(freed);
    }
    for id in edges {
        for simpler in simpler_edges(&instance.edges()[id.index()]) {
            let mut changed = instance.clone();
            if let Some(edge) = changed.edge_mut(id) {
                *edge = simpler;
            }
            instances.push(changed);
        }
    }
    instances
}

/// The edge without one of its pins, or one of its ports.
fn simpler_edges(edge: &Edge) -> Vec<Edge> {
    let mut edges = vec![edge.clone(), edge.clone()];
    edges[0].source_side = None;
    edges[1].target_side = None;
    for end in EdgeEnd::BOTH {
        for index in 0..edge.ports(end).len() {
            let mut ports = edge.ports(end).to_vec();
            ports.remove(index);
            let mut simpler = edge.clone();
            simpler.set_ports(end, ports);
            edges.push(simpler);
        }
    }
    edges
}

fn without_node(instance: &Drawing, dropped: NodeId) -> Drawing {
    let renamed = |id: NodeId| {
        if id > dropped {
            NodeId::new(id.index() - 1)
        } else {
            id
        }
    };
    let mut result = Drawing::new();
    for (index, node) in instance.nodes().iter().enumerate() {
        if index != dropped.index() {
            let mut node = node.clone();
            node.group = node.group.filter(|&group| group != dropped).map(renamed);
            result.add_node(node);
        }
    }
    for edge in instance.edges() {
        if edge.source != dropped && edge.target != dropped {
            let mut edge = edge.clone();
            edge.source = renamed(edge.source);
            edge.target = renamed(edge.target);
            result.add_edge(edge);
        }
    }
    result
}

/// All of its nodes, and some of its edges.
pub(crate) fn with_edges(instance: &Drawing, is_kept: impl Fn(EdgeId) -> bool) -> Drawing {
    let mut result = Drawing::new();
    for node in instance.nodes() {
        result.add_node(node.clone());
    }
    for (index, edge) in instance.edges().iter().enumerate() {
        if is_kept(EdgeId::new(index)) {
            result.add_edge(edge.clone());
        }
    }
    result
}
