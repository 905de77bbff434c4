//! Literals for the order of darts round their terminal. They are made when a planarity clause first needs them.

use orthoext_geometry::Direction;
use orthoext_problem::FaceId;

use super::formula::Model;
use super::parts::Dart;
use crate::learner::{Lit, Need};

/// A way for a dart to leave its terminal.
struct Exit {
    is_taken: Lit,
    face: FaceId,
    /// Grows clockwise round the terminal.
    position: usize,
    side: Direction,
}

impl Model<'_> {
    /// Whether three darts of one terminal are in counter-clockwise order. Those of a box must share a face.
    pub(crate) fn is_counter_clockwise(&mut self, darts: [Dart; 3]) -> Lit {
        let mut sorted = darts;
        sorted.sort_unstable();
        let is_even =
            (0..3).any(|turn| darts[turn] == sorted[0] && darts[(turn + 1) % 3] == sorted[1]);
        if let Some(lit) = self.triples.get(&sorted) {
            return lit.or_not(is_even);
        }
        let lit = self.learner.fresh(Need::Never, true);
        for turn in 0..3 {
            let [a, b, c] = [0, 1, 2].map(|step| sorted[(turn + step) % 3]);
            if self.ends[a].is_sliding {
                // Walks go clockwise round an anchor.
                let first = self.comes_before(a, b);
                let second = self.comes_before(b, c);
                self.learner.add(&[!first, !second, !lit]);
                self.learner.add(&[first, second, lit]);
                continue;
            }
            // Of any three directions, two are neighbours.
            for direction in Direction::ALL {
                for step in [1, -1] {
                    let own = self.ends[a].directions[direction];
                    let next = self.ends[b].directions[direction.turned(step)];
                    self.learner.add(&[!own, !next, lit.or_not(step == 1)]);
                }
            }
        }
        self.triples.insert(sorted, lit);
        lit.or_not(is_even)
    }

    /// Whether one dart comes before another, clockwise round a missing box or along the walk that they share.
    pub(crate) fn comes_before(&mut self, a: Dart, b: Dart) -> Lit {
        if b < a {
            return !self.comes_before(b, a);
        }
        if let Some(&lit) = self.pairs.get(&[a, b]) {
            return lit;
        }
        let is_sliding = self.ends[a].is_sliding;
        let need = if is_sliding {
            Need::Always
        } else {
            Need::Never
        };
        let lit = self.learner.fresh(need, true);
        let others = self.exits(b);
        for own in self.exits(a) {
            for other in others.iter().filter(|other| other.face == own.face) {
                if own.position != other.position {
                    let order = lit.or_not(own.position < other.position);
                    self.learner.add(&[!own.is_taken, !other.is_taken, order]);
                } else if is_sliding {
                    self.order_on_side([a, b], own.side, lit, [!own.is_taken, !other.is_taken]);
                }
            }
        }
        self.pairs.insert([a, b], lit);
        lit
    }

    fn exits(&self, dart: Dart) -> Vec<Exit> {
        let end = &self.ends[dart];
        if end.port_choices.is_empty() {
            // Directions are numbered counter-clockwise.
            let exit = |side: Direction| Exit {
                is_taken: end.directions[side],
                face: FaceId::default(),
                position: Direction::ALL.len() - 1 - side as usize,
                side,
            };
            return Direction::ALL.map(exit).into();
        }
        end.port_choices
            .iter()
            .map(|choice| Exit {
                is_taken: choice.is_taken,
                face: choice.site.face,
                position: choice.site.position,
                side: choice.site.port.direction,
            })
            .collect()
    }

    /// A key that grows counter-clockwise among the darts of one vertex or walk, in the model.
    pub(crate) fn rank(
        &self,
        dart: Dart,
        darts: &[Dart],
        position: impl Fn(Dart) -> Option<usize>,
    ) -> (isize, usize) {
        let end = &self.ends[dart];
        let side = |dart: Dart| match position(dart) {
            Some(along_walk) => -(along_walk as isize),
            None => self.chosen(&self.ends[dart].directions) as isize,
        };
        let is_before = |other: Dart| {
            let lit = self.pairs.get(&[dart.min(other), dart.max(other)]);
            lit.is_some_and(|lit| self.learner.holds(lit.or_not(dart < other)))
        };
        let beside = darts
            .iter()
            .filter(|&&other| end.is_sliding && side(other) == side(dart) && is_before(other));
        (side(dart), beside.count())
    }

    /// Ties the order of two darts on one side of a box to their coordinates.
    fn order_on_side(
        &mut self,
        darts: [Dart; 2],
        side: Direction,
        first_is_before: Lit,
        unless: [Lit; 2],
    ) {
        let heading = side.turned(-1);
        let [a, b] = darts.map(|dart| self.ends[dart].at[heading.axis()]);
        for (is_before, from, to) in [(first_is_before, a, b), (!first_is_before, b, a)] {
            let ordered = self.heads(heading, from, to);
            self.learner
                .add(&[unless[0], unless[1], !is_before, ordered]);
        }
    }
}
