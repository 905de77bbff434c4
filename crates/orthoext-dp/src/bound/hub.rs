//! Anchors in the bound: darts whose ports are chosen together.
//!
//! At a root, those are the darts of one corner. Any other hole has one unknown winding, which is the lane, so all of
//! its darts form one hub.

use super::channel::{Channel, Choice, Halt, Sharing, Way, share};
use super::lanes::{Field, Lanes, NEVER, ROUNDS};
use crate::embedding::{CornerPorts, PortChoice};
use crate::missing_graph::{Dart, NodeId};
use crate::task::Task;

/// A cost for each winding, as plain numbers.
type Costs = [i32; ROUNDS];

#[derive(Clone)]
pub(crate) struct PricedPort<L> {
    pub(crate) port_choice: PortChoice,
    corner: usize,
    /// The least charge of the hub with this port choice, by winding. What is dead stays dead.
    pub(crate) belief: L,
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
            for &cell in priced_ports.iter().flat_map(cells) {
                offer[cell] = Field::DEAD;
            }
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
        let mut got: Vec<Vec<L>> = Vec::with_capacity(self.darts.len());
        for (index, priced_ports) in self.priced_ports.iter().enumerate() {
            let received = |priced_port: &PricedPort<L>| {
                // A frozen dart gets back minus its offer, so that the offer stays.
                let message = if is_frozen[index] {
                    L::splat(0)
                        .minus(priced_port.offer)
                        .where_alive(priced_port.offer)
                } else {
                    priced_port.message(task, &channels[self.darts[index]])
                };
                message.where_alive(priced_port.belief)
            };
            got.push(priced_ports.iter().map(received).collect());
        }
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
    fn marginals(&self, got: &[Vec<L>]) -> Vec<Vec<Costs>> {
        let costs: Vec<Vec<Costs>> = got
            .iter()
            .map(|list| list.iter().map(|lanes| lanes.costs()).collect())
            .collect();
        let mut best: Vec<Vec<Costs>> = got
            .iter()
            .map(|list| vec![[NEVER; ROUNDS]; list.len()])
            .collect();
        let last = self.darts.len() - 1;
        // With a reach, the first dart limits the last, so each of its places is tried alone.
        let tries = if self.reach.is_some() {
            self.priced_ports[0].len()
        } else {
            1
        };
        for first in 0..tries {
            let start = self.priced_ports[0][first].port_choice.position;
            let open = |is_open: bool| [if is_open { 0 } else { NEVER }; ROUNDS];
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
                    let up_to = sum(before[index][place], costs[index][place]);
                    *best = least(*best, sum(up_to, after[last - index][place]));
                }
            }
        }
        best
    }

    /// For each priced port, the least cost of the darts before it, counted from one end.
    fn chain(&self, costs: &[Vec<Costs>], start: Vec<Costs>, is_reversed: bool) -> Vec<Vec<Costs>> {
        let dart = |step: usize| {
            if is_reversed {
                self.darts.len() - 1 - step
            } else {
                step
            }
        };
        let mut found = vec![start];
        for step in 1..self.darts.len() {
            let previous = dart(step - 1);
            let best_before = |priced_port: &PricedPort<L>| {
                let mut best = [NEVER; ROUNDS];
                for (place, other) in self.priced_ports[previous].iter().enumerate() {
                    let fits = if is_reversed {
                        priced_port.may_precede(other)
                    } else {
                        other.may_precede(priced_port)
                    };
                    if fits {
                        best = least(best, sum(found[step - 1][place], costs[previous][place]));
                    }
                }
                best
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

    /// The cheapest port and winding of the dart that has the most of them.
    pub(crate) fn best_choice(&self, factor: usize) -> Option<Choice> {
        let mut choices = Vec::new();
        for (dart, priced_ports) in self.priced_ports.iter().enumerate() {
            let mut ways = Vec::new();
            for (option, priced_port) in priced_ports.iter().enumerate() {
                for (lift, cost) in (0..).zip(priced_port.belief.costs()) {
                    if cost < NEVER {
                        ways.push(Way { cost, option, lift });
                    }
                }
            }
            choices.extend(Choice::cheapest(factor, dart, &ways));
        }
        choices.into_iter().max_by_key(|choice| choice.alternatives)
    }

    /// Keeps only this choice, or all but this choice.
    pub(crate) fn decide(&mut self, choice: Choice, is_taken: bool) {
        for (place, priced_port) in self.priced_ports[choice.dart].iter_mut().enumerate() {
            let mut costs = priced_port.belief.costs();
            for (winding, cost) in (0..).zip(&mut costs) {
                let is_chosen = place == choice.option && winding == choice.lift;
                if is_chosen != is_taken {
                    *cost = NEVER;
                }
            }
            priced_port.belief = L::from_costs(costs);
        }
    }
}

fn sum(a: Costs, b: Costs) -> Costs {
    std::array::from_fn(|i| {
        if a[i].max(b[i]) >= NEVER {
            NEVER
        } else {
            a[i] + b[i]
        }
    })
}

fn least(a: Costs, b: Costs) -> Costs {
    std::array::from_fn(|i| a[i].min(b[i]))
}
