//! Which connection BPMN has for two nodes, if any.

use super::definitions::{says, tag};
use super::vocabulary::{Class, Connection, is_sub_process};
use crate::syntax::xml::Element;

/// A node, old or new, as far as the rules ask.
#[derive(Clone)]
pub(super) struct Party<'a> {
    pub(super) title: String,
    pub(super) tag: &'a str,
    /// Its element, or that of its model.
    pub(super) example: Option<Element<'a>>,
    /// The process, sub-process or collaboration that it is in.
    pub(super) scope: Element<'a>,
    /// The process that it is in or stands for, or else its pool.
    pub(super) process: Element<'a>,
}

impl<'a> Party<'a> {
    pub(super) fn class(&self) -> Class {
        Class::of(self.tag)
    }

    /// The tags that say what an event waits for or causes.
    pub(super) fn triggers(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let inner = self.example.into_iter().flat_map(|event| event.children());
        inner
            .map(tag)
            .filter(|tag| tag.ends_with("EventDefinition"))
    }

    fn has_trigger(&self, name: &str) -> bool {
        self.triggers().any(|trigger| trigger.starts_with(name))
    }

    fn is(&self, attribute: &str) -> bool {
        self.example.is_some_and(|one| says(one, attribute, true))
    }

    fn throws(&self) -> bool {
        matches!(self.tag, "endEvent" | "intermediateThrowEvent")
    }

    fn catches(&self) -> bool {
        self.class() == Class::Event && !self.throws()
    }
}

/// The process round a scope.
pub(super) fn process_of(scope: Element) -> Element {
    let outermost = scope.ancestors().find(|&outer| !is_sub_process(tag(outer)));
    outermost.unwrap_or(scope)
}

/// The error says why there is none, and what to do.
pub(super) fn connection(source: &Party, target: &Party) -> Result<Connection, String> {
    let classes = [source.class(), target.class()];
    let outcome = if classes.iter().any(|class| class.is_artifact()) {
        Ok(Connection::Association)
    } else if classes.contains(&Class::Lane) || classes.contains(&Class::Other) {
        Err("a lane or a conversation has no flows; name a node or a pool")
    } else if classes.contains(&Class::Data) {
        data_association(source, target)
    } else if classes.contains(&Class::Pool) || source.process != target.process {
        message_flow(source, target)
    } else {
        sequence_flow(source, target)
    };
    outcome.map_err(|cause| {
        let (source, target) = (&source.title, &target.title);
        format!("BPMN has no edge from {source} to {target}: {cause}")
    })
}

fn data_association(source: &Party, target: &Party) -> Result<Connection, &'static str> {
    if source.class() == Class::Data && (target.class() == Class::Activity || target.throws()) {
        Ok(Connection::DataInput)
    } else if target.class() == Class::Data
        && (source.class() == Class::Activity || source.catches())
    {
        Ok(Connection::DataOutput)
    } else if source.class() == Class::Data {
        Err("only activities and throwing events read data; end it at one of those")
    } else {
        Err("only activities and catching events write data; begin it at one of those")
    }
}

fn message_flow(source: &Party, target: &Party) -> Result<Connection, &'static str> {
    let is_actor = |party: &Party| matches!(party.class(), Class::Activity | Class::Pool);
    let is_plain =
        |party: &Party| party.triggers().next().is_none() && party.tag != "boundaryEvent";
    let suits = |event: &Party| event.has_trigger("message") || is_plain(event);
    let sends = is_actor(source) || (source.throws() && suits(source));
    let receives = is_actor(target) || (target.catches() && suits(target));
    if source.process == target.process {
        Err("a message flow must leave its pool; join two nodes, or name another pool")
    } else if !sends {
        Err(
            "only messages pass between pools; begin it at an activity, a pool or an event that throws one",
        )
    } else if !receives {
        Err(
            "only messages pass between pools; end it at an activity, a pool or an event that catches one",
        )
    } else {
        Ok(Connection::Message)
    }
}

fn sequence_flow(source: &Party, target: &Party) -> Result<Connection, &'static str> {
    let is_either = |attribute: &str| source.is(attribute) || target.is(attribute);
    let can_be_awaited = matches!(target.tag, "receiveTask" | "intermediateCatchEvent");
    if source.scope != target.scope {
        Err("no sequence flow crosses the border of a sub-process; join the sub-process itself")
    } else if source.tag == "boundaryEvent" && source.has_trigger("compensate") {
        match target.class() {
            Class::Activity => Ok(Connection::DirectedAssociation),
            _ => Err("only an activity can compensate; end it at one"),
        }
    } else if source.tag == "endEvent" {
        Err("nothing follows an end event; begin it at another node, or insert before the event")
    } else if matches!(target.tag, "startEvent" | "boundaryEvent") {
        Err("no sequence flow leads to a start event or a boundary event; end it at another node")
    } else if is_either("triggeredByEvent") || is_either("isForCompensation") {
        Err("an event sub-process or a compensation has no sequence flows; name another node")
    } else if (source.throws() && source.has_trigger("link"))
        || (target.catches() && target.has_trigger("link"))
    {
        Err("a link event has its twin on that side; name another node")
    } else if source.tag == "eventBasedGateway" && !can_be_awaited {
        Err("an event-based gateway waits; end it at an intermediateCatchEvent or a receiveTask")
    } else {
        Ok(Connection::Sequence)
    }
}
