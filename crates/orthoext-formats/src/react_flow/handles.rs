//! Handles: the places where React Flow attaches edges. Each sits on a node's border, and sticks out a little.
//!
//! ```text
//!   ┌────o────┐   a target handle
//!   │         │
//!   └────o────┘   a source handle
//!        │
//! ```

use orthoext_model::{Coord, EdgeEnd, Node, Port, Rect, Side};

use super::node::FlowNode;
use crate::error::{ReadError, quoted};
use crate::pin::pinned;
use crate::place::half_size;

/// How far the style sheet's handle sticks out.
const REACH: f64 = 4.0;
/// Browsers measure in whole pixels, so a middle may be off by half of one.
const NOISE: f64 = 0.5;

#[derive(Clone)]
pub(super) struct Handle {
    pub(super) id: Option<String>,
    pub(super) end: EdgeEnd,
    pub(super) port: Port,
    pub(super) evidence: Evidence,
    /// How far outside the border a route may end.
    reach: f64,
}

/// Why a handle is taken to be where it is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Evidence {
    /// The node's `handles` list it.
    Listed,
    /// The node is built in or names the side, or a stored route ends there.
    Shown,
    /// Its id names a side.
    Hinted,
    None,
}

/// The keys that speak of one end of an edge.
pub(super) struct EndKeys {
    /// It is also the `type` of a handle.
    pub(super) node: &'static str,
    pub(super) handle: &'static str,
    pub(super) side: &'static str,
    pub(super) marker: &'static str,
    pub(super) default_side: Side,
}

impl EndKeys {
    pub(super) fn of(end: EdgeEnd) -> Self {
        match end {
            EdgeEnd::Source => Self {
                node: "source",
                handle: "sourceHandle",
                side: "sourcePosition",
                marker: "markerStart",
                default_side: Side::Bottom,
            },
            EdgeEnd::Target => Self {
                node: "target",
                handle: "targetHandle",
                side: "targetPosition",
                marker: "markerEnd",
                default_side: Side::Top,
            },
        }
    }
}

impl Handle {
    /// One in the middle of a side.
    pub(super) fn centred(end: EdgeEnd, side: Side, shape: &Node) -> Self {
        Self {
            id: None,
            end,
            port: port(shape, side, Coord::zero()),
            evidence: Evidence::Shown,
            reach: REACH,
        }
    }

    /// Where a route that ends at `point` meets the border, if it ends at this handle.
    pub(super) fn meets(&self, extent: Rect, point: Coord) -> Option<Coord> {
        let side = self.port.side;
        let place = self.port.place_on(extent);
        let aside = place.map_or(0.0, |place| along(point - place, side));
        let is_at_depth = (-NOISE..=self.reach).contains(&beyond(extent, side, point));
        (is_at_depth && aside.abs() <= NOISE && touches_within(extent, point, self.reach))
            .then(|| onto_side(extent, side, point))
    }

    pub(super) fn is_guessed(&self) -> bool {
        matches!(self.evidence, Evidence::Hinted | Evidence::None)
    }
}

/// The handles of one node, as far as the document shows them.
#[derive(Default)]
pub(super) struct Handles(pub(super) Vec<Handle>);

impl Handles {
    pub(super) fn listed(node: &FlowNode, shape: &Node) -> Result<Self, ReadError> {
        let what = || format!("a handle of node {}", quoted(&node.id));
        let mut handles = Vec::new();
        for value in node.object.list("handles")? {
            let object = value.object(&what)?;
            let end = match object.text("type")?.as_deref() {
                Some("target") => EdgeEnd::Target,
                _ => EdgeEnd::Source,
            };
            let side = match object.text("position")? {
                None => EndKeys::of(end).default_side,
                Some(name) => side_named(&name).ok_or_else(|| {
                    value.error(format!(
                        "{} has the position {}; use left, right, top or bottom",
                        what(),
                        quoted(&name)
                    ))
                })?,
            };
            let mut handle = Handle::centred(end, side, shape);
            handle.id = object.text("id")?.map(String::from);
            handle.evidence = Evidence::Listed;
            if let Some(corner) = object.pair(["x", "y"], &what)? {
                let size = object.pair(["width", "height"], &what)?;
                let size = Coord::from(size.unwrap_or_default());
                let half = half_size(shape);
                let centre = Coord::from(corner) + size / 2.0 - half;
                let depth = beyond(Rect::new(-half, half), side, centre);
                handle.port = port(shape, side, centre);
                handle.reach = REACH.max(depth + size.x.max(size.y) / 2.0 + NOISE);
            }
            handles.push(handle);
        }
        Ok(Self(handles))
    }

    /// The handle that an edge names. Without a name it takes the first in the node's list.
    pub(super) fn named(&self, end: EdgeEnd, id: Option<&str>) -> Option<&Handle> {
        let is_it = |handle: &&Handle| match id {
            Some(_) => handle.id.as_deref() == id,
            None => handle.id.is_none() || handle.evidence == Evidence::Listed,
        };
        let mut candidates = self.0.iter().filter(is_it);
        let proper = candidates.clone().find(|handle| handle.end == end);
        // In the connection mode `loose`, an edge may end at a source handle.
        proper.or_else(|| candidates.find(|_| id.is_some()))
    }

    /// The one for a new edge.
    pub(super) fn first(&self, end: EdgeEnd) -> Option<&Handle> {
        self.0.iter().find(|handle| handle.end == end)
    }
}

/// A handle that its node does not list.
pub(super) fn implied(node: &FlowNode, shape: &Node, end: EdgeEnd, id: Option<&str>) -> Handle {
    let keys = EndKeys::of(end);
    let declared = node.object.text(keys.side).ok().flatten();
    let declared = declared.and_then(|name| side_named(&name));
    let hinted = id.and_then(side_hinted);
    let side = hinted.or(declared).unwrap_or(keys.default_side);
    let evidence = match id {
        None if node.is_built_in() || declared.is_some() => Evidence::Shown,
        Some(_) if hinted.is_some() => Evidence::Hinted,
        _ => Evidence::None,
    };
    Handle {
        id: id.map(str::to_owned),
        evidence,
        ..Handle::centred(end, side, shape)
    }
}

/// A better handle than the guess, if a stored route that runs from `first` to `next` shows one.
///
/// A dragged node may still touch its old route. So only a handle of which nothing is known may lie off the middle of a side.
pub(super) fn shown(guess: &Handle, shape: &Node, [first, next]: [Coord; 2]) -> Option<Handle> {
    let extent = shape.extent()?;
    if !guess.is_guessed() || guess.meets(extent, first).is_some() {
        return None;
    }
    let may_be_anywhere = guess.id.is_some() && guess.evidence == Evidence::None;
    Side::ALL.into_iter().find_map(|side| {
        let mut handle = Handle::centred(guess.end, side, shape);
        handle.id = guess.id.clone();
        if may_be_anywhere {
            handle.port = port(shape, side, first - extent.center());
        }
        let leads_out = beyond(extent, side, next) > beyond(extent, side, first);
        (leads_out && handle.meets(extent, first).is_some()).then_some(handle)
    })
}

/// Says that the first of these nodes, and so many others, have a handle whose place is guessed.
pub(super) fn notice_of_guesses(guesses: &[(&str, Handle)]) -> Option<String> {
    let (node, handle) = guesses.first()?;
    let name = match &handle.id {
        Some(id) => format!("handle {}", quoted(id)),
        None => format!("the {} handle", EndKeys::of(handle.end).node),
    };
    let others = match guesses.len() - 1 {
        0 => String::new(),
        count => format!(" (and likewise at {count} more ends of edges)"),
    };
    Some(format!(
        "the place of {name} of node {} is unknown, so it is taken to be the middle of the {} side{others}; give the node its \"handles\"",
        quoted(node),
        handle.port.side
    ))
}

/// Whether a point is on a box, or no further from it than a handle reaches.
pub(super) fn touches(extent: Rect, point: Coord) -> bool {
    touches_within(extent, point, REACH)
}

fn touches_within(extent: Rect, point: Coord, reach: f64) -> bool {
    let mut sides = Side::ALL.into_iter();
    sides.all(|side| beyond(extent, side, point) <= reach)
}

fn side_named(name: &str) -> Option<Side> {
    let mut sides = Side::ALL.into_iter();
    sides.find(|side| side.to_string().eq_ignore_ascii_case(name))
}

/// Applications tend to call their handles `left`, `sourceRight` or the like.
fn side_hinted(id: &str) -> Option<Side> {
    let mut words = String::new();
    for character in id.chars() {
        if character.is_uppercase() && words.ends_with(char::is_lowercase) {
            words.push(' ');
        }
        words.push(character);
    }
    words
        .split(|c: char| !c.is_alphabetic())
        .find_map(side_named)
}

/// The port in line with a place that counts from the centre. Until a node has a size, only the middle is sure.
fn port(shape: &Node, side: Side, place: Coord) -> Port {
    if shape.is_box() {
        pinned(shape, side, place)
    } else {
        Port::at(side, 0.0)
    }
}

fn along(step: Coord, side: Side) -> f64 {
    match side {
        Side::Left | Side::Right => step.y,
        Side::Top | Side::Bottom => step.x,
    }
}

/// How far a point is outside one side of a box.
fn beyond(extent: Rect, side: Side, point: Coord) -> f64 {
    match side {
        Side::Left => extent.min().x - point.x,
        Side::Right => point.x - extent.max().x,
        Side::Top => extent.min().y - point.y,
        Side::Bottom => point.y - extent.max().y,
    }
}

fn onto_side(extent: Rect, side: Side, point: Coord) -> Coord {
    Coord::from(match side {
        Side::Left => [extent.min().x, point.y],
        Side::Right => [extent.max().x, point.y],
        Side::Top => [point.x, extent.min().y],
        Side::Bottom => [point.x, extent.max().y],
    })
}
