//! Anchors in the bound: darts whose ports are chosen together.
//!
//! At a root, those are the darts of one corner. Any other hole has one unknown winding, which is the lane, so all of
//! its darts form one hub.

use super::lanes::{Field, Lanes, NEVER};
use super::messages::{Channel, Choice, Halt, Sharing};
use super::vertex::share;
use crate::embedding::{CornerPorts, PortChoice};
use crate::missing_graph::{Dart, NodeId};
use crate::task::Task;

#[derive(Clone)]
pub(crate) struct PricedPort<L> {
    pub(crate) port_choice: PortChoice,
    corner: usize,
    /// The least charge of the hub with this port choice, by winding. What is dead stays dead.
    belief: L,
    pub(crate) offer: L,
}

#[derive(Clone)]
pub(crate) struct Hub<L> {
    pub(crate) darts: Vec<Dart>,
    /// For each dart.
    pub(crate) priced_ports: Vec<Vec<PricedPort<L>>>,
    reach: Option<usize>,
}

impl<L: Lanes> PricedPort<L> {
    fn may_precede(&self, next: &Self) -> bool {
        self.corner < next.corner || self.port_choice.may_precede(&next.port_choice)
    }

    /// The best message among the cells of its port, by winding.
    pub(crate) fn message(&self, task: &Task, channel: &Channel<L>) -> L {
        let cells = task.scene.rows.cells_at(self.port_choice.port).iter();
        cells
            .map(|&cell| channel.message[cell].lanes_at(self.port_choice.lift))
            .fold(L::DEAD, L::min)
    }
}

impl<L: Lanes> Hub<L> {
    pub(crate) fn all_on(task: &Task, node: NodeId) -> Vec<Self> {
        let ports_by_corner = task.embedding.ports_by_corner(task.graph, node);
        if task.graph.nodes[node].root != node {
            return vec![Self::new(&ports_by_corner, L::splat(0))];
        }
        let unwound = L::from_costs(std::array::from_fn(
            |winding| if winding == 0 { 0 } else { NEVER },
        ));
        ports_by_corner
            .chunks(1)
            .map(|corner_ports| Self::new(corner_ports, unwound))
            .collect()
    }

    fn new(ports_by_corner: &[CornerPorts], windings: L) -> Self {
        let mut hub = Self {
            darts: Vec::new(),
            priced_ports: Vec::new(),
            reach: ports_by_corner
                .first()
                .and_then(|corner_ports| corner_ports.reach),
        };
        for (corner, corner_ports) in ports_by_corner.iter().enumerate() {
            for (dart, port_choices) in &corner_ports.darts {
                hub.darts.push(*dart);
                hub.priced_ports.push(
                    port_choices
                        .iter()
                        .map(|&port_choice| PricedPort {
                            port_choice,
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
    pub(crate) fn publish(&self, task: &Task, channels: &mut [Channel<L>]) {
        for (&dart, priced_ports) in self.darts.iter().zip(&self.priced_ports) {
            let cells = |priced_port: &PricedPort<L>| {
                task.scene.rows.cells_at(priced_port.port_choice.port)
            };
            let offer = &mut channels[dart].offer;
            priced_ports
                .iter()
                .flat_map(cells)
                .for_each(|&cell| offer[cell] = Field::DEAD);
            for priced_port in priced_ports {
                for &cell in cells(priced_port) {
                    let lanes = &mut offer[cell].0[(priced_port.port_choice.lift & 3) as usize];
                    *lanes = lanes.min(
                        priced_port
                            .offer
                            .rotated(-(priced_port.port_choice.lift >> 2)),
                    );
                }
            }
        }
    }

    /// Renews the offers of the darts that are not frozen, and returns the least charge.
    ///
    /// There may be any number of darts, so the sums are plain numbers.
    pub(crate) fn visit(
        &mut self,
        task: &Task,
        channels: &mut [Channel<L>],
        is_frozen: &[bool],
        sharing: &Sharing,
    ) -> Result<i32, Halt> {
        let got = |index: usize, priced_port: &PricedPort<L>| match is_frozen[index] {
            true => L::splat(0)
                .minus(priced_port.offer)
                .where_alive(priced_port.offer),
            false => priced_port.message(task, &channels[self.darts[index]]),
        };
        let all = self.priced_ports.iter().enumerate();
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
        for (index, priced_ports) in self.priced_ports.iter_mut().enumerate() {
            for (place, priced_port) in priced_ports.iter_mut().enumerate() {
                let extra = |cost: i32| {
                    if cost > sharing.limit {
                        NEVER
                    } else {
                        (cost - floor).min(L::ROOM)
                    }
                };
                priced_port.belief = L::from_costs(marginals[index][place].map(extra));
                priced_port.offer = share(
                    priced_port.belief,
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

    /// For each priced port and winding, the least sum over all darts that keep their order.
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
        for first in 0..self.reach.map_or(1, |_| self.priced_ports[0].len()) {
            let start = self.priced_ports[0][first].port_choice.position;
            let open = |is_open: bool| [if is_open { 0 } else { NEVER }; 8];
            let firsts =
                (0..got[0].len()).map(|place| open(self.reach.is_none() || place == first));
            let lasts = self.priced_ports[last].iter().map(|m| {
                open(
                    self.reach
                        .is_none_or(|r| m.port_choice.position <= start + r),
                )
            });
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

    /// For each priced port, the least cost of the darts before it, counted from one end.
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
            let best_before = |priced_port: &PricedPort<L>| {
                let earlier = self.priced_ports[dart(step - 1)]
                    .iter()
                    .zip(&found[step - 1])
                    .zip(&costs[dart(step - 1)]);
                let fits = |other: &PricedPort<L>| {
                    if is_reversed {
                        priced_port.may_precede(other)
                    } else {
                        other.may_precede(priced_port)
                    }
                };
                earlier
                    .filter(|((other, _), _)| fits(other))
                    .map(|((_, &so_far), &own)| sum(so_far, own))
                    .fold([NEVER; 8], least)
            };
            found.push(
                self.priced_ports[dart(step)]
                    .iter()
                    .map(best_before)
                    .collect(),
            );
        }
        found
    }

    pub(crate) fn best_choice(&self, factor: usize) -> Option<Choice> {
        let of_dart = |(index, priced_ports): (usize, &Vec<PricedPort<L>>)| {
            let windings = |(place, m): (usize, &PricedPort<L>)| {
                m.belief
                    .costs()
                    .into_iter()
                    .zip(0..)
                    .map(move |(c, w)| (c, place, w))
            };
            let ways: Vec<_> = priced_ports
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
        self.priced_ports
            .iter()
            .enumerate()
            .filter_map(of_dart)
            .max_by_key(|choice| choice.alternatives)
    }

    pub(crate) fn decide(&mut self, choice: Choice, is_taken: bool) {
        for (place, priced_port) in self.priced_ports[choice.which.0].iter_mut().enumerate() {
            let costs = priced_port.belief.costs();
            let is_kept = |winding: usize| {
                is_taken == (place == choice.which.1 && winding as i32 == choice.lift)
            };
            priced_port.belief = L::from_costs(std::array::from_fn(|w| {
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
