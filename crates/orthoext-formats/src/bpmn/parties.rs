//! What each node of an edited drawing is, and which process a new one belongs to.

use std::collections::VecDeque;

use orthoext_model::{Drawing, Edge, Like, Node, NodeId, Role};

use super::contents::Shape;
use super::definitions::{scope_of, tag};
use super::diagram::Diagram;
use super::rules::{Party, connection, process_of};
use super::vocabulary::{Class, Connection, KINDS, drawn_tag};
use crate::error::quoted;
use crate::syntax::xml::Element;

pub(super) struct Parties<'a> {
    /// By node. Labels, titles and loose ends of the file are none.
    parties: Vec<Option<Party<'a>>>,
    /// By node, the edges at it. Those that lead to it come first.
    edges_at: Vec<Vec<usize>>,
}

impl<'a> Parties<'a> {
    /// The first `old_count` nodes of the drawing are the file's.
    pub(super) fn of(
        diagram: &Diagram<'a>,
        drawing: &Drawing,
        old_count: usize,
    ) -> Result<Self, String> {
        let mut all = Self {
            parties: vec![None; drawing.nodes().len()],
            edges_at: vec![Vec::new(); drawing.nodes().len()],
        };
        for (index, edge) in drawing.edges().iter().enumerate() {
            all.edges_at[edge.target.index()].push(index);
        }
        for (index, edge) in drawing.edges().iter().enumerate() {
            all.edges_at[edge.source.index()].push(index);
        }
        for (party, shape) in all.parties.iter_mut().zip(&diagram.contents.shapes) {
            *party = Some(old_party(diagram, shape));
        }

        // A new node follows its neighbours, so those that have an old one or a group come first.
        let mut starts: Vec<NodeId> = (old_count..drawing.nodes().len())
            .map(NodeId::new)
            .collect();
        starts.sort_by_cached_key(|&id| {
            let follows = |edge: &usize| drawing.edges()[*edge].source.index() < old_count;
            let is_joined = all
                .neighbours(drawing, id)
                .any(|other| other.index() < old_count);
            let has_group = drawing.nodes()[id.index()].group.is_some();
            [
                !has_group,
                !all.edges_at[id.index()].iter().any(follows),
                !is_joined,
            ]
        });
        let mut open = VecDeque::new();
        for start in starts {
            open.push_back(start);
            while let Some(id) = open.pop_front() {
                if id.index() >= old_count && all.get(id).is_none() {
                    all.parties[id.index()] = Some(all.new_party(diagram, drawing, id)?);
                    open.extend(all.neighbours(drawing, id));
                }
            }
        }
        Ok(all)
    }

    pub(super) fn get(&self, id: NodeId) -> Option<&Party<'a>> {
        self.parties.get(id.index())?.as_ref()
    }

    /// Predecessors come first.
    pub(super) fn neighbours(&self, drawing: &Drawing, id: NodeId) -> impl Iterator<Item = NodeId> {
        self.edges_at[id.index()].iter().map(move |&index| {
            let edge = &drawing.edges()[index];
            if edge.target == id {
                edge.source
            } else {
                edge.target
            }
        })
    }

    pub(super) fn connection(&self, edge: &Edge) -> Result<Connection, String> {
        match (self.get(edge.source), self.get(edge.target)) {
            (Some(source), Some(target)) => connection(source, target),
            _ => {
                Err("BPMN has no edge at a label or a loose end; name a node or a pool".to_owned())
            }
        }
    }

    /// It goes into the first scope in which BPMN allows its edges.
    fn new_party(
        &self,
        diagram: &Diagram<'a>,
        drawing: &Drawing,
        id: NodeId,
    ) -> Result<Party<'a>, String> {
        let node = &drawing.nodes()[id.index()];
        let title = quoted(&node.name);
        let example = model(diagram, node).map(|model| model.element);
        let tag = drawn_tag(match (node.role, node.like.as_deref(), example) {
            (Role::Group, ..) => "group",
            (Role::Vertex, _, Some(model)) => tag(model),
            (Role::Vertex, Some(Like::Kind(kind)), _) if KINDS.contains(kind) => kind,
            (Role::Vertex, ..) => KINDS[0],
            _ => "textAnnotation",
        });
        if tag == "boundaryEvent" || matches!(Class::of(tag), Class::Pool | Class::Other) {
            return Err(format!(
                "{title} cannot be a new {tag}; add that in your editor, or name another model"
            ));
        }

        let in_scope = |scope: Element<'a>| Party {
            title: title.clone(),
            tag,
            example,
            scope,
            process: process_of(scope),
        };
        let scopes = self.scopes_for(diagram, drawing, id, Class::of(tag));
        let mut choices = scopes.iter().copied().map(in_scope);
        let allowed = choices.find(|party| self.allows(drawing, id, party));
        allowed.or(scopes.first().copied().map(in_scope)).ok_or_else(|| {
            format!("no pool on this page has a process that {title} could be in; expand one in your editor")
        })
    }

    /// The likeliest comes first.
    fn scopes_for(
        &self,
        diagram: &Diagram<'a>,
        drawing: &Drawing,
        id: NodeId,
        class: Class,
    ) -> Vec<Element<'a>> {
        let group = drawing.nodes()[id.index()].group;
        if let Some(scope) = group.and_then(|group| diagram.shape(group)?.inner_scope) {
            return vec![scope];
        }
        let mut neighbours: Vec<&Party> = self
            .neighbours(drawing, id)
            .filter_map(|other| self.get(other))
            .collect();
        neighbours.sort_by_key(|party| !party.class().is_flow_node());
        let mut scopes: Vec<Element> = neighbours.iter().map(|party| party.scope).collect();
        // Without a neighbour in it, a node stays out of sub-processes, and a pool is only for exchanging messages with.
        scopes.push(diagram.pages.page().subject);
        for shape in &diagram.contents.shapes {
            match shape.class {
                Class::Pool => scopes.extend(shape.inner_scope),
                _ if shape.frame.is_none() => scopes.push(scope_of(shape.element)),
                _ => {}
            }
        }
        scopes.retain(|&scope| match tag(scope) {
            "collaboration" => class.is_artifact(),
            other => other != "definitions",
        });
        scopes.dedup();
        scopes
    }

    fn allows(&self, drawing: &Drawing, id: NodeId, party: &Party<'a>) -> bool {
        let party_at = |end: NodeId| {
            if end == id {
                Some(party)
            } else {
                self.get(end)
            }
        };
        self.edges_at[id.index()].iter().all(|&index| {
            let edge = &drawing.edges()[index];
            match (party_at(edge.source), party_at(edge.target)) {
                (Some(source), Some(target)) => connection(source, target).is_ok(),
                _ => true,
            }
        })
    }
}

/// The shape that a new node is to look like.
pub(super) fn model<'d, 'a>(diagram: &'d Diagram<'a>, node: &Node) -> Option<&'d Shape<'a>> {
    match node.like.as_deref()? {
        Like::Node(model) => diagram.shape(*model),
        Like::Kind(_) => None,
    }
}

fn old_party<'a>(diagram: &Diagram<'a>, shape: &Shape<'a>) -> Party<'a> {
    let scope = scope_of(shape.element);
    let process = match shape.class {
        Class::Pool => diagram
            .file
            .referred(shape.element, "processRef")
            .unwrap_or(shape.element),
        _ => process_of(scope),
    };
    Party {
        title: diagram.file.title(shape.element),
        tag: tag(shape.element),
        example: Some(shape.element),
        scope,
        process,
    }
}
