//! Cheapest flows by successive shortest paths. Shared by the engines; not for other use.

use std::collections::VecDeque;

struct Arc {
    head: usize,
    cost: i64,
    room: i64,
    next: Option<usize>,
}

/// Arcs come in pairs: `i ^ 1` undoes `i`. No cycle with room may have a negative cost.
pub struct Network {
    arcs: Vec<Arc>,
    first_arc: Vec<Option<usize>>,
    /// What each node has to send.
    pub excess: Vec<i64>,
    cost: i64,
}

impl Network {
    /// A network without arcs.
    pub fn new(size: usize) -> Self {
        Self {
            arcs: Vec::new(),
            first_arc: vec![None; size],
            excess: vec![0; size],
            cost: 0,
        }
    }

    /// Returns the new arc's number.
    pub fn add_arc(&mut self, tail: usize, head: usize, cost: i64, room: i64) -> usize {
        for (tail, head, cost, room) in [(tail, head, cost, room), (head, tail, -cost, 0)] {
            let next = self.first_arc[tail].replace(self.arcs.len());
            self.arcs.push(Arc {
                head,
                cost,
                room,
                next,
            });
        }
        self.arcs.len() - 2
    }

    /// What an arc carries.
    pub fn flow(&self, arc: usize) -> i64 {
        self.arcs[arc ^ 1].room
    }

    /// Sends more along an arc.
    pub fn push(&mut self, arc: usize, flow: i64) {
        self.arcs[arc].room -= flow;
        self.arcs[arc ^ 1].room += flow;
        self.excess[self.arcs[arc].head] += flow;
        self.excess[self.arcs[arc ^ 1].head] -= flow;
        self.cost += flow * self.arcs[arc].cost;
    }

    /// Sends all excess that can reach a deficit, and returns the cost of the whole flow.
    pub fn balance(&mut self) -> i64 {
        let (mut path, mut has_moved) = (Vec::new(), true);
        while std::mem::take(&mut has_moved) && self.excess.iter().any(|&excess| excess > 0) {
            let entries = self.shortest_paths();
            // Every path of the tree stays shortest, so each deficit may use its own.
            for sink in 0..entries.len() {
                path.clear();
                let back = |&arc: &usize| entries[self.arcs[arc ^ 1].head];
                path.extend(std::iter::successors(
                    entries[sink].filter(|_| self.excess[sink] < 0),
                    back,
                ));
                if let Some(&first) = path.last() {
                    let ends = self.excess[self.arcs[first ^ 1].head].min(-self.excess[sink]);
                    let flow = path
                        .iter()
                        .map(|&arc| self.arcs[arc].room)
                        .fold(ends, i64::min)
                        .max(0);
                    path.iter().for_each(|&arc| self.push(arc, flow));
                    has_moved |= flow > 0;
                }
            }
        }
        self.cost
    }

    /// For each node, the last arc of a cheapest path to it from some excess.
    fn shortest_paths(&self) -> Vec<Option<usize>> {
        let mut is_queued: Vec<bool> = self.excess.iter().map(|&excess| excess > 0).collect();
        let mut distance: Vec<i64> = is_queued
            .iter()
            .map(|&is_source| if is_source { 0 } else { i64::MAX })
            .collect();
        let mut queue: VecDeque<usize> = (0..distance.len())
            .filter(|&node| is_queued[node])
            .collect();
        let mut entries = vec![None; distance.len()];
        while let Some(node) = queue.pop_front() {
            is_queued[node] = false;
            for index in std::iter::successors(self.first_arc[node], |&index| self.arcs[index].next)
            {
                let Arc {
                    head, cost, room, ..
                } = self.arcs[index];
                if room > 0 && distance[node] + cost < distance[head] {
                    (distance[head], entries[head]) = (distance[node] + cost, Some(index));
                    if !std::mem::replace(&mut is_queued[head], true) {
                        queue.push_back(head);
                    }
                }
            }
        }
        entries
    }
}
