//! Adds elements to a file: with free ids, with its prefixes, and in the order that the schema demands.

use std::collections::BTreeMap;

use super::definitions::{id_of, tag};
use super::vocabulary::is_sub_process;
use crate::changes::Ids;
use crate::syntax::cuts::Cuts;
use crate::syntax::splice::Splices;
use crate::syntax::xml::{self, Element, escaped, written_name};

/// The children of all elements that are added to, in the schema's order. `*` stands for all that are not named.
const ORDER: [&[&str]; 13] = [
    &[
        "documentation",
        "extensionElements",
        "extension",
        "import",
        "auditing",
        "monitoring",
        "categoryValueRef",
    ],
    &["incoming"],
    &["outgoing"],
    &["ioSpecification"],
    &["property"],
    &["dataInput", "dataOutput"],
    &["dataInputAssociation"],
    &["dataOutputAssociation"],
    &["*"],
    &[
        "messageFlow",
        "childLaneSet",
        "BPMNDiagram",
        "BPMNEdge",
        "BPMNLabel",
    ],
    &["association", "group", "textAnnotation"],
    &[
        "completionCondition",
        "correlationSubscription",
        "supports",
        "relationship",
        "BPMNLabelStyle",
    ],
    &[
        "conversation",
        "subConversation",
        "callConversation",
        "conversationAssociation",
        "participantAssociation",
        "messageFlowAssociation",
        "correlationKey",
        "choreographyRef",
        "conversationLink",
    ],
];
/// These end a process, but come before the content of a sub-process.
const ROLES: [&str; 4] = [
    "resourceRole",
    "performer",
    "humanPerformer",
    "potentialOwner",
];

/// A namespace of diagram interchange.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Namespace {
    uri: &'static str,
    usual_prefix: &'static str,
}

pub(super) const BPMNDI: Namespace = Namespace {
    uri: "http://www.omg.org/spec/BPMN/20100524/DI",
    usual_prefix: "bpmndi",
};
pub(super) const DC: Namespace = Namespace {
    uri: "http://www.omg.org/spec/DD/20100524/DC",
    usual_prefix: "dc",
};
pub(super) const DI: Namespace = Namespace {
    uri: "http://www.omg.org/spec/DD/20100524/DI",
    usual_prefix: "di",
};

/// An element that is yet to be written.
pub(super) struct Draft {
    name: String,
    attributes: String,
    text: Option<String>,
    children: Vec<Draft>,
}

impl Draft {
    /// An element in the namespace of `relative`, for use within that.
    pub(super) fn beside(relative: Element, tag: &str) -> Self {
        let prefix = written_name(relative).split_once(':');
        Self::named(prefix.map(|(prefix, _)| prefix), tag)
    }

    fn named(prefix: Option<&str>, tag: &str) -> Self {
        Self {
            name: prefix.map_or_else(|| tag.to_owned(), |prefix| format!("{prefix}:{tag}")),
            attributes: String::new(),
            text: None,
            children: Vec::new(),
        }
    }

    /// An empty value is left out.
    pub(super) fn with(mut self, name: &str, value: &str) -> Self {
        if !value.is_empty() {
            self.attributes += &format!(" {name}=\"{}\"", escaped(value));
        }
        self
    }

    pub(super) fn with_numbers<const N: usize>(mut self, values: [(&str, f64); N]) -> Self {
        self.attributes += &xml::attributes(values);
        self
    }

    pub(super) fn saying(mut self, text: &str) -> Self {
        self.text = Some(escaped(text));
        self
    }

    pub(super) fn add(&mut self, child: Self) {
        let place = self
            .children
            .partition_point(|other| other.rank() <= child.rank());
        self.children.insert(place, child);
    }

    fn rank(&self) -> usize {
        rank(self.name.rsplit(':').next().unwrap_or_default())
    }

    /// Its lines are indented from 0.
    pub(super) fn written(&self) -> String {
        let Self {
            name, attributes, ..
        } = self;
        match &self.text {
            Some(text) => format!("<{name}{attributes}>{text}</{name}>"),
            None => xml::wrapped(name, attributes, self.children.iter().map(Self::written)),
        }
    }
}

fn rank(tag: &str) -> usize {
    let place_of = |name: &str| ORDER.iter().position(|tags| tags.contains(&name));
    place_of(tag).or_else(|| place_of("*")).unwrap_or_default()
}

fn rank_in(parent: Element, child: Element) -> usize {
    if ROLES.contains(&tag(child)) && !is_sub_process(tag(parent)) {
        ORDER.len()
    } else {
        rank(tag(child))
    }
}

pub(super) struct Pen<'a> {
    pub(super) splices: Splices<'a>,
    root: Element<'a>,
    ids: Ids,
    /// By the place of the parent in the text.
    added: BTreeMap<usize, (Element<'a>, Vec<Draft>)>,
    /// By their places in the text.
    removed: BTreeMap<usize, Element<'a>>,
    /// The prefixes that the root has to declare.
    declared: BTreeMap<Namespace, String>,
}

impl<'a> Pen<'a> {
    pub(super) fn new(root: Element<'a>) -> Self {
        let ids = root
            .descendants()
            .filter_map(|element| element.attribute("id"));
        Self {
            splices: Splices::new(root.document().input_text()),
            root,
            ids: Ids::new(ids.map(str::trim)),
            added: BTreeMap::new(),
            removed: BTreeMap::new(),
            declared: BTreeMap::new(),
        }
    }

    /// A free id that is as like the name as can be. bpmn-js takes only ASCII. If nothing is left, it is like `stem`.
    pub(super) fn id_like(&mut self, name: &str, stem: &str) -> String {
        const LONGEST: usize = 60;
        let is_allowed = |c: char| c.is_ascii_alphanumeric() || "_-.".contains(c);
        let words: Vec<&str> = name
            .split(|c| !is_allowed(c))
            .filter(|word| !word.is_empty())
            .collect();
        let mut id = words.join("_");
        id.truncate(LONGEST);
        if id.is_empty() {
            self.ids.numbered(&format!("{stem}_"))
        } else if id.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') {
            self.ids.like(&id)
        } else {
            self.ids.like(&format!("{stem}_{id}"))
        }
    }

    /// The id of an element, which gets one if it has none. Ask only once for such an element.
    pub(super) fn id_of(&mut self, element: Element) -> String {
        if let Some(id) = id_of(element) {
            return id.to_owned();
        }
        let id = self.id_like("", tag(element));
        xml::set(element, "id", &id, &mut self.splices);
        id
    }

    /// An element of diagram interchange, for use within `outer`.
    pub(super) fn draft(&mut self, outer: Element, namespace: Namespace, tag: &str) -> Draft {
        if outer.default_namespace() == Some(namespace.uri) {
            return Draft::named(None, tag);
        }
        if let Some(prefix) = outer.lookup_prefix(namespace.uri) {
            return Draft::named(Some(prefix), tag);
        }
        let prefix = self.declared.entry(namespace).or_insert_with(|| {
            let mut prefix = namespace.usual_prefix.to_owned();
            while outer.lookup_namespace_uri(Some(&prefix)).is_some() {
                prefix.push('_');
            }
            prefix
        });
        Draft::named(Some(prefix), tag)
    }

    pub(super) fn add(&mut self, parent: Element<'a>, child: Draft) {
        let entry = self.added.entry(parent.range().start);
        entry.or_insert((parent, Vec::new())).1.push(child);
    }

    pub(super) fn remove(&mut self, element: Element<'a>) {
        self.removed.insert(element.range().start, element);
    }

    pub(super) fn finish(mut self) -> Splices<'a> {
        for (namespace, prefix) in &self.declared {
            xml::set(
                self.root,
                &format!("xmlns:{prefix}"),
                namespace.uri,
                &mut self.splices,
            );
        }
        for (parent, mut drafts) in std::mem::take(&mut self.added).into_values() {
            drafts.sort_by_key(Draft::rank);
            self.insert(parent, &drafts);
        }
        let mut cuts = Cuts::default();
        for element in self.removed.values() {
            cuts.add(element.range());
        }
        cuts.make(&mut self.splices);
        self.splices
    }

    /// Each goes after the last child that may come before it.
    fn insert(&mut self, parent: Element<'a>, drafts: &[Draft]) {
        let Some(first) = parent.first_element_child() else {
            let texts: Vec<String> = drafts.iter().map(Draft::written).collect();
            xml::append(parent, &texts, &mut self.splices);
            return;
        };
        let indent = self.splices.indent_at(first.range().start);
        for equals in drafts.chunk_by(|a, b| a.rank() == b.rank()) {
            let may_precede = |child: &Element| {
                child.is_element()
                    && rank_in(parent, *child) <= equals[0].rank()
                    && !self.removed.contains_key(&child.range().start)
            };
            let place = match parent.children().rfind(may_precede) {
                Some(before) => before.range().end,
                None => xml::leading_text(parent).start,
            };
            for text in equals.iter().map(Draft::written) {
                let laid_out: String = match indent {
                    Some(indent) => format!("\n{text}").replace('\n', &format!("\n{indent}")),
                    None => text.lines().map(str::trim_start).collect(),
                };
                self.splices.insert(place, laid_out);
            }
        }
    }
}
