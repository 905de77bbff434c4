//! A missing vertex in the bound: it chooses a cell, a shape, and the lift of its first dart.

use orthoext_geometry::Direction;
use orthoext_sectors::CellId;

use super::channel::{Channel, Choice, Sharing, Way, share};
use super::lanes::{Field, Lanes, LiftSet, NEVER};
use crate::embedding::{obeys_pins, shapes};
use crate::missing_graph::{Dart, NodeId};
use crate::task::Task;

#[derive(Clone)]
pub(crate) struct Position<L> {
    pub(crate) cell: CellId,
    pub(crate) shape: usize,
    /// The sum of the messages, by the lift of the first dart. What is dead stays dead.
    pub(crate) belief: Field<L>,
}

#[derive(Clone)]
pub(crate) struct Vertex<L> {
    pub(crate) node: NodeId,
    pub(crate) darts: Vec<Dart>,
    /// Those that are not dead for every lift, by cell.
    pub(crate) positions: Vec<Position<L>>,
}

impl<L: Lanes> Vertex<L> {
    pub(crate) fn new(task: &Task, node: NodeId) -> Self {
        let darts = task.embedding.rotations[node].to_vec();
        let allowed = |shape: &&[i32]| {
            let obeys = |first| obeys_pins(task.graph, &darts, shape, first);
            Field(Direction::ALL.map(|first| if obeys(first) { L::splat(0) } else { L::DEAD }))
        };
        let beliefs: Vec<Field<L>> = shapes(darts.len()).iter().map(allowed).collect();
        let cells = task.scene.rows.cells().len();
        let mut positions = Vec::with_capacity(cells * beliefs.len());
        for cell in CellId::first(cells) {
            for (shape, &belief) in beliefs.iter().enumerate() {
                positions.push(Position {
                    cell,
                    shape,
                    belief,
                });
            }
        }
        Self {
            node,
            darts,
            positions,
        }
    }

    /// The sum of the messages at a position, where that is not dead.
    #[inline(always)]
    pub(crate) fn belief(
        darts: &[Dart],
        channels: &[Channel<L>],
        position: &Position<L>,
    ) -> Field<L> {
        let mut sum = Field::splat(0);
        for (&dart, &offset) in darts.iter().zip(shapes(darts.len())[position.shape]) {
            let message = raised(&channels[dart].message[position.cell], offset);
            sum = sum.zip(&message, L::plus);
        }
        sum.zip(&position.belief, L::where_alive)
    }

    /// Renews the offers, and returns the least charge.
    #[inline(always)]
    pub(crate) fn visit(&mut self, channels: &mut [Channel<L>], sharing: &Sharing) -> i32 {
        // Until the floor is known, each offer holds the least belief that agrees with it.
        for &dart in &self.darts {
            channels[dart].offer.fill(Field::DEAD);
        }
        let limit = L::splat(sharing.limit);
        let mut least = L::DEAD;
        // A closure would not be compiled for the wider vectors, so this is not `retain`.
        let mut kept = 0;
        for index in 0..self.positions.len() {
            let position = &self.positions[index];
            let Position { cell, shape, .. } = *position;
            let belief = Self::belief(&self.darts, channels, position);
            let belief = belief.zip(&belief, |cost, _| cost.unless_above(cost, limit));
            let best = belief.least_lanes();
            if best == L::DEAD {
                continue;
            }
            least = least.min(best);
            for (&dart, &offset) in self.darts.iter().zip(shapes(self.darts.len())[shape]) {
                let marginal = &mut channels[dart].offer[cell];
                *marginal = marginal.zip(&lowered(&belief, offset), L::min);
            }
            self.positions[kept] = Position {
                cell,
                shape,
                belief,
            };
            kept += 1;
        }
        self.positions.truncate(kept);
        let floor = least.least();
        for (&dart, &is_sending) in self.darts.iter().zip(sharing.is_sending) {
            let Channel { offer, message, .. } = &mut channels[dart];
            for same_cell in self.positions.chunk_by(|a, b| a.cell == b.cell) {
                let cell = same_cell[0].cell;
                offer[cell] = offer[cell].zip(&message[cell], |best, got| {
                    share(best, floor, is_sending, sharing, got)
                });
            }
        }
        floor
    }

    /// The cheapest shape and lift that are still alive.
    pub(crate) fn best_choice(&self, factor: usize) -> Option<Choice> {
        let mut by_shape = vec![Field::DEAD; shapes(self.darts.len()).len()];
        for position in &self.positions {
            by_shape[position.shape] = by_shape[position.shape].zip(&position.belief, L::min);
        }
        let mut ways = Vec::new();
        for (shape, field) in by_shape.iter().enumerate() {
            for lift in field.at_most(L::splat(NEVER - 1)).iter() {
                ways.push(Way {
                    cost: field.cost(lift),
                    option: shape,
                    lift,
                });
            }
        }
        Choice::cheapest(factor, 0, &ways)
    }

    /// Keeps only this choice, or all but this choice.
    pub(crate) fn decide(&mut self, choice: Choice, is_taken: bool) {
        let mut kept = LiftSet::only(choice.lift);
        if is_taken {
            self.positions
                .retain(|position| position.shape == choice.option);
        } else {
            kept = kept.complement();
        }
        let mask = Field::mask(kept);
        for position in &mut self.positions {
            if position.shape == choice.option {
                position.belief.restrict(&mask);
            }
        }
    }
}

/// Constant shifts compile to a few shuffles.
#[inline(always)]
fn raised<L: Lanes>(field: &Field<L>, offset: i32) -> Field<L> {
    match offset {
        0 => *field,
        1 => field.shifted(1),
        2 => field.shifted(2),
        _ => field.shifted(3),
    }
}

#[inline(always)]
fn lowered<L: Lanes>(field: &Field<L>, offset: i32) -> Field<L> {
    match offset {
        0 => *field,
        1 => field.shifted(-1),
        2 => field.shifted(-2),
        _ => field.shifted(-3),
    }
}
