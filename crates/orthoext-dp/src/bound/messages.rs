//! Sequential tree-reweighted message passing (Kolmogorov's TRW-S) over the missing graph.
//!
//! Each dart makes its link an *offer* for every cell and lift, and gets back a *message*: the bend distance from its
//! twin's offer. A node is charged minus its offers, so the total stays, and the least charge of each node and the
//! least cost of each link add up to a lower bound whatever the offers are.

use orthoext_problem::Stopped;

use super::hub::Hub;
use super::lanes::{BEND, Field, Lanes, NEVER, vectorised};
use super::transform::{Reach, Transform};
use super::vertex::Vertex;
use crate::meter::Meter;
use crate::missing_graph::{Dart, NodeId};
use crate::task::Task;

const WARM_UP_PASSES: usize = 4;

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
    is_stale: bool,
    /// `None` for an anchor's only dart, which has nothing to weigh up.
    factor: Option<usize>,
}

/// How a visit shares out what a node has learnt.
pub(crate) struct Sharing<'a> {
    /// For each of the node's darts, whether it gets a share.
    pub(crate) is_sending: &'a [bool],
    pub(crate) parts: i32,
    /// Choices that cost more are dropped for good.
    pub(crate) limit: i32,
}

#[derive(Clone)]
pub(crate) enum Factor<L> {
    Vertex(Vertex<L>),
    Hub(Hub<L>),
}

/// One way for a node to be, against all its others.
#[derive(Clone, Copy)]
pub(crate) struct Choice {
    pub(crate) factor: usize,
    /// A vertex's shape, or a hub's dart and port choice.
    pub(crate) which: (usize, usize),
    pub(crate) lift: i32,
    pub(crate) alternatives: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Pass {
    Forward,
    Backward,
    Even,
}

#[derive(Clone)]
pub(crate) struct Messages<'a, L> {
    pub(crate) task: &'a Task<'a>,
    pub(crate) channels: Vec<Channel<L>>,
    /// The first `visited` ones take part in the passes.
    pub(crate) factors: Vec<Factor<L>>,
    visited: usize,
    pub(crate) factor_floors: Vec<i32>,
    link_floors: Vec<i32>,
}

impl<'a, L: Lanes> Messages<'a, L> {
    pub(crate) fn new(
        task: &'a Task<'a>,
        transform: &mut Transform<L>,
        meter: &mut Meter,
    ) -> Result<Self, Halt> {
        if task
            .layers
            .iter()
            .any(|layers| i64::from(layers.last) * i64::from(BEND) > i64::from(L::ROOM))
        {
            return Err(Halt::Overflow);
        }
        let (cells, links) = (task.scene.rows.cells().len(), task.layers.len());
        let layers: usize = task
            .layers
            .iter()
            .map(|layers| layers.last as usize + 1)
            .sum();
        meter.reserve((7 * links + 4 * layers).saturating_mul(cells * size_of::<Field<L>>()))?;
        meter.spend(4 * cells * links)?;
        let (offer, message) = (vec![Field::DEAD; cells], vec![Field::splat(0); cells]);
        let channels = vec![
            Channel {
                offer,
                message,
                floor: 0,
                is_stale: false,
                factor: None
            };
            2 * links
        ];
        let mut factors = Vec::new();
        for node in NodeId::first(task.graph.nodes.len()) {
            match task.graph.boundary(node) {
                None => factors.push(Factor::Vertex(Vertex::new(task, node))),
                Some(_) => factors.extend(Hub::all_on(task, node).into_iter().map(Factor::Hub)),
            }
        }
        factors.sort_by_key(|factor| (factor.is_lone(), factor.darts().iter().copied().min()));
        let visited = factors.partition_point(|factor| !factor.is_lone());
        let (factor_floors, link_floors) = (vec![0; factors.len()], vec![0; links]);
        let mut messages = Self {
            task,
            channels,
            factors,
            visited,
            factor_floors,
            link_floors,
        };
        messages.start(transform, meter)?;
        Ok(messages)
    }

    fn start(&mut self, transform: &mut Transform<L>, meter: &mut Meter) -> Result<(), Halt> {
        for (index, factor) in self.factors.iter().enumerate() {
            if let Factor::Hub(hub) = factor {
                hub.publish(self.task, &mut self.channels);
            }
            for &dart in factor.darts() {
                self.channels[dart].factor = (!factor.is_lone()).then_some(index);
                self.channels[dart.twin()].is_stale = factor.is_lone();
            }
        }
        for link in 0..self.link_floors.len() {
            let [source, target] = Dart::both(link);
            if self.channels[source].factor.is_none() && self.channels[target].factor.is_none() {
                self.refresh(target, transform, meter)?;
                let Channel {
                    offer,
                    message,
                    floor,
                    ..
                } = &self.channels[target];
                let totals = offer
                    .iter()
                    .zip(message)
                    .map(|(offer, message)| offer.zip(message, L::plus).least_lanes());
                self.link_floors[link] = alive(totals.fold(L::DEAD, L::min).least())? + floor;
            }
        }
        Ok(())
    }

    fn total(&self) -> i32 {
        self.factor_floors.iter().chain(&self.link_floors).sum()
    }

    /// A bound in whole bends that holds for any budget. Stops early once it is above `ceiling`.
    pub(crate) fn warm_up(
        &mut self,
        ceiling: u32,
        transform: &mut Transform<L>,
        meter: &mut Meter,
    ) -> Result<u32, Halt> {
        let mut bends = 0;
        for pass in 0..if self.visited > 1 { WARM_UP_PASSES } else { 1 } {
            self.pass(
                [Pass::Forward, Pass::Backward][pass % 2],
                NEVER,
                transform,
                meter,
            )?;
            bends = bends.max((self.total().max(0) as u32).div_ceil(BEND as u32));
            if bends > ceiling {
                break;
            }
        }
        Ok(bends)
    }

    /// Drops the choices that cannot stay within the budget, until the bound stops rising.
    pub(crate) fn tighten(
        &mut self,
        budget: u32,
        passes: usize,
        transform: &mut Transform<L>,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let budget = i32::try_from(budget)
            .ok()
            .filter(|&b| b < NEVER / BEND / 4)
            .ok_or(Halt::Overflow)?
            * BEND;
        let mut before = self.total();
        for _ in 0..if self.visited > 1 { passes / 2 } else { 0 } {
            self.pass(Pass::Forward, budget, transform, meter)?;
            self.pass(Pass::Backward, budget, transform, meter)?;
            if self.total() <= std::mem::replace(&mut before, self.total()) {
                break;
            }
        }
        // The records see only what the links know, so every link gets its share at the end.
        (0..self.visited.min(2)).try_for_each(|_| self.pass(Pass::Even, budget, transform, meter))
    }

    fn pass(
        &mut self,
        pass: Pass,
        budget: i32,
        transform: &mut Transform<L>,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        for step in 0..self.visited {
            let index = if pass == Pass::Backward {
                self.visited - 1 - step
            } else {
                step
            };
            let darts = self.factors[index].darts().to_vec();
            let is_loop = |dart: &Dart| self.channels[dart.twin()].factor == Some(index);
            // The two ends of a loop cannot both change at once, so they take turns.
            let turns: Vec<Vec<bool>> = [true, false][..1 + usize::from(darts.iter().any(is_loop))]
                .iter()
                .map(|&source| {
                    darts
                        .iter()
                        .map(|dart| is_loop(dart) && dart.is_source() == source)
                        .collect()
                })
                .collect();
            for is_frozen in turns {
                for (&dart, _) in darts.iter().zip(&is_frozen).filter(|&(_, &frozen)| !frozen) {
                    self.refresh(dart, transform, meter)?;
                    self.link_floors[dart.link()] = self.channels[dart].floor;
                }
                self.visit(index, &darts, &is_frozen, pass, budget)?;
                meter.spend(darts.len() * self.task.scene.rows.cells().len())?;
            }
        }
        Ok(())
    }

    fn visit(
        &mut self,
        index: usize,
        darts: &[Dart],
        is_frozen: &[bool],
        pass: Pass,
        budget: i32,
    ) -> Result<(), Halt> {
        let neighbours = darts.iter().map(|dart| self.channels[dart.twin()].factor);
        let is_ahead = |other: usize| other == index || (other > index) == (pass == Pass::Forward);
        let sends = |(other, &frozen): (Option<usize>, &bool)| {
            !frozen && (pass == Pass::Even || other.is_some_and(is_ahead))
        };
        let is_sending: Vec<bool> = neighbours.clone().zip(is_frozen).map(sends).collect();
        let behind = neighbours
            .zip(&is_sending)
            .filter(|&(other, &sends)| other.is_some() && !sends)
            .count();
        let parts = is_sending
            .iter()
            .filter(|&&sends| sends)
            .count()
            .max(behind)
            .max(1) as i32;
        let limit = if budget == NEVER {
            NEVER - 1
        } else {
            budget - (self.total() - self.factor_floors[index])
        };
        let sharing = Sharing {
            is_sending: &is_sending,
            parts,
            limit,
        };
        self.factor_floors[index] = alive(match &mut self.factors[index] {
            Factor::Vertex(vertex) => vectorised(
                #[inline(always)]
                || vertex.visit(&mut self.channels, &sharing),
            ),
            Factor::Hub(hub) => hub.visit(self.task, &mut self.channels, is_frozen, &sharing)?,
        })?;
        darts
            .iter()
            .for_each(|dart| self.channels[dart.twin()].is_stale = true);
        Ok(())
    }

    fn refresh(
        &mut self,
        dart: Dart,
        transform: &mut Transform<L>,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        if self.channels[dart].is_stale {
            self.send(dart.twin(), transform, meter)
        } else {
            Ok(())
        }
    }

    /// Spreads a dart's offer, which stays in `transform`, and hands its twin the message.
    pub(crate) fn send(
        &mut self,
        dart: Dart,
        transform: &mut Transform<L>,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        vectorised(
            #[inline(always)]
            || self.send_inlined(dart, transform, meter),
        )
    }

    #[inline(always)]
    fn send_inlined(
        &mut self,
        dart: Dart,
        transform: &mut Transform<L>,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let layers = self.task.layers[dart.link()];
        meter.spend(transform.run(
            &self.task.scene.lines,
            &self.channels[dart].offer,
            layers,
            dart.is_source(),
        ))?;
        let arriving: &[Reach<L>] = &transform.layers[..=if dart.is_source() {
            layers.last as usize
        } else {
            0
        }];
        let (channel, twist) = (
            &mut self.channels[dart.twin()],
            self.task.lifts.twists[dart],
        );
        let mut least = L::DEAD;
        for (cell, message) in channel.message.iter_mut().enumerate() {
            let best = arriving[1..]
                .iter()
                .fold(arriving[0].ending[cell], |best, r| {
                    best.zip(&r.ending[cell], L::min)
                });
            *message = best.shifted(twist);
            least = least.min(best.least_lanes());
        }
        (channel.floor, channel.is_stale) = (alive(least.least())?, false);
        let (floor, room) = (L::splat(channel.floor), L::splat(L::ROOM));
        let mut fits = true;
        for lanes in channel
            .message
            .iter_mut()
            .flat_map(|message| &mut message.0)
        {
            *lanes = lanes.min(room.plus(room)).minus(floor).where_alive(*lanes);
            fits &= lanes.unless_above(*lanes, room) == *lanes;
        }
        if fits { Ok(()) } else { Err(Halt::Overflow) }
    }

    /// The best way for the least decided node to be, unless all are decided.
    pub(crate) fn widest_choice(&self) -> Option<Choice> {
        let choices =
            self.factors[..self.visited]
                .iter()
                .enumerate()
                .filter_map(|(index, factor)| match factor {
                    Factor::Vertex(vertex) => vertex.best_choice(index),
                    Factor::Hub(hub) => hub.best_choice(index),
                });
        choices
            .rev()
            .filter(|choice| choice.alternatives > 1)
            .max_by_key(|choice| choice.alternatives)
    }

    /// Returns the branch with this choice, and keeps the branch without it.
    pub(crate) fn split_off(&mut self, choice: Choice, meter: &mut Meter) -> Result<Self, Halt> {
        meter.spend(2 * self.channels.len() * self.task.scene.rows.cells().len())?;
        let mut chosen = self.clone();
        for (messages, is_taken) in [(&mut chosen, true), (self, false)] {
            match &mut messages.factors[choice.factor] {
                Factor::Vertex(vertex) => vertex.decide(choice, is_taken),
                Factor::Hub(hub) => hub.decide(choice, is_taken),
            }
        }
        Ok(chosen)
    }
}

impl<L: Lanes> Factor<L> {
    pub(crate) fn darts(&self) -> &[Dart] {
        match self {
            Self::Vertex(vertex) => &vertex.darts,
            Self::Hub(hub) => &hub.darts,
        }
    }

    fn is_lone(&self) -> bool {
        matches!(self, Self::Hub(hub) if hub.darts.len() == 1)
    }
}

pub(crate) fn alive(cost: i32) -> Result<i32, Halt> {
    if cost < NEVER {
        Ok(cost)
    } else {
        Err(Halt::Refuted)
    }
}
