//! Writes what there is: new nodes and edges in their processes, and the lists that refer to them.

use std::collections::BTreeMap;

use orthoext_model::{Edge, EdgeId, NodeId};
use rustc_hash::FxHashSet;

use super::definitions::{id_of, tag};
use super::diagram::{Diagram, Split};
use super::parties::Parties;
use super::pen::{Draft, Pen};
use super::rules::Party;
use super::vocabulary::{Class, Connection};
use crate::changes::{Changes, label};
use crate::rects::holds;
use crate::syntax::xml::{self, Element, children};

/// A data input association must have a target. bpmn-js gives it a property of this name, and tidies that away itself.
pub(super) const PLACEHOLDER: &str = "__targetRef_placeholder";

/// The elements that the drawing's nodes and edges have become.
#[derive(Default)]
pub(super) struct Names<'a> {
    pub(super) nodes: BTreeMap<NodeId, String>,
    /// Only those that are new, or get an id.
    pub(super) edges: BTreeMap<EdgeId, String>,
    /// The added edges that are old flows.
    pub(super) heirs: BTreeMap<EdgeId, Element<'a>>,
    pub(super) notices: Vec<String>,
}

pub(super) fn write<'a>(
    diagram: &Diagram<'a>,
    changes: &Changes,
    parties: &Parties<'a>,
    splits: &[Split],
    pen: &mut Pen<'a>,
) -> Result<Names<'a>, String> {
    let mut writer = Writer {
        diagram,
        changes,
        parties,
        pen,
        names: Names::default(),
        drafts: BTreeMap::new(),
        joined: joined_nodes(diagram),
    };
    for (id, shape) in diagram.contents.numbered() {
        let name = id_of(shape.element).unwrap_or_default();
        writer.names.nodes.insert(id, name.to_owned());
        if !shape.is_stored() || changes.has_moved(id) {
            writer.list_in_lanes(id);
        }
    }
    for (id, _) in changes.added_nodes() {
        writer.add_node(id);
        writer.list_in_lanes(id);
    }
    for (index, flow) in diagram.contents.flows.iter().enumerate() {
        writer.update_flow(EdgeId::new(index), flow.element, flow.connection);
    }

    let mut flows = Vec::new();
    for split in splits {
        writer.hand_down(split)?;
    }
    for (id, edge) in changes.added_edges() {
        if !writer.names.heirs.contains_key(&id) {
            let is_link = |split: &Split| {
                split
                    .links
                    .contains(&(id.index() - changes.old.edges().len()))
            };
            flows.extend(writer.add_edge(id, edge, splits.iter().any(is_link))?);
        }
    }
    for (id, draft) in writer.drafts {
        if let Some(party) = parties.get(id) {
            writer.pen.add(party.scope, draft);
        }
    }
    for (scope, draft) in flows {
        writer.pen.add(scope, draft);
    }
    Ok(writer.names)
}

fn joined_nodes<'a>(diagram: &Diagram<'a>) -> FxHashSet<Element<'a>> {
    let file = &diagram.file;
    let flows = file
        .elements
        .iter()
        .filter(|&&one| tag(one) == "sequenceFlow");
    flows.flat_map(|&flow| file.ends(flow)).flatten().collect()
}

struct Writer<'w, 'a> {
    diagram: &'w Diagram<'a>,
    changes: &'w Changes<'w>,
    parties: &'w Parties<'a>,
    pen: &'w mut Pen<'a>,
    names: Names<'a>,
    /// The new nodes, which still get children.
    drafts: BTreeMap<NodeId, Draft>,
    /// The nodes at which the file has a sequence flow.
    joined: FxHashSet<Element<'a>>,
}

impl<'a> Writer<'_, 'a> {
    fn name(&self, id: NodeId) -> String {
        self.names.nodes.get(&id).cloned().unwrap_or_default()
    }

    fn add_node(&mut self, id: NodeId) {
        let Some(party) = self.parties.get(id) else {
            return;
        };
        let node = self.changes.node(id);
        let text = label(node);
        let name = self.pen.id_like(&node.name, party.tag);
        let mut draft = Draft::beside(party.scope, party.tag).with("id", &name);
        match party.class() {
            Class::Annotation => draft.add(Draft::beside(party.scope, "text").saying(text)),
            Class::Group if text.is_empty() => {}
            Class::Group => draft = draft.with("categoryValueRef", &self.add_category(text)),
            _ => draft = draft.with("name", text),
        }
        if party.tag == "dataObjectReference" {
            let object = self.pen.id_like("", "DataObject");
            draft = draft.with("dataObjectRef", &object);
            self.pen.add(
                party.scope,
                Draft::beside(party.scope, "dataObject").with("id", &object),
            );
        }
        let is_compensation = |edge: &Edge| {
            edge.target == id
                && self.parties.connection(edge) == Ok(Connection::DirectedAssociation)
        };
        if self
            .changes
            .added_edges()
            .any(|(_, edge)| is_compensation(edge))
        {
            draft = draft.with("isForCompensation", "true");
        }
        for trigger in party.triggers() {
            draft.add(self.trigger(party, trigger, text));
        }
        self.names.nodes.insert(id, name);
        self.drafts.insert(id, draft);
    }

    /// An event takes the type of its model's trigger, but not its message or its time.
    fn trigger(&mut self, party: &Party, tag: &str, text: &str) -> Draft {
        let mut trigger = Draft::beside(party.scope, tag).with("id", &self.pen.id_like("", tag));
        match tag {
            "conditionalEventDefinition" => trigger.add(Draft::beside(party.scope, "condition")),
            "linkEventDefinition" => trigger = trigger.with("name", text),
            _ => {}
        }
        trigger
    }

    /// A group's text is the value of a category. Returns the id of that value.
    fn add_category(&mut self, text: &str) -> String {
        let root = self.diagram.file.root;
        let value = self.pen.id_like("", "CategoryValue");
        let mut category =
            Draft::beside(root, "category").with("id", &self.pen.id_like("", "Category"));
        category.add(
            Draft::beside(root, "categoryValue")
                .with("id", &value)
                .with("value", text),
        );
        self.pen.add(root, category);
        value
    }

    /// The lanes that a node lies in list it, and no others do. A boundary event is where its host is.
    fn list_in_lanes(&mut self, id: NodeId) {
        let shape = self.diagram.shape(id);
        let anchor = shape.and_then(|shape| shape.host).unwrap_or(id);
        let party = self
            .parties
            .get(id)
            .filter(|party| party.class().is_flow_node());
        let (Some(party), Some(centre)) = (party, self.changes.node(anchor).position) else {
            return;
        };
        let entry =
            |lane: Element<'a>| self.diagram.file.entry(lane, "flowNodeRef", shape?.element);
        let mut inside = Vec::new();
        let mut outside = Vec::new();
        for (lane_id, lane) in self.diagram.contents.numbered() {
            if lane.class != Class::Lane
                || lane.inner_scope != Some(party.scope)
                || lane.bounds().is_none()
            {
                continue;
            }
            match self.changes.node(lane_id).extent() {
                Some(bounds) if holds(bounds, centre) => inside.push(lane.element),
                _ => outside.push(lane.element),
            }
        }
        // A node that only gives way to a strip has not changed its lane, whatever the lists say.
        let old = self.changes.old.node(anchor);
        let is_regrouped = old.is_none_or(|old| old.group != self.changes.node(anchor).group);
        let is_settled = shape.is_some_and(|shape| shape.is_stored()) && !is_regrouped;
        if is_settled
            || inside
                .last()
                .is_none_or(|&innermost| entry(innermost).is_some())
        {
            return;
        }
        for stale in outside.into_iter().filter_map(entry) {
            self.pen.remove(stale);
        }
        inside.retain(|&lane| entry(lane).is_none());
        for lane in inside {
            let entry = Draft::beside(lane, "flowNodeRef").saying(&self.name(id));
            self.pen.add(lane, entry);
        }
    }

    fn update_flow(&mut self, id: EdgeId, flow: Element<'a>, connection: Connection) {
        if id_of(flow).is_none() && self.changes.new.edges()[id.index()].route.is_some() {
            self.names.edges.insert(id, self.pen.id_of(flow));
        }
        if let Some(text) = self.new_text(id, connection) {
            xml::set(flow, "name", &text, &mut self.pen.splices);
        }
    }

    fn new_text(&mut self, id: EdgeId, connection: Connection) -> Option<String> {
        let text = self.changes.new_label(id)?.text.clone();
        if connection.is_flow() {
            return Some(text);
        }
        self.names.notices.push(format!(
            "{} is an association, which has no label in BPMN; dropped",
            self.changes.new.describe(id)
        ));
        None
    }

    /// The first link of its own sort takes over a flow that was split.
    fn hand_down(&mut self, split: &Split) -> Result<(), String> {
        let file = &self.diagram.file;
        let Some(flow) = file.get(&split.id) else {
            return Ok(());
        };
        let links = self.changes.added_edges().skip(split.links.start);
        let mut links = links.take(split.links.len());
        let sort = Connection::of(tag(flow));
        let Some((id, link)) = links.find(|(_, link)| self.parties.connection(link).ok() == sort)
        else {
            return Err(format!(
                "only a task, a gateway or an event can be put into {} {}; name another model",
                tag(flow),
                file.title(flow)
            ));
        };
        let [old_source, old_target] = file.ends(flow);
        let ends = [
            (link.source, old_source, ["sourceRef", "outgoing"]),
            (link.target, old_target, ["targetRef", "incoming"]),
        ];
        for (new, old, [attribute, list]) in ends {
            if self.diagram.shape(new).map(|shape| shape.element) == old {
                continue;
            }
            xml::set(flow, attribute, &self.name(new), &mut self.pen.splices);
            if let Some(entry) = old.and_then(|old| file.entry(old, list, flow)) {
                self.pen.remove(entry);
            }
            if sort == Some(Connection::Sequence) {
                self.list_flow(new, list, &split.id);
            }
        }
        if let Some(label) = link
            .label
            .as_ref()
            .filter(|label| label.text != file.text(flow))
        {
            xml::set(flow, "name", &label.text, &mut self.pen.splices);
        }
        self.names.heirs.insert(id, flow);
        Ok(())
    }

    /// Returns a flow or an association with the element that it goes into.
    fn add_edge(
        &mut self,
        id: EdgeId,
        edge: &Edge,
        is_link: bool,
    ) -> Result<Option<(Element<'a>, Draft)>, String> {
        let connection = self.parties.connection(edge)?;
        let (Some(source), Some(target)) =
            (self.parties.get(edge.source), self.parties.get(edge.target))
        else {
            return Ok(None);
        };
        let stem = match connection {
            Connection::Sequence | Connection::Message => "Flow",
            _ => "Association",
        };
        let name = self.pen.id_like("", stem);
        self.names.edges.insert(id, name.clone());
        let mut text = self.new_text(id, connection).unwrap_or_default();
        let is_inherited = |flow: &Element<'a>| self.diagram.file.text(*flow) == text;
        if is_link && self.names.heirs.values().any(is_inherited) {
            text.clear();
        }
        let scope = match connection {
            Connection::DataInput | Connection::DataOutput => {
                self.add_data_association(edge, connection, &name);
                return Ok(None);
            }
            Connection::Message => self.diagram.pages.page().subject,
            Connection::Association if target.class().is_artifact() => target.scope,
            _ => source.scope,
        };
        if connection == Connection::Message && tag(scope) != "collaboration" {
            return Err(
                "a message flow needs a collaboration; add the pools in your editor".to_owned(),
            );
        }
        let mut draft = Draft::beside(scope, connection.tag())
            .with("id", &name)
            .with("name", &text);
        if connection == Connection::DirectedAssociation {
            draft = draft.with("associationDirection", "One");
        }
        if connection == Connection::Sequence {
            self.list_flow(edge.source, "outgoing", &name);
            self.list_flow(edge.target, "incoming", &name);
        }
        let draft = draft
            .with("sourceRef", &self.name(edge.source))
            .with("targetRef", &self.name(edge.target));
        Ok(Some((scope, draft)))
    }

    fn add_data_association(&mut self, edge: &Edge, connection: Connection, name: &str) {
        let is_input = connection == Connection::DataInput;
        let owner = if is_input { edge.target } else { edge.source };
        let Some(context) = self.context(owner) else {
            return;
        };
        let mut association = Draft::beside(context, connection.tag()).with("id", name);
        let mut target = self.name(edge.target);
        if is_input {
            target = self.pen.id_like("", "Property");
            let property = Draft::beside(context, "property").with("id", &target);
            self.add_child(owner, property.with("name", PLACEHOLDER));
            association.add(Draft::beside(context, "sourceRef").saying(&self.name(edge.source)));
        }
        association.add(Draft::beside(context, "targetRef").saying(&target));
        self.add_child(owner, association);
    }

    /// A node that lists none of its flows is left so, since a part of the list would mislead.
    fn list_flow(&mut self, id: NodeId, list: &str, flow: &str) {
        if let Some(shape) = self.diagram.shape(id) {
            let mut entries =
                children(shape.element, "incoming").chain(children(shape.element, "outgoing"));
            if entries.next().is_none() && self.joined.contains(&shape.element) {
                return;
            }
        }
        if let Some(context) = self.context(id) {
            self.add_child(id, Draft::beside(context, list).saying(flow));
        }
    }

    /// An element whose prefix holds for the children of a node.
    fn context(&self, id: NodeId) -> Option<Element<'a>> {
        let own = self.diagram.shape(id).map(|shape| shape.element);
        own.or_else(|| Some(self.parties.get(id)?.scope))
    }

    fn add_child(&mut self, id: NodeId, child: Draft) {
        match (self.diagram.shape(id), self.drafts.get_mut(&id)) {
            (Some(shape), _) => self.pen.add(shape.element, child),
            (None, Some(draft)) => draft.add(child),
            (None, None) => {}
        }
    }
}
