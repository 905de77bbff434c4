//! What ties a sketch's coordinates on one axis to each other and to the fixed drawing.
//!
//! Points are numbered as in the sketch: the nodes' centres, then each point of each route.

use orthoext_geometry::{Axis, Direction};
use orthoext_model::{EdgeEnd, EdgeId, NodeId};
use orthoext_plan::{Extent, Kind, Position, Sketch, half_size};
use petgraph::unionfind::UnionFind;

use crate::setting::Setting;

pub(crate) struct Ties<'a> {
    sketch: &'a Sketch,
    setting: &'a Setting<'a>,
    axis: Axis,
    /// Points with the same coordinate.
    pub(crate) classes: UnionFind<usize>,
    /// Points on the fixed drawing, with their coordinates.
    pub(crate) given: Vec<(usize, f64)>,
    pub(crate) links: Vec<Link>,
    /// The ends that slide along a box.
    pub(crate) ports: Vec<Tip>,
}

/// A route's end.
pub(crate) struct Tip {
    pub(crate) point: usize,
    pub(crate) node: NodeId,
    pub(crate) heading: Heading,
}

/// How a route leaves a node.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Heading {
    is_along_axis: bool,
    is_forward: bool,
}

/// A route's end at a fixed distance from the centre of a new box: on a side across the axis, or at a declared port.
pub(crate) struct Link {
    pub(crate) point: usize,
    /// The point that is the box's centre.
    pub(crate) centre: usize,
    pub(crate) offset: f64,
}

impl<'a> Ties<'a> {
    pub(crate) fn new(
        sketch: &'a Sketch,
        setting: &'a Setting<'a>,
        axis: Axis,
        points: usize,
    ) -> Self {
        let mut ties = Self {
            sketch,
            setting,
            axis,
            classes: UnionFind::new(points),
            given: Vec::new(),
            links: Vec::new(),
            ports: Vec::new(),
        };
        ties.tie_routes();
        ties
    }

    pub(crate) fn sketched(&self, node: NodeId) -> Option<usize> {
        self.sketch
            .nodes
            .binary_search_by_key(&node, |node| node.id)
            .ok()
    }

    pub(crate) fn anchor(&self, node: NodeId) -> Option<Extent> {
        let canvas = self.setting.canvas;
        canvas
            .anchor_of
            .get(&node)
            .map(|&anchor| canvas.anchors[anchor].extent)
    }

    fn tie_routes(&mut self) {
        let axis = self.axis;
        let mut first = self.sketch.nodes.len();
        let mut trunks = Vec::new();
        for (id, route) in &self.sketch.edges {
            let edge = &self.setting.drawing.edges()[id.index()];
            // Ranks come from methods that know no fixed places.
            let may_be_pinned = edge.has_ports() && !self.sketch.is_ranked.contains(&true);
            for index in 1..route.len() {
                if route[index - 1][axis] == route[index][axis] {
                    self.classes.union(first + index - 1, first + index);
                    if may_be_pinned {
                        trunks.push((
                            first + index,
                            Extent::between(route[index - 1], route[index]),
                        ));
                    }
                }
            }
            let last = route.len() - 1;
            for (end, [own, next]) in [
                (EdgeEnd::Source, [0, 1]),
                (EdgeEnd::Target, [last, last - 1]),
            ] {
                let tip = Tip {
                    point: first + own,
                    node: edge.node_at(end),
                    heading: Heading {
                        is_along_axis: route[own][axis] != route[next][axis],
                        is_forward: route[own] < route[next],
                    },
                };
                if may_be_pinned
                    && let Some(offset) = self.declared_offset(*id, end, &tip, route[own])
                {
                    self.pin(&tip, offset);
                } else {
                    self.tie(tip);
                }
            }
            first += route.len();
        }
        self.tie_trunks(trunks);
    }

    /// The offset along the axis of the declared port that an end is at, or else nearest to. `None` if it may slide.
    fn declared_offset(&self, id: EdgeId, end: EdgeEnd, tip: &Tip, place: Position) -> Option<f64> {
        let drawing = self.setting.drawing;
        if tip.heading.is_along_axis || !drawing.nodes()[tip.node.index()].is_box() {
            return None;
        }
        let centre = match self.anchor(tip.node) {
            Some(extent) => extent.centre(),
            None => self.sketch.nodes[self.sketched(tip.node)?].centre,
        };
        let miss = |offset: f64| (centre[self.axis] + offset - place[self.axis]).abs();
        let mut ports = drawing.edges()[id.index()].allowed_ports(end);
        ports.retain(|port| {
            let side = Direction::from(port.side);
            side.axis() != self.axis && side.is_forward() == tip.heading.is_forward
        });
        let offsets = ports.iter().filter_map(|port| port.offset);
        let nearest = offsets.min_by(|&a, &b| miss(a).total_cmp(&miss(b)))?;
        let may_slide = ports.iter().any(|port| port.offset.is_none());
        (miss(nearest) == 0.0 || !may_slide).then_some(nearest)
    }

    /// Keeps a point at a distance from its node's centre.
    fn pin(&mut self, tip: &Tip, offset: f64) {
        if let Some(extent) = self.anchor(tip.node) {
            self.given
                .push((tip.point, extent.centre()[self.axis] + offset));
        } else if let Some(centre) = self.sketched(tip.node) {
            self.links.push(Link {
                point: tip.point,
                centre,
                offset,
            });
        }
    }

    fn tie(&mut self, tip: Tip) {
        let node = &self.setting.drawing.nodes()[tip.node.index()];
        let Heading {
            is_along_axis,
            is_forward,
        } = tip.heading;
        if node.is_box() && !is_along_axis {
            self.ports.push(tip);
        } else if let Some(Extent { lo, hi }) = self.anchor(tip.node) {
            let corner = if is_forward { hi } else { lo };
            self.given.push((tip.point, corner[self.axis]));
        } else if node.is_box() {
            let half = half_size(node)[self.axis];
            self.pin(&tip, if is_forward { half } else { -half });
        } else if let Some(centre) = self.sketched(tip.node) {
            self.classes.union(tip.point, centre);
        }
    }

    /// Segments across the axis that are in line and touch belong to mates, and stay together. Each comes with a point.
    fn tie_trunks(&mut self, mut segments: Vec<(usize, Extent)>) {
        let axis = self.axis;
        let other = axis.other();
        if segments.is_empty() {
            return;
        }
        segments.sort_by(|(_, a), (_, b)| {
            a.lo[axis]
                .total_cmp(&b.lo[axis])
                .then(a.lo[other].total_cmp(&b.lo[other]))
        });
        let mut trunks: Vec<(usize, Extent)> = Vec::new();
        for (point, segment) in segments {
            match trunks.last_mut() {
                Some((first, trunk)) if trunk.meets(&segment) => {
                    self.classes.union(*first, point);
                    *trunk = trunk.hull(segment);
                }
                _ => trunks.push((point, segment)),
            }
        }
        for old in &self.setting.canvas.scenery.obstacles {
            if old.kind != Kind::Segment || old.extent.length(axis) > 0.0 {
                continue;
            }
            let at = old.extent.lo[axis];
            let in_line = &trunks[trunks.partition_point(|(_, trunk)| trunk.lo[axis] < at)..];
            for (point, trunk) in in_line.iter().take_while(|(_, trunk)| trunk.lo[axis] == at) {
                if trunk.meets(&old.extent) {
                    self.given.push((*point, at));
                }
            }
        }
    }
}
