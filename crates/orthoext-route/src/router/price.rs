//! The price of a segment and of a route. What breaks a rule costs infinitely much.

use std::ops::ControlFlow;

use orthoext_geometry::Axis;
use orthoext_model::{EdgeId, NodeId};
use orthoext_plan::{Extent, Position, greater, lesser};
use smallvec::{SmallVec, smallvec};

use super::item::{Item, Thing};
use super::request::{Exit, Request, Tariff, axis_of, distance};
use super::scene::Scene;

pub(super) const FORBIDDEN: f64 = f64::INFINITY;

pub(super) struct Pricer<'a, T> {
    pub(super) scene: &'a Scene,
    pub(super) request: &'a Request,
    pub(super) tariff: &'a T,
}

/// A straight piece of a route.
#[derive(Clone, Copy)]
pub(super) struct Run<'a> {
    pub(super) from: Position,
    pub(super) to: Position,
    /// The node that it starts at, and the one that it ends at.
    pub(super) nodes: [Option<NodeId>; 2],
    /// The edges that it may run along, from either end.
    pub(super) mates: [&'a [EdgeId]; 2],
    /// A step of the search is only a part of a segment, so it may end on what the segment crosses.
    pub(super) is_step: bool,
}

/// What one run has met so far.
struct Tally<'a> {
    run: Run<'a>,
    axis: Axis,
    extent: Extent,
    price: f64,
    /// For running close to things.
    discomfort: f64,
    /// Where it crosses, and the surcharge. A bundle of edges on one line is one crossing to the eye.
    crossings: SmallVec<[(f64, f64); 8]>,
    /// The longest stretch that it shares with a mate.
    trunk: Option<[f64; 2]>,
}

impl<'a> Tally<'a> {
    #[inline]
    fn new(run: Run<'a>) -> Self {
        Self {
            run,
            axis: axis_of(run.from, run.to),
            extent: Extent::between(run.from, run.to),
            price: 0.0,
            discomfort: 0.0,
            crossings: SmallVec::new(),
            trunk: None,
        }
    }

    fn is_mate(&self, edge: EdgeId) -> bool {
        self.run.mates.iter().any(|mates| mates.contains(&edge))
    }

    /// How far something is from the run along one axis. It is negative by as much as they are abreast.
    #[inline]
    fn gap(&self, other: &Extent, axis: Axis) -> f64 {
        greater(self.extent.lo[axis], other.lo[axis]) - lesser(self.extent.hi[axis], other.hi[axis])
    }

    /// Whether it reaches the line at this coordinate, from either side or through it. Steps share none.
    #[inline]
    fn reaches(&self, coordinate: f64) -> bool {
        let (lo, hi) = (self.extent.lo[self.axis], self.extent.hi[self.axis]);
        let is_at_end = self.run.is_step && coordinate == self.run.to[self.axis];
        (lo < coordinate && coordinate < hi) || is_at_end
    }

    /// Whether something that stands across the run has it between its ends.
    #[inline]
    fn is_straddled_by(&self, other: &Extent) -> bool {
        let across = self.axis.other();
        other.lo[across] < self.extent.lo[across] && self.extent.lo[across] < other.hi[across]
    }
}

impl<T: Tariff> Pricer<'_, T> {
    /// What a route costs before it has met anything, at the least.
    pub(super) fn ends(&self, [source, target]: [&Exit; 2]) -> f64 {
        let mut price = source.price + target.price + self.tariff.sides([source.side, target.side]);
        if !source.mates.is_empty() && !target.mates.is_empty() {
            price += self.tariff.two_trunks();
        }
        price
    }

    /// It may give up once the price reaches the ceiling.
    pub(super) fn route(&self, points: &[Position], exits: [&Exit; 2], ceiling: f64) -> f64 {
        if !self.is_simple(points, exits) {
            return FORBIDDEN;
        }
        let last = points.len() - 2;
        let mut price = self.ends(exits) + self.tariff.bend() * last as f64;
        // Looking round a segment is what takes time, so all that is known without it counts from the start.
        let has_mates = exits.iter().any(|exit| !exit.mates.is_empty());
        let least_rate = self.tariff.length(has_mates);
        let best_case: SmallVec<[bool; 8]> = smallvec![has_mates; last + 1];
        let least_proportions = self.tariff.proportions(points, &best_case);
        let mut length_left: f64 = points
            .windows(2)
            .map(|pair| distance(pair[0], pair[1]))
            .sum();

        let mut is_on_trunk: SmallVec<[bool; 8]> = SmallVec::new();
        for (index, pair) in points.windows(2).enumerate() {
            if price + length_left * least_rate + least_proportions >= ceiling {
                return FORBIDDEN;
            }
            length_left -= distance(pair[0], pair[1]);
            let [source, target] = self.request.nodes;
            let mut tally = Tally::new(Run {
                from: pair[0],
                to: pair[1],
                nodes: [
                    (index == 0).then_some(source),
                    (index == last).then_some(target),
                ],
                mates: exits.map(|exit| exit.mates.as_slice()),
                is_step: false,
            });
            self.add_up(&mut tally);
            price += tally.price;
            is_on_trunk.push(tally.trunk.is_some());
        }
        price + self.tariff.proportions(points, &is_on_trunk)
    }

    /// Whether it leads away from both nodes, turns at each bend, and keeps off itself.
    fn is_simple(&self, points: &[Position], [source, target]: [&Exit; 2]) -> bool {
        let leads_away = |exit: &Exit, next: Position| exit.faces(next[exit.side.axis()]);
        if !leads_away(source, points[1]) || !leads_away(target, points[points.len() - 2]) {
            return false;
        }
        let mut axis = source.side.axis();
        for (index, pair) in points.windows(2).enumerate() {
            if pair[0][axis] == pair[1][axis] || pair[0][axis.other()] != pair[1][axis.other()] {
                return false;
            }
            axis = axis.other();
            let own = Extent::between(pair[0], pair[1]);
            for earlier in points[..index].windows(2) {
                let other = Extent::between(earlier[0], earlier[1]);
                // The two ends of a loop at a point meet there.
                let is_closed =
                    earlier[0] == source.at && pair[1] == source.at && source.side != target.side;
                if self.is_too_close(own.distance(&other)) && !is_closed {
                    return false;
                }
            }
        }
        true
    }

    fn is_too_close(&self, distance: f64) -> bool {
        distance <= 0.0 || distance < self.request.lengths.spacing
    }

    pub(super) fn run(&self, run: Run) -> f64 {
        let mut tally = Tally::new(run);
        self.add_up(&mut tally);
        tally.price
    }

    fn add_up(&self, tally: &mut Tally) {
        let axis = tally.axis;
        let lengths = self.request.lengths;
        let mut area = tally.extent.grown(lengths.spacing);
        area.lo[axis.other()] -= lengths.stub;
        area.hi[axis.other()] += lengths.stub;
        let search = self.scene.try_near(area, |item| {
            self.meet(tally, item);
            if tally.price == FORBIDDEN {
                return ControlFlow::Break(());
            }
            ControlFlow::Continue(())
        });
        if search.is_break() {
            return;
        }

        let mut own_length = tally.extent.length(axis);
        if let Some([lo, hi]) = tally.trunk {
            own_length -= hi - lo;
            tally.price += (hi - lo) * self.tariff.length(true);
            // What a trunk crosses is crossed already.
            tally.crossings.retain(|&mut (at, _)| at < lo || hi < at);
        }
        // A trunk comes no closer to anything than it was.
        tally.price += tally.discomfort * own_length / tally.extent.length(axis);
        tally.price += own_length * self.tariff.length(false);
        for (_, surcharge) in &tally.crossings {
            tally.price += self.tariff.crossing(false) + surcharge;
        }
    }

    fn meet(&self, tally: &mut Tally, item: &Item) {
        let other = item.extent();
        let abreast = -tally.gap(&other, tally.axis);
        let aside = tally.gap(&other, tally.axis.other());
        let is_too_close = self.is_too_close(greater(aside, -abreast));
        let is_parallel = other.length(tally.axis.other()) == 0.0;
        match item.thing {
            Thing::Solid(node) | Thing::Text(node) | Thing::Border(node)
                if tally.run.nodes.contains(&Some(node)) => {}
            Thing::Solid(_) if is_too_close => tally.price = FORBIDDEN,
            Thing::Text(text) if is_too_close => {
                // A step that starts on the text has paid for it.
                let start = Extent::at(tally.run.from).grown(self.request.lengths.spacing);
                let has_paid =
                    tally.run.is_step && tally.run.nodes == [None; 2] && other.meets(&start);
                if !has_paid || self.tariff.through_text(text) == FORBIDDEN {
                    tally.price += self.tariff.through_text(text);
                }
            }
            Thing::Solid(_) | Thing::Text(_) => {
                tally.discomfort += self.tariff.beside_box(aside, greater(abreast, 0.0));
            }
            Thing::Border(_) if is_parallel => {
                tally.discomfort += self.tariff.beside_line(aside, greater(abreast, 0.0));
            }
            Thing::Border(group) => {
                if tally.is_straddled_by(&other) && tally.reaches(other.lo[tally.axis]) {
                    tally.price += self.tariff.border(group);
                }
            }
            Thing::Segment(_) | Thing::Slant(_) if self.only_shares_a_point(tally, item) => {}
            Thing::Segment(edge) if is_parallel => {
                if aside == 0.0 && tally.is_mate(edge) {
                    let lo = other.lo[tally.axis].max(tally.extent.lo[tally.axis]);
                    if abreast > tally.trunk.map_or(0.0, |[lo, hi]| hi - lo) {
                        tally.trunk = Some([lo, lo + abreast]);
                    }
                } else if is_too_close && !tally.is_mate(edge) {
                    tally.price = FORBIDDEN;
                } else {
                    tally.discomfort += self.tariff.beside_line(aside, greater(abreast, 0.0));
                }
            }
            Thing::Segment(edge) => {
                let at = other.lo[tally.axis];
                let is_straddled = tally.is_straddled_by(&other);
                if is_straddled && tally.reaches(at) {
                    if tally.crossings.iter().all(|&(known, _)| known != at) {
                        tally.crossings.push((at, self.tariff.surcharge(edge)));
                    }
                } else if is_too_close
                    && !tally.is_mate(edge)
                    && !(is_straddled && tally.run.is_step)
                {
                    tally.price = FORBIDDEN;
                }
            }
            Thing::Slant(edge) => {
                if item.meets(&tally.extent) && !tally.is_mate(edge) {
                    let ends_on_it =
                        item.is_in_line_with(tally.run.from) || item.is_in_line_with(tally.run.to);
                    tally.price += if ends_on_it {
                        FORBIDDEN
                    } else {
                        self.tariff.crossing(true)
                    };
                }
            }
        }
    }

    /// Whether the run and a piece of another edge end at one point node, and leave it in different ways.
    fn only_shares_a_point(&self, tally: &Tally, item: &Item) -> bool {
        let ends = [tally.run.from, tally.run.to];
        for (node, end) in tally.run.nodes.into_iter().zip(ends) {
            if let Some(node) = node
                && (item.from == end || item.to == end)
                && self.scene.extent(node) == Some(Extent::at(end))
            {
                let overlaps = tally.gap(&item.extent(), tally.axis) < 0.0;
                return matches!(item.thing, Thing::Slant(_)) || !overlaps;
            }
        }
        false
    }
}
