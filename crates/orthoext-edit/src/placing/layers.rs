//! Lays out a cluster that hangs on nothing, in layers along the flow.
//!
//! Each node is one layer past its last predecessor, and hangs on it. That makes a forest, whose subtrees are pushed
//! together until their outlines are a gap apart, with each parent at the middle of its children.
//!
//! ```text
//!          ┌─►□──►□
//!    □──►□─┤
//!          └─►□
//! ```

use std::collections::BTreeMap;

use orthoext_geometry::{Axis, Direction};
use orthoext_model::{EdgeEnd, NodeId};
use orthoext_plan::{Extent, half_size};
use orthoext_problem::{Monitor, Stopped};

use super::customs::Customs;
use super::subject::{bounds_of, least_gap, neighbours, port_offset};
use crate::board::Board;

/// The work of laying out one node.
const NODE_WORK: u64 = 100;

/// Whether the nodes are joined to each other alone, and are bound to no drawn group.
pub(super) fn suits(board: &Board, cluster: &[NodeId]) -> bool {
    let is_free = |&node: &NodeId| {
        let group = board.drawing.nodes()[node.index()].group;
        neighbours(board, node)
            .chain(group)
            .all(|other| board.scene.extent(other).is_none())
    };
    cluster.len() > 1 && cluster.iter().all(is_free)
}

/// Puts the cluster on the board, beside all that is there.
pub(super) fn arrange(
    board: &mut Board,
    customs: &Customs,
    cluster: &[NodeId],
    monitor: &mut dyn Monitor,
) -> Result<(), Stopped> {
    monitor.spend(NODE_WORK * cluster.len() as u64 + board.drawing.nodes().len() as u64)?;
    let flow = flow_of(board);
    let along = flow.axis();
    let across = along.other();
    let gap = board.measures.gap.max(2.0 * board.settings.spacing);
    let mut members = members(board, cluster, along);
    let order = assign_layers(&mut members);
    let depths = depths(board, &members, along, gap);
    let levels = levels(board, &members, &order, across, gap);

    let sign = if flow.is_forward() { 1.0 } else { -1.0 };
    let mut extents = Vec::new();
    for (member, level) in members.iter().zip(levels) {
        let mut centre = [level; 2];
        centre[along] = sign * depths[member.layer];
        extents.push(Extent::around(centre, member.half));
    }
    let Some(hull) = extents.iter().copied().reduce(Extent::hull) else {
        return Ok(());
    };
    let mut corner = [0.0; 2];
    if let Some(bounds) = bounds_of(board) {
        corner[along] = customs.snap(board, bounds.lo[along], 0.0);
        corner[across] = customs.snap(board, bounds.hi[across] + gap, 0.0);
    }
    for (&node, extent) in cluster.iter().zip(extents) {
        let centre = Axis::ALL.map(|axis| extent.centre()[axis] - hull.lo[axis] + corner[axis]);
        let half = half_size(&board.drawing.nodes()[node.index()]);
        board.scene.place(node, Extent::around(centre, half));
    }
    Ok(())
}

/// The flow that was asked for, or that most drawn edges follow, or the file's.
fn flow_of(board: &Board) -> Direction {
    if let Some(side) = board.settings.flow {
        return side.into();
    }
    let mut votes = [0.0; 4];
    votes[board
        .settings
        .usual_flow
        .map_or(Direction::East, Direction::from)] = 1.5;
    for edge in board.drawing.edges() {
        let (Some(source), Some(target)) = (
            board.scene.extent(edge.source),
            board.scene.extent(edge.target),
        ) else {
            continue;
        };
        for axis in Axis::ALL {
            if source.hi[axis] < target.lo[axis] {
                votes[axis.forward()] += 1.0;
            } else if target.hi[axis] < source.lo[axis] {
                votes[axis.forward().opposite()] += 1.0;
            }
        }
    }
    let most = Direction::ALL
        .into_iter()
        .max_by(|&a, &b| f64::total_cmp(&votes[a], &votes[b]));
    most.unwrap_or(Direction::East)
}

/// A node of the cluster. Members refer to each other by their positions in it.
struct Member {
    half: [f64; 2],
    successors: Vec<Successor>,
    layer: usize,
    /// The successors that hang on it.
    children: Vec<Successor>,
}

#[derive(Clone, Copy)]
struct Successor {
    member: usize,
    /// The gap along the flow that the edge needs.
    least_gap: f64,
    /// How far across the successor must be for the ports to line up.
    offset: f64,
}

fn members(board: &Board, cluster: &[NodeId], along: Axis) -> Vec<Member> {
    let positions: BTreeMap<NodeId, usize> = cluster.iter().copied().zip(0..).collect();
    let member = |&node: &NodeId| {
        let edges = board
            .edges_at(node)
            .iter()
            .map(|edge| &board.drawing.edges()[edge.index()]);
        let successors = edges
            .filter(|edge| edge.target != node)
            .map(|edge| Successor {
                member: positions[&edge.target],
                least_gap: least_gap(board, edge)[along],
                offset: port_offset(edge, EdgeEnd::Source, along.other())
                    - port_offset(edge, EdgeEnd::Target, along.other()),
            });
        Member {
            half: half_size(&board.drawing.nodes()[node.index()]),
            successors: successors.collect(),
            layer: 0,
            children: Vec::new(),
        }
    };
    cluster.iter().map(member).collect()
}

/// Gives each member its layer and its children, and returns the members with children before their parents.
fn assign_layers(members: &mut [Member]) -> Vec<usize> {
    let order = postorder(members);
    let mut is_done = vec![false; members.len()];
    let mut parents = vec![None; members.len()];
    for &member in order.iter().rev() {
        is_done[member] = true;
        // An edge to a member that is done closes a cycle, and runs against the flow.
        members[member]
            .successors
            .retain(|next| !is_done[next.member]);
        for next in members[member].successors.clone() {
            if members[next.member].layer <= members[member].layer {
                members[next.member].layer = members[member].layer + 1;
                parents[next.member] = Some(member);
            }
        }
    }
    for &member in &order {
        // A source moves up to its nearest successor, which shortens that edge.
        let nearest = members[member]
            .successors
            .iter()
            .map(|next| members[next.member].layer)
            .min();
        if let Some(nearest) = nearest
            && members[member].layer == 0
        {
            members[member].layer = nearest - 1;
        }
        for next in members[member].successors.clone() {
            if parents[next.member] == Some(member) {
                parents[next.member] = None;
                members[member].children.push(next);
            }
        }
    }
    order
}

/// The members as a depth-first search finishes them.
fn postorder(members: &[Member]) -> Vec<usize> {
    let mut is_seen = vec![false; members.len()];
    let mut order = Vec::new();
    for root in 0..members.len() {
        if is_seen[root] {
            continue;
        }
        is_seen[root] = true;
        let mut path = vec![(root, members[root].successors.iter().rev())];
        while let Some((member, successors)) = path.last_mut() {
            match successors.find(|next| !is_seen[next.member]) {
                Some(next) => {
                    is_seen[next.member] = true;
                    path.push((next.member, members[next.member].successors.iter().rev()));
                }
                None => {
                    order.push(*member);
                    path.pop();
                }
            }
        }
    }
    order
}

/// By layer, how far along the flow its centre line is.
fn depths(board: &Board, members: &[Member], along: Axis, gap: f64) -> Vec<f64> {
    let count = members
        .iter()
        .map(|member| member.layer + 1)
        .max()
        .unwrap_or(0);
    let mut halves: Vec<f64> = vec![0.0; count];
    let mut gaps = vec![gap; count];
    for member in members {
        halves[member.layer] = halves[member.layer].max(member.half[along]);
        for next in &member.successors {
            gaps[member.layer] = gaps[member.layer].max(board.round(next.least_gap));
        }
    }
    let mut reached = 0.0;
    let mut depths = Vec::new();
    for (half, gap) in halves.into_iter().zip(gaps) {
        depths.push(reached + half);
        reached += 2.0 * half + gap;
    }
    depths
}

/// By layer, the span across the flow that some subtrees take.
type Outline = BTreeMap<usize, [f64; 2]>;

/// By member, how far across the flow its centre is.
fn levels(board: &Board, members: &[Member], order: &[usize], across: Axis, gap: f64) -> Vec<f64> {
    // Until the last pass, a level is measured from the parent's.
    let mut levels = vec![0.0; members.len()];
    let mut outlines = vec![Outline::new(); members.len()];
    for &index in order {
        let member = &members[index];
        let mut outline = Outline::new();
        for child in &member.children {
            let mut subtree = std::mem::take(&mut outlines[child.member]);
            // An edge that skips layers keeps a way through them.
            subtree.extend(
                (member.layer + 1..members[child.member].layer).map(|layer| (layer, [0.0; 2])),
            );
            levels[child.member] = append(&mut outline, subtree, gap);
        }
        let middle = match member.children.as_slice() {
            [] => 0.0,
            [only] => -only.offset,
            [.., last] if member.children.len().is_multiple_of(2) => {
                board.round(levels[last.member] / 2.0)
            }
            // With a middle child, one edge is straight.
            children => levels[children[children.len() / 2].member],
        };
        if middle != 0.0 {
            for child in &member.children {
                levels[child.member] -= middle;
            }
            for span in outline.values_mut() {
                *span = span.map(|level| level - middle);
            }
        }
        outline.insert(member.layer, [-member.half[across], member.half[across]]);
        outlines[index] = outline;
    }
    let mut forest = Outline::new();
    for &root in order {
        if !outlines[root].is_empty() {
            levels[root] = append(&mut forest, std::mem::take(&mut outlines[root]), gap);
        }
    }
    for &index in order.iter().rev() {
        for child in &members[index].children {
            levels[child.member] += levels[index];
        }
    }
    levels
}

/// Adds a subtree a gap beyond an outline, and returns the level of its root.
fn append(outline: &mut Outline, subtree: Outline, gap: f64) -> f64 {
    if outline.is_empty() {
        *outline = subtree;
        return 0.0;
    }
    let needs = subtree
        .iter()
        .filter_map(|(layer, span)| Some(outline.get(layer)?[1] + gap - span[0]));
    let level = needs.fold(0.0, f64::max);
    for (layer, span) in subtree {
        let span = span.map(|side| side + level);
        outline.entry(layer).or_insert(span)[1] = span[1];
    }
    level
}
