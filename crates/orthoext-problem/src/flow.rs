//! Cheapest flows by successive shortest paths. Shared by the engines; not for other use.

use std::collections::VecDeque;

/// The distance of a node that no path with room leads to.
pub const UNREACHED: i64 = i64::MAX;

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
        loop {
            let mut sources: Vec<usize> = (0..self.excess.len()).collect();
            sources.retain(|&node| self.excess[node] > 0);
            let distances = self.distances(&sources, false);
            let mut is_visited = vec![false; self.excess.len()];
            let mut has_sent = false;
            for source in sources {
                while self.excess[source] > 0 && self.send_from(source, &distances, &mut is_visited)
                {
                    has_sent = true;
                }
            }
            if !has_sent {
                return self.cost;
            }
        }
    }

    /// Sends what fits to some deficit along arcs that lie on shortest paths, which keeps all cycles from getting negative.
    ///
    /// Dead ends stay visited, so one round of distances serves many paths. Returns whether there was a path.
    fn send_from(&mut self, source: usize, distances: &[i64], is_visited: &mut [bool]) -> bool {
        let mut path: Vec<usize> = Vec::new();
        let mut node = source;
        let mut next = self.first_arc[source];
        is_visited[source] = true;
        while self.excess[node] >= 0 {
            let Some(index) = next else {
                let Some(back) = path.pop() else {
                    return false;
                };
                node = self.tail(back);
                next = self.arcs[back].next;
                continue;
            };
            let arc = &self.arcs[index];
            next = arc.next;
            if arc.room > 0
                && !is_visited[arc.head]
                && distances[node] + arc.cost == distances[arc.head]
            {
                path.push(index);
                node = arc.head;
                next = self.first_arc[node];
                is_visited[node] = true;
            }
        }
        let mut flow = self.excess[source].min(-self.excess[node]);
        for &arc in &path {
            flow = flow.min(self.arcs[arc].room);
        }
        is_visited[source] = false;
        for arc in path {
            self.push(arc, flow);
            is_visited[self.arcs[arc].head] = false;
        }
        true
    }

    /// The cost of a cheapest path with room from one of these nodes to each node; or, if `is_inward`, back.
    /// Without a path it is [`UNREACHED`].
    ///
    /// This is not [`settle`](crate::bellman_ford::settle), which passes over every constraint and looks for a cycle after
    /// each pass. No cycle is negative here, and this runs in the engines' inner loops, so a queue visits only the nodes
    /// that came nearer.
    pub fn distances(&self, sources: &[usize], is_inward: bool) -> Vec<i64> {
        let size = self.excess.len();
        let mut distance = vec![UNREACHED; size];
        let mut is_queued = vec![false; size];
        let mut queue = VecDeque::new();
        for &node in sources {
            distance[node] = 0;
            is_queued[node] = true;
            queue.push_back(node);
        }
        while let Some(node) = queue.pop_front() {
            is_queued[node] = false;
            let mut next = self.first_arc[node];
            while let Some(index) = next {
                let arc = &self.arcs[index];
                let used = if is_inward {
                    &self.arcs[reverse(index)]
                } else {
                    arc
                };
                if used.room > 0 && distance[node] + used.cost < distance[arc.head] {
                    distance[arc.head] = distance[node] + used.cost;
                    if !is_queued[arc.head] {
                        is_queued[arc.head] = true;
                        queue.push_back(arc.head);
                    }
                }
                next = arc.next;
            }
        }
        distance
    }
}

/// The arc that undoes this one.
fn reverse(arc: usize) -> usize {
    arc ^ 1
}
