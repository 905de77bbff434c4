//! Hands the shapes that survive the bound to another engine.

use orthoext_problem::{Finisher, Link, LinkChoices, Shortlist, Spot, Stopped, Terminal, VertexId};
use rustc_hash::FxHashMap;

use crate::meter::Meter;
use crate::missing_graph::NodeId;
use crate::task::Task;

/// Another engine, to turn to where the records are slow.
#[derive(Clone, Copy, Debug)]
pub struct Partner {
    /// It is given the shapes that survive the bound.
    pub finisher: Finisher,
    /// From so many links on, it is asked before the records run.
    pub is_first_from: usize,
}

pub(crate) enum Reply {
    /// The route of each link of the missing graph, in the true face.
    Drawn(Vec<Vec<Spot>>),
    Refuted,
    /// Patience ran out.
    Undecided,
}

impl Partner {
    /// Asks for a drawing of the task's embedding with these choices and at most so many bends.
    pub(crate) fn ask(
        &self,
        task: &Task,
        links: Vec<LinkChoices>,
        bends: u32,
        patience: u64,
        meter: &mut Meter,
    ) -> Result<Reply, Stopped> {
        let mut rotations = Vec::new();
        for node in NodeId::first(task.graph.nodes.len()) {
            if task.graph.boundary(node).is_none() {
                let darts = task.embedding.rotations[node].iter();
                rotations.push(darts.map(|dart| dart.index()).collect());
            }
        }
        let shortlist = Shortlist {
            bends,
            links,
            rotations,
        };
        let part = task
            .problem
            .with_links(renumbered_links(task))
            .map_err(|_| Stopped::Broken("a group is no problem"))?;
        Ok(
            match meter.lend(patience, |monitor| {
                (self.finisher)(&part, &shortlist, monitor)
            })? {
                Some(Some(layout)) => Reply::Drawn(layout.routes),
                Some(None) => Reply::Refuted,
                None => Reply::Undecided,
            },
        )
    }
}

/// The links of the missing graph, with its vertices numbered without gaps.
fn renumbered_links(task: &Task) -> Vec<Link> {
    let mut links: Vec<Link> = task
        .graph
        .links
        .iter()
        .map(|missing| missing.link)
        .collect();
    let mut renamed = FxHashMap::default();
    for end in links.iter_mut().flat_map(|link| &mut link.ends) {
        if let Terminal::Vertex(vertex) = &mut end.terminal {
            let next = VertexId::new(renamed.len());
            *vertex = *renamed.entry(*vertex).or_insert(next);
        }
    }
    links
}
