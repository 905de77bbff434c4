//! Writing edges, with their routes in `data`.

use orthoext_model::{Coord, Edge, EdgeEnd, EdgeId, NodeId, Role};

use super::edge::{FLOATING_KEY, FlowEdge, LABEL_KEY, POINTS_KEY, RemovedEdge};
use super::handles::{EndKeys, Handle, notice_of_guesses};
use super::looks::{EDGE_KEYS, copied};
use super::read::Graph;
use super::write_nodes::{object, point};
use crate::changes::{Changes, Ids};
use crate::error::{WriteError, quoted};
use crate::labels::{LabelPlacer, tidy};
use crate::syntax::json::{self, string};
use crate::syntax::splice::Splices;

const ARROWHEAD: &str = r#"{"type": "arrowclosed"}"#;

pub(super) struct EdgeWriter<'a, 'text> {
    changes: &'a Changes<'a>,
    graph: &'a Graph<'text>,
    /// By node.
    node_ids: &'a [String],
    removed: &'a [RemovedEdge],
    edge_ids: Ids,
    placer: LabelPlacer<'a>,
    /// The ends that were drawn to a handle whose place is unknown, each with its node's id.
    guesses: Vec<(&'a str, Handle)>,
    notices: Vec<String>,
}

impl<'a, 'text> EdgeWriter<'a, 'text> {
    pub(super) fn new(
        changes: &'a Changes<'a>,
        graph: &'a Graph<'text>,
        node_ids: &'a [String],
        removed: &'a [RemovedEdge],
    ) -> Self {
        let edges = graph.edges.iter().chain(&graph.unshown);
        Self {
            changes,
            graph,
            node_ids,
            removed,
            edge_ids: Ids::new(edges.filter_map(|edge| edge.object.text("id").ok().flatten())),
            placer: LabelPlacer::new(changes),
            guesses: Vec::new(),
            notices: Vec::new(),
        }
    }

    pub(super) fn notices(mut self) -> Vec<String> {
        self.notices.dedup();
        self.notices.extend(notice_of_guesses(&self.guesses));
        self.notices
    }

    pub(super) fn update(&mut self, splices: &mut Splices) -> Result<(), WriteError> {
        for (id, edge) in self.changes.changed_edges() {
            let listed = &self.graph.edges[id.index()];
            let handles = EdgeEnd::BOTH.map(|end| {
                let name = listed.ends[end as usize].handle.as_deref();
                self.graph.handle(edge.node_at(end), end, name)
            });
            // The reader has spoken of the edges that the document leaves missing.
            if self.changes.old.edges()[id.index()].route.is_some() {
                self.note_guesses(edge, &handles);
            }
            if let Some(label) = self.changes.new_label(id) {
                listed
                    .object
                    .set("label", Some(string(&label.text)), splices);
            }
            let members = self.data(id, &handles);
            set_data(listed, members, splices)?;
        }
        Ok(())
    }

    /// A new item of `edges`.
    pub(super) fn added(&mut self, id: EdgeId) -> Result<String, WriteError> {
        let edge = &self.changes.new.edges()[id.index()];
        let handles = EdgeEnd::BOTH.map(|end| self.handle_of_added(edge, end));
        self.note_guesses(edge, &handles);
        let [source, target] = [edge.source, edge.target].map(|end| &self.node_ids[end.index()]);
        let name = self.edge_ids.like(&format!("{source}-{target}"));
        let mut members = vec![("id", Some(string(&name)))];
        for (end, handle) in EdgeEnd::BOTH.into_iter().zip(&handles) {
            let keys = EndKeys::of(end);
            members.push((
                keys.node,
                Some(string(&self.node_ids[edge.node_at(end).index()])),
            ));
            members.push((keys.handle, handle.id.as_deref().map(string)));
            self.note_absent_handle(edge.node_at(end), end);
        }
        // Until a flow has been routed once, none of its edges is drawn, and yet they have their styles.
        let model = match self.changes.edge_model(id) {
            Some(model) => self.graph.edges.get(model.index()),
            None => self.graph.edges.first(),
        };
        match model {
            Some(model) => members.extend(copied(&model.object, &EDGE_KEYS)),
            None => members.push(("type", Some(string("step")))),
        }
        for end in EdgeEnd::BOTH {
            if edge.arrows[end as usize] {
                members.push((EndKeys::of(end).marker, marker(model)?));
            }
        }
        members.push((
            "label",
            edge.label.as_ref().map(|label| string(&label.text)),
        ));
        let data = self.data(id, &handles);
        members.push(("data", (!data.is_empty()).then(|| object(data))));
        Ok(json::object(members))
    }

    /// The node of the list whose handles a node has: itself, or its model.
    fn host(&self, node: NodeId) -> Option<NodeId> {
        let is_listed = |node: &NodeId| node.index() < self.graph.nodes.len();
        if is_listed(&node) {
            return Some(node);
        }
        let is_vertex = self.changes.node(node).role == Role::Vertex;
        self.changes
            .model(node)
            .filter(|model| is_vertex && is_listed(model))
    }

    /// The handle of the edge that it replaces, or else the one that the route ends at, or else the first.
    fn handle_of_added(&self, edge: &Edge, end: EdgeEnd) -> Handle {
        let node = edge.node_at(end);
        let Some(host) = self.host(node) else {
            return Handle::centred(end, self.graph.usual_side(end), self.changes.node(node));
        };
        if let Some(replaced) = self.replaced(edge)
            && replaced.nodes[end as usize] == self.node_ids[node.index()]
        {
            let id = replaced.handles[end as usize].as_deref();
            let handle = self.graph.handle(host, end, id);
            if handle.is_guessed() || self.ends_at(edge, end, &handle) {
                return handle;
            }
        }
        let mut handles = self.graph.handles[host.index()].0.iter();
        match handles.find(|handle| handle.end == end && self.ends_at(edge, end, handle)) {
            Some(handle) => handle.clone(),
            None => self.graph.first_handle(host, end),
        }
    }

    /// The removed edge between the two old nodes that an edge joins, maybe as a link in a chain of new nodes.
    fn replaced(&self, edge: &Edge) -> Option<&'a RemovedEdge> {
        let added = &self.changes.new.edges()[self.changes.old.edges().len()..];
        let old_end = |end: EdgeEnd, opposite: EdgeEnd| {
            let onwards = |node: &NodeId| {
                let link = added.iter().find(|link| link.node_at(opposite) == *node)?;
                Some(link.node_at(end))
            };
            let chain = std::iter::successors(Some(edge.node_at(end)), onwards);
            let node = chain
                .take(added.len())
                .find(|&node| self.changes.old.node(node).is_some())?;
            Some(&self.node_ids[node.index()])
        };
        self.removed.iter().find(|removed| {
            old_end(EdgeEnd::Source, EdgeEnd::Target) == Some(&removed.nodes[0])
                && old_end(EdgeEnd::Target, EdgeEnd::Source) == Some(&removed.nodes[1])
        })
    }

    fn ends_at(&self, edge: &Edge, end: EdgeEnd, handle: &Handle) -> bool {
        let place = self
            .changes
            .new
            .polyline(edge)
            .and_then(|mut points| match end {
                EdgeEnd::Source => points.next(),
                EdgeEnd::Target => points.next_back(),
            });
        match (self.changes.node(edge.node_at(end)).extent(), place) {
            (Some(extent), Some(place)) => handle.meets(extent, place).is_some(),
            _ => false,
        }
    }

    /// The members of `data` that hold an edge's geometry.
    fn data(&mut self, id: EdgeId, handles: &[Handle; 2]) -> Vec<(&'static str, String)> {
        let edge = &self.changes.new.edges()[id.index()];
        let Some(points) = self.changes.new.polyline(edge) else {
            return Vec::new();
        };
        let mut members = vec![(POINTS_KEY, json::list(points.map(point)))];
        if let Some(label) = &edge.label
            && let Some(extent) = self.placer.place(id, &label.text, label.size)
        {
            let centre = Coord::from([tidy(extent.center().x), tidy(extent.center().y)]);
            members.push((LABEL_KEY, point(centre)));
        }
        let mut ends = EdgeEnd::BOTH.into_iter().zip(handles);
        if !ends.all(|(end, handle)| self.ends_at(edge, end, handle)) {
            members.push((FLOATING_KEY, "true".to_owned()));
        }
        members
    }

    fn note_guesses(&mut self, edge: &Edge, handles: &[Handle; 2]) {
        for (end, handle) in EdgeEnd::BOTH.into_iter().zip(handles) {
            if handle.is_guessed() && edge.route.is_some() {
                let node = &self.node_ids[edge.node_at(end).index()];
                self.guesses.push((node, handle.clone()));
            }
        }
    }

    /// React Flow does not show an edge at a node that has no handle for it.
    fn note_absent_handle(&mut self, node: NodeId, end: EdgeEnd) {
        let kind = match self.host(node) {
            Some(host) => &*self.graph.nodes[host.index()].kind,
            None if self.changes.node(node).role == Role::Group => "group",
            None => self.changes.kind(node).map_or("default", |kind| kind.name),
        };
        let lacks_it = matches!(
            (kind, end),
            ("group", _) | ("output", EdgeEnd::Source) | ("input", EdgeEnd::Target)
        );
        if lacks_it {
            self.notices.push(format!(
                "node {} has the type \"{kind}\", which has no {} handle; change it, or React Flow will not show the new edge",
                quoted(&self.node_ids[node.index()]),
                EndKeys::of(end).node
            ));
        }
    }
}

/// The model's arrowhead, if it has one.
fn marker(model: Option<&FlowEdge>) -> Result<Option<String>, WriteError> {
    let Some(model) = model else {
        return Ok(Some(ARROWHEAD.to_owned()));
    };
    let marker = model
        .object
        .get("markerEnd")?
        .or(model.object.get("markerStart")?);
    Ok(marker.map(|marker| marker.raw.to_owned()))
}

/// Replaces the geometry in an edge's `data`, and leaves the rest of that alone.
fn set_data(
    edge: &FlowEdge,
    mut members: Vec<(&'static str, String)>,
    splices: &mut Splices,
) -> Result<(), WriteError> {
    let Some(value) = edge.object.get("data")? else {
        if !members.is_empty() {
            edge.object.set("data", Some(object(members)), splices);
        }
        return Ok(());
    };
    let name = edge.object.text("id")?.unwrap_or_default();
    let data = value.object(&|| format!("\"data\" of edge {}", quoted(&name)))?;
    let is_foreign = data.get(LABEL_KEY)?.is_some() && edge.label_centre.is_none();
    if is_foreign {
        members.retain(|(key, _)| *key != LABEL_KEY);
    }
    for stale in [POINTS_KEY, FLOATING_KEY] {
        if members.iter().all(|(key, _)| *key != stale) {
            data.set(stale, None, splices);
        }
    }
    data.set_all(members, splices);
    Ok(())
}
