//! Places a few joined nodes together: a beam search, and then each node anew among the others.

use orthoext_model::NodeId;
use orthoext_problem::{Monitor, Stopped};

use super::customs::Customs;
use super::places::{Place, Wanted, cheapest, place_at, take_off};
use super::subject::Subject;
use crate::board::Board;
use crate::settings::Undrawn;

/// An arrangement that is this much dearer than the best hardly ever catches up.
const SPREAD: f64 = 40.0;
/// A node moves only for more than rounding can gain.
pub(super) const LEAST_GAIN: f64 = 1e-6;

/// After this much work on one node, the dearer arrangements are given up. Only long routes in a maze take so much.
const STEP_WORK: u64 = 2_000_000;

/// How hard to search.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// How many arrangements are kept after each node.
    pub width: usize,
    /// How many places are routed for a node.
    pub trials: usize,
    /// How often each node is placed anew.
    pub rounds: usize,
}

#[derive(Clone, Default)]
struct Arrangement {
    places: Vec<Place>,
    price: f64,
}

/// Counts the work that it passes on.
struct Tally<'a> {
    monitor: &'a mut dyn Monitor,
    work: u64,
}

impl Monitor for Tally<'_> {
    fn spend(&mut self, work: u64) -> Result<(), Stopped> {
        self.work += work;
        self.monitor.spend(work)
    }
}

/// Puts the nodes on the board, in this order.
pub(super) fn arrange(
    board: &mut Board,
    customs: &Customs,
    nodes: &[NodeId],
    effort: Effort,
    monitor: &mut dyn Monitor,
) -> Result<(), Undrawn> {
    let monitor = &mut Tally { monitor, work: 0 };
    let mut beam = vec![Arrangement::default()];
    for (step, &node) in nodes.iter().enumerate() {
        let width = if step + 1 == nodes.len() {
            1
        } else {
            effort.width
        };
        let mut next: Vec<Arrangement> = Vec::new();
        let allowance = monitor.work + STEP_WORK;
        for arrangement in &beam {
            if monitor.work > allowance && !next.is_empty() {
                break;
            }
            let mut ceiling = next
                .first()
                .map_or(f64::INFINITY, |best| best.price + SPREAD);
            if let Some(last) = next.get(width - 1) {
                ceiling = ceiling.min(last.price);
            }
            let wanted = Wanted {
                count: width,
                trials: effort.trials,
                ceiling: ceiling - arrangement.price,
                spread: SPREAD,
            };
            next.extend(arrangement.extensions(board, customs, node, wanted, monitor)?);
            next.sort_by(|a, b| a.price.total_cmp(&b.price));
            next.truncate(width);
        }
        if next.is_empty() {
            return Err(Undrawn::NoPlace(node));
        }
        beam = next;
    }
    beam[0].put_on(board);
    Ok(())
}

impl Arrangement {
    fn put_on(&self, board: &mut Board) {
        for place in &self.places {
            place.put_on(board);
        }
    }

    fn extensions(
        &self,
        board: &mut Board,
        customs: &Customs,
        node: NodeId,
        wanted: Wanted,
        monitor: &mut dyn Monitor,
    ) -> Result<Vec<Self>, Stopped> {
        self.put_on(board);
        let subject = Subject::of(board, customs, node);
        let places = cheapest(board, customs, &subject, wanted, monitor)?;
        for place in &self.places {
            take_off(board, place.node);
        }
        let extended = places.into_iter().map(|place| {
            let mut arrangement = self.clone();
            arrangement.price += place.price;
            arrangement.places.push(place);
            arrangement
        });
        Ok(extended.collect())
    }
}

/// Moves each node to its cheapest place, now that its later neighbours are known.
pub(super) fn settle(
    board: &mut Board,
    customs: &Customs,
    nodes: &[NodeId],
    effort: Effort,
    monitor: &mut dyn Monitor,
) -> Result<(), Stopped> {
    // The last node was placed knowing all the others.
    let mut settled = 1;
    for &node in nodes.iter().cycle().take(effort.rounds * nodes.len()) {
        if settled == nodes.len() {
            break;
        }
        let Some(present) = Place::lift(board, node) else {
            continue;
        };
        let subject = Subject::of(board, customs, node);
        let here = place_at(
            board,
            customs,
            &subject,
            present.extent.centre(),
            f64::INFINITY,
            monitor,
        )?;
        let ceiling = here.map_or(f64::MAX, |here| here.price - LEAST_GAIN);
        let wanted = Wanted {
            count: 1,
            trials: effort.trials,
            ceiling,
            spread: 0.0,
        };
        match cheapest(board, customs, &subject, wanted, monitor)?.first() {
            Some(better) => {
                better.put_on(board);
                settled = 1;
            }
            None => {
                present.put_on(board);
                settled += 1;
            }
        }
    }
    Ok(())
}
