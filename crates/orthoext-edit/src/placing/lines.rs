//! The lines on which a box may have its centre. Its places are their crossings.
//!
//! ```text
//!        ┆           ┆           ┆
//!     ┌──┴──┐     ┌──┴──┐        ┆
//!   ┄┄┤     ├────►│     ├┄┄┄┄┄┄┄┄+┄┄     in the row, as far on as the edge's twin
//!     └──┬──┘     └──┬──┘        ┆
//!   ┄┄┄┄┄+┄┄┄┄┄┄┄┄┄┄┄+┄┄┄┄┄┄┄┄┄┄┄+┄┄     the usual gap below
//! ```

use orthoext_geometry::Axis;
use orthoext_model::EdgeEnd;
use orthoext_plan::Extent;

use super::customs::Customs;
use super::spans::middle_of;
use super::subject::{Lie, Link, Sibling, Subject};
use crate::arithmetic::{ln, power};
use crate::board::Board;

/// How much speaks for a line. A twin's line has the twin's kin, which is between these.
const ESSENTIAL: f64 = 1e6;
const LIKELY: f64 = 2.0;
const PLAUSIBLE: f64 = 0.5;
const MAKESHIFT: f64 = 0.05;
/// At this many gaps from the anchors, a line's support is halved.
const HALVING_GAPS: f64 = 4.0;
const BOTH_WAYS: [f64; 2] = [-1.0, 1.0];

/// A coordinate for the subject's centre, with what follows from it alone.
pub(super) struct Line {
    pub at: f64,
    /// The boxes that line up with the subject here.
    pub mates: Vec<Mate>,
    /// By link.
    pub reaches: Vec<Reach>,
}

/// A box that shares its centre line, or a side's line, with the subject.
pub(super) struct Mate {
    /// Its position in [`Subject::boxes`].
    pub index: usize,
    pub is_centred: bool,
}

/// How a link spans one axis.
pub(super) struct Reach {
    pub lie: Lie,
    /// From side to side; 0 if they overlap.
    pub gap: f64,
    /// The logarithm of the factor by which the gap misses the usual one; infinite if they overlap.
    pub oddness: f64,
    /// A bit for each twin that spans as much, in either direction.
    pub twins: u64,
    pub is_in_line: bool,
}

impl Line {
    pub(super) fn new(customs: &Customs, subject: &Subject, axis: Axis, at: f64) -> Self {
        let half = subject.half[axis];
        // A box whose port lines up with its neighbour's looks as orderly as one that is centred on it.
        let facing = subject.links.iter().find(|link| link.in_line[axis] == at);
        let seen = facing.map_or(at, |link| link.neighbour.centre()[axis]);
        let mut mates = Vec::new();
        for (index, other) in subject.boxes.iter().enumerate() {
            let is_centred = customs.equal(other.extent.centre()[axis], seen);
            if is_centred || customs.equal(other.extent.lo[axis], at - half) {
                mates.push(Mate { index, is_centred });
            }
        }
        let reaches = subject
            .links
            .iter()
            .map(|link| Reach::new(customs, link, axis, at, half))
            .collect();
        Self { at, mates, reaches }
    }
}

impl Reach {
    fn new(customs: &Customs, link: &Link, axis: Axis, at: f64, half: f64) -> Self {
        let is_in_line = at == link.in_line[axis];
        let offset = if is_in_line {
            0.0
        } else {
            at - link.neighbour.centre()[axis]
        };
        let gap = (offset.abs() - half - link.neighbour.length(axis) / 2.0).max(0.0);
        let lie = if offset.abs() <= half.max(link.neighbour.length(axis) / 2.0) {
            Lie::Level
        } else if offset < 0.0 {
            Lie::Before
        } else {
            Lie::After
        };
        let mut twins = 0;
        for (bit, twin) in link.twins.iter().enumerate() {
            let has_gap = gap > 0.0 && customs.equal(twin.gap[axis], gap);
            if has_gap || customs.equal(twin.offset[axis].abs(), offset.abs()) {
                twins |= 1 << bit;
            }
        }
        Self {
            lie,
            gap,
            oddness: ln(gap / link.usual_gap[axis]).abs(),
            twins,
            is_in_line,
        }
    }
}

/// The best supported lines along an axis, and two beyond the drawing, where there is always room.
pub(super) fn lines(
    board: &Board,
    customs: &Customs,
    subject: &Subject,
    axis: Axis,
    most: usize,
) -> Vec<Line> {
    let mut proposals = Proposals {
        board,
        customs,
        subject,
        axis,
        all: Vec::new(),
    };
    for link in &subject.links {
        proposals.by_link(link);
    }
    proposals.between_neighbours();
    proposals.by_boxes();
    proposals.by_frames();
    let best = proposals.best(most).into_iter();
    best.map(|at| Line::new(customs, subject, axis, at))
        .collect()
}

#[derive(Clone, Copy)]
struct Proposal {
    at: f64,
    support: f64,
}

struct Proposals<'a> {
    board: &'a Board<'a>,
    customs: &'a Customs,
    subject: &'a Subject,
    axis: Axis,
    all: Vec<Proposal>,
}

impl Proposals<'_> {
    fn add(&mut self, at: f64, support: f64) {
        self.all.push(Proposal { at, support });
    }

    fn add_snapped(&mut self, at: f64, support: f64) {
        let half = self.subject.half[self.axis];
        self.add(self.customs.snap(self.board, at, half), support);
    }

    /// The two centres that leave this gap to a rectangle.
    fn beside(&self, extent: &Extent, gap: f64) -> [f64; 2] {
        let reach = gap + self.subject.half[self.axis];
        [extent.lo[self.axis] - reach, extent.hi[self.axis] + reach]
    }

    /// In line with the neighbour, as far from it as is usual or as a twin is, and opposite a sibling.
    fn by_link(&mut self, link: &Link) {
        let axis = self.axis;
        let centre = link.neighbour.centre()[axis];
        self.add(link.in_line[axis], ESSENTIAL);
        for at in self.beside(&link.neighbour, link.usual_gap[axis]) {
            self.add_snapped(at, LIKELY);
        }
        for gap in [
            self.board.measures.gap,
            link.least_gap[axis] + self.board.measures.stub,
        ] {
            for at in self.beside(&link.neighbour, gap) {
                self.add_snapped(at, PLAUSIBLE);
            }
        }
        for twin in &link.twins {
            for sign in BOTH_WAYS {
                self.add(centre + sign * twin.offset[axis], twin.kin / 2.0);
            }
            if twin.gap[axis] > 0.0 {
                for at in self.beside(&link.neighbour, twin.gap[axis]) {
                    self.add(at, twin.kin / 2.0);
                }
            }
        }
        let gap = self
            .customs
            .row_gap(axis)
            .unwrap_or(self.board.measures.gap);
        for Sibling {
            extent: sibling, ..
        } in &link.siblings
        {
            self.add(sibling.centre()[axis], LIKELY);
            self.add(2.0 * centre - sibling.centre()[axis], LIKELY);
            for at in self.beside(sibling, gap) {
                self.add_snapped(at, PLAUSIBLE);
            }
        }
    }

    /// Midway between two neighbours, and at the middle of the subject's own fans.
    fn between_neighbours(&mut self) {
        let axis = self.axis;
        let mut neighbours = self.subject.anchors.clone();
        neighbours.sort_by(|a, b| a.lo[axis].total_cmp(&b.lo[axis]));
        for pair in neighbours.windows(2) {
            if pair[0].hi[axis] < pair[1].lo[axis] {
                let middle = pair[0].hi[axis].midpoint(pair[1].lo[axis]);
                self.add_snapped(middle, LIKELY);
                self.add(self.board.round(middle), LIKELY);
            }
        }
        for end in EdgeEnd::BOTH {
            if let Some(middle) = middle_of(axis, self.subject.fan(end)) {
                self.add(self.board.round(middle), LIKELY);
            }
        }
    }

    /// In line with a box, in the next slot of its row, or as close to it as looks right.
    fn by_boxes(&mut self) {
        let axis = self.axis;
        let measures = &self.board.measures;
        let row_gap = self.customs.row_gap(axis).unwrap_or(measures.gap);
        let gaps = [row_gap, measures.clear.max(measures.stub)]
            .map(|gap| gap.max(self.board.settings.spacing));
        for other in &self.subject.boxes {
            let support = if other.is_alike { LIKELY } else { PLAUSIBLE };
            self.add(other.extent.centre()[axis], support);
            self.add(
                other.extent.lo[axis] + self.subject.half[axis],
                support / 4.0,
            );
            for gap in gaps {
                for at in self.beside(&other.extent, gap) {
                    self.add_snapped(at, MAKESHIFT);
                }
            }
        }
    }

    /// Within the groups that the subject may belong to, and beyond the drawing.
    fn by_frames(&mut self) {
        let axis = self.axis;
        let measures = &self.board.measures;
        let spacing = self.board.settings.spacing;
        let inset = self.subject.half[axis] + measures.stub.max(spacing);
        let of_neighbours = self
            .subject
            .links
            .iter()
            .filter_map(|link| self.board.scene.extent(link.group?));
        for group in of_neighbours.chain(self.subject.group) {
            self.add_snapped(group.centre()[axis], LIKELY);
            self.add_snapped(group.lo[axis] + inset, PLAUSIBLE);
            self.add_snapped(group.hi[axis] - inset, PLAUSIBLE);
        }
        if let Some(group) = self.subject.group {
            self.add(self.board.round(group.centre()[axis]), PLAUSIBLE);
        }
        // Snapping moves a line by less than half a gap, so these keep the spacing.
        for at in self.beside(&self.subject.bounds, measures.gap + spacing) {
            self.add_snapped(at, ESSENTIAL);
        }
    }

    /// Of lines that look equal, the best supported stands for all.
    fn best(mut self, most: usize) -> Vec<f64> {
        let axis = self.axis;
        let half = self.subject.half[axis];
        if let Some(group) = self.subject.group {
            self.all
                .retain(|line| group.lo[axis] < line.at - half && line.at + half < group.hi[axis]);
        }
        self.all.sort_by(|a, b| a.at.total_cmp(&b.at));
        let mut merged = Vec::new();
        let mut rest = self.all.as_slice();
        while let Some(first) = rest.first() {
            let (equal, later) = rest.split_at(
                rest.partition_point(|line| line.at <= first.at + self.customs.tolerance),
            );
            let leader = equal
                .iter()
                .max_by(|a, b| a.support.total_cmp(&b.support))
                .unwrap_or(first);
            let support: f64 = equal.iter().map(|line| line.support).sum();
            merged.push(Proposal {
                at: leader.at,
                support: support / power(1.0 + self.remoteness(leader.at), 2),
            });
            rest = later;
        }
        merged.sort_by(|a, b| b.support.total_cmp(&a.support));
        merged.iter().take(most).map(|line| line.at).collect()
    }

    fn remoteness(&self, at: f64) -> f64 {
        let axis = self.axis;
        let gaps = self
            .subject
            .anchors
            .iter()
            .map(|anchor| (anchor.lo[axis] - at).max(at - anchor.hi[axis]));
        let gap = gaps.fold(f64::INFINITY, f64::min) - self.subject.half[axis];
        gap.max(0.0) / (HALVING_GAPS * self.board.measures.gap)
    }
}
