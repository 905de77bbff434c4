//! Sequential tree-reweighted message passing (Kolmogorov's TRW-S) over the missing graph.
//!
//! Each dart makes its link an *offer* for every cell and lift, and gets back a *message*: the bend distance from its
//! twin's offer. A node is charged minus its offers, so the total stays, and the least charge of each node and the
//! least cost of each link add up to a lower bound whatever the offers are.

use smallvec::{SmallVec, smallvec};

use super::channel::{Channel, Choice, Halt, Sharing, alive};
use super::hub::Hub;
use super::lanes::{BEND, Field, Lanes, NEVER, vectorised};
use super::transform::{Reach, Transform};
use super::vertex::Vertex;
use crate::meter::Meter;
use crate::missing_graph::{Dart, NodeId};
use crate::task::Task;
use crate::window::Windows;

/// The memory that is reserved, in fields for each cell: for a link's channels and history, and for each layer's track.
const FIELDS_PER_LINK: usize = 8;
const FIELDS_PER_LAYER: usize = 4;
/// The fields that are filled or copied for each cell of a channel: its offer and its message.
pub(super) const FIELDS_PER_CHANNEL: usize = 2;

/// One for each dart of a factor, which seldom has more than a vertex.
type Few<T> = SmallVec<[T; 4]>;

/// What chooses as one: a missing vertex, or some darts at anchors.
#[derive(Clone)]
pub(crate) enum Factor<L> {
    Vertex(Vertex<L>),
    Hub(Hub<L>),
}

/// Which links get a share at a visit: those to later nodes, those to earlier ones, or all.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Pass {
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
    pub(super) visited: usize,
    pub(crate) factor_floors: Vec<i32>,
    pub(crate) link_floors: Vec<i32>,
}

impl<'a, L: Lanes> Messages<'a, L> {
    pub(crate) fn new(
        task: &'a Task<'a>,
        windows: Option<&Windows>,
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
        let cells = task.scene.rows.cells().len();
        let links = task.layers.len();
        let layers: usize = task
            .layers
            .iter()
            .map(|layers| layers.last as usize + 1)
            .sum();
        let fields = FIELDS_PER_LINK * links + FIELDS_PER_LAYER * layers;
        meter.reserve(fields.saturating_mul(cells * size_of::<Field<L>>()))?;
        let darts = 2 * links;
        meter.spend(FIELDS_PER_CHANNEL * darts * cells)?;
        let channel =
            |dart: Dart| Channel::new(cells, windows.map(|windows| windows.by_dart[dart]));
        let channels = Dart::first(darts).map(channel).collect();
        let mut factors = Vec::new();
        for node in NodeId::first(task.graph.nodes.len()) {
            match task.graph.boundary(node) {
                None => factors.push(Factor::Vertex(Vertex::new(task, node))),
                Some(_) => factors.extend(Hub::all_on(task, node).into_iter().map(Factor::Hub)),
            }
        }
        factors.sort_by_key(|factor| (factor.is_lone(), factor.darts().iter().copied().min()));
        let visited = factors.partition_point(|factor| !factor.is_lone());
        let factor_floors = vec![0; factors.len()];
        let link_floors = vec![0; links];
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

    /// Publishes the anchors' offers, and prices the links that no pass will visit.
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

    pub(crate) fn total(&self) -> i32 {
        self.factor_floors.iter().chain(&self.link_floors).sum()
    }

    /// Visits every factor once, and drops the choices that exceed a budget in the units of costs.
    pub(crate) fn pass(
        &mut self,
        pass: Pass,
        budget: i32,
        transform: &mut Transform<L>,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        for index in self.order_of(pass) {
            self.update(index, pass, budget, transform, meter)?;
        }
        Ok(())
    }

    pub(super) fn order_of(&self, pass: Pass) -> impl Iterator<Item = usize> + use<L> {
        let count = self.visited;
        (0..count).map(move |step| {
            if pass == Pass::Backward {
                count - 1 - step
            } else {
                step
            }
        })
    }

    /// Brings a factor's messages up to date, and visits it.
    pub(super) fn update(
        &mut self,
        index: usize,
        pass: Pass,
        budget: i32,
        transform: &mut Transform<L>,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let darts: Few<Dart> = self.factors[index].darts().into();
        for is_frozen in self.frozen_by_turn(index) {
            for (&dart, &is_frozen) in darts.iter().zip(&is_frozen) {
                if !is_frozen {
                    self.refresh(dart, transform, meter)?;
                    self.link_floors[dart.link()] = self.channels[dart].floor;
                }
            }
            self.visit(index, &darts, &is_frozen, pass, budget)?;
            meter.spend(darts.len() * self.task.scene.rows.cells().len())?;
        }
        Ok(())
    }

    /// For each visit that a pass pays a factor, which of its darts keep their offers.
    ///
    /// The two ends of a loop cannot both change at once, so they take turns.
    fn frozen_by_turn(&self, index: usize) -> Few<Few<bool>> {
        let darts = self.factors[index].darts();
        let is_loop = |dart: &Dart| self.channels[dart.twin()].factor == Some(index);
        let loop_ends = |is_source: bool| {
            darts
                .iter()
                .map(|dart| is_loop(dart) && dart.is_source() == is_source)
                .collect()
        };
        if darts.iter().any(is_loop) {
            smallvec![loop_ends(true), loop_ends(false)]
        } else {
            smallvec![smallvec![false; darts.len()]]
        }
    }

    /// Renews one factor's offers and its least charge.
    fn visit(
        &mut self,
        index: usize,
        darts: &[Dart],
        is_frozen: &[bool],
        pass: Pass,
        budget: i32,
    ) -> Result<(), Halt> {
        let is_ahead = |other: usize| other == index || (other > index) == (pass == Pass::Forward);
        let mut is_sending = Few::new();
        let mut sending = 0;
        let mut behind = 0;
        for (dart, &is_frozen) in darts.iter().zip(is_frozen) {
            let neighbour = self.channels[dart.twin()].factor;
            let sends = !is_frozen && (pass == Pass::Even || neighbour.is_some_and(is_ahead));
            if sends {
                sending += 1;
            } else if neighbour.is_some() {
                behind += 1;
            }
            is_sending.push(sends);
        }
        let parts = i32::max(sending, behind).max(1);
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
        let floor = match &mut self.factors[index] {
            Factor::Vertex(vertex) => vectorised(
                #[inline(always)]
                || vertex.visit(&mut self.channels, &sharing),
            ),
            Factor::Hub(hub) => hub.visit(self.task, &mut self.channels, is_frozen, &sharing)?,
        };
        self.factor_floors[index] = alive(floor)?;
        for dart in darts {
            self.channels[dart.twin()].is_stale = true;
        }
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
            &self.channels[dart].window,
            dart.is_source(),
        ))?;
        // A link ends in any layer at its target, but only in the first at its source.
        let last = if dart.is_source() {
            layers.last as usize
        } else {
            0
        };
        let arriving: &[Reach<L>] = &transform.layers[..=last];
        let channel = &mut self.channels[dart.twin()];
        let twist = self.task.lifts.twists[dart];
        let mut least = L::DEAD;
        for (cell, message) in channel.message.iter_mut().enumerate() {
            let mut best = arriving[0].ending[cell];
            for reach in &arriving[1..] {
                best = best.zip(&reach.ending[cell], L::min);
            }
            *message = best.shifted(twist);
            least = least.min(best.least_lanes());
        }
        channel.floor = alive(least.least())?;
        channel.is_stale = false;
        let floor = L::splat(channel.floor);
        let room = L::splat(L::ROOM);
        let mut fits = true;
        for message in &mut channel.message {
            for lanes in &mut message.0 {
                *lanes = lanes.min(room.plus(room)).minus(floor).where_alive(*lanes);
                fits &= lanes.unless_above(*lanes, room) == *lanes;
            }
        }
        if fits { Ok(()) } else { Err(Halt::Overflow) }
    }
}

impl<L: Lanes> Factor<L> {
    pub(crate) fn darts(&self) -> &[Dart] {
        match self {
            Self::Vertex(vertex) => &vertex.darts,
            Self::Hub(hub) => &hub.darts,
        }
    }

    pub(super) fn best_choice(&self, index: usize) -> Option<Choice> {
        match self {
            Self::Vertex(vertex) => vertex.best_choice(index),
            Self::Hub(hub) => hub.best_choice(index),
        }
    }

    pub(super) fn decide(&mut self, choice: Choice, is_taken: bool) {
        match self {
            Self::Vertex(vertex) => vertex.decide(choice, is_taken),
            Self::Hub(hub) => hub.decide(choice, is_taken),
        }
    }

    /// An anchor's only dart has nothing to weigh up.
    fn is_lone(&self) -> bool {
        matches!(self, Self::Hub(hub) if hub.darts.len() == 1)
    }
}
