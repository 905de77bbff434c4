//! What each edge of a diagram says about its author's habits.

use orthoext_geometry::Direction;
use orthoext_model::{EdgeId, NodeId};

use crate::board::{Board, Tip};
use crate::region::Region;

/// At a hub, an end is compared with this many others only.
const MOST_TIPS: usize = 64;

/// The votes of all edges whose ends are placed, by edge.
pub(crate) struct Survey {
    pub(crate) votes: Vec<Option<Vote>>,
    /// For each direction, the share of the edges that advance in it.
    pub(crate) advances: [f64; 4],
}

pub(crate) struct Vote {
    pub(crate) region: Region,
    /// The sides that it leaves by, if it has a route.
    pub(crate) sides: Option<[Direction; 2]>,
    /// Whether the author drew it.
    pub(crate) is_authors: bool,
    /// By end, if the author drew it.
    pub(crate) ports: [Option<PortVote>; 2],
}

#[derive(Clone, Copy)]
pub(crate) struct PortVote {
    pub(crate) is_at_middle: bool,
    pub(crate) siblings: Siblings,
}

/// How close an end is to the nearest edge with the same source, or the same target.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Siblings {
    None,
    OnOtherSide,
    OnSameSide,
    OnSamePort,
}

impl Siblings {
    pub(crate) fn of(tip: &Tip, others: &[Tip]) -> Self {
        let closeness = |other: &Tip| {
            if other.end != tip.end || other.edge == tip.edge {
                Self::None
            } else if other.shares_port_with(tip) {
                Self::OnSamePort
            } else if other.side == tip.side {
                Self::OnSameSide
            } else {
                Self::OnOtherSide
            }
        };
        others
            .iter()
            .take(MOST_TIPS)
            .map(closeness)
            .max()
            .unwrap_or(Self::None)
    }
}

impl Survey {
    pub(crate) fn of(board: &Board) -> Self {
        let edges = (0..board.drawing.edges().len()).map(EdgeId::new);
        let mut votes: Vec<Option<Vote>> = edges.map(|edge| vote(board, edge)).collect();
        for node in (0..board.drawing.nodes().len()).map(NodeId::new) {
            let Some(extent) = board.scene.extent(node) else {
                continue;
            };
            let mut tips = board.tips(node);
            tips.retain(|tip| board.drawing.edges()[tip.edge.index()].route.is_some());
            for tip in &tips {
                let middle = extent.centre()[tip.side.axis().other()];
                if let Some(vote) = &mut votes[tip.edge.index()] {
                    vote.ports[tip.end as usize] = Some(PortVote {
                        is_at_middle: board.are_equal(tip.along(), middle),
                        siblings: Siblings::of(tip, &tips),
                    });
                }
            }
        }
        let count = votes.iter().flatten().count().max(1) as f64;
        let advances = Direction::ALL.map(|direction| {
            let advancing = votes
                .iter()
                .flatten()
                .filter(|vote| vote.region.advances(direction));
            advancing.count() as f64 / count
        });
        Self { votes, advances }
    }
}

fn vote(board: &Board, edge: EdgeId) -> Option<Vote> {
    let [source, target] = board.ends(edge)?;
    let own = board.drawing.edge(edge)?;
    if own.source == own.target {
        return None;
    }
    let sides = match orthoext_model::EdgeEnd::BOTH.map(|end| board.tip(edge, end)) {
        [Some(source), Some(target)] => Some([source.side, target.side]),
        _ => None,
    };
    Some(Vote {
        region: Region::of(source, target),
        sides,
        is_authors: own.route.is_some(),
        ports: [None; 2],
    })
}
