//! What is drawn so far, and the rules on what may be added.

use orthoext_model::{Coord, Drawing, EdgeEnd, Port, Role};

use super::lattice::{Area, Heading, Point, to_point};

/// A straight piece of an edge.
#[derive(Clone, Copy)]
pub(super) struct Segment {
    pub(super) edge: usize,
    pub(super) from: Point,
    pub(super) to: Point,
    pub(super) area: Area,
    /// The nodes at which it starts and finishes its edge.
    pub(super) ends: [Option<usize>; 2],
}

/// A place of a box at which an edge ends, and which an edge that is pinned to it may share.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Joint {
    pub(super) node: usize,
    pub(super) place: Point,
}

/// The nodes and segments that are drawn, old and new.
pub(super) struct Board<'a> {
    instance: &'a Drawing,
    /// The spacing, but at least one step, since things must not touch.
    clearance: i32,
    /// By node.
    pub(super) areas: Vec<Option<Area>>,
    /// Those of one edge follow each other.
    pub(super) segments: Vec<Segment>,
    /// By edge and end.
    pub(super) joints: Vec<[Option<Joint>; 2]>,
}

impl<'a> Board<'a> {
    pub(super) fn new(instance: &'a Drawing, spacing: f64) -> Self {
        let extents = instance.nodes().iter().map(|node| node.extent());
        let mut board = Self {
            instance,
            clearance: (spacing.ceil() as i32).max(1),
            areas: extents.map(|extent| extent.map(Area::of)).collect(),
            segments: Vec::new(),
            joints: vec![[None; 2]; instance.edges().len()],
        };
        for (index, edge) in instance.edges().iter().enumerate() {
            if let Some(points) = instance.polyline(edge) {
                let nodes = EdgeEnd::BOTH.map(|end| edge.node_at(end).index());
                board.add_old_edge(index, nodes, points.collect());
            }
        }
        board
    }

    fn add_old_edge(&mut self, edge: usize, nodes: [usize; 2], points: Vec<Coord>) {
        let last = points.len() - 2;
        for (position, pair) in points.windows(2).enumerate() {
            let (from, to) = (to_point(pair[0]), to_point(pair[1]));
            let mut ends = [None; 2];
            if position == 0 {
                ends[0] = Some(nodes[0]);
                self.joints[edge][0] = Some(Joint {
                    node: nodes[0],
                    place: from,
                });
            }
            if position == last {
                ends[1] = Some(nodes[1]);
                self.joints[edge][1] = Some(Joint {
                    node: nodes[1],
                    place: to,
                });
            }
            let area = Area::between(from, to);
            self.segments.push(Segment {
                edge,
                from,
                to,
                area,
                ends,
            });
        }
    }

    /// All that is drawn, with room round it for a few edges or a new box.
    pub(super) fn surroundings(&self) -> Area {
        const LANES: i32 = 2;
        const ROOM_FOR_A_BOX: i32 = 2;
        let segments = self.segments.iter().map(|segment| segment.area);
        let mut areas = self.areas.iter().flatten().copied().chain(segments);
        let mut all = areas.next().unwrap_or(Area::between([0; 2], [0; 2]));
        for area in areas {
            all.low = Area::between(all.low, area.low).low;
            all.high = Area::between(all.high, area.high).high;
        }
        let margin = LANES * self.clearance + ROOM_FOR_A_BOX;
        Area {
            low: all.low.map(|value| value - margin),
            high: all.high.map(|value| value + margin),
        }
    }

    /// What a node would cover with its centre here.
    pub(super) fn area_at(&self, node: usize, centre: Point) -> Area {
        let reach = match self.instance.nodes()[node].size {
            Some(size) => [size.width as i32 / 2, size.height as i32 / 2],
            None => [0; 2],
        };
        Area::around(centre, reach)
    }

    /// Whether a missing node may cover this area. A segment that leads to it is not in its way.
    pub(super) fn admits_node(&self, node: usize, area: Area) -> bool {
        let nodes = self.instance.nodes();
        let parent = nodes[node].group.map(|group| group.index());
        for (index, other) in self.areas.iter().enumerate() {
            let Some(other) = *other else { continue };
            let is_inside = area.is_inside(other, self.clearance);
            let is_outside = area.is_clear_of(other, self.clearance);
            let is_allowed = match nodes[index].role {
                Role::Group if parent == Some(index) => is_inside,
                Role::Group => is_inside || is_outside,
                Role::Hidden => true,
                _ => is_outside,
            };
            if !is_allowed {
                return false;
            }
        }
        self.segments.iter().all(|segment| {
            segment.ends[1] == Some(node) || segment.area.is_clear_of(area, self.clearance)
        })
    }

    /// How many crossings the next segment of an edge makes, or nothing if it breaks a rule.
    pub(super) fn crossings_of(&self, new: &Segment) -> Option<usize> {
        for (index, area) in self.areas.iter().enumerate() {
            if let Some(area) = *area
                && !new.area.is_clear_of(area, self.clearance)
                && !new.ends.contains(&Some(index))
                && !matches!(
                    self.instance.nodes()[index].role,
                    Role::Group | Role::Hidden
                )
            {
                return None;
            }
        }
        let mut crossings = 0;
        for (index, other) in self.segments.iter().enumerate() {
            if new.area.is_clear_of(other.area, self.clearance) {
                continue;
            }
            let is_own = other.edge == new.edge;
            let is_previous = is_own && index + 1 == self.segments.len();
            if is_previous || self.part_at_a_point(new, other) {
                continue;
            }
            if is_own {
                return None;
            } else if new.area.crosses(other.area) {
                crossings += 1;
            } else if !self.are_mates(new.edge, other.edge) {
                return None;
            }
        }
        Some(crossings)
    }

    /// Whether both end at one point, and leave it by different sides.
    fn part_at_a_point(&self, a: &Segment, b: &Segment) -> bool {
        let is_shared_point =
            |&node: &usize| b.ends.contains(&Some(node)) && !self.instance.nodes()[node].is_box();
        a.ends.iter().flatten().any(is_shared_point) && a.area.meets_in_a_point(b.area)
    }

    fn are_mates(&self, a: usize, b: usize) -> bool {
        let mut own = self.joints[a].iter().flatten();
        own.any(|&joint| self.joints[b].contains(&Some(joint)))
    }
}

/// Where an edge may meet a node by this port. A box's corners are on no side.
pub(super) fn places(area: Area, port: Port) -> Area {
    if area.is_point() {
        return area;
    }
    let heading = Heading::out_of(port.side);
    let mut side = area;
    if heading.sign > 0 {
        side.low[heading.axis] = area.high[heading.axis];
    } else {
        side.high[heading.axis] = area.low[heading.axis];
    }
    let along = heading.across();
    if let Some(offset) = port.offset {
        side.low[along] = area.centre()[along] + offset as i32;
        side.high[along] = side.low[along];
    } else {
        side.low[along] += 1;
        side.high[along] -= 1;
    }
    side
}

/// A missing edge shares an end only where it is pinned to one place of a box.
pub(super) fn joint(node: usize, area: Area, port: Port) -> Option<Joint> {
    if port.offset.is_none() || area.is_point() {
        return None;
    }
    let place = places(area, port).low;
    Some(Joint { node, place })
}
