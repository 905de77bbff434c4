//! What is usual for one missing edge. Every other edge votes, with more weight the more it is like this one.

use orthoext_geometry::{Axis, Direction};
use orthoext_model::{Edge, EdgeEnd, EdgeId, NodeId};
use orthoext_plan::half_size;

use crate::arithmetic::{ln, power};
use crate::board::Board;
use crate::region::Region;
use crate::survey::{PortVote, Siblings, Survey, Vote};

/// In a larger diagram, only the edges at the same nodes and a sample of the rest vote.
const MOST_VOTERS: usize = 200;
const MOST_KINDRED: usize = 40;

/// Without evidence, edges go right or down. Row by row, from the top left.
const REGION_PRIOR: [f64; Region::COUNT] = [0.04, 0.07, 0.11, 0.07, 0.02, 0.27, 0.08, 0.22, 0.12];
/// By the side of the source and then that of the target: right, bottom, left, top.
const SIDES_PRIOR: [[f64; 4]; 4] = [
    [0.025, 0.04, 0.22, 0.05],
    [0.03, 0.03, 0.06, 0.20],
    [0.07, 0.02, 0.035, 0.03],
    [0.02, 0.07, 0.04, 0.03],
];
const MASS_OF_SIDES_PRIOR: f64 = 2.0;
/// How an edge between opposite sides votes for the region straight ahead, and for those beside it.
const STRAIGHT_ON: [f64; 3] = [0.6, 0.15, 0.15];
/// The votes of a flow that was asked for, and of one that the file names.
const VOTES_OF_FLOW: [f64; 2] = [40.0, 3.0];

/// An edge without a route votes with this power of the share of edges that advance its way.
const UNANIMITY: u32 = 6;
/// A route of our own is weaker evidence than the author's.
const TRUST_IN_OWN_ROUTES: f64 = 0.7;
/// Without evidence: the shares of ends at the middle of a side, of siblings on one side, and of those on one port.
const AT_MIDDLE: f64 = 0.85;
const BESIDE_SIBLINGS: f64 = 0.5;
const ON_SIBLINGS_PORT: f64 = 0.7;

/// How often authors choose something, as votes for it among all votes.
#[derive(Clone, Copy)]
pub(crate) struct Rate {
    ayes: f64,
    votes: f64,
}

impl Rate {
    const fn prior(share: f64) -> Self {
        Self {
            ayes: share,
            votes: 1.0,
        }
    }

    fn vote(&mut self, is_for: bool, weight: f64) {
        self.votes += weight;
        if is_for {
            self.ayes += weight;
        }
    }

    pub(crate) fn share(self) -> f64 {
        self.ayes / self.votes
    }

    /// How much less likely this choice is than the likelier one, as a logarithm.
    pub(crate) fn odds(self, is_chosen: bool) -> f64 {
        let share = if is_chosen {
            self.share()
        } else {
            1.0 - self.share()
        };
        ln(share.max(1.0 - share) / share)
    }
}

/// What is usual at one end.
#[derive(Clone, Copy)]
pub(crate) struct PortHabits {
    pub(crate) at_middle: Rate,
    pub(crate) beside_siblings: Rate,
    /// Of the ends that are beside a sibling.
    pub(crate) on_its_port: Rate,
}

pub(crate) struct Habits {
    regions: [f64; Region::COUNT],
    /// By the source's side and the target's.
    pub(crate) sides: [[f64; 4]; 4],
    pub(crate) sides_by_region: [[[f64; 4]; 4]; Region::COUNT],
    pub(crate) ports: [PortHabits; 2],
    /// The edges that are most like this one, each with its weight, the greatest first.
    pub(crate) kindred: Vec<(f64, EdgeId)>,
}

impl Habits {
    pub(crate) fn of(board: &Board, survey: &Survey, id: EdgeId) -> Self {
        let mut habits = Self::priors(board);
        let edge = &board.drawing.edges()[id.index()];
        for voter in voters(board, edge) {
            let Some(vote) = survey.votes[voter.index()].as_ref().filter(|_| voter != id) else {
                continue;
            };
            let other = &board.drawing.edges()[voter.index()];
            let kin = kin(board, edge, other);
            habits.count_shape(survey, vote, kin);
            for end in EdgeEnd::BOTH {
                if let Some(port) = vote.ports[end as usize] {
                    let weight = likeness_of_ends(board, edge.node_at(end), other.node_at(end));
                    habits.ports[end as usize].count(port, weight);
                }
            }
            habits.kindred.push((kin, voter));
        }
        habits.kindred.sort_by(|a, b| b.0.total_cmp(&a.0));
        habits.kindred.truncate(MOST_KINDRED);
        habits
    }

    fn priors(board: &Board) -> Self {
        let port = PortHabits {
            at_middle: Rate::prior(AT_MIDDLE),
            beside_siblings: Rate::prior(BESIDE_SIBLINGS),
            on_its_port: Rate::prior(ON_SIBLINGS_PORT),
        };
        let mut habits = Self {
            regions: REGION_PRIOR,
            sides: SIDES_PRIOR.map(|row| row.map(|share| share * MASS_OF_SIDES_PRIOR)),
            sides_by_region: Default::default(),
            ports: [port; 2],
            kindred: Vec::new(),
        };
        let flows = [board.settings.flow, board.settings.usual_flow];
        for (flow, votes) in flows.into_iter().zip(VOTES_OF_FLOW) {
            if let Some(flow) = flow.map(Direction::from) {
                habits.count_straight_on(flow, votes);
                habits.sides[flow][flow.opposite()] += votes / 4.0;
                break;
            }
        }
        habits
    }

    fn count_straight_on(&mut self, direction: Direction, weight: f64) {
        for (region, share) in Region::towards(direction).into_iter().zip(STRAIGHT_ON) {
            self.regions[region.index()] += share * weight;
        }
    }

    fn count_shape(&mut self, survey: &Survey, vote: &Vote, kin: f64) {
        self.regions[vote.region.index()] += kin;
        if !vote.is_authors {
            // Left to itself, an edge would go straight, if nearly all edges advance that way.
            for side in Direction::ALL {
                if vote.region.advances(side) {
                    let weight = kin * power(survey.advances[side], UNANIMITY);
                    self.count_sides(vote.region, [side, side.opposite()], weight);
                }
            }
        }
        let Some([source, target]) = vote.sides else {
            return;
        };
        let kin = if vote.is_authors {
            kin
        } else {
            kin * TRUST_IN_OWN_ROUTES
        };
        self.count_sides(vote.region, [source, target], kin);
        // Otherwise a small tree would grow sideways.
        if source == target.opposite() {
            self.count_straight_on(source, kin);
        }
    }

    fn count_sides(&mut self, region: Region, [source, target]: [Direction; 2], weight: f64) {
        self.sides[source][target] += weight;
        self.sides_by_region[region.index()][source][target] += weight;
    }

    /// How often the target of such an edge lies in this region round its source.
    pub(crate) fn region_share(&self, region: Region) -> f64 {
        self.regions[region.index()] / self.regions.iter().sum::<f64>()
    }
}

impl PortHabits {
    fn count(&mut self, port: PortVote, weight: f64) {
        self.at_middle.vote(port.is_at_middle, weight);
        if port.siblings != Siblings::None {
            self.beside_siblings
                .vote(port.siblings >= Siblings::OnSameSide, weight);
        }
        if port.siblings >= Siblings::OnSameSide {
            self.on_its_port
                .vote(port.siblings == Siblings::OnSamePort, weight);
        }
    }
}

fn voters(board: &Board, edge: &Edge) -> Vec<EdgeId> {
    let count = board.drawing.edges().len();
    if count <= MOST_VOTERS {
        return (0..count).map(EdgeId::new).collect();
    }
    let quarter = MOST_VOTERS / 4;
    let mut voters: Vec<EdgeId> = (0..count)
        .step_by(count / quarter)
        .map(EdgeId::new)
        .collect();
    for node in [edge.source, edge.target] {
        voters.extend(board.edges_at(node).iter().take(quarter));
    }
    voters.sort_unstable();
    voters.dedup();
    voters
}

/// Size stands in for the kind of a node, which geometry does not tell.
pub(crate) fn are_alike(board: &Board, a: NodeId, b: NodeId) -> bool {
    let [a, b] = [a, b].map(|node| half_size(&board.drawing.nodes()[node.index()]));
    Axis::ALL
        .into_iter()
        .all(|axis| board.are_equal(2.0 * a[axis], 2.0 * b[axis]))
}

/// An edge between like boxes says more, a sibling more still, and a sibling that leads to a like box the most.
fn kin(board: &Board, edge: &Edge, other: &Edge) -> f64 {
    let like_sources = are_alike(board, edge.source, other.source);
    let like_targets = are_alike(board, edge.target, other.target);
    let mut kin = match (like_sources, like_targets) {
        (true, true) => 0.6,
        (false, false) => 0.1,
        _ => 0.2,
    };
    if edge.source == other.source || edge.target == other.target {
        kin += if like_sources && like_targets {
            1.5
        } else {
            0.5
        };
    }
    if edge.source == other.target || edge.target == other.source {
        kin += 0.5;
    }
    kin
}

fn likeness_of_ends(board: &Board, own: NodeId, other: NodeId) -> f64 {
    if own == other {
        1.65
    } else if are_alike(board, own, other) {
        0.65
    } else {
        0.15
    }
}
