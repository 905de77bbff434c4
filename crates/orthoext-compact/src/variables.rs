//! A sketch along one axis: the lines that can move, and the stretches that they carry.

use orthoext_geometry::Axis;
use orthoext_model::Drawing;
use orthoext_plan::{Extent, Sketch, ends, half_size};

use crate::setting::Setting;
use crate::ties::Ties;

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

impl Variables {
    pub(crate) fn new(sketch: &Sketch, setting: &Setting, axis: Axis) -> Self {
        let points = sketch
            .nodes
            .iter()
            .map(|node| &node.centre)
            .chain(sketch.edges.iter().flat_map(|(_, route)| route));
        let at: Vec<f64> = points.map(|point| point[axis]).collect();
        let mut ties = Ties::new(sketch, setting, axis, at.len());
        let mut this = Self {
            axis,
            at: Vec::new(),
            is_ranked: sketch.is_ranked[axis],
            pulls: Vec::new(),
            stretches: Vec::new(),
            tips: Vec::new(),
            wishes: Vec::new(),
            bulk: 0.0,
            terms: Vec::new(),
        };
        this.number(&at, &mut ties);
        this.add_nodes(sketch, setting.drawing);
        this.add_routes(sketch, setting.drawing);
        this.add_wishes(ties);
        this
    }

    /// Gives each point its term. Points that are tied together share a variable, or are all fixed.
    fn number(&mut self, at: &[f64], ties: &mut Ties) {
        let mut links: Vec<Vec<(usize, f64)>> = vec![Vec::new(); at.len()];
        for link in &ties.links {
            let point = ties.classes.find_mut(link.point);
            let centre = ties.classes.find_mut(link.centre);
            links[centre].push((point, link.offset));
            links[point].push((centre, -link.offset));
        }
        let mut of_class: Vec<Option<Term>> = vec![None; at.len()];
        for &(point, value) in &ties.given {
            spread(
                ties.classes.find_mut(point),
                Term::fixed(value),
                &links,
                &mut of_class,
            );
        }
        for (point, &at) in at.iter().enumerate() {
            let class = ties.classes.find_mut(point);
            let term = of_class[class].unwrap_or_else(|| self.add_variable(at));
            spread(class, term, &links, &mut of_class);
            self.terms.push(term);
        }
        self.pulls = vec![0; self.at.len()];
    }

    fn add_variable(&mut self, at: f64) -> Term {
        self.at.push(at);
        Term {
            variable: Some(self.at.len() - 1),
            offset: 0.0,
        }
    }

    fn add_nodes(&mut self, sketch: &Sketch, drawing: &Drawing) {
        let axis = self.axis;
        for (node, &centre) in sketch.nodes.iter().zip(&self.terms) {
            let half = half_size(&drawing.nodes()[node.id.index()])[axis];
            let Extent { lo, hi } = node.extent;
            let side = |offset: f64, at: f64| Stretch {
                term: Term {
                    offset: centre.offset + offset,
                    ..centre
                },
                at,
                across: [lo[axis.other()], hi[axis.other()]],
                is_at_box: [false; 2],
                is_new: true,
            };
            self.stretches.push(side(-half, lo[axis]));
            if half > 0.0 {
                self.stretches.push(side(half, hi[axis]));
            }
            self.bulk += 2.0 * half;
        }
    }

    fn add_routes(&mut self, sketch: &Sketch, drawing: &Drawing) {
        let axis = self.axis;
        let mut first = sketch.nodes.len();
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
                    if let Some(variable) = terms[0].variable {
                        self.pulls[variable] += pull;
                    }
                    if let Some(variable) = terms[1].variable {
                        self.pulls[variable] -= pull;
                    }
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
            let [tip] = same_side else {
                continue;
            };
            let middle = if let Some(node) = ties.sketched(tip.node) {
                self.terms[node]
            } else if let Some(extent) = ties.anchor(tip.node) {
                Term::fixed(extent.centre()[self.axis])
            } else {
                continue;
            };
            self.wishes.push((self.terms[tip.point], middle));
        }
    }

    /// Writes values into the sketch, and says whether that changed it.
    pub(crate) fn store(&self, values: &[f64], sketch: &mut Sketch, drawing: &Drawing) -> bool {
        let axis = self.axis;
        let centres = sketch.nodes.iter_mut().map(|node| &mut node.centre);
        let corners = sketch.edges.iter_mut().flat_map(|(_, route)| route);
        for (point, term) in centres.chain(corners).zip(&self.terms) {
            point[axis] = term.value(values);
        }
        for node in &mut sketch.nodes {
            let half = half_size(&drawing.nodes()[node.id.index()])[axis];
            node.extent.lo[axis] = node.centre[axis] - half;
            node.extent.hi[axis] = node.centre[axis] + half;
        }
        let was_ranked = std::mem::replace(&mut sketch.is_ranked[axis], false);
        was_ranked || values != self.at
    }
}

/// Gives a class its term, unless it has one, and so to all classes at a fixed distance from it.
fn spread(class: usize, term: Term, links: &[Vec<(usize, f64)>], of_class: &mut [Option<Term>]) {
    let mut pending = vec![(class, term)];
    while let Some((class, term)) = pending.pop() {
        if of_class[class].is_some() {
            continue;
        }
        of_class[class] = Some(term);
        for &(other, distance) in &links[class] {
            let offset = term.offset + distance;
            pending.push((other, Term { offset, ..term }));
        }
    }
}
