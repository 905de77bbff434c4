//! What an edge pays for.

use orthoext_geometry::{Axis, Direction};
use orthoext_model::{Edge, EdgeId, NodeId};
use orthoext_plan::{Extent, Position};
use orthoext_route::Tariff;

use crate::arithmetic::{ln, power};
use crate::board::Board;
use crate::habits::{Habits, PortHabits};
use crate::region::Region;
use crate::survey::Siblings;
use crate::weights;

/// The tariff of one edge whose ends are placed.
pub(crate) struct EdgeTerms<'a> {
    board: &'a Board<'a>,
    nodes: [NodeId; 2],
    ends: [Extent; 2],
    sides: [[f64; 4]; 4],
    rarity_of_crossings: f64,
    /// Whether its ports are declared, so that it has no choice about trunks.
    is_pinned: bool,
}

impl<'a> EdgeTerms<'a> {
    pub(crate) fn new(board: &'a Board, habits: &Habits, ends: [Extent; 2], edge: &Edge) -> Self {
        let sides = unusual_sides(habits, Region::of(ends[0], ends[1]));
        Self {
            board,
            ends,
            sides,
            rarity_of_crossings: rarity_of_crossings(board),
            nodes: [edge.source, edge.target],
            is_pinned: edge.has_ports(),
        }
    }
}

/// Where wires are dense, crossings are normal, and weaving round them would do more harm.
fn rarity_of_crossings(board: &Board) -> f64 {
    /// A random line in a usual diagram crosses at most this many edges for each gap of its length.
    const USUAL_CONGESTION: f64 = 0.9;
    (USUAL_CONGESTION / (board.scene.congestion() * board.measures.gap)).min(1.0)
}

/// Edges to the same region leave by the same sides; and where that says little, by the diagram's usual ones.
fn unusual_sides(habits: &Habits, region: Region) -> [[f64; 4]; 4] {
    /// So that one vote does not rule out all else.
    const DOUBT: f64 = 0.3;
    const SHARE_OF_OVERALL: f64 = 0.45;
    let local = &habits.sides_by_region[region.index()];
    let top = |counts: &[[f64; 4]; 4]| counts.iter().flatten().copied().fold(0.0, f64::max);
    let (local_top, overall_top) = (top(local), top(&habits.sides));
    Direction::ALL.map(|source| {
        Direction::ALL.map(|target| {
            let here = ln((local_top + DOUBT) / (local[source][target] + DOUBT));
            let overall = ln(overall_top / habits.sides[source][target]);
            weights::SIDES * (here + SHARE_OF_OVERALL * overall)
        })
    })
}

/// Siblings fan out from one side, even from one port, or each from its own, as the diagram's others do.
pub(crate) fn fan(habits: &PortHabits, siblings: Siblings, has_trunks: bool) -> f64 {
    const SHARE_OF_PORT: f64 = 0.5;
    if siblings == Siblings::None {
        return 0.0;
    }
    let mut odds = habits
        .beside_siblings
        .odds(siblings >= Siblings::OnSameSide);
    if siblings >= Siblings::OnSameSide && has_trunks {
        odds += SHARE_OF_PORT * habits.on_its_port.odds(siblings == Siblings::OnSamePort);
    }
    weights::FAN * odds
}

/// Edges that come in and go out on one side blur the flow.
pub(crate) fn mixed(has_opposites_on_side: bool) -> f64 {
    if has_opposites_on_side {
        weights::MIXED
    } else {
        0.0
    }
}

/// Authors snap to the middle of a side, though less so where an edge is there already.
pub(crate) fn off_middle(habits: &PortHabits, is_side_in_use: bool) -> f64 {
    const EXCUSED: f64 = 0.6;
    let surprise = -ln(1.0 - habits.at_middle.share());
    weights::OFF_MIDDLE * surprise * if is_side_in_use { EXCUSED } else { 1.0 }
}

impl Tariff for EdgeTerms<'_> {
    /// The eye must follow each bend.
    fn bend(&self) -> f64 {
        if self.board.settings.is_frugal {
            weights::FRUGAL_BEND
        } else {
            weights::BEND
        }
    }

    /// Long edges are hard to follow, but a trunk is there anyway.
    fn length(&self, is_on_trunk: bool) -> f64 {
        let share = if is_on_trunk { 2.0 / 3.0 } else { 1.0 };
        share * weights::LENGTH / self.board.measures.gap
    }

    /// A crossing may be taken for a junction, and an oblique one looks like a mistake.
    fn crossing(&self, is_oblique: bool) -> f64 {
        let settings = self.board.settings;
        match settings.crossing_cost {
            _ if settings.is_frugal && is_oblique => 2.0 * weights::FRUGAL_CROSSING,
            _ if settings.is_frugal => weights::FRUGAL_CROSSING,
            Some(bends) => bends * weights::BEND,
            None => weights::CROSSING * self.rarity_of_crossings,
        }
    }

    /// Two edges at one node could as well have left it in the other order.
    fn surcharge(&self, crossed: EdgeId) -> f64 {
        let other = &self.board.drawing.edges()[crossed.index()];
        let is_neighbour = self.nodes.contains(&other.source) || self.nodes.contains(&other.target);
        if is_neighbour {
            weights::NEEDLESS_CROSSING
        } else {
            0.0
        }
    }

    fn sides(&self, [source, target]: [Direction; 2]) -> f64 {
        self.sides[source][target]
    }

    /// An edge that leaves on one trunk and arrives on another suggests edges between all their ends.
    fn two_trunks(&self) -> f64 {
        if self.is_pinned { 0.0 } else { f64::INFINITY }
    }

    /// An edge that hugs a box seems to belong to it.
    fn beside_box(&self, distance: f64, length: f64) -> f64 {
        let measures = self.board.measures;
        let mut closeness = power(shortfall(distance, measures.stub), 2);
        if distance < measures.stub / 3.0 {
            closeness += 3.0;
        }
        weights::TIGHT * closeness * length / (20.0 * measures.hair)
    }

    /// Two lines that run close merge into one. The square makes those in a channel spread evenly.
    fn beside_line(&self, distance: f64, length: f64) -> f64 {
        let hair = self.board.measures.hair;
        let closeness = 3.0 * power(shortfall(distance, 10.0 * hair), 2);
        weights::TIGHT * closeness * length / (40.0 * hair)
    }

    /// Text that is struck through cannot be read, so that is a last resort. A box's own label is no obstacle to its
    /// edges, and hardly one where it sticks out.
    fn through_text(&self, text: NodeId) -> f64 {
        let Some(text) = self.board.scene.extent(text) else {
            return 0.0;
        };
        let host = self
            .ends
            .iter()
            .find(|end| end.meets(&Extent::at(text.centre())));
        match host {
            _ if self.board.settings.is_frugal => f64::INFINITY,
            Some(&host) if host.grown(self.board.measures.stub / 4.0).holds(&text) => 0.0,
            Some(_) => weights::THROUGH_OWN_LABEL,
            None => weights::THROUGH_TEXT,
        }
    }

    /// An edge has no business outside a group that holds both its ends, nor in one that holds neither, unless that
    /// is a lane between them.
    fn border(&self, group: NodeId) -> f64 {
        let Some(frame) = self.board.scene.extent(group) else {
            return 0.0;
        };
        match self.ends.map(|end| frame.meets(&Extent::at(end.centre()))) {
            [true, true] => weights::TRESPASS,
            [false, false] if !self.board.is_lane(group) => weights::TRESPASS,
            _ => 0.0,
        }
    }

    fn proportions(&self, points: &[Position], is_on_trunk: &[bool]) -> f64 {
        self.short_runs(points) + off_centre(points, is_on_trunk)
    }
}

impl EdgeTerms<'_> {
    /// An end needs room for its arrowhead, and a tiny jog looks like a slip of the hand.
    fn short_runs(&self, points: &[Position]) -> f64 {
        let measures = self.board.measures;
        let mut shortness = 0.0;
        for (index, pair) in points.windows(2).enumerate() {
            let length = length(pair[0], pair[1]);
            if index == 0 || index + 2 == points.len() {
                let lack = shortfall(length, measures.stub);
                shortness += lack + 6.0 * lack * lack;
            } else {
                shortness += 3.0 * shortfall(length, 30.0 * measures.hair);
            }
        }
        weights::TIGHT * shortness
    }
}

/// The middle of a Z lies halfway between its boxes, unless it follows a trunk.
fn off_centre(points: &[Position], is_on_trunk: &[bool]) -> f64 {
    let &[start, first, second, end] = points else {
        return 0.0;
    };
    let axis = if start[Axis::Y] == first[Axis::Y] {
        Axis::X
    } else {
        Axis::Y
    };
    let is_u = (start[axis] < first[axis]) != (second[axis] < end[axis]);
    if is_u || is_on_trunk[1] {
        return 0.0;
    }
    let (before, after) = (length(start, first), length(second, end));
    weights::OFF_CENTRE * ((before - after).abs() / (before + after)).sqrt()
}

/// By what share a length is less than wanted.
fn shortfall(length: f64, wanted: f64) -> f64 {
    (1.0 - length / wanted).clamp(0.0, 1.0)
}

fn length(from: Position, to: Position) -> f64 {
    (from[0] - to[0]).abs() + (from[1] - to[1]).abs()
}
