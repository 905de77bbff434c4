//! The shapes that the bound has not ruled out.

use orthoext_geometry::Direction;
use orthoext_problem::LinkChoices;

use super::lanes::{Field, LIFTS, Lanes, NEVER};
use super::messages::{Factor, Messages};
use crate::embedding::shapes;
use crate::missing_graph::Dart;

/// For each link of the missing graph, the directions and ports that are left, and the turns that its lifts force.
pub(crate) fn survivors<L: Lanes>(messages: &Messages<L>) -> Vec<LinkChoices> {
    let task = messages.task;
    let mut costs = vec![Field::<L>::DEAD; messages.channels.len()];
    let mut ports = vec![Vec::new(); costs.len()];
    for factor in &messages.factors {
        match factor {
            Factor::Vertex(vertex) => {
                for position in &vertex.positions {
                    let offsets = shapes(vertex.darts.len())[position.shape];
                    for (&dart, &offset) in vertex.darts.iter().zip(offsets) {
                        costs[dart] = costs[dart].zip(&position.belief.shifted(-offset), L::min);
                    }
                }
            }
            Factor::Hub(hub) => {
                for (&dart, priced_ports) in hub.darts.iter().zip(&hub.priced_ports) {
                    for priced_port in priced_ports.iter().filter(|port| port.belief != L::DEAD) {
                        let lift = priced_port.port_choice.lift;
                        let lanes = &mut costs[dart].0[(lift & 3) as usize];
                        *lanes = lanes.min(priced_port.belief.rotated(-(lift >> 2)));
                        ports[dart].push(task.graph.ports[priced_port.port_choice.port]);
                    }
                }
            }
        }
    }

    let mut links = Vec::new();
    for link in 0..task.layers.len() {
        let darts = Dart::both(link);
        let [at_source, at_target] = darts.map(|dart| costs[dart].at_most(L::splat(NEVER - 1)));
        let mut least_turns = [[None; 4]; 4];
        for out in at_source.iter() {
            for back in at_target.iter() {
                let lefts = (back + task.lifts.twists[darts[0]] - out).rem_euclid(LIFTS);
                let turns = lefts.min(LIFTS - lefts) as u32;
                let least: &mut Option<u32> =
                    &mut least_turns[Direction::of_lift(out)][Direction::of_lift(back)];
                *least = Some(least.map_or(turns, |least| least.min(turns)));
            }
        }
        let cheapest = |dart: Dart| {
            let ways = Direction::ALL.into_iter();
            ways.min_by_key(|&way| costs[dart].0[way].least())
                .unwrap_or(Direction::East)
        };
        links.push(LinkChoices {
            least_turns,
            ports: darts.map(|dart| std::mem::take(&mut ports[dart])),
            guess: darts.map(cheapest),
        });
    }
    links
}
