//! A missing vertex in the bound: it chooses a cell, a shape, and the lift of its first dart.

use orthoext_geometry::Direction;
use orthoext_sectors::CellId;

use super::lanes::{Field, Lanes, LiftSet, NEVER};
use super::messages::{Channel, Choice, Sharing};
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
        let in_cell = |cell| {
            beliefs
                .iter()
                .enumerate()
                .map(move |(shape, &belief)| Position {
                    cell,
                    shape,
                    belief,
                })
        };
        let positions = CellId::first(task.scene.rows.cells().len())
            .flat_map(in_cell)
            .collect();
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
        let message = |(&dart, &offset): (&Dart, &i32)| {
            raised(&channels[dart].message[position.cell], offset)
        };
        let sum = darts
            .iter()
            .zip(shapes(darts.len())[position.shape])
            .map(message);
        sum.fold(Field::splat(0), |sum, message| sum.zip(&message, L::plus))
            .zip(&position.belief, L::where_alive)
    }

    /// Renews the offers, and returns the least charge.
    #[inline(always)]
    pub(crate) fn visit(&mut self, channels: &mut [Channel<L>], sharing: &Sharing) -> i32 {
        self.darts
            .iter()
            .for_each(|&dart| channels[dart].offer.fill(Field::DEAD));
        let (limit, mut least) = (L::splat(sharing.limit), L::DEAD);
        self.positions.retain_mut(|position| {
            let belief = Self::belief(&self.darts, channels, position);
            position.belief = belief.zip(&belief, |cost, _| cost.unless_above(cost, limit));
            let best = position.belief.least_lanes();
            if best == L::DEAD {
                return false;
            }
            least = least.min(best);
            for (&dart, &offset) in self
                .darts
                .iter()
                .zip(shapes(self.darts.len())[position.shape])
            {
                let marginal = &mut channels[dart].offer[position.cell];
                *marginal = marginal.zip(&lowered(&position.belief, offset), L::min);
            }
            true
        });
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

    pub(crate) fn best_choice(&self, factor: usize) -> Option<Choice> {
        let mut best = vec![Field::DEAD; shapes(self.darts.len()).len()];
        self.positions
            .iter()
            .for_each(|p| best[p.shape] = best[p.shape].zip(&p.belief, L::min));
        let alive = |(shape, field): (usize, Field<L>)| {
            field
                .at_most(L::splat(NEVER - 1))
                .iter()
                .map(move |lift| (field.cost(lift), shape, lift))
        };
        let ways: Vec<(i32, usize, i32)> = best.into_iter().enumerate().flat_map(alive).collect();
        let &(_, shape, lift) = ways.iter().min()?;
        Some(Choice {
            factor,
            which: (shape, 0),
            lift,
            alternatives: ways.len(),
        })
    }

    pub(crate) fn decide(&mut self, choice: Choice, is_taken: bool) {
        let only = LiftSet::only(choice.lift);
        self.positions
            .retain(|position| !is_taken || position.shape == choice.which.0);
        for position in self
            .positions
            .iter_mut()
            .filter(|position| position.shape == choice.which.0)
        {
            position
                .belief
                .restrict(if is_taken { only } else { LiftSet(!only.0) });
        }
    }
}

/// A dart's new offer: its part of what the node's best choice with this state costs extra, less what it `got`.
#[inline(always)]
pub(crate) fn share<L: Lanes>(
    best: L,
    floor: i32,
    is_sending: bool,
    sharing: &Sharing,
    got: L,
) -> L {
    let extra = best.min(L::splat(floor + L::ROOM)).minus(L::splat(floor));
    let part = if is_sending {
        extra.divided(sharing.parts)
    } else {
        L::splat(0)
    };
    part.minus(got).where_alive(best)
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
