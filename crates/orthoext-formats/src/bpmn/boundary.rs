//! Boundary events. They sit on the border of their host, where no search would put them.
//!
//! A missing host is placed as a box that is large enough to hold its events as parts.
//!
//! ```text
//!    ┌ ─ ─ ─ ─ ┐
//!    ┌─────────┐
//!    │  host   │
//!    └─────( )─┘
//!    └ ─ ─ ─│─ ┘
//! ```

use orthoext_model::{Caption, Coord, Drawing, Element, NodeId, Port, Rect, Side, Size};

use super::text::{CAPTION_GAP, label_size};
use crate::rects::{around, freest, grown, holds, overlap, size_of};

/// From a corner of the host to the centre of the nearest seat. It leaves the middle of a task's side free.
const CORNER: f64 = 20.0;
/// The seats that are tried along each side.
const SEATS: u32 = 7;

/// The place for an event on the lower side of its host, or else on the upper one, where the least is in the way.
pub(super) fn seat(host: Rect, size: Size, obstacles: &[Rect]) -> Rect {
    let corner = CORNER.min(host.width() / 2.0);
    let step = (host.width() - 2.0 * corner) / f64::from(SEATS - 1);
    let mut seats = Vec::new();
    for y in [host.max().y, host.min().y] {
        for index in 0..SEATS {
            let x = host.max().x - corner - (step * f64::from(index)).round();
            seats.push(around(Coord { x, y }, size));
        }
    }
    // Each seat counts with the room that its flow needs for leaving.
    let with_exit = |seat: &Rect| {
        let outwards = size.height.copysign(seat.center().y - host.center().y);
        let exit = Coord::from([0.0, outwards]);
        let size = Size {
            height: 2.0 * size.height,
            ..size
        };
        around(seat.center() + exit / 2.0, size)
    };
    let needs: Vec<Rect> = seats.iter().map(with_exit).collect();
    let best = freest(&needs, obstacles);
    let index = needs.iter().position(|&need| Some(need) == best);
    seats[index.unwrap_or(0)]
}

/// The middles of the sides of an event that face away from its host.
pub(super) fn outer_ports(event: Rect, host: Rect) -> Vec<Port> {
    let near_host = grown(host, event.width().min(event.height()) / 4.0);
    let mut ports = middles();
    ports.retain(|port| port.place_on(event).is_some_and(|at| !holds(near_host, at)));
    if ports.is_empty() { middles() } else { ports }
}

/// The middles of the sides of a host that no event covers.
pub(super) fn uncovered_ports(host: Rect, events: &[Rect]) -> Vec<Port> {
    let is_covered = |at: Coord| {
        let place = Rect::new(at, at);
        events
            .iter()
            .any(|&event| overlap(grown(event, CAPTION_GAP), place))
    };
    let mut ports = middles();
    ports.retain(|port| !port.place_on(host).is_some_and(is_covered));
    if ports.is_empty() { middles() } else { ports }
}

pub(super) fn middles() -> Vec<Port> {
    Side::ALL.map(|side| Port::at(side, 0.0)).to_vec()
}

/// Makes a host missing, with these drawn events as its parts. They sit on `bounds`.
pub(super) fn erase_with_events(
    drawing: &mut Drawing,
    host: NodeId,
    bounds: Rect,
    events: &[NodeId],
) {
    let centre = bounds.center();
    let mut size = size_of(bounds);
    let mut caption = None;
    for &id in events {
        let Some(event) = drawing.node_mut(id) else {
            continue;
        };
        event.owner = Some(Element::Node(host));
        let Some(extent) = event.extent() else {
            continue;
        };
        let offset = extent.center() - centre;
        size.width = size.width.max(2.0 * offset.x.abs() + extent.width());
        size.height = size.height.max(2.0 * offset.y.abs() + extent.height());
        if let Some(text) = event.label.as_ref().filter(|text| !text.is_empty()) {
            // Off a corner of the event, since its flow leaves in the middle.
            let room = label_size(text);
            let x = room.width / 2.0 + CAPTION_GAP;
            let y = (room.height + extent.height()) / 2.0 + CAPTION_GAP;
            let aside = Coord::from([x.copysign(offset.x), y.copysign(offset.y)]);
            caption.get_or_insert(Caption::new(offset + aside, room));
        }
    }
    if let Some(node) = drawing.node_mut(host) {
        node.position = Some(centre);
        node.size = Some(size);
        node.caption = caption.map(Box::new);
    }
    drawing.erase(host);
}
