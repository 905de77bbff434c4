//! The price of a place, apart from its routes. Each term is 0 for what the author would do, and about 1 for what not.

use std::ops::ControlFlow;

use orthoext_geometry::Axis;
use orthoext_model::EdgeEnd;
use orthoext_plan::{Extent, greater, lesser};
use orthoext_route::{Item, Thing};

use super::customs::Customs;
use super::lines::{Line, Reach};
use super::spans::middle_of;
use super::subject::{Lie, Link, Nearby, Subject};
use crate::arithmetic::ln;
use crate::board::Board;
use crate::weights;

/// Twins with this much kin halve the price of having none.
const HALVING_KIN: f64 = 0.3;
/// How much a box in line counts, if it has the subject's size and if not.
const ALIKE_MATE: f64 = 4.0;
const UNLIKE_MATE: f64 = 0.5;
/// A new box is weak evidence, or new boxes would drift off together.
const NEW_MATE: f64 = 0.25;
/// At this many gaps away, a box in line counts half.
const HALVING_GAPS: f64 = 4.0;
/// A gap that occurs this often elsewhere is half as good as a place midway.
const HALVING_COUNT: f64 = 1.5;

/// With this many boxes, growing is half as unusual as for a large drawing.
const SMALL_DRAWING: f64 = 8.0;
/// How much worse it is to all but touch a box or an edge than to be close to it.
const JAM: f64 = 3.0;

/// The subject at the crossing of two lines.
pub(super) struct Spot<'a> {
    board: &'a Board<'a>,
    customs: &'a Customs,
    subject: &'a Subject,
    lines: [&'a Line; 2],
    pub extent: Extent,
}

impl<'a> Spot<'a> {
    pub(super) fn new(
        board: &'a Board<'a>,
        customs: &'a Customs,
        subject: &'a Subject,
        lines: [&'a Line; 2],
    ) -> Self {
        let extent = Extent::around(lines.map(|line| line.at), subject.half);
        Self {
            board,
            customs,
            subject,
            lines,
            extent,
        }
    }

    /// The terms that follow from the two lines, and are quick enough for every crossing.
    pub(super) fn price_of_lines(&self) -> f64 {
        let mut price = weights::LOOSE * self.loose()
            + weights::OUTSIDE * self.outside()
            + weights::ADRIFT * self.adrift();
        for (link, reach) in self.links() {
            price += weights::NO_TWIN * no_twin(link, reach)
                + weights::FLOW * against_flow(link, reach)
                + weights::GAP * odd_gap(reach)
                + weights::SQUEEZED * squeezed(link, reach);
        }
        price
    }

    /// The other terms, or nothing if the place is forbidden.
    pub(super) fn price_of_surroundings(&self) -> Option<f64> {
        Some(
            weights::CROWD * self.crowd()?
                + weights::ESTRANGED * self.estranged()
                + weights::UNEVEN * self.uneven()
                + weights::LOPSIDED * self.lopsided()
                + weights::SIBLINGS * self.apart_from_siblings()
                + weights::DISORDER * self.out_of_order()
                + weights::HIDDEN * self.hidden()
                + weights::OFF_GRID * self.off_grid(),
        )
    }

    /// By link, about the least that its route can cost.
    pub(super) fn route_estimates(&self) -> impl Iterator<Item = f64> {
        self.links().map(|(link, reach)| {
            let mut bends = if reach[0].is_in_line || reach[1].is_in_line {
                0.0
            } else {
                1.0
            };
            for direction in &link.pinned {
                let ahead = if direction.is_forward() {
                    Lie::After
                } else {
                    Lie::Before
                };
                if reach[direction.axis()].lie != ahead {
                    bends += 2.0;
                }
            }
            weights::BEND * bends
                + weights::LENGTH * (reach[0].gap + reach[1].gap) / self.board.measures.gap
        })
    }

    /// How many routes its edges would cross, if they took no care.
    pub(super) fn expected_crossings(&self) -> f64 {
        let lengths = self.links().map(|(_, reach)| reach[0].gap + reach[1].gap);
        lengths.sum::<f64>() * self.board.scene.congestion()
    }

    fn links(&self) -> impl Iterator<Item = (&'a Link, [&'a Reach; 2])> {
        let lines = self.lines;
        let links = self.subject.links.iter().enumerate();
        links.map(move |(index, link)| (link, lines.map(|line| &line.reaches[index])))
    }

    /// Boxes stand in rows and columns, above all with near boxes of their own kind.
    fn loose(&self) -> f64 {
        let halving = HALVING_GAPS * self.board.measures.gap;
        let mut loose = 0.0;
        for axis in Axis::ALL {
            let mut support = 0.0;
            for mate in &self.lines[axis].mates {
                let other = &self.subject.boxes[mate.index];
                let mut weight = if other.is_alike {
                    ALIKE_MATE
                } else {
                    UNLIKE_MATE
                };
                if other.is_new {
                    weight *= NEW_MATE;
                }
                if !mate.is_centred {
                    weight /= 2.0;
                }
                let gap = greater(self.extent.gap_along(axis.other(), &other.extent), 0.0);
                support += weight * halving / (halving + gap);
            }
            loose += 1.0 / (1.0 + support);
        }
        loose
    }

    /// A drawing that has room within need not grow, though a small one is expected to.
    fn outside(&self) -> f64 {
        let bounds = &self.subject.bounds;
        let mut outside = 0.0;
        for axis in Axis::ALL {
            let beyond = greater(
                bounds.lo[axis] - self.extent.lo[axis],
                self.extent.hi[axis] - bounds.hi[axis],
            );
            // A chain that has left the drawing goes on, and does not curl back.
            let has_left = |link: &Link| {
                let sides = [
                    link.neighbour.lo[axis] == bounds.lo[axis],
                    link.neighbour.hi[axis] == bounds.hi[axis],
                ];
                link.is_new && sides.contains(&true)
            };
            if beyond > 0.0 && !self.subject.links.iter().any(has_left) {
                outside += (beyond / self.extent.length(axis)).min(1.0);
            }
        }
        let boxes = self.subject.boxes.len() as f64;
        outside * boxes / (boxes + SMALL_DRAWING)
    }

    /// A box stays close to each of its neighbours or, if it has none, to the latest boxes on average.
    fn adrift(&self) -> f64 {
        let anchors = &self.subject.anchors;
        let mut length = 0.0;
        for anchor in anchors {
            for axis in Axis::ALL {
                length += greater(self.extent.gap_along(axis, anchor), 0.0);
            }
        }
        if self.subject.links.is_empty() {
            length /= anchors.len() as f64;
        }
        length / self.board.measures.gap
    }

    /// A box keeps as clear of the rest as the others do. It may touch nothing, and must lie in its group.
    fn crowd(&self) -> Option<f64> {
        let measures = &self.board.measures;
        let mut margin = self.board.settings.spacing.max(measures.hair);
        if let Some(group) = &self.subject.group {
            if !group.holds(&self.extent) {
                return None;
            }
            // A group can grow, which is better than a jam.
            margin = margin.max(measures.stub / 2.0);
        }
        if self.is_blocked(margin) {
            return None;
        }
        let mut boxes = 0.0;
        let mut lines: f64 = 0.0;
        let sight = measures.clear.max(measures.stub).max(margin);
        self.board.scene.near(self.extent.grown(sight), |item| {
            let distance = self.distance_to(item, margin);
            let nearness = |wanted: f64| (1.0 - distance / wanted).max(0.0);
            let jam = JAM * nearness(measures.stub / 2.0);
            match item.thing {
                Thing::Solid(_) => boxes += nearness(measures.clear) + jam,
                Thing::Segment(_) | Thing::Slant(_) => {
                    lines = lines.max(nearness(measures.stub) + jam)
                }
                Thing::Text(_) | Thing::Border(_) => {
                    lines = lines.max(nearness(measures.stub / 2.0))
                }
            }
        });
        Some(boxes + lines)
    }

    /// Whether anything is within the margin. In a full drawing that is so for nearly every place.
    fn is_blocked(&self, margin: f64) -> bool {
        let search = self
            .board
            .scene
            .try_near(self.extent.grown(margin), |item| {
                if self.distance_to(item, margin) < margin {
                    return ControlFlow::Break(());
                }
                ControlFlow::Continue(())
            });
        search.is_break()
    }

    /// How far off an item is; for a slanted one, only roughly.
    fn distance_to(&self, item: &Item, margin: f64) -> f64 {
        let stub = self.board.measures.stub;
        if !matches!(item.thing, Thing::Slant(_)) {
            self.extent.distance(&item.extent())
        } else if item.meets(&self.extent.grown(margin)) {
            0.0
        } else if item.meets(&self.extent.grown(stub / 2.0)) {
            margin
        } else {
            stub.max(margin)
        }
    }

    /// A box belongs in its neighbours' group, as far as edges here stay in theirs, and in some group if most boxes are.
    fn estranged(&self) -> f64 {
        if self.subject.group.is_some() {
            return 0.0;
        }
        let group = self.customs.group_at(&self.extent);
        let odds_against = |rate: f64| ln((1.0 - rate) / rate).max(0.0);
        let changes = self
            .subject
            .links
            .iter()
            .filter(|link| link.group != group)
            .count();
        let mut estranged = changes as f64 * odds_against(self.customs.changing_group);
        estranged += match group {
            None => odds_against(self.customs.ungrouped),
            Some(_) if changes == self.subject.links.len() => {
                odds_against(1.0 - self.customs.ungrouped)
            }
            Some(_) => 0.0,
        };
        estranged
    }

    /// In its row and its column, a box is midway between the next two, or at a gap that occurs elsewhere.
    fn uneven(&self) -> f64 {
        let mut evenness = 0.0;
        for axis in Axis::ALL {
            let mut before = f64::INFINITY;
            let mut after = f64::INFINITY;
            for mate in self.lines[axis.other()]
                .mates
                .iter()
                .filter(|mate| mate.is_centred)
            {
                let other = &self.subject.boxes[mate.index].extent;
                let gap = self.extent.gap_along(axis, other);
                if other.lo[axis] < self.extent.lo[axis] {
                    before = before.min(gap);
                } else {
                    after = after.min(gap);
                }
            }
            if self.customs.equal(before, after) || self.is_midway_between_neighbours(axis) {
                evenness += 1.0;
            }
            for gap in [before, after] {
                let count = self.customs.count_of_gap(axis, gap) as f64;
                evenness += count / (count + HALVING_COUNT);
            }
        }
        1.0 / (1.0 + 2.0 * evenness)
    }

    fn is_midway_between_neighbours(&self, axis: Axis) -> bool {
        let nearest = |lie: Lie| {
            let reaches = self.lines[axis]
                .reaches
                .iter()
                .filter(|reach| reach.lie == lie && reach.gap > 0.0);
            reaches.map(|reach| reach.gap).fold(f64::INFINITY, f64::min)
        };
        self.customs
            .equal(nearest(Lie::Before), nearest(Lie::After))
    }

    /// A hub is centred on its fan, whether the box is the hub or completes the fan.
    fn lopsided(&self) -> f64 {
        let mut lopsided = 0.0;
        for end in EdgeEnd::BOTH {
            let fan = self.subject.fan(end);
            let is_whole = !self.subject.awaits_fan[end as usize];
            if is_whole && fan.clone().count() > 1 && !self.is_centred(&self.extent, fan) {
                lopsided += 1.0;
            }
        }
        for link in &self.subject.links {
            let fan = link
                .siblings
                .iter()
                .map(|sibling| sibling.extent)
                .chain([self.extent]);
            if !link.siblings.is_empty()
                && !link.awaits_siblings
                && !self.is_centred(&link.neighbour, fan)
            {
                lopsided += 1.0;
            }
        }
        lopsided
    }

    fn is_centred(&self, hub: &Extent, fan: impl Iterator<Item = Extent> + Clone) -> bool {
        Axis::ALL.into_iter().any(|axis| {
            let is_level = |at: f64| self.customs.equal(at, hub.centre()[axis]);
            middle_of(axis, fan.clone()).is_some_and(is_level)
                && !fan.clone().all(|member| is_level(member.centre()[axis]))
        })
    }

    /// Siblings share a row or a column, above all if they are of one kind.
    fn apart_from_siblings(&self) -> f64 {
        let is_in_line = |other: &Extent| {
            Axis::ALL.into_iter().any(|axis| {
                self.customs
                    .equal(other.centre()[axis], self.lines[axis].at)
                    || self.customs.equal(other.lo[axis], self.extent.lo[axis])
            })
        };
        let mut apart = 0.0;
        for link in &self.subject.links {
            if link.siblings.is_empty()
                || link
                    .siblings
                    .iter()
                    .any(|sibling| is_in_line(&sibling.extent))
            {
                continue;
            }
            let has_like = link
                .siblings
                .iter()
                .any(|other| self.customs.alike(&other.extent, &self.extent));
            apart += if has_like { 1.0 } else { 0.5 };
        }
        apart
    }

    /// Siblings are read from left to right and from top to bottom, in the order in which they were added.
    fn out_of_order(&self) -> f64 {
        let mut disorder = 0.0;
        for link in &self.subject.links {
            for sibling in &link.siblings {
                let [x, y] =
                    Axis::ALL.map(|axis| self.lines[axis].at - sibling.extent.centre()[axis]);
                let is_after = if x.abs() > y.abs() { x > 0.0 } else { y > 0.0 };
                if is_after != (self.subject.node > sibling.node) {
                    disorder += 1.0 / link.siblings.len() as f64;
                }
            }
        }
        disorder
    }

    /// A box behind another, as seen from its neighbour, seems to follow that one.
    fn hidden(&self) -> f64 {
        let mut hidden = 0.0;
        for (link, reach) in self.links() {
            let sight = Extent::between(self.extent.centre(), link.neighbour.centre());
            let hides =
                |other: &Nearby| other.extent != link.neighbour && other.extent.meets(&sight);
            if reach.iter().any(|reach| reach.lie == Lie::Level)
                && self.subject.boxes.iter().any(hides)
            {
                hidden += 1.0;
            }
        }
        // A box with several edges cannot face all its neighbours.
        hidden / self.subject.links.len().max(1) as f64
    }

    /// A box sits on the grid, unless it leaves it to line up with another.
    fn off_grid(&self) -> f64 {
        let is_off = |&axis: &Axis| {
            self.lines[axis].mates.is_empty() && self.customs.is_off_grid(self.extent.lo[axis])
        };
        Axis::ALL.into_iter().filter(is_off).count() as f64
    }
}

/// Authors copy: an edge spans what a kindred edge spans, or its mirror image.
fn no_twin(link: &Link, reach: [&Reach; 2]) -> f64 {
    let mut twins = reach[0].twins & reach[1].twins;
    let mut kin = 0.0;
    while twins != 0 {
        kin += link.twins[twins.trailing_zeros() as usize].kin;
        twins &= twins - 1;
    }
    HALVING_KIN / (HALVING_KIN + kin)
}

/// An edge points where kindred edges point.
fn against_flow(link: &Link, reach: [&Reach; 2]) -> f64 {
    link.surprises[reach[0].lie as usize][reach[1].lie as usize]
}

/// An edge spans about the usual gap, along one axis at least.
fn odd_gap(reach: [&Reach; 2]) -> f64 {
    lesser(reach[0].oddness, reach[1].oddness)
}

/// An edge has room for its arrowhead and its text.
fn squeezed(link: &Link, reach: [&Reach; 2]) -> f64 {
    let has_room = Axis::ALL
        .into_iter()
        .any(|axis| reach[axis].gap >= link.least_gap[axis]);
    if has_room { 0.0 } else { 1.0 }
}
