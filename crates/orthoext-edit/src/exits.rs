//! The places at which an edge might leave a node, each with its price.

use orthoext_geometry::Direction;
use orthoext_model::{EdgeEnd, EdgeId, NodeId, Port};
use orthoext_plan::{Extent, Position};
use orthoext_route::Exit;

use crate::board::{Board, Tip};
use crate::habits::PortHabits;
use crate::survey::Siblings;
use crate::terms::{fan, mixed, off_middle};

/// On a side in use, the middles of this many of the widest free stretches are tried.
const MOST_STRETCHES: usize = 3;
const MOST_TRUNKS_PER_SIDE: usize = 3;
/// When the usual places fail, a side is tried at this many more.
const PLACES_IN_NEED: u32 = 16;

/// One end of an edge that is being routed.
pub(crate) struct End<'a> {
    pub(crate) board: &'a Board<'a>,
    pub(crate) edge: EdgeId,
    pub(crate) end: EdgeEnd,
    pub(crate) extent: Extent,
    /// The box at the other end.
    pub(crate) far: Extent,
    pub(crate) habits: &'a PortHabits,
}

/// Which places are tried besides the usual ones.
#[derive(Clone, Copy)]
pub(crate) enum Extra {
    None,
    /// That of the edge's present route.
    Present(Position),
    /// Many, along each side.
    All,
}

impl End<'_> {
    fn node(&self) -> NodeId {
        self.board.drawing.edges()[self.edge.index()].node_at(self.end)
    }

    pub(crate) fn exits(&self, extra: Extra) -> Vec<Exit> {
        let tips = self.board.tips(self.node());
        let mut exits: Vec<Exit> = Vec::new();
        for port in self.board.drawing.edges()[self.edge.index()].allowed_ports(self.end) {
            let side = Direction::from(port.side);
            for along in self.places(port, &tips, extra) {
                let tip = self.tip(side, along);
                if !exits
                    .iter()
                    .any(|exit| exit.side == side && exit.at == tip.at)
                {
                    exits.extend(self.exit(tip, &tips, port.offset.is_some()));
                }
            }
        }
        exits
    }

    fn tip(&self, side: Direction, along: f64) -> Tip {
        let mut at = if side.is_forward() {
            self.extent.hi
        } else {
            self.extent.lo
        };
        at[side.axis().other()] = along;
        Tip {
            edge: self.edge,
            end: self.end,
            side,
            at,
        }
    }

    /// Coordinates along the port's side.
    fn places(&self, port: Port, tips: &[Tip], extra: Extra) -> Vec<f64> {
        let side = Direction::from(port.side);
        let axis = side.axis().other();
        let (lo, hi) = (self.extent.lo[axis], self.extent.hi[axis]);
        let middle = self.extent.centre()[axis];
        if port.offset.is_some() || self.extent.lo == self.extent.hi {
            return vec![middle + port.offset.unwrap_or(0.0)];
        }
        let mut taken: Vec<f64> = tips
            .iter()
            .filter(|tip| tip.side == side)
            .map(Tip::along)
            .collect();
        taken.sort_by(|a, b| (a - middle).abs().total_cmp(&(b - middle).abs()));
        taken.dedup();

        let mut places = vec![middle];
        places.extend(taken.iter().take(MOST_TRUNKS_PER_SIDE));
        // A straight edge: to the other box's middle, or through the middle of what the two have in common.
        let corner = ((hi - lo) / 8.0).min(self.board.measures.stub / 2.0);
        let shared = lo
            .max(self.far.lo[axis])
            .midpoint(hi.min(self.far.hi[axis]));
        let mut facing = vec![self.far.centre()[axis], shared];
        facing.extend(self.far_pins(side));
        places.extend(
            facing
                .into_iter()
                .filter(|place| (lo + corner..=hi - corner).contains(place)),
        );
        if !taken.is_empty() || self.extent == self.far {
            places.extend(self.free_stretches(taken, [lo, hi]));
        }
        match extra {
            Extra::Present(at) if self.tip(side, at[axis]).at == at => places.push(at[axis]),
            Extra::All => {
                let step = (hi - lo) / f64::from(PLACES_IN_NEED + 1);
                places.extend((1..=PLACES_IN_NEED).map(|place| lo + step * f64::from(place)));
            }
            _ => {}
        }
        places.retain(|&place| lo < place && place < hi);
        places
    }

    /// Where the other end's declared ports that face this side are.
    fn far_pins(&self, side: Direction) -> Vec<f64> {
        let ports = self.board.drawing.edges()[self.edge.index()].ports(other(self.end));
        let facing = ports
            .iter()
            .filter(|port| Direction::from(port.side) == side.opposite());
        let middle = self.far.centre()[side.axis().other()];
        facing
            .filter_map(|port| Some(middle + port.offset?))
            .collect()
    }

    fn free_stretches(&self, mut taken: Vec<f64>, [lo, hi]: [f64; 2]) -> Vec<f64> {
        if taken.is_empty() {
            taken.push(lo.midpoint(hi));
        }
        taken.extend([lo, hi]);
        taken.sort_by(f64::total_cmp);
        let mut stretches: Vec<&[f64]> = taken.windows(2).collect();
        stretches.sort_by(|a, b| (b[1] - b[0]).total_cmp(&(a[1] - a[0])));
        let middle = |stretch: &&[f64]| {
            let exact = stretch[0].midpoint(stretch[1]);
            let is_wide = stretch[1] - stretch[0] > 4.0 * self.board.measures.grain;
            if is_wide {
                self.board.round(exact)
            } else {
                exact
            }
        };
        stretches.iter().take(MOST_STRETCHES).map(middle).collect()
    }

    /// There is none at a port that is taken and must not be shared.
    fn exit(&self, tip: Tip, tips: &[Tip], is_pinned: bool) -> Option<Exit> {
        let mates: Vec<&Tip> = tips
            .iter()
            .filter(|other| other.shares_port_with(&tip))
            .collect();
        let is_point = self.extent.lo == self.extent.hi;
        let may_share = |mate: &&Tip| is_pinned || self.may_join(mate);
        // At a point, the router knows best which old edges are in the way, as slanted ones take no side.
        if !is_point && !mates.iter().all(may_share) {
            return None;
        }
        let mut on_side = tips.iter().filter(|other| other.side == tip.side);
        let is_side_in_use = on_side.clone().next().is_some();
        let middle = self.extent.centre()[tip.side.axis().other()];
        let mut price = fan(
            self.habits,
            Siblings::of(&tip, tips),
            self.board.allows_trunk(self.node(), self.end),
        );
        price += mixed(on_side.any(|other| other.end != self.end));
        if !is_pinned && mates.is_empty() && !self.board.are_equal(tip.along(), middle) {
            price += off_middle(self.habits, is_side_in_use);
        }
        let mates = mates
            .iter()
            .filter(|_| !is_point)
            .map(|mate| mate.edge)
            .collect();
        Some(Exit {
            side: tip.side,
            at: tip.at,
            price,
            mates,
        })
    }

    /// A trunk must suggest no edge that is not there: its edges run the same way, and are alone at their far ends.
    fn may_join(&self, mate: &Tip) -> bool {
        let edges = self.board.drawing.edges();
        let far_end = other(self.end);
        let far_node = edges[mate.edge.index()].node_at(far_end);
        if !self.board.allows_trunk(self.node(), self.end)
            || mate.end != self.end
            || far_node == edges[self.edge.index()].node_at(far_end)
        {
            return false;
        }
        let Some(far_tip) = self.board.tip(mate.edge, far_end) else {
            return false;
        };
        !self
            .board
            .tips(far_node)
            .iter()
            .any(|tip| tip.shares_port_with(&far_tip))
    }
}

fn other(end: EdgeEnd) -> EdgeEnd {
    match end {
        EdgeEnd::Source => EdgeEnd::Target,
        EdgeEnd::Target => EdgeEnd::Source,
    }
}
