//! A full group grows into free space. The groups round it, and the lanes beside it, grow along.
//!
//! ```text
//!   ┌───────────────┐        ┌───────────────────────┐
//!   │ ┌───┐   ┌───┐ │        │ ┌───┐   ┌───┐   ┌ ─ ┐ │
//!   │ └───┘   └───┘ │   →    │ └───┘   └───┘   └ ─ ┘ │
//!   ├───────────────┤        ├───────────────────────┤
//!   └───────────────┘        └───────────────────────┘
//! ```

use std::collections::BTreeMap;

use orthoext_edit::Measures;
use orthoext_geometry::Axis;
use orthoext_model::{Drawing, Element, NodeId, Role, Side, Strip};
use orthoext_plan::{Extent, half_size};

use super::space::{Shown, margin, segments, set_extent, shown, strip_between};

/// A title whose centre is within this share of its group from a side belongs to that side.
const TITLE_ZONE: f64 = 0.25;

/// A group that has no room for one more node.
pub(super) struct Shortage<'a> {
    drawing: &'a Drawing,
    measures: &'a Measures,
    group: Shown<'a>,
    /// The node's width and height.
    size: [f64; 2],
    /// The hull of what is in the group.
    content: Option<Extent>,
    /// What its members keep from its border.
    padding: f64,
}

/// The new extents of groups and their headers.
type Growth = BTreeMap<NodeId, Extent>;

impl<'a> Shortage<'a> {
    pub(super) fn of(drawing: &'a Drawing, id: NodeId, measures: &'a Measures) -> Option<Self> {
        let node = drawing.node(id)?;
        let group = shown(drawing).find(|group| Some(group.id) == node.group)?;
        let members = shown(drawing).filter(|other| {
            other.node.owner.is_none()
                && other.extent != group.extent
                && group.extent.holds(&other.extent)
        });
        let content = members.map(|member| member.extent).reduce(Extent::hull);
        let padding = content.map_or(0.0, |content| margin(group.extent, content));
        Some(Self {
            drawing,
            measures,
            group,
            size: half_size(node).map(|half| 2.0 * half),
            content,
            padding: padding.min(measures.gap).max(measures.stub),
        })
    }

    /// The drawing with the group grown on its best side, if any side has free space.
    pub(super) fn grown(&self, flow: Option<Side>) -> Option<Drawing> {
        let mut sides = self.helpful_sides();
        sides.sort_by_key(|&side| Some(side) != flow);
        let growths = sides.into_iter().filter_map(|side| self.growth(side));
        let best = growths.min_by_key(|growth| self.edges_taken_in(growth))?;
        let mut drawing = self.drawing.clone();
        for (id, extent) in best {
            set_extent(&mut drawing, id, extent);
        }
        Some(drawing)
    }

    /// A strip between the group's members and its far border.
    pub(super) fn strip(&self) -> Strip {
        let side = self.helpful_sides()[0];
        let axis = axis_of(side);
        let border = self.group.extent.hi[axis];
        let inner = self
            .content
            .map_or(self.group.extent.centre()[axis], |content| content.hi[axis]);
        // A strip moves only what lies beyond its line, so that must be a tick short of the border.
        strip_between(
            self.drawing,
            axis,
            [inner.min(border - 1.0), border],
            self.lack(side),
        )
    }

    /// Right and down come first, as people extend a page that way. A lane gets longer rather than wider.
    fn helpful_sides(&self) -> Vec<Side> {
        let frame = self.group.extent;
        let is_narrow = |axis: Axis| frame.length(axis) < self.size[axis] + self.padding;
        if is_narrow(Axis::X) {
            vec![Side::Right, Side::Left]
        } else if is_narrow(Axis::Y) {
            vec![Side::Bottom, Side::Top]
        } else if frame.length(Axis::X) * self.size[Axis::Y]
            >= frame.length(Axis::Y) * self.size[Axis::X]
        {
            vec![Side::Right, Side::Bottom, Side::Left, Side::Top]
        } else {
            vec![Side::Bottom, Side::Right, Side::Top, Side::Left]
        }
    }

    /// How far a side must move for the node to fit between it and the members.
    fn lack(&self, side: Side) -> f64 {
        let axis = axis_of(side);
        let frame = self.group.extent;
        let room_for_one = self.size[axis] + self.measures.gap;
        let lack = match self.content {
            Some(content) => {
                room_for_one + self.padding - (reach(frame, side) - reach(content, side))
            }
            None => self.size[axis] + 2.0 * self.padding - frame.length(axis),
        };
        // If the room is there already, then edges or other new nodes have taken it.
        if lack > 0.0 {
            lack.ceil()
        } else {
            room_for_one.ceil()
        }
    }

    /// All that grows with the group on this side, unless something is in the way.
    fn growth(&self, side: Side) -> Option<Growth> {
        let mut growth = Growth::new();
        let mut open = vec![(self.group, reach(self.group.extent, side) + self.lack(side))];
        while let Some((group, border)) = open.pop() {
            let so_far = growth.get(&group.id).unwrap_or(&group.extent);
            if border <= reach(*so_far, side) {
                continue;
            }
            growth.insert(group.id, reaching(group.extent, side, border));
            for other in shown(self.drawing).filter(|other| is_frame(other) && other.id != group.id)
            {
                let beyond = reach(other.extent, side) - reach(group.extent, side);
                if other.extent.holds(&group.extent) {
                    open.push((other, border + beyond.min(self.padding)));
                } else if beyond == 0.0 && is_lane_of(other, group, side) {
                    open.push((other, border));
                }
            }
        }

        let mut headers = Growth::new();
        for (&id, &new) in &growth {
            let old = Extent::of(self.drawing.node(id)?)?;
            if self.is_blocked(&growth, old, new) || self.is_tied(id, old, side) {
                return None;
            }
            let titles =
                shown(self.drawing).filter(|title| title.node.owner == Some(Element::Node(id)));
            for title in titles {
                let axis = axis_of(side);
                let depth = reach(old, side) - reach(Extent::at(title.extent.centre()), side);
                if title.extent.length(axis) == old.length(axis) {
                    headers.insert(title.id, reaching(title.extent, side, reach(new, side)));
                } else if depth < TITLE_ZONE * old.length(axis) {
                    return None;
                }
            }
        }
        growth.extend(headers);
        Some(growth)
    }

    /// Whether a group would run into something, or come closer to it than a stub.
    fn is_blocked(&self, growth: &Growth, old: Extent, new: Extent) -> bool {
        shown(self.drawing).any(|other| {
            let grows_too = match other.node.owner {
                Some(Element::Node(owner)) => growth.contains_key(&owner),
                _ => growth.contains_key(&other.id),
            };
            let is_around_or_inside = other.extent.holds(&old) || old.holds(&other.extent);
            let least = old.distance(&other.extent).min(self.measures.stub);
            !grows_too && !is_around_or_inside && new.distance(&other.extent) < least
        })
    }

    /// Whether a drawn edge ends on this side of a group, or at its centre, and would be torn off.
    fn is_tied(&self, id: NodeId, frame: Extent, side: Side) -> bool {
        self.drawing.edges().iter().any(|edge| {
            let Some(route) = &edge.route else {
                return false;
            };
            [(edge.source, route.start), (edge.target, route.end)]
                .into_iter()
                .any(|(node, tip)| {
                    node == id
                        && tip.is_none_or(|tip| {
                            reach(Extent::at(tip.into()), side) >= reach(frame, side)
                        })
                })
        })
    }

    /// The pieces of old edges that passed the group by, and would now run through it.
    fn edges_taken_in(&self, growth: &Growth) -> usize {
        let old = self.group.extent;
        let new = growth.get(&self.group.id).unwrap_or(&old);
        segments(self.drawing)
            .filter(|piece| new.meets(piece) && !old.meets(piece))
            .count()
    }
}

fn is_frame(shown: &Shown) -> bool {
    shown.node.role == Role::Group && shown.node.owner.is_none()
}

/// Whether a group that is flush with another on this side lies right beside it, or runs through its whole length.
fn is_lane_of(lane: Shown, group: Shown, side: Side) -> bool {
    let axis = axis_of(side);
    let across = lane.extent.gap_along(axis.other(), &group.extent);
    across == 0.0 || (across < 0.0 && lane.extent.length(axis) == group.extent.length(axis))
}

/// The axis along which a side moves.
fn axis_of(side: Side) -> Axis {
    match side {
        Side::Left | Side::Right => Axis::X,
        Side::Top | Side::Bottom => Axis::Y,
    }
}

/// The coordinate of a side, with the sign that makes it greater farther out.
fn reach(extent: Extent, side: Side) -> f64 {
    match side {
        Side::Right | Side::Bottom => extent.hi[axis_of(side)],
        Side::Left | Side::Top => -extent.lo[axis_of(side)],
    }
}

/// The extent with another [`reach`] on one side.
fn reaching(mut extent: Extent, side: Side, reach: f64) -> Extent {
    match side {
        Side::Right | Side::Bottom => extent.hi[axis_of(side)] = reach,
        Side::Left | Side::Top => extent.lo[axis_of(side)] = -reach,
    }
    extent
}
