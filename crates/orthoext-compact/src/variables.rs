//! A sketch along one axis: the lines that can move, and the stretches that they carry.

use orthoext_geometry::Axis;
use orthoext_model::{Drawing, NodeId};
use orthoext_plan::{Extent, Sketch, ends, half_size};
use petgraph::unionfind::UnionFind;

use crate::Setting;

/// A variable plus an offset, or just a number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Term {
    pub(crate) variable: Option<usize>,
    pub(crate) offset: f64,
}

impl Term {
    pub(crate) fn fixed(offset: f64) -> Self {
        Self {
            variable: None,
            offset,
        }
    }

    pub(crate) fn value(&self, values: &[f64]) -> f64 {
        self.variable
            .map_or(self.offset, |variable| values[variable] + self.offset)
    }
}

/// A point, a side or a segment that stands across the axis.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stretch {
    pub(crate) term: Term,
    /// Where the sketch has it.
    pub(crate) at: f64,
    pub(crate) across: [f64; 2],
    /// Whether each end is on a box, and so cannot see past it.
    pub(crate) is_at_box: [bool; 2],
    pub(crate) is_new: bool,
}

pub(crate) struct Variables {
    pub(crate) axis: Axis,
    /// Where the sketch has each variable.
    pub(crate) at: Vec<f64>,
    pub(crate) is_ranked: bool,
    /// By how much the edges shorten if a variable grows.
    pub(crate) pulls: Vec<i32>,
    pub(crate) stretches: Vec<Stretch>,
    /// Where segments along the axis end on boxes. The spacing holds round a corner too.
    pub(crate) tips: Vec<Stretch>,
    /// A port, and the middle of the side that it has to itself.
    pub(crate) wishes: Vec<(Term, Term)>,
    /// The sum of the new boxes' sizes.
    pub(crate) bulk: f64,
    /// For each node, then for each point of each route.
    terms: Vec<Term>,
}

/// A route's end.
struct Tip {
    point: usize,
    node: NodeId,
    /// Whether the route leaves along the axis, and whether it leaves forwards.
    heading: (bool, bool),
}

impl Variables {
    pub(crate) fn new(sketch: &Sketch, setting: &Setting, axis: Axis) -> Self {
        let points = sketch
            .nodes
            .iter()
            .map(|node| &node.centre)
            .chain(sketch.edges.iter().flat_map(|(_, route)| route));
        let at: Vec<f64> = points.map(|point| point[axis]).collect();
        let (is_ranked, classes) = (sketch.is_ranked[axis], UnionFind::new(at.len()));
        let mut ties = Ties {
            sketch,
            setting,
            axis,
            classes,
            given: Vec::new(),
            sides: Vec::new(),
            ports: Vec::new(),
        };
        ties.tie_routes();
        let (pulls, stretches, wishes) = (Vec::new(), Vec::new(), Vec::new());
        let mut this = Self {
            axis,
            at: Vec::new(),
            is_ranked,
            pulls,
            stretches,
            tips: Vec::new(),
            wishes,
            bulk: 0.0,
            terms: Vec::new(),
        };
        this.number(&at, &mut ties);
        this.add_nodes(sketch, setting.drawing);
        this.add_routes(sketch, setting.drawing);
        this.add_wishes(ties);
        this
    }

    fn number(&mut self, at: &[f64], ties: &mut Ties) {
        let mut of_class: Vec<Option<Term>> = vec![None; at.len()];
        for &(point, value) in &ties.given {
            of_class[ties.classes.find_mut(point)] = Some(Term::fixed(value));
        }
        let mut sides = ties.sides.iter().peekable();
        for (point, &at) in at.iter().enumerate() {
            let fresh = || {
                self.at.push(at);
                Term {
                    variable: Some(self.at.len() - 1),
                    offset: 0.0,
                }
            };
            self.terms
                .push(match sides.next_if(|side| side.0 == point) {
                    Some(&(_, node, offset)) => Term {
                        offset,
                        ..self.terms[node]
                    },
                    None => *of_class[ties.classes.find_mut(point)].get_or_insert_with(fresh),
                });
        }
        self.pulls = vec![0; self.at.len()];
    }

    fn add_nodes(&mut self, sketch: &Sketch, drawing: &Drawing) {
        for (node, &centre) in sketch.nodes.iter().zip(&self.terms) {
            let (half, Extent { lo, hi }) = (
                half_size(&drawing.nodes()[node.id.index()])[self.axis],
                node.extent,
            );
            let across = [lo, hi].map(|corner| corner[self.axis.other()]);
            let sides = [(-half, lo[self.axis]), (half, hi[self.axis])]
                .into_iter()
                .take(1 + usize::from(half > 0.0));
            let term = |offset: f64| Term {
                offset: centre.offset + offset,
                ..centre
            };
            self.stretches.extend(sides.map(|(offset, at)| Stretch {
                term: term(offset),
                at,
                across,
                is_at_box: [false; 2],
                is_new: true,
            }));
            self.bulk += 2.0 * half;
        }
    }

    fn add_routes(&mut self, sketch: &Sketch, drawing: &Drawing) {
        let (axis, mut first) = (self.axis, sketch.nodes.len());
        for (id, route) in &sketch.edges {
            let is_box = ends(drawing, *id).map(|node| drawing.nodes()[node.index()].is_box());
            for (index, pair) in route.windows(2).enumerate() {
                let terms = [self.terms[first + index], self.terms[first + index + 1]];
                let mut is_at_box = [
                    is_box[0] && index == 0,
                    is_box[1] && index + 2 == route.len(),
                ];
                if pair[0][axis] != pair[1][axis] {
                    let tip = |end: usize| Stretch {
                        term: terms[end],
                        at: pair[end][axis],
                        across: [pair[end][axis.other()]; 2],
                        is_at_box: [false; 2],
                        is_new: true,
                    };
                    self.tips
                        .extend((0..2).filter(|&end| is_at_box[end]).map(tip));
                    let pull = if pair[0][axis] < pair[1][axis] { 1 } else { -1 };
                    terms[0]
                        .variable
                        .inspect(|&variable| self.pulls[variable] += pull);
                    terms[1]
                        .variable
                        .inspect(|&variable| self.pulls[variable] -= pull);
                    continue;
                }
                let mut across = [pair[0][axis.other()], pair[1][axis.other()]];
                if across[0] > across[1] {
                    across.reverse();
                    is_at_box.reverse();
                }
                self.stretches.push(Stretch {
                    term: terms[0],
                    at: pair[0][axis],
                    across,
                    is_at_box,
                    is_new: true,
                });
            }
            first += route.len();
        }
    }

    /// The middles of fixed boxes come first, as a new box can still follow.
    fn add_wishes(&mut self, mut ties: Ties) {
        let mut ports = std::mem::take(&mut ties.ports);
        ports.sort_by_key(|tip| (ties.sketched(tip.node).is_some(), tip.node, tip.heading));
        for same_side in ports.chunk_by(|a, b| (a.node, a.heading) == (b.node, b.heading)) {
            if let [tip] = same_side {
                let fixed = || Some(Term::fixed(ties.anchor(tip.node)?.centre()[self.axis]));
                let middle = ties
                    .sketched(tip.node)
                    .map(|node| self.terms[node])
                    .or_else(fixed);
                self.wishes
                    .extend(middle.map(|middle| (self.terms[tip.point], middle)));
            }
        }
    }

    /// Writes values into the sketch, and says whether that changed it.
    pub(crate) fn store(&self, values: &[f64], sketch: &mut Sketch, drawing: &Drawing) -> bool {
        let axis = self.axis;
        let points = sketch
            .nodes
            .iter_mut()
            .map(|n| &mut n.centre)
            .chain(sketch.edges.iter_mut().flat_map(|(_, r)| r));
        points
            .zip(&self.terms)
            .for_each(|(point, term)| point[axis] = term.value(values));
        for node in &mut sketch.nodes {
            let half = half_size(&drawing.nodes()[node.id.index()])[axis];
            (node.extent.lo[axis], node.extent.hi[axis]) =
                (node.centre[axis] - half, node.centre[axis] + half);
        }
        std::mem::take(&mut sketch.is_ranked[axis]) || values != self.at
    }
}

/// What ties the points' coordinates to each other and to the fixed drawing.
struct Ties<'a> {
    sketch: &'a Sketch,
    setting: &'a Setting<'a>,
    axis: Axis,
    classes: UnionFind<usize>,
    given: Vec<(usize, f64)>,
    /// A point on a new box's side, with the box and the side's offset from its centre.
    sides: Vec<(usize, usize, f64)>,
    /// The ends that slide along a box.
    ports: Vec<Tip>,
}

impl Ties<'_> {
    fn sketched(&self, node: NodeId) -> Option<usize> {
        self.sketch
            .nodes
            .binary_search_by_key(&node, |node| node.id)
            .ok()
    }

    fn anchor(&self, node: NodeId) -> Option<Extent> {
        let canvas = self.setting.canvas;
        canvas
            .anchor_of
            .get(&node)
            .map(|&anchor| canvas.anchors[anchor].extent)
    }

    fn tie_routes(&mut self) {
        let (axis, mut first) = (self.axis, self.sketch.nodes.len());
        for (id, route) in &self.sketch.edges {
            for index in
                (1..route.len()).filter(|&index| route[index - 1][axis] == route[index][axis])
            {
                self.classes.union(first + index - 1, first + index);
            }
            let last = route.len() - 1;
            for (node, (end, next)) in ends(self.setting.drawing, *id)
                .into_iter()
                .zip([(0, 1), (last, last - 1)])
            {
                let heading = (
                    route[end][axis] != route[next][axis],
                    route[end] < route[next],
                );
                self.tie(Tip {
                    point: first + end,
                    node,
                    heading,
                });
            }
            first += route.len();
        }
    }

    fn tie(&mut self, tip: Tip) {
        let node = &self.setting.drawing.nodes()[tip.node.index()];
        let (is_along, is_forward) = tip.heading;
        if node.is_box() && !is_along {
            self.ports.push(tip);
        } else if let Some(Extent { lo, hi }) = self.anchor(tip.node) {
            self.given.push((
                tip.point,
                if is_forward {
                    hi[self.axis]
                } else {
                    lo[self.axis]
                },
            ));
        } else if let Some(index) = self.sketched(tip.node) {
            match half_size(node)[self.axis] {
                _ if !node.is_box() => _ = self.classes.union(tip.point, index),
                half => self
                    .sides
                    .push((tip.point, index, if is_forward { half } else { -half })),
            }
        }
    }
}
