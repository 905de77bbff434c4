//! Literals for the order of darts round their terminal. They are made when a planarity clause first needs them.

use orthoext_geometry::Direction;
use orthoext_problem::FaceId;

use super::{Dart, Model};
use crate::learner::{Lit, Need};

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
                let (first, second) = (self.comes_before(a, b), self.comes_before(b, c));
                self.learner.add(&[!first, !second, !lit]);
                self.learner.add(&[first, second, lit]);
                continue;
            }
            // Of any three directions, two are neighbours.
            for (direction, step) in Direction::ALL
                .into_iter()
                .flat_map(|direction| [(direction, 1), (direction, -1)])
            {
                let (own, next) = (
                    self.ends[a].directions[direction],
                    self.ends[b].directions[direction.turned(step)],
                );
                self.learner.add(&[!own, !next, lit.or_not(step == 1)]);
            }
        }
        self.triples.insert(sorted, lit);
        lit.or_not(is_even)
    }

    /// Whether one dart comes before another, clockwise round a missing box or along the walk that they share.
    pub(crate) fn comes_before(&mut self, a: Dart, b: Dart) -> Lit {
        if b < a {
            return !self.comes_before(b, a);
        } else if let Some(&lit) = self.pairs.get(&[a, b]) {
            return lit;
        }
        let lit = self.learner.fresh(
            if self.ends[a].is_sliding {
                Need::Always
            } else {
                Need::Never
            },
            true,
        );
        for (first, face, position, side) in self.options(a) {
            for (second, _, other_position, _) in self
                .options(b)
                .into_iter()
                .filter(|option| option.1 == face)
            {
                if position != other_position {
                    self.learner
                        .add(&[!first, !second, lit.or_not(position < other_position)]);
                } else if self.ends[a].is_sliding {
                    self.order_on_side([a, b], side, lit, [!first, !second]);
                }
            }
        }
        self.pairs.insert([a, b], lit);
        lit
    }

    /// The ways for a dart to leave, each with its face, its position clockwise round the terminal, and its direction.
    fn options(&self, dart: Dart) -> Vec<(Lit, FaceId, usize, Direction)> {
        let end = &self.ends[dart];
        match end.berths[..] {
            [] => Direction::ALL
                .map(|side| {
                    (
                        end.directions[side],
                        FaceId::default(),
                        3 - side as usize,
                        side,
                    )
                })
                .into(),
            _ => end
                .berths
                .iter()
                .map(|b| {
                    (
                        b.is_taken,
                        b.harbour.face,
                        b.harbour.position,
                        b.harbour.port.direction,
                    )
                })
                .collect(),
        }
    }

    /// A key that grows counter-clockwise among the darts of one vertex or walk, in the model.
    pub(crate) fn rank(
        &self,
        dart: Dart,
        darts: &[Dart],
        position: impl Fn(Dart) -> Option<usize>,
    ) -> (isize, usize) {
        let end = &self.ends[dart];
        let side = |dart: Dart| {
            position(dart).map_or(self.chosen(&self.ends[dart].directions) as isize, |at| {
                -(at as isize)
            })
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
