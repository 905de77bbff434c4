//! Groups without a position.
//!
//! Each has its members laid out on a sheet of their own, the innermost first, and then counts as one box among its
//! siblings. Only when all nodes have their places are the edges routed for good.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use orthoext_edit::Undrawn;
use orthoext_geometry::Axis;
use orthoext_model::{Coord, Drawing, Edge, EdgeEnd, EdgeId, Element, Node, NodeId, Role, Size};
use orthoext_plan::{Extent, ends, half_size, incidences};

use super::drafter::Drafter;
use super::room::{Draft, draw_with_room};
use super::space::{Shown, margin, segments, set_extent, shown};

/// The room above and below the members of a group with a title, in paddings. It is even, so that rows stay in line.
const TITLED_PADDING: f64 = 1.5;

/// Draws all that is missing, groups included.
pub(super) fn draw_with_groups(mut draft: Draft, drafter: &Drafter) -> Result<Draft, Undrawn> {
    let groups = missing_groups(&draft.drawing);
    if groups.is_empty() {
        return draw_with_room(draft, drafter);
    }
    let measures = drafter.measures(&draft.drawing);
    let padding = measures.stub.max((measures.gap / 2.0).ceil());

    let mut offsets = BTreeMap::new();
    for &group in &groups {
        if !frame_drawn_members(&mut draft.drawing, group, padding) {
            offsets.extend(lay_out(&mut draft.drawing, group, padding, drafter)?);
        }
    }
    let leaves = leaves_at_groups(&draft.drawing, &offsets);
    let mut draft = place_outermost(draft, &offsets, drafter)?;
    for &group in groups.iter().rev() {
        let centre = draft.drawing.nodes()[group.index()]
            .position
            .unwrap_or_default();
        for (&member, &offset) in &offsets {
            if let Some(node) = draft.drawing.node_mut(member)
                && node.group == Some(group)
            {
                node.position = Some(centre + offset);
            }
        }
    }
    let clear = measures.clear.max(measures.stub);
    for leaf in leaves {
        leaf.line_up(&mut draft.drawing, clear);
    }
    draft.drawing = drafter.draw(&draft.drawing)?;
    Ok(draft)
}

/// A missing vertex whose only edge leads into a missing group. It is placed by the group, not knowing the member.
struct Leaf {
    id: NodeId,
    member: NodeId,
    /// The outermost missing group round the member.
    group: NodeId,
}

impl Leaf {
    /// Slides it along the group's side until it faces the member, if there is room.
    fn line_up(&self, drawing: &mut Drawing, clear: f64) {
        let extents =
            [self.id, self.member, self.group].map(|id| Extent::of(&drawing.nodes()[id.index()]));
        let [Some(old), Some(member), Some(group)] = extents else {
            return;
        };
        let Some(across) = Axis::ALL
            .into_iter()
            .find(|&axis| old.gap_along(axis, &group) < 0.0)
        else {
            return;
        };
        let mut centre = old.centre();
        centre[across] = member.centre()[across].round();
        let new = Extent::around(centre, half_size(&drawing.nodes()[self.id.index()]));
        let is_in_the_way = |other: Shown| {
            if other.extent.holds(&old) {
                other.id != self.id && margin(other.extent, new) < clear
            } else {
                other.extent.distance(&new) < clear
            }
        };
        let is_free = !shown(drawing).any(is_in_the_way)
            && segments(drawing).all(|piece| piece.distance(&new) >= clear);
        if is_free && let Some(node) = drawing.node_mut(self.id) {
            node.position = Some(centre.into());
        }
    }
}

fn leaves_at_groups(drawing: &Drawing, offsets: &BTreeMap<NodeId, Coord>) -> Vec<Leaf> {
    let missing: Vec<EdgeId> = drawing.missing_edges().collect();
    let mut leaves = Vec::new();
    for (id, edges) in incidences(drawing, &missing) {
        let node = &drawing.nodes()[id.index()];
        if node.role == Role::Vertex
            && node.position.is_none()
            && !offsets.contains_key(&id)
            && let [edge] = edges[..]
            && let Some(member) = ends(drawing, edge)
                .into_iter()
                .find(|end| offsets.contains_key(end))
            && let Some(group) = outwards(drawing, member).last()
        {
            leaves.push(Leaf { id, member, group });
        }
    }
    leaves
}

/// The same graph for those who know no missing groups: each is a missing box, and holds nothing.
pub(super) fn groups_as_boxes(drawing: &Drawing) -> Drawing {
    let groups = missing_groups(drawing);
    let mut plain = drawing.clone();
    for id in drawing.missing_nodes() {
        let Some(node) = plain.node_mut(id) else {
            continue;
        };
        node.group.take_if(|group| groups.contains(group));
        if node.role == Role::Group {
            node.role = Role::Vertex;
            node.size = Some(Size {
                width: 2.0,
                height: 2.0,
            });
        }
    }
    plain
}

/// The innermost come first.
fn missing_groups(drawing: &Drawing) -> Vec<NodeId> {
    let mut groups: Vec<NodeId> = drawing.missing_nodes().collect();
    groups.retain(|id| drawing.nodes()[id.index()].role == Role::Group);
    groups.sort_by_cached_key(|&id| Reverse(outwards(drawing, id).count()));
    groups
}

/// A node, and then the missing groups round it.
fn outwards(drawing: &Drawing, id: NodeId) -> impl Iterator<Item = NodeId> + '_ {
    std::iter::successors(Some(id), |inner| {
        let group = drawing.node(*inner)?.group?;
        drawing.node(group)?.position.is_none().then_some(group)
    })
}

/// What a group covers if this is what it holds.
fn framed(group: &Node, content: Extent, padding: f64) -> Extent {
    let has_title = group
        .label
        .as_ref()
        .is_some_and(|label| !label.trim().is_empty());
    let mut paddings = [padding; 2];
    if has_title {
        paddings[Axis::Y] *= TITLED_PADDING;
    }
    let half = Axis::ALL.map(|axis| {
        (content.length(axis) / 2.0 + paddings[axis])
            .max(half_size(group)[axis])
            .ceil()
    });
    Extent::around(content.centre().map(f64::round), half)
}

/// Draws a group round those of its members that are drawn, if it has any. It grows later for the others.
fn frame_drawn_members(drawing: &mut Drawing, id: NodeId, padding: f64) -> bool {
    let members = shown(drawing).filter(|member| member.node.group == Some(id));
    let Some(content) = members.map(|member| member.extent).reduce(Extent::hull) else {
        return false;
    };
    let group = &drawing.nodes()[id.index()];
    let mut frame = framed(group, content, padding);
    if let Some(outer) = group
        .group
        .and_then(|outer| Extent::of(drawing.node(outer)?))
        && outer.holds(&content)
    {
        frame.lo = Extent::between(frame.lo, outer.lo).hi;
        frame.hi = Extent::between(frame.hi, outer.hi).lo;
    }
    set_extent(drawing, id, frame);
    true
}

/// Gives a group its size, and returns where its members lie from its centre.
fn lay_out(
    drawing: &mut Drawing,
    group: NodeId,
    padding: f64,
    drafter: &Drafter,
) -> Result<BTreeMap<NodeId, Coord>, Undrawn> {
    let mut members: Vec<NodeId> = drawing.missing_nodes().collect();
    members.retain(|id| drawing.nodes()[id.index()].group == Some(group));
    let mut sheet = Drawing::new();
    for member in &members {
        let mut node = drawing.nodes()[member.index()].clone();
        node.role = Role::Vertex;
        node.group = None;
        node.owner = None;
        sheet.add_node(node);
    }
    let origins = lift_edges(drawing, &mut sheet, |end| {
        let place = outwards(drawing, end).find_map(|outer| members.binary_search(&outer).ok())?;
        Some(NodeId::new(place))
    });
    let sheet = drafter.draw(&sheet).map_err(|undrawn| match undrawn {
        Undrawn::NoPlace(node) => Undrawn::NoPlace(members[node.index()]),
        other => traced_back(other, &origins),
    })?;

    let extents = shown(&sheet)
        .map(|member| member.extent)
        .chain(segments(&sheet));
    let nothing = Extent::at([0.0; 2]).grown(padding);
    let content = extents.reduce(Extent::hull).unwrap_or(nothing);
    let frame = framed(&drawing.nodes()[group.index()], content, padding);
    if let Some(node) = drawing.node_mut(group) {
        node.size = Some(Size {
            width: frame.length(Axis::X),
            height: frame.length(Axis::Y),
        });
    }
    let centre = Coord::from(frame.centre());
    let offsets = sheet
        .nodes()
        .iter()
        .map(|node| node.position.unwrap_or_default() - centre);
    Ok(members.into_iter().zip(offsets).collect())
}

/// Places all missing nodes but those that have an offset in a group. Missing edges stay missing.
fn place_outermost(
    mut draft: Draft,
    offsets: &BTreeMap<NodeId, Coord>,
    drafter: &Drafter,
) -> Result<Draft, Undrawn> {
    let drawing = &draft.drawing;
    let mut sheet = Drawing::new();
    for (index, node) in drawing.nodes().iter().enumerate() {
        let mut node = node.clone();
        if offsets.contains_key(&NodeId::new(index)) {
            node = Node::new(node.name).at(0.0, 0.0);
            node.role = Role::Hidden;
        } else if node.position.is_none() {
            node.role = Role::Vertex;
        }
        // The sheet numbers its edges anew.
        node.owner
            .take_if(|owner| matches!(owner, Element::Edge(_)));
        sheet.add_node(node);
    }
    let origins = lift_edges(drawing, &mut sheet, |end| {
        outwards(drawing, end).find(|outer| !offsets.contains_key(outer))
    });
    let placed = draw_with_room(Draft::of(sheet), drafter)
        .map_err(|undrawn| traced_back(undrawn, &origins))?;

    if !placed.strips.is_empty() {
        draft.drawing = draft.drawing.widened(&placed.strips);
        let earlier = draft.strips.clone();
        draft
            .strips
            .extend(placed.strips.iter().map(|strip| strip.before(&earlier)));
    }
    for placed in shown(&placed.drawing) {
        if let Some(node) = draft.drawing.node_mut(placed.id) {
            node.position = placed.node.position;
            node.size = placed.node.size;
        }
    }
    Ok(draft)
}

/// Copies the edges to a sheet, between the nodes that stand for their ends there. Returns the original of each.
fn lift_edges(
    drawing: &Drawing,
    sheet: &mut Drawing,
    stand_in: impl Fn(NodeId) -> Option<NodeId>,
) -> Vec<EdgeId> {
    let mut origins = Vec::new();
    for (index, edge) in drawing.edges().iter().enumerate() {
        let (Some(source), Some(target)) = (stand_in(edge.source), stand_in(edge.target)) else {
            continue;
        };
        let is_itself = |end: NodeId, stand_in: NodeId| {
            let [end, stand_in] = [
                &drawing.nodes()[end.index()],
                &sheet.nodes()[stand_in.index()],
            ];
            end.name == stand_in.name && end.size == stand_in.size
        };
        let keeps_source = is_itself(edge.source, source);
        let keeps_target = is_itself(edge.target, target);
        if source == target && !(keeps_source && keeps_target) {
            continue;
        }
        let mut lifted: Edge = edge.clone();
        lifted.source = source;
        lifted.target = target;
        // A side still says where the other end should lie, but a port's place means nothing on a group.
        for (end, is_kept) in [
            (EdgeEnd::Source, keeps_source),
            (EdgeEnd::Target, keeps_target),
        ] {
            if !is_kept {
                let mut ports = lifted.ports(end).to_vec();
                for port in &mut ports {
                    port.offset = None;
                }
                lifted.set_ports(end, ports);
            }
        }
        sheet.add_edge(lifted);
        origins.push(EdgeId::new(index));
    }
    origins
}

fn traced_back(undrawn: Undrawn, origins: &[EdgeId]) -> Undrawn {
    match undrawn {
        Undrawn::NoRoute(edge) => Undrawn::NoRoute(origins[edge.index()]),
        other => other,
    }
}
