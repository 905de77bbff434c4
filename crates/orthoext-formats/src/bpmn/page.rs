//! Pages: the file's diagrams, and then one for each collaboration, process or sub-process that is drawn nowhere.

use rustc_hash::{FxHashMap, FxHashSet};

use super::definitions::{Definitions, id_of, scope_of, tag};
use super::vocabulary::{Class, is_sub_process};
use crate::error::{ReadError, ReadErrorKind, quoted};
use crate::import;
use crate::syntax::xml::{Element, child, children};

/// More would make a message too long to read.
const MOST_NAMES_LISTED: usize = 8;

pub(super) struct Page<'a> {
    pub(super) name: String,
    /// The collaboration, process or sub-process that it shows.
    pub(super) subject: Element<'a>,
    pub(super) diagram: Option<Element<'a>>,
    pub(super) plane: Option<Element<'a>>,
}

pub(super) struct Pages<'a> {
    pub(super) all: Vec<Page<'a>>,
    pub(super) chosen: usize,
    /// By element, its shape or edge on the chosen page.
    drawn_here: FxHashMap<Element<'a>, Element<'a>>,
    drawn_anywhere: FxHashSet<Element<'a>>,
}

impl<'a> Pages<'a> {
    pub(super) fn of(file: &Definitions<'a>, wanted: Option<&str>) -> Result<Self, ReadError> {
        let mut all = Vec::new();
        let mut drawn_anywhere = FxHashSet::default();
        for diagram in children(file.root, "BPMNDiagram") {
            let plane = child(diagram, "BPMNPlane");
            let named = plane.and_then(|plane| file.referred(plane, "bpmnElement"));
            if let Some(subject) = named.or_else(|| main_subject(file)) {
                all.push(Page::new(file, subject, Some(diagram)));
            }
            drawn_anywhere.extend(depictions(file, plane).map(|(element, _)| element));
        }
        for subject in undrawn_subjects(file, &all, &drawn_anywhere) {
            all.push(Page::new(file, subject, None));
        }
        let chosen = choose(&all, wanted)?;
        let mut drawn_here = FxHashMap::default();
        for (element, depiction) in depictions(file, all[chosen].plane) {
            drawn_here.entry(element).or_insert(depiction);
        }
        Ok(Self {
            all,
            chosen,
            drawn_here,
            drawn_anywhere,
        })
    }

    pub(super) fn page(&self) -> &Page<'a> {
        &self.all[self.chosen]
    }

    /// An element's `BPMNShape` or `BPMNEdge` on the chosen page.
    pub(super) fn depiction(&self, element: Element<'a>) -> Option<Element<'a>> {
        self.drawn_here.get(&element).copied()
    }

    pub(super) fn is_drawn_anywhere(&self, element: Element<'a>) -> bool {
        self.drawn_anywhere.contains(&element)
    }

    /// Whether another diagram is all about this process or sub-process.
    pub(super) fn has_own_diagram(&self, scope: Element<'a>) -> bool {
        let mut diagrams = self.all.iter().filter(|page| page.diagram.is_some());
        diagrams.any(|page| page.subject == scope)
    }

    pub(super) fn listed(&self) -> Vec<import::Page> {
        let listed = |(index, page): (usize, &Page)| import::Page {
            name: page.name.clone(),
            is_read: index == self.chosen,
        };
        self.all.iter().enumerate().map(listed).collect()
    }

    pub(super) fn notice(&self) -> Option<String> {
        let count = self.all.len();
        (count > 1).then(|| format!("this is the first of {count} pages: {}", names(&self.all)))
    }
}

impl<'a> Page<'a> {
    fn new(file: &Definitions<'a>, subject: Element<'a>, diagram: Option<Element<'a>>) -> Self {
        let own_name = diagram.and_then(|diagram| diagram.attribute("name"));
        let names = [
            own_name.unwrap_or_default().trim(),
            &file.text(subject),
            id_of(subject).unwrap_or_default(),
        ];
        let name = names.into_iter().find(|name| !name.is_empty());
        Self {
            name: name.unwrap_or_default().to_owned(),
            subject,
            diagram,
            plane: diagram.and_then(|diagram| child(diagram, "BPMNPlane")),
        }
    }
}

/// Each element that a plane draws, with what draws it.
fn depictions<'a>(
    file: &Definitions<'a>,
    plane: Option<Element<'a>>,
) -> impl Iterator<Item = (Element<'a>, Element<'a>)> {
    let all = plane.into_iter().flat_map(|plane| plane.children());
    all.filter_map(|depiction| Some((file.referred(depiction, "bpmnElement")?, depiction)))
}

fn main_subject<'a>(file: &Definitions<'a>) -> Option<Element<'a>> {
    let mut collaborations = children(file.root, "collaboration");
    collaborations
        .find(|&collaboration| child(collaboration, "participant").is_some())
        .or_else(|| child(file.root, "process"))
}

/// The outermost come first. A sub-process is listed once it is drawn, collapsed.
fn undrawn_subjects<'a>(
    file: &Definitions<'a>,
    pages: &[Page<'a>],
    drawn: &FxHashSet<Element<'a>>,
) -> Vec<Element<'a>> {
    let mut shown: FxHashSet<Element> = pages.iter().map(|page| page.subject).collect();
    shown.extend(drawn.iter().map(|&element| scope_of(element)));
    let mut subjects = Vec::new();
    for collaboration in children(file.root, "collaboration") {
        let pools = children(collaboration, "participant");
        let processes: Vec<Element> = pools
            .clone()
            .filter_map(|pool| file.referred(pool, "processRef"))
            .collect();
        let is_shown = shown.contains(&collaboration);
        if !is_shown && pools.count() > 0 && !processes.iter().any(|one| shown.contains(one)) {
            subjects.push(collaboration);
        }
        if is_shown || subjects.last() == Some(&collaboration) {
            shown.extend(processes);
        }
    }
    for &scope in &file.elements {
        let is_collapsed = is_sub_process(tag(scope)) && drawn.contains(&scope);
        if (is_collapsed || tag(scope) == "process") && !shown.contains(&scope) && has_nodes(scope)
        {
            subjects.push(scope);
        }
    }
    if pages.is_empty() && subjects.is_empty() {
        subjects.extend(child(file.root, "process"));
    }
    subjects
}

pub(super) fn has_nodes(scope: Element) -> bool {
    let mut members = scope.children();
    members.any(|member| Class::of(tag(member)).is_flow_node())
}

fn choose(pages: &[Page], wanted: Option<&str>) -> Result<usize, ReadError> {
    let refusal = |message: String| ReadError::new(ReadErrorKind::Content, message);
    if pages.is_empty() {
        return Err(refusal(
            "this BPMN file has no process and no collaboration; add one in your editor".to_owned(),
        ));
    }
    let wanted_name = wanted.unwrap_or_default();
    let by_name = pages.iter().position(|page| page.name == wanted_name);
    let by_number = || wanted_name.parse::<usize>().ok()?.checked_sub(1);
    let by_id = || {
        let mut subjects = pages.iter().map(|page| id_of(page.subject));
        subjects.position(|id| id == wanted)
    };
    let index = match wanted {
        None => Some(0),
        Some(_) => by_name.or_else(by_id).or_else(by_number),
    };
    match index.filter(|&index| index < pages.len()) {
        Some(index) if tag(pages[index].subject) == "choreography" => Err(refusal(format!(
            "page {} is a choreography, which is not read; name a page with a process or a collaboration",
            index + 1
        ))),
        Some(index) => Ok(index),
        None => Err(refusal(format!(
            "there is no page {}; the file has {}: {}",
            quoted(wanted_name),
            pages.len(),
            names(pages)
        ))),
    }
}

fn names(pages: &[Page]) -> String {
    let listed = pages.iter().take(MOST_NAMES_LISTED);
    let mut names: Vec<String> = listed.map(|page| quoted(&page.name)).collect();
    if pages.len() > MOST_NAMES_LISTED {
        names.push("…".to_owned());
    }
    names.join(", ")
}
