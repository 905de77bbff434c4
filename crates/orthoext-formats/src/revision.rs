//! Edits that name an edge or take something out, and so may change the document's text.

use orthoext_model::{Drawing, Edge, EdgeEnd, EdgeId, NameError, NodeId, brief};

use crate::document::Document;
use crate::edits::Edits;
use crate::error::WriteError;
use crate::lettering::Lettering;
use crate::models::Models;
use crate::straight;

/// All that can be changed before drawing. A node is named as in [`Edits`], and an edge by its source and its target.
///
/// An edge that has no direction may be named from either end. Of parallel edges, each mention takes the next.
/// Start from [`Revision::default`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Revision {
    /// Nodes to remove, with their edges.
    pub remove_nodes: Vec<String>,
    /// Edges to remove.
    pub remove_edges: Vec<[String; 2]>,
    /// Missing nodes to put into edges: each new name, then the edge's source and target.
    pub insert: Vec<[String; 3]>,
    /// What to add and to erase after that.
    pub edits: Edits,
    /// Texts for missing edges: each source and target, then the text.
    pub edge_labels: Vec<[String; 3]>,
}

/// A document after a [`Revision`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Revised {
    /// The document without what was removed. The answer is written into this one.
    pub document: Document,
    /// Its drawing, with all that is to be drawn.
    pub drawing: Drawing,
    /// The nodes that were put into edges.
    pub inserted: Vec<NodeId>,
    /// Where a name could have meant more than was taken.
    pub notices: Vec<String>,
}

/// Why a [`Revision`] cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RevisionError {
    /// A name does not pick out one node.
    #[error(transparent)]
    Name(#[from] NameError),
    /// No edge joins these two.
    #[error("there is no edge from \"{0}\" to \"{1}\"; name the two ends of one")]
    NoEdge(String, String),
    /// The edge leads from the second to the first.
    #[error(
        "there is no edge from \"{0}\" to \"{1}\", but one runs the other way; swap the two names"
    )]
    Reversed(String, String),
    /// These two are named more often than they have edges.
    #[error("another edit has taken the edge from \"{0}\" to \"{1}\"; name it once")]
    NamedTwice(String, String),
    /// An edge that is to get a text has a route.
    #[error(
        "the edge from \"{0}\" to \"{1}\" is drawn, and stays as it is; reroute it to give it a label"
    )]
    NotMissing(String, String),
    /// The format cannot do without something.
    #[error(transparent)]
    Write(#[from] WriteError),
}

impl Document {
    /// Removes what is to go from the text, and then makes the other edits to the drawing.
    pub fn revised(self, revision: &Revision) -> Result<Revised, RevisionError> {
        let old = self.drawing();
        let mut nodes = Vec::new();
        for name in &revision.remove_nodes {
            nodes.push(old.find_node(name)?);
        }
        let mut edges = Vec::new();
        for [source, target] in &revision.remove_edges {
            edges.push(next_edge(old, [source, target], &edges)?);
        }
        let mut chains: Vec<Chain> = Vec::new();
        for [name, source, target] in &revision.insert {
            let ends = [source, target].map(|end| id_or_new_name(old, end, revision));
            if !chains.iter_mut().any(|chain| chain.split(ends, name)) {
                let edge = next_edge(old, [source, target], &edges)?;
                edges.push(edge);
                chains.push(Chain::new(old, edge, name));
            }
        }
        let notices = parallels_left(old, &edges);

        let removes = !nodes.is_empty() || !edges.is_empty();
        let lengths = chains.iter().map(|chain| (chain.id, chain.links().count()));
        let document = self.without_or_split(&nodes, &edges, &lengths.collect::<Vec<_>>())?;

        let edits = with_chains(revision, &chains);
        let mut drawing = document.edited(&edits)?;
        if removes && edits == Edits::default() {
            straight::keep(&mut drawing, document.maybe_straight());
        }
        let mut first_link = document.drawing().edges().len();
        for chain in &chains {
            chain.pass_on(&mut drawing, first_link);
            first_link += chain.links().count();
        }
        if !chains.is_empty() {
            document.settle(&mut drawing)?;
        }
        label_edges(&mut drawing, &revision.edge_labels, &document)?;
        let first_node = document.drawing().nodes().len();
        let inserted = first_node..first_node + revision.insert.len();
        Ok(Revised {
            document,
            drawing,
            inserted: inserted.map(NodeId::new).collect(),
            notices,
        })
    }
}

/// What takes the place of an edge into which nodes are put.
///
/// ```text
///    A ──────▶ B     →     A ──▶ new ──▶ B
/// ```
struct Chain {
    id: EdgeId,
    old: Edge,
    /// The nodes from source to target, by name, since removing changes their ids.
    stops: Vec<String>,
}

impl Chain {
    fn new(drawing: &Drawing, id: EdgeId, middle: &str) -> Self {
        // Erasing turns a drawn label into one that needs room.
        let mut erased = drawing.clone();
        erased.erase_edge(id);
        let old = erased.edges()[id.index()].clone();
        let name = |node: NodeId| drawing.nodes()[node.index()].name.clone();
        Self {
            id,
            stops: vec![name(old.source), middle.to_owned(), name(old.target)],
            old,
        }
    }

    fn links(&self) -> impl Iterator<Item = [String; 2]> {
        self.stops
            .windows(2)
            .map(|pair| [pair[0].clone(), pair[1].clone()])
    }

    /// Puts one more node into the link between these ends, if there is such a link.
    fn split(&mut self, ends: [&str; 2], middle: &str) -> bool {
        let [source, target] = ends;
        let is_named = |link: [String; 2]| {
            link == [source, target] || (!is_directed(&self.old) && link == [target, source])
        };
        let Some(link) = self.links().position(is_named) else {
            return false;
        };
        self.stops.insert(link + 1, middle.to_owned());
        true
    }

    /// Every link gets the old edge's arrowheads. The first gets its label, and the outer ends get its ports.
    fn pass_on(&self, drawing: &mut Drawing, first: usize) {
        let last = first + self.links().count() - 1;
        for index in first..=last {
            let Some(link) = drawing.edge_mut(EdgeId::new(index)) else {
                continue;
            };
            link.arrows = self.old.arrows;
            if index == first {
                link.label = self.old.label.clone();
                link.source_side = self.old.source_side;
                link.set_ports(EdgeEnd::Source, self.old.ports(EdgeEnd::Source).to_vec());
            }
            if index == last {
                link.target_side = self.old.target_side;
                link.set_ports(EdgeEnd::Target, self.old.ports(EdgeEnd::Target).to_vec());
            }
        }
    }
}

/// The name under which a chain would know a node.
fn id_or_new_name<'a>(drawing: &'a Drawing, name: &'a str, revision: &Revision) -> &'a str {
    let is_new = revision.insert.iter().any(|[new, _, _]| new == name);
    match drawing.find_node(name) {
        Ok(id) if !is_new => &drawing.nodes()[id.index()].name,
        _ => name,
    }
}

/// The edits, with the chains' nodes and edges before all others.
fn with_chains(revision: &Revision, chains: &[Chain]) -> Edits {
    let mut edits = revision.edits.clone();
    let nodes = revision.insert.iter().map(|[name, _, _]| name.clone());
    edits.add_nodes.splice(..0, nodes);
    let edges = chains.iter().flat_map(Chain::links);
    edits.add_edges.splice(..0, edges);
    edits
}

fn label_edges(
    drawing: &mut Drawing,
    labels: &[[String; 3]],
    document: &Document,
) -> Result<(), RevisionError> {
    let mut labelled = Vec::new();
    for [source, target, text] in labels {
        let mut missing = edges_named(drawing, [source, target])?;
        missing.retain(|id| drawing.edges()[id.index()].route.is_none());
        if missing.is_empty() {
            return Err(RevisionError::NotMissing(brief(source), brief(target)));
        }
        let id = first_free(&missing, &labelled, [source, target])?;
        labelled.push(id);
        let models = Models::new(document.looks(), document.drawing(), drawing);
        let usual = Lettering::of(document.drawing(), document.format().without_picture());
        let lettering = usual.of_edge(document.looks(), &models, id);
        if let Some(edge) = drawing.edge_mut(id) {
            edge.label = lettering.label(text);
        }
    }
    Ok(())
}

fn next_edge(
    drawing: &Drawing,
    names: [&str; 2],
    taken: &[EdgeId],
) -> Result<EdgeId, RevisionError> {
    first_free(&edges_named(drawing, names)?, taken, names)
}

fn first_free(
    edges: &[EdgeId],
    taken: &[EdgeId],
    [source, target]: [&str; 2],
) -> Result<EdgeId, RevisionError> {
    let free = edges.iter().copied().find(|id| !taken.contains(id));
    free.ok_or_else(|| RevisionError::NamedTwice(brief(source), brief(target)))
}

/// The edges that two names may mean, the likeliest first. There is at least one.
fn edges_named(drawing: &Drawing, names: [&str; 2]) -> Result<Vec<EdgeId>, RevisionError> {
    let source = drawing.find_node(names[0])?;
    let target = drawing.find_node(names[1])?;
    let mut edges = edges_from(drawing, source, target);
    let backwards = edges_from(drawing, target, source);
    if source != target {
        let is_undirected = |id: &&EdgeId| !is_directed(&drawing.edges()[id.index()]);
        edges.extend(backwards.iter().filter(is_undirected));
    }
    let [source, target] = names.map(brief);
    if !edges.is_empty() {
        Ok(edges)
    } else if backwards.is_empty() {
        Err(RevisionError::NoEdge(source, target))
    } else {
        Err(RevisionError::Reversed(source, target))
    }
}

/// The edges between the nodes themselves, and then those at their parts, such as a table's rows.
fn edges_from(drawing: &Drawing, source: NodeId, target: NodeId) -> Vec<EdgeId> {
    let is_at = |end: NodeId, node: NodeId| end == node || drawing.whole_of(end) == Some(node);
    let mut direct = Vec::new();
    let mut at_parts = Vec::new();
    for (index, edge) in drawing.edges().iter().enumerate() {
        if (edge.source, edge.target) == (source, target) {
            direct.push(EdgeId::new(index));
        } else if is_at(edge.source, source) && is_at(edge.target, target) {
            at_parts.push(EdgeId::new(index));
        }
    }
    direct.extend(at_parts);
    direct
}

/// With two arrowheads or none, nobody can see which end is the source.
fn is_directed(edge: &Edge) -> bool {
    edge.arrows[0] != edge.arrows[1]
}

fn parallels_left(drawing: &Drawing, removed: &[EdgeId]) -> Vec<String> {
    let mut notices = Vec::new();
    for &id in removed {
        let edge = &drawing.edges()[id.index()];
        let parallels = edges_from(drawing, edge.source, edge.target);
        if parallels.iter().any(|other| !removed.contains(other)) {
            notices.push(format!(
                "{} is the first of several between these nodes; name it again to take the next",
                drawing.describe(id)
            ));
        }
    }
    notices
}
