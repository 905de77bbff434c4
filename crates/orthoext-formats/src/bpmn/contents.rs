//! What belongs on a page: all that it draws, and all that lies open in it and is drawn nowhere.

use orthoext_model::{Coord, NodeId, Rect};
use rustc_hash::{FxHashMap, FxHashSet};

use super::definitions::{Definitions, bounds, id_of, says, scope_of, tag, waypoints};
use super::page::{Pages, has_nodes};
use super::vocabulary::{Class, Connection, drawn_tag, is_sub_process};
use crate::error::ReadError;
use crate::syntax::xml::{Element, child, children};

/// The first nodes of the page's drawing are its shapes, and the edges are its flows, in the same order.
#[derive(Default)]
pub(super) struct Contents<'a> {
    /// A frame comes before what lies in it.
    pub(super) shapes: Vec<Shape<'a>>,
    pub(super) flows: Vec<Flow<'a>>,
    /// Associations that end on a flow. They are no edges of the drawing, and follow their ends in a straight line.
    pub(super) tethers: Vec<Element<'a>>,
    pub(super) notices: Vec<String>,
    ids: FxHashMap<Element<'a>, NodeId>,
}

pub(super) struct Shape<'a> {
    pub(super) element: Element<'a>,
    pub(super) class: Class,
    pub(super) depiction: Option<Element<'a>>,
    pub(super) place: Place,
    /// If it is an open pool, a lane or an expanded sub-process: the process or sub-process of what lies in it.
    pub(super) inner_scope: Option<Element<'a>>,
    /// The lane that lists it, or else the pool or the sub-process round it.
    pub(super) frame: Option<NodeId>,
    /// The activity that a boundary event sits on.
    pub(super) host: Option<NodeId>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Place {
    Stored(Rect),
    /// The file has none, but it follows from the rest: that of a pool, a lane, its start or a boundary event.
    Supplied(Rect),
    Missing,
    /// A pool or a lane that has no shape, and gets none.
    Unshown,
}

pub(super) struct Flow<'a> {
    pub(super) element: Element<'a>,
    pub(super) connection: Connection,
    pub(super) depiction: Option<Element<'a>>,
    /// Without a shape, an end is loose.
    pub(super) ends: [Option<NodeId>; 2],
    /// It is empty if the flow is missing.
    pub(super) points: Vec<Coord>,
}

impl Shape<'_> {
    pub(super) fn bounds(&self) -> Option<Rect> {
        match self.place {
            Place::Stored(bounds) | Place::Supplied(bounds) => Some(bounds),
            Place::Missing | Place::Unshown => None,
        }
    }

    pub(super) fn is_stored(&self) -> bool {
        matches!(self.place, Place::Stored(_))
    }
}

impl<'a> Contents<'a> {
    /// A missing sub-process is expanded if `draws_groups`. The flows with the ids in `left_out` are passed over.
    pub(super) fn of(
        file: &Definitions<'a>,
        pages: &Pages<'a>,
        draws_groups: bool,
        left_out: &[&str],
    ) -> Result<Self, ReadError> {
        let mut walk = Walk {
            file,
            pages,
            draws_groups,
            occupied: FxHashSet::default(),
            closed: FxHashSet::default(),
            contents: Self::default(),
        };
        walk.add_shapes()?;
        for &element in &file.elements {
            if let Some(connection) = Connection::of(tag(element))
                && id_of(element).is_none_or(|id| !left_out.contains(&id))
            {
                walk.add_flow(element, connection)?;
            }
        }
        Ok(walk.contents)
    }

    pub(super) fn id(&self, element: Element<'a>) -> Option<NodeId> {
        self.ids.get(&element).copied()
    }

    pub(super) fn shape(&self, id: NodeId) -> &Shape<'a> {
        &self.shapes[id.index()]
    }

    pub(super) fn numbered(&self) -> impl DoubleEndedIterator<Item = (NodeId, &Shape<'a>)> {
        let shapes = self.shapes.iter().enumerate();
        shapes.map(|(index, shape)| (NodeId::new(index), shape))
    }

    /// The frames round a shape, from the inside out.
    pub(super) fn frames_round(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(self.shape(id).frame, |&inner| self.shape(inner).frame)
    }

    /// The lanes that divide a frame, or the page.
    pub(super) fn lanes_in(&self, frame: Option<NodeId>) -> Vec<NodeId> {
        let is_lane = |shape: &Shape| shape.class == Class::Lane && shape.frame == frame;
        let lanes = self.numbered().filter(|(_, shape)| is_lane(shape));
        lanes.map(|(id, _)| id).collect()
    }

    /// Whether the pools run down the page. Where nothing says so, they run across it.
    pub(super) fn is_vertical(&self) -> bool {
        let bands = self.shapes.iter().filter(|shape| shape.class.is_band());
        let mut depictions = bands.filter_map(|shape| shape.depiction).peekable();
        depictions.peek().is_some() && depictions.all(|one| says(one, "isHorizontal", false))
    }
}

struct Walk<'w, 'a> {
    file: &'w Definitions<'a>,
    pages: &'w Pages<'a>,
    draws_groups: bool,
    /// The processes and sub-processes of which the page draws something.
    occupied: FxHashSet<Element<'a>>,
    /// The collapsed sub-processes.
    closed: FxHashSet<Element<'a>>,
    contents: Contents<'a>,
}

impl<'a> Walk<'_, 'a> {
    fn add_shapes(&mut self) -> Result<(), ReadError> {
        let mut drawn = self.file.elements.clone();
        drawn.retain(|&one| {
            self.pages
                .depiction(one)
                .is_some_and(|by| tag(by) == "BPMNShape")
        });
        for element in &drawn {
            self.occupied.extend(element.ancestors().skip(1));
        }
        self.add_members(self.pages.page().subject, None)?;

        // A page may also draw a process that has no pool, or a called one.
        for element in drawn {
            let scope = scope_of(element);
            if self.contents.id(element).is_some() || self.is_folded_away(element) {
                continue;
            }
            if tag(scope) == "process" && Class::of(tag(element)) != Class::Data {
                self.add_members(scope, None)?;
            }
            self.add_shape(element, self.contents.id(scope))?;
        }
        self.attach_events();
        Ok(())
    }

    fn is_folded_away(&self, element: Element<'a>) -> bool {
        let mut outwards = scope_of(element).ancestors();
        outwards.any(|outer| self.closed.contains(&outer))
    }

    fn belongs(&self, element: Element<'a>) -> bool {
        self.pages.depiction(element).is_some() || !self.pages.is_drawn_anywhere(element)
    }

    fn add_members(&mut self, scope: Element<'a>, frame: Option<NodeId>) -> Result<(), ReadError> {
        let mut listing = FxHashMap::default();
        for (index, set) in children(scope, "laneSet").enumerate() {
            self.add_lanes(set, frame, index == 0, &mut listing)?;
        }
        for member in scope.children() {
            let class = Class::of(tag(member));
            let needs_a_shape = match class {
                Class::Data => drawn_tag(tag(member)) == tag(member),
                Class::Group | Class::Other => false,
                _ => true,
            };
            if needs_a_shape && self.belongs(member) {
                self.add_shape(member, listing.get(&member).copied().or(frame))?;
            }
        }
        Ok(())
    }

    /// Only the first set of lanes is drawn unasked, and then not if it is a single lane without a name.
    fn add_lanes(
        &mut self,
        set: Element<'a>,
        frame: Option<NodeId>,
        is_first: bool,
        listing: &mut FxHashMap<Element<'a>, NodeId>,
    ) -> Result<(), ReadError> {
        let is_divided = children(set, "lane").nth(1).is_some();
        for lane in children(set, "lane") {
            let is_wanted = is_first && (is_divided || !self.file.text(lane).is_empty());
            let mut inner = frame;
            if (self.pages.depiction(lane).is_some() || (is_wanted && self.belongs(lane)))
                && let Some(id) = self.add_shape(lane, frame)?
            {
                inner = Some(id);
                let entries = children(lane, "flowNodeRef");
                let members = entries.filter_map(|entry| self.file.listed(entry));
                listing.extend(members.map(|member| (member, id)));
            }
            if let Some(set) = child(lane, "childLaneSet") {
                self.add_lanes(set, inner, is_first, listing)?;
            }
        }
        Ok(())
    }

    /// Adds it with all that lies in it, unless it is there already.
    fn add_shape(
        &mut self,
        element: Element<'a>,
        frame: Option<NodeId>,
    ) -> Result<Option<NodeId>, ReadError> {
        if self.contents.id(element).is_some() {
            return Ok(None);
        }
        if id_of(element).is_none() {
            let notice = format!("a {} has no id, so it cannot be drawn", tag(element));
            self.contents.notices.push(notice);
            return Ok(None);
        }
        let depiction = self.pages.depiction(element);
        let stored = depiction.map(bounds).transpose()?.flatten();
        let class = Class::of(tag(element));
        let inner_scope = match class {
            Class::Lane => Some(scope_of(element)),
            Class::Pool => self.open_process(element),
            _ if is_sub_process(tag(element)) && self.is_expanded(element) => Some(element),
            _ => None,
        };
        let id = NodeId::new(self.contents.shapes.len());
        self.contents.ids.insert(element, id);
        self.contents.shapes.push(Shape {
            element,
            class,
            depiction,
            place: stored.map_or(Place::Missing, Place::Stored),
            inner_scope,
            frame,
            host: None,
        });
        match inner_scope {
            Some(scope) if class != Class::Lane => self.add_members(scope, Some(id))?,
            None if is_sub_process(tag(element)) => self.close(element, stored.is_none()),
            _ => {}
        }
        Ok(Some(id))
    }

    /// A pool without one is a black box.
    fn open_process(&self, pool: Element<'a>) -> Option<Element<'a>> {
        let process = self.file.referred(pool, "processRef")?;
        let depiction = self.pages.depiction(pool);
        let is_closed = depiction.is_some_and(|shape| says(shape, "isExpanded", false))
            || self.pages.has_own_diagram(process);
        let is_open = !is_closed || self.occupied.contains(&process);
        (is_open && tag(process) == "process").then_some(process)
    }

    fn is_expanded(&self, sub_process: Element<'a>) -> bool {
        if let Some(shape) = self.pages.depiction(sub_process) {
            return says(shape, "isExpanded", true);
        }
        // A missing group gets its size too late for events to be put on its border.
        let mut siblings = children(scope_of(sub_process), "boundaryEvent");
        let is_host =
            siblings.any(|event| self.file.referred(event, "attachedToRef") == Some(sub_process));
        let can_be_drawn = self.draws_groups && !is_host && has_nodes(sub_process);
        self.occupied.contains(&sub_process)
            || (can_be_drawn && !self.pages.has_own_diagram(sub_process))
    }

    fn close(&mut self, sub_process: Element<'a>, is_missing: bool) {
        self.closed.insert(sub_process);
        if is_missing && has_nodes(sub_process) && !self.pages.has_own_diagram(sub_process) {
            self.contents.notices.push(format!(
                "sub-process {} is drawn collapsed; its content then is a page of its own",
                self.file.title(sub_process)
            ));
        }
    }

    fn attach_events(&mut self) {
        for index in 0..self.contents.shapes.len() {
            let event = self.contents.shapes[index].element;
            if tag(event) == "boundaryEvent"
                && let Some(host) = self.file.referred(event, "attachedToRef")
                && Class::of(tag(host)) == Class::Activity
            {
                self.contents.shapes[index].host = self.contents.id(host);
            }
        }
    }

    fn add_flow(&mut self, element: Element<'a>, connection: Connection) -> Result<(), ReadError> {
        if !self.belongs(element) || self.is_folded_away(element) {
            return Ok(());
        }
        let named = self.file.ends(element);
        let mut tags = named.iter().flatten().map(|&end| tag(end));
        if tags.any(|tag| Connection::of(tag).is_some()) {
            self.contents.tethers.push(element);
            return Ok(());
        }
        let ends = named.map(|end| self.contents.id(end?));
        let depiction = self.pages.depiction(element);
        let mut points = depiction.map(waypoints).transpose()?.unwrap_or_default();
        let is_placed = |id: &NodeId| {
            let shape = self.contents.shape(*id);
            shape.is_stored() || shape.class.is_band() || shape.inner_scope.is_some()
        };
        if points.len() < 2 || !ends.iter().flatten().all(is_placed) {
            points.clear();
        }

        if points.is_empty() && ends.contains(&None) {
            if connection.is_flow() && named.contains(&None) && ends != [None; 2] {
                self.contents.notices.push(format!(
                    "{} {} has an end that is not in the file, so it is not drawn",
                    tag(element),
                    self.file.title(element)
                ));
            }
            return Ok(());
        }
        // A conversation stands for the messages between its pools.
        let is_conversation = |shape: &Shape| tag(shape.element).ends_with("onversation");
        if points.is_empty()
            && connection == Connection::Message
            && self.contents.shapes.iter().any(is_conversation)
        {
            return Ok(());
        }
        let connection = match element.attribute("associationDirection") {
            Some("One" | "Both") => Connection::DirectedAssociation,
            _ => connection,
        };
        self.contents.flows.push(Flow {
            element,
            connection,
            depiction,
            ends,
            points,
        });
        Ok(())
    }
}
