//! What the nodes of the bound exchange, and how they share out their costs.

use orthoext_problem::Stopped;

use super::lanes::{BEND, Field, Lanes, NEVER};
use crate::window::Window;

/// Why the messages cannot go on.
pub(crate) enum Halt {
    /// No choice is left within the budget.
    Refuted,
    /// The lanes are too narrow.
    Overflow,
    Stopped(Stopped),
}

impl From<Stopped> for Halt {
    fn from(stopped: Stopped) -> Self {
        Self::Stopped(stopped)
    }
}

/// What passes through one dart.
#[derive(Clone)]
pub(crate) struct Channel<L> {
    pub(crate) offer: Vec<Field<L>>,
    /// Less its least value, which is `floor`.
    pub(crate) message: Vec<Field<L>>,
    pub(crate) floor: i32,
    /// Below any cost for the lifts that the link may have, counted like the dart's, and dead for the others.
    pub(crate) window: Field<L>,
    /// Whether the twin's offer has changed since the message was made.
    pub(crate) is_stale: bool,
    /// `None` for an anchor's only dart, which has nothing to weigh up.
    pub(crate) factor: Option<usize>,
}

impl<L: Lanes> Channel<L> {
    /// Its first message is what Tamassia's circulation says, if there is a window, and otherwise says nothing.
    pub(crate) fn new(cells: usize, window: Option<Window>) -> Self {
        let mut message = Field::splat(0);
        let mut mask = Field::splat(-NEVER);
        if let Some(Window { lifts, slope }) = window {
            let cheapest = if slope < 0 { lifts.hi } else { lifts.lo };
            message = Field::within(lifts, |lift| BEND * slope * (lift - cheapest));
            mask = Field::within(lifts, |_| -NEVER);
        }
        Self {
            offer: vec![Field::DEAD; cells],
            message: vec![message; cells],
            floor: 0,
            window: mask,
            is_stale: false,
            factor: None,
        }
    }
}

/// How a visit shares out what a node has learnt.
pub(crate) struct Sharing<'a> {
    /// For each of the node's darts, whether it gets a share.
    pub(crate) is_sending: &'a [bool],
    pub(crate) parts: i32,
    /// Choices that cost more are dropped for good.
    pub(crate) limit: i32,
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

/// One way for a node to be. The least is the cheapest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Way {
    pub(crate) cost: i32,
    pub(crate) option: usize,
    pub(crate) lift: i32,
}

/// One way for a node to be, against all its others.
#[derive(Clone, Copy)]
pub(crate) struct Choice {
    pub(crate) factor: usize,
    /// Which of a hub's darts it is about. A vertex chooses for all of its darts at once.
    pub(crate) dart: usize,
    /// A vertex's shape, or the index of a dart's port among those open to it.
    pub(crate) option: usize,
    /// The lift of a vertex's first dart, or a hub's winding.
    pub(crate) lift: i32,
    pub(crate) alternatives: usize,
}

impl Choice {
    pub(crate) fn cheapest(factor: usize, dart: usize, ways: &[Way]) -> Option<Self> {
        let best = ways.iter().min()?;
        Some(Self {
            factor,
            dart,
            option: best.option,
            lift: best.lift,
            alternatives: ways.len(),
        })
    }
}

/// A least cost that is dead refutes the embedding.
pub(crate) fn alive(cost: i32) -> Result<i32, Halt> {
    if cost < NEVER {
        Ok(cost)
    } else {
        Err(Halt::Refuted)
    }
}
