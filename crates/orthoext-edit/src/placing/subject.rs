//! One node that is to be placed, and all that bears on where it goes.

use orthoext_geometry::{Axis, Direction};
use orthoext_model::{Edge, EdgeEnd, EdgeId, NodeId, Role};
use orthoext_plan::{Extent, Position, half_size};

use super::customs::Customs;
use crate::arithmetic::{ln, power};
use crate::board::Board;
use crate::habits::Habits;
use crate::region::Region;
use crate::survey::Survey;

/// How many of the most kindred edges are copied. Each has one bit of a `u64`.
const MOST_TWINS: usize = 40;
/// How many of the nearest boxes a node may line up with.
const MOST_BOXES: usize = 120;
/// A node without neighbours stays close to this many boxes. Close to one only, many such nodes would make a long row.
const LATEST_BOXES: usize = 60;
/// The kin with which the drawing's gap votes for an edge's usual gap.
const PRIOR_GAP_KIN: f64 = 0.1;

/// The added surprise at an edge that does not advance where all others do.
const BREACH: f64 = 2.0;
/// The share of edges that advance is raised to this power, so that a few exceptions undo the rule.
const STRICTNESS: u32 = 10;

/// A node to place, on the board as it is now.
pub(super) struct Subject {
    pub node: NodeId,
    /// Half its width and height.
    pub half: [f64; 2],
    /// Its edges to placed nodes.
    pub links: Vec<Link>,
    /// By the end at which it is, whether some of its edges lead to nodes that are still missing.
    pub awaits_fan: [bool; 2],
    /// What it should be close to: its neighbours or, if it has none, its group or the latest boxes.
    pub anchors: Vec<Extent>,
    /// The boxes nearest to the anchors.
    pub boxes: Vec<Nearby>,
    /// The group that it must lie in.
    pub group: Option<Extent>,
    /// The hull of all that is drawn.
    pub bounds: Extent,
}

/// A placed box.
pub(super) struct Nearby {
    pub node: NodeId,
    pub extent: Extent,
    /// Whether it has the subject's size.
    pub is_alike: bool,
    /// Whether it was missing too.
    pub is_new: bool,
}

/// An edge between the subject and a placed neighbour.
pub(super) struct Link {
    pub edge: EdgeId,
    /// The end at which the subject is.
    pub end: EdgeEnd,
    pub neighbour: Extent,
    /// Whether the neighbour was missing too.
    pub is_new: bool,
    /// The neighbour's innermost group.
    pub group: Option<NodeId>,
    pub habits: Habits,
    /// How rarely kindred edges point as this one would, as a logarithm, by the subject's [`Lie`] in x and in y.
    pub surprises: [[f64; 3]; 3],
    pub twins: Vec<Twin>,
    /// By axis, the gap that kindred edges span.
    pub usual_gap: [f64; 2],
    /// By axis, the gap that holds the edge's arrowhead and its text.
    pub least_gap: [f64; 2],
    /// The coordinates of the subject's centre at which the two ports line up.
    pub in_line: Position,
    /// The directions from the neighbour in which declared sides ask for the subject.
    pub pinned: Vec<Direction>,
    /// The placed nodes that are to the neighbour what the subject is: its other targets, or its other sources.
    pub siblings: Vec<Sibling>,
    /// Whether more siblings are still to be placed.
    pub awaits_siblings: bool,
}

pub(super) struct Sibling {
    pub node: NodeId,
    pub extent: Extent,
}

/// A kindred edge, as seen from the end that stands for the neighbour.
pub(super) struct Twin {
    pub kin: f64,
    /// From centre to centre.
    pub offset: [f64; 2],
    /// From side to side.
    pub gap: [f64; 2],
}

/// Where a box lies along one axis, as seen from another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Lie {
    Before,
    Level,
    After,
}

impl Subject {
    /// The node must not be on the board.
    pub(super) fn of(board: &Board, customs: &Customs, node: NodeId) -> Self {
        let declared = &board.drawing.nodes()[node.index()];
        let half = half_size(declared);
        let edges = board.edges_at(node).iter();
        let links: Vec<Link> = edges
            .filter_map(|&edge| Link::of(board, customs, node, edge))
            .collect();
        let awaits_fan = EdgeEnd::BOTH.map(|end| {
            let edges = board
                .edges_at(node)
                .iter()
                .map(|edge| &board.drawing.edges()[edge.index()]);
            let fan = edges.filter(|edge| edge.node_at(end) == node && edge.source != edge.target);
            fan.count() > links.iter().filter(|link| link.end == end).count()
        });
        let group = declared.group.and_then(|group| board.scene.extent(group));
        let mut boxes = placed_boxes(board, customs, half);

        let mut anchors: Vec<Extent> = links.iter().map(|link| link.neighbour).collect();
        let bounds = bounds_of(board).unwrap_or(Extent::at(half));
        if anchors.is_empty() {
            match group {
                None if !boxes.is_empty() => anchors.extend(
                    boxes
                        .iter()
                        .rev()
                        .take(LATEST_BOXES)
                        .map(|latest| latest.extent),
                ),
                _ => anchors.push(group.unwrap_or(bounds)),
            }
        }
        if boxes.len() > MOST_BOXES {
            let centre = group.unwrap_or(anchors[0]);
            let remoteness = |other: &Nearby| centre.distance(&other.extent);
            // Neither which boxes stay nor their order is left to the selection, which may differ between platforms.
            boxes.select_nth_unstable_by(MOST_BOXES, |a, b| {
                let by_remoteness = remoteness(a).total_cmp(&remoteness(b));
                by_remoteness.then(a.node.cmp(&b.node))
            });
            boxes.truncate(MOST_BOXES);
            boxes.sort_by_key(|other| other.node);
        }
        Self {
            node,
            half,
            links,
            awaits_fan,
            anchors,
            boxes,
            group,
            bounds,
        }
    }

    /// The neighbours at the links that have the subject at this end.
    pub(super) fn fan(&self, end: EdgeEnd) -> impl Iterator<Item = Extent> + Clone {
        self.links
            .iter()
            .filter(move |link| link.end == end)
            .map(|link| link.neighbour)
    }
}

impl Link {
    fn of(board: &Board, customs: &Customs, node: NodeId, id: EdgeId) -> Option<Self> {
        let edge = &board.drawing.edges()[id.index()];
        let (end, far_end) = if edge.source == node {
            (EdgeEnd::Source, EdgeEnd::Target)
        } else {
            (EdgeEnd::Target, EdgeEnd::Source)
        };
        let hub = edge.node_at(far_end);
        let neighbour = board.scene.extent(hub)?;
        let habits = Habits::of(board, &customs.survey, id);

        let kindred = habits.kindred.iter().filter_map(|&(kin, other)| {
            let other = board.drawing.edge(other)?;
            let from = board.scene.extent(other.node_at(far_end))?;
            let to = board.scene.extent(other.node_at(end))?;
            Some(Twin {
                kin,
                offset: Axis::ALL.map(|axis| to.centre()[axis] - from.centre()[axis]),
                gap: Axis::ALL.map(|axis| from.gap_along(axis, &to)),
            })
        });
        let twins: Vec<Twin> = kindred.take(MOST_TWINS).collect();

        let mut siblings = Vec::new();
        let mut awaits_siblings = false;
        for &other in board.edges_at(hub) {
            let other = &board.drawing.edges()[other.index()];
            let sibling = other.node_at(end);
            if sibling != hub && sibling != node {
                match board.scene.extent(sibling) {
                    Some(extent) => siblings.push(Sibling {
                        node: sibling,
                        extent,
                    }),
                    None => awaits_siblings = true,
                }
            }
        }

        let least_gap = least_gap(board, edge);
        let outwards = pinned_direction(edge, far_end);
        let inwards = pinned_direction(edge, end).map(Direction::opposite);
        Some(Self {
            edge: id,
            end,
            neighbour,
            is_new: board.drawing.nodes()[hub.index()].position.is_none(),
            group: customs.group_at(&neighbour),
            surprises: surprises(&habits, &customs.survey, end),
            usual_gap: Axis::ALL.map(|axis| usual_gap(board, &twins, axis).max(least_gap[axis])),
            least_gap,
            in_line: Axis::ALL.map(|axis| {
                neighbour.centre()[axis] + port_offset(edge, far_end, axis)
                    - port_offset(edge, end, axis)
            }),
            pinned: outwards.into_iter().chain(inwards).collect(),
            habits,
            twins,
            siblings,
            awaits_siblings,
        })
    }
}

/// The other end of each edge at a node.
pub(super) fn neighbours<'a>(board: &'a Board, node: NodeId) -> impl Iterator<Item = NodeId> + 'a {
    board.edges_at(node).iter().map(move |edge| {
        let edge = &board.drawing.edges()[edge.index()];
        if edge.source == node {
            edge.target
        } else {
            edge.source
        }
    })
}

/// By axis, the gap that holds an edge's arrowhead and its text.
pub(super) fn least_gap(board: &Board, edge: &Edge) -> [f64; 2] {
    let stub = board.measures.stub;
    match &edge.label {
        Some(label) => [label.size.width, label.size.height].map(|length| length + 2.0 * stub),
        None => [stub; 2],
    }
}

/// How far from the middle of its side an end's declared port is, along an axis.
pub(super) fn port_offset(edge: &Edge, end: EdgeEnd, axis: Axis) -> f64 {
    match edge.ports(end) {
        [port] if Direction::from(port.side).axis() != axis => port.offset.unwrap_or(0.0),
        _ => 0.0,
    }
}

/// The hull of all nodes and routes on the board.
pub(super) fn bounds_of(board: &Board) -> Option<Extent> {
    let nodes = board.drawing.nodes().iter().enumerate();
    let extents = nodes
        .filter(|(_, node)| node.role != Role::Hidden)
        .filter_map(|(index, _)| board.scene.extent(NodeId::new(index)));
    let routes =
        (0..board.drawing.edges().len()).filter_map(|index| board.scene.route(EdgeId::new(index)));
    extents
        .chain(routes.flatten().copied().map(Extent::at))
        .reduce(Extent::hull)
}

fn placed_boxes(board: &Board, customs: &Customs, half: [f64; 2]) -> Vec<Nearby> {
    let own = Extent::around([0.0; 2], half);
    let nodes = board.drawing.nodes().iter().enumerate();
    nodes
        .filter(|(_, node)| node.role == Role::Vertex)
        .filter_map(|(index, node)| {
            let extent = board.scene.extent(NodeId::new(index))?;
            Some(Nearby {
                node: NodeId::new(index),
                extent,
                is_alike: customs.alike(&own, &extent),
                is_new: node.position.is_none(),
            })
        })
        .collect()
}

/// The direction in which an edge must leave one of its ends, if it has no choice.
fn pinned_direction(edge: &Edge, end: EdgeEnd) -> Option<Direction> {
    let ports = edge.allowed_ports(end);
    let side = ports.first()?.side;
    ports
        .iter()
        .all(|port| port.side == side)
        .then_some(side.into())
}

fn surprises(habits: &Habits, survey: &Survey, end: EdgeEnd) -> [[f64; 3]; 3] {
    // A region is seen from the source.
    let steps = match end {
        EdgeEnd::Source => [1, 0, -1],
        EdgeEnd::Target => [-1, 0, 1],
    };
    let surprise = |region: Region| {
        let stalls = Direction::ALL
            .into_iter()
            .filter(|&direction| !region.advances(direction));
        let breach: f64 = stalls
            .map(|direction| power(survey.advances[direction], STRICTNESS))
            .sum();
        BREACH * breach - ln(habits.region_share(region))
    };
    steps.map(|x| steps.map(|y| surprise(Region([x, y]))))
}

/// The median, weighted by kin, of the gaps that the twins span along an axis.
fn usual_gap(board: &Board, twins: &[Twin], axis: Axis) -> f64 {
    let spanning = twins.iter().filter(|twin| twin.gap[axis] > 0.0);
    let mut votes: Vec<(f64, f64)> = spanning.map(|twin| (twin.gap[axis], twin.kin)).collect();
    votes.push((board.measures.gap, PRIOR_GAP_KIN));
    votes.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut to_median = votes.iter().map(|(_, kin)| kin).sum::<f64>() / 2.0;
    for (gap, kin) in votes {
        to_median -= kin;
        if to_median <= 0.0 {
            return gap.max(board.settings.spacing);
        }
    }
    board.measures.gap
}
