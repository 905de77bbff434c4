//! Edits by name, as a person asks for them.

use std::collections::{BTreeMap, BTreeSet};

use geo_types::{Coord, Rect};

use crate::caption::Caption;
use crate::drawing::{Drawing, Edge, EdgeId, EdgeLabel, Element, Node, NodeId, Role, brief};
use crate::size::Size;

/// More names than this do not fit a one-line message.
const MOST_SUGGESTIONS: usize = 5;
/// Unrelated words reach about this Jaro-Winkler similarity by chance.
const CHANCE_LIKENESS: f64 = 0.6;
/// A text that contains what was asked for is a good match, however long it is.
const SUBSTRING_LIKENESS: f64 = 0.85;

/// Why a name does not pick out one node.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NameError {
    /// No node has this id or label.
    #[error(
        "no node has the id or label \"{name}\"{}",
        listed("; near matches: ", near)
    )]
    #[non_exhaustive]
    Unknown {
        /// What was asked for.
        name: String,
        /// The most similar nodes.
        near: Vec<String>,
    },
    /// Several nodes have this label.
    #[error(
        "several nodes have the label \"{name}\"{}",
        listed("; use one of these ids: ", ids)
    )]
    #[non_exhaustive]
    Ambiguous {
        /// What was asked for.
        name: String,
        /// The first few of their ids.
        ids: Vec<String>,
    },
    /// A new node's name is in use.
    #[error("there is already a node \"{0}\"; choose another name")]
    Taken(String),
    /// What a node is to lie in is no group.
    #[error("\"{0}\" is no group; name a group, a lane or a container")]
    NoGroup(String),
    /// A node that is to be put somewhere has a position.
    #[error("node \"{0}\" is drawn, and stays where it is; redraw it to put it into a group")]
    NotMissing(String),
    /// A node that is to get a model has a style already.
    #[error(
        "node \"{0}\" is in the file, and keeps its style; only a node that is added takes a model"
    )]
    NotAdded(String),
    /// What a node is to look like is no vertex that the document draws.
    #[error("\"{0}\" is no drawn vertex; name one as the model")]
    NoModel(String),
    /// The document's format does not allow the edit.
    #[error("{0}")]
    Forbidden(String),
}

fn listed(introduction: &str, names: &[String]) -> String {
    if names.is_empty() {
        String::new()
    } else {
        format!("{introduction}{}", names.join(", "))
    }
}

impl Node {
    /// A fork or a join is drawn as a thin bar, which has no room for a name.
    #[doc(hidden)]
    pub fn is_bar(&self) -> bool {
        const LEAST_SLENDERNESS: f64 = 10.0;
        self.size.is_some_and(|Size { width, height }| {
            width.max(height) > LEAST_SLENDERNESS * width.min(height)
        })
    }
}

fn single_spaced(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn first_line(node: &Node) -> Option<String> {
    let line = node.label.as_ref()?.trim_start().lines().next()?;
    Some(single_spaced(line))
}

fn hull(a: Rect, b: Rect) -> Rect {
    let min = (a.min().x.min(b.min().x), a.min().y.min(b.min().y));
    let max = (a.max().x.max(b.max().x), a.max().y.max(b.max().y));
    Rect::new(min, max)
}

impl Drawing {
    fn numbered_nodes(&self) -> impl Iterator<Item = (NodeId, &Node)> + Clone {
        self.nodes()
            .iter()
            .enumerate()
            .map(|(index, node)| (NodeId::new(index), node))
    }

    /// The node with this name, or else the only one with this label, or else with this first line of a label.
    ///
    /// Line breaks in labels count as spaces.
    pub fn find_node(&self, name: &str) -> Result<NodeId, NameError> {
        if let Some((id, _)) = self.numbered_nodes().find(|(_, node)| node.name == name) {
            return Ok(id);
        }
        let wanted = Some(single_spaced(name));
        let mut found: Vec<_> = self
            .numbered_nodes()
            .filter(|(_, n)| n.label.as_deref().map(single_spaced) == wanted)
            .collect();
        if found.is_empty() {
            found.extend(
                self.numbered_nodes()
                    .filter(|(_, n)| first_line(n) == wanted),
            );
        }
        if found.iter().any(|(_, node)| node.role == Role::Vertex) {
            found.retain(|(_, node)| node.role == Role::Vertex);
        }
        let ids = found
            .iter()
            .take(MOST_SUGGESTIONS)
            .map(|(_, node)| format!("\"{}\"", brief(&node.name)))
            .collect();
        match found[..] {
            [(id, _)] => Ok(id),
            [] => Err(NameError::Unknown {
                name: brief(name),
                near: self.near_matches(name),
            }),
            _ => Err(NameError::Ambiguous {
                name: brief(name),
                ids,
            }),
        }
    }

    fn near_matches(&self, name: &str) -> Vec<String> {
        let wanted = brief(name).to_lowercase();
        let likeness = |text: &str| match text.to_lowercase() {
            text if text.contains(&wanted) => {
                SUBSTRING_LIKENESS.max(strsim::jaro_winkler(&text, &wanted))
            }
            text => strsim::jaro_winkler(&text, &wanted),
        };
        let named = self
            .nodes()
            .iter()
            .filter(|node| matches!(node.role, Role::Vertex | Role::Group));
        let texts = named
            .flat_map(|node| node.label.iter().chain([&node.name]))
            .map(|text| brief(&single_spaced(text)));
        let mut scored: Vec<(f64, String)> = texts
            .map(|text| (likeness(&text), text))
            .filter(|&(score, _)| score > CHANCE_LIKENESS)
            .collect();
        scored.sort_by(|a, b| b.0.total_cmp(&a.0).then_with(|| a.1.cmp(&b.1)));
        scored.dedup();
        scored
            .into_iter()
            .take(MOST_SUGGESTIONS)
            .map(|(_, text)| format!("\"{text}\""))
            .collect()
    }

    /// Adds a missing node with this name, unless another node has it.
    #[doc(hidden)]
    pub fn add_named_node(&mut self, name: &str) -> Result<NodeId, NameError> {
        if self.nodes().iter().any(|node| node.name == name) {
            return Err(NameError::Taken(brief(name)));
        }
        Ok(self.add_node(Node::new(name)))
    }

    /// Makes a node and its edges missing, and hides their labels. The node keeps its size, and its text outside it
    /// becomes its [`caption`](Node::caption).
    ///
    /// A node is erased whole: the edges of its parts become missing too, and the parts follow it when it is placed.
    /// A part stands for its outermost owner.
    pub fn erase(&mut self, id: NodeId) {
        let id = self.whole_of(id).unwrap_or(id);
        let mut parts = self.wholes();
        parts.retain(|_, whole| *whole == id);
        let is_erased = |node: NodeId| node == id || parts.contains_key(&node);
        let is_at_node = |edge: &Edge| is_erased(edge.source) || is_erased(edge.target);
        let caption = self.drawn_caption(id, &parts);
        for edge in self.edges_mut() {
            if is_at_node(edge) {
                edge.route = None;
            }
        }
        for other in (0..self.nodes().len()).map(NodeId::new) {
            let is_label = match self.nodes()[other.index()].owner {
                Some(Element::Node(node)) => is_erased(node) && !is_erased(other),
                Some(Element::Edge(edge)) => self.edge(edge).is_some_and(is_at_node),
                None => false,
            };
            if is_label && let Some(node) = self.node_mut(other) {
                node.role = Role::Hidden;
            }
        }
        if let Some(node) = self.node_mut(id) {
            if !parts.is_empty() {
                node.erased_at = node.position.or(node.erased_at);
            }
            node.position = None;
            if caption.is_some() {
                node.caption = caption.map(Box::new);
            }
        }
    }

    /// All that a vertex shows beside itself, as one rectangle.
    fn drawn_caption(&self, id: NodeId, parts: &BTreeMap<NodeId, NodeId>) -> Option<Caption> {
        let vertex = self.node(id).filter(|node| node.role == Role::Vertex)?;
        let is_label = |(other, node): &(NodeId, &Node)| {
            node.owner == Some(Element::Node(id))
                && node.role == Role::Text
                && !parts.contains_key(other)
        };
        let labels = self.numbered_nodes().filter(is_label);
        let extent = labels
            .filter_map(|(_, label)| label.extent())
            .reduce(hull)?;
        let size = Size {
            width: extent.width(),
            height: extent.height(),
        };
        Some(Caption::new(extent.center() - vertex.position?, size))
    }

    /// Makes an edge missing, and hides its labels. Its nodes stay.
    ///
    /// The largest of those labels becomes the edge's [`label`](Edge::label), so that it gets room again.
    pub fn erase_edge(&mut self, id: EdgeId) {
        self.erase_edges(&[id]);
    }

    /// [`erase_edge`](Self::erase_edge) for many edges, in one pass over the drawing.
    pub fn erase_edges(&mut self, ids: &[EdgeId]) {
        let erased: BTreeSet<EdgeId> = ids.iter().copied().collect();
        for &id in &erased {
            if let Some(edge) = self.edge_mut(id) {
                edge.route = None;
            }
        }
        self.hide_labels_of(&erased);
    }

    fn hide_labels_of(&mut self, edges: &BTreeSet<EdgeId>) {
        let area = |size: Size| size.width * size.height;
        for id in (0..self.nodes().len()).map(NodeId::new) {
            let Some(node) = self.node_mut(id) else {
                continue;
            };
            let owner = match node.owner {
                Some(Element::Edge(owner)) if edges.contains(&owner) => owner,
                _ => continue,
            };
            let was_shown = node.role == Role::Text;
            node.role = Role::Hidden;
            let text = node.label.clone().unwrap_or_default();
            if was_shown
                && let Some(size) = node.size
                && let Some(edge) = self.edge_mut(owner)
                && edge
                    .label
                    .as_ref()
                    .is_none_or(|label| area(label.size) < area(size))
            {
                edge.label = Some(Box::new(EdgeLabel::new(text, size)));
            }
        }
    }

    /// The drawn edge that a new one should look like: one at the same nodes, with an arrowhead at its target only.
    #[doc(hidden)]
    pub fn edge_model_for(&self, id: EdgeId) -> Option<EdgeId> {
        let new = self.edge(id)?;
        let is_vertex = |node: NodeId| {
            self.node(node)
                .is_some_and(|node| node.role == Role::Vertex)
        };
        let likeness = |edge: &Edge| {
            let is_near = [edge.source, edge.target]
                .iter()
                .any(|end| [new.source, new.target].contains(end));
            (
                is_vertex(edge.source) && is_vertex(edge.target),
                edge.arrows == [false, true],
                is_near,
            )
        };
        let drawn = self
            .edges()
            .iter()
            .enumerate()
            .filter(|&(index, edge)| index < id.index() && edge.route.is_some());
        drawn
            .rev()
            .max_by_key(|(_, edge)| likeness(edge))
            .map(|(index, _)| EdgeId::new(index))
    }

    /// The same graph with nothing drawn but one node, at the origin.
    #[doc(hidden)]
    pub fn blank_around(&self, root: NodeId) -> Self {
        let mut blank = Self::new();
        for (id, node) in self.numbered_nodes() {
            blank.add_node(Node {
                position: (id == root).then(Coord::zero),
                role: Role::Vertex,
                group: None,
                ..node.clone()
            });
        }
        for edge in self.edges() {
            let mut missing = edge.clone();
            missing.route = None;
            blank.add_edge(missing);
        }
        blank
    }

    /// The box that a new node should look like: its neighbour of median area that is no bar, or else the drawing's.
    ///
    /// There is none if most of them are points.
    #[doc(hidden)]
    pub fn model_for(&self, id: NodeId) -> Option<NodeId> {
        let across = |edge: &Edge| [(edge.source, edge.target), (edge.target, edge.source)];
        let neighbours = self
            .edges()
            .iter()
            .flat_map(across)
            .filter(|&(from, _)| from == id)
            .map(|(_, to)| to);
        let is_model = |&other: &NodeId| {
            other != id
                && self
                    .node(other)
                    .is_some_and(|n| n.role == Role::Vertex && n.position.is_some())
        };
        let mut models: Vec<NodeId> = neighbours.filter(is_model).collect();
        models.retain(|other| !self.nodes()[other.index()].is_bar());
        if models.is_empty() {
            models.extend(
                self.numbered_nodes()
                    .map(|(other, _)| other)
                    .filter(is_model),
            );
        }
        let area = |other: &NodeId| {
            self.nodes()[other.index()]
                .size
                .map_or(0.0, |Size { width, height }| width * height)
        };
        models.sort_by(|a, b| area(a).total_cmp(&area(b)));
        let points = models
            .iter()
            .take_while(|&other| area(other) == 0.0)
            .count();
        let boxes = &models[points..];
        if boxes.len() < points {
            return None;
        }
        boxes.get(boxes.len() / 2).copied()
    }
}
