//! Whom a new node or edge takes after: the usual one near it.
//!
//! Every drawn part votes for its look. A vote halves with each edge that lies between the voter and the new part, so
//! one odd neighbour is outvoted, and a corner of the diagram with a colour of its own is not.

use std::cell::OnceCell;
use std::collections::VecDeque;
use std::hash::Hash;

use orthoext_model::{Drawing, Edge, EdgeId, Like, Node, NodeId, Role, Size};
use rustc_hash::FxHashMap;

use crate::looks::{Kind, Look, Looks, Plainness};

/// What a vote counts however far away it is.
const LEAST_NEARNESS: f64 = 0.05;
/// A box without text, or without edges, may be a decoration or a legend. Each cuts its vote to this share.
const DOUBTFUL_SHARE: f64 = 0.2;

/// The candidates that a document offers to the parts of a drawing, which begins with the document's own.
pub(crate) struct Models<'a> {
    looks: &'a Looks,
    old: &'a Drawing,
    new: &'a Drawing,
    /// By node. They are listed when the first vote needs them.
    neighbours: OnceCell<Vec<Vec<NodeId>>>,
}

struct Vote<'a, Id> {
    voter: Id,
    key: &'a str,
    plainness: Plainness,
    weight: f64,
}

impl<'a> Models<'a> {
    pub(crate) fn new(looks: &'a Looks, old: &'a Drawing, new: &'a Drawing) -> Self {
        Self {
            looks,
            old,
            new,
            neighbours: OnceCell::new(),
        }
    }

    /// The drawn node that this one is to look like.
    pub(crate) fn node(&self, id: NodeId) -> Option<NodeId> {
        // An export has no models, and too many parts to hold a vote for each.
        if self.old.nodes().is_empty() {
            return None;
        }
        match self.new.node(id)?.like.as_deref() {
            Some(Like::Node(model)) => return self.drawn(*model).and(Some(*model)),
            Some(Like::Kind(_)) => return None,
            None if self.looks.nodes.is_empty() && self.looks.kinds.is_empty() => {
                return self.by_size(id);
            }
            None => {}
        }
        let mut votes = self.node_votes(id);
        keep_usual(&mut votes);
        let size_of = |vote: &Vote<NodeId>| {
            let size = self.old.nodes()[vote.voter.index()].size?;
            Some([size.width, size.height].map(f64::to_bits))
        };
        keep_winners(&mut votes, size_of);
        heaviest(&votes)
    }

    /// The kind of a node that has no drawn model.
    pub(crate) fn kind(&self, id: NodeId) -> Option<&'a Kind> {
        match self.new.node(id)?.like.as_deref() {
            Some(Like::Kind(name)) => self.looks.kind(name),
            _ => self.looks.kinds.first(),
        }
    }

    /// A missing node with the size of its model or its kind, fitted to its text. With neither, it has the `usual` size.
    pub(crate) fn dressed(&self, id: NodeId, model: Option<NodeId>, usual: Option<Size>) -> Node {
        let (size, look) = match (model, self.kind(id)) {
            (Some(model), _) => (self.old.nodes()[model.index()].size, self.look(model)),
            (None, Some(kind)) => (Some(kind.size), Some(&kind.look)),
            (None, None) => (usual, None),
        };
        let mut node = self.new.nodes()[id.index()].clone();
        let text = node.label.as_ref().unwrap_or(&node.name);
        if let Some(sizer) = &self.looks.sizer
            && let Some(size) = sizer.size(model, self.kind(id), text)
        {
            node.size = Some(size);
            return node;
        }
        match (size, self.look(id).or(look)) {
            (Some(size), Some(look)) => look.fit(&mut node, size),
            _ => node.size = size,
        }
        node
    }

    /// The drawn edge that this one is to look like.
    pub(crate) fn edge(&self, id: EdgeId) -> Option<EdgeId> {
        if self.old.edges().is_empty() {
            return None;
        }
        let is_drawn = |id: &EdgeId| self.old.edge(*id).is_some_and(|edge| edge.route.is_some());
        if self.looks.edges.is_empty() {
            let first_drawn = (0..self.old.edges().len()).map(EdgeId::new).find(is_drawn);
            return self.new.edge_model_for(id).filter(is_drawn).or(first_drawn);
        }
        let nearness = self.nearness(&wholes(self.new, self.new.edge(id)?));
        let mut votes = Vec::new();
        for (index, edge) in self.old.edges().iter().enumerate() {
            let voter = EdgeId::new(index);
            let ends = wholes(self.old, edge);
            let role = |end: NodeId| self.old.nodes()[end.index()].role;
            let joins_shapes = ends
                .iter()
                .all(|&end| matches!(role(end), Role::Vertex | Role::Group));
            if let Some(connector) = self.looks.edges.get(&voter)
                && joins_shapes
                && is_drawn(&voter)
            {
                votes.push(Vote {
                    voter,
                    key: &connector.key,
                    plainness: connector.plainness,
                    weight: nearness[ends[0].index()] + nearness[ends[1].index()],
                });
            }
        }
        keep_usual(&mut votes);
        heaviest(&votes)
    }

    fn neighbours(&self, id: NodeId) -> &[NodeId] {
        let neighbours = self.neighbours.get_or_init(|| {
            let mut neighbours = vec![Vec::new(); self.new.nodes().len()];
            for edge in self.new.edges() {
                let [source, target] = wholes(self.new, edge);
                neighbours[source.index()].push(target);
                neighbours[target.index()].push(source);
            }
            neighbours
        });
        &neighbours[id.index()]
    }

    fn look(&self, id: NodeId) -> Option<&'a Look> {
        self.looks.nodes.get(&id)
    }

    fn drawn(&self, id: NodeId) -> Option<&'a Node> {
        self.old.node(id).filter(|node| node.position.is_some())
    }

    /// Without styles, only sizes tell nodes apart. The additions count as missing, whether they are drawn by now or not.
    fn by_size(&self, id: NodeId) -> Option<NodeId> {
        if self.old.nodes().is_empty() {
            return None;
        }
        if self.old.nodes().len() == self.new.nodes().len() {
            return self.old.model_for(id);
        }
        let mut probe = self.old.clone();
        for node in &self.new.nodes()[self.old.nodes().len()..] {
            probe.add_node(Node::new(node.name.clone()));
        }
        for edge in &self.new.edges()[self.old.edges().len()..] {
            probe.add_edge(Edge::new(edge.source, edge.target));
        }
        probe.model_for(id)
    }

    fn node_votes(&self, id: NodeId) -> Vec<Vote<'a, NodeId>> {
        let nearness = self.nearness(&[id]);
        let mut votes = Vec::new();
        for voter in (0..self.old.nodes().len()).map(NodeId::new) {
            let (Some(node), Some(look)) = (self.drawn(voter), self.look(voter)) else {
                continue;
            };
            if node.role != Role::Vertex || node.owner.is_some() || !node.is_box() || node.is_bar()
            {
                continue;
            }
            let mut weight = nearness[voter.index()];
            if node
                .label
                .as_ref()
                .is_none_or(|text| text.trim().is_empty())
            {
                weight *= DOUBTFUL_SHARE;
            }
            if self.neighbours(voter).is_empty() {
                weight *= DOUBTFUL_SHARE;
            }
            votes.push(Vote {
                voter,
                key: &look.key,
                plainness: look.plainness,
                weight,
            });
        }
        votes
    }

    /// By node, from 1 down. Missing nodes add no distance, so that all of a new chain take the same model.
    fn nearness(&self, from: &[NodeId]) -> Vec<f64> {
        let mut nearness = vec![LEAST_NEARNESS; self.new.nodes().len()];
        let mut open: VecDeque<(NodeId, f64)> = from.iter().map(|&id| (id, 1.0)).collect();
        while let Some((id, near)) = open.pop_front() {
            if near <= nearness[id.index()] {
                continue;
            }
            nearness[id.index()] = near;
            for &neighbour in self.neighbours(id) {
                if self.drawn(id).is_some() {
                    open.push_back((neighbour, near / 2.0));
                } else {
                    open.push_front((neighbour, near));
                }
            }
        }
        nearness
    }
}

/// An edge at a row of a table counts for the table.
fn wholes(drawing: &Drawing, edge: &Edge) -> [NodeId; 2] {
    [edge.source, edge.target].map(|end| drawing.whole_of(end).unwrap_or(end))
}

/// Keeps the votes for the winning look, among those that any new part may take.
fn keep_usual<Id>(votes: &mut Vec<Vote<Id>>) {
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    for vote in votes.iter() {
        *counts.entry(vote.key).or_default() += 1;
    }
    let half = (votes.len() / 2).max(1);
    votes.retain(|vote| match vote.plainness {
        Plainness::Plain => true,
        Plainness::Shaped => counts[vote.key] > half,
        Plainness::Special => false,
    });
    keep_winners(votes, |vote| vote.key);
}

/// Keeps the votes for the choice with the most weight. Of equal choices, the first wins.
fn keep_winners<'a, Id, Choice: Copy + Eq + Hash>(
    votes: &mut Vec<Vote<'a, Id>>,
    choice: impl Fn(&Vote<'a, Id>) -> Choice,
) {
    let mut sums: FxHashMap<Choice, f64> = FxHashMap::default();
    for vote in votes.iter() {
        *sums.entry(choice(vote)).or_default() += vote.weight;
    }
    let choices = votes.iter().rev().map(&choice);
    let winner = choices.max_by(|a, b| sums[a].total_cmp(&sums[b]));
    votes.retain(|vote| Some(choice(vote)) == winner);
}

fn heaviest<Id: Copy>(votes: &[Vote<Id>]) -> Option<Id> {
    let votes = votes.iter().rev();
    let vote = votes.max_by(|a, b| a.weight.total_cmp(&b.weight))?;
    Some(vote.voter)
}
