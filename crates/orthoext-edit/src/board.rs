//! A diagram while it is being completed.

use orthoext_geometry::{Axis, Direction};
use orthoext_model::{Drawing, EdgeEnd, EdgeId, NodeId, Role, Trunks};
use orthoext_plan::{Extent, Position};
use orthoext_route::{Lengths, Scene, Thing};

use crate::measures::{Measures, distance, measures};
use crate::settings::Settings;
use crate::weights;

/// A graph with at most this many edges for a node is a tree, or nearly.
const TREE_LIKE: f64 = 1.5;
/// With less than this share of its edges drawn, a diagram does not show whether its author likes trunks.
const TELLING_SHARE: f64 = 0.2;

const FAN_OF_A_HUB: usize = 3;

/// A route that can expect this many crossings is slow to find, since many ways are about as bad.
pub(crate) const CROSSINGS_OF_A_THICKET: f64 = 3.0;

pub(crate) struct Board<'a> {
    pub(crate) drawing: &'a Drawing,
    pub(crate) settings: &'a Settings,
    pub(crate) measures: Measures,
    pub(crate) scene: Scene,
    /// A node with this many edges in, or out, may have a trunk for them.
    least_fan: Option<usize>,
    edges_at: Vec<Vec<EdgeId>>,
    lanes: Vec<NodeId>,
}

/// Where a route leaves a node.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tip {
    pub(crate) edge: EdgeId,
    pub(crate) end: EdgeEnd,
    pub(crate) side: Direction,
    pub(crate) at: Position,
}

impl Tip {
    /// Its coordinate along its side.
    pub(crate) fn along(&self) -> f64 {
        self.at[self.side.axis().other()]
    }

    pub(crate) fn shares_port_with(&self, other: &Self) -> bool {
        self.edge != other.edge && self.side == other.side && self.along() == other.along()
    }
}

impl<'a> Board<'a> {
    pub(crate) fn new(drawing: &'a Drawing, settings: &'a Settings) -> Self {
        let measures = measures(drawing);
        let mut edges_at = vec![Vec::new(); drawing.nodes().len()];
        for (index, edge) in drawing.edges().iter().enumerate() {
            edges_at[edge.source.index()].push(EdgeId::new(index));
            if edge.target != edge.source {
                edges_at[edge.target.index()].push(EdgeId::new(index));
            }
        }
        let mut board = Self {
            drawing,
            settings,
            measures,
            scene: Scene::new(drawing, 3.0 * measures.stub),
            least_fan: None,
            edges_at,
            lanes: Vec::new(),
        };
        board.lanes = board.find_lanes();
        board.least_fan = match settings.trunks {
            Trunks::Yes => Some(2),
            Trunks::No => None,
            _ => board.usual_least_fan(),
        };
        board
    }

    /// Where too little is drawn to tell, the hubs of a tree get trunks. In a dense graph they would hide what joins what.
    fn usual_least_fan(&self) -> Option<usize> {
        let mut joined_nodes = 0;
        for node in (0..self.edges_at.len()).map(NodeId::new) {
            let tips = self.tips(node);
            if tips.iter().any(|tip| {
                tips.iter()
                    .any(|other| other.end == tip.end && other.shares_port_with(tip))
            }) {
                return Some(2);
            }
            if !self.edges_at(node).is_empty() {
                joined_nodes += 1;
            }
        }
        let edges = self.drawing.edges().len() as f64;
        let drawn = edges - self.drawing.missing_edges().count() as f64;
        let is_tree_like = edges <= TREE_LIKE * f64::from(joined_nodes);
        (drawn < TELLING_SHARE * edges && is_tree_like).then_some(FAN_OF_A_HUB)
    }

    /// Whether edges with this end at this node may share a port to which they are not pinned.
    pub(crate) fn allows_trunk(&self, node: NodeId, end: EdgeEnd) -> bool {
        let Some(least) = self.least_fan else {
            return false;
        };
        let edges = self
            .edges_at(node)
            .iter()
            .map(|edge| &self.drawing.edges()[edge.index()]);
        edges
            .filter(|edge| edge.node_at(end) == node)
            .take(least)
            .count()
            == least
    }

    /// Whether a group has a whole side in common with another, as lanes and the columns of a table do.
    pub(crate) fn is_lane(&self, group: NodeId) -> bool {
        self.lanes.contains(&group)
    }

    fn find_lanes(&self) -> Vec<NodeId> {
        let mut lanes = Vec::new();
        for (index, node) in self.drawing.nodes().iter().enumerate() {
            let Some(frame) = Extent::of(node).filter(|_| node.role == Role::Group) else {
                continue;
            };
            let id = NodeId::new(index);
            let mut is_lane = false;
            for side in frame.sides() {
                self.scene.near(side.grown(self.measures.hair), |item| {
                    let Thing::Border(other) = item.thing else {
                        return;
                    };
                    let is_same = |axis: Axis| {
                        self.are_equal(item.from[axis], side.lo[axis])
                            && self.are_equal(item.to[axis], side.hi[axis])
                    };
                    // A group's header shares a side with it too, but lies inside.
                    let is_beside = self
                        .scene
                        .extent(other)
                        .is_some_and(|other| distance(frame, other) > -self.measures.stub / 4.0);
                    is_lane |= other != id && is_beside && Axis::ALL.into_iter().all(is_same);
                });
            }
            if is_lane {
                lanes.push(id);
            }
        }
        lanes
    }

    /// A loop is listed once.
    pub(crate) fn edges_at(&self, node: NodeId) -> &[EdgeId] {
        &self.edges_at[node.index()]
    }

    /// The extents of an edge's source and target, if both are placed.
    pub(crate) fn ends(&self, edge: EdgeId) -> Option<[Extent; 2]> {
        let edge = self.drawing.edge(edge)?;
        Some([
            self.scene.extent(edge.source)?,
            self.scene.extent(edge.target)?,
        ])
    }

    /// A slanted end takes the side that it is nearest to leaving by.
    pub(crate) fn tip(&self, edge: EdgeId, end: EdgeEnd) -> Option<Tip> {
        let (at, next) = match (end, self.scene.route(edge)?) {
            (EdgeEnd::Source, &[at, next, ..]) | (EdgeEnd::Target, &[.., next, at]) => (at, next),
            _ => return None,
        };
        let [dx, dy] = Axis::ALL.map(|axis| (next[axis] - at[axis]).abs());
        let axis = if dx >= dy { Axis::X } else { Axis::Y };
        let side = if next[axis] > at[axis] {
            axis.forward()
        } else {
            axis.forward().opposite()
        };
        Some(Tip {
            edge,
            end,
            side,
            at,
        })
    }

    pub(crate) fn tips(&self, node: NodeId) -> Vec<Tip> {
        let mut tips = Vec::new();
        for &edge in self.edges_at(node) {
            for end in EdgeEnd::BOTH {
                if self.drawing.edges()[edge.index()].node_at(end) == node {
                    tips.extend(self.tip(edge, end));
                }
            }
        }
        tips
    }

    pub(crate) fn lengths(&self) -> Lengths {
        let Measures {
            gap,
            stub,
            hair,
            grain,
            ..
        } = self.measures;
        let spacing = self.settings.spacing;
        Lengths {
            spacing,
            stub,
            track: self.round(10.0 * hair),
            margin: self.round((2.0 * gap + 3.0 * stub).max(self.longest_detour())) + 3.0 * spacing,
            grain,
        }
    }

    /// How far out of its way an edge goes to save a crossing, if the caller has named its cost.
    fn longest_detour(&self) -> f64 {
        let Some(bends) = self.settings.crossing_cost else {
            return 0.0;
        };
        let there_and_back = bends * weights::BEND / weights::LENGTH * self.measures.gap;
        let bounds = self.scene.bounds().grown(self.measures.stub);
        (there_and_back / 2.0).min(bounds.length(Axis::X).max(bounds.length(Axis::Y)))
    }

    /// To a tidy number.
    pub(crate) fn round(&self, value: f64) -> f64 {
        (value / self.measures.grain).round() * self.measures.grain
    }

    /// Whether the eye takes two lengths or coordinates for the same.
    pub(crate) fn are_equal(&self, a: f64, b: f64) -> bool {
        (a - b).abs() <= 1.5 * self.measures.hair
    }
}
