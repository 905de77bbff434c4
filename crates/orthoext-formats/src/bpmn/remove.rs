//! Takes elements out, with all that cannot be without them, on every page.

use orthoext_model::{EdgeId, NodeId};
use rustc_hash::FxHashSet;

use super::contents::Place;
use super::definitions::{Definitions, id_of, tag};
use super::diagram::{Diagram, Source};
use super::interchange::{Geometry, Plane};
use super::pen::Pen;
use super::semantics::PLACEHOLDER;
use super::vocabulary::{Class, Connection};
use crate::error::WriteError;
use crate::removal::Removal;
use crate::syntax::cuts::Cuts;
use crate::syntax::splice::Splices;
use crate::syntax::xml::{self, Element, child, children};

/// Elements that are nothing but a reference, in a list that may be empty.
const ENTRIES: [&str; 9] = [
    "incoming",
    "outgoing",
    "flowNodeRef",
    "messageFlowRef",
    "participantRef",
    "dataInputRefs",
    "dataOutputRefs",
    "source",
    "target",
];
/// Attributes that refer to a shape or an edge, and may be left out.
const OPTIONAL_REFERENCES: [&str; 2] = ["default", "activityRef"];

type Doomed<'a> = FxHashSet<Element<'a>>;

pub(crate) fn remove(
    removal: &mut Removal,
    source: Source,
    splices: &mut Splices,
) -> Result<(), WriteError> {
    let tree = xml::parse(splices.text)?;
    let diagram = Diagram::of(&tree, source)?;
    for (id, shape) in diagram.contents.numbered() {
        if shape.host.is_some_and(|host| removal.nodes.contains(&host)) {
            removal.nodes.insert(id);
        }
    }
    removal.add_dependents();
    check_frames(&diagram, removal)?;

    let file = &diagram.file;
    let doomed = doomed(&diagram, removal);
    // A flow that is drawn to something in a collapsed sub-process goes with that.
    for (index, flow) in diagram.contents.flows.iter().enumerate() {
        if doomed.contains(&flow.element) {
            removal.edges.insert(EdgeId::new(index));
        }
    }
    removal.add_dependents();

    let mut attributes = Cuts::default();
    let mut pen = Pen::new(file.root);
    let is_doomed = |element: Option<Element>| element.is_some_and(|one| doomed.contains(&one));
    for &element in &file.elements {
        let is_entry = ENTRIES.contains(&tag(element)) && is_doomed(file.listed(element));
        if doomed.contains(&element) || is_entry {
            pen.remove(element);
        }
        for attribute in element.attributes() {
            if OPTIONAL_REFERENCES.contains(&attribute.name())
                && is_doomed(file.get(attribute.value()))
            {
                attributes.add(attribute.range());
            }
        }
    }
    for page in children(file.root, "BPMNDiagram") {
        for depiction in page.descendants() {
            if is_doomed(file.referred(depiction, "bpmnElement")) {
                pen.remove(if tag(depiction) == "BPMNPlane" {
                    page
                } else {
                    depiction
                });
            }
        }
    }
    pin_supplied(&diagram, &doomed, &mut pen);
    splices.extend(pen.finish());
    attributes.make(splices);
    Ok(())
}

/// A lane can leave its nodes behind. A pool or a sub-process cannot, as they have no other process to be in.
fn check_frames(diagram: &Diagram, removal: &Removal) -> Result<(), WriteError> {
    let contents = &diagram.contents;
    for (id, member) in contents
        .numbered()
        .filter(|(id, _)| !removal.nodes.contains(id))
    {
        let needs = |frame: &NodeId| {
            contents.shape(*frame).class != Class::Lane || member.class == Class::Lane
        };
        let mut frames = contents.frames_round(id).filter(needs);
        if let Some(frame) = frames.find(|frame| removal.nodes.contains(frame)) {
            return Err(WriteError::Inexpressible(format!(
                "{} cannot go without {}, which is in it; remove its members too",
                diagram.file.title(contents.shape(frame).element),
                diagram.file.title(member.element)
            )));
        }
    }
    Ok(())
}

fn doomed<'a>(diagram: &Diagram<'a>, removal: &Removal) -> Doomed<'a> {
    let file = &diagram.file;
    let mut doomed = Doomed::default();
    for shape in removal.nodes.iter().filter_map(|&id| diagram.shape(id)) {
        doomed.extend(shape.element.descendants());
    }
    for flow in removal
        .edges
        .iter()
        .filter_map(|id| diagram.contents.flows.get(id.index()))
    {
        doomed.extend(flow.element.descendants());
    }
    loop {
        let count = doomed.len();
        for &element in &file.elements {
            let needs = match Connection::of(tag(element)) {
                Some(_) => file.ends(element),
                None => [file.referred(element, "attachedToRef"), None],
            };
            if needs.iter().flatten().any(|needed| doomed.contains(needed)) {
                doomed.extend(element.descendants());
            }
        }
        if doomed.len() == count {
            break;
        }
    }
    let orphans = orphans(file, &doomed);
    doomed.extend(orphans.iter().flat_map(Element::descendants));
    doomed
}

/// What was there only for the doomed: a data object, a placeholder, or the empty process of a pool.
fn orphans<'a>(file: &Definitions<'a>, doomed: &Doomed<'a>) -> Vec<Element<'a>> {
    let helper = |element: Element<'a>| match tag(element) {
        "dataObjectReference" => file.referred(element, "dataObjectRef"),
        "participant" => file.referred(element, "processRef"),
        _ => file.listed(child(element, "targetRef")?),
    };
    let is_dispensable = |element: &Element<'a>| match tag(*element) {
        "dataObject" => true,
        "process" => {
            let mut members = element
                .children()
                .filter(|&one| Class::of(tag(one)).is_flow_node());
            members.all(|member| doomed.contains(&member))
        }
        _ => element.attribute("name") == Some(PLACEHOLDER),
    };
    let mut in_use = Doomed::default();
    for &element in file.elements.iter().filter(|one| !doomed.contains(one)) {
        in_use.extend(helper(element));
        in_use.extend(file.referred(element, "calledElement"));
        in_use.extend(file.listed(element));
    }
    let mut orphans: Vec<Element> = doomed.iter().filter_map(|&one| helper(one)).collect();
    orphans.retain(|orphan| is_dispensable(orphan) && !in_use.contains(orphan));
    orphans
}

/// A place that follows from the rest would change with it, so it is written down.
fn pin_supplied<'a>(diagram: &Diagram<'a>, doomed: &Doomed<'a>, pen: &mut Pen<'a>) {
    let mut plane = Plane::new(diagram, pen);
    for shape in &diagram.contents.shapes {
        let is_waiting = shape
            .host
            .is_some_and(|host| diagram.contents.shape(host).bounds().is_none());
        if let Place::Supplied(bounds) = shape.place
            && shape.depiction.is_none()
            && !is_waiting
            && !doomed.contains(&shape.element)
        {
            let id = id_of(shape.element).unwrap_or_default();
            let draft = plane.new_shape(id, tag(shape.element), true, None);
            plane.add(draft, &Geometry::Bounds(bounds), None);
        }
    }
    plane.finish();
}
