//! A model as routes: one total order that extends what the model says about the coordinates.

use orthoext_geometry::{Axis, Direction};
use orthoext_problem::{FaceId, Layout, Line, LinkId, Segment, Spot};

use crate::learner::{Lit, Node};
use crate::model::{Dart, Model};

/// The work of placing a point, which reads rows that are one word longer for so many nodes.
const WORK_PER_SPOT: usize = 10;
const NODES_PER_WORK: usize = 64;

pub(crate) struct DrawnRoute {
    pub(crate) link: LinkId,
    pub(crate) face: (FaceId, Lit),
    pub(crate) first_axis: Axis,
    /// From the route's start, which may be the link's target.
    pub(crate) spots: Vec<Spot>,
    pub(crate) headings: Vec<Direction>,
}

impl DrawnRoute {
    pub(crate) fn segment(&self, index: usize) -> Segment {
        Segment {
            from: self.spots[index],
            to: self.spots[index + 1],
        }
    }
}

pub(crate) struct Snapshot {
    pub(crate) routes: Vec<DrawnRoute>,
}

impl Snapshot {
    pub(crate) fn of(model: &mut Model, links: &[LinkId]) -> Self {
        let mut rulers = Axis::ALL.map(|axis| Ruler::new(model, axis));
        let route = |&link: &LinkId| {
            let (first_axis, segments) = model.shape(link);
            let route = &model.routes[link];
            let spot = |index: usize| {
                Axis::ALL
                    .map(|axis| rulers[axis].line(model, route.corner(first_axis, index)[axis]))
            };
            let headings = route.headings[..segments]
                .iter()
                .map(|lits| model.chosen(lits))
                .collect();
            DrawnRoute {
                link,
                face: model.face(link),
                first_axis,
                spots: (0..=segments).map(spot).collect(),
                headings,
            }
        };
        let routes: Vec<DrawnRoute> = links.iter().map(route).collect();
        let spots: usize = routes.iter().map(|route| route.spots.len()).sum();
        model
            .learner
            .charge(spots * (WORK_PER_SPOT + model.learner.node_count(Axis::X) / NODES_PER_WORK));
        Self { routes }
    }

    /// It must have every link, in order.
    pub(crate) fn layout(&self, model: &Model) -> Layout {
        let from_source = |route: &DrawnRoute| {
            let mut spots = route.spots.clone();
            if model.routes[route.link].start != Dart::both(route.link)[0] {
                spots.reverse();
            }
            spots
        };
        Layout::new(self.routes.iter().map(from_source).collect())
    }
}

/// Puts a coordinate in the strip before the first given line that it cannot pass. Within a strip, the more
/// coordinates must come after one, the earlier it is; ties are broken so that only equal coordinates coincide.
struct Ruler {
    axis: Axis,
    given: Vec<(i32, Node)>,
    beyond: i32,
    known: Vec<Option<Line>>,
}

impl Ruler {
    fn new(model: &Model, axis: Axis) -> Self {
        let given: Vec<(i32, Node)> = model.lines[axis]
            .iter()
            .map(|(&slot, &node)| (slot, node))
            .collect();
        let beyond = given.last().map_or(1, |&(slot, _)| slot + 1);
        Self {
            axis,
            given,
            beyond,
            known: vec![None; model.learner.node_count(axis)],
        }
    }

    fn line(&mut self, model: &Model, node: Node) -> Line {
        if let Some(line) = self.known[node] {
            return line;
        }
        let is_at_most = |a, b| model.learner.is_at_most(self.axis, a, b);
        let passed = self
            .given
            .partition_point(|&(_, given)| !is_at_most(node, given));
        let slot = match self.given.get(passed) {
            Some(&(slot, given)) if is_at_most(given, node) => slot,
            Some(&(slot, _)) => slot - 1,
            None => self.beyond,
        };
        let count = self.known.len() as u32;
        let (followers, class) = model.learner.standing(self.axis, node);
        let line = Line::new(slot, (count - followers) * count + class.index() as u32 + 1);
        self.known[node] = Some(line);
        line
    }
}
