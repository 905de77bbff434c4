//! Moves of several nodes at once, which no node would make alone.
//!
//! ```text
//!    ■──►□              ┌─►□
//!    │           ⇒    ■─┤            ■─►□─►□──────►■   ⇒   ■──►□──►□──►■
//!    └──►□              └─►□
//! ```

use orthoext_geometry::Axis;
use orthoext_model::{EdgeEnd, NodeId};
use orthoext_plan::{Extent, Position};
use orthoext_problem::{Monitor, Stopped};

use super::beam::LEAST_GAIN;
use super::customs::Customs;
use super::places::{Place, place_at, take_off};
use super::spans::{middle_of, shifted};
use super::subject::{Subject, neighbours};
use crate::board::Board;

/// New centres for some nodes.
type Slide = Vec<(NodeId, Position)>;

/// Centres the cluster's fans and spreads its chains, wherever that is cheaper.
pub(super) fn slide(
    board: &mut Board,
    customs: &Customs,
    cluster: &[NodeId],
    monitor: &mut dyn Monitor,
) -> Result<(), Stopped> {
    let mut hubs: Vec<NodeId> = cluster
        .iter()
        .flat_map(|&node| neighbours(board, node))
        .collect();
    hubs.sort();
    hubs.dedup();
    for hub in hubs {
        for end in EdgeEnd::BOTH {
            if let Some(slide) = centred_fan(board, cluster, hub, end) {
                attempt(board, customs, &slide, monitor)?;
            }
        }
    }
    for &node in cluster {
        for axis in Axis::ALL {
            if let Some(slide) = spread_chain(board, customs, cluster, node, axis) {
                attempt(board, customs, &slide, monitor)?;
            }
        }
    }
    Ok(())
}

/// The new nodes at this end of a hub's edges move across, with all that hangs on them, until the hub is at their middle.
fn centred_fan(board: &Board, cluster: &[NodeId], hub: NodeId, end: EdgeEnd) -> Option<Slide> {
    let edges = board.edges_at(hub).iter();
    let mut moving: Vec<NodeId> = edges
        .map(|edge| board.drawing.edges()[edge.index()].node_at(end))
        .collect();
    moving.retain(|&node| node != hub);
    moving.sort();
    moving.dedup();
    if moving.len() < 2 || !moving.iter().all(|node| cluster.contains(node)) {
        return None;
    }
    let centre = board.scene.extent(hub)?;
    let fan: Vec<Extent> = moving
        .iter()
        .filter_map(|&node| board.scene.extent(node))
        .collect();
    let hull = fan.iter().copied().reduce(Extent::hull)?;
    let across = Axis::ALL
        .into_iter()
        .find(|&axis| centre.gap_along(axis, &hull) > 0.0)?
        .other();
    let by = board.round(centre.centre()[across] - middle_of(across, fan)?);

    let mut visited = 0;
    while let Some(&node) = moving.get(visited) {
        visited += 1;
        for next in neighbours(board, node) {
            if next != hub && cluster.contains(&next) && !moving.contains(&next) {
                moving.push(next);
            }
        }
    }
    let moved = |&node: &NodeId| {
        Some((
            node,
            shifted(board.scene.extent(node)?, across, by).centre(),
        ))
    };
    moving.iter().map(moved).collect()
}

/// The row of new nodes that begins at this one gets equal gaps between the given nodes at its two ends.
fn spread_chain(
    board: &Board,
    customs: &Customs,
    cluster: &[NodeId],
    first: NodeId,
    axis: Axis,
) -> Option<Slide> {
    let in_row = |node: NodeId, sign: f64| {
        let here = board.scene.extent(node)?.centre();
        let others =
            neighbours(board, node).filter_map(|other| Some((other, board.scene.extent(other)?)));
        let ahead = |extent: &Extent| sign * (extent.centre()[axis] - here[axis]);
        others
            .filter(|(_, extent)| {
                ahead(extent) > 0.0
                    && customs.equal(extent.centre()[axis.other()], here[axis.other()])
            })
            .min_by(|(_, a), (_, b)| ahead(a).total_cmp(&ahead(b)))
    };
    let (_, start) = in_row(first, -1.0).filter(|(node, _)| !cluster.contains(node))?;
    let mut chain = Vec::new();
    let (mut node, mut extent) = (first, board.scene.extent(first)?);
    while cluster.contains(&node) {
        chain.push((node, extent));
        (node, extent) = in_row(node, 1.0)?;
    }
    let filled: f64 = chain.iter().map(|(_, extent)| extent.length(axis)).sum();
    let gap = (start.gap_along(axis, &extent) - filled) / (chain.len() + 1) as f64;
    let mut reached = start.hi[axis];
    let mut slide = Vec::new();
    for (node, extent) in chain {
        let half = extent.length(axis) / 2.0;
        let mut centre = extent.centre();
        centre[axis] = customs.snap(board, reached + gap + half, half);
        slide.push((node, centre));
        reached += gap + extent.length(axis);
    }
    Some(slide)
}

/// Makes a move if it is cheaper than staying.
fn attempt(
    board: &mut Board,
    customs: &Customs,
    slide: &Slide,
    monitor: &mut dyn Monitor,
) -> Result<(), Stopped> {
    let stays = |&(node, centre): &(NodeId, Position)| {
        board
            .scene
            .extent(node)
            .is_some_and(|extent| extent.centre() == centre)
    };
    if slide.len() < 2 || slide.iter().all(stays) {
        return Ok(());
    }
    let mut present: Vec<Place> = slide
        .iter()
        .filter_map(|&(node, _)| Place::lift(board, node))
        .collect();
    let staying: Slide = present
        .iter()
        .map(|place| (place.node, place.extent.centre()))
        .collect();
    let ceiling = match price(board, customs, &staying, f64::INFINITY, monitor)? {
        Some(places) => places.iter().map(|place| place.price).sum::<f64>() - LEAST_GAIN,
        None => f64::INFINITY,
    };
    // An edge went with the first of its ends to be lifted, so that end comes back last.
    present.reverse();
    for place in price(board, customs, slide, ceiling, monitor)?.unwrap_or(present) {
        place.put_on(board);
    }
    Ok(())
}

/// The nodes at their centres, each priced among those before it, unless that is forbidden or reaches the ceiling.
fn price(
    board: &mut Board,
    customs: &Customs,
    slide: &Slide,
    mut ceiling: f64,
    monitor: &mut dyn Monitor,
) -> Result<Option<Vec<Place>>, Stopped> {
    let mut places = Vec::new();
    for &(node, centre) in slide {
        let subject = Subject::of(board, customs, node);
        let Some(place) = place_at(board, customs, &subject, centre, ceiling, monitor)? else {
            break;
        };
        ceiling -= place.price;
        place.put_on(board);
        places.push(place);
    }
    for place in &places {
        take_off(board, place.node);
    }
    Ok((places.len() == slide.len()).then_some(places))
}
