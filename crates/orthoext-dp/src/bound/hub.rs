//! Anchors in the bound: darts whose ports are chosen together.
//!
//! At a root, those are the darts of one corner. Any other hole has one unknown winding, which is the lane, so all of
//! its darts form one hub.

use super::Task;
use super::lanes::{Field, Lanes, NEVER};
use super::messages::{Channel, Choice, Halt, Sharing};
use super::vertex::share;
use crate::embedding::{Berth, Quay};
use crate::skeleton::{Dart, NodeId};

#[derive(Clone)]
pub(super) struct Mooring<L> {
    pub(super) berth: Berth,
    corner: usize,
    /// The least charge of the hub with this berth, by winding. What is dead stays dead.
    belief: L,
    pub(super) offer: L,
}

#[derive(Clone)]
pub(super) struct Hub<L> {
    pub(super) darts: Vec<Dart>,
    /// For each dart.
    pub(super) moorings: Vec<Vec<Mooring<L>>>,
    reach: Option<usize>,
}

impl<L: Lanes> Mooring<L> {
    fn may_precede(&self, next: &Self) -> bool {
        self.corner < next.corner || self.berth.may_precede(&next.berth)
    }

    /// The best message among the cells of its port, by winding.
    pub(super) fn message(&self, task: &Task, channel: &Channel<L>) -> L {
        let cells = task.scene.rows.cells_at(self.berth.port).iter();
        cells
            .map(|&cell| channel.message[cell].lanes_at(self.berth.lift))
            .fold(L::DEAD, L::min)
    }
}

impl<L: Lanes> Hub<L> {
    pub(super) fn all_on(task: &Task, node: NodeId) -> Vec<Self> {
        let quays = task.embedding.quays(task.skeleton, node);
        if task.skeleton.nodes[node].root != node {
            return vec![Self::new(&quays, L::splat(0))];
        }
        let unwound = L::from_costs(std::array::from_fn(
            |winding| if winding == 0 { 0 } else { NEVER },
        ));
        quays
            .chunks(1)
            .map(|quay| Self::new(quay, unwound))
            .collect()
    }

    fn new(quays: &[Quay], windings: L) -> Self {
        let mut hub = Self {
            darts: Vec::new(),
            moorings: Vec::new(),
            reach: quays.first().and_then(|quay| quay.reach),
        };
        for (corner, quay) in quays.iter().enumerate() {
            for (dart, berths) in &quay.darts {
                hub.darts.push(*dart);
                hub.moorings.push(
                    berths
                        .iter()
                        .map(|&berth| Mooring {
                            berth,
                            corner,
                            belief: windings,
                            offer: windings,
                        })
                        .collect(),
                );
            }
        }
        hub
    }

    /// Writes the offers into the cells of their ports.
    pub(super) fn publish(&self, task: &Task, channels: &mut [Channel<L>]) {
        for (&dart, moorings) in self.darts.iter().zip(&self.moorings) {
            let cells = |mooring: &Mooring<L>| task.scene.rows.cells_at(mooring.berth.port);
            let offer = &mut channels[dart].offer;
            moorings
                .iter()
                .flat_map(cells)
                .for_each(|&cell| offer[cell] = Field::DEAD);
            for mooring in moorings {
                for &cell in cells(mooring) {
                    let lanes = &mut offer[cell].0[(mooring.berth.lift & 3) as usize];
                    *lanes = lanes.min(mooring.offer.rotated(-(mooring.berth.lift >> 2)));
                }
            }
        }
    }

    /// Renews the offers of the darts that are not frozen, and returns the least charge.
    ///
    /// There may be any number of darts, so the sums are plain numbers.
    pub(super) fn visit(
        &mut self,
        task: &Task,
        channels: &mut [Channel<L>],
        is_frozen: &[bool],
        sharing: &Sharing,
    ) -> Result<i32, Halt> {
        let got = |index: usize, mooring: &Mooring<L>| match is_frozen[index] {
            true => L::splat(0).minus(mooring.offer).where_alive(mooring.offer),
            false => mooring.message(task, &channels[self.darts[index]]),
        };
        let all = self.moorings.iter().enumerate();
        let got: Vec<Vec<L>> = all
            .map(|(i, list)| {
                list.iter()
                    .map(|m| got(i, m).where_alive(m.belief))
                    .collect()
            })
            .collect();
        let marginals = self.marginals(&got);
        let floor = marginals[0].iter().flatten().copied().fold(NEVER, i32::min);
        if floor > sharing.limit {
            return Err(Halt::Refuted);
        }
        for (index, moorings) in self.moorings.iter_mut().enumerate() {
            for (place, mooring) in moorings.iter_mut().enumerate() {
                let extra = |cost: i32| {
                    if cost > sharing.limit {
                        NEVER
                    } else {
                        (cost - floor).min(L::ROOM)
                    }
                };
                mooring.belief = L::from_costs(marginals[index][place].map(extra));
                mooring.offer = share(
                    mooring.belief,
                    0,
                    sharing.is_sending[index],
                    sharing,
                    got[index][place],
                );
            }
        }
        self.publish(task, channels);
        Ok(floor)
    }

    /// For each mooring and winding, the least sum over all darts that keep their order.
    fn marginals(&self, got: &[Vec<L>]) -> Vec<Vec<[i32; 8]>> {
        let costs: Vec<Vec<[i32; 8]>> = got
            .iter()
            .map(|list| list.iter().map(|lanes| lanes.costs()).collect())
            .collect();
        let mut best: Vec<Vec<[i32; 8]>> = got
            .iter()
            .map(|list| vec![[NEVER; 8]; list.len()])
            .collect();
        let last = self.darts.len() - 1;
        for first in 0..self.reach.map_or(1, |_| self.moorings[0].len()) {
            let start = self.moorings[0][first].berth.position;
            let open = |is_open: bool| [if is_open { 0 } else { NEVER }; 8];
            let firsts =
                (0..got[0].len()).map(|place| open(self.reach.is_none() || place == first));
            let lasts = self.moorings[last]
                .iter()
                .map(|m| open(self.reach.is_none_or(|r| m.berth.position <= start + r)));
            let before = self.chain(&costs, firsts.collect(), false);
            let after = self.chain(&costs, lasts.collect(), true);
            for (index, list) in best.iter_mut().enumerate() {
                for (place, best) in list.iter_mut().enumerate() {
                    *best = least(
                        *best,
                        sum(
                            sum(before[index][place], costs[index][place]),
                            after[last - index][place],
                        ),
                    );
                }
            }
        }
        best
    }

    /// For each mooring, the least cost of the darts before it, counted from one end.
    fn chain(
        &self,
        costs: &[Vec<[i32; 8]>],
        start: Vec<[i32; 8]>,
        is_reversed: bool,
    ) -> Vec<Vec<[i32; 8]>> {
        let dart = |step: usize| {
            if is_reversed {
                self.darts.len() - 1 - step
            } else {
                step
            }
        };
        let mut found = vec![start];
        for step in 1..self.darts.len() {
            let best_before = |mooring: &Mooring<L>| {
                let earlier = self.moorings[dart(step - 1)]
                    .iter()
                    .zip(&found[step - 1])
                    .zip(&costs[dart(step - 1)]);
                let fits = |other: &Mooring<L>| {
                    if is_reversed {
                        mooring.may_precede(other)
                    } else {
                        other.may_precede(mooring)
                    }
                };
                earlier
                    .filter(|((other, _), _)| fits(other))
                    .map(|((_, &so_far), &own)| sum(so_far, own))
                    .fold([NEVER; 8], least)
            };
            found.push(self.moorings[dart(step)].iter().map(best_before).collect());
        }
        found
    }

    pub(super) fn best_choice(&self, factor: usize) -> Option<Choice> {
        let of_dart = |(index, moorings): (usize, &Vec<Mooring<L>>)| {
            let windings = |(place, m): (usize, &Mooring<L>)| {
                m.belief
                    .costs()
                    .into_iter()
                    .zip(0..)
                    .map(move |(c, w)| (c, place, w))
            };
            let ways: Vec<_> = moorings
                .iter()
                .enumerate()
                .flat_map(windings)
                .filter(|&(cost, ..)| cost < NEVER)
                .collect();
            let &(_, place, winding) = ways.iter().min()?;
            Some(Choice {
                factor,
                which: (index, place),
                lift: winding,
                alternatives: ways.len(),
            })
        };
        self.moorings
            .iter()
            .enumerate()
            .filter_map(of_dart)
            .max_by_key(|choice| choice.alternatives)
    }

    pub(super) fn decide(&mut self, choice: Choice, is_taken: bool) {
        for (place, mooring) in self.moorings[choice.which.0].iter_mut().enumerate() {
            let costs = mooring.belief.costs();
            let is_kept = |winding: usize| {
                is_taken == (place == choice.which.1 && winding as i32 == choice.lift)
            };
            mooring.belief = L::from_costs(std::array::from_fn(|w| {
                if is_kept(w) { costs[w] } else { NEVER }
            }));
        }
    }
}

fn sum(a: [i32; 8], b: [i32; 8]) -> [i32; 8] {
    std::array::from_fn(|i| {
        if a[i].max(b[i]) >= NEVER {
            NEVER
        } else {
            a[i] + b[i]
        }
    })
}

fn least(a: [i32; 8], b: [i32; 8]) -> [i32; 8] {
    std::array::from_fn(|i| a[i].min(b[i]))
}
