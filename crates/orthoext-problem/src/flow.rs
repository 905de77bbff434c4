//! Cheapest flows by successive shortest paths. Shared by the engines; not for other use.

use std::collections::VecDeque;

struct Arc {
    head: usize,
    cost: i64,
    room: i64,
    /// The next arc with the same tail.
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
        let arc = self.arcs.len();
        self.add_half(tail, head, cost, room);
        self.add_half(head, tail, -cost, 0);
        arc
    }

    fn add_half(&mut self, tail: usize, head: usize, cost: i64, room: i64) {
        let next = self.first_arc[tail].replace(self.arcs.len());
        self.arcs.push(Arc {
            head,
            cost,
            room,
            next,
        });
    }

    fn tail(&self, arc: usize) -> usize {
        self.arcs[reverse(arc)].head
    }

    /// What an arc carries.
    pub fn flow(&self, arc: usize) -> i64 {
        self.arcs[reverse(arc)].room
    }

    /// Sends more along an arc.
    pub fn push(&mut self, arc: usize, flow: i64) {
        let tail = self.tail(arc);
        self.arcs[arc].room -= flow;
        self.arcs[reverse(arc)].room += flow;
        self.excess[self.arcs[arc].head] += flow;
        self.excess[tail] -= flow;
        self.cost += flow * self.arcs[arc].cost;
    }

    /// Sends all excess that can reach a deficit, and returns the cost of the whole flow.
    pub fn balance(&mut self) -> i64 {
        let mut path = Vec::new();
        while self.excess.iter().any(|&excess| excess > 0) {
            let entries = self.shortest_paths();
            let mut sent = 0;
            // Every path of the tree stays shortest, so each deficit may use its own.
            for sink in 0..entries.len() {
                if self.excess[sink] < 0 {
                    sent += self.send_to(sink, &entries, &mut path);
                }
            }
            if sent == 0 {
                break;
            }
        }
        self.cost
    }

    /// Sends what fits along the tree's path to a deficit, and returns how much. `path` is scratch space.
    fn send_to(&mut self, sink: usize, entries: &[Option<usize>], path: &mut Vec<usize>) -> i64 {
        path.clear();
        let mut flow = -self.excess[sink];
        let mut source = sink;
        while let Some(arc) = entries[source] {
            path.push(arc);
            flow = flow.min(self.arcs[arc].room);
            source = self.tail(arc);
        }
        flow = flow.min(self.excess[source]).max(0);
        for &arc in path.iter() {
            self.push(arc, flow);
        }
        flow
    }

    /// For each node, the last arc of a cheapest path to it from some excess.
    ///
    /// This is not [`settle`](crate::bellman_ford::settle), which passes over every constraint and looks for a cycle after
    /// each pass. No cycle is negative here, and this runs in the engines' inner loops, so a queue visits only the nodes
    /// that came nearer.
    fn shortest_paths(&self) -> Vec<Option<usize>> {
        let size = self.excess.len();
        let mut entries = vec![None; size];
        let mut distance = vec![i64::MAX; size];
        let mut is_queued = vec![false; size];
        let mut queue = VecDeque::new();
        for (node, &excess) in self.excess.iter().enumerate() {
            if excess > 0 {
                distance[node] = 0;
                is_queued[node] = true;
                queue.push_back(node);
            }
        }
        while let Some(node) = queue.pop_front() {
            is_queued[node] = false;
            let mut next = self.first_arc[node];
            while let Some(index) = next {
                let arc = &self.arcs[index];
                if arc.room > 0 && distance[node] + arc.cost < distance[arc.head] {
                    distance[arc.head] = distance[node] + arc.cost;
                    entries[arc.head] = Some(index);
                    if !is_queued[arc.head] {
                        is_queued[arc.head] = true;
                        queue.push_back(arc.head);
                    }
                }
                next = arc.next;
            }
        }
        entries
    }
}

/// The arc that undoes this one.
fn reverse(arc: usize) -> usize {
    arc ^ 1
}
