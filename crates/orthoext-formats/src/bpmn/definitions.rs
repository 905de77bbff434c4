//! A file's elements, and the references between them.

use orthoext_model::{Coord, Rect};
use rustc_hash::FxHashMap;

use super::vocabulary::{Connection, is_sub_process};
use crate::error::{ReadError, quoted};
use crate::syntax::xml::{Element, child, children, number, numbers};

/// DMN, CMMN and WSDL call their roots `definitions` too.
pub(crate) fn is_bpmn(root: Element) -> bool {
    let namespace = root.tag_name().namespace();
    tag(root) == "definitions" && namespace.is_none_or(|name| name.to_lowercase().contains("bpmn"))
}

pub(super) struct Definitions<'a> {
    pub(super) root: Element<'a>,
    /// All but the diagrams and the vendors' extensions, in the order of the file.
    pub(super) elements: Vec<Element<'a>>,
    by_id: FxHashMap<&'a str, Element<'a>>,
}

impl<'a> Definitions<'a> {
    pub(super) fn of(root: Element<'a>) -> Result<Self, ReadError> {
        let mut elements = Vec::new();
        let mut by_id = FxHashMap::default();
        let mut open = vec![root];
        while let Some(element) = open.pop() {
            elements.push(element);
            if let Some(id) = id_of(element)
                && element != root
                && by_id.insert(id, element).is_some()
            {
                let message = format!("two elements have the id {}; rename one", quoted(id));
                return Err(ReadError::content(element.range().start, message));
            }
            let is_semantic = |inner: &Element| {
                inner.is_element()
                    && inner.tag_name().namespace() == root.tag_name().namespace()
                    && !matches!(
                        tag(*inner),
                        "extensionElements" | "documentation" | "BPMNDiagram"
                    )
            };
            open.extend(element.children().rev().filter(is_semantic));
        }
        Ok(Self {
            root,
            elements,
            by_id,
        })
    }

    /// A reference is an id, or a qualified name whose local part is one.
    pub(super) fn get(&self, reference: &str) -> Option<Element<'a>> {
        let reference = reference.trim();
        let local = || self.by_id.get(reference.split_once(':')?.1);
        self.by_id.get(reference).or_else(local).copied()
    }

    /// What an attribute refers to.
    pub(super) fn referred(&self, element: Element, attribute: &str) -> Option<Element<'a>> {
        self.get(element.attribute(attribute)?)
    }

    /// What an element such as `incoming` refers to by its content.
    pub(super) fn listed(&self, entry: Element) -> Option<Element<'a>> {
        self.get(entry.text()?)
    }

    /// The entry by which an element refers to another in one of its lists.
    pub(super) fn entry(
        &self,
        owner: Element<'a>,
        list: &'a str,
        member: Element<'a>,
    ) -> Option<Element<'a>> {
        children(owner, list).find(|&entry| self.listed(entry) == Some(member))
    }

    /// The source and the target of an edge. A data association lies in the node at one of its ends.
    pub(super) fn ends(&self, edge: Element<'a>) -> [Option<Element<'a>>; 2] {
        let listed = |name: &'a str| self.listed(child(edge, name)?);
        match Connection::of(tag(edge)) {
            Some(Connection::DataInput) => [listed("sourceRef"), edge.parent_element()],
            Some(Connection::DataOutput) => [edge.parent_element(), listed("targetRef")],
            _ => ["sourceRef", "targetRef"].map(|name| self.referred(edge, name)),
        }
    }

    /// The text that is shown for an element.
    pub(super) fn text(&self, element: Element<'a>) -> String {
        let text = match tag(element) {
            "textAnnotation" => child(element, "text").and_then(|text| text.text()),
            "group" => self
                .referred(element, "categoryValueRef")
                .and_then(|category| category.attribute("value")),
            _ => element.attribute("name"),
        };
        let text = text.unwrap_or_default().trim();
        text.replace("\r\n", "\n").replace('\r', "\n")
    }

    /// What a message calls an element.
    pub(super) fn title(&self, element: Element<'a>) -> String {
        match self.text(element).as_str() {
            "" => quoted(id_of(element).unwrap_or_default()),
            text => quoted(text),
        }
    }
}

pub(super) fn tag<'a>(element: Element<'a>) -> &'a str {
    element.tag_name().name()
}

pub(super) fn id_of<'a>(element: Element<'a>) -> Option<&'a str> {
    let id = element.attribute("id")?.trim();
    (!id.is_empty()).then_some(id)
}

/// Whether a boolean attribute is there, and says so.
pub(super) fn says(element: Element, attribute: &str, value: bool) -> bool {
    let spellings = if value { ["true", "1"] } else { ["false", "0"] };
    let given = element.attribute(attribute).unwrap_or_default().trim();
    spellings.iter().any(|one| given.eq_ignore_ascii_case(one))
}

/// The process, sub-process or collaboration that an element lies in.
pub(super) fn scope_of(element: Element) -> Element {
    let is_scope = |outer: &Element| {
        matches!(tag(*outer), "process" | "collaboration") || is_sub_process(tag(*outer))
    };
    let scope = element.ancestors().skip(1).find(is_scope);
    scope.unwrap_or(element.document().root_element())
}

/// The bounds of a shape or a label.
pub(super) fn bounds(owner: Element) -> Result<Option<Rect>, ReadError> {
    let Some(bounds) = child(owner, "Bounds") else {
        return Ok(None);
    };
    let corner = point(bounds)?;
    let size = Coord::from(numbers(bounds, ["width", "height"])?);
    if tag(owner) == "BPMNShape" && (size.x < 0.0 || size.y < 0.0) {
        let message = "these bounds have a negative size; give a width and a height of 0 or more";
        return Err(ReadError::content(bounds.range().start, message));
    }
    Ok(Some(Rect::new(corner, corner + size)))
}

pub(super) fn waypoints(edge: Element) -> Result<Vec<Coord>, ReadError> {
    children(edge, "waypoint").map(point).collect()
}

fn point(element: Element) -> Result<Coord, ReadError> {
    match [number(element, "x")?, number(element, "y")?] {
        [Some(x), Some(y)] => Ok(Coord { x, y }),
        // Some tools write an empty element for a label that has no place.
        [None, None] => Ok(Coord::zero()),
        _ => Err(ReadError::content(
            element.range().start,
            format!("this {} lacks \"x\" or \"y\"; give both", tag(element)),
        )),
    }
}
