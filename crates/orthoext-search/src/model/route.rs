//! A link's turns, headings and coordinates.
//!
//! ```text
//!                    c₂          A route that starts along x has the coordinates c₀, c₁, c₂, … on x, y, x, …
//!   (c₀, c₁) ●───────┐           Segment i runs from cᵢ to cᵢ₊₂, at cᵢ₊₁.
//!                    └─── c₃     A route that starts along y has a chain of its own.
//! ```
//!
//! Segments exist only up to some number. A route with more turns than that is unconstrained from there on.

use orthoext_geometry::{Axis, Direction};
use orthoext_problem::{LinkId, Terminal};

use super::formula::Model;
use super::parts::{Dart, Route, axis_of};
use crate::learner::{Lit, Need};

/// A link with more free turns than this gets its segments when it uses them.
const EAGER_TURNS: usize = 4;

impl Model<'_> {
    pub(super) fn add_route(&mut self, link: LinkId) {
        let is_anchored = |dart: &Dart| matches!(self.ends[*dart].terminal, Terminal::Anchor(_));
        let choices = |dart: &Dart| {
            self.ends[*dart]
                .directions
                .iter()
                .filter(|&&lit| lit != Lit::FALSE)
                .count()
        };
        let start = Dart::both(link)
            .into_iter()
            .min_by_key(|dart| (!is_anchored(dart), choices(dart)))
            .unwrap_or_default();
        let directions = self.ends[start].directions;
        let at = self.ends[start].at;
        let may_start = |axis: Axis| {
            [axis.forward(), axis.forward().opposite()]
                .iter()
                .any(|&way| directions[way] != Lit::FALSE)
        };
        let chains = Axis::ALL.map(|axis| {
            if may_start(axis) {
                vec![at[axis], at[axis.other()]]
            } else {
                Vec::new()
            }
        });
        let starts_along_x = match Axis::ALL.map(may_start) {
            [true, true] => self.learner.fresh(Need::Never, true),
            [along_x, _] => Lit::constant(along_x),
        };
        for way in Direction::ALL {
            self.learner.add(&[
                !directions[way],
                starts_along_x.or_not(way.axis() == Axis::X),
            ]);
        }
        for axis in Axis::ALL {
            let [forward, back] =
                [axis.forward(), axis.forward().opposite()].map(|way| directions[way]);
            self.learner
                .add(&[starts_along_x.or_not(axis != Axis::X), forward, back]);
        }
        self.routes.push(Route {
            start,
            turns: vec![Lit::TRUE],
            headings: Vec::new(),
            is_last: Vec::new(),
            chains,
            starts_along_x,
        });
        let eager_turns = EAGER_TURNS.min(self.problem.links()[link].free_turns as usize);
        for _ in 0..=eager_turns {
            self.add_segment(link);
        }
    }

    /// The literal that says that a link turns at least this often.
    pub(crate) fn turns_at_least(&mut self, link: LinkId, count: usize) -> Lit {
        while self.routes[link].turns.len() <= count {
            let known = self.routes[link].turns.len();
            let is_allowed = self.problem.links()[link]
                .max_turns
                .is_none_or(|most| known <= most as usize);
            let lit = if is_allowed {
                self.learner.fresh(Need::For(link.index() as u32), false)
            } else {
                Lit::FALSE
            };
            self.learner
                .add(&[!lit, self.routes[link].turns[known - 1]]);
            self.routes[link].turns.push(lit);
        }
        self.routes[link].turns[count]
    }

    /// Builds a link's next segment.
    pub(crate) fn add_segment(&mut self, link: LinkId) {
        let index = self.routes[link].headings.len();
        let exists = self.turns_at_least(link, index);
        let goes_on = self.turns_at_least(link, index + 1);
        let is_last = if index == 0 {
            !goes_on
        } else {
            self.learner.fresh(Need::Never, false)
        };
        self.learner.add(&[!is_last, exists]);
        self.learner.add(&[!is_last, !goes_on]);
        self.learner.add(&[is_last, !exists, goes_on]);
        let start = self.routes[link].start;
        let headings = if index == 0 {
            self.ends[start].directions
        } else {
            self.turned_headings(link, exists)
        };
        let arrivals = self.ends[start.twin()].directions;
        for way in Direction::ALL {
            self.learner
                .add(&[!is_last, !headings[way], arrivals[way.opposite()]]);
            self.learner
                .add(&[!is_last, headings[way], !arrivals[way.opposite()]]);
        }
        self.routes[link].headings.push(headings);
        self.routes[link].is_last.push(is_last);
        for first_axis in Axis::ALL {
            if !self.routes[link].chains[first_axis].is_empty() {
                self.extend_chain(link, first_axis, index);
            }
        }
    }

    /// The headings of a segment after the first: on each chain, forward or back along one axis.
    fn turned_headings(&mut self, link: LinkId, exists: Lit) -> [Lit; 4] {
        let index = self.routes[link].headings.len();
        let need = Need::For(link.index() as u32);
        let mut headings = [Lit::FALSE; 4];
        for first_axis in Axis::ALL {
            let route = &self.routes[link];
            if route.chains[first_axis].is_empty() {
                continue;
            }
            let on_chain = route.starts_along_x.or_not(first_axis == Axis::X);
            let forward = self.learner.fresh(need, true);
            let back = self.learner.fresh(need, true);
            self.learner.add(&[!exists, !on_chain, forward, back]);
            self.learner.add(&[!forward, !back]);
            for condition in [exists, on_chain] {
                self.learner.add(&[!forward, condition]);
                self.learner.add(&[!back, condition]);
            }
            let way = axis_of(first_axis, index).forward();
            headings[way] = forward;
            headings[way.opposite()] = back;
        }
        headings
    }

    /// Adds the coordinate at which a segment ends, which is the target's if the segment is the last.
    fn extend_chain(&mut self, link: LinkId, first_axis: Axis, index: usize) {
        let axis = axis_of(first_axis, index);
        let next = self.learner.node(axis);
        let route = &mut self.routes[link];
        route.chains[first_axis].push(next);
        let from = route.chains[first_axis][index];
        let level = route.chains[first_axis][index + 1];
        let headings = route.headings[index];
        let on_chain = route.starts_along_x.or_not(first_axis == Axis::X);
        let unless = [!route.is_last[index], !on_chain];
        let target = self.ends[route.start.twin()].at;
        for way in [axis.forward(), axis.forward().opposite()] {
            if headings[way] != Lit::FALSE {
                let ordered = self.heads(way, from, next);
                self.learner.add(&[!headings[way], ordered]);
            }
        }
        self.equate(axis, next, target[axis], &unless);
        self.equate(axis.other(), level, target[axis.other()], &unless);
    }

    /// The axis of a link's first segment in the model, and how many of its segments are built and used.
    pub(crate) fn shape(&self, link: LinkId) -> (Axis, usize) {
        let route = &self.routes[link];
        let segments = route.turns[..route.headings.len()]
            .iter()
            .take_while(|&&lit| self.learner.holds(lit))
            .count();
        let first_axis = if self.learner.holds(route.starts_along_x) {
            Axis::X
        } else {
            Axis::Y
        };
        (first_axis, segments)
    }
}
